//! The 650's orders, against SIMH's vectors and against big integers.

use num_bigint::BigInt;
use proptest::prelude::*;
use tpk_emulators::ibm650::MODEL;
use tpk_emulators::{Machine, Stop, Trace};
use tpk_tests::{items, read, seeded, vectors};

fn register(machine: &dyn Machine, name: &str) -> String {
    machine.registers().into_iter().find(|register| register.name == name).unwrap().digits
}

fn word(machine: &dyn Machine, address: usize) -> String {
    MODEL.write_word(machine.word(address).unwrap())
}

/// The machine after one order. An operand of four digits is a count of places.
fn obey(code: &str, accumulator: &str, operand: &str) -> Box<dyn Machine> {
    let data = if operand.len() == 4 { operand } else { "0100" };
    let image = format!("set acc {accumulator}\n100 {operand}\n0 {code}{data}0001\nstart 0");
    let mut machine = MODEL.load_image(&image).unwrap();
    machine.step(&mut Trace::on());
    machine
}

fn finish(image: &str) -> (Box<dyn Machine>, Stop) {
    let mut machine = MODEL.load_image(&format!("{}\nstart 0", image.replace("; ", "\n"))).unwrap();
    let stop = machine.finish(100);
    (machine, stop)
}

#[test]
fn every_order_matches_the_vectors() {
    let rows = [vectors("650_fixed.tsv"), vectors("650_float653.tsv")].concat();
    assert_eq!(rows.len(), 1300);
    for row in rows {
        let machine = obey(&row[1], &row[2], &row[3]);
        let (result, expected) = (register(&*machine, "acc"), row.get(7).unwrap_or(&row[4]));
        assert_eq!(machine.console().stop.is_some(), row[6] == "stop", "{row:?}");
        assert_eq!(register(&*machine, "overflow"), row[5], "{row:?}");
        match row[6].as_str() {
            "stop" | "range" => {}
            "remsign" | "zerosign" => assert_eq!(result[1..], expected[1..], "{row:?}"),
            _ => assert_eq!(&result, expected, "{row:?}"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn fixed_point_matches_big_integers(
        a in -(10i128.pow(20) - 1)..10i128.pow(20),
        b in -9_999_999_999..10i64.pow(10),
        shift in 0..66u32,
    ) {
        let a = a >> shift;
        let after = |code| {
            let machine = obey(code, &a.to_string(), &format!("{b:+011}"));
            let value = |name| register(&*machine, name).parse::<BigInt>().unwrap();
            ["acc", "upper", "lower"].map(value)
        };
        let (x, y, half) = (BigInt::from(a), BigInt::from(b), BigInt::from(10u64.pow(10)));
        prop_assert_eq!(&after("15")[0], &((&x + &y) % half.pow(2)));
        prop_assert_eq!(&after("11")[0], &((&x - &y * &half) % half.pow(2)));
        if (&x / &half).magnitude() < y.magnitude() {
            prop_assert_eq!(&after("14")[1..], &[&x % &y, &x / &y]);
        }
        let multiplier = a / 10i128.pow(10);
        let product = obey("19", &format!("{multiplier}0000000000"), &format!("{b:+011}"));
        prop_assert_eq!(register(&*product, "acc").parse::<BigInt>().unwrap(), multiplier * y);
    }
}

/// The whole image is too long for a debug build, which checks only that runs and steps agree.
#[test]
fn the_benchmark_image_ends_as_it_did_on_simh() {
    let mut machine = MODEL.load_image(&read("benches/loop650.img")).unwrap();
    let mut stepped = machine.clone();
    machine.run(5_000);
    (0..5_000).for_each(|_| stepped.step(&mut Trace::on()));
    assert_eq!((machine.console(), machine.registers()), (stepped.console(), stepped.registers()));
    if cfg!(debug_assertions) {
        return;
    }
    assert!(matches!(machine.finish(u64::MAX), Stop::Halted(_)));
    let state = read("benches/loop650.final");
    let mut drum = vec!["+0000000000"; MODEL.store_size];
    for (name, value) in state.lines().filter_map(|line| line.split_once(' ')) {
        match (name, name.parse::<usize>()) {
            ("#", _) => {}
            ("instructions", _) => assert_eq!(machine.console().steps.to_string(), value),
            (_, Ok(address)) => drum[address] = value,
            _ => assert_eq!(register(&*machine, name), value),
        }
    }
    assert_eq!((0..drum.len()).map(|at| word(&*machine, at)).collect::<Vec<_>>(), drum);
}

#[test]
fn a_well_placed_order_saves_a_turn_of_the_drum() {
    let word_times = |image| finish(image).0.console().nanoseconds / 96_000;
    // The operand is three words on from the order, and the stop five more.
    assert_eq!(word_times("0 6500030008; 8 0100000000"), 8);
    assert_eq!(word_times("0 6500530108; 108 0100000000"), 8);
    assert_eq!(word_times("0 6500020007; 7 0100000000"), 57);
    assert_eq!(word_times("0 6500030007; 7 0100000000"), 57);
}

#[test]
fn parts_of_words_are_stored_and_registers_are_obeyed() {
    let (machine, stop) =
        finish("set lower 0112345678; set distributor -9988887777; 0 2201000001; 1 2301018002");
    assert_eq!([word(&*machine, 100), word(&*machine, 101)], ["-9912347777", "-9912345678"]);
    assert!(matches!(stop, Stop::Halted(_)));
    assert_eq!((machine.location(), machine.order().as_str()), (1, "HLT 1234 5678 in 8002"));
}

#[test]
fn each_branch_goes_to_its_data_address_when_it_should() {
    let is_taken = |setting: &str, code: &str| {
        let image = format!("set {setting}; 0 {code}00100020; 10 0100000000; 20 0100000000");
        finish(&image).0.location() == 10
    };
    assert!(is_taken("upper 1", "44") && !is_taken("lower 1", "44"));
    assert!(is_taken("lower 1", "45") && !is_taken("lower -0", "45"));
    assert!(is_taken("lower -1", "46") && !is_taken("lower 0", "46"));
    assert!(is_taken("overflow 1", "47") && !is_taken("overflow 0", "47"));
    assert!(is_taken("distributor 8999999999", "90") && !is_taken("distributor 9888888888", "90"));
    assert!(is_taken("distributor 899", "93") && !is_taken("distributor 889", "91"));
}

#[test]
fn a_table_is_searched_from_the_start_of_its_band_less_the_last_two_words() {
    let (machine, _) =
        finish("set distributor 7; 148 9; 150 6; 151 -7; 0 8401030001; 1 0100000000");
    assert_eq!(register(&*machine, "lower"), "+0001540000");
}

#[test]
fn cards_are_read_into_a_band_and_punched_from_it() {
    let (machine, stop) = finish(
        "set card 5,-6; set load 0100000000; 0 7001100001; 1 6901020002; 2 2401270003; \
         3 7101490004; 4 7002010009",
    );
    assert_eq!(items(&*machine).join(" "), "-6 0 0 0 0 0 0 0 0 0");
    assert_eq!(stop, Stop::Halted("HLT at 0201".into()));
    assert!(matches!(finish("0 7000000000").1, Stop::OutOfInput(_)));
}

#[test]
fn each_fault_is_named() {
    for (image, fault) in [
        ("0 6520000001", "there is no address 2000"),
        ("0 0000003011", "there is no address 3011"),
        ("0 2080020001", "STL 8002 0001 needs an address on the drum"),
        ("0 1200000001", "the word +1200000001 at 0000 is no order"),
        ("0 5500000001", "the word +5500000001 at 0000 is no order"),
        ("0 1401000001", "DIV 0100 0001 is a division by zero"),
        ("set upper 5; 0 6480030001", "DVR 8003 0001 gives a quotient of more than ten digits"),
        ("0 9100000001", "BD1 0000 0001 tests a digit that is neither 8 nor 9"),
        (
            "set distributor 1; 0 8401000001",
            "TLU 0100 0001 finds no entry before the end of the drum",
        ),
    ] {
        assert_eq!(finish(image).1, Stop::Fault(fault.into()));
    }
}
