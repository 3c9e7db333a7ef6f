program merge(input, output);
{ Sorts numbers as it was done on magnetic tapes. The rising runs of one file
  are dealt to two others and merged back, until only one run is left. The
  buffer variable f^ shows the next item of a file without taking it. }

type tape = file of integer;

var
  main, one, two: tape;
  n, runs: integer;

{ Moves an item, and tells whether it was the last of its run. }
procedure move(var from, onto: tape; var ended: boolean);
  var item: integer;
begin
  read(from, item);
  write(onto, item);
  if eof(from) then ended := true else ended := from^ < item
end;

procedure moverun(var from, onto: tape);
  var ended: boolean;
begin
  ended := eof(from);
  while not ended do move(from, onto, ended)
end;

procedure mergerun;
  var ended: boolean;
begin
  if eof(two) then moverun(one, main)
  else if eof(one) then moverun(two, main)
  else
    repeat
      if one^ <= two^ then
        begin move(one, main, ended); if ended then moverun(two, main) end
      else
        begin move(two, main, ended); if ended then moverun(one, main) end
    until ended
end;

begin
  rewrite(main);
  while not eof do
    if input^ <= ' ' then get(input)
    else begin read(n); write(main, n) end;
  repeat
    reset(main); rewrite(one); rewrite(two);
    while not eof(main) do
      begin moverun(main, one); moverun(main, two) end;
    rewrite(main); reset(one); reset(two);
    runs := 0;
    while not (eof(one) and eof(two)) do
      begin mergerun; runs := runs + 1 end;
    reset(main);
    while not eof(main) do
      begin write(main^:4); get(main) end;
    writeln
  until runs <= 1
end.
