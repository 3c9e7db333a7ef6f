//! Procedures, their parameters, and jumps out of them.

use crate::pascal::output;

#[test]
fn a_procedure_parameter_keeps_the_frame_that_it_came_from() {
    let block = "procedure last; begin write('.') end;
      procedure down(n: integer; procedure earlier);
        procedure mine; begin earlier; write(n:1) end;
      begin if n = 0 then earlier else down(n - 1, mine) end;
      begin down(4, last) end";
    assert_eq!(output(block), ".4321");
}

/// Knuth's test, whose values for k = 0 to 10 are well known.
#[test]
fn man_or_boy() {
    let block = "var k: integer;
      function a(k: integer; function x1: integer; function x2: integer; function x3: integer;
                 function x4: integer; function x5: integer): integer;
        function b: integer; begin k := k - 1; b := a(k, b, x1, x2, x3, x4) end;
      begin if k <= 0 then a := x4 + x5 else a := b end;
      function one: integer; begin one := 1 end;
      function minus: integer; begin minus := -1 end;
      function zero: integer; begin zero := 0 end;
      begin for k := 0 to 10 do write(a(k, one, minus, minus, one, zero):1, ' ') end";
    assert_eq!(output(block), "1 0 -2 0 1 0 1 -1 -10 -30 -67 ");
}

#[test]
fn a_jump_lands_in_the_call_that_its_procedure_belongs_to() {
    let block = "procedure none; begin end;
      procedure level(n: integer; procedure leave);
        label 1;
        procedure out; begin goto 1 end;
        function never: integer; begin leave; never := 0 end;
      begin
        if n = 2 then level(3, out) else if n < 5 then level(n + 1, leave) else write(1 + never);
        write('after');
        1: write(n:1)
      end;
      begin level(1, none) end";
    assert_eq!(output(block), "2after1");
}

#[test]
fn forward_procedures_call_one_another() {
    let block = "function even(n: integer): boolean; forward;
      function uneven(n: integer): boolean; begin uneven := (n > 0) and even(n - 1) end;
      function even; begin even := (n = 0) or uneven(n - 1) end;
      begin write(even(10), even(7)) end";
    assert_eq!(output(block), " truefalse");
}

#[test]
fn variable_parameters_are_aliases() {
    let block = "var a: array [1..2] of integer; i: integer;
      procedure both(var x, y: integer); begin i := 2; x := x + 1; y := y * 2 end;
      function half(x: real): real; procedure give; begin half := x / 2 end; begin give end;
      begin i := 1; a[1] := 3; both(a[i], a[1]); write(a[1]:1, half(3):4:1) end";
    assert_eq!(output(block), "8 1.5");
}

#[test]
fn a_loop_may_count_a_variable_of_an_outer_block() {
    let block = "var i: integer;
      procedure show; begin write(i:0) end;
      procedure count; begin for i := 1 to 3 do show end;
      begin count end";
    assert_eq!(output(block), "123");
}
