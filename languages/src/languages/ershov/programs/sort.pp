// Reads a count of up to twenty and then that many numbers, and prints them in rising order.
// Every sign here is on a plain keyboard.

Massiv x (20 iacheek)
x_r = r
x_i = i
x_j = j
x_p = p
r: r_nach = 0, r_kon = n
i: i_nach = 1, i_kon = n
j: j_nach = 0, j_kon = i
p: p_nach = 0, p_kon = n
0, 1, 20, n, spare

(Ma, 080, 0, n); (Mb, 0, 1, 0);
R(n, 0209; goto 0201 [1, 20]);
@0201 [r (Ma, 080, 0, x_r); (Mb, 0, 1, 0) ];
[i
    [j
        R(x_j, 0203; goto 0202 (x_i, inf));
        @0202 x_i => spare; x_j => x_i; spare => x_j;
    @0203 ]
];
[p Vyd x_p, => 0 ];
@0209 stop.
