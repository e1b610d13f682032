-- Joins, AQE and the rules that empty a relation, with the answers of Spark 4.1.4.

-- case: a full nested loop appends the built rows
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(0,4,1,2) a FULL JOIN range(2,9,1,3) b ON a.id > b.id);
--> columns ["id bigint","id bigint","monotonically_increasing_id() bigint"]
--> ["3","2","0"]
--> [null,"3","1"]
--> [null,"4","8589934592"]
--> [null,"5","8589934593"]
--> [null,"6","17179869184"]
--> [null,"7","17179869185"]
--> [null,"8","17179869186"]
--> ["0",null,"25769803776"]
--> ["1",null,"25769803777"]
--> ["2",null,"25769803778"]

-- case: a nested loop that builds the preserved side
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ BROADCAST(a) */ * FROM range(0,4,1,2) a LEFT JOIN range(2,9,1,3) b ON a.id > b.id);
--> columns ["id bigint","id bigint","monotonically_increasing_id() bigint"]
--> ["3","2","0"]
--> ["0",null,"25769803776"]
--> ["1",null,"25769803777"]
--> ["2",null,"25769803778"]

-- case: a semi loop built on the left is sliced again
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ BROADCAST(a) */ * FROM range(0,6,1,2) a SEMI JOIN range(2,9,1,3) b ON a.id > b.id);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["3","0"]
--> ["4","8589934592"]
--> ["5","8589934593"]

-- case: an anti loop built on the left is sliced again
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ BROADCAST(a) */ * FROM range(0,6,1,2) a ANTI JOIN range(2,9,1,3) b ON a.id > b.id);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","8589934592"]
--> ["2","8589934593"]

-- case: an anti loop builds the only small side
SET spark.sql.autoBroadcastJoinThreshold=40;
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(0,4,1,2) a ANTI JOIN range(2,90,1,3) b ON a.id > b.id);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","8589934592"]
--> ["2","8589934593"]

-- case: a cartesian product by hint
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ SHUFFLE_REPLICATE_NL(a) */ * FROM range(0,3,1,2) a JOIN range(0,4,1,3) b ON a.id = b.id);
--> columns ["id bigint","id bigint","monotonically_increasing_id() bigint"]
--> ["0","0","0"]
--> ["1","1","34359738368"]
--> ["2","2","42949672960"]

-- case: a merge join takes the count of a hashed side
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ MERGE(a) */ * FROM (SELECT /*+ REPARTITION(3, id) */ * FROM range(6)) a JOIN (SELECT id, count(*) n FROM (SELECT /*+ REPARTITION(4, id) */ id % 5 id FROM range(9)) GROUP BY id) b USING (id));
--> columns ["id bigint","n bigint","monotonically_increasing_id() bigint"]
--> ["2","2","0"]
--> ["4","1","1"]
--> ["0","2","8589934592"]
--> ["1","2","8589934593"]
--> ["3","2","25769803776"]

-- case: a merge join of one slice with two
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ MERGE(a) */ * FROM range(0,5,1,1) a JOIN range(0,5,1,2) b USING (id));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","1"]
--> ["2","2"]
--> ["3","3"]
--> ["4","4"]

-- case: join keys follow the order of a declared hash
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ MERGE(a) */ * FROM (SELECT id % 3 k, id % 2 j, count(*) FROM range(9) GROUP BY 1, 2) a JOIN (SELECT id % 2 j, id % 3 k FROM range(5)) b ON a.j = b.j AND a.k = b.k);
--> columns ["k bigint","j bigint","count(1) bigint","j bigint","k bigint","monotonically_increasing_id() bigint"]
--> ["0","0","2","0","0","0"]
--> ["0","1","1","1","0","1"]
--> ["1","0","1","0","1","2"]
--> ["1","1","2","1","1","3"]
--> ["2","0","2","0","2","4"]

-- case: AQE broadcasts the optional side
SET spark.sql.autoBroadcastJoinThreshold=200;
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(0,40,1,3) a LEFT JOIN (SELECT id x FROM range(1000) WHERE id < 3) b ON a.id = x WHERE a.id % 7 < 2);
--> columns ["id bigint","x bigint","monotonically_increasing_id() bigint"]
--> ["0","0","0"]
--> ["7",null,"1"]
--> ["1","1","2"]
--> ["8",null,"3"]
--> ["22",null,"4"]
--> ["14",null,"5"]
--> ["21",null,"6"]
--> ["15",null,"7"]
--> ["29",null,"8"]
--> ["28",null,"9"]
--> ["35",null,"10"]
--> ["36",null,"11"]

-- case: three windows trade places
SELECT *, monotonically_increasing_id() FROM (SELECT id, row_number() OVER (PARTITION BY id % 2, id % 3 ORDER BY id), sum(id) OVER (PARTITION BY id % 2), max(id) OVER (ORDER BY -id) FROM range(7));
--> columns ["id bigint","row_number() OVER (PARTITION BY (id % 2), (id % 3) ORDER BY id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) int","sum(id) OVER (PARTITION BY (id % 2) ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) bigint","max(id) OVER (ORDER BY (- id) ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) bigint","monotonically_increasing_id() bigint"]
--> ["0","1","12","6","0"]
--> ["6","2","12","6","1"]
--> ["4","1","12","6","2"]
--> ["2","1","12","6","3"]
--> ["3","1","9","6","4"]
--> ["1","1","9","6","5"]
--> ["5","1","9","6","6"]

-- case: ties among NULL keys under a bounded row number
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM (SELECT id, row_number() OVER (PARTITION BY id % 2 ORDER BY IF(id % 3 = 0, NULL, 1)) r FROM range(0,14,1,3)) WHERE r <= 4);
--> columns ["id bigint","r int","monotonically_increasing_id() bigint"]
--> ["0","1","0"]
--> ["6","2","1"]
--> ["12","3","2"]
--> ["2","4","3"]
--> ["3","1","4"]
--> ["9","2","5"]
--> ["1","3","6"]
--> ["5","4","7"]

-- case: a limit over a ranking is a top-K
SELECT *, monotonically_increasing_id() FROM (SELECT id, dense_rank() OVER (ORDER BY id % 3) FROM range(0,12,1,1) LIMIT 3);
--> columns ["id bigint","DENSE_RANK() OVER (ORDER BY (id % 3) ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) int","monotonically_increasing_id() bigint"]
--> ["3","1","0"]
--> ["6","1","1"]
--> ["0","1","2"]

-- case: PIVOT of numbers
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM (SELECT id % 3 a, id % 2 b, id FROM range(9)) PIVOT (sum(id) FOR b IN (0, 1)));
--> columns ["a bigint","0 bigint","1 bigint","monotonically_increasing_id() bigint"]
--> ["0","6","3","0"]
--> ["1","4","8","1"]
--> ["2","10","5","2"]

-- case: PIVOT of text
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM (SELECT id % 3 a, id % 2 b, string(id) s FROM range(9)) PIVOT (max(s) FOR b IN (0, 1)));
--> columns ["a bigint","0 string","1 string","monotonically_increasing_id() bigint"]
--> ["0","6","3","0"]
--> ["1","4","7","1"]
--> ["2","8","5","2"]

-- case: DISTINCT arguments over one slice
SELECT *, monotonically_increasing_id() FROM (SELECT k, count(DISTINCT id) FROM (SELECT id, nullif(id % 4, 1) k FROM range(0,9,1,1)) GROUP BY k);
--> columns ["k bigint","count(DISTINCT id) bigint","monotonically_increasing_id() bigint"]
--> ["0","3","0"]
--> ["2","2","1"]
--> ["3","2","2"]
--> [null,"2","3"]

-- case: a DISTINCT call with a filter
SELECT *, monotonically_increasing_id() FROM (SELECT nullif(id % 4, 1) k, sum(DISTINCT id % 3) FILTER (WHERE id > 2) FROM range(19) GROUP BY 1);
--> columns ["k bigint","sum(DISTINCT (id % 3)) FILTER (WHERE (id > 2)) bigint","monotonically_increasing_id() bigint"]
--> ["0","3","0"]
--> [null,"3","1"]
--> ["3","3","2"]
--> ["2","3","3"]

-- case: IN runs after the other conjuncts
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(6) WHERE rand(1) < 0.8 AND id IN (SELECT id FROM range(2, 9)) AND id > 2);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["3","8589934592"]
--> ["4","8589934593"]
--> ["5","8589934594"]

-- case: a correlated comparison is an inner join
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(0,40,1,3) a WHERE id < (SELECT max(b.id) FROM range(4) b WHERE b.id % 3 = a.id));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]

-- case: a lateral select list over local rows
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM VALUES (1),(2),(3) a(x), LATERAL (SELECT x + 1 y));
--> columns ["x int","y int","monotonically_increasing_id() bigint"]
--> ["1","2","0"]
--> ["2","3","1"]
--> ["3","4","2"]

-- case: an arm that is empty after a shuffle
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM (SELECT /*+ REPARTITION(3) */ * FROM range(4) WHERE id > 9) UNION ALL SELECT * FROM range(2));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","8589934592"]

-- case: a join with a side that turns out empty
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM VALUES (1L),(2L),(3L) a(x) LEFT JOIN (SELECT DISTINCT id % 2 y FROM range(4) WHERE id > 9) ON x = y);
--> columns ["x bigint","y bigint","monotonically_increasing_id() bigint"]
--> ["1",null,"0"]
--> ["2",null,"1"]
--> ["3",null,"2"]

-- case: NOT IN over a NULL empties its arm
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(0,4,1,3) a WHERE id NOT IN (SELECT IF(id = 1, NULL, id) FROM range(3)) UNION ALL SELECT * FROM range(2));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","8589934592"]

-- case: a chain of joins keeps streaming one side
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(0,6,1,3) a JOIN range(0,9,1,2) b ON a.id = b.id JOIN (SELECT id % 3 k, count(*) FROM range(30) GROUP BY 1) c ON k = a.id);
--> columns ["id bigint","id bigint","k bigint","count(1) bigint","monotonically_increasing_id() bigint"]
--> ["0","0","0","10","0"]
--> ["1","1","1","10","1"]
--> ["2","2","2","10","2"]

-- case: joins are reordered by their conditions
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(0,3,1,3) a, range(0,4,1,2) b, range(0,20,1,4) c WHERE a.id = c.id % 3 AND b.id = c.id);
--> columns ["id bigint","id bigint","id bigint","monotonically_increasing_id() bigint"]
--> ["0","0","0","0"]
--> ["1","1","1","1"]
--> ["2","2","2","2"]
--> ["0","3","3","3"]

-- case: only the fields that are read are shuffled
SELECT *, monotonically_increasing_id() FROM (SELECT s.a FROM (SELECT /*+ REPARTITION(3) */ named_struct('a', id, 'b', string(id)) s FROM range(0,7,1,1)));
--> columns ["a bigint","monotonically_increasing_id() bigint"]
--> ["3","0"]
--> ["6","1"]
--> ["1","2"]
--> ["0","8589934592"]
--> ["2","8589934593"]
--> ["5","17179869184"]
--> ["4","17179869185"]

-- case: a comparison moves into constant branches
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM (SELECT id, IF(id > 2, 1, 2) k FROM range(4)) WHERE k = 3 UNION ALL SELECT id, 1 FROM range(2));
--> columns ["id bigint","k int","monotonically_increasing_id() bigint"]
--> ["0","1","0"]
--> ["1","1","8589934592"]

-- case: two equalities contradict each other
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(4) WHERE id = 1 AND id = 2 UNION ALL SELECT id FROM range(2));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","8589934592"]

-- case: a NULL conjunct is false
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(4) WHERE id > 1 AND NULL UNION ALL SELECT id FROM range(2));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","8589934592"]

-- case: a conjunct contradicts another
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(4) WHERE id > 1 AND NOT id > 1 UNION ALL SELECT id FROM range(2));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","8589934592"]

-- case: a constant lies outside the type of a column
SELECT *, monotonically_increasing_id() FROM (SELECT * FROM range(4) WHERE int(id % 2) > 9999999999 UNION ALL SELECT id FROM range(2));
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["1","8589934592"]

-- case: decode draws for each test
SELECT *, monotonically_increasing_id() FROM (SELECT id, decode(monotonically_increasing_id(), 0, 'a', 1, 'b', 'c'), nvl2(rand(1), rand(2), 0) FROM range(0,4,1,1));
--> columns ["id bigint","decode(monotonically_increasing_id(), 0, a, 1, b, c) string","nvl2(rand(1), rand(2), 0) double","monotonically_increasing_id() bigint"]
--> ["0","a","0.5311207224659675","0"]
--> ["1","c","0.2861372051669987","1"]
--> ["2","b","0.49443063728956627","2"]
--> ["3","c","0.45537077449713226","3"]

-- case: a cache keeps its hash partitioning
CACHE TABLE c AS SELECT id % 3 k, count(*) n FROM range(7) GROUP BY 1;
SELECT *, monotonically_increasing_id() FROM (SELECT k, sum(n) FROM c GROUP BY k);
--> columns ["k bigint","sum(n) bigint","monotonically_increasing_id() bigint"]
--> ["0","3","42949672960"]
--> ["1","2","592705486848"]
--> ["2","2","1099511627776"]

-- case: a coalesce over a cache
CACHE TABLE c AS SELECT * FROM range(0,7,1,5);
SELECT *, monotonically_increasing_id() FROM (SELECT /*+ COALESCE(2) */ * FROM c);
--> columns ["id bigint","monotonically_increasing_id() bigint"]
--> ["0","0"]
--> ["2","1"]
--> ["3","2"]
--> ["5","3"]
--> ["6","4"]
--> ["1","8589934592"]
--> ["4","8589934593"]
