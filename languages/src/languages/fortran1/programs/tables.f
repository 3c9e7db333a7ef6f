C     THE SEVEN LIBRARY FUNCTIONS. THE FIRST CHARACTER OF EACH LINE
C     MOVES THE PAPER, AND 0 LEAVES A BLANK LINE.
      PRINT 10
      DO 1 I = 1, 8
      X = I
      X = X/4.0
      A = SQRTF(X)
      B = SINF(X)
      C = COSF(X)
      D = EXPF(X)
      E = LOGF(X)
      F = ATANF(X)
      G = TANHF(X)
    1 PRINT 11, X, A, B, C, D, E, F, G
      PI = 4.0*ATANF(1.0)
      PRINT 12, PI
      STOP
   10 FORMAT(46H     X     SQRTF      SINF      COSF      EXPF,
     1       30H      LOGF     ATANF     TANHF)
   11 FORMAT(F6.2, 7F10.6)
   12 FORMAT(12H0PI IS ABOUT, F12.8)
