//! What each kind of statement does.

use proptest::prelude::*;
use tpk_emulators::Stop;
use tpk_languages::{Input, Source};
use tpk_tests::{items, messages, printed, refusal, run, seeded, translate, values};

const ID: &str = "bauer-samelson";

fn results(text: &str, list: &str) -> String {
    let (machine, stop) = run(ID, text, &values(list));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    items(&*machine).join(" ")
}

fn stop(text: &str) -> String {
    run(ID, text, &Input::default()).1.to_string()
}

/// A formula with only the brackets that precedence needs, its rank and its value.
fn formula() -> impl Strategy<Value = (String, u8, i128)> {
    let number = (0..10i128).prop_map(|n| (n.to_string(), 3, n));
    number.prop_recursive(5, 24, 2, |inner| {
        (inner.clone(), inner, 0..6).prop_map(|(a, b, kind)| {
            let at = |(text, rank, _): &(String, u8, i128), least| match *rank < least {
                true => format!("({text})"),
                false => text.clone(),
            };
            match kind {
                0 => (format!("{} + {}", at(&a, 1), at(&b, 2)), 1, a.2 + b.2),
                1 => (format!("{} - {}", at(&a, 1), at(&b, 2)), 1, a.2 - b.2),
                2 => (format!("{} × {}", at(&a, 2), at(&b, 3)), 2, a.2 * b.2),
                3 => (format!("B{}", at(&a, 3)), 3, a.2.abs()),
                4 => (format!("-{}", at(&a, 3)), 3, -a.2),
                _ => (format!("z↓1 + 0 × ({}),1↑", a.0), 3, 0),
            }
        })
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_cellars_give_the_usual_precedence((text, _, value) in formula()) {
        let program = format!("0 ⇒ z↓1,1↑\n{text} = {}\n1 < {text} → 1*\n1* 1 ⇒ z↓1,1 + 0 × ({text})↑", "□".repeat(30));
        prop_assert_eq!(results(&program, ""), value.to_string());
    }
}

#[test]
fn an_operation_waits_until_a_weaker_one_arrives() {
    let mut machine = translate(ID, "√4 + 2 × 3 - 1 ⇒ x").load(&Input::default()).unwrap();
    let mut cellars = Vec::new();
    while machine.console().stop.is_none() {
        let symbol = machine.order();
        machine.run(1);
        cellars.push(format!("{symbol}: {}", machine.registers()[1].digits));
    }
    let wanted = "√: √, 4: √, +: +, 2: +, ×: + ×, 3: + ×, -: -, 1: -, ⇒: ⇒, x: none";
    assert_eq!(cellars.join(", "), wanted);
}

#[test]
fn the_picture_marks_the_symbol_and_fits_its_pane() {
    let text = format!("{}1 : 3{} = □□", "1 + (".repeat(12), ")".repeat(12));
    let mut machine = translate(ID, &text).load(&Input::default()).unwrap();
    while machine.console().stop.is_none() {
        let symbol = machine.order();
        machine.run(1);
        let picture = machine.picture(39).unwrap();
        let (row, columns) = picture.lit[0].clone();
        let lit: String =
            picture.lines[row].chars().take(columns.end).skip(columns.start).collect();
        assert_eq!(lit, symbol);
        assert!(picture.lines.iter().all(|line| line.chars().count() <= 39), "{picture:?}");
    }
}

#[test]
fn each_relation_decides_a_jump() {
    for (signs, holds) in [
        (["<", "<"], "100"),
        (["≤", "<="], "110"),
        (["=", "="], "010"),
        (["≠", "!="], "101"),
        (["≥", ">="], "011"),
        ([">", ">"], "001"),
    ] {
        for sign in signs {
            let text = format!("1 ⇒ h\n• {sign} 2.0 → 1*\n0 ⇒ h\n1* h = □");
            assert_eq!(["1", "2", "3"].map(|left| results(&text, left)).concat(), holds, "{sign}");
        }
    }
}

#[test]
fn what_follows_the_diamond_is_performed_once_and_forgotten() {
    let text = "0 ⇒ i\n1* i + 1 = □ ⇒ i\n◊ 7 = □\n8 = □\n2* i < 3 → 1*";
    assert_eq!(results(text, ""), "1 7 8 2 3");
    assert_eq!(translate(ID, text).stages()[0].text(), "0 ⇒ i\n1* i + 1 = □ ⇒ i\n2* i < 3 → 1*\n");
    assert_eq!(results("0 ⇒ i\n→ 2*\n1* 1 ⇒ i\n◊ 7 = □\n2* i = 0 → 1*\ni = □", ""), "1");
}

#[test]
fn a_declared_length_rounds_and_an_open_one_does_not() {
    assert_eq!(
        results("00.00 ⇒ x\n2 : 3 ⇒ x\n2 : 3 ⇒ y\nx = □.□□□□\ny = □.□□□□", ""),
        "0.6700 0.6667"
    );
    assert_eq!(results("1 ⇒ x\n00 ⇒ x\n123.5 ⇒ x\nx = □□□.□", ""), "123.5");
    let doubtful = "0.0 ⇒ s";
    let warning = messages(&Source::new(doubtful), translate(ID, doubtful).warnings());
    assert!(warning.contains("only one digit on each side"));
}

#[test]
fn boxes_round_what_is_printed_and_not_what_is_stored() {
    let page = printed(ID, "-2.45 = □□.□ ⇒ x\nx = □.□□\n99.96 = □□.□", &Input::default());
    assert_eq!(page, "-2.45 =  -2.5\nx = -2.45\n99.96 =  □□.□\n");
    let (machine, _) = run(ID, "100 = □□", &Input::default());
    assert!(machine.console().page.items().all(|item| item.clipped));
}

#[test]
fn the_german_machine_has_commas_on_its_tape_and_its_page() {
    let text = "0,00 ⇒ m↓2,2↑\n• × 0,5 ⇒ m↓1,2↑\nm↓1,2↑ + • = □,□□";
    assert_eq!(printed(ID, text, &Input::medium("2,5 0,125")), "m↓1,2↑ + • =  1,38\n");
    assert_eq!(results(&format!("{text}\n%data\n1,5; 2"), ""), "2.75");
}

#[test]
fn numbers_come_from_the_run_or_from_the_data() {
    assert_eq!(results("• - • = □\n%data\n5 3", ""), "2");
    assert_eq!(results("• - • = □\n%data\n5 3", "9 1"), "8");
    assert_eq!(results("• - • = □\n%data\n5 <input>", "1"), "4");
    assert_eq!(results("<a1> - <a0> = □", "1 7"), "6");
}

#[test]
fn each_stop_names_its_cause() {
    for (text, cause) in [
        ("1 : 0 ⇒ x", "division by zero"),
        ("√-1 ⇒ x", "√ of a negative number"),
        ("x ⇒ x", "`x` has no value yet"),
        ("00.0 ⇒ x\n99.95 ⇒ x", "`x` is declared as 00.0, and cannot hold 99.95"),
        ("0 ⇒ a↓3↑\na↓0↑ ⇒ x", "a subscript of `a` is 0, and not one of 1 to 3"),
        ("0 ⇒ a↓3↑\n1 ⇒ a↓3 : 2↑", "a subscript of `a` is 1.5"),
        ("2 ⇒ x\n1* x × x ⇒ x\n→ 1*", "more than 30 whole digits"),
        ("• ⇒ x", "asks for number 1, and the tape has 0"),
    ] {
        assert!(stop(text).contains(cause), "{}", stop(text));
    }
}

#[test]
fn a_program_that_is_too_big_says_so() {
    assert!(refusal(ID, &"1 ⇒ x\n".repeat(4000)).contains("too big"));
    let deep = format!("{}1{} ⇒ x", "a↓".repeat(5000), "↑".repeat(5000));
    assert!(refusal(ID, &deep).contains("nested more than"));
}
