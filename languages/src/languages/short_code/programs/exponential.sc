// e to the power x, by its series, until a term no longer shows in nine digits.
   x = <a0>
   n = 0, term = 1, sum = 1
1: n = n + 1
   term = term x / n
   old = sum
   sum = sum + term
   sum old if=to 2
   0 0 if=to 1              // the only way to jump in every case
2: 'TERMS' print, n print-and-return
   'SUM' print, sum print-and-return
   stop
