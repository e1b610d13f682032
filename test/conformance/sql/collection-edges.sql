-- case: subscripts
SELECT array(1, 2)[1L], map('a', 1)['b'], map(1L, 'x')[1], get(array(1), -1), get(array(1), '0'), element_at(array(1, 2), -2), try_element_at(array(1), 2), element_at(map(1, 'a'), 1L), array(1)[NULL], map(array(1), 2)[array(1)];
--> columns ["array(1, 2)[1] int","map(a, 1)[b] int","map(1, x)[1] string","get(array(1), -1) int","get(array(1), 0) int","element_at(array(1, 2), -2) int","try_element_at(array(1), 2) int","element_at(map(1, a), 1) string","array(1)[NULL] int","map(array(1), 2)[array(1)] int"]
--> ["2",null,"x",null,"1","1",null,"a",null,"2"]
SELECT map(1, 'x')[1L];
--> columns ["map(1, x)[1] string"]
--> ["x"]
SELECT map(1, 'x')['1'];
--> columns ["map(1, x)[1] string"]
--> ["x"]
SELECT map('1', 'x')[1];
--> columns ["map(1, x)[1] string"]
--> ["x"]
SELECT map(1.5, 'x')[1.5D];
--> columns ["map(1.5, x)[1.5] string"]
--> ["x"]
SELECT array(1)['0'];
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array(1)[0.0];
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array(1)[1];
--> error INVALID_ARRAY_INDEX
SELECT element_at(array(1), 0);
--> error INVALID_INDEX_OF_ZERO
SELECT element_at(array(1), 2);
--> error INVALID_ARRAY_INDEX_IN_ELEMENT_AT
SELECT element_at(array(1), 1L);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT element_at(array(1), '1');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT element_at(array(1), NULL);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT element_at(map(1, 2), '1');
--> error DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES
SELECT element_at(map(1, 2), NULL);
--> columns ["element_at(map(1, 2), NULL) int"]
--> [null]
SELECT element_at(NULL, 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT get(NULL, 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT size(NULL);
--> columns ["size(NULL) int"]
--> [null]
SELECT array_size(NULL);
--> columns ["array_size(NULL) int"]
--> [null]
SELECT map_keys(NULL);
--> columns ["map_keys(NULL) array<void>"]
--> [null]
SELECT sort_array(NULL);
--> columns ["sort_array(NULL, true) array<void>"]
--> [null]
SELECT array_max(NULL);
--> columns ["array_max(NULL) void"]
--> [null]
SELECT flatten(NULL);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT slice(NULL, 1, 1);
--> columns ["slice(NULL, 1, 1) array<void>"]
--> [null]
SELECT array_distinct(NULL);
--> columns ["array_distinct(NULL) array<void>"]
--> [null]
SELECT array_compact(NULL);
--> columns ["array_compact(NULL) array<void>"]
--> [null]
SELECT array_join(NULL, ',');
--> columns ["array_join(NULL, ,) string"]
--> [null]
SELECT arrays_zip(NULL);
--> columns ["arrays_zip(NULL) array<struct<0:void>>"]
--> [null]
SELECT transform(NULL, x -> x);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_union(NULL, array(1));
--> error DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES
SELECT map_concat(NULL, map(1, 2));
--> error DATATYPE_MISMATCH.MAP_CONCAT_DIFF_TYPES
SELECT map_from_arrays(NULL, NULL);
--> columns ["map_from_arrays(NULL, NULL) map<void,void>"]
--> [null]
SELECT array_append(NULL, 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_repeat(1, NULL);
--> columns ["array_repeat(1, NULL) array<int>"]
--> [null]

-- case: searching
SELECT array_contains(array(1, NULL), 2), array_contains(array(1), 1.0), array_contains(array(double('nan')), double('nan')), array_contains(array(0D), -0D), array_position(array(struct(1), struct(2)), struct(2)), arrays_overlap(array(NULL, 1), array(2)), arrays_overlap(array(NULL), array()), array_max(array(1D, double('nan'))), array_min(array()), map_contains_key(map(1, 2), 1.0);
--> columns ["array_contains(array(1, NULL), 2) boolean","array_contains(array(1), 1.0) boolean","array_contains(array(nan), nan) boolean","array_contains(array(0.0), -0.0) boolean","array_position(array(struct(1), struct(2)), struct(2)) bigint","arrays_overlap(array(NULL, 1), array(2)) boolean","arrays_overlap(array(NULL), array()) boolean","array_max(array(1.0, nan)) double","array_min(array()) void","map_contains_key(map(1, 2), 1.0) boolean"]
--> [null,"true","true","true","2",null,"false","NaN",null,"true"]
SELECT array_contains(array(1), '1');
--> error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES
SELECT array_contains(array(1), NULL);
--> error DATATYPE_MISMATCH.NULL_TYPE
SELECT array_position(array(1), 1.0);
--> error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES
SELECT array_remove(array(1, NULL, 2), 1L), array_remove(array(1), NULL);
--> columns ["array_remove(array(1, NULL, 2), 1) array<bigint>","array_remove(array(1), NULL) array<int>"]
--> ["[null, 2]",null]
SELECT array_contains(array(1F), 1), array_append(array(1F), 1), array_union(array(1F), array(1));
--> columns ["array_contains(array(1.0), 1) boolean","array_append(array(1.0), 1) array<float>","array_union(array(1.0), array(1)) array<float>"]
--> ["true","[1.0, 1.0]","[1.0]"]

-- case: sets
SELECT array_distinct(array(0D, -0D, double('nan'), double('nan'), NULL, NULL)), array_union(array(0D), array(-0D)), array_intersect(array(0D, NULL), array(-0D, NULL)), array_except(array(0D, NULL, 1D, 1D), array(-0D)), arrays_overlap(array(0D), array(-0D)), array_distinct(array(array(0D), array(-0D))), array_distinct(array(X'01', X'01'));
--> columns ["array_distinct(array(0.0, -0.0, nan, nan, NULL, NULL)) array<double>","array_union(array(0.0), array(-0.0)) array<double>","array_intersect(array(0.0, NULL), array(-0.0, NULL)) array<double>","array_except(array(0.0, NULL, 1.0, 1.0), array(-0.0)) array<double>","arrays_overlap(array(0.0), array(-0.0)) boolean","array_distinct(array(array(0.0), array(-0.0))) array<array<double>>","array_distinct(array(X'01', X'01')) array<binary>"]
--> ["[0.0, NaN, null]","[0.0]","[0.0, null]","[null, 1.0]","true","[[0.0]]","[\u0001]"]
SELECT array_union(array(1), array('1'));
--> error DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES
SELECT array_union(array(1), array(1.5));
--> error DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

-- case: building and reshaping
SELECT array_insert(array(1, 2), -1, 9), array_insert(array(1, 2), -5, 9), array_insert(array(1, 2), -3, 9), array_insert(array(1), 3, NULL), array_append(array(), 1), array_prepend(array(1), 2L), array_repeat(NULL, 2), array_repeat(1, -1);
--> columns ["array_insert(array(1, 2), -1, 9) array<int>","array_insert(array(1, 2), -5, 9) array<int>","array_insert(array(1, 2), -3, 9) array<int>","array_insert(array(1), 3, NULL) array<int>","array_append(array(), 1) array<int>","array_prepend(array(1), 2) array<bigint>","array_repeat(NULL, 2) array<void>","array_repeat(1, -1) array<int>"]
--> ["[1, 2, 9]","[9, null, null, 1, 2]","[9, 1, 2]","[1, null, null]","[1]","[2, 1]","[null, null]","[]"]
SELECT array_insert(array(1), 0, 1);
--> error INVALID_INDEX_OF_ZERO
SELECT array_insert(array(1), 1L, 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_insert(array(1), NULL, 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_insert(array(1), '1', 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_append(array(1), 'a');
--> error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES
SELECT array_repeat(1, 2L);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_repeat(1, 2Y);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT slice(array(1, 2, 3), -4, 2), slice(array(1, 2, 3), 4, 1), slice(array(1, 2, 3), 2, 2147483647), sort_array(array(2, NULL, 1), false), sort_array(array(0D, -0D, 0D)), sort_array(array(0D, -0D, NULL)), array_join(array(1, NULL), ','), flatten(array(array(1), NULL)), flatten(array(array(array(1)), array(array(2))));
--> columns ["slice(array(1, 2, 3), -4, 2) array<int>","slice(array(1, 2, 3), 4, 1) array<int>","slice(array(1, 2, 3), 2, 2147483647) array<int>","sort_array(array(2, NULL, 1), false) array<int>","sort_array(array(0.0, -0.0, 0.0), true) array<double>","sort_array(array(0.0, -0.0, NULL), true) array<double>","array_join(array(1, NULL), ,) string","flatten(array(array(1), NULL)) array<int>","flatten(array(array(array(1)), array(array(2)))) array<array<int>>"]
--> ["[]","[]","[]","[2, 1, null]","[0.0, -0.0, 0.0]","[null, 0.0, -0.0]","1",null,"[[1], [2]]"]
SELECT slice(array(1), 0, 1);
--> error INVALID_PARAMETER_VALUE.START
SELECT slice(array(1), 1, -1);
--> error INVALID_PARAMETER_VALUE.LENGTH
SELECT array_join(array('a'), 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT sort_array(array(map(1, 2)));
--> error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE
SELECT arrays_zip(a, s.b, array(1), a AS c) FROM (SELECT array(1) AS a, named_struct('b', array(2, 3)) AS s);
--> error PARSE_SYNTAX_ERROR
SELECT arrays_zip(a, s.b, array(1)), arrays_zip() FROM (SELECT array(1) AS a, named_struct('b', array(2, 3)) AS s);
--> columns ["arrays_zip(a, s.b, array(1)) array<struct<a:int,b:int,2:int>>","arrays_zip() array<struct<>>"]
--> ["[{1, 2, 1}, {null, 3, null}]","[]"]
SELECT array(1, 'a');
--> error CAST_INVALID_INPUT
SELECT array(1, '2'), array(1, 2.5, 3D), array(NULL), array(DATE'2020-01-01', TIMESTAMP'2020-01-01 01:00:00');
--> columns ["array(1, 2) array<bigint>","array(1, 2.5, 3.0) array<double>","array(NULL) array<void>","array(DATE '2020-01-01', TIMESTAMP '2020-01-01 01:00:00') array<timestamp>"]
--> ["[1, 2]","[1.0, 2.5, 3.0]","[null]","[2020-01-01 00:00:00, 2020-01-01 01:00:00]"]
SELECT array(1, true);
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES

-- case: sequences
SELECT sequence(1Y, 3Y), sequence(3, 1), sequence(1, 1, 0), sequence(1, 5L, 2), sequence(9223372036854775806, 9223372036854775807), sequence(1, NULL), sequence('1', 3);
--> columns ["sequence(1, 3) array<tinyint>","sequence(3, 1) array<int>","sequence(1, 1, 0) array<int>","sequence(1, 5, 2) array<bigint>","sequence(9223372036854775806, 9223372036854775807) array<bigint>","sequence(1, NULL) array<int>","sequence(1, 3) array<bigint>"]
--> ["[1, 2, 3]","[3, 2, 1]","[1]","[1, 3, 5]","[9223372036854775806, 9223372036854775807]",null,"[1, 2, 3]"]
SELECT sequence(DATE'2020-01-31', DATE'2020-04-30', INTERVAL 1 MONTH), sequence(DATE'2020-01-03', DATE'2020-01-01'), sequence(DATE'2020-01-01', DATE'2020-01-04', INTERVAL 36 HOURS), sequence(TIMESTAMP'2020-01-01 00:00:00', DATE'2020-01-02', INTERVAL 12 HOURS), sequence(TIMESTAMP_NTZ'2020-01-01 00:00:00', TIMESTAMP_NTZ'2020-03-05 00:00:00', make_interval(0, 1, 0, 1));
--> columns ["sequence(DATE '2020-01-31', DATE '2020-04-30', INTERVAL '1' MONTH) array<date>","sequence(DATE '2020-01-03', DATE '2020-01-01') array<date>","sequence(DATE '2020-01-01', DATE '2020-01-04', INTERVAL '36' HOUR) array<date>","sequence(TIMESTAMP '2020-01-01 00:00:00', DATE '2020-01-02', INTERVAL '12' HOUR) array<timestamp>","sequence(TIMESTAMP_NTZ '2020-01-01 00:00:00', TIMESTAMP_NTZ '2020-03-05 00:00:00', make_interval(0, 1, 0, 1, 0, 0, 0.000000)) array<timestamp_ntz>"]
--> ["[2020-01-31, 2020-02-29, 2020-03-31, 2020-04-30]","[2020-01-03, 2020-01-02, 2020-01-01]","[2020-01-01, 2020-01-02, 2020-01-04]","[2020-01-01 00:00:00, 2020-01-01 12:00:00, 2020-01-02 00:00:00]","[2020-01-01 00:00:00, 2020-02-02 00:00:00, 2020-03-03 00:00:00]"]
SELECT sequence(1.0, 2.0);
--> error DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES
SELECT sequence(DATE'2020-01-01', DATE'2020-01-02', 1);
--> error DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES
SELECT sequence(DATE'2020-01-01', DATE'2020-01-02', INTERVAL 1 HOUR);
--> error _LEGACY_ERROR_TEMP_3242
SELECT sequence(1, 9999999999);
--> error COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER

-- case: maps and structs
SELECT map(1, 'a', 2.5, NULL), map(-0D, 1), map_concat(), map_concat(map(1, 2), map(2L, 2.5)), map_from_entries(array(struct(1, 2), NULL)), map_entries(map()), map_from_arrays(array(), array());
--> columns ["map(1, a, 2.5, NULL) map<decimal(11,1),string>","map(-0.0, 1) map<double,int>","map_concat() map<string,string>","map_concat(map(1, 2), map(2, 2.5)) map<bigint,decimal(11,1)>","map_from_entries(array(struct(1, 2), NULL)) map<int,int>","map_entries(map()) array<struct<key:void,value:void>>","map_from_arrays(array(), array()) map<void,void>"]
--> ["{1.0 -> a, 2.5 -> null}","{0.0 -> 1}","{}","{1 -> 2.0, 2 -> 2.5}",null,"[]","{}"]
SELECT map(1);
--> error WRONG_NUM_ARGS.WITHOUT_SUGGESTION
SELECT map(NULL, 1);
--> error NULL_MAP_KEY
SELECT map(0D, 1, -0D, 2);
--> error DUPLICATED_MAP_KEY
SELECT map(map(1, 2), 1);
--> error DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE
SELECT map_from_arrays(array(1), array());
--> error _LEGACY_ERROR_TEMP_2128
SELECT map_concat(map(1, 2), map(1, 3));
--> error DUPLICATED_MAP_KEY
SELECT struct(a, s.b, 1 AS `x y`, a + 1, a AS a, CAST(a AS STRING), t.a), (a, 2), struct(*) FROM (SELECT 1 AS a, named_struct('b', 2) AS s) t;
--> columns ["struct(a, s.b, 1 AS `x y`, (a + 1), a AS a, CAST(a AS STRING), a) struct<a:int,b:int,x y:int,col4:int,a:int,col6:string,a:int>","named_struct(a, a, col2, 2) struct<a:int,col2:int>","struct(a, s) struct<a:int,s:struct<b:int>>"]
--> ["{1, 2, 1, 2, 1, 1, 1}","{1, 2}","{1, {2}}"]
SELECT named_struct('a' || 'b', 1), named_struct('a', 1, 'a', 2);
--> columns ["named_struct(concat(a, b), 1) struct<ab:int>","named_struct(a, 1, a, 2) struct<a:int,a:int>"]
--> ["{1}","{1, 2}"]
SELECT named_struct(1, 1);
--> error DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING
SELECT named_struct(NULL, 1);
--> error DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING
SELECT named_struct('a');
--> error WRONG_NUM_ARGS.WITHOUT_SUGGESTION

-- case: lambdas
SELECT transform(array(1, NULL), x -> x + 1), transform(array(1), 5), filter(array(5, 6), (x, i) -> i > 0), exists(array(NULL, 1), x -> x > 1), forall(array(NULL, 1), x -> x > 1), zip_with(array(1), array(2, 3), (a, b) -> struct(a, b)), transform(array(array(1)), x -> transform(x, y -> y + size(x)));
--> columns ["transform(array(1, NULL), lambdafunction((namedlambdavariable() + 1), namedlambdavariable())) array<int>","transform(array(1), lambdafunction(5, namedlambdavariable())) array<int>","filter(array(5, 6), lambdafunction((namedlambdavariable() > 0), namedlambdavariable(), namedlambdavariable())) array<int>","exists(array(NULL, 1), lambdafunction((namedlambdavariable() > 1), namedlambdavariable())) boolean","forall(array(NULL, 1), lambdafunction((namedlambdavariable() > 1), namedlambdavariable())) boolean","zip_with(array(1), array(2, 3), lambdafunction(struct(namedlambdavariable(), namedlambdavariable()), namedlambdavariable(), namedlambdavariable())) array<struct<a:int,b:int>>","transform(array(array(1)), lambdafunction(transform(namedlambdavariable(), lambdafunction((namedlambdavariable() + size(namedlambdavariable())), namedlambdavariable())), namedlambdavariable())) array<array<int>>"]
--> ["[2, null]","[5]","[6]",null,"false","[{1, 2}, {null, 3}]","[[2]]"]
SELECT aggregate(array(1, 2), CAST(NULL AS INT), (s, x) -> coalesce(s, 0) + x), reduce(array(1, 2), named_struct('n', 0), (s, x) -> struct(s.n + x), s -> s.n), aggregate(array('a'), array('z'), (s, x) -> array_append(s, x));
--> columns ["aggregate(array(1, 2), CAST(NULL AS INT), lambdafunction((coalesce(namedlambdavariable(), 0) + namedlambdavariable()), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())) int","reduce(array(1, 2), named_struct(n, 0), lambdafunction(struct((namedlambdavariable().n + namedlambdavariable())), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable().n, namedlambdavariable())) int","aggregate(array(a), array(z), lambdafunction(array_append(namedlambdavariable(), namedlambdavariable()), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())) array<string>"]
--> ["3","3","[z, a]"]
SELECT aggregate(array(1L), 0, (s, x) -> s + x);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT aggregate(array(1), 0L, (s, x) -> x);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT aggregate(array(1), array(), (s, x) -> array(x));
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT aggregate(array(1), 0, s -> s);
--> error INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH
SELECT filter(array(1), x -> x);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT filter(array(1), x -> NULL);
--> columns ["filter(array(1), lambdafunction(NULL, namedlambdavariable())) array<int>"]
--> ["[]"]
SELECT filter(array('true'), x -> x);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_sort(array(1, 3, 2), (a, b) -> b - a), array_sort(array('b', NULL, 'a'));
--> columns ["array_sort(array(1, 3, 2), lambdafunction((namedlambdavariable() - namedlambdavariable()), namedlambdavariable(), namedlambdavariable())) array<int>","array_sort(array(b, NULL, a), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())) array<string>"]
--> ["[3, 2, 1]","[a, b, null]"]
SELECT array_sort(array(1L, 2L), (a, b) -> b - a);
--> error DATATYPE_MISMATCH.UNEXPECTED_RETURN_TYPE
SELECT array_sort(array(3, 1, 2, 5, 4), (a, b) -> if(a < b, 1, -1)), array_sort(array(3, 1, 2), (a, b) -> -1), array_sort(array(3, 1, 2), (a, b) -> if(a > b, 1, 0));
--> columns ["array_sort(array(3, 1, 2, 5, 4), lambdafunction((IF((namedlambdavariable() < namedlambdavariable()), 1, -1)), namedlambdavariable(), namedlambdavariable())) array<int>","array_sort(array(3, 1, 2), lambdafunction(-1, namedlambdavariable(), namedlambdavariable())) array<int>","array_sort(array(3, 1, 2), lambdafunction((IF((namedlambdavariable() > namedlambdavariable()), 1, 0)), namedlambdavariable(), namedlambdavariable())) array<int>"]
--> ["[5, 4, 3, 2, 1]","[2, 1, 3]","[3, 1, 2]"]
SELECT map_zip_with(map(1, 'a'), map(2L, 'b'), (k, x, y) -> concat_ws('', k, x, y)), transform_values(map(1, 2), (k, v) -> NULL), map_filter(map(1, NULL), (k, v) -> v > 1);
--> columns ["map_zip_with(map(1, a), map(2, b), lambdafunction(concat_ws(, namedlambdavariable(), namedlambdavariable(), namedlambdavariable()), namedlambdavariable(), namedlambdavariable(), namedlambdavariable())) map<bigint,string>","transform_values(map(1, 2), lambdafunction(NULL, namedlambdavariable(), namedlambdavariable())) map<int,void>","map_filter(map(1, NULL), lambdafunction((namedlambdavariable() > 1), namedlambdavariable(), namedlambdavariable())) map<int,void>"]
--> ["{1 -> 1a, 2 -> 2b}","{1 -> null}","{}"]
SELECT transform_keys(map(1, 1, 2, 2), (k, v) -> 0);
--> error DUPLICATED_MAP_KEY

-- case: generators
SELECT stack(2, 1, NULL, NULL, 'a', 3);
--> error DATATYPE_MISMATCH.STACK_COLUMN_DIFF_TYPES
SELECT stack(2, 1, 'a');
--> error DATATYPE_MISMATCH.STACK_COLUMN_DIFF_TYPES
SELECT stack(0, 1);
--> error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE
SELECT stack(3, 1);
--> columns ["col0 int"]
--> ["1"]
--> [null]
--> [null]
SELECT inline(array(struct(1), NULL));
--> columns ["col1 int"]
--> ["1"]
--> [null]
SELECT explode(NULL);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT posexplode_outer(map());
--> columns ["pos int","key void","value void"]
--> [null,null,null]
SELECT explode(collection => array(1));
--> columns ["col int"]
--> ["1"]

-- case: without ANSI mode
SET spark.sql.ansi.enabled = false;
SELECT array(1)[1], array(1)[-1], element_at(array(1), 2), size(CAST(NULL AS ARRAY<INT>)), array_size(CAST(NULL AS ARRAY<INT>)), array(1, 'a'), map(1, 'x')['one'], elt(3, 'a');
--> columns ["array(1)[1] int","array(1)[-1] int","element_at(array(1), 2) int","size(NULL) int","array_size(NULL) int","array(1, a) array<string>","map(1, x)[one] string","elt(3, a) string"]
--> [null,null,null,"-1",null,"[1, a]",null,null]

-- case: the last value of a repeated key can win
SET spark.sql.mapKeyDedupPolicy = LAST_WIN;
SELECT map(1, 'a', 2, 'b', 1, 'c'), map_concat(map(1, 2), map(1, 3)), str_to_map('a:1,a:2');
--> columns ["map(1, a, 2, b, 1, c) map<int,string>","map_concat(map(1, 2), map(1, 3)) map<int,int>","str_to_map(a:1,a:2, ,, :) map<string,string>"]
--> ["{1 -> c, 2 -> b}","{1 -> 3}","{a -> 2}"]
