// The Fibonacci numbers 10, 20, 30 and 40. The last is 102334155.
// Each use of Ten is a copy of it, so only Ten needs a loop.

I = {0 : x} -> {1 : y} -> Ten(p) -> Ten(q) -> Ten(r) -> Ten(s)
Ten(f) = {0 : n} -> Two -> {x : f}
Two = {x + y : x} -> {x + y : y} -> {n + 1 : n} -> {n < 5} -> I1 & O1

%data
report p, q, r, s
