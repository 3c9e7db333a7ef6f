//! Designs, and files as CSV.

use proptest::collection::btree_set;
use proptest::prelude::*;
use tpk_languages::Input;

use crate::flow_matic::{ID, program, written};

fn copy(rest: &str) -> String {
    let read = "READ-ITEM A ; IF END OF DATA GO TO OPERATION 5";
    program(&["TRANSFER A TO B", "WRITE-ITEM B", read, "JUMP TO OPERATION 1"], rest)
}

#[test]
fn a_header_serves_as_a_design() {
    let input = "part no,Note\r\n007,\"more than twelve, by \"\"far\"\"\"\r\n\r\n8,\r\n";
    let expected = "PART-NO,NOTE\n007,\"MORE THAN TWELVE, BY \"\"FAR\"\"\"\n8,\n";
    assert_eq!(written(&copy(""), input), expected);
    assert_eq!(written(&copy(""), "X,Y"), "X,Y\n");
    assert_eq!(written(&copy(""), "%file A\nX,Y\n1,2\n%file NEW\nY"), "Y\n2\n");
}

#[test]
fn the_input_takes_the_place_of_the_programs_own_file() {
    let text = copy("%data\n%file OLD\nX\n1\n");
    assert_eq!(written(&text, ""), "X\n1\n");
    assert_eq!(written(&text, "%file FILE-A\nY\n2"), "Y\n2\n");
}

#[test]
fn fields_lie_in_the_words_of_the_store() {
    let design = "DESIGN FILE-A ; FIELD X LENGTH 4 ; FIELD Y WORD 0 POSITION 7 DECIMALS 2 .";
    let program = tpk_tests::translate(ID, &copy(design));
    let mut machine = program.load(&Input::medium("Y,X\n-1.5,ab")).unwrap();
    machine.run(1);
    let word = machine.word(program.symbols()[0].address).unwrap();
    assert_eq!(machine.model().write_word(word), "ABΔΔΔΔ-00150");
}

#[test]
fn bad_data_are_refused_with_their_line() {
    let design = "DESIGN FILE-A ; KEY X ; FIELD X LENGTH 3 DECIMALS 1 ; FIELD Y ALPHABETIC .";
    let wide = format!("X\n{}", "A".repeat(12_000));
    let cases = [
        ("", "", "the file OLD is not given"),
        ("", "%file ODD\nX", "line 1 of the input: the program has no file `ODD`"),
        ("", "1,2", "expected the name of a field"),
        ("", "X,X\n1,2", "`X` heads two columns"),
        ("", "X,Y\n\n1", "line 3 of the input: the values in this row number 1, not 2"),
        ("", "X\n\"A\nB", "a quotation is not closed"),
        ("", "X\nA_B", "has `_`, which the UNIVAC lacks"),
        ("", &wide, "do not fit in 1000 words"),
        (design, "X,Z", "`Z` is not in the design"),
        (design, "100,A", "does not fit X"),
        (design, "1.25,A", "has more decimals"),
        (design, "A,A", "is no number"),
        (design, "1,A1", "has a digit"),
        (design, "10,A\n9,B", "line 2 of the input: this item is out of order"),
    ];
    for (design, input, expected) in cases {
        let error = tpk_tests::translate(ID, &copy(design)).load(&Input::medium(input)).err();
        let message = error.expect(expected).message;
        assert!(message.contains(expected), "{message}");
    }
}

proptest! {
    #![proptest_config(tpk_tests::seeded(64))]

    #[test]
    fn the_inventory_is_split_as_sets_are(
        stock in btree_set(10..30u32, 0..12),
        prices in btree_set(10..30u32, 0..12),
    ) {
        let rows = |parts: &mut dyn Iterator<Item = &u32>, rest: &str| -> String {
            parts.map(|part| format!("P{part},{}\n", rest.replace('#', &part.to_string()))).collect()
        };
        let input = format!(
            "%file A\n{}%file B\n{}",
            rows(&mut stock.iter(), "NUT,#"),
            rows(&mut prices.iter(), ".#"),
        );
        let expected = format!(
            "%file PRICED\nPART-NO,ARTICLE,ON-HAND,PRICE\n{}\n\
             %file UNPRICED\nPART-NO,ARTICLE,ON-HAND\n{}",
            rows(&mut stock.intersection(&prices), "NUT,#,0.#"),
            rows(&mut stock.difference(&prices), "NUT,#"),
        );
        prop_assert_eq!(written(tpk_tests::language(ID).about().examples[0].source, &input), expected);
    }
}

#[test]
fn semicolons_or_tabs_may_part_the_cells() {
    for table in ["X;Y\n1,5;A", "X\tY\n1,5\tA"] {
        assert_eq!(written(&copy(""), table), "X,Y\n1.5,A\n");
    }
}

#[test]
fn a_message_shortens_long_names() {
    let program = crate::flow_matic::program(&["MOVE X (A) TO X (B)"], "");
    let input = Input::medium(format!("{}\n1", "Y".repeat(5000)));
    let error = tpk_tests::translate(ID, &program).load(&input).err().unwrap();
    assert!(error.message.contains("has no field") && error.message.len() < 200, "{error}");
}
