//! Programs whose output was measured on the 1957 compiler and its packages, running on SIMH.

use tpk_languages::Input;
use tpk_tests::{path, printed, read, translate};

/// Each case's name, program, data and output.
fn cases() -> Vec<(String, String, Input, String)> {
    let files = std::fs::read_dir(path("cases/it")).unwrap().map(|entry| entry.unwrap().path());
    let programs = files.filter(|file| file.extension().is_some_and(|end| end == "it"));
    let cases = programs.map(|file| {
        let name = file.file_stem().unwrap().to_string_lossy().into_owned();
        let [program, data, output] =
            ["it", "in", "out"].map(|end| read(&format!("cases/it/{name}.{end}")));
        (name, program, Input::medium(data), output)
    });
    let cases: Vec<_> = cases.collect();
    assert!(cases.len() >= 12);
    cases
}

fn typeset(punched: &str) -> String {
    let mut text = String::new();
    let mut is_open = false;
    for (number, card) in punched.lines().map(|line| line.split_at(4)) {
        let statement = card.trim_end_matches('F');
        let signs = statement.chars().map(|letter| {
            let signs = "ZUVWSMXDPLRKJQ".chars().zip("←=>≥+−×/*(),.\"".chars());
            signs
                .into_iter()
                .find(|&(punched, _)| punched == letter)
                .map_or(letter, |(_, sign)| sign)
        });
        let statement =
            if card.contains("READ") { statement.into() } else { String::from_iter(signs) };
        text += &if is_open { format!("{statement}\n") } else { format!("{number}:{statement}\n") };
        is_open = !card.ends_with('F');
    }
    text
}

#[test]
fn every_case_types_the_same_digits_in_both_spellings() {
    for (name, program, data, output) in cases() {
        assert_eq!(printed("it", &program, &data), output, "{name}");
        assert_eq!(printed("it", &typeset(&program), &data), output, "{name}, typeset");
    }
}

#[test]
fn the_cards_that_a_program_is_punched_on_run_as_it_does() {
    for (name, program, data, output) in cases() {
        let tpk_emulators::Medium::Cards(cards) =
            translate("it", &typeset(&program)).medium().clone()
        else {
            panic!("{name} is not on cards");
        };
        assert_eq!(printed("it", &cards.join("\n"), &data), output, "{name}");
    }
}
