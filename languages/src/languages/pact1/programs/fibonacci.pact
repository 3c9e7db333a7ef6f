// The Fibonacci numbers 10, 20, 30 and 40. The last is 102334155.

Region Step Op    Clue Factor S1  S2  Q
RUN    1    CL         A
RUN    2               1
RUN    3    EQ         B
RUN    4    SET        K      1
RUN    5    SET        N      1
RUN    6               A
RUN    7    +          B
RUN    8    EQ         A
RUN    9    +          B
RUN    10   EQ         B
RUN    11   TEST       N      5
RUN    12   LIST
RUN    13   ID         A
RUN    14   TEST       K      4
RUN    15   HALT

Variable Q  D1  D2
A        0
B        0
