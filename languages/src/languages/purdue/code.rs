//! The coded program. None of the compiler's own object code was found, so this one is ours.
//!
//! A word `0 0000 oo aaaa` holds an operation and an address, where the Datatron had them. Each
//! operation works on the register A. B holds a subscript.

use tpk_emulators::datatron205::Word;

const CODE_UNIT: i64 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Code {
    Halt,
    /// Follows the last statement.
    End,
    Load,
    Store,
    /// B takes the value of A.
    Index,
    /// These three add B to their address, which is that of the first of an array.
    LoadElement,
    StoreElement,
    OutputElement,
    Read,
    Negate,
    Absolute,
    Float,
    Fix,
    Root,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    FloatingAdd,
    FloatingMultiply,
    FloatingDivide,
    FloatingPower,
    Jump,
    JumpUnlessZero,
    JumpUnlessPositive,
    JumpIfNegative,
    /// Goes to the statement whose number is in A, by a table that ends where the arrays begin.
    JumpByTable,
}

impl Code {
    /// Each code, in the order of the enum, with its name.
    const ALL: [(Self, &str); 28] = [
        (Self::Halt, "halt"),
        (Self::End, "end"),
        (Self::Load, "load"),
        (Self::Store, "store"),
        (Self::Index, "index"),
        (Self::LoadElement, "load+B"),
        (Self::StoreElement, "store+B"),
        (Self::OutputElement, "output+B"),
        (Self::Read, "read"),
        (Self::Negate, "negate"),
        (Self::Absolute, "absolute"),
        (Self::Float, "float"),
        (Self::Fix, "fix"),
        (Self::Root, "root"),
        (Self::Add, "add"),
        (Self::Subtract, "subtract"),
        (Self::Multiply, "multiply"),
        (Self::Divide, "divide"),
        (Self::Power, "power"),
        (Self::FloatingAdd, "fl.add"),
        (Self::FloatingMultiply, "fl.mult"),
        (Self::FloatingDivide, "fl.divide"),
        (Self::FloatingPower, "fl.power"),
        (Self::Jump, "jump"),
        (Self::JumpUnlessZero, "jump if ≠"),
        (Self::JumpUnlessPositive, "jump if ≤"),
        (Self::JumpIfNegative, "jump if <"),
        (Self::JumpByTable, "jump by"),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Order {
    pub(super) code: Code,
    /// 0 if the operation has none.
    pub(super) address: usize,
}

impl Order {
    pub(super) fn decode(word: Word) -> Option<Self> {
        let (code, _) = *Code::ALL.get(usize::try_from(word.signed() / CODE_UNIT).ok()?)?;
        Some(Self { code, address: (word.signed() % CODE_UNIT).try_into().ok()? })
    }

    pub(super) fn word(self) -> Word {
        Word::whole(self.code as i64 * CODE_UNIT + self.address as i64).unwrap_or_default()
    }
}

impl std::fmt::Display for Order {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (_, name) = Code::ALL[self.code as usize];
        match self.address {
            0 => formatter.write_str(name),
            address => write!(formatter, "{name} {address:04}"),
        }
    }
}
