-- case: a number leaves room only for those of fixed width after it
SELECT try_to_timestamp('20200131', 'yyyyMMdd') AS a, try_to_timestamp('2020131', 'yyyyMd') AS b, try_to_timestamp('905', 'Hmm') AS c, try_to_timestamp('20200131101112123', 'yyyyMMddHHmmssSSS') AS d, try_to_timestamp('+202000131', 'yyyyMMdd') AS e;
--> columns ["a timestamp","b timestamp","c timestamp","d timestamp","e timestamp"]
--> ["2020-01-31 00:00:00",null,"1970-01-01 09:05:00",null,"+20200-01-31 00:00:00"]

-- case: fields must be in range and agree
SELECT s, p, try_to_timestamp(s, p) AS t FROM VALUES ('12:00 AM', 'h:mm a'), ('13 AM', 'HH a'), ('24', 'kk'), ('24', 'HH'), ('2021366', 'yyyyDDD'), ('02-29', 'MM-dd'), ('1 BC', 'y G'), ('01-jan-99', 'dd-MMM-yy'), ('2020-01-01 01', 'yyyy-MM-dd[ HH:mm]'), ('2020-01-01', 'yyyy-MM-dd[ HH:mm]') AS t(s, p);
--> columns ["s string","p string","t timestamp"]
--> ["12:00 AM","h:mm a","1970-01-01 00:00:00"]
--> ["13 AM","HH a",null]
--> ["24","kk","1970-01-01 00:00:00"]
--> ["24","HH",null]
--> ["2021366","yyyyDDD",null]
--> ["02-29","MM-dd",null]
--> ["1 BC","y G","0000-01-01 00:00:00"]
--> ["01-jan-99","dd-MMM-yy","2099-01-01 00:00:00"]
--> ["2020-01-01 01","yyyy-MM-dd[ HH:mm]",null]
--> ["2020-01-01","yyyy-MM-dd[ HH:mm]","2020-01-01 00:00:00"]

-- case: zones and offsets are read
SELECT s, try_to_timestamp(s, p) AS t FROM VALUES ('01+0130', 'HHX'), ('01Z', 'HHZ'), ('01 GMT+1', 'HH O'), ('01 PST', 'HH z'), ('01 Pacific Standard Time', 'HH zzzz'), ('01 Japan', 'HH VV'), ('01 PST', 'HH VV') AS t(s, p);
--> columns ["s string","t timestamp"]
--> ["01+0130","1969-12-31 23:30:00"]
--> ["01Z",null]
--> ["01 GMT+1","1970-01-01 00:00:00"]
--> ["01 PST","1970-01-01 09:00:00"]
--> ["01 Pacific Standard Time","1970-01-01 09:00:00"]
--> ["01 Japan","1969-12-31 16:00:00"]
--> ["01 PST",null]

-- case: zones and offsets are printed
SET spark.sql.session.timeZone = America/Los_Angeles;
SELECT date_format(t, 'z, zzzz, VV, O, X, xxx, Z, QQQQ') AS text FROM VALUES (TIMESTAMP'2021-01-01'), (TIMESTAMP'2021-07-01') AS v(t);
--> columns ["text string"]
--> ["PST, Pacific Standard Time, America/Los_Angeles, GMT-8, -08, -08:00, -0800, 1st quarter"]
--> ["PDT, Pacific Daylight Time, America/Los_Angeles, GMT-7, -07, -07:00, -0700, 3rd quarter"]

-- case: days follow the clock across daylight saving, and hours do not
SET spark.sql.session.timeZone = Australia/Lord_Howe;
SELECT t + INTERVAL 1 DAY AS a, t + INTERVAL 23 HOUR AS b, date_trunc('hour', t + INTERVAL 1 DAY) AS c, unix_seconds(t) AS d FROM VALUES (TIMESTAMP'2021-04-03 01:45'), (TIMESTAMP'2021-10-02 02:15'), (TIMESTAMP'1800-01-01') AS v(t);
--> columns ["a timestamp","b timestamp","c timestamp","d bigint"]
--> ["2021-04-04 01:45:00","2021-04-04 00:45:00","2021-04-04 01:00:00","1617374700"]
--> ["2021-10-03 02:45:00","2021-10-03 01:15:00","2021-10-03 02:30:00","1633103100"]
--> ["1800-01-02 00:00:00","1800-01-01 23:00:00","1800-01-02 00:00:00","-5364700580"]

-- case: a bad pattern fails by whether Spark 2 took it
SELECT date_format(DATE'2020-01-01', 'YYYY');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION
SELECT date_format(DATE'2020-01-01', 'e');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN
SELECT date_format(DATE'2020-01-01', 'aa');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION
SELECT date_format(DATE'2020-01-01', 'yyyy-MM-ddTHH');
--> error INVALID_DATETIME_PATTERN.WITH_SUGGESTION
SELECT try_to_timestamp('Mon', 'E');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

-- case: only a string is read by its pattern
SELECT unix_timestamp(DATE'2020-01-01', NULL) AS a, to_date(DATE'2020-01-01', 'yyyy') AS b, to_date('epoch') AS c;
--> columns ["a bigint","b date","c date"]
--> ["1577836800","2020-01-01","1970-01-01"]
