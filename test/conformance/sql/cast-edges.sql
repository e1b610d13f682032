-- case: integers are read strictly, but with ANSI mode off a fraction is dropped
SELECT s, try_cast(s AS TINYINT) AS strict FROM VALUES (' 1 '), ('+1'), ('-'), ('1.'), ('.5'), ('1e2'), ('128') AS t(s);
--> columns ["s string","strict tinyint"]
--> [" 1 ","1"]
--> ["+1","1"]
--> ["-",null]
--> ["1.",null]
--> [".5",null]
--> ["1e2",null]
--> ["128",null]
SET spark.sql.ansi.enabled = false;
SELECT s, CAST(s AS TINYINT) AS lenient FROM VALUES (' 1 '), ('-'), ('1.'), ('.5'), ('1e2'), ('128') AS t(s);
--> columns ["s string","lenient tinyint"]
--> [" 1 ","1"]
--> ["-",null]
--> ["1.","1"]
--> [".5","0"]
--> ["1e2",null]
--> ["128",null]

-- case: doubles are read as Java reads them
SELECT s, try_cast(s AS DOUBLE) AS x FROM VALUES ('1d'), ('0x1p3'), ('0x10'), ('nan'), ('-inf'), ('1e400'), ('1e'), ('1_000') AS t(s);
--> columns ["s string","x double"]
--> ["1d","1.0"]
--> ["0x1p3","8.0"]
--> ["0x10",null]
--> ["nan","NaN"]
--> ["-inf","-Infinity"]
--> ["1e400","Infinity"]
--> ["1e",null]
--> ["1_000",null]

-- case: a float is rounded once, not by way of a double
SELECT float('1.00000005960464477539062500001') > 1 AS a, float(9007199791611905L) > 9007199254740992L AS b, float(1.00000005960464477539062500001) > 1 AS c;
--> columns ["a boolean","b boolean","c boolean"]
--> ["true","true","true"]

-- case: timestamps take a zone only after the seconds
SELECT s, try_cast(s AS TIMESTAMP) AS t, try_cast(s AS DATE) AS d FROM VALUES ('2020-1'), ('2020-01-01T'), ('2020-01-01 1:2Z'), ('2020-01-01 1:2:3.'), ('2020-01-01 01:02:03 +1'), ('2020-01-01 01:02:03 PST'), ('2020-01-01 01:02:03 europe/oslo'), ('-0001-01-01'), ('+12345-01-01'), ('20200101') AS t(s);
--> columns ["s string","t timestamp","d date"]
--> ["2020-1","2020-01-01 00:00:00","2020-01-01"]
--> ["2020-01-01T",null,"2020-01-01"]
--> ["2020-01-01 1:2Z",null,"2020-01-01"]
--> ["2020-01-01 1:2:3.","2020-01-01 01:02:03","2020-01-01"]
--> ["2020-01-01 01:02:03 +1","2020-01-01 00:02:03","2020-01-01"]
--> ["2020-01-01 01:02:03 PST","2020-01-01 09:02:03","2020-01-01"]
--> ["2020-01-01 01:02:03 europe/oslo",null,"2020-01-01"]
--> ["-0001-01-01","-0001-01-01 00:00:00","-0001-01-01"]
--> ["+12345-01-01","+12345-01-01 00:00:00","+12345-01-01"]
--> ["20200101",null,null]

-- case: intervals and numbers convert by the last field
SELECT CAST(INTERVAL '1 2:3' DAY TO MINUTE AS INT) AS a, CAST(INTERVAL '-1.5' SECOND AS DECIMAL(3, 0)) AS b, CAST(1.5 AS INTERVAL DAY) AS c, CAST(INTERVAL '1 10' DAY TO HOUR AS INTERVAL DAY) AS d, CAST('-1-2' AS INTERVAL YEAR TO MONTH) AS e;
--> columns ["a int","b decimal(3,0)","c interval day","d interval day","e interval year to month"]
--> ["1563","-2","INTERVAL '1' DAY","INTERVAL '1' DAY","INTERVAL '-1-2' YEAR TO MONTH"]
SET spark.sql.ansi.enabled = false;
SELECT CAST(INTERVAL 1000 DAY AS TINYINT);
--> error CAST_OVERFLOW

-- case: try_cast spares the other elements
SELECT try_cast(array('1', 'x') AS ARRAY<INT>) AS a, try_cast(struct('x', '2') AS STRUCT<a: INT, b: INT>) AS b;
--> columns ["a array<int>","b struct<a:int,b:int>"]
--> ["[1, null]","{null, 2}"]
SELECT try_cast(map('x', 1) AS MAP<INT, INT>);
--> error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

-- case: with ANSI mode off, numbers wrap or saturate and tiny decimals get an exponent
SET spark.sql.ansi.enabled = false;
SELECT CAST(1e19D AS INT) AS a, CAST(1e19D AS TINYINT) AS b, CAST(99999999999999999999.5 AS BIGINT) AS c, CAST(TIMESTAMP'9999-01-01' AS INT) AS d, string(0.00000001) AS e, hex(CAST(258S AS BINARY)) AS f;
--> columns ["a int","b tinyint","c bigint","d int","e string","f string"]
--> ["2147483647","-1","7766279631452241919",null,"1E-8","0102"]
