// TPK in Ershov's ПП, by the method that Knuth and Trabb Pardo show.

Massiv t (11 iacheek)
t_first = 0                       // a cell of t that never changes
t_k = -1·k + 10                   // one that moves back as k goes forward
k: k_nach = 0, k_kon = 11         // an index can only count up, to one short of k_kon
0, 11, 10, 5, 400, 999, n, f

(Ma, 080, 0, t_first); (Mb, 0, 0B, 0);    // two machine orders read 0B, or eleven, numbers
[_k
    10 - k ⇒ n;
    Vyd n, ⇒ 0;                   // make it decimal, and print it
    √mod t_k + 5 × t_k³ ⇒ f;
    R(f, 0202; ⌈0201 (400, ∞));   // to 0201 if f is in the interval, and else to 0202
    ⌊0201 999 ⇒ f;                // the BESM printed no letters
    ⌊0202 Vyd f, ⇒ 0;
];
stop.
