C     THE SQUARE ROOT OF 2, BY SIX STEPS OF NEWTONS RULE FROM 1.
      X = 1.0
      DO 1 N = 1, 6
    1 X = (X + 2.0/X)/2.0
      PRINT 2, X
    2 FORMAT(F12.8)
      STOP
