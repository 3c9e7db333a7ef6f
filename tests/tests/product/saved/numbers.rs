//! Lists of numbers as people type them, and as spreadsheets save them.

use proptest::prelude::*;
use tpk_emulators::Decimal;
use tpk_languages::{InputError, Limits, Sheet, Wanted, read_numbers};

use crate::saved::{CHANGES, CLASSIC};

/// A list of numbers in each form, with the form's name.
pub(crate) fn sheets(list: &str) -> Vec<(&'static str, String)> {
    let points: Vec<String> = list.split(' ').map(str::to_owned).collect();
    let each = |write: &dyn Fn(usize, &str) -> String| -> Vec<String> {
        points.iter().enumerate().map(|(place, number)| write(place, number)).collect()
    };
    let commas = each(&|_, number| number.replace('.', ","));
    let names = each(&|place, _| format!("a{place}"));
    let quoted = each(&|place, number| match number.contains('.') {
        true => format!("\"{}\"", commas[place]),
        false => number.to_owned(),
    });
    let signed = each(&|_, number| {
        format!("+{number}").replace("+-", "−").replace("+0.", "+.").replace("−0.", "−.")
    });
    let lines = |cells: &[String]| cells.join("\r\n") + "\r\n";
    vec![
        ("blanks", points.join("  ")),
        ("commas", points.join(",")),
        ("commas and blanks", points.join(", ")),
        ("semicolons", points.join(";")),
        ("tabs", points.join("\t")),
        ("a column", lines(&points)),
        ("signs and bare points", signed.join(" ")),
        ("exponents", each(&|_, number| format!("{number}E+00")).join(" ")),
        ("brackets", format!("[{}]", points.join(", "))),
        ("a column with a header", format!("Value\r\n{}", lines(&points))),
        ("a column with a title", format!("Inputs for TPK, week 3\r\n\r\na\r\n{}", lines(&points))),
        (
            "a column with empty neighbours",
            lines(&each(&|_, number| format!(",{number},,"))) + ",,,\r\n",
        ),
        ("a row with a header", format!("{}\r\n{}\r\n", names.join(","), points.join(","))),
        ("a row with a label", format!("a(i),{}\r\n", points.join(","))),
        ("a column with labels", lines(&each(&|place, number| format!("a{place},{number}")))),
        (
            "a numbered column",
            format!("i,a\r\n{}", lines(&each(&|i, number| format!("{i},{number}")))),
        ),
        (
            "a column with units and remarks",
            format!(
                "a;Remarks\r\n[m];-\r\n{}",
                lines(&each(&|_, number| format!("{number};seen twice")))
            ),
        ),
        (
            "a row with a remark",
            format!("{},Remarks\r\n{},checked\r\n", names.join(","), points.join(",")),
        ),
        ("quoted cells", each(&|_, number| format!("\"{number}\"")).join(",")),
        ("a comment", format!("# saved by numpy\n{}", lines(&points))),
        ("decimal commas and semicolons", commas.join(";")),
        ("decimal commas and tabs", commas.join("\t")),
        ("decimal commas and blanks", commas.join(" ")),
        ("decimal commas in a column", lines(&commas)),
        ("decimal commas under a header", format!("Größe\r\n{}", lines(&commas))),
        ("decimal commas in quotes", quoted.join(",")),
        ("a line sep=", format!("sep=;\r\n{}\r\n{}\r\n", names.join(";"), commas.join(";"))),
    ]
}

fn wanted(text: &str, wanted: Wanted<'_>) -> String {
    match Sheet::read(text, wanted, &Limits::default()) {
        Ok(sheet) => sheet.numbers.iter().map(Decimal::to_string).collect::<Vec<_>>().join(" "),
        Err(error) => InputError::from(error).to_string(),
    }
}

fn read(text: &str) -> String {
    wanted(text, Wanted::default())
}

#[test]
fn every_form_gives_the_same_numbers_however_it_is_saved() {
    for (form, sheet) in sheets(CLASSIC) {
        assert_eq!(read(&sheet), CLASSIC, "{form}");
        for (change, apply) in CHANGES {
            assert_eq!(read(&apply(&sheet.replace('\r', ""))), CLASSIC, "{form}, with {change}");
        }
    }
}

#[test]
fn the_text_shows_what_its_commas_mean() {
    for (text, numbers) in [
        ("1,2,3", "1 2 3"),
        ("1.5,2", "1.5 2"),
        ("1,-2", "1 -2"),
        ("100,200,300", "100 200 300"),
        ("1,2,3\n4,5,6", "1 2 3 4 5 6"),
        ("1,2;3,4", "1.2 3.4"),
        ("1,2,3;4,5", "1 2 3 4 5"),
        ("1,5, 2,5, 3", "1.5 2.5 3"),
        ("0,05", "0.05"),
        ("1,5E-3;2", "0.0015 2"),
        ("Length\n1,5\n2,5", "1.5 2.5"),
        ("x,y\n1,5", "1 5"),
        ("sep=,\n1,5\n2,5", "1 5 2 5"),
        ("1.234,5;2.000;3", "1234.5 2000 3"),
        ("\"1,234.5\",2", "1234.5 2"),
        ("1,234.5\t2", "1234.5 2"),
        ("1\u{202f}234,5;2", "1234.5 2"),
        ("1’234.5 2", "1234.5 2"),
        ("\"1 234,5\",2", "1234.5 2"),
        ("1\u{a0}234\u{a0}5", "1 234 5"),
        ("200\u{a0}100", "200 100"),
        ("7\n1\u{a0}234", "7 1234"),
        ("3\n100 200", "3 100 200"),
        ("15e-1\t-2 3. // a note", "1.5 -2 3"),
    ] {
        assert_eq!(read(text), numbers, "{text:?}");
    }
}

#[test]
fn what_could_be_read_in_two_ways_is_refused_with_its_place() {
    for (text, message) in [
        ("1,5 2", "item 1: `1,5` may be one number or several"),
        ("1,5\n2,5", "line 1, item 1: `1,5` may be one number or several"),
        ("2\n1,5\n2,5", "line 2, item 2: `1,5` may be one number or several"),
        ("2.5 1,234.5", "item 2: `1,234.5` may be one number or several"),
        ("1,5; 2.5", "item 1: `1,5` has a decimal comma, but other numbers here have a point"),
        (
            "Price\n1,500\n2,250",
            "line 2, item 1: `1,500` may have a decimal comma, or one for thousands",
        ),
        ("1 234,5;2", "item 1: `1 234,5` may be one number or several"),
        ("12\u{a0}345,5", "item 2: `345,5` may be one number or several"),
        ("x,y\n7,1.5\n3,2.5", "the table has several columns of numbers, `x`, `y`"),
        ("a,b,c\n,1.5,2", "line 2: the column `a` is empty"),
        ("i,a\n0,1.5\n1,\n2,7", "line 3: the column `a` is empty"),
        ("i,a\n0,\n1,", "the table has no numbers but for `i`, which counts its rows"),
        ("1,,2,3", "item 2: `2` follows two separators with no number between"),
        ("1;;2", "item 2: `2` follows two separators with no number between"),
    ] {
        assert!(read(text).contains(message), "{text:?}: {}", read(text));
    }
}

#[test]
fn a_spoilt_number_is_not_taken_for_a_heading() {
    for (text, message) in [
        ("1 2 three", "item 3: `three`"),
        ("about 1.5,2,3", "item 1: `about`"),
        ("5 red apples\n3 green pears", "line 1, item 2: `red`"),
        ("one 2 3", "item 1: `one`"),
        ("1\n2 x", "line 2, item 3: `x`"),
        ("l.5\n2", "line 1, item 1: `l.5`"),
        ("1.5x\n2", "line 1, item 1: `1.5x`"),
        ("x 1.5\n2", "line 1, item 1: `x`"),
        ("x 1 2\n3 4", "line 1, item 1: `x`"),
        ("NaN\n2", "line 1, item 1: `NaN`"),
        ("a\n#N/A\n2", "line 2, item 1: `#N/A`"),
        ("a\n1\n#DIV/0!\n2", "line 3, item 2: `#DIV/0!`"),
        ("$5\n2", "line 1, item 1: `$5`"),
        ("1\n2\nTotal,3", "line 3, item 3: `Total`"),
        ("50%", "item 1: `50%`"),
    ] {
        assert_eq!(read(text), format!("{message} is not a number"), "{text:?}");
    }
}

#[test]
fn a_title_may_have_numbers_in_it_but_a_row_of_data_is_no_title() {
    for text in [
        "Table 1\n7\n8",
        "11 numbers for TPK\n7\n8",
        "Saved 2024-05-03\nDate:,3.5.2024\n7\n8",
        "Run 2, week 3\nplace;size\nOslo;7\nRome;8",
        "place;size;remark\nOslo;7;seen twice\nRome;8",
        "size;remark\n7;seen twice\n8",
        "first,7\nsecond,8",
    ] {
        assert_eq!(read(text), "7 8", "{text:?}");
    }
}

#[test]
fn whatever_is_passed_over_or_assumed_is_noted() {
    let notes = |text| Sheet::read(text, Wanted::default(), &Limits::default()).unwrap().notes;
    assert_eq!(notes("1.5, 2\n3"), [""; 0]);
    assert_eq!(
        notes("Table 1\n1,5\n2"),
        ["line 1 was taken for a heading: `Table 1`", "its commas were read as decimal commas"]
    );
    assert_eq!(notes("a: 1 2\n3"), ["`a:` was taken for a label"]);
}

#[test]
fn a_known_count_settles_a_doubt() {
    let counted = |text, count| wanted(text, Wanted { count: Some(count), column: None });
    assert_eq!(counted("1,5\n2,5", 2), "1.5 2.5");
    assert_eq!(counted("1,5\n2,5", 4), "1 5 2 5");
    assert!(counted("1,5\n2,5", 3).contains("one number or several"));
    assert_eq!(counted("0 7\n1 8\n2 9", 3), "7 8 9");
    assert_eq!(counted("1,2,3\n7,8,9", 3), "7 8 9");
}

#[test]
fn one_column_of_a_table_can_be_chosen() {
    let table = "Readings\nplace;first try;Second\nNew York;1,5;7\n;2,5;8\nOslo;3;\n";
    let column = |text, name| wanted(text, Wanted { count: None, column: Some(name) });
    assert_eq!(column(table, "first try"), "1.5 2.5 3");
    assert_eq!(column(table, "second"), "7 8");
    assert_eq!(column(table, "3"), "7 8");
    assert_eq!(column("1 2\n3 4", "2"), "2 4");
    assert_eq!(
        column(table, "x"),
        "no column `x` has numbers; the headings are `place`, `first try`, `Second`"
    );
    assert_eq!(column("a,b\n1,\n2,3", "b"), "line 2: the column `b` is empty");
}

proptest! {
    #![proptest_config(tpk_tests::seeded(300))]

    #[test]
    fn any_numbers_in_any_form_are_read_truly_or_refused(
        drawn in proptest::collection::vec((-99_999..99_999i64, 0..4i32), 3..12),
    ) {
        let number = |&(digits, places): &(i64, i32)| Decimal::new(digits < 0, digits.unsigned_abs(), -places);
        let numbers: Vec<Decimal> = drawn.iter().map(number).collect();
        let list = numbers.iter().map(Decimal::positional).collect::<Vec<_>>().join(" ");
        for (form, sheet) in sheets(&list) {
            match read_numbers(&sheet) {
                Ok(read) => prop_assert_eq!(&read, &numbers, "{}", form),
                Err(error) => prop_assert!(form.contains("decimal commas"), "{form}: {error}"),
            }
        }
    }

    #[test]
    fn no_text_of_numbers_causes_a_panic(text in "[-0-9,,.;\"' \t\n#:aeé\u{a0}\\[\\]]{0,24}") {
        for column in [None, Some("2"), Some("a")] {
            let answer = wanted(&text, Wanted { count: Some(2), column });
            prop_assert!(!answer.contains(char::is_control), "{answer:?}");
        }
    }
}
