-- case: stored types, a column of NULLs and an early date
CREATE OR REPLACE TEMP VIEW v USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> columns ["i int","f float","d decimal(5,2)","day date","b binary","nothing int","s struct<a:bigint,l:array<bigint>>","ls array<struct<x:bigint>>"]
--> ["1","1.1","1.25","2024-01-02","hi",null,"{1, [1, 2]}","[{1}, null]"]
--> [null,"2.0",null,null,null,null,null,null]
--> ["-300",null,"-999.99","1500-01-01","",null,"{null, []}","[]"]

-- case: declared types may be wider
CREATE OR REPLACE TEMP VIEW v (i DOUBLE, f DOUBLE, d DECIMAL(20, 4), day TIMESTAMP_NTZ, b STRING) USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> columns ["i double","f double","d decimal(20,4)","day timestamp_ntz","b string"]
--> ["1.0","1.100000023841858","1.2500","2024-01-02 00:00:00","hi"]
--> [null,"2.0",null,null,null]
--> ["-300.0",null,"-999.9900","1500-01-01 00:00:00",""]
CREATE OR REPLACE TEMP VIEW v (i DECIMAL(12, 2)) USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> columns ["i decimal(12,2)"]
--> ["1.00"]
--> [null]
--> ["-300.00"]
CREATE OR REPLACE TEMP VIEW v (i TINYINT) USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> columns ["i tinyint"]
--> ["1"]
--> [null]
--> ["-44"]

-- case: but not narrower or of another kind
CREATE OR REPLACE TEMP VIEW v (d DECIMAL(4, 2)) USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> error FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH
CREATE OR REPLACE TEMP VIEW v (d DOUBLE) USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> error FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH
CREATE OR REPLACE TEMP VIEW v (i STRING) USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> error FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH
CREATE OR REPLACE TEMP VIEW v (i FLOAT) USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> error FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH

-- case: nested fields go by name
CREATE OR REPLACE TEMP VIEW v (s STRUCT<L: ARRAY<BIGINT>, absent: INT>, ls ARRAY<STRUCT<x: BIGINT, y: INT>>) USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> columns ["s struct<L:array<bigint>,absent:int>","ls array<struct<x:bigint,y:int>>"]
--> ["{[1, 2], null}","[{1, null}, null]"]
--> [null,null]
--> ["{[], null}","[]"]
CREATE OR REPLACE TEMP VIEW v (s STRUCT<absent: INT>, ls ARRAY<STRUCT<y: INT>>) USING parquet OPTIONS (path 'data/parquet/arrow-widening.parquet');
SELECT * FROM v;
--> columns ["s struct<absent:int>","ls array<struct<y:int>>"]
--> ["{null}","[{null}, null]"]
--> [null,null]
--> ["{null}","[]"]

-- case: statistics never change an answer
SELECT count(*), min(id) FROM parquet.`data/parquet/arrow-row-groups.parquet` WHERE id >= 899 OR id IN (0, 300);
--> columns ["count(1) bigint","min(id) bigint"]
--> ["103","0"]
SELECT count(*) FROM parquet.`data/parquet/arrow-row-groups.parquet` WHERE bucket > 'b1' AND NOT id < 500;
--> columns ["count(1) bigint"]
--> ["144"]
SELECT d FROM parquet.`data/parquet/arrow-widening.parquet` WHERE d <= -999.99 AND day < DATE '1600-01-01';
--> columns ["d decimal(5,2)"]
--> ["-999.99"]
