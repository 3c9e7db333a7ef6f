//! Text to rows of holes.

use tpk_emulators::edsac::{BLANK, InitialOrders, Note, code_of, letter};
use tpk_emulators::{Frame, Medium};

use super::syntax::{Rule, matched};
use crate::api::diagnostic::{quoted, verdict};
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

const KEYS: &str = "a tape has letters, digits, `+`, `-`, `.` for blank tape, `*` for erase, and \
                    θ φ Δ π, typed `@ ! & #`; anything else goes in [square brackets]";

/// Far more than any tape has rules and remarks outside its comments.
const MOST_STRAYS: usize = 10_000;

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
    let mut tape = Tape { rows: Vec::new(), warnings: Vec::new() };
    for node in matched(Rule::tape, text)?.children() {
        let span = node.span();
        match (node.rule(), node.text().chars().next_back().map(|it| it.to_ascii_lowercase())) {
            (Rule::keys, _) => {
                let keys = node.text().char_indices();
                for (at, key) in
                    keys.filter(|(_, key)| !key.is_whitespace() && !"{}".contains(*key))
                {
                    tape.press(key, (span.start + at..span.start + at + key.len_utf8()).into())?;
                }
            }
            (Rule::escape, Some('p')) => tape.press('π', span)?,
            (Rule::escape, Some('h')) => tape.press('θ', span)?,
            (Rule::escape, Some('f')) => tape.press('φ', span)?,
            (Rule::escape, Some('d')) => tape.press('Δ', span)?,
            (Rule::escape, _) => tape.press('*', span)?,
            (Rule::comment, _) => {
                if let Some(row) = tape.rows.last_mut() {
                    row.note = row.note.or_else(|| note(node.piece()));
                }
            }
            (Rule::unclosed, _) => {
                let mistake = Diagnostic::error(span, "this comment is never closed");
                tape.warnings.push(mistake.hint("end it with `]`"));
                if are_enough(&tape.warnings) {
                    break;
                }
            }
            _ => {}
        }
    }
    verdict(tape.warnings).map(|warnings| Tape { warnings, ..tape })
}

impl Tape {
    /// Other simulators skip a character that is no key, and their tapes use them as rules.
    fn press(&mut self, key: char, span: Span) -> Result<(), Diagnostic> {
        if let Some(code) = code_of(key) {
            self.rows.push(Row { code, key, span, note: None });
        } else if let Some(last) = self.warnings.last_mut().filter(|it| it.span.end == span.start) {
            last.span.end = span.end;
        } else if self.warnings.len() < MOST_STRAYS {
            let key = quoted(&key.to_string());
            let message = format!("the perforator has no key {key}, so this is left out");
            self.warnings.push(Diagnostic::warning(span, message).hint(KEYS));
        } else {
            let message = format!(
                "this is no tape: in over {MOST_STRAYS} places it has signs that the perforator lacks"
            );
            return Err(Diagnostic::error(span, message).hint(KEYS));
        }
        Ok(())
    }
}

fn note(comment: Piece<'_>) -> Option<Note> {
    let node = matched(Rule::note, comment).ok()?;
    let power = || node.find(Rule::power)?.text().parse().ok();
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
