//! Every shipped program of every language, saved in other ways.

use tpk_emulators::Stop;
use tpk_languages::{About, Input, Source};
use tpk_tests::{language, numbers, translate};
use unicode_normalization::UnicodeNormalization;

use crate::saved::{CHANGES, CLASSIC, Change, assert_none, languages, outcome};

/// The notations in which `A` and `a` are different things.
const TWO_CASES: [&str; 10] = [
    "turing",
    "flow-diagrams",
    "curry",
    "burks",
    "rutishauser",
    "bohm",
    "laning-zierler",
    "bauer-samelson",
    "algol60",
    "dijkstra",
];

/// The notations in which a sign's column gives its meaning, so that only whole tab stops can be tabs.
const IN_COLUMNS: [&str; 4] = ["plankalkul", "pact1", "fortran1", "mac"];

/// A program whose strings must keep their length and their case, since it compares them.
const LITERAL: (&str, &str) = ("pascal", "words");

#[test]
fn editors_and_pasting_change_no_program() {
    assert_none(&languages().flat_map(|about| failures(about, &CHANGES)).collect::<Vec<_>>());
}

#[test]
fn accents_may_be_decomposed() {
    let changes: [(&str, Change); 1] = [("decomposed accents", |text| text.nfd().collect())];
    assert_none(&languages().flat_map(|about| failures(about, &changes)).collect::<Vec<_>>());
}

#[test]
fn blank_lines_may_stand_before_a_program() {
    let changes: [(&str, Change); 1] = [("blank lines first", |text| format!("\n \n{text}"))];
    assert_none(&languages().flat_map(|about| failures(about, &changes)).collect::<Vec<_>>());
}

#[test]
fn a_tab_may_stand_for_any_run_of_blanks() {
    let changes: [(&str, Change); 1] = [("a tab for each run of blanks", |text| {
        let pieces: Vec<&str> = text.split("  ").filter(|piece| !piece.is_empty()).collect();
        format!("{}{}", if text.starts_with("  ") { "\t" } else { "" }, pieces.join("\t"))
    })];
    let free = languages().filter(|about| !IN_COLUMNS.contains(&about.id));
    let failures: Vec<String> = free.flat_map(|about| failures(about, &changes)).collect();
    assert!(
        failures.is_empty(),
        "{}\nIf its columns have meaning, add it to IN_COLUMNS.",
        failures.join("\n")
    );
}

#[test]
fn a_language_with_one_letter_case_takes_either() {
    // Greek letters are signs, and have no other case.
    fn recase(text: &str, case: fn(&str) -> String) -> String {
        let one = |letter: char| match ('Α'..='ω').contains(&letter) {
            true => letter.to_string(),
            false => case(&letter.to_string()),
        };
        text.chars().map(one).collect()
    }
    let changes: [(&str, Change); 2] = [
        ("small letters", |text| recase(text, str::to_lowercase)),
        ("capitals", |text| recase(text, str::to_uppercase)),
    ];
    let single = languages().filter(|about| !TWO_CASES.contains(&about.id));
    let failures: Vec<String> = single.flat_map(|about| failures(about, &changes)).collect();
    assert!(
        failures.is_empty(),
        "{}\nIf its case has meaning, add it to TWO_CASES.",
        failures.join("\n")
    );
}

/// A line for each change that some program of the language does not survive.
fn failures(about: &'static About, changes: &[(&str, Change)]) -> Vec<String> {
    let tpk = about.tpk.map(|text| {
        let domain = translate(about.id, text).reads().expect("a TPK reads");
        ("tpk", text, Input::values(numbers(CLASSIC).iter().map(|one| domain.admit(one)).collect()))
    });
    let examples = about
        .examples
        .iter()
        .filter(|one| (about.id, one.name) != LITERAL)
        .map(|one| (one.name, one.source, Input::medium(one.input)));
    let programs: Vec<_> = tpk.into_iter().chain(examples).collect();
    let clean: Vec<_> =
        programs.iter().map(|(_, text, input)| result(about, text, input)).collect();
    let failure = |&(change, apply): &(&str, Change)| {
        programs.iter().zip(&clean).find_map(|((name, text, input), clean)| {
            let changed = apply(text);
            let trouble = match (changed != *text).then(|| result(about, &changed, input))? {
                same if same == *clean => return None,
                Ok(_) => "it runs differently".to_owned(),
                Err(trouble) => trouble,
            };
            Some(format!("{} {name}, with {change}: {trouble}", about.id))
        })
    };
    changes.iter().filter_map(failure).collect()
}

/// The words on the page, and whether it halted. A string that is printed keeps its own blanks and case.
fn result(about: &About, text: &str, input: &Input) -> Result<(Vec<String>, bool), String> {
    let source = Source::new(text);
    let remark = |all: &[tpk_languages::Diagnostic]| {
        format!("line {}: {}", source.position(all[0].span.start).line, all[0].message)
    };
    let program = language(about.id).translate(&source).map_err(|refusal| remark(&refusal))?;
    if !program.warnings().is_empty() {
        return Err(remark(program.warnings()));
    }
    let (page, stop) = outcome(&program, input)?;
    Ok((page.split_whitespace().map(str::to_lowercase).collect(), matches!(stop, Stop::Halted(_))))
}
