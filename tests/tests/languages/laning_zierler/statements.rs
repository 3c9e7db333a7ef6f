//! Each statement, the alarms, the limits and the input.

use tpk_emulators::Stop;
use tpk_languages::Input;
use tpk_tests::{language, printed, refusal, run, translate, values};

use crate::laning_zierler::{ID, numbers_on};

fn assert_near(found: &[f64], expected: &[f64], context: &str) {
    let near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-6 * b.abs() + 1e-15;
    let agree = found.len() == expected.len() && found.iter().zip(expected).all(near);
    assert!(agree, "{context}\nprinted {found:?}, not {expected:?}");
}

/// Checks what `statements` print before they reach a STOP.
fn check(statements: &str, expected: &[f64]) {
    let (machine, stop) = run(ID, &format!("{statements} 99 STOP"), &Input::default());
    assert!(matches!(stop, Stop::Halted(_)), "{statements}\n{stop}");
    assert_near(&numbers_on(&*machine), expected, statements);
}

/// Checks the alarm that `statements` raise, and what they print.
fn check_alarm(statements: &str, report: &str, expected: &[f64]) {
    let (machine, stop) = run(ID, &format!("{statements} STOP"), &Input::default());
    assert!(matches!(&stop, Stop::Fault(text) if text.contains(report)), "{statements}\n{stop}");
    assert_near(&numbers_on(&*machine), expected, statements);
}

fn warnings(text: &str) -> Vec<String> {
    translate(ID, text).warnings().iter().map(|warning| warning.message.clone()).collect()
}

fn example(name: &str, input: &str) -> Vec<f64> {
    let mut examples = language(ID).about().examples.iter();
    let source = examples.find(|example| example.name == name).map_or("", |example| example.source);
    numbers_on(&*run(ID, source, &values(input)).0)
}

#[test]
fn formulas() {
    for (formula, value) in [
        ("-a", -2.0),
        ("+a - b - c", -8.0),
        ("a/bc", 2.0 / 21.0),
        ("a/b/c", 14.0 / 3.0),
        ("a/b(c + 1)a⁻¹", 4.0 / 24.0),
        ("2 3", 6.0),
        ("5·10⁴ + 2*3 + 2:4", 50014.0),
        ("a\n  + b\n  c", 23.0),
        ("-a² + b^2 + a^-2 + a^(-1) + c⁰", 6.75),
        ("a(b + c(a + b(c + a(b + c))))", 1168.0),
        ("F¹(16)³/F^11(-a)F1(4)", 16.0),
        ("1^5000 a", 2.0),
        ("10^30/10^28", 100.0),
    ] {
        check(&format!("a = 2, b = 3, c = 7, x = {formula}, PRINT x."), &[value]);
    }
}

#[test]
fn plain_spellings_give_the_same_words_and_tape() {
    let [proper, plain] =
        ["a|⁵ = 2, b|¹ = F¹¹(a|⁵)·a|⁵ ⁻², STOP", "a|5 = 2, b|^1 = F11(a|^5)*a|5 ^-2, STOP"]
            .map(|text| translate(ID, text));
    let words = |program: &tpk_languages::Program| -> Vec<String> {
        program.listing().iter().map(|entry| entry.word.clone()).collect()
    };
    assert_eq!((words(&proper), proper.medium()), (words(&plain), plain.medium()));
}

#[test]
fn print_types_six_to_a_line_between_carriage_returns() {
    let page =
        printed(ID, "a = 1, i = 12, s|i = .5, PRINT aaaaaa, s|i. PRINT i. STOP", &Input::default());
    let six = ["a=+.10000000+01"; 6].join(" ");
    assert_eq!(page, format!("\n{six}\ns|¹²=+.50000000-00\n\ni=+.12000000+02\n"));
}

#[test]
fn jumps_and_calls() {
    check("x = 1, SP 1, x = 2, 1 PRINT x.", &[1.0]);
    check("x = 1, e = -1, PRINT x. CP 99, PRINT e.", &[1.0]);
    check("x = 1, SR 5, SR 6, SR 5, 5 x = 2x, 6 PRINT x.", &[2.0, 8.0]);
    check("x = 1, CR 5, e = -1, CR 5, SP 6, 5 x = x + 10, 6 PRINT x.", &[11.0]);
    check("x = 1, u = 4.6, SR u, u = 7, SP u, 5 x = 3x, 7 PRINT x.", &[3.0]);
    check("u = 7, x = -1, CR u, CP u, PRINT u. 7 PRINT x.", &[-1.0, -1.0]);
    check_alarm("u = 8, SP u,", "in a jump, after equation 101: no equation has the number 8", &[]);
    check_alarm("u = 101, SP u,", "no equation has the number 101", &[]);
}

#[test]
fn subscripts_are_rounded() {
    let table = "a = 9, a|0 = 5, a|1 = 6, a|3 = 7, a|1023 = 8,";
    for (index, value) in
        [("0", 5.0), ("1 - 1", 5.0), (".51", 6.0), ("1.49", 6.0), ("2.5", 7.0), ("1023.4", 8.0)]
    {
        check(&format!("{table} n = {index}, PRINT a|n, a."), &[value, 9.0]);
    }
    for index in ["-1", ".5", ".001", "1023.5", "10^15"] {
        check_alarm(
            &format!("{table} n = {index}, x = a|n,"),
            "an index must be 0, or above .5",
            &[],
        );
    }
}

#[test]
fn tables_and_groups_on_the_drum() {
    check("g|N = 2, -4, .5,\n3 PRINT g|1, g|2, g|3.", &[2.0, -4.0, 0.5]);
    let all = "n = 1, 1 PRINT a|n. n = n + 1, e = n - 7.5, CP 1,";
    check(
        &format!("a|N = 1.0 (.5) 2. (0.25) 2.5 (1) 4.5, {all}"),
        &[1.0, 1.5, 2.0, 2.25, 2.5, 3.5, 4.5],
    );
    check(&format!("a|N = .1 (.1) .3, 9, 1 (-1) -1, {all}"), &[0.1, 0.2, 0.3, 9.0, 1.0, 0.0, -1.0]);
    check(
        "ASSIGN a|9, a|N = 3, a|9 = 4, a|0 = 5, a|10 = 6, PRINT a|1, a|9, a|0, a|10.",
        &[3.0, 4.0, 5.0, 6.0],
    );
    assert_eq!(warnings("a|N = 0 (2) 5, STOP"), ["the steps miss 5, and end at 4"]);
}

#[test]
fn a_variable_on_the_drum_costs_30_milliseconds() {
    let [core, drum] = ["", "ASSIGN a|1,"].map(|group| {
        run(ID, &format!("{group} n = 1, a|n = 2, STOP"), &Input::default()).0.console().nanoseconds
    });
    assert_eq!(drum - core, 30_000_000);
}

#[test]
fn core_holds_250_subscripted_variables() {
    let fill = "n = 0, 1 n = n + 1, a|n = n, SP 1, 100 PRINT n.";
    check_alarm(fill, "storage exceeded", &[251.0]);
    check_alarm(
        &format!("b|N = 1, t = 0, h = 1, x = 0, D x = 1, {fill}"),
        "`a|²⁴⁸` is one more",
        &[248.0],
    );
    check_alarm(&format!("ASSIGN a|700, {fill}"), "storage exceeded", &[950.0]);
    let named: String = (0..=250).map(|n| format!("a|{n} ")).collect();
    assert!(refusal(ID, &format!("a|0 = 1, x = {named}, STOP")).contains("storage exceeded"));
}

#[test]
fn a_hundred_equations_may_go_without_a_number() {
    let hundred = format!("x = 0, {}", "x = x + 1, ".repeat(99));
    check(&format!("{hundred} 1 x = x + 1, PRINT x."), &[100.0]);
    assert!(refusal(ID, &format!("{hundred} x = 1, STOP")).contains("at most 100 equations"));
}

#[test]
fn oversized_programs_are_refused() {
    for text in [
        "x = 1, ".repeat(60_000),
        "a|N = 1 (1) 1000, ".repeat(500),
        format!("x = {}, STOP", "2 ".repeat(3000)),
    ] {
        assert!(refusal(ID, &text).contains("too big for the drum"));
    }
    assert!(refusal(ID, &format!("x = {}, STOP", "(1)".repeat(500))).contains("more parentheses"));
}

#[test]
fn differential_equations_take_a_fourth_order_step() {
    // One step on y′ = y gives the series of the exponential as far as h⁴.
    check("t = 0, h = 1, y = 1, D y = y, PRINT t, y.", &[1.0, 65.0 / 24.0]);
    // The method is exact for a cubic in t. What lies between the D equations is done in each pass.
    check(
        "t = 1, h = 2, n = 0, y = 0, z = 0, D z = 0, a = 4t³, n = n + 1, D y = a, PRINT t, y, n.",
        &[3.0, 80.0, 4.0],
    );
    // Both variables move together: x and v take the series of cos 1 and −sin 1.
    check("t = 0, h = 1, x = 1, v = 0, D x = v, D v = -x, PRINT x, v.", &[13.0 / 24.0, -5.0 / 6.0]);
    check(
        "y|N = 0, 0, t = 0, h = -1, z = 0, D z = 0,
         i = 1, D y|i = 3, i = 2, D y|i = 5, PRINT y|1, y|2.",
        &[-3.0, -5.0],
    );
}

#[test]
fn an_alarm_names_its_equation_and_then_equation_100_prints() {
    let doubling = "x = 1, n = 0, 1 x = 2x, n = n + 1, SP 1,";
    let report = "alarm in equation 1, after equation 103: a result is beyond";
    check_alarm(doubling, report, &[]);
    check_alarm(&format!("{doubling} 100 n = 5, PRINT n."), report, &[]);
    check_alarm(&format!("{doubling} 100 PRINT n, x. PRINT n."), report, &[62.0, 2f64.powi(62)]);
    check_alarm("x = 3, y = 1/(x - 3), a|1 = 1, 100 PRINT y, a|y, x.", "division by zero", &[3.0]);
    check_alarm("x = F1(-4),", "alarm in equation 101: F¹ (sqrt) has no value at -4", &[]);
    check_alarm("x = 2^32767 2^9,", "a result is beyond", &[]);
    check("x = 1, 100 PRINT x.", &[1.0]);
}

#[test]
fn the_machine_stops_at_the_order_that_raised_the_alarm() {
    let (machine, _) = run(ID, "x = 0, y = 1/x, 100 PRINT x. STOP", &Input::default());
    assert_eq!(machine.order(), "dv x");
}

#[test]
fn a_variable_must_be_set_before_it_is_used() {
    check_alarm(
        "SP 1, x = 1, 1 PRINT x.",
        "in equation 1: `x` is used before it is given a value",
        &[],
    );
    check_alarm("a|1 = 1, PRINT a|2.", "in a PRINT, after equation 101: `a|²` is used", &[]);
    check_alarm("ASSIGN a|5, a|1 = 1, x = a|2,", "`a|²` is used before", &[]);
    assert_eq!(warnings("n = n + 1, STOP"), ["`n` is used before it is given a value"]);
}

#[test]
fn later_notation_that_is_a_product_here_is_pointed_out() {
    assert_eq!(warnings("l = 1, n = 2, x = ln(3), STOP"), ["`ln` is a product of 2 variables"]);
    assert_eq!(warnings("e = 1, x = 1e-3, y = 2e - 3, STOP").len(), 1);
}

#[test]
fn the_loader_fills_in_the_input() {
    let text = "a|N = 7, <a1>, <input>, x = 2 - <a0>², PRINT a|1, a|2, a|3, a|4, x. STOP";
    for input in [values("-3 1.5e4"), Input::medium("-3\n15000.000000000000000000000000001")] {
        assert_near(&numbers_on(&*run(ID, text, &input).0), &[7.0, 15e3, -3.0, 15e3, -7.0], text);
    }
    assert_eq!(translate(ID, "x = 1, STOP").reads(), None);
}

#[test]
fn input_that_will_not_do() {
    let error = |text: &str, list: &str| translate(ID, text).load(&values(list)).err().unwrap();
    assert_eq!(
        error("x = <a2>, STOP", "1").message,
        "`<a2>` needs 3 numbers, and the input has 1 number"
    );
    for unfit in ["1 1e19", "1 -1e-20", "1 1e999"] {
        assert_eq!(error("a|N = <input>, STOP", unfit).index, Some(1));
    }
    assert!(
        error("a|N = <input>, STOP", &"1 ".repeat(1024)).message.contains("room for 1023 numbers")
    );
    let (_, stop) = run(ID, language(ID).about().tpk.unwrap(), &values("1 2 3 4 5 6 7 8 9 10"));
    assert_eq!(stop, Stop::OutOfInput("`a|¹¹` is needed, and the input has 10 numbers".into()));
}

#[test]
fn the_examples_give_the_known_answers() {
    assert_near(&example("queens", ""), &[1.0, 5.0, 8.0, 6.0, 3.0, 7.0, 2.0, 4.0, 92.0], "queens");
    assert_eq!(example("primes", "1000").len(), 168);
    assert_near(&example("quadratic", "2 -7 3"), &[3.0, 0.5], "real roots");
    assert_near(&example("quadratic", "1 2 5"), &[-1.0, 2.0], "complex roots");
    assert_near(&example("interpolation", "45")[1..], &[45.0, 0.5f64.sqrt(), 0.5f64.sqrt()], "45°");
    for row in example("oscillator", "").chunks(4) {
        assert!((row[1] - row[0].cos()).abs() < 2e-5 && (row[2] + row[0].sin()).abs() < 2e-5);
    }
}
