//! The exact reference, and the verdicts on every language.

use proptest::prelude::*;
use tpk::{Accuracy, Cause, InputSet, Inputs, Outcome, Reference, SETS, Tpk, Verdict};
use tpk_emulators::{Decimal, Exact, Limit, Rounding, Stop};
use tpk_languages::{Domain, LANGUAGES};
use tpk_tests::{language, numbers, seeded, vectors};

fn exact(text: &str) -> Exact {
    text.parse::<Decimal>().unwrap().exact()
}

/// The outcome with `value` as a₁₀, the first row, and 1 in the others.
fn first_row(id: &str, value: &str) -> Outcome {
    let inputs = Inputs::new(numbers(&format!("{}{value}", "1 ".repeat(10)))).unwrap();
    Tpk::new(language(id)).unwrap().judge(&inputs)
}

fn every_tpk() -> impl Iterator<Item = Tpk> {
    LANGUAGES.iter().filter_map(|&language| Tpk::new(language).ok())
}

#[test]
fn the_reference_and_the_sets_match_the_vectors() {
    let rows = vectors("tpk-vectors.tsv");
    assert_eq!(rows.len(), 44);
    for row in rows {
        let input = InputSet::find(&row[0]).unwrap().inputs().values()
            [row[1].parse::<usize>().unwrap()]
        .clone();
        let reference = Reference::new(&input.exact(), Domain::Reals);
        assert_eq!(input.to_string(), row[2]);
        assert_eq!(
            Decimal::with_places(&reference.value, 10, Rounding::HalfUp).positional(),
            row[3]
        );
        assert_eq!(reference.too_large, row[4] == "yes");
    }
}

#[test]
fn the_root_has_forty_digits_however_small_the_input() {
    for (t, scale) in [("2", 0), ("2e-60", -30)] {
        let root = Reference::new(&exact(t), Domain::Reals).value - exact(t).pow(3) * exact("5");
        let expected = exact(&format!("1.414213562373095048801688724209698078570e{scale}"));
        assert_eq!(Decimal::significant(&root, 40).exact(), expected);
    }
}

#[test]
fn the_threshold_is_decided_beyond_the_digits_of_the_root() {
    let too_large = |t: &str| Reference::new(&exact(t), Domain::Reals).too_large;
    assert!(!too_large("4.3014093669825818518521758741972049298778098943477574808"));
    assert!(too_large("4.3014093669825818518521758741972049298778098943477574809"));
}

#[test]
fn digits_are_right_up_to_the_first_that_is_wrong() {
    let judge = |printed: &str, truth| Accuracy::of(&printed.parse().unwrap(), &exact(truth));
    let digits = |correct, first_wrong| Accuracy::Digits { correct, first_wrong };
    assert_eq!(judge("6.000", "6"), Accuracy::Exact);
    assert_eq!(judge("47.7541361", "47.75413767"), digits(7, Some(-6)));
    assert_eq!(judge("0.0316228", "0.03162278"), digits(6, None));
    assert_eq!(judge("18.0997448", "18.09974487"), digits(9, None));
    assert_eq!(judge("5.9999999", "6"), digits(7, Some(-7)));
    assert_eq!(judge("1077.55", "-1077.55"), digits(0, Some(3)));
    assert_eq!(judge("77.55", "1077.55"), digits(0, Some(1)));
}

#[test]
fn every_language_agrees_on_classic_and_differs_only_for_a_named_cause() {
    for tpk in every_tpk() {
        for set in SETS {
            for row in tpk.judge(&set.inputs()).rows {
                let is_explained = set.name != "classic"
                    && !matches!(row.cause, Some(Cause::BeyondBound | Cause::Unreadable));
                assert!(
                    row.verdict == Verdict::Agrees || is_explained,
                    "{} on {}: {row:?}",
                    tpk.about().id,
                    set.name
                );
            }
        }
    }
}

#[test]
fn every_bound_holds_on_random_inputs() {
    let programs: Vec<Tpk> = every_tpk().collect();
    let millionths = proptest::collection::vec((-5_000_000..5_000_000i64, 0..16u32), Inputs::COUNT);
    proptest!(seeded(12), |(list in millionths)| {
        let values = list.iter().map(|&(n, shift)| Decimal::new(n < 0, n.unsigned_abs() >> shift, -6));
        let inputs = Inputs::new(values.collect()).unwrap();
        for tpk in &programs {
            for row in tpk.judge(&inputs).rows {
                // Each of these causes is of a result within the bound.
                prop_assert!(matches!(row.cause, None | Some(Cause::Threshold | Cause::TooFewPlaces | Cause::Cancellation)), "{}: {:?}", tpk.about().id, row);
            }
        }
    });
}

#[test]
fn an_integer_language_is_judged_on_the_input_that_it_was_given() {
    let used = |id| {
        let row = &first_row(id, "-3.7").rows[0];
        (row.input.to_string(), row.reference.value.to_string(), row.verdict)
    };
    assert_eq!(used("bohm"), ("3".into(), "136".into(), Verdict::Agrees));
    assert_eq!(used("glennie"), ("-3".into(), "-134".into(), Verdict::Agrees));
}

#[test]
fn a_value_that_does_not_fit_is_left_out_and_the_rest_run() {
    for tpk in every_tpk() {
        let rows = first_row(tpk.about().id, "1e900").rows;
        let (id, forms) = (tpk.about().id, tpk.about().machine.numbers);
        if rows[0].verdict == Verdict::Agrees {
            assert!(forms.iter().any(|form| form.encode(&exact("1e900")).is_some()), "{id}");
        } else {
            assert!(matches!(rows[0].cause, Some(Cause::Unfit(_))), "{id}: {:?}", rows[0].cause);
            assert_eq!((rows[0].verdict, &rows[0].answer), (Verdict::NotRun, &None));
        }
        assert!(rows[1..].iter().all(|row| row.verdict == Verdict::Agrees));
    }
}

#[test]
fn each_cause_comes_from_the_run() {
    let cause = |id, value| first_row(id, value).rows[0].cause.clone();
    // 5 × (10⁵)³ is a multiple of 10¹⁴, so only the root, 316, is left.
    assert_eq!(cause("bohm", "100000"), Some(Cause::Overflow));
    assert_eq!(cause("glennie", "-20000"), Some(Cause::Overflow));
    assert_eq!(cause("fortran1", "1e20").or(cause("fortran1", "-1e20")), Some(Cause::Overflow));
    assert!(matches!(cause("laning-zierler", "1e7"), Some(Cause::Stopped(Stop::Fault(_)))));
    assert_eq!(first_row("laning-zierler", "1e7").rows[1].cause, Some(Cause::AfterStop));

    let short = Tpk::new(language("bohm")).unwrap().with_max_steps(10).judge(&Inputs::default());
    assert_eq!(short.rows[0].cause, Some(Cause::Stopped(Stop::Limit(Limit::Steps(10)))));
}

#[test]
fn a_stop_before_any_printing_is_laid_to_the_row_that_caused_it() {
    // 5 × 10²¹ is beyond the Strela, and ПП-2 prints only at its end.
    let inputs = Inputs::new(numbers("1 1 1 1 1 1 1 1e7 1 1 1")).unwrap();
    let tpk = Tpk::new(language("pp2")).unwrap();
    for row in tpk.judge(&inputs).rows {
        match row.i {
            8.. => assert_eq!(row.cause, Some(Cause::Unprinted)),
            7 => assert!(matches!(row.cause, Some(Cause::Stopped(_))), "{row:?}"),
            _ => assert_eq!(row.cause, Some(Cause::AfterStop)),
        }
    }
    // Of 0, 10⁶ … 10⁷, only the first two have a result below 9.2 × 10¹⁸.
    let range = tpk::Range::new(&0.into(), &10_000_000.into(), 11);
    assert_eq!(tpk.sweep(&range, 1, |_| {}).whole().failed, 9);
}

#[test]
fn a_wrong_first_digit_differs_unless_it_is_fairly_rounded() {
    for tpk in every_tpk() {
        let inputs = Inputs::new(numbers("0.3 -0.3 0.31 -0.29 0.33 -0.5 -0.525 0.02 1e-5 1e-9 0"));
        for row in tpk.judge(&inputs.unwrap()).rows {
            let starts_wrong = matches!(
                row.accuracy(),
                Some(Accuracy::Digits { correct: 0, first_wrong: Some(_) })
            );
            if starts_wrong && row.reference.value != Exact::default() {
                assert_eq!(row.verdict, Verdict::Differs, "{}: {row:?}", tpk.about().id);
                assert!(row.cause.is_some());
            }
        }
    }
    assert_eq!(first_row("kompiler2", "0.3").rows[0].cause, Some(Cause::TooFewPlaces));
}

#[test]
fn a_small_number_that_goes_wrong_is_not_called_overflow() {
    assert_eq!(first_row("fortran1", "1e-20").rows[0].cause, Some(Cause::Underflow));
}

#[test]
fn brookers_bound_includes_its_printing() {
    assert_eq!(first_row("brooker", "-9917").rows[0].verdict, Verdict::Agrees);
}
