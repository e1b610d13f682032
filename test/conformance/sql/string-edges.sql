-- case: positions and lengths count code points
SELECT substring('a😀bc', 2, 2), substring('abc', 0, 2), substring('abc', -5, 3), substring('abc', 2, -1), substr(X'010203', -2), substring('abc', -2147483648, 2147483647), substring('abc' FROM 2 FOR 1);
--> columns ["substring(a😀bc, 2, 2) string","substring(abc, 0, 2) string","substring(abc, -5, 3) string","substring(abc, 2, -1) string","substr(X'010203', -2, 2147483647) binary","substring(abc, -2147483648, 2147483647) string","substring(abc, 2, 1) string"]
--> ["😀b","ab","a","","\u0002\u0003","ab","b"]
SELECT left('😀bc', 1), right('ab😀', 1), left('abc', -1), right('abc', 0), right('abc', 9), hex(left(X'0102', 1)), right('abc', NULL);
--> columns ["left(😀bc, 1) string","right(ab😀, 1) string","left(abc, -1) string","right(abc, 0) string","right(abc, 9) string","hex(left(X'0102', 1)) string","right(abc, NULL) string"]
--> ["😀","😀","","","abc","01",null]
SELECT locate('', 'abc', 3), locate('', 'abc', 9), locate('c', '😀bc'), locate('a', 'abc', 0), locate('a', 'abc', NULL), instr('', ''), position('b' IN 'abc'), position('b', 'abcb', 3), locate(NULL, 'a');
--> columns ["locate(, abc, 3) int","locate(, abc, 9) int","locate(c, 😀bc, 1) int","locate(a, abc, 0) int","locate(a, abc, NULL) int","instr(, ) int","locate(b, abc, 1) int","position(b, abcb, 3) int","locate(NULL, a, 1) int"]
--> ["1","1","3","0","0","1","2","4",null]
SELECT lpad('é', 4, '😀x'), rpad('abc', 2, 'x'), lpad('abc', -1, 'x'), lpad('abc', 5, ''), hex(lpad(X'01', 3)), hex(rpad(X'01', 4, X'0203')), lpad(X'41', 3, 'x'), lpad(12, 4, 0);
--> columns ["lpad(é, 4, 😀x) string","rpad(abc, 2, x) string","lpad(abc, -1, x) string","lpad(abc, 5, ) string","hex(lpad(X'01', 3, X'00')) string","hex(rpad(X'01', 4, X'0203')) string","lpad(X'41', 3, x) string","lpad(12, 4, 0) string"]
--> ["😀x😀é","ab","","abc","000001","01020302","xxA","0012"]
SELECT overlay('abcdef' PLACING '😀' FROM 2), overlay('abcdef', 'x', 0, 2), overlay('abcdef', 'x', -2, 1), overlay('abc', 'xy', 9), hex(overlay(X'010203', X'FF', 2, 0));
--> columns ["overlay(abcdef, 😀, 2, -1) string","overlay(abcdef, x, 0, 2) string","overlay(abcdef, x, -2, 1) string","overlay(abc, xy, 9, -1) string","hex(overlay(X'010203', X'FF', 2, 0)) string"]
--> ["a😀cdef","xbcdef","xf","abcxy","01FF0203"]
SELECT substring_index('aaa', 'aa', 2), substring_index('aaa', 'aa', -2), substring_index('a.b', '.', 5), substring_index('.a', '.', -2), substring_index('a.b', '', 1);
--> columns ["substring_index(aaa, aa, 2) string","substring_index(aaa, aa, -2) string","substring_index(a.b, ., 5) string","substring_index(.a, ., -2) string","substring_index(a.b, , 1) string"]
--> ["a","a","a.b",".a",""]
SELECT split_part('a,b', ',', -1), split_part('a,b', ',', 3), split_part('ab', '', 1), split_part('', ',', 1), split_part('a.b', '.', 2);
--> columns ["split_part(a,b, ,, -1) string","split_part(a,b, ,, 3) string","split_part(ab, , 1) string","split_part(, ,, 1) string","split_part(a.b, ., 2) string"]
--> ["b","","ab","","b"]
SELECT split_part('a,b', ',', 0);
--> error INVALID_INDEX_OF_ZERO
SELECT levenshtein('😀', 'a'), levenshtein('abc', 'xyz', 2), levenshtein('', 'ab', 2), levenshtein('a', 'a', -1), length(12.50), length(X'C3A9'), char_length(true), ascii('😀'), ascii(''), chr(-1), chr(321), char(65.7);
--> columns ["levenshtein(😀, a) int","levenshtein(abc, xyz, 2) int","levenshtein(, ab, 2) int","levenshtein(a, a, -1) int","length(12.50) int","length(X'C3A9') int","char_length(true) int","ascii(😀) int","ascii() int","chr(-1) string","chr(321) string","char(65.7) string"]
--> ["1","-1","2","-1","5","2","4","128512","0","","A","A"]
SELECT find_in_set('', ''), find_in_set('a,b', 'a,b'), find_in_set('', 'a,,b'), contains(X'0102', X'02'), contains(X'4142', 'B'), startswith(12, 1), endswith('', '');
--> columns ["find_in_set(, ) int","find_in_set(a,b, a,b) int","find_in_set(, a,,b) int","contains(X'0102', X'02') boolean","contains(X'4142', B) boolean","startswith(12, 1) boolean","endswith(, ) boolean"]
--> ["1","0","2","true","true","true","true"]

-- case: case, trimming and masks
SELECT initcap('ßa ǆa ﬁx éCOLE a\tb ΟΔΟΣ 1st'), upper('ǰ ŉ ﬃ'), lower('İ ΑΣ Σ'), initcap('İx'), initcap('ΑΣ'), initcap('');
--> columns ["initcap(ßa ǆa ﬁx éCOLE a\tb ΟΔΟΣ 1st) string","upper(ǰ ŉ ﬃ) string","lower(İ ΑΣ Σ) string","initcap(İx) string","initcap(ΑΣ) string","initcap() string"]
--> ["Ssa ǅa Fix École A\tb Οδος 1st","J̌ ʼN FFI","i̇ ας σ","İx","Ας",""]
SELECT trim('\t a '), trim(BOTH '😀' FROM '😀a😀'), trim(LEADING FROM ' a '), trim(TRAILING 'ab' FROM 'cabba'), btrim('xxaxx', ''), ltrim(NULL, 'a'), trim(12), btrim(X'2041');
--> columns ["trim(\t a ) string","TRIM(BOTH 😀 FROM 😀a😀) string","ltrim( a ) string","TRIM(TRAILING ab FROM cabba) string","btrim(xxaxx, ) string","TRIM(LEADING NULL FROM a) string","trim(12) string","btrim(X'2041') string"]
--> ["\t a","a","a ","c","xxaxx",null,"12","A"]
SELECT translate('a😀b', '😀aa', 'xyz'), translate('abc', 'abc', ''), replace('aaa', 'aa', '$&'), replace('abc', ''), repeat('a', -1), space(-1), reverse('a😀'), reverse(123), reverse(NULL);
--> columns ["translate(a😀b, 😀aa, xyz) string","translate(abc, abc, ) string","replace(aaa, aa, $&) string","replace(abc, , ) string","repeat(a, -1) string","space(-1) string","reverse(a😀) string","reverse(123) string","reverse(NULL) string"]
--> ["yxb","","$&a","abc","","","😀a","321",null]
SELECT mask('Ab1-é😀'), mask('Ab1-', NULL, '😀', NULL, '*'), mask(NULL), mask('Ab1', 'q');
--> columns ["mask(Ab1-é😀, X, x, n, NULL) string","mask(Ab1-, NULL, 😀, NULL, *) string","mask(NULL, X, x, n, NULL) string","mask(Ab1, q, x, n, NULL) string"]
--> ["Xxn-x😀","A?1*",null,"qxn"]
SELECT mask('Ab1', digitChar => '#');
--> columns ["mask(Ab1, X, x, #, NULL) string"]
--> ["Xx#"]
SELECT mask('a', 'xy');
--> error DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE
SELECT mask(1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT soundex('Ashcraft'), soundex('Tymczak'), soundex('Pfister'), soundex('é'), soundex(''), soundex('b-b'), soundex('hwl'), soundex('Lloyd'), soundex('bébb'), luhn_check(''), luhn_check('0'), luhn_check('1 8'), luhn_check(18);
--> columns ["soundex(Ashcraft) string","soundex(Tymczak) string","soundex(Pfister) string","soundex(é) string","soundex() string","soundex(b-b) string","soundex(hwl) string","soundex(Lloyd) string","soundex(bébb) string","luhn_check() boolean","luhn_check(0) boolean","luhn_check(1 8) boolean","luhn_check(18) boolean"]
--> ["A261","T522","P236","é","","B100","H400","L300","B100","false","true","false","true"]
SELECT quote('a\\b''c'), quote(NULL), quote(1);
--> columns ["quote(a\\b'c) string","quote(NULL) string","quote(1) string"]
--> ["'a\\b\\'c'",null,"'1'"]
SELECT sentences('One, two. three. Four? 5 six! It''s well-known'), sentences(''), sentences(NULL), sentences('a b', NULL, NULL);
--> columns ["sentences(One, two. three. Four? 5 six! It's well-known, , ) array<array<string>>","sentences(, , ) array<array<string>>","sentences(NULL, , ) array<array<string>>","sentences(a b, NULL, NULL) array<array<string>>"]
--> ["[[One, two, three], [Four], [5, six], [It's, well-known]]","[]",null,"[[a, b]]"]

-- case: joining
SELECT concat(), concat(NULL), concat(1, 2.50, true, DATE'2020-01-02'), hex(concat(X'01', X'02')), concat(X'41', 'b'), concat(array(1), array(2.5)), concat(array(), array('a'));
--> columns ["concat() string","concat(NULL) string","concat(1, 2.50, true, DATE '2020-01-02') string","hex(concat(X'01', X'02')) string","concat(X'41', b) string","concat(array(1), array(2.5)) array<decimal(11,1)>","concat(array(), array(a)) array<string>"]
--> ["",null,"12.50true2020-01-02","0102","Ab","[1.0, 2.5]","[a]"]
SELECT concat(array(1), NULL);
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT concat(array(1), 'a');
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT concat(map(1, 2), map(3, 4));
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT concat_ws('-'), concat_ws(NULL, 'a'), concat_ws('-', array(1, NULL, 2), 3, NULL, array()), concat_ws(0, 1, 2);
--> columns ["concat_ws(-) string","concat_ws(NULL, a) string","concat_ws(-, array(1, NULL, 2), 3, NULL, array()) string","concat_ws(0, 1, 2) string"]
--> ["",null,"1-2-3","102"]
SELECT elt(2, 'a', 1), elt(NULL, 'a'), elt('1', X'41', X'42'), elt(1, 'a', string(1 / 0.5));
--> columns ["elt(2, a, 1) string","elt(NULL, a) string","elt(1, X'41', X'42') binary","elt(1, a, (1 / 0.5)) string"]
--> ["1",null,"A","a"]
SELECT elt(3, 'a', 'b');
--> error INVALID_ARRAY_INDEX

-- case: charsets and Base64
SELECT hex(encode('é😀', 'utf-16')), hex(encode('é😀', 'UTF-32')), hex(encode('', 'utf-16')), hex(encode('é', 'utf-16le')), decode(X'FFFE4100', 'utf-16'), decode(X'0041', 'utf-16'), decode(X'0001F600', 'utf-32'), length(decode(X'FEFF0041', 'utf-16be'));
--> columns ["hex(encode(é😀, utf-16)) string","hex(encode(é😀, UTF-32)) string","hex(encode(, utf-16)) string","hex(encode(é, utf-16le)) string","decode(X'FFFE4100', utf-16) string","decode(X'0041', utf-16) string","decode(X'0001F600', utf-32) string","length(decode(X'FEFF0041', utf-16be)) int"]
--> ["FEFF00E9D83DDE00","000000E90001F600","","E900","A","A","😀","2"]
SELECT encode('é', 'us-ascii');
--> error MALFORMED_CHARACTER_CODING
SELECT decode(X'FF', 'utf-8');
--> error MALFORMED_CHARACTER_CODING
SELECT encode('a', 'latin1');
--> error INVALID_PARAMETER_VALUE.CHARSET
SELECT decode(2, 1, 'one', 2, 'two'), decode(NULL, 1, 'one', NULL, 'none', 'other'), decode('01', 1, 'x', 'y'), decode(3, 1, 1.5, 2), decode(1, 1, 2);
--> columns ["decode(2, 1, one, 2, two) string","decode(NULL, 1, one, NULL, none, other) string","decode(01, 1, x, y) string","decode(3, 1, 1.5, 2) decimal(11,1)","decode(1, 1, 2) bigint"]
--> ["two","none","x","2.0","2"]
SELECT base64(repeat('x', 60)), string(unbase64('YQ')), string(unbase64('Y Q*==')), hex(unbase64('')), base64(NULL);
--> columns ["base64(repeat(x, 60)) string","unbase64(YQ) string","unbase64(Y Q*==) string","hex(unbase64()) string","base64(NULL) string"]
--> ["eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4\r\neHh4","a","a","",null]
SELECT hex(to_binary('abc')), hex(to_binary('YQ==', 'BASE64')), hex(to_binary('é', 'utf8')), to_binary('a', NULL), try_to_binary('YQ=', 'base64'), try_to_binary('a', 'nope'), try_to_binary('Y', 'base64'), hex(try_to_binary(' Y Q', 'base64'));
--> columns ["hex(to_binary(abc)) string","hex(to_binary(YQ==, BASE64)) string","hex(to_binary(é, utf8)) string","to_binary(a, NULL) binary","try_to_binary(YQ=, base64) binary","try_to_binary(a, nope) binary","try_to_binary(Y, base64) binary","hex(try_to_binary( Y Q, base64)) string"]
--> ["0ABC","61","C3A9",null,null,null,null,"61"]
SELECT to_binary('xy');
--> error CONVERSION_INVALID_INPUT
SELECT to_binary('a', 'nope');
--> error DATATYPE_MISMATCH.INVALID_ARG_VALUE
SELECT is_valid_utf8('é'), is_valid_utf8(X'EDA080'), hex(make_valid_utf8(X'F09F41E2')), try_validate_utf8(X'C0AF'), validate_utf8(12);
--> columns ["is_valid_utf8(é) boolean","is_valid_utf8(X'EDA080') boolean","hex(make_valid_utf8(X'F09F41E2')) string","try_validate_utf8(X'C0AF') string","validate_utf8(12) string"]
--> ["true","false","EFBFBD41EFBFBD",null,"12"]
SELECT validate_utf8(X'80');
--> error INVALID_UTF8_STRING

-- case: format_string
SELECT format_string('%5s|%-5s|%.2s|%S|%s|%b|%b|%c|%%|%n', 'a', 'b', 'xyz', 'é', NULL, 0, NULL, 233);
--> columns ["format_string(%5s|%-5s|%.2s|%S|%s|%b|%b|%c|%%|%n, a, b, xyz, é, NULL, 0, NULL, 233) string"]
--> ["    a|b    |xy|É|null|true|false|é|%|\n"]
SELECT format_string('%,d|%+d|% d|%(d|%08d|%,012d|%x|%#X|%o|%x|%#06x', 1234567, 1, 2, -3, -42, 1234567, -1, 255, 8, -1L, 10Y);
--> columns ["format_string(%,d|%+d|% d|%(d|%08d|%,012d|%x|%#X|%o|%x|%#06x, 1234567, 1, 2, -3, -42, 1234567, -1, 255, 8, -1, 10) string"]
--> ["1,234,567|+1| 2|(3)|-0000042|0001,234,567|ffffffff|0XFF|10|ffffffffffffffff|0x000a"]
SELECT format_string('%f|%.0f|%.2f|%,.1f|%010.2f|%e|%.2E|%g|%g|%.3g|%.20f|%f', 1.5D, 2.5D, 1.005D, 1234567.25D, -1.5D, 12345.678D, 9.999D, 0.0001D, 1e7D, 0D, 0.1D, 0.1F);
--> columns ["format_string(%f|%.0f|%.2f|%,.1f|%010.2f|%e|%.2E|%g|%g|%.3g|%.20f|%f, 1.5, 2.5, 1.005, 1234567.25, -1.5, 12345.678, 9.999, 1.0E-4, 1.0E7, 0.0, 0.1, 0.1) string"]
--> ["1.500000|3|1.01|1,234,567.3|-000001.50|1.234568e+04|1.00E+01|0.000100000|1.00000e+07|0.00|0.10000000000000000000|0.100000"]
SELECT format_string('%f|%+f|%(f|%08f|%.1f', double('nan'), double('inf'), double('-inf'), double('inf'), -0.01D);
--> columns ["format_string(%f|%+f|%(f|%08f|%.1f, nan, inf, -inf, inf, -0.01) string"]
--> ["NaN|+Infinity|(Infinity)|Infinity|-0.0"]
SELECT format_string('%2$s %1$s %<s %s', 'a', 'b'), printf('%s %s %s %s %s', 1.50, 1e10, true, DATE'1970-01-03', 1.5F), format_string(NULL, 1), format_string('%d', NULL);
--> columns ["format_string(%2$s %1$s %<s %s, a, b) string","printf(%s %s %s %s %s, 1.50, 1.0E10, true, DATE '1970-01-03', 1.5) string","format_string(NULL, 1) string","format_string(%d, NULL) string"]
--> ["b a a a","1.50 1.0E10 true 2 1.5",null,"null"]
SELECT format_string('%0$s', 1);
--> error INVALID_PARAMETER_VALUE.ZERO_INDEX

-- case: format_number
SELECT format_number(0.5, 0), format_number(1.5D, 0), format_number(2.675D, 2), format_number(0.125D, 2), format_number(-0.001D, 2), format_number(-0.001, 2), format_number(9223372036854775807, 1), format_number(1e22, 2), format_number(0.1D, 20), format_number(1, -1), format_number(0.1F, 10), format_number(double('nan'), 1), format_number(double('-inf'), 1), format_number(NULL, 1);
--> columns ["format_number(0.5, 0) string","format_number(1.5, 0) string","format_number(2.675, 2) string","format_number(0.125, 2) string","format_number(-0.001, 2) string","format_number(-0.001, 2) string","format_number(9223372036854775807, 1) string","format_number(1.0E22, 2) string","format_number(0.1, 20) string","format_number(1, -1) string","format_number(0.1, 10) string","format_number(nan, 1) string","format_number(-inf, 1) string","format_number(NULL, 1) string"]
--> ["0","2","2.67","0.12","-0.00","-0.00","9,223,372,036,854,775,807.0","10,000,000,000,000,000,000,000.00","0.10000000000000000000",null,"0.1000000015","NaN","-∞",null]
SELECT format_number(0.5, '#.##'), format_number(0.5, '#.00'), format_number(0, '#'), format_number(0, '.##'), format_number(12, '0000.'), format_number(-1234.5, '$#,##0.00;(#)'), format_number(-0.256D, '0.0%'), format_number(1234567, '#,####'), format_number(1234.5, ''), format_number(5, "'#'0' o''c'"), format_number(0.5, '#,###.##'), format_number(0.4, '#,###');
--> columns ["format_number(0.5, #.##) string","format_number(0.5, #.00) string","format_number(0, #) string","format_number(0, .##) string","format_number(12, 0000.) string","format_number(-1234.5, $#,##0.00;(#)) string","format_number(-0.256, 0.0%) string","format_number(1234567, #,####) string","format_number(1234.5, ) string","format_number(5, '#'0' o''c') string","format_number(0.5, #,###.##) string","format_number(0.4, #,###) string"]
--> ["0.5",".50","0",".0","0012.","(1,234.50)","-25.6%","123,4567","1,234","#5 o'c","0.5","0"]
SELECT format_number('1', 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT format_number(1, 1L);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: number templates
SELECT to_number('1,234', '9,999'), to_number('-12', 'S999'), to_number('12-', '99MI'), to_number('<1>', '9PR'), to_number('.5', '9.99'), to_number('$ 1', '$99'), to_number('1.', '9D9'), to_number('1', NULL);
--> columns ["to_number(1,234, 9,999) decimal(4,0)","to_number(-12, S999) decimal(3,0)","to_number(12-, 99MI) decimal(2,0)","to_number(<1>, 9PR) decimal(1,0)","to_number(.5, 9.99) decimal(3,2)","to_number($ 1, $99) decimal(2,0)","to_number(1., 9D9) decimal(2,1)","to_number(1, NULL) decimal(10,0)"]
--> ["1234","-12","-12","-1","0.50","1","1.0",null]
SELECT try_to_number('1234', '9,999'), try_to_number('12', '000'), try_to_number('', '9'), try_to_number('<1', '9PR'), try_to_number('1', '$9'), try_to_number('1.234', '9.99'), try_to_number('+1', 'MI9'), try_to_number('1', '9.00'), try_to_number('-1-', 'S9MI');
--> columns ["try_to_number(1234, 9,999) decimal(4,0)","try_to_number(12, 000) decimal(3,0)","try_to_number(, 9) decimal(1,0)","try_to_number(<1, 9PR) decimal(1,0)","try_to_number(1, $9) decimal(1,0)","try_to_number(1.234, 9.99) decimal(3,2)","try_to_number(+1, MI9) decimal(1,0)","try_to_number(1, 9.00) decimal(3,2)","try_to_number(-1-, S9MI) decimal(1,0)"]
--> [null,null,null,null,null,null,null,"1.00","1"]
SELECT to_number('x', '9');
--> error INVALID_FORMAT.MISMATCH_INPUT
SELECT to_number('1', '9$');
--> error INVALID_FORMAT.CUR_MUST_BEFORE_DIGIT
SELECT to_number('1', '9,,9');
--> error INVALID_FORMAT.CONT_THOUSANDS_SEPS
SELECT to_number('1', 'x9');
--> error INVALID_FORMAT.UNEXPECTED_TOKEN
SELECT to_number('1', '');
--> error INVALID_FORMAT.EMPTY
SELECT to_char(0, '999'), to_char(0.5, '99.99'), to_char(-12, 'S9999'), to_char(12, '9999S'), to_char(-12, '9,999MI'), to_char(12, 'MI999'), to_char(-12, '9999PR'), to_char(12, '99PR'), to_char(12, '00,000'), to_char(1234, '99.9'), to_char(1.25, '9.9'), to_char(1, '9.'), to_char(-1, '9.MI'), to_char(0.5, '.9'), to_char(12, '$9,999'), to_char(-12, 'S$9,999'), to_char(1.5D, '9.9'), to_char('1.5', '9.9');
--> columns ["to_char(0, 999) string","to_char(0.5, 99.99) string","to_char(-12, S9999) string","to_char(12, 9999S) string","to_char(-12, 9,999MI) string","to_char(12, MI999) string","to_char(-12, 9999PR) string","to_char(12, 99PR) string","to_char(12, 00,000) string","to_char(1234, 99.9) string","to_char(1.25, 9.9) string","to_char(1, 9.) string","to_char(-1, 9.MI) string","to_char(0.5, .9) string","to_char(12, $9,999) string","to_char(-12, S$9,999) string","to_char(1.5, 9.9) string","to_char(1.5, 9.9) string"]
--> ["   "," 0.50","  -12","  12+","   12-","  12","  <12>","12  ","00,012","##.#","#.#","1 ","1- ",".5","$   12","-$   12","1.5","1.5"]
SELECT to_char(DATE'2020-01-02', 'y/M'), to_varchar(X'41', 'HEX'), to_char(X'41', 'base64'), to_char(X'41', 'utf-8');
--> columns ["date_format(DATE '2020-01-02', y/M) string","to_varchar(X'41') string","base64(X'41') string","decode(X'41', utf-8) string"]
--> ["2020/1","41","QQ==","A"]
SELECT to_char(X'41', 'nope');
--> error INVALID_PARAMETER_VALUE.BINARY_FORMAT

-- case: a string keeps malformed bytes
SELECT length(s), hex(upper(s)), hex(reverse(s)), octet_length(s), hash(s), s, hex(binary(s)), hex(encode(s, 'utf-8')) FROM (SELECT string(X'61FF62') AS s);
--> columns ["length(s) int","hex(upper(s)) string","hex(reverse(s)) string","octet_length(s) int","hash(s) int","s string","hex(s) string","hex(encode(s, utf-8)) string"]
--> ["3","41EFBFBD42","62FF61","3","1762761837","a�b","61FF62","61EFBFBD62"]

-- case: concat_ws reads what a CASE last gave in place of a NULL separator
SELECT concat_ws(CASE id WHEN 1 THEN 'a' WHEN 7 THEN 'b' END, 'p', 'q') AS two, concat_ws(CASE id WHEN 1 THEN 'a' END, 'p', 'q') AS one FROM range(0, 3, 1, 1);
--> columns ["two string","one string"]
--> [null,null]
--> ["paq","paq"]
--> ["paq",null]
