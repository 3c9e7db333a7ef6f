//! The text of `input`.

use tpk_emulators::Decimal;
use tpk_emulators::stack::Tape;

use super::library::{Routine, is_numeral};
use crate::api::input::Feed;
use crate::toolkit::text::Piece;
use crate::{Input, Limits, Sheet, Source, Wanted};

pub(super) struct Data {
    /// The lines after `%data`.
    own: String,
    sight: Sight,
}

/// How much of its input a program can tell apart, if it reads numbers at all.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sight {
    Nothing,
    Numbers,
    Lines,
    Characters,
}

/// What the run has put on `input`. `from` is the byte at which that starts.
#[derive(Clone, Copy, Default)]
pub(super) enum Supply {
    /// A text, which is read as the standard says.
    #[default]
    Text,
    /// Lines of numbers. To read part of one would be to misread it.
    Sheet { from: usize },
    /// Numbers with no lines of their own, so that `readln` must not drop any.
    List { from: usize },
}

impl Data {
    pub(super) fn new(text: Option<Piece<'_>>, uses_input: bool, routines: &[Routine]) -> Self {
        let lines = text.iter().flat_map(|data| data.text.lines().skip(1));
        let sights = || routines.iter().map(Routine::sight);
        let reads_numbers = uses_input && sights().any(|sight| sight == Sight::Numbers);
        let sight = sights().max().filter(|_| reads_numbers);
        Self {
            own: lines.flat_map(|line| [line, "\n"]).collect(),
            sight: sight.unwrap_or(Sight::Nothing),
        }
    }

    pub(super) fn tape(&self, input: &Input) -> (Tape, Supply) {
        let from = self.own.len();
        let (text, supply) = match &input.feed {
            Feed::Values(values) if values.is_empty() => (String::new(), Supply::Text),
            Feed::Values(values) => {
                let line = row_of(values) + "\n";
                (line, if self.takes_lists() { Supply::List { from } } else { Supply::Text })
            }
            Feed::Medium(text) => {
                let text = Source::new(text);
                match self.sheet(text.text(), &input.limits) {
                    Some(sheet) => (cleaned(text.text(), &sheet, input), Supply::Sheet { from }),
                    None => (text.text().to_owned(), Supply::Text),
                }
            }
        };
        let text = format!("{}{text}", self.own);
        if self.takes_lists() {
            comma_in(&text).into_iter().for_each(|doubt| input.note(doubt));
        }
        (Tape::new(text, input.is_open), supply)
    }

    fn takes_lists(&self) -> bool {
        matches!(self.sight, Sight::Numbers | Sight::Lines)
    }

    /// The numbers of a medium that `read` could not get through, if the reader of all lists can.
    fn sheet(&self, text: &str, limits: &Limits) -> Option<Sheet> {
        let is_plain = || text.split_whitespace().all(is_numeral);
        if !self.takes_lists() || is_plain() {
            return None;
        }
        let sheet = Sheet::read(text, Wanted::default(), limits).ok()?;
        (self.sight == Sight::Numbers || keeps_first_numbers(&sheet, text, limits)).then_some(sheet)
    }
}

/// Whether every line keeps the numbers with which it starts. By the standard a program may read
/// those and leave the rest to `readln`, so none of them may be taken for a heading or a count.
fn keeps_first_numbers(sheet: &Sheet, text: &str, limits: &Limits) -> bool {
    (1..).zip(text.lines()).all(|(line, text)| {
        let first = sheet.lines.partition_point(|&other| other < line);
        let written = text.split_whitespace().take_while(|word| is_numeral(word));
        (first..).zip(written).all(|(at, word)| {
            sheet.lines.get(at) == Some(&line)
                && limits.number(word).as_ref() == Ok(&sheet.numbers[at])
        })
    })
}

/// The text with only its numbers, each on the line that it had. A heading becomes a line of one
/// blank, which `read` and `readln` both pass over. Empty cells at the end are left out.
fn cleaned(text: &str, sheet: &Sheet, input: &Input) -> String {
    input.note("the text was taken as a list of numbers, beyond the standard");
    input.note_reading(sheet);
    let mut numbers = sheet.lines.iter().zip(&sheet.numbers).peekable();
    let mut cleaned = String::new();
    for (line, written) in (1..).zip(text.lines()) {
        let is_empty_row = !written.is_empty() && !written.contains(char::is_alphanumeric);
        if is_empty_row && numbers.peek().is_none() {
            continue;
        }
        let own = std::iter::from_fn(|| numbers.next_if(|&(&at, _)| at == line));
        let row = row_of(own.map(|(_, number)| number));
        cleaned.extend([if written.is_empty() { "" } else { " " }, &row, "\n"]);
    }
    cleaned
}

fn row_of<'a>(numbers: impl IntoIterator<Item = &'a Decimal>) -> String {
    numbers.into_iter().map(spelling).collect::<Vec<_>>().join(" ")
}

/// A number that an integer can hold is written as one, since `read` takes no point or exponent there.
fn spelling(number: &Decimal) -> String {
    let exact = number.exact();
    match i64::try_from(exact.numer()) {
        Ok(whole) if exact.is_integer() => whole.to_string(),
        _ => number.to_string(),
    }
}

/// A note on the first comma between digits. The standard has `read` stop there, and `readln` drop the rest.
fn comma_in(text: &str) -> Option<String> {
    let is_inner = |three: &[u8]| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']);
    let line = 1 + text.lines().position(|line| line.as_bytes().windows(3).any(is_inner))?;
    Some(format!(
        "line {line} has a comma between digits, where `read` ends a number; a fraction needs a point"
    ))
}
