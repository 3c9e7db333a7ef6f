C     EIGHT QUEENS. LINE(K) IS THE ROW OF THE QUEEN IN COLUMN K. THE
C     OTHER ARRAYS MARK THE ROWS AND DIAGONALS THAT ARE TAKEN.
      DIMENSION LINE(8), MROW(8), MUP(16), MDOWN(16)
      DO 1 I = 1, 8
      MROW(I) = 0
      MUP(2*I-1) = 0
      MUP(2*I) = 0
      MDOWN(2*I-1) = 0
    1 MDOWN(2*I) = 0
      NFOUND = 0
      K = 1
    2 I = 0
C     TRY THE NEXT ROW OF COLUMN K.
    3 I = I + 1
      IF (I - 8) 4, 4, 9
    4 IUP = I + K
      IDOWN = I - K + 8
      IF (MROW(I) + MUP(IUP) + MDOWN(IDOWN)) 3, 5, 3
    5 LINE(K) = I
      IF (K - 8) 6, 7, 7
    6 MROW(I) = 1
      MUP(IUP) = 1
      MDOWN(IDOWN) = 1
      K = K + 1
      GO TO 2
    7 NFOUND = NFOUND + 1
      IF (NFOUND - 1) 3, 8, 3
    8 PRINT 20, (LINE(J), J = 1, 8)
      GO TO 3
C     COLUMN K HAS NO MORE ROWS, SO TAKE UP THE QUEEN BEFORE IT.
    9 K = K - 1
      IF (K) 11, 11, 10
   10 I = LINE(K)
      IUP = I + K
      IDOWN = I - K + 8
      MROW(I) = 0
      MUP(IUP) = 0
      MDOWN(IDOWN) = 0
      GO TO 3
   11 PRINT 21, NFOUND
      STOP
   20 FORMAT(12H FIRST BOARD, 8I3)
   21 FORMAT(I3, 14H BOARDS IN ALL)
