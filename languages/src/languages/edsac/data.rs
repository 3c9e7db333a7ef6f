//! The data that are spliced to the end of a program's tape.

use num_traits::Signed;
use tpk_emulators::edsac::code_of;
use tpk_emulators::{Decimal, Exact, Rounding, power};

use super::tape::{Row, punch};
use crate::api::limits::is_numeral;
use crate::toolkit::data::medium;
use crate::toolkit::numbers::read_list;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError};

/// A long word is worth about so many decimal digits.
const DIGITS: i32 = 10;

/// A list of numbers, or else any rows at all.
#[derive(Clone)]
pub(super) enum Data {
    Numbers(Vec<Decimal>),
    Rows(Vec<Row>),
}

impl Data {
    pub(super) fn read(text: Piece<'_>) -> Result<Self, Vec<Diagnostic>> {
        if text.text.trim().eq_ignore_ascii_case("<input>") {
            return Ok(Self::Numbers(Vec::new()));
        }
        read_list(text.text, text.limits).map(Self::Numbers).or_else(|error| {
            match is_numerals(text.text) {
                true => Err(Diagnostic::error(text.trim().span(), error.reason()).into()),
                false => rows(text).map(Self::Rows),
            }
        })
    }

    /// The data of a run, which are these unless it brings its own. A spreadsheet's headings are
    /// passed over if the text cannot be a tape, or if the program says that it `reads_numbers`.
    pub(super) fn or_given(&self, input: &Input, reads_numbers: bool) -> Result<Self, InputError> {
        let given = match medium(input, |_| true, Self::read) {
            Ok(Some(Self::Rows(rows))) => match reads_numbers.then(|| input.numbers()) {
                Some(Ok(numbers)) if !numbers.is_empty() => Self::Numbers(numbers.into_owned()),
                _ => Self::Rows(rows),
            },
            Ok(Some(Self::Numbers(none))) if none.is_empty() => Self::Numbers(none),
            Ok(_) => Self::Numbers(input.numbers()?.into_owned()),
            Err(as_tape) => {
                let as_list = |error: InputError| {
                    InputError::new(error.reason().after(format!("{as_tape}; as a list, ")))
                };
                Self::Numbers(input.numbers().map_err(as_list)?.into_owned())
            }
        };
        Ok(if matches!(&given, Self::Numbers(it) if it.is_empty()) { self.clone() } else { given })
    }

    pub(super) fn values(&self) -> Vec<Exact> {
        match self {
            Self::Numbers(numbers) => numbers.iter().map(Decimal::exact).collect(),
            Self::Rows(_) => Vec::new(),
        }
    }

    /// The rows, for a program that says that it reads its numbers at `scale`.
    pub(super) fn codes(&self, scale: Option<i8>) -> Result<Vec<u8>, InputError> {
        let numbers = match self {
            Self::Numbers(numbers) => numbers,
            Self::Rows(rows) => return Ok(rows.iter().map(|row| row.code).collect()),
        };
        // The margin is for the rounding of the program's own input routine.
        let scale = scale.map_or(34, i32::from);
        let limit = power(2, scale) - power(2, scale - 32);
        let mut codes = Vec::new();
        for (index, number) in numbers.iter().enumerate() {
            let size = number.exact().abs();
            if size >= limit {
                let reason = format!("does not fit a long word at the scale 2^{scale}");
                return Err(InputError::unfit(index, number, &reason));
            }
            let digits = Decimal::with_places(&size, DIGITS, Rounding::HalfUp).trimmed();
            let sign = if number.is_negative() { '-' } else { '+' };
            codes.extend(digits.positional().chars().chain([sign]).filter_map(code_of));
        }
        Ok(codes)
    }
}

/// Whether each word is a numeral, though perhaps one that is too long.
fn is_numerals(text: &str) -> bool {
    text.split_whitespace().all(is_numeral)
}

fn rows(text: Piece<'_>) -> Result<Vec<Row>, Vec<Diagnostic>> {
    let tape = punch(text)?;
    let Some(stray) = tape.warnings.first() else { return Ok(tape.rows) };
    let message = "this is neither part of a list of numbers nor a key of the perforator";
    Err(Diagnostic::error(stray.span, message).into())
}
