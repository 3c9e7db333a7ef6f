// Eight queens: the columns of the first board found, and the number of boards.
// The block T0 to T7 is a wheel. T0 is the column of the present row, T7 that
// of the row before, and so on back. A row with no queen holds 99.
c ≡ T0
   boards = 0, row = 1
0: c = 0
1: c 8 if=to 3
   c = c + 1
   d = abs (T7 - c), d 0 if=to 1, d 1 if=to 1
   d = abs (T6 - c), d 0 if=to 1, d 2 if=to 1
   d = abs (T5 - c), d 0 if=to 1, d 3 if=to 1
   d = abs (T4 - c), d 0 if=to 1, d 4 if=to 1
   d = abs (T3 - c), d 0 if=to 1, d 5 if=to 1
   d = abs (T2 - c), d 0 if=to 1, d 6 if=to 1
   d = abs (T1 - c), d 0 if=to 1, d 7 if=to 1
   row 8 if=to 2
   row = row + 1, T0 T7 shift, 0 0 if=to 0

// The board is full.
2: boards = boards + 1, 2 boards if≤to 1
   T1 print, T2 print, T3 print, T4 print-and-return
   T5 print, T6 print, T7 print, T0 print-and-return
   0 0 if=to 1

// Go back a row. The wheel turns only one way, so that takes seven shifts.
3: c = 99, row = row - 1, row 0 if=to 4
   T0 T7 shift, T0 T7 shift, T0 T7 shift, T0 T7 shift
   T0 T7 shift, T0 T7 shift, T0 T7 shift, 0 0 if=to 1

4: boards print-and-return
   stop
%data
T1 = 99
T2 = 99
T3 = 99
T4 = 99
T5 = 99
T6 = 99
T7 = 99
