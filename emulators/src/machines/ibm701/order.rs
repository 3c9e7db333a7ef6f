//! The 32 operations, and an order taken apart.

use std::fmt;

use super::{ADDRESS, HalfWord};

const CODE_SHIFT: u32 = 12;

crate::opcodes! {
    /// An operation, with the manual's name for it and its cycles.
    pub enum Code: (&'static str, u64) {
        Stop => ("STOP", 4),
        Transfer => ("TR", 4),
        TransferOnOverflow => ("TR OV", 4),
        TransferOnPlus => ("TR +", 4),
        TransferOnZero => ("TR 0", 4),
        Subtract => ("SUB", 5),
        ResetSubtract => ("R SUB", 5),
        SubtractAbsolute => ("SUB AB", 5),
        NoOperation => ("NO OP", 4),
        Add => ("ADD", 5),
        ResetAdd => ("R ADD", 5),
        AddAbsolute => ("ADD AB", 5),
        Store => ("STORE", 5),
        StoreAddress => ("STORE A", 5),
        StoreMq => ("STORE MQ", 5),
        LoadMq => ("LOAD MQ", 5),
        Multiply => ("MPY", 38),
        MultiplyRound => ("MPY R", 38),
        Divide => ("DIV", 38),
        Round => ("ROUND", 4),
        LongLeft => ("L LEFT", 4),
        LongRight => ("L RIGHT", 4),
        Left => ("A LEFT", 4),
        Right => ("A RIGHT", 4),
        Read => ("READ", 4),
        ReadBackward => ("READ B", 4),
        Write => ("WRITE", 4),
        WriteEndOfFile => ("WRITE EF", 4),
        Rewind => ("REWIND", 4),
        SetDrum => ("SET DR", 4),
        Sense => ("SENSE", 4),
        Copy => ("COPY", 5),
    }
}

impl Code {
    /// The manual's name for it.
    pub(super) fn name(self) -> &'static str {
        self.facts().0
    }

    pub(super) fn cycles(self) -> u64 {
        self.facts().1
    }
}

/// An order. Every half word is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    /// Whether it has the minus sign that asks for a full word. With it, STORE A is EXTR.
    pub full: bool,
    /// The operation.
    pub code: Code,
    /// A half word's address, a count of places, or a unit.
    pub address: u16,
}

impl Order {
    /// Its half word.
    pub fn encode(self) -> HalfWord {
        let magnitude = (self.code as u64) << CODE_SHIFT | u64::from(self.address & ADDRESS);
        HalfWord::from_parts(self.full, magnitude)
    }

    /// How far it shifts, if it is a shift.
    pub(super) fn places(self) -> u32 {
        u32::from(self.address % 256)
    }
}

impl From<HalfWord> for Order {
    #[inline]
    fn from(half: HalfWord) -> Self {
        let code = Code::ALL[(half.magnitude() >> CODE_SHIFT) as usize];
        Self { full: half.is_negative(), code, address: half.magnitude() as u16 & ADDRESS }
    }
}

/// An address is in octal, and a count of places in decimal.
impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, name) = (if self.full { '-' } else { '+' }, self.code.name());
        match self.code {
            Code::LongLeft | Code::LongRight | Code::Left | Code::Right => {
                write!(out, "{sign}{name} {}", self.places())
            }
            Code::StoreAddress if self.full => write!(out, "-EXTR {:04o}", self.address),
            _ => write!(out, "{sign}{name} {:04o}", self.address),
        }
    }
}
