-- case: implicit casts of arguments, NULLs and large collections
SELECT size(split(repeat('a,', 200000), ',')), size(flatten(array_repeat(array(1, 2), 200000))), size(array_distinct(sequence(1, 300000))), length(regexp_replace(repeat('ab', 200000), '[a]', ''));
--> columns ["size(split(repeat(a,, 200000), ,, -1)) int","size(flatten(array_repeat(array(1, 2), 200000))) int","size(array_distinct(sequence(1, 300000))) int","length(regexp_replace(repeat(ab, 200000), [a], , 1)) int"]
--> ["200001","400000","300000","200000"]
SELECT format_number(1e300D, 0) LIKE '1,000,%', format_number(1e-7D, 8), format_number(5e-324D, 2), format_number(123456789012345678901234567890.125, 2);
--> columns ["format_number(1.0E300, 0) LIKE 1,000,% boolean","format_number(1.0E-7, 8) string","format_number(4.9E-324, 2) string","format_number(123456789012345678901234567890.125, 2) string"]
--> ["true","0.00000010","0.00","123,456,789,012,345,678,901,234,567,890.12"]
SELECT lpad('a', 3, NULL), instr(NULL, 'a'), concat_ws(',', array(NULL)), array_join(array(), ','), array_join(array(NULL), ',', NULL), sha2(NULL, 256), upper(NULL), length(NULL), left(NULL, 1), trim(NULL), hash(NULL), split(NULL, 'a'), base64(1 = 2 OR NULL IS NULL);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT upper(DATE'2020-01-01'), length(INTERVAL 1 DAY), substring(12345, '2', 2.9), repeat(1, '2'), 1.50 RLIKE '50', concat(INTERVAL 1 YEAR, 'a'), split(102, 0);
--> columns ["upper(DATE '2020-01-01') string","length(INTERVAL '1' DAY) int","substring(12345, 2, 2.9) string","repeat(1, 2) string","RLIKE(1.50, 50) boolean","concat(INTERVAL '1' YEAR, a) string","split(102, 0, -1) array<string>"]
--> ["2020-01-01","16","23","11","true","INTERVAL '1' YEARa","[1, 2]"]
SELECT upper(array(1));
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_sort(array(struct(2, 'a'), struct(1, NULL), struct(1, 'b'))), sort_array(array(array(2), array(1, NULL), array(1))), array_max(array('é', 'z', '😀', '\uffff'));
--> columns ["array_sort(array(struct(2, a), struct(1, NULL), struct(1, b)), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())) array<struct<col1:int,col2:string>>","sort_array(array(array(2), array(1, NULL), array(1)), true) array<array<int>>","array_max(array(é, z, 😀, ￿)) string"]
--> ["[{1, null}, {1, b}, {2, a}]","[[1], [1, null], [2]]","😀"]
SELECT transform(array(1, 2), x -> x + id), exists(array(id), x -> x IN (0, 5)), aggregate(sequence(0, id), 0L, (a, b) -> a + b), map_keys(map(id, 1, id + 1, 2)) FROM range(2);
--> columns ["transform(array(1, 2), lambdafunction((namedlambdavariable() + id), namedlambdavariable())) array<bigint>","exists(array(id), lambdafunction((namedlambdavariable() IN (0, 5)), namedlambdavariable())) boolean","aggregate(sequence(0, id), 0, lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())) bigint","map_keys(map(id, 1, (id + 1), 2)) array<bigint>"]
--> ["[1, 2]","true","0","[0, 1]"]
--> ["[2, 3]","false","1","[1, 2]"]
SELECT array(struct(1 AS a), struct(2 AS b));
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT array(struct(1, 'a'), struct(2L, NULL)), array(map(1, 2), map()), array(array(), array(1)), map('a', array(), 'b', array(1.5));
--> columns ["array(struct(1, a), struct(2, NULL)) array<struct<col1:bigint,col2:string>>","array(map(1, 2), map()) array<map<int,int>>","array(array(), array(1)) array<array<int>>","map(a, array(), b, array(1.5)) map<string,array<decimal(2,1)>>"]
--> ["[{1, a}, {2, null}]","[{1 -> 2}, {}]","[[], [1]]","{a -> [], b -> [1.5]}"]
SELECT array_contains(array(struct(1 AS a)), struct(1 AS b));
--> error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES
SELECT array_union(array(struct(1 AS a)), array(struct(1 AS b)));
--> error DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES
SELECT array_append(array(DATE'2020-01-01'), TIMESTAMP'2020-01-01 01:00:00'), array_contains(array(1.5), 1.50), array_remove(array(1.5), 1.5), array_position(array(10.5), 1Y);
--> error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES
SELECT array_append(array(1.5), 2.25);
--> error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES
SELECT array_append(array(1D), 2.25);
--> error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES
SELECT array_except(array(1.5), array(1.25));
--> error DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES
SELECT array_contains(array('1'), 1);
--> error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES
SELECT array_contains(array(DATE'2020-01-01'), '2020-01-01');
--> error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES
SELECT sum(x), avg(x), median(x), stddev(x), max(x), percentile(x, 0.5) FROM VALUES ('1'), ('2.5') t(x);
--> columns ["sum(x) double","avg(x) double","median(x) double","stddev(x) double","max(x) string","percentile(x, 0.5, 1) double"]
--> ["3.5","1.75","1.75","1.0606601717798212","2.5","1.75"]
SELECT sum(DISTINCT x), count(DISTINCT x, y), collect_list(DISTINCT y), stddev(DISTINCT x), bit_or(x) FILTER (WHERE y > 1), max_by(x, struct(y, x)) FROM VALUES (1, 1), (1, 2), (3, 2) t(x, y);
--> columns ["sum(DISTINCT x) bigint","count(DISTINCT x, y) bigint","collect_list(DISTINCT y) array<int>","stddev(DISTINCT x) double","bit_or(x) FILTER (WHERE (y > 1)) int","max_by(x, struct(y, x)) int"]
--> ["4","3","[1, 2]","1.4142135623730951","3","3"]
SELECT stddev(x), corr(x, x), kurtosis(x) FROM VALUES (double('nan')), (1D) t(x);
--> columns ["stddev(x) double","corr(x, x) double","kurtosis(x) double"]
--> ["NaN","NaN","NaN"]
SELECT count_if(NULL), bool_or(NULL), collect_set(NULL), listagg(NULL), median(NULL), stddev(NULL), first(NULL), min_by(NULL, NULL);
--> columns ["count_if(NULL) bigint","bool_or(NULL) boolean","collect_set(NULL) array<void>","listagg(NULL, NULL) string","median(NULL) double","stddev(NULL) double","first(NULL) void","min_by(NULL, NULL) void"]
--> ["0",null,"[]",null,null,null,null,null]
SELECT collect_list(x) IGNORE NULLS FROM VALUES (1), (NULL) t(x);
--> error INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX
SELECT min(INTERVAL 1 DAY), stddev(INTERVAL 1 DAY);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
