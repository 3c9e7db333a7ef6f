program shares(input, output);
{ Second-order recursion. Prints each number of a line as a percentage of their
  total, in the order of reading, with no array and no list. Each call keeps one
  number, and passes on a local procedure that can still reach it. In the
  workbench, watch the static link of each "upto" lead back to its own "take". }

procedure nothing(total: real);
begin
end;

procedure take(sum: real; procedure earlier(total: real));
  var mine: real;

  procedure upto(total: real);
  begin
    earlier(total);
    writeln(mine:8:2, 100 * mine / total:7:1, ' %')
  end;

begin
  while not eoln and (input^ <= ' ') do get(input);
  if eoln then earlier(sum)
  else
    begin read(mine); take(sum + mine, upto) end
end;

begin
  take(0, nothing)
end.
