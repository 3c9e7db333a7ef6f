//! Each kind of formula, with results known from exact arithmetic.

use proptest::prelude::*;
use tpk_emulators::Stop;
use tpk_languages::Input;
use tpk_tests::{printed, refusal, run, seeded, translate, values};

use crate::fortran0::ID;

/// The page of a program whose lines are joined by `;`, with a blank between numbers.
fn page_of(program: &str, input: &str) -> String {
    let page = printed(ID, &program.replace(';', "\n"), &values(input));
    page.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn page(program: &str) -> String {
    page_of(program, "")
}

#[test]
fn modes_mix_one_operation_at_a_time() {
    assert_eq!(page("I=7; X=2; PRINT I/2, I/X, I/2*X, I*X/4"), "3 3.5000000 6.0000000 3.5000000");
    assert_eq!(page("K1=-2.75; YY=K1; PRINT K1, YY, 200000"), "-2 -2.0000000 200000.00");
}

#[test]
fn powers_bind_tightest_and_from_the_right() {
    assert_eq!(page("PRINT -2**2+1, 2**3**2, 2.××(-2), 10-3-2, 2×3"), "-3 512 0.25000000 5 6");
}

#[test]
fn functions_take_either_mode() {
    let program = "print sqrt(16), ABS(-3), MOD(17,5), MAX(1,2.5,2), MIN(4,3), LOG(1)+SIN(0)";
    assert!(page(program).starts_with("4.0000000 3 2 2.5000000 3 "));
}

#[test]
fn an_if_goes_one_of_two_ways() {
    for (relation, truths) in [("=", "0 1 0"), (">", "0 0 1"), (">=", "0 1 1"), ("≥", "0 1 1")] {
        let program = format!("DO 3 I=1,3; K=1; IF (I {relation} 2.) 3,2; 2 K=0; 3 PRINT K");
        assert_eq!(page(&program), truths);
    }
}

#[test]
fn a_range_may_lie_anywhere_and_serve_two_dos() {
    assert_eq!(
        page("DO 5,5,2 I=1,2; 2 DO 5,5,3 I=7,11,4; 3 I=0; 5 PRINT I; PRINT 99"),
        "1 2 7 11 0 99"
    );
    assert_eq!(page("DO 5,6 I=1,2; PRINT 0; 5 K=-I; 6 PRINT K; PRINT 99"), "-1 -2 99");
}

#[test]
fn a_jump_to_a_do_is_the_next_pass_from_inside_and_a_fresh_start_from_outside() {
    let program = "K=0; 1 DO 3 I=1,3; IF (I=2) 1,3; 3 PRINT I; K=K+1; IF (K=2) 4,1; 4 STOP";
    assert_eq!(page(program), "1 3 1 3");
    assert_eq!(page("1 DO 3 I=1,3; DO 3 J=1,3; IF (J>I) 1,3; 3 PRINT 10*I+J"), "11 21 22 31 32 33");
}

#[test]
fn subscripts_may_be_subscripted_or_multiplied() {
    let program = "DIMENSION A(2,3), M(2,2); READ A, M; PRINT A(M(1,2), M(2,2)), A(2,1)";
    assert_eq!(page_of(program, "1 2 3 4 5 6 0 0 1 3"), "5.0000000 2.0000000");
    let product = "DIMENSION L(9)\nN=3\nI=2\nJ=-1\nL(N*I+J)=8\nPRINT L(5)";
    assert_eq!(page(product), "8");
    assert_eq!(translate(ID, product).warnings().len(), 1);
    assert_eq!(translate(ID, &format!("{product}\nRELATIVE CONSTANTS N, J")).warnings(), []);
}

#[test]
fn relabel_turns_each_subscript() {
    proptest!(seeded(20), |(turns in proptest::collection::vec(1..=5usize, 1..4))| {
        let relabels: String = turns.iter().map(|turn| format!("RELABEL L({turn});")).collect();
        let mut expected = ["1", "2", "3", "4", "5"];
        turns.iter().for_each(|turn| expected.rotate_left(turn - 1));
        let program = format!("DIMENSION L(5); READ L; {relabels} PRINT L");
        prop_assert_eq!(page_of(&program, "1 2 3 4 5"), expected.join(" "));
    });
    let program = "DIMENSION M(2,3); READ M; K=3; RELABEL M(2,K); M(1,2)=0; PRINT M";
    assert_eq!(page_of(program, "1 2 3 4 5 6"), "6 5 0 1 4 3");
}

#[test]
fn numbers_are_printed_to_eight_digits() {
    let program = "PRINT -12, 999., 0., 1./4096, 2.**30\nPRINT 1./2.**20, 1., 2., 3., 4., 5.";
    let expected = concat!(
        "     -12      999.00000      0.0000000  0.00024414063  1.0737418E+09\n",
        "  9.5367432E-07      1.0000000      2.0000000      3.0000000      4.0000000\n",
        "      5.0000000\n",
    );
    assert_eq!(printed(ID, program, &Input::default()), expected);
}

#[test]
fn data_may_follow_the_program() {
    assert_eq!(page("READ I, X; PRINT I*X\n%data\n3 0.5"), "1.5000000");
    assert!(matches!(run(ID, "READ X, Y", &values("1")).1, Stop::OutOfInput(_)));
}

#[test]
fn what_has_no_result_stops_the_run() {
    for (program, words) in [
        ("DIMENSION A(3)\nI=4\nA(I)=1", "a subscript is 4"),
        ("DIMENSION A(3)\nI=0\nPRINT A(I)", "a subscript is 0"),
        ("N=-2\nDO 1 I=1,N\n1 PRINT I", "by -2"),
        ("X=0\nY=1/X", "divides by zero"),
        ("I=0\nPRINT MOD(3,I)", "divides by zero"),
        ("I=0\n1 IF (1/I>0) 1,1", "divides by zero"),
    ] {
        let (machine, stop) = run(ID, program, &Input::default());
        assert!(matches!(&stop, Stop::Fault(text) if text.contains(words)), "{program}: {stop}");
        assert_eq!(machine.console().page.text(), "");
    }
}

#[test]
fn an_expression_has_at_most_750_characters() {
    assert_eq!(page(&format!("PRINT 10{}", "+1".repeat(374))), "384");
    assert!(refusal(ID, &format!("PRINT 1{}", "+1".repeat(375))).contains("750 characters"));
}
