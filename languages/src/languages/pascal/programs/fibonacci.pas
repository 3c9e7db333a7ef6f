{ The Fibonacci numbers 10, 20, 30 and 40. The last is 102334155. }
program fibonacci(output);
var a, b, k, n: integer;
begin
  a := 0; b := 1;
  for k := 1 to 4 do
  begin
    for n := 1 to 5 do begin a := a + b; b := a + b end;
    writeln(a)
  end
end.
