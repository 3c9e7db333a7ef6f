//! An object program for the 701: orders, then the library's entries, constants and variables.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use tpk_emulators::ibm701::{
    self, Code, FRAME, HALF_BITS, HalfWord, Order, Processor, Scaling, Store, Word,
};
use tpk_emulators::{Exact, Machine};

use super::library::{Library, Operator, Routine, Stops};
use crate::toolkit::assembler::{Addresses, Assembler, Label, Placed};
use crate::{Constant, Diagnostic, Entry, Role, Span};

/// The address part of an order.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Address {
    Number(u16),
    /// So many half words after a label.
    After(Label, usize),
}

impl From<Label> for Address {
    fn from(label: Label) -> Self {
        Self::After(label, 0)
    }
}

impl Address {
    pub(crate) fn resolve(self, addresses: &Addresses) -> usize {
        match self {
            Self::Number(number) => number.into(),
            Self::After(label, offset) => addresses.of(label) + offset,
        }
    }
}

/// A full word that an order can name.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub(crate) address: Address,
    /// What the listing calls it.
    pub(crate) name: String,
    /// The power of two by which its fraction falls short of the number meant.
    pub(crate) scale: i32,
    /// The label to give the one order that names it, if a loop is to modify that order.
    pub(crate) modified: Option<Label>,
}

impl Cell {
    pub(crate) fn new(address: impl Into<Address>, name: impl ToString, scale: i32) -> Self {
        Self { address: address.into(), name: name.to_string(), scale, modified: None }
    }
}

/// A program that is being written, whose library has the routines `R`.
pub(crate) struct Object<R> {
    assembler: Assembler<HalfWord>,
    scalings: Vec<Option<Scaling>>,
    halts: Vec<usize>,
    routines: Vec<(R, Label)>,
    /// Each constant, with what the listing calls it.
    constants: Vec<(Label, Word, String)>,
    constant_at: HashMap<u64, Label>,
    /// Each half word that holds a label's address plus a number.
    pointers: BTreeMap<(Label, i32), Label>,
    /// Each block of variables, with its length in words.
    blocks: Vec<(Label, usize)>,
    temporaries: Vec<Label>,
}

/// A finished program, which can be started any number of times.
pub(crate) struct Image<R> {
    store: Store,
    scalings: Arc<[Option<Scaling>]>,
    stops: Arc<Stops<R>>,
}

/// All that comes of an [`Object`].
pub(crate) struct Finished<R> {
    pub(crate) image: Image<R>,
    pub(crate) listing: Vec<Entry>,
    pub(crate) addresses: Addresses,
    pub(crate) constants: Vec<Constant>,
}

impl<R: Routine> Object<R> {
    pub(crate) fn new() -> Self {
        Self {
            assembler: Assembler::new(0),
            scalings: vec![None; FRAME],
            halts: Vec::new(),
            routines: Vec::new(),
            constants: Vec::new(),
            constant_at: HashMap::new(),
            pointers: BTreeMap::new(),
            blocks: Vec::new(),
            temporaries: Vec::new(),
        }
    }

    /// Credits the orders that follow to a statement.
    pub(crate) fn source(&mut self, span: impl Into<Option<Span>>) {
        self.assembler.source(span);
    }

    pub(crate) fn label(&mut self) -> Label {
        self.assembler.label()
    }

    pub(crate) fn place(&mut self, label: Label) {
        self.assembler.place(label);
    }

    /// A label for the next order.
    pub(crate) fn mark(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    /// Whether the orders have already outgrown the store.
    pub(crate) fn is_full(&self) -> bool {
        self.assembler.here() > FRAME
    }

    /// Adds a remark to the listing of the last order.
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.assembler.note(note);
    }

    /// What the numbers of the last order mean, if it lies within the store.
    pub(crate) fn last_scaling(&mut self) -> Option<&mut Option<Scaling>> {
        self.scalings.get_mut(self.assembler.here().checked_sub(1)?)
    }

    /// Adds an order with a plus sign: a transfer, a shift, or one on a half word.
    pub(crate) fn order(&mut self, code: Code, address: impl Into<Address>) {
        self.put(Role::Order, false, code, address.into());
    }

    /// Adds an order on a full word.
    pub(crate) fn on_word(&mut self, code: Code, cell: &Cell) {
        self.put_naming(Role::Order, code, cell);
    }

    /// Transfers unless AC is negative. TR + alone would miss a zero with a minus sign.
    pub(crate) fn transfer_unless_negative(&mut self, target: Label) {
        self.order(Code::TransferOnZero, target);
        self.order(Code::TransferOnPlus, target);
    }

    /// Transfers if AC is above zero.
    pub(crate) fn transfer_if_positive(&mut self, target: Label) {
        let past = self.label();
        self.order(Code::TransferOnZero, past);
        self.order(Code::TransferOnPlus, target);
        self.place(past);
    }

    pub(crate) fn halt(&mut self) {
        self.halts.push(self.assembler.here());
        self.order(Code::Stop, Address::Number(0));
    }

    /// Transfers to a subroutine, with an order in AC whose address says where the call is.
    pub(crate) fn link(&mut self, entry: Label, name: &str) {
        let here = self.mark();
        self.order(Code::ResetAdd, here);
        self.note("link");
        self.order(Code::Transfer, entry);
        self.note(name);
    }

    /// Calls a routine of the library. Its parameters follow.
    pub(crate) fn call(&mut self, routine: R) {
        let known = self.routines.iter().find(|(known, _)| *known == routine);
        let entry = known.map(|&(_, entry)| entry).unwrap_or_else(|| {
            let entry = self.label();
            self.routines.push((routine, entry));
            entry
        });
        self.link(entry, routine.name());
    }

    /// Adds a parameter that is a small whole number.
    pub(crate) fn number_parameter(&mut self, number: i32, meaning: &str) {
        self.assembler.word(Role::Data, half(number));
        self.note(format!("{meaning} {number}"));
    }

    /// Adds a parameter that names a full word.
    pub(crate) fn word_parameter(&mut self, cell: &Cell) {
        self.put_naming(Role::Data, Code::Stop, cell);
    }

    /// The address of a word that holds `word`.
    pub(crate) fn constant(&mut self, word: Word, name: impl ToString) -> Label {
        *self.constant_at.entry(word.bits()).or_insert_with(|| {
            let label = self.assembler.label();
            self.constants.push((label, word, name.to_string()));
            label
        })
    }

    /// Records that the constant at `label` was made of the numeral `written`.
    pub(crate) fn numeral(&mut self, label: Label, written: Exact, span: Span) {
        self.assembler.numeral(label, written, span);
    }

    /// Adds an order on a half word that holds `number` where an order has its address.
    pub(crate) fn on_count(&mut self, code: Code, number: i32) {
        let word = Word::wrapping(half(number).bits() << HALF_BITS);
        let constant = self.constant(word, format!("{number} in a half word"));
        self.order(code, constant);
        self.note(number.to_string());
    }

    /// Adds an order on a half word that holds the address of `label`, plus `offset`.
    pub(crate) fn on_pointer(&mut self, code: Code, label: Label, offset: i32) {
        let pointer =
            *self.pointers.entry((label, offset)).or_insert_with(|| self.assembler.label());
        self.order(code, pointer);
    }

    /// The address of `words` words that start as zeros.
    pub(crate) fn block(&mut self, words: usize) -> Label {
        let label = self.label();
        self.blocks.push((label, words));
        label
    }

    /// Working word number `index`.
    pub(crate) fn temporary(&mut self, index: usize, scale: i32) -> Cell {
        while self.temporaries.len() <= index {
            let label = self.block(1);
            self.temporaries.push(label);
        }
        Cell::new(self.temporaries[index], format!("temporary {index}"), scale)
    }

    fn put_naming(&mut self, role: Role, code: Code, cell: &Cell) {
        if let Some(label) = cell.modified {
            self.place(label);
        }
        self.put(role, true, code, cell.address);
        self.note(&cell.name);
    }

    fn put(&mut self, role: Role, full: bool, code: Code, address: Address) {
        self.assembler.refer(role, move |addresses| {
            Order { full, code, address: address.resolve(addresses) as u16 }.encode()
        });
    }

    /// Lays out the rest of the store. The first order is the one at address 0.
    pub(crate) fn finish(self, has_second_frame: bool) -> Result<Finished<R>, Diagnostic> {
        let mut assembler = self.assembler;
        assembler.source(None);
        let mut routines = Vec::new();
        for (routine, entry) in self.routines {
            routines.push((assembler.here(), routine));
            assembler.place(entry);
            assembler.word(Role::Host, HalfWord::default());
            assembler.note(routine.name());
        }
        for ((label, offset), pointer) in self.pointers {
            assembler.place(pointer);
            assembler.refer(Role::Data, move |addresses| half(addresses.of(label) as i32 + offset));
            assembler.note("the origin of an array");
        }
        assembler.reserve(assembler.here() % 2);
        for (label, word, name) in self.constants {
            assembler.place(label);
            assembler.word(Role::Data, HalfWord::wrapping(word.bits() >> HALF_BITS));
            assembler.note(name);
            assembler.word(Role::Data, HalfWord::wrapping(word.bits()));
        }
        for (label, words) in self.blocks {
            assembler.place(label);
            assembler.reserve(words.saturating_mul(2));
        }
        let assembly = assembler.finish(FRAME, "the 701's store of 4096 half words")?;
        let mut store = Store::new(has_second_frame);
        for placed in &assembly.words {
            store.set_half(placed.address, placed.word);
        }
        let listing = assembly.listing(&ibm701::MODEL, |&Placed { word, role, .. }| {
            let order = (role == Role::Order).then(|| Order::from(word).to_string());
            (word.bits().into(), order.unwrap_or_default())
        });
        let stops = Arc::new(Stops { routines, halts: self.halts });
        let image = Image { store, scalings: self.scalings.into(), stops };
        Ok(Finished {
            image,
            listing,
            addresses: assembly.addresses,
            constants: assembly.constants,
        })
    }
}

impl<R: Routine> Image<R> {
    /// A machine that is about to obey the first order.
    pub(crate) fn start(&self, library: impl Library<Routine = R>) -> Box<dyn Machine> {
        let operator = Operator { library, stops: Arc::clone(&self.stops) };
        Box::new(Processor::new(self.store.clone(), 0, Arc::clone(&self.scalings), operator))
    }
}

fn half(number: i32) -> HalfWord {
    HalfWord::from_parts(number < 0, number.unsigned_abs().into())
}
