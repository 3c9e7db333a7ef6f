//! Each statement, with values known from exact arithmetic.

use tpk_emulators::Stop;
use tpk_languages::Input;
use tpk_tests::{items, run, values};

fn output(program: &str, input: &Input) -> String {
    let (machine, stop) = run("purdue", program, input);
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    items(&*machine).join(" ")
}

#[test]
fn formulas_group_to_the_right_and_mix_their_modes() {
    for (variable, formula, value) in [
        ("i0", "2 × 3 + 4", "14"),
        ("i0", "100 / 10 / 5", "50"),
        ("i0", "10 - 3 - 2", "5"),
        ("i0", "(-7) / 2", "-3"),
        ("i0", "-2.9", "-2"),
        ("i0", "a(2 - 5) p 3", "27"),
        ("i0", "2 ^ (-1)", "0"),
        ("y0", "7 / 2", "3.0000000"),
        ("y0", "2. / 3", "0.66666666"),
        ("y0", "1.99999999 + 0", "1.9999999"),
        ("y0", "1. - 0.00000009", "1.0000000"),
        ("y0", "2. p (-2)", "0.25000000"),
        ("y0", "1.5b3 x 2", "3000.0000"),
        ("y0", r#""200e, 2""#, "1.4142135"),
        ("y0", r#""200e, 20""#, "4.4721359"),
        ("y0", "1b-40 × 1b-40", "0"),
    ] {
        let program = format!("s {variable} = {formula} f o {variable} f h f");
        assert_eq!(output(&program, &values("")), value, "{formula}");
    }
}

#[test]
fn each_relation_jumps_when_it_holds() {
    for (relation, expected) in
        [("<", "100"), ("≤", "110"), ("=", "010"), (">=", "011"), (">", "001")]
    {
        let holds = [2, 3, 4].map(|n| {
            let program =
                format!("s i0 = 1 f r g1, r {n} × 2 {relation} 6.0 f s i0 = 0 f 1 o i0 f h f");
            output(&program, &values(""))
        });
        assert_eq!(holds.concat(), expected, "{relation}");
    }
}

#[test]
fn subscripts_and_jumps_may_be_computed() {
    let program = r#"e "800e" f  s y(i0 + 1) = cii0 f  gi2 f  4 o i0 f  5 o y2 f  h f"#;
    assert_eq!(output(program, &Input::medium("i0 = 1 3 5\nc3 = 2.5")), "2.5000000");
}

#[test]
fn numbers_without_names_fill_c_from_c0() {
    assert_eq!(output(r#"e "800e" f o c1 f h f"#, &values("1 -2.5")), "-2.5000000");
}

#[test]
fn each_stop_is_named() {
    for (program, fault) in [
        ("s i0 = 100000 × 100000 f", "overflow of ten digits"),
        ("s i0 = 1b10 f", "overflow of ten digits"),
        ("s y0 = 1b30 × 1b30 f", "overflow of the exponent"),
        ("s y0 = 1. / 0 f", "division by zero"),
        (r#"s y0 = "200e, -1" f"#, "an even root of a negative number"),
        ("input i0 y0 c2 s0 f s i0 = 3 f o ci0 f", "c(3) is not among c0 to c2"),
        ("1 s i0 = 2 f gi0 f", "g goes to 2, and no statement has that number"),
        ("s i0 = 2 f", "the program ran past its last statement"),
    ] {
        assert_eq!(run("purdue", program, &values("")).1, Stop::Fault(fault.into()));
    }
}
