//! Variables wherever they are placed, and programs larger than the store.

use tpk_emulators::ferranti::MODEL;
use tpk_tests::{translate, values};

use crate::glennie::{ENDING, ID, check, check_fault};

#[test]
fn a_variable_may_lie_at_any_line_outside_page_2() {
    for line in (0..128).chain(192..512) {
        let address = MODEL.write_address(line);
        let double = format!("x@{address} +x +x →x CLOSE WRITE 1");
        let main = "SUBROUTINE 5 →x +x SUBROUTINE 3 SUBROUTINE 1 +x SUBROUTINE 3";
        check(&format!("{double} {main}"), "-3000000", "-3000000 -6000000");
    }
}

#[test]
fn orders_are_laid_round_the_variables_of_their_pages() {
    for line in 0..128 {
        let main = "SUBROUTINE 5 →x LOOP 1n +x SUBROUTINE 3 +x +x →x REPEAT n";
        check(&format!("x@{} {main}", MODEL.write_address(line)), "-7", "-7 -14");
    }
}

#[test]
fn an_array_may_lie_among_the_orders() {
    let fill = "a@// z@VA LOOP 30n SUBROUTINE 5 →an REPEAT n";
    let list: Vec<String> = (1..=31).map(|number| number.to_string()).collect();
    check(&format!("{fill} z→k +ak SUBROUTINE 3"), &list.join(" "), "31");
    // With no LOOP to give its length, it gets all the room that the orders leave.
    check("a@// x@VA e@E: SUBROUTINE 5 →x x→k +e →ak +ak SUBROUTINE 3", "90", "1");
}

#[test]
fn each_routine_has_its_own_constants_and_working_lines() {
    let first = "c@VA t@MA INTEGERS +5→c +c +c →t +t CLOSE WRITE 1";
    let main = "c@VA t@MA INTEGERS +7→c +c →t SUBROUTINE 1 SUBROUTINE 3 +c +t SUBROUTINE 3";
    check(&format!("{first} {main}"), "", "10 14");
    check("c@VA INTEGERS +5→c +c CLOSE WRITE 1 SUBROUTINE 1 →c +c SUBROUTINE 3", "", "5");
    check("c@VA +c CLOSE WRITE 1 INTEGERS +6→c SUBROUTINE 1 SUBROUTINE 3", "", "6");
}

#[test]
fn a_routine_keeps_its_variables_from_call_to_call() {
    let count = "t@VE e@E: +t +e →t +t CLOSE WRITE 1";
    check(&format!("{count} LOOP 2n SUBROUTINE 1 SUBROUTINE 3 REPEAT n"), "", "1 2 3");
}

#[test]
fn twenty_full_routines_nest() {
    let body = "+s +e →s ".repeat(41);
    let routine = |number| format!("{body} SUBROUTINE {} CLOSE WRITE {number}\n", number - 1);
    let routines: String = (11..=30).map(routine).collect();
    let program = format!("s@/C e@E: CLOSE WRITE 10 {routines} SUBROUTINE 30 +s SUBROUTINE 4");
    check(&program, "", "820");
}

#[test]
fn an_index_that_strays_stops_the_run() {
    let store = |array| format!("a@{array} x@/C SUBROUTINE 5 →x x→n +x →an");
    check_fault(
        &store("/½"),
        "256",
        "with n = 256, `an` is line 512, and the store runs from 0 to 511",
    );
    check_fault(
        &store("/½"),
        "-64",
        "with n = -64, `an` would overwrite the program itself, at line /I",
    );
    check_fault(
        &store("/@"),
        "-60",
        "with n = -60, `an` would overwrite the program itself, at line :/",
    );
}

#[test]
fn symbols_and_locations_follow_the_routines_onto_the_drum() {
    let text = format!("i@VE a@/½ LOOP 1n SUBROUTINE 5 →i +i →an REPEAT n {ENDING}");
    let program = translate(ID, &text);
    let mut machine = program.load(&values("8 9")).unwrap();
    while machine.console().stop.is_none() {
        assert!(program.entry_at(machine.location()).is_some());
        machine.run(1);
    }
    let symbols = program.symbols().iter().map(|symbol| {
        format!(
            "{} {} {}",
            symbol.name,
            MODEL.write_address(symbol.address),
            machine.word(symbol.address).unwrap()
        )
    });
    assert_eq!(symbols.collect::<Vec<_>>(), ["a[0] /½ 9", "a[1] @½ 8", "i 31.VE 9"]);
}
