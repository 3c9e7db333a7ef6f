//! Single orders against whole-number arithmetic, and TPK against the true values.

use proptest::prelude::*;
use tpk_emulators::Machine;
use tpk_tests::{items, language, run, seeded, translate, values};

const LONG: std::ops::Range<i128> = -(1 << 34)..1 << 34;

fn order(function: char, address: u32, is_long: bool) -> u32 {
    let code = tpk_emulators::edsac::code_of(function).expect("a function letter");
    u32::from(code) << 12 | address << 1 | u32::from(is_long)
}

/// Obeys `orders` with the long words `a` at 100 and `b` at 102.
fn obey(orders: &[u32], a: i128, b: i128) -> Box<dyn Machine> {
    let halves = [a, b].map(|word| [word & 0o777777, word >> 18 & 0o377777]);
    let data = (100..).zip(halves.concat()).map(|(cell, bits)| format!("{cell} {bits:o}\n"));
    let code = (0..).zip(orders).map(|(cell, bits)| format!("{cell} {bits:o}\n"));
    let image: String = data.chain(code).chain(["start 0".to_owned()]).collect();
    let mut machine = language("edsac").about().machine.load_image(&image).expect("an image");
    machine.run(orders.len() as u64);
    assert_eq!(machine.console().stop, None);
    machine
}

fn accumulator(orders: &[u32], a: i128, b: i128) -> i128 {
    i128::from_str_radix(&obey(orders, a, b).registers()[0].digits, 8).expect("octal digits")
}

fn wrapped(value: i128) -> i128 {
    value.rem_euclid(1 << 71)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn sums_and_products_are_exact_in_71_bits(a in LONG, b in LONG) {
        let after = |first, second| accumulator(&[order(first, 100, true), order(second, 102, true)], a, b);
        prop_assert_eq!(after('A', 'A'), wrapped((a + b) << 36));
        prop_assert_eq!(after('A', 'S'), wrapped((a - b) << 36));
        prop_assert_eq!(after('H', 'V'), wrapped(4 * a * b));
        prop_assert_eq!(after('H', 'N'), wrapped(-4 * a * b));
        prop_assert_eq!(after('H', 'C'), wrapped((a & b) << 36));
        prop_assert_eq!(after('A', 'Y'), wrapped((2 * a + 1) << 35));
    }

    #[test]
    fn a_short_multiplier_clears_the_lower_half(a in LONG, b in LONG) {
        let orders = [order('H', 102, true), order('H', 101, false), order('V', 102, true)];
        prop_assert_eq!(accumulator(&orders, a, b), wrapped(((a >> 18) * b) << 20));
    }

    #[test]
    fn a_shift_counts_to_the_lowest_one_of_the_order(a in LONG) {
        let after = |shift| accumulator(&[order('A', 100, true), shift], a, 0);
        for (address, is_long, places) in [(0, true, 1), (1, false, 2), (12, false, 4), (1024, false, 12)] {
            prop_assert_eq!(after(order('R', address, is_long)), wrapped(a << (36 - places)));
            prop_assert_eq!(after(order('L', address, is_long)), wrapped(a << (36 + places)));
        }
        prop_assert_eq!(after(order('R', 0, false)), wrapped(a << (36 - 15)));
        prop_assert_eq!(after(order('L', 0, false)), wrapped(a << (36 + 13)));
    }

    #[test]
    fn tpk_is_good_to_five_decimals(millionths in -15_999_999..4_301_000i32) {
        let t = f64::from(millionths) / 1e6;
        let tpk = language("edsac").about().tpk.expect("a TPK program");
        let (machine, _) = run("edsac", tpk, &values(&format!("0 0 0 0 0 0 0 0 0 0 {t}")));
        let printed: f64 = items(&*machine)[1].parse().expect("a number");
        prop_assert!((printed - t.abs().sqrt() - 5.0 * t.powi(3)).abs() < 1e-5);
    }
}

#[test]
fn short_stores_leave_the_sandwich_bit() {
    let orders = [order('T', 100, false), order('T', 101, false), order('A', 100, true)];
    assert_eq!(accumulator(&orders, -1, 0), 1 << (17 + 36));
    assert_eq!(obey(&[order('T', 100, true)], -1, 0).word(100), Some(0));
}

#[test]
fn tpk_refuses_a_number_beyond_its_scale() {
    let program = translate("edsac", language("edsac").about().tpk.expect("a TPK program"));
    let error = program.load(&values("1 -16")).err().expect("a refusal");
    assert_eq!(error.index, Some(1));
}
