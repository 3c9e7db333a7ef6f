// The squares, cubes, square roots and cube roots of 1 to 10.
// The code 1n is the power n + 2, and 2n is the root n + 2.
label 0 = 01
00  00 00 00 X0 03 Z0   // x = 1
01  00 00 00 00 X0 58   // print x
02  Y0 58 Y0 03 10 X0   // y = square x, and then print y
03  Y0 58 Y0 03 11 X0   // the cube
04  Y0 58 Y0 03 20 X0   // the square root
05  Y0 59 Y0 03 21 X0   // the cube root, which ends the line
06  00 X0 03 X0 07 Z0   // x = x + 1
07  00 00 00 X0 Z1 40   // to label 0 if x ≤ 10
08  00 00 00 00 ZZ 08   // stop
%data
Z0 = 1
Z1 = 10
