{ The square root of 2, by six steps of Newton's rule from 1. }
program newton(output);
var x: real; n: integer;
begin
  x := 1;
  for n := 1 to 6 do x := (x + 2 / x) / 2;
  writeln(x:1:15)
end.
