//! Where things lie: the orders, then the constants and working cells, then I, Y and C.

use std::collections::BTreeMap;

use tpk_emulators::{NumberForm, OrBug};

use super::Dialect;
use super::compile::Lowered;
use super::tree::{Atom, Bank, Mode};
use crate::toolkit::assembler::{Addresses, Assembler, Assembly, Label};
use crate::{Diagnostic, Role, Symbol};

/// Without a header, this many variables of an array with computed subscripts are shown at least.
const LEAST_SHOWN: usize = 20;

/// What an order can address.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    label: Label,
    offset: usize,
    /// For the listing.
    pub(crate) name: String,
}

impl Cell {
    pub(crate) fn new(label: Label, name: impl ToString) -> Self {
        Self { label, offset: 0, name: name.to_string() }
    }

    pub(crate) fn label(&self) -> Label {
        self.label
    }

    pub(crate) fn plus(&self, offset: usize) -> Self {
        Self { offset: self.offset + offset, ..self.clone() }
    }

    pub(crate) fn address(&self, addresses: &Addresses) -> usize {
        addresses.of(self.label) + self.offset
    }
}

/// An object program of words `W` in the making.
pub(crate) struct Workspace<'a, W> {
    pub(crate) assembler: Assembler<W>,
    pub(crate) program: &'a Lowered,
    dialect: &'static Dialect,
    statements: Vec<Label>,
    banks: [Label; 3],
    cells: BTreeMap<String, (Label, W)>,
    table: Option<Label>,
}

impl<'a, W: Copy + Default + 'static> Workspace<'a, W> {
    pub(crate) fn new(dialect: &'static Dialect, program: &'a Lowered, origin: usize) -> Self {
        let mut assembler = Assembler::new(origin);
        let statements = (0..=program.statements.len()).map(|_| assembler.label()).collect();
        let banks = Bank::ALL.map(|_| assembler.label());
        Self { assembler, program, dialect, statements, banks, cells: BTreeMap::new(), table: None }
    }

    /// Starts the code of the statement at `place`, or of what follows the last.
    pub(crate) fn begin(&mut self, place: usize) {
        self.assembler.place(self.statements[place]);
        if let Some(statement) = self.program.statements.get(place) {
            self.assembler.source(statement.span);
        }
    }

    pub(crate) fn statement(&self, place: usize) -> Cell {
        let name = match self.program.statements.get(place).map(|statement| statement.number) {
            Some(number @ 1..) => format!("statement {number}"),
            _ => String::new(),
        };
        Cell::new(self.statements[place], name)
    }

    /// The table of the addresses of statements 0 to the highest, with 0 for each that is missing.
    pub(crate) fn table(&mut self) -> Cell {
        let label = *self.table.get_or_insert_with(|| self.assembler.label());
        Cell::new(label, "table of statements")
    }

    /// The variable whose subscript is 0, named for its whole array.
    pub(crate) fn bank(&self, bank: Bank) -> Cell {
        Cell::new(self.banks[bank as usize], self.dialect.name(bank, "(…)"))
    }

    pub(crate) fn variable(&self, bank: Bank, subscript: usize) -> Cell {
        Cell { name: self.dialect.name(bank, subscript), ..self.bank(bank).plus(subscript) }
    }

    /// The one cell with this name, which starts by holding `word`.
    pub(crate) fn constant(&mut self, name: String, word: W) -> Cell {
        let entry = self.cells.entry(name.clone());
        Cell::new(entry.or_insert_with(|| (self.assembler.label(), word)).0, name)
    }

    pub(crate) fn working_cell(&mut self, name: impl ToString) -> Cell {
        self.constant(name.to_string(), W::default())
    }

    /// The cell of a leaf. `encode` makes the word of a constant, which is known to fit.
    pub(crate) fn atom(&mut self, atom: &Atom, encode: Encode<W>) -> Cell {
        let (name, value, mode) = match atom {
            Atom::Variable(bank, subscript) => return self.variable(*bank, *subscript),
            Atom::Whole(value) => (value.to_string(), (*value as i64).into(), Mode::Fixed),
            Atom::Real(real) => {
                let (value, ..) = &**real;
                let text = value.clone().trimmed().to_string();
                let point = if text.contains(['.', 'e']) { "" } else { ".0" };
                (text + point, value.clone(), Mode::Floating)
            }
        };
        let cell =
            self.constant(name, encode(&value, mode).or_bug("a constant was checked for range"));
        if let Atom::Real(real) = atom {
            let (_, written, span) = &**real;
            self.assembler.numeral(cell.label, written.exact(), *span);
        }
        cell
    }

    /// Lays out the data below `end`. `whole` makes the word of an address, and `room` names the
    /// store for a message.
    pub(crate) fn finish(
        mut self,
        whole: fn(usize) -> W,
        end: usize,
        room: &str,
    ) -> Result<(Assembly<W>, Storage), Diagnostic> {
        let assembler = &mut self.assembler;
        assembler.source(None);
        for (name, (label, word)) in self.cells {
            assembler.place(label);
            assembler.word(Role::Data, word);
            assembler.note(name);
        }
        if let Some(table) = self.table {
            assembler.place(table);
            for number in 0..=self.program.highest_number() {
                let Some(&place) = self.program.numbered.get(&number) else {
                    assembler.reserve(1);
                    continue;
                };
                let label = self.statements[place];
                assembler.refer(Role::Data, move |addresses| whole(addresses.of(label)));
                assembler.note(format!("address of statement {number}"));
            }
        }
        let arrays = arrays(self.program, assembler.here(), end);
        for (bank, array) in Bank::ALL.map(|bank| bank as usize).into_iter().zip(&arrays) {
            let highest = self.program.uses[bank].highest.map(|(_, span)| span);
            assembler.source(self.program.header.map(|header| header.span).or(highest));
            assembler.place(self.banks[bank]);
            assembler.reserve(array.length);
        }
        Ok((self.assembler.finish(end, room)?, Storage { dialect: self.dialect, arrays }))
    }
}

/// Makes the word of a number in a mode, if it fits.
pub(crate) type Encode<W> = fn(&tpk_emulators::Decimal, Mode) -> Option<W>;

#[derive(Clone, Copy, Debug)]
struct Array {
    first: usize,
    length: usize,
    shown: usize,
    /// Whether no statement could tell if there were more variables than these.
    is_closed: bool,
}

/// Without a header, the arrays that have computed subscripts share what is left of the store.
fn arrays(program: &Lowered, mut next: usize, end: usize) -> [Array; 3] {
    let least = Bank::ALL.map(|bank| match program.header {
        Some(header) => header.subscripts[bank as usize] + 1,
        None => program.uses[bank as usize].highest.map_or(1, |(highest, _)| highest + 1),
    });
    let grows = program.uses.map(|used| used.is_indexed && program.header.is_none());
    let spare = end.saturating_sub(next + least.iter().sum::<usize>());
    let share = spare / grows.iter().filter(|&&grows| grows).count().max(1);
    std::array::from_fn(|bank| {
        let length = least[bank] + if grows[bank] { share } else { 0 };
        let first = next;
        next += length;
        let shown = least[bank].max(LEAST_SHOWN).min(length);
        Array { first, length, shown, is_closed: program.header.is_none() && !grows[bank] }
    })
}

/// The places of the three arrays.
#[derive(Clone, Copy)]
pub(crate) struct Storage {
    pub(crate) dialect: &'static Dialect,
    arrays: [Array; 3],
}

impl Storage {
    pub(crate) fn first(&self, bank: Bank) -> usize {
        self.arrays[bank as usize].first
    }

    pub(crate) fn highest(&self, bank: Bank) -> usize {
        self.arrays[bank as usize].length - 1
    }

    /// The cell of a variable, or a phrase that says that there is none.
    pub(crate) fn cell(&self, bank: Bank, subscript: i64) -> Result<usize, String> {
        let within = usize::try_from(subscript).ok().filter(|&n| n <= self.highest(bank));
        within.map(|subscript| self.first(bank) + subscript).ok_or_else(|| {
            let letter = self.dialect.letter(bank);
            format!(
                "{letter}({subscript}) is not among {letter}0 to {letter}{}",
                self.highest(bank)
            )
        })
    }

    /// Whether data for variables beyond an array can be passed over, as nothing could use them.
    pub(crate) fn is_closed(&self, bank: Bank) -> bool {
        self.arrays[bank as usize].is_closed
    }

    pub(crate) fn symbols(&self, form: fn(Mode) -> &'static NumberForm) -> Vec<Symbol> {
        let symbols = Bank::ALL.into_iter().flat_map(|bank| {
            let Array { first, shown, .. } = self.arrays[bank as usize];
            let symbol =
                move |n| Symbol::new(self.dialect.name(bank, n), first + n, form(bank.mode()));
            (0..shown).map(symbol)
        });
        symbols.collect()
    }
}
