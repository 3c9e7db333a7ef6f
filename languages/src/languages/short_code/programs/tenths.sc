// Adds a tenth a thousand times, which should give 100.

   sum = 0, n = 0
1: sum = sum + 0.1
   n = n + 1
   n 999 if≤to 1
   sum print-and-return
   stop
