// Halves an interval round the root of x³ - 2x - 5, until no word lies between its ends.
// It prints the root and the number of halvings.

0, 1, 2, 3, 5, low, high, x, y, count

2 ⇒ low; 3 ⇒ high; 0 ⇒ count;
⌊0110 (low + high) / 2 ⇒ x;
R(x, 0150; ⌈0120 (low, high));
⌊0120 count + 1 ⇒ count;
x³ - 2 × x - 5 ⇒ y;
R(y, 0150; ⌈0130 (-∞, 0), ⌈0140 (0, ∞));      // three ways out of one test
⌊0130 x ⇒ low; ⌈0110;
⌊0140 x ⇒ high; ⌈0110;
⌊0150 Vyd x, ⇒ 0; Vyd count, ⇒ 0;
stop.
