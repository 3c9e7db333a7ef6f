//! Two TPKs' pages, row by row, with the place where each pair of results parts.

use ratatui::text::{Line, Span};
use tpk::{Answer, Inputs, Row};
use tpk_app::view::cell;
use tpk_app::view::text::padded;
use tpk_emulators::Decimal;
use unicode_width::UnicodeWidthStr;

use crate::ui::context::Contestant;
use crate::ui::theme;

const NOTE_WIDTH: usize = 11;

/// The lines of one side, in a pane of this width.
pub(super) fn lines(pair: [&Contestant; 2], side: usize, width: u16) -> Vec<Line<'static>> {
    let rows = pair[0].outcome.rows.iter().zip(&pair[1].outcome.rows);
    let printed = pair.map(printed_rows);
    let widths =
        printed.each_ref().map(|rows| rows.iter().map(|row| row.width()).max().unwrap_or(0));
    // The notes stand on the side that has more room for them.
    let note_side = usize::from(widths[1] <= widths[0]);
    let line = |(text, (left, right)): (&String, (&Row, &Row))| {
        let difference = Difference::between(left, right);
        let mut spans = difference.marked(text).to_vec();
        if left.input.exact() != right.input.exact() {
            let own = cell::input(&[left, right][side].input);
            spans.push(Span::styled(format!(" f({own})"), theme::QUIET));
        }
        let used: usize = spans.iter().map(Span::width).sum();
        let gap = usize::from(width).saturating_sub(used + NOTE_WIDTH);
        match (side == note_side, side) {
            (true, 0) => spans.extend([Span::raw(" ".repeat(gap.max(1))), difference.note()]),
            (true, _) => spans.insert(0, difference.note()),
            (false, _) => {}
        }
        Line::from(spans)
    };
    printed[side].iter().zip(rows).map(line).collect()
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
