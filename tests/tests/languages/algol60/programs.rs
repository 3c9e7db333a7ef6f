//! Whole programs, against other implementations and known results.

use tpk_languages::Input;
use tpk_tests::{language, path, printed, read, translate};

use crate::algol60::{ID, words};

fn example(name: &str) -> String {
    let example = language(ID).about().examples.iter().find(|one| one.name == name).unwrap();
    printed(ID, example.source, &Input::medium(example.input))
}

#[test]
fn the_cases_print_what_the_report_requires() {
    for name in "arithmetic arrays forlists gotoproblem manorboy own parameters switches".split(' ')
    {
        let file = |extension| format!("cases/algol60/{name}.{extension}");
        let input = std::fs::read_to_string(path(&file("in"))).unwrap_or_default();
        let text = read(&file("alg"));
        assert_eq!(translate(ID, &text).warnings(), [], "{name}");
        assert_eq!(
            words(&printed(ID, &text, &Input::medium(&input))),
            words(&read(&file("out"))),
            "{name}"
        );
    }
}

#[test]
fn man_or_boy_gives_minus_67() {
    let measured = words(&read("cases/algol60/manorboy.out"));
    let found = words(&example("manorboy"));
    assert!(found.ends_with("10 -67") && measured.starts_with(&found), "{found}");
}

#[test]
fn both_searches_find_the_same_queens() {
    let page = example("queens");
    let boards: Vec<&str> = page.lines().take(92).collect();
    assert!(boards.is_sorted_by(|one, next| one < next) && words(&page).ends_with("92 solutions"));
    for board in &boards {
        let queens: Vec<usize> =
            board.split_whitespace().map(|file| file.parse().unwrap()).collect();
        let is_safe = |row: usize| {
            (0..row).all(|other| ![0, row - other].contains(&queens[row].abs_diff(queens[other])))
        };
        assert!((0..8).all(is_safe), "{board}");
    }
    assert_eq!(example("continuation").lines().collect::<Vec<_>>(), boards[..5]);
}
