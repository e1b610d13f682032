-- Ids jump at each partition.
SELECT monotonically_increasing_id()
FROM range(4);

-- So a small id is in the first one.
SELECT count(*) FROM (
  SELECT monotonically_increasing_id() AS row_id
  FROM range(1000000)
)
WHERE row_id < 1000000;

SELECT id,
       monotonically_increasing_id() AS row_id,
       uuid(42) AS key
FROM range(8);
