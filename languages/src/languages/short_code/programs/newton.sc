// The square root of 2, by six steps of Newton's rule from 1.

   x = 1, n = 0
1: x = (x + 2 / x) / 2
   n = n + 1
   n 5 if≤to 1
   x print-and-return
   stop
