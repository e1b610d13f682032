-- case: the seeds and arguments of random functions
SELECT randstr(NULL, 1), randstr(3, NULL), randstr('3', 1), shuffle(NULL), uuid(-1), rand(1 + 1), random(3L);
--> columns ["randstr(NULL, 1) string","randstr(3, NULL) string","randstr(3, 1) string","shuffle(NULL) array<void>","uuid() string","rand((1 + 1)) double","rand(3) double"]
--> ["","ceV","fYx",null,"05965e7e-3faf-4328-968d-6a409e667b13","0.5311207224659675","0.25738143505962285"]
SELECT uniform(1, 5, CAST(NULL AS INT)), uniform(CAST(NULL AS INT), 5, 1);
--> columns ["uniform(1, 5, CAST(NULL AS INT)) int","uniform(CAST(NULL AS INT), 5, 1) int"]
--> ["4",null]
SELECT uniform(1, 5, 1S);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT uniform('1', 5, 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT uuid(-(1));
--> error INVALID_PARAMETER_VALUE.LONG
