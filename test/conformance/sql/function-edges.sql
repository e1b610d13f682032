-- case: a boolean beside a literal one or zero is named as a test of it with ANSI off
SET spark.sql.ansi.enabled=false;
SELECT b = 1, 0L = b, b <=> 1.0, b <=> 0D, b = 2, b = CAST(1 AS INT), b = id FROM (SELECT id, id = 1 AS b FROM range(2));
--> columns ["b boolean","(NOT b) boolean","((b IS NOT NULL) AND b) boolean","((b IS NOT NULL) AND (NOT b)) boolean","(b = 2) boolean","(b = CAST(1 AS INT)) boolean","(b = id) boolean"]
--> ["false","true","false","true","false","false","true"]
--> ["true","false","true","false","false","true","true"]

-- case: a map from JSON is named entries
SELECT from_json('{"a":1}', 'MAP<STRING,INT>'), map_keys(from_json('{"a":1}', 'MAP<STRING,INT>'));
--> columns ["entries map<string,int>","map_keys(entries) array<string>"]
--> ["{a -> 1}","[a]"]

-- case: soundex and parse_url take only strings
SELECT soundex(12);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT parse_url('http://example.com/?1=a', 'QUERY', 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT try_parse_url(true, 'HOST');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT soundex(NULL) AS a, parse_url(NULL, 'HOST') AS b;
--> columns ["a string","b string"]
--> [null,null]

-- case: a field of an interval literal out of range
SELECT INTERVAL '1 25' DAY TO HOUR;
--> error _LEGACY_ERROR_TEMP_0063
SELECT INTERVAL '1:61' HOUR TO MINUTE;
--> error _LEGACY_ERROR_TEMP_0063
SELECT INTERVAL '1-12' YEAR TO MONTH;
--> error INVALID_INTERVAL_FORMAT.INTERVAL_PARSING

-- case: a bad pattern for a local timestamp is never a change of version
SELECT to_timestamp_ntz('2020', 'YYYY');
--> error INVALID_DATETIME_PATTERN.WITH_SUGGESTION
SELECT to_timestamp_ntz('AM', 'aa');
--> error INVALID_DATETIME_PATTERN.WITH_SUGGESTION
SELECT to_timestamp('AM', 'aa');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

-- case: names of zones in summer and winter
CREATE TEMP VIEW seasons AS VALUES (timestamp_seconds(1516000000)), (timestamp_seconds(1531600000));
SET TIME ZONE 'Pacific/Auckland';
--> columns ["key string","value string"]
--> ["spark.sql.session.timeZone","Pacific/Auckland"]
SELECT date_format(col1, 'z, zzzz') AS name FROM seasons;
--> columns ["name string"]
--> ["NZDT, New Zealand Daylight Time"]
--> ["NZST, New Zealand Standard Time"]
SET TIME ZONE 'Asia/Kathmandu';
--> columns ["key string","value string"]
--> ["spark.sql.session.timeZone","Asia/Kathmandu"]
SELECT date_format(col1, 'z, zzzz') AS name FROM seasons;
--> columns ["name string"]
--> ["NPT, Nepal Time"]
--> ["NPT, Nepal Time"]
