//! What `--input` or a pipe gives to every language, saved in other ways.

use tpk_emulators::Stop;
use tpk_languages::{Domain, Input};
use tpk_tests::{numbers, translate};

use crate::saved::numbers::sheets;
use crate::saved::{CHANGES, CLASSIC, assert_none, languages, outcome};

#[test]
fn editors_and_pasting_change_no_examples_data() {
    let mut failures = Vec::new();
    for about in languages() {
        for example in about.examples.iter().filter(|example| !example.input.is_empty()) {
            let program = translate(about.id, example.source);
            let words = |text: &str| {
                let (page, stop) = outcome(&program, &Input::medium(text))?;
                let words: Vec<String> = page.split_whitespace().map(str::to_owned).collect();
                Ok::<_, String>((words, matches!(stop, Stop::Halted(_))))
            };
            let data = format!("{}\n", example.input.trim_end_matches('\n'));
            let clean = words(&data);
            for (change, apply) in CHANGES {
                let changed = words(&apply(&data));
                if changed != clean {
                    let trouble = changed.err().unwrap_or("it runs differently".into());
                    failures
                        .push(format!("{} {}, with {change}: {trouble}", about.id, example.name));
                }
            }
        }
    }
    assert_none(&failures);
}

/// Where a plain column of numbers serves as the medium, so does every other form of it. Where it
/// does not, no form may run to a halt with other numbers.
#[test]
fn a_spreadsheet_serves_as_the_medium_or_is_refused() {
    let mut failures = Vec::new();
    for (about, text) in languages().filter_map(|about| Some((about, about.tpk?))) {
        let program = translate(about.id, text);
        let list = match program.reads() {
            Some(Domain::Reals) => CLASSIC,
            _ => "1 5 3 4 2 4 2 2 0 7 10",
        };
        let clean = outcome(&program, &Input::values(numbers(list)));
        let run = |medium: &str| outcome(&program, &Input::medium(medium));
        let is_list = run(&list.replace(' ', "\n")) == clean;
        for (form, sheet) in sheets(list) {
            let trouble = match run(&sheet) {
                same if same == clean => continue,
                Ok((_, Stop::Halted(_))) => "it is misread".to_owned(),
                _ if !is_list => continue,
                Ok((_, stop)) => stop.to_string(),
                Err(trouble) => trouble,
            };
            failures.push(format!("{}, given {form}: {trouble}", about.id));
        }
    }
    assert_none(&failures);
}

#[test]
fn a_pascal_program_that_reads_no_characters_takes_a_spreadsheet() {
    let each = "for i := 1 to 11 do begin read(x); writeln(x) end";
    let by_lines =
        "while not eof do begin while not eoln do begin read(x); writeln(x) end; readln end";
    for body in [each, &format!("{each}; readln"), by_lines] {
        let text = format!("program p(input, output); var i: integer; x: real; begin {body} end.");
        let program = translate("pascal", &text);
        let clean = outcome(&program, &Input::values(numbers(CLASSIC)));
        assert!(matches!(clean, Ok((_, Stop::Halted(_)))));
        let page =
            |outcome: Result<_, _>| outcome.map(|(page, stop): (_, Stop)| (page, stop.to_string()));
        for (form, sheet) in sheets(CLASSIC) {
            assert_eq!(
                page(outcome(&program, &Input::medium(sheet))),
                page(clean.clone()),
                "{form}: {body}"
            );
        }
    }
}
