begin
  comment Eight queens by recursion. Each call fills one row, and keeps its
    own column while the calls below it try the other rows;
  integer array queen[1:8];
  Boolean array file[1:8], rising[2:16], falling[-7:7];
  integer k, found;

  procedure show;
  begin
    integer row;
    found := found + 1;
    for row := 1 step 1 until 8 do outinteger(1, queen[row]);
    outstring(1, "\n")
  end;

  procedure fill(row); value row; integer row;
  begin
    integer column;
    for column := 1 step 1 until 8 do
      if file[column] ∧ rising[row + column] ∧ falling[row - column] then
      begin
        queen[row] := column;
        file[column] := rising[row + column] := falling[row - column] := false;
        if row = 8 then show else fill(row + 1);
        file[column] := rising[row + column] := falling[row - column] := true
      end
  end;

  comment True means that no queen attacks along that line;
  for k := 1 step 1 until 8 do file[k] := true;
  for k := 2 step 1 until 16 do rising[k] := falling[k - 9] := true;
  found := 0;
  fill(1);
  write(found, "solutions")
end
