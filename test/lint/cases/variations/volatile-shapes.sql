-- case: sampled in a left join's condition
-- finds: refused-by-spark
SELECT * FROM a LEFT JOIN b ON coalesce(a.k, concat('x', rand())) = b.k;

-- case: file name in a join condition
-- finds: refused-by-spark
SELECT * FROM raw.e e JOIN ctl.files f ON f.path = input_file_name();

-- case: FILTER with a draw
-- finds: refused-by-spark
SELECT count(*) FILTER (WHERE rand() < 0.1) FROM t;

-- case: max_by ordered by the call
-- finds: refused-by-spark
SELECT k, max_by(v, monotonically_increasing_id()) FROM (SELECT DISTINCT k, v FROM t) GROUP BY k;

-- case: collecting file names
-- finds: refused-by-spark
SELECT day, collect_set(input_file_name()) FROM t GROUP BY day;

-- case: aggregate in HAVING
-- finds: refused-by-spark
SELECT k FROM t GROUP BY k HAVING sum(v * rand()) > 3;

-- case: VALUES with an id, appended
-- finds: refused-by-spark
INSERT INTO audit.log VALUES (monotonically_increasing_id(), 'start');

-- case: VALUES with a seeded uuid
-- finds: refused-by-spark
INSERT INTO audit.log (id, m) VALUES (uuid(4), 'a'), (uuid(4), 'b');

-- case: MERGE clause condition
-- finds: refused-by-spark
MERGE INTO t USING s ON t.k = s.k WHEN MATCHED AND rand() < 0.5 THEN DELETE;

-- case: MERGE ON a uuid call
-- finds: refused-by-spark
MERGE INTO t USING s ON t.k = uuid() WHEN NOT MATCHED THEN INSERT *;

-- case: not matched by source condition
-- finds: refused-by-spark
MERGE INTO t USING s ON t.k = s.k WHEN NOT MATCHED BY SOURCE AND rand() < 0.5 THEN DELETE;

-- case: UPDATE condition
-- finds: refused-by-spark
UPDATE users SET arm = 'b' WHERE spark_partition_id() = 0;

-- case: DELETE condition
-- finds: refused-by-spark
DELETE FROM users WHERE monotonically_increasing_id() < 100;

-- case: default set later
-- finds: refused-by-spark
ALTER TABLE users ALTER COLUMN token SET DEFAULT uuid();

-- case: added column with default
-- finds: refused-by-spark
ALTER TABLE users ADD COLUMNS (token STRING DEFAULT uuid());

-- case: generated column
-- finds: refused-by-spark
CREATE TABLE t (a INT, k STRING GENERATED ALWAYS AS (concat(a, uuid()))) USING delta;

-- case: CHECK added later
-- finds: refused-by-spark
ALTER TABLE t ADD CONSTRAINT c CHECK (score > rand());

-- case: inline CHECK
-- finds: refused-by-spark
CREATE TABLE t (a DOUBLE CHECK (a > rand())) USING delta;

-- case: shuffle in an aggregate
-- finds: refused-by-spark
SELECT first(shuffle(tags)) FROM t;

-- case: randstr in an inline table
-- finds: refused-by-spark
SELECT * FROM VALUES (1, randstr(8)) AS v(a, b);

-- case: narrowed inside an aggregate
-- finds: refused-by-spark
SELECT max(CAST(monotonically_increasing_id() AS INT)) FROM t;

-- case: refused inside a view's subquery
-- finds: refused-by-spark
CREATE VIEW v AS SELECT * FROM t WHERE x > (SELECT avg(y + randn()) FROM u);

-- case: any_value of uuid
-- finds: refused-by-spark
SELECT k, any_value(uuid()) FROM t GROUP BY ALL;

-- case: pivot aggregate
-- finds: refused-by-spark
SELECT * FROM t PIVOT (sum(v * rand()) FOR k IN ('a', 'b'));

-- case: sample and the rest
-- finds: evaluated-twice
CREATE TEMP VIEW s AS SELECT * FROM a ORDER BY rand() LIMIT 100;
CREATE TABLE test AS SELECT * FROM s;
CREATE TABLE train AS SELECT * FROM a WHERE k NOT IN (SELECT k FROM s);

-- case: EXCEPT against a sampled view
-- finds: evaluated-twice
CREATE TEMP VIEW s AS SELECT * FROM a WHERE rand(1) < 0.2;
INSERT OVERWRITE test SELECT * FROM s;
INSERT OVERWRITE train SELECT * FROM a EXCEPT SELECT * FROM s;

-- case: multi-insert split
-- finds: evaluated-twice
FROM (SELECT *, rand() AS r FROM a) s INSERT OVERWRITE TABLE x SELECT v WHERE r < 0.5 INSERT OVERWRITE TABLE y SELECT v WHERE r >= 0.5;

-- case: multi-insert of uuids
-- finds: evaluated-twice
FROM (SELECT *, uuid() AS u FROM a) s INSERT INTO x SELECT u, v INSERT INTO y SELECT u, w;

-- case: self-join through two views
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, uuid() AS u FROM a;
CREATE TEMP VIEW l AS SELECT u, v FROM b;
CREATE TEMP VIEW r AS SELECT u AS u2, w FROM b;
SELECT * FROM l JOIN r ON u = u2;

-- case: cached uuid
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, uuid() AS u FROM a;
CACHE TABLE b;
INSERT INTO x SELECT u FROM b;
INSERT INTO y SELECT u FROM b;

-- case: CACHE AS SELECT of rand
-- finds: evaluated-twice
CACHE TABLE b AS SELECT *, rand() AS r FROM a;
CREATE TABLE x AS SELECT v FROM b WHERE r < 0.5;
CREATE TABLE y AS SELECT v FROM b WHERE r >= 0.5;

-- case: uncached before the reads
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, monotonically_increasing_id() AS i FROM a;
CACHE TABLE b;
UNCACHE TABLE b;
SELECT * FROM b x JOIN b y USING (i);

-- case: dedupe by IN on a view
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, monotonically_increasing_id() AS i FROM a;
SELECT * FROM b WHERE i IN (SELECT min(i) FROM b GROUP BY k);

-- case: two MERGEs from a global view
-- finds: evaluated-twice
CREATE GLOBAL TEMP VIEW b AS SELECT *, uuid() AS u FROM a;
MERGE INTO x USING global_temp.b s ON x.k = s.k WHEN NOT MATCHED THEN INSERT *;
MERGE INTO y USING global_temp.b s ON y.k = s.k WHEN NOT MATCHED THEN INSERT (u, k) VALUES (s.u, s.k);

-- case: split inside one union
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, rand() AS r FROM a;
SELECT 'train', v FROM b WHERE r < 0.8 UNION ALL SELECT 'test', v FROM b WHERE r >= 0.8;

-- case: split by a derived label
-- finds: evaluated-twice
CREATE VIEW b AS SELECT *, IF(rand() < 0.8, 'train', 'test') AS part FROM a;
CREATE TABLE x AS SELECT v FROM b WHERE part = 'train';
CREATE TABLE y AS SELECT v FROM b WHERE part = 'test';

-- case: rows picked by QUALIFY
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT * FROM a QUALIFY row_number() OVER (PARTITION BY k ORDER BY rand()) = 1;
SELECT * FROM b x JOIN b y ON x.k = y.parent;

-- case: compared with its own maximum
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, rand() AS r FROM a;
SELECT * FROM b WHERE r = (SELECT max(r) FROM b);

-- case: simple CASE on floor
-- finds: drawn-per-branch
SELECT CASE floor(rand() * 3) WHEN 0 THEN 'a' WHEN 1 THEN 'b' ELSE 'c' END FROM a;

-- case: decode with uniform
-- finds: drawn-per-branch
SELECT decode(uniform(0, 3), 0, 'a', 1, 'b', 'c') FROM a;

-- case: nullifzero
-- finds: drawn-per-branch
SELECT nullifzero(int(rand() * 5)) FROM a;

-- case: BETWEEN in a later WHEN
-- finds: drawn-per-branch
SELECT CASE WHEN vip THEN 'x' WHEN rand() BETWEEN 0.2 AND 0.4 THEN 'y' END FROM a;

-- case: nullif in an IF branch
-- finds: drawn-per-branch
SELECT IF(vip, nullif(floor(rand() * 4), 0), 1) FROM a;

-- case: seeded thresholds in UPDATE
-- finds: drawn-per-branch
UPDATE a SET arm = CASE WHEN rand(1) <= 0.5 THEN 'a' WHEN rand(1) <= 0.8 THEN 'b' ELSE 'c' END;

-- case: scaled thresholds
-- finds: drawn-per-branch
SELECT CASE WHEN random() * 100 < 10 THEN 1 WHEN random() * 100 < 40 THEN 2 END FROM a;

-- case: flipped thresholds
-- finds: drawn-per-branch
SELECT CASE WHEN 0.1 > rand() THEN 1 WHEN 0.4 > rand() THEN 2 END FROM a;

-- case: band with another test between
-- finds: drawn-per-branch
SELECT * FROM a WHERE rand() >= 0.2 AND ok AND rand() < 0.3;

-- case: id in a simple CASE
-- finds: drawn-per-branch
SELECT CASE monotonically_increasing_id() % 3 WHEN 0 THEN 'a' WHEN 1 THEN 'b' END FROM a;

-- case: seeded uuid in MERGE insert
-- finds: seed-reused
MERGE INTO d USING (SELECT uuid(9) AS u, k FROM a) s ON d.k = s.k WHEN NOT MATCHED THEN INSERT *;

-- case: seeded uuid in CTE arms
-- finds: seed-reused
WITH x AS (SELECT uuid(3) AS u FROM a), y AS (SELECT uuid(3) AS u FROM b) SELECT * FROM x UNION ALL SELECT * FROM y;

-- case: rand and random
-- finds: seed-reused
SELECT 18 + rand(42) * 60 AS age, random(42) * 1e5 AS pay FROM a;

-- case: same parameter as seed
-- finds: seed-reused
SELECT randn(${seed}) AS x, randn(${seed}) AS y FROM a;

-- case: staged seeded uuid
-- finds: seed-reused
CREATE TEMP VIEW v AS SELECT replace(uuid(1), '-', '') AS u FROM a;
INSERT INTO d SELECT * FROM v;

-- case: NOT EXISTS guard
-- finds: volatile-match-key
INSERT INTO d SELECT * FROM (SELECT uuid() AS u, v FROM a) s WHERE NOT EXISTS (SELECT 1 FROM d WHERE d.u = s.u);

-- case: LEFT JOIN IS NULL guard
-- finds: volatile-match-key
INSERT INTO d SELECT s.* FROM (SELECT uuid() AS u, v FROM a) s LEFT JOIN d ON d.u = s.u WHERE d.u IS NULL;

-- case: hashed uuid from a view
-- finds: volatile-match-key
CREATE TEMP VIEW s AS SELECT md5(concat(v, uuid())) AS u, v FROM a;
MERGE INTO d USING s ON d.v = s.v AND d.u = s.u WHEN NOT MATCHED THEN INSERT *;

-- case: id in update-only MERGE
-- finds: volatile-match-key
MERGE INTO d USING (SELECT monotonically_increasing_id() AS k, v FROM a) s ON d.k = s.k WHEN MATCHED THEN UPDATE SET v = s.v;

-- case: id in an upsert
-- finds: volatile-match-key, id-repeats-across-runs
WITH s AS (SELECT monotonically_increasing_id() AS k, v FROM a) MERGE INTO d USING s ON d.k = s.k WHEN NOT MATCHED THEN INSERT *;

-- case: NOT IN in a view that is inserted
-- finds: volatile-match-key
CREATE TEMP VIEW s AS SELECT * FROM (SELECT uuid() AS u, v FROM a) WHERE u NOT IN (SELECT u FROM d);
INSERT INTO d SELECT * FROM s;

-- case: QUALIFY per partition
-- finds: partition-id-stored
CREATE TABLE d AS SELECT * FROM a QUALIFY row_number() OVER (PARTITION BY spark_partition_id() ORDER BY v) = 1;

-- case: directory write
-- finds: partition-id-stored
INSERT OVERWRITE DIRECTORY '/o' USING csv SELECT * FROM a WHERE spark_partition_id() IN (0, 1);

-- case: HAVING on it
-- finds: partition-id-stored
INSERT INTO d SELECT p, count(*) FROM (SELECT spark_partition_id() AS p FROM a) GROUP BY p HAVING p < 3;

-- case: multi-insert filter
-- finds: partition-id-stored
FROM a INSERT INTO x SELECT v WHERE spark_partition_id() = 0 INSERT INTO y SELECT v WHERE v > 0;

-- case: sorted view, last
-- finds: order-not-kept
CREATE VIEW s AS SELECT * FROM a ORDER BY ts;
SELECT k, last(v, true) FROM s WHERE ok GROUP BY k;

-- case: global array_agg joined
-- finds: order-not-kept
WITH s AS (SELECT * FROM a ORDER BY ts), p AS (SELECT v FROM s) SELECT array_join(array_agg(v), '>') FROM p;

-- case: first_value as an aggregate
-- finds: order-not-kept
SELECT k, first_value(v) FROM (SELECT * FROM a ORDER BY ts DESC) GROUP BY ALL;

-- case: sorted, joined, collected
-- finds: order-not-kept
SELECT k, collect_list(v) FROM (SELECT * FROM a ORDER BY ts) s JOIN b USING (k) GROUP BY k;

-- case: filter above a join
-- finds: file-name-after-shuffle
SELECT * FROM a JOIN b USING (k) WHERE input_file_name() LIKE '%2024%';

-- case: beside an aggregate
-- finds: file-name-after-shuffle
SELECT k, count(*), input_file_name() FROM a GROUP BY k;

-- case: above a windowed view
-- finds: file-name-after-shuffle
CREATE TEMP VIEW v AS SELECT * FROM a QUALIFY row_number() OVER (PARTITION BY k ORDER BY ts) = 1;
SELECT *, regexp_extract(input_file_name(), '[^/]+$', 0) FROM v;

-- case: above UNION
-- finds: file-name-after-shuffle
SELECT input_file_name() FROM (SELECT k FROM a UNION SELECT k FROM b);

-- case: above a hint
-- finds: file-name-after-shuffle
SELECT input_file_name() FROM (SELECT /*+ REPARTITION(3) */ * FROM a);

-- case: written, then merged on it
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, uuid() AS u FROM a;
CREATE TABLE x AS SELECT u, v FROM b;
CREATE TABLE y AS SELECT x.v, b.w FROM x JOIN b USING (u);

-- case: CTE over a view, in two statements
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, monotonically_increasing_id() AS i FROM a;
WITH c AS (SELECT i AS k, v FROM b) INSERT OVERWRITE x SELECT * FROM c;
WITH c AS (SELECT i AS k, w FROM b) INSERT OVERWRITE y SELECT * FROM c;

-- case: aggregate joined back
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, monotonically_increasing_id() AS i FROM a;
SELECT b.* FROM b JOIN (SELECT k, max(i) AS i FROM b GROUP BY k) m ON b.i = m.i;

-- case: split by two views
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, rand() AS r FROM a;
CREATE TEMP VIEW tr AS SELECT * FROM b WHERE r < 0.8;
CREATE TEMP VIEW te AS SELECT * FROM b WHERE r >= 0.8;

-- case: WITH over a multi-insert
-- finds: evaluated-twice
WITH s AS (SELECT *, uuid() AS u FROM a) FROM s INSERT INTO x SELECT u INSERT INTO y SELECT u;

-- case: directory and table
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, uuid() AS u FROM a;
INSERT OVERWRITE DIRECTORY '/o' USING csv SELECT * FROM b;
INSERT INTO y SELECT * FROM b;

-- case: cached view over an unseeded view
-- finds: evaluated-twice
CREATE TEMP VIEW b AS SELECT *, uuid() AS u FROM a;
CACHE TABLE c AS SELECT * FROM b;
SELECT * FROM c x JOIN c y USING (u);

-- case: BETWEEN in ELSE
-- finds: drawn-per-branch
SELECT CASE WHEN ok THEN false ELSE rand() NOT BETWEEN 0.1 AND 0.2 END FROM a;

-- case: bands in CASE
-- finds: drawn-per-branch
SELECT CASE WHEN rand() < 0.3 THEN 1 WHEN rand() >= 0.3 AND rand() < 0.6 THEN 2 END FROM a;

-- case: uuid operand
-- finds: drawn-per-branch
SELECT CASE substr(uuid(), 1, 1) WHEN 'a' THEN 1 WHEN 'b' THEN 2 END FROM a;

-- case: different seeds
-- finds: drawn-per-branch
SELECT CASE WHEN rand(1) < 0.3 THEN 1 WHEN rand(2) < 0.6 THEN 2 END FROM a;

-- case: seeded uuids in two columns
-- finds: seed-reused
SELECT uuid(1) AS a, upper(uuid(1)) AS b FROM a;

-- case: seed as long
-- finds: seed-reused
SELECT rand(7) AS a, rand(7L) AS b FROM a;

-- case: call in the NOT IN
-- finds: volatile-match-key
INSERT INTO d SELECT * FROM a WHERE uuid() NOT IN (SELECT u FROM d);

-- case: coalesced key
-- finds: volatile-match-key
MERGE INTO d USING (SELECT coalesce(k, uuid()) AS k, v FROM a) s ON d.k <=> s.k WHEN NOT MATCHED THEN INSERT *;

-- case: anti-join in a CTE
-- finds: volatile-match-key
WITH s AS (SELECT uuid() AS u, v FROM a), n AS (SELECT s.* FROM s LEFT ANTI JOIN d USING (u)) INSERT INTO d SELECT * FROM n;

-- case: EXCEPT guard
-- finds: volatile-match-key
INSERT INTO d SELECT uuid(), v FROM a EXCEPT SELECT u, v FROM d;

-- case: semi join on it
-- finds: partition-id-stored
SELECT * FROM (SELECT *, spark_partition_id() AS p FROM a) x WHERE p IN (SELECT p FROM hot);

-- case: MERGE key
-- finds: partition-id-stored
MERGE INTO d USING (SELECT spark_partition_id() AS p, v FROM a) s ON d.p = s.p WHEN MATCHED THEN UPDATE SET v = s.v;

-- case: DISTINCT between
-- finds: order-not-kept
SELECT k, collect_list(v) FROM (SELECT DISTINCT k, v, ts FROM a ORDER BY ts) GROUP BY k;

-- case: concat_ws in a CTAS
-- finds: order-not-kept
CREATE TABLE d AS WITH s AS (SELECT * FROM a ORDER BY k, ts) SELECT k, concat_ws(',', collect_list(v)) FROM s GROUP BY ROLLUP (k);

-- case: global first
-- finds: order-not-kept
SELECT first(v) FROM (SELECT * FROM a ORDER BY ts DESC);

-- case: above a CTE's GROUP BY, as key
-- finds: file-name-after-shuffle
WITH g AS (SELECT k FROM a GROUP BY k) SELECT input_file_name(), count(*) FROM g GROUP BY 1;

-- case: above INTERSECT
-- finds: file-name-after-shuffle
SELECT input_file_name() FROM (SELECT k FROM a INTERSECT SELECT k FROM b);

-- case: MERGE insert condition
-- finds: refused-by-spark
MERGE INTO t USING s ON t.k = s.k WHEN NOT MATCHED AND spark_partition_id() = 0 THEN INSERT *;

-- case: a draw anywhere in the subquery of a condition
-- finds: refused-by-spark
DELETE FROM t WHERE k IN (SELECT k FROM (SELECT k, rand() AS r FROM t) WHERE r < 0.1);

-- case: misspelt column of a known table
-- finds: unresolved-column
CREATE TABLE s (k BIGINT);
SELECT kk FROM s;
