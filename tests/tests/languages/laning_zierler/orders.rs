//! Whirlwind's own orders.

use proptest::prelude::*;
use tpk_emulators::whirlwind::{MODEL, character};
use tpk_emulators::{Limit, Machine, Medium, Stop};
use tpk_tests::{seeded, vectors};

#[rustfmt::skip]
const NAMES: [&str; 32] = [
    "si", "", "bi", "rd", "bo", "rc", "sd", "cf", "ts", "td", "ta", "ck", "ab", "ex", "cp", "sp",
    "ca", "cs", "ad", "su", "cm", "sa", "ao", "dm", "mr", "mh", "dv", "sl", "sr", "sf", "cl", "md",
];
const HOLD: usize = 0o1000;

/// Runs `orders`, such as "ca 200; ts 201", from cell 100, with the other lines of an image.
#[cfg(test)]
fn run(orders: &str, rest: &str) -> (Box<dyn Machine>, Stop) {
    let words = orders.split("; ").zip(0o100..).map(|(order, cell)| {
        let (name, address) = order.split_once(' ').unwrap();
        let code = NAMES.iter().position(|known| name.get(..2) == Some(known)).unwrap();
        let hold = if name.len() == 3 && name.ends_with('h') { HOLD } else { 0 };
        format!("{cell:o} {:o}\n", code << 11 | hold | usize::from_str_radix(address, 8).unwrap())
    });
    let image = format!("{}{}\nstart 100", words.collect::<String>(), rest.replace("; ", "\n"));
    let mut machine = MODEL.load_image(&image).unwrap();
    let stop = machine.finish(1000);
    (machine, stop)
}

fn register(machine: &dyn Machine, name: &str) -> String {
    let register = machine.registers().into_iter().find(|register| register.name == name);
    register.map(|register| register.digits).unwrap_or_default()
}

/// The word that holds `value` units of the last place.
fn word(value: i32) -> String {
    format!("{:06o}", if value < 0 { value + 0o177777 } else { value })
}

#[test]
fn measured_orders() {
    let rows = vectors("whirlwind/orders.tsv");
    assert_eq!(rows.len(), 720);
    for row in rows {
        let [name, ac, br, sam, x] = [0, 1, 2, 3, 4].map(|column| &row[column]);
        let address = if name.len() == 3 { x } else { "200" };
        let image = format!("200 {x}; set ac {ac}; set br {br}; set sam {sam}");
        let (machine, stop) = run(&format!("{name} {address}"), &image);
        if row[9] == "none" {
            let mut found = ["ac", "br", "sam"].map(|name| register(&*machine, name)).to_vec();
            found.push(MODEL.write_word(machine.word(0o200).unwrap()));
            assert_eq!(
                (found.as_slice(), stop),
                (&row[5..9], Stop::Halted("si 0".into())),
                "{row:?}"
            );
        } else {
            assert_eq!(stop, Stop::Fault(format!("{} alarm", row[9])), "{row:?}");
        }
    }
}

#[test]
fn orders_that_the_vectors_leave_out() {
    let start = "200 125252; set ac 007417; set br 000003";
    for (orders, ac, x) in [
        ("ts 200", "007417", 0o007417),
        ("td 200", "007417", 0o127417),
        ("sp 102; si 0; ta 200", "007417", 0o124101),
        ("ex 200", "125252", 0o007417),
        ("sd 200", "122645", 0o125252),
        ("md 200", "005012", 0o125252),
        ("ab 200", "125255", 0o125255),
        ("cp 102; ts 200", "007417", 0o007417),
        ("cs 0; cp 103; ts 200", "177777", 0o125252),
        ("ts 0; ts 1; ca 0; ad 1", "000001", 0o125252),
        ("ca 200; ck 200", "125252", 0o125252),
        ("cf 1301", "000001", 0o125252),
    ] {
        let (machine, stop) = run(orders, start);
        assert!(matches!(stop, Stop::Halted(_)), "{orders}: {stop}");
        assert_eq!(
            (register(&*machine, "ac").as_str(), machine.word(0o200)),
            (ac, Some(x)),
            "{orders}"
        );
    }
}

#[test]
fn alarms_are_kept_apart_from_limits_of_the_model() {
    assert_eq!(run("ck 1", "").1, Stop::Fault("check alarm".into()));
    assert_eq!(run("sp 200", "200 004000").1, Stop::Fault("code 01 is no order".into()));
    assert!(matches!(run("rc 0", "").1, Stop::Fault(_)));
    assert!(matches!(run("si 211; rd 0", "").1, Stop::OutOfInput(_)));
    for orders in ["si 600", "cf 102", "ca 200; si 703; rd 0"] {
        assert!(matches!(run(orders, "200 014000").1, Stop::Limit(Limit::Model(_))), "{orders}");
    }
}

#[test]
fn blocks_go_to_the_drum_and_come_back() {
    let orders = "ca 200; si 707; ca 201; bo 300; ca 200; si 703; ca 201; bi 400";
    let (machine, _) = run(orders, "200 004005; 201 2; 300 111; 301 222");
    let words = [0o10005, 0o10006, 0o400, 0o401].map(|cell| machine.word(cell).unwrap());
    assert_eq!(words, [0o111, 0o222, 0o111, 0o222]);
    assert_eq!(register(&*machine, "ac"), "000402");
}

#[test]
fn a_punched_tape_types_its_own_text() {
    let text = "y = F¹(a|i)/2·x⁻³ - 9.5,\n";
    let Medium::PaperTape { frames, .. } = character::punch(text) else { panic!("no tape") };
    assert_eq!(
        frames.iter().map(|frame| frame.code).take(6).collect::<Vec<_>>(),
        [0o52, 0o10, 0o11, 0o10, 0o71, 0o32]
    );
    let tape: String = frames.iter().map(|frame| format!("set tape {:o}; ", frame.code)).collect();
    let (machine, _) = run("si 211; rd 0; clc 12; si 225; rc 0; sp 100", &tape);
    assert_eq!(machine.console().page.text(), text);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn sums_and_products_are_those_of_the_integers(a in -32767..=32767, b in -32767..=32767) {
        let image = format!("200 {}; set ac {}", word(b), word(a));
        let (machine, stop) = run("ad 200", &image);
        prop_assert_eq!(matches!(stop, Stop::Fault(_)), (a + b).abs() > 32767);
        if (1..=32767).contains(&(a + b).abs()) {
            prop_assert_eq!(register(&*machine, "ac"), word(a + b));
        }
        let rounded = ((a * b).abs() + (1 << 14)) >> 15;
        if rounded != 0 {
            let product = register(&*run("mr 200", &image).0, "ac");
            prop_assert_eq!(product, word(rounded * (a * b).signum()));
        }
    }
}
