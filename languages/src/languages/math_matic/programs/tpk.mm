// TPK in MATH-MATIC, by the method of Knuth and Trabb Pardo.
// Subscripts begin at 1, so the number for I is A(I+1). Only variables
// can be printed, and 999 stands for TOO LARGE.
(1) READ-ITEM A(11) .
(2) VARY I 10(-1)0 SENTENCE 3 THRU 7 .
(3) T = A(I+1) .
(4) Y = SQR |T| + 5*T³ .
(5) IF Y > 400 JUMP TO SENTENCE 6 .
(5A) JUMP TO SENTENCE 7 .
(6) Y = 999 .
(7) PRINT-OUT I, Y .
(8) STOP .
