-- Correlated and lateral subqueries of every shape, with the answers of Spark 4.1.4.

-- case: an aggregate without keys has a row for outer rows without a match
CREATE TEMP VIEW l AS SELECT * FROM VALUES (1, 10), (2, 20), (2, 21), (4, NULL), (NULL, 5) l(a, b);
CREATE TEMP VIEW r AS SELECT * FROM VALUES (1, 3), (2, 30), (2, 4), (3, NULL), (NULL, 6) r(c, d);
-- unordered
SELECT a, (SELECT count(*) + 1 FROM r WHERE c = a), (SELECT count(*) FROM r WHERE c = a HAVING count(*) < 2), (SELECT coalesce(max(d), -1) FROM r WHERE c + 1 = a), (SELECT size(collect_list(d)) FROM r WHERE c <=> a) FROM l;
--> columns ["a int","scalarsubquery(a) bigint","scalarsubquery(a) bigint","scalarsubquery(a) int","scalarsubquery(a) int"]
--> ["1","2","1","-1","1"]
--> ["2","3",null,"3","2"]
--> ["2","3",null,"3","2"]
--> ["4","1","0","-1","0"]
--> [null,"1","0","-1","1"]
-- unordered
SELECT * FROM l WHERE EXISTS (SELECT count(*) FROM r WHERE c = a);
--> columns ["a int","b int"]
--> ["1","10"]
--> ["2","20"]
--> ["2","21"]
--> ["4",null]
--> [null,"5"]
-- unordered
SELECT * FROM l WHERE a - 4 IN (SELECT count(*) FROM r WHERE c = a);
--> columns ["a int","b int"]
--> ["4",null]
-- unordered
SELECT a, (SELECT count(*) FROM r WHERE c = a GROUP BY c) FROM l;
--> columns ["a int","scalarsubquery(a) bigint"]
--> ["1","1"]
--> ["2","2"]
--> ["2","2"]
--> ["4",null]
--> [null,null]
-- unordered
SELECT * FROM l, LATERAL (SELECT count(*) n, sum(d) s FROM r WHERE c < a);
--> columns ["a int","b int","n bigint","s bigint"]
--> ["1","10","0",null]
--> ["2","20","1","3"]
--> ["2","21","1","3"]
--> ["4",null,"4","37"]
--> [null,"5","0",null]

-- case: inequalities beneath aggregates, limits and windows
CREATE TEMP VIEW l AS SELECT * FROM VALUES (1, 10), (2, 20), (2, 21), (4, NULL), (NULL, 5) l(a, b);
CREATE TEMP VIEW r AS SELECT * FROM VALUES (1, 3), (2, 30), (2, 4), (3, NULL), (NULL, 6) r(c, d);
-- unordered
SELECT a, (SELECT sum(d) FROM r WHERE c < a OR d > b), (SELECT d FROM r WHERE c <= a ORDER BY d DESC LIMIT 1) FROM l;
--> columns ["a int","scalarsubquery(a, b) bigint","scalarsubquery(a) int"]
--> ["1","30","3"]
--> ["2","33","30"]
--> ["2","33","30"]
--> ["4","37","30"]
--> [null,"36",null]
-- unordered
SELECT * FROM l LEFT JOIN LATERAL (SELECT d FROM r WHERE c = a ORDER BY d LIMIT 1 OFFSET 1);
--> columns ["a int","b int","d int"]
--> ["1","10",null]
--> ["2","20","30"]
--> ["2","21","30"]
--> ["4",null,null]
--> [null,"5",null]
-- unordered
SELECT * FROM l JOIN LATERAL (SELECT d, rank() OVER (ORDER BY d) n FROM r WHERE c <= a) ON n < 3;
--> columns ["a int","b int","d int","n int"]
--> ["1","10","3","1"]
--> ["2","20","3","1"]
--> ["2","20","4","2"]
--> ["2","21","3","1"]
--> ["2","21","4","2"]
--> ["4",null,"3","2"]
--> ["4",null,null,"1"]
-- unordered
SELECT * FROM l, LATERAL (SELECT c + a x FROM r WHERE d < b UNION SELECT a UNION ALL SELECT 7);
--> columns ["a int","b int","x int"]
--> ["1","10","1"]
--> ["1","10","2"]
--> ["1","10","3"]
--> ["1","10","7"]
--> ["1","10",null]
--> ["2","20","2"]
--> ["2","20","3"]
--> ["2","20","4"]
--> ["2","20","7"]
--> ["2","20",null]
--> ["2","21","2"]
--> ["2","21","3"]
--> ["2","21","4"]
--> ["2","21","7"]
--> ["2","21",null]
--> ["4",null,"4"]
--> ["4",null,"7"]
--> [null,"5","7"]
--> [null,"5",null]
-- unordered
SELECT * FROM l, LATERAL (SELECT c FROM r WHERE c <= a EXCEPT ALL SELECT c FROM r WHERE d > b);
--> columns ["a int","b int","c int"]
--> ["1","10","1"]
--> ["2","20","1"]
--> ["2","20","2"]
--> ["2","21","1"]
--> ["2","21","2"]
--> ["4",null,"1"]
--> ["4",null,"2"]
--> ["4",null,"2"]
--> ["4",null,"3"]
-- unordered
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE c = a AND d > (SELECT min(d) FROM r r2 WHERE r2.c = r.c));
--> columns ["a int","b int"]
--> ["2","20"]
--> ["2","21"]
SELECT (SELECT d FROM r WHERE c = a) FROM l;
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS

-- case: IN where its value is needed
CREATE TEMP VIEW l AS SELECT * FROM VALUES (1, 10), (2, 20), (4, NULL), (NULL, 5) l(a, b);
CREATE TEMP VIEW r AS SELECT * FROM VALUES (1, 3), (2, 30), (3, NULL), (NULL, 6) r(c, d);
-- unordered
SELECT a, a IN (SELECT c FROM r), a NOT IN (SELECT c FROM r), (a, b) NOT IN (SELECT c, d FROM r), a NOT IN (SELECT c FROM r WHERE d < b) FROM l;
--> columns ["a int","(a IN (listquery())) boolean","(NOT (a IN (listquery()))) boolean","(NOT (named_struct('a', a, 'b', b) IN (listquery()))) boolean","(NOT (a IN (listquery(b)))) boolean"]
--> ["1","true","false","true","false"]
--> ["2","true","false","true","false"]
--> ["4","false","false","false","true"]
--> [null,"false","false","false","false"]
-- unordered
SELECT a, (a IN (SELECT c FROM r)) IS NULL, NULL IN (SELECT c FROM r), NULL IN (SELECT c FROM r WHERE false) FROM l;
--> columns ["a int","((a IN (listquery())) IS NULL) boolean","(NULL IN (listquery())) boolean","(NULL IN (listquery())) boolean"]
--> ["1","false",null,"false"]
--> ["2","false",null,"false"]
--> ["4","false",null,"false"]
--> [null,"false",null,"false"]
-- unordered
SELECT * FROM l WHERE NOT (a IN (SELECT c FROM r WHERE c > 1) OR b = 10);
--> columns ["a int","b int"]
-- unordered
SELECT * FROM l LEFT JOIN r ON (a IN (SELECT c FROM r)) IS NULL;
--> columns ["a int","b int","c int","d int"]
--> ["1","10",null,null]
--> ["2","20",null,null]
--> ["4",null,null,null]
--> [null,"5",null,null]
-- unordered
SELECT * FROM l FULL JOIN r ON a = c AND a NOT IN (SELECT 2) AND EXISTS (SELECT 1 FROM l l2 WHERE l2.a = c);
--> columns ["a int","b int","c int","d int"]
--> ["1","10","1","3"]
--> ["2","20",null,null]
--> ["4",null,null,null]
--> [null,"5",null,null]
--> [null,null,"2","30"]
--> [null,null,"3",null]
--> [null,null,null,"6"]
-- unordered
SELECT * FROM l JOIN r ON a + c IN (SELECT d FROM r);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION
-- unordered
SELECT a, count_if(a IN (SELECT c FROM r)) FROM l GROUP BY a HAVING count(*) IN (SELECT c FROM r);
--> columns ["a int","count_if((a IN (listquery()))) bigint"]
--> ["1","1"]
--> ["2","1"]
--> ["4","0"]
--> [null,"0"]
SET spark.sql.ansi.enabled = false;
SELECT NULL IN (SELECT c FROM r), NULL IN (SELECT c FROM r WHERE false);
--> columns ["(NULL IN (listquery())) boolean","(NULL IN (listquery())) boolean"]
--> [null,null]

-- case: subqueries within other rewrites
CREATE TEMP VIEW l AS SELECT * FROM VALUES (1, 10), (2, 20), (2, 21), (4, NULL), (NULL, 5) l(a, b);
CREATE TEMP VIEW r AS SELECT * FROM VALUES (1, 3), (2, 30), (2, 4), (3, NULL), (NULL, 6) r(c, d);
-- unordered
WITH shared AS (SELECT a, n, rand() x FROM l, LATERAL (SELECT count(*) n FROM r WHERE c = a)) SELECT p.a, q.n FROM shared p JOIN shared q USING (x);
--> columns ["a int","n bigint"]
--> ["1","1"]
--> ["2","2"]
--> ["2","2"]
--> ["4","0"]
--> [null,"0"]
-- unordered
SELECT * FROM (SELECT a + 1 x FROM l UNION ALL SELECT 2 FROM r) WHERE x BETWEEN (SELECT min(c) FROM r WHERE c < x) AND 3;
--> columns ["x int"]
--> ["2"]
--> ["2"]
--> ["2"]
--> ["2"]
--> ["2"]
--> ["2"]
--> ["3"]
--> ["3"]
-- unordered
SELECT * FROM l WHERE (SELECT max(d) FROM r WHERE c = a) BETWEEN 1 AND 5;
--> columns ["a int","b int"]
--> ["1","10"]
-- unordered
SELECT a, sum((SELECT count(*) FROM r WHERE c = a)), (SELECT max(d) FROM r WHERE c = a) FROM l GROUP BY a;
--> error SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION
-- unordered
SELECT x, EXISTS (SELECT 1 FROM r WHERE c = x) FROM (SELECT (SELECT max(c) FROM r) - a x FROM l);
--> columns ["x int","exists(x) boolean"]
--> ["-1","false"]
--> ["1","true"]
--> ["1","true"]
--> ["2","true"]
--> [null,"false"]
-- unordered
SELECT * FROM l WHERE EXISTS (WITH m AS (SELECT * FROM r WHERE c = a) SELECT 1 FROM m p JOIN m q ON p.d < q.d);
--> columns ["a int","b int"]
--> ["2","20"]
--> ["2","21"]
-- unordered
SELECT * FROM l, LATERAL (SELECT * FROM r, LATERAL (SELECT c + 1 e) WHERE e = a);
--> columns ["a int","b int","c int","d int","e int"]
--> ["2","20","1","3","2"]
--> ["2","21","1","3","2"]
--> ["4",null,"3",null,"4"]
-- unordered
SELECT * FROM l LEFT JOIN LATERAL (SELECT 7 k, a + c s FROM r WHERE c = a AND d > 3);
--> columns ["a int","b int","k int","s int"]
--> ["1","10",null,null]
--> ["2","20","7","4"]
--> ["2","20","7","4"]
--> ["2","21","7","4"]
--> ["2","21","7","4"]
--> ["4",null,null,null]
--> [null,"5",null,null]
-- unordered
SELECT * FROM l WHERE a IN (SELECT c FROM r GROUP BY c HAVING sum(d) > b) OR NOT EXISTS (SELECT DISTINCT c FROM r WHERE d <= b LIMIT 1);
--> columns ["a int","b int"]
--> ["2","20"]
--> ["2","21"]
--> ["4",null]

-- case: a constant IN in a join's condition may be NULL
CREATE TEMP VIEW r AS SELECT * FROM VALUES (1), (NULL) r(c);
-- unordered
SELECT * FROM range(1) a LEFT JOIN range(2) b ON (7 IN (SELECT c FROM r)) IS NULL;
--> columns ["id bigint","id bigint"]
--> ["0","0"]
--> ["0","1"]
-- unordered
SELECT * FROM range(1) a FULL JOIN range(2) b ON 1 IN (SELECT c FROM r) AND 7 NOT IN (SELECT c FROM r WHERE c > 5);
--> columns ["id bigint","id bigint"]
--> ["0","0"]
--> ["0","1"]

-- case: a correlated limit with no key loses its sort
CREATE TEMP VIEW r AS SELECT * FROM VALUES (5), (1), (3) r(c);
-- unordered
SELECT id, (SELECT c FROM r WHERE a.id > 0 ORDER BY c LIMIT 1) FROM range(2) a;
--> columns ["id bigint","scalarsubquery(id) int"]
--> ["0",null]
--> ["1","5"]
