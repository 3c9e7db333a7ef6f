// Sorts eight numbers. Only T0 and T1 are ever compared: the shift turns
// the block like a wheel, and brings each pair of neighbours there.
a ≡ T0, b ≡ T1, last ≡ T7
   passes = 7
1: pairs = 7
2: a b if≤to 3
   spare = a, a = b, b = spare
3: a last shift
   pairs = pairs - 1
   1 pairs if≤to 2
   a last shift             // the eighth shift completes the turn
   passes = passes - 1
   1 passes if≤to 1

   left = 8
4: a print-and-return
   a last shift
   left = left - 1
   1 left if≤to 4
   stop
%data
T0 = <input>
