//! The words, arithmetic and orders of the Strela and the BESM.

use num_traits::Signed;
use proptest::prelude::*;
use tpk_emulators::three_address::{Code, Design, Order, Processor};
use tpk_emulators::{Exact, Machine, Model, Stop, besm, power, strela};
use tpk_tests::{items, seeded};

fn image(model: &Model, text: &str) -> (Vec<String>, Stop) {
    let mut machine = model.load_image(text).unwrap();
    let stop = machine.finish(1000);
    (items(&*machine), stop)
}

/// The result of one order.
fn obey(design: &'static Design, code: Code, a: u64, b: u64) -> Result<u64, Stop> {
    let order = design.order(Order::new(code, [2, 3, 4])).unwrap();
    let mut machine = Processor::new(design, [(1, order), (2, a), (3, b)], 1, Vec::new());
    machine.run(1);
    machine.console().stop.clone().map_or(Ok(machine.word(4).unwrap() as u64), Err)
}

fn whole(number: i64) -> Exact {
    Exact::from_integer(number.into())
}

#[test]
fn the_besm_holds_the_papers_constants_as_the_paper_has_them() {
    for (number, exponent, fraction) in
        [(0, 32, 0), (5, 3, 0xA0), (11, 4, 0xB0), (400, 9, 0xC8), (-10, 4, 0x1A0)]
    {
        assert_eq!(besm::DESIGN.number(&whole(number)), Ok(exponent << 33 | fraction << 24));
    }
    let select = besm::DESIGN.order(Order::new(Code::Select, [0x80, 0, 0x412])).unwrap();
    assert_eq!(besm::MODEL.write_word(select.into()), "016.0080.0000.1012");
}

#[test]
fn a_word_is_refused_if_a_digit_or_field_does_not_fit() {
    assert_eq!(strela::MODEL.read_word("140"), Some(0o140));
    for text in ["", "8", "240", "1.40", "+1", "0000000000000000"] {
        assert_eq!(strela::MODEL.read_word(text), None, "{text}");
    }
    assert_eq!(besm::MODEL.read_word("001.0400.0000.0000"), None);
}

#[test]
fn a_besm_loop_reads_a_block_and_moves_its_own_address() {
    let text = "set input 2.5\nset input -1e-3\nset input 0\nstart 1\n\
                1 016.0080.0000.0020\n2 017.0000.0003.0000\n3 114.0020.0000.0030\n\
                4 00D.0030.0000.0000\n5 012.0003.0010.0003\n6 015.0030.0000.0008\n\
                7 01B.0000.0000.0003\n8 01F.0000.0000.0000\n10 000.0001.0000.0000";
    let (printed, stop) = image(&besm::MODEL, text);
    assert_eq!(printed, ["2.5000000", "-0.0010000000", "0"]);
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
}

#[test]
fn each_fault_names_its_cause() {
    for (orders, cause) in [
        ("1 0000.0000.0005.0.62", "division by zero"),
        ("1 0002.0000.0005.0.63\n2 6000.0000.0000.0.01", "root of a negative"),
        ("1 0002.0002.0005.0.05\n2 2000.0000.0000.0.77", "overflow"),
        ("1 4000.0000.0005.0.10", "beyond the store"),
        ("1 0002.0000.0000.0.44\n2 17", "not converted"),
        ("1 0", "no order"),
    ] {
        let (_, stop) = image(&strela::MODEL, &format!("{orders}\nstart 1"));
        assert!(matches!(&stop, Stop::Fault(text) if text.contains(cause)), "{stop}");
    }
}

#[test]
fn a_result_below_the_range_is_zero() {
    let tiny = besm::DESIGN.number(&power(2, -20)).unwrap();
    assert_eq!(obey(&besm::DESIGN, Code::Multiply, tiny, tiny), Ok(32 << 33));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_result_is_within_half_a_unit(a in 1..1i64 << 36, b in -(1i64 << 36)..-1, p in -44..-25, q in -44..-25) {
        for (design, bits) in [(&strela::DESIGN, 35), (&besm::DESIGN, 32)] {
            let words = [whole(a) * power(2, p), whole(b) * power(2, q)].map(|it| design.number(&it));
            let [Ok(a), Ok(b)] = words else { continue };
            let (x, y) = (design.value(a), design.value(b));
            let cases = [
                (Code::Add, &x + &y),
                (Code::Subtract, &x - &y),
                (Code::SubtractSizes, x.abs() - y.abs()),
                (Code::Multiply, &x * &y),
                (Code::Divide, &x / &y),
                (Code::Reciprocal, x.recip()),
                (Code::WholePart, x.trunc()),
            ];
            for (code, exact) in cases.into_iter().filter(|(code, _)| design.has(*code)) {
                let found = design.value(obey(design, code, a, b).unwrap());
                prop_assert!((found - &exact).abs() <= exact.abs() * power(2, -bits), "{code:?}");
            }
        }
    }

    #[test]
    fn addresses_move_apart_from_each_other(from in [300..700usize, 300..700, 300..700], steps in [-99..99i64, -99..99, -99..99]) {
        for design in [&strela::DESIGN, &besm::DESIGN] {
            let order = |addresses| design.order(Order::new(Code::Add, addresses)).unwrap();
            let to = order([0, 1, 2].map(|n| (from[n] as i64 + steps[n]) as usize));
            let by = design.steps(steps);
            prop_assert_eq!(obey(design, Code::AddAddresses, order(from), by), Ok(to));
            prop_assert_eq!(obey(design, Code::SubtractAddresses, to, by), Ok(order(from)));
            prop_assert_eq!(design.model.read_word(&design.model.write_word(to.into())), Some(to.into()));
        }
        let (design, times) = (&besm::DESIGN, besm::DESIGN.number(&whole(-3)).unwrap());
        let product = obey(design, Code::MultiplyAddresses, design.steps(steps), times);
        prop_assert_eq!(product, Ok(design.steps(steps.map(|step| -3 * step))));
    }
}
