-- case: statistics agree to the bit
SELECT var_samp(x), var_pop(x), stddev(x), skewness(x), kurtosis(x), corr(x, y), covar_samp(x, y), covar_pop(x, y) FROM (SELECT sqrt(id) AS x, id * id / 7 AS y FROM range(0, 100, 1, 3));
--> columns ["var_samp(x) double","var_pop(x) double","stddev(x) double","skewness(x) double","kurtosis(x) double","corr(x, y) double","covar_samp(x, y) double","covar_pop(x, y) double"]
--> ["5.8047242029917525","5.7466769609618344","2.4092995253790574","-0.6123803390296486","-0.46433478408752205","0.8975475247741965","916.9373909372547","907.7680170278821"]
SELECT regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), regr_sxx(y, x), regr_syy(y, x), regr_sxy(y, x), regr_avgx(y, x), regr_avgy(y, x), regr_count(y, x) FROM (SELECT sqrt(id) AS x, nullif(id, 5) * id / 7 AS y FROM range(0, 100, 1, 3));
--> columns ["regr_slope(y, x) double","regr_intercept(y, x) double","regr_r2(y, x) double","regr_sxx(y, x) double","regr_syy(y, x) double","regr_sxy(y, x) double","regr_avgx(y, x) double","regr_avgy(y, x) double","regr_count(y, x) bigint"]
--> ["159.76523544486025","-590.0804659244257","0.8062122544334556","555.3022407904883","1.758104146980004E7","88717.99324295085","6.6588573649055345","473.7734487734488","99"]
SELECT var_samp(id), var_pop(id), skewness(id), corr(id, id), covar_samp(id, id), regr_slope(id, id), regr_r2(id, id) FROM range(1);
--> columns ["var_samp(id) double","var_pop(id) double","skewness(id) double","corr(id, id) double","covar_samp(id, id) double","regr_slope(id, id) double","regr_r2(id, id) double"]
--> [null,"0.0",null,null,null,null,null]
SELECT corr(id, 1) FROM range(3);
--> error DIVIDE_BY_ZERO
SELECT regr_r2(1, id), regr_r2(id, 1), regr_avgx(id, id * 0.1), regr_avgy('2', id) FROM range(3);
--> columns ["regr_r2(1, id) double","regr_r2(id, 1) double","regr_avgx(id, (id * 0.1)) decimal(26,5)","regr_avgy(2, id) double"]
--> ["1.0",null,"0.10000","2.0"]
SELECT sum(t), avg(t) FROM VALUES (TIMESTAMP'1970-01-01 00:00:01') v(t);
--> columns ["sum(t) double","avg(t) double"]
--> ["1.0","1.0"]

-- case: the order of collect_set
SELECT collect_set(id * 7919), collect_set(int(id) * -65537), collect_set(id * 4294967297), collect_set(string(id)), collect_set(id / 4), collect_set(float(id / 3)), collect_set(id % 2 = 0) FROM range(0, 14, 1, 2);
--> columns ["collect_set((id * 7919)) array<bigint>","collect_set((id * -65537)) array<int>","collect_set((id * 4294967297)) array<bigint>","collect_set(id) array<string>","collect_set((id / 4)) array<double>","collect_set((id / 3)) array<float>","collect_set(((id % 2) = 0)) array<boolean>"]
--> ["[0, 102947, 87109, 95028, 71271, 79190, 63352, 55433, 47514, 39595, 31676, 23757, 15838, 7919]","[0, -851981, -720907, -589833, -458759, -327685, -196611, -65537, -655370, -393222, -131074, -786444, -262148, -524296]","[0, 4294967297, 8589934594, 12884901891, 17179869188, 21474836485, 25769803782, 30064771079, 34359738376, 38654705673, 42949672970, 47244640267, 51539607564, 55834574861]","[1, 13, 5, 9, 3, 4, 2, 11, 10, 12, 7, 6, 8, 0]","[0.0, 0.25, 0.5, 0.75, 1.25, 1.5, 1.75, 2.25, 2.5, 2.75, 3.25, 1.0, 2.0, 3.0]","[0.0, 1.6666666, 2.3333333, 3.3333333, 1.0, 0.33333334, 0.6666667, 1.3333334, 2.6666667, 3.6666667, 4.3333335, 2.0, 3.0, 4.0]","[false, true]"]
SELECT collect_set(id * 0.25), collect_set(id * 1.234567890123456789012), collect_set(id * 100000000000000000000), collect_set(date_add(DATE'2020-01-01', int(id) * 9)), collect_set(binary(string(id))) FROM range(0, 8, 1, 2);
--> columns ["collect_set((id * 0.25)) array<decimal(23,2)>","collect_set((id * 1.234567890123456789012)) array<decimal(38,16)>","collect_set((id * 100000000000000000000)) array<decimal(38,0)>","collect_set(date_add(DATE '2020-01-01', (id * 9))) array<date>","collect_set(id) array<binary>"]
--> ["[0.00, 0.25, 0.50, 0.75, 1.25, 1.50, 1.75, 1.00]","[2.4691357802469136, 0.0000000000000000, 1.2345678901234568, 3.7037036703703704, 8.6419752308641975, 4.9382715604938272, 6.1728394506172839, 7.4074073407407407]","[0, 400000000000000000000, 300000000000000000000, 700000000000000000000, 200000000000000000000, 600000000000000000000, 100000000000000000000, 500000000000000000000]","[2020-01-28, 2020-02-15, 2020-03-04, 2020-01-01, 2020-01-19, 2020-02-06, 2020-02-24, 2020-01-10]","[7, 4, 1, 5, 0, 3, 2, 6]"]
SELECT collect_set(struct(id, string(id), nullif(id, 2), id * 1.00000000000000000001)), collect_set(array(int(id), 1)), collect_set(array(string(id), NULL)) FROM range(0, 6, 1, 2);
--> columns ["collect_set(struct(id, id, nullif(id, 2), (id * 1.00000000000000000001))) array<struct<id:bigint,col2:string,col3:bigint,col4:decimal(38,16)>>","collect_set(array(id, 1)) array<array<int>>","collect_set(array(id, NULL)) array<array<string>>"]
--> ["[{1, 1, 1, 1.0000000000000000}, {4, 4, 4, 4.0000000000000000}, {3, 3, 3, 3.0000000000000000}, {2, 2, null, 2.0000000000000000}, {5, 5, 5, 5.0000000000000000}, {0, 0, 0, 0.0000000000000000}]","[[4, 1], [1, 1], [0, 1], [2, 1], [3, 1], [5, 1]]","[[0, null], [5, null], [3, null], [2, null], [1, null], [4, null]]"]
SELECT collect_set(id % 11 * 17) FROM range(0, 44, 1, 1);
--> columns ["collect_set(((id % 11) * 17)) array<bigint>"]
--> ["[0, 17, 34, 51, 68, 85, 102, 119, 136, 153, 170]"]
SELECT collect_set(id % 11 * 17) FROM range(0, 44, 1, 2);
--> columns ["collect_set(((id % 11) * 17)) array<bigint>"]
--> ["[0, 17, 34, 51, 68, 85, 102, 119, 136, 153, 170]"]
SELECT collect_set(id * 37) FROM range(0, 60, 1, 3);
--> columns ["collect_set((id * 37)) array<bigint>"]
--> ["[0, 1184, 481, 1665, 962, 2146, 259, 1443, 740, 1924, 37, 1221, 518, 1702, 999, 2183, 296, 1480, 777, 1961, 74, 1258, 555, 1739, 1036, 333, 1517, 814, 1998, 111, 1295, 592, 1776, 1073, 370, 1554, 851, 2035, 148, 1332, 629, 1813, 1110, 407, 1591, 888, 2072, 185, 1369, 666, 1850, 1147, 444, 1628, 925, 2109, 222, 1406, 703, 1887]"]
SELECT collect_set(x), size(collect_set(array(x))) FROM VALUES (0D), (-0D), (double('nan')), (double('nan')) t(x);
--> columns ["collect_set(x) array<double>","size(collect_set(array(x))) int"]
--> ["[0.0, NaN, NaN]","3"]
SELECT collect_set(map(1, 2));
--> error DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE

-- case: mode
SELECT mode(id), mode(int(id)), mode(string(id)), mode(id / 4), mode(id * 0.5), mode(id, true), mode(array(id)) FROM range(0, 9, 1, 2);
--> columns ["mode(id) bigint","mode(id) int","mode(id) string","mode((id / 4)) double","mode((id * 0.5)) decimal(22,1)","mode() WITHIN GROUP (ORDER BY id DESC) bigint","mode(array(id)) array<bigint>"]
--> ["4","4","5","1.5","1.5","0","[6]"]
SELECT mode(id), mode(string(id)) FROM range(0, 300, 1, 3);
--> columns ["mode(id) bigint","mode(id) string"]
--> ["147","78"]
SELECT mode() WITHIN GROUP (ORDER BY id), mode() WITHIN GROUP (ORDER BY id DESC), mode(NULL) FROM range(4);
--> columns ["mode() WITHIN GROUP (ORDER BY id DESC) bigint","mode() WITHIN GROUP (ORDER BY id) bigint","mode(NULL) void"]
--> ["0","3",null]

-- case: percentiles
SELECT percentile(id, 0.3, id), percentile(id * 0.1, array(0.1, 0.9)), median(INTERVAL 1 DAY * id), percentile(make_ym_interval(0, int(id)), 0.5), percentile(string(id), '0.5'), percentile_disc(0) WITHIN GROUP (ORDER BY id DESC), percentile_cont(array(0.1)) WITHIN GROUP (ORDER BY id), percentile(id, array()) FROM range(6);
--> columns ["percentile(id, 0.3, id) double","percentile((id * 0.1), array(0.1, 0.9), 1) array<double>","median((INTERVAL '1' DAY * id)) interval day to second","percentile(make_ym_interval(0, id), 0.5, 1) interval year to month","percentile(id, 0.5, 1) double","percentile_disc(0) WITHIN GROUP (ORDER BY id DESC) double","percentile_cont(array(0.1)) WITHIN GROUP (ORDER BY id) array<double>","percentile(id, array(), 1) array<double>"]
--> ["3.0","[0.05, 0.45]","INTERVAL '2 12:00:00' DAY TO SECOND","INTERVAL '0-2' YEAR TO MONTH","2.5","5.0","[0.5]",null]
SELECT percentile(id, 2) FROM range(6);
--> error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE
SELECT percentile(id, id) FROM range(6);
--> error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT
SELECT percentile(id, 0.5, -1) FROM range(6);
--> error NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION
SELECT median(DATE'2020-01-01');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT id, median(id) OVER (ORDER BY id), collect_set(id) OVER (ORDER BY id), mode(id) OVER (ORDER BY id) FROM range(3);
--> error INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC

-- case: listagg and others
SELECT listagg(s), listagg(s, '-') WITHIN GROUP (ORDER BY k DESC NULLS FIRST, s), hex(listagg(binary(s), X'00')), string_agg(DISTINCT s, ',') WITHIN GROUP (ORDER BY s DESC) FROM VALUES ('b', 1), ('a', NULL), (NULL, 2), ('c', 3), ('b', 3) t(s, k);
--> columns ["listagg(s, NULL) string","listagg(s, -) WITHIN GROUP (ORDER BY k DESC NULLS FIRST, s ASC NULLS FIRST) string","hex(listagg(s, X'00')) string","listagg(DISTINCT s, ,) WITHIN GROUP (ORDER BY s DESC NULLS LAST) string"]
--> ["bbac","a-b-c-b","62006200610063","c,b,a"]
SELECT listagg(s, s) FROM VALUES ('a') t(s);
--> error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT
SELECT max_by(a, k), min_by(a, k), any_value(a), any_value(a) IGNORE NULLS, first_value(a, true), bit_xor(k), bit_and(tinyint(-k)), count_if(k > 1), every(k > 0), some(NULL) FROM VALUES (NULL, 1), ('b', 2), ('c', 2), ('d', NULL), ('e', 1) t(a, k);
--> columns ["max_by(a, k) string","min_by(a, k) string","any_value(a) string","any_value(a) string","first_value(a) string","bit_xor(k) int","bit_and((- k)) tinyint","count_if((k > 1)) bigint","every((k > 0)) boolean","some(NULL) boolean"]
--> ["c","e",null,"b","b","0","-2","2","true",null]
SELECT max_by(1, map(1, 2));
--> error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE
SELECT max(map(1, 2));
--> error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE
SELECT bool_and(1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT bit_or(NULL);
--> columns ["bit_or(NULL) int"]
--> [null]
