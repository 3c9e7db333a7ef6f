//! The order code, through memory images.

use num_bigint::BigInt;
use proptest::prelude::*;
use tpk_emulators::ferranti::{FRACTION, MODEL, WHOLE};
use tpk_emulators::{Exact, Machine, Stop, Trace, power};
use tpk_tests::{seeded, vectors};

const BEAT: u64 = 240_000;

/// A machine with `orders` from line 0 on, and the rest of its image.
fn load(orders: &str, rest: &str) -> Box<dyn Machine> {
    let line = |(address, order)| format!("{} {order}\n", MODEL.write_address(address));
    let lines: String = orders.split(' ').enumerate().map(line).collect();
    MODEL.load_image(&format!("{lines}{}\nstart //", rest.replace(", ", "\n"))).unwrap()
}

/// A machine that has obeyed each of these orders.
fn obey(orders: &str, rest: &str) -> Box<dyn Machine> {
    let mut machine = load(orders, rest);
    machine.run(orders.split(' ').count() as u64);
    machine
}

fn register(machine: &dyn Machine, name: &str) -> String {
    machine.registers().into_iter().find(|register| register.name == name).unwrap().digits
}

fn line(machine: &dyn Machine, address: &str) -> String {
    MODEL.write_word(machine.word(MODEL.read_address(address).unwrap()).unwrap())
}

/// Image lines that put `bits` in the long line `/C`.
fn long_line(bits: u128) -> String {
    format!("/C {}, EC {}", MODEL.write_word(bits & 0xfffff), MODEL.write_word(bits >> 20))
}

#[test]
fn orders_match_the_measured_vectors() {
    let rows = vectors("ferranti-mark1-vectors.tsv");
    // In the other three the simulator departs from Prinz: see the next test.
    let rows: Vec<_> = rows.iter().filter(|row| row[9] == "same").collect();
    assert_eq!(rows.len(), 807);
    for row in rows {
        let d = if row[1] == "/K" { "ds" } else { "d" };
        let s = long_line(u128::from_str_radix(&row[5], 16).unwrap());
        let image = format!("set {d} {}, set m {}, set l {}, {s}", row[2], row[3], row[4]);
        let machine = obey(&format!("/C{}", row[0]), &image);
        let stored = machine.word(449).unwrap() << 20 | machine.word(448).unwrap();
        let after = [register(&*machine, "M"), register(&*machine, "L"), format!("{stored:010x}")];
        assert_eq!(after, row[6..9], "{row:?}");
    }
}

#[test]
fn the_least_number_is_negated_after_its_sign_is_extended() {
    for order in ["/CTF", "/CTN"] {
        assert_eq!(register(&*obey(order, &long_line(1 << 39)), "A"), "00000000008000000000");
    }
}

#[test]
fn prinz_computes_a_power_of_ten() {
    // The routine of his §15 multiplies ten by ten, ten times over.
    let image = "// @///, E/ ME/C, @/ OET/, A/ GETA, :/ VE/N, S/ VETA, I/ GET/, U/ PETN, ½/ ///H, \
                 D/ YE/Q, YE ££//, PE E///, OE D///, ME R///, VE R///, start E/";
    let mut machine = MODEL.load_image(&image.replace(", ", "\n")).unwrap();
    assert_eq!(machine.finish(1000), Stop::Halted("dynamic stop at D/".into()));
    let words = [62, 63].map(|address| machine.word(address).unwrap());
    assert_eq!(WHOLE.decode(&words), Some(power(10, 11)));
}

#[test]
fn a_long_line_wraps_within_its_page_and_the_missing_pages_are_zero() {
    let machine = obey("£K/S /T/S /TT/", "set l 0000200001");
    assert_eq!([line(&*machine, "£K"), line(&*machine, "/C")], ["E///", "@///"]);
    assert_eq!(register(&*machine, "L"), "0000000000");
}

#[test]
fn a_b_line_is_added_to_the_whole_order() {
    assert_eq!(register(&*obey("/CL/", "set b2 @///, @C S///"), "L"), "0000000005");
    // T/ plus ½ in the last character is T½.
    assert_eq!(register(&*obey("/CZ/", "set b1 ///#, EC $$$$"), "M"), "ffffffffff");
    let machine = obey("/CLO /CWT", "set b2 E///, set b3 E///, /C A///, EC :///");
    assert_eq!([register(&*machine, "B2"), register(&*machine, "B3")], ["A///", ":///"]);
}

#[test]
fn b_lines_share_one_sign_flag() {
    let machine = obey("/CLG @CLB", "/C E///");
    assert_eq!([register(&*machine, "sign"), line(&*machine, "@C")], ["-", "££££"]);
    assert_eq!(register(&*obey("/CLG /CWO", "/C E///"), "sign"), "+");
}

#[test]
fn jumps_go_through_control_numbers() {
    let negative = "set m 8000000000, /C S///";
    for (orders, image, next) in [
        ("/C/P", negative, 6),
        ("/C/H", negative, 1),
        ("/C/H", "/C S///", 6),
        ("///V /C/Q", negative, 7),
        ("///V /C/M", negative, 2),
        ("///V /C/M", "/C S///", 7),
        ("/CLO /C/T", negative, 6),
        ("/CLG /C/T", negative, 2),
        ("/CLO /C/O", negative, 7),
        ("/CLG /C/O", negative, 2),
    ] {
        assert_eq!(obey(orders, image).location(), next, "{orders}");
    }
}

#[test]
fn orders_take_their_beats() {
    for (order, beats) in [("/CT/", 5), ("/C/F", 9), ("/C/W", 24), ("/CTO", 4), ("//T£", 4)] {
        assert_eq!(obey(order, "").console().nanoseconds, beats * BEAT, "{order}");
    }
    for (magnetic, beats) in [("E//N", 138), ("E/½N", 258), ("E/NN", 138)] {
        let machine = obey("/C/:", &format!("/C {magnetic}"));
        assert_eq!(machine.console().nanoseconds, beats * BEAT, "{magnetic}");
    }
}

#[test]
fn the_drum_takes_single_and_crossed_transfers() {
    // Page 6 goes to the right half of track 3, which comes back crossed into pages 4 and 5.
    let machine = obey("/C/: EC/: /½T@", "/C A/DN, EC A/A½, EN ABCD, 3.@/ WXYZ");
    assert_eq!([line(&*machine, "3.E@"), line(&*machine, "E½")], ["ABCD", "ABCD"]);
    assert_eq!(line(&*machine, "@R"), "WXYZ");
    let marker = MODEL.read_word("A/E½").unwrap();
    assert_eq!(register(&*machine, "L"), format!("{marker:010x}"));
}

#[test]
fn a_check_that_succeeds_skips_two_orders() {
    assert_eq!(obey("/C/:", "/C A/NN").location(), 3);
    assert_eq!(obey("/C/:", "/C A/NN, /N E///").location(), 1);
    // A check for reading also wants the page's marker to name the half-track.
    assert_eq!(obey("/C/:", "/C A/:N").location(), 1);
    assert_eq!(obey("EC/: /C/:", "/C A/:N, EC A//N").location(), 4);
}

#[test]
fn characters_pass_from_the_tape_to_the_teleprinter() {
    let copy = "//T: /C/: EC/:";
    let orders = format!("{copy} @C/: {copy} {copy} AC/: :C/: {copy} //T: SC/:");
    let image = "/C //O/, EC //T/, @C //H/, AC //L/, :C //W/, SC //B/, set tape A3-7";
    let mut machine = obey(&orders, image);
    assert_eq!(machine.console().page.text(), "A3-\n7");
    assert_eq!(register(&*machine, "L"), format!("{:010x}", 7u64 << 35));
    machine = obey("/C/:", "/C //O/");
    assert!(matches!(machine.console().stop, Some(Stop::OutOfInput(_))));
}

#[test]
fn the_console_switches_are_read() {
    let machine = obey("/C/Z @C/Y //// ///L ///G", "set h //Z/, set stop G, @C EEEE");
    assert_eq!([line(&*machine, "/C"), line(&*machine, "@C")], ["//Z/", "////"]);
    assert_eq!(machine.console().page.text(), " ");
    assert_eq!(machine.console().stop, Some(Stop::Halted("switch G".into())));
}

#[test]
fn random_numbers_follow_their_seed_and_fill_one_line() {
    let draw = |seed| register(&*obey("///W", &format!("set l ffffffffff, set seed {seed}")), "L");
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(2));
    assert!(draw(1).starts_with("fffff"));
}

#[test]
fn an_undefined_function_is_a_fault() {
    let fault = Stop::Fault("the function of the order `//TE` is not defined".into());
    assert_eq!(obey("//TE", "").console().stop, Some(fault));
}

#[test]
fn addresses_are_written_backwards() {
    for (text, address) in [("VA", 126), ("/½", 256), ("£K", 511), ("2.VE", 1024 + 256 + 62)] {
        assert_eq!(MODEL.read_address(text), Some(address));
        assert_eq!(MODEL.write_address(address), text);
    }
    assert_eq!(MODEL.read_address("$k"), Some(511));
    assert_eq!(["V", "12", "256.//", "1./:"].map(|text| MODEL.read_address(text)), [None; 4]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn products_match_big_integers(a in 0..1u128 << 80, d in 0..1u128 << 40, s in 0..1u128 << 40) {
        let signed = |bits: u128| BigInt::from(bits) - BigInt::from(bits >> 39 << 40);
        let image = format!("set m {:x}, set l {:x}, set ds {d:x}", a >> 40, a % (1 << 40));
        let image = format!("{image}, {}", long_line(s));
        for (order, factor) in [("/C/F", signed(s)), ("/C/D", -signed(s)), ("/C/N", s.into())] {
            let sum: BigInt = (a + signed(d) * factor + (BigInt::from(1) << 81)) % (1u128 << 80);
            prop_assert_eq!(register(&*obey(order, &image), "A"), format!("{sum:020x}"));
        }
    }

    #[test]
    fn a_fraction_is_the_nearest_long_line(count in -499_999_999_999_000i64..499_999_999_999_000) {
        let value = Exact::from_integer(count.into()) * power(10, -15);
        let error = FRACTION.decode(&FRACTION.encode(&value).unwrap()).unwrap() - value;
        prop_assert!((-power(2, -41)..=power(2, -41)).contains(&error));
    }
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn random_lines_run_the_same_with_a_trace(lines in proptest::collection::vec(0..1u128 << 20, 128)) {
        let lines: Vec<String> = lines.into_iter().map(|line| MODEL.write_word(line)).collect();
        let mut plain = load(&lines.join(" "), "set tape ABC");
        let (mut traced, mut trace) = (plain.clone(), Trace::on());
        plain.run(200);
        (0..200).for_each(|_| traced.step(&mut trace));
        prop_assert_eq!((plain.console(), plain.registers()), (traced.console(), traced.registers()));
    }
}
