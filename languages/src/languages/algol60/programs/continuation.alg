begin
  comment Eight queens by continuation, a method of von Thun's. The call
    place(n, next) obeys next once for each way to fill the first n rows;
  integer array queen[1:8];
  integer found;

  Boolean procedure safe(row); value row; integer row;
  begin
    integer other, gap;
    safe := false;
    for other := 1 step 1 until row - 1 do
    begin
      gap := abs(queen[row] - queen[other]);
      if gap = 0 ∨ gap = row - other then go to done
    end;
    safe := true;
  done:
  end;

  procedure place(n, next); value n; integer n; procedure next;
  begin
    procedure extend;
      for queen[n] := 1 step 1 until 8 do
        if safe(n) then next;
    if n = 0 then next else place(n - 1, extend)
  end;

  procedure show;
  begin
    integer row;
    for row := 1 step 1 until 8 do outinteger(1, queen[row]);
    outstring(1, "\n");
    found := found + 1;
    comment One jump abandons all the calls that are under way;
    if found = 5 then go to enough
  end;

  found := 0;
  place(8, show);
enough:
end
