begin
  comment Knuth's man or boy test. Each B changes the k of the call of A
    that declared it, however deep the calls have gone since then;
  integer depth;

  integer procedure A(k, x1, x2, x3, x4, x5);
    value k; integer k, x1, x2, x3, x4, x5;
  begin
    integer procedure B;
    begin
      k := k - 1;
      B := A(k, B, x1, x2, x3, x4)
    end;
    A := if k > 0 then B else x4 + x5
  end;

  for depth := 0 step 1 until 10 do write(depth, A(depth, 1, -1, -1, 1, 0))
end
