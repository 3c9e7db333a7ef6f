//! Two languages side by side: their sources, and their pages with the differences marked.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::text::{Line, Span};
use tpk::{Answer, Inputs, Row};
use tpk_app::view::text::padded;
use tpk_emulators::Decimal;
use unicode_width::UnicodeWidthStr;

use crate::ui::context::{Contestant, Context};
use crate::ui::keys::{self, Binding, Command, bind, cycle};
use crate::ui::pane::{self, Scroll};
use crate::ui::screen::{Request, Screen, hit};
use crate::ui::theme;

const KEYS: &[Binding] = &[
    bind!("Tab", "side", "the other side", [Named(KeyCode::Tab) => NextPane, Named(KeyCode::BackTab) => PreviousPane]),
    keys::LANGUAGE,
    keys::SET,
    bind!("z", "sources only", "give the whole screen to the sources", [Char('z') => Zoom]),
];

const NOTE_WIDTH: usize = 11;

pub(super) struct Versus {
    contestants: [usize; 2],
    sources: [Scroll; 2],
    side: usize,
    zoomed: bool,
}

impl Versus {
    /// `left` against the newest language, or against the oldest if it is the newest.
    pub(super) fn new(left: usize, context: &Context) -> Self {
        let newest = context.contestants.len() - 1;
        let contestants = [left, if left == newest { 0 } else { newest }];
        Self { contestants, sources: Default::default(), side: 1, zoomed: false }
    }

    /// The two sources and the two pages.
    fn areas(&self, area: Rect) -> [[Rect; 2]; 2] {
        let pages = if self.zoomed { 0 } else { Inputs::COUNT as u16 + 1 };
        let rows: [Rect; 2] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(pages)]).areas(area);
        rows.map(|row| pane::halves(row, Constraint::Fill(1)))
    }
}

impl Screen for Versus {
    fn title(&self, context: &Context) -> String {
        let [left, right] = self.contestants.map(|index| context.contestants[index].about().name);
        format!("{left} and {right} · {}", context.inputs_name())
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        let side = self.side;
        match command {
            Command::Move(motion) => {
                let area = self.areas(context.area)[0][side];
                self.sources[side].apply(motion, area);
            }
            Command::NextPane | Command::PreviousPane => self.side = 1 - side,
            Command::Next | Command::Previous => {
                let forward = command == Command::Next;
                self.contestants[side] =
                    cycle(self.contestants[side], context.contestants.len(), forward);
                self.sources[side] = Scroll::default();
                self.refresh(context);
            }
            Command::NextSet | Command::PreviousSet => {
                context.cycle_set(command == Command::NextSet)
            }
            Command::Zoom => self.zoomed = !self.zoomed,
            _ => {}
        }
        Request::Nothing
    }

    fn refresh(&mut self, context: &mut Context) {
        let areas = self.areas(context.area)[0];
        for ((source, index), area) in self.sources.iter_mut().zip(self.contestants).zip(areas) {
            source.set(pane::source_lines(
                context.contestants[index].tpk.source().text(),
                area.width,
            ));
        }
    }

    fn point(&mut self, position: Position, _: bool, context: &mut Context) {
        self.side = hit(self.areas(context.area).as_flattened(), position)
            .map_or(self.side, |area| area % 2);
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let [sources, pages] = self.areas(context.area);
        let pair = self.contestants.map(|index| &context.contestants[index]);
        let rows = pair[0].outcome.rows.iter().zip(&pair[1].outcome.rows);
        let differences: Vec<Difference> =
            rows.map(|(left, right)| Difference::between(left, right)).collect();
        let printed = pair.map(printed_rows);
        let widths =
            printed.each_ref().map(|rows| rows.iter().map(|row| row.width()).max().unwrap_or(0));
        // The notes stand on the side that has more room for them.
        let note_side = usize::from(widths[1] <= widths[0]);
        for side in 0..2 {
            let about = pair[side].about();
            self.sources[side].draw(frame, sources[side], about.name, side == self.side);
            let inner = pane::titled(
                frame,
                pages[side],
                &format!("Printed by the {}", about.machine.name),
                false,
            );
            let lines = printed[side].iter().zip(&differences).map(|(text, difference)| {
                let mut spans = difference.marked(text).to_vec();
                let gap = usize::from(inner.width).saturating_sub(text.width() + NOTE_WIDTH);
                match (side == note_side, side) {
                    (true, 0) => {
                        spans.extend([Span::raw(" ".repeat(gap.max(1))), difference.note()])
                    }
                    (true, _) => spans.insert(0, difference.note()),
                    (false, _) => {}
                }
                Line::from(spans)
            });
            pane::draw(frame, inner, lines);
        }
    }
}

/// What was printed for each row, on one line.
fn printed_rows(one: &Contestant) -> Vec<String> {
    let lines: Vec<&str> =
        one.outcome.printed.lines().filter(|line| !line.trim().is_empty()).collect();
    let is_complete = one.outcome.rows.iter().all(|row| row.answer.is_some());
    if !is_complete || lines.is_empty() || !lines.len().is_multiple_of(Inputs::COUNT) {
        return one.answers.iter().map(ToString::to_string).collect();
    }
    let rows = lines.chunks(lines.len() / Inputs::COUNT);
    rows.map(|row| row.join(" ").split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

enum Difference {
    None,
    /// The two languages were given different numbers.
    Input,
    Answer,
    /// Both printed numbers, which part at this significant digit, counted from 0.
    Digit(usize),
}

impl Difference {
    fn between(left: &Row, right: &Row) -> Self {
        match (&left.answer, &right.answer) {
            (Some(Answer::Number(a)), Some(Answer::Number(b))) if a.exact() == b.exact() => {
                Self::None
            }
            (a, b) if a == b => Self::None,
            _ if left.input.exact() != right.input.exact() => Self::Input,
            (Some(Answer::Number(a)), Some(Answer::Number(b))) => Self::Digit(shared_digits(a, b)),
            _ => Self::Answer,
        }
    }

    fn note(&self) -> Span<'static> {
        let (text, style) = match self {
            Self::None => ("=".to_owned(), theme::GOOD),
            Self::Input => ("≠ other a".to_owned(), theme::QUIET),
            Self::Answer => ("≠".to_owned(), theme::BAD),
            Self::Digit(shared) => (format!("≠ digit {}", shared + 1), theme::CHANGED),
        };
        Span::styled(padded(&text, NOTE_WIDTH), style)
    }

    /// The row, with its result marked from the digit at which the two part.
    fn marked(&self, row: &str) -> [Span<'static>; 2] {
        let result = row.rfind(' ').map_or(0, |blank| blank + 1);
        let from = match self {
            Self::Digit(shared) => {
                let characters =
                    row[result..].char_indices().skip_while(|(_, one)| !matches!(one, '1'..='9'));
                let mantissa =
                    characters.take_while(|(_, one)| one.is_ascii_digit() || *one == '.');
                mantissa.filter(|(_, one)| *one != '.').nth(*shared).map(|(at, _)| result + at)
            }
            _ => None,
        };
        let (same, rest) = row.split_at(from.unwrap_or(row.len()));
        [Span::raw(same.to_owned()), Span::styled(rest.to_owned(), theme::WRONG)]
    }
}

/// How many leading significant digits two different numbers have in common.
fn shared_digits(a: &Decimal, b: &Decimal) -> usize {
    let [(a, a_scale), (b, b_scale)] = [a, b].map(|number| {
        let digits = number.digits().to_string();
        let scale = (number.is_negative(), number.exponent() + digits.len() as i32);
        (digits, scale)
    });
    let longest = if a_scale == b_scale { a.len().max(b.len()) } else { 0 };
    let digit = |digits: &str, place: usize| digits.as_bytes().get(place).copied().unwrap_or(b'0');
    (0..longest).take_while(|&place| digit(&a, place) == digit(&b, place)).count()
}
