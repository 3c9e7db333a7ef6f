begin
  comment The square root of 2, by six steps of Newton's rule from 1;
  real x; integer n;
  x := 1;
  for n := 1 step 1 until 6 do x := (x + 2 / x) / 2;
  outreal(1, x)
end
