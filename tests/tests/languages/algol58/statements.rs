//! Formulas, statements and declarations.

use tpk_tests::{refusal, translate};

use crate::algol58::report;

fn check(text: &str, expected: &str) {
    assert_eq!(report(text, ""), expected, "{text}");
}

#[test]
fn arrows_say_where_an_exponent_ends() {
    check("write(2↑2↑3↓↓, 2↑2↓↑3↓, 2↑1 + 2↓ × 3, -2↑2↓, 2↑-1↓)", "256 64 24 -4 0.5");
    check("write(2^(1 + 2) * 3, 2**3 + 1, 2^-2, 7 - 2 - 1, 8 / 2 / 2)", "24 9 0.25 4 2");
}

#[test]
fn a_negative_number_has_integer_powers() {
    check("for k := 1(1)3; write((-2)↑k↓); integer (k)", "-2 4 -8");
    check("power(x, n) := x↑n + 1↓; write(power(-3, 2)); integer (n)", "-27");
}

#[test]
fn numbers_have_a_power_of_ten() {
    check("write(1.5₁₀2, 25e-2, .5, ₁₀3, 2#1)", "150 0.25 0.5 1000 20");
}

#[test]
fn logical_operators_are_of_one_rank() {
    check("boolean (p, q); p := 1; q := 0; if p ∨ p ∧ q; write(1); if q ∧ p ∨ p; write(2)", "2");
    check("if ¬(1 > 2) ∧ (2 ≥ 2) ≡ 1; write(3); IF not 1 != 1 AND true; WRITE(4)", "3 4");
}

#[test]
fn a_clause_governs_one_statement() {
    check("if (1 > 2); write(1); write(2)", "2");
    check(
        "for i := 1(1)4; if (i > 2); comment passed over; integer (i); write(i); write(0)",
        "3 4 0",
    );
}

#[test]
fn only_the_first_alternative_that_holds_is_obeyed() {
    let choice = "if either (x < 2); write(10); or if (x < 3); begin write(20) end; or if (x < 4); write(30) end";
    check(&format!("for x := 1(1)4; {choice}; write(0)"), "10 20 30 0");
}

#[test]
fn a_for_list_tells_steps_from_parameters() {
    check("n := 2; for i := n(-1)-1; write(i)", "2 1 0 -1");
    check("n(x) := 10 × x; for i := n(-1)-1; write(i)", "-11");
    check(
        "f(x) := 2 × x; k := 3; for i := f(1)(k)(k + 5), 0, abs(-1)(0.5)f(1); write(i)",
        "2 5 8 0 1 1.5 2",
    );
    check("for i := 2 × (1 + 1)(1)3; write(i); write(0)", "0");
}

#[test]
fn jumps_go_to_names_numbers_and_switches() {
    let text = "k := 0; 01: k := k + 1; go to s[k]; 7: write(7); goto 1; two: write(2); go to 1; \
                last: stop; write(9); switch s := (two, 7, last)";
    check(text, "2 7");
}

#[test]
fn an_integer_takes_the_nearest_whole_number() {
    check(
        "i := 2.5; x := 2.5; m[1] := -1.6; write(i, x, m[1]); integer (i, m[ ]); array (m[1:1])",
        "3 2.5 -2",
    );
}

#[test]
fn bounds_are_two_lists_or_pairs() {
    for bounds in ["1, 0:2, 2", "1:2, 0:2"] {
        let fill = "for i := 1, 2; for j := 0(1)2; b[i, j] := 10 × i + j";
        check(&format!("array (b[{bounds}]); {fill}"), "10 11 12 20 21 22");
    }
}

#[test]
fn a_program_of_statements_takes_a_and_reports_b() {
    let text = "array (a, b[0:1]); b[0] := a[0] + a[1]; b[1] := a[0] × a[1]; stop; b[0] := 0";
    assert_eq!(report(text, "3 4"), "7 12");
    assert_eq!(report("array (a, b[0:0]); a[0] := 2; b[0] := a[0]", ""), "2");
    assert_eq!(report("array (a[0:9]); read(a[3]); write(\"a;\", a[3])", "5"), "a; 5");
    assert_eq!(translate("algol58", "x := 1").warnings().len(), 1);
}

#[test]
fn depth_is_limited() {
    let refused = |text: String, reason| assert!(refusal("algol58", &text).contains(reason));
    refused(format!("{}x := 1", "if 1; ".repeat(5000)), "100 deep");
    refused("begin ".repeat(3000), "100 deep");
    refused("procedure p; ".repeat(5000), "100 deep");
    refused(format!("x := 2{}", "↑2".repeat(5000)), "100 deep");
    refused(format!("x := 2{}", "^2".repeat(5000)), "1000 operations");
    refused(format!("x := 2{}", " + 2".repeat(5000)), "1000 operations");
    refused(format!("if {}1; stop", "¬".repeat(5000)), "1000 operations");
    let brackets = format!("{}1{}", "(".repeat(49), ")".repeat(49));
    check(&format!("{}write({brackets}, 0{})", "if 1; ".repeat(60), " + 1".repeat(190)), "1 190");
}

#[test]
fn a_chain_of_alternatives_is_no_nesting() {
    let chain = "or if (x = 1); x := 7;".repeat(300);
    check(&format!("x := 1; if either (x = 0); x := 2; {chain} end; write(x)"), "7");
}
