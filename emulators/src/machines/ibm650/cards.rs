//! The 533 card reader and punch, as if its panel passed ten words straight through.

use std::sync::Arc;

use super::cycle::Drum;
use super::{BAND, Word};
use crate::{Computation, Decimal, Item, Operation, Page, Place, Stop, Trace, Value};

const CARD_WORDS: usize = 10;
/// Where a card's words lie within a band.
const READ_AREA: usize = 1;
const PUNCH_AREA: usize = 27;

#[derive(Clone, Debug)]
pub(super) struct Card {
    words: [Word; CARD_WORDS],
    /// Reading a load card sends control to the order's data address.
    is_load_card: bool,
}

impl Card {
    /// Up to ten words with commas between.
    pub(super) fn read(text: &str, is_load_card: bool) -> Option<Self> {
        let mut words = [Word::default(); CARD_WORDS];
        for (index, text) in text.split(',').enumerate() {
            *words.get_mut(index)? = Word::read(text)?;
        }
        Some(Self { words, is_load_card })
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Hopper {
    cards: Arc<[Card]>,
    taken: usize,
}

impl Hopper {
    pub(super) fn new(cards: Vec<Card>) -> Self {
        Self { cards: cards.into(), taken: 0 }
    }

    /// Reads a card into the band of `address`, and tells whether it was a load card.
    pub(super) fn read(
        &mut self,
        drum: &mut Drum,
        address: u16,
        trace: &mut Trace,
    ) -> Result<bool, Stop> {
        let card = self.cards.get(self.taken).ok_or_else(|| {
            let (wanted, count) = (self.taken + 1, self.cards.len());
            Stop::OutOfInput(format!("RD1 asks for card {wanted}, and the hopper had {count}"))
        })?;
        for (index, &word) in card.words.iter().enumerate() {
            let cell = band(address) + READ_AREA + index;
            drum[cell] = word;
            trace.moved([Place::Input(self.taken * CARD_WORDS + index)], Place::Cell(cell));
        }
        self.taken += 1;
        Ok(card.is_load_card)
    }
}

/// Punches a card from the band of `address`, and lists it on the page.
pub(super) fn punch(
    drum: &Drum,
    address: u16,
    page: &mut Page,
    trace: &mut Trace,
) -> Result<(), Stop> {
    for index in 0..CARD_WORDS {
        let cell = band(address) + PUNCH_AREA + index;
        let word = drum[cell];
        page.print(&format!("{word}{}", if index + 1 == CARD_WORDS { '\n' } else { ' ' }))?;
        page.record(Item::new(Value::Number(Decimal::from(word.signed()))));
        trace.computed(|| {
            let operand = (Place::Cell(cell), word.exact());
            Computation::new(Operation::Print, [operand], Place::Page, word.exact())
        });
    }
    Ok(())
}

fn band(address: u16) -> usize {
    (address - address % BAND).into()
}
