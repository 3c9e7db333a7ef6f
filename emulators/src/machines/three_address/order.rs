//! The orders, and how a word holds one.

use super::{Design, Word, field};
use crate::Function;

/// An operation on the addresses a, b and c. (a) is the word in cell a.
///
/// The *signal* ω is set by a sum or difference below zero, by a product whose size is below 1, and
/// by a comparison of unlike words. Those orders clear it otherwise, and the rest leave it alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Code {
    /// (a) + (b) → c.
    Add,
    /// (a) − (b) → c.
    Subtract,
    /// |(a)| − |(b)| → c. With b = 0 it gives a magnitude.
    SubtractSizes,
    /// (a) × (b) → c.
    Multiply,
    /// (a) / (b) → c.
    Divide,
    /// 1 / (a) → c.
    Reciprocal,
    /// The whole part of (a), cut towards zero → c.
    WholePart,
    /// A standard program, here a host routine: f(a) → c.
    Standard(Function),
    /// (a) → c, bit for bit.
    Copy,
    /// The order (a), with each address of (b) added to its own → c. No carry passes between them.
    AddAddresses,
    /// The order (a), with each address of (b) taken from its own → c.
    SubtractAddresses,
    /// The order (a), with each address multiplied by the whole part of the number (b) → c.
    MultiplyAddresses,
    /// Sets ω if (a) and (b) differ in any bit.
    Compare,
    /// Goes to a if ω is clear, and to b if it is set.
    Branch,
    /// Goes to c.
    Jump,
    /// Goes to c if (a) < (b).
    JumpIfLess,
    /// Goes to c if (a) and (b) are the same number.
    JumpIfEqual,
    /// Ma: chooses the device a, and the cell c at which a transfer is to start.
    Select,
    /// Mb: brings b numbers from the device that was chosen.
    Transfer,
    /// The next number of the input → c.
    Read,
    /// (a) as a decimal word → c. A host routine.
    ToDecimal,
    /// Prints the decimal word (a).
    Print,
    /// Halts.
    Stop,
}

/// An order whose addresses are given as `A`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Order<A = usize> {
    pub code: Code,
    pub addresses: [A; 3],
}

/// A line of a machine's order code: the number, the operation, and its time in microseconds.
pub(crate) type Entry = (u8, Code, u64);

/// Where the parts of an order lie. Each place counts the bits to the right of the part.
#[derive(Debug)]
pub(crate) struct OrderLayout {
    pub(crate) code_at: u32,
    /// The three addresses adjoin, and this is the place of the last.
    pub(crate) addresses_at: u32,
    pub(crate) address_bits: u32,
}

const CODE_BITS: u32 = 6;

impl Code {
    /// Whether it writes the cell c.
    pub fn stores(self) -> bool {
        use Code::*;
        !matches!(
            self,
            Compare | Branch | Jump | JumpIfLess | JumpIfEqual | Select | Transfer | Print | Stop
        )
    }

    /// Whether Rust stands in for a routine of the machine's library.
    pub fn is_host_routine(self) -> bool {
        matches!(self, Self::Standard(_) | Self::ToDecimal)
    }

    /// How many of a and b are cells that it reads.
    pub(super) fn operands(self) -> usize {
        use Code::*;
        match self {
            Branch | Jump | Select | Transfer | Read | Stop => 0,
            Reciprocal | WholePart | Standard(_) | Copy | ToDecimal | Print => 1,
            _ => 2,
        }
    }
}

impl<A> Order<A> {
    pub fn new(code: Code, addresses: [A; 3]) -> Self {
        Self { code, addresses }
    }

    /// The same order, with its addresses in another form.
    pub fn map<B>(self, convert: impl FnMut(A) -> B) -> Order<B> {
        Order { code: self.code, addresses: self.addresses.map(convert) }
    }
}

impl Order {
    /// The order as a formula. A cell that is read or written is called by `name`, which is also
    /// told which of the three addresses it is.
    pub fn formula(self, design: &Design, name: impl Fn(usize, usize) -> String) -> String {
        let [a, b, c] = [0, 1, 2].map(|place| name(place, self.addresses[place]));
        let bare = |place: usize| design.model.write_address(self.addresses[place]);
        match self.code {
            Code::Add => format!("{a} + {b} → {c}"),
            Code::Subtract => format!("{a} − {b} → {c}"),
            Code::SubtractSizes if self.addresses[1] == 0 => format!("|{a}| → {c}"),
            Code::SubtractSizes => format!("|{a}| − |{b}| → {c}"),
            Code::Multiply => format!("{a} × {b} → {c}"),
            Code::Divide => format!("{a} / {b} → {c}"),
            Code::Reciprocal => format!("1 / {a} → {c}"),
            Code::WholePart => format!("whole part of {a} → {c}"),
            Code::Standard(Function::Root) => format!("√{a} → {c}"),
            Code::Standard(function) => format!("{} of {a} → {c}", function.name()),
            Code::Copy => format!("{a} → {c}"),
            Code::AddAddresses => format!("{a} ⊕ {b} → {c}"),
            Code::SubtractAddresses => format!("{a} ⊖ {b} → {c}"),
            Code::MultiplyAddresses => format!("{a} ⊗ {b} → {c}"),
            Code::Compare => format!("compare {a} with {b}"),
            Code::Branch if self.addresses[0] == self.addresses[1] => format!("go to {}", bare(0)),
            Code::Branch => format!("go to {}, or on ω to {}", bare(0), bare(1)),
            Code::Jump => format!("go to {}", bare(2)),
            Code::JumpIfLess => format!("if {a} < {b} go to {}", bare(2)),
            Code::JumpIfEqual => format!("if {a} = {b} go to {}", bare(2)),
            Code::Select => format!("Ma: device {}, to {c}", bare(0)),
            Code::Transfer => format!("Mb: read {}", self.addresses[1]),
            Code::Read => format!("read → {c}"),
            Code::ToDecimal => format!("{a} in decimal → {c}"),
            Code::Print => format!("print {a}"),
            Code::Stop => "stop".into(),
        }
    }
}

impl Design {
    /// Whether the machine has this operation.
    pub fn has(&self, code: Code) -> bool {
        self.orders.iter().any(|entry| entry.1 == code)
    }

    /// The operation that has this number.
    pub fn code(&self, number: u8) -> Option<Code> {
        self.orders.iter().find(|entry| entry.0 == number).map(|entry| entry.1)
    }

    /// The word for `order`, if the machine has its operation. Each address keeps its low bits.
    pub fn order(&self, order: Order) -> Option<Word> {
        let &(number, ..) = self.orders.iter().find(|entry| entry.1 == order.code)?;
        let code = Word::from(number) << self.order.code_at;
        Some(self.with_addresses(code, order.addresses.map(|address| address as i64)))
    }

    /// The word that moves an order's addresses by `steps`. A step down is held as a complement.
    pub fn steps(&self, steps: [i64; 3]) -> Word {
        self.with_addresses(0, steps)
    }

    /// The order that `word` spells, with its time in microseconds.
    pub(super) fn decode(&self, word: Word) -> Option<(Order, u64)> {
        let number = field(word, self.order.code_at, CODE_BITS) as u8;
        let &(_, code, time) = self.orders.iter().find(|entry| entry.0 == number)?;
        Some((Order { code, addresses: self.addresses(word) }, time))
    }

    pub(super) fn addresses(&self, word: Word) -> [usize; 3] {
        let OrderLayout { addresses_at, address_bits, .. } = self.order;
        [2, 1, 0].map(|n| field(word, addresses_at + n * address_bits, address_bits) as usize)
    }

    /// `word` with its three addresses replaced.
    pub(super) fn with_addresses(&self, word: Word, addresses: [i64; 3]) -> Word {
        let OrderLayout { addresses_at, address_bits, .. } = self.order;
        let join =
            |high: Word, low: i64| high << address_bits | field(low as Word, 0, address_bits);
        let others = word & !(field(Word::MAX, 0, 3 * address_bits) << addresses_at);
        others | addresses.into_iter().fold(0, join) << addresses_at
    }
}
