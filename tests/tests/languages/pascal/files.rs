//! Reading, writing, and internal files.

use proptest::prelude::*;
use tpk_emulators::{Event, Machine, Place, Stop, Trace};
use tpk_languages::Input;

use crate::pascal::{output, program, reply};

#[test]
fn widths() {
    for (items, expected) in [
        ("42, -42:5, 12345:2, 7:0", "        42  -42123457"),
        ("true, false, true:2, true:6", " truefalsetr  true"),
        ("'a', 'a':3, 'abc', 'abc':2, 'abc':5, 'abc':0", "a  aabcab  abc"),
        ("1.5", " 1.5000000000000000e+000"),
        ("-1.5:10, 1.5e-100:1, 0.0:9, 9.999:9", "-1.50e+000 1.5e-100 0.0e+000 1.0e+001"),
        ("0.125:5:2, -0.001:6:2, 2.5:2:0, 1e20:1:1", " 0.13  0.00 3100000000000000000000.0"),
        ("0.1:1:20, 2.675:5:2", "0.10000000000000000555 2.67"),
    ] {
        assert_eq!(output(&format!("begin write({items}) end")), expected, "{items}");
    }
}

#[test]
fn numbers_are_read_across_lines_and_stop_at_the_next_character() {
    let block = "var i: integer; x, y: real; c: char;
      begin read(i, c, x, y); write(i:1, c, x:5:1, y:7:3, eoln); readln; write(eof) end";
    assert_eq!(reply(block, "\n  -12;+3\n\n1.5E-2"), "-12;  3.0  0.015 true true");
}

#[test]
fn the_end_of_a_line_reads_as_a_blank() {
    let block = "var c: char;
      begin while not eof do begin if eoln then write('$'); read(c); write(c) end end";
    assert_eq!(reply(block, "ab\r\n\né"), "ab$ $ é$ ");
}

#[test]
fn values_and_data_become_the_input() {
    let text = program("var a: integer; b: real; begin readln(a, b); write(a + b:1:1) end");
    assert_eq!(tpk_tests::printed("pascal", &text, &tpk_tests::values("100 2.5")), "102.5");
    let own = format!("{text}\n%data\n1 2\n");
    assert_eq!(tpk_tests::printed("pascal", &own, &Input::default()), "3.0");
}

#[test]
fn typed_files_have_buffers() {
    let block = "type pair = record a: integer; b: real end;
      var f: file of pair; p: pair; i: integer;
      begin
        rewrite(f);
        for i := 1 to 3 do begin f^.a := i; f^.b := i / 2; put(f) end;
        reset(f); get(f); write(f^.a:1); f^.a := 7; read(f, p); write(p.a:2, p.b:4:1, eof(f));
        get(f); write(eof(f)); rewrite(f); reset(f); write(eof(f))
      end";
    assert_eq!(output(block), "2 7 1.0false true true");
}

#[test]
fn an_internal_text_ends_its_last_line() {
    let block = "var t: array [1..2] of text; n: integer;
      begin
        rewrite(t[2]); writeln(t[2], 12:4, 'x'); t[2]^ := 'y'; put(t[2]); reset(t[2]);
        readln(t[2], n); write(n:1, t[2]^); get(t[2]); write(eoln(t[2]), eof(t[2]))
      end";
    assert_eq!(output(block), "12y truefalse");
}

#[test]
fn each_call_has_its_own_local_file() {
    let block = "procedure p(n: integer); var f: file of integer;
      begin rewrite(f); write(f, n); if n < 3 then p(n + 1); reset(f); write(f^:1) end;
      begin p(1); p(3) end";
    assert_eq!(output(block), "3213");
}

proptest! {
    #![proptest_config(tpk_tests::seeded(64))]

    #[test]
    fn a_real_is_written_with_enough_digits_to_read_it_back(x in proptest::num::f64::NORMAL) {
        let page = reply("var x: real; begin read(x); write(x) end", &format!("{x:e}"));
        prop_assert_eq!((page.len(), page.trim().parse::<f64>()), (24, Ok(x)));
    }
}

#[test]
fn a_line_is_not_asked_for_until_it_is_needed() {
    let block = "var n: integer;
      begin write('? '); while not eof do begin readln(n); writeln(2 * n:1); write('? ') end end";
    let program = tpk_tests::translate("pascal", &program(block));
    let mut machine = program.load(&Input::open()).unwrap();
    for (page, line) in [("? ", Some("21\n")), ("? 42\n? ", Some("4")), ("? 42\n? ", None)] {
        assert!(matches!(machine.finish(1_000), Stop::OutOfInput(_)));
        assert_eq!(machine.console().page.text(), page);
        assert!(machine.feed(line));
    }
    assert!(matches!(machine.finish(1_000), Stop::Halted(_)));
    assert_eq!(machine.console().page.text(), "? 42\n? 8\n? ");
}

#[test]
fn tracing_changes_nothing_and_reports_each_write() {
    for example in tpk_tests::language("pascal").about().examples {
        let program = tpk_tests::translate("pascal", example.source);
        let mut traced = program.load(&Input::medium(example.input)).unwrap();
        let (mut plain, mut trace) = (traced.clone(), Trace::on());
        let words = |machine: &dyn Machine| (0..200).map(|at| machine.word(at)).collect::<Vec<_>>();
        while traced.console().stop.is_none() && traced.console().steps < 5_000 {
            let (before, order) = (words(&*traced), traced.order());
            traced.step(&mut trace);
            let written: Vec<Place> = trace.take().iter().map(Event::target).collect();
            for (at, (old, new)) in before.into_iter().zip(words(&*traced)).enumerate() {
                let is_known = old.is_none() || old == new || written.contains(&Place::Cell(at));
                assert!(is_known, "`{order}` wrote {at} unreported");
            }
        }
        plain.finish(5_000);
        assert_eq!(plain.console(), traced.console());
    }
}

#[test]
fn a_comma_ends_a_number_and_is_noted() {
    let block = crate::pascal::program("var x: real; begin readln(x); write(x:1:1) end");
    let input = tpk_languages::Input::medium("1,5\n");
    assert_eq!(tpk_tests::printed("pascal", &block, &input).trim(), "1.0");
    assert!(input.notes()[0].text.contains("line 1 has a comma between digits"));
}

#[test]
fn a_heading_may_be_passed_over_by_the_program_or_left_to_us() {
    for start in ["", "readln;"] {
        let block = format!("var x: integer; begin {start} readln(x); write(x:1) end");
        assert_eq!(crate::pascal::reply(&block, "Length\n7\n8\n"), "7");
        assert_eq!(crate::pascal::reply(&block, "\"Length\";\n7;\n8;\n"), "7");
    }
}

#[test]
fn a_text_keeps_its_lines_when_it_is_cleaned() {
    let count = "n := 0; while not eof do begin if eoln then write('-'); readln; n := n + 1 end";
    for (start, lines) in [("", "--6"), ("read(n);", "--3")] {
        let block = format!("var n: integer; begin {start} {count}; write(n:1) end");
        assert_eq!(crate::pascal::reply(&block, "Length\n\n7\n\n8\n;;\n"), lines);
    }
}

#[test]
fn a_file_of_numbers_shows_a_program_no_characters() {
    let block = "var f: file of real; x: real;
        begin rewrite(f); read(x); write(f, x); reset(f); write(f^:1:1) end";
    assert_eq!(crate::pascal::reply(block, "Length\n7\n8\n"), "7.0");
}

#[test]
fn a_text_that_the_standard_can_read_keeps_its_numbers() {
    let block = "var i, x: integer; begin readln; readln(i, x); write(i:1, x:2) end";
    assert_eq!(crate::pascal::reply(block, "no length\n1 7\n2 8\n"), "1 7");
    let block = "var n, x: integer; begin readln(n); readln(x); write(n:1, x:2) end";
    assert_eq!(crate::pascal::reply(block, "2 numbers follow\n7\n8\n"), "2 7");
}

#[test]
fn readln_drops_none_of_the_values() {
    let run = |body: &str, data: &str| {
        let text = crate::pascal::program(&format!("var a, b: integer; begin {body} end")) + data;
        let (machine, stop) = tpk_tests::run("pascal", &text, &tpk_tests::values("1 2 3 4"));
        (machine.console().page.text(), stop.to_string())
    };
    let each = "while not eof do begin readln(a); write(a:1) end";
    for body in [
        each,
        "readln; while not eof do begin readln(a, b); write(a:1, b:1) end",
        "while not eof do begin while not eoln do begin read(a); write(a:1) end; readln end",
    ] {
        assert_eq!(run(body, "").0, "1234", "{body}");
    }
    assert_eq!(run(each, "\n%data\n9 8\n").0, "91234");
    assert!(
        run("read(a); while not eof do readln", "").1.contains("a list of numbers has no lines")
    );
}

#[test]
fn a_value_is_read_whole_or_refused() {
    let block = crate::pascal::program("var i: integer; begin read(i); write(i:1) end");
    let run = |value| tpk_tests::run("pascal", &block, &tpk_tests::values(value));
    for (value, read) in [
        ("123456789012345678", "123456789012345678"),
        ("2.0", "2"),
        ("-1e17", "-100000000000000000"),
    ] {
        assert_eq!(run(value).0.console().page.text(), read);
    }
    for value in ["2.5", "1e30", "1e-20"] {
        let stop = run(value).1.to_string();
        assert!(stop.contains(&format!("`{value}`, which cannot be read as an integer")), "{stop}");
    }
}
