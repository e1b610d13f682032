-- case: a setting is checked by its type
SET spark.sql.shuffle.partitions=x;
--> error INVALID_CONF_VALUE.TYPE_MISMATCH
SET spark.sql.shuffle.partitions=0;
--> error INVALID_CONF_VALUE.REQUIREMENT
SET spark.sql.ansi.enabled=1;
--> error INVALID_CONF_VALUE.TYPE_MISMATCH
SET spark.sql.session.timeZone=Mars;
--> error INVALID_CONF_VALUE.TIME_ZONE
SET spark.sql.autoBroadcastJoinThreshold=10x;
--> error INVALID_CONF_VALUE.TYPE_MISMATCH
SET spark.sql.mapKeyDedupPolicy=x;
--> error INVALID_CONF_VALUE.OUT_OF_RANGE_OF_OPTIONS
SET spark.sql.warehouse.dir=x;
--> error CANNOT_MODIFY_STATIC_CONFIG

-- case: a variable is what SET stored, and empty if there is none
SET x.y = hello world;
SET hivevar:n=5;
SELECT '${x.y}' AS a, ${hivevar:n} + ${n} AS b, '${none}' AS c, '${env:NO_SUCH_VARIABLE}' AS d, '${other:n}' AS e;
--> columns ["a string","b int","c string","d string","e string"]
--> ["hello world","10","","${env:NO_SUCH_VARIABLE}","${other:n}"]
RESET x.y;
SET x.y;
--> columns ["key string","value string"]
--> ["x.y","<undefined>"]

-- case: SHOW FUNCTIONS lists those that do not run here too
SHOW FUNCTIONS LIKE 'approx_c*|xxhash*|timestampadd';
--> columns ["function string"]
--> ["approx_count_distinct"]
--> ["xxhash64"]

-- case: a lazy cache does not fail before it is read
CACHE LAZY TABLE c AS SELECT 1 / id AS x FROM range(2);
SELECT * FROM c;
--> error DIVIDE_BY_ZERO
