//! Five-hole tape: the program as it was punched, and the numbers that it reads.

use num_traits::Zero;
use tpk_emulators::ferranti::{Character, MODEL};
use tpk_emulators::{Decimal, Frame, Medium, Rounding};

use super::tree::{Call, Condition, Kind, Scale, Sign, Text, Transfer};
use crate::api::input::Feed;
use crate::api::limits::is_numeral;
use crate::api::typography::{letters, without_end_mark};
use crate::toolkit::numbers::read_list;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError};

/// A fraction is punched with this many digits.
pub(super) const FRACTION_PLACES: u32 = 12;

/// The program, with `+` as P, `-` as M, `→` as `"` and a stroke after each word.
pub(super) fn punch(text: &Text) -> Medium {
    let mut words = Vec::new();
    for routine in &text.routines {
        let mut planting = None;
        for statement in &routine.statements {
            let scale = match &statement.kind {
                Kind::Plant(constant, _) => Some(constant.scale),
                _ => None,
            };
            match scale.filter(|_| scale != planting) {
                Some(Scale::Whole) => words.push("INTEGERS".to_owned()),
                Some(Scale::Fraction) => words.push("FRACTIONS".to_owned()),
                None => {}
            }
            planting = scale;
            words.push(spell(&statement.kind));
        }
        words.push(format!("WRITE/{}", routine.name.character));
    }
    words.push(format!("START/{}/", text.start.character));
    let frame = |character: Character| Frame { code: character.code(), glyph: character.letter() };
    Medium::PaperTape {
        title: "Five-hole tape in the Manchester teleprinter code".into(),
        channels: 5,
        sprocket: 2,
        frames: words.join("/").chars().filter_map(Character::of).map(frame).collect(),
    }
}

fn spell(kind: &Kind) -> String {
    let signed = |sign: &Sign| if *sign == Sign::Plus { '+' } else { '-' };
    match kind {
        Kind::Place { letter, line } => format!("{letter}@{}", MODEL.write_address(*line)),
        Kind::Plant(constant, variable) => format!("{}\"{variable}", constant.punched),
        Kind::Term(sign, variable) => format!("{}{variable}", signed(sign)),
        Kind::Product(sign, [first, second]) => format!("{}{first}{second}", signed(sign)),
        Kind::Store(variable) => format!("\"{variable}"),
        Kind::Transfer(Transfer::FromIndex, index, variable) => format!("{index}\"{variable}"),
        Kind::Transfer(Transfer::ToIndex, index, variable) => format!("{variable}\"{index}"),
        Kind::Transfer(Transfer::Decrease, index, variable) => format!("{index}-{variable}"),
        Kind::Jump(Condition::Accumulator, name) => format!("TESTA/{}", name.character),
        Kind::Jump(Condition::BLine, name) => format!("TESTB/{}", name.character),
        Kind::Jump(Condition::Always, name) => format!("CONTROL/{}", name.character),
        Kind::Entry(name) => format!("ENTRY/{}", name.character),
        Kind::Erase(name) => format!("ERASE/{}", name.character),
        Kind::Loop(count, index) => format!("LOOP/{count}{index}"),
        Kind::Repeat(index) => format!("REPEAT/{index}"),
        Kind::Call(Call::Subroutine, name) => format!("SUBROUTINE/{}", name.character),
        Kind::Call(Call::Adroutine, name) => format!("ADROUTINE/{}", name.character),
        Kind::Close => "CLOSE".into(),
    }
}

/// The numbers of a run. On the medium a sign may follow its number, as it does on tape.
pub(super) fn numbers(input: &Input) -> Result<Vec<Decimal>, InputError> {
    match &input.feed {
        Feed::Values(values) => Ok(values.clone()),
        Feed::Medium(text) => input.numbers_in(&signs_first(text)),
    }
}

/// The numbers after `%data`, which serve a run that is given none.
pub(super) fn own_numbers(piece: Piece<'_>, reads: &[Scale]) -> Result<Vec<Decimal>, Diagnostic> {
    let piece = piece.trim();
    let numbers = read_list(&signs_first(piece.text), piece.limits)
        .and_then(|numbers| data(&numbers, reads).map(|_| numbers));
    numbers.map_err(|error| Diagnostic::error(piece.span(), error.reason().after("in the data, ")))
}

/// `text` with each sign that follows its number put before it.
fn signs_first(text: &str) -> String {
    let sign_first = |word: &str| {
        let number = word.trim_end_matches(is_gap);
        match number.strip_suffix(['+', '-', '−', '–']).filter(|digits| is_numeral(digits)) {
            Some(digits) => [&number[digits.len()..], digits, &word[number.len()..]].concat(),
            None => word.to_owned(),
        }
    };
    letters(without_end_mark(text)).split_inclusive(is_gap).map(sign_first).collect()
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || character == ';'
}

/// How a number is punched. Zero serves as either.
pub(super) fn scale_of(number: &Decimal) -> Option<Scale> {
    let value = number.exact();
    (!value.is_zero()).then(|| if value.is_integer() { Scale::Whole } else { Scale::Fraction })
}

/// The data tape, for a program that reads numbers of these scales.
pub(super) fn data(numbers: &[Decimal], reads: &[Scale]) -> Result<Vec<Character>, InputError> {
    let mut tape = Vec::new();
    for (index, number) in numbers.iter().enumerate() {
        let digits = digits(number, reads).map_err(|why| InputError::unfit(index, number, why))?;
        let sign = if number.is_negative() { '-' } else { '+' };
        tape.extend(digits.chars().chain([sign]).filter_map(Character::of));
    }
    Ok(tape)
}

fn digits(number: &Decimal, reads: &[Scale]) -> Result<String, &'static str> {
    let value = number.exact();
    match scale_of(number) {
        _ if reads.is_empty() => Err("is never read"),
        None => Ok("0".into()),
        Some(Scale::Whole) if reads.contains(&Scale::Whole) => {
            match Scale::Whole.form().encode(&value) {
                Some(_) => Ok(value.numer().magnitude().to_string()),
                None => Err("does not fit a long line, which holds -549755813888 to 549755813887"),
            }
        }
        Some(_) if reads.contains(&Scale::Fraction) => {
            let rounded = Decimal::with_places(&value, FRACTION_PLACES as i32, Rounding::HalfUp);
            match Scale::Fraction.form().encode(&rounded.exact()) {
                None => Err("is not a fraction from -0.5 to just under 0.5"),
                Some(_) if rounded.digits().is_zero() => Err("is too small to be told from zero"),
                Some(_) => Ok(format!(".{:01$}", rounded.digits(), FRACTION_PLACES as usize)),
            }
        }
        Some(_) => Err("is not a whole number, and this program reads nothing else"),
    }
}
