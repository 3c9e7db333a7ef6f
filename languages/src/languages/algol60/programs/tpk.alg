begin
  comment TPK, after Knuth and Trabb Pardo, who define it in this language;
  real array a[0:10];
  real result;
  integer k;

  real procedure f(x); value x; real x;
    f := sqrt(abs(x)) + 5 × x ↑ 3;

  for k := 0 step 1 until 10 do read(a[k]);
  comment The last number to be read is the first to be used;
  for k := 10 step -1 until 0 do
  begin
    result := f(a[k]);
    if result ≤ 400 then write(k, result) else write(k, "TOO LARGE")
  end
end
