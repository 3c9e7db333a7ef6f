begin
  comment The Fibonacci numbers 10, 20, 30 and 40. The last is 102334155;
  integer a, b, k, n;
  a := 0; b := 1;
  for k := 1 step 1 until 4 do
  begin
    for n := 1 step 1 until 5 do begin a := a + b; b := a + b end;
    outinteger(1, a)
  end
end
