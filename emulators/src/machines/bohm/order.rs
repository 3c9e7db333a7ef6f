//! The layout of an order.

use std::fmt;

use super::{STORE_SIZE, Word};

crate::opcodes! {
    /// An operation, with its code and Böhm's sign for it.
    pub enum Code: &'static str {
        /// a + b, less any fifteenth digit.
        Add = 1 => "+",
        /// The low 14 digits of a · b.
        Multiply => "·",
        /// a ∸ b: the difference, or 0 if b is the larger.
        Monus => "∸",
        /// a : b, the whole quotient.
        Quotient => ":",
        /// b alone.
        Copy => "→",
        /// a ÷ b, the absolute difference.
        Distance => "÷",
        /// a mod b.
        Remainder => "mod",
        /// a ∪ b, the larger.
        Larger => "∪",
        /// a ∩ b, the smaller.
        Smaller => "∩",
    }
}

/// One of the three address fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Operand {
    /// The cell named.
    pub address: usize,
    /// Whether that cell only points to the one meant.
    pub indirect: bool,
}

/// `first` ∘ `second` → `result`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    /// The left operand, which a copy ignores.
    pub first: Operand,
    /// The operation.
    pub code: Code,
    /// The right operand.
    pub second: Operand,
    /// Where the result goes.
    pub result: Operand,
}

impl Code {
    /// Böhm's sign for it.
    pub fn sign(self) -> &'static str {
        self.facts()
    }
}

impl Operand {
    /// Its four digits.
    pub fn field(self) -> u64 {
        (self.address % STORE_SIZE) as u64 + if self.indirect { 1000 } else { 0 }
    }

    fn decode(digits: u64) -> Option<Self> {
        let field = (digits % 10_000) as usize;
        (field < 2000).then_some(Self { address: field % 1000, indirect: field >= 1000 })
    }
}

impl Order {
    /// The order that `word` spells, if its code and flags are defined.
    #[inline]
    pub fn decode(word: Word) -> Option<Self> {
        let digits = word.value();
        Some(Self {
            first: Operand::decode(digits / 10_000_000_000)?,
            code: Code::numbered((digits / 100_000_000 % 100) as usize)?,
            second: Operand::decode(digits / 10_000)?,
            result: Operand::decode(digits)?,
        })
    }

    /// The word that spells it.
    pub fn encode(self) -> Word {
        let high = self.first.field() * 100 + self.code as u64;
        let low = self.second.field() * 10_000 + self.result.field();
        Word::wrapping((high * 100_000_000 + low).into())
    }

    /// The order as a formula, with each cell called by `name`.
    pub fn formula(self, name: impl Fn(usize) -> String) -> String {
        let [first, second, result] = [self.first, self.second, self.result].map(|operand| {
            format!("{}{}", if operand.indirect { "↓" } else { "" }, name(operand.address))
        });
        match self.code {
            Code::Copy => format!("{second} → {result}"),
            code => format!("{first} {} {second} → {result}", code.sign()),
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.formula(|address| format!("[{address:03}]")))
    }
}
