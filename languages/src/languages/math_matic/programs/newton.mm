// The square root of 2, by six steps of Newton's rule from 1.

(1) X = 1 .
(2) VARY N 1(1)6 SENTENCE 3 .
(3) X = (X + 2/X)/2 .
(4) PRINT-OUT X .
(5) STOP .
