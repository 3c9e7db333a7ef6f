//! Expressions, statements and structured types.

use proptest::prelude::*;

use crate::pascal::output;

#[test]
fn a_sign_applies_to_the_whole_term() {
    let block =
        "begin write(-7 mod 3:3, (-7) mod 3:3, (-7) div 2:3, 2 + 3 * 4 - 1:3, 7 / 2:4:1) end";
    assert_eq!(output(block), " -1  2 -3 13 3.5");
}

#[test]
fn required_functions() {
    let block = "begin
        write(round(2.5):3, round(-2.5):3, round(0.49999999999999994):2, trunc(-2.7):3);
        write(abs(-3):2, sqr(-3):2, sqr(1.5):5:2, sqrt(16):4:1, 4 * arctan(1):8:5, ln(exp(2)):4:1);
        write(sin(0):4:1, cos(0):4:1, odd(-3), succ('a'):2, pred(true):6, ord(true):2, chr(65):2)
      end";
    assert_eq!(output(block), "  3 -3 0 -2 3 9 2.25 4.0 3.14159 2.0 0.0 1.0 true b false 1 A");
}

#[test]
fn every_ordinal_type_counts_indexes_and_selects() {
    let block = "type colour = (red, green, blue);
      var b: boolean; c: char; k: colour; i: integer; a: array [boolean, colour] of integer;
      begin
        for b := false to true do for k := blue downto red do a[b, k] := 10 * ord(b) + ord(k);
        write(a[true][green]:1, false < true, ' ');
        for c := 'a' to 'e' do case c of 'a', 'e': write('V'); 'b': ; otherwise write(c) end;
        for i := maxint - 1 to maxint do write('+');
        for i := 2 to 1 do write('never');
        case 1 > 2 of true: write('T'); false: write('F') end
      end";
    assert_eq!(output(block), "11 true VcdV++F");
}

#[test]
fn the_limits_of_a_loop_are_found_once() {
    let block = "var i, n: integer;
      begin n := 3; i := 2; for i := 1 to n + i do begin n := 0; write(i:1) end end";
    assert_eq!(output(block), "12345");
}

#[test]
fn sets() {
    let block = "type small = set of 0..255; var a, b: small; n: integer;
      procedure show(s: small); var i: integer;
      begin for i := -1 to 256 do if i in s then write(i:1, ' '); write('| ') end;
      begin
        n := 63; a := [1, n..n + 2, 255]; b := [0..2, 64, 9..3];
        show(a + b); show(a * b); show(a - b); show([]);
        write(a * b <= a, a >= b, a <> b, [1] + [2] = [1..2])
      end";
    let sets = "0 1 2 63 64 65 255 | 1 64 | 63 65 255 | | ";
    assert_eq!(output(block), format!("{sets} truefalse true true"));
}

#[test]
fn strings_compare_and_pack() {
    let block = "const greeting = 'it''s';
      var s: packed array [1..4] of char; a: array [0..5] of char;
      begin
        s := greeting; unpack(s, a, 1); a[5] := '!'; pack(a, 2, s);
        write(s, s > greeting, s <= 't''s!', 'ab' = 'aB')
      end";
    assert_eq!(output(block), "t's! true truefalse");
}

#[test]
fn structures_are_copied_whole_even_if_partly_undefined() {
    let block = "type row = array [1..3] of integer; pair = record r: row; x: real end;
      var p, q: pair;
      procedure spoil(c: pair); begin c.r[2] := c.r[2] + 1; write(c.r[2]:2) end;
      begin p.r[2] := 5; q := p; p.r[2] := 7; spoil(q); write(q.r[2]:2) end";
    assert_eq!(output(block), " 6 5");
}

#[test]
fn with_finds_its_record_once_and_hides_outer_names() {
    let block =
        "var a: array [1..2] of record i: integer; inner: record i: char end end; i, k: integer;
      begin
        i := 9; k := 1;
        with a[k] do begin k := 2; i := 4; with inner do i := 'x' end;
        with a[1], inner do write(i);
        write(a[1].i:2, i:2)
      end";
    assert_eq!(output(block), "x 4 9");
}

#[test]
fn variants_nest_and_share_their_cells() {
    let block = "type link = ^item;
        item = record case big: boolean of
                 false: ();
                 true: (case boolean of false: (n: integer); true: (c: char)) end;
      var p: link;
      begin new(p, true, false); p^.big := true; p^.n := 66; write(p^.c); dispose(p, true, false) end";
    assert_eq!(output(block), "B");
}

#[test]
fn spellings() {
    let block = "VAR try_, New: ARRAY (.1..2.) OF ↑Integer; value: @integer; { a note *)
      Begin // another
        (* ' *) try_(.1.) := NIL; new := try_; value := nil;
        write((new[1] = nil) ∧ ¬(1 ≥ 2), '{(*é→')
      end";
    assert_eq!(output(block), " true{(*é→");
}

proptest! {
    #![proptest_config(tpk_tests::seeded(64))]

    #[test]
    fn div_truncates_and_mod_is_never_negative(a in -i64::MAX..i64::MAX, b in 1..1000i64) {
        let block = format!("begin write(({a}) div {b}:1, ' ', ({a}) mod {b}:1) end");
        prop_assert_eq!(output(&block), format!("{} {}", a / b, a.rem_euclid(b)));
    }
}
