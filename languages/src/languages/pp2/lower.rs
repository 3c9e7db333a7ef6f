//! The orders of operators A, R, Z and N, before they have addresses.

use std::collections::HashMap;

use tpk_emulators::three_address::{Code, Order};

use super::tree::{Action, Command, Condition, Field, Logic, Name, Number, Reach, Text, Value};
use crate::backends::three_address::{Emitter, Operand, Plan};
use crate::toolkit::assembler::Label;
use crate::toolkit::formula::Shape;

/// What an order may address, besides cell 0 and the working cells of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Cell {
    Variable(Number),
    /// The working cell to which a variable is dispatched.
    Special(Number),
    Constant(Number),
    Fixed(usize),
    Operator(Number),
    Label(Label),
    /// Where a number waits in decimal to be printed.
    Decimal,
}

/// An order, with the label by which others reach it.
pub(super) struct Site {
    pub(super) label: Label,
    pub(super) order: Order<Operand<Cell>>,
}

/// The orders of each operator. Those of F and O depend on all the others, and are left empty.
pub(super) fn lower(text: &Text, emitter: &mut Emitter) -> HashMap<Number, Vec<Site>> {
    let mut dispatches: HashMap<Number, Vec<Reach>> = HashMap::new();
    for operator in text.operators.values() {
        if let Action::Dispatch(variables, reach) = &operator.content {
            variables.iter().for_each(|it| dispatches.entry(it.number).or_default().push(*reach));
        }
    }
    let operators = text.operators.iter().map(|(&number, operator)| {
        let (sites, next) = (Vec::new(), None);
        let mut lowering = Lowering { text, dispatches: &dispatches, emitter, number, sites, next };
        lowering.action(&operator.content);
        (number, lowering.sites)
    });
    operators.collect()
}

struct Lowering<'a> {
    text: &'a Text,
    dispatches: &'a HashMap<Number, Vec<Reach>>,
    emitter: &'a mut Emitter,
    number: Number,
    sites: Vec<Site>,
    /// The label of the next order, if a jump has needed it already.
    next: Option<Label>,
}

const ZERO: Operand<Cell> = Operand::Zero;

impl Lowering<'_> {
    fn action(&mut self, action: &Action) {
        match action {
            Action::Arithmetic(assignments) => {
                for (value, target) in assignments {
                    let mut plan = Plan::new();
                    let value = self.value(value, &mut plan);
                    for order in plan.finish(value, self.cell(*target)) {
                        self.order(order.code, order.addresses);
                    }
                }
            }
            Action::Relational(condition, exits) => {
                self.condition(condition, exits.map(|exit| self.cell(exit)));
            }
            Action::Dispatch(variables, _) => {
                for &Name { number, .. } in variables {
                    let [from, to] = [Cell::Variable, Cell::Special].map(|cell| cell(number));
                    self.push(Code::Copy, [Operand::Named(from), ZERO, Operand::Named(to)]);
                }
            }
            Action::Nonstandard(commands) => commands.iter().for_each(|it| self.command(it)),
            Action::Modification(..) | Action::Restoration(..) => {}
        }
    }

    fn value(&self, value: &Value, plan: &mut Plan<Cell>) -> Operand<Cell> {
        match &value.shape {
            Shape::Atom(name) => self.cell(*name),
            Shape::Binary(code, left, right) => {
                let (left, right) = (self.value(left, plan), self.value(right, plan));
                if *code != Code::Divide {
                    return plan.apply(*code, left, right);
                }
                let reciprocal = plan.apply(Code::Reciprocal, right, ZERO);
                plan.apply(Code::Multiply, left, reciprocal)
            }
            Shape::Apply(code, operands) => {
                let operand = operands.first().map_or(ZERO, |operand| self.value(operand, plan));
                match code {
                    Code::Subtract => plan.apply(*code, ZERO, operand),
                    _ => plan.apply(*code, operand, ZERO),
                }
            }
        }
    }

    /// Each relation is tested at most once, and no truth value is ever stored.
    fn condition(&mut self, condition: &Condition, [yes, no]: [Operand<Cell>; 2]) {
        match &condition.shape {
            Shape::Atom(name) => {
                let Some(relation) = self.text.relations.get(&name.number) else { return };
                let relation = &relation.content;
                let [a, b] = relation.operands.map(|operand| self.cell(operand));
                self.push(relation.test, [a, b, ZERO]);
                let (clear, set) = if relation.denied { (yes, no) } else { (no, yes) };
                self.push(Code::Branch, [clear, set, ZERO]);
            }
            Shape::Binary(logic, left, right) => {
                let label = self.emitter.label();
                let undecided = Operand::Named(Cell::Label(label));
                let exits = if *logic == Logic::Or { [yes, undecided] } else { [undecided, no] };
                self.condition(left, exits);
                self.next = Some(label);
                self.condition(right, [yes, no]);
            }
            Shape::Apply(_, denied) => denied.iter().for_each(|it| self.condition(it, [no, yes])),
        }
    }

    fn command(&mut self, command: &Command) {
        let decimal = Operand::Named(Cell::Decimal);
        match *command {
            Command::Jump(to) => self.push(Code::Branch, [self.cell(to), self.cell(to), ZERO]),
            Command::Stop => self.push(Code::Stop, [ZERO; 3]),
            Command::Read(variable) => self.order(Code::Read, [ZERO, ZERO, self.cell(variable)]),
            Command::Print(quantity) => {
                self.push(Code::ToDecimal, [self.cell(quantity), ZERO, decimal]);
                self.push(Code::Print, [decimal, ZERO, ZERO]);
            }
            Command::Machine(code, fields) => {
                let addresses = fields.map(|field| match field {
                    Field::Named(name) => self.cell(name),
                    Field::Cell(cell) => Operand::Named(Cell::Fixed(cell)),
                });
                self.order(code, addresses);
            }
        }
    }

    fn cell(&self, name: Name) -> Operand<Cell> {
        let mut reaches = self.dispatches.get(&name.number).into_iter().flatten();
        let cell = match name.is_variable() {
            true if reaches.any(|reach| reach.covers(self.number)) => Cell::Special,
            true => Cell::Variable,
            false if name.is_constant() => Cell::Constant,
            false => Cell::Operator,
        };
        Operand::Named(cell(name.number))
    }

    /// Adds an order. What it stores in a special cell goes on to the variable's own.
    fn order(&mut self, code: Code, addresses: [Operand<Cell>; 3]) {
        self.push(code, addresses);
        if let (true, [.., special @ Operand::Named(Cell::Special(number))]) =
            (code.stores(), addresses)
        {
            self.push(Code::Copy, [special, ZERO, Operand::Named(Cell::Variable(number))]);
        }
    }

    fn push(&mut self, code: Code, addresses: [Operand<Cell>; 3]) {
        let label = self.next.take().unwrap_or_else(|| self.emitter.label());
        self.sites.push(Site { label, order: Order::new(code, addresses) });
    }
}
