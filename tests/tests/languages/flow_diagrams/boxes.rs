//! Each kind of box, the scaling, and the drawing.

use proptest::prelude::*;
use tpk_emulators::{Stop, Trace};
use tpk_languages::Role;
use tpk_tests::{items, language, refusal, run, seeded, translate, values};

const ID: &str = "flow-diagrams";

fn results(text: &str, given: &str) -> Vec<f64> {
    let (machine, stop) = run(ID, text, &values(given));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    items(&*machine).iter().map(|item| item.parse().unwrap()).collect()
}

fn fault(text: &str, given: &str) -> String {
    match run(ID, text, &values(given)).1 {
        Stop::Fault(why) => why,
        other => panic!("{other}"),
    }
}

/// One formula in x and y, which are kept at these scales, worked at the third.
fn worked(formula: &str, [x, y, z]: [i32; 3], given: &str) -> f64 {
    let storage = format!("storage X = 2^-{x} x\nstorage Y = 2^-{y} y\nstorage Z = 2^-{z} z");
    results(&format!("{storage}\nI: 2^-{z} ({formula}) to Z"), given)[0]
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_operator_is_right_at_any_scales(
        x in -300..300, y in 50..300, scales in [2..20, 2..20, 7..14],
    ) {
        let (x, y) = (f64::from(x) / 100.0, f64::from(y) / 100.0);
        let formulas = [
            ("x + y", x + y),
            ("1 - x - y", 1.0 - x - y),
            ("-x y + 2.5", 2.5 - x * y),
            ("x/y", x / y),
            ("|x - y|/3", (x - y).abs() / 3.0),
            ("sqrt(abs(x) + y)", (x.abs() + y).sqrt()),
            ("x³ - y^-2 + x^0 + y^1", x.powi(3) - y.powi(-2) + 1.0 + y),
            ("(x + 1)(y - 1)/(y + y)", (x + 1.0) * (y - 1.0) / (y + y)),
        ];
        for (formula, truth) in formulas {
            let result = worked(formula, scales, &format!("{x} {y}"));
            prop_assert!((result - truth).abs() < 2e-3, "{formula} is {result}, not {truth}");
        }
    }
}

#[test]
fn whole_numbers_stay_exact() {
    assert_eq!(worked("x y", [39; 3], "700001 -700003"), -490_002_800_003.0);
    assert_eq!(worked("x/y", [39; 3], "84 -7"), -12.0);
    assert_eq!(worked("x y", [39, 2, 10], "301 2.5"), 752.5);
}

#[test]
fn a_sum_beyond_its_scale_wraps_round_and_a_quotient_stops() {
    assert_eq!(worked("x + y", [3; 3], "6 5"), 11.0 - 16.0);
    let text = "storage X = 2^-3 x\nI: 2^-3 (6/x) to D";
    assert!(fault(text, "0.5").contains("too large for its scale"));
}

const FIBONACCI: &str = "storage N = 2^-39 n
I:   2^-39·0 to F; 2^-39·1 to G; 2^-39 n to C
#    0 → f; 1 → g; n → i
II:  i - 1 ? - e
III: 2^-39 (f + g) to G; 2^-39 g to F; 2^-39 (i - 1) to C
#    g → f; f + g → g; i - 1 → i
     go to II
%data
report F";

#[test]
fn the_lines_of_a_box_and_of_a_substitution_go_at_once() {
    assert_eq!(results(FIBONACCI, "50"), [12_586_269_025.0]);
}

#[test]
fn boxes_marked_with_a_hash_and_tables_make_no_code() {
    let words = |text: &str| -> Vec<String> {
        let program = translate(ID, text);
        let words = program.listing().iter().filter(|entry| entry.role != Role::Note);
        words.map(|entry| entry.word.clone()).collect()
    };
    let more = "# 0 ≤ i ≤ n; g ≥ f\n# i → k\n7: F = 2^-39 f; C = 2^-39 k\nII: ";
    let annotated = FIBONACCI.replace("II:  ", more);
    assert_eq!(words(&annotated), words(FIBONACCI));
    assert_eq!(results(&annotated, "10"), [55.0]);
}

#[test]
fn a_substitution_alone_renames_what_a_cell_holds() {
    let text = "storage N = 2^-39 n\n# n → i\n# i + 3 → i\nI: 2^-39 i to D";
    assert_eq!(results(&format!("{text}\n%data\nreport N, D"), "4"), [4.0, 7.0]);
    let doubled = text.replace("i + 3", "2i");
    assert!(refusal(ID, &doubled).contains("no cell is known to hold i"));
}

#[test]
fn a_false_assertion_or_table_stops_the_run() {
    let tpk = language(ID).about().tpk.unwrap();
    let eleven = "1 2 3 4 5 6 7 8 9 10 11";
    assert_eq!(
        fault(&tpk.replace("i = -1", "i = 0"), eleven),
        "the assertion i = 0 does not hold: the left side is -1 and the right is 0"
    );
    assert_eq!(
        fault(&tpk.replace("2^-39 (i - 1) to", "2^-39 (i - 2) to"), eleven),
        "the table's entry C.1 = 2^-39 i does not hold: \
         the left side is 2^-39 × 8 and the right is 2^-39 × 9"
    );
    assert!(fault(&tpk.replace("b + 22", "b + 21"), eleven).contains("C.3 = (b + 20 - 2i)₀"));
}

#[test]
fn a_table_forgives_rounding_but_not_overflow() {
    let text = "storage X = 2^-4 x\nI: 2^-4 (x²/3) to D\n2: D = 2^-4 (x²/3)";
    assert!((results(&format!("{text}\n%data\nreport D"), "2.1")[0] - 1.47).abs() < 1e-8);
    assert!(fault(text, "5").contains("does not hold"));
}

#[test]
fn a_position_mark_is_made_from_a_count_and_is_kept_within_its_array() {
    let text = "storage A.j = 2^-8 a_j, j = 1..3\nstorage K = 2^-6 k\nI: 2^-8 a_(k+1) to D
%data\nA = 10 20 30\nK = <input>\nreport D";
    assert_eq!((results(text, "0"), results(text, "2")), (vec![10.0], vec![30.0]));
    assert_eq!(fault(text, "3"), "A.4 is beyond the storage of A");
    assert_eq!(fault(text, "-3"), "A.-2 is beyond the storage of A");
}

#[test]
fn a_product_that_readers_would_take_differently_is_refused() {
    let refused = |formula| refusal(ID, &format!("storage X = x\nI: {formula} to D"));
    assert!(refused("x/2x").contains("above the stroke or below"));
    assert!(refused("x2").contains("needs a sign"));
}

#[test]
fn the_picture_lights_each_box_in_turn_and_fits_its_room() {
    let mut machine = translate(ID, FIBONACCI).load(&values("1")).unwrap();
    let mut lit: Vec<String> = Vec::new();
    while machine.console().stop.is_none() {
        let picture = machine.picture(26).unwrap();
        assert!(picture.lines.iter().all(|line| line.chars().count() <= 26), "{picture:#?}");
        let (row, part) = picture.lit[0].clone();
        let top: String = picture.lines[row].chars().skip(part.start).collect();
        lit.push(top.trim_matches(|it: char| !it.is_ascii_graphic()).to_owned());
        machine.step(&mut Trace::off());
    }
    lit.dedup();
    assert_eq!(lit, ["I", "#", "II", "III", "#", "II", "(e)"]);
}

#[test]
fn a_cell_with_no_subscript_may_stand_in_a_tables_formula() {
    let text = "2:X =N n\nII:((x)/2)to X;(1)to N\n#(x)→x;1 →n\n";
    assert!(!refusal(ID, text).contains("bug"));
}
