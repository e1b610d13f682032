-- Row order where a partition is large enough to leave the paths that a few rows take.
-- Each query folds its rows' positions into one number.

-- case: the first table fills up, and string keys collide in it
SELECT sum(hash(k, n) % 1000) AS s FROM (SELECT k, monotonically_increasing_id() AS n FROM (SELECT concat('é', id) AS k, count(*) AS c FROM range(0, 90000, 1, 1) GROUP BY 1) WHERE c > 0);
--> columns ["s bigint"]
--> ["200678"]

-- case: keys of several types collide in the first table
SELECT sum(hash(a, b, c, d, e, n) % 1000) AS s FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT DISTINCT xxhash64(id) AS a, hash(id) AS b, id / 3 AS c, CAST(hash(id, 1) / 7 AS DECIMAL(12, 2)) AS d, id % 2 = 0 AS e FROM range(0, 20000, 1, 1)));
--> columns ["s bigint"]
--> ["87846"]

-- case: wide decimals, floats and dates collide in the first table
SELECT sum(hash(a, b, c, n) % 1000) AS s FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT DISTINCT CAST(xxhash64(id) AS DECIMAL(30, 2)) AS a, float(hash(id)) AS b, date_add(DATE '1960-01-01', CAST(id % 999 AS INT)) AS c FROM range(0, 20000, 1, 1)));
--> columns ["s bigint"]
--> ["33149"]

-- case: an object aggregate falls back on sorting in both steps
SELECT sum(hash(k, l, f, n) % 1000) AS s FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT string(hash(id) % 150) AS k, collect_list(id) AS l, first(id) AS f FROM range(0, 1500, 1, 3) GROUP BY 1));
--> columns ["s bigint"]
--> ["942"]

-- case: an object aggregate that falls back has a NULL key
SELECT sum(hash(k, l, n) % 1000) AS s FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT nullif(hash(id) % 150, 7) AS k, collect_list(id) AS l FROM range(0, 1500, 1, 1) GROUP BY 1));
--> columns ["s bigint"]
--> ["-4720"]

-- case: a top-K trims its buffer many times among ties
SELECT sum(hash(id, n) % 1000) AS s FROM (SELECT id, monotonically_increasing_id() AS n FROM (SELECT id FROM range(0, 30000, 1, 3) ORDER BY id div 150 + hash(id) % 3 DESC LIMIT 200));
--> columns ["s bigint"]
--> ["-4004"]

-- case: a round robin of more rows than a batch holds
SELECT sum(hash(id, t, n) % 1000) AS s FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT /*+ REPARTITION(7) */ id % 9000 AS id, string(id % 3) AS t FROM range(0, 30000, 1, 2)));
--> columns ["s bigint"]
--> ["4327"]

-- case: a hash shuffle of NULLs and wide integers
SELECT sum(hash(a, b, n) % 1000) AS s FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT /*+ REPARTITION(5, a, b) */ IF(id % 9000 = 8999, NULL, -id * 1000003) AS a, IF(id > 12000, xxhash64(id), id) AS b FROM range(0, 20000, 1, 1)));
--> columns ["s bigint"]
--> ["-55318"]

-- case: range bounds of descending keys with NULLs and repeats
SELECT sum(hash(id, n) % 1000) AS s FROM (SELECT id, monotonically_increasing_id() AS n FROM (SELECT id, nullif(hash(id) % 20, 3) AS k FROM range(0, 900, 1, 3) ORDER BY k DESC, id % 2));
--> columns ["s bigint"]
--> ["-2104"]
SET spark.sql.adaptive.enabled = false;
SELECT sum(hash(id, n) % 1000) AS s FROM (SELECT id, monotonically_increasing_id() AS n FROM (SELECT id, nullif(hash(id) % 20, 3) AS k FROM range(0, 900, 1, 3) ORDER BY k DESC, id % 2));
--> columns ["s bigint"]
--> ["19242"]

-- case: matches come in reverse for close, scattered and string keys
SELECT sum(hash(x, y, n) % 1000) AS s FROM (SELECT /*+ BROADCAST(b) */ a.id AS x, b.id AS y, monotonically_increasing_id() AS n FROM range(0, 500, 1, 2) a LEFT JOIN range(0, 900, 1, 3) b ON a.id - 100 = b.id % 300 - 50);
--> columns ["s bigint"]
--> ["-8969"]
SELECT sum(hash(x, y, n) % 1000) AS s FROM (SELECT /*+ BROADCAST(b) */ a.id AS x, b.id AS y, monotonically_increasing_id() AS n FROM range(0, 500, 1, 2) a LEFT JOIN range(0, 900, 1, 3) b ON xxhash64(a.id) = xxhash64(b.id % 300));
--> columns ["s bigint"]
--> ["18957"]
SELECT sum(hash(x, y, n) % 1000) AS s FROM (SELECT /*+ BROADCAST(b) */ a.id AS x, b.id AS y, monotonically_increasing_id() AS n FROM range(0, 500, 1, 2) a LEFT JOIN range(0, 900, 1, 3) b ON string(a.id) = string(b.id % 300));
--> columns ["s bigint"]
--> ["18957"]

-- case: one row of a generator or a join makes many batches
SELECT sum(hash(v, w, n) % 1000) AS s FROM (SELECT v, b.id AS w, monotonically_increasing_id() AS n FROM (SELECT explode(sequence(id, 20000)) AS v FROM range(0, 2, 1, 1)) a JOIN range(3) b ON v % 3 >= b.id);
--> columns ["s bigint"]
--> ["-34264"]

-- case: joins on doubles, arrays and NULL-safe keys
SELECT a.i, b.i FROM VALUES (1, -0D), (2, double('NaN')), (3, NULL) a(i, d) JOIN VALUES (4, 0D), (5, double('NaN')), (6, NULL) b(i, d) ON a.d <=> b.d AND array(a.d) = array(b.d);
--> columns ["i int","i int"]
--> ["1","4"]
--> ["2","5"]
--> ["3","6"]

-- case: groups of a merged shuffle with large blocks keep their order and their rows' order
SET spark.sql.shuffle.partitions = 4;
SELECT sum(hash(k, f, l, n) % 1000) AS s FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT nullif(hash(id) % 4000, 5) AS k, first(id) AS f, last(id) AS l FROM range(0, 12000, 1, 3) GROUP BY 1));
--> columns ["s bigint"]
--> ["55646"]
SELECT sum(hash(k, n) % 1000) AS s FROM (SELECT *, monotonically_increasing_id() AS n FROM (SELECT DISTINCT string(nullif(hash(id) % 4000, 5)) AS k FROM range(0, 12000, 1, 3)));
--> columns ["s bigint"]
--> ["-582"]
