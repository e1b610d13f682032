-- case: constant on the left
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT monotonically_increasing_id() AS n, * FROM t) WHERE 500 >= n;

-- case: lateral alias flag
-- finds: id-assumed-consecutive
SELECT monotonically_increasing_id() AS n, n <= 10 AS is_top FROM t;

-- case: QUALIFY on the id
-- finds: id-assumed-consecutive
SELECT *, monotonically_increasing_id() AS n, rank() OVER (PARTITION BY k ORDER BY v) AS r FROM t QUALIFY r = 1 AND n < 50;

-- case: skipping two header lines
-- finds: id-assumed-consecutive
SELECT value FROM (SELECT value, monotonically_increasing_id() AS line FROM text.`/mnt/in`) WHERE line NOT IN (1, 2);

-- case: neighbour by difference
-- finds: id-assumed-consecutive
WITH n AS (SELECT *, monotonically_increasing_id() AS i FROM t) SELECT * FROM n a JOIN n b ON a.i - b.i = 1;

-- case: neighbour in a correlated subquery
-- finds: id-assumed-consecutive
WITH n AS (SELECT *, monotonically_increasing_id() AS i FROM t) SELECT (SELECT max(v) FROM n p WHERE p.i = c.i - 1) FROM n c;

-- case: neighbours by BETWEEN
-- finds: id-assumed-consecutive
WITH n AS (SELECT *, monotonically_increasing_id() AS i FROM t) SELECT a.i, avg(b.v) FROM n a JOIN n b ON b.i BETWEEN a.i - 3 AND a.i GROUP BY a.i;

-- case: gaps against range
-- finds: id-assumed-consecutive
CREATE TABLE s AS SELECT monotonically_increasing_id() AS k, * FROM t;
SELECT r.id FROM range(1000) r LEFT ANTI JOIN s ON r.id = s.k;

-- case: id IN a range subquery
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT *, monotonically_increasing_id() AS k FROM t) WHERE k IN (SELECT id FROM range(10));

-- case: against row_number
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT *, monotonically_increasing_id() AS k FROM t) a JOIN (SELECT *, row_number() OVER (ORDER BY ts) - 1 AS rn FROM u) b ON a.k = b.rn;

-- case: DIV batches
-- finds: id-assumed-consecutive
SELECT monotonically_increasing_id() DIV 5000 AS batch, * FROM t;

-- case: ceil batches with an offset
-- finds: id-assumed-consecutive
SELECT ceil((monotonically_increasing_id() + 1) / 250) AS batch, * FROM t;

-- case: batch narrowed after division
-- finds: id-assumed-consecutive
SELECT CAST(monotonically_increasing_id() / 1000 AS INT) AS batch FROM t;

-- case: one plus max as a count
-- finds: id-assumed-consecutive
SELECT 1 + max(k) AS total FROM (SELECT monotonically_increasing_id() AS k FROM t);

-- case: RANGE frame
-- finds: id-assumed-consecutive
SELECT avg(v) OVER (PARTITION BY g ORDER BY k RANGE BETWEEN 5 PRECEDING AND CURRENT ROW) FROM (SELECT *, monotonically_increasing_id() AS k FROM t);

-- case: hint on the same SELECT
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT /*+ COALESCE(1) */ *, monotonically_increasing_id() AS k FROM t) WHERE k < 10;

-- case: DELETE on stored ids
-- finds: id-assumed-consecutive
CREATE TABLE s AS SELECT monotonically_increasing_id() AS k, * FROM t;
DELETE FROM s WHERE k > 1000;

-- case: UPDATE on stored ids
-- finds: id-assumed-consecutive
INSERT OVERWRITE s SELECT monotonically_increasing_id() AS k, v FROM t;
UPDATE s SET v = 0 WHERE k BETWEEN 1 AND 10;

-- case: multi-insert split at a constant
-- finds: id-assumed-consecutive
FROM (SELECT *, monotonically_increasing_id() AS k FROM t) s INSERT OVERWRITE TABLE a SELECT v WHERE k < 1000;

-- case: view with a column list
-- finds: id-assumed-consecutive
CREATE VIEW v (pos, name) AS SELECT monotonically_increasing_id(), n FROM t;
SELECT * FROM v WHERE pos = 7;

-- case: simple CASE on a named id
-- finds: id-assumed-consecutive
SELECT CASE k WHEN 1 THEN 'first' WHEN 2 THEN 'second' END FROM (SELECT monotonically_increasing_id() AS k FROM t);

-- case: pipe syntax
-- finds: id-assumed-consecutive
FROM t |> EXTEND monotonically_increasing_id() AS k |> WHERE k < 20;

-- case: folded constant
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT *, monotonically_increasing_id() AS k FROM t) WHERE k < 10 * 1000;

-- case: id filled by UPDATE
-- finds: id-assumed-consecutive
UPDATE s SET k = monotonically_increasing_id();
SELECT * FROM s WHERE k <= 10;

-- case: id in a struct
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT named_struct('k', monotonically_increasing_id(), 'v', v) AS s FROM t) WHERE s.k < 10;

-- case: HAVING on min of the id
-- finds: id-assumed-consecutive
SELECT g FROM (SELECT g, monotonically_increasing_id() AS k FROM t) GROUP BY g HAVING min(k) < 100;

-- case: int function
-- finds: id-narrowed
SELECT int(monotonically_increasing_id()) FROM t;

-- case: double colon
-- finds: id-narrowed
SELECT (monotonically_increasing_id() + 1)::smallint FROM t;

-- case: try_cast to a bare decimal
-- finds: id-narrowed
SELECT try_cast(monotonically_increasing_id() AS DECIMAL) FROM t;

-- case: decimal with scale
-- finds: id-narrowed
SELECT CAST(monotonically_increasing_id() AS DECIMAL(18, 6)) FROM t;

-- case: float
-- finds: id-narrowed
SELECT float(k) FROM (SELECT coalesce(old, monotonically_increasing_id()) AS k FROM t);

-- case: lpad in a code
-- finds: id-narrowed
SELECT concat('C', lpad(CAST(monotonically_increasing_id() AS STRING), 8, '0')) FROM t;

-- case: BY NAME into INT
-- finds: id-narrowed
CREATE TABLE d (v STRING, k INT);
INSERT INTO d BY NAME SELECT monotonically_increasing_id() AS k, v FROM t;

-- case: column list into INT
-- finds: id-narrowed
CREATE TABLE IF NOT EXISTS d (v STRING, k INT, z BIGINT);
INSERT OVERWRITE d (k, v) SELECT monotonically_increasing_id(), v FROM t;

-- case: star insert into INT
-- finds: id-narrowed
CREATE TABLE d (k INT, a STRING, b STRING);
INSERT INTO d SELECT monotonically_increasing_id(), * FROM t;

-- case: star first then the id into INT
-- finds: id-narrowed
CREATE TABLE d (a STRING, b STRING, k INT);
INSERT INTO d SELECT *, monotonically_increasing_id() FROM t;

-- case: MERGE update into INT
-- finds: id-narrowed
CREATE TABLE IF NOT EXISTS d (k INT, v STRING);
MERGE INTO d USING (SELECT monotonically_increasing_id() AS n, v FROM t) s ON d.v = s.v WHEN MATCHED THEN UPDATE SET k = s.n;

-- case: MERGE INSERT star into INT
-- finds: id-narrowed, id-repeats-across-runs
CREATE TABLE IF NOT EXISTS d (k INT, v STRING);
MERGE INTO d USING (SELECT monotonically_increasing_id() AS k, v FROM t) s ON d.v = s.v WHEN NOT MATCHED THEN INSERT *;

-- case: static partition insert
-- finds: id-narrowed
CREATE TABLE d (k INT, v STRING) PARTITIONED BY (dt STRING);
INSERT OVERWRITE TABLE d PARTITION (dt = '1') SELECT monotonically_increasing_id(), v FROM t;

-- case: table made LIKE another
-- finds: id-narrowed
CREATE TABLE d (k INT, v STRING);
CREATE TABLE e LIKE d;
INSERT INTO e SELECT monotonically_increasing_id(), v FROM t;

-- case: cross-joined maximum
-- finds: id-offset-collides
INSERT INTO d SELECT m.mx + monotonically_increasing_id(), v FROM t CROSS JOIN (SELECT nvl(max(k), 0) AS mx FROM d) m;

-- case: maximum in a variable
-- finds: id-offset-collides
DECLARE VARIABLE mx BIGINT;
SET VAR mx = (SELECT max(k) FROM d);
INSERT INTO d SELECT mx + monotonically_increasing_id(), v FROM t;

-- case: maximum in a view, in a MERGE
-- finds: id-offset-collides
CREATE TEMP VIEW m AS SELECT ifnull(max(k), 0) AS mx FROM d;
MERGE INTO d USING (SELECT v, monotonically_increasing_id() AS n, mx FROM t, m) s ON d.v = s.v WHEN NOT MATCHED THEN INSERT (k, v) VALUES (s.n + s.mx, s.v);

-- case: windowed maximum
-- finds: id-offset-collides
SELECT coalesce(k, max(k) OVER () + monotonically_increasing_id()) FROM d;

-- case: cast maximum
-- finds: id-offset-collides
INSERT INTO d SELECT CAST(coalesce((SELECT max(k) FROM d), 0) AS BIGINT) + monotonically_increasing_id(), v FROM t;

-- case: fallback of one does not help
-- finds: id-offset-collides
INSERT INTO d SELECT coalesce((SELECT max(k) FROM d), 1) + monotonically_increasing_id(), v FROM t;

-- case: two views under star
-- finds: id-repeats-in-union
CREATE TEMP VIEW a AS SELECT monotonically_increasing_id() AS k, v FROM t;
CREATE TEMP VIEW b AS SELECT monotonically_increasing_id() AS k, v FROM u;
SELECT * FROM a UNION SELECT * FROM b;

-- case: two stored tables
-- finds: id-repeats-in-union
CREATE TABLE a AS SELECT monotonically_increasing_id() AS k, * FROM t;
CREATE TABLE b AS SELECT monotonically_increasing_id() AS k, * FROM u;
CREATE TABLE c AS SELECT * FROM a UNION ALL SELECT * FROM b;

-- case: same offset in both
-- finds: id-repeats-in-union
SELECT monotonically_increasing_id() + 1, v FROM t UNION ALL SELECT 1 + monotonically_increasing_id(), v FROM u;

-- case: same tag in both
-- finds: id-repeats-in-union
SELECT monotonically_increasing_id(), 'x' AS src FROM t UNION ALL SELECT monotonically_increasing_id(), 'x' FROM u;

-- case: first and third arms
-- finds: id-repeats-in-union
SELECT monotonically_increasing_id() AS k FROM t UNION ALL SELECT k FROM old UNION ALL SELECT monotonically_increasing_id() FROM u;

-- case: stars before the id
-- finds: id-repeats-in-union
SELECT *, monotonically_increasing_id() AS k FROM t UNION ALL SELECT *, monotonically_increasing_id() AS k FROM u;

-- case: two of three share a tag
-- finds: id-repeats-in-union
SELECT monotonically_increasing_id(), 'a' FROM t UNION ALL SELECT monotonically_increasing_id(), 'b' FROM u UNION ALL SELECT monotonically_increasing_id(), 'a' FROM w;

-- case: only one day deleted
-- finds: id-repeats-across-runs
DELETE FROM d WHERE day = current_date();
INSERT INTO d SELECT monotonically_increasing_id(), v FROM t;

-- case: one partition truncated
-- finds: id-repeats-across-runs
TRUNCATE TABLE d PARTITION (dt = '1');
INSERT INTO d SELECT monotonically_increasing_id(), v FROM t;

-- case: date in another column
-- finds: id-repeats-across-runs
INSERT INTO d SELECT monotonically_increasing_id(), current_date(), :run FROM t;

-- case: CTAS then append
-- finds: id-repeats-across-runs
CREATE TABLE d AS SELECT monotonically_increasing_id() AS k, v FROM t;
INSERT INTO d SELECT monotonically_increasing_id(), v FROM u;

-- case: multi-insert append
-- finds: id-repeats-across-runs
FROM t INSERT INTO a SELECT monotonically_increasing_id(), v WHERE v > 0 INSERT OVERWRITE TABLE b SELECT v;

-- case: INSERT TABLE of a view
-- finds: id-repeats-across-runs
CREATE TEMP VIEW n AS SELECT monotonically_increasing_id() AS k, * FROM t;
INSERT INTO IDENTIFIER(:tbl) TABLE n;

-- case: coalesce with the old key
-- finds: id-repeats-across-runs
INSERT INTO d SELECT coalesce(o.k, monotonically_increasing_id()), t.v FROM t LEFT JOIN o USING (v);

-- case: one partition still repeats
-- finds: id-repeats-across-runs
INSERT INTO d SELECT monotonically_increasing_id(), c FROM VALUES ('a'), ('b') AS v(c);

-- case: truncated after the insert
-- finds: id-repeats-across-runs
INSERT INTO d SELECT monotonically_increasing_id(), v FROM t;
TRUNCATE TABLE t;

-- case: USING
-- finds: id-joined-by-position
SELECT * FROM (SELECT *, monotonically_increasing_id() AS i FROM a) x FULL JOIN (SELECT *, monotonically_increasing_id() AS i FROM b) y USING (i);

-- case: comma join
-- finds: id-joined-by-position
SELECT * FROM (SELECT *, monotonically_increasing_id() AS i FROM a) x, (SELECT *, monotonically_increasing_id() + 0 AS j FROM b) y WHERE x.i <=> y.j;

-- case: NATURAL
-- finds: id-joined-by-position
SELECT * FROM (SELECT p, monotonically_increasing_id() AS i FROM a) NATURAL JOIN (SELECT q, monotonically_increasing_id() AS i FROM b);

-- case: row numbers of views
-- finds: id-joined-by-position
-- notes: single-partition-window
CREATE TEMP VIEW x AS SELECT *, row_number() OVER (ORDER BY monotonically_increasing_id()) AS rn FROM a;
CREATE TEMP VIEW y AS SELECT *, row_number() OVER (ORDER BY monotonically_increasing_id()) AS rn FROM b;
SELECT * FROM x JOIN y ON x.rn = y.rn;

-- case: stored tables merged
-- finds: id-joined-by-position
CREATE TABLE x AS SELECT *, monotonically_increasing_id() AS i FROM a;
CREATE TABLE y AS SELECT *, monotonically_increasing_id() AS i FROM b;
MERGE INTO x USING y ON x.i = y.i WHEN MATCHED THEN UPDATE SET x.s = y.s;

-- case: IN subquery
-- finds: id-joined-by-position
SELECT * FROM (SELECT *, monotonically_increasing_id() AS i FROM a) WHERE i IN (SELECT j FROM (SELECT *, monotonically_increasing_id() AS j FROM b) WHERE ok);

-- case: EXISTS
-- finds: id-joined-by-position
WITH x AS (SELECT *, monotonically_increasing_id() AS i FROM a), y AS (SELECT *, monotonically_increasing_id() AS i FROM a) SELECT * FROM x WHERE EXISTS (SELECT 1 FROM y WHERE y.i = x.i);

-- case: sha of a lateral alias
-- finds: id-hashed-into-key
SELECT monotonically_increasing_id() AS i, sha1(string(i)) AS k FROM a;

-- case: hash of a struct
-- finds: id-hashed-into-key
SELECT xxhash64(struct(v, monotonically_increasing_id())) FROM a;

-- case: hash of star
-- finds: id-hashed-into-key
SELECT hash(*) AS k FROM (SELECT v, monotonically_increasing_id() AS i FROM a);

-- case: large modulus
-- finds: id-hashed-into-key
SELECT abs(hash(monotonically_increasing_id())) % 1000000000 AS k FROM a;

-- case: hash appended
-- finds: id-hashed-into-key
INSERT INTO d SELECT md5(CAST(monotonically_increasing_id() AS STRING)), v FROM a;

-- case: json of a struct
-- finds: id-hashed-into-key
SELECT sha2(to_json(named_struct('i', monotonically_increasing_id())), 256) FROM a;

-- case: format_string
-- finds: id-hashed-into-key
SELECT crc32(format_string('%s-%d', v, monotonically_increasing_id())) FROM a;

-- case: after EXCEPT
-- finds: id-order-after-shuffle
SELECT k, min_by(v, i) FROM (SELECT *, monotonically_increasing_id() AS i FROM (SELECT k, v FROM a EXCEPT SELECT k, v FROM b)) GROUP BY k;

-- case: after CLUSTER BY, LIMIT in a subquery
-- finds: id-order-after-shuffle
SELECT count(*) FROM (SELECT * FROM (SELECT *, monotonically_increasing_id() AS i FROM (SELECT * FROM a CLUSTER BY k)) ORDER BY i LIMIT 5);

-- case: call in ORDER BY of an insert
-- finds: id-order-after-shuffle
INSERT INTO d SELECT a.v FROM a JOIN b USING (k) ORDER BY monotonically_increasing_id() LIMIT 10;

-- case: named window
-- finds: id-order-after-shuffle
SELECT * FROM (SELECT a.*, monotonically_increasing_id() AS i FROM a JOIN b USING (k)) QUALIFY row_number() OVER w = 1 WINDOW w AS (PARTITION BY k ORDER BY i);

-- case: SORT BY is not ORDER BY
-- finds: id-order-after-shuffle
SELECT k, max_by(v, i) FROM (SELECT *, monotonically_increasing_id() AS i FROM (SELECT * FROM a DISTRIBUTE BY k SORT BY ts)) GROUP BY k;

-- case: sorted and then joined
-- finds: id-order-after-shuffle
SELECT k, max_by(v, i) FROM (SELECT *, monotonically_increasing_id() AS i FROM (SELECT * FROM a ORDER BY ts) JOIN b USING (k)) GROUP BY k;

-- case: dedupe in a MERGE source
-- finds: id-order-after-shuffle
MERGE INTO d USING (SELECT * FROM (SELECT DISTINCT k, v FROM a) QUALIFY row_number() OVER (PARTITION BY k ORDER BY monotonically_increasing_id() DESC) = 1) s ON d.k = s.k WHEN MATCHED THEN UPDATE SET *;

-- case: neighbour named in a subquery
-- finds: id-assumed-consecutive
WITH n AS (SELECT *, monotonically_increasing_id() AS i FROM t), p AS (SELECT i + 1 AS i, v FROM n) SELECT * FROM n JOIN p USING (i);

-- case: second id of an offset numbering
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT *, monotonically_increasing_id() + 1 AS n FROM t) WHERE n <= 10;

-- case: greater than one
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT *, monotonically_increasing_id() AS n FROM t) WHERE n > 1;

-- case: union of single partitions
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT * FROM VALUES (1) UNION ALL SELECT * FROM VALUES (2))) WHERE n = 1;

-- case: one partition then a join
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT /*+ COALESCE(1) */ * FROM t) a JOIN u USING (k)) WHERE n < 10;

-- case: max minus min plus one
-- finds: id-assumed-consecutive
SELECT max(n) - min(n) + 1 FROM (SELECT monotonically_increasing_id() AS n FROM t);

-- case: max plus one per group, stored
-- finds: id-assumed-consecutive
CREATE TABLE c AS SELECT g, max(n) + 1 AS n_rows FROM (SELECT g, monotonically_increasing_id() AS n FROM t) GROUP BY g;

-- case: coalesced max plus one as a count
-- finds: id-assumed-consecutive
SELECT coalesce(max(n), -1) + 1 AS n_rows FROM (SELECT monotonically_increasing_id() AS n FROM t);

-- case: against sequence
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT explode(sequence(0, 99)) AS i) s JOIN (SELECT *, monotonically_increasing_id() AS n FROM t) x ON s.i = x.n;

-- case: narrowed in a CASE
-- finds: id-narrowed
SELECT CAST(CASE WHEN k IS NULL THEN -monotonically_increasing_id() ELSE k END AS INT) FROM t;

-- case: narrowed string round trip
-- finds: id-narrowed
SELECT CAST(concat('1', monotonically_increasing_id()) AS INT) FROM t;

-- case: NUMERIC(12)
-- finds: id-narrowed
SELECT CAST(monotonically_increasing_id() AS NUMERIC(12)), CAST(monotonically_increasing_id() AS REAL) FROM t;

-- case: multi-insert into INT
-- finds: id-narrowed
CREATE TABLE d (k INT, v STRING);
FROM t INSERT OVERWRITE TABLE d SELECT monotonically_increasing_id(), v INSERT OVERWRITE TABLE e SELECT v;

-- case: star view into INT
-- finds: id-narrowed
CREATE TABLE d (k INT, v STRING, w STRING);
CREATE TEMP VIEW n AS SELECT monotonically_increasing_id() AS k, t.* FROM t;
INSERT INTO d SELECT * FROM n;

-- case: lpad with two arguments
-- finds: id-narrowed
SELECT lpad(monotonically_increasing_id() + 1, 10) FROM t;

-- case: plus zero
-- finds: id-offset-collides
INSERT INTO d SELECT (SELECT max(k) FROM d) + monotonically_increasing_id() + 0, v FROM t;

-- case: lateral aliases
-- finds: id-offset-collides
SELECT (SELECT max(k) FROM d) AS mx, monotonically_increasing_id() AS n, mx + n AS k FROM t;

-- case: CASE guard on the maximum
-- finds: id-offset-collides
INSERT INTO d SELECT monotonically_increasing_id() + (SELECT CASE WHEN max(k) IS NULL THEN 0 ELSE max(k) END FROM d), v FROM t;

-- case: declared with a default
-- finds: id-offset-collides
DECLARE mx BIGINT DEFAULT 0;
SET VARIABLE mx = (SELECT coalesce(max(k), 0) FROM d);
CREATE TABLE e AS SELECT session.mx + monotonically_increasing_id() AS k FROM t;

-- case: prefix around the sum
-- finds: id-offset-collides
INSERT INTO d SELECT concat('K', (SELECT max(n) FROM d) + monotonically_increasing_id()), v FROM t;

-- case: maximum of a cast key
-- finds: id-offset-collides
INSERT INTO d SELECT (SELECT max(CAST(k AS BIGINT)) FROM d) + monotonically_increasing_id(), v FROM t;

-- case: maximum stored in a table first
-- finds: id-offset-collides
CREATE OR REPLACE TABLE m AS SELECT max(k) AS mx FROM d;
INSERT INTO d SELECT mx + monotonically_increasing_id(), v FROM t, m;

-- case: same prefix
-- finds: id-repeats-in-union
SELECT concat('r', monotonically_increasing_id()) FROM t UNION ALL SELECT 'r' || monotonically_increasing_id() FROM u;

-- case: cast in one arm
-- finds: id-repeats-in-union
SELECT CAST(monotonically_increasing_id() AS STRING), v FROM t UNION ALL SELECT monotonically_increasing_id(), v FROM u;

-- case: NULL filler in one arm
-- finds: id-repeats-in-union
SELECT monotonically_increasing_id() AS k, a, NULL AS b FROM t UNION ALL SELECT monotonically_increasing_id(), NULL, b FROM u;

-- case: same load time in both
-- finds: id-repeats-in-union
SELECT monotonically_increasing_id(), current_timestamp() FROM t UNION ALL SELECT monotonically_increasing_id(), current_timestamp() FROM u;

-- case: nested unions
-- finds: id-repeats-in-union
WITH x AS (SELECT monotonically_increasing_id() AS k FROM t UNION ALL SELECT k FROM o) SELECT k FROM x UNION ALL SELECT monotonically_increasing_id() FROM u;

-- case: negative id
-- finds: id-repeats-across-runs
INSERT INTO d SELECT -monotonically_increasing_id() - 1, v FROM t;

-- case: overwritten then appended
-- finds: id-repeats-across-runs
INSERT OVERWRITE d SELECT monotonically_increasing_id(), v FROM t;
INSERT INTO d SELECT monotonically_increasing_id(), v FROM u;

-- case: constant from a CTE
-- finds: id-repeats-across-runs
WITH c AS (SELECT 5000 AS base) INSERT INTO d SELECT base + monotonically_increasing_id(), v FROM t, c;

-- case: concat_ws of constants
-- finds: id-repeats-across-runs
INSERT INTO d SELECT concat_ws('-', 'ORD', monotonically_increasing_id()), v FROM t;

-- case: constant date prefix
-- finds: id-repeats-across-runs
INSERT INTO d SELECT concat(CAST(DATE '2024-01-01' AS STRING), monotonically_increasing_id()), v FROM t;

-- case: loop in a block
-- finds: id-repeats-across-runs
BEGIN
  WHILE more DO
    INSERT INTO d SELECT monotonically_increasing_id(), v FROM t;
  END WHILE;
END;

-- case: BY NAME with star
-- finds: id-repeats-across-runs
INSERT INTO d BY NAME SELECT * EXCEPT (tmp), monotonically_increasing_id() AS k FROM t;

-- case: string casts
-- finds: id-joined-by-position
SELECT * FROM (SELECT CAST(monotonically_increasing_id() AS STRING) AS i FROM a) x JOIN (SELECT monotonically_increasing_id() AS i FROM b) y ON x.i = y.i;

-- case: row_number over aliases
-- finds: id-joined-by-position
-- notes: single-partition-window
WITH x AS (SELECT *, monotonically_increasing_id() AS m FROM a), y AS (SELECT *, monotonically_increasing_id() AS m FROM b), p AS (SELECT *, row_number() OVER (ORDER BY m) - 1 AS r FROM x), q AS (SELECT *, row_number() OVER (ORDER BY m) - 1 AS r FROM y) SELECT * FROM p JOIN q USING (r);

-- case: one stored, one fresh
-- finds: id-joined-by-position
CREATE TABLE x AS SELECT *, monotonically_increasing_id() AS i FROM a;
SELECT * FROM x JOIN (SELECT *, monotonically_increasing_id() AS i FROM b) y USING (i);

-- case: hashed after arithmetic
-- finds: id-hashed-into-key
SELECT md5(CAST(monotonically_increasing_id() + 1000 AS STRING)) FROM a;

-- case: hashed through a view and uuid-like formatting
-- finds: id-hashed-into-key
CREATE VIEW v AS SELECT *, monotonically_increasing_id() AS i FROM a;
CREATE TABLE d AS SELECT substr(sha(concat_ws('|', k, i)), 1, 16) FROM v;

-- case: hash of a binary
-- finds: id-hashed-into-key
SELECT md5(encode(string(monotonically_increasing_id()), 'utf-8')) FROM a;

-- case: modulus at the limit
-- finds: id-hashed-into-key
SELECT pmod(hash(monotonically_increasing_id()), 100000) FROM a;

-- case: semi join beneath
-- finds: id-order-after-shuffle
SELECT k, min_by(v, i) FROM (SELECT *, monotonically_increasing_id() AS i FROM a LEFT SEMI JOIN b USING (k)) GROUP BY k;

-- case: view with ORDER BY and LIMIT
-- finds: id-order-after-shuffle
CREATE VIEW top AS SELECT * FROM (SELECT k, monotonically_increasing_id() AS i FROM a GROUP BY k) ORDER BY i DESC LIMIT 3;

-- case: numbers in a view that is stored later
-- finds: id-order-after-shuffle
CREATE TEMP VIEW v AS SELECT k, row_number() OVER (ORDER BY monotonically_increasing_id()) AS n FROM (SELECT DISTINCT k FROM a);
INSERT OVERWRITE d SELECT * FROM v;

-- case: ORDER BY ordinal with LIMIT
-- finds: id-order-after-shuffle
CREATE TABLE d AS SELECT monotonically_increasing_id(), k FROM a GROUP BY k ORDER BY 1 LIMIT 10;

-- case: view altered
-- finds: id-assumed-consecutive
ALTER VIEW v AS SELECT monotonically_increasing_id() AS k FROM t;
SELECT * FROM v WHERE k < 5;

-- case: through UNPIVOT
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT monotonically_increasing_id() AS k, a, b FROM t) UNPIVOT (v FOR n IN (a, b)) WHERE k < 5;

-- case: through PIVOT
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT monotonically_increasing_id() AS k, g, v FROM t) PIVOT (sum(v) FOR g IN ('a', 'b')) WHERE k < 5;

-- case: through a lateral subquery and a sample
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT monotonically_increasing_id() AS k, * FROM t) TABLESAMPLE (10 PERCENT) x, LATERAL (SELECT x.k AS j) WHERE j < 5;

-- case: through ROLLUP
-- finds: id-assumed-consecutive
SELECT k FROM (SELECT monotonically_increasing_id() AS k FROM t) GROUP BY ROLLUP (k) HAVING k < 5;

-- case: through qualified stars
-- finds: id-assumed-consecutive
WITH a AS (SELECT t.*, monotonically_increasing_id() AS k FROM t), b AS (SELECT u.*, a.* FROM u JOIN a ON u.x = a.x) SELECT * FROM b WHERE b.k < 5;

-- case: column aliases on a subquery
-- finds: id-assumed-consecutive
SELECT * FROM (SELECT monotonically_increasing_id(), v FROM t) AS s(k, v) WHERE k < 5;

-- case: stars around the id
-- finds: id-repeats-across-runs
INSERT INTO d SELECT * FROM (SELECT a.*, monotonically_increasing_id() AS k, b.* FROM a JOIN b ON a.x = b.x);

-- case: min_by narrowed
-- finds: id-narrowed
SELECT CAST(min(k) AS INT) FROM (SELECT monotonically_increasing_id() AS k, g FROM t) GROUP BY g;
