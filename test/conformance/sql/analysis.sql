-- case: a qualified star lists the keys that USING hides
SELECT b.*, a.* FROM VALUES (1, 'x'), (2, 'y') a(k, l) FULL JOIN VALUES (2, 'p'), (3, 'q') b(k, r) USING (k) ORDER BY k;
--> columns ["k int","r string","k int","l string"]
--> [null,null,"1","x"]
--> ["2","p","2","y"]
--> ["3","q",null,null]
SELECT k, a.k, b.k, c.k FROM VALUES (1), (2) a(k) LEFT JOIN VALUES (2) b(k) USING (k) RIGHT JOIN VALUES (2), (4) c(k) USING (k) ORDER BY c.k;
--> columns ["k int","k int","k int","k int"]
--> ["2","2","2","2"]
--> ["4",null,null,"4"]
SELECT s.k FROM (SELECT * FROM range(1) a(k) JOIN range(1) b(k) USING (k)) s WHERE b.k = 0;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION

-- case: a comma binds like any other join
SELECT count(*) FROM range(2) a, range(3) b JOIN range(4) c ON a.id = c.id;
--> columns ["count(1) bigint"]
--> ["6"]

-- case: a column selected twice is not ambiguous
SELECT id FROM (SELECT id, id FROM range(2)) ORDER BY id DESC;
--> columns ["id bigint"]
--> ["1"]
--> ["0"]
SELECT 1 AS n, n FROM VALUES (10), (5) t(n) ORDER BY n;
--> columns ["n int","n int"]
--> ["1","5"]
--> ["1","10"]
SELECT a.id, b.id FROM range(1) a, range(1) b ORDER BY id;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION

-- case: ORDER BY reaches through parentheses, limits and windows
(SELECT -id AS n FROM range(0, 5, 1, 1) LIMIT 3) ORDER BY id DESC;
--> columns ["n bigint"]
--> ["-2"]
--> ["-1"]
--> ["0"]
SELECT rank() OVER (ORDER BY id % 2) AS r FROM range(4) ORDER BY id DESC;
--> columns ["r int"]
--> ["3"]
--> ["1"]
--> ["3"]
--> ["1"]
SELECT DISTINCT t.id FROM range(2) t ORDER BY t.id DESC;
--> columns ["id bigint"]
--> ["1"]
--> ["0"]
SELECT id FROM range(2) t UNION SELECT 5 ORDER BY t.id DESC;
--> columns ["id bigint"]
--> ["5"]
--> ["1"]
--> ["0"]
SELECT id FROM range(3) ORDER BY row_number() OVER (ORDER BY id DESC);
--> error UNSUPPORTED_EXPR_FOR_OPERATOR

-- case: ORDER BY and HAVING add aggregates and keys
SELECT count(*) AS n FROM range(7) GROUP BY id % 3 ORDER BY id % 3 DESC, max(id);
--> columns ["n bigint"]
--> ["2"]
--> ["2"]
--> ["3"]
SELECT id % 2 AS k FROM range(4) GROUP BY k HAVING sum(id) > 2 ORDER BY sum(id);
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT id % 2 AS k FROM range(4) GROUP BY k ORDER BY id;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT id % 2 AS k, sum(id) AS id FROM range(4) GROUP BY k ORDER BY sum(id);
--> error MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_APPEAR_IN_OPERATION

-- case: in HAVING a key wins over an alias, and an alias over another column
SELECT id + 1 AS id FROM range(3) GROUP BY id HAVING id > 1;
--> columns ["id bigint"]
--> ["3"]
SELECT sum(id) AS id FROM range(3) HAVING id > 1;
--> columns ["id bigint"]
--> ["3"]
SELECT id + 1 AS id FROM range(3) GROUP BY id + 1 HAVING id + 1 > 2;
--> columns ["id bigint"]
--> ["3"]

-- case: HAVING comes before windows and after the select list
SELECT id % 3 AS k, rank() OVER (ORDER BY sum(id)) AS r FROM range(6) GROUP BY k HAVING k > 0 ORDER BY k;
--> columns ["k bigint","r int"]
--> ["1","1"]
--> ["2","2"]
SELECT id, monotonically_increasing_id() AS m FROM range(0, 4, 1, 1) GROUP BY id HAVING max(id) > 1;
--> columns ["id bigint","m bigint"]
--> ["2","2"]
--> ["3","3"]

-- case: a subquery in HAVING aggregates the outer query's columns
SELECT id % 2 AS k FROM range(5) t GROUP BY k HAVING EXISTS (SELECT 1 FROM range(4) u WHERE u.id = max(t.id));
--> columns ["k bigint"]
--> ["1"]

-- case: lateral aliases over aggregates, windows and generators
SELECT id % 2 AS k, sum(id) AS s, s * 10 + k AS t, t + 1 FROM range(5) GROUP BY k ORDER BY t;
--> columns ["k bigint","s bigint","t bigint","(lateralAliasReference(t) + 1) bigint"]
--> ["1","4","41","42"]
--> ["0","6","60","61"]
SELECT rank() OVER (ORDER BY id DESC) AS r, r * 2 AS d FROM range(3) ORDER BY r;
--> columns ["r int","d int"]
--> ["1","2"]
--> ["2","4"]
--> ["3","6"]
SELECT explode(array(1, 2)) AS c, c + 1;
--> columns ["c int","(c + 1) int"]
--> ["1","2"]
--> ["2","3"]
SELECT id AS a, sum(a) FROM range(2) GROUP BY id;
--> error UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC
SELECT id AS a, sum(a) OVER () FROM range(2);
--> error UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_WINDOW
SELECT id AS a, a + 1 AS b FROM range(2) GROUP BY ALL;
--> error UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_GROUP_BY

-- case: a generator over aggregates, and two generators
SELECT explode(array(min(id), max(id))), count(*) FROM range(3);
--> columns ["col bigint","count(1) bigint"]
--> ["0","3"]
--> ["2","3"]
SELECT explode(array(1, 2)) AS a, explode(array('x', 'y')) AS b;
--> columns ["a int","b string"]
--> ["1","x"]
--> ["1","y"]
--> ["2","x"]
--> ["2","y"]
SELECT explode(array(1)) + 1;
--> error UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS

-- case: a grouping set blanks whatever is computed from its key
SELECT id + 1 AS n, array(id) AS a, 'all' AS tag, grouping(id) AS g, sum(id) AS s FROM range(2) GROUP BY ROLLUP (id) ORDER BY grouping_id(), n;
--> columns ["n bigint","a array<bigint>","tag string","g tinyint","s bigint"]
--> ["1","[0]","all","0","0"]
--> ["2","[1]","all","0","1"]
--> [null,"[null]","all","1","1"]
SELECT id % 2 AS a, id % 3 AS b, count(*) AS n FROM range(4) GROUP BY a, GROUPING SETS ((b), (), ()) ORDER BY a, b, n;
--> columns ["a bigint","b bigint","n bigint"]
--> ["0",null,"2"]
--> ["0",null,"2"]
--> ["0","0","1"]
--> ["0","2","1"]
--> ["1",null,"2"]
--> ["1",null,"2"]
--> ["1","0","1"]
--> ["1","1","1"]
SELECT 'x' AS c, count(*) AS n FROM range(2) GROUP BY CUBE (c) ORDER BY c;
--> columns ["c string","n bigint"]
--> [null,"2"]
--> ["x","2"]

-- case: one subquery in the select list and in GROUP BY
SELECT (SELECT max(u.id) FROM range(2) u WHERE u.id = t.id) AS m, count(*) AS n FROM range(4) t GROUP BY (SELECT max(u.id) FROM range(2) u WHERE u.id = t.id) ORDER BY m;
--> columns ["m bigint","n bigint"]
--> [null,"2"]
--> ["0","1"]
--> ["1","1"]

-- case: an outer column reaches one level in, and only some clauses
SELECT (SELECT (SELECT a.id) FROM range(1) b) FROM range(1) a;
--> error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
SELECT (SELECT sum(a.id + b.id) FROM range(2) b) FROM range(1) a;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES
SELECT * FROM range(2) a WHERE EXISTS (SELECT 1 FROM range(2) b LEFT JOIN (SELECT * FROM range(2) c WHERE c.id = a.id) d ON b.id = d.id);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED
SELECT * FROM range(2) a, LATERAL (SELECT a.*, id + 1, CAST(id AS STRING));
--> columns ["id bigint","id bigint","(outer(a.id) + 1) bigint","id string"]
--> ["0","0","1","0"]
--> ["1","1","2","1"]

-- case: generated names of subqueries, frames and quantifiers
SELECT (SELECT 1), (SELECT max(id) FROM range(2) b WHERE b.id = a.id AND a.id < 9), EXISTS (SELECT 1), (id, id + 1) NOT IN (SELECT 1, 2) FROM range(1) a;
--> columns ["scalarsubquery() int","scalarsubquery(id, id) bigint","exists() boolean","(NOT (named_struct('id', id, '_1', (id + 1)) IN (listquery()))) boolean"]
--> ["1","0","true","true"]
SELECT sum(id) OVER (ORDER BY id RANGE 1 PRECEDING), lag(id) OVER (ORDER BY id), count(*) OVER (), sum(id) OVER (ORDER BY id ROWS BETWEEN 1 + 1 PRECEDING AND -1 FOLLOWING) FROM range(1);
--> columns ["sum(id) OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN (- 1) FOLLOWING AND CURRENT ROW) bigint","lag(id, 1, NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING) bigint","count(1) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) bigint","sum(id) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN (1 + 1) PRECEDING AND -1 FOLLOWING) bigint"]
--> ["0",null,"1",null]
SELECT 'a' LIKE ANY ('a', 'b'), 'a' NOT ILIKE ALL ('b'), true IS NOT FALSE, 1 << 2, -(1), struct(1 AS a), (1 AS a, 2);
--> columns ["likeany(a) boolean","notlikeall(lower(a)) boolean","(NOT (true <=> false)) boolean","(1 << 2) int","(- 1) int","struct(1 AS a) struct<a:int>","named_struct(a, 1 AS a, col2, 2) struct<a:int,col2:int>"]
--> ["true","true","true","4","-1","{1}","{1, 2}"]
SELECT count(DISTINCT id), count(*) FILTER (WHERE id > 0), percentile_cont(0.5) WITHIN GROUP (ORDER BY id DESC), listagg(string(id), ',') WITHIN GROUP (ORDER BY id) FROM range(2);
--> columns ["count(DISTINCT id) bigint","count(1) FILTER (WHERE (id > 0)) bigint","percentile_cont(0.5) WITHIN GROUP (ORDER BY id DESC) double","listagg(id, ,) WITHIN GROUP (ORDER BY id ASC NULLS FIRST) string"]
--> ["2","1","0.5","0,1"]
SELECT CAST(s.a AS STRING), s['a'], a[0].x, a.x, m.k, struct(s.a, m.k) FROM VALUES (named_struct('a', 1), array(named_struct('x', 1)), map('k', 'v')) t(s, a, m);
--> columns ["CAST(s.a AS STRING) string","s.a int","a[0].x int","x array<int>","k string","struct(s.a, m[k]) struct<a:int,k:string>"]
--> ["1","1","1","[1]","v","{1, v}"]

-- case: a UNION widens its types one pair at a time
SET spark.sql.ansi.enabled = false;
SELECT 1 AS a UNION ALL SELECT 1.5D UNION ALL SELECT 'x';
--> columns ["a string"]
--> ["1.0"]
--> ["1.5"]
--> ["x"]

-- case: PIVOT of strings, on two columns, and with a NULL value
SELECT * FROM VALUES (1, 'a', 'x'), (1, 'b', 'y'), (2, NULL, 'z') t(k, p, v) PIVOT (first(v) FOR p IN ('a', 'b', NULL)) ORDER BY k;
--> columns ["k int","a string","b string","null string"]
--> ["1","x","y",null]
--> ["2",null,null,"z"]
SELECT * FROM VALUES (1, 'a', 5), (2, 'b', 6) t(n, p, v) PIVOT (sum(v), count(v) FOR (n, p) IN ((1, 'a'), (2, 'c') AS other));
--> columns ["{1, a}_sum(v) bigint","{1, a}_count(v) bigint","other_sum(v) bigint","other_count(v) bigint"]
--> ["5","1",null,null]

-- case: clauses that see one row at a time
SELECT id FROM range(3) WHERE sum(id) > 1;
--> error INVALID_WHERE_CONDITION
SELECT id FROM range(3) WHERE rank() OVER (ORDER BY id) > 1;
--> error _LEGACY_ERROR_TEMP_1034
SELECT id FROM range(3) WHERE explode(array(true));
--> error UNSUPPORTED_GENERATOR.OUTSIDE_SELECT
SELECT a.id FROM range(2) a JOIN range(2) b ON 1;
--> error JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE
SELECT sum(sum(id)) FROM range(1);
--> error NESTED_AGGREGATE_FUNCTION

-- case: lists of column names must fit
SELECT * FROM range(2) t(a, b);
--> error NUM_TABLE_VALUE_ALIASES_MISMATCH
WITH c(a, b) AS (SELECT 1) SELECT * FROM c;
--> error ASSIGNMENT_ARITY_MISMATCH
SELECT * FROM range(1) LATERAL VIEW explode(array(1)) e AS a, b;
--> error UDTF_ALIAS_NUMBER_MISMATCH
CREATE TEMP VIEW v(a, b) AS SELECT 1;
--> error CREATE_VIEW_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS

-- case: variables show their values in generated names
DECLARE x = 2;
SELECT x, x + 1, struct(x), system.session.x;
--> columns ["x int","(variablereference(system.session.x=2) + 1) int","struct(variablereference(system.session.x=2)) struct<x:int>","x int"]
--> ["2","3","{2}","2"]
SET VAR x = 1.9;
CREATE TEMP VIEW v AS SELECT x;
SET VAR (x) = (SELECT 7);
SELECT * FROM v;
--> columns ["x int"]
--> ["7"]
SET VAR x = DEFAULT;
SELECT * FROM v;
--> columns ["x int"]
--> ["2"]

-- case: a view keeps its columns and its settings
CREATE TEMP VIEW base AS SELECT 1 AS a, 2 AS b;
SET spark.sql.ansi.enabled = false;
CREATE TEMP VIEW top AS SELECT *, a / 0 AS q FROM base;
SET spark.sql.ansi.enabled = true;
CREATE OR REPLACE TEMP VIEW base AS SELECT 5 AS b, 4 AS a, 6 AS c;
SELECT * FROM top;
--> columns ["a int","b int","q double"]
--> ["4","5",null]
CREATE OR REPLACE TEMP VIEW base AS SELECT 1 AS a;
SELECT * FROM top;
--> error INCOMPATIBLE_VIEW_SCHEMA_CHANGE
CREATE OR REPLACE TEMP VIEW base AS SELECT 'x' AS a;
CREATE OR REPLACE TEMP VIEW base AS SELECT * FROM base;
--> error RECURSIVE_VIEW
CREATE VIEW lasting AS SELECT * FROM base;
--> error INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW unnamed AS SELECT 1 + 1;
--> error CREATE_PERMANENT_VIEW_WITHOUT_ALIAS

-- case: an insert matches the fields of a struct by name only under BY NAME
CREATE TABLE t (a INT, s STRUCT<x: INT, y: INT>) USING parquet;
INSERT INTO t BY NAME SELECT named_struct('y', 1, 'x', 2) AS s, 1 AS a;
INSERT INTO t (a, s) SELECT 2, named_struct('y', 1, 'x', 2);
INSERT INTO t SELECT 3, DEFAULT;
INSERT INTO t SELECT 4, named_struct('y', 1);
--> error INCOMPATIBLE_DATA_FOR_TABLE.STRUCT_MISSING_FIELDS
INSERT INTO t BY NAME SELECT 1 AS z;
--> error INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS
INSERT INTO t (a, a) VALUES (1, 2);
--> error COLUMN_ALREADY_EXISTS
INSERT OVERWRITE t SELECT * FROM t;
--> error UNSUPPORTED_OVERWRITE.TABLE
SELECT * FROM t ORDER BY a;
--> columns ["a int","s struct<x:int,y:int>"]
--> ["1","{2, 1}"]
--> ["2","{1, 2}"]
--> ["3",null]

-- case: a partition's value is read as text
CREATE TABLE p (a INT, b INT, c STRING) USING parquet PARTITIONED BY (b, c);
INSERT INTO p PARTITION (b = '1', c) VALUES (1, 'x');
INSERT INTO p PARTITION (b = 2, c = 1.50) (a) VALUES (2);
INSERT INTO p PARTITION (b = 'x', c = 1) VALUES (3);
--> error CAST_INVALID_INPUT
SELECT * FROM p ORDER BY a;
--> columns ["a int","b int","c string"]
--> ["1","1","x"]
--> ["2","2","1.50"]

-- case: CHAR is padded in comparisons, through aliases too
CREATE TABLE t (c CHAR(3), d CHAR(5)) USING parquet;
INSERT INTO t VALUES ('a', 'a');
SELECT c = d, e IN ('a', 'long one'), c < 'a    ', c = 'a' || '' FROM (SELECT *, c AS e FROM t);
--> columns ["(c = d) boolean","(e IN (a, long one)) boolean","(c < a    ) boolean","(c = concat(a, )) boolean"]
--> ["true","true","false","true"]

-- case: a default must be a constant that fits
CREATE TABLE a (n INT DEFAULT 'x') USING parquet;
--> error INVALID_DEFAULT_VALUE.DATA_TYPE
CREATE TABLE b (n INT DEFAULT m, m INT) USING parquet;
--> error INVALID_DEFAULT_VALUE.UNRESOLVED_EXPRESSION
CREATE TABLE c (n INT DEFAULT '1', d DATE DEFAULT '2020-01-02', s VARCHAR(3) DEFAULT 'abc') USING parquet;
INSERT INTO c VALUES (DEFAULT, DEFAULT, DEFAULT);
SELECT * FROM c;
--> columns ["n int","d date","s string"]
--> ["1","2020-01-02","abc"]

-- case: ORDER BY cannot aggregate above windows, or above a HAVING that adds an aggregate
SELECT id % 2 AS k, count(*) AS n FROM range(5) GROUP BY k HAVING sum(id) > 1 ORDER BY count(*);
--> error UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT id % 2 AS k, count(*) AS n FROM range(5) GROUP BY k HAVING count(*) + 1 > 1 ORDER BY count(*);
--> columns ["k bigint","n bigint"]
--> ["1","2"]
--> ["0","3"]
SELECT id % 2 AS k, sum(id) / 2 AS n FROM range(5) GROUP BY k HAVING sum(id) / 2 > 1 ORDER BY max(id);
--> columns ["k bigint","n double"]
--> ["1","2.0"]
--> ["0","3.0"]
SELECT id % 2 AS k, max(id) AS m, rank() OVER (ORDER BY max(id)) AS r FROM range(5) GROUP BY k ORDER BY max(id);
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT rank() OVER (ORDER BY max(id)) AS r FROM range(3) GROUP BY id ORDER BY id DESC;
--> columns ["r int"]
--> ["3"]
--> ["2"]
--> ["1"]
SELECT id, rank() OVER (ORDER BY sum(id)) AS r FROM range(3) GROUP BY ROLLUP (id) ORDER BY grouping(id), id;
--> columns ["id bigint","r int"]
--> ["0","1"]
--> ["1","2"]
--> ["2","3"]
--> [null,"4"]
SELECT id, sum(id) AS s FROM range(3) GROUP BY ROLLUP (id) HAVING grouping(id) = 0 ORDER BY grouping(id), id;
--> columns ["id bigint","s bigint"]
--> ["0","0"]
--> ["1","1"]
--> ["2","2"]
SELECT count(*) AS n FROM range(3) GROUP BY id HAVING id > 0 ORDER BY max(id);
--> error UNSUPPORTED_EXPR_FOR_OPERATOR

-- case: where a correlated subquery can stand
SELECT id, (SELECT max(b.id) FROM range(3) b WHERE b.id = a.id) AS m FROM range(2) a GROUP BY id;
--> error SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION
SELECT id, EXISTS (SELECT 1 FROM range(1) b WHERE b.id = a.id) AS e FROM range(2) a GROUP BY id ORDER BY id;
--> columns ["id bigint","e boolean"]
--> ["0","true"]
--> ["1","false"]
SELECT id FROM range(3) a GROUP BY id HAVING (SELECT max(b.id) FROM range(2) b WHERE b.id = a.id) = 1;
--> columns ["id bigint"]
--> ["1"]
SELECT * FROM range(2) a JOIN range(2) b ON a.id = (SELECT max(c.id) FROM range(3) c WHERE c.id = b.id);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY
SELECT explode(array((SELECT max(b.id) FROM range(3) b WHERE b.id = a.id))) FROM range(2) a;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY

-- case: NATURAL joins on names of one case, and LIKE copies a table's columns
CREATE TABLE t (a INT, p STRING) USING parquet PARTITIONED BY (p);
CREATE TABLE u LIKE t;
INSERT INTO u PARTITION (p = DATE '2024-01-02') VALUES (1);
SELECT * FROM u NATURAL JOIN (SELECT 2 AS A);
--> columns ["a int","p string","A int"]
--> ["1","2024-01-02","2"]
WITH c AS (SELECT a, a FROM u) SELECT a, CAST(array(a) AS ARRAY<STRING>) FROM c;
--> columns ["a int","array(a) array<string>"]
--> ["1","[1]"]

-- case: a volatile key is shared with the select list, and drawn again in HAVING and ORDER BY
SELECT rand(0) + 1 AS a, sum(rand(0)) AS s FROM range(3) GROUP BY rand(0);
--> columns ["a double","s double"]
--> ["1.7604953758285915","0.7604953758285915"]
--> ["1.5993846534021867","0.5993846534021868"]
--> ["1.6363787615254752","0.6363787615254752"]
SELECT spark_partition_id() AS p, count(*) AS n FROM range(4) GROUP BY spark_partition_id() HAVING spark_partition_id() = 1;
--> columns ["p int","n bigint"]
SELECT count(*) AS n FROM range(5) GROUP BY spark_partition_id() ORDER BY spark_partition_id() DESC;
--> columns ["n bigint"]
--> ["2"]
--> ["3"]
SELECT floor(rand(0) * 2) AS k, count(*) FROM range(6) GROUP BY ROLLUP (k);
--> error _LEGACY_ERROR_TEMP_1005
SELECT id FROM range(2) ORDER BY (SELECT rand(0) FROM range(1));
--> error INVALID_NON_DETERMINISTIC_EXPRESSIONS

-- case: a grouped select list is computed before its generator, and a lateral alias before its readers
SELECT monotonically_increasing_id() AS m, explode(array(min(id), max(id))) FROM range(0, 4, 1, 1) GROUP BY id % 2;
--> columns ["m bigint","col bigint"]
--> ["0","0"]
--> ["0","2"]
--> ["1","1"]
--> ["1","3"]
SELECT rand(1) AS r, r + 1 AS s, explode(array(1, 2)) AS e FROM range(2);
--> columns ["r double","s double","e int"]
--> ["0.6363787615254752","1.6363787615254752","1"]
--> ["0.5993846534021868","1.5993846534021867","2"]
--> ["0.5311207224659675","1.5311207224659675","1"]
--> ["0.2861372051669987","1.2861372051669986","2"]
SELECT row_number() OVER (ORDER BY id) AS r, r + spark_partition_id() AS q, spark_partition_id() AS z FROM range(4);
--> columns ["r int","q int","z int"]
--> ["1","1","0"]
--> ["2","2","0"]
--> ["3","3","0"]
--> ["4","4","0"]

-- case: the first hint is the outermost, and may name a column with a string
SELECT id, spark_partition_id() FROM (SELECT /*+ COALESCE(1), REPARTITION(3) */ id FROM range(4));
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0"]
--> ["1","0"]
--> ["3","0"]
--> ["2","0"]
SELECT id, spark_partition_id() FROM (SELECT /*+ REPARTITION(3, 'id') */ id FROM range(4));
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["3","0"]
--> ["0","1"]
--> ["1","2"]
--> ["2","2"]

-- case: other spellings of a grouping key
SELECT string(id), nvl(id, 0), 1 + id FROM range(2) GROUP BY CAST(id AS STRING), coalesce(id, 0), id + 1 ORDER BY 1;
--> columns ["id string","nvl(id, 0) bigint","(1 + id) bigint"]
--> ["0","0","1"]
--> ["1","1","2"]

-- case: a UNION of structs takes the left's field names
SELECT named_struct('a', 1) AS s UNION ALL SELECT named_struct('b', 2);
--> columns ["s struct<a:int>"]
--> ["{1}"]
--> ["{2}"]

-- case: a function without parentheses is named as a call, and named arguments skip defaults
SELECT current_date FROM range(0);
--> columns ["current_date() date"]
SELECT mask('Ab1', digitChar => '#'), first_value(1) IGNORE NULLS;
--> columns ["mask(Ab1, X, x, #, NULL) string","first(1) int"]
--> ["Xx#","1"]

-- case: a column named default comes before the keyword
CREATE TABLE t (s STRING DEFAULT 'keyword') USING parquet;
INSERT INTO t SELECT default FROM VALUES ('column') v(default);
SELECT * FROM t;
--> columns ["s string"]
--> ["column"]

-- case: a selected field is an alias to later items
SELECT p.x, x + 1 AS y FROM VALUES (named_struct('x', 1)) t(p);
--> columns ["x int","y int"]
--> ["1","2"]

-- case: CREATE TABLE AS and views keep CHAR and VARCHAR
CREATE TABLE t (c CHAR(3), v VARCHAR(2));
INSERT INTO t VALUES ('a', 'b');
CREATE TABLE u AS SELECT * FROM t;
DESCRIBE u;
--> columns ["col_name string","data_type string","comment string"]
--> ["c","char(3)",null]
--> ["v","varchar(2)",null]
SELECT c = 'a' FROM u;
--> columns ["(c = a) boolean"]
--> ["true"]
INSERT INTO u VALUES ('b', 'long');
--> error EXCEED_LIMIT_LENGTH
CREATE VIEW v AS SELECT * FROM t;
DESCRIBE v;
--> columns ["col_name string","data_type string","comment string"]
--> ["c","char(3)",null]
--> ["v","varchar(2)",null]
SELECT c = 'a' FROM v;
--> columns ["(c = a) boolean"]
--> ["true"]
SELECT CAST('abcd' AS CHAR(2)), CAST('a' AS CHAR(3));
--> columns ["CAST(abcd AS STRING) string","CAST(a AS STRING) string"]
--> ["abcd","a"]

-- case: an empty partition value is NULL, and a partition cannot be overwritten from its table
CREATE TABLE t (a INT, b STRING) USING parquet PARTITIONED BY (b);
INSERT INTO t PARTITION (b) VALUES (1, 'x');
INSERT INTO t PARTITION (B = 'y') SELECT 2;
INSERT OVERWRITE t PARTITION (b = 'x') SELECT a + 5 FROM t WHERE b = 'y';
--> error UNSUPPORTED_OVERWRITE.TABLE
TRUNCATE TABLE t PARTITION (b = 'y');
SELECT * FROM t;
--> columns ["a int","b string"]
--> ["1","x"]
INSERT INTO t VALUES (3, ''), (4, NULL);
SELECT * FROM t ORDER BY a;
--> columns ["a int","b string"]
--> ["1","x"]
--> ["3",null]
--> ["4",null]

-- case: a global temporary view lives in global_temp
CREATE GLOBAL TEMP VIEW g AS SELECT 1 a;
SELECT g.a, global_temp.g.a FROM global_temp.g;
--> columns ["a int","a int"]
--> ["1","1"]
SELECT * FROM g;
--> error TABLE_OR_VIEW_NOT_FOUND
DROP VIEW global_temp.g;

-- case: a view reads the schema in which it was made
CREATE SCHEMA s;
USE s;
CREATE TABLE t AS SELECT 1 a;
CREATE VIEW v AS SELECT a, current_schema() c FROM t;
USE default;
SELECT * FROM s.v;
--> columns ["a int","c string"]
--> ["1","default"]
SELECT s.v.a, spark_catalog.s.v.a FROM s.v;
--> columns ["a int","a int"]
--> ["1","1"]
SELECT s.t.* FROM s.t;
--> columns ["a int"]
--> ["1"]

-- case: DEFAULT must be a whole value
CREATE TABLE t (a INT, ts TIMESTAMP DEFAULT current_timestamp(), u STRING DEFAULT current_user());
INSERT INTO t (a) VALUES (1);
SELECT ts IS NOT NULL FROM t;
--> columns ["(ts IS NOT NULL) boolean"]
--> ["true"]
INSERT INTO t VALUES (1);
--> error INSERT_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS
INSERT INTO t VALUES (DEFAULT + 1, NULL, NULL);
--> error DEFAULT_PLACEMENT_INVALID

-- case: DESCRIBE shows defaults, and one column
CREATE TABLE t (a INT COMMENT 'x', d DATE DEFAULT DATE'2020-01-01', p INT) USING parquet PARTITIONED BY (p);
DESCRIBE t;
--> columns ["col_name string","data_type string","comment string"]
--> ["a","int","x"]
--> ["d","date",null]
--> ["p","int",null]
--> ["# Partition Information","",""]
--> ["# col_name","data_type","comment"]
--> ["p","int",null]
--> ["","",""]
--> ["# Column Default Values","",""]
--> ["d","date","DATE'2020-01-01'"]
DESCRIBE t A;
--> columns ["info_name string","info_value string"]
--> ["col_name","A"]
--> ["data_type","int"]
--> ["comment","x"]
DESCRIBE t d;
--> columns ["info_name string","info_value string"]
--> ["col_name","d"]
--> ["data_type","date"]
--> ["comment","NULL"]
DESCRIBE t nope;
--> error COLUMN_NOT_FOUND

-- case: a name where a constant, a unit or a key belongs
SELECT * FROM range(3) LIMIT id;
--> error INVALID_LIMIT_LIKE_EXPRESSION.IS_UNFOLDABLE
SELECT IDENTIFIER(s) FROM VALUES ('a') t(s);
--> error NOT_A_CONSTANT_STRING.NOT_CONSTANT
SELECT map('a', 1)[nope] FROM range(1);
--> error UNRESOLVED_MAP_KEY.WITH_SUGGESTION
SELECT timestampadd(FORTNIGHT, 1, TIMESTAMP '2020-01-01');
--> error UNRESOLVED_ROUTINE
SELECT 'a' LIKE 'a' ESCAPE 'ab';
--> error INVALID_ESC
SELECT mode(DISTINCT id) FROM range(1);
--> error INVALID_WITHIN_GROUP_EXPRESSION.DISTINCT_UNSUPPORTED
SELECT id % 2, (SELECT count(*) FROM range(3) u WHERE u.id = t.id) FROM range(2) t GROUP BY 1;
--> error SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION
SELECT transform(array(1, 2), x -> x + sum(id)) AS a FROM range(3);
--> columns ["a array<bigint>"]
--> ["[4, 5]"]

-- case: a view keeps the time zone that it was made in, and its columns' comments
SET spark.sql.session.timeZone = Asia/Tokyo;
CREATE TEMP VIEW v (a COMMENT 'first', h, b) AS SELECT CAST(timestamp_seconds(id) AS STRING), hour(timestamp_seconds(id)), timestamp_seconds(id) = '1970-01-01 09:00:00' FROM range(1);
SET spark.sql.session.timeZone = UTC;
SELECT *, hour(timestamp_seconds(h)) AS here FROM v;
--> columns ["a string","h int","b boolean","here int"]
--> ["1970-01-01 09:00:00","9","true","0"]
DESCRIBE v;
--> columns ["col_name string","data_type string","comment string"]
--> ["a","string","first"]
--> ["h","int",null]
--> ["b","boolean",null]

-- case: VALUES widens as if ANSI mode were off
SELECT * FROM VALUES (2L), (2.5F);
--> columns ["col1 float"]
--> ["2.0"]
--> ["2.5"]

-- case: a static partition and the wrong number of values
CREATE TABLE t (a INT, b INT, p INT) USING parquet PARTITIONED BY (p);
INSERT INTO t PARTITION (p = 1) VALUES (2, 3, 4);
--> error INSERT_PARTITION_COLUMN_ARITY_MISMATCH
INSERT INTO t PARTITION (p = 1) VALUES (2);
--> error INSERT_PARTITION_COLUMN_ARITY_MISMATCH
INSERT INTO t PARTITION (p = 1) (a) VALUES (2, 3);
--> error INSERT_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS
CREATE TABLE u (a INT) USING parquet;
TRUNCATE TABLE u PARTITION (p = 1);
--> error _LEGACY_ERROR_TEMP_1267

-- case: a chain of conditions may start with a grouping key
SELECT a AND b AND c AS x, count(*) AS n FROM VALUES (true, true, false), (true, NULL, true) t(a, b, c) GROUP BY a AND b, c ORDER BY x;
--> columns ["x boolean","n bigint"]
--> [null,"1"]
--> ["false","1"]
SELECT c OR a OR b AS x FROM VALUES (true, true, false) t(a, b, c) GROUP BY a OR b, c;
--> error MISSING_AGGREGATION

-- case: ANALYZE and REFRESH need their table
CREATE TABLE t AS SELECT 1 AS a;
ANALYZE TABLE t COMPUTE STATISTICS;
REFRESH TABLE default.t;
ANALYZE TABLE nothing COMPUTE STATISTICS;
--> error TABLE_OR_VIEW_NOT_FOUND
REFRESH TABLE nothing;
--> error TABLE_OR_VIEW_NOT_FOUND
