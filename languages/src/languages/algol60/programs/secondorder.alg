begin
  comment Second-order recursion, after von Thun. It reads numbers up to a
    zero, and writes each with its share of their total, in the order read.
    There is no array: each number stays in the call that read it, and a chain
    of procedures reaches back to them all;

  procedure gather(earlier, total); value total; procedure earlier; integer total;
  begin
    integer number;
    procedure these(whole); value whole; integer whole;
    begin
      earlier(whole);
      write(number, 100 × number ÷ whole, "per cent")
    end;
    read(number);
    if number = 0 then earlier(total) else gather(these, total + number)
  end;

  procedure heading(whole); value whole; integer whole;
    write("total", whole);

  gather(heading, 0)
end
