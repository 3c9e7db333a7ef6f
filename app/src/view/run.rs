//! A run as a debugger shows it: where it stands, and its registers, cells and orders.

use tpk_emulators::{Machine, Place, Stop};
use tpk_languages::{About, Entry, Program, Role as Use, Source, Span as SourceSpan, Symbol};

use super::step::{self, Names};
use super::text::{escape_controls, number};
use super::{Line, Role, Span, listing};
use crate::debugger::{Debugger, Pause, last_statement};
use crate::engine::Engine;

/// Where a run stands.
pub struct Status {
    /// A word or two in capitals, such as `HALTED`.
    pub state: String,
    /// Why it stopped or paused, or else what its last step did.
    pub detail: Line,
}

/// How a front end tells the user to get a run going again.
pub struct Ways {
    pub to_give_numbers: &'static str,
    pub to_go_on: &'static str,
}

impl Status {
    /// `caller` is the line that called the library code in which the machine has stopped.
    pub fn new(
        debugger: &Debugger,
        source: &Source,
        caller: Option<usize>,
        engine: &Engine,
        ways: &Ways,
    ) -> Self {
        let (machine, console) = (debugger.machine(), debugger.machine().console());
        let say = |text: String, role| Some(Line::new(escape_controls(&text), role));
        let from = caller.map(|line| format!("from line {line}: ")).unwrap_or_default();
        let (state, detail) = match (&console.stop, debugger.pause_reason()) {
            _ if debugger.pace().is_some() => ("PLAYING", None),
            _ if debugger.is_running() => ("RUNNING", None),
            (Some(stop @ Stop::Halted(_)), _) => ("HALTED", say(stop.to_string(), Role::Right)),
            (Some(stop @ Stop::OutOfInput(_)), _) => {
                ("STOPPED", say(format!("{from}{stop}; {}", ways.to_give_numbers), Role::Wrong))
            }
            (Some(stop), _) => ("STOPPED", say(from + &engine.stop(stop, console), Role::Wrong)),
            (None, Some(Pause::Breakpoint)) => ("BREAKPOINT", None),
            (None, Some(Pause::Watch(cell))) => {
                let name = Names::new(&debugger.program, machine).place(Place::Cell(cell));
                return Self {
                    state: format!("{name} CHANGED"),
                    detail: last_step(debugger, source),
                };
            }
            (None, Some(Pause::StepLimit)) => {
                let doubt = format!("It may be in an endless loop; {}", ways.to_go_on);
                ("PAUSED", say(doubt, Role::Doubtful))
            }
            (None, None) if console.steps == 0 => ("READY", None),
            (None, None) => ("PAUSED", None),
        };
        Self {
            state: state.to_owned(),
            detail: detail.unwrap_or_else(|| last_step(debugger, source)),
        }
    }
}

fn last_step(debugger: &Debugger, source: &Source) -> Line {
    let last = debugger.last_step();
    let line = |span: SourceSpan| source.position(span.start).line;
    let next = debugger
        .program
        .entry_at(debugger.machine().location())
        .and_then(|entry| entry.span)
        .map(line);
    let lead = match (last.span.map(line), last.order.as_str()) {
        (None, "") if debugger.is_running() => return Line::default(),
        (None, "") => {
            let place = next.map_or("in the library".into(), |line| format!("at line {line}"));
            return Line::new(format!("Nothing has run yet. It starts {place}."), Role::Aside);
        }
        (Some(line), "") => format!("Line {line}: "),
        (Some(line), order) => format!("Line {line}, order {order}: "),
        (None, order) => format!("Library order {order}: "),
    };
    let effects = match (last.effects.is_empty(), next) {
        (false, _) => last.effects.join("; "),
        (true, Some(next)) if last.span.map(line) != Some(next) => {
            format!("no variable changed; on to line {next}")
        }
        (true, _) => "no variable changed".into(),
    };
    Line::of([
        Span::new(escape_controls(&lead), Role::Aside),
        Span::plain(escape_controls(&effects)),
    ])
}

pub fn changed_if(is_changed: bool) -> Role {
    if is_changed { Role::Changed } else { Role::Plain }
}

pub struct RegisterView {
    pub name: &'static str,
    pub digits: String,
    /// What the digits mean, if they are a number and do not say so themselves.
    pub value: Option<String>,
    pub role: Role,
}

pub fn registers(debugger: &Debugger) -> Vec<RegisterView> {
    let registers = debugger.machine().registers().into_iter().map(|register| RegisterView {
        name: register.name,
        value: register.value.as_ref().map(number).filter(|value| *value != register.digits),
        digits: register.digits,
        role: changed_if(debugger.last_step().registers.contains(&register.name)),
    });
    registers.collect()
}

/// A variable, or one cell of the store.
pub struct CellView<'a> {
    pub address: String,
    /// Empty if no variable starts there.
    pub name: &'a str,
    /// In the machine's radix.
    pub words: String,
    pub value: Option<String>,
    pub is_watched: bool,
    pub role: Role,
}

impl<'a> CellView<'a> {
    /// Shows `count` words from `address`. A scaled value is shortened to fit `room` columns.
    pub fn new(
        debugger: &Debugger,
        address: usize,
        count: usize,
        symbol: Option<&'a Symbol>,
        room: usize,
    ) -> Self {
        let (machine, model) = (debugger.machine(), debugger.about.machine);
        let names = Names::new(&debugger.program, machine);
        let word = |cell| Some(model.write_word(machine.word(cell)?));
        Self {
            address: model.write_address(address),
            name: symbol.map_or("", |symbol| &symbol.name),
            words: (address..address + count).filter_map(word).collect::<Vec<_>>().join(" "),
            value: symbol.and_then(|symbol| names.value(symbol.address, symbol.form, room)),
            is_watched: debugger.watches.contains(&address),
            role: changed_if(debugger.last_step().cells.contains(&address)),
        }
    }
}

/// A word of the object code as it now stands, which the run may have altered.
pub struct OrderView {
    pub address: String,
    pub word: String,
    pub meaning: String,
    pub is_next: bool,
    pub has_breakpoint: bool,
    pub role: Role,
}

impl OrderView {
    pub fn new(debugger: &Debugger, entry: &Entry, is_next: bool) -> Self {
        let (machine, model) = (debugger.machine(), debugger.about.machine);
        let word =
            machine.word(entry.address).map_or(entry.word.clone(), |it| model.write_word(it));
        let meaning = match (word != entry.word && entry.role == Use::Order, is_next) {
            (true, true) => machine.order(),
            (true, false) => format!("was {}", debugger.program.meaning(entry)),
            (false, _) => debugger.program.meaning(entry),
        };
        Self {
            address: listing::address(&debugger.program, model, entry.address),
            word,
            meaning,
            is_next,
            has_breakpoint: debugger.breakpoints.contains(&entry.address),
            role: changed_if(debugger.last_step().cells.contains(&entry.address)),
        }
    }
}

/// Where a run ended that did not halt.
pub struct StopPlace {
    /// Its statement, or in library code the one that called it, if either is known.
    pub span: Option<SourceSpan>,
    /// Its address and its order.
    pub label: String,
}

impl StopPlace {
    /// The caller of library code is found by running again from `start`.
    pub fn new(
        about: &About,
        program: &Program,
        start: Box<dyn Machine>,
        machine: &dyn Machine,
    ) -> Self {
        let entry = program.entry_at(machine.location());
        let label = match entry.is_some_and(|entry| entry.role == Use::Note) {
            true => String::new(),
            false => {
                let place = machine.model().write_address(machine.location());
                format!("at {place}: {}", step::next_order(about, program, machine))
            }
        };
        if let Some(span) = entry.and_then(|entry| entry.span) {
            return Self { span: Some(span), label };
        }
        let state_at = |step| {
            let mut state = start.clone();
            state.run(step);
            state
        };
        match last_statement(program, machine.console().steps, state_at) {
            Some(span) => Self { span: Some(span), label: format!("reached from here, {label}") },
            None => Self { span: None, label },
        }
    }
}
