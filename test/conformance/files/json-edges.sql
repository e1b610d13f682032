-- case: lines that are not objects
CREATE OR REPLACE TEMP VIEW v USING json OPTIONS (path 'data/json/odd-roots.json');
SELECT * FROM v;
--> columns ["_corrupt_record string","a bigint"]
--> [null,"1"]
--> ["5",null]
--> ["null",null]
--> ["[1]",null]
--> ["[{\"a\":2},null]",null]
--> ["\"x\"",null]
--> [null,"3"]
--> [null,"5"]
--> [null,null]
CREATE OR REPLACE TEMP VIEW v USING json OPTIONS (path 'data/json/odd-roots.json', mode 'DROPMALFORMED');
SELECT * FROM v;
--> columns ["a bigint"]
--> ["1"]
--> ["3"]
--> ["5"]
--> [null]
SELECT count(*) FROM v;
--> columns ["count(1) bigint"]
--> ["4"]
SELECT count(*) FROM json.`data/json/odd-roots.json`;
--> columns ["count(1) bigint"]
--> ["9"]

-- case: empty objects, empty strings and non-numbers
CREATE OR REPLACE TEMP VIEW v USING json OPTIONS (path 'data/json/odd-values.json');
SELECT * FROM v;
--> columns ["exp double","ll array<array<bigint>>","mix bigint","n string","nan string","neg bigint","s string","t string","u string"]
--> ["100.0","[[], [1]]",null,null,"NaN","0","","2024-01-01 10:00:00","😀"]
--> [null,"[null]","1",null,"NaN",null,null,"2024-01-02",null]
CREATE OR REPLACE TEMP VIEW v USING json OPTIONS (path 'data/json/odd-values.json', dropFieldIfAllNull true, inferTimestamp true);
SELECT * FROM v;
--> columns ["exp double","ll array<array<bigint>>","mix bigint","nan string","neg bigint","t timestamp","u string"]
--> ["100.0","[[], [1]]",null,"NaN","0","2024-01-01 10:00:00","😀"]
--> [null,"[null]","1","NaN",null,"2024-01-02 00:00:00",null]

-- case: a struct survives a bad field, and an array or map does not
CREATE OR REPLACE TEMP VIEW v (id INT, s STRUCT<a: INT, b: INT>, l ARRAY<INT>, m MAP<STRING, INT>, ls ARRAY<STRUCT<a: INT>>, z INT) USING json OPTIONS (path 'data/json/partial.json');
SELECT * FROM v;
--> columns ["id int","s struct<a:int,b:int>","l array<int>","m map<string,int>","ls array<struct<a:int>>","z int"]
--> ["1","{null, 2}",null,null,"[{null}, {2}]","9"]
--> ["2",null,null,null,null,"8"]
--> [null,null,null,null,null,null]

-- case: only the fields that are read are judged
CREATE OR REPLACE TEMP VIEW v (id INT, s STRUCT<a: INT, b: INT>, z INT) USING json OPTIONS (path 'data/json/partial.json', mode 'DROPMALFORMED');
SELECT id FROM v;
--> columns ["id int"]
--> ["1"]
--> ["2"]
SELECT id, s FROM v;
--> columns ["id int","s struct<a:int,b:int>"]

-- case: names that repeat
SELECT * FROM json.`data/json/case.json`;
--> error COLUMN_ALREADY_EXISTS
SELECT * FROM json.`data/json/twice.json`;
--> error COLUMN_ALREADY_EXISTS
CREATE OR REPLACE TEMP VIEW v (a INT) USING json OPTIONS (path 'data/json/twice.json');
SELECT * FROM v;
--> columns ["a int"]
--> ["2"]

-- case: a byte order mark, and UTF-16
SELECT * FROM json.`data/json/bom.json`;
--> columns ["a bigint"]
--> ["1"]
--> ["2"]
CREATE OR REPLACE TEMP VIEW v USING json OPTIONS (path 'data/json/utf16.json', multiLine true);
SELECT * FROM v;
--> columns ["a string","b double"]
--> ["é","1.5"]
--> ["ü",null]

-- case: multiLine reads only the first value
CREATE OR REPLACE TEMP VIEW v (a INT, b STRING) USING json OPTIONS (path 'data/json/pretty.json', multiLine true);
SELECT * FROM v;
--> columns ["a int","b string"]
--> ["1","{ \"x\": 1.50 }"]
CREATE OR REPLACE TEMP VIEW v (a INT) USING json OPTIONS (path 'data/json/pretty.json');
SELECT * FROM v;
--> columns ["a int"]
--> [null]
--> [null]
--> [null]
--> [null]
--> [null]
--> [null]
--> [null]

-- case: FAILFAST stops inference
CREATE OR REPLACE TEMP VIEW v USING json OPTIONS (path 'data/json/corrupt.json', mode 'FAILFAST');
--> error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION
CREATE OR REPLACE TEMP VIEW v USING json OPTIONS (path 'data/json/odd-roots.json', mode 'FAILFAST');
--> error INVALID_JSON_RECORD_TYPE

-- case: a filter reaches the reader only where its field is present
SELECT id FROM json.`data/json/birds.json` WHERE monotonically_increasing_id() % 2 = 1 AND grams > 100;
--> columns ["id bigint"]
--> ["3"]

-- case: fields can survive a syntax error within another
CREATE TEMP VIEW v (a INT, s STRUCT<x: INT>, l ARRAY<INT>, t STRING) USING json OPTIONS (path 'data/json/syntax-errors.json');
SELECT * FROM v;
--> columns ["a int","s struct<x:int>","l array<int>","t string"]
--> ["1",null,null,"hi"]
--> [null,null,null,null]
--> ["3",null,null,null]
--> [null,null,null,null]
--> [null,null,null,null]
--> [null,null,null,null]
--> [null,null,null,null]
--> ["8",null,null,null]
--> [null,null,null,null]
