// The greatest common divisor of two numbers above zero, by Euclid's subtractions.

I = Compare(m, n) -> ({m - n : m} -> I1) & ({n - m : n} -> I1) & {m : g}

// Three exits: x is the greater, y is the greater, or they are equal.
Compare(x, y) = {x > y} -> O1 & {x < y} -> O2 & O3

%data
m = <a0>
n = <a1>
report g
