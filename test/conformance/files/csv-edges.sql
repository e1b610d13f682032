-- case: stray and unclosed quotes
CREATE OR REPLACE TEMP VIEW v (a STRING, b STRING) USING csv OPTIONS (path 'data/csv/stray-quotes.csv', nullValue 'NA');
SELECT * FROM v;
--> columns ["a string","b string"]
--> ["\"a\"b","c"]
--> ["a","c"]
--> [" \"a\"","c"]
--> ["\"a\"\"b\"","c"]
--> ["a,b",null]
--> ["\"",null]
--> ["a\\","c"]
--> ["a\\b","c"]
--> ["a\"\\b",null]
--> ["",null]
--> ["\"\""," "]
CREATE OR REPLACE TEMP VIEW v (a STRING, b STRING) USING csv OPTIONS (path 'data/csv/stray-quotes.csv', escape '"', ignoreLeadingWhiteSpace true);
SELECT * FROM v;
--> columns ["a string","b string"]
--> ["\"a\"b","c"]
--> ["a","c"]
--> ["a","c"]
--> ["a\"b","c"]
--> ["a,b",null]
--> ["\"",null]
--> ["a\\\\","c"]
--> ["a\\b","c"]
--> ["\"a\"\\b",null]
--> [null,null]
--> ["\""," "]
CREATE OR REPLACE TEMP VIEW v (a STRING, b STRING) USING csv OPTIONS (path 'data/csv/stray-quotes.csv', quote '');
SELECT * FROM v;
--> columns ["a string","b string"]
--> ["\"a\"b","c"]
--> ["\"a\" ","c"]
--> [" \"a\"","c"]
--> ["\"a\"\"b\"","c"]
--> ["\"a","b"]
--> ["\"",null]
--> ["\"a\\\\\"","c"]
--> ["\"a\\b\"","c"]
--> ["\"a\"\\b",null]
--> ["\"\"",null]
--> ["\"\"\"\"","\" \""]

-- case: a stray quote can run to the next quote
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/quotes.csv', unescapedQuoteHandling 'STOP_AT_CLOSING_QUOTE');
SELECT * FROM v;
--> columns ["_c0 string","_c1 string"]
--> ["id","text"]
--> ["1","a, b"]
--> ["2","say \"hi\""]
--> ["3","say \"\"hi\"\""]
--> ["4","5\" nail"]
--> ["5","one \"\"two\""]

-- case: values that only look like a type
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/lookalikes.csv', header true, inferSchema true);
SELECT * EXCEPT (clock), hour(clock) FROM v;
--> columns ["plus int","suffix double","hex string","month timestamp","loose timestamp","ts_then_date timestamp","int_then_date string","huge double","grouped string","upper boolean","dot decimal(1,0)","year timestamp","inf double","padded_date timestamp","hour(clock) int"]
--> ["1","1.0","0x1","2024-03-01 00:00:00","2024-03-05 00:00:00","2024-01-01 10:00:00","1","1.0E39","1,000","true","1","2024-01-01 00:00:00","Infinity","2024-01-01 00:00:00","12"]
--> ["2","2.0","0x2","2024-04-01 00:00:00","2024-03-06 00:00:00","2024-01-02 00:00:00","2024-01-01","1.0","2,000","false","2","2025-01-01 00:00:00","-Infinity","2024-01-02 00:00:00","13"]

-- case: without preferDate a date is a timestamp
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/plants.csv', header true, inferSchema true, preferDate false);
SELECT * FROM v;
--> columns ["id int","name string","height double","planted timestamp"]
--> ["1","fern","0.4","2021-04-01 00:00:00"]
--> ["2","oak","12.5","1998-10-17 00:00:00"]
--> ["3","moss",null,"2023-01-09 00:00:00"]

-- case: formats take part in inference
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/european.csv', header true, inferSchema true, dateFormat 'dd/MM/yyyy', timestampFormat "dd.MM.yyyy HH'h'mm", timeZone 'Asia/Tokyo');
SELECT * FROM v;
--> columns ["day date","at timestamp"]
--> ["2024-03-05","2024-03-05 08:30:00"]
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/times.csv', header true, inferSchema true, dateFormat 'MM/dd/yyyy');
SELECT * FROM v;
--> columns ["d timestamp","ts timestamp","zoned timestamp","both timestamp","flag boolean","notflag string","us date"]
--> ["2024-02-29 00:00:00","2024-02-29 13:45:00","2024-02-29 11:45:00","2024-01-01 00:00:00","true","true","2024-02-29"]
--> ["1999-12-31 00:00:00","1999-12-31 23:59:59.123456","1999-12-31 23:59:59","2024-01-01 06:00:00","false","1","1999-12-31"]

-- case: declared types are read more strictly than by CAST
CREATE OR REPLACE TEMP VIEW v (a INT, b TINYINT, c BIGINT, d BOOLEAN, e DECIMAL(6, 2), f FLOAT, g DATE, h TIMESTAMP_NTZ) USING csv OPTIONS (path 'data/csv/strict-values.csv');
SELECT * FROM v;
--> columns ["a int","b tinyint","c bigint","d boolean","e decimal(6,2)","f float","g date","h timestamp_ntz"]
--> ["1",null,null,null,"1234.57",null,null,null]
--> ["7",null,null,"true","100.00","1.5","2024-02-03","2024-01-01 10:00:00"]

-- case: words for NaN, infinity and empty text
CREATE OR REPLACE TEMP VIEW v (s STRING, n DOUBLE) USING csv OPTIONS (path 'data/csv/nulls.csv', header true, nanValue 'NA', positiveInf '4', emptyValue '-');
SELECT * FROM v;
--> columns ["s string","n double"]
--> ["NA","NaN"]
--> [null,null]
--> ["-",null]
--> ["NA","Infinity"]
--> ["null","5.0"]

-- case: a repeated header is ignored by inference but read as a row
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/repeated-header.csv', header true, inferSchema true);
SELECT * FROM v;
--> columns ["id int","n int"]
--> ["1","2"]
--> [null,null]
--> ["3","4"]

-- case: the largest file names the columns
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/uneven', header true, inferSchema true);
SELECT * FROM v;
--> columns ["p string","q double"]
--> ["10","20.5"]
--> ["30","40.0"]
--> ["1",null]

-- case: UTF-16 needs multiLine
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/utf16.csv', header true, encoding 'UTF-16', multiLine true);
SELECT * FROM v;
--> columns ["id string","town string"]
--> ["1","Málaga"]
--> ["2","Tromsø\nNord"]
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/utf16.csv', encoding 'UTF-16LE', multiLine true, header true);
SELECT * FROM v;
--> columns ["id string","town string"]
--> ["1","Málaga"]
--> ["2","Tromsø\nNord"]
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/utf16.csv', encoding 'UTF-16');
SELECT hex(_c0) FROM v;
--> columns ["hex(_c0) string"]
--> ["6964"]
--> ["EFBFBD"]
--> ["31"]
--> ["EFBFBD"]
--> ["32"]
--> ["EFBFBD"]
--> ["4E6F726422EFBFBD"]
--> ["EFBFBD"]
--> ["EFBFBD"]

-- case: bytes that are not UTF-8 are replaced
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/latin1.csv', header true);
SELECT * FROM v;
--> columns ["name string","town string"]
--> ["Zo�","M�laga"]
--> ["Bj�rn","Troms�"]

-- case: other charsets need a setting
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/cp1252.csv', encoding 'windows-1252');
--> error INVALID_PARAMETER_VALUE.CHARSET
SET spark.sql.legacy.javaCharsets = true;
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/cp1252.csv', header true, encoding 'windows-1252');
SELECT * FROM v;
--> columns ["id string","price string"]
--> ["1","5 €"]

-- case: a separator of two characters, and another line end
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/long-separator.csv', header true, sep '||');
SELECT * FROM v;
--> columns ["a string","b string","c string"]
--> ["1","x||y",null]
--> ["2","p|q","3"]
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/records.csv', lineSep ';');
SELECT * FROM v;
--> columns ["_c0 string","_c1 string"]
--> ["1","a"]
--> ["2","b\nc"]
--> ["3","d"]

-- case: multiLine keeps lines of spaces and judges whole records
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/multiline-blanks.csv', header true, multiLine true, comment '#');
SELECT * FROM v;
--> columns ["id string","note string"]
--> ["1","a\n\n# b"]
--> ["  ",null]
--> ["2","x"]
--> ["3",null]
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/multiline-blanks.csv', header true, multiLine true, comment '#', mode 'DROPMALFORMED');
SELECT id FROM v;
--> columns ["id string"]
--> ["1"]

-- case: a filter that reaches the reader spares a malformed row
CREATE OR REPLACE TEMP VIEW v (a INT, b STRING, c INT) USING csv OPTIONS (path 'data/csv/ragged.csv', header true, mode 'FAILFAST');
SELECT b, c FROM v WHERE b = 'x';
--> columns ["b string","c int"]
--> ["x","10"]

-- case: the corrupt column can be renamed, and sees only what is read
CREATE OR REPLACE TEMP VIEW v (a INT, bad STRING, b STRING, c INT) USING csv OPTIONS (path 'data/csv/ragged.csv', header true, columnNameOfCorruptRecord 'bad');
SELECT * FROM v;
--> columns ["a int","bad string","b string","c int"]
--> ["1",null,"x","10"]
--> ["2","2,y","y",null]
--> ["3","3,z,30,extra","z","30"]
--> [null,"four,w,40","w","40"]
--> ["5",null,"v","50"]
SELECT a, bad FROM v;
--> columns ["a int","bad string"]
--> ["1",null]
--> ["2",null]
--> ["3",null]
--> [null,"four,w,40"]
--> ["5",null]
SELECT count(*) FROM v WHERE bad IS NOT NULL;
--> error UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN

-- case: enforceSchema false checks the header
CREATE OR REPLACE TEMP VIEW v (x INT, b STRING, c INT) USING csv OPTIONS (path 'data/csv/ragged.csv', header true, enforceSchema false);
SELECT * FROM v;
--> error _LEGACY_ERROR_TEMP_3241
SELECT b FROM v;
--> columns ["b string"]
--> ["x"]
--> ["y"]
--> ["z"]
--> ["w"]
--> ["v"]

-- case: an empty file has no columns
SELECT count(*) FROM csv.`data/csv/empty.csv`;
--> columns ["count(1) bigint"]
--> ["0"]
SELECT * FROM csv.`data/csv/months/_notes.csv`;
--> error UNABLE_TO_INFER_SCHEMA

-- case: invalid options
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/plants.csv', header 'yes');
--> error _LEGACY_ERROR_TEMP_2147
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/csv/plants.csv', quote 'ab');
--> error _LEGACY_ERROR_TEMP_2145
CREATE OR REPLACE TEMP VIEW v (a ARRAY<INT>) USING csv OPTIONS (path 'data/csv/plants.csv');
--> error UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE
CREATE TEMP VIEW w USING sheets OPTIONS (path 'data/csv/plants.csv');
--> error DATA_SOURCE_NOT_FOUND

-- case: names are escaped in URIs
SELECT substring_index(input_file_name(), '/', -2) AS uri, _metadata.file_name, substring_index(_metadata.file_path, '/', -2) AS path, left(input_file_name(), 8) AS a, left(_metadata.file_path, 6) = 'file:/' AND left(_metadata.file_path, 7) <> 'file://' AS b FROM csv.`data/csv/with space`;
--> columns ["uri string","file_name string","path string","a string","b boolean"]
--> ["with%20space/café%20%231.csv","café%20%231.csv","with%20space/café%20%231.csv","file:///","true"]

-- case: partition values of mixed types
SELECT * FROM csv.`data/partitioned/mixed` ORDER BY _c0;
--> columns ["_c0 string","k string","t timestamp","n string"]
--> ["1","1","2024-01-01 10:00:00","1.5"]
--> ["22","x","2024-01-02 00:00:00","3000000000"]
CREATE OR REPLACE TEMP VIEW v (year STRING, id INT, km DOUBLE) USING csv OPTIONS (path 'data/partitioned/trips');
SELECT * FROM v ORDER BY id;
--> columns ["id int","km double","year string","city string"]
--> ["1","4.5","2023","Bonn"]
--> ["2","10.0","2023","Bonn"]
--> ["3","7.25","2024","Bonn"]
--> ["4","1.0","2024","Den Haag/Zuid"]
--> ["5","120.75","2024",null]
CREATE OR REPLACE TEMP VIEW v (a INT, k INT) USING csv OPTIONS (path 'data/partitioned/mixed');
--> error INVALID_PARTITION_VALUE

-- case: a folder wins over a column of its name
SELECT * FROM json.`data/partitioned/overlap`;
--> columns ["id int","v string"]
--> ["9","a"]

-- case: folders with different keys
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/partitioned/conflict');
--> error CONFLICTING_PARTITION_COLUMN_NAMES
CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path 'data/partitioned/conflict', recursiveFileLookup true);
SELECT * FROM v ORDER BY 1;
--> columns ["_c0 string"]
--> ["1"]
--> ["2"]

-- case: a filter on _metadata prunes files
SELECT value, monotonically_increasing_id() AS rid FROM text.`data/splits/three` WHERE _metadata.file_size < 25;
--> columns ["value string","rid bigint"]
--> ["c0.......","0"]
--> ["c1.......","1"]
--> ["a0.......","8589934592"]
