// C = A B, for A with 2 rows and 3 columns. Each SET and TEST stores new
// addresses into the orders of steps 4 to 9.

Region Step Op    Clue Factor S1  S2
MUL    0    READ
MUL    1    SET        I      1
MUL    2    SET        K      1
MUL    4    CL         C      I   K
MUL    5    SET        J      1
MUL    6               A      I   J
MUL    7    X          B      J   K
MUL    8    +          C      I   K
MUL    9    EQ         C      I   K
MUL    10   TEST       J      3
MUL    11   TEST       K      2
MUL    12   LIST
MUL    13   ID         C      I   1
MUL    14   ID         C      I   2
MUL    15   TEST       I      2
MUL    16   HALT

Variable Q  D1  D2
A        28 2   3
B        28 3   2
C        20 2   2
