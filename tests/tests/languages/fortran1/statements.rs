//! What the measured programs cannot show: input, stops, items, and our own choices.

use tpk_emulators::Stop;
use tpk_languages::{Domain, Input};
use tpk_tests::{items, printed, run, translate, values};

use crate::fortran1::{ID, page};

fn stop(program: &str, input: &Input) -> String {
    run(ID, program, input).1.to_string()
}

#[test]
fn values_ignore_the_widths_and_scale_of_the_format() {
    let program = "READ 1, I, X, Y\nPRINT 2, I, X, Y\n1 FORMAT(3HABC, I1/2PF2.1, E3.1)\n\
                   2 FORMAT(I7, 2F12.4)";
    let page = printed(ID, program, &values("-12345 1234.5 0.25"));
    assert_eq!(page, " -12345   1234.5000      0.2500\n");
}

#[test]
fn values_that_do_not_fit_are_never_replaced() {
    let (whole, mixed) = ("READ 1, I\n1 FORMAT(I5)", "READ 1, I, X\n1 FORMAT(I5, F5.0)");
    assert_eq!(translate(ID, whole).reads(), Some(Domain::Integers));
    assert_eq!(translate(ID, "STOP").reads(), None);
    for (program, list) in
        [(whole, "1 1.5"), (whole, "1 131072"), (mixed, "1 2e38"), (mixed, "1 1e-40")]
    {
        assert_eq!(translate(ID, program).load(&values(list)).err().unwrap().index, Some(1));
    }
    assert!(stop(mixed, &values("1.5 2")).contains("input 1, 1.5, is not a whole number"));
    assert_eq!(
        stop(mixed, &values("1")),
        "out of input: READ asks for number 2, and only 1 was given"
    );
}

#[test]
fn a_bad_card_stops_the_machine_where_ibms_routine_did() {
    let program = "READ 1, I, X\n1 FORMAT(I5, E8.1)";
    assert_eq!(
        stop(program, &Input::medium("  1A3")),
        "the machine stopped: HPR 4,1: `A` in column 4 of card 1 spoils the number in columns 1 to 5"
    );
    for (card, halt) in
        [("    X", "HPR 1,1"), ("    1   1.E.", "HPR 2,1"), ("    1  1.E1.", "HPR 3,1")]
    {
        assert!(stop(program, &Input::medium(card)).contains(halt), "{card}");
    }
    assert_eq!(
        stop(program, &Input::medium("")),
        "out of input: READ asks for card 1, and none was given"
    );
}

#[test]
fn cards_may_follow_the_program() {
    let program = "READ 1, I\nPRINT 1, I\n1 FORMAT(I3)\n%data\n  7\n";
    assert_eq!(page(program), "  7\n");
    assert_eq!(printed(ID, program, &values("8")), "  8\n");
}

#[test]
fn a_whole_array_passes_first_element_first() {
    let program = "DIMENSION M(2,2)\nREAD 1, M\nPRINT 1, M(2,1), M(1,2), M\n1 FORMAT(6I2)";
    assert_eq!(printed(ID, program, &values("1 2 3 4")), " 2 3 1 2 3 4\n");
    let names: Vec<_> =
        translate(ID, program).symbols().iter().map(|symbol| symbol.name.clone()).collect();
    assert_eq!(names, ["M(2,2)", "M(1,2)", "M(2,1)", "M(1,1)"]);
}

#[test]
fn items_are_what_a_reader_sees() {
    let program = "I = 12345\nX = -1077.55\nY = 0.5\nPRINT 1, I, X, Y, Y\n\
                   1 FORMAT(I5, 3H = , F7.2, 10H TOO LARGE, F3.2, E11.3)";
    let (machine, _) = run(ID, program, &Input::default());
    assert_eq!(machine.console().page.text(), "\n 2345 = 1077.55 TOO LARGE.50  0.500E 00\n");
    assert_eq!(items(&*machine), ["2345", "1077.55", "TOO LARGE", "0.50", "0.500"]);
    let clipped: Vec<bool> = machine.console().page.items().map(|item| item.clipped).collect();
    assert_eq!(clipped, [true, true, false, false, false]);
}

#[test]
fn carriage_control_moves_the_paper() {
    let program = "PRINT 1\n1 FORMAT(4H1TOP/4H0A C/5H+ B D/4H2END)";
    let (machine, _) = run(ID, program, &Input::default());
    assert_eq!(machine.console().page.text(), "\n TOP\n\n ABCD\n END\n");
    assert_eq!(items(&*machine), ["TOP", "A C", "B D", "END"]);
}

#[test]
fn the_operators_tapes_carry_the_cards_and_the_page() {
    let program = "READ INPUT TAPE 2, 1, I\nBACKSPACE 2\nREAD INPUT TAPE 2, 2, J\nREAD 1, K\n\
                   WRITE OUTPUT TAPE 6, 3, I, J, K\nPUNCH 1, K\n1 FORMAT(I2)\n2 FORMAT(I1)\n3 FORMAT(3I3)";
    assert_eq!(printed(ID, program, &Input::medium("12\n34")), " 12  1 34\n punched: 34\n");
    assert_eq!(printed(ID, program, &values("5 6 7")), "  5  6  7\n punched:  7\n");
}

#[test]
fn switches_are_set_by_the_operator_who_also_restarts_after_a_pause() {
    let program = "PAUSE 7\nIF (SENSE SWITCH 3) 1, 2\n1 STOP 1\n2 STOP 77777";
    let with = |switches: &[u8]| Input::default().with_switches(switches.to_vec());
    assert_eq!(stop(program, &with(&[1, 3])), "halted: STOP 1");
    assert_eq!(stop(program, &with(&[2])), "halted: STOP 77777");
    assert!(translate(ID, program).load(&with(&[7])).is_err());
}

#[test]
fn what_the_original_left_undefined_is_a_fault_at_its_statement() {
    for (program, trouble) in [
        ("I = 3\nGO TO (1, 1), I\n1 STOP", "matches none"),
        ("N = 11\nREWIND N", "there is no tape 11"),
        ("N = 0\nREAD DRUM N, 1, X", "there is no drum 0"),
        ("REWIND 1\nREAD TAPE 1, X", "beyond what was written"),
        ("WRITE TAPE 1, I\nREWIND 1\nREAD TAPE 1, I, J", "more words than the record has"),
        ("1 FORMAT(I5)\nWRITE OUTPUT TAPE 1, 1, I\nREWIND 1\nREAD TAPE 1, I", "met a record of"),
        ("1 FORMAT(13I10)\nPRINT 1, (I, I = 1, 13)", "over 120 characters"),
        ("1 FORMAT(I5, (1HA))\nPRINT 1, I, I", "no field for it"),
        ("1 WRITE TAPE 1, I\nGO TO 1", "2400-foot reel"),
    ] {
        let (machine, stop) = run(ID, program, &Input::default());
        assert!(matches!(&stop, Stop::Fault(text) if text.contains(trouble)), "{program}: {stop}");
        assert!(translate(ID, program).entry_at(machine.location()).unwrap().span.is_some());
    }
    assert!(stop("GO TO N, (1)\n1 STOP", &Input::default()).contains("never assigned"));
    let past_the_mark = "END FILE 1\nREWIND 1\nREAD TAPE 1, X";
    assert_eq!(
        stop(past_the_mark, &Input::default()),
        "out of input: READ TAPE met an end of file"
    );
}

#[test]
fn a_clone_is_a_checkpoint_of_the_tapes_and_the_format_too() {
    let example =
        tpk_tests::language(ID).about().examples.iter().find(|one| one.name == "tapes").unwrap();
    let mut machine = translate(ID, example.source).load(&Input::medium(example.input)).unwrap();
    let mut checkpoints = Vec::new();
    while machine.console().stop.is_none() {
        checkpoints.push(machine.clone());
        machine.run(37);
    }
    for mut checkpoint in checkpoints {
        checkpoint.finish(u64::MAX);
        assert_eq!(checkpoint.console(), machine.console());
    }
}
