C     THE FIBONACCI NUMBERS 10, 20, 30 AND 40. THE LAST IS 102334155.
C     THEY ARE FLOATING, AS FIXED POINT ENDS AT 131071.
      A = 0.0
      B = 1.0
      DO 2 K = 1, 4
      DO 1 N = 1, 5
      A = A + B
    1 B = A + B
    2 PRINT 3, A
    3 FORMAT(F12.0)
      STOP
