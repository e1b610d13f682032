-- The optimizer's rules at their edges, with the answers of Spark 4.1.4.

-- case: REBALANCE is ignored without AQE
SET spark.sql.adaptive.enabled = false;
SELECT id, monotonically_increasing_id() FROM (SELECT /*+ REBALANCE */ * FROM range(0, 5, 1, 2));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","1"]
--> ["2","8589934592"]
--> ["3","8589934593"]
--> ["4","8589934594"]

-- case: a CTE that only reads a shared one is inlined
WITH c AS (SELECT id, rand(1) r FROM range(0, 6, 1, 2)), d AS (SELECT id FROM c WHERE r < 0.9)
SELECT id, monotonically_increasing_id() FROM (SELECT * FROM d UNION ALL SELECT * FROM d UNION ALL SELECT id FROM c);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["1","0"]
--> ["2","1"]
--> ["0","2"]
--> ["5","3"]
--> ["4","4"]
--> ["3","5"]
--> ["1","8589934592"]
--> ["2","8589934593"]
--> ["0","8589934594"]
--> ["5","8589934595"]
--> ["4","8589934596"]
--> ["3","8589934597"]
--> ["1","17179869184"]
--> ["2","17179869185"]
--> ["0","17179869186"]
--> ["5","17179869187"]
--> ["4","17179869188"]
--> ["3","17179869189"]

-- case: a CTE that reads a volatile one once is shared in its place
WITH c AS (SELECT id, rand(1) r FROM range(0, 6, 1, 2)), d AS (SELECT id, r FROM c WHERE id > 0)
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM d UNION ALL SELECT * FROM d);
--> columns ["id bigint","r double","monotonically_increasing_id() bigint"]
--> ["1","0.5993846534021868","0"]
--> ["2","0.134842710012538","1"]
--> ["5","0.49443063728956627","2"]
--> ["4","0.2861372051669987","3"]
--> ["3","0.5311207224659675","4"]
--> ["1","0.5993846534021868","8589934592"]
--> ["2","0.134842710012538","8589934593"]
--> ["5","0.49443063728956627","8589934594"]
--> ["4","0.2861372051669987","8589934595"]
--> ["3","0.5311207224659675","8589934596"]

-- case: a shared CTE that a subquery reads too
WITH c AS (SELECT id, monotonically_increasing_id() m FROM range(0, 6, 1, 2))
SELECT id, m - (SELECT max(m) FROM c) FROM c;
--> columns ["id bigint","(m - scalarsubquery()) bigint"]
--> ["1","-8589934593"]
--> ["2","-8589934592"]
--> ["0","-8589934594"]
--> ["5","0"]
--> ["3","-2"]
--> ["4","-1"]

-- case: a shared CTE in a join and in IN
WITH c AS (SELECT id, bigint(rand(3) * 4) r FROM range(0, 6, 1, 2))
SELECT id, spark_partition_id() FROM c WHERE id IN (SELECT r FROM c);
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0"]
--> ["2","0"]
--> ["1","0"]
--> ["3","0"]

-- case: EXCEPT of a relation's own rows is a filter
SELECT id, k, monotonically_increasing_id() FROM (
  SELECT * FROM VALUES (1, 2), (2, NULL), (3, 4), (1, 2), (5, 6) t(id, k)
  EXCEPT SELECT * FROM VALUES (1, 2), (2, NULL), (3, 4), (1, 2), (5, 6) t(id, k) WHERE k > 4);
--> columns ["id int","k int","monotonically_increasing_id() bigint"]
--> ["1","2","0"]
--> ["3","4","1"]
--> ["2",null,"2"]
SELECT id, monotonically_increasing_id() FROM (SELECT * FROM range(0, 9, 1, 3) EXCEPT SELECT * FROM range(0, 9, 1, 3) WHERE id % 2 = 0);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["1","0"]
--> ["3","8589934592"]
--> ["5","8589934593"]
--> ["7","17179869184"]

-- case: a UNION of equal arms keeps one
SELECT id, spark_partition_id() FROM (SELECT * FROM range(0, 4, 1, 2) UNION SELECT * FROM range(0, 4, 1, 2));
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0"]
--> ["1","0"]
--> ["2","1"]
--> ["3","1"]

-- case: constant keys
SET spark.sql.adaptive.enabled = false;
SELECT id, spark_partition_id() FROM (SELECT * FROM (SELECT id, 7 c FROM range(0, 4, 1, 2)) DISTRIBUTE BY c);
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0"]
--> ["1","0"]
--> ["2","0"]
--> ["3","0"]
SELECT c, n, spark_partition_id() FROM (SELECT c, count(*) n FROM (SELECT id, 7 c FROM range(0, 4, 1, 2)) GROUP BY c);
--> columns ["c int","n bigint","SPARK_PARTITION_ID() int"]
--> ["7","4","107"]
SELECT c, n, spark_partition_id() FROM (SELECT 7 c, count(*) n FROM range(0, 4, 1, 2) GROUP BY 1);
--> columns ["c int","n bigint","SPARK_PARTITION_ID() int"]
--> ["7","4","191"]
SELECT id, r, spark_partition_id() FROM (SELECT id, row_number() OVER (PARTITION BY c ORDER BY id DESC) r FROM (SELECT id, 7 c FROM range(0, 4, 1, 2)));
--> columns ["id bigint","r int","SPARK_PARTITION_ID() int"]
--> ["3","1","0"]
--> ["2","2","0"]
--> ["1","3","0"]
--> ["0","4","0"]

-- case: SORT BY over ORDER BY keeps only the range partitioning
SET spark.sql.adaptive.enabled = false;
SET spark.sql.shuffle.partitions = 2;
SELECT id, monotonically_increasing_id() FROM (SELECT * FROM (SELECT id, id % 3 k FROM range(0, 8, 1, 2) ORDER BY id DESC) SORT BY k);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["6","0"]
--> ["4","1"]
--> ["7","2"]
--> ["5","3"]
--> ["0","8589934592"]
--> ["3","8589934593"]
--> ["1","8589934594"]
--> ["2","8589934595"]

-- case: OFFSET over a sort that was protected
SET spark.sql.adaptive.enabled = false;
SET spark.sql.shuffle.partitions = 3;
SELECT *, monotonically_increasing_id() FROM (SELECT m FROM (SELECT id, monotonically_increasing_id() m FROM (SELECT * FROM range(0, 9, 1, 2) ORDER BY id % 4, id)) OFFSET 2);
--> columns ["m bigint","monotonically_increasing_id() bigint"]
--> ["2","0"]
--> ["8589934592","1"]
--> ["8589934593","2"]
--> ["8589934594","3"]
--> ["17179869184","4"]
--> ["17179869185","5"]
--> ["17179869186","6"]

-- case: a limit cuts the arms of a union and the preserved side of a join
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM (SELECT * FROM (SELECT * FROM range(0, 9, 1, 3) LIMIT 5) UNION ALL SELECT * FROM range(20, 24, 1, 2)) LIMIT 2);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","1"]
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ MERGE(b) */ * FROM (SELECT 9 - id x FROM range(0, 9, 1, 2)) a LEFT JOIN range(0, 9, 1, 2) b ON x = id LIMIT 2);
--> columns ["x bigint","id bigint","monotonically_increasing_id() bigint"]
--> ["4","4","0"]
--> ["5","5","1"]

-- case: an outer join becomes inner under a filter that only evaluation shows to reject NULL
SELECT *, spark_partition_id() FROM range(0, 3, 1, 2) a LEFT JOIN range(0, 9, 1, 3) b ON a.id = b.id WHERE coalesce(b.id, -1) IN (0, 1, 2);
--> columns ["id bigint","id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0","0"]
--> ["1","1","0"]
--> ["2","2","0"]

-- case: OR is factored into a join key
SELECT a.id, b.id, spark_partition_id() FROM range(0, 6, 1, 3) a, (SELECT id, id % 3 k FROM range(6)) b
WHERE (a.id = b.k AND b.id < 2) OR (a.id = b.k AND b.id > 1 AND a.id > 0);
--> columns ["id bigint","id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0","0"]
--> ["1","1","0"]
--> ["2","2","0"]
--> ["1","4","1"]
--> ["2","5","1"]

-- case: a comparison is carried across a join into local rows
SELECT /*+ BROADCAST(b) */ x, spark_partition_id() FROM VALUES (1L), (2L), (3L), (4L), (5L) t(x) JOIN (SELECT * FROM range(9) WHERE id > 2) b ON x = id;
--> columns ["x bigint","SPARK_PARTITION_ID() int"]
--> ["3","0"]
--> ["4","1"]
--> ["5","1"]

-- case: rows with nothing to explode are dropped beneath a repartition
SELECT id, e, spark_partition_id() FROM (SELECT /*+ REPARTITION(3) */ id, IF(id % 2 = 0, array(id), array()) a FROM range(0, 8, 1, 1)) LATERAL VIEW explode(a) x AS e;
--> columns ["id bigint","e bigint","SPARK_PARTITION_ID() int"]
--> ["2","2","0"]
--> ["6","6","0"]
--> ["0","0","1"]
--> ["4","4","2"]

-- case: a cached query is read again after its table has changed
CREATE TABLE counted USING parquet AS SELECT * FROM range(0, 3, 1, 1);
CACHE TABLE total AS SELECT sum(id) s FROM counted;
INSERT INTO counted VALUES (10);
SELECT * FROM total;
--> columns ["s bigint"]
--> ["13"]

-- case: a limit over a cache
CACHE TABLE four AS SELECT * FROM range(0, 4, 1, 2);
SELECT id, spark_partition_id() FROM (SELECT * FROM four LIMIT 10);
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0"]
--> ["1","0"]
--> ["2","1"]
--> ["3","1"]

-- case: several DISTINCT lists, with a filter and a plain call
SELECT k, count(DISTINCT a), count(DISTINCT b) FILTER (WHERE a > 0), count(*), monotonically_increasing_id()
FROM (SELECT id % 3 k, id % 4 a, id % 5 b FROM range(0, 20, 1, 2)) GROUP BY k;
--> columns ["k bigint","count(DISTINCT a) bigint","count(DISTINCT b) FILTER (WHERE (a > 0)) bigint","count(1) bigint","monotonically_increasing_id() bigint"]
--> ["0","4","4","7","0"]
--> ["1","4","5","7","1"]
--> ["2","4","4","6","2"]
SELECT count(DISTINCT 1), count(DISTINCT id), count(*), sum(id) FROM range(0);
--> columns ["count(DISTINCT 1) bigint","count(DISTINCT id) bigint","count(1) bigint","sum(id) bigint"]
--> ["0","0","0",null]

-- case: a DISTINCT stays if the select list above it computes something
SELECT *, monotonically_increasing_id() FROM (SELECT DISTINCT * FROM (SELECT * FROM (SELECT DISTINCT id % 5 k FROM range(9)) ORDER BY k));
--> columns ["k bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","1"]
--> ["3","2"]
--> ["2","3"]
--> ["4","4"]

-- case: arms that are one shuffle are united partition by partition
WITH c AS (SELECT /*+ REPARTITION(3) */ * FROM range(4)) SELECT *, monotonically_increasing_id() FROM (SELECT * FROM c UNION ALL SELECT * FROM c);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["0","1"]
--> ["1","8589934592"]
--> ["3","8589934593"]
--> ["1","8589934594"]
--> ["3","8589934595"]
--> ["2","17179869184"]
--> ["2","17179869185"]
SET spark.sql.adaptive.enabled = false;
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ REPARTITION(3) */ * FROM VALUES (1), (2) UNION ALL SELECT /*+ REPARTITION(3) */ * FROM VALUES (1), (2));
--> columns ["col1 int","monotonically_increasing_id() bigint"]
--> ["1","0"]
--> ["1","1"]
--> ["2","8589934592"]
--> ["2","8589934593"]
SET spark.sql.shuffle.partitions = 3;
WITH c AS (SELECT id, rand(1) r FROM range(4)) SELECT *, monotonically_increasing_id() FROM (SELECT * FROM c UNION ALL SELECT * FROM c);
--> columns ["id bigint","r double","monotonically_increasing_id() bigint"]
--> ["1","0.5993846534021868","0"]
--> ["0","0.6363787615254752","8589934592"]
--> ["2","0.5311207224659675","8589934593"]
--> ["3","0.2861372051669987","17179869184"]
--> ["1","0.5993846534021868","25769803776"]
--> ["0","0.6363787615254752","34359738368"]
--> ["2","0.5311207224659675","34359738369"]
--> ["3","0.2861372051669987","42949672960"]

-- case: without AQE, a coalesce does not know where a shuffle's blocks are
SET spark.sql.adaptive.enabled = false;
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ COALESCE(2) */ * FROM (SELECT /*+ REPARTITION(6) */ * FROM range(0, 6, 1, 1)));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["2","0"]
--> ["4","1"]
--> ["1","2"]
--> ["3","8589934592"]
--> ["0","8589934593"]
--> ["5","8589934594"]

-- case: a qualified column does not match a declared order
SELECT id, spark_partition_id() FROM (SELECT * FROM range(0, 4, 1, 2) ORDER BY id);
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0"]
--> ["1","0"]
--> ["2","1"]
--> ["3","1"]
SELECT id, spark_partition_id() FROM (SELECT * FROM range(0, 4, 1, 2) t ORDER BY id);
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0"]
--> ["1","0"]
--> ["2","0"]
--> ["3","0"]
SELECT id, spark_partition_id() FROM (SELECT * FROM (SELECT id, id + 1 x FROM range(0, 4, 1, 2)) ORDER BY id);
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["0","0"]
--> ["1","0"]
--> ["2","0"]
--> ["3","0"]
SELECT x, spark_partition_id() FROM (SELECT id x FROM range(0, 4, 1, 2) t ORDER BY x);
--> columns ["x bigint","SPARK_PARTITION_ID() int"]
--> ["0","0"]
--> ["1","0"]
--> ["2","1"]
--> ["3","1"]
SELECT id, spark_partition_id() FROM (SELECT * FROM (SELECT /*+ REPARTITION_BY_RANGE(2, id) */ * FROM (SELECT 5 - id id FROM range(4))) ORDER BY id);
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["2","0"]
--> ["3","0"]
--> ["4","1"]
--> ["5","1"]
SELECT id, spark_partition_id() FROM (SELECT * FROM (SELECT /*+ REPARTITION_BY_RANGE(2, id) */ 5 - id id FROM range(4)) ORDER BY id);
--> columns ["id bigint","SPARK_PARTITION_ID() int"]
--> ["2","0"]
--> ["3","0"]
--> ["4","0"]
--> ["5","0"]

-- case: a qualified key keeps hashed arms apart
SELECT spark_partition_id(), * FROM ((SELECT * FROM range(2) DISTRIBUTE BY id) UNION ALL (SELECT * FROM range(3) b DISTRIBUTE BY id));
--> columns ["SPARK_PARTITION_ID() int","id bigint"]
--> ["0","0"]
--> ["0","1"]
--> ["0","0"]
--> ["0","1"]
--> ["0","2"]
SELECT spark_partition_id(), * FROM ((SELECT * FROM range(2) a DISTRIBUTE BY id) UNION ALL (SELECT * FROM range(3) b DISTRIBUTE BY id));
--> columns ["SPARK_PARTITION_ID() int","id bigint"]
--> ["0","0"]
--> ["0","1"]
--> ["1","0"]
--> ["1","1"]
--> ["1","2"]
SELECT spark_partition_id(), * FROM (SELECT /*+ REPARTITION(2, x) */ * FROM (SELECT id + 1 x FROM range(2)) UNION ALL SELECT /*+ REPARTITION(2, id) */ * FROM range(3));
--> columns ["SPARK_PARTITION_ID() int","x bigint"]
--> ["0","2"]
--> ["1","1"]
--> ["2","2"]
--> ["3","0"]
--> ["3","1"]
SELECT spark_partition_id(), * FROM (SELECT /*+ REPARTITION(2, id) */ id FROM (SELECT id, id + 1 x FROM range(2)) UNION ALL SELECT /*+ REPARTITION(2, id) */ * FROM range(3));
--> columns ["SPARK_PARTITION_ID() int","id bigint"]
--> ["1","0"]
--> ["1","1"]
--> ["2","2"]
--> ["3","0"]
--> ["3","1"]
SELECT spark_partition_id(), * FROM (SELECT x, count(*) FROM (SELECT id % 2 x FROM range(2)) GROUP BY x UNION ALL SELECT id % 2, count(*) FROM range(3) b GROUP BY 1);
--> columns ["SPARK_PARTITION_ID() int","x bigint","count(1) bigint"]
--> ["0","0","1"]
--> ["0","1","1"]
--> ["0","0","2"]
--> ["0","1","1"]
SELECT spark_partition_id(), * FROM (SELECT id, rank() OVER (PARTITION BY id ORDER BY x) FROM VALUES (1, 2) t(id, x) UNION ALL SELECT id, rank() OVER (PARTITION BY id ORDER BY x) FROM VALUES (2, 2) u(id, x));
--> columns ["SPARK_PARTITION_ID() int","id int","RANK() OVER (PARTITION BY id ORDER BY x ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) int"]
--> ["0","1","1"]
--> ["0","2","1"]
