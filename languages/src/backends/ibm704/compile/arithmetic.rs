//! Orders for formulas.
//!
//! The 704 multiplies from MQ into AC and divides from AC into MQ, so the "accumulator" of the
//! shared walk is whichever of the two was filled last.

use std::collections::BTreeMap;

use tpk_emulators::ibm704::{Code, DECREMENT_SHIFT, Gloss, Order, Word};

use super::{Backend, LINK, Mode, Operand, Subroutine};
use crate::toolkit::assembler::Label;
use crate::toolkit::formula::Formula;
use crate::toolkit::one_address::{Held, OneAddress, evaluate};

/// Zero with the characteristic that puts the point after bit 35. Adding it lines up a whole part.
const UNITS: Word = Word::wrapping(0o233000000000);

/// What the conversion to fixed point keeps.
const FIFTEEN_BITS: Word = Word::wrapping(0o77777);

const HALF: u16 = DECREMENT_SHIFT as u16;

/// A formula whose modes have been settled.
pub(crate) type Term = Formula<Operand, Operation>;

#[derive(Clone, Debug)]
pub(crate) enum Operation {
    Add(Mode),
    Subtract(Mode),
    Multiply(Mode),
    Divide(Mode),
    /// To a small constant power, by repeated multiplication.
    Raise(Mode, u32),
    Negate,
    Absolute,
    /// Into this mode from the other, toward zero.
    Convert(Mode),
    /// The whole part of a floating-point number.
    Truncate,
    Remainder(Mode),
    Maximum,
    Minimum,
    /// The first operand with the sign of the second.
    Sign,
    /// The difference if it is positive, or else zero.
    Excess(Mode),
    /// The first operand goes in AC and any second in MQ.
    Library(Subroutine),
    Call(Function),
}

/// A function that the program defines.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    entry: Operand,
    parameters: Vec<Operand>,
}

/// What is known while one statement is compiled.
#[derive(Default)]
pub(super) struct Workspace {
    /// Whether the last result is in MQ rather than AC.
    in_mq: bool,
    /// The function whose temporaries are in use. Each has its own, as it may be called mid-formula.
    owner: String,
    /// The cell that holds the value of each compound subscript.
    indexes: BTreeMap<Vec<(Label, u32)>, Label>,
}

impl Workspace {
    /// The cell from which to load the index register for `operand`.
    pub(super) fn index_of(&self, operand: &Operand) -> Option<Label> {
        match operand.subscripts[..] {
            [] => None,
            [(variable, 1)] => Some(variable),
            _ => self.indexes.get(&operand.subscripts).copied(),
        }
    }
}

impl Backend {
    /// `target = value`, both of one mode.
    pub(crate) fn assign(&mut self, target: &Operand, value: &Term) {
        self.prepare(value.atoms().into_iter().chain([target]));
        if let Held::Cell(cell) = evaluate(self, value) {
            self.fetch_ac(Held::Cell(cell));
        }
        self.store(target);
    }

    /// Compiles a function whose `value` is computed from the cells `parameters`.
    pub(crate) fn define(
        &mut self,
        name: &str,
        parameters: Vec<Operand>,
        value: &Term,
    ) -> Function {
        let (entry, link) = (self.label(name), self.erasable(&format!("{name} return")));
        self.workspace.owner = format!("{name} ");
        self.place(&entry);
        self.tagged(Code::Sxd, &link, LINK, 0);
        self.compute(value);
        self.tagged(Code::Lxd, &link, LINK, 0);
        self.leave();
        self.workspace.owner.clear();
        Function { entry, parameters }
    }

    /// Leaves `value` in AC.
    pub(super) fn compute(&mut self, value: &Term) {
        self.prepare(value.atoms());
        let result = evaluate(self, value);
        self.fetch_ac(result);
    }

    /// Works out the compound subscripts of `operands` while AC and MQ are free. Like an index
    /// register, it ignores the signs of the variables.
    pub(super) fn prepare<'a>(&mut self, operands: impl IntoIterator<Item = &'a Operand>) {
        self.workspace.indexes.clear();
        for operand in operands {
            if operand.subscripts.is_empty() || self.workspace.index_of(operand).is_some() {
                continue;
            }
            let Workspace { owner, indexes, .. } = &self.workspace;
            let index = self.erasable(&format!("{owner}subscript {}", indexes.len() + 1));
            for (number, &(variable, stride)) in operand.subscripts.iter().enumerate() {
                let variable = Operand::new(variable, format!("for {}", operand.name));
                if stride == 1 {
                    self.order(Code::Cla, &variable);
                } else {
                    let stride = self.fixed(stride);
                    self.multiply(Mode::Fixed, Held::Cell(variable), &stride);
                }
                self.emit(Order::SSP);
                if number > 0 {
                    self.order(Code::Add, &index);
                    self.gloss(Gloss::Whole);
                }
                self.order(Code::Sto, &index);
            }
            self.workspace.indexes.insert(operand.subscripts.clone(), index.label);
        }
    }

    fn store(&mut self, target: &Operand) {
        self.order(if self.workspace.in_mq { Code::Stq } else { Code::Sto }, target);
    }

    fn fetch_ac(&mut self, value: Held<Operand>) {
        if !matches!(value, Held::Accumulator) || self.workspace.in_mq {
            let cell = self.in_cell(value, "passing");
            self.order(Code::Cla, &cell);
        }
        self.workspace.in_mq = false;
    }

    fn fetch_mq(&mut self, value: Held<Operand>) {
        if !matches!(value, Held::Accumulator) || !self.workspace.in_mq {
            let cell = self.in_cell(value, "passing");
            self.order(Code::Ldq, &cell);
        }
        self.workspace.in_mq = true;
    }

    /// The cell of `value`, which if need be is stored in the working cell `name`.
    fn in_cell(&mut self, value: Held<Operand>, name: &str) -> Operand {
        match value {
            Held::Cell(cell) => cell,
            Held::Accumulator => {
                let cell = self.erasable(name);
                self.store(&cell);
                cell
            }
        }
    }

    fn add(&mut self, mode: Mode, subtract: bool, first: Held<Operand>, second: &Operand) {
        self.fetch_ac(first);
        let code = match (mode, subtract) {
            (Mode::Fixed, false) => Code::Add,
            (Mode::Fixed, true) => Code::Sub,
            (Mode::Floating, false) => Code::Fad,
            (Mode::Floating, true) => Code::Fsb,
        };
        self.order(code, second);
        if mode == Mode::Fixed {
            self.gloss(Gloss::Whole);
        }
    }

    pub(super) fn multiply(&mut self, mode: Mode, first: Held<Operand>, second: &Operand) {
        self.fetch_mq(first);
        if mode == Mode::Floating {
            self.order(Code::Fmp, second);
        } else {
            // The product of two left halves has its units in bit 34 of AC.
            self.order(Code::Mpy, second);
            self.gloss(Gloss::Whole);
            self.shift(Code::Als, HALF - 1);
        }
        self.workspace.in_mq = false;
    }

    fn divide(&mut self, mode: Mode, first: Held<Operand>, second: &Operand) {
        if mode == Mode::Floating {
            self.fetch_ac(first);
            self.order(Code::Fdp, second);
        } else {
            self.divide_fixed(first, second, Gloss::Whole);
            self.emit(Order::CLM);
            self.shift(Code::Lls, HALF);
        }
        self.workspace.in_mq = true;
    }

    /// Leaves the remainder in the left half of AC, and the quotient at the right of MQ.
    fn divide_fixed(&mut self, first: Held<Operand>, second: &Operand, wanted: Gloss) {
        self.fetch_ac(first);
        self.shift(Code::Lrs, 35);
        self.order(Code::Dvp, second);
        self.gloss(wanted);
    }

    fn negate(&mut self, value: Held<Operand>) {
        if matches!(value, Held::Accumulator) && !self.workspace.in_mq {
            self.emit(Order::CHS);
        } else {
            let cell = self.in_cell(value, "passing");
            self.order(Code::Cls, &cell);
            self.workspace.in_mq = false;
        }
    }

    fn units(&mut self, code: Code) {
        let units = self.constant(UNITS, "0 × 2^27");
        self.order(code, &units);
    }

    fn convert(&mut self, mode: Mode, value: Held<Operand>) {
        self.fetch_ac(value);
        if mode == Mode::Floating {
            self.shift(Code::Lrs, HALF);
            self.gloss(Gloss::Float);
            self.units(Code::Ora);
            self.units(Code::Fad);
            self.gloss(Gloss::Bits);
        } else {
            // ANA clears the sign, so MQ keeps it meanwhile.
            let mask = self.constant(FIFTEEN_BITS, "77777 octal");
            self.units(Code::Ufa);
            self.gloss(Gloss::Fix);
            self.shift(Code::Lrs, 0);
            self.order(Code::Ana, &mask);
            self.shift(Code::Lls, 0);
            self.shift(Code::Als, HALF);
        }
    }

    fn truncate(&mut self, value: Held<Operand>) {
        self.fetch_ac(value);
        self.units(Code::Ufa);
        self.gloss(Gloss::Truncate);
        self.units(Code::Fad);
        self.gloss(Gloss::Bits);
    }

    /// −⌊a / b⌋ × b + a.
    fn floating_remainder(&mut self, first: Held<Operand>, second: &Operand) {
        let first = self.in_cell(first, "holding");
        self.negate(Held::Cell(first.clone()));
        self.divide(Mode::Floating, Held::Accumulator, second);
        self.truncate(Held::Accumulator);
        self.multiply(Mode::Floating, Held::Accumulator, second);
        self.order(Code::Fad, &first);
    }

    /// The greatest so far is kept in AC, or the least in MQ, and TLQ says whether it stays.
    fn extreme(&mut self, least: bool, first: Held<Operand>, rest: &[Operand]) {
        let (keep, challenge) = if least { (Code::Ldq, Code::Cla) } else { (Code::Cla, Code::Ldq) };
        if least {
            self.fetch_mq(first)
        } else {
            self.fetch_ac(first)
        }
        for operand in rest {
            let stays = self.label("");
            self.order(challenge, operand);
            self.order(Code::Tlq, &stays);
            self.order(keep, operand);
            self.place(&stays);
        }
    }

    fn call_function(&mut self, function: &Function, first: Held<Operand>, rest: &[Operand]) {
        let arguments = std::iter::once(first).chain(rest.iter().cloned().map(Held::Cell));
        for (argument, parameter) in arguments.zip(&function.parameters) {
            self.fetch_ac(argument);
            self.store(parameter);
        }
        self.tagged(Code::Tsx, &function.entry, LINK, 0);
    }
}

impl OneAddress<Operand, Operation> for Backend {
    type Cell = Operand;

    fn cell(&mut self, atom: &Operand) -> Operand {
        atom.clone()
    }

    fn save(&mut self, temporary: usize) -> Operand {
        let name = format!("{}temporary {}", self.workspace.owner, temporary + 1);
        self.in_cell(Held::Accumulator, &name)
    }

    /// A sum does not, for a zero takes the sign of the first operand.
    fn commutes(&self, operation: &Operation) -> bool {
        matches!(operation, Operation::Multiply(_))
    }

    fn operate(&mut self, operation: &Operation, first: Held<Operand>, rest: &[Operand]) {
        match (operation, rest) {
            (&Operation::Add(mode), [second]) => self.add(mode, false, first, second),
            (&Operation::Subtract(mode), [second]) => self.add(mode, true, first, second),
            (&Operation::Multiply(mode), [second]) => self.multiply(mode, first, second),
            (&Operation::Divide(mode), [second]) => self.divide(mode, first, second),
            (&Operation::Raise(mode, exponent), _) => {
                let base = self.in_cell(first, "holding");
                self.fetch_mq(Held::Cell(base.clone()));
                (1..exponent).for_each(|_| self.multiply(mode, Held::Accumulator, &base));
            }
            (Operation::Negate, _) => self.negate(first),
            (Operation::Absolute, _) => {
                self.fetch_ac(first);
                self.emit(Order::SSP);
            }
            (&Operation::Convert(mode), _) => self.convert(mode, first),
            (Operation::Truncate, _) => self.truncate(first),
            (Operation::Remainder(Mode::Fixed), [second]) => {
                self.divide_fixed(first, second, Gloss::Remainder)
            }
            (Operation::Remainder(Mode::Floating), [second]) => {
                self.floating_remainder(first, second)
            }
            (Operation::Maximum, _) => self.extreme(false, first, rest),
            (Operation::Minimum, _) => self.extreme(true, first, rest),
            (Operation::Sign, [second]) => {
                self.fetch_ac(first);
                self.order(Code::Ldq, second);
                self.shift(Code::Lls, 0);
                self.gloss(Gloss::Bits);
            }
            (&Operation::Excess(mode), [second]) => {
                self.add(mode, true, first, second);
                let positive = self.ahead(2);
                self.order(Code::Tpl, &positive);
                self.emit(Order::new(Code::Pxd, 0));
            }
            (&Operation::Library(subroutine), _) => {
                self.fetch_ac(first);
                rest.iter().for_each(|second| self.order(Code::Ldq, second));
                self.call(subroutine);
            }
            (Operation::Call(function), _) => self.call_function(function, first, rest),
            // An operation on two numbers that is given only one leaves it as it is.
            _ => self.fetch_ac(first),
        }
    }
}
