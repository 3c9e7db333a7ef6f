// The integral of 4/(1 + X²) from A to B by Simpson's rule, with more and
// more panels. From 0 to 1 it is pi.
(1) TYPE-IN A, B .
(2) VARY K 0(1)4 SENTENCE 3 THRU 15 .
(3) N = 2 POW K .
(4) H = (B - A) / N .
(5) S = 0 .
(6) VARY J 1(1)N SENTENCE 7 THRU 13 .
(7) X = A + (J - 1)*H .
(8) W = 1 .
(9) EXECUTE SENTENCE 20 THRU 21 .
(10) W = 4 .
(11) EXECUTE SENTENCE 20 THRU 21 .
(12) W = 1 .
(13) EXECUTE SENTENCE 20 .
(14) AREA = S*H/6 .
(15) PRINT-OUT N, AREA .
(16) STOP .
// Add a term of weight W, and go on half a panel.
(20) S = S + W * 4/(1 + X²) .
(21) X = X + H/2 .
