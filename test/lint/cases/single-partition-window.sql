-- case: dense numbers from an id
-- finds: nothing
-- notes: single-partition-window
SELECT row_number() OVER (ORDER BY monotonically_increasing_id()) AS line_no, * FROM raw.report_lines;

-- case: dense numbers may be paged
-- finds: nothing
-- notes: single-partition-window
WITH a AS (SELECT *, monotonically_increasing_id() AS rid FROM clinic.records),
b AS (SELECT *, row_number() OVER (ORDER BY rid) AS n FROM a)
SELECT * FROM b WHERE n BETWEEN 5000 AND 9999;

-- case: the previous line
-- finds: nothing
-- notes: single-partition-window
SELECT line, LAG(line) OVER (ORDER BY Pos) AS previous FROM (SELECT line, MONOTONICALLY_INCREASING_ID() AS pos FROM raw.log_lines);

-- case: a heading filled downwards, through a view
-- finds: nothing
-- notes: single-partition-window
CREATE TEMP VIEW sheet AS SELECT *, monotonically_increasing_id() AS pos FROM raw.spreadsheet;
SELECT last(heading, true) OVER (ORDER BY pos ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS heading, amount FROM sheet;

-- case: a named window
-- finds: nothing
-- notes: single-partition-window
SELECT amount, sum(amount) OVER w AS running
FROM (SELECT amount, monotonically_increasing_id() AS pos FROM ledger.entries)
WINDOW w AS (ORDER BY pos ROWS UNBOUNDED PRECEDING);

-- case: dense numbers fit an INT
-- finds: nothing
-- notes: single-partition-window
CREATE TABLE graph.vertices AS
SELECT CAST(row_number() OVER (ORDER BY monotonically_increasing_id()) - 1 AS INT) AS vertex_id, account FROM bank.accounts;

-- case: dense numbers go on from the largest key
-- finds: nothing
-- notes: single-partition-window
INSERT INTO dw.dim_site
SELECT (SELECT max(sk) FROM dw.dim_site) + row_number() OVER (ORDER BY s.rid), s.site_code
FROM (SELECT site_code, monotonically_increasing_id() AS rid FROM staging.sites) s;

-- case: the window has a PARTITION BY
-- finds: nothing
SELECT file, lag(line) OVER (PARTITION BY file ORDER BY pos) AS previous
FROM (SELECT *, monotonically_increasing_id() AS pos FROM raw.log_lines);

-- case: the window is ordered by real columns
-- finds: nothing
SELECT monotonically_increasing_id() AS rid, row_number() OVER (ORDER BY price, sku) AS place FROM shop.products;

-- case: a plain ORDER BY is no window
-- finds: nothing
SELECT * FROM (SELECT line, monotonically_increasing_id() AS pos FROM raw.log_lines) ORDER BY pos;

-- case: a stored column with a suggestive name
-- finds: nothing
SELECT row_number() OVER (ORDER BY monotonic_id) AS n FROM legacy.rows;

-- case: the call is commented out
-- finds: nothing
SELECT row_number() OVER (ORDER BY /* monotonically_increasing_id() */ order_no) AS n FROM sales.orders;
