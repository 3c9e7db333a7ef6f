//! The workbench: any program on its machine, to step, rewind and play.

mod bench;
mod cursor;
mod layout;
mod load;
mod panes;
mod picture;
mod status;

use std::time::Duration;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use tpk_app::debugger::Speed;

use self::bench::Bench;
use self::cursor::{mark, no_orders, word_view};
use self::layout::{Areas, Pane};
use self::load::Loaded;
use super::Editor;
use super::medium::MediumView;
use crate::ui::context::Context;
use crate::ui::dialog::{Dialog, Question};
use crate::ui::document::DocumentId;
use crate::ui::keys::{self, Binding, Command, bind, cycle};
use crate::ui::screen::{Activity, Request, Screen, hit};
use crate::ui::{pane, theme};

const KEYS: &[Binding] = &[
    bind!("s", "step", "step one order", [Char('s') => Step, Named(KeyCode::F(11)) => Step]),
    bind!("b", "back", "step one order back", [Char('b') => StepBack, Char('S') => StepBack]),
    bind!("n N", "statement", "step a statement of the source, forward or back", [
        Char('n') => Statement, Named(KeyCode::F(10)) => Statement, Char('N') => StatementBack,
    ]),
    bind!("f", "over", "step over a whole statement, with its loop", [Char('f') => Over]),
    bind!("v", "plain", "only the source, the variables and the page; or everything", [Char('v') => Plain]),
    bind!("r", "run", "run as fast as possible, or pause", [Char('r') => Run, Named(KeyCode::F(5)) => Run]),
    bind!("p", "play", "play at the machine's own speed, or pause", [Char('p') => Play]),
    keys::EDITOR,
    bind!("Space", "break", "a breakpoint ● here; in the store, a watch ◆", [Char(' ') => Mark, Named(KeyCode::F(9)) => Mark]),
    bind!("c", "to cursor", "run to the cursor", [Char('c') => RunToCursor]),
    bind!("R", "restart", "go back to the start", [Char('R') => Restart]),
    keys::SPEED,
    keys::PANE,
    bind!("w", "word", "take apart the cell or register under the cursor", [Char('w') => Word, Named(KeyCode::Enter) => Word]),
    bind!("z", "zoom", "give the whole screen to this pane", [Char('z') => Zoom]),
    bind!("d", "", "the machine's own drawing, where it has one, or its object code", [Char('d') => Picture]),
    bind!("o", "open", "open another of the language's programs", [Char('o') => Open]),
    bind!("i", "input", "type the numbers that the program reads", [Char('i') => EditInput]),
    bind!("a g", "cells", "show all cells or just variables; go to a cell", [Char('a') => AllCells, Char('g') => GoTo]),
    keys::MEDIUM,
    keys::LANGUAGE,
];

pub(in crate::ui) struct Workbench {
    document: DocumentId,
    loaded: Loaded,
    focus: Pane,
    zoomed: bool,
    /// Whether the machine is left out: its orders, its registers and its words.
    is_plain: bool,
    /// Whether a machine that draws a picture has it shown.
    wants_picture: bool,
    speed: Speed,
    /// Whether to start running as soon as the program is loaded.
    runs_at_once: bool,
    /// The line to put the cursor on when the program is loaded.
    first_line: Option<usize>,
}

impl Workbench {
    pub(in crate::ui) fn new(document: DocumentId) -> Self {
        Self {
            document,
            loaded: Loaded::default(),
            focus: Pane::Source,
            zoomed: false,
            is_plain: false,
            wants_picture: true,
            speed: Speed::TRUE,
            runs_at_once: false,
            first_line: None,
        }
    }

    pub(super) fn running(self) -> Self {
        Self { runs_at_once: true, ..self }
    }

    pub(super) fn at_line(self, line: usize) -> Self {
        Self { first_line: Some(line), ..self }
    }

    fn areas(&self, bench: &Bench, area: Rect) -> Areas {
        if self.is_plain && !self.zoomed {
            return layout::plain(area);
        }
        let has_room = area.width >= layout::WIDE || !self.focus.yields_to_picture();
        let with_picture = self.wants_picture && has_room && self.has_picture();
        layout::areas(area, self.zoomed.then_some(self.focus), with_picture, |width| {
            panes::registers(bench, width, false).0.len()
        })
    }

    fn has_picture(&self) -> bool {
        self.loaded.bench.as_ref().is_ok_and(|bench| bench.picture_title().is_some())
    }

    /// Moves the focus on, past a pane that is not there.
    fn cycle_focus(&mut self, forward: bool) {
        self.focus = Pane::ALL[cycle(self.focus as usize, Pane::ALL.len(), forward)];
        let is_absent = self.focus == Pane::Picture && !(self.wants_picture && self.has_picture());
        if is_absent || self.is_plain && !self.focus.is_plain() {
            self.cycle_focus(forward);
        }
    }

    fn toggle_picture(&mut self) -> Request {
        if !self.has_picture() {
            return Request::Tell("This machine has no drawing of its own".into());
        }
        self.wants_picture = !self.wants_picture || std::mem::take(&mut self.is_plain);
        self.focus = Pane::Source;
        Request::Nothing
    }

    fn switch_to(&mut self, document: DocumentId, context: &mut Context) {
        self.document = document;
        self.refresh(context);
    }

    /// Makes the panes show where the run now is. The store keeps its place while it has the focus.
    fn follow(&mut self) {
        if let Ok(bench) = &mut self.loaded.bench {
            bench.follow();
            if self.focus != Pane::Store {
                bench.follow_change();
            }
        }
    }

    /// The commands that move the machine.
    fn drive(&mut self, command: Command) -> Request {
        let Ok(bench) = &mut self.loaded.bench else { return Request::Nothing };
        let has_stopped = bench.debugger.machine().console().stop.is_some();
        let cursor =
            (command == Command::RunToCursor).then(|| bench.addresses_at_cursor(self.focus));
        let debugger = &mut bench.debugger;
        match command {
            Command::Run | Command::Play if debugger.is_running() => debugger.pause(),
            Command::StepBack => debugger.step_back(),
            Command::StatementBack => debugger.step_statement_back(),
            Command::Restart => debugger.restart(),
            Command::Step | Command::Statement | Command::Over if has_stopped => {
                return Request::Tell("The run is over: b steps back, and R restarts".into());
            }
            Command::Step => debugger.step(),
            Command::Statement => debugger.step_statement(),
            Command::Over => debugger.step_over(),
            Command::Run | Command::Play | Command::RunToCursor => {
                if has_stopped {
                    debugger.restart();
                }
                match cursor {
                    Some(addresses) if addresses.is_empty() => return no_orders(),
                    Some(addresses) => debugger.run_to(addresses),
                    None if command == Command::Play => debugger.play(),
                    None => debugger.run(),
                }
            }
            _ => return Request::Nothing,
        }
        self.follow();
        Request::Nothing
    }

    /// The commands that need a program that has loaded.
    fn inspect(&mut self, command: Command, area: Rect) -> Request {
        let Ok(bench) = &self.loaded.bench else { return Request::Nothing };
        let inner = pane::below_title(self.areas(bench, area).panes[self.focus as usize]);
        let Ok(bench) = &mut self.loaded.bench else { return Request::Nothing };
        match command {
            Command::Move(motion) => bench.apply(motion, self.focus, inner),
            Command::AllCells => bench.toggle_all_cells(),
            Command::Mark => return mark(bench, self.focus),
            Command::Word => return word_view(bench, self.focus),
            Command::Medium => return Request::show(MediumView::new(self.document)),
            Command::GoTo => {
                return Request::Ask(Dialog::prompt(
                    Question::Cell,
                    "A variable, or the address of a cell",
                    "",
                ));
            }
            _ => return self.drive(command),
        }
        Request::Nothing
    }

    fn go_to(&mut self, name: &str) -> Result<(), String> {
        let Ok(bench) = &mut self.loaded.bench else { return Ok(()) };
        let (symbols, model) = (bench.debugger.program.symbols(), bench.about.machine);
        let named = symbols.iter().find(|symbol| symbol.name == name);
        let named =
            named.or_else(|| symbols.iter().find(|symbol| symbol.name.eq_ignore_ascii_case(name)));
        let address = named.map(|symbol| symbol.address).or_else(|| model.read_address(name));
        let example = model.write_address(model.store_size / 4);
        bench.show_cell(address.ok_or_else(|| {
            format!("That is no variable here, and no address such as {example}")
        })?);
        self.focus = Pane::Store;
        Ok(())
    }
}

impl Screen for Workbench {
    fn title(&self, context: &Context) -> String {
        let document = context.document(self.document);
        format!("{} · {}{}", document.title(), document.about().machine.name, self.loaded.remark)
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        match command {
            Command::NextPane => self.cycle_focus(true),
            Command::PreviousPane => self.cycle_focus(false),
            Command::Picture => return self.toggle_picture(),
            Command::Zoom => self.zoomed = !self.zoomed,
            Command::Plain => (self.is_plain, self.focus) = (!self.is_plain, Pane::Source),
            Command::Faster => self.speed = self.speed.faster(),
            Command::Slower => self.speed = self.speed.slower(),
            Command::Editor => return Request::show(Editor::new(self.document)),
            Command::EditInput => return Request::Ask(load::ask_input(self.document, context)),
            Command::Open => return Request::Ask(load::ask_program(self.document, context)),
            Command::Next | Command::Previous => {
                let document = context.neighbour(self.document, command == Command::Next);
                self.switch_to(document, context);
            }
            _ => return self.inspect(command, context.area),
        }
        Request::Nothing
    }

    fn answer(
        &mut self,
        question: Question,
        answer: &str,
        context: &mut Context,
    ) -> Result<Request, String> {
        match question {
            Question::Cell => self.go_to(answer)?,
            Question::Program => {
                self.document = load::chosen_program(self.document, answer, context)
            }
            _ => load::set_input(self.document, answer, context)?,
        }
        self.refresh(context);
        Ok(Request::Nothing)
    }

    fn point(&mut self, position: Position, click: bool, context: &mut Context) {
        let Ok(bench) = &self.loaded.bench else { return };
        let areas = self.areas(bench, context.area).panes;
        let (Some(index), Ok(bench)) = (hit(&areas, position), &mut self.loaded.bench) else {
            return;
        };
        self.focus = Pane::ALL[index];
        let inner = pane::below_title(areas[index]);
        let mut rows = panes::window(bench, self.focus, inner.height);
        match position.y.checked_sub(inner.y).and_then(|row| rows.nth(row.into())).filter(|_| click)
        {
            Some(row) if self.focus == Pane::Source => bench.set_line(row + 1),
            Some(row) if self.focus == Pane::Object => bench.set_entry(row),
            Some(row) => bench.store_row = row,
            None => {}
        }
    }

    fn refresh(&mut self, context: &mut Context) {
        self.loaded.update(context.document(self.document), context);
        if self.focus == Pane::Picture && !self.has_picture() {
            self.focus = Pane::Source;
        }
        if let (Some(line), Ok(bench)) = (self.first_line.take(), &mut self.loaded.bench) {
            bench.set_line(line);
        }
        if std::mem::take(&mut self.runs_at_once) {
            self.drive(Command::Run);
        }
    }

    fn activity(&self) -> Activity {
        match &self.loaded.bench {
            Ok(bench) if bench.debugger.is_busy() => Activity::Busy,
            Ok(bench) if bench.debugger.is_running() => Activity::Playing,
            _ => Activity::Idle,
        }
    }

    fn pass(&mut self, elapsed: Duration) {
        if let Ok(bench) = &mut self.loaded.bench {
            bench.debugger.pass(elapsed, self.speed);
        }
    }

    fn work(&mut self) {
        if let Ok(bench) = &mut self.loaded.bench {
            bench.debugger.work();
        }
        self.follow();
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let bench = match &self.loaded.bench {
            Ok(bench) => bench,
            Err(trouble) => {
                let inner = pane::titled(frame, context.area, "The program cannot run", false);
                let advice = Line::styled(
                    "e edits the program, i gives it other numbers, and o opens another.",
                    theme::QUIET,
                );
                let lines = trouble.lines().map(|line| Line::styled(line, theme::BAD));
                return pane::draw_wrapped(
                    frame,
                    inner,
                    lines.chain([Line::default(), advice]).collect(),
                );
            }
        };
        let areas = self.areas(bench, context.area);
        for (pane, area) in
            Pane::ALL.into_iter().zip(areas.panes).filter(|(_, area)| !area.is_empty())
        {
            let hint = if pane == Pane::Picture { " · d hides it" } else { "" };
            let is_plain = self.is_plain && pane == Pane::Store && !bench.all_cells;
            let title =
                format!("{}{hint}", if is_plain { "Variables" } else { panes::title(bench, pane) });
            let inner = pane::titled(frame, area, &title, pane == self.focus);
            pane::draw(frame, inner, panes::lines(bench, pane, inner, self.focus, is_plain));
        }
        pane::draw(frame, areas.status, status::lines(bench, self.speed, &context.engine));
    }
}
