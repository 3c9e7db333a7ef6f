// The Fibonacci numbers 10, 20, 30 and 40. The last is 102334155.

0, 1, 4, 5, a, b, k, n
0 ⇒ a; 1 ⇒ b; 0 ⇒ k;
⌊0110 0 ⇒ n;
⌊0120 a + b ⇒ a; a + b ⇒ b; n + 1 ⇒ n;
R(n, 0130; ⌈0120 (-∞, 5));
⌊0130 Vyd a, ⇒ 0; k + 1 ⇒ k;
R(k, 0140; ⌈0110 (-∞, 4));
⌊0140 stop.
