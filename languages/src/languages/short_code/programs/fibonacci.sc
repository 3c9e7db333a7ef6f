// The Fibonacci numbers 10, 20, 30 and 40. The last is 102334155.

   a = 0, b = 1, k = 0
1: n = 0
2: a = a + b, b = a + b
   n = n + 1
   n 4 if≤to 2
   a print-and-return
   k = k + 1
   k 3 if≤to 1
   stop
