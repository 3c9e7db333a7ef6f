//! Addresses, primes, and the To and From lines.

use tpk_emulators::{Stop, Value};
use tpk_tests::{refusal, run, translate, values};

/// A program with `;;` between its lines.
fn lines(program: &str) -> String {
    program.replace(";; ", "\n")
}

fn results(program: &str, input: &str) -> String {
    let (machine, stop) = run("burks", &lines(program), &values(input));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    let numbers = machine.console().page.items().map(|item| match item.value {
        Value::Number(number) => number.trimmed().positional(),
        Value::Text(text) => text,
    });
    numbers.collect::<Vec<_>>().join(" ")
}

fn warnings(program: &str) -> Vec<String> {
    translate("burks", &lines(program)).warnings().iter().map(|it| it.message.clone()).collect()
}

fn products(program: &str) -> usize {
    let program = translate("burks", &lines(program));
    program.listing().iter().filter(|entry| entry.text.contains('×')).count()
}

#[test]
fn a_bracket_has_the_address_that_was_sent_to_it() {
    let late = "1. 0 → i;; 2. A + i → 4;; 3. 2 → i;; 4. [A + i]² → [B];; 5. F";
    assert_eq!(results(late, "3 5 7"), "9");
    let other = "1. 0 → i;; 2. A + i + 1 → 3;; 3. [A + i] → [B + 2];; 4. F";
    assert_eq!(results(other, "3 5 7"), "5");
    assert_eq!(warnings(other), ["3 calls this address `A + i`"]);
}

#[test]
fn an_address_may_come_from_an_array_or_a_variable() {
    let program =
        "1. A + 2 → [C];; 2. C → p;; 3. p → 4;; 4. [p] → 5;; 5. [[p]] · [[p]] → [B];; 6. F";
    assert_eq!(results(program, "3 5 7"), "49");
}

#[test]
fn a_wrong_address_stops_the_run() {
    let stop = |address: &str| {
        let program = format!("1. 1 → i;; 2. {address} → 3;; 3. [{address}] → x;; 4. F");
        run("burks", &lines(&program), &values("1")).1.to_string()
    };
    assert!(stop("A + i/2").contains("is not an address"));
    assert!(stop("A - i").contains("outside A[0]"));
    assert!(stop("i").contains("which the program has"));
    assert!(stop("A + i").contains("no number was given for A[1]"));
    let early = lines("1. [A + i] → i;; 2. A + i → 1;; 3. F");
    assert!(run("burks", &early, &values("1")).1.to_string().contains("has not been computed"));
}

#[test]
fn a_primed_subexpression_is_computed_once() {
    let program = "1. 3 → x;; 2. (2x)′ + (2x) → y;; 3. (2·x) + 1 → z;; 4. F";
    assert_eq!((results(program, ""), products(program)), ("3 12 7".into(), 1));
    assert_eq!(products(&program.replace('′', "")), 3);
    assert_eq!(warnings("1. (1 + 2)' -> x;; 2. F"), ["this is saved, but never used again"]);
}

#[test]
fn a_saved_value_that_may_be_stale_is_not_used() {
    let changed = "1. 3 → x;; 2. (2x)′ → x;; 3. (2x) → y;; 4. F";
    let bypassed = "1. 3 → x;; 2. 0, x; 4, 3;; 3. (2x)′ → y;; 4. (2x) → y;; 5. F";
    let stored = "1. ([A] + 1)′ → x;; 2. 9 → [A];; 3. ([A] + 1) → y;; 4. F";
    for (program, page) in [(changed, "6 12"), (bypassed, "3 6"), (stored, "2 10")] {
        assert_eq!(results(program, "1"), page);
        assert!(warnings(program).iter().any(|warning| warning.contains("computed afresh")));
    }
}

#[test]
fn a_comparison_goes_to_its_first_number_only_if_less() {
    let program = "1. x, 2; 2, 3;; 2. 1 → [B];; To 4;; 3. 2 → [B];; 4. F;; %data;; x = <a0>";
    assert_eq!(["1.999999", "2", "-524288"].map(|x| results(program, x)), ["1", "2", "1"]);
}

#[test]
fn to_and_from_lines_must_tell_the_truth() {
    let sound =
        "From 2;; 1. x + 1 → x;; 2. x, 3; 1, 3;; To 1 if 3 > x;; To 3 if x >= 3;; From 2;; 3. F";
    assert_eq!((results(sound, ""), warnings(sound)), ("3".into(), Vec::new()));
    for (right, wrong, message) in [
        ("3 > x", "3 ≥ x", "this is not when 2 goes to 1"),
        ("3 > x", "4 > x", "this is not when 2 goes to 1"),
        ("To 1 if", "To 3 if", "this is not when 2 goes to 3"),
        ("To 1 if", "To 2 if", "2 never goes to 2"),
        ("From 2;; 3", "From 1, 2;; 3", "control never comes to 3 from 1"),
        ("→ x;;", "→ x;; To 3;;", "control also comes to 3 from 1"),
    ] {
        assert!(
            refusal("burks", &lines(&sound.replace(right, wrong))).contains(message),
            "{wrong}"
        );
    }
    assert_eq!(warnings(&sound.replacen("From 2;; ", "", 1)), ["1 lacks its From line"]);
    assert!(warnings(&sound.replace("To 1 if 3 > x;; ", ""))[0].contains("all the ways out"));
    assert_eq!(warnings("1. F;; 2. F"), ["2 is never obeyed"]);
}

#[test]
fn what_cannot_fit_is_refused() {
    for (count, formula) in [(5000, "1"), (200, "x^40"), (2100, "#")] {
        let line = |n: usize| format!("{n}. {} → x\n", formula.replace('#', &n.to_string()));
        let program: String = (1..=count).map(line).collect();
        assert!(refusal("burks", &(program + "9999. F")).contains("too big"), "{formula}");
    }
}

#[test]
fn a_hint_cuts_a_long_formula_short() {
    let program = format!("1. x, {}j; 2, 3\nTo 2 if x > 0\n2. F\n3. F", "j·".repeat(900));
    let messages = refusal("burks", &program);
    let hint = messages.lines().find(|line| line.contains("its ways are")).unwrap();
    assert!(hint.len() < 500, "{hint}");
}
