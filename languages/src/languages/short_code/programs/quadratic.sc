// The roots of ax² + bx + c. Factors stand side by side.
   d = square b - 4 a c
   0 d if≤to 1
   'NO REAL ROOT' print-and-return
   stop
1: x = (-b + √ d) / (2 a)
   y = (-b - √ d) / (2 a)
   x print, y print-and-return
   stop
%data
a = <a0>
b = <a1>
c = <a2>
