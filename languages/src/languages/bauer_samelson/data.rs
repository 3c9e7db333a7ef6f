//! The numbers of a run: those on the paper tape, and those typed into the formulas.

use std::collections::BTreeMap;

use tpk_emulators::Decimal;
use tpk_emulators::cellar::{LONGEST, Word};

use super::symbol::{Symbol, Text};
use crate::api::input::Feed;
use crate::toolkit::data::{Converted, Expansion, Given, Supplied};
use crate::toolkit::mistakes::sift;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError};

pub(super) struct Tape {
    pub(super) punched: Vec<Converted<Word>>,
    /// The values that `<a0>` and its like stand for.
    pub(super) typed: BTreeMap<usize, Converted<Word>>,
}

/// What follows `%data`: numbers, among which may be `<input>` or `<a0>`.
pub(super) fn parse(data: Piece<'_>, text: &Text, diagnostics: &mut Vec<Diagnostic>) -> Vec<Given> {
    let is_gap = |character: char| character.is_whitespace() || character == ';';
    let words = data.text.split_inclusive(is_gap).scan(data.offset, move |next, word| {
        let offset = std::mem::replace(next, *next + word.len());
        Some(Piece { text: word.trim_end_matches(is_gap).trim_end_matches(','), offset, ..data })
    });
    let read = |word: Piece<'_>| {
        let given = Given::read(&with_points(word.text, text), word.span(), word.limits)?;
        if let Given::Number(number) = &given {
            let fail = |reason| Diagnostic::error(word.span(), format!("this number {reason}"));
            convert(number).map_err(fail)?;
        }
        Ok(given)
    };
    let givens = words.filter(|word| !word.text.is_empty()).map(read);
    sift(givens, diagnostics)
}

/// On the German machine's tape a comma between digits is the decimal one.
fn with_points(numbers: &str, text: &Text) -> String {
    let is_decimal = |at: usize| {
        let is_digit = |character: char| character.is_ascii_digit();
        text.has_commas
            && numbers[..at].ends_with(is_digit)
            && numbers[at + 1..].starts_with(is_digit)
    };
    numbers.char_indices().map(|(at, c)| if c == ',' && is_decimal(at) { '.' } else { c }).collect()
}

fn convert(number: &Decimal) -> Result<Word, String> {
    Word::nearest(&number.exact())
        .ok_or_else(|| format!("is longer than a word's {LONGEST} digits"))
}

impl Tape {
    /// The run's own numbers replace `data`, unless that says where they go.
    pub(super) fn load(text: &Text, data: &[Given], input: &Input) -> Result<Self, InputError> {
        let values = match &input.feed {
            Feed::Medium(tape) => input.numbers_in(&with_points(tape, text))?,
            Feed::Values(values) => values.clone(),
        };
        let mut typed = BTreeMap::new();
        for key in &text.keys {
            if let Symbol::Value(index) = key.symbol {
                typed.insert(index, Supplied::value(&values, index)?.convert(convert)?);
            }
        }
        let keeps_data = values.is_empty() || data.iter().any(Given::is_input);
        let keeps_data = keeps_data || (!typed.is_empty() && !data.is_empty());
        let list = if keeps_data { data } else { &[Given::Values] };
        let numbers = Expansion::new(&values, &input.limits).numbers(list)?;
        let punched = numbers.into_iter().map(|number| number.convert(convert));
        Ok(Self { punched: punched.collect::<Result<_, _>>()?, typed })
    }
}
