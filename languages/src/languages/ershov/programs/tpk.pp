// TPK in Ershov's ПП, the algorithm of Knuth and Trabb Pardo.

Massiv x (11 iacheek)
x_first = 0                       // a cell of x that never changes
x_p = -1·p + 10                   // one that moves back as p goes forward
p: p_nach = 0, p_kon = 11         // an index can only count up, to one short of p_kon
0, 1, 5, 11, 400, 999, row, term, answer

(Ma, 080, 0, x_first); (Mb, 0, 0B, 0);    // two machine orders read 0B, or eleven, numbers
11 ⇒ row;
[_p
    row - 1 ⇒ row;
    Vyd row, ⇒ 0;                 // make it decimal, and print it
    5 × x_p³ ⇒ term;
    term + √mod x_p ⇒ answer;
    R(answer; ⌈0300 (-∞, 400]);   // to 0300 if it is in this interval
    999 ⇒ answer;                 // the BESM printed no letters
    ⌊0300 Vyd answer, ⇒ 0;
];
stop.
