//! Notes on traps: those that can be seen in the text, and those of a run.

use tpk::Inputs;
use tpk_app::engine::Engine;
use tpk_app::origin::shipped;
use tpk_languages::{Diagnostic, Input, LANGUAGES, Source};
use tpk_tests::{printed, refusal, run, translate, values};

/// Each note of the text and then of the run, as `LINE: MESSAGE`.
fn notes(id: &str, text: &str, input: &Input) -> Vec<String> {
    let (source, program) = (Source::new(text), translate(id, text));
    let of_run = tpk_app::notes::of_run(&program, &source, &*run(id, text, input).0);
    let placed =
        |note: &Diagnostic| format!("{}: {}", source.position(note.span.start).line, note.message);
    program.notes().iter().chain(&of_run).map(placed).collect()
}

#[track_caller]
fn assert_noted(id: &str, text: &str, input: &str, wanted: &str) {
    let input = if input.is_empty() { Input::default() } else { values(input) };
    let notes = notes(id, text, &input);
    assert!(matches!(&notes[..], [note] if note.starts_with(wanted)), "{id}: {notes:?}");
}

#[test]
fn no_shipped_program_has_a_note_but_one_that_shows_an_overflow() {
    let mut noted = Vec::new();
    for about in LANGUAGES.iter().map(|language| language.about()) {
        for (name, origin, text) in shipped(about) {
            let feed = origin.own_feed(&Inputs::default()).fitted_to(&translate(about.id, text));
            if !notes(about.id, text, &Engine::default().input(feed, &[])).is_empty() {
                noted.push((about.id, name));
            }
        }
    }
    assert_eq!(noted, [("kompiler2", "factorials")]);
}

#[test]
fn an_overflow_is_noted_once_for_its_line() {
    for (id, text, input, line) in [
        ("fortran1", "      I = 1\n      DO 2 K = 1, 40\n    2 I = I + I + 1\n      STOP", "", 3),
        ("fortran1", "      X = 1.0E30\n      Y = X*X\n      STOP", "", 2),
        ("fortran0", "I = 1000\nJ = I*I\nSTOP", "", 2),
        ("flow-diagrams", "storage X = 2^-2 x\nI: 2^-10 (x*x) to Y\n%data\nreport Y", "-4", 2),
        ("bohm", "10000000 -> a\na * a -> b", "", 2),
        ("it", "1: I1 <- 1000000\n2: I2 <- I1 x I1\n3: H", "", 2),
    ] {
        assert_noted(id, text, input, &format!("{line}: overflow"));
    }
    assert_noted("fortran1", "      X = 1.0E-30\n      Y = X*X\n      STOP", "", "2: underflow");
}

#[test]
fn a_lost_character_is_noted() {
    let printing = |value, field| {
        format!("      I = {value}\n      PRINT 1, I\n    1 FORMAT({field})\n      STOP")
    };
    assert_noted("fortran1", &printing(28657, "I5"), "", "2: carriage control took the `2`");
    assert_noted("fortran1", &printing(-657, "1H , I3"), "", "2: a number did not fit its field");
    assert!(notes("fortran1", &printing(28657, "I6"), &Input::default()).is_empty());
    let tape = "T 80 K  G K\nO 4 @  O 5 @\nO 6 @\nZ F\n* F  O F  N F\nE Z  P F";
    assert_noted("edsac", tape, "", "4: `N` is still in the teleprinter");
}

#[test]
fn a_grouping_that_is_not_of_school_algebra_is_shown() {
    for (id, text, wanted) in [
        ("laning-zierler", "x = 3, y = x/2*4, STOP", "1: this is taken as `x/(2*4)`"),
        ("it", "1: Y2 <- 3. x 2 + 1\n2: H", "1: this is taken as `3. x (2 + 1)`"),
        (
            "purdue",
            "input i0 y1 c0 s1 f\ns y1 = 3.0 / 2 - 1 f\n1 h f",
            "2: this is taken as `3.0 / (2 - 1)`",
        ),
        ("algol60", "begin outreal(1, 2^3^2) end", "1: this is taken as `(2^3)^2`"),
    ] {
        assert_noted(id, text, "", wanted);
    }
    for (id, text) in
        [("laning-zierler", "x = 3, y = 4x/2, STOP"), ("it", "1: Y2 <- 1 + 3. x 2\n2: H")]
    {
        assert!(notes(id, text, &Input::default()).is_empty(), "{id}");
    }
}

#[test]
fn mixed_scales_and_shared_cells_are_noted() {
    let sum = "1CARD 61 2 205 210 0 0 0 0 0 61\n2CALC 61 63 65\n3STOP\n1* CARD\n2 A+B=Y";
    assert_noted("kompiler2", sum, "3 4", "2: the terms of this sum have different scales");
    let shared = "A1. c1 = v1, c1 = v2\nN2. OST\nc1. 1\nv1. 70\nv2. 70";
    assert_noted("pp2", shared, "", "5: v2 shares cell 70 with v1");
    let overrun = "a@/C b@@C INTEGERS +7->b\nLOOP 2n\nSUBROUTINE 5 ->an\nREPEAT n\n+b SUBROUTINE 4\nENTRY Z CONTROL Z\nWRITE 1 START 1";
    assert_noted("glennie", overrun, "1 2 3", "3: the loop stores 3 elements of `a`");
    assert_noted("bacaic", "1. A + A\n2. 1 . 2\n3. TAB 2", "3", "2: 2 is this expression itself");
}

#[test]
fn a_statement_that_is_never_reached_is_noted() {
    for (id, text, line) in [
        ("short-code", "stop\na = 1\nstop", 2),
        ("bohm", "A -> pi\n1 -> a\npi' -> A", 2),
        ("laning-zierler", "SP 1,\nx = 1,\n1 STOP", 2),
        ("fortran0", "1 GO TO 3\n2 A = 1.\n3 STOP", 2),
        ("fortran1", "      GO TO 3\n    2 A = 1.0\n    3 STOP", 2),
        ("brooker", "1 j2\nv1 = 1\n2 H\n(j1)", 2),
        ("bacaic", "1. TRN 3\n2. K1 * A\n3. TAB K1\n%data\nCase 1. K1 = 1", 2),
        ("pp2", "N1. BP 3\nA2. c1 = v1\nN3. OST\nc1. 1\nv1. 21", 2),
        ("it", "1: G3\n2: Y1 <- 1\n3: H", 2),
        ("purdue", "input i0 y1 c0 s3 f\ng3 f\n2 s y1 = 1 f\n3 h f", 3),
        ("math-matic", "(1) VARY I 1(1)3 SENTENCE 3 .\n(2) T = I .\n(3) S = I .\n(4) STOP .", 2),
        ("algol58", "go to out;\nx := 1;\nout: stop", 2),
        ("algol60", "begin real x; go to out;\nx := 1;\nout: end", 2),
        ("pascal", "program p; label 1; var x: real; begin goto 1;\nx := 1;\n1: end.", 2),
    ] {
        let notes = notes(id, text, &Input::default());
        let is_it = |note: &String| {
            note.starts_with(&format!("{line}: ")) && note.ends_with("never reached")
        };
        assert!(matches!(&notes[..], [note] if is_it(note)), "{id}: {notes:?}");
    }
}

#[test]
fn flow_diagrams_leave_room_for_a_power_of_two() {
    let value = |formula: &str| {
        let page = printed(
            "flow-diagrams",
            &format!("I: {formula} to Y\n%data\nreport Y"),
            &Input::default(),
        );
        page.split_whitespace().last().unwrap().parse::<f64>().unwrap()
    };
    for size in [0.25, 1.0, 2.0, 64.0] {
        assert_eq!(value(&format!("2^-10 abs(-{size})")), size);
    }
    let whole = "storage X = 2^-39 x\nstorage Z = 2^-39 z\nI: 2^-39 (x*z) to Y\n%data\nreport Y";
    assert!(printed("flow-diagrams", whole, &values("2 1")).trim_end().ends_with(" 2"));
}

#[test]
fn a_message_names_the_true_cause() {
    for (id, text, wanted) in [
        ("short-code", "x = 3\ny = sin(x)\nstop", "has no function `sin`"),
        ("short-code", "read n\nstop", "no order that reads"),
        ("algol58", "2 X = 20.0;\n2 OUTPUT ANSWER(X);\n2 FINISH;", "Burroughs dialect"),
        ("plankalkul", "twice (V0) => R0 {\n  V0 + V0 => R0\n}", "dialect with braces"),
    ] {
        let messages = refusal(id, text);
        assert!(
            messages.contains(wanted) && messages.matches(": Error: ").count() == 1,
            "{messages}"
        );
    }
    let overlay =
        "program p(output); var c: record case boolean of true: (x: real); false: (n: integer) end;
        begin c.x := 0.5; writeln(c.n + 1) end.";
    for (id, text, input, wanted) in [
        (
            "algol60",
            "begin outsymbol(1, \"ab\", 0) end",
            Input::default(),
            "NASE A60 counts from 0",
        ),
        ("pascal", overlay, Input::default(), "not the active one"),
        (
            "fortran1",
            "      READ 1, N, X\n    1 FORMAT(I5, F9.3)\n      STOP",
            values("2.5 2.5"),
            "this field takes",
        ),
    ] {
        let stop = run(id, text, &input).1.to_string();
        assert!(stop.contains(wanted), "{stop}");
    }
}
