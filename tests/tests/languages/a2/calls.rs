//! The calls that move, test, count and read, and OWN CODE.

use tpk_emulators::Stop;
use tpk_languages::Role;
use tpk_tests::{items, run, translate, values};

use crate::a2::{outcome, printed, program};

#[test]
fn tests_jump_when_they_should() {
    let jumps = |call: &str, data: &str| {
        let body = format!("1. {call}000 002000\n1CN000 000003\n2. YTO000 002000");
        printed(&body, data).is_empty()
    };
    let rising = ["-20", "-3", "-0.001", "0", "0.99999999999", "1", "10", "1e40"];
    for (i, a) in rising.iter().enumerate() {
        for (j, b) in rising.iter().enumerate() {
            let data = format!("{a} {b}");
            assert_eq!((jumps("QT0", &data), jumps("QU0", &data)), (i > j, i == j), "{data}");
        }
    }
    assert!(jumps("QU0", "YES YES") && !jumps("QU0", "YES NO"));
}

#[test]
fn a_count_ends_at_its_limit_or_beyond_it() {
    let body = "YTO000 002000\nAAL000 002004\n1CN000 000001\n2CN000 000003";
    assert_eq!(printed(body, "1 1 3"), "1 1 2 1");
    assert_eq!(printed(body, "1 -0.75 0"), "1 -0.75 0.25 -0.75");
    assert_eq!(printed(body, "5 1 3"), "5 1");
}

#[test]
fn the_count_of_1953_has_a_line_for_each_word() {
    let arguments: String = (2..=6).map(|n| format!("{n}RG000 00000{}\n", n - 1)).collect();
    let body = format!(
        "YTO000 006000\nMV0006 001000\nALL012 F000Ti\n1RG000 003000\n{arguments}\
         1CN000 000001\n2CN000 000004\n1RS000 000006\n2RS000 000007"
    );
    assert_eq!(printed(&body, "9 2 6 0"), "9 0 0 2 2 4");
}

#[test]
fn moves() {
    let show = "YTO000 002000\nYTO004 006000";
    assert_eq!(printed(&format!("MV0002 003000\n{show}"), "1 2 3 4"), "2 3 4 4");
    assert_eq!(printed(&format!("GMM000 000001\n000180 030184\n{show}"), "1 2 3 40"), "1 2 1 20");
    let by_way_of_low_store = "GMM000 000001\n000180 040010\nGMM000 000001\n000010 040184";
    assert_eq!(printed(&format!("{by_way_of_low_store}\n{show}"), "1 2"), "1 2 1 2");
}

#[test]
fn each_input_takes_the_next_block() {
    let block: String = (1..=32).map(|n| format!("{n} ")).collect();
    let again = "GMI000 000002\nITEM01 WS.002\nSERVO2 BLOCKA\nYTO000 002000\nYTO004 006000";
    assert_eq!(printed(again, &block), "1 31 32 0");
    assert!(matches!(outcome(again, "1 2").1, Stop::OutOfInput(_)));
    assert_eq!(printed(&again.replace("SERVO2", "SERVO3"), "1 SERVO 3 7 8"), "1 7 8 0");
}

#[test]
fn too_few_numbers_are_not_taken_for_zeros() {
    let sum = translate("a2", &program("AA0002 006006\nAA0004 006006\nYTO000 006000", "5 <input>"));
    let error = sum.load(&values("1")).err().unwrap();
    assert_eq!(error.message, "the program takes 2 numbers, and was given 1");
    assert!(sum.load(&values("1 2")).is_ok());
    let from_zero = translate("a2", &program("YTO000 002000\nMV0000 001002", "<input>"));
    assert!(from_zero.load(&values("1")).is_ok());
}

#[test]
fn own_code_has_its_slots_filled() {
    let absolute = "OWN CODE 003\nK00000 K00000\nF00912 E001RG\n000000 Q001CN\n\
        1RG000 001000\n1CN000 000003\n\
        OWNΔCO DEΔ002\nB00914 S001RG\nC001RS 000000\n1RG000 002000\n1RS000 000000\n\
        YTO000 000000";
    assert_eq!(printed(absolute, "-2.5"), "2.5 2.5");
    assert_eq!(printed(absolute, "7"), "7 7");
    let listing = translate("a2", &program(absolute, "1"));
    assert_eq!(listing.entry_at(242).unwrap().word, "F00912E00180");
    assert_eq!(listing.entry_at(243).unwrap().word, "000000Q00246");
}

#[test]
fn own_code_can_type_and_can_overflow() {
    assert_eq!(
        printed("OWN CODE 001\n500180 000000\nYTO002 002000", "ABCDEFGHIJKL 1"),
        "ABCDEFGHIJKL 1 1"
    );
    let stop = outcome("OWN CODE 001\nB00180 A00180", "6").1;
    assert!(matches!(stop, Stop::Fault(text) if text.contains("word 000")));
}

#[test]
fn only_the_four_operations_are_not_copied_again() {
    let orders = |body: &str| {
        let program = translate("a2", &program(body, "1"));
        program.listing().iter().filter(|entry| entry.role == Role::Order).count()
    };
    let growth = |call: &str| orders(&call.repeat(2)) - orders(call);
    assert_eq!((growth("AD0000 002004\n"), growth("APN000 002004\n")), (4, 13));
}

#[test]
fn a_long_program_runs_in_segments() {
    let sums = "AA0006 002006\n".repeat(400);
    let body = format!("{sums}AAL000 002004\n1CN000 000001\n2CN000 000402\nYTO000 006000");
    assert_eq!(printed(&body, "0 1 3"), "3 1200");
}

#[test]
fn a_stop_in_the_library_is_laid_at_its_call() {
    let text = program("YTO000 002000\nAD0000 002004", "1 0");
    let (machine, _) = run("a2", &text, &values(""));
    let span = translate("a2", &text).entry_at(machine.location()).unwrap().span.unwrap();
    assert_eq!((&text[span.start..span.end], items(&*machine).len()), ("AD0000 002004", 2));
}

#[test]
fn spellings() {
    assert_eq!(printed("amO 000 000 002\nyt0000002000", "3"), "3 9");
}
