program calculator(input, output);
{ Reads a formula from each line into a tree of records with variants, and
  prints its value. It answers each line before it asks for the next. }

label 1;

type
  kind = (leaf, branch);
  tree = ^node;
  node = record
           case form: kind of
             leaf: (number: real);
             branch: (sign: char; left, right: tree)
         end;

var formula: tree;

procedure complain;
begin
  writeln('that is no formula');
  readln;
  goto 1
end;

function ahead: char;
begin
  while not eoln and (input^ <= ' ') do get(input);
  ahead := input^
end;

function sum: tree; forward;

function factor: tree;
  var t: tree;
begin
  if ahead in ['0'..'9'] then
    begin new(t); t^.form := leaf; read(t^.number) end
  else
    begin
      if ahead = '(' then get(input) else complain;
      t := sum;
      if ahead = ')' then get(input) else complain
    end;
  factor := t
end;

{ Operands with either of two signs between them. }
function chain(function operand: tree; one, other: char): tree;
  var t, joined: tree;
begin
  t := operand;
  while ahead in [one, other] do
    begin
      new(joined);
      with joined^ do
        begin form := branch; read(sign); left := t; right := operand end;
      t := joined
    end;
  chain := t
end;

function product: tree;
begin
  product := chain(factor, '*', '/')
end;

function sum;
begin
  sum := chain(product, '+', '-')
end;

{ The value of a tree, which is used up. }
function worth(t: tree): real;
begin
  with t^ do
    if form = leaf then worth := number
    else
      case sign of
        '+': worth := worth(left) + worth(right);
        '-': worth := worth(left) - worth(right);
        '*': worth := worth(left) * worth(right);
        '/': worth := worth(left) / worth(right)
      end;
  dispose(t)
end;

begin
1:
  while not eof do
    begin
      if ahead <> ' ' then
        begin
          formula := sum;
          if ahead <> ' ' then complain;
          writeln(worth(formula):1:4)
        end;
      readln
    end
end.
