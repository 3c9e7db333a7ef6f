// The Fibonacci numbers 10, 20, 30 and 40. The last is 102334155.

(1) A = 0 .
(2) B = 1 .
(3) VARY K 1(1)4 SENTENCE 4 THRU 7 .
(4) VARY N 1(1)5 SENTENCE 5 THRU 6 .
(5) A = A + B .
(6) B = A + B .
(7) PRINT-OUT A .
(8) STOP .
