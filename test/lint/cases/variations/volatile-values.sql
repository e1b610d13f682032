-- case: survivors of a view
-- finds: evaluated-twice
CREATE TEMP VIEW v AS SELECT *, monotonically_increasing_id() AS rid FROM t;
SELECT * FROM v WHERE rid IN (SELECT min(rid) FROM v GROUP BY k);

-- case: split within one query
-- finds: evaluated-twice
CREATE TEMP VIEW v AS SELECT *, rand() AS p FROM t;
SELECT 'a', k FROM v WHERE p < 0.5 UNION ALL SELECT 'b', k FROM v WHERE p >= 0.5;

-- case: split into two views
-- finds: evaluated-twice
CREATE TEMP VIEW v AS SELECT *, rand() AS p FROM t;
CREATE TEMP VIEW a AS SELECT * FROM v WHERE p < 0.5;
CREATE TEMP VIEW b AS SELECT * FROM v WHERE p >= 0.5;

-- case: a sample and the rest
-- finds: evaluated-twice
CREATE TEMP VIEW s AS SELECT * FROM t ORDER BY rand() LIMIT 100;
CREATE TABLE a AS SELECT * FROM s;
CREATE TABLE b AS SELECT * FROM t EXCEPT SELECT * FROM s;

-- case: a sample and an anti-join
-- finds: evaluated-twice
CREATE TEMP VIEW s AS SELECT * FROM t WHERE rand(1) < 0.8;
CREATE TABLE a AS SELECT * FROM s;
CREATE TABLE b AS SELECT * FROM t LEFT ANTI JOIN s USING (k);

-- case: a multi-insert that splits
-- finds: evaluated-twice
FROM (SELECT *, rand() AS p FROM t) s
INSERT OVERWRITE TABLE a SELECT k WHERE p < 0.5
INSERT OVERWRITE TABLE b SELECT k WHERE p >= 0.5;

-- case: CACHE TABLE AS with a uuid
-- finds: evaluated-twice
CACHE TABLE c AS SELECT uuid() AS u, a FROM t;
SELECT * FROM c x JOIN c y USING (u);

-- case: the cache is dropped
-- finds: evaluated-twice
CREATE TEMP VIEW v AS SELECT *, monotonically_increasing_id() AS rid FROM t;
CACHE TABLE v;
UNCACHE TABLE v;
SELECT * FROM v a JOIN v b USING (rid);

-- case: a MERGE and an insert
-- finds: evaluated-twice
CREATE TEMP VIEW v AS SELECT uuid() AS u, a FROM t;
MERGE INTO x USING v ON x.a = v.a WHEN NOT MATCHED THEN INSERT *;
INSERT INTO y SELECT u FROM v;

-- case: a cached view of ids, through another view
-- finds: nothing
CREATE TEMP VIEW v AS SELECT *, monotonically_increasing_id() AS rid FROM t;
CREATE TEMP VIEW w AS SELECT rid, k FROM v;
CACHE TABLE v;
SELECT * FROM v JOIN w USING (rid);

-- case: two reads joined on a real key
-- finds: nothing
CREATE TEMP VIEW v AS SELECT *, rand() AS p FROM t;
SELECT a.k FROM v a JOIN v b ON a.k = b.k;

-- case: one read narrowed in steps
-- finds: nothing
CREATE TEMP VIEW v AS SELECT *, rand() AS p FROM t;
CREATE TEMP VIEW w AS SELECT * FROM v WHERE p < 0.5;
CREATE TABLE a AS SELECT * FROM w WHERE p > 0.1;

-- case: a view read once into a CTE
-- finds: nothing
CREATE TEMP VIEW v AS SELECT *, monotonically_increasing_id() AS rid FROM t;
WITH c AS (SELECT * FROM v) SELECT * FROM c a JOIN c b USING (rid);

-- case: written once, and looked at
-- finds: nothing
CREATE TEMP VIEW v AS SELECT *, rand() AS p FROM t;
CREATE TABLE a AS SELECT * FROM v WHERE p < 0.5;
SELECT count(*) FROM v WHERE p < 0.5;

-- case: only one branch takes the column
-- finds: nothing
FROM (SELECT uuid() AS u, a FROM t) INSERT INTO x SELECT u, a INSERT INTO y SELECT a;

-- case: each branch makes its own
-- finds: nothing
FROM t INSERT INTO x SELECT uuid(), a INSERT INTO y SELECT uuid(), a;

-- case: a simple CASE over a uuid
-- finds: drawn-per-branch
SELECT CASE substr(uuid(), 1, 1) WHEN '0' THEN 1 WHEN '1' THEN 2 ELSE 3 END FROM t;

-- case: a scaled and seeded ladder
-- finds: drawn-per-branch
SELECT CASE WHEN random(1) * 100 <= 20 THEN 'a' WHEN random(1) * 100 <= 50 THEN 'b' END FROM t;

-- case: BETWEEN in a result
-- finds: drawn-per-branch
SELECT CASE WHEN a THEN randn() BETWEEN -1 AND 1 END FROM t;

-- case: a band with the bounds first
-- finds: drawn-per-branch
SELECT * FROM t WHERE 0.2 <= rand() AND a = 1 AND 0.4 > rand();

-- case: BETWEEN in the first condition
-- finds: nothing
SELECT CASE WHEN rand() BETWEEN 0.1 AND 0.2 THEN 'a' ELSE 'b' END, nullif(int(rand() * 3), 0) FROM t;

-- case: a rate for each tier
-- finds: nothing
SELECT CASE WHEN tier = 1 AND rand() < 0.1 THEN 1 WHEN tier = 2 AND rand() < 0.5 THEN 1 END FROM t;

-- case: a lateral alias, IN and one test
-- finds: nothing
SELECT rand() AS r, CASE WHEN r < 0.3 THEN 1 WHEN r < 0.6 THEN 2 END, floor(rand() * 3) IN (0, 1),
  decode(floor(rand() * 2), 0, 'a', 'b') FROM t;

-- case: a seeded uuid in a MERGE
-- finds: seed-reused
MERGE INTO d USING s ON d.a = s.a WHEN NOT MATCHED THEN INSERT (u, a) VALUES (uuid(5), s.a);

-- case: rand and its alias
-- finds: seed-reused
SELECT k, int(rand(3) * 10) AS a, random(3) AS b FROM t;

-- case: beside a window and a lateral alias
-- finds: seed-reused
SELECT rand(3) AS a, a * 2 AS b, rand(3) + b AS c, rand(3) AS d, count(*) OVER () FROM t;

-- case: one seed on two functions, or as the sort key
-- finds: nothing
SELECT rand(3) AS a, randn(3) AS b, uuid(3) AS c FROM t ORDER BY rand(3);

-- case: one draw in two columns
-- finds: nothing
SELECT r AS a, r * 2 AS b FROM (SELECT rand(3) AS r FROM t);

-- case: seeds from parameters
-- finds: nothing
INSERT INTO d SELECT uuid(${run}), rand(${a}), rand(${b}) FROM t;

-- case: NOT EXISTS
-- finds: volatile-match-key
INSERT INTO d SELECT * FROM (SELECT uuid() AS u, a FROM t) s WHERE NOT EXISTS (SELECT 1 FROM d WHERE d.u = s.u);

-- case: LEFT JOIN and IS NULL
-- finds: volatile-match-key
INSERT INTO d SELECT s.* FROM (SELECT uuid() AS u FROM t) s LEFT JOIN d ON d.u = s.u WHERE d.u IS NULL;

-- case: the guard is in a view
-- finds: volatile-match-key
CREATE TEMP VIEW n AS SELECT * FROM (SELECT md5(uuid()) AS u FROM t) s LEFT ANTI JOIN d USING (u);
INSERT INTO d SELECT * FROM n;

-- case: a random survivor is matched on its real key
-- finds: nothing
MERGE INTO d USING (SELECT * FROM t QUALIFY row_number() OVER (PARTITION BY k ORDER BY rand()) = 1) s
ON d.k = s.k WHEN NOT MATCHED THEN INSERT *;

-- case: an anti-join that only displays
-- finds: nothing
SELECT * FROM (SELECT uuid() AS u FROM t) s LEFT ANTI JOIN d USING (u);

-- case: rows taken from each partition
-- finds: partition-id-stored
CREATE TABLE s AS SELECT * FROM t QUALIFY row_number() OVER (PARTITION BY spark_partition_id() ORDER BY a) <= 10;

-- case: a condition of a MERGE
-- finds: partition-id-stored
MERGE INTO d USING (SELECT *, spark_partition_id() AS p FROM t) s ON d.k = s.k WHEN NOT MATCHED AND s.p = 0 THEN INSERT *;

-- case: a directory
-- finds: partition-id-stored
INSERT OVERWRITE DIRECTORY '/out' USING csv SELECT * FROM t WHERE spark_partition_id() IN (0, 1);

-- case: large partitions are logged
-- finds: nothing
INSERT INTO log SELECT spark_partition_id() AS p, count(*) FROM t GROUP BY 1 HAVING count(*) > 1000;

-- case: a stored partition number
-- finds: nothing
CREATE TABLE s AS SELECT *, spark_partition_id() AS p FROM t;
CREATE TABLE u AS SELECT * FROM s JOIN shards USING (p) WHERE p = 0;

-- case: a CHECK
-- finds: refused-by-spark
CREATE TABLE d (a DOUBLE, CONSTRAINT c CHECK (a > rand())) USING parquet;

-- case: a CHECK that is added
-- finds: refused-by-spark
ALTER TABLE d ADD CONSTRAINT c CHECK (a > rand());

-- case: a default that is added
-- finds: refused-by-spark
ALTER TABLE d ALTER COLUMN u SET DEFAULT uuid();

-- case: a generated column
-- finds: refused-by-spark
CREATE TABLE d (a INT, u STRING GENERATED ALWAYS AS (uuid())) USING delta;

-- case: a refused id gets no other finding
-- finds: refused-by-spark
UPDATE d SET a = 1 WHERE monotonically_increasing_id() < 10;
INSERT INTO d VALUES (CAST(monotonically_increasing_id() AS INT));
SELECT max(monotonically_increasing_id()) + 1 FROM t;

-- case: a refused file name gets no other finding
-- finds: refused-by-spark
SELECT count(DISTINCT input_file_name()) FROM t JOIN u USING (k);

-- case: a call in the ON of a MERGE
-- finds: refused-by-spark
MERGE INTO d USING s ON d.u = uuid() WHEN NOT MATCHED THEN INSERT *;

-- case: an UPDATE that assigns
-- finds: nothing
UPDATE d SET u = uuid(), r = rand() WHERE u IS NULL;

-- case: a sorted side that is not named
-- finds: order-not-kept
SELECT title, collect_list(step) FROM r JOIN (SELECT * FROM s ORDER BY n) s USING (k) GROUP BY title;

-- case: sorted in a later step
-- finds: nothing
WITH l AS (SELECT k, collect_list(a) AS items FROM (SELECT * FROM t ORDER BY a) GROUP BY k)
SELECT k, array_sort(items) FROM l;

-- case: the value comes from the unsorted side
-- finds: nothing
SELECT s.k, first(r.title) FROM (SELECT * FROM t ORDER BY n) s JOIN r ON s.k = r.k GROUP BY s.k;

-- case: a stored sort
-- finds: nothing
CREATE TABLE s AS SELECT * FROM t ORDER BY a;
SELECT k, first(a) FROM s GROUP BY k;

-- case: a grouping key above a join
-- finds: file-name-after-shuffle
SELECT input_file_name(), count(*) FROM t JOIN u USING (k) GROUP BY 1;

-- case: above INTERSECT
-- finds: file-name-after-shuffle
SELECT input_file_name() FROM (SELECT a FROM t INTERSECT SELECT a FROM u);

-- case: beside a window, a hint and a generator
-- finds: nothing
SELECT /*+ REPARTITION(8) */ input_file_name(), row_number() OVER (PARTITION BY k ORDER BY a)
FROM t LATERAL VIEW explode(items) e AS item;

-- case: a partition key of a window
-- finds: nothing
SELECT row_number() OVER (PARTITION BY input_file_name() ORDER BY monotonically_increasing_id()) FROM t;

-- case: a column that a known table lacks
-- finds: unresolved-column
CREATE TABLE d (a INT);
SELECT b FROM d;

-- case: a column that was added since
-- finds: nothing
CREATE TABLE d (a INT);
ALTER TABLE d ADD COLUMNS (b INT);
SELECT b FROM d;

-- case: a function that may be a UDF
-- finds: nothing
CREATE TABLE d (a INT);
SELECT my_udf(a), my_total(a) OVER () FROM d;

-- case: one parameter seeds two columns
-- finds: seed-reused
SELECT rand(:seed) AS x, rand(:seed) AS y FROM t;

-- case: a view over a cached view is read twice
-- finds: nothing
CREATE TEMP VIEW v AS SELECT *, monotonically_increasing_id() AS rid FROM t;
CACHE TABLE v;
CREATE TEMP VIEW w AS SELECT rid, k FROM v;
SELECT * FROM w a JOIN w b USING (rid);
FROM v INSERT OVERWRITE TABLE a SELECT rid INSERT OVERWRITE TABLE b SELECT rid;
