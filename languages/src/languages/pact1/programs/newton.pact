// The square root of 2, by six steps of Newton's rule from 1.
// Q is the number of binary places after the point.

Region Step Op    Clue Factor S1  S2  Q
RUN    1               1
RUN    2    EQ         ANS
RUN    3    SET        N      1
RUN    4               2
RUN    5    /          ANS            32
RUN    6    +          ANS
RUN    7    X          0.5
RUN    8    EQ         ANS
RUN    9    TEST       N      6
RUN    10   LIST
RUN    11   ID         ANS
RUN    12   HALT

Variable Q  D1  D2
ANS      32
