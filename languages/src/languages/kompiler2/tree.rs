//! A Kompiler 2 program: its flow-diagram cards, with the equation of each CALC.

use crate::Span;
use crate::toolkit::formula::Formula;

/// How many words a data card has room for.
pub(super) const WORDS_TO_A_CARD: usize = 7;

/// One box of the flow diagram.
pub(super) struct Card {
    pub(super) number: u16,
    pub(super) action: Action,
    pub(super) span: Span,
}

pub(super) enum Action {
    Read(Reading),
    Print(Printing),
    /// CALC, PLUS or MINS: a formula, and where its value goes.
    Calculate(Equation, Operand),
    /// TRPL: on to the card with this number, unless the formula is negative.
    Transfer(Equation, u16),
    /// DECR: lower by this much every location that names this card.
    Decrease(i32),
    Stop,
}

/// A CARD.
#[derive(Clone, Debug)]
pub(super) struct Reading {
    /// Where the first word of the first data card goes.
    pub(super) first: u16,
    /// From one word to the next.
    pub(super) step: i32,
    pub(super) codes: [ScaleCode; WORDS_TO_A_CARD],
    /// Where the first word of the last data card goes.
    pub(super) last: u16,
    /// From one data card to the next.
    pub(super) advance: i32,
}

impl Reading {
    /// How many data cards it reads, unless it never comes to its last location.
    pub(super) fn cards(&self) -> Option<usize> {
        match i32::from(self.last) - i32::from(self.first) {
            0 => Some(1),
            distance if distance.checked_rem(self.advance) == Some(0) => {
                usize::try_from(distance / self.advance).ok().map(|later| later + 1)
            }
            _ => None,
        }
    }

    /// Where each data card begins.
    pub(super) fn beginnings(&self) -> impl Iterator<Item = u16> {
        (0..self.cards().unwrap_or(1)).map(|card| moved(self.first, self.advance * card as i32))
    }
}

/// An address so much higher, with the carry out of its twelve bits lost.
pub(super) fn moved(location: u16, by: i32) -> u16 {
    (i32::from(location) + by).rem_euclid(tpk_emulators::ibm701::FRAME as i32) as u16
}

/// `ddbb`: the ten digits are a fraction, to be multiplied by 10^dd and divided by 2^bb.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ScaleCode(pub(super) i32);

impl ScaleCode {
    pub(super) fn tens(self) -> i32 {
        self.0 / 100
    }

    pub(super) fn twos(self) -> i32 {
        self.0 % 100
    }
}

/// A PRNT.
pub(super) struct Printing {
    pub(super) first: u16,
    pub(super) last: u16,
    pub(super) lines_to_a_block: i32,
    /// One for each word of a line.
    pub(super) scales: Vec<i32>,
}

/// A word that a card names.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operand {
    /// `None` for Z, the constant zero.
    pub(super) location: Option<u16>,
    /// The number of the DECR card that changes it.
    pub(super) changed_at: Option<u16>,
}

pub(super) type Equation = Formula<Operand, Operator>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    /// With the shift that comes just before it, which keeps the dividend's low bits.
    Divide(i32),
    Negate,
    Absolute,
    Root,
    Power(u8),
    /// Multiplies by 2 to this power.
    Shift(i32),
}
