//! Conversion, the library and TPK against exact values.

use num_traits::{Signed, ToPrimitive};
use proptest::prelude::*;
use tpk_emulators::ibm704::FLOATING;
use tpk_emulators::{Decimal, Exact, Machine, Value, power};
use tpk_languages::Input;
use tpk_tests::{language, run, seeded};

use crate::fortran1::ID;

/// Up to twelve digits, the first of which stands for a power of ten in `leading`.
fn decimal(leading: std::ops::Range<i32>) -> impl Strategy<Value = Decimal> {
    (any::<bool>(), 1..999_999_999_999u64, 0..12u32, leading).prop_map(
        |(sign, digits, cut, leading)| {
            let digits = digits.div_ceil(10u64.pow(cut));
            Decimal::new(sign, digits, leading - digits.ilog10() as i32)
        },
    )
}

fn printed(machine: &dyn Machine) -> Vec<Option<Exact>> {
    let number =
        |value| if let Value::Number(number) = value { Some(number.exact()) } else { None };
    machine
        .console()
        .page
        .items()
        .inspect(|item| assert!(!item.clipped))
        .map(|item| number(item.value))
        .collect()
}

fn float(value: &Exact) -> f64 {
    value.to_f64().unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    /// A unit of the last place is at most 2⁻²⁶ of the number. IBM's table of powers is out by up
    /// to two of them.
    #[test]
    fn conversion_loses_a_few_units_each_way(number in decimal(-37..38)) {
        let program = "READ 1, X\nPRINT 1, X\n1 FORMAT(1PE20.9)";
        let (machine, _) = run(ID, program, &Input::values(vec![number.clone()]));
        let stored = FLOATING.decode(&[machine.word(0o77462).unwrap()]).unwrap();
        let allowed = number.exact().abs() * power(2, -24);
        prop_assert!((&stored - number.exact()).abs() < allowed);
        prop_assert!((printed(&*machine)[0].clone().unwrap() - stored).abs() < allowed);

        let card = Input::medium(format!("{:>20}", format!("{}.E{}", number.digits(), number.exponent())));
        let (from_card, _) = run(ID, program, &card);
        prop_assert_eq!(from_card.word(0o77462), machine.word(0o77462).map(|word| word % (1 << 35)));
    }

    #[test]
    fn the_functions_are_near_the_truth(number in decimal(-4..1)) {
        let program = "READ 1, X\nA = SQRTF(X)\nB = SINF(X)\nC = COSF(X)\nD = EXPF(X)\nE = LOGF(X)\n\
                       F = ATANF(X)\nG = TANHF(X)\nPRINT 1, A, B, C, D, E, F, G\n1 FORMAT(1PE20.9)";
        let (machine, _) = run(ID, program, &Input::values(vec![number.clone()]));
        let x = float(&number.exact());
        let truths = [x.abs().sqrt(), x.sin(), x.cos(), x.exp(), x.abs().ln(), x.atan(), x.tanh()];
        for (result, truth) in printed(&*machine).into_iter().zip(truths) {
            prop_assert!((float(&result.unwrap()) - truth).abs() < 5e-7 * truth.abs().max(1.0));
        }
    }

    #[test]
    fn tpk_keeps_within_its_bound(numbers in proptest::collection::vec(decimal(-12..12), 11)) {
        let about = language(ID).about();
        let (machine, _) = run(ID, about.tpk.unwrap(), &Input::values(numbers.clone()));
        let results = printed(&*machine);
        prop_assert_eq!(results.len(), 22);
        for (row, number) in results.chunks(2).zip(numbers.iter().rev()) {
            let t = float(&number.exact());
            let (root, cube) = (t.abs().sqrt(), 5.0 * t.powi(3));
            match &row[1] {
                Some(y) => prop_assert!((float(y) - root - cube).abs() <= about.bound.relative * (root + cube.abs())),
                None => prop_assert!(root + cube > 399.999),
            }
        }
    }
}
