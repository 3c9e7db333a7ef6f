// The long side of a right triangle whose others are below 16, scaled as
// in 1955: Q counts the bits BEFORE the point, and a product's Q is the
// sum of its factors'. The Q of step 2 makes room for the sum's carry.
%1955

Region Step Op    Clue Factor S1  S2  Q
HYP    0    READ
HYP    1               A
HYP    2    X                         9
HYP    3               B
HYP    4    X
HYP    5    +     R    2
HYP    6    SQRT
HYP    7    EQ         C              5
HYP    8    LIST
HYP    9    ID         C
HYP    10   HALT

Variable Q  D1  D2
A        4
B        4
