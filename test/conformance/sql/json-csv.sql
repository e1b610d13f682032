-- case: paths with several wildcards
SELECT get_json_object('{"a":[[1,2],[3],[]],"o":[{"k":[1,2]},{"k":[3]},{"k":null},{"z":0}],"n":[null,"s"],"a b":1,"e":{}}', j) AS a
FROM (SELECT /*+ COALESCE(1) */ CASE id WHEN 0 THEN "$.a[*]" WHEN 1 THEN "$.a[*][*]" WHEN 2 THEN "$.a[0][*]" WHEN 3 THEN "$.a[1][*]" WHEN 4 THEN "$.a[*][0]" WHEN 5 THEN "$.o[*].k" WHEN 6 THEN "$.o[*].k[*]" WHEN 7 THEN "$.o[*].k[0]" WHEN 8 THEN "$.o[*].z" WHEN 9 THEN "$.n[0]" WHEN 10 THEN "$.n[*]" WHEN 11 THEN "$.n[1]" WHEN 12 THEN "$.*" WHEN 13 THEN "$.e" WHEN 14 THEN "$.a[9]" WHEN 15 THEN "$..a" WHEN 16 THEN "$.a[-1]" WHEN 17 THEN "$.a." WHEN 18 THEN "$['n'][1]" WHEN 19 THEN "$[0]" WHEN 20 THEN "$.a b" WHEN 21 THEN "$. e" WHEN 22 THEN " $.e" WHEN 23 THEN "$.e " WHEN 24 THEN "$.a [0]" WHEN 25 THEN "$.a[ 0]" WHEN 26 THEN "$.a[0] " END AS j FROM range(27));
--> columns ["a string"]
--> ["[[1,2],[3],[]]"]
--> ["[1,2,3]"]
--> ["[1,2]"]
--> ["[3]"]
--> ["[1,3]"]
--> ["[[1,2],[3]]"]
--> ["[[1,2],[3]]"]
--> ["[1,3]"]
--> ["0"]
--> ["null"]
--> ["[null,\"s\"]"]
--> ["s"]
--> [null]
--> ["{}"]
--> [null]
--> [null]
--> [null]
--> [null]
--> ["s"]
--> [null]
--> ["1"]
--> ["{}"]
--> [null]
--> [null]
--> [null]
--> ["[1,2]"]
--> ["[1,2]"]

-- case: the root of a document
SELECT get_json_object(j, '$') AS a
FROM (SELECT /*+ COALESCE(1) */ CASE id WHEN 0 THEN '"x"' WHEN 1 THEN 'null' WHEN 2 THEN ' 1.50 ' WHEN 3 THEN '12abc' WHEN 4 THEN '[1,]' WHEN 5 THEN 'truex' WHEN 6 THEN 'NaN' WHEN 7 THEN '-0' WHEN 8 THEN '1e999' WHEN 9 THEN '{"a":"\\u00e9\\/"}' WHEN 10 THEN '01' WHEN 11 THEN '[1.]' END AS j FROM range(12));
--> columns ["a string"]
--> ["x"]
--> ["null"]
--> ["1.5"]
--> [null]
--> [null]
--> [null]
--> [null]
--> ["0"]
--> ["\"Infinity\""]
--> ["{\"a\":\"é/\"}"]
--> [null]
--> [null]

-- case: json_tuple
SELECT json_tuple(j, 'a', 'b', k, 'a') FROM VALUES ('{"a":1.50,"b":{"x": [1]},"a":null}', 'b'), ('{"a":"x","a":"y"}', NULL), ('[1]', 'a'), (NULL, 'a'), ('{"a":1,', 'a') AS t(j, k);
--> columns ["c0 string","c1 string","c2 string","c3 string"]
--> ["1.5","{\"x\":[1]}","{\"x\":[1]}","1.5"]
--> ["y",null,null,"y"]
--> [null,null,null,null]
--> [null,null,null,null]
--> [null,null,null,null]
SELECT id, x FROM range(1) LATERAL VIEW json_tuple('{"k":true}', 'k') AS x;
--> columns ["id bigint","x string"]
--> ["0","true"]
SELECT json_tuple('{}', 1);
--> error DATATYPE_MISMATCH.NON_STRING_TYPE
SELECT json_tuple('{}');
--> error WRONG_NUM_ARGS.WITHOUT_SUGGESTION

-- case: from_json with small integers, binary and intervals
SELECT from_json('{"a":200,"b":40000,"c":"aGk=","d":"1-2","e":"19000","f":1.5,"g":"2024-01-01T10:00:00Z","h":"aGk"}', 'a TINYINT, b SMALLINT, c BINARY, d INTERVAL YEAR TO MONTH, e DATE, f TIMESTAMP, g TIMESTAMP_NTZ, h BINARY') AS a;
--> columns ["a struct<a:tinyint,b:smallint,c:binary,d:interval year to month,e:date,f:timestamp,g:timestamp_ntz,h:binary>"]
--> ["{-56, null, hi, INTERVAL '1-2' YEAR TO MONTH, +19000-01-01, null, null, null}"]

-- case: from_json with the wrong root
SELECT struct(from_json(j, 'a INT, _corrupt_record STRING'), from_json(j, 'ARRAY<INT>'), from_json(j, 'MAP<STRING, INT>'), from_json(j, 'ARRAY<STRUCT<a: INT>>')) AS a
FROM (SELECT /*+ COALESCE(1) */ CASE id WHEN 0 THEN 'null' WHEN 1 THEN '5' WHEN 2 THEN '[]' WHEN 3 THEN '[1,"x"]' WHEN 4 THEN '{"a":"x"}' WHEN 5 THEN '[{"a":"x"},null]' WHEN 6 THEN ' ' WHEN 7 THEN '{"a":1,"a":2}' END AS j FROM range(8));
--> columns ["a struct<col1:struct<a:int,_corrupt_record:string>,col2:array<int>,col3:map<string,int>,col4:array<struct<a:int>>>"]
--> ["{{null, null}, null, null, null}"]
--> ["{{null, 5}, null, null, null}"]
--> ["{{null, []}, [], null, []}"]
--> ["{{null, [1,\"x\"]}, null, null, null}"]
--> ["{{null, {\"a\":\"x\"}}, null, null, [{null}]}"]
--> ["{{null, [{\"a\":\"x\"},null]}, null, null, [{null}, null]}"]
--> ["{null, null, null, null}"]
--> ["{{2, null}, null, {a -> 1, a -> 2}, [{2}]}"]

-- case: from_json errors
SELECT from_json('{}', 1);
--> error INVALID_SCHEMA.NON_STRING_LITERAL
SELECT from_json('{}', 'INT');
--> error DATATYPE_MISMATCH.INVALID_JSON_SCHEMA
SELECT from_json('{}', 'a IN');
--> error PARSE_SYNTAX_ERROR
SELECT from_json('{}', 'not a schema at all');
--> error PARSE_SYNTAX_ERROR
SELECT from_json('{}', 'MAP<INT, INT>');
--> error DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE
SELECT from_json('{}', 'a INT', 'x');
--> error INVALID_OPTIONS.NON_MAP_FUNCTION
SELECT from_json('{}', 'a INT', map('a', 1));
--> error INVALID_OPTIONS.NON_STRING_TYPE
SELECT from_json('{}', 'a INT', map('mode', 'DROPMALFORMED'));
--> error PARSE_MODE_UNSUPPORTED
SELECT from_json(1, 'a INT');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT from_json('[1]', 'a INT', map('mode', 'FAILFAST'));
--> error MALFORMED_RECORD_IN_PARSING.CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS
SELECT from_json('{"a":"x"}', 'a DOUBLE', map('mode', 'FAILFAST'));
--> error MALFORMED_RECORD_IN_PARSING.CANNOT_PARSE_STRING_AS_DATATYPE
SELECT from_json('{}', s) FROM VALUES ('a INT') AS t(s);
--> error INVALID_SCHEMA.NON_STRING_LITERAL
SELECT from_json('{}', 'a VARCHAR(3)');
--> error UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING

-- case: NULL and other types as arguments
SELECT from_json(NULL, 'a INT'), get_json_object(NULL, '$'), json_array_length(NULL), json_object_keys(NULL), from_csv(NULL, 'a INT');
--> columns ["from_json(NULL) struct<a:int>","get_json_object(NULL, $) string","json_array_length(NULL) int","json_object_keys(NULL) array<string>","from_csv(NULL) struct<a:int>"]
--> [null,null,null,null,null]
SELECT get_json_object(1, '$');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT json_array_length(1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT json_object_keys(1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT to_json(1);
--> error DATATYPE_MISMATCH.INVALID_JSON_SCHEMA
SELECT to_json(NULL);
--> columns ["to_json(NULL) string"]
--> [null]
SELECT from_csv(1, 'a INT');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT to_csv(1);
--> error DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE
SELECT to_csv(NULL);
--> columns ["to_csv(NULL) string"]
--> [null]
SELECT schema_of_json(NULL);
--> error DATATYPE_MISMATCH.UNEXPECTED_NULL
SELECT schema_of_csv(NULL);
--> error DATATYPE_MISMATCH.UNEXPECTED_NULL

-- case: to_json with other keys, intervals and layout
SELECT to_json(map(DATE '2024-01-01', 1)) AS a, to_json(map(struct(1, 'x'), 0.00000001)) AS b, to_json(array(INTERVAL '1-2' YEAR TO MONTH)) AS c, to_json(struct(INTERVAL '1' DAY AS d, NULL AS n)) AS d, to_json(map(1.5D, make_interval(1))) AS e, to_json(map(array(1, 2), 1)) AS f;
--> columns ["a string","b string","c string","d string","e string","f string"]
--> ["{\"19723\":1}","{\"[1,x]\":1E-8}","[\"INTERVAL '1-2' YEAR TO MONTH\"]","{\"d\":\"INTERVAL '1' DAY\"}","{\"1.5\":\"1 years\"}","{\"[1,2]\":1}"]
SELECT to_json(named_struct('a', array(struct(1 AS x), NULL), 'b', map(), 'c', array(), 'd', 1.50), map('pretty', 'true')) AS a, to_json(struct(DATE '2024-01-02' AS d), map('dateFormat', 'd MMM yy')) AS b;
--> columns ["a string","b string"]
--> ["{\n  \"a\" : [ {\n    \"x\" : 1\n  }, null ],\n  \"b\" : { },\n  \"c\" : [ ],\n  \"d\" : 1.50\n}","{\"d\":\"2 Jan 24\"}"]

-- case: schema_of_json
SELECT schema_of_json('[]') AS a, schema_of_json('[{}]') AS b, schema_of_json('{}') AS c, schema_of_json('') AS d, schema_of_json('[1, "a"]') AS e, schema_of_json('{"a":1.50,"b":"2"}', map('prefersDecimal', 'true')) AS f, schema_of_json('[{"a":1},{"b":[]}]') AS g, schema_of_json('1');
--> columns ["a string","b string","c string","d string","e string","f string","g string","schema_of_json(1) string"]
--> ["ARRAY<STRING>","ARRAY<STRUCT<>>","STRUCT<>","STRING","ARRAY<STRING>","STRUCT<a: DECIMAL(3,2), b: DECIMAL(1,0)>","ARRAY<STRUCT<a: BIGINT, b: ARRAY<STRING>>>","BIGINT"]
SELECT schema_of_json(j) FROM VALUES ('1') AS t(j);
--> error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

-- case: from_csv
SELECT from_csv(j, 'a INT, b STRING, c DATE, _corrupt_record STRING') AS a
FROM (SELECT /*+ COALESCE(1) */ CASE id WHEN 0 THEN '1,"x, y",2024-01-02' WHEN 1 THEN '1' WHEN 2 THEN 'x,y,z' WHEN 3 THEN '' WHEN 4 THEN ' ' WHEN 5 THEN '1,a\nb,2024-01-02' WHEN 6 THEN '1,,,4' END AS j FROM range(7));
--> columns ["a struct<a:int,b:string,c:date,_corrupt_record:string>"]
--> ["{1, x, y, 2024-01-02, null}"]
--> ["{1, null, null, 1}"]
--> ["{null, y, null, x,y,z}"]
--> ["{null, null, null, null}"]
--> ["{null, null, null,  }"]
--> ["{1, a\nb, 2024-01-02, null}"]
--> ["{1, null, null, 1,,,4}"]
SELECT from_csv('1|2.5', 'a INT, b DECIMAL(3, 1)', map('sep', '|')), from_csv('1', 'a INT').a;
--> columns ["from_csv(1|2.5) struct<a:int,b:decimal(3,1)>","from_csv(1).a int"]
--> ["{1, 2.5}","1"]
SELECT from_csv('x', 'a INT', map('mode', 'FAILFAST'));
--> error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION
SELECT from_csv('1', 'ARRAY<INT>');
--> error INVALID_SCHEMA.NON_STRUCT_TYPE
SELECT from_csv('1', 'a ARRAY<INT>');
--> error UNSUPPORTED_DATATYPE

-- case: to_csv quotes and trims
SELECT to_csv(struct(j, j)) AS a
FROM (SELECT /*+ COALESCE(1) */ CASE id WHEN 0 THEN ' a ' WHEN 1 THEN '' WHEN 2 THEN NULL WHEN 3 THEN 'a,b' WHEN 4 THEN 'a"b' WHEN 5 THEN 'a\\b' WHEN 6 THEN 'a\\,b' WHEN 7 THEN '#a' WHEN 8 THEN 'a\nb' WHEN 9 THEN ' ' WHEN 10 THEN '"a' END AS j FROM range(11));
--> columns ["a string"]
--> ["a,a"]
--> ["\"\",\"\""]
--> [","]
--> ["\"a,b\",\"a,b\""]
--> ["\"a\\\"b\",\"a\\\"b\""]
--> ["a\\b,a\\b"]
--> ["\"a\\\\,b\",\"a\\\\,b\""]
--> ["\"#a\",#a"]
--> ["\"a\nb\",\"a\nb\""]
--> ["\"\",\"\""]
--> ["\"\\\"a\",\"\\\"a\""]
SELECT to_csv(struct(j, 1), map('quoteAll', 'true', 'sep', ';', 'escape', '"')) AS a
FROM (SELECT /*+ COALESCE(1) */ CASE id WHEN 0 THEN 'a"b' WHEN 1 THEN '' WHEN 2 THEN NULL END AS j FROM range(3));
--> columns ["a string"]
--> ["\"a\"\"b\";\"1\""]
--> ["\"\";\"1\""]
--> ["\"\";\"1\""]
SELECT to_csv(struct(j, 1), map('nullValue', 'NA', 'emptyValue', '-', 'escapeQuotes', 'false')) AS a
FROM (SELECT /*+ COALESCE(1) */ CASE id WHEN 0 THEN 'a"b' WHEN 1 THEN '' WHEN 2 THEN NULL END AS j FROM range(3));
--> columns ["a string"]
--> ["a\"b,1"]
--> ["-,1"]
--> ["NA,1"]
SELECT to_csv(struct(CAST(NULL AS INT))) AS a, to_csv(struct(''));
--> columns ["a string","to_csv(struct()) string"]
--> [null,"\"\""]

-- case: to_csv of other types
SELECT to_csv(struct(1.50, 1e10, true, DATE '2024-01-02', TIMESTAMP '2024-01-02 03:04:05.678912', TIMESTAMP_NTZ '2024-01-02 03:04:05', X'6869', INTERVAL '1' DAY, 0.00000001)) AS a, to_csv(struct(array(1, NULL, 3), map('k', NULL, 'j', 1), struct(NULL, 'x'))) AS b;
--> columns ["a string","b string"]
--> ["1.50,1.0E10,true,2024-01-02,2024-01-02T03:04:05.678Z,2024-01-02T03:04:05.000,[68 69],INTERVAL '1' DAY,1E-8","\"[1,, 3]\",\"{k ->, j -> 1}\",\"{, x}\""]

-- case: schema_of_csv
SELECT schema_of_csv('1,3000000000,1.5,true,2024-01-02,2024-01-02 03:04:05,,x'), schema_of_csv('1;a', map('sep', ';'));
--> columns ["schema_of_csv(1,3000000000,1.5,true,2024-01-02,2024-01-02 03:04:05,,x) string","schema_of_csv(1;a) string"]
--> ["STRUCT<_c0: INT, _c1: BIGINT, _c2: DOUBLE, _c3: BOOLEAN, _c4: DATE, _c5: TIMESTAMP, _c6: STRING, _c7: STRING>","STRUCT<_c0: INT, _c1: STRING>"]
