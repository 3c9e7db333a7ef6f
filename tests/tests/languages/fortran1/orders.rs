//! The 704's orders, through memory images.

use tpk_emulators::ibm704::MODEL;
use tpk_emulators::{Limit, Machine, Stop, Trace};
use tpk_tests::{read, vectors};

const HALT: &str = "042000000000";

pub(crate) fn register(machine: &dyn Machine, name: &str) -> String {
    machine.registers().into_iter().find(|register| register.name == name).unwrap().digits
}

/// The machine after one order on the given AC, MQ and operand, all in octal. A run takes shortcuts
/// that a single step does not, so both are tried.
pub(crate) fn one_order(mnemonic: &str, ac: &str, mq: &str, operand: &str) -> Box<dyn Machine> {
    let count = || &operand[operand.len() - 5..];
    let order = match mnemonic {
        "ADD" => "040000000200".to_owned(),
        "SUB" => "040200000200".to_owned(),
        "MPY" => "020000000200".to_owned(),
        "DVP" => "022100000200".to_owned(),
        "FAD" => "030000000200".to_owned(),
        "FSB" => "030200000200".to_owned(),
        "UFA" => "430000000200".to_owned(),
        "FMP" => "026000000200".to_owned(),
        "FDP" => "024100000200".to_owned(),
        "RND" => "076000000010".to_owned(),
        "ALS" => format!("0767000{}", count()),
        "ARS" => format!("0771000{}", count()),
        "LLS" => format!("0763000{}", count()),
        "LRS" => format!("0765000{}", count()),
        other => panic!("no code for {other}"),
    };
    let image = format!("100 {order}\n200 {operand}\nset ac {ac}\nset mq {mq}\nstart 100");
    let [mut fast, mut slow] = [(); 2].map(|()| MODEL.load_image(&image).unwrap());
    fast.run(2);
    (0..2).for_each(|_| slow.step(&mut Trace::off()));
    assert_eq!((fast.console(), fast.registers()), (slow.console(), slow.registers()), "{image}");
    fast
}

/// Runs `orders` from 100, with halts after them, and with `rest` as more lines of the image.
fn run(orders: &str, rest: &str) -> (Box<dyn Machine>, Stop) {
    let words = orders.split_whitespace().chain([HALT; 3]);
    let lines: String = (0o100..).zip(words).map(|(at, word)| format!("{at:o} {word}\n")).collect();
    let image = format!("{lines}{}\nstart 100", rest.replace(';', "\n"));
    let [mut machine, mut traced] = [(); 2].map(|()| MODEL.load_image(&image).unwrap());
    let stop = machine.finish(10_000);
    while traced.console().stop.is_none() {
        traced.step(&mut Trace::on());
    }
    assert_eq!((machine.console(), machine.registers()), (traced.console(), traced.registers()));
    (machine, stop)
}

fn word(machine: &dyn Machine, address: usize) -> String {
    MODEL.write_word(machine.word(address).unwrap())
}

#[test]
fn the_vectors_pass() {
    let rows: Vec<_> = vectors("ibm704.tsv").into_iter().filter(|row| row[7] == "ok").collect();
    assert_eq!(rows.len(), 836);
    for row in rows {
        let machine = one_order(&row[0], &row[1], &row[2], &row[3]);
        let flags = ["ACOV", "MQOV", "DVCK"].map(|name| register(&*machine, name)).concat();
        let state = [register(&*machine, "AC"), register(&*machine, "MQ"), flags];
        assert_eq!(state, row[4..7], "{row:?}");
    }
}

/// The whole image is too long for a debug build, which checks only that runs and steps agree.
#[test]
fn the_benchmark_reaches_its_final_state() {
    let image = read("benches/loop704.img");
    let [mut fast, mut slow] = [(); 2].map(|()| MODEL.load_image(&image).unwrap());
    fast.run(20_000);
    (0..20_000).for_each(|_| slow.step(&mut Trace::off()));
    assert_eq!((fast.console(), fast.registers()), (slow.console(), slow.registers()));
    if cfg!(debug_assertions) {
        return;
    }
    assert!(matches!(fast.finish(u64::MAX), Stop::Halted(_)));
    assert_eq!(fast.console().steps, 100_173_602);
    for line in read("benches/loop704.final").lines() {
        let (place, digits) = line.split_once(' ').unwrap();
        let found = match MODEL.read_address(place) {
            Some(address) => word(&*fast, address),
            None => register(&*fast, &place.to_uppercase()),
        };
        assert_eq!(found, digits, "{place}");
    }
}

#[test]
fn loads_stores_and_logic_touch_only_their_fields() {
    // AC has S and P set; the operand is at 200.
    let state = "set ac 2523456712345; set mq 765432107654; 200 470707070707";
    for (order, ac, cell) in [
        ("050000000200", "2070707070707", "470707070707"), // CLA
        ("050200000200", "0070707070707", "470707070707"), // CLS
        ("450000000200", "0470707070707", "470707070707"), // CAL
        ("060100000200", "2523456712345", "523456712345"), // STO
        ("060200000200", "2523456712345", "523456712345"), // SLW
        ("060000000200", "2523456712345", "000000000000"), // STZ
        ("460000000200", "2523456712345", "765432107654"), // STQ
        ("462000000200", "2523456712345", "765432070707"), // SLQ
        ("062100000200", "2523456712345", "470707012345"), // STA
        ("062200000200", "2523456712345", "423456070707"), // STD
        ("063000000200", "2523456712345", "570707070707"), // STP
        ("450100000200", "2573757772747", "470707070707"), // ORA
        ("460200000200", "2523456712345", "573757772747"), // ORS
        ("432000000200", "0420406010305", "470707070707"), // ANA
        ("032000000200", "2523456712345", "420406010305"), // ANS
        ("036100000200", "2214366003255", "470707070707"), // ACL
        ("040100000200", "2432547621436", "470707070707"), // ADM
        ("440000000200", "2614366003254", "470707070707"), // SBM
        ("076000000000", "2000000000000", "470707070707"), // CLM
        ("076000000002", "0523456712345", "470707070707"), // CHS
        ("076000000003", "0523456712345", "470707070707"), // SSP
        ("076000000006", "3254321065432", "470707070707"), // COM
        ("476300000003", "3234567123457", "470707070707"), // LGL 3
    ] {
        let (machine, _) = run(order, state);
        assert_eq!([register(&*machine, "AC"), word(&*machine, 0o200)], [ac, cell], "{order}");
    }
    assert_eq!(register(&*run("477300000047", state).0, "MQ"), "654321076547"); // RQL 39
    // MPR: 3 × 2³⁴ is one and a half of AC's units.
    assert_eq!(
        register(&*run("420000000200", "set mq 3; 200 200000000000").0, "AC"),
        "0000000000002"
    );
}

#[test]
fn transfers_and_skips_go_where_the_manual_says() {
    let minus_zero = "set ac 2000000000000";
    for (order, state, halt) in [
        ("010000000103", minus_zero, 0o103),             // TZE
        ("410000000103", minus_zero, 0o101),             // TNZ
        ("012000000103", minus_zero, 0o101),             // TPL
        ("412000000103", minus_zero, 0o103),             // TMI
        ("014000000103", "set acov 1", 0o103),           // TOV
        ("414000000103", "set acov 1", 0o101),           // TNO
        ("016100000103", "set mqov 1", 0o103),           // TQO
        ("016200000103", "set mq 400000000000", 0o101),  // TQP
        ("004000000103", "set mq 400000000000", 0o103),  // TLQ: −0 is below +0
        ("002000100105", "set xr1 2", 0o103),            // TRA, indexed
        ("002000300105", "set xr1 1; set xr2 2", 0o102), // two tags are ORed
        ("034000000200", "set ac 5; 200 4", 0o101),      // CAS
        ("034000000200", "set ac 4; 200 4", 0o102),
        ("034000000200", minus_zero, 0o103),
        ("300005100103", "set xr1 5", 0o101),           // TXH
        ("700005100103", "set xr1 5", 0o103),           // TXL
        ("200005100103", "set xr1 5", 0o101),           // TIX
        ("600005100103", "set xr1 5", 0o103),           // TNX
        ("076000000001", "set ac 1", 0o102),            // LBT
        ("476000000001", "set ac 400000000000", 0o102), // PBT
        ("076000000012", "set dvck 1", 0o101),          // DCT
        ("076000000012", "", 0o102),
        ("076000000162", "set switches 010000", 0o102), // SWT 2
        ("076000000161", "set switches 010000", 0o101),
        ("476000000144", "set lights 0001", 0o102), // SLT 4
        ("476000000011", "", 0o102),                // ETT
        ("476000000012", "", 0o102),                // RTT
    ] {
        assert_eq!(run(order, state).0.location(), halt, "{order} with {state}");
    }
}

#[test]
fn index_orders_load_every_tagged_register() {
    let state = "set ac 000012000034; set xr2 7; 200 000056000065";
    for (order, registers) in [
        ("053400500200", "00065 00007 00065"), // LXA
        ("453400100200", "00056 00007 00000"), // LXD
        ("073400200000", "00000 00034 00000"), // PAX
        ("473400400000", "00000 00007 00012"), // PDX
        ("177777200101", "00000 00006 00000"), // TXI by −1
        ("200002200101", "00000 00005 00000"), // TIX
        ("600002200101", "00000 00005 00000"), // TNX
        ("007400400101", "00000 00007 77700"), // TSX
    ] {
        let (machine, _) = run(order, state);
        assert_eq!(
            ["XR1", "XR2", "XR4"].map(|name| register(&*machine, name)).join(" "),
            registers
        );
    }
    assert_eq!(word(&*run("463400200200", state).0, 0o200), "000007000065"); // SXD
    assert_eq!(register(&*run("475400200000", state).0, "AC"), "0000007000000"); // PXD
}

#[test]
fn an_order_that_has_been_obeyed_can_still_be_changed() {
    // Twice round ADD 200, which the first pass replaces with SUB 200.
    let orders = "040000000200 056000000201 460000000100 200001100100";
    let (machine, _) = run(orders, "200 5; 201 040200000200; set xr1 2");
    assert_eq!(register(&*machine, "AC"), "0000000000000");
}

#[test]
fn control_wraps_round_the_end_of_the_store() {
    let (machine, _) = run("002000077777", "77777 076100000000; 0 042000000000");
    assert_eq!((machine.location(), machine.console().steps), (0, 3));
}

#[test]
fn the_trapping_mode_sends_transfers_to_cell_one() {
    // ETM, a TNZ that fails, and a TRA. Cell 1 has a TTR, which is not trapped.
    let (machine, _) = run("076000000007 410000000500 002000000500", "1 002100000104");
    assert_eq!((machine.location(), word(&*machine, 0)), (0o104, "000000000102".to_owned()));
}

#[test]
fn tape_gives_back_its_words_then_skips() {
    // WRS, CPY, WEF, REW, RDS, CAD, and a CPY that meets the end of the record.
    let record = "076600000221 070000000200 077000000221 077200000221 076200000221 470000000201 \
                  070000000202";
    let (machine, _) = run(record, "200 123");
    assert_eq!((word(&*machine, 0o201), machine.location()), ("000000000123".to_owned(), 0o111));
    assert_eq!(register(&*machine, "AC"), "0000000000123");
    // WEF, BST, RDS, and a CPY that meets the end of the file.
    assert_eq!(run("077000000221 076400000221 076200000221 070000000200", "").0.location(), 0o105);
}

#[test]
fn stops_of_the_machine_are_kept_apart_from_limits_of_the_model() {
    assert_eq!(run("000000000007", "").1, Stop::Halted("HTR 00007 at 00100".into()));
    for order in ["022000000200", "024000000200", "070000000200", "077700000000", "477700000000"] {
        assert!(matches!(run(order, "").1, Stop::Fault(_)), "{order}");
    }
    assert!(matches!(run("076200000321", "").1, Stop::Limit(Limit::Model(_))));
}

#[test]
fn time_is_counted_in_cycles_of_twelve_microseconds() {
    // CLA 2, FAD 7, FMP 17, FDP 18, MPY 20, a shift of 22 places 4, and HPR 2.
    let orders = "050000000200 030000000200 026000000200 024100000200 020000000200 076700000026";
    assert_eq!(run(orders, "200 201400000000").0.console().nanoseconds, 70 * 12_000);
}
