//! What the end-to-end tests share: running a program, and the checks that every language takes.

pub mod fuzz;
pub mod long;
pub mod probes;
mod suite;

use std::path::{Path, PathBuf};

pub use fuzz::survives_mutation;
use proptest::test_runner::{Config, RngSeed};
pub use suite::{
    example_is_traced, example_runs, object_code, refused_programs, tpk_runs, tracing_is_faithful,
};
use tpk_emulators::{Decimal, Machine, Stop, Value};
use tpk_languages::{Diagnostic, Input, Language, Program, Source};

/// The language with this id.
pub fn language(id: &str) -> &'static dyn Language {
    tpk_languages::find(id).expect("a known language")
}

/// Whether the tests that go through every language should take this one. `TPK_ONLY="it bohm"` narrows them.
pub fn is_chosen(id: &str) -> bool {
    std::env::var("TPK_ONLY").map_or(true, |ids| ids.split([' ', ',']).any(|one| one == id))
}

/// Translates a program that must be accepted.
pub fn translate(id: &str, text: &str) -> Program {
    let source = Source::new(text);
    language(id)
        .translate(&source)
        .unwrap_or_else(|refusal| panic!("refused:\n{}", messages(&source, &refusal)))
}

/// The messages for a program that must be refused.
pub fn refusal(id: &str, text: &str) -> String {
    let source = Source::new(text);
    match language(id).translate(&source) {
        Ok(_) => panic!("accepted:\n{text}"),
        Err(refusal) => messages(&source, &refusal),
    }
}

/// The numbers in a list.
pub fn numbers(list: &str) -> Vec<Decimal> {
    tpk_languages::read_numbers(list).expect("a list of numbers")
}

/// A list of numbers as the input of a run.
pub fn values(list: &str) -> Input {
    Input::values(numbers(list))
}

/// What loading notes of an input that must fit.
pub fn notes(program: &Program, input: &Input) -> String {
    program.load(input).expect("input that fits");
    input.notes().into_iter().map(|note| note.text).collect::<Vec<_>>().join("\n")
}

/// Runs a program to its end, whatever that is.
pub fn run(id: &str, text: &str, input: &Input) -> (Box<dyn Machine>, Stop) {
    let mut machine = translate(id, text).load(input).expect("input that fits");
    let stop = machine.finish(language(id).about().step_limit);
    (machine, stop)
}

/// The page of a program that must halt.
pub fn printed(id: &str, text: &str, input: &Input) -> String {
    let (machine, stop) = run(id, text, input);
    let page = machine.console().page.text();
    assert!(matches!(stop, Stop::Halted(_)), "{stop}\n{page}");
    page
}

/// The items on a machine's page, as text.
pub fn items(machine: &dyn Machine) -> Vec<String> {
    let text = |value| match value {
        Value::Number(number) => number.to_string(),
        Value::Text(text) => text,
    };
    machine.console().page.items().map(|item| text(item.value)).collect()
}

/// A file or folder under `tests/`.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The text of a file under `tests/`.
pub fn read(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap_or_else(|error| panic!("{relative}: {error}"))
}

/// The rows of a tab-separated file in `tests/vectors/`, less its comments and its heading row.
pub fn vectors(name: &str) -> Vec<Vec<String>> {
    let text = read(&format!("vectors/{name}"));
    // A file gives its headings in its last comment, or else in its first row.
    let headed = text.lines().any(|line| line.starts_with('#') && line.contains('\t'));
    let rows = text.lines().filter(|line| !line.starts_with('#')).skip(usize::from(!headed));
    rows.map(|row| row.split('\t').map(str::to_owned).collect()).collect()
}

/// Settings for a property test that is the same on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1977), failure_persistence: None, ..Config::default() }
}

/// Each diagnostic with its line and carets.
pub fn messages(source: &Source, diagnostics: &[Diagnostic]) -> String {
    let message = |diagnostic: &Diagnostic| {
        let start = source.position(diagnostic.span.start);
        let marked = source.text().get(diagnostic.span.start..diagnostic.span.end);
        let marked = marked.expect("a span within the source").lines().next().unwrap_or_default();
        let hint = diagnostic.hint.as_ref().map(|hint| format!("    hint: {hint}\n"));
        let remedy = diagnostic.remedy.map(|remedy| format!("    remedy: {remedy:?}\n"));
        format!(
            "{}:{}: {:?}: {}\n    {}\n    {}{}\n{}{}",
            start.line,
            start.column,
            diagnostic.severity,
            diagnostic.message,
            source.line(start.line),
            " ".repeat(start.column - 1),
            "^".repeat(marked.chars().count().max(1)),
            hint.unwrap_or_default(),
            remedy.unwrap_or_default(),
        )
    };
    diagnostics.iter().map(message).collect()
}
