//! The layout of an order, and its symbolic form.

use std::fmt;

use super::Word;

/// What a one in the left half of a word is worth.
const HALF: u64 = 1_000_000;

crate::opcodes! {
    /// An operation, with its code. The module's page says what each does.
    pub enum Code {
        Nothing = 0,
        Load = 1,
        Add = 2,
        Subtract = 3,
        Multiply = 6,
        Divide = 7,
        Max = 8,
        Min = 9,
        Sign = 10,
        Absolute = 11,
        Negate = 12,
        Store = 20,
        SetIndex = 21,
        Link = 22,
        /// Z.
        Address = 23,
        Jump = 35,
        JumpIfZero = 38,
        Stop = 99,
    }
}

/// Half a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    pub(super) code: Code,
    /// The index register that is added to the address, or 0.
    pub(super) index: usize,
    pub(super) address: usize,
}

impl Order {
    /// The stop, as the paper writes it.
    pub const STOP: Self = Self { code: Code::Stop, index: 9, address: 999 };

    /// An order with no index register.
    pub const fn new(code: Code, address: usize) -> Self {
        Self { code, index: 0, address }
    }

    /// The order, with the index register `index`.
    pub const fn indexed(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// The order that six digits spell, if its code is known.
    pub(super) fn decode(digits: u64) -> Option<Self> {
        let (index, address) = ((digits / 1000 % 10) as usize, (digits % 1000) as usize);
        Some(Self { code: Code::numbered(usize::try_from(digits / 10_000).ok()?)?, index, address })
    }

    /// Its six digits.
    pub(super) fn digits(self) -> u64 {
        self.code as u64 * 10_000 + (self.index * 1000 + self.address) as u64
    }

    /// The left and right halves of a word.
    pub(super) fn halves(word: Word) -> [u64; 2] {
        [word.value() / HALF, word.value() % HALF]
    }

    /// The word that holds one or two orders.
    pub fn word(orders: &[Self]) -> Word {
        let half = |side: usize| orders.get(side).map_or(0, |order| order.digits());
        Word::wrapping((half(0) * HALF + half(1)).into())
    }

    /// The order as the paper writes it, with `name` for its operand if that has one.
    pub fn symbolic(self, name: Option<&str>) -> String {
        let n = match (self.index, self.address) {
            (0, address) => address.to_string(),
            (index, 0) => format!("IR{index}"),
            (index, address) => format!("IR{index} + {address}"),
        };
        let cell = name.map_or_else(|| format!("({n})"), str::to_owned);
        match self.code {
            Code::Nothing => "no-op".to_owned(),
            Code::Load => format!("{cell} → Op"),
            Code::Add => format!("Op + {cell} → Op"),
            Code::Subtract => format!("Op - {cell} → Op"),
            Code::Multiply => format!("Op × {cell} → Op"),
            Code::Divide => format!("Op : {cell} → Op"),
            Code::Max => format!("Max(Op, {cell}) → Op"),
            Code::Min => format!("Min(Op, {cell}) → Op"),
            Code::Sign => "Sgn Op → Op".to_owned(),
            Code::Absolute => "|Op| → Op".to_owned(),
            Code::Negate => "-Op → Op".to_owned(),
            Code::Store => format!("Op → {cell}"),
            Code::SetIndex => format!("Op → IR{n}"),
            Code::Link => format!("* + 1 → IR{n}"),
            Code::Address if name.is_some() => format!("loc {cell} → Op"),
            Code::Address => format!("{n} → Op"),
            Code::Jump => format!("go to {cell}"),
            Code::JumpIfZero => format!("to {cell} if Op = 0"),
            Code::Stop => "stop".to_owned(),
        }
    }
}

/// Its six digits.
impl fmt::Display for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:06}", self.digits())
    }
}
