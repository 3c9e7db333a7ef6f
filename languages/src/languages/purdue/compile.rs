//! From statements to the coded program.

use tpk_emulators::OrBug;
use tpk_emulators::datatron205::{DRUM_SIZE, MODEL, Word};

use super::code::{Code, Order};
use super::{DIALECT, encode};
use crate::families::it::compile::Lowered;
use crate::families::it::storage::{Cell, Storage, Workspace};
use crate::families::it::tree::Mode::{Fixed, Floating};
use crate::families::it::tree::{Action, Atom, Operator, Target, Test, Typed, Variable};
use crate::toolkit::one_address::{Held, OneAddress, evaluate};
use crate::{Constant, Diagnostic, Entry, Role};

/// The program starts here, so that no order has the address 0.
pub(super) const ORIGIN: usize = 1;

pub(super) struct Object {
    pub(super) listing: Vec<Entry>,
    pub(super) store: Vec<Word>,
    pub(super) storage: Storage,
    pub(super) constants: Vec<Constant>,
}

pub(super) fn compile(program: &Lowered) -> Result<Object, Diagnostic> {
    let mut compiler = Compiler(Workspace::new(&DIALECT, program, ORIGIN));
    for (place, statement) in program.statements.iter().enumerate() {
        compiler.0.begin(place);
        compiler.action(&statement.action, place);
    }
    compiler.0.begin(program.statements.len());
    compiler.emit(Code::End, None);

    let whole = |address| Word::whole(address).or_bug("an address fits a word");
    let (assembly, storage) = compiler.0.finish(whole, DRUM_SIZE, "the Datatron's drum")?;
    let listing = assembly.listing(&MODEL, |placed| {
        let order = Order::decode(placed.word).filter(|_| placed.role == Role::Order);
        (placed.word.raw(), order.map(|order| order.to_string()).unwrap_or_default())
    });
    let mut store = vec![Word::default(); DRUM_SIZE];
    assembly.words.iter().for_each(|placed| store[placed.address] = placed.word);
    Ok(Object { listing, store, storage, constants: assembly.constants })
}

struct Compiler<'a>(Workspace<'a, Word>);

impl Compiler<'_> {
    fn action(&mut self, action: &Action<Typed>, place: usize) {
        match action {
            Action::Assign(variable, value) => self.assign(variable, value),
            Action::Go(target, condition) => {
                if let Some((test, difference)) = condition {
                    self.form(difference);
                    let code = match test {
                        Test::Zero => Code::JumpUnlessZero,
                        Test::Positive => Code::JumpUnlessPositive,
                        Test::NotNegative => Code::JumpIfNegative,
                    };
                    self.emit(code, self.0.statement(place + 1));
                }
                self.go(target);
            }
            Action::Output(variables) => {
                for variable in variables {
                    self.index(variable);
                    self.emit(Code::OutputElement, self.0.bank(variable.bank));
                }
            }
            Action::Evaluate(formula) => self.form(formula),
            Action::Read => self.emit(Code::Read, None),
            Action::Halt => self.emit(Code::Halt, None),
        }
    }

    fn assign(&mut self, variable: &Variable<Typed>, value: &Typed) {
        self.form(value);
        if let Some(subscript) = variable.subscript.as_whole() {
            return self.emit(Code::Store, self.0.variable(variable.bank, subscript));
        }
        let value = self.0.working_cell("value");
        self.emit(Code::Store, value.clone());
        self.index(variable);
        self.emit(Code::Load, value);
        self.emit(Code::StoreElement, self.0.bank(variable.bank));
    }

    fn go(&mut self, target: &Target<Typed>) {
        let (code, cell) = match target {
            Target::Place(place) => (Code::Jump, self.0.statement(*place)),
            Target::Numbered(number) => {
                self.form(number);
                (Code::JumpByTable, self.0.table())
            }
        };
        self.emit(code, cell);
    }

    fn index(&mut self, variable: &Variable<Typed>) {
        self.form(&variable.subscript);
        self.emit(Code::Index, None);
    }

    fn form(&mut self, formula: &Typed) {
        if let Held::Cell(cell) = evaluate(self, formula) {
            self.emit(Code::Load, cell);
        }
    }

    fn emit(&mut self, code: Code, cell: impl Into<Option<Cell>>) {
        let cell = cell.into();
        let note = cell.as_ref().map(|cell| cell.name.clone()).filter(|name| !name.is_empty());
        self.0.assembler.refer(Role::Order, move |addresses| {
            Order { code, address: cell.map_or(0, |cell| cell.address(addresses)) }.word()
        });
        note.into_iter().for_each(|note| self.0.assembler.note(note));
    }
}

impl OneAddress<Atom, Operator> for Compiler<'_> {
    type Cell = Cell;

    fn cell(&mut self, atom: &Atom) -> Cell {
        self.0.atom(atom, encode)
    }

    fn save(&mut self, temporary: usize) -> Cell {
        let cell = self.0.working_cell(format!("w{temporary}"));
        self.emit(Code::Store, cell.clone());
        cell
    }

    fn commutes(&self, operator: &Operator) -> bool {
        operator.commutes()
    }

    fn operate(&mut self, operator: &Operator, first: Held<Cell>, rest: &[Cell]) {
        if let Held::Cell(cell) = first {
            self.emit(Code::Load, cell);
        }
        let code = match *operator {
            Operator::Add(Fixed) => Code::Add,
            Operator::Add(Floating) => Code::FloatingAdd,
            Operator::Subtract => Code::Subtract,
            Operator::Multiply(Fixed) => Code::Multiply,
            Operator::Multiply(Floating) => Code::FloatingMultiply,
            Operator::Divide(Fixed) => Code::Divide,
            Operator::Divide(Floating) => Code::FloatingDivide,
            Operator::Power(Fixed) => Code::Power,
            Operator::Power(Floating) | Operator::FloatingPower => Code::FloatingPower,
            Operator::Negate => Code::Negate,
            Operator::Absolute => Code::Absolute,
            Operator::Convert(Fixed) => Code::Fix,
            Operator::Convert(Floating) => Code::Float,
            Operator::Extension(_) => Code::Root,
            Operator::Element(bank) => {
                self.emit(Code::Index, None);
                return self.emit(Code::LoadElement, self.0.bank(bank));
            }
        };
        self.emit(code, rest.first().cloned());
    }
}
