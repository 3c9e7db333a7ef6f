//! Each kind of operator, and the code that it becomes.

use proptest::prelude::*;
use tpk_emulators::Stop;
use tpk_languages::Role;
use tpk_tests::{items, language, refusal, run, seeded, translate, values};

/// Lines that give v1 to v9 the cells 101 to 109, and c0 to c9 the values 0 to 9.
fn whole(operators: &str) -> String {
    let tables = (1..10).map(|n| format!("v{n}. 10{n}\nc{n}. {n}\n"));
    format!("Working cells: 10, 19\nc0. 0\n{}{operators}", tables.collect::<String>())
}

fn results(text: &str, input: &str) -> Vec<f64> {
    let (machine, stop) = run("pp2", text, &values(input));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    items(&*machine).iter().map(|item| item.parse().unwrap()).collect()
}

fn value(formula: &str) -> f64 {
    results(&whole(&format!("A1. {formula} = v1\nN2. PECH v1; OST")), "")[0]
}

/// The orders of the first line that is an operator.
fn orders(operators: &str) -> Vec<String> {
    let program = translate("pp2", &whole(operators));
    let listing = program.listing().iter().filter(|entry| entry.role == Role::Order);
    let first = program.listing()[0].span;
    listing.filter(|entry| entry.span == first).map(|entry| entry.text.clone()).collect()
}

#[test]
fn formulas_go_from_left_to_right() {
    for (formula, expected) in [
        ("c1 + c2 · c3", 9.0),
        ("c1 + (c2 * c3)", 7.0),
        ("c9 - c2 - c3", 4.0),
        ("c9 / c2 / c4", 1.125),
        ("-c2 + c3", 1.0),
        ("√c9 + c7", 10.0),
        ("SQRT abs (C₂ - с_6)", 2.0),
        ("int (-c7 / c2)", -3.0),
        ("exp c2", 7.3890561),
        ("ln c3", 1.09861229),
        ("sin c1", 0.841470985),
    ] {
        assert_eq!(value(formula), expected, "{formula}");
    }
    let doubts = |formula| {
        translate("pp2", &whole(&format!("A1. {formula} = v1\nN2. PECH v1; OST"))).warnings().len()
    };
    assert_eq!(["c1 + c2 · c3", "-c1 · c2 + c3"].map(doubts), [1, 0]);
}

#[test]
fn a_common_part_is_computed_once_within_a_formula() {
    let twice = "A1. (v1 + v2) · (v2 + v1) - (v1 + v2) = v1";
    assert_eq!(orders(twice), ["v1 + v2 → w1", "w1 × w1 → w2", "w2 − w1 → v1"]);
    assert_eq!(orders("A1. (v1 - v2) · (v2 - v1) = v3").len(), 3);
    assert_eq!(orders("A1. v1 + v2 = v1, v1 + v2 = v3").len(), 2);
}

#[test]
fn the_needier_operand_goes_first_to_spare_working_cells() {
    let nested = orders("A1. (v1 + v2) - ((v1 + v3) - ((v1 + v4) - (v1 + v5))) = v6");
    assert!(nested.iter().all(|order| !order.contains("w3")), "{nested:?}");
    assert_eq!(value("(c1 + c2) - ((c1 + c3) - ((c1 + c4) - (c1 + c9)))"), -6.0);
}

#[test]
fn each_relation_holds_when_it_should() {
    let signs =
        [("<", "100"), ("<=", "110"), ("=", "010"), ("≠", "101"), ("≥", "011"), (">", "001")];
    for (sign, truth) in signs {
        let text = whole(&format!(
            "N1. VVOD v1\nR2. p1; 3, 4\nN3. PECH c1; OST\nN4. PECH c0; OST\np1. v1 {sign} c0"
        ));
        let found = ["-2", "-0", "1e-19"].map(|input| results(&text, input)[0].to_string());
        assert_eq!(found.concat(), truth, "{sign}");
    }
}

/// A condition on p1 to p4, and its truth table as sixteen bits.
fn condition() -> impl Strategy<Value = (String, u16)> {
    let atom =
        (0..4usize).prop_map(|n| (format!("p{}", n + 1), [0xAAAA, 0xCCCC, 0xF0F0, 0xFF00][n]));
    atom.prop_recursive(4, 12, 2, |inner| {
        (inner.clone(), inner, 0..3u8).prop_map(|((a, x), (b, y), kind): ((_, u16), _, u8)| {
            match kind {
                0 => (format!("{a} ∨ ({b})"), x | y),
                1 => (format!("{a} · ({b})"), x & y),
                _ => (format!("¬({a})"), !x),
            }
        })
    })
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_condition_is_two_orders_for_each_relation((condition, table) in condition()) {
        let relations: String = (1..5).map(|n| format!("p{n}. c0 < v{n}\n")).collect();
        let rest = "N3. PECH c1; BP 1\nN4. PECH c0; BP 1";
        let text = whole(&format!("N1. VVOD v1, v2, v3, v4\nR2. {condition}; 3, 4\n{rest}\n{relations}"));
        let rows = (0..16).flat_map(|row| (0..4).map(move |bit| format!("{} ", row >> bit & 1)));
        let (machine, _) = run("pp2", &text, &values(&rows.collect::<String>()));
        let found = items(&*machine).iter().rev().fold(0, |high, it| high << 1 | u16::from(it != "0"));
        prop_assert_eq!(found, table);
        let code = orders(&format!("R1. {condition}; 1, 1\n{relations}"));
        prop_assert_eq!(code.len(), 2 * condition.matches('p').count());
    }
}

#[test]
fn a_bar_denies_a_relation() {
    let text = "R1. p\u{304}1; 2, 3\nN2. ПЕЧ c2; ОСТ\nN3. ПЕЧ c3; ОСТ\np1. c1 < c0";
    assert_eq!(results(&whole(text), ""), [2.0]);
}

#[test]
fn modification_changes_the_stored_order_and_only_within_its_reach() {
    let text = whole(
        "N1. PECH v1\nN2. PECH v1\nF3. v9; 1, 1\nA4. v9 + c1 = v9\nR5. p1; 1, 6\nN6. OST\n\
         p1. v9 < c3\nDependence on parameter v9. v1, v1, +2\n%data\n101 = 1 0 3 0 5",
    );
    assert_eq!(results(&text, ""), [1.0, 1.0, 3.0, 1.0, 5.0, 1.0]);
    let (machine, _) = run("pp2", &text, &values(""));
    let first = translate("pp2", &text).listing()[0].clone();
    let word = machine.model().write_word(machine.word(first.address).unwrap());
    assert_eq!((&first.word[..4], &word[..4]), ("0145", "0153"));
}

#[test]
fn restoration_undoes_one_parameter() {
    let rows = |steps: &str, second: &str| {
        let text = whole(&format!(
            "N1. PECH v1\nF2. v8; 1, 1\nA3. v8 + c1 = v8\nR4. p1; 1, 5\nO5. v8; 1, 1\n{second}\n\
             A7. c0 = v8, v9 + c1 = v9\nR8. p2; 1, 9\nN9. OST\np1. v8 < c2\np2. v9 < c3\n\
             Dependence on parameter v8. v1, v1, +1\n{steps}\n%data\n101 = 1 2 3 4 5 6"
        ));
        results(&text, "")
    };
    assert_eq!(rows("", ""), [1.0, 2.0, 1.0, 2.0, 1.0, 2.0]);
    let both = rows("Dependence on parameter v9. v1, v1, +2", "F6. v9; 1, 1");
    assert_eq!(both, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
}

#[test]
fn dispatch_leaves_fewer_orders_to_modify_and_stores_go_through() {
    let program = |dispatch: &str| {
        format!(
            "F1. v9; 2, 3\n{dispatch}\nA3. v1 · v1 · v1 + v1 = v2\n\
             Dependence on parameter v9. v1, v1, +1"
        )
    };
    assert_eq!(
        [orders(&program("Z2. v1; 3, 3")).len(), orders(&program("N2. BP 3")).len()],
        [1, 3]
    );
    let text =
        "Z1. v1; 2, 2\nA2. v1 + c1 = v1, v1 · v1 = v2\nN3. OST\n%data\nv1 = 4\nreport v1, v2";
    assert_eq!(results(&whole(text), ""), [5.0, 25.0]);
}

#[test]
fn a_nonstandard_operator_takes_any_order() {
    let text = "N1. 04 v1, 102, v3; 20 N2, N3, 0\nN2. PECH c0\nN3. PECH v3; OST\n%data\nv1 = 2 -7";
    assert_eq!(results(&whole(text), ""), [-5.0]);
}

#[test]
fn the_reader_has_the_values_that_were_not_stored() {
    let text = whole("N1. VVOD v3; OST\n%data\n101 = <a1> <a0>\nreport 101..103");
    assert_eq!(results(&text, "1 2 3"), [2.0, 1.0, 3.0]);
    assert!(matches!(run("pp2", &text, &values("1 2")).1, Stop::OutOfInput(_)));
    let error = |text: &str, input: &str| {
        translate("pp2", text).load(&values(input)).err().unwrap().message
    };
    assert_eq!(error(&text, "1"), "the data need <a1>, but only 1 number was given");
    assert!(error(&text, "1 2 1e19").contains("too large for the Strela"));
    let open = "N1. OST\n%data\n100 = <input>";
    assert_eq!(error(open, &"1 ".repeat(2000)), "only 1947 numbers fit from cell 100 on");
}

#[test]
fn the_program_keeps_clear_of_an_array_that_is_walked_downwards() {
    let text = "A1. c1 = v1, v2 + c1 = v2\nF2. v2; 1, 1\nR3. p1; 1, 4\nN4. PECH v2; OST\n\
                p1. v2 < c2\nDependence v2. v1, v1, -1\nc1. 1\nc2. 1500\nv1. 2000\nv2. 1";
    assert_eq!(results(text, ""), [1500.0]);
}

#[test]
fn the_scheme_marks_both_ends_of_each_jump() {
    let text = "A1. c1 = v1\nR2. p1; 5, 3\nR3. p1; 4, 1\nN4. BP 2\nN5. OST\np1. c0 < c1";
    let scheme = translate("pp2", &whole(text)).stages()[0].text();
    assert_eq!(scheme.lines().next(), Some("⌋3 A1  ⌉4 R2 ⌈5  R3 ⌊1  N4 ⌈2  ⌉2 N5"));
}

/// The slip of the published listing: f(1) = 6 becomes the count, which then runs down to −1.
#[test]
fn a_count_in_the_last_result_cell_is_overwritten() {
    let text = language("pp2").about().tpk.unwrap().replace("v0. 30", "v0. 81");
    assert_eq!(results(&text, &"1 ".repeat(11))[19..], [6.0, 0.0, -1.0]);
}

#[test]
fn a_program_too_big_for_the_store_says_so() {
    let long = format!("A1. {}v1 = v2", "v1 = v2, ".repeat(3000));
    assert!(refusal("pp2", &whole(&long)).contains("too big"));
    let loops: String = (2..999).map(|n| format!("F{n}. v9; 1, 1\n")).collect();
    let text = format!("A1. {}v1 = v2\n{loops}Dependence v9. v1, v1, 1", "v1 = v2, ".repeat(999));
    assert!(refusal("pp2", &whole(&text)).contains("too big"));
}
