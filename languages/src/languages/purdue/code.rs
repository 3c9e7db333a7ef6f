//! The coded program. None of the compiler's own object code was found, so this one is ours.
//!
//! A word `0 0000 oo aaaa` holds an operation and an address, where the Datatron had them. Each
//! operation works on the register A. B holds a subscript.

use tpk_emulators::OrBug;
use tpk_emulators::datatron205::Word;

const CODE_UNIT: i64 = 10_000;

tpk_emulators::opcodes! {
    /// An operation, with its name.
    pub(super) enum Code: &'static str {
        Halt => "halt",
        /// Follows the last statement.
        End => "end",
        Load => "load",
        Store => "store",
        /// B takes the value of A.
        Index => "index",
        /// These three add B to their address, which is that of the first of an array.
        LoadElement => "load+B",
        StoreElement => "store+B",
        OutputElement => "output+B",
        Read => "read",
        Negate => "negate",
        Absolute => "absolute",
        Float => "float",
        Fix => "fix",
        Root => "root",
        Add => "add",
        Subtract => "subtract",
        Multiply => "multiply",
        Divide => "divide",
        Power => "power",
        FloatingAdd => "fl.add",
        FloatingMultiply => "fl.mult",
        FloatingDivide => "fl.divide",
        FloatingPower => "fl.power",
        Jump => "jump",
        JumpUnlessZero => "jump if ≠",
        JumpUnlessPositive => "jump if ≤",
        JumpIfNegative => "jump if <",
        /// Goes to the statement whose number is in A, by a table that ends where the arrays begin.
        JumpByTable => "jump by",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Order {
    pub(super) code: Code,
    /// 0 if the operation has none.
    pub(super) address: usize,
}

impl Order {
    pub(super) fn decode(word: Word) -> Option<Self> {
        let code = Code::numbered(usize::try_from(word.signed() / CODE_UNIT).ok()?)?;
        Some(Self { code, address: (word.signed() % CODE_UNIT).try_into().ok()? })
    }

    pub(super) fn word(self) -> Word {
        Word::whole(self.code as i64 * CODE_UNIT + self.address as i64)
            .or_bug("an order fits a word")
    }
}

impl std::fmt::Display for Order {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = self.code.facts();
        match self.address {
            0 => formatter.write_str(name),
            address => write!(formatter, "{name} {address:04}"),
        }
    }
}
