//! Text to rows of holes.

use tpk_emulators::edsac::{BLANK, InitialOrders, Note, code_of, letter};
use tpk_emulators::{Frame, Medium};

use super::syntax::{Rule, matched};
use crate::diagnostic::{quoted, verdict};
use crate::shared::text::Piece;
use crate::{Diagnostic, Span};

const KEYS: &str = "a tape has letters, digits, `+`, `-`, `.` for blank tape, `*` for erase, and \
                    θ φ Δ π, typed `@ ! & #`; anything else goes in [square brackets]";

/// The rows of a tape, and what was left out of it.
pub(super) struct Tape {
    pub(super) rows: Vec<Row>,
    pub(super) warnings: Vec<Diagnostic>,
}

/// One row, and the key that punched it.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) code: u8,
    pub(super) key: char,
    pub(super) span: Span,
    /// The note that follows it.
    pub(super) note: Option<Note>,
}

pub(super) fn punch(text: Piece<'_>) -> Result<Tape, Vec<Diagnostic>> {
    let (mut rows, mut mistakes) = (Vec::<Row>::new(), Vec::<Diagnostic>::new());
    for node in matched(Rule::tape, text)?.children() {
        let span = node.span();
        let key = match (node.rule(), node.text().chars().next_back()) {
            (Rule::key, Some(key)) => key,
            (Rule::escape, Some('p')) => 'π',
            (Rule::escape, Some('h')) => 'θ',
            (Rule::escape, Some('f')) => 'φ',
            (Rule::escape, Some('d')) => 'Δ',
            (Rule::escape, _) => '*',
            (Rule::comment, _) => {
                if let Some(row) = rows.last_mut() {
                    row.note = row.note.or_else(|| note(node.piece()));
                }
                continue;
            }
            (Rule::unclosed, _) => {
                let mistake = Diagnostic::error(span, "this comment is never closed");
                mistakes.push(mistake.hint("end it with `]`"));
                continue;
            }
            _ => continue,
        };
        match code_of(key) {
            Some(code) => rows.push(Row { code, key, span, note: None }),
            // Other simulators skip such characters, and their tapes use them as rules.
            None => match mistakes.last_mut().filter(|last| last.span.end == span.start) {
                Some(last) => last.span.end = span.end,
                None => {
                    let key = quoted(node.text());
                    let message = format!("the perforator has no key {key}, so this is left out");
                    mistakes.push(Diagnostic::warning(span, message).hint(KEYS));
                }
            },
        }
    }
    verdict(mistakes).map(|warnings| Tape { rows, warnings })
}

fn note(comment: Piece<'_>) -> Option<Note> {
    let node = matched(Rule::note, comment).ok()?;
    let power = || node.all(Rule::power).next()?.text().parse().ok();
    Some(match node.children().next()?.rule() {
        Rule::scale => Note::Scale(power()?),
        Rule::reads => Note::Reads(power()?),
        Rule::prints => Note::Prints,
        Rule::radicand => Note::Radicand,
        _ => Note::Root,
    })
}

/// A tape for the first initial orders opens with `T n S`, which means nothing to the second.
pub(super) fn initial_orders(rows: &[Row]) -> InitialOrders {
    let mut letters =
        rows.iter().filter(|row| !row.key.is_ascii_digit()).map(|row| letter(row.code));
    match (letters.next(), letters.next()) {
        (Some('T'), Some('S')) => InitialOrders::First,
        _ => InitialOrders::Second,
    }
}

pub(super) fn medium(rows: &[Row]) -> Medium {
    let frame = |row: &Row| {
        let is_figure = matches!(row.key, '0'..='9' | '+' | '-');
        Frame { code: row.code ^ BLANK, glyph: if is_figure { row.key } else { letter(row.code) } }
    };
    let title = "Five-hole tape in the EDSAC's code, with the top bit inverted".to_owned();
    Medium::PaperTape { title, channels: 5, sprocket: 2, frames: rows.iter().map(frame).collect() }
}
