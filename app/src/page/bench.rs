//! The workbench: a program's mistakes, and its run under the debugger.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tpk::Inputs;
use tpk_emulators::{Picture, Stop};
use tpk_languages::{Entry, Source};
use ts_rs::TS;

use super::{Reply, Service, bounded, language};
use crate::debugger::{Debugger, Speed};
use crate::engine::Engine;
use crate::feed::Feed;
use crate::measures::is_estimated;
use crate::origin::{Origin, shipped};
use crate::view::run::{self, CellView, OrderView, Status, Ways};
use crate::view::step::{Names, page_tail};
use crate::view::text::{PAGE_WIDTH, clock, escape_controls, number_list};
use crate::view::{Line, Role, Span, diagnostic};
use crate::{encoding, notes};

const WAYS: Ways = Ways { to_give_numbers: "give it more under Input", to_go_on: "Run goes on" };

/// The orders that are shown on each side of the one in view.
const ORDERS_AROUND: usize = 60;
const MOST_VARIABLES: usize = 200;
const MOST_PAGE_LINES: usize = 2000;
const MOST_MISTAKES: usize = 5;

pub(super) struct Bench {
    source: Source,
    debugger: Debugger,
    speed: Speed,
    /// The source line whose orders are in view, until the run moves.
    shown_line: Option<usize>,
    can_be_answered: bool,
}

#[derive(Deserialize, TS)]
#[ts(rename = "ProgramName")]
pub(super) struct Name {
    id: String,
    name: String,
}

/// A file as it was saved.
#[derive(Deserialize, TS)]
#[ts(rename = "SavedFile")]
pub(super) struct File {
    /// Its language, if it is a program.
    id: Option<String>,
    bytes: Vec<u8>,
}

/// A program with its input.
#[derive(Serialize, Deserialize, TS)]
pub(super) struct Draft {
    id: String,
    text: String,
    input: String,
    /// Whether the input is the medium itself, such as data cards, and no list of numbers.
    is_medium: bool,
}

/// A mistake or a note. Its columns are characters, counted from 0.
#[derive(Serialize, TS)]
pub(super) struct Remark {
    line: usize,
    from: usize,
    to: usize,
    is_error: bool,
    message: String,
    hint: Option<String>,
}

#[derive(Deserialize, TS)]
pub(super) struct Load {
    draft: Draft,
    /// What the reader has typed to a program that reads a line at a time.
    answers: String,
    /// Whether the reader has said that no more will come.
    has_ended: bool,
}

#[derive(Serialize, TS)]
pub(super) struct Loaded {
    /// How the input was changed or understood.
    notes: Vec<String>,
    state: State,
}

#[derive(Deserialize, TS)]
pub(super) enum Command {
    Step,
    StepBack,
    Statement,
    StatementBack,
    Run,
    Play,
    Pause,
    Restart,
    Faster,
    Slower,
    /// Lets time pass, and takes up to so many slices of steps.
    Advance {
        milliseconds: u32,
        slices: u32,
    },
    /// Pauses the run at these lines, and no others.
    Breakpoints(Vec<usize>),
    /// Brings this line's orders into view.
    Show(usize),
}

#[derive(Serialize, TS)]
pub(super) struct State {
    status: String,
    detail: Line,
    counters: String,
    is_running: bool,
    is_playing: bool,
    has_stopped: bool,
    /// Whether it waits for the reader to type a line.
    is_waiting: bool,
    /// The line that is about to be obeyed.
    line: Option<usize>,
    orders: Vec<Order>,
    variables: Vec<Quantity>,
    registers: Vec<Quantity>,
    page: String,
    picture: Option<(&'static str, Vec<Line>)>,
    /// The traps that the run has met.
    notes: Vec<Remark>,
}

#[derive(Serialize, TS)]
struct Order {
    address: String,
    word: String,
    meaning: String,
    line: Option<usize>,
    is_next: bool,
    /// Whether it comes from the line in view.
    is_linked: bool,
}

#[derive(Serialize, TS)]
struct Quantity {
    name: String,
    word: String,
    value: String,
    has_changed: bool,
}

impl Draft {
    pub(super) fn new(id: &str, text: &str, origin: &Origin) -> Self {
        let (input, is_medium) = match origin.own_feed(&Inputs::default()) {
            Feed::Values(values) => (number_list(&values), false),
            Feed::Medium(text) => (text.clone(), !text.is_empty()),
        };
        Self { id: id.to_owned(), text: text.to_owned(), input, is_medium }
    }
}

fn remarks(source: &Source, diagnostics: Vec<tpk_languages::Diagnostic>) -> Vec<Remark> {
    let last_row = source.text().matches('\n').count();
    let remark = |it: diagnostic::Remark| Remark {
        line: it.row + 1,
        from: it.columns.start,
        to: it.columns.end,
        is_error: it.is_error(),
        message: escape_controls(&it.diagnostic.message),
        hint: it.diagnostic.hint.as_deref().map(escape_controls),
    };
    diagnostic::remarks(source, diagnostics, last_row).into_iter().map(remark).collect()
}

fn picture_lines(picture: &Picture) -> Vec<Line> {
    let line = |(row, text): (usize, &String)| {
        let is_lit = |at| picture.lit.iter().any(|(lit, part)| *lit == row && part.contains(&at));
        let marked: Vec<(char, bool)> =
            text.chars().zip(0..).map(|(it, at)| (it, is_lit(at))).collect();
        let span = |run: &[(char, bool)]| {
            Span::new(run.iter().map(|it| it.0).collect::<String>(), run::changed_if(run[0].1))
        };
        Line::of(marked.chunk_by(|a, b| a.1 == b.1).map(span).collect::<Vec<_>>())
    };
    picture.lines.iter().enumerate().map(line).collect()
}

impl Bench {
    fn line_of(&self, entry: &Entry) -> Option<usize> {
        entry.span.map(|span| self.source.position(span.start).line)
    }

    fn obey(&mut self, command: Command) {
        self.shown_line = None;
        let debugger = &mut self.debugger;
        match command {
            Command::Step => debugger.step(),
            Command::StepBack => debugger.step_back(),
            Command::Statement => debugger.step_statement(),
            Command::StatementBack => debugger.step_statement_back(),
            Command::Run => debugger.run(),
            Command::Play => debugger.play(),
            Command::Pause => debugger.pause(),
            Command::Restart => debugger.restart(),
            Command::Faster => self.speed = self.speed.faster(),
            Command::Slower => self.speed = self.speed.slower(),
            Command::Advance { milliseconds, slices } => {
                debugger.pass(Duration::from_millis(milliseconds.into()), self.speed);
                for _ in 0..slices {
                    if debugger.is_busy() {
                        debugger.work();
                    }
                }
            }
            Command::Breakpoints(lines) => {
                let starts =
                    lines.iter().flat_map(|&line| debugger.addresses_of(&self.source, line));
                debugger.breakpoints = starts.collect();
            }
            Command::Show(line) => self.shown_line = Some(line),
        }
    }

    fn orders(&self, next: Option<usize>, line: Option<usize>) -> Vec<Order> {
        let listing = self.debugger.program.listing();
        let is_linked = |entry: &Entry| {
            entry
                .span
                .zip(line)
                .is_some_and(|(span, line)| self.source.lines_of(span).contains(&line))
        };
        let shown = self.shown_line.and_then(|_| listing.iter().position(is_linked));
        let first = shown.or(next).unwrap_or(0).saturating_sub(ORDERS_AROUND);
        let order = |(index, entry)| {
            let OrderView { address, word, meaning, is_next, .. } =
                OrderView::new(&self.debugger, entry, next == Some(index));
            Order {
                address,
                word,
                meaning,
                line: self.line_of(entry),
                is_next,
                is_linked: is_linked(entry),
            }
        };
        listing.iter().enumerate().skip(first).take(2 * ORDERS_AROUND).map(order).collect()
    }

    fn variables(&self) -> Vec<Quantity> {
        let debugger = &self.debugger;
        let names = Names::new(&debugger.program, debugger.machine());
        let symbols = debugger.program.symbols().iter().take(MOST_VARIABLES);
        let variables = symbols.map(|symbol| {
            let cell = CellView::new(debugger, symbol.address, symbol.form.cells, None, 0);
            Quantity {
                name: symbol.name.clone(),
                word: cell.words,
                value: names.meant(symbol.address, symbol.form).unwrap_or("no number".into()),
                has_changed: cell.role == Role::Changed,
            }
        });
        let more =
            debugger.program.symbols().len().checked_sub(MOST_VARIABLES).filter(|&it| it > 0);
        let rest = |more| Quantity {
            name: "…".into(),
            word: format!("and {more} more"),
            value: String::new(),
            has_changed: false,
        };
        variables.chain(more.map(rest)).collect()
    }

    fn state(&mut self, engine: &Engine) -> State {
        let caller =
            self.debugger.stopped_caller().map(|span| self.source.position(span.start).line);
        let (debugger, machine) = (&self.debugger, self.debugger.machine());
        let (program, console) = (&debugger.program, machine.console());
        let Status { state, detail } = Status::new(debugger, &self.source, caller, engine, &WAYS);
        let next =
            program.listing().binary_search_by_key(&machine.location(), |it| it.address).ok();
        let line = next.and_then(|index| self.line_of(&program.listing()[index])).or(caller);
        let seconds = debugger.pace().map_or(machine.seconds(), |pace| pace.seconds(machine));
        let mark = if is_estimated(debugger.about) { "~" } else { "" };
        let time = seconds.map_or("no clock".to_owned(), |it| format!("{mark}{}", clock(it)));
        let unprinted = debugger.pace().map_or(0, |pace| pace.unprinted(machine));
        let mut page = page_tail(&console.page, unprinted, 0, MOST_PAGE_LINES + 1);
        if page.len() > MOST_PAGE_LINES {
            page[0] = "… earlier lines are not shown …";
        }
        let register = |it: run::RegisterView| Quantity {
            name: it.name.to_owned(),
            word: it.digits,
            value: it.value.unwrap_or_default(),
            has_changed: it.role == Role::Changed,
        };
        let is_waiting = self.can_be_answered && matches!(console.stop, Some(Stop::OutOfInput(_)));
        State {
            status: if is_waiting { "WAITING".into() } else { state },
            detail: if is_waiting {
                Line::new("It wants a line of input.", Role::Plain)
            } else {
                detail
            },
            counters: format!("step {} · {time} · {}", console.steps, self.speed),
            is_running: debugger.is_running(),
            is_playing: debugger.pace().is_some(),
            has_stopped: console.stop.is_some(),
            is_waiting,
            line,
            orders: self.orders(next, self.shown_line.or(line)),
            variables: self.variables(),
            registers: run::registers(debugger).into_iter().map(register).collect(),
            page: escape_controls(&page.join("\n")),
            picture: machine.picture(PAGE_WIDTH).map(|it| (it.title, picture_lines(&it))),
            notes: remarks(&self.source, notes::of_run(program, &self.source, machine)),
        }
    }
}

impl Service {
    pub(super) fn program(&mut self, Name { id, name }: Name) -> Reply<Draft> {
        let about = language(&id)?.about();
        let found = shipped(about).find(|(known, ..)| *known == name);
        let (_, origin, text) =
            found.ok_or_else(|| format!("{} has no program `{name}`", about.name))?;
        Ok(Draft::new(about.id, text, &origin))
    }

    pub(super) fn decode(&mut self, file: File) -> Reply<String> {
        let language = file.id.as_deref().map(language).transpose()?;
        let sense = |text: &str| {
            language.map_or(usize::MAX, |it| encoding::sense_of_program(&self.engine, it, text))
        };
        let text = encoding::decode(&file.bytes, None, sense).map_err(|error| error.to_string())?;
        bounded(&text.text, "file").map(str::to_owned)
    }

    pub(super) fn check(&mut self, draft: Draft) -> Reply<Vec<Remark>> {
        let source = self.engine.source(bounded(&draft.text, "program")?);
        let translation = self.engine.translate(language(&draft.id)?, &source);
        Ok(remarks(&source, [translation.diagnostics, translation.notes].concat()))
    }

    pub(super) fn load(&mut self, Load { draft, answers, has_ended }: Load) -> Reply<Loaded> {
        let speed = self.bench.take().map_or(Speed::TRUE, |last| last.speed);
        let (language, engine) = (language(&draft.id)?, &self.engine);
        let source = engine.source(bounded(&draft.text, "program")?);
        let translation = engine.translate(language, &source);
        let Some(program) = translation.program else {
            return Err(diagnostic::brief(&source, &translation.diagnostics, MOST_MISTAKES));
        };

        let is_asked = program.is_interactive() && draft.input.trim().is_empty();
        let (feed, mut notes) = match bounded(&draft.input, "input")? {
            _ if is_asked => (Feed::Medium(bounded(&answers, "input")?.to_owned()), Vec::new()),
            text if draft.is_medium || text.trim().is_empty() => {
                (Feed::Medium(text.to_owned()), Vec::new())
            }
            text => {
                let sheet = engine
                    .sheet(text, Default::default())
                    .map_err(|it| format!("in the input, {it}"))?;
                (Feed::Values(sheet.numbers), sheet.notes)
            }
        };
        notes.extend(feed.admitted(&program).map(|values| {
            format!("this program takes whole numbers, so it was given {}", number_list(&values))
        }));
        let can_be_answered = is_asked && !has_ended;
        let input = engine.input(feed.fitted_to(&program), &[]);
        let input = if can_be_answered { input.left_open() } else { input };
        let machine = engine.load(&program, &input)?;
        notes.extend(engine.notes(&input));
        let debugger = Debugger::new(language.about(), program, machine);
        let bench = Bench { source, debugger, speed, shown_line: None, can_be_answered };
        Ok(Loaded { notes, state: self.bench.insert(bench).state(engine) })
    }

    pub(super) fn command(&mut self, command: Command) -> Reply<State> {
        let bench = self.bench.as_mut().ok_or("no program is loaded")?;
        bench.obey(command);
        Ok(bench.state(&self.engine))
    }
}
