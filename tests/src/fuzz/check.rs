//! Carrying out a trial, with everything that the commands would ask of its program or image.

use std::hint::black_box;

use tpk_emulators::{Machine, Model, RawWord, Trace};
use tpk_languages::{Diagnostic, Input, Language, Program, Severity, Source, Span, read_numbers};

use super::finding::{caught, ensure, enter, sound};
use super::run::{Obeyed, run_both};
use super::trial::Kind;
use super::{Finding, Target, Trial, words};

/// How a trial went that found nothing.
#[derive(Debug, Default)]
pub struct Outcome {
    /// Whether the program was translated, or the image or a word was read.
    pub accepted: bool,
    /// Whether a machine then got past its first step.
    pub ran: bool,
    /// The shapes of its messages and its stop.
    pub(super) shapes: Vec<String>,
    /// The first orders of an image that did not stop the machine.
    pub(super) obeyed: Vec<Obeyed>,
    /// An image's cells as the run left them.
    pub(super) store: Vec<(usize, RawWord)>,
}

/// Carries out a trial. It may hang or abort if tpk does, but does not panic.
pub fn check(trial: &Trial) -> Result<Outcome, Finding> {
    let target = trial.target.parse().expect("a target");
    let mut outcome = Outcome::default();
    caught(|| match target {
        Target::Language(language) => program(language, trial, &mut outcome),
        Target::Machine(model) if trial.kind == Kind::Image => image(model, trial, &mut outcome),
        Target::Machine(model) => words::check(model, &trial.text, &mut outcome),
    })??;
    Ok(outcome)
}

fn program(language: &dyn Language, trial: &Trial, outcome: &mut Outcome) -> Result<(), Finding> {
    enter("translating");
    let source = Source::new(&trial.text);
    let is_error = |diagnostic: &Diagnostic| diagnostic.severity == Severity::Error;
    let program = match language.translate(&source) {
        Ok(program) => program,
        Err(refusal) => {
            ensure(refusal.iter().any(is_error), "a refusal with no error", String::new)?;
            return diagnostics(&source, &refusal, outcome);
        }
    };
    outcome.accepted = true;
    ensure(!program.warnings().iter().any(is_error), "accepted with an error", String::new)?;
    diagnostics(&source, program.warnings(), outcome)?;
    show(language.about().machine, &source, &program)?;

    enter("loading");
    let input = match trial.kind {
        Kind::Values => read_numbers(&trial.input).map(Input::values),
        _ => Ok(Input::medium(&trial.input)),
    };
    let loaded = input.and_then(|input| {
        let input = input.with_switches(trial.switches.clone());
        let (plain, traced) = (program.load(&input), program.load_traced(&input, &mut Trace::on()));
        if plain.is_ok() == traced.is_ok() { Ok(Some((plain?, traced?))) } else { Ok(None) }
    });
    let (plain, traced) = match loaded {
        Ok(both) => both.ok_or_else(|| Finding::new("tracing changes the loading", ""))?,
        Err(error) => return sound(&error.message).map(|shape| outcome.shapes.push(shape)),
    };
    let listed = program.listing().iter().map(|entry| entry.address);
    let cells: Vec<usize> = listed.chain(program.symbols().iter().map(|s| s.address)).collect();
    let machine = run_both(plain, traced, &cells, trial.steps, outcome)?;
    variables(&program, &*machine);
    if program.is_interactive() && trial.kind == Kind::Medium {
        converse(&program, trial)?;
    }
    Ok(())
}

fn diagnostics(source: &Source, all: &[Diagnostic], outcome: &mut Outcome) -> Result<(), Finding> {
    for diagnostic in all {
        let shape = sound(&diagnostic.message)?;
        diagnostic.hint.as_deref().map(sound).transpose()?;
        let opening: String = shape.chars().take(24).collect();
        within(source, diagnostic.span, &opening)?;
        outcome.shapes.push(shape);
    }
    Ok(())
}

fn within(source: &Source, span: Span, owner: &str) -> Result<(), Finding> {
    if source.text().get(span.start..span.end).is_none() {
        return Err(Finding::new(
            format!("a span outside the source: {owner}"),
            format!("{span:?}"),
        ));
    }
    black_box((source.position(span.start), source.lines_of(span)));
    Ok(())
}

fn show(model: &Model, source: &Source, program: &Program) -> Result<(), Finding> {
    enter("showing");
    for entry in program.listing() {
        black_box((model.write_address(entry.address), program.entry_at(entry.address)));
        entry.span.map(|span| within(source, span, "the listing")).transpose()?;
    }
    black_box(program.medium().to_string());
    program.stages().iter().for_each(|stage| drop(black_box(stage.text())));
    Ok(())
}

fn variables(program: &Program, machine: &dyn Machine) {
    enter("decoding");
    let symbols = program.symbols();
    for symbol in symbols.iter().step_by(1 + symbols.len() / 24) {
        let cells = symbol.address..symbol.address + symbol.form.cells;
        let words: Vec<RawWord> = cells.filter_map(|address| machine.word(address)).collect();
        black_box((machine.model().write_address(symbol.address), symbol.form.fields(&words)));
    }
}

/// Gives the input a line at a time, as from a terminal.
fn converse(program: &Program, trial: &Trial) -> Result<(), Finding> {
    enter("conversing");
    let Ok(mut machine) = program.load(&Input::open()) else { return Ok(()) };
    for line in trial.input.split_inclusive('\n').map(Some).chain([None]) {
        machine.finish(trial.steps);
        machine.feed(line);
    }
    sound(&machine.finish(trial.steps).to_string()).map(drop)
}

fn image(model: &Model, trial: &Trial, outcome: &mut Outcome) -> Result<(), Finding> {
    enter("loading");
    let machine = match model.load_image(&trial.text) {
        Ok(machine) => machine,
        Err(error) => {
            let lines = 1..=trial.text.lines().count();
            let is_placed = error.line.is_none_or(|line| lines.contains(&line));
            ensure(is_placed, "a line outside the image", || error.message.clone())?;
            return sound(&error.message).map(drop);
        }
    };
    outcome.accepted = true;
    let places = trial.text.lines().filter_map(|line| line.split_whitespace().next());
    let cells: Vec<usize> = places.filter_map(|place| model.read_address(place)).collect();
    let machine = run_both(machine.clone(), machine, &cells, trial.steps, outcome)?;
    outcome.store = cells.iter().filter_map(|&cell| Some((cell, machine.word(cell)?))).collect();
    Ok(())
}
