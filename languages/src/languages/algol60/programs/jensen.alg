begin
  comment Jensen's device. A parameter called by name is worked out afresh at
    each use, so term changes as index does;
  integer i, j;
  integer array v[1:4];

  real procedure sum(index) from: (first) to: (last) of: (term);
    value first, last; integer index, first, last; real term;
  begin
    real total;
    total := 0;
    for index := first step 1 until last do total := total + term;
    sum := total
  end;

  for i := 1 step 1 until 4 do v[i] := 2 × i - 1;
  write("squares to 10", sum(i) from: (1) to: (10) of: (i × i));
  write("halves", sum(i, 1, 8, 1 / 2 ↑ i));
  write("inner product", sum(i, 1, 4, v[i] × v[5 - i]));
  write("times table", sum(i, 1, 9, sum(j, 1, 9, i × j)))
end
