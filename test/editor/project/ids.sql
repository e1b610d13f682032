SELECT monotonically_increasing_id()
FROM range(4);

SELECT id,
       monotonically_increasing_id() AS row_id,
       uuid(42) AS key
FROM range(8);
