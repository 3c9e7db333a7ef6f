//! Each verb.

use tpk_emulators::Stop;
use tpk_languages::Input;

use crate::flow_matic::{ID, program, written};

/// The values in a column X that pass a test.
fn passing(test: &str, design: &str, values: &str) -> String {
    let operations = [
        &format!("TEST X (A) AGAINST {test} GO TO OPERATION 2 ; OTHERWISE GO TO OPERATION 4"),
        "TRANSFER A TO B",
        "WRITE-ITEM B",
        "READ-ITEM A ; IF END OF DATA GO TO OPERATION 6",
        "JUMP TO OPERATION 1",
    ];
    let page = written(&program(&operations, design), &format!("X\n{}", values.replace(' ', "\n")));
    page.lines().skip(1).collect::<Vec<_>>().join(" ")
}

#[test]
fn numbers_go_by_value_and_text_by_the_code() {
    assert_eq!(passing("10 ; IF LESS", "", "9.99 10.0 -20 100"), "9.99 -20");
    assert_eq!(passing("10 ; IF UNEQUAL", "", "010 1E1 11"), "1E1 11");
    assert_eq!(passing("10 ; IF GREATER", "DESIGN FILE-A ; FIELD X .", "9 09 100"), "9 100");
    // In the UNIVAC's code, unlike ASCII, # lies between I and J.
    assert_eq!(passing("# ; IF GREATER", "", "A I J 5"), "J");
}

#[test]
fn test_takes_several_constants_and_special_words() {
    let either = "A ; IF EQUAL GO TO OPERATION 2 ; AGAINST \"C\" ; IF EQUAL";
    assert_eq!(passing(either, "", "A B C"), "A C");
    assert_eq!(passing("SPACES ; IF UNEQUAL", "", "A \"\" C"), "A C");
    let design = "DESIGN FILE-A ; FIELD X LENGTH 3 .";
    assert_eq!(passing("PERIODS ; IF EQUAL", design, ". ... A"), "...");
}

#[test]
fn an_ended_file_holds_the_sentinel_until_it_is_rewound() {
    let operations = [
        "read item a; if end of data go to operation 3",
        "jump to operation 1",
        "test x(a) against zzzzzzzzzzzz; if equal go to operation 4; otherwise go to operation 7",
        "rewind a",
        "move x (a) to y (b), z (b)",
        "write-item b",
    ];
    let text = program(&operations, "DESIGN FILE-A ; FIELD X LENGTH 2 NUMERIC .");
    assert_eq!(written(&text, "7\n8"), "Y,Z\n7,7\n");
}

#[test]
fn execute_nests_and_comes_back_only_once() {
    let operations =
        ["TRANSFER A TO B", "EXECUTE OPERATION 3", "EXECUTE OPERATION 4", "WRITE-ITEM B"];
    assert_eq!(written(&program(&operations, ""), "X\n1"), "X\n1\n1\n1\n");
}

#[test]
fn set_changes_a_jump() {
    let operations = [
        "TRANSFER A TO B",
        "WRITE-ITEM B",
        "JUMP TO OPERATION 4",
        "SET OPERATION 3 TO GO TO OPERATION 6",
        "JUMP TO OPERATION 2",
    ];
    assert_eq!(written(&program(&operations, ""), "X\n1"), "X\n1\n1\n");
}

#[test]
fn transfer_copies_words_between_designs() {
    let designs = "DESIGN FILE-A ; FIELD X ; FIELD DATE ; SUB-ITEM WHEN WORDS 1 THROUGH 1 .
        DESIGN FILE-B ; FIELD YEAR LENGTH 4 ; FIELD DAY WORD 0 POSITION 7 LENGTH 2 NUMERIC .";
    let text = program(&["TRANSFER WHEN (A) TO B", "WRITE-ITEM B"], designs);
    assert_eq!(written(&text, "Q,19580304"), "YEAR,DAY\n1958,4\n");
}

#[test]
fn misuse_stops_the_run() {
    let stop = |operations: &[&str], design| {
        tpk_tests::run(ID, &program(operations, design), &Input::medium("X\n123")).1
    };
    let narrow = stop(&["MOVE X (A) TO X (B)"], "DESIGN FILE-B ; FIELD X LENGTH 2 NUMERIC .");
    assert_eq!(narrow, Stop::Fault("`123` does not fit X, whose length is 2".into()));
    let closed = stop(&["TRANSFER A TO B", "CLOSE-OUT B", "WRITE-ITEM B"], "");
    assert_eq!(closed, Stop::Fault("file B has been closed out".into()));
    assert_eq!(stop(&["READ-ITEM A"], ""), Stop::OutOfInput("file A has no more items".into()));
}

#[test]
fn input_takes_all_its_clauses() {
    let text = "0) INPUT OLD FILE-A SERVOS 3 , 4 ; OUTPUT NEW FILE-B SERVO 5 ; PRESELECTION ;
        HSP B ; T/C A , B ; RERUN ON OUTPUT B. 1) TRANSFER A TO B. 2) WRITE-ITEM B. 3) STOP. (END)";
    assert_eq!(written(text, "X\n1"), "X\n1\n");
}
