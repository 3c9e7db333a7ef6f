// The square root of 2, by six steps of Newton's rule from 1.

0, 1, 2, 6, x, n
1 ⇒ x; 0 ⇒ n;
⌊0110 (x + 2 / x) / 2 ⇒ x; n + 1 ⇒ n;
R(n, 0120; ⌈0110 (-∞, 6));
⌊0120 Vyd x, ⇒ 0;
stop.
