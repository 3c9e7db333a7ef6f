//! From statements to 650 orders.
//!
//! A value is formed in lower. Fixed-point arithmetic is done in line, and the rest by the routines
//! of the package, which find a second operand in the cell ACC. The 650 has no index register, so a
//! subscript is added to a skeleton order, which is then obeyed where it stands in lower.

use std::collections::BTreeMap;

use tpk_emulators::ibm650::{Code, Core, DRUM_SIZE, LOWER, MODEL, Order, Word};

use super::library::{Links, Routine, name_word};
use super::parse::MOST_TYPED;
use super::{DIALECT, encode};
use crate::families::it::compile::Lowered;
use crate::families::it::storage::{Cell, Storage, Workspace};
use crate::families::it::tree::{
    Action, Atom, Mode, Operator, Statement, Target, Test, Typed, Variable,
};
use crate::toolkit::assembler::{Addresses, Label};
use crate::toolkit::one_address::{Held, OneAddress, evaluate};
use crate::{Constant, Diagnostic, Entry, Role};

/// The program starts here, after ACC.
const ORIGIN: usize = 1;
/// How far a subscript is shifted to lie under the data address.
const TO_DATA_ADDRESS: u16 = 4;

pub(super) struct Object {
    pub(super) listing: Vec<Entry>,
    /// The machine with the program in it.
    pub(super) core: Core,
    pub(super) storage: Storage,
    pub(super) links: Links,
    pub(super) constants: Vec<Constant>,
}

pub(super) fn compile(program: &Lowered) -> Result<Object, Diagnostic> {
    let mut space = Workspace::new(&DIALECT, program, ORIGIN);
    let [acc, names] = ["ACC", "P"].map(|name| Cell::new(space.assembler.label(), name));
    let mut compiler = Compiler { space, entries: BTreeMap::new(), acc, names };
    for (place, statement) in program.statements.iter().enumerate() {
        compiler.space.begin(place);
        compiler.statement(statement, place);
    }
    compiler.space.begin(program.statements.len());
    compiler.call(Routine::NoHalt);

    let Compiler { mut space, entries, acc, names } = compiler;
    let assembler = &mut space.assembler;
    assembler.source(None);
    for (routine, entry) in entries {
        assembler.place(entry);
        assembler
            .word(Role::Host, Order { code: Code::Host, data: routine as u16, next: 0 }.word());
        assembler.note(routine.name());
    }
    let links = Links { acc: 0, names: assembler.reserve(MOST_TYPED) };
    assembler.place_at(acc.label(), links.acc);
    assembler.place_at(names.label(), links.names);
    let (assembly, storage) = space.finish(whole, DRUM_SIZE, "the 650's drum")?;
    let listing = assembly.listing(&MODEL, |placed| {
        let order = Order::decode(placed.word).filter(|_| placed.role == Role::Order);
        (placed.word.raw(), order.map(|order| order.to_string()).unwrap_or_default())
    });
    let words = assembly.words.iter().map(|placed| (placed.address, placed.word));
    Ok(Object {
        listing,
        core: Core::new(words, ORIGIN as u16),
        storage,
        links,
        constants: assembly.constants,
    })
}

fn whole(value: usize) -> Word {
    Word::wrapping(false, value as u128)
}

/// One of an order's two addresses.
#[derive(Clone)]
enum Address {
    /// That of the word after the order.
    Next,
    Absolute(u16),
    Of(Cell),
}

impl From<Cell> for Address {
    fn from(cell: Cell) -> Self {
        Self::Of(cell)
    }
}

const IN_LOWER: Address = Address::Absolute(LOWER);

struct Compiler<'a> {
    space: Workspace<'a, Word>,
    /// The entry of each routine that is called.
    entries: BTreeMap<Routine, Label>,
    acc: Cell,
    /// The cells that tell the punch routine which variables it is to type.
    names: Cell,
}

impl Compiler<'_> {
    fn statement(&mut self, statement: &Statement<Typed>, place: usize) {
        match &statement.action {
            Action::Assign(variable, value) => self.assign(variable, value),
            Action::Go(target, condition) => self.go(target, condition.as_ref(), place),
            Action::Output(variables) => self.output(variables, statement.number),
            Action::Evaluate(formula) => self.form(formula),
            Action::Read => self.call(Routine::Read),
            Action::Halt => self.emit(Code::Hlt, Address::Absolute(statement.number as u16)),
        }
    }

    fn assign(&mut self, variable: &Variable<Typed>, value: &Typed) {
        self.form(value);
        if let Some(subscript) = variable.subscript.as_whole() {
            return self.emit(Code::Stl, self.space.variable(variable.bank, subscript));
        }
        let value = self.space.working_cell("VALUE");
        self.emit(Code::Stl, value.clone());
        self.form(&variable.subscript);
        self.emit(Code::Slt, Address::Absolute(TO_DATA_ADDRESS));
        let skeleton = self.space.assembler.label();
        self.emit(Code::Alo, Cell::new(skeleton, ""));
        self.order(Code::Ldd, value.into(), IN_LOWER);
        self.space.assembler.place(skeleton);
        self.emit(Code::Std, self.space.bank(variable.bank));
    }

    fn go(&mut self, target: &Target<Typed>, condition: Option<&(Test, Typed)>, place: usize) {
        let taken = match target {
            Target::Place(place) => self.space.statement(*place).into(),
            Target::Numbered(_) => Address::Next,
        };
        let onward = Cell::new(self.space.statement(place + 1).label(), "").into();
        match condition {
            None if matches!(target, Target::Numbered(_)) => {}
            None => self.order(Code::Nop, Address::Absolute(0), taken),
            Some((test, difference)) => {
                self.form(difference);
                if *test == Test::Positive {
                    self.order(Code::Nze, Address::Next, Address::clone(&onward));
                }
                self.order(if *test == Test::Zero { Code::Nze } else { Code::Bmi }, onward, taken);
            }
        }
        if let Target::Numbered(number) = target {
            self.computed_jump(number);
        }
    }

    /// A word of the table is a NOP whose next order is the statement, or else zero.
    fn computed_jump(&mut self, number: &Typed) {
        let missing = Cell::new(self.space.assembler.label(), "");
        let length = self.space.program.highest_number() + 1;
        self.form(number);
        self.emit(Code::Stl, self.acc.clone());
        self.emit(Code::Bmi, missing.clone());
        let length_cell = self.cell(&Atom::Whole(length as u64));
        self.emit(Code::Slo, length_cell);
        self.order(Code::Bmi, Address::Next, missing.clone().into());
        let end_of_table = self.space.table().plus(length);
        self.fetch(end_of_table);
        self.emit(Code::Nze, IN_LOWER);
        self.space.assembler.place(missing.label());
        self.call(Routine::NoStatement);
    }

    fn output(&mut self, variables: &[Variable<Typed>], number: usize) {
        for (index, Variable { bank, subscript, .. }) in variables.iter().enumerate() {
            let constant = subscript.as_whole();
            let name =
                constant.map_or(self.space.bank(*bank), |n| self.space.variable(*bank, n)).name;
            let word = name_word(*bank, constant.unwrap_or(0), number);
            let name = self.space.constant(format!("name of {name} in {number}"), word);
            if constant.is_some() {
                self.emit(Code::Ral, name);
            } else {
                self.form(subscript);
                self.emit(Code::Slt, Address::Absolute(TO_DATA_ADDRESS));
                self.emit(Code::Alo, name);
            }
            self.emit(Code::Stl, self.names.plus(index));
        }
        let count = self.cell(&Atom::Whole(variables.len() as u64));
        self.emit(Code::Ral, count);
        self.call(Routine::Punch);
    }

    /// Brings the value of `formula` into lower.
    fn form(&mut self, formula: &Typed) {
        let held = evaluate(self, formula);
        self.load(held);
    }

    fn load(&mut self, held: Held<Cell>) {
        if let Held::Cell(cell) = held {
            self.emit(Code::Ral, cell);
        }
    }

    /// Replaces the subscript in lower by the word that lies so far after `first`.
    fn fetch(&mut self, first: Cell) {
        self.emit(Code::Slt, Address::Absolute(TO_DATA_ADDRESS));
        self.order(Code::Alo, Address::Next, IN_LOWER);
        self.emit(Code::Ral, first);
    }

    fn call(&mut self, routine: Routine) {
        let entry = *self.entries.entry(routine).or_insert_with(|| self.space.assembler.label());
        self.order(Code::Ldd, Address::Next, Cell::new(entry, routine.name()).into());
    }

    fn emit(&mut self, code: Code, data: impl Into<Address>) {
        self.order(code, data.into(), Address::Next);
    }

    fn order(&mut self, code: Code, data: Address, next: Address) {
        let assembler = &mut self.space.assembler;
        let following = assembler.here() + 1;
        let note = [&data, &next].into_iter().find_map(|address| match address {
            Address::Of(cell) if !cell.name.is_empty() => Some(cell.name.clone()),
            _ => None,
        });
        assembler.refer(Role::Order, move |addresses| {
            let [data, next] = [data, next].map(|address| address.resolve(following, addresses));
            Order { code, data, next }.word()
        });
        note.into_iter().for_each(|note| assembler.note(note));
    }
}

impl Address {
    fn resolve(&self, following: usize, addresses: &Addresses) -> u16 {
        match self {
            Self::Next => following as u16,
            Self::Absolute(address) => *address,
            Self::Of(cell) => cell.address(addresses) as u16,
        }
    }
}

impl OneAddress<Atom, Operator> for Compiler<'_> {
    type Cell = Cell;

    fn cell(&mut self, atom: &Atom) -> Cell {
        self.space.atom(atom, encode)
    }

    fn save(&mut self, temporary: usize) -> Cell {
        let cell = self.space.working_cell(format!("W{temporary}"));
        self.emit(Code::Stl, cell.clone());
        cell
    }

    fn commutes(&self, operator: &Operator) -> bool {
        operator.commutes()
    }

    fn operate(&mut self, operator: &Operator, first: Held<Cell>, rest: &[Cell]) {
        let (start, finish) = match operator {
            Operator::Negate => (Some(Code::Rsl), None),
            Operator::Absolute => (Some(Code::Ram), None),
            Operator::Multiply(Mode::Fixed) => (Some(Code::Rau), Some(Code::Mpy)),
            Operator::Add(Mode::Fixed) => (None, Some(Code::Alo)),
            Operator::Subtract => (None, Some(Code::Slo)),
            Operator::Divide(Mode::Fixed) => (None, Some(Code::Dvr)),
            _ => (None, None),
        };
        match (start, first) {
            (Some(code), Held::Cell(cell)) => self.emit(code, cell),
            (Some(code), Held::Accumulator) => self.emit(code, IN_LOWER),
            (None, first) => self.load(first),
        }
        match (finish, rest.first().cloned()) {
            (Some(code), Some(second)) => self.emit(code, second),
            (None, Some(second)) => {
                self.emit(Code::Ldd, second);
                self.emit(Code::Std, self.acc.clone());
            }
            (_, None) => {}
        }
        if let Operator::Element(bank) = operator {
            self.fetch(self.space.bank(*bank));
        }
        Routine::for_operator(*operator).iter().for_each(|&routine| self.call(routine));
    }
}
