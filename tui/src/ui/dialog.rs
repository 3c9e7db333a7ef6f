//! The boxes that open over a screen: the help, a message, a line to type, a list to choose from.

use crossterm::event::KeyCode;
use ratatui::Frame;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Padding};
use ratatui_textarea::{CursorMove, TextArea};
use tpk_app::view::text::{escape_controls, padded};
use unicode_width::UnicodeWidthStr;

use super::document::DocumentId;
use super::keys::{self, Binding, Command, Key, Motion};
use super::pane;
use super::screen::Typed;
use crate::ui::theme;

const PROMPT_WIDTH: u16 = 72;

/// Why a dialog was opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question {
    // These are answered to the screen that asked.
    Number,
    Numbers,
    Filter,
    Formula,
    Cell,
    Program,
    Lesson,
    Language,
    // These concern the whole application.
    SaveAs(DocumentId),
    Overwrite,
    Quit,
}

pub(super) enum Dialog {
    Message {
        title: &'static str,
        text: String,
    },
    Help {
        bindings: Vec<&'static Binding>,
        top: usize,
    },
    Prompt {
        question: Question,
        title: String,
        field: Box<TextArea<'static>>,
        error: Option<String>,
    },
    Menu {
        question: Question,
        title: String,
        choices: Vec<Choice>,
        cursor: usize,
    },
}

pub(super) struct Choice {
    /// The answer. If it is one character, typing that chooses it.
    pub(super) answer: String,
    pub(super) label: String,
}

/// What a key did to a dialog.
pub(super) enum Reply {
    Pending,
    Cancelled,
    Answered(Question, String),
}

impl Choice {
    pub(super) fn new(answer: impl ToString, label: impl ToString) -> Self {
        Self { answer: answer.to_string(), label: label.to_string() }
    }
}

impl Dialog {
    /// A line to type. `text` starts selected, so typing replaces it and an arrow key keeps it.
    pub(super) fn prompt(question: Question, title: impl Into<String>, text: &str) -> Self {
        let mut field = TextArea::from([text]);
        field.set_cursor_line_style(theme::PLAIN);
        field.set_selection_style(theme::CURSOR);
        field.start_selection();
        field.move_cursor(CursorMove::End);
        Self::Prompt { question, title: title.into(), field: Box::new(field), error: None }
    }

    pub(super) fn message(title: &'static str, text: &str) -> Self {
        Self::Message { title, text: escape_controls(text) }
    }

    pub(super) fn menu(question: Question, title: impl Into<String>, choices: Vec<Choice>) -> Self {
        Self::Menu { question, title: title.into(), choices, cursor: 0 }
    }

    pub(super) fn question(&self) -> Option<Question> {
        match self {
            Self::Help { .. } | Self::Message { .. } => None,
            Self::Prompt { question, .. } | Self::Menu { question, .. } => Some(*question),
        }
    }

    /// The keys to show in the bar.
    pub(super) fn keys(&self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Message { .. } => &[("Esc", "close")],
            Self::Help { .. } => &[("Esc", "close"), ("↑↓", "scroll")],
            Self::Prompt { .. } => &[("Enter", "accept"), ("Esc", "cancel")],
            Self::Menu { .. } => &[("↑↓", "choose"), ("Enter", "accept"), ("Esc", "cancel")],
        }
    }

    pub(super) fn reject(&mut self, message: String) {
        if let Self::Prompt { error, .. } = self {
            *error = Some(escape_controls(&message));
        }
    }

    pub(super) fn update(&mut self, typed: Typed, area: Rect) -> Reply {
        let event = match (typed, &mut *self) {
            (Typed::Key(event), _) => event,
            (Typed::Paste(text), Self::Prompt { field, .. }) => {
                field.insert_str(text.replace(['\r', '\n', '\t'], " "));
                return Reply::Pending;
            }
            (Typed::Paste(_), _) => return Reply::Pending,
        };
        let key = Key::from(event);
        let is_enter = matches!(key, Key::Named(KeyCode::Enter) | Key::Control('m' | 'j'));
        match (self, keys::command(keys::COMMON, key)) {
            (_, Some(Command::Back)) => return Reply::Cancelled,
            (Self::Prompt { question, field, .. }, _) if is_enter => {
                return Reply::Answered(*question, field.lines().concat().trim().to_owned());
            }
            (Self::Prompt { field, error, .. }, _) => {
                field.input(event);
                *error = None;
            }
            (dialog, Some(Command::Move(motion))) => dialog.scroll(motion, area),
            (Self::Help { .. } | Self::Message { .. }, _) => return Reply::Cancelled,
            (Self::Menu { question, choices, cursor, .. }, _) => {
                let is_typed = |choice: &&Choice| choice.answer.parse().map(Key::Char) == Ok(key);
                let chosen =
                    if is_enter { choices.get(*cursor) } else { choices.iter().find(is_typed) };
                if let Some(choice) = chosen {
                    return Reply::Answered(*question, choice.answer.clone());
                }
            }
        }
        Reply::Pending
    }

    pub(super) fn scroll(&mut self, motion: Motion, area: Rect) {
        let height = usize::from(area.height.saturating_sub(2));
        match self {
            Self::Help { bindings, top } => {
                *top = motion.down_list(*top, bindings.len().saturating_sub(height) + 1, height);
            }
            Self::Menu { choices, cursor, .. } => {
                *cursor = motion.down_list(*cursor, choices.len(), height)
            }
            Self::Prompt { .. } | Self::Message { .. } => {}
        }
    }

    pub(super) fn view(&self, frame: &mut Frame, area: Rect) {
        match self {
            Self::Message { title, text } => {
                let rows: Vec<Line<'_>> = textwrap::wrap(text, usize::from(PROMPT_WIDTH))
                    .into_iter()
                    .map(Line::from)
                    .collect();
                let inner = open(frame, area, title, size(&rows));
                pane::draw(frame, inner, rows);
            }
            Self::Help { bindings, top } => {
                let rows =
                    two_columns(bindings.iter().map(|binding| (binding.shown, binding.help)));
                let hidden = rows.len() > top + usize::from(area.height.saturating_sub(2));
                let inner = open(
                    frame,
                    area,
                    if hidden { "Keys (↓ for more)" } else { "Keys" },
                    size(&rows),
                );
                pane::draw(frame, inner, rows.into_iter().skip(*top));
            }
            Self::Menu { title, choices, cursor, .. } => {
                let mut rows = two_columns(
                    choices.iter().map(|one| (one.answer.as_str(), one.label.as_str())),
                );
                let inner = open(frame, area, title, size(&rows));
                rows[*cursor].style = theme::CURSOR;
                let window = pane::window(rows.len(), *cursor, inner.height);
                pane::draw(frame, inner, rows.drain(window));
            }
            Self::Prompt { title, field, error, .. } => {
                let error =
                    textwrap::wrap(error.as_deref().unwrap_or_default(), usize::from(PROMPT_WIDTH));
                let inner = open(frame, area, title, (PROMPT_WIDTH, 1 + error.len() as u16));
                frame.render_widget(&**field, Rect { height: 1, ..inner });
                let lines = error.into_iter().map(|line| Line::styled(line, theme::BAD));
                pane::draw(frame, pane::below_title(inner), lines);
            }
        }
    }
}

fn two_columns<'a>(rows: impl Iterator<Item = (&'a str, &'a str)> + Clone) -> Vec<Line<'a>> {
    let width = rows.clone().map(|(key, _)| key.width()).max().unwrap_or(0);
    let row = |(key, text): (&str, &'a str)| {
        Line::from(vec![Span::styled(padded(key, width + 2), theme::HEADING), Span::raw(text)])
    };
    rows.map(row).collect()
}

fn size(rows: &[Line<'_>]) -> (u16, u16) {
    (rows.iter().map(Line::width).max().unwrap_or(0).min(200) as u16, rows.len() as u16)
}

/// Clears and frames a box in the middle of `area`, and gives the room inside it.
fn open(frame: &mut Frame, area: Rect, title: &str, (width, height): (u16, u16)) -> Rect {
    let width = width.max(title.width().min(200) as u16) + 4;
    let area = area.centered(Constraint::Length(width), Constraint::Length(height + 2));
    let block = Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(theme::ACCENT)
        .title(Span::styled(format!(" {title} "), theme::STRONG))
        .padding(Padding::horizontal(1));
    let inner = block.inner(area);
    frame.render_widget(Clear, area);
    frame.render_widget(block, area);
    inner
}
