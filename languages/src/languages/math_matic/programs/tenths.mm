// Adds a tenth a thousand times, which should give 100.

(1) S = 0 .
(2) VARY N 1(1)1000 SENTENCE 3 .
(3) S = S + 0.1 .
(4) PRINT-OUT S .
(5) STOP .
