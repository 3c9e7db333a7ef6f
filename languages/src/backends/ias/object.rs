//! An object program: orders, then the library's entries, constants and variables.
//!
//! Two orders share a word only if they come from one statement, so that a word has one place in
//! the source. An odd order out is followed by a jump to the next word.

use std::collections::HashMap;

use tpk_emulators::Exact;
use tpk_emulators::ias::{self, Code, Half, Location, Order, STORE_SIZE, Scaling, Store, Word};

use super::{Image, Routine};
use crate::toolkit::assembler::{self, Assembler, Label};
use crate::{Diagnostic, Entry, Role, Span};

/// The address part of an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Address {
    Number(usize),
    /// So many words after a label's word.
    After(Label, usize),
}

impl From<Label> for Address {
    fn from(label: Label) -> Self {
        Self::After(label, 0)
    }
}

/// Where the labels have come to lie.
#[derive(Clone, Debug)]
pub(crate) struct Addresses(assembler::Addresses);

impl Addresses {
    /// The word and half of a label.
    pub(crate) fn location(&self, label: Label) -> Location {
        Location::nth(self.0.of(label))
    }

    pub(crate) fn of(&self, address: impl Into<Address>) -> usize {
        match address.into() {
            Address::Number(number) => number,
            Address::After(label, offset) => self.location(label).word + offset,
        }
    }
}

/// An order that is not yet finished.
#[derive(Clone, Copy, Debug)]
enum Draft {
    Plain(Code, Address),
    /// The first code if the label is on a left order, and else the second.
    Sided([Code; 2], Label),
}

impl Draft {
    const HALT: Self = Self::Plain(Code::Halt, Address::Number(0));

    fn jump(target: Label) -> Self {
        Self::Sided([Code::JumpLeft, Code::JumpRight], target)
    }

    fn order(self, addresses: &Addresses) -> Order {
        match self {
            Self::Plain(code, address) => Order::new(code, addresses.of(address)),
            Self::Sided(codes, label) => {
                let Location { word, half } = addresses.location(label);
                Order::new(codes[usize::from(half == Half::Right)], word)
            }
        }
    }

    fn goes_on(self) -> bool {
        !matches!(self, Self::Plain(Code::Halt, _) | Self::Sided([Code::JumpLeft, _], _))
    }
}

struct Slot {
    draft: Draft,
    span: Option<Span>,
    scaling: Option<Scaling>,
    note: String,
}

#[derive(Clone, Copy)]
enum Constant {
    Word(Word),
    Mark(Address),
    Link(Label, Address),
}

/// A program that is being written. Its first order is the left one of word 0.
pub(crate) struct Object {
    /// Its labels count half words.
    assembler: Assembler<Word>,
    span: Option<Span>,
    slots: Vec<Slot>,
    /// The labels that the next order will have.
    waiting: Vec<Label>,
    halts: Vec<Location>,
    routines: Vec<(Routine, Label)>,
    constants: Vec<(Label, Constant, String)>,
    constant_at: HashMap<u64, Label>,
    mark_at: HashMap<Address, Label>,
    blocks: Vec<(Label, usize)>,
}

/// All that comes of an [`Object`].
pub(crate) struct Finished {
    pub(crate) image: Image,
    pub(crate) listing: Vec<Entry>,
    pub(crate) addresses: Addresses,
    /// The first cell that nothing uses.
    pub(crate) end: usize,
    pub(crate) constants: Vec<crate::Constant>,
}

impl Object {
    pub(crate) fn new() -> Self {
        Self {
            assembler: Assembler::new(0),
            span: None,
            slots: Vec::new(),
            waiting: Vec::new(),
            halts: Vec::new(),
            routines: Vec::new(),
            constants: Vec::new(),
            constant_at: HashMap::new(),
            mark_at: HashMap::new(),
            blocks: Vec::new(),
        }
    }

    /// Credits the orders that follow to a statement.
    pub(crate) fn source(&mut self, span: impl Into<Option<Span>>) {
        self.span = span.into();
    }

    pub(crate) fn label(&mut self) -> Label {
        self.assembler.label()
    }

    /// Gives `label` to the next order, in whichever half that comes to lie.
    pub(crate) fn place(&mut self, label: Label) {
        self.waiting.push(label);
    }

    /// Whether the orders have already outgrown the store.
    pub(crate) fn is_full(&self) -> bool {
        self.slots.len() > 2 * STORE_SIZE
    }

    /// Adds an order. One with no address takes `Address::Number(0)`.
    pub(crate) fn order(&mut self, code: Code, address: impl Into<Address>) -> &mut Self {
        self.put(Draft::Plain(code, address.into()))
    }

    /// Says what the numbers of the last order mean. Without this it only moves bits.
    pub(crate) fn meaning(&mut self, scaling: Scaling) -> &mut Self {
        self.slots.last_mut().into_iter().for_each(|slot| slot.scaling = Some(scaling));
        self
    }

    /// Adds a remark, such as the name of its operand, to the listing of the last order.
    pub(crate) fn note(&mut self, note: impl ToString) -> &mut Self {
        self.slots.last_mut().into_iter().for_each(|slot| slot.note = note.to_string());
        self
    }

    pub(crate) fn jump(&mut self, target: Label) -> &mut Self {
        self.put(Draft::jump(target))
    }

    /// Jumps if A ≥ 0.
    pub(crate) fn branch(&mut self, target: Label) -> &mut Self {
        self.put(Draft::Sided([Code::BranchLeft, Code::BranchRight], target))
    }

    /// Gives the order at `target` the address whose position mark is in A.
    pub(crate) fn substitute(&mut self, target: Label) -> &mut Self {
        self.put(Draft::Sided([Code::SubstituteLeft, Code::SubstituteRight], target))
    }

    /// Ends the run, after which the operator makes the reports.
    pub(crate) fn halt(&mut self) {
        self.put(Draft::HALT);
        self.halts.push(Location::nth(self.slots.len() - 1));
    }

    /// Calls a routine of the library, which works on A and on any `operand`. R is lost.
    pub(crate) fn call(&mut self, routine: Routine, operand: Option<Address>) {
        let known = self.routines.iter().find(|(known, _)| *known == routine);
        let entry = known.map(|&(_, entry)| entry).unwrap_or_else(|| {
            let entry = self.label();
            self.routines.push((routine, entry));
            entry
        });
        let (back, link) = (self.label(), self.label());
        let word = Constant::Link(back, operand.unwrap_or(Address::Number(0)));
        self.constants.push((link, word, format!("the way back from the {}", routine.name())));
        self.order(Code::LoadR, link).note("link").jump(entry).note(routine.name());
        self.place(back);
    }

    /// The address of a cell that holds `word`.
    pub(crate) fn constant(&mut self, word: Word, name: impl ToString) -> Label {
        *self.constant_at.entry(word.bits()).or_insert_with(|| {
            let label = self.assembler.label();
            self.constants.push((label, Constant::Word(word), name.to_string()));
            label
        })
    }

    /// Records that the constant at `label` was made of the numeral `written`.
    pub(crate) fn numeral(&mut self, label: Label, written: Exact, span: Span) {
        self.assembler.numeral(label, written, span);
    }

    /// The address of a cell that holds the position mark of `address`.
    pub(crate) fn position_mark(&mut self, address: Address, name: impl ToString) -> Label {
        *self.mark_at.entry(address).or_insert_with(|| {
            let label = self.assembler.label();
            self.constants.push((label, Constant::Mark(address), name.to_string()));
            label
        })
    }

    /// The address of `words` cells that start empty.
    pub(crate) fn block(&mut self, words: usize) -> Label {
        let label = self.label();
        self.blocks.push((label, words));
        label
    }

    fn put(&mut self, draft: Draft) -> &mut Self {
        if self.slots.last().is_some_and(|last| last.span != self.span) {
            self.fill_word();
        }
        self.settle_labels();
        self.slots.push(Slot { draft, span: self.span, scaling: None, note: String::new() });
        self
    }

    fn settle_labels(&mut self) {
        for label in self.waiting.drain(..) {
            self.assembler.place_at(label, self.slots.len());
        }
    }

    fn fill_word(&mut self) {
        let count = self.slots.len();
        let Some(last) = self.slots.last().filter(|_| count % 2 == 1) else { return };
        let onward = Draft::Plain(Code::JumpLeft, Address::Number(count.div_ceil(2)));
        let draft = if last.draft.goes_on() { onward } else { Draft::HALT };
        self.slots.push(Slot { draft, span: last.span, scaling: None, note: String::new() });
    }

    /// Lays out the rest of the store.
    pub(crate) fn finish(mut self) -> Result<Finished, Diagnostic> {
        self.fill_word();
        self.settle_labels();
        let mut assembler = self.assembler;
        for pair in self.slots.chunks(2) {
            assembler.source(pair[0].span);
            assembler.word(Role::Order, Word::default());
        }
        assembler.source(None);
        let mut routines = Vec::new();
        for &(routine, entry) in &self.routines {
            routines.push((Location::nth(2 * assembler.here()), routine));
            assembler.place_at(entry, 2 * assembler.here());
            assembler.word(Role::Host, Word::default());
            assembler.note(routine.name());
        }
        let first_constant = assembler.here();
        for (label, _, name) in &self.constants {
            assembler.place_at(*label, 2 * assembler.here());
            assembler.word(Role::Data, Word::default());
            assembler.note(name);
        }
        for (label, words) in self.blocks {
            let first = assembler.reserve(words);
            assembler.place_at(label, first.saturating_mul(2));
        }
        let end = assembler.here();
        let assembly = assembler.finish(STORE_SIZE, "the IAS machine's store of 4096 words")?;
        let addresses = Addresses(assembly.addresses.clone());

        let mut store = Store::default();
        let mut texts = Vec::new();
        for (address, pair) in self.slots.chunks(2).enumerate() {
            let [left, right] = [&pair[0], &pair[1]].map(|slot| slot.draft.order(&addresses));
            store.set(address, left.before(right));
            let text = |order, slot: &Slot| format!("{order:<11} {}", slot.note);
            texts.push(format!("{:<25} {}", text(left, &pair[0]), text(right, &pair[1])));
        }
        for (address, &(_, constant, _)) in (first_constant..).zip(&self.constants) {
            store.set(address, constant.word(&addresses));
        }
        let listing = assembly.listing(&ias::MODEL, |placed| {
            let text = texts.get(placed.address).map_or("", |text| text.trim_end());
            (store.get(placed.address).bits().into(), text.to_owned())
        });
        let scalings = self.slots.iter().map(|slot| slot.scaling).collect();
        let image = Image { store, scalings, routines: routines.into(), halts: self.halts.into() };
        let mut constants = assembly.constants;
        constants.iter_mut().for_each(|constant| constant.cell = Location::nth(constant.cell).word);
        Ok(Finished { image, listing, addresses, end, constants })
    }
}

impl Constant {
    fn word(self, addresses: &Addresses) -> Word {
        match self {
            Self::Word(word) => word,
            Self::Mark(address) => ias::position_mark(addresses.of(address) as i64),
            Self::Link(back, operand) => Draft::jump(back)
                .order(addresses)
                .before(Order::new(Code::Halt, addresses.of(operand))),
        }
    }
}
