//! Rows and columns, the linear form, and the Rechenplan.

use tpk_tests::{language, printed, refusal, values};

use crate::plankalkul::{ID, results, stage};

const HEADING: &str = "P1 | R(V,  V)    ⇒ R\n V |   0   1       0\n S |   1.8 2×2×1.8 1.8\n";

fn rows(body: &[&str]) -> String {
    format!("{HEADING}{}\n", body.join("\n"))
}

#[test]
fn every_shipped_program_takes_the_round_trip() {
    let about = language(ID).about();
    let tpk = results(about.tpk.unwrap(), "4 -1 5 0 0 0 0 0 0 0 1");
    assert_eq!(tpk, "10 6 9 0 8 0 7 0 6 0 5 0 4 0 3 0 2 +∞ 1 -4 0 322");
    let outputs: Vec<String> =
        about.examples.iter().map(|example| results(example.source, example.input)).collect();
    assert_eq!(outputs[..4], ["-8.5 -2 0.25 3.5 7 10", "0 1 2 3 4", "300", "5 2"]);
    assert_eq!(results(about.examples[1].source, "1 2 5 6 6 2"), "1 1 2 6 5");
    assert_eq!(results(about.examples[0].source, ""), "");
}

#[test]
fn both_forms_of_tpk() {
    let tpk = language(ID).about().tpk.unwrap();
    insta::assert_snapshot!(format!("{}\n{}", stage(tpk, "linear"), stage(tpk, "rows")));
}

#[test]
fn a_combining_mark_takes_no_column() {
    let main = "   | V > 1 →\u{307} V ⇒ R";
    assert_eq!(results(&rows(&[main, " V | 0       0   0"]), "7 0 0 0 0"), "7");
    assert!(refusal(ID, &rows(&[main, " V | 0        0   0"])).contains("under no symbol"));
}

#[test]
fn a_tab_goes_to_the_next_eighth_column() {
    assert_eq!(results(&rows(&["   |\tV ⇒ R", " V |    0   0"]), "7 0 0 0 0"), "7");
    assert_eq!(results(&rows(&["   | V ⇒          R", " V | 0\t\t  0"]), "7 0 0 0 0"), "7");
    let messages = refusal(ID, &rows(&["   | V ⇒ R", " V | 0\t0"]));
    assert!(messages.contains("tabs may be the cause"), "{messages}");
}

#[test]
fn an_entry_that_has_slipped_is_never_dropped() {
    for below in [" K |  1", " S |   1.8", " K |          1", " K | 0   1 1"] {
        let messages = refusal(ID, &rows(&["   | V + 1 ⇒ R", " V | 0       0", below]));
        assert!(messages.contains("stands under no symbol"), "{messages}");
    }
}

#[test]
fn a_bar_negates_just_what_it_covers() {
    let under = |bar| {
        results(&rows(&[bar, "   | V = 1 ∧ V = 2 ⇒ R", " V | 0       0       0"]), "1 0 0 0 0")
    };
    assert_eq!(
        ["   | _____", "   |         _____", "   | _____________"].map(under),
        ["0", "1", "1"]
    );
}

#[test]
fn a_bent_line_leads_to_a_component() {
    let drawn = ["   | V ┌(V - 1) ┌V ⇒ R", " V | 1 │ 0      │0   0", " K | ──┘────────┘"];
    assert_eq!(results(&rows(&drawn), "1 10 11 12 13"), "11");
    let typed = ["   | V _/V => R", " V | 1   0    0", " K | 1"];
    assert_eq!(results(&rows(&typed), "0 10 11 12 13"), "12");
}

#[test]
fn a_plain_i_is_the_outer_index_for_zuse_and_the_inner_in_the_linear_form() {
    let nested =
        ["   | W1(2) [ W1(5) [ 10 × i + i.1 ⇒ R ] ]", " V |                                0"];
    assert_eq!(results(&rows(&nested), "0 0 0 0 0"), "14");
    let below = [
        "   | W1(2) [ W1(1) [ V ⇒ R ] ]",
        " V |                 1   0",
        " K |                 i.0.i.1",
    ];
    assert_eq!(results(&rows(&below), "0 10 11 12 13"), "12");
    assert_eq!(results("P1 () => R0[:8.0]\nW1(2) [ W1(5) [ 10 * i0 + i => R0 ] ]", ""), "14");
}

#[test]
fn the_v_row_under_a_call_chooses_the_result() {
    let first =
        "P7 | R() ⇒ (R,  R)\n V |        0   1\n S |        1.4 1.4\n   | (3, 9) ⇒ (R0, R1)\n";
    let text = first.to_owned() + &rows(&["   | R7() - R7() ⇒ R", " V | 1      0      0"]);
    assert_eq!(results(&text, "0 0 0 0 0"), "6");
    let computed = first.to_owned() + &rows(&["   | R7() ⇒ R0", " K | V0"]);
    assert_eq!(results(&computed, "1 0 0 0 0"), "9");
}

#[test]
fn a_rechenplan_takes_the_v_that_no_line_computes() {
    let text = "V₂ : 4 = V₃\nV₃(-1) = V₄ = x₁\n√V₁ = V₅\nV₄ − V₅ = V₆ = x₂";
    assert_eq!(printed(ID, text, &values("9 1")), "x₁ = -0.25\nx₂ = -3.25\n");
    assert_eq!(printed(ID, "v1 * v1 = v2\n%data\n1.5", &values("")), "V2 = 2.25\n");
    assert_eq!(results("V1 / 8 = V2\n%data\n1", ""), "0.125");
}
