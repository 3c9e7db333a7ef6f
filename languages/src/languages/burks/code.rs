//! The coded program: one step to a word, as a hexadecimal digit and three addresses.

use tpk_emulators::ias::{Code, STORE_SIZE, Word};

const ADDRESS_BITS: usize = 12;

/// What a step does with its addresses a, b and c.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Copy = 1,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Absolute,
    Root,
    /// The number in a becomes address number b of the step at c.
    Address,
    /// Goes to c if a < b.
    Less,
    Jump,
    Finish = 15,
}

impl Operator {
    fn of(digit: u64) -> Option<Self> {
        use Operator::*;
        [Copy, Add, Subtract, Multiply, Divide, Negate, Absolute, Root, Address, Less, Jump, Finish]
            .into_iter()
            .find(|&operator| operator as u64 == digit)
    }

    /// How many of its addresses, from the first on, name numbers that it reads.
    pub(super) fn reads(self) -> usize {
        match self {
            Self::Jump | Self::Finish => 0,
            Self::Copy | Self::Negate | Self::Absolute | Self::Root | Self::Address => 1,
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide | Self::Less => 2,
        }
    }

    /// The time of the orders that would do its work, less any shifts.
    pub(super) fn microseconds(self) -> u64 {
        let (short, long) = match self {
            Self::Finish => (0, 0),
            Self::Jump => (1, 0),
            Self::Copy | Self::Negate | Self::Absolute | Self::Address => (2, 0),
            Self::Add | Self::Subtract | Self::Less => (3, 0),
            Self::Multiply | Self::Divide => (2, 1),
            Self::Root => (2, 10),
        };
        short * Code::Add.microseconds() + long * Code::Multiply.microseconds()
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) operator: Operator,
    pub(super) addresses: [usize; 3],
}

impl Step {
    pub(super) fn of(word: Word) -> Option<Self> {
        let addresses =
            [2, 1, 0].map(|at| (word.bits() >> (at * ADDRESS_BITS)) as usize % STORE_SIZE);
        Some(Self { operator: Operator::of(word.bits() >> (3 * ADDRESS_BITS))?, addresses })
    }

    pub(super) fn word(self) -> Word {
        let join = |bits: u64, address: usize| bits << ADDRESS_BITS | (address % STORE_SIZE) as u64;
        Word::wrapping(self.addresses.into_iter().fold(self.operator as u64, join))
    }

    /// In words. `name` is given the number of an address, from 0 to 2, and says what is there.
    pub(super) fn describe(self, name: impl Fn(usize) -> String) -> String {
        let (a, b, c) = (name(0), name(1), name(2));
        let [_, field, target] = self.addresses;
        match self.operator {
            Operator::Copy => format!("{a} → {c}"),
            Operator::Add => format!("{a} + {b} → {c}"),
            Operator::Subtract => format!("{a} − {b} → {c}"),
            Operator::Multiply => format!("{a} × {b} → {c}"),
            Operator::Divide => format!("{a} / {b} → {c}"),
            Operator::Negate => format!("−{a} → {c}"),
            Operator::Absolute => format!("|{a}| → {c}"),
            Operator::Root => format!("√{a} → {c}"),
            Operator::Address => format!("{a} → address {} of {target:03X}", field + 1),
            Operator::Less => format!("to {target:03X} if {a} < {b}"),
            Operator::Jump => format!("to {target:03X}"),
            Operator::Finish => "F".into(),
        }
    }
}
