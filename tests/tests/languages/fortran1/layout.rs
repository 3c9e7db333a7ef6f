//! Programs typed on cards, and typed with no regard for them.

use tpk_languages::Source;
use tpk_tests::{language, translate};

use crate::fortran1::{ID, page};

fn warnings(program: &str) -> Vec<String> {
    translate(ID, program).warnings().iter().map(|warning| warning.message.clone()).collect()
}

fn numbered(cards: &[&str]) -> String {
    (1..).zip(cards).map(|(n, card)| format!("{card:72}DECK{n:04}\n")).collect()
}

#[test]
fn every_layout_of_a_program_prints_the_same() {
    let cards = [
        "C     C = THE SUM",
        "      C = 0.",
        "      D O 1 0 I = 1,",
        "     1 3",
        "      X = I",
        "  1 0 C = C + X",
        "   200PRINT 30, C",
        "   30 FORMAT(4H SUM,",
        "     CF5.1)",
        "      END",
    ];
    for program in [
        cards.join("\n"),
        cards.join("\r\n").to_lowercase(),
        numbered(&cards),
        "c the sum\nc = 0.\ndo 10 i = 1, 3\nx = i\nc = c + x\n10 continue\ncontinue\nprint 30, c\n\
         30 format(4h sum, f5.1)"
            .to_owned(),
        "COMPUTE THE SUM\n\tC = 0.\n\tDO 10 I = 1,\n\t1 3\n\tX = I\n10\tC = C + X\n\tPRINT 30, C\n\
         30\tFORMAT(4H SUM, F5.1)"
            .to_owned(),
        "     C = 0.\n     DO 10 I = 1, 3\n     X = I\n    10 C = C + X\n     PRINT 30, C\n\
         \x20    30 FORMAT(4H SUM, F5.1)"
            .to_owned(),
    ] {
        assert_eq!(page(&program), " SUM  6.0\n", "{program}");
        assert_eq!(warnings(&program), [""; 0], "{program}");
    }
}

#[test]
fn a_statement_in_column_one_of_a_deck_of_cards_is_a_comment_with_a_warning() {
    let program = "      COUNT = 1.\nCOUNT = 2.\n      PRINT 1, COUNT\n    1 FORMAT(F4.0)";
    assert_eq!(page(program), "  1.\n");
    assert_eq!(warnings(program), ["this line is a comment, because it has C in column 1"]);
}

#[test]
fn a_statement_that_runs_past_column_72_is_read_whole() {
    let program = format!("      K = {}1\n      PRINT 1, K\n    1 FORMAT(I4)", "1+".repeat(33));
    assert_eq!(page(&program), "  34\n");
    assert_eq!(warnings(&program), ["this runs past column 72, where the 704 stopped reading"]);
}

#[test]
fn no_word_is_reserved() {
    let program = "DIMENSION IF(2)\nIF(2) = 3\nREAD1 = 4.\nGOTO5 = READ1\nK = GOTO5\n\
                   PRINT 1, IF(2), K\n1 FORMAT(2I3)";
    assert_eq!(page(program), "  3  4\n");
}

#[test]
fn doubtful_programs_run_with_a_warning() {
    for (program, warning) in [
        ("DO 1 I = 1.5\n1 STOP", "this gives a value to a variable called DO1I"),
        ("TOTAL = 1.\nX = TOTEL", "TOTEL is never given a value, so here it is zero"),
        ("DO 1 I = 1, 3\n1 I = I + 1", "I is the index of the loop that ends at statement 1"),
        ("DIMENSION A(3)\nA(4) = 0.", "this subscript of A runs from 1 to 3"),
    ] {
        assert_eq!(warnings(program), [warning]);
    }
}

#[test]
fn monstrous_programs_are_refused() {
    for text in [
        format!("X = {}1.{}", "(".repeat(5000), ")".repeat(5000)),
        format!("X = 1.{}", "*2.".repeat(5000)),
        format!("1 FORMAT({}HA)", "9".repeat(5000)),
        "X = Y\n".repeat(17_000),
        "é\n     é\n".repeat(100),
    ] {
        assert!(language(ID).translate(&Source::new(&text)).is_err());
    }
}
