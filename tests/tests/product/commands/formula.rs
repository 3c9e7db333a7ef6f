//! `formula`.

use insta::assert_snapshot;
use proptest::prelude::*;
use serde_json::Value;
use tpk_app::engine::Engine;
use tpk_app::formula::{Trial, Typed, usual_values};
use tpk_languages::LANGUAGES;

use crate::commands::{Shell, tpk, transcript};

fn entries(formula: &str, values: &str) -> Vec<Value> {
    let json = tpk(&format!("formula {formula} --values {values} --format json")).json();
    json["languages"].as_array().unwrap().clone()
}

fn of<'a>(entries: &'a [Value], id: &str) -> &'a Value {
    entries.iter().find(|entry| entry["id"] == id).unwrap()
}

#[test]
fn the_page_and_the_mistakes() {
    assert_snapshot!(transcript(&[
        "formula a/b*c-d --values 12_2_3_1",
        "formula (a+b)*(c-d) bohm rutishauser",
        "formula a+b --values 1",
        "formula a+(b",
        "formula a+*b",
        "formula sqrt(a)",
        "formula a+1.2.3",
        "formula a%b",
        "formula a edsac",
    ]));
}

#[test]
fn three_languages_give_three_answers() {
    let all = entries("a/b*c-d", "12_2_3_1");
    for (id, value, grouping) in [
        ("fortran1", 17.0, "((a / b) * c) - d"),
        ("it", 3.0, "a / (b * (c - d))"),
        ("laning-zierler", 1.0, "((a / b) / c) - d"),
    ] {
        assert_eq!(
            (of(&all, id)["value"].as_f64(), &of(&all, id)["grouping"]),
            (Some(value), &grouping.into())
        );
    }
    assert!(
        all.iter().all(|entry| !entry["statement"]
            .as_str()
            .unwrap()
            .replace("(20)", "")
            .contains('('))
    );
    assert!(of(&all, "brooker")["value"].is_null());
}

#[test]
fn each_source_gives_the_same_value_when_it_is_run_alone() {
    let shell = Shell::new();
    for entry in entries("k*k-2*(i+j)", "3_1_7").iter().filter(|entry| !entry["value"].is_null()) {
        shell.file("program", entry["source"].as_str().unwrap());
        let run = shell.run(&format!(
            "run {} program --values 3_1_7 --format json",
            entry["id"].as_str().unwrap()
        ));
        assert_eq!(run.json()["values"][0], entry["value"], "{entry}");
    }
}

#[test]
fn rutishausers_steps_grow_as_the_square_and_bohms_as_the_length() {
    let steps = |terms: usize| {
        let all = entries(&format!("{}a{}", "(a+".repeat(terms), ")".repeat(terms)), "1");
        ["rutishauser", "bohm"].map(|id| of(&all, id)["method"]["steps"].as_u64().unwrap())
    };
    // With n pairs there are 4n + 1 symbols and the end. Each search is over four fewer than the last.
    assert_eq!(steps(10), [(0..=10).map(|n| 4 * n + 3).sum(), 42]);
    assert_eq!(steps(20), [(0..=20).map(|n| 4 * n + 3).sum(), 82]);
}

/// The value of a formula in which brackets settle every grouping.
fn evaluate(text: &str, values: &[(char, f64)]) -> f64 {
    fn operand(rest: &mut &[char], values: &[(char, f64)]) -> f64 {
        match *rest.split_off_first().unwrap() {
            '-' => -operand(rest, values),
            '(' => {
                let value = operation(rest, values);
                rest.split_off_first();
                value
            }
            letter => values
                .iter()
                .find(|it| it.0 == letter)
                .map_or_else(|| letter.to_digit(10).unwrap().into(), |it| it.1),
        }
    }
    fn operation(rest: &mut &[char], values: &[(char, f64)]) -> f64 {
        let left = operand(rest, values);
        let Some(&sign) = rest.first().filter(|&&sign| sign != ')') else { return left };
        rest.split_off_first();
        let right = operand(rest, values);
        match sign {
            '+' => left + right,
            '-' => left - right,
            '*' => left * right,
            '/' => left / right,
            _ => panic!("{sign}"),
        }
    }
    operation(&mut &text.replace(' ', "").chars().collect::<Vec<_>>()[..], values)
}

fn formulas() -> impl Strategy<Value = String> {
    let leaf = "[abik23]".prop_map(String::from);
    leaf.prop_recursive(3, 7, 2, |inner| {
        (inner.clone(), "[-+*/]", inner, any::<bool>()).prop_map(
            |(left, sign, right, is_bracketed)| match is_bracketed {
                true => format!("({left}{sign}{right})"),
                false => format!("{left}{sign}{right}"),
            },
        )
    })
}

proptest! {
    #![proptest_config(tpk_tests::seeded(40))]

    /// Those with whole numbers or a fixed scale are left out, since they do not keep the value.
    #[test]
    fn the_grouping_that_is_shown_has_the_value_that_is_shown(text in formulas()) {
        let typed = Typed::read(&text).unwrap();
        let values = usual_values(&typed);
        let given: Vec<(char, f64)> = typed.letters.iter().zip(&values).map(|(&it, value)| (it, value.to_string().parse().unwrap())).collect();
        let trial = Trial::run(&Engine::default(), typed, values, LANGUAGES.iter().copied()).unwrap();
        for reading in &trial.readings {
            let id = reading.language.about().id;
            let Ok(value) = &reading.value else { continue };
            if !["curry", "bohm", "glennie", "burks"].contains(&id) {
                let truth = evaluate(reading.grouping.as_ref().expect(id), &given);
                let value: f64 = value.to_string().parse().unwrap();
                prop_assert!(!truth.is_finite() || (value - truth).abs() <= 1e-4 * truth.abs().max(1.0), "{id}: {value} for {truth}");
            }
            prop_assert!(reading.method.as_ref().is_none_or(|it| !it.moves.is_empty()), "{id}");
        }
    }
}
