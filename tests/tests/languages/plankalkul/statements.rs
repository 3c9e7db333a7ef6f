//! Each construct, with results that can be worked out by hand.

use tpk_emulators::{Limit, Stop};
use tpk_tests::{printed, refusal, run, translate, values};

use crate::plankalkul::{ID, results};

/// A plan whose result is a list. `@` appends to it.
fn listing(body: &str) -> String {
    format!("P1 () => R0[:#.A10]\n{}\nEND", body.replace('@', "R0[N(R0)]"))
}

fn list(body: &str) -> String {
    results(&listing(body), "")
}

fn stop(body: &str) -> Stop {
    run(ID, &listing(body), &values("")).1
}

#[test]
fn each_loop_has_its_own_range() {
    for (head, indices) in [
        ("W1(3)", "0 1 2"),
        ("W2(3)", "2 1 0"),
        ("W3(2, 5)", "2 3 4"),
        ("W4(5, 2)", "5 4 3"),
        ("W5(-1, 2)", "-1 0 1"),
        ("W5(2, -1)", "2 1 0"),
        ("W1(0)", ""),
        ("W2(0)", ""),
        ("W3(5, 2)", ""),
        ("W4(2, 5)", ""),
        ("W5(2, 2)", ""),
    ] {
        assert_eq!(list(&format!("{head} [ i => @ ]")), indices, "{head}");
    }
    assert_eq!(list("W0(2) [ 7 => @ ]; w(1) [ 8 => @ ]"), "7 7 8");
    assert_eq!(list("2 => Z0[:4.0]; W1(Z0) [ 9 => Z0; i => @ ]"), "0 1");
}

#[test]
fn w_obeys_the_first_guard_that_holds() {
    assert_eq!(list("W [ N(R0) < 2 -> 1 => @; N(R0) < 3 -> 2 => @ ]"), "1 1 2");
    assert_eq!(list("W1[3][ i3 < 2 -> (i3 => @) ]"), "0 1");
    assert_eq!(list("W [ N(R0) < 1 -> 5 => @; FIN ]"), "5");
}

#[test]
fn w6_works_a_list_off() {
    let body = "(3, 8) => Z0[:#.4.0]\nW6(Z0) [ Z0[0] => @; Z0[0] > 2 -> Z0[0] / 2 => Z0[N(Z0)] ]";
    assert_eq!(list(body), "3 8 1 4 2");
}

#[test]
fn fin_leaves_so_many_levels() {
    let with = |fin| list(&format!("W1(2) [ W1(3) [ i1 = 1 -> {fin}; i1 => @ ]; 8 => @ ]; 9 => @"));
    assert_eq!(with("Fin⁰"), "0 2 8 0 2 8 9");
    assert_eq!(with("Fin"), "0 8 0 8 9");
    assert_eq!(with("FIN2"), "0 9");
    assert_eq!(with("Fin^3"), "0");
}

#[test]
fn signs_have_their_usual_precedence() {
    for (formula, value) in [
        ("2 + 3 * 4 - 1", "13"),
        ("9 - (4 - 1) - 2", "4"),
        ("-2^2 + (-2)^2 * 3^0", "0"),
        ("-7 / 2", "-4"),
        ("sqrt 17 + ||1 - 4| - 5|", "6"),
        ("! 3 > 4 & 1 = 1", "1"),
        ("(!L) = O | O", "1"),
        ("(LLOO & LOLO) + (LLOO !~ LOLO) + (LLOO ~ LOLO)", "23"),
        ("!LOO", "3"),
        ("--+", "4"),
        ("(1, (2, 3)) = (1, (2, 3))", "1"),
        ("(1, 2) != (1, 2)", "0"),
    ] {
        assert_eq!(list(&format!("{formula} => @")), value, "{formula}");
    }
}

#[test]
fn a_formula_is_floating_if_any_part_or_its_variable_is() {
    let text = "P1 (V0[:8.0]) => (R0[:D1], R1[:8.0], R2[:0])
        V0 / 2 => R0; V0 / 2 => R1; 3.25 < 7 / 2 => R2";
    assert_eq!(results(text, "7"), "3.5 3 1");
}

#[test]
fn whole_numbers_are_exact_until_they_are_assigned() {
    let text = "P1 (V0[:8.0]) => (R0[:8.0], R1[:8.0], R2[:8.0], R3[:100.0], R4[:0])
        V0 * V0 / V0 => R0; V0 + 100 => R1; 0 - V0 => R2
        1 => R3; W3(1, 26) [ R3 * i => R3 ]; + => R3[99]; R3[99] => R4; - => R3[99]";
    assert_eq!(results(text, "200"), "200 44 56 1.5511210043330985984000000e25 1");
    assert!(printed(ID, text, &values("200")).contains("R3 = 15511210043330985984000000\n"));
}

#[test]
fn components_nest_down_to_the_bit() {
    let text = "S2 = (0, 2.4.0)
        P1 (V0[:2.S2]) => (R0[:2.S2], R1[:0])
        V0 => R0; + => R0[1.1.0.3:0]; 0 => R0[0.1:2.4.0]; R0[0] = V0[0] => R1";
    assert_eq!(
        printed(ID, text, &values("1 2 3 0 4 5")),
        "R0[0] = (1, (0, 0))\nR0[1] = (0, (12, 5))\nR1 = 0\n"
    );
    assert_eq!(results(text, "1 0 0 0 4 5"), "1 0 0 0 12 5 1");
}

#[test]
fn a_tuple_is_read_before_any_of_it_is_assigned() {
    assert_eq!(list("(1, 2, 3) => R0; (R0[2], R0[0], R0[0] + R0[1]) => R0"), "3 1 3");
    assert_eq!(list("(1, 0) => R0; (0, 7) => (R0[0], R0[R0[0]])"), "0 7");
}

#[test]
fn a_plan_has_no_memory_and_no_side_effects() {
    let text = "P1.1 (V0[:8.0]) => R0[:8.0]\nZ0[:8.0] + V0 => Z0; R0 + Z0 * 2 => R0\nEND
        P2 (V0[:8.0]) => R0[:8.0]\nR1.1[:8.0](R1.1(V0)) + R1.1(1) => R0\nEND";
    assert_eq!(results(text, "5"), "22");
}

#[test]
fn a_list_that_is_not_last_begins_with_its_length() {
    let text = "P1 (V0[:#.4.0], V1[:#.#.4.0]) => (R0[:#.4.0], R1[:#.#.4.0])\n(V0, V1) => (R0, R1)";
    assert_eq!(printed(ID, text, &values("0 2 7 8 0")), "R0 = ∅\nR1[0] = (7, 8)\nR1[1] = ∅\n");
    assert!(matches!(run(ID, text, &values("3 1")).1, Stop::OutOfInput(_)));
    for input in ["1 16", "1 -1", "1 0.5", "2000"] {
        assert!(translate(ID, text).load(&values(input)).is_err(), "{input}");
    }
}

#[test]
fn a_run_stops_on_what_has_no_meaning() {
    for (body, message) in [
        ("1 => R0[1]", "R0 has no component 1, for it is empty"),
        ("W1(5) [ 0 => Z0[:4.0]; Z0[i] => @ ]", "Z0 has no component 4, only 0 to 3"),
        ("1 / N(R0) => @", "division by zero"),
        ("sqrt(-1.0) > 0 -> 1 => @", "an undefined number cannot be compared"),
        ("W1(5) [ i[:2.0] => @ ]", "4 does not fit i0, which is S1.2"),
        ("2^31 => @", "2147483648 does not fit R0[N(R0)], which is A10"),
    ] {
        assert_eq!(stop(body), Stop::Fault(message.into()));
    }
    assert!(matches!(stop("W [ + -> 1 => @ ]"), Stop::Limit(Limit::Model(_))));
    assert!(matches!(stop("(9^64)^64 => @"), Stop::Limit(Limit::Model(_))));
}

#[test]
fn what_is_too_big_or_too_deep_is_refused() {
    let doubling: String = (3..60).map(|n| format!("S{n} = (S{0}, S{0})\n", n - 1)).collect();
    for (text, message) in [
        (listing("0 => Z0[:999999.999999.8.0]"), "words of the store"),
        (listing("0 => Z0[:600000.D1]; Z0 => Z1[:600000.D1]"), "too big for the store"),
        (listing(&format!("{}1 => @", "1 + ".repeat(5000))), "operations"),
        (listing(&format!("{}1 => @", "!".repeat(5000))), "operations"),
        (listing(&format!("{}1 => @", "|".repeat(5000))), "bars"),
        (listing(&"[\n".repeat(5000)), "nested"),
        (listing(&format!("{}0{} => Z9", "R1[".repeat(90), "]".repeat(89))), "expected"),
        (format!("S2 = (0, 0)\n{doubling}{}", listing("0 => R0")), "parts"),
    ] {
        assert!(refusal(ID, &text).contains(message), "{message}");
    }
    assert_eq!(list(&format!("{}1{} => @", "(1 + ".repeat(45), ")".repeat(45))), "46");
}
