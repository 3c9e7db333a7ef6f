//! The text of `input`.

use tpk_emulators::Decimal;
use tpk_emulators::stack::Tape;

use super::library::{Routine, is_numeral};
use crate::input::Feed;
use crate::shared::stack::tape;
use crate::shared::text::Piece;
use crate::{Input, Sheet, Source, Wanted};

pub(super) struct Data {
    /// The lines after `%data`.
    own: String,
    sight: Sight,
}

/// How much of its input a program can tell apart.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sight {
    Nothing,
    Numbers,
    Lines,
    Characters,
}

impl Data {
    pub(super) fn new(text: Option<Piece<'_>>, uses_input: bool, routines: &[Routine]) -> Self {
        let lines = text.iter().flat_map(|data| data.text.lines().skip(1));
        let sight = routines.iter().map(Routine::sight).max().filter(|_| uses_input);
        Self {
            own: lines.flat_map(|line| [line, "\n"]).collect(),
            sight: sight.unwrap_or(Sight::Nothing),
        }
    }

    /// The text, and whether it is a list of numbers, each of which must be read whole.
    pub(super) fn tape(&self, input: &Input) -> (Tape, bool) {
        if let Feed::Values(values) = &input.feed {
            return self.list(values);
        }
        if self.sight == Sight::Numbers
            && let Some(list) = as_list(input)
        {
            input.note("the text was taken as a list of numbers, beyond the standard".into());
            list.notes.into_iter().for_each(|note| input.note(note));
            return self.list(&list.numbers);
        }
        let tape = tape(&self.own, input);
        if matches!(self.sight, Sight::Numbers | Sight::Lines) {
            comma_in(tape.text()).into_iter().for_each(|doubt| input.note(doubt));
        }
        (tape, false)
    }

    fn list(&self, numbers: &[Decimal]) -> (Tape, bool) {
        let line = numbers.iter().map(spelling).collect::<Vec<_>>().join(" ");
        let end = if numbers.is_empty() { "" } else { "\n" };
        let is_list = self.own.is_empty() && self.sight != Sight::Characters;
        (Tape::new(format!("{}{line}{end}", self.own), false), is_list)
    }
}

/// A number that an integer can hold is written as one, since `read` takes no point or exponent there.
fn spelling(number: &Decimal) -> String {
    let exact = number.exact();
    match i64::try_from(exact.numer()) {
        Ok(whole) if exact.is_integer() => whole.to_string(),
        _ => number.to_string(),
    }
}

/// The numbers of a medium that `read` could not get through, if the reader of all lists can.
fn as_list(input: &Input) -> Option<Sheet> {
    let Feed::Medium(text) = &input.feed else { return None };
    if Source::new(text).text().split_whitespace().all(is_numeral) {
        return None;
    }
    Sheet::read(text, Wanted::default()).ok()
}

/// A note on the first comma between digits. The standard has `read` stop there, and `readln` drop the rest.
fn comma_in(text: &str) -> Option<String> {
    let is_inner = |three: &[u8]| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']);
    let line = 1 + text.lines().position(|line| line.as_bytes().windows(3).any(is_inner))?;
    Some(format!(
        "line {line} has a comma between digits, where `read` ends a number; a fraction needs a point"
    ))
}
