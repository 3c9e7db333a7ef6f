C     N LINEAR EQUATIONS, BY ELIMINATION WITH THE LARGEST PIVOT.
C     THE CARDS ARE A TITLE, THEN N, THEN EACH ROW WITH ITS RIGHT SIDE.
      DIMENSION A(10,11), X(10)
      READ 100
      READ 101, N
      M = N + 1
      DO 1 I = 1, N
    1 READ 102, (A(I,J), J = 1, M)
      DO 7 K = 1, N
      L = K
      DO 3 I = K, N
      IF (ABSF(A(I,K)) - ABSF(A(L,K))) 3, 3, 2
    2 L = I
    3 CONTINUE
      PIVOT = A(L,K)
      DO 4 J = K, M
      T = A(L,J)/PIVOT
      A(L,J) = A(K,J)
    4 A(K,J) = T
      IF DIVIDE CHECK 9, 41
   41 DO 7 I = 1, N
      IF (I - K) 5, 7, 5
    5 T = A(I,K)
      DO 6 J = K, M
    6 A(I,J) = A(I,J) - T*A(K,J)
    7 CONTINUE
      DO 8 I = 1, N
    8 X(I) = A(I,M)
      PRINT 100
      PRINT 103, (I, X(I), I = 1, N)
      STOP
    9 PRINT 104
      STOP 1
  100 FORMAT(30H THE TITLE CARD REPLACES THIS.)
  101 FORMAT(I2)
  102 FORMAT(7F10.0)
  103 FORMAT(3H X(, I2, 3H) =, F13.7)
  104 FORMAT(23H THE MATRIX IS SINGULAR)
