//! Data cards as people type them, and tabs.

use tpk_emulators::{ListSign, Remedy};
use tpk_languages::Input;
use tpk_tests::{printed, refusal, run};

use crate::fortran1::{ID, page};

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
        let notes = noted(&input);
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{card}: {notes}");
    }
}

#[test]
fn a_text_on_which_the_cards_would_stop_is_taken_as_a_list() {
    let single = PAIR.replace("2F8.1", "F8.1");
    for (program, cards, numbers, is_noted) in [
        (PAIR, "15\n2.5\n3.5\n", ["15.0", "2.5"], true),
        (PAIR, "Length\n1,5\n2\n3,5\n", ["1.5", "2.0"], true),
        (PAIR, "15, 2.5, 3.5\n", ["15.0", "2.5"], true),
        (&single, "Length\n15\n2.5\n3.5\n", ["15.0", "2.5"], true),
        (&single, "15\n2.5\n3.5\n", ["1500000.0", "2.5"], false),
    ] {
        let input = Input::medium(cards);
        assert_eq!(Vec::from_iter(printed(ID, program, &input).split_whitespace()), numbers);
        assert_eq!(noted(&input).contains("taken as a list"), is_noted, "{cards}");
    }
    let own = format!("{PAIR}\n%data\n1.5\n2.5\n3.5\n");
    assert!(run(ID, &own, &Input::default()).1.to_string().contains("a column of numbers"));
}

#[test]
fn a_card_that_is_punched_wrongly_stops_the_machine() {
    for (cards, is_list) in [("1.5,2.5\n", true), ("1O.5\n2.5\n3.5\n4.5\n", false)] {
        let input = Input::medium(cards);
        assert!(run(ID, PAIR, &input).1.to_string().contains("HPR 4,1"), "{cards}");
        assert!(
            !is_list || input.notes()[0].remedy == Some(Remedy::GiveList(ListSign::Unreadable)),
            "{cards}"
        );
    }
}

#[test]
fn a_tab_goes_to_the_next_eighth_column() {
    assert_eq!(page("\tPRINT 1\n1\tFORMAT(8H A\tB)").trim(), "A     B");
    assert!(refusal(ID, "\tPRINT 1\n1\tFORMAT(4H A\tB)").contains("a tab may be the cause"));
    let numbered =
        format!("      K = 1{}SORT0010\n      PRINT 1, K\n    1 FORMAT(I4)", "\t".repeat(8));
    assert_eq!(page(&numbered).trim(), "1");
}

fn noted(input: &Input) -> String {
    input.notes().into_iter().map(|note| note.text).collect()
}
