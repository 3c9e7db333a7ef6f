//! The recursive method, against the paper's sample and against plain arithmetic.

use proptest::prelude::*;
use tpk_emulators::Stop;
use tpk_tests::{items, run, seeded, translate, values};

const TEN_STEPS: &str = "{|t| : A} → {√A : A} → {A : w} → {t : R} → {tR : A} → {A : R} \
    → {tR : A} → {A : R} → {5R : A} → {A + w : A}";

/// The basic programs of a program with one group.
fn basic(program: &str) -> String {
    let stage = translate("curry", program).stages()[0].text();
    stage.split_once(" = ").unwrap().1.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_sample_gives_ten_steps_however_it_is_spelled() {
    for formula in ["√|t| + 5t³", "√|t| + 5t·t·t", "sqrt(abs(t)) + 5*t*t*t", "|t|^(1/2) + 5t^3"]
    {
        assert_eq!(basic(&format!("F(t) = {{{formula} : A}}")), TEN_STEPS, "{formula}");
    }
}

#[test]
fn other_formulas_follow_the_same_rules() {
    assert_eq!(basic("{x - |y| + 2 : z}"), "{x : A} → {A - |y| : A} → {A + 2 : A} → {A : z}");
    assert_eq!(
        basic("{xy + w(x + 1) : A}"),
        "{y : R} → {xR : A} → {A : u} → {x : A} → {A + 1 : A} → {A : R} → {wR : A} → {A + u : A}"
    );
}

#[test]
fn the_ten_steps_are_themselves_a_program() {
    let program = format!("{TEN_STEPS} → {{A : y}}\n%data\nt = -9\nreport y");
    assert_eq!(translate("curry", &program).warnings(), []);
    assert_eq!(items(&*run("curry", &program, &values("")).0), ["-3642"]);
}

/// A formula in x, y, A and R, which hold 7, −3, 5 and −2, with its value if it has one.
fn formula() -> impl Strategy<Value = (String, Option<i64>)> {
    let leaves = [("x", 7), ("y", -3), ("A", 5), ("R", -2), ("0", 0), ("12", 12)];
    let leaf = proptest::sample::select(leaves.to_vec());
    leaf.prop_map(|(text, value)| (text.to_owned(), Some(value))).prop_recursive(
        4,
        12,
        2,
        |inner| {
            (0..9, inner.clone(), inner)
                .prop_map(|(kind, (p, a), (q, b))| {
                    let both = |apply: fn(i64, i64) -> Option<i64>| {
                        a.zip(b).and_then(|(a, b)| apply(a, b))
                    };
                    match kind {
                        0 => (format!("({p} + {q})"), both(i64::checked_add)),
                        1 => (format!("({p} - {q})"), both(i64::checked_sub)),
                        2 => (format!("({p} * {q})"), both(|a, b| Some(a.saturating_mul(b)))),
                        3 => (format!("({p} / {q})"), both(i64::checked_div)),
                        4 => (format!("(-{p})"), a.map(|a| -a)),
                        5 => (format!("|{p}|"), a.map(i64::abs)),
                        6 => (format!("(√{p})"), a.and_then(i64::checked_isqrt)),
                        7 => (format!("({p}^1)"), a),
                        _ => (format!("({p}²)"), a.map(|a| a.saturating_mul(a))),
                    }
                })
                .prop_filter("within a product's range", |(_, value)| {
                    value.is_none_or(|it| it.abs() < 1 << 30)
                })
        },
    )
}

const START: &str = "{7 : x} → {-3 : y} → {-2 : R} → {5 : A}";

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_formula_has_its_value((text, value) in formula()) {
        let program = format!("{START} → {{{text} : z}}\n%data\nreport z");
        let (machine, stop) = run("curry", &program, &values(""));
        prop_assert_eq!(matches!(stop, Stop::Fault(_)), value.is_none());
        prop_assert_eq!(items(&*machine), Vec::from_iter(value.map(|value| value.to_string())));
    }

    #[test]
    fn any_test_takes_the_right_exit((p, a) in formula(), (q, b) in formula()) {
        let Some((a, b)) = a.zip(b) else { return Ok(()) };
        let relations = [("<", a < b), ("≤", a <= b), ("=", a == b), ("<>", a != b), (">=", a >= b), (">", a > b)];
        for (sign, truth) in relations {
            let program = format!("{START} → {{{p} {sign} {q}}} → {{1 : z}} & {{2 : z}}\n%data\nreport z");
            let exit = items(&*run("curry", &program, &values("")).0);
            prop_assert_eq!(exit, [if truth { "1" } else { "2" }], "{}", program);
        }
    }
}
