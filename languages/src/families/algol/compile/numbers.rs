//! The numbers that a program reads.
//!
//! A program that reads only numbers takes them as any list is taken. Where they come line by line,
//! the text so far must show what a comma between digits means.

use std::borrow::Cow;

use tpk_emulators::stack::{Call, REAL, Tape, Value, last_place};
use tpk_emulators::{Computation, Decimal, MediumSign, Operation, OrBug, Place, Remedy, Stop};

use crate::api::diagnostic::quoted;
use crate::api::input::Feed;
use crate::api::limits::is_numeral;
use crate::api::typography::plain;
use crate::toolkit::numbers::read_list;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError, Limits, Sheet, Source, Wanted};

const TENS: [char; 3] = ['#', '@', '⏨'];

const DOUBT: &str = "may be one number or several; write a point for a fraction, and a blank or a \
                     semicolon between numbers";

/// What a comma between two digits means.
#[derive(Clone, Copy, Default, PartialEq)]
enum Comma {
    /// None has been met.
    #[default]
    Unknown,
    Separator,
    Fraction,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Reader {
    comma: Comma,
    /// Whether the tape was written afresh, so that its lines are not the user's.
    is_rewritten: bool,
    /// Whether the numbers come line by line, so that no heading can be told from a mistake.
    is_fed: bool,
    limits: Limits,
}

/// The text after `%data`, with no commas left in doubt if the program `reads_only_numbers`.
pub(super) fn own(data: Option<Piece<'_>>, reads_only_numbers: bool) -> Result<String, Diagnostic> {
    let Some(data) = data.map(Piece::trim).filter(|data| !data.text.is_empty()) else {
        return Ok(String::new());
    };
    if !reads_only_numbers || !has_inner_comma(data.text) {
        return Ok(format!("{}\n", data.text));
    }
    let numbers = read_list(&with_letter_e(data.text), data.limits);
    Ok(line_of(&numbers.map_err(|error| Diagnostic::error(data.span(), error.reason()))?))
}

/// The tape of a run, which starts with the program's `own` data, and the way to read it.
pub(super) fn load(
    own: &str,
    input: &Input,
    reads_only_numbers: bool,
) -> Result<(Tape, Reader), InputError> {
    let is_fed = input.is_open && reads_only_numbers;
    let mut reader = Reader { is_fed, limits: input.limits, ..Reader::default() };
    let given = match &input.feed {
        Feed::Values(values) => check_range(values).map(|()| line_of(values))?,
        Feed::Medium(text) if reads_only_numbers && let Some(numbers) = sheet(text, input)? => {
            reader.is_rewritten = true;
            line_of(&numbers)
        }
        Feed::Medium(text) => Source::new(text).text().to_owned(),
    };
    if !reads_only_numbers {
        reader.comma = Comma::Separator;
    }
    Ok((Tape::new(format!("{own}{given}"), input.is_open), reader))
}

fn check_range(values: &[Decimal]) -> Result<(), InputError> {
    match values.iter().position(|value| REAL.encode(&value.exact()).is_none()) {
        Some(index) => {
            Err(InputError::unfit(index, &values[index], "is too large for a real number"))
        }
        None => Ok(()),
    }
}

/// The numbers of a medium, unless it can be read as it stands.
fn sheet(text: &str, input: &Input) -> Result<Option<Vec<Decimal>>, InputError> {
    let is_word = |word: &str| !is_numeral(&spelling(word));
    if !text.contains([',', ';']) && !text.split_ascii_whitespace().any(is_word) {
        return Ok(None);
    }
    match Sheet::read(&with_letter_e(text), Wanted::default(), &input.limits) {
        Ok(sheet) => {
            input.note_reading(&sheet);
            Ok(Some(sheet.numbers))
        }
        // A word among the numbers matters only if the program reads so far.
        Err(error)
            if error.is_stray_word
                && (!text.trim().contains('\n') || !words(text).next().is_some_and(is_word)) =>
        {
            Ok(None)
        }
        Err(error) => Err(error.into()),
    }
}

fn line_of(numbers: &[Decimal]) -> String {
    let line = numbers.iter().map(Decimal::to_string).collect::<Vec<_>>().join(" ");
    if line.is_empty() { line } else { line + "\n" }
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || character == ',' || character == ';'
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_gap).filter(|word| !word.is_empty())
}

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}

/// Whether the comma at `at` stands between two digits.
fn is_inner(text: &str, at: usize) -> bool {
    text[at..].strip_prefix(',').is_some_and(|after| after.starts_with(is_digit))
        && text[..at].ends_with(is_digit)
}

fn has_inner_comma(text: &str) -> bool {
    text.match_indices(',').any(|(at, _)| is_inner(text, at))
}

/// `text` with `e` for ALGOL's ten.
fn with_letter_e(text: &str) -> Cow<'_, str> {
    if !text.contains(TENS) {
        return text.into();
    }
    let is_ten = |at: usize, sign| {
        TENS.contains(&sign) && text[..at].ends_with(|last| is_digit(last) || last == '.')
    };
    text.char_indices().map(|(at, sign)| if is_ten(at, sign) { 'e' } else { sign }).collect()
}

/// A word as `Decimal` reads it.
fn spelling(word: &str) -> String {
    with_letter_e(word).chars().map(|sign| if sign == ',' { '.' } else { plain(sign) }).collect()
}

/// What the commas mean, if the numbers in `text` show it.
fn meaning(text: &str, limits: &Limits) -> Option<Comma> {
    let pieces = text.split_inclusive(is_gap).map(|piece| {
        let word = piece.trim_end_matches(is_gap);
        if word.is_empty() || limits.number(&spelling(word)).is_ok() { piece } else { " " }
    });
    let text = with_letter_e(&pieces.collect::<String>()).into_owned();
    let numbers = read_list(&text, limits).ok()?;
    if numbers.len() == words(&text).count() {
        return Some(Comma::Separator);
    }
    let pointed =
        text.char_indices().map(|(at, sign)| if is_inner(&text, at) { '.' } else { sign });
    (read_list(&pointed.collect::<String>(), limits).ok()? == numbers).then_some(Comma::Fraction)
}

impl Reader {
    pub(super) fn read(&mut self, call: &mut Call<'_>, is_whole: bool) -> Result<(), Stop> {
        call.tape.skip(is_gap)?;
        let (index, rest) = (call.tape.numbers_read, call.tape.rest()?);
        if rest.is_empty() {
            return Err(Stop::OutOfInput(format!(
                "the program needs another number, and has read {index}"
            )));
        }
        let end = rest.find(is_gap).unwrap_or(rest.len());
        let word = match is_inner(rest, end) && self.comma != Comma::Separator {
            true => {
                let mut gaps = rest.match_indices(is_gap).map(|(at, _)| at);
                &rest[..gaps.find(|&at| !is_inner(rest, at)).unwrap_or(rest.len())]
            }
            false => &rest[..end],
        };
        let (tape, is_rewritten) = (&*call.tape, self.is_rewritten);
        let wrong = |word: &str, why: &str| {
            let place = match is_rewritten {
                true => format!("item {}", index + 1),
                false => format!("line {}", tape.line()),
            };
            Stop::Fault(format!("{place} of the input: {} {why}", quoted(word)))
        };
        if self.comma == Comma::Unknown && word.contains(',') {
            self.comma = meaning(tape.text(), &self.limits).ok_or_else(|| wrong(word, DOUBT))?;
        }
        let word = if self.comma == Comma::Fraction { word } else { &rest[..end] };
        if self.comma == Comma::Fraction && (word.contains('.') || word.matches(',').count() > 1) {
            return Err(wrong(word, "does not agree with the decimal commas before it"));
        }
        let given = self.limits.number(&spelling(word)).map_err(|reason| {
            // Any numeral that is refused has a limit as its remedy.
            let may_be_heading = self.is_fed && index == 0;
            *call.remedy =
                reason.remedy.or(may_be_heading.then_some(Remedy::GiveMedium(MediumSign::Heading)));
            wrong(word, &reason.text)
        })?;
        let exact = given.exact();
        let value = match exact.is_integer().then(|| i64::try_from(exact.numer()).ok()).flatten() {
            Some(whole) => Value::Integer(whole),
            None if is_whole => return Err(wrong(word, "is not an integer of at most 18 digits")),
            None => {
                let real = spelling(word).parse().ok().filter(|it: &f64| it.is_finite());
                Value::Real(real.ok_or_else(|| wrong(word, "is too large for a real number"))?)
            }
        };
        // The character that ends a number goes with it.
        let length = word.len() + 1;
        call.tape.advance(length);
        call.tape.numbers_read += 1;
        call.store.set(call.base, value);
        let place = call.place(0);
        call.trace.computed(|| {
            let result = value.exact().or_bug("a number was read");
            Computation::new(Operation::Read, [(Place::Input(index), exact)], place, result)
                .with_unit(last_place(value))
        });
        Ok(())
    }
}
