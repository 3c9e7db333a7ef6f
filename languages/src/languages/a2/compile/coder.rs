//! Packs orders two to a word, with addresses that are still names.

use tpk_emulators::univac1::{Code, Word};

use super::cells::{EXIT, INNER_EXIT};
use super::library::Routine;
use crate::Role;

/// Adds orders, each a letter and an address: `orders!(coder; B FIRST, S SECOND, T greater)`.
macro_rules! orders {
    ($coder:expr; $($code:ident $address:expr),+ $(,)?) => {{
        $($coder.order(tpk_emulators::univac1::Code::$code, $address);)+
    }};
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Address {
    Cell(usize),
    /// A label within a block.
    Local(usize),
    /// The start of an operation, by its place in the program.
    Operation(usize),
    Routine(Routine),
}

impl From<usize> for Address {
    fn from(cell: usize) -> Self {
        Self::Cell(cell)
    }
}

impl From<Routine> for Address {
    fn from(routine: Routine) -> Self {
        Self::Routine(routine)
    }
}

type Half = (Code, Address);

const SKIP: Half = (Code::Skip, Address::Cell(0));

#[derive(Clone, Copy, Debug)]
pub(super) enum Content {
    Pair([Half; 2]),
    /// A word as it stands, but for any address that is given for each half.
    Word(Word, [Option<Address>; 2]),
    /// A jump to an operation, with the number of its segment in the left half.
    Link(usize),
}

impl Content {
    pub(super) fn number(value: usize) -> Self {
        Self::Word(Word::from_integer(value as i64), [None; 2])
    }

    /// A pair whose address a routine will add to.
    pub(super) fn pattern(code: Code, address: usize) -> Self {
        Self::Pair([SKIP, (code, address.into())])
    }

    pub(super) fn addresses(self) -> [Option<Address>; 2] {
        match self {
            Self::Pair(halves) => halves.map(|(_, address)| Some(address)),
            Self::Word(_, addresses) => addresses,
            Self::Link(_) => [None; 2],
        }
    }
}

/// A word, with the names that it goes by.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) names: Vec<Address>,
    pub(super) content: Content,
    pub(super) role: Role,
    pub(super) note: Option<String>,
}

/// Code that can stand anywhere, and its constants, which stand apart from it.
#[derive(Clone, Debug, Default)]
pub(super) struct Block {
    pub(super) lines: Vec<Line>,
    pub(super) literals: Vec<Line>,
}

impl Block {
    pub(super) fn size(&self) -> usize {
        self.lines.len() + self.literals.len()
    }

    /// The addresses in its orders.
    pub(super) fn addresses(&self) -> impl Iterator<Item = Address> {
        self.lines.iter().flat_map(|line| line.content.addresses()).flatten()
    }
}

#[derive(Default)]
pub(super) struct Coder {
    block: Block,
    /// An order that is waiting for the right half of its word.
    left: Option<Half>,
    /// The names and the note of the word in hand.
    names: Vec<Address>,
    note: Option<String>,
    labels: usize,
}

impl Coder {
    pub(super) fn labels<const N: usize>(&mut self) -> [Address; N] {
        std::array::from_fn(|_| {
            self.labels += 1;
            Address::Local(self.labels)
        })
    }

    /// Begins a new word, and gives it a name.
    pub(super) fn place(&mut self, name: impl Into<Address>) {
        self.end_word();
        self.names.push(name.into());
    }

    /// Begins a new word, and gives it a name and a note for the listing.
    pub(super) fn begin(&mut self, name: impl Into<Address>, note: impl Into<String>) {
        self.place(name);
        self.note = Some(note.into());
    }

    /// Adds an order. A jump goes on the right, since that is where it takes its address from.
    pub(super) fn order(&mut self, code: Code, address: impl Into<Address>) {
        let half = (code, address.into());
        match self.left.take().or(code.is_jump().then_some(SKIP)) {
            Some(left) => self.line(Content::Pair([left, half]), Role::Order),
            None => self.left = Some(half),
        }
    }

    /// Adds an order that has no address.
    pub(super) fn plain(&mut self, code: Code) {
        self.order(code, 0);
    }

    /// Fills the word in hand with a skip. Nothing then comes between its order and an overflow.
    pub(super) fn end_word(&mut self) {
        if self.left.is_some() {
            self.plain(Code::Skip);
        }
    }

    pub(super) fn word(&mut self, content: Content, role: Role) {
        self.end_word();
        self.line(content, role);
    }

    /// Leaves a word for the program to put a pair of orders into.
    pub(super) fn planted(&mut self, name: Address) {
        self.begin(name, "planted");
        self.word(Content::Pair([SKIP; 2]), Role::Order);
    }

    pub(super) fn call(&mut self, routine: Routine) {
        self.end_word();
        orders!(self; R if routine == Routine::Whole { INNER_EXIT } else { EXIT }, U routine);
    }

    /// The address of a new constant.
    pub(super) fn literal(&mut self, content: Content) -> Address {
        let [name] = self.labels();
        self.block.literals.push(Line { names: vec![name], content, role: Role::Data, note: None });
        name
    }

    /// Hands over the code so far. Labels stay distinct from block to block.
    pub(super) fn finish(&mut self) -> Block {
        self.end_word();
        std::mem::take(&mut self.block)
    }

    fn line(&mut self, content: Content, role: Role) {
        let (names, note) = (std::mem::take(&mut self.names), self.note.take());
        self.block.lines.push(Line { names, content, role, note });
    }
}
