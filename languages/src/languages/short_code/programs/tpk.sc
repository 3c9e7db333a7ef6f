// TPK in Short Code, by the method of Knuth and Trabb Pardo.
// A word is six packets, and is scanned from right to left.
// There are no subscripts: a shift brings each number to S0 in turn.
label 1 = 01
label 2 = 06
00  00 00 00 X0 03 Z3   // i = 10
01  06 S0 07 Z2 11 S0   // a long equation starts with its tail: abs t + 5 cube t
02  00 00 00 X1 03 20   // and ends with its head: y = √
03  00 00 00 00 X0 58   // print i
04  00 00 00 X1 Z4 42   // to label 2 if y ≤ 400
05  00 00 00 X1 03 Z5   // y = 'TOO LARGE'
06  00 00 00 00 X1 59   // print y, and return the carriage
07  00 00 00 S0 T0 99   // shift the block from S0 to T0 down by one
08  00 X0 03 X0 01 Z1   // i = i - 1
09  00 00 00 Z0 X0 41   // to label 1 if 0 ≤ i
10  00 00 00 00 ZZ 08   // stop
%data
Z0 = 000000000000
Z1 = 010000000051       // 0.1 × 10¹: the exponent is in excess 50
Z2 = 050000000051
Z3 = 010000000052
Z4 = 040000000053
Z5 = ΔTOOΔLARGEΔΔ       // Δ is a blank
S0 = <a10>
S1 = <a9>
S2 = <a8>
S3 = <a7>
S4 = <a6>
S5 = <a5>
S6 = <a4>
S7 = <a3>
S8 = <a2>
S9 = <a1>
T0 = <a0>
