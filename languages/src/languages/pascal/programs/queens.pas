program queens(input, output);
{ Eight queens by continuation. No procedure here returns a solution. Each is
  given "the rest of the work" as a parameter, and calls it once for every way
  in which it can do its own part. Returning is backtracking. }

label 9;

const size = 8;

type line = 1..size;

var
  column: array [line] of line;
  wanted, shown: integer;

procedure board;
  var row, col: line;
begin
  for row := 1 to size do
    begin
      for col := 1 to size do
        if column[row] = col then write('Q':2) else write('.':2);
      writeln
    end;
  writeln;
  shown := shown + 1;
  if shown >= wanted then goto 9        { out of every call at once }
end;

function safe(row, col: line): boolean;
  var above: integer;
begin
  safe := true;
  for above := 1 to row - 1 do
    if abs(column[above] - col) in [0, row - above] then safe := false
end;

{ Fills the first rows in every possible way, and after each does the rest. }
procedure fill(rows: integer; procedure rest);
  procedure lastrow;
    var col: line;
  begin
    for col := 1 to size do
      if safe(rows, col) then
        begin column[rows] := col; rest end
  end;
begin
  if rows = 0 then rest else fill(rows - 1, lastrow)
end;

begin
  read(wanted);
  shown := 0;
  fill(size, board);
9:
  writeln(shown:1, ' shown')
end.
