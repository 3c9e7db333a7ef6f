// The count, mean and standard deviation of the numbers on a tape.
// Every variable starts at zero.
(1) READ X SERVO 4 IF SENTINEL JUMP TO SENTENCE 5 .
(2) N = N + 1 .
(3) SUM = SUM + X .
(4) JUMP TO SENTENCE 1 .
(5) MEAN = SUM / N .
(6) CLOSE-INPUT AND REWIND SENTENCE 1 .
(7) READ X SERVO 4 IF SENTINEL JUMP TO SENTENCE 10 .
(8) SQUARES = SQUARES + (X - MEAN)² .
(9) JUMP TO SENTENCE 7 .
(10) SIGMA = SQR (SQUARES / N) .
(11) WRITE AND EDIT N MEAN SIGMA SERVO 6 .
(12) CLOSE-OUTPUT SENTENCE 11 .
(13) STOP .
