//! The 21 orders, and their places in a word.

use std::fmt;

use super::{STORE_SIZE, Word};

const ORDER_BITS: u32 = 20;
const ADDRESS_BITS: u32 = 12;

crate::opcodes! {
    /// An operation, with its symbol, in which `x` stands for the address. Its code is its number in
    /// the table of 1946.
    pub enum Code: &'static str {
        /// Stops. The table has no such order.
        Halt = 0 => "halt",
        /// A = S.
        Load = 1 => "S(x)→Ac+",
        /// A = −S.
        LoadNegative = 2 => "S(x)→Ac-",
        /// A = |S|.
        LoadAbsolute = 3 => "S(x)→AcM",
        /// A = −|S|.
        LoadNegativeAbsolute = 4 => "S(x)→Ac-M",
        /// A = A + S.
        Add = 5 => "S(x)→Ah+",
        /// A = A − S.
        Subtract = 6 => "S(x)→Ah-",
        /// A = A + |S|.
        AddAbsolute = 7 => "S(x)→AhM",
        /// A = A − |S|.
        SubtractAbsolute = 8 => "S(x)→Ah-M",
        /// R = S.
        LoadR = 9 => "S(x)→R",
        /// A = R.
        FromR = 10 => "R→A",
        /// S × R: the rounded high half to A, and the rest to R.
        Multiply = 11 => "S(x)×R→A",
        /// A / S: the quotient to R, and the remainder to A.
        Divide = 12 => "A÷S(x)→R",
        /// Goes to the left order of a word.
        JumpLeft = 13 => "Cu→S(x)",
        /// Goes to the right order of a word.
        JumpRight = 14 => "Cu′→S(x)",
        /// Goes to the left order of a word if A ≥ 0.
        BranchLeft = 15 => "Cc→S(x)",
        /// Goes to the right order of a word if A ≥ 0.
        BranchRight = 16 => "Cc′→S(x)",
        /// S = A.
        Store = 17 => "At→S(x)",
        /// Gives the left order of a word the left address in A.
        SubstituteLeft = 18 => "Ap→S(x)",
        /// Gives the right order of a word the right address in A.
        SubstituteRight = 19 => "Ap′→S(x)",
        /// A = 2A.
        Double = 20 => "L",
        /// A = A/2, keeping the sign and dropping the last digit.
        Halve = 21 => "R",
    }
}

impl Code {
    /// Its time. Only those of a sum and a product are known, from the machine as it was built.
    pub fn microseconds(self) -> u64 {
        match self {
            Self::Multiply | Self::Divide => 713,
            _ => 62,
        }
    }
}

/// One of the two places for an order in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Half {
    /// The order that is obeyed first.
    Left,
    /// The order that is obeyed second.
    Right,
}

impl Half {
    fn shift(self) -> u32 {
        if self == Self::Left { ORDER_BITS } else { 0 }
    }

    /// `word`, with the address in this half replaced by the one in the same half of `from`.
    pub(super) fn substitute(self, word: Word, from: Word) -> Word {
        let field = (STORE_SIZE as u64 - 1) << self.shift();
        Word::wrapping(word.bits() & !field | from.bits() & field)
    }
}

/// The place of an order in the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The address of its word.
    pub word: usize,
    /// Its half of that word.
    pub half: Half,
}

impl Location {
    /// The place of the order with so many before it, counting round the store.
    pub fn nth(index: usize) -> Self {
        let half = if index.is_multiple_of(2) { Half::Left } else { Half::Right };
        Self { word: index / 2 % STORE_SIZE, half }
    }

    /// How many orders lie before it.
    pub(super) fn index(self) -> usize {
        2 * self.word + usize::from(self.half == Half::Right)
    }

    /// The place after it.
    pub(super) fn next(self) -> Self {
        Self::nth(self.index() + 1)
    }
}

/// Half a word, taken as an order. Its code may be none that the machine knows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Order {
    number: u8,
    address: u16,
}

impl Order {
    /// The order with the low 12 bits of `address`.
    pub fn new(code: Code, address: usize) -> Self {
        Self { number: code as u8, address: (address % STORE_SIZE) as u16 }
    }

    /// The order in one half of a word.
    pub fn within(word: Word, half: Half) -> Self {
        let bits = word.bits() >> half.shift();
        Self { number: (bits >> ADDRESS_BITS) as u8, address: (bits % STORE_SIZE as u64) as u16 }
    }

    /// The word that has this order on the left and another on the right.
    pub fn before(self, right: Self) -> Word {
        let bits = |order: Self| u64::from(order.number) << ADDRESS_BITS | u64::from(order.address);
        Word::wrapping(bits(self) << ORDER_BITS | bits(right))
    }

    /// Its operation.
    pub fn code(self) -> Option<Code> {
        Code::numbered(self.number.into())
    }

    /// Its address.
    pub fn address(self) -> usize {
        self.address.into()
    }

    /// Where it leads, if it is a jump of any kind.
    pub fn target(self) -> Option<Location> {
        let half = match self.code()? {
            Code::JumpLeft | Code::BranchLeft => Half::Left,
            Code::JumpRight | Code::BranchRight => Half::Right,
            _ => return None,
        };
        Some(Location { word: self.address(), half })
    }
}

impl fmt::Display for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let address = format!("{:03X}", self.address);
        formatter.pad(&match self.code() {
            Some(code) => code.facts().replace('x', &address),
            None => format!("{:02X} {address}", self.number),
        })
    }
}

/// x₀ = 2⁻¹⁹x + 2⁻³⁹x, which has the address x in both halves. x may be a step, up or down.
pub fn position_mark(x: i64) -> Word {
    Word::from_signed(i128::from(x) * ((1 << ORDER_BITS) + 1))
}
