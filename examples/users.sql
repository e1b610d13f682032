-- Two CSV files become two partitions, and each partition numbers its own rows.
CREATE TEMP VIEW users USING csv OPTIONS (path 'data/users', header true, inferSchema true);

SELECT
  monotonically_increasing_id() AS id,
  name,
  uuid(12345) AS uuid,
  spark_partition_id() AS partition
FROM users;
