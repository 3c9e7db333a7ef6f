// Three linear equations by Gauss and Jordan's elimination, in the Russian spelling.
// Each row of the data has three coefficients and a right side.

Массив a (12 ячеек)
a_0 = 0
a_kk = 5·k                        // a subscript is only a name: the formula gives the cell
a_ik = 4·i + k
a_ij = 4·i + j
a_kj = 4·k + j
a_rr = 5·r
a_r3 = 4·r + 3
k: k_нач = 0, k_кон = 3
i: i_нач = 0, i_кон = 3
j: j_нач = k, j_кон = 4           // this loop starts further right each time
r: r_нач = 0, r_кон = 3
0, 3, 4, доля

(Ма, 080, 0, a_0); (Мб, 0, 0C, 0);
[_k
    [_i
        R(i, 0201; ⌈0202 [k, k]);             // leave the pivot's own row alone
        ⌊0201 a_ik / a_kk ⇒ доля;
        [_j a_ij - доля × a_kj ⇒ a_ij ];
    ⌊0202 ]
];
[_r Выд a_r3 / a_rr, ⇒ 0 ];
стоп.
