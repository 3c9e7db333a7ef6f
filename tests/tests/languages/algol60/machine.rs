//! The stack machine: its shortcuts, its stops, its frames and its open input.

use tpk_emulators::{Limit, Machine, Stop, Trace};
use tpk_languages::{Input, LANGUAGES};
use tpk_tests::{printed, run, translate, values};

const ID: &str = "algol60";

fn fault(statements: &str) -> String {
    let text =
        format!("begin integer i, j; real x; integer array a[1:2], m[0:1, 1:3]; {statements} end");
    match run(ID, &text, &values("")).1 {
        Stop::Fault(why) => why,
        other => panic!("{other}"),
    }
}

/// A single step takes no shortcut.
fn assert_shortcuts_are_true(id: &str, text: &str, input: &str) {
    let mut quick = translate(id, text).load(&Input::medium(input)).unwrap();
    let mut slow = quick.clone();
    let state = |it: &dyn Machine| {
        let words: Vec<_> =
            (0..2000).chain(100_000_000..100_001_000).map(|at| it.word(at)).collect();
        (it.console().clone(), it.location(), it.registers(), words)
    };
    for steps in (2..12).chain([997; 20]) {
        quick.run(steps);
        (0..steps).for_each(|_| slow.step(&mut Trace::off()));
        assert!(state(&*quick) == state(&*slow), "{} steps of\n{text}", slow.console().steps);
    }
}

#[test]
fn the_shortcuts_leave_what_single_steps_leave() {
    for about in LANGUAGES.iter().map(|it| it.about()).filter(|it| it.machine.id == "stack") {
        about
            .examples
            .iter()
            .for_each(|it| assert_shortcuts_are_true(about.id, it.source, it.input));
    }
    // Loops that only fill: either way, with a conversion, with the subscript, and past the bounds.
    let fillings = "begin integer i, d; array a[-5:900]; d := -7;
        for i := -5 step 1 until 900 do a[i] := 1; for i := 899 step d until 0 do a[i] := 2.5;
        for i := 0 step 3 until 50 do a[i] := i; for i := 1 step i until 99 do a[i] := d;
        for i := 800 step 2 until 999 do a[i] := 3 end";
    assert_shortcuts_are_true(ID, fillings, "");
}

#[test]
fn each_fault_says_what_went_wrong() {
    let faults = [
        ("j := 0; i := j; if i = 1 then x := 1; write(x + 1)", "x is used before it has a value"),
        ("write(a[2])", "an element of a is used before it has a value"),
        ("i := a[1] + 1", "an element of a is used before it has a value"),
        ("i := 3; a[i] := 0", "the subscript 3 is outside the bounds 1:2"),
        ("i := 4; m[0, i] := 0", "the subscript 4 is outside the bounds 1:3"),
        ("i := 0; x := 1 / i", "division by zero"),
        ("i := maxint; i := i + 1", "overflow: the result is too large for an integer"),
        (
            "for i := maxint step 1 until maxint do",
            "overflow: the result is too large for an integer",
        ),
        ("x := maxreal; x := x * 2", "overflow: the result is too large for a real number"),
        ("x := -1; x := sqrt(x)", "the square root of a negative number"),
        ("x := -1; x := x ^ 0.5", "a negative number has only integer powers"),
    ];
    for (statements, why) in faults {
        assert_eq!(fault(statements), why, "{statements}");
    }
    let call = "begin procedure p(q); q(1); procedure r; ; p(r) end";
    assert_eq!(fault(call), "r takes 0 parameters, and is given 1");
}

#[test]
fn a_loop_goes_either_way_and_sees_its_step_change() {
    let page = |list| {
        let text =
            format!("begin integer i, d; real x; d := -2; for {list} do print(entier(i + 0)) end");
        printed(ID, &text, &values(""))
    };
    assert_eq!(page("i := 5 step d until 0"), "5 3 1 ");
    assert_eq!(page("i := 1 step i until 9"), "1 2 4 8 ");
    assert_eq!(page("i := 1 step 1 until 2.5"), "1 2 ");
    assert_eq!(page("i := 1 step 1.6 until 6"), "1 3 5 ");
    assert_eq!(page("i := 1 step d until 2"), "");
}

#[test]
fn arrays_are_freed_however_their_block_is_left() {
    let text = "begin integer n;
        procedure leap; begin array b[1:1000]; go to next end;
        for n := 1 step 1 until 300 do begin
          begin array a[1:n, 1:10]; if n > 200 then leap else if n > 100 then go to next end;
        next: end end";
    let (machine, stop) = run(ID, text, &values(""));
    assert!(
        matches!(stop, Stop::Halted(_)) && machine.bytes() < 4000,
        "{stop}, {}",
        machine.bytes()
    );
    let huge = run(ID, "begin array a[1:100000, 1:100000]; a[1, 1] := 0 end", &values("")).1;
    assert!(matches!(huge, Stop::Limit(Limit::Heap(_))));
}

#[test]
fn the_frames_show_a_procedure_reaching_back_into_an_earlier_call() {
    let text = "begin
        procedure down(n, rest); value n; integer n; procedure rest;
        begin
          procedure show; begin print(n); rest end;
          if n = 0 then rest else down(n - 1, show)
        end;
        down(2, newline) end";
    let mut machine = translate(ID, text).load(&values("")).unwrap();
    while machine.console().page.text() != "1 2 " {
        machine.step(&mut Trace::off());
    }
    insta::assert_snapshot!(machine.picture(40).unwrap().lines.join("\n"));
}

#[test]
fn a_machine_waits_for_each_line_and_ends_as_if_it_had_had_them_all() {
    let program = translate(ID, "begin integer i; again: read(i); write(i * i); go to again end");
    let mut machine = program.load(&Input::open()).unwrap();
    for (line, page) in
        [(Some("2 3\n"), ""), (Some("\n"), "4\n9\n"), (Some("4\n"), "4\n9\n"), (None, "4\n9\n16\n")]
    {
        assert!(matches!(machine.finish(1000), Stop::OutOfInput(_)));
        assert_eq!(machine.console().page.text(), page);
        assert!(machine.feed(line));
    }
    let mut whole = program.load(&values("2 3 4")).unwrap();
    assert_eq!(machine.finish(1000), whole.finish(1000));
    assert_eq!(machine.console(), whole.console());
    assert!(!machine.feed(Some("5\n")));
}

#[test]
fn a_number_passed_by_name_is_a_label_or_a_number_as_each_use_needs() {
    let text = "begin
        procedure both(x); begin print(x + 1); go to x end;
        procedure onward(p, y); p(y);
        onward(both, 10); print(0);
        10: both(if false then 10 else 20); print(0);
        20: print(3) end";
    assert_eq!(printed(ID, text, &values("")), "11 21 3 ");
}

/// Each round copies 100,000 cells in a few orders, and then prints a dot.
#[test]
fn an_array_called_by_value_counts_as_many_steps() {
    let text = "begin integer i; array a[1:100000]; procedure p(b); value b; array b; ;
        for i := 1 step 1 until 100000 do a[i] := 0;
        again: p(a); outstring(1, \".\"); go to again end";
    let mut machine = translate(ID, text).load(&Input::default()).unwrap();
    assert!(matches!(machine.finish(1_000_000), Stop::Limit(Limit::Steps(_))));
    assert!(machine.console().steps < 500_000 && machine.console().work() >= 1_000_000);
    let rounds = machine.console().page.characters();
    assert!((360..370).contains(&rounds), "{rounds}");
}
