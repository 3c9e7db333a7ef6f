//! The data of a run: cards, or values that stand in for them.

use std::sync::Arc;

use tpk_emulators::ibm704::{HALF_WORD, Store};
use tpk_emulators::{Decimal, Stop};

use super::doubts;
use super::format::Conversion;
use super::read::floating;
use crate::toolkit::padding::card_width;
use crate::{Domain, InputError, Reason};

const NOT_FIXED: &str = "is not a whole number from -131071 to 131071, as fixed point needs";

/// The data, and how much of it has been read.
#[derive(Clone, Debug)]
pub(crate) struct Deck {
    data: Data,
    used: usize,
    /// How wide the cards are, if they are plainly a column of numbers.
    pub(super) column: Option<usize>,
}

#[derive(Clone, Debug)]
enum Data {
    Cards(Arc<[Vec<u8>]>),
    /// Each numeric field takes the next of these, whatever its width.
    Values(Arc<[Decimal]>),
}

impl Deck {
    /// A card for each line of `text`.
    pub(crate) fn cards(text: &str) -> Self {
        let punch = |character: char| u8::try_from(character).ok().filter(u8::is_ascii);
        let card = |line: &str| -> Vec<u8> {
            let mut card = Vec::new();
            for character in line.trim_end().chars() {
                let hole = if character == '\t' { Some(b' ') } else { punch(character) };
                let end = card.len() + card_width(character, card.len());
                card.resize(end, hole.unwrap_or(b'?').to_ascii_uppercase());
            }
            card
        };
        let cards: Arc<[Vec<u8>]> = text.lines().map(card).collect();
        Self { column: doubts::column_width(&cards), data: Data::Cards(cards), used: 0 }
    }

    /// Values for a program that reads numbers of `domain`.
    pub(crate) fn values(values: &[Decimal], domain: Option<Domain>) -> Result<Self, InputError> {
        for (index, value) in values.iter().enumerate() {
            let trouble = match domain {
                Some(Domain::Integers) => whole(value).is_none().then_some(NOT_FIXED),
                _ => floating(value).err().map(|range| range.reason()),
            };
            if let Some(reason) = trouble {
                return Err(InputError::unfit(index, value, reason));
            }
        }
        Ok(Self { data: Data::Values(values.into()), used: 0, column: None })
    }

    /// A note on the first card that none of the FORMATs at these addresses reads as it looks.
    pub(crate) fn doubt(&self, store: &Store, formats: &[u16]) -> Option<Reason> {
        let Data::Cards(cards) = &self.data else { return None };
        doubts::first(cards, store, formats)
    }

    /// The next card and its number, or `None` if there are values in place of cards.
    pub(super) fn next_card(&mut self) -> Result<Option<(&[u8], usize)>, Stop> {
        let Data::Cards(cards) = &self.data else { return Ok(None) };
        let card = cards.get(self.used).ok_or_else(|| exhausted("card", self.used))?;
        self.used += 1;
        Ok(Some((card, self.used)))
    }

    /// The next value, for a field of this kind.
    pub(super) fn next_value(&mut self, conversion: Conversion) -> Result<Decimal, Stop> {
        let value = match &self.data {
            Data::Values(values) => values.get(self.used),
            Data::Cards(_) => None,
        };
        let value = value.ok_or_else(|| exhausted("number", self.used))?;
        self.used += 1;
        match conversion {
            Conversion::I => whole(value).ok_or_else(|| {
                Stop::Fault(format!(
                    "this field takes only whole numbers: input {}, {value}, {NOT_FIXED}",
                    self.used
                ))
            }),
            _ => Ok(value.clone()),
        }
    }
}

/// `value` with no point and no exponent, if fixed point holds it.
fn whole(value: &Decimal) -> Option<Decimal> {
    let exact = value.exact();
    let fits = exact.is_integer() && HALF_WORD.encode(&exact).is_some();
    fits.then(|| Decimal::new(value.is_negative(), exact.numer().magnitude().clone(), 0))
}

fn exhausted(what: &str, used: usize) -> Stop {
    let had = match used {
        0 => "none was given".to_owned(),
        1 => "only 1 was given".to_owned(),
        _ => format!("only {used} were given"),
    };
    Stop::OutOfInput(format!("READ asks for {what} {}, and {had}", used + 1))
}
