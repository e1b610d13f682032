-- Edges of sums, sorts, joins and window frames, with enough rows to reach the fast paths.

-- case: a BIGINT sum is exact past 2^53
SELECT id % 2 AS k, sum(4503599627370497 + id) AS s, avg(4503599627370497 + id) AS a FROM range(0, 1000, 1, 3) GROUP BY 1 ORDER BY 1;
--> columns ["k bigint","s bigint","a double"]
--> ["0","2251799813685498000","4.503599627370996E15"]
--> ["1","2251799813685498500","4.503599627370997E15"]

-- case: a BIGINT sum overflows by small steps near its limit
SELECT sum(IF(id = 0, 9223372036854775800, IF(id < 20, 1, -1))) FROM range(0, 40, 1, 1);
--> error ARITHMETIC_OVERFLOW

-- case: a BIGINT sum wraps without ANSI mode, and try_sum gives NULL
SET spark.sql.ansi.enabled = false;
SELECT sum(9223372036854775800 - id) AS s, try_sum(9223372036854775800 - id) AS t, try_avg(9223372036854775800 - id) AS a FROM range(0, 5, 1, 2);
--> columns ["s bigint","t bigint","a double"]
--> ["9223372036854775758",null,"9.223372036854776E18"]

-- case: a decimal sum overflows in its partial step
SELECT sum(99999999999999999999999999999999999999BD) FROM range(0, 4, 1, 2);
--> error ARITHMETIC_OVERFLOW

-- case: a decimal sum overflows in its final step
SELECT sum(99999999999999999999999999999999999999BD) FROM range(0, 2, 1, 2);
--> error NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

-- case: a grouped decimal sum overflows in its final step
SELECT id % 1, sum(99999999999999999999999999999999999999BD) FROM range(0, 2, 1, 2) GROUP BY 1;
--> error ARITHMETIC_OVERFLOW

-- case: a decimal average overflows
SELECT avg(99999999999999999999999999999999999999BD) FROM range(0, 1, 1, 1);
--> error NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

-- case: decimal sums and averages overflow to NULL without ANSI mode
SET spark.sql.ansi.enabled = false;
SELECT sum(99999999999999999999999999999999999999BD) AS s, avg(99999999999999999999999999999999999999BD) AS a FROM range(0, 4, 1, 2);
--> columns ["s decimal(38,0)","a decimal(38,4)"]
--> [null,null]

-- case: averages of narrow and wide decimals
SELECT avg(CAST(id / 7 AS DECIMAL(9, 2))) AS narrow, avg(CAST(id / 7 AS DECIMAL(30, 10))) AS wide, avg(CAST(id / 7 AS DECIMAL(38, 35))) AS full, sum(CAST(id / 7 AS DECIMAL(5, 2))) AS s FROM range(0, 11, 1, 2);
--> columns ["narrow decimal(13,6)","wide decimal(34,14)","full decimal(38,38)","s decimal(15,2)"]
--> ["0.714545","0.71428571429091","0.71428571428571428181818181818181818182","7.86"]

-- case: sums and averages of intervals
SELECT sum(make_ym_interval(0, CAST(id AS INT))) AS a, avg(make_ym_interval(0, CAST(id AS INT))) AS b, sum(make_dt_interval(0, 0, 0, id)) AS c, avg(make_dt_interval(0, 0, 0, id)) AS d FROM range(0, 6, 1, 2);
--> columns ["a interval year to month","b interval year to month","c interval day to second","d interval day to second"]
--> ["INTERVAL '1-3' YEAR TO MONTH","INTERVAL '0-3' YEAR TO MONTH","INTERVAL '0 00:00:15' DAY TO SECOND","INTERVAL '0 00:00:02.5' DAY TO SECOND"]

-- case: a sum of intervals overflows
SELECT sum(INTERVAL '178956970' YEAR) FROM range(0, 2, 1, 1);
--> error INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION

-- case: try_sum and try_avg of intervals that overflow
SELECT try_sum(INTERVAL '178956970' YEAR) AS s, try_avg(INTERVAL '106751991' DAY) AS a FROM range(0, 2, 1, 1);
--> columns ["s interval year","a interval day to second"]
--> [null,null]

-- case: extremes of NaN, infinities and wide integers
SELECT min(d), max(d), min(n), max(n) FROM VALUES (1D, 5L), (double('NaN'), 9223372036854775807), (double('-Infinity'), 7L), (2D, -9223372036854775807), (NULL, 3L) AS t(d, n);
--> columns ["min(d) double","max(d) double","min(n) bigint","max(n) bigint"]
--> ["-Infinity","NaN","-9223372036854775807","9223372036854775807"]

-- case: the two zeros and all NaNs are one group each
SELECT d, count(*) AS n FROM VALUES (-0D), (0D), (double('NaN')), (double('NaN')), (NULL) AS t(d) GROUP BY d ORDER BY d;
--> columns ["d double","n bigint"]
--> [null,"1"]
--> ["0.0","2"]
--> ["NaN","2"]

-- case: negative zero inside a nested key
SELECT a, s, count(*) AS n FROM (SELECT array(d) AS a, struct(d) AS s FROM VALUES (-0D), (0D) AS t(d)) GROUP BY a, s;
--> columns ["a array<double>","s struct<d:double>","n bigint"]
--> ["[0.0]","{0.0}","2"]

-- case: a large sort of doubles, strings and wide integers with NULLs
SELECT sum(hash(id, n) % 1000) AS a FROM (SELECT id, monotonically_increasing_id() AS n FROM (SELECT id FROM range(0, 3000, 1, 1) ORDER BY IF(id % 11 = 0, NULL, IF(id % 13 = 0, double('NaN'), hash(id) % 5 / 3)) DESC NULLS FIRST, IF(id % 7 = 0, NULL, string(hash(id, 1) % 9)) NULLS LAST, xxhash64(id % 4) DESC));
--> columns ["a bigint"]
--> ["-21760"]

-- case: a large sort by one key moves ties for each NULL
SELECT sum(hash(id, n) % 1000) AS a FROM (SELECT id, monotonically_increasing_id() AS n FROM (SELECT id FROM range(0, 3000, 1, 1) ORDER BY IF(id % 5 = 3, NULL, hash(id) % 4 * 5000000000) DESC));
--> columns ["a bigint"]
--> ["766"]

-- case: wide sliding frames
SELECT sum(hash(id, a, b, c, d, e, f, g) % 1000) AS s FROM (SELECT id, sum(v) OVER w AS a, min(v) OVER w AS b, first(v, true) OVER w AS c, last(v) OVER w AS d, avg(v) OVER w AS e, sum(v / 7) OVER w AS f, count(v) OVER w AS g FROM (SELECT id, IF(id % 6 = 0, NULL, hash(id) % 100) AS v FROM range(500)) WINDOW w AS (PARTITION BY id % 3 ORDER BY id ROWS BETWEEN 25 PRECEDING AND 4 FOLLOWING));
--> columns ["s bigint"]
--> ["-9759"]

-- case: frames that shrink, or lie wholly to one side
SELECT sum(hash(id, a, b, c, d) % 1000) AS s FROM (SELECT id, max(hash(id)) OVER (PARTITION BY id % 2 ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS a, sum(id) OVER (PARTITION BY id % 2 ORDER BY id ROWS BETWEEN 20 FOLLOWING AND 50 FOLLOWING) AS b, count(*) OVER (PARTITION BY id % 2 ORDER BY id ROWS BETWEEN 40 PRECEDING AND 10 PRECEDING) AS c, collect_list(id) OVER (PARTITION BY id % 2 ORDER BY id ROWS BETWEEN 12 PRECEDING AND 1 PRECEDING) AS d FROM range(300));
--> columns ["s bigint"]
--> ["-7950"]

-- case: RANGE frames over descending keys with NULLs
SELECT sum(hash(id, a, b) % 1000) AS s FROM (SELECT id, sum(id) OVER (ORDER BY k DESC RANGE BETWEEN 7 PRECEDING AND 2 FOLLOWING) AS a, count(*) OVER (ORDER BY k NULLS LAST RANGE BETWEEN 3 FOLLOWING AND UNBOUNDED FOLLOWING) AS b FROM (SELECT id, IF(id % 9 = 0, NULL, hash(id) % 40) AS k FROM range(300)));
--> columns ["s bigint"]
--> ["-10649"]

-- case: neighbours that ignore NULLs
SELECT id, lag(v, 2, -1) IGNORE NULLS OVER w AS a, lead(v) IGNORE NULLS OVER w AS b, lag(v, -1) IGNORE NULLS OVER w AS c, lead(v, 0) IGNORE NULLS OVER w AS d, nth_value(v, 2) IGNORE NULLS OVER w AS e FROM (SELECT id, IF(id % 3 = 0, NULL, id) AS v FROM range(10)) WINDOW w AS (PARTITION BY id > 5 ORDER BY id) ORDER BY id;
--> columns ["id bigint","a bigint","b bigint","c bigint","d bigint","e bigint"]
--> ["0","-1","1","1",null,null]
--> ["1","-1","2","2","1",null]
--> ["2","-1","4","4","2","2"]
--> ["3","1","4","4",null,"2"]
--> ["4","1","5","5","4","2"]
--> ["5","2",null,null,"5","2"]
--> ["6","-1","7","7",null,null]
--> ["7","-1","8","8","7",null]
--> ["8","-1",null,null,"8","8"]
--> ["9","7",null,null,null,"8"]

-- case: a neighbour's default is computed for every row
SELECT id, lag(id, 1, 10 div (id - 2)) OVER (ORDER BY id) AS a FROM range(4);
--> error DIVIDE_BY_ZERO

-- case: a NULL offset
SELECT lag(id, NULL, 7) OVER (ORDER BY id) AS a FROM range(2);
--> error _LEGACY_ERROR_TEMP_1035

-- case: more tiles than rows
SELECT ntile(5) OVER (ORDER BY id) AS a, ntile() OVER (ORDER BY id) AS b, percent_rank() OVER (PARTITION BY id ORDER BY id) AS c FROM range(3);
--> columns ["a int","b int","c double"]
--> ["1","1","0.0"]
--> ["2","1","0.0"]
--> ["3","1","0.0"]

-- case: no tiles
SELECT ntile(0) OVER (ORDER BY id) FROM range(3);
--> error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

-- case: the names of window functions
SELECT rank() OVER w, dense_rank() OVER w, percent_rank() OVER w, cume_dist() OVER w, row_number() OVER w, ntile(2) OVER w, lag(id) OVER w, lead(id, 2, 0) OVER w, nth_value(id, 1) OVER w, nth_value(id, 1) IGNORE NULLS OVER w FROM range(1) WINDOW w AS (ORDER BY id);
--> columns ["RANK() OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) int","DENSE_RANK() OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) int","PERCENT_RANK() OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) double","cume_dist() OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) double","row_number() OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) int","ntile(2) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) int","lag(id, 1, NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING) bigint","lead(id, 2, 0) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN 2 FOLLOWING AND 2 FOLLOWING) bigint","nth_value(id, 1) OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) bigint","nth_value(id, 1) ignore nulls OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) bigint"]
--> ["1","1","0.0","1.0","1","1",null,"0","0","0"]

-- case: a full join on two keys, the second of which may be NULL
SELECT * FROM (SELECT id % 3 AS a, nullif(id % 2, 0) AS b FROM range(0, 6, 1, 2)) l FULL JOIN (SELECT id % 4 AS c, nullif(id % 3, 0) AS d FROM range(0, 6, 1, 2)) r ON a = c AND b = d;
--> columns ["a bigint","b bigint","c bigint","d bigint"]
--> ["0",null,null,null]
--> [null,null,"0",null]
--> ["0","1","0","1"]
--> ["1",null,null,null]
--> ["1","1","1","1"]
--> ["2",null,null,null]
--> [null,null,"1","2"]
--> ["2","1",null,null]
--> [null,null,"2","2"]
--> [null,null,"3",null]

-- case: a limit is content with the rows before one that would fail
SELECT 10 div (5 - id) AS v FROM range(0, 10, 1, 1) LIMIT 3;
--> columns ["v bigint"]
--> ["2"]
--> ["2"]
--> ["3"]

-- case: a projection under a join is computed only for rows that match
SELECT a.v FROM (SELECT id, 10 div id AS v FROM range(0, 100, 1, 1)) a JOIN range(1, 3) b ON a.id = b.id;
--> columns ["v bigint"]
--> ["10"]
--> ["5"]

-- case: a round robin sorts nested values by their bytes
SELECT spark_partition_id() AS p, * FROM (SELECT /*+ REPARTITION(3) */ id, array(NULL, CAST(id AS SMALLINT)) AS a, map(string(id), IF(id = 1, NULL, CAST(id AS DECIMAL(30, 2)))) AS m, struct(IF(id = 2, NULL, CAST(id AS DECIMAL(20, 0))) AS d, id > 1 AS b, float(id) AS f) AS s, array(NULL) AS v FROM range(0, 6, 1, 1));
--> columns ["p int","id bigint","a array<smallint>","m map<string,decimal(30,2)>","s struct<d:decimal(20,0),b:boolean,f:float>","v array<void>"]
--> ["0","1","[null, 1]","{1 -> null}","{1, false, 1.0}","[null]"]
--> ["0","0","[null, 0]","{0 -> 0.00}","{0, false, 0.0}","[null]"]
--> ["1","3","[null, 3]","{3 -> 3.00}","{3, true, 3.0}","[null]"]
--> ["1","4","[null, 4]","{4 -> 4.00}","{4, true, 4.0}","[null]"]
--> ["2","2","[null, 2]","{2 -> 2.00}","{null, true, 2.0}","[null]"]
--> ["2","5","[null, 5]","{5 -> 5.00}","{5, true, 5.0}","[null]"]

-- case: a range of wide integers
SELECT id FROM range(9223372036854775800, 9223372036854775807, 3, 2);
--> columns ["id bigint"]
--> ["9223372036854775800"]
--> ["9223372036854775803"]
--> ["9223372036854775806"]
