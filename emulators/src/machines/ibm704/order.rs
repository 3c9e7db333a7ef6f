//! The order code: each operation's bits, name and time.

use std::fmt;

use super::chain::{Link, link};
use super::{ADDRESS, DECREMENT_SHIFT, Word};

const OPERATION_SHIFT: u32 = 24;
const TAG_SHIFT: u32 = 15;

/// Bits 1 and 2 of an operation. If either is set, the order is of type A.
const TYPE_A: u16 = 0o3000;

/// The bits of an operation that are the prefix.
const PREFIX: u16 = 0o7000;

/// Declares each operation by its code, its cycles and its meaning, and gives it its links.
macro_rules! codes {
    ($($code:ident $operation:literal $cycles:literal $meaning:literal,)*) => {
        crate::opcodes! {
            /// An operation, by its SHARE mnemonic. Y is the word at the effective address, X the
            /// tagged index register and D the decrement.
            #[non_exhaustive]
            pub enum Code: (u16, u64) { $(#[doc = $meaning] $code => ($operation, $cycles),)* }
        }

        impl Code {
            /// The functions that obey it with the tags 0, 1, 2 and 4.
            pub(super) fn links(self) -> [Link; 4] {
                match self {
                    $(Self::$code => {
                        const CODE: usize = Code::$code as usize;
                        [link::<CODE, 0>, link::<CODE, 1>, link::<CODE, 2>, link::<CODE, 4>]
                    })*
                }
            }
        }
    };
}

codes! {
    Cla 0o0500 2 "Clear and add.",
    Cls 0o0502 2 "Clear and subtract.",
    Cal 0o4500 2 "Clear and add logical: Y's sign goes to P.",
    Ldq 0o0560 2 "Load MQ.",
    Sto 0o0601 2 "Store AC, less Q and P.",
    Stz 0o0600 2 "Store zero.",
    Stq 0o4600 2 "Store MQ.",
    Slw 0o0602 2 "Store logical word: P goes to Y's sign.",
    Slq 0o4620 2 "Store the left half of MQ.",
    Sta 0o0621 2 "Store AC's address field.",
    Std 0o0622 2 "Store AC's decrement field.",
    Stp 0o0630 2 "Store AC's prefix: P, 1 and 2.",
    Add 0o0400 2 "Add.",
    Sub 0o0402 2 "Subtract.",
    Adm 0o0401 2 "Add magnitude.",
    Sbm 0o4400 2 "Subtract magnitude.",
    Acl 0o0361 2 "Add logical, with the carry brought round.",
    Mpy 0o0200 20 "Multiply MQ by Y, into AC and MQ.",
    Mpr 0o4200 20 "Multiply and round.",
    Dvh 0o0220 20 "Divide AC and MQ by Y, or halt.",
    Dvp 0o0221 20 "Divide, or proceed.",
    Fad 0o0300 7 "Floating add.",
    Fsb 0o0302 7 "Floating subtract.",
    Ufa 0o4300 6 "Unnormalized floating add.",
    Ufs 0o4302 6 "Unnormalized floating subtract.",
    Fmp 0o0260 17 "Floating multiply of MQ by Y, into AC.",
    Ufm 0o4260 17 "Unnormalized floating multiply.",
    Fdh 0o0240 18 "Floating divide of AC by Y, into MQ, or halt.",
    Fdp 0o0241 18 "Floating divide, or proceed.",
    Ora 0o4501 2 "OR to AC.",
    Ors 0o4602 2 "OR to storage.",
    Ana 0o4320 3 "AND to AC.",
    Ans 0o0320 4 "AND to storage.",
    Als 0o0767 2 "Shift AC left.",
    Ars 0o0771 2 "Shift AC right.",
    Lls 0o0763 2 "Shift AC and MQ left. AC takes MQ's sign.",
    Lrs 0o0765 2 "Shift AC and MQ right. MQ takes AC's sign.",
    Lgl 0o4763 2 "Shift AC and MQ left, through MQ's sign.",
    Rql 0o4773 2 "Rotate MQ left.",
    Tra 0o0020 2 "Transfer.",
    Ttr 0o0021 2 "Transfer, even in the trapping mode.",
    Tze 0o0100 2 "Transfer if AC is zero.",
    Tnz 0o4100 2 "Transfer if AC is not zero.",
    Tpl 0o0120 2 "Transfer if AC's sign is plus.",
    Tmi 0o4120 2 "Transfer if AC's sign is minus.",
    Tov 0o0140 2 "Transfer on AC overflow, and turn it off.",
    Tno 0o4140 2 "Transfer on no AC overflow, and turn it off.",
    Tqo 0o0161 2 "Transfer on MQ overflow, and turn it off.",
    Tqp 0o0162 2 "Transfer if MQ's sign is plus.",
    Tlq 0o0040 2 "Transfer if MQ is less than AC.",
    Tsx 0o0074 2 "Transfer, leaving minus this location in X.",
    Cas 0o0340 3 "Skip none, one or two if AC is above, at or below Y.",
    Lxa 0o0534 2 "Load X from Y's address field.",
    Lxd 0o4534 2 "Load X from Y's decrement field.",
    Sxd 0o4634 2 "Store X in Y's decrement field.",
    Pax 0o0734 2 "Place AC's address field in X.",
    Pdx 0o4734 2 "Place AC's decrement field in X.",
    Pxd 0o4754 2 "Clear AC and place X in its decrement field.",
    Txi 0o1000 2 "Add D to X and transfer.",
    Tix 0o2000 2 "If X is above D, take D from it and transfer.",
    Tnx 0o6000 2 "If X is above D, take D from it; otherwise transfer.",
    Txh 0o3000 2 "Transfer if X is above D.",
    Txl 0o7000 2 "Transfer if X is not above D.",
    Htr 0o0000 2 "Halt; transfer when restarted.",
    Hpr 0o0420 2 "Halt; proceed when restarted.",
    Nop 0o0761 2 "No operation.",
    Pse 0o0760 2 "Plus sense: the address chooses the operation.",
    Mse 0o4760 2 "Minus sense: the address chooses the operation.",
    Rds 0o0762 2 "Select a unit to read.",
    Wrs 0o0766 2 "Select a unit to write.",
    Bst 0o0764 2 "Backspace a tape.",
    Wef 0o0770 2 "Write an end of file.",
    Rew 0o0772 2 "Rewind a tape.",
    Lda 0o0460 2 "Locate the drum address that Y holds.",
    Cpy 0o0700 2 "Copy a word between Y and the selected unit.",
    Cad 0o4700 2 "Copy, and add the word logically to AC.",
    Host 0o4777 2 "No order of the 704: calls a routine of the [`Host`](super::Host).",
    Undefined 0o4776 0 "Stands for every operation that the 704 lacks.",
}

/// The code for each value of bits S and 1–11.
static DECODED: [Code; 0o10000] = {
    let mut table = [Code::Undefined; 0o10000];
    let mut next = 0;
    while next < Code::ALL.len() {
        let code = Code::ALL[next];
        // The rest of a type A operation is the top of its decrement, which may be anything.
        let mut spare = if code.is_type_a() { 0o1000 } else { 1 };
        while spare > 0 {
            spare -= 1;
            table[code.operation() as usize + spare] = code;
        }
        next += 1;
    }
    table
};

impl Code {
    /// Bits S and 1–11. A code that the manual writes with a minus has 4000 added.
    const fn operation(self) -> u16 {
        self.facts().0
    }

    /// Its time, before any long shift or wait for a unit.
    #[inline(always)]
    pub(super) const fn cycles(self) -> u64 {
        self.facts().1
    }

    const fn is_type_a(self) -> bool {
        self.operation() & TYPE_A != 0
    }

    /// Whether its address is a number of places.
    pub(super) fn is_shift(self) -> bool {
        matches!(self, Self::Als | Self::Ars | Self::Lls | Self::Lrs | Self::Lgl | Self::Rql)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{self:?}").to_uppercase())
    }
}

/// The bits of a word or of AC, from which each field is cut only when it is wanted.
#[derive(Clone, Copy)]
pub(super) struct Fields(pub(super) u64);

impl Fields {
    /// The order that they spell, whose code may be [`Code::Undefined`].
    #[inline]
    pub(super) fn order(self) -> Order {
        let code = DECODED[(self.0 >> OPERATION_SHIFT) as usize % DECODED.len()];
        Order::new(code, self.address()).with((self.0 >> TAG_SHIFT) as u8, self.decrement())
    }

    #[inline(always)]
    pub(super) fn decrement(self) -> u16 {
        (self.0 >> DECREMENT_SHIFT) as u16 & ADDRESS
    }

    #[inline(always)]
    pub(super) fn address(self) -> u16 {
        self.0 as u16 & ADDRESS
    }
}

/// A word taken as an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Order {
    /// The operation.
    pub code: Code,
    /// The address, before indexing.
    pub address: u16,
    /// The index registers: 1, 2 and 4, or a sum of them.
    pub(super) tag: u8,
    /// The decrement, which only type A orders use.
    pub(super) decrement: u16,
}

impl Order {
    /// An order with no tag. The address wraps round the store.
    #[inline]
    pub const fn new(code: Code, address: u16) -> Self {
        Self { code, address: address & ADDRESS, tag: 0, decrement: 0 }
    }

    /// The same order with a tag and a decrement.
    #[inline]
    pub const fn with(self, tag: u8, decrement: u16) -> Self {
        Self { tag: tag & 0o7, decrement: decrement & ADDRESS, ..self }
    }

    /// The order that `word` spells, if any.
    pub fn decode(word: Word) -> Option<Self> {
        Some(Fields(word.bits()).order()).filter(|order| order.code != Code::Undefined)
    }

    /// Its word.
    pub fn word(self) -> Word {
        let (operation, decrement) = match self.code.is_type_a() {
            true => (self.code.operation() & PREFIX, self.decrement),
            false => (self.code.operation(), 0),
        };
        Word::wrapping(
            u64::from(operation) << OPERATION_SHIFT
                | u64::from(decrement) << DECREMENT_SHIFT
                | u64::from(self.tag) << TAG_SHIFT
                | u64::from(self.address),
        )
    }

    /// If it is a transfer that the trapping mode catches, the same transfer to cell 1.
    pub(super) fn trapped(self) -> Option<Self> {
        use Code::*;
        match self.code {
            Tsx | Txi | Tix | Tnx | Txh | Txl => Some(Self { address: 1, ..self }),
            Tra | Tze | Tnz | Tpl | Tmi | Tov | Tno | Tqo | Tqp | Tlq => {
                Some(Self::new(self.code, 1))
            }
            _ => None,
        }
    }
}

/// `CODE address,tag,decrement`. Addresses are octal; shifts and decrements are decimal counts.
impl fmt::Display for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { code, address, tag, decrement } = *self;
        match self.sense_name() {
            Some(name) => return formatter.write_str(&name),
            None if code.is_shift() => write!(formatter, "{code} {address}")?,
            None => write!(formatter, "{code} {address:05o}")?,
        }
        match (code.is_type_a(), tag) {
            (true, _) => write!(formatter, ",{tag},{decrement}"),
            (false, 0) => Ok(()),
            (false, _) => write!(formatter, ",{tag}"),
        }
    }
}
