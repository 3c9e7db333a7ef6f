//! Programs that are very deep, very long or endless.

use tpk_emulators::{Limit, Stop};

use crate::pascal::{output, program, stop};

/// Each kind of nesting, `n` deep, in a program that prints 1.
fn nestings(n: usize) -> [String; 9] {
    let nest = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(n), close.repeat(n))
    };
    let one = "write(1:1)";
    [
        nest("begin ", one, " end"),
        format!("begin {} end", nest("if true then ", one, "")),
        format!("begin {} end", nest("case 1 of 1: ", one, " end")),
        format!("begin {} end", nest("repeat ", one, " until true")),
        format!("begin write({}:1) end", nest("abs(0 + 1 * ", "1", ")")),
        format!("var v: {}; begin {one} end", nest("array [1..1] of ", "char", "")),
        format!("var v: {}; begin {one} end", nest("record f: ", "char", " end")),
        format!("{}begin {one} end", nest("procedure p; ", "", "begin end; ")),
        format!("procedure {}; begin end; begin {one} end", nest("p(procedure ", "p", ")")),
    ]
}

#[test]
fn nesting_is_allowed_to_a_depth_and_then_refused() {
    for block in nestings(48) {
        assert_eq!(output(&block), "1");
    }
    for block in nestings(20_000) {
        let message = tpk_tests::refusal("pascal", &program(&block));
        assert!(message.lines().next().is_some_and(|line| line.contains("nested more than")));
    }
}

#[test]
fn the_deepest_expression_fits_in_the_deepest_statement() {
    let value = format!("{}1{}", "ord(not (1 <> -0 + 1 * ".repeat(24), "))".repeat(24));
    let block = format!("begin {} write({value}:1) end", "if true then ".repeat(99));
    assert_eq!(output(&block), "1");
}

#[test]
fn long_runs_are_not_nesting() {
    let n = 5_000;
    assert_eq!(output(&format!("begin write(0{}:1) end", " + 1".repeat(n))), "5000");
    assert_eq!(output(&format!("begin write({} true) end", "not ".repeat(n))), " true");
    assert_eq!(output(&format!("begin {} write('x') end", "if false then else ".repeat(n))), "x");
    let ring = "type t = ^t; var p: t; begin new(p); p^ := p;";
    assert_eq!(output(&format!("{ring} write(p{} = p) end", "^".repeat(n))), " true");
}

#[test]
fn endless_use_of_store_or_paper_stops_at_a_limit() {
    for block in [
        "procedure p; var a: array [1..10000] of char; begin p end; begin p end",
        "type big = array [1..100000] of char; var p: ^big; begin while true do new(p) end",
        "var f: text; begin rewrite(f); while true do write(f, 1:100000) end",
        "begin write(1.5:maxint) end",
        "begin write(1.5:1:maxint) end",
    ] {
        let stop = stop(block, "");
        assert!(
            matches!(stop, Stop::Limit(Limit::Frames(_) | Limit::Heap(_) | Limit::Model(_))),
            "{block}: {stop}"
        );
    }
}

#[test]
fn a_message_shortens_a_long_name() {
    let name = "x".repeat(5000);
    assert!(
        stop(&format!("var {name}: real; begin {name} := {name} + 1 end"), "").to_string().len()
            < 200
    );
    let refusal = tpk_tests::refusal(
        "pascal",
        &program(&format!("var r: record {name}: real end;\nbegin r.y := 1 end")),
    );
    assert!(refusal.contains("its fields include") && refusal.len() < 500, "{refusal}");
}

/// Each round goes through 100,000 cells in a few orders, and then prints a dot.
#[test]
fn a_routine_that_goes_through_many_cells_counts_as_many_steps() {
    let big = "array [1..100000] of char";
    for (variables, start, round) in [
        (format!("f: file of {big}"), "", "rewrite(f)"),
        ("f: text".into(), "", "rewrite(f); write(f, 1:100000)"),
        (
            format!("r: record case t: boolean of true: (a: {big}); false: () end"),
            "r.t := true;",
            "r.t := not r.t",
        ),
    ] {
        let block = format!(
            "var {variables}; begin {start} while true do begin {round}; write('.') end end"
        );
        let program = tpk_tests::translate("pascal", &program(&block));
        let mut machine = program.load(&tpk_languages::Input::default()).unwrap();
        assert!(matches!(machine.finish(1_000_000), Stop::Limit(Limit::Steps(_))), "{round}");
        let rounds = machine.console().page.characters();
        assert!((120..130).contains(&rounds), "{round}: {rounds}");
    }
}
