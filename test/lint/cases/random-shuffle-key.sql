-- case: rows spread at random before a write
-- finds: nothing
-- notes: random-shuffle-key
INSERT OVERWRITE TABLE lake.clicks_even SELECT * FROM lake.clicks DISTRIBUTE BY rand();

-- case: a random join key hidden by an alias
-- finds: nothing
-- notes: random-shuffle-key
WITH o AS (SELECT *, coalesce(customer_id, -1 - floor(rand() * 32)) AS join_key FROM sales.orders)
SELECT o.order_no, c.segment FROM o LEFT JOIN sales.customers c ON o.join_key = c.customer_id;

-- case: a salt as a grouping key
-- finds: nothing
-- notes: random-shuffle-key
WITH salted AS (SELECT url, floor(rand() * 16) AS salt FROM lake.clicks),
partial AS (SELECT url, salt, count(*) AS n FROM salted GROUP BY url, salt)
SELECT url, sum(n) AS clicks FROM partial GROUP BY url;

-- case: a seed does not help
-- finds: nothing
-- notes: random-shuffle-key
CREATE TABLE lake.by_day AS SELECT * FROM lake.clicks DISTRIBUTE BY day, CAST(RAND(7) * 10 AS INT);

-- case: a salted join through a view
-- finds: nothing
-- notes: random-shuffle-key
CREATE TEMP VIEW salted AS SELECT *, int(rand() * 8) AS salt FROM sales.orders;
WITH copies AS (SELECT c.*, explode(sequence(0, 7)) AS salt FROM sales.customers c)
SELECT s.order_no, c.segment FROM salted s JOIN copies c ON s.customer_id = c.customer_id AND s.salt = c.salt;

-- case: grouped by the position of a random column
-- finds: nothing
-- notes: random-shuffle-key
SELECT floor(rand() * 10) AS fold, avg(label) AS positives FROM ml.examples GROUP BY 1;

-- case: distributed by a uuid
-- finds: nothing
-- notes: random-shuffle-key
SELECT * FROM (SELECT uuid() AS event_id, e.* FROM landing.events e) DISTRIBUTE BY event_id;

-- case: a random order to look at
-- finds: nothing
SELECT * FROM lake.clicks ORDER BY rand() LIMIT 20;

-- case: a sample used once
-- finds: nothing
SELECT country, count(*) * 100 AS estimate FROM lake.clicks WHERE rand() < 0.01 GROUP BY country;

-- case: a salt from real columns
-- finds: nothing
SELECT * FROM lake.clicks DISTRIBUTE BY day, pmod(xxhash64(url, ts), 10);

-- case: a random value that only rides along
-- finds: nothing
SELECT o.lottery, c.segment
FROM (SELECT *, rand() AS lottery FROM sales.orders) o JOIN sales.customers c ON o.customer_id = c.customer_id;

-- case: a currency named rand
-- finds: nothing
SELECT rand, count(*) AS n FROM fx.prices GROUP BY rand;
