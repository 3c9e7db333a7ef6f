// The primes below 50. Each strikes out its multiples from its square on.
(1) CONTAIN STRUCK(50) .
(2) VARY P 2(1)50 SENTENCE 3 THRU 7 .
(3) IF STRUCK(P) = 1 JUMP TO SENTENCE 7 .
(4) PRINT-OUT P .
(5) VARY M P²(P)50 SENTENCE 6 .
(6) STRUCK(M) = 1 .
(7) IGNORE .
(8) STOP .
