// Adds a tenth a thousand times, which should give 100.

0, 0.1, 1, 1000, s, n
0 ⇒ s; 0 ⇒ n;
⌊0110 s + 0.1 ⇒ s; n + 1 ⇒ n;
R(n, 0120; ⌈0110 (-∞, 1000));
⌊0120 Vyd s, ⇒ 0;
stop.
