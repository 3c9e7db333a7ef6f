{ Adds a tenth a thousand times, which should give 100. }
program tenths(output);
var sum: real; n: integer;
begin
  sum := 0;
  for n := 1 to 1000 do sum := sum + 0.1;
  writeln(sum:1:13)
end.
