//! The errors that only a run can find.

use crate::pascal::stop;

const DECLARATIONS: &str = "
    type colour = (red, green);
    var i: integer; x: real; d: 0..9; c: char; k: colour; a: array [1..3] of integer;
        s: set of 0..9; p, q: ^integer; f: file of integer; z: packed array [1..2] of integer;
        v: record case tag: colour of red: (n: integer); green: (r: real) end;
    function idle(n: integer): integer; begin if n > 0 then idle := 1 end;";

#[test]
fn each_error_stops_the_run_with_its_cause() {
    let statements = [
        "write(i)",
        "i := i + 1",
        "for i := 1 to 2 do; write(i)",
        "write(idle(0))",
        "i := 10; d := i",
        "d := 9; d := d + 1",
        "for d := 5 to 10 do",
        "i := 4; a[i] := 0",
        "k := succ(green)",
        "c := chr(256)",
        "i := maxint + 1",
        "i := 1 div 0",
        "i := 1 mod (-2)",
        "x := 1 / 0",
        "x := sqrt(-1)",
        "x := ln(0)",
        "i := trunc(1e30)",
        "case 3 of 1, 2: end",
        "i := 10; s := [i]",
        "i := 256; write(1 in [i])",
        "p := nil; p^ := 1",
        "new(p); q := p; dispose(p); q^ := 1",
        "new(p); dispose(p); dispose(p)",
        "v.tag := red; v.r := 1",
        "v.tag := red; v.n := 1; v.tag := green; write(v.r)",
        "pack(a, 3, z)",
        "reset(f)",
        "write(f, 1)",
        "rewrite(f); put(f)",
        "rewrite(f); read(f, i)",
        "rewrite(f); reset(f); get(f)",
        "rewrite(f); reset(f); write(f, 1)",
        "write(input, 1)",
        "write(1:-1)",
        "read(d)",
        "read(i, i)",
        "readln; read(c)",
        "readln; write(eoln)",
    ];
    let line = |statement| {
        format!(
            "{statement:<52}{}\n",
            stop(&format!("{DECLARATIONS} begin {statement} end"), "12 x")
        )
    };
    let table = statements.map(line).concat();
    assert!(!table.contains("halted"), "{table}");
    insta::assert_snapshot!(table);
}
