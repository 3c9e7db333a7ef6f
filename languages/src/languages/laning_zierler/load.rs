//! The translated program, and the loader that puts a run's numbers into it.

use tpk_emulators::whirlwind::{MODEL, STORE_SIZE, Word};
use tpk_emulators::{Decimal, Machine, Place, Trace};

use super::code::spell;
use super::constants::convert;
use super::interpreter::Interpreter;
use super::layout::{Key, PAIR};
use super::tree::{GREATEST_SUBSCRIPT, Letter};
use crate::toolkit::assembler::Assembly;
use crate::toolkit::io_trace;
use crate::toolkit::wording::counted;
use crate::{Constant, Entry, Input, InputError, Role, Symbol};

pub(super) struct Object {
    pub(super) listing: Vec<Entry>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) constants: Vec<Constant>,
    pub(super) loader: Loader,
}

/// The store as the translator left it, and the places that are still to be filled.
pub(super) struct Loader {
    store: Vec<Word>,
    /// The cell of each `<aN>`, with its N.
    data: Vec<(usize, usize)>,
    table: Option<InputTable>,
}

/// The group that takes `<input>`. It is the last thing on the drum.
#[derive(Clone, Copy)]
pub(super) struct InputTable {
    pub(super) letter: Letter,
    /// The address of its key in core.
    pub(super) entry: usize,
    /// The address of its first variable.
    pub(super) first: usize,
    /// How many values come before the input.
    pub(super) written: usize,
    /// Its size with no input.
    pub(super) size: usize,
}

impl Object {
    pub(super) fn new(
        assembly: &Assembly<Word>,
        symbols: Vec<Symbol>,
        data: Vec<(usize, usize)>,
        table: Option<InputTable>,
    ) -> Self {
        let mut store = vec![Word::default(); STORE_SIZE];
        for placed in &assembly.words {
            store[placed.address] = placed.word;
        }
        let listing = assembly.listing(&MODEL, |placed| match placed.role {
            Role::Data => (placed.word.into(), String::new()),
            _ => (placed.word.into(), spell(&store, placed.address)),
        });
        Self {
            listing,
            symbols,
            constants: assembly.constants.clone(),
            loader: Loader { store, data, table },
        }
    }
}

impl Loader {
    pub(super) fn reads(&self) -> bool {
        self.table.is_some() || !self.data.is_empty()
    }

    pub(super) fn load(
        &self,
        input: &Input,
        trace: &mut Trace,
    ) -> Result<Box<dyn Machine>, InputError> {
        let mut store = self.store.clone();
        let numbers = if self.reads() { input.numbers()? } else { Default::default() };
        let given = numbers.len();
        if let Some(last) = self.data.iter().map(|&(_, index)| index).max().filter(|&n| n >= given)
        {
            let (needed, had) = (counted(last + 1, "number"), counted(given, "number"));
            let message = format!("`<a{last}>` needs {needed}, and the input has {had}");
            return Err(InputError::new(message));
        }
        for &(cell, index) in &self.data {
            read(&mut store, cell, index, &numbers[index], trace)?;
        }
        if let Some(InputTable { letter, entry, first, written, size }) = self.table {
            let room = GREATEST_SUBSCRIPT.min((STORE_SIZE - first) / PAIR) - written;
            if given > room {
                let (room, had) = (counted(room, "number"), counted(given, "number"));
                let message = format!("`{letter}|N` has room for {room}, and the input has {had}");
                return Err(InputError::new(message));
            }
            for (index, number) in numbers.iter().enumerate() {
                read(&mut store, first + PAIR * (written + index), index, number, trace)?;
            }
            store[entry] = Key::Group(letter, size.max(written + given)).encode();
        }
        Ok(Box::new(Interpreter::new(store, self.table.map(|table| (table.letter, given)))))
    }
}

fn read(
    store: &mut [Word],
    cell: usize,
    index: usize,
    decimal: &Decimal,
    trace: &mut Trace,
) -> Result<(), InputError> {
    let number = convert(decimal).map_err(|reason| InputError::unfit(index, decimal, reason))?;
    store[cell..cell + PAIR].copy_from_slice(&number.words());
    trace.computed(|| {
        io_trace::reading(index, decimal, Place::Cell(cell), number.exact())
            .with_unit(number.unit())
    });
    Ok(())
}
