-- case: many distinct strings get Spark's ids
SET spark.sql.adaptive.enabled = false;
SET spark.sql.shuffle.partitions = 4;
SELECT count(*) AS n, sum(hash(k, m)) AS checksum, max(m) AS last FROM (SELECT k, monotonically_increasing_id() AS m FROM (SELECT DISTINCT concat('v', id % 150000) AS k FROM range(0, 400000, 1, 3)));
--> columns ["n bigint","checksum bigint","last bigint"]
--> ["150000","-300947936085","25769841056"]

-- case: NULL, empty, long and non-ASCII strings get Spark's ids
SET spark.sql.adaptive.enabled = false;
SET spark.sql.shuffle.partitions = 4;
SELECT count(*) AS n, sum(hash(k, c, m)) AS checksum, max(m) AS last FROM (SELECT k, c, monotonically_increasing_id() AS m FROM (SELECT CASE id % 7 WHEN 0 THEN NULL WHEN 1 THEN '' WHEN 2 THEN concat('é', id % 9000) WHEN 3 THEN concat('한힣', id % 9000) WHEN 4 THEN concat(id % 9000, '😀') WHEN 5 THEN repeat(concat('ÿ', id % 9000), 12) ELSE string(id) END AS k, count(*) AS c FROM range(0, 200000, 1, 3) GROUP BY 1));
--> columns ["n bigint","checksum bigint","last bigint"]
--> ["64573","94056660985","25769819919"]

-- case: strings with bytes that are not UTF-8 go to Spark's partitions
SELECT p, count(*) AS n, sum(hash(k, m)) AS checksum FROM (SELECT k, spark_partition_id() AS p, monotonically_increasing_id() AS m FROM (SELECT /*+ REPARTITION(3, k) */ k FROM (SELECT DISTINCT concat(id % 500, string(IF(id % 3 = 0, X'FF', X'EDA080'))) AS k FROM range(0, 3000, 1, 2)))) GROUP BY p ORDER BY p;
--> columns ["p int","n bigint","checksum bigint"]
--> ["0","328","-28437987261"]
--> ["1","323","8245167233"]
--> ["2","349","-36289460957"]

-- case: several strings and a number as keys, without AQE
SET spark.sql.adaptive.enabled = false;
SET spark.sql.shuffle.partitions = 3;
SELECT p, count(*) AS n, sum(hash(k, other, m)) AS checksum FROM (SELECT *, spark_partition_id() AS p, monotonically_increasing_id() AS m FROM (SELECT DISTINCT IF(id % 5 = 0, NULL, concat('ключ', id)) AS k, id % 3 AS n, concat('x', id % 11) AS other FROM range(0, 20000, 1, 2))) GROUP BY p ORDER BY p;
--> columns ["p int","n bigint","checksum bigint"]
--> ["0","5353","-121902332265"]
--> ["1","5346","-76252361801"]
--> ["2","5334","2802470785"]

-- case: a join on many strings
SELECT count(*) AS n, sum(hash(k, a, b, m)) AS checksum FROM (SELECT /*+ MERGE(l) */ l.k, a, b, monotonically_increasing_id() AS m FROM (SELECT concat('é', id % 3000) AS k, id AS a FROM range(0, 5000, 1, 2)) l JOIN (SELECT IF(id % 9 = 0, NULL, concat('é', id * 2)) AS k, id AS b FROM range(0, 4000, 1, 2)) r ON l.k = r.k);
--> columns ["n bigint","checksum bigint"]
--> ["2221","-25854473893"]
