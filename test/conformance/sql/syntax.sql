-- case: keywords name columns
SELECT select, from, where FROM (SELECT 1 select, 2 from, 3 where);
--> columns ["select int","from int","where int"]
--> ["1","2","3"]

-- case: keywords are aliases without AS
SELECT 1 left, 2 limit, 3 order, 4 end, 5 not;
--> columns ["left int","limit int","order int","end int","not int"]
--> ["1","2","3","4","5"]

-- case: a clause word is a table's alias at the end
SELECT id FROM range(1) limit;
--> columns ["id bigint"]
--> ["0"]

-- case: a join word is no table's alias
SELECT 1 FROM range(1) left;
--> error PARSE_SYNTAX_ERROR

-- case: ALL and DISTINCT name columns
SELECT count(all), count(distinct) FROM (SELECT 1 all, 2 distinct);
--> columns ["count(all) bigint","count(distinct) bigint"]
--> ["1","1"]

-- case: a column named like a clause, in an expression
SELECT order + 1, limit * 2, offset - 1, group FROM (SELECT 1 AS order, 2 AS limit, 3 AS offset, 4 AS group) ORDER BY order;
--> columns ["(order + 1) int","(limit * 2) int","(offset - 1) int","group int"]
--> ["2","4","2","4"]

-- case: structural words in expressions
SELECT when + 1, from * 2, case - 1 FROM (SELECT 1 AS when, 2 AS from, 3 AS case);
--> columns ["(when + 1) int","(from * 2) int","(case - 1) int"]
--> ["2","4","2"]

-- case: a structural word at the end
SELECT 1 AS on ORDER BY on;
--> columns ["on int"]
--> ["1"]

-- case: a table named like a keyword
SELECT values.id, stream.id, lateral.id FROM range(1) values, range(1) stream, range(1) `lateral`;
--> columns ["id bigint","id bigint","id bigint"]
--> ["0","0","0"]

-- case: a CTE named values
WITH values AS (SELECT 1 a) SELECT * FROM values WHERE a = 1;
--> columns ["a int"]
--> ["1"]

-- case: a name may start with a digit
SELECT 1a, 1e3x FROM (SELECT 1 1a, 2 1e3x);
--> columns ["1a int","1e3x int"]
--> ["1","2"]

-- case: a number's suffix
SELECT 1Y, 1S, 1L, 1F, 1D, 1BD, 1.e2, .5, 1e-2BD;
--> columns ["1 tinyint","1 smallint","1 bigint","1.0 float","1.0 double","1 decimal(1,0)","100.0 double","0.5 decimal(1,1)","0.01 decimal(2,2)"]
--> ["1","1","1","1.0","1.0","1","100.0","0.5","0.01"]

-- case: a dot between a name and digits
SELECT t.1a FROM (SELECT 1 1a) t;
--> columns ["1a int"]
--> ["1"]

-- case: adjacent strings and doubled quotes
SELECT 'a' 'b', 'it''s', "x""y", 'q""r';
--> columns ["ab string","it's string","x\"y string","q\"\"r string"]
--> ["ab","it's","x\"y","q\"\"r"]

-- case: escapes
SELECT '\u0041\101\t\%\_\q' = 'AA\t\\%\\_q', r'\n', length('\U0001F600'), hex('\Z\0\b'), '\u12', '\400';
--> columns ["(AA\t\\%\\_q = AA\t\\%\\_q) boolean","\\n string","length(😀) int","hex(\u001A\u0000\b) string","u12 string","400 string"]
--> ["true","\\n","1","1A0008","u12","400"]

-- case: nested comments
SELECT /* a /* b */ c */ 1;
--> columns ["1 int"]
--> ["1"]

-- case: an empty comment
SELECT /**/ 1 /***/;
--> columns ["1 int"]
--> ["1"]

-- case: a shift after a call of array
SELECT 8 >> 1, 8 >>> 1, CAST(array(array(1)) AS ARRAY<ARRAY<INT>>), 8 >> 2;
--> error PARSE_SYNTAX_ERROR

-- case: a column named map in a comparison
SELECT map < 2 FROM (SELECT 1 map);
--> columns ["(map < 2) boolean"]
--> ["true"]

-- case: minus signs
SELECT - -1, -2147483648, 1 -1, -(1), - 1::string;
--> columns ["(- -1) int","-2147483648 int","(1 - 1) int","(- 1) int","CAST(-1 AS STRING) string"]
--> ["1","-2147483648","0","-1","-1"]

-- case: precedence
SELECT 1 + 2 * 3, 1 << 2 + 1, 1 & 3 | 4 ^ 1, NOT 1 = 2 AND true, 7 DIV 2 * 2;
--> columns ["(1 + (2 * 3)) int","(1 << (2 + 1)) int","((1 & 3) | (4 ^ 1)) int","((NOT (1 = 2)) AND true) boolean","((7 div 2) * 2) bigint"]
--> ["7","8","5","true","6"]

-- case: comparisons chain from the left
SELECT 1 = 1 = true, 1 < 2 IS TRUE, 1 !< 2, 1 !> 2;
--> columns ["((1 = 1) = true) boolean","((1 < 2) <=> true) boolean","(1 >= 2) boolean","(1 <= 2) boolean"]
--> ["true","true","false","true"]

-- case: predicates do not chain
SELECT 1 IS NULL IS NULL;
--> error PARSE_SYNTAX_ERROR

-- case: BETWEEN takes the first AND
SELECT 2 BETWEEN 1 AND 3 AND false;
--> columns ["(between(2, 1, 3) AND false) boolean"]
--> ["false"]

-- case: a parenthesized query in an expression
SELECT ((SELECT 1) + 1), ((SELECT 1) UNION (SELECT 1)), 1 IN ((SELECT 1)), 1 IN ((SELECT 1), 2);
--> columns ["(scalarsubquery() + 1) int","scalarsubquery() int","(1 IN (scalarsubquery())) boolean","(1 IN (scalarsubquery(), 2)) boolean"]
--> ["2","1","true","true"]

-- case: INTERSECT binds tighter than UNION
SELECT 1 a UNION ALL SELECT 2 INTERSECT SELECT 3;
--> columns ["a int"]
--> ["1"]

-- case: AS before a column list names the table
SELECT as.a FROM VALUES (1) AS (a);
--> columns ["a int"]
--> ["1"]

-- case: IDENTIFIER with a literal stands for any name
SELECT IDENTIFIER('t.' 'a') AS IDENTIFIER('b') FROM VALUES 1 AS IDENTIFIER('t')(a);
--> columns ["b int"]
--> ["1"]

-- case: an alias in parentheses
SELECT (1 AS one) + 1;
--> error PARSE_SYNTAX_ERROR

-- case: a bang for an inner NOT
SELECT 1 ! IN (1);
--> error SYNTAX_DISCONTINUED.BANG_EQUALS_NOT

-- case: a trailing comma
SELECT id, FROM t;
--> error TRAILING_COMMA_IN_SELECT

-- case: a trailing comma before a call
SELECT id, FROM range(3);
--> error PARSE_SYNTAX_ERROR

-- case: letters outside ASCII need backticks
SELECT 1 AS é;
--> error INVALID_IDENTIFIER

-- case: a hyphen in a table's name
SELECT * FROM my-table;
--> error INVALID_IDENTIFIER

-- case: a string is no alias
SELECT 1 AS "a";
--> error PARSE_SYNTAX_ERROR

-- case: a hint anywhere else
SELECT 1 /*+ x */;
--> error PARSE_SYNTAX_ERROR

-- case: an empty IN list
SELECT 1 IN ();
--> error PARSE_SYNTAX_ERROR

-- case: an interval with an alias
SELECT INTERVAL 1 DAY day, INTERVAL '1' YEAR AS year, interval FROM (SELECT 1 interval);
--> columns ["day interval day","year interval year","interval int"]
--> ["INTERVAL '1' DAY","INTERVAL '1' YEAR","1"]

-- case: a typed literal without a space
SELECT date'2024-01-02', x'41';
--> columns ["DATE '2024-01-02' date","X'41' binary"]
--> ["2024-01-02","A"]

-- case: keyword forms of functions
SELECT trim(BOTH 'x' FROM 'xax'), trim(LEADING FROM ' a'), substring('abc' FROM 2 FOR 1), position('b' IN 'abc'), trim(both) FROM (SELECT ' b ' both);
--> columns ["TRIM(BOTH x FROM xax) string","ltrim( a) string","substring(abc, 2, 1) string","locate(b, abc, 1) int","trim(both) string"]
--> ["a","a","b","2","b"]

-- case: EXCEPT after a star
SELECT * EXCEPT (SELECT 1);
--> error NUM_COLUMNS_MISMATCH

-- case: a query that starts with FROM
FROM range(3) SELECT id WHERE id > 0 ORDER BY id DESC LIMIT 1;
--> columns ["id bigint"]
--> ["2"]

-- case: a join word as an alias after AS
SELECT 1 FROM range(1) AS left;
--> error PARSE_SYNTAX_ERROR

-- case: a natural join takes no condition
SELECT * FROM range(1) a NATURAL JOIN range(1) b ON true;
--> error PARSE_SYNTAX_ERROR

-- case: shifts and nested types
SELECT 8 >> 1, 8 >>> 1, CAST(NULL AS ARRAY<ARRAY<INT>>), 8 >> 2;
--> columns ["(8 >> 1) int","(8 >>> 1) int","NULL array<array<int>>","(8 >> 2) int"]
--> ["4","4",null,"2"]
