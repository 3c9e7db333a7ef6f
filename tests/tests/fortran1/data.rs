//! Data cards as people type them, and tabs.

use tpk_languages::Input;
use tpk_tests::{printed, refusal, run};

use crate::{ID, page};

const PAIR: &str = "READ 1, X, Y\nPRINT 2, X, Y\n1 FORMAT(2F8.1)\n2 FORMAT(2F12.1)";

#[test]
fn a_card_that_misleads_is_read_as_on_the_704_and_noted() {
    for (card, numbers, note) in [
        ("1.5\t2.5\t", ["1.5", "2.5"], ""),
        ("1.5     2", ["1.5", "2000000.0"], "takes the blanks after it for zeros"),
        ("      15     2.5", ["1.5", "2.5"], "takes the FORMAT's decimal places"),
        ("1.0 5", ["1.0", "-0."], "is one number"),
    ] {
        let input = Input::medium(card);
        assert_eq!(Vec::from_iter(printed(ID, PAIR, &input).split_whitespace()), numbers);
        let notes = input.notes().concat();
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{card}: {notes}");
    }
}

#[test]
fn a_column_of_numbers_serves_only_cards_of_one() {
    let column = Input::medium("1.5\n2.5\n3.5\n");
    assert!(run(ID, PAIR, &column).1.to_string().contains("a column of numbers"));
    let single = PAIR.replace("2F8.1", "F8.1");
    assert_eq!(Vec::from_iter(printed(ID, &single, &column).split_whitespace()), ["1.5", "2.5"]);
}

#[test]
fn a_tab_goes_to_the_next_eighth_column() {
    assert_eq!(page("\tPRINT 1\n1\tFORMAT(8H A\tB)").trim(), "A     B");
    assert!(refusal(ID, "\tPRINT 1\n1\tFORMAT(4H A\tB)").contains("a tab may be the cause"));
    let numbered =
        format!("      K = 1{}SORT0010\n      PRINT 1, K\n    1 FORMAT(I4)", "\t".repeat(8));
    assert_eq!(page(&numbered).trim(), "1");
}
