// Adds a tenth a thousand times, which should give 100.
// Q is the number of binary places after the point.

Region Step Op    Clue Factor S1  S2  Q
RUN    1    CL         SUM
RUN    2    SET        N      1
RUN    3               SUM
RUN    4    +          0.1
RUN    5    EQ         SUM
RUN    6    TEST       N      1000
RUN    7    LIST
RUN    8    ID         SUM
RUN    9    HALT

Variable Q  D1  D2
SUM      28
