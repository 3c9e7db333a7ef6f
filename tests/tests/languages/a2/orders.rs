//! Each order, through memory images.

use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;
use tpk_emulators::univac1::{MODEL, Order, Word};
use tpk_emulators::{Machine, Stop};
use tpk_tests::seeded;

const MODULUS: i64 = 100_000_000_000;

/// Runs `pairs` from word 100, and then a halt. `rest` is more lines, parted by commas.
fn run(pairs: &str, rest: &str) -> (Box<dyn Machine>, Stop) {
    let words = pairs.split_whitespace().chain(["900000000000"]);
    let code: String = (100..).zip(words).map(|(at, word)| format!("{at} {word}\n")).collect();
    let image = format!("{code}{}\nstart 100", rest.replace(", ", "\n"));
    let mut machine = MODEL.load_image(&image).unwrap();
    let stop = machine.finish(100_000);
    (machine, stop)
}

/// A register, or the word at an address.
fn contents(machine: &dyn Machine, place: &str) -> String {
    match place.parse() {
        Ok(address) => MODEL.write_word(machine.word(address).unwrap()),
        Err(_) => machine.registers().into_iter().find(|one| one.name == place).unwrap().digits,
    }
}

#[track_caller]
fn check(pairs: &str, rest: &str, expected: &str) {
    let (machine, stop) = run(pairs, rest);
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    for (place, word) in expected.split(", ").filter_map(|one| one.split_once(' ')) {
        assert_eq!(contents(&*machine, place), word, "{place}");
    }
}

fn stop(pairs: &str, rest: &str) -> String {
    run(pairs, rest).1.to_string()
}

#[test]
fn transfers() {
    let data = "200 ABCDEFGHIJKL, 201 -00000000007, set rA 000000000005";
    check("B00200000000", data, "rA ABCDEFGHIJKL, rX ABCDEFGHIJKL");
    check("H00300C00301", data, "300 000000000005, 301 000000000005, rA 000000000000");
    check("L00201J00300", data, "rL -00000000007, 300 -00000000007, rA 000000000005");
    check("K00000000000", data, "rL 000000000005, rA 000000000000");
    check("F00200G00300", data, "rF ABCDEFGHIJKL, 300 ABCDEFGHIJKL");
    check("V00200W00300", data, "300 ABCDEFGHIJKL, 301 -00000000007");
    check("Y00207Z00313", data, "310 ABCDEFGHIJKL, 311 -00000000007, 320 000000000000");
    check("S00201X00000", data, "rA 000000000019, rX 000000000007");
    check("F00202E00200", "200 ABCDEFGHIJKL, 202 100110000001", "rA A00DE000000L");
    check("B00S00000000", data, "rA ABCDEFGHIJKL");
}

#[test]
fn shifts() {
    let cases = [
        (".2", "00-123456789"),
        (";2", "234567890100"),
        ("-2", "-00123456789"),
        ("02", "-34567890100"),
        (",0", "-12345678901"),
    ];
    for (order, result) in cases {
        check(&format!("000000{order}0000"), "set rA -12345678901", &format!("rA {result}"));
    }
}

#[test]
fn a_jump_on_the_left_takes_the_right_address_and_lets_that_order_run() {
    check("U00300B00102 C00301900000 000000000000", "", "rA 000000000000, CC 104");
    check("U00300B00200", "200 900000000000", "rA 900000000000, CC 201");
}

#[test]
fn a_return_link() {
    check("R00201U00200 C00300000000", "200 B00201000000", "300 000000U00101");
}

#[test]
fn comparisons() {
    let jumps = |order: char, a: &str, l: &str| {
        let rest = format!("200 900000000000, set rA {a}, set rL {l}");
        run(&format!("000000{order}00200"), &rest).0.location() == 200
    };
    let rising = [
        "-00000000020",
        "-00000000003",
        "-00000000000",
        "000000000000",
        "000000000009",
        "00000000000A",
        "ZEBRA_______",
    ];
    for (i, a) in rising.iter().enumerate() {
        for (j, l) in rising.iter().enumerate() {
            assert_eq!((jumps('T', a, l), jumps('Q', a, l)), (i > j, i == j), "{a} {l}");
        }
    }
}

#[test]
fn an_overflow_finishes_its_pair_and_then_obeys_word_zero_once() {
    let data = "000 F00300G00301, 200 070000000000, set rA 060000000000";
    check("A00200C00300 B00200000000", data, "301 030000000000, rA 070000000000");
    assert_eq!(stop("A-0200000000", data), "the machine stopped: overflow in `A- 200`");
    assert!(stop("K00000D-0200", data).contains("overflow"));
    assert!(stop("D-0200000000", data).contains("overflow"));
}

#[test]
fn letters_pass_through_a_sum_and_break_the_carry() {
    let sum = |order, a, b, result| {
        check(
            &format!("B00200{order}00201"),
            &format!("200 {a}, 201 {b}"),
            &format!("rA {result}"),
        );
    };
    sum('A', "B00199C00300", "000001000005", "B00200C00305");
    sum('S', "B00200C00300", "000001000005", "B00199C00295");
    sum('A', "00000001X900", "000000000200", "00000001X100");
    sum('A', "500199U00300", "000001000000", "500200U00300");
    assert!(stop("B00200A00200", "200 00000000000A").contains("two letters meet"));
    assert!(stop("M00200000000", "200 00000000000A").contains("not a number"));
}

#[test]
fn tapes() {
    let data = "200 FIRST_______, 259 LAST________, 260 SECOND______";
    let write = "530200730260";
    check(
        &format!("{write} 630000130000 330300300400"),
        data,
        "359 LASTΔΔΔΔΔΔΔΔ, 400 SECONDΔΔΔΔΔΔ",
    );
    check(
        &format!("{write} 230000430300 400400000000"),
        data,
        "300 SECONDΔΔΔΔΔΔ, 400 FIRSTΔΔΔΔΔΔΔ",
    );
    check("1-0000300300", "set tape10 TENTH_______", "300 TENTHΔΔΔΔΔΔΔ, 301 000000000000");
    assert_eq!(stop("530200130000", ""), "out of input: block 2 is wanted, and servo 3 has 1");
    assert!(stop("530200830000 130000000000", "").contains("locked"));
    assert!(stop("230000000000", "").contains("backward"));
    assert!(stop("530200U00100", "").contains("ends at 2000 blocks"));
}

#[test]
fn the_keyboard_and_the_typewriter() {
    let (machine, stop) = run("100200500200 100200000000", "set keyboard NO∅_12⇥3.5↵∅");
    assert_eq!(machine.console().page.text(), "NO 12           3.5\n");
    assert_eq!(tpk_tests::items(&*machine), ["NO", "12", "3.5"]);
    assert!(matches!(stop, Stop::OutOfInput(_)));
}

#[test]
fn times_and_stops() {
    let (machine, _) = run("A00200M00200 L00201D00200", "201 050000000000");
    assert_eq!(machine.console().nanoseconds, 1000 * (525 + 2150 + 445 + 3890 + 365));
    assert!(stop("I00000000000", "").contains("I00000 in word 100 is no order"));
    assert!(stop("000000U00990", "").contains("past word 999"));
    assert!(MODEL.load_image("set rQ 000000000000\nstart 0").is_err());
}

#[test]
fn every_order_is_written_as_it_is_read() {
    let mut known = 0;
    for first in "ABCDEFGHIJKLMNOPQRSTUVWXYZ.;-,0123456789".chars() {
        for second in "0123456789-".chars() {
            let word = Word::read(&format!("{first}{second}0123000000")).unwrap();
            if let [Some(left), Some(right)] = Order::pair(word) {
                assert_eq!(Order::pair(left.before(right)), [Some(left), Some(right)], "{word}");
                known += 1;
            }
        }
    }
    assert_eq!(known, 24 * 11 + 4 * 10 + 6 * 11 + 4 * 10);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn arithmetic_is_that_of_big_integers(
        (a, b) in (1 - MODULUS..MODULUS, 1 - MODULUS..MODULUS),
        shifts in (0..37u32, 0..37u32),
    ) {
        let (a, b) = (a >> (shifts.0 * (shifts.1 % 2)), b >> (shifts.1 * (shifts.0 % 2)));
        let (x, y, modulus) = (BigInt::from(a), BigInt::from(b), BigInt::from(MODULUS));
        let [first, second] = [a, b].map(Word::from_integer);
        let rest = format!("000 R00300000000, 200 {second}, set rA {first}, set rL {first}");
        let obey = |order: char| {
            let (machine, _) = run(&format!("{order}00200000000"), &rest);
            let value = |place| contents(&*machine, place).parse::<BigInt>().unwrap();
            (value("rA"), value("rX"), contents(&*machine, "300").contains('U'))
        };
        let rounded = |n: BigInt, d: &BigInt| {
            (n.abs() * 2 + d.abs()) / (d.abs() * 2) * n.signum() * d.signum()
        };
        for (order, sum) in [('A', &x + &y), ('S', &x - &y)] {
            let (result, _, overflow) = obey(order);
            prop_assert_eq!((result, overflow), (&sum % &modulus, sum.abs() >= modulus));
        }
        prop_assert_eq!(obey('M').0, rounded(&x * &y, &modulus));
        prop_assert_eq!(obey('N').0, rounded(-&x * &y, &modulus));
        prop_assert_eq!(obey('P'), (&x * &y / &modulus, &x * &y % &modulus, false));
        match b.abs() < a.abs() {
            true => prop_assert_eq!(obey('D'), (rounded(&y * &modulus, &x), &y * &modulus / &x, false)),
            false => prop_assert!(obey('D').2),
        }
    }
}
