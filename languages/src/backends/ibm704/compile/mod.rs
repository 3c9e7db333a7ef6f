//! Code generation for the IBM 704. It knows nothing of cards, names or FORTRAN's rules.
//!
//! A front end declares variables, then calls one method for each thing that a statement does.
//! The store is laid out as FORTRAN laid it out: the program from the bottom, followed by its
//! library routines and constants, and the variables from the top downward.
//!
//! XR1 holds a subscript, XR2 a loop count or a branch index, and XR4 a return address. None of
//! them lives from one statement to the next.

mod arithmetic;
mod control;
mod storage;
mod subroutines;
mod transfer;
mod typed;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use arithmetic::Workspace;
pub(crate) use arithmetic::{Function, Operation, Term};
pub(crate) use control::{Condition, Count, Loop};
use storage::Storage;
pub(crate) use storage::Variable;
pub(crate) use subroutines::Subroutine;
use tpk_emulators::Medium;
use tpk_emulators::ibm704::{
    self, Code, DECREMENT_SHIFT, Gloss, Glosses, Order, Processor, Store, Word,
};
pub(crate) use transfer::{Direction, TapeMotion, Transfer};
pub(crate) use typed::{GREATEST_FIXED, Typed};

use super::library::{Deck, Library, list_for_cards};
use crate::toolkit::assembler::{Assembler, Label};
use crate::{Diagnostic, Input, InputError, Program, Role, Span};

/// The cells below this were the loader's.
const ORIGIN: usize = 0o30;

const SUBSCRIPT: u8 = 1;
const COUNTER: u8 = 2;
const LINK: u8 = 4;

/// The kind of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// A whole number in the left half of a word.
    Fixed,
    Floating,
}

/// A constant, a variable, an element of an array, or a place in the program.
#[derive(Clone, Debug)]
pub(crate) struct Operand {
    label: Label,
    /// How many cells below the label it lies, when its subscript variables are zero.
    below: i64,
    /// Each subscript variable, and how many cells lower a one in it leads.
    subscripts: Vec<(Label, u32)>,
    /// For the listing.
    name: String,
}

impl Operand {
    fn new(label: Label, name: impl ToString) -> Self {
        Self { label, below: 0, subscripts: Vec::new(), name: name.to_string() }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The element of this array that lies `offset` cells after its first, plus each variable of
    /// `subscripts` times its stride.
    pub(crate) fn element(&self, name: String, offset: i64, subscripts: &[(Self, u32)]) -> Self {
        let subscripts = subscripts.iter().map(|(cell, stride)| (cell.label, *stride)).collect();
        Self { label: self.label, below: offset, subscripts, name }
    }
}

/// A program that is being compiled.
pub(crate) struct Backend {
    assembler: Assembler<Word>,
    storage: Storage,
    workspace: Workspace,
    start: Label,
    constants: BTreeMap<u64, Operand>,
    /// Words that hold an order, to be stored or passed.
    pointers: Vec<(Operand, Code, Operand)>,
    formats: Vec<(Operand, Span, Vec<u8>)>,
    /// The FORMAT of each statement that reads.
    input_formats: Vec<Label>,
    subroutines: BTreeMap<Subroutine, Operand>,
    /// Cells to be reserved after the constants, by name.
    erasable: BTreeMap<String, Operand>,
    glosses: Glosses,
    /// The last order of the square root, and the cell of its argument.
    root: Option<(usize, Label)>,
}

impl Backend {
    pub(crate) fn new() -> Self {
        let mut assembler = Assembler::new(ORIGIN);
        Self {
            start: assembler.label(),
            assembler,
            storage: Storage::default(),
            workspace: Workspace::default(),
            constants: BTreeMap::new(),
            pointers: Vec::new(),
            formats: Vec::new(),
            input_formats: Vec::new(),
            subroutines: BTreeMap::new(),
            erasable: BTreeMap::new(),
            glosses: Glosses::default(),
            root: None,
        }
    }

    /// Credits the code that follows to a statement.
    pub(crate) fn source(&mut self, span: Span) {
        self.assembler.source(span);
    }

    /// Makes the next order the first to be obeyed.
    pub(crate) fn start_here(&mut self) {
        self.assembler.place(self.start);
    }

    /// A place in the program, to be fixed by [`Backend::place`].
    pub(crate) fn label(&mut self, name: impl ToString) -> Operand {
        Operand::new(self.assembler.label(), name)
    }

    pub(crate) fn place(&mut self, label: &Operand) {
        self.assembler.place(label.label);
    }

    /// A cell that holds `word`, which is written `text`.
    pub(crate) fn constant(&mut self, word: Word, text: impl std::fmt::Display) -> Operand {
        let new = || Operand::new(self.assembler.label(), format!("={text}"));
        self.constants.entry(word.bits()).or_insert_with(new).clone()
    }

    /// A cell that holds a fixed-point number.
    pub(crate) fn fixed(&mut self, number: u32) -> Operand {
        self.constant(Word::wrapping(u64::from(number) << DECREMENT_SHIFT), number)
    }

    /// Adds the library, the constants and the variables, and settles every address. The program
    /// came in on `medium`, and `deck` makes the data of each run.
    pub(crate) fn finish(
        mut self,
        medium: Medium,
        deck: impl Fn(&Input) -> Result<Deck, InputError> + Send + Sync + 'static,
    ) -> Result<Program, Diagnostic> {
        for (label, span, text) in std::mem::take(&mut self.formats) {
            self.source(span);
            self.emit_format(&label, &text);
        }
        self.assembler.source(None);
        self.glosses.library = Some(self.assembler.here() as u16);
        self.emit_subroutines();
        for (cell, code, target) in std::mem::take(&mut self.pointers) {
            self.place(&cell);
            self.assembler.refer(Role::Data, move |addresses| {
                Order::new(code, addresses.of(target.label) as u16).word()
            });
            self.assembler.note(cell.name);
        }
        let constants = std::mem::take(&mut self.constants);
        let erasable = std::mem::take(&mut self.erasable).into_values().map(|cell| (0, cell));
        for (bits, cell) in constants.into_iter().chain(erasable) {
            self.place(&cell);
            self.assembler.word(Role::Data, Word::wrapping(bits));
            self.assembler.note(cell.name);
        }

        let (lowest, symbols) = self.storage.allot(&mut self.assembler)?;
        let assembly = self.assembler.finish(lowest, "the 704's store")?;
        let listing = assembly.listing(&ibm704::MODEL, |placed| {
            let order = Order::decode(placed.word).filter(|_| placed.role == Role::Order);
            (placed.word.bits().into(), order.map(|order| order.to_string()).unwrap_or_default())
        });
        let words = assembly.words.iter().map(|placed| (placed.address as u16, placed.word));
        let start = assembly.addresses.of(self.start) as u16;
        let store = Store::new(words);
        let formats = self.input_formats.iter().map(|&label| assembly.addresses.of(label) as u16);
        let formats = Vec::from_iter(formats.collect::<BTreeSet<_>>());
        let mut glosses = self.glosses;
        let root =
            |(order, square)| (order as u16, Gloss::Root(assembly.addresses.of(square) as u16));
        glosses.orders.extend(self.root.map(root));
        let glosses = Arc::new(glosses);
        let program = Program::new(listing, medium, move |input, _| {
            let load = |deck| {
                let mut machine = Processor::new(store.clone(), start, Library::new(deck))
                    .with_glosses(Arc::clone(&glosses));
                for &switch in &input.switches {
                    machine.depress(switch);
                }
                machine
            };
            let given = deck(input)?;
            if let Some(numbers) = list_for_cards(input, || load(given.clone())) {
                return Ok(Box::new(load(deck(
                    &Input::values(numbers).with_limits(input.limits),
                )?)));
            }
            given.doubt(&store, &formats).into_iter().for_each(|doubt| input.note(doubt));
            Ok(Box::new(load(given)))
        });
        Ok(program.with_symbols(symbols).with_constants(assembly.constants))
    }

    /// A working cell. One name is always the same cell.
    pub(crate) fn erasable(&mut self, name: &str) -> Operand {
        let new = || Operand::new(self.assembler.label(), name);
        self.erasable.entry(name.to_owned()).or_insert_with(new).clone()
    }

    /// A cell that holds the order `code target`.
    fn pointer(&mut self, code: Code, target: &Operand) -> Operand {
        let cell = self.label(format!("address of {}", target.name));
        self.pointers.push((cell.clone(), code, target.clone()));
        cell
    }

    /// Emits an order that names no cell.
    fn emit(&mut self, order: Order) {
        self.assembler.word(Role::Order, order.word());
    }

    /// Says what the last order means.
    fn gloss(&mut self, gloss: Gloss) {
        self.glosses.orders.insert((self.assembler.here() - 1) as u16, gloss);
    }

    fn shift(&mut self, code: Code, places: u16) {
        self.emit(Order::new(code, places));
    }

    /// Emits an order on `operand`, after loading its subscript if it has one.
    fn order(&mut self, code: Code, operand: &Operand) {
        let index = self.workspace.index_of(operand);
        if let Some(index) = index {
            self.tagged(Code::Lxd, &Operand::new(index, ""), SUBSCRIPT, 0);
            self.assembler.note(format!("subscript of {}", operand.name));
        }
        self.tagged(code, operand, if index.is_some() { SUBSCRIPT } else { 0 }, 0);
    }

    fn tagged(&mut self, code: Code, operand: &Operand, tag: u8, decrement: u16) {
        let Operand { label, below, .. } = *operand;
        self.assembler.refer(Role::Order, move |addresses| {
            let address = (addresses.of(label) as i64).wrapping_sub(below);
            Order::new(code, address as u16).with(tag, decrement).word()
        });
        if !operand.name.is_empty() {
            self.assembler.note(&operand.name);
        }
    }

    /// The order that lies `orders` after the next one to be emitted.
    fn ahead(&mut self, orders: usize) -> Operand {
        let label = self.label("");
        self.assembler.place_at(label.label, self.assembler.here() + orders);
        label
    }
}
