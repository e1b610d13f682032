-- A mistake for `sparkish lint` to find: an id is no row number. Over data/users, this gives 3 rows.
SELECT *
FROM (SELECT name, monotonically_increasing_id() AS row_id FROM users)
WHERE row_id < 5;
