-- case: LIKE
SELECT 'a\nb' LIKE 'a_b', '😀' LIKE '_', 'ab' LIKE 'a%b%', 'aba' LIKE 'ab%ba', '' LIKE '%', 'a%' LIKE 'a!%' ESCAPE '!', 'a\\b' LIKE 'a\\\\b', 'abcd' LIKE '%b_d', 'ab' LIKE '_%_%_', 'É' ILIKE 'é', 12 LIKE '1%', like('a.', 'a.');
--> columns ["a\nb LIKE a_b boolean","😀 LIKE _ boolean","ab LIKE a%b% boolean","aba LIKE ab%ba boolean"," LIKE % boolean","a% LIKE a!% ESCAPE '!' boolean","a\\b LIKE a\\\\b boolean","abcd LIKE %b_d boolean","ab LIKE _%_%_ boolean","ilike(É, é) boolean","12 LIKE 1% boolean","a. LIKE a. boolean"]
--> ["true","true","true","false","true","true","true","true","false","true","true","true"]
SELECT 'a' LIKE 'a\\';
--> error INVALID_FORMAT.ESC_AT_THE_END
SELECT 'a' LIKE '\\a';
--> error INVALID_FORMAT.ESC_IN_THE_MIDDLE

-- case: anchors and line ends
SELECT 'a\n' RLIKE 'a$', 'a\r\n' RLIKE 'a$', 'a\n\n' RLIKE 'a$', 'a\n' RLIKE r'a\z', 'a\u0085b' RLIKE 'a.b', 'a\rb' RLIKE '(?d)a.b', 'a\nb' RLIKE '(?s)a.b', '' RLIKE '(?m)^', '' RLIKE '^$';
--> columns ["RLIKE(a\n, a$) boolean","RLIKE(a\r\n, a$) boolean","RLIKE(a\n\n, a$) boolean","RLIKE(a\n, a\\z) boolean","RLIKE(ab, a.b) boolean","RLIKE(a\rb, (?d)a.b) boolean","RLIKE(a\nb, (?s)a.b) boolean","RLIKE(, (?m)^) boolean","RLIKE(, ^$) boolean"]
--> ["true","true","false","false","false","true","true","false","true"]
SELECT regexp_replace('a\r\nb\n', '(?m)^', '>'), regexp_replace('a\r\nb\n', '(?m)$', '<'), regexp_replace('a\n', '$', '<'), regexp_replace('é_1 x-y', r'\b', '|'), regexp_replace('ab c', r'\B', '|'), regexp_replace('a\r\nb\rc', r'\R', '/');
--> columns ["regexp_replace(a\r\nb\n, (?m)^, >, 1) string","regexp_replace(a\r\nb\n, (?m)$, <, 1) string","regexp_replace(a\n, $, <, 1) string","regexp_replace(é_1 x-y, \\b, |, 1) string","regexp_replace(ab c, \\B, |, 1) string","regexp_replace(a\r\nb\rc, \\R, /, 1) string"]
--> [">a\r\n>b\n","a<\r\nb<\n<","a<\n<","|é_1| |x|-|y|","a|b c","a/b/c"]

-- case: flags
SELECT 'É' RLIKE '(?i)é', 'É' RLIKE '(?iu)é', 'aB' RLIKE 'a(?i)b', 'AB' RLIKE 'a(?i)b', 'Ab' RLIKE '(?i:a)b', 'AB' RLIKE '((?i)a)b', 'A' RLIKE '(?i)[^a]', 'Q' RLIKE '(?i)[a-z]', 'C' RLIKE 'a(?i)b|c', 'ab' RLIKE '(?x) a  b # note', 'é' RLIKE r'\w', 'é' RLIKE r'(?U)\w', 'a' RLIKE r'(?i)\p{Lu}', 'AB' RLIKE '(?i)a(?-i)b';
--> columns ["RLIKE(É, (?i)é) boolean","RLIKE(É, (?iu)é) boolean","RLIKE(aB, a(?i)b) boolean","RLIKE(AB, a(?i)b) boolean","RLIKE(Ab, (?i:a)b) boolean","RLIKE(AB, ((?i)a)b) boolean","RLIKE(A, (?i)[^a]) boolean","RLIKE(Q, (?i)[a-z]) boolean","RLIKE(C, a(?i)b|c) boolean","RLIKE(ab, (?x) a  b # note) boolean","RLIKE(é, \\w) boolean","RLIKE(é, (?U)\\w) boolean","RLIKE(a, (?i)\\p{Lu}) boolean","RLIKE(AB, (?i)a(?-i)b) boolean"]
--> ["false","true","true","false","true","false","false","true","true","true","false","true","true","false"]

-- case: classes and escapes
SELECT regexp_replace('abcxyz', '[a-z&&[^bx]]', '.'), regexp_replace('a]-^', '[]-]', '.'), regexp_replace('a1 b', r'[^\S\d]', '.'), regexp_replace('abc1', '[^a[b]]', '.'), regexp_replace('a-1', r'[\w-.]', '.'), regexp_replace('a:lph1', '[[:alpha:]]', '.'), regexp_replace('a&b', '[a&]', '.'), regexp_replace('a-z', '[a-]', '.');
--> columns ["regexp_replace(abcxyz, [a-z&&[^bx]], ., 1) string","regexp_replace(a]-^, []-], ., 1) string","regexp_replace(a1 b, [^\\S\\d], ., 1) string","regexp_replace(abc1, [^a[b]], ., 1) string","regexp_replace(a-1, [\\w-.], ., 1) string","regexp_replace(a:lph1, [[:alpha:]], ., 1) string","regexp_replace(a&b, [a&], ., 1) string","regexp_replace(a-z, [a-], ., 1) string"]
--> [".b.x..","a..^","a1.b","ab..","...",".....1","..b","..z"]
SELECT regexp_replace('a!é\u00a0Ж中', r'\p{Punct}|\p{IsCyrillic}|\p{IsHan}', '.'), regexp_replace('aé1', r'\p{Alpha}', '.'), regexp_replace('aé1', r'\PL', '.'), regexp_replace('a\u00a0b c', r'\s', '.'), regexp_replace('a\u00a0b', r'\h', '.'), regexp_replace('aé', r'[^\p{ASCII}]', '.'), regexp_replace('aé', r'\p{IsAlphabetic}', '.'), regexp_replace('aé', r'\p{InBasicLatin}', '.');
--> columns ["regexp_replace(a!é Ж中, \\p{Punct}|\\p{IsCyrillic}|\\p{IsHan}, ., 1) string","regexp_replace(aé1, \\p{Alpha}, ., 1) string","regexp_replace(aé1, \\PL, ., 1) string","regexp_replace(a b c, \\s, ., 1) string","regexp_replace(a b, \\h, ., 1) string","regexp_replace(aé, [^\\p{ASCII}], ., 1) string","regexp_replace(aé, \\p{IsAlphabetic}, ., 1) string","regexp_replace(aé, \\p{InBasicLatin}, ., 1) string"]
--> ["a.é ..",".é1","aé.","a b.c","a.b","a.","..",".é"]
SELECT 'a.b' RLIKE r'^\Qa.\Eb$', 'axb' RLIKE r'\Qa.', 'A' RLIKE r'\x41', 'A' RLIKE r'\0101', '😀' RLIKE r'^\x{1F600}$', '😀' RLIKE '^.$', '\t' RLIKE r'\cI', 'a}' RLIKE 'a}', 'a]' RLIKE 'a]', '-' RLIKE r'\-', '"' RLIKE r'\"', '..' RLIKE r'^\Q.\E{2}$';
--> columns ["RLIKE(a.b, ^\\Qa.\\Eb$) boolean","RLIKE(axb, \\Qa.) boolean","RLIKE(A, \\x41) boolean","RLIKE(A, \\0101) boolean","RLIKE(😀, ^\\x{1F600}$) boolean","RLIKE(😀, ^.$) boolean","RLIKE(\t, \\cI) boolean","RLIKE(a}, a}) boolean","RLIKE(a], a]) boolean","RLIKE(-, \\-) boolean","RLIKE(\", \\\") boolean","RLIKE(.., ^\\Q.\\E{2}$) boolean"]
--> ["true","false","true","true","true","true","true","true","true","true","true","true"]

-- case: groups and repetition
SELECT 'aaa' RLIKE 'a*+a', 'aaa' RLIKE '(?>a*)a', regexp_extract('xaab', '(x)a++(b)', 2), regexp_extract('abab', r'(?<p>ab)\k<p>'), 'aa0' RLIKE r'(a)\10', regexp_extract('ab', '(a)|(b)', 2), regexp_extract('a1', r'(?<=a)\d', 0), regexp_extract('aaa', 'a{1,2}?', 0), regexp_extract('abc', '(.)+'), regexp_extract('a', '(|a)?', 0), 'aaaaaa' RLIKE '^a{2}{3}$';
--> columns ["RLIKE(aaa, a*+a) boolean","RLIKE(aaa, (?>a*)a) boolean","regexp_extract(xaab, (x)a++(b), 2) string","regexp_extract(abab, (?<p>ab)\\k<p>, 1) string","RLIKE(aa0, (a)\\10) boolean","regexp_extract(ab, (a)|(b), 2) string","regexp_extract(a1, (?<=a)\\d, 0) string","regexp_extract(aaa, a{1,2}?, 0) string","regexp_extract(abc, (.)+, 1) string","regexp_extract(a, (|a)?, 0) string","RLIKE(aaaaaa, ^a{2}{3}$) boolean"]
--> ["false","false","b","ab","true","","1","a","c","","false"]
SELECT regexp_extract('a', 'a');
--> error INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX
SELECT regexp_extract('b', 'a'), regexp_extract_all('ab', 'x*', 0), regexp_extract_all('ab', '(a)|b'), regexp_count('aaa', 'a*'), regexp_substr('a', 'x*'), regexp_instr('😀a', 'a'), regexp_instr('ab', '(a)(b)', 2);
--> columns ["regexp_extract(b, a, 1) string","regexp_extract_all(ab, x*, 0) array<string>","regexp_extract_all(ab, (a)|b, 1) array<string>","regexp_count(aaa, a*) int","regexp_substr(a, x*) string","regexp_instr(😀a, a, 0) int","regexp_instr(ab, (a)(b), 2) int"]
--> ["","[, , ]","[a, ]","2",null,"2","1"]
SELECT regexp_extract('a', '(', 0);
--> error INVALID_PARAMETER_VALUE.PATTERN
SELECT regexp_extract('a', '*', 0);
--> error INVALID_PARAMETER_VALUE.PATTERN
SELECT regexp_extract('a', 'a{', 0);
--> error INVALID_PARAMETER_VALUE.PATTERN
SELECT regexp_extract('a', r'\y', 0);
--> error INVALID_PARAMETER_VALUE.PATTERN
SELECT regexp_extract('a', '[b-a]', 0);
--> error INVALID_PARAMETER_VALUE.PATTERN
SELECT 'a' RLIKE '[';
--> error INVALID_PARAMETER_VALUE.PATTERN

-- case: replacements
SELECT regexp_replace('ab', '(a)', '$10'), regexp_replace('ab', '(?<x>a)', '${x}${x}'), regexp_replace('ab', 'a', r'\$\\'), regexp_replace('ab', 'x', '$9'), regexp_replace('ab', '(x)?b', '[$1]'), regexp_replace('abab', '^a', 'x', 3), regexp_replace('ab', '', '-'), regexp_replace('', '', '-'), regexp_replace('ab', 'b', 'x', 9), regexp_replace('ab', 'a', '$0$0'), regexp_replace('aab', 'a*', 'x');
--> columns ["regexp_replace(ab, (a), $10, 1) string","regexp_replace(ab, (?<x>a), , 1) string","regexp_replace(ab, a, \\$\\\\, 1) string","regexp_replace(ab, x, $9, 1) string","regexp_replace(ab, (x)?b, [$1], 1) string","regexp_replace(abab, ^a, x, 3) string","regexp_replace(ab, , -, 1) string","regexp_replace(, , -, 1) string","regexp_replace(ab, b, x, 9) string","regexp_replace(ab, a, $0$0, 1) string","regexp_replace(aab, a*, x, 1) string"]
--> ["a0b","b","$\\b","ab","a[]","abxb","-a-b-","-","ab","aab","xxbx"]
SELECT regexp_replace('ab', 'a', '$1');
--> error INVALID_REGEXP_REPLACE
SELECT regexp_replace('ab', 'a', '$');
--> error INVALID_REGEXP_REPLACE
SELECT regexp_replace('ab', 'a', 'x', 0);
--> error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

-- case: split
SELECT split('a,b,,', ','), split(',a', ','), split('', ','), split('', ''), split('a😀b', ''), split('abc', '', 2), split('a,b,c', ',', 2), split('a,b,', ',', 0), split('aBcD', '(?=[A-Z])'), split('Ab', '(?=[A-Z])'), split('a.b', '.'), split('a|b', '|'), split('a1b', r'(\d)'), size(split('', ','));
--> columns ["split(a,b,,, ,, -1) array<string>","split(,a, ,, -1) array<string>","split(, ,, -1) array<string>","split(, , -1) array<string>","split(a😀b, , -1) array<string>","split(abc, , 2) array<string>","split(a,b,c, ,, 2) array<string>","split(a,b,, ,, 0) array<string>","split(aBcD, (?=[A-Z]), -1) array<string>","split(Ab, (?=[A-Z]), -1) array<string>","split(a.b, ., -1) array<string>","split(a|b, |, -1) array<string>","split(a1b, (\\d), -1) array<string>","size(split(, ,, -1)) int"]
--> ["[a, b, , ]","[, a]","[]","[]","[a, 😀, b]","[a, bc]","[a, b,c]","[a, b, ]","[a, Bc, D]","[Ab]","[, , , ]","[a, |, b, ]","[a, b]","1"]
SELECT str_to_map('a:1,b'), str_to_map(''), str_to_map('a=1=2|b=', r'\|', '='), str_to_map('a:1', NULL);
--> columns ["str_to_map(a:1,b, ,, :) map<string,string>","str_to_map(, ,, :) map<string,string>","str_to_map(a=1=2|b=, \\|, =) map<string,string>","str_to_map(a:1, NULL, :) map<string,string>"]
--> ["{a -> 1, b -> null}","{ -> null}","{a -> 1=2, b -> }",null]
SELECT str_to_map('a:1,a:2');
--> error DUPLICATED_MAP_KEY

-- case: URLs
SELECT parse_url('http://u:p@h.com:80/a%20b?x=1&y=#f', 'USERINFO'), parse_url('http://u:p@h.com:80/a%20b?x=1&y=#f', 'AUTHORITY'), parse_url('http://h.com/a%20b?x=1', 'FILE'), parse_url('http://h.com?x=1&y=', 'QUERY', 'y'), parse_url('http://h.com', 'PATH'), parse_url('http://h.com', 'host'), parse_url('http://a_b.com/', 'HOST'), parse_url('http://a_b.com/', 'AUTHORITY'), parse_url('http://[::1]:8/', 'HOST'), parse_url('h.com/a', 'PATH'), parse_url('mailto:a@b?x=1', 'QUERY'), parse_url('mailto:a@b', 'PROTOCOL'), parse_url('file:///a', 'AUTHORITY'), parse_url('http://1.2.3/', 'HOST'), parse_url('http://h/é?a[]=1', 'FILE'), parse_url('', 'PATH'), parse_url('http://h#', 'REF'), parse_url('http://h?x=1', 'HOST', 'x');
--> columns ["parse_url(http://u:p@h.com:80/a%20b?x=1&y=#f, USERINFO) string","parse_url(http://u:p@h.com:80/a%20b?x=1&y=#f, AUTHORITY) string","parse_url(http://h.com/a%20b?x=1, FILE) string","parse_url(http://h.com?x=1&y=, QUERY, y) string","parse_url(http://h.com, PATH) string","parse_url(http://h.com, host) string","parse_url(http://a_b.com/, HOST) string","parse_url(http://a_b.com/, AUTHORITY) string","parse_url(http://[::1]:8/, HOST) string","parse_url(h.com/a, PATH) string","parse_url(mailto:a@b?x=1, QUERY) string","parse_url(mailto:a@b, PROTOCOL) string","parse_url(file:///a, AUTHORITY) string","parse_url(http://1.2.3/, HOST) string","parse_url(http://h/é?a[]=1, FILE) string","parse_url(, PATH) string","parse_url(http://h#, REF) string","parse_url(http://h?x=1, HOST, x) string"]
--> ["u:p","u:p@h.com:80","/a%20b?x=1","","",null,null,"a_b.com","[::1]","h.com/a",null,"mailto",null,null,"/é?a[]=1","","",null]
SELECT try_parse_url('http://', 'PROTOCOL'), try_parse_url('http://h/[a]', 'HOST'), try_parse_url('http://h/%zz', 'HOST'), try_parse_url('1a://h', 'HOST'), try_parse_url('http://h/a|b', 'HOST'), try_parse_url('a:', 'PROTOCOL');
--> columns ["try_parse_url(http://, PROTOCOL) string","try_parse_url(http://h/[a], HOST) string","try_parse_url(http://h/%zz, HOST) string","try_parse_url(1a://h, HOST) string","try_parse_url(http://h/a|b, HOST) string","try_parse_url(a:, PROTOCOL) string"]
--> [null,null,null,null,null,null]
SELECT parse_url('a b', 'HOST');
--> error INVALID_URL
SELECT url_encode("a b*~!'()-_.😀"), url_decode('%ff+%C3%a9'), try_url_decode('%2'), try_url_decode('%zz');
--> columns ["url_encode(a b*~!'()-_.😀) string","url_decode(%ff+%C3%a9) string","try_url_decode(%2) string","try_url_decode(%zz) string"]
--> ["a+b*%7E%21%27%28%29-_.%F0%9F%98%80","� é",null,null]
SELECT url_decode('%');
--> error CANNOT_DECODE_URL

-- case: hashes
SELECT xxhash64(repeat('abc', 25)), xxhash64(1.5D, 2L, NULL, 'é', array(1, 2), 1.5F, 12345678901234567890.1, true), hash(struct(1, 'a'), DATE'2020-01-01'), sha2('a', 1), left(sha2('a', 0), 4), crc32(''), md5(NULL);
--> columns ["xxhash64(repeat(abc, 25)) bigint","xxhash64(1.5, 2, NULL, é, array(1, 2), 1.5, 12345678901234567890.1, true) bigint","hash(struct(1, a), DATE '2020-01-01') int","sha2(a, 1) string","left(sha2(a, 0), 4) string","crc32() bigint","md5(NULL) string"]
--> ["-1600902467898199811","8237752505481284557","1377751333",null,"ca97","0",null]
SELECT md5(1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT hash(map(1, 2));
--> error DATATYPE_MISMATCH.HASH_MAP_TYPE

-- case: positions in regular expressions count code points
SELECT regexp_replace('😀ab😀ab', 'a', 'x', 3), regexp_replace('😀a', '$', 'x', 3);
--> columns ["regexp_replace(😀ab😀ab, a, x, 3) string","regexp_replace(😀a, $, x, 3) string"]
--> ["😀ab😀xb","😀a"]
