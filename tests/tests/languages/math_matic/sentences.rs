//! Control, arrays, input and output.

use std::collections::BTreeSet;

use tpk_emulators::Stop;
use tpk_tests::{run, translate, values};

use crate::math_matic::{outcome, printed, program};

#[test]
fn relations() {
    let cases =
        [(">", "001"), ("<", "100"), ("=", "010"), ("≥", "011"), ("<=", "110"), ("≠", "101")];
    for (relation, expected) in cases {
        let text = format!(
            "TYPE-IN X; Y = 1; IF X + 1 {relation} 3 JUMP TO SENTENCE 5; Y = 0; PRINT-OUT Y"
        );
        assert_eq!(["1", "2", "3"].map(|x| printed(&text, x)).concat(), expected, "{relation}");
    }
    let both =
        "TYPE-IN X; IF X < 0, JUMP TO SENTENCE 5, IF X = 0 JUMP TO SENTENCE 4; X = 7; PRINT-OUT X";
    assert_eq!(["-1", "0", "1"].map(|x| printed(both, x)), ["", "0", "7"]);
}

#[test]
fn vary_runs_to_its_end_and_no_further() {
    let values = |range| printed(&format!("N = 2; VARY X {range} SENTENCE 3; PRINT-OUT X"), "");
    assert_eq!(values("1 (0.1) 1.3"), "1 1.1 1.2 1.3");
    assert_eq!(values("1(2)6"), "1 3 5");
    assert_eq!(values("1(-1)-1"), "1 0 -1");
    assert_eq!(values("N(N)3*N"), "2 4 6");
    assert_eq!(values("N+1 (-N) -N"), "3 1 -1");
    assert_eq!(values("N(1)1"), "");
}

#[test]
fn loops_may_share_their_last_sentence() {
    let text = "VARY I 1(1)3 SENTENCES 2 THRU 3; VARY J I+1(1)3 SENTENCE 3 THRU 3; PRINT-OUT I, J";
    assert_eq!(printed(text, ""), "1 2 1 3 2 3");
}

#[test]
fn executed_sentences_return_only_when_they_were_called() {
    assert_eq!(
        printed(
            "X = X + 1; EXECUTE SENTENCE 1; EXECUTE SENTENCE 5; PRINT-OUT X; X = X*10; PRINT-OUT X",
            ""
        ),
        "20 200"
    );
    let nested = "X = X + 1; EXECUTE SENTENCE 1; EXECUTE SENTENCE 1 THRU 2; PRINT-OUT X";
    assert_eq!(printed(nested, ""), "4");
    let whole_loop = "VARY I 1(1)2 SENTENCE 2; PRINT-OUT I; EXECUTE SENTENCE 1; EXECUTE SENTENCE 2";
    assert_eq!(printed(whole_loop, ""), "1 2 1 2 3");
}

#[test]
fn arrays() {
    let matrix =
        "READ-ITEM M(2,3); VARY J 1(1)3 SENTENCE 3 THRU 4; T(J) = M(1,J)*M(2,4-J); PRINT-OUT T(J)";
    assert_eq!(printed(matrix, "1 2 3 4 5 6"), "6 10 12");
    assert_eq!(
        printed("READ-ITEM A(3); I = 1; A(A(I)) = A(A(A(I))); PRINT-OUT A(1), A(2)", "2 3 9"),
        "2 9"
    );
    assert_eq!(printed("VARY I 1(1)2 SENTENCE 2; READ A(I); PRINT-OUT A(2), A(1)", "5 6"), "6 5");
    assert_eq!(printed("VARY I 1(1)200 SENTENCE 2; A(I) = I; PRINT-OUT A(200)", ""), "200");
    for subscript in ["0", "4", "1.5", "-1", "1000", "0.001"] {
        let stop =
            outcome(&program("READ-ITEM A(3); TYPE-IN I; X = A(I)"), &format!("1 2 3 {subscript}"))
                .1;
        assert_eq!(
            stop,
            Stop::Fault(format!("the subscript {subscript} is not a whole number from 1 to 3"))
        );
    }
}

#[test]
fn tapes_have_sentinels_and_can_be_read_again() {
    let twice = "TYPE-IN N; READ A B SERVO 4 STORAGE A IF SENTINEL JUMP TO SENTENCE 5; \
        WRITE EDIT N A B SERVO 6; JUMP TO SENTENCE 2; CLOSE-INPUT AND REWIND SENTENCE 2; \
        READ C SERVO4; PRINT-OUT C; CLOSE-OUTPUT SENTENCE 3";
    assert_eq!(printed(twice, "9 1 2 3 4"), "9 1 2 9 3 4 1");
    let short = outcome(&program(twice), "9 1").1;
    assert_eq!(short, Stop::OutOfInput("the program asks for number 3, and was given 2".into()));
    let own_reels = program("READ A SERVO 4; READ B SERVO 5; TYPE-IN C; PRINT-OUT A, B, C");
    assert_eq!(outcome(&format!("{own_reels}%data\n7 SERVO 5 <input> SERVO 4 1"), "2").0, "1 2 7");
}

#[test]
fn layout_and_case_are_free() {
    let text =
        "(01) x = 2. (2a) y = x *\n(3) + 1.\n(3) jump to sentence 4 . (4) print-out x y. (5) stop.";
    assert_eq!(outcome(text, "").0, "2 7");
}

#[test]
fn a_line_has_four_columns() {
    let (machine, _) = run("math-matic", &program("X = -1; PRINT-OUT X, X, X, X, X"), &values(""));
    let lengths: Vec<usize> = machine.console().page.lines().map(str::len).collect();
    assert_eq!(lengths, [73, 13, 0]);
}

/// Every routine of the library is wanted at once, and the arrays leave one block for the program.
#[test]
fn a_large_program_runs_in_segments() {
    let sums = "S = S + A(I)*B(I) - C(I)² + 1;".repeat(40);
    let functions = "SIN COS TAN ARCTAN SINH COSH TANH EXP LOG LOG10 SQR".replace(' ', " 1 + ");
    let text = format!(
        "CONTAIN A(110), B(110), C(110); VARY I 108(1)110 SENTENCE 3 THRU 44; \
         EXECUTE SENTENCE 51 THRU 53; {sums} IGNORE; Y = {functions} 1 + 3 ROOT 2; \
         READ X SERVO 4 IF SENTINEL JUMP TO SENTENCE 47; CLOSE-INPUT SENTENCE 46; \
         WRITE EDIT S S SERVO 6; PRINT-OUT S, I; STOP; A(I) = I; B(I) = I + 1; C(I) = I"
    );
    assert_eq!(printed(&text, ""), "13200 13200 13200 111");
    for text in [
        text.clone(),
        text.replace("110)", "1)").replace("108(1)110", "1(1)1").replace("+ 1;", "+ A(I)³;"),
    ] {
        let program = translate("math-matic", &program(&text));
        let addresses: BTreeSet<usize> =
            program.listing().iter().map(|entry| entry.address).collect();
        assert_eq!(addresses.len(), program.listing().len());
        assert!(
            addresses.contains(&960)
                && !addresses.contains(&1000)
                && addresses.last() > Some(&2000)
        );
    }
}

/// Where it keeps to A-2's own calls, the pseudo-code on show is a program that A-2 will run.
#[test]
fn the_pseudo_code_is_that_of_a2() {
    let text = program("VARY X 1(1)3 SENTENCE 2 THRU 3; Y = SQR X + X³/7; PRINT-OUT X, Y");
    let medium = translate("math-matic", &text).medium().to_string();
    let (code, directory) = medium.split_once("Working storage").unwrap();
    let mut data = ["0"; 30];
    for (address, value) in directory.lines().filter_map(|line| line.trim().split_once("  ")) {
        if value.parse::<f64>().is_ok() {
            data[address.parse::<usize>().unwrap() / 2] = value;
        }
    }
    let calls: Vec<&str> = code.lines().filter(|line| line.starts_with(' ')).collect();
    // Operation 0 gives way to a jump, so that the constants are read first.
    let (first, rest) =
        (calls[0].replace("0. ", ""), calls[1..].join("\n").replace(" 1CN", "\n1CN"));
    let source = format!(
        "QU0000 000000\n1CN000 000099\n{rest}\n99. GMI000 000002\nITEM01 WS.000\nSERVO2 BLOCKA\n\
         {first}\nQU0000 000000\n1CN000 000001\nEND\n%data\n{}",
        data.join(" ")
    );
    let page = |id, text| tpk_tests::printed(id, text, &values(""));
    assert_eq!(page("a2", &source), page("math-matic", &text));
}
