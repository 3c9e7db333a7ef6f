//! Changing a program, with its mistakes shown where they are.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::text::{Line, Span};
use ratatui_textarea::{CursorMove, DataCursor, TextArea};
use tpk_app::engine::Engine;
use tpk_app::origin::Origin;
use tpk_app::view::diagnostic::{Remark, remarks};
use tpk_app::view::text::escape_controls;
use tpk_emulators::counted;
use unicode_width::UnicodeWidthStr;

use super::Workbench;
use super::pager::Pager;
use crate::ui::context::Context;
use crate::ui::dialog::Dialog;
use crate::ui::document::{Document, DocumentId};
use crate::ui::keys::{Binding, Command, Motion, bind};
use crate::ui::screen::{Request, Screen, Typed};
use crate::ui::{pane, theme};

const KEYS: &[Binding] = &[
    bind!("F5", "run", "run the program in the workbench; so does Ctrl-R", [Named(KeyCode::F(5)) => Run, Control('r') => Run]),
    bind!("F2", "notation", "the language's page of the manual", [Named(KeyCode::F(2)) => Manual]),
    bind!("F6", "debug", "open it in the workbench, before its first step", [Named(KeyCode::F(6)) => Workbench]),
    bind!("Ctrl-S", "save", "save it; a shipped program asks for a file name", [Control('s') => Save]),
    bind!("F8", "next mistake", "go to the next mistake", [Named(KeyCode::F(8)) => NextMistake]),
    bind!("F7", "", "check a lesson's exercise", [Named(KeyCode::F(7)) => Check]),
    bind!("Ctrl-Z", "undo", "undo; Ctrl-Y does it again", [Control('z') => Undo, Control('y') => Redo]),
    bind!("Ctrl-X Ctrl-V", "", "cut and put back what Shift and the arrows select", [Control('v') => PutBack]),
];

/// A longer program is checked when it is run, and not at every key.
const LONGEST_CHECKED_LIVE: usize = 200_000;
const GUTTER: u16 = 7;
const MESSAGE_HEIGHT: u16 = 4;

pub(in crate::ui) struct Editor {
    document: DocumentId,
    /// `None` while a long program has changed since it was checked.
    remarks: Option<Vec<Remark>>,
}

impl Editor {
    pub(in crate::ui) fn new(document: DocumentId) -> Self {
        Self { document, remarks: None }
    }

    fn remarks(&self) -> &[Remark] {
        self.remarks.as_deref().unwrap_or_default()
    }

    fn check(&mut self, context: &Context) {
        let document = context.document(self.document);
        let source = context.engine.source(&document.text());
        let translation = context.engine.translate(document.language, &source);
        let diagnostics = [translation.diagnostics, translation.notes].concat();
        self.remarks = Some(remarks(&source, diagnostics, document.buffer.lines().len() - 1));
    }

    fn changed(&mut self, context: &Context) {
        let lines = context.document(self.document).buffer.lines();
        match lines.iter().map(String::len).sum::<usize>() <= LONGEST_CHECKED_LIVE {
            true => self.check(context),
            false => self.remarks = None,
        }
    }

    /// The gutter, the text and the messages.
    fn areas(area: Rect) -> [Rect; 3] {
        let [body, messages] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(MESSAGE_HEIGHT)]).areas(area);
        let [gutter, text] =
            Layout::horizontal([Constraint::Length(GUTTER), Constraint::Fill(1)]).areas(body);
        [gutter, text, messages]
    }

    /// Underlines a mistake, and puts its message after the line if there is room.
    fn draw_remark(remark: &Remark, buffer: &TextArea<'_>, row: Rect, frame: &mut Frame) {
        let line = &buffer.lines()[remark.row];
        let left = usize::from(buffer.scroll_offset().1);
        let x = |characters: usize| {
            let before: String =
                line.chars().chain(std::iter::repeat(' ')).take(characters).collect();
            pane::shown(&before, left).width().min(row.width.into()) as u16
        };
        let (start, end) = (x(remark.columns.start), x(remark.columns.end));
        let marked = Rect { x: row.x + start, width: end - start, ..row };
        frame.buffer_mut().set_style(marked, theme::style(remark.role()).underlined());
        let after = (x(line.chars().count()) + 2).min(row.width);
        let message = Line::styled(
            format!("← {}", remark.diagnostic.message),
            theme::style(remark.role()).not_bold(),
        );
        pane::draw(frame, Rect { x: row.x + after, width: row.width - after, ..row }, [message]);
    }

    fn draw_messages(&self, frame: &mut Frame, area: Rect, document: &Document) {
        let cursor = document.buffer.cursor();
        let is_exercise =
            matches!(&document.origin, Origin::Lesson(program) if program.exercise.is_some());
        let errors = self.remarks().iter().filter(|remark| remark.is_error()).count() as u64;
        let state = match (&self.remarks, errors, self.remarks().len() as u64) {
            (None, ..) => "F8 checks it".to_owned(),
            (_, 0, 0) => "No mistakes".to_owned(),
            (_, 0, warnings) => counted(warnings, "warning"),
            _ => counted(errors, "mistake"),
        };
        let title = format!("{state} · line {}, column {}", cursor.0 + 1, cursor.1 + 1);
        let inner = pane::titled(frame, area, &title, false);
        let Some(remark) = self.remarks().iter().min_by_key(|remark| remark.row.abs_diff(cursor.0))
        else {
            let tip = "Every sign has a plain-keyboard spelling; F2 shows them.";
            let tip = if is_exercise {
                "F7 checks your solution, and Esc goes back to the lesson."
            } else {
                tip
            };
            return pane::draw_wrapped(frame, inner, vec![Line::styled(tip, theme::QUIET)]);
        };
        let place = Span::styled(format!("line {}: ", remark.row + 1), theme::style(remark.role()));
        let message =
            Line::from(vec![place, Span::raw(escape_controls(&remark.diagnostic.message))]);
        let hint = remark
            .diagnostic
            .hint
            .as_deref()
            .map(|hint| Line::styled(escape_controls(hint), theme::QUIET));
        pane::draw_wrapped(frame, inner, std::iter::once(message).chain(hint).collect());
    }
}

/// Tries the document as a solution of the exercise that it started as.
fn verdict(document: &Document, engine: &Engine) -> String {
    let Origin::Lesson(start) = &document.origin else {
        return "This program is no lesson's exercise. The key t on the first screen lists the lessons.".into();
    };
    let Some(exercise) = &start.exercise else {
        return "This program is there to be tried. The key e in the lesson opens its exercise."
            .into();
    };
    let source = engine.source(&document.text());
    match engine.translate(document.language, &source).program {
        Some(solution) => {
            exercise.check(engine, &source, &solution).map_or_else(|it| it, Into::into)
        }
        None => "Not yet: the program has mistakes. F8 goes to the next.".into(),
    }
}

fn jump(buffer: &mut TextArea<'_>, row: usize, column: usize) {
    let [row, column] = [row, column].map(|at| u16::try_from(at).unwrap_or(u16::MAX));
    buffer.cancel_selection();
    buffer.move_cursor(CursorMove::Jump(row, column));
}

impl Screen for Editor {
    fn title(&self, context: &Context) -> String {
        format!("Editor · {}", context.document(self.document).title())
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn takes_typing(&self) -> bool {
        true
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        if matches!(command, Command::Run | Command::Workbench | Command::NextMistake) {
            self.check(context);
        }
        match command {
            Command::Manual => {
                return Request::show(Pager::manual(context.document(self.document).about()));
            }
            Command::Check => {
                return Request::Ask(Dialog::message(
                    "The exercise",
                    &verdict(context.document(self.document), &context.engine),
                ));
            }
            _ => {}
        }
        let buffer = &mut context.document_mut(self.document).buffer;
        let is_changed = match command {
            Command::Undo => buffer.undo(),
            Command::Redo => buffer.redo(),
            Command::PutBack => buffer.paste(),
            _ => false,
        };
        match command {
            Command::Save => return Request::Save(self.document),
            Command::Move(Motion::Up) => buffer.move_cursor(CursorMove::Up),
            Command::Move(Motion::Down) => buffer.move_cursor(CursorMove::Down),
            Command::NextMistake => {
                let DataCursor(row, column) = buffer.cursor();
                let later =
                    self.remarks().iter().find(|one| (one.row, one.columns.start) > (row, column));
                if let Some(remark) = later.or(self.remarks().first()) {
                    jump(buffer, remark.row, remark.columns.start);
                }
            }
            Command::Run | Command::Workbench => {
                let Some(mistake) = self.remarks().iter().find(|remark| remark.is_error()) else {
                    let workbench = Workbench::new(self.document);
                    return Request::show(if command == Command::Run {
                        workbench.running()
                    } else {
                        workbench
                    });
                };
                jump(buffer, mistake.row, mistake.columns.start);
                return Request::Tell(
                    "The program cannot run until its mistakes are mended".into(),
                );
            }
            _ => {}
        }
        if is_changed {
            self.changed(context);
        }
        Request::Nothing
    }

    fn typed(&mut self, typed: Typed, context: &mut Context) {
        let buffer = &mut context.document_mut(self.document).buffer;
        let is_changed = match typed {
            Typed::Key(event) => buffer.input(event),
            Typed::Paste(text) => buffer.insert_str(text.replace("\r\n", "\n").replace('\r', "\n")),
        };
        if is_changed {
            self.changed(context);
        }
    }

    fn point(&mut self, position: Position, click: bool, context: &mut Context) {
        let [_, text, _] = Self::areas(context.area);
        if click && text.contains(position) {
            let buffer = &mut context.document_mut(self.document).buffer;
            let (top, left) = buffer.scroll_offset();
            let [row, column] = [(position.y - text.y, top), (position.x - text.x, left)]
                .map(|(a, b)| usize::from(a) + usize::from(b));
            let DataCursor(row, column) = buffer.screen_to_data(row, column);
            jump(buffer, row, column);
        }
    }

    fn refresh(&mut self, context: &mut Context) {
        self.changed(context);
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let buffer = &context.document(self.document).buffer;
        let [gutter, text, messages] = Self::areas(context.area);
        frame.render_widget(buffer, text);
        let rows = usize::from(buffer.scroll_offset().0)..buffer.lines().len();
        for (row, (gutter, text)) in rows.zip(gutter.rows().zip(text.rows())) {
            let remark = self.remarks().iter().find(|remark| remark.row == row);
            let sign = remark.map(|one| Span::styled(one.sign(), theme::style(one.role())));
            let number = Span::styled(format!("{:>4} ", row + 1), theme::QUIET);
            pane::draw(frame, gutter, [Line::from(vec![number, sign.unwrap_or_default()])]);
            if let Some(remark) = remark {
                Self::draw_remark(remark, buffer, text, frame);
            }
        }
        self.draw_messages(frame, messages, context.document(self.document));
    }
}
