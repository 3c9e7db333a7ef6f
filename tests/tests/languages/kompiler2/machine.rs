//! The 701's orders, through memory images.

use num_bigint::BigInt;
use proptest::prelude::*;
use tpk_emulators::ibm701::{self, MODEL};
use tpk_emulators::{Exact, Limit, Machine, Stop, power};
use tpk_tests::{seeded, vectors};

fn register(machine: &dyn Machine, name: &str) -> String {
    machine.registers().into_iter().find(|register| register.name == name).unwrap().digits
}

fn finished(image: &str) -> (Box<dyn Machine>, Stop) {
    let mut machine = MODEL.load_image(&format!("{}\nstart 0", image.replace(", ", "\n"))).unwrap();
    let stop = machine.finish(1000);
    (machine, stop)
}

#[test]
fn every_measured_order() {
    let codes = [
        ("ADD", 0o11),
        ("SUB", 0o05),
        ("MPY", 0o20),
        ("MPYR", 0o21),
        ("DIV", 0o22),
        ("ROUND", 0o23),
        ("LLEFT", 0o24),
        ("LRIGHT", 0o25),
        ("ALEFT", 0o26),
        ("ARIGHT", 0o27),
    ];
    let rows: Vec<_> =
        vectors("ibm701.tsv").into_iter().filter(|row| row[7] != "disputed").collect();
    assert!(rows.len() >= 599);
    for row in rows {
        let (_, code) = codes.iter().find(|(name, _)| *name == row[0]).unwrap();
        let words = match (*code >= 0o23, row[3].split_at(6)) {
            (true, _) => format!("0 {code:02o}{}", &row[3][row[3].len() - 4..]),
            (false, (half, "")) => format!("0 {code:02o}0101, 101 {half}"),
            (false, (left, right)) => format!("0 {:02o}0100, 100 {left}, 101 {right}", code + 0o40),
        };
        let (machine, stop) = finished(&format!("{words}, set ac {}, set mq {}", row[1], row[2]));
        let [ac, mq, ov, dvck] = ["AC", "MQ", "OV", "DVCK"].map(|name| register(&*machine, name));
        assert_eq!(matches!(stop, Stop::Fault(_)), dvck == "1", "{row:?}");
        assert_eq!([ac, mq, ov + &dvck], row[4..7], "{row:?}");
    }
}

#[test]
fn a_loop_modifies_its_own_order() {
    // Adds the half words at 100 to 102 into 70, raising the address of order 1 each time.
    let (machine, _) = finished(
        "0 120070, 1 110100, 2 140070, 3 120001, 4 110071, 5 150001, 6 050072, 7 040011, 10 010000, \
         71 1, 72 110103, 100 5, 101 400002, 102 20",
    );
    assert_eq!((machine.word(0o70), machine.word(1)), (Some(0o23), Some(0o110103)));
}

#[test]
fn stores_by_halves_and_extracts() {
    let registers = "set ac 2000707070707, set mq 123456654321, 102 777777, 103 777700";
    let (machine, _) = finished(&format!("0 140101, 1 160100, 2 550102, 3 560104, {registers}"));
    let words = (0o100..0o106).map(|cell| machine.word(cell).unwrap());
    assert!(words.eq([0o123456, 0o400707, 0o400707, 0o070700, 0o123456, 0o654321]));
}

#[test]
fn an_odd_full_word_is_in_the_second_frame_if_there_is_one() {
    let ac = |more: &str| register(&*finished(&format!("0 520101, 101 1{more}")).0, "AC");
    assert_eq!([ac(""), ac(", 10101 2")], ["0000000000001", "0000000000002"]);
}

#[test]
fn each_transfer_and_sense() {
    let end = |image: &str| finished(image).0.location();
    assert_eq!([end("0 030007"), end("0 030007, set ac 2000000000000")], [7, 1]);
    assert_eq!([end("0 040007, set ac 2000000000000"), end("0 040007, set ac 1")], [7, 1]);
    assert_eq!([end("0 020007, 7 020020, set ov 1"), end("0 020007")], [0o10, 1]);
    assert_eq!(
        [end("0 360106, set switches 010000"), end("0 360105, set switches 010000")],
        [2, 1]
    );
    assert_eq!(register(&*finished("0 360101, 1 360100, 2 360103").0, "lights"), "0010");
    assert!(matches!(finished("0 304000").1, Stop::Limit(Limit::Model(_))));
}

#[test]
fn a_multiplication_takes_456_microseconds() {
    assert_eq!(finished("0 200100").0.console().nanoseconds, (456 + 48) * 1000);
}

#[test]
fn a_scaled_word_is_the_nearest_to_its_number() {
    proptest!(seeded(200), |(numerator in -999_999..999_999i64, scale in -20..60i32)| {
        let value = Exact::new(numerator.into(), BigInt::from(1_000_000)) * power(2, scale);
        let form = ibm701::scaled(scale);
        let held = form.decode(&form.encode(&value).unwrap()).unwrap();
        let unit = power(2, scale - 35);
        prop_assert_eq!(&held, &((&value / &unit).round() * &unit));
        prop_assert_eq!(form.neighbours(&held), [Some(&held - &unit), Some(&held + &unit)]);
        prop_assert_eq!(form.encode(&power(2, scale)), None);
    });
}
