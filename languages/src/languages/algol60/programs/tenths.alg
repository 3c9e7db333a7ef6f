begin
  comment Adds a tenth a thousand times, which should give 100;
  real sum; integer n;
  sum := 0;
  for n := 1 step 1 until 1000 do sum := sum + 0.1;
  outreal(1, sum)
end
