-- case: remainders keep their signs and never give a negative zero
SELECT id, double(id * -1) AS a, double(-id % 2) AS b, pmod(-id, 3) AS c, pmod(id - 7, -2) AS d, id DIV -2 AS e FROM range(4);
--> columns ["id bigint","a double","b double","c bigint","d bigint","e bigint"]
--> ["0","0.0","0.0","0","-1","0"]
--> ["1","-1.0","-1.0","2","0","0"]
--> ["2","-2.0","0.0","1","-1","-1"]
--> ["3","-3.0","-1.0","0","0","-1"]
SELECT pmod(-2147483647, -2147483648), -7.5 % 2, 7.5 DIV 0.2;
--> columns ["pmod(-2147483647, -2147483648) int","(-7.5 % 2) decimal(2,1)","(7.5 div 0.2) bigint"]
--> ["1","-1.5","37"]
SELECT -9223372036854775808L DIV -1;
--> error ARITHMETIC_OVERFLOW

-- case: an integer compared with a decimal literal is named after the whole bound
SELECT id > 1.5, id >= 1.5, 1.5 < id, id BETWEEN 0.5 AND 1.5 FROM range(1, 3);
--> columns ["(id > 1) boolean","(id >= 2) boolean","(1 < id) boolean","between(id, 0.5, 1.5) boolean"]
--> ["false","false","false","true"]
--> ["true","true","true","false"]

-- case: long and short IN lists treat NULL and NaN alike
SELECT x, x IN (1, 2, 3, 4, 5, 6, 7, 8, 9, double('nan')) AS long, x IN (1, 2, 3, 4, 5, 6, 7, 8, 9, NULL) AS with_null, x IN (1, double('nan')) AS short FROM VALUES (1D), (0D), (double('nan')), (NULL) AS t(x);
--> columns ["x double","long boolean","with_null boolean","short boolean"]
--> ["1.0","true","true","true"]
--> ["0.0","false",null,"false"]
--> ["NaN","true",null,"true"]
--> [null,null,null,null]

-- case: bits beyond the safe integers
SELECT -9007199254740991L & -2, 4294967296 | -1, ~9007199254740991, 1L << 63, -1L >>> 1, 1 << 33, bit_count(-1Y);
--> columns ["(-9007199254740991 & -2) bigint","(4294967296 | -1) bigint","~9007199254740991 bigint","(1 << 63) bigint","(-1 >>> 1) bigint","(1 << 33) int","bit_count(-1) int"]
--> ["-9007199254740992","-1","-9007199254740992","-9223372036854775808","9223372036854775807","2","64"]

-- case: date arithmetic is named after what Spark rewrites it to
SELECT 1 + d, d - 1Y, d + INTERVAL 2 DAY, d - INTERVAL 1 HOUR, INTERVAL 1 MONTH + d, d - '2020-01-01', '2020-01-01' + INTERVAL 1 DAY, d - NULL FROM VALUES (DATE'2020-01-31') AS t(d);
--> columns ["date_add(d, 1) date","date_sub(d, 1) date","date_add(d, extractansiintervaldays(INTERVAL '2' DAY)) date","d - INTERVAL '01' HOUR timestamp","d + INTERVAL '1' MONTH date","(d - 2020-01-01) interval day","2020-01-01 + INTERVAL '1' DAY string","(d - NULL) interval day"]
--> ["2020-02-01","2020-01-30","2020-02-02","2020-01-30 23:00:00","2020-02-29","INTERVAL '30' DAY","2020-01-02 00:00:00",null]

-- case: intervals scale with rounding, and fail on overflow in either mode
SELECT INTERVAL 1 YEAR / 5, 1.5 * INTERVAL 1 DAY, make_interval(1, 1, 1, 1, 1) / 7, signum(INTERVAL -1 DAY);
--> columns ["(INTERVAL '1' YEAR / 5) interval year to month","(INTERVAL '1' DAY * 1.5) interval day to second","divide_interval(make_interval(1, 1, 1, 1, 1, 0, 0.000000), 7) interval","SIGNUM(INTERVAL '-1' DAY) double"]
--> ["INTERVAL '0-2' YEAR TO MONTH","INTERVAL '1 12:00:00' DAY TO SECOND","1 months 1 days 3 hours 34 minutes 17.142857 seconds","-1.0"]
SET spark.sql.ansi.enabled = false;
SELECT INTERVAL '-178956970-8' YEAR TO MONTH / -1;
--> error INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION
SELECT INTERVAL 2147483647 DAY;
--> error INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION

-- case: what cannot be compared or tested
SELECT make_interval(1) = make_interval(1);
--> error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE
SELECT CASE WHEN NULL THEN 1 ELSE 2 END;
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT if(NULL, 1, 2), named_struct('a', 1) = named_struct('b', 1);
--> columns ["(IF(NULL, 1, 2)) int","(named_struct(a, 1) = named_struct(b, 1)) boolean"]
--> ["2","true"]

-- case: rounding goes by the printed digits
SELECT round(2.675D, 2), round(-0.4D), bround(125L, -1), round(99.5, -2), floor(99.9, -5), ceil(1e30D), rint(-0.5);
--> columns ["round(2.675, 2) double","round(-0.4, 0) double","bround(125, -1) bigint","round(99.5, -2) decimal(3,0)","floor(99.9, -5) decimal(6,0)","CEIL(1.0E30) bigint","rint(-0.5) double"]
--> ["2.68","0.0","120","100","0","9223372036854775807","-0.0"]
SELECT round(127Y, -1);
--> error ARITHMETIC_OVERFLOW

-- case: a logarithm can be NULL although its argument never is
SELECT log(id) AS a, log(id, 2) IS NULL AS b, coalesce(ln(id), -1) AS c FROM range(2);
--> columns ["a double","b boolean","c double"]
--> [null,"true","-1.0"]
--> ["0.0","false","0.0"]
