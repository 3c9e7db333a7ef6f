program words(input, output);
{ Counts the words of a text in a binary tree: sets, strings, records and
  pointers, and a walk of the tree that is told what to do at each node. }

const longest = 12;

type
  spelling = packed array [1..longest] of char;
  tree = ^node;
  node = record
           key: spelling;
           count: integer;
           left, right: tree
         end;

var
  root: tree;
  letters: set of char;
  next: spelling;

procedure readword(var w: spelling);
  var n: 0..longest; c: char;
begin
  w := '            ';
  n := 0;
  while input^ in letters do
    begin
      read(c);
      if c in ['A'..'Z'] then c := chr(ord(c) - ord('A') + ord('a'));
      if n < longest then
        begin n := n + 1; w[n] := c end
    end
end;

procedure enter(var t: tree; w: spelling);
begin
  if t = nil then
    begin
      new(t);
      with t^ do
        begin key := w; count := 1; left := nil; right := nil end
    end
  else if w < t^.key then enter(t^.left, w)
  else if w > t^.key then enter(t^.right, w)
  else t^.count := t^.count + 1
end;

procedure walk(t: tree; procedure visit(n: node));
begin
  if t <> nil then
    begin walk(t^.left, visit); visit(t^); walk(t^.right, visit) end
end;

procedure print(n: node);
begin
  writeln(n.key, n.count:3)
end;

begin
  root := nil;
  letters := ['a'..'z', 'A'..'Z'];
  while not eof do
    if input^ in letters then
      begin readword(next); enter(root, next) end
    else get(input);
  walk(root, print)
end.
