// TPK in PACT I, by the method of Knuth and Trabb Pardo. No step says
// where the point is: the compiler works out every shift from the Q's.

Region Step Op    Clue Factor S1  S2
TPK    1    READ
TPK    2               11
TPK    3    EQ         PLC             // A(PLC) is the next a
TPK    10   SET        K      1        // eleven times
TPK    11   USE        J      PLC
TPK    12              A      J
TPK    13   EQ         ARG
TPK    14   DO         FUN
TPK    20              400
TPK    21   -          VAL
TPK    22   TP         30              // not too large
TPK    23              999
TPK    24   EQ         VAL
TPK    30              PLC             // subscripts start at 1, i at 0
TPK    31   -          1
TPK    32   EQ         PLC
TPK    40   LIST
TPK    41   ID         PLC
TPK    42   ID         VAL
TPK    50   TEST       K      11
TPK    60   HALT

FUN    1    ABS        ARG
FUN    2    SQRT
FUN    3               ARG
FUN    4    X                          // no factor: the square
FUN    5    X          ARG
FUN    6    X          5
FUN    7    +     R    2               // the result of step 2
FUN    8    EQ         VAL

// Q is the number of bits after the point. 25 leaves room up to 1024.
Variable Q  D1  D2
A        25 11
ARG      25
VAL      25
PLC      0

%data
A = <input>
