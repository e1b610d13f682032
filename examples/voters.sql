-- Number March's voters, then go on from the highest id for April's.
CREATE TEMP VIEW votes USING csv OPTIONS (path 'data/voters.csv', header true);

CREATE TEMP VIEW march AS
SELECT name, monotonically_increasing_id() AS row_id
FROM (SELECT DISTINCT `VOTER NAME` AS name FROM votes WHERE `DATE` < '2024-04');

SELECT * FROM march ORDER BY row_id DESC;

-- The first id is 0, so without the + 1 March's highest id would be given out again.
SELECT name, monotonically_increasing_id() + (SELECT max(row_id) FROM march) + 1 AS row_id
FROM (SELECT DISTINCT `VOTER NAME` AS name FROM votes WHERE `DATE` >= '2024-04')
ORDER BY row_id;
