//! Turns formulas, relations and loops into orders, whose addresses are still quantities.

use std::collections::HashMap;

use tpk_emulators::three_address::{Code, Order, READER};

use super::check;
use super::table::Table;
use super::tree::{Action, Case, Mark, Operand, Sign, Statement, Value};
use crate::Span;
use crate::backends::three_address::{Address, Emitter, Operand as Cell, Plan};
use crate::toolkit::assembler::Label;
use crate::toolkit::formula::Shape;

/// What an order addresses, besides cell 0 and the working cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Named {
    /// By its place in the table.
    Quantity(usize),
    Plain(Address),
    /// The step of every index.
    One,
}

pub(super) enum Step {
    Order(Order<Cell<Named>>),
    Place(Label),
    /// The loop on this index starts, and sets the addresses that move with it.
    Open(usize),
    /// The innermost loop moves its addresses on.
    Advance,
}

struct Lowering<'a> {
    table: &'a Table,
    emitter: &'a mut Emitter,
    steps: Vec<(Span, Step)>,
    span: Span,
    labels: HashMap<u16, Label>,
    /// The open loops: the index, and the labels of the body and of the test that follows it.
    loops: Vec<(&'a Operand, Label, Label)>,
}

/// The steps of a scheme that has been checked.
pub(super) fn lower(
    scheme: &[Statement],
    table: &Table,
    emitter: &mut Emitter,
) -> Vec<(Span, Step)> {
    let (steps, labels, loops) = Default::default();
    let mut lowering = Lowering { table, emitter, steps, span: Span::default(), labels, loops };
    for statement in scheme {
        lowering.span = statement.span;
        lowering.action(&statement.action);
    }
    if !scheme.last().is_some_and(|last| check::ends(&last.action)) {
        lowering.action(&Action::Stop);
    }
    lowering.steps
}

fn plain(address: impl Into<Address>) -> Cell<Named> {
    Cell::Named(Named::Plain(address.into()))
}

impl<'a> Lowering<'a> {
    fn action(&mut self, action: &'a Action) {
        match action {
            Action::Assign(value, result) => {
                let mut plan = Plan::new();
                let value = self.value(value, &mut plan);
                self.formula(plan, value, self.cell(result));
            }
            Action::Print(value) => {
                let mut plan = Plan::new();
                let value = self.value(value, &mut plan);
                let decimal = plan.apply(Code::ToDecimal, value, Cell::Zero);
                self.formula(plan, decimal, Cell::Work(0));
                self.order(Code::Print, [Cell::Work(0), Cell::Zero, Cell::Zero]);
            }
            Action::Source(first) => {
                self.order(
                    Code::Select,
                    [plain(Address::Fixed(READER)), Cell::Zero, self.cell(first)],
                );
            }
            &Action::Count(count) => {
                self.order(Code::Transfer, [Cell::Zero, plain(Address::Fixed(count)), Cell::Zero]);
            }
            Action::Test(test) => {
                test.cases.iter().for_each(|case| self.case(self.cell(&test.subject), case));
                if let Some(mark) = test.otherwise {
                    let label = self.label(mark);
                    self.jump(label);
                }
            }
            &Action::Jump(mark) => {
                let label = self.label(mark);
                self.jump(label);
            }
            &Action::Label(mark) => {
                let label = self.label(mark);
                self.push(Step::Place(label));
            }
            Action::Begin(index) => self.begin(index),
            Action::End => self.end(),
            Action::Stop => self.order(Code::Stop, [Cell::Zero; 3]),
        }
    }

    fn value(&self, value: &Value, plan: &mut Plan<Named>) -> Cell<Named> {
        let (sign, a, b) = match &value.shape {
            Shape::Atom(operand) => return self.cell(operand),
            Shape::Binary(sign, a, b) => (*sign, self.value(a, plan), self.value(b, plan)),
            Shape::Apply(sign, operands) => (*sign, self.value(&operands[0], plan), Cell::Zero),
        };
        match sign {
            Sign::Add => plan.apply(Code::Add, a, b),
            Sign::Subtract => plan.apply(Code::Subtract, a, b),
            Sign::Multiply => plan.apply(Code::Multiply, a, b),
            Sign::Divide => plan.apply(Code::Divide, a, b),
            Sign::Negate => plan.apply(Code::Subtract, Cell::Zero, a),
            Sign::Modulus => plan.apply(Code::SubtractSizes, a, Cell::Zero),
            Sign::Standard(function) => plan.apply(Code::Standard(function), a, Cell::Zero),
            Sign::Square => plan.apply(Code::Multiply, a, a),
            Sign::Cube => {
                let square = plan.apply(Code::Multiply, a, a);
                plan.apply(Code::Multiply, square, a)
            }
            Sign::Brackets => a,
        }
    }

    fn formula(&mut self, plan: Plan<Named>, value: Cell<Named>, target: Cell<Named>) {
        plan.finish(value, target).into_iter().for_each(|order| self.push(Step::Order(order)));
    }

    /// The machine can only ask whether a < b. A closed end needs the answer no, and an open end yes.
    fn case(&mut self, subject: Cell<Named>, case: &Case) {
        let (target, outside) = (self.label(case.target), self.emitter.label());
        let lower = case.lower.iter().map(|end| (end.closed, self.cell(&end.at), subject));
        let upper = case.upper.iter().map(|end| (end.closed, subject, self.cell(&end.at)));
        let (closed, mut open): (Vec<_>, Vec<_>) = lower.chain(upper).partition(|end| end.0);
        let last = open.pop();
        for (_, less, greater) in closed {
            self.order(Code::JumpIfLess, [greater, less, plain(outside)]);
        }
        for (_, less, greater) in open {
            let onward = self.emitter.label();
            self.order(Code::JumpIfLess, [less, greater, plain(onward)]);
            self.jump(outside);
            self.push(Step::Place(onward));
        }
        match last {
            Some((_, less, greater)) => {
                self.order(Code::JumpIfLess, [less, greater, plain(target)])
            }
            None => self.jump(target),
        }
        self.push(Step::Place(outside));
    }

    fn begin(&mut self, index: &'a Operand) {
        let Some(([from, to], place)) = self.table.bounds(index).zip(self.table.place(&index.key))
        else {
            return;
        };
        let (body, test) = (self.emitter.label(), self.emitter.label());
        self.order(Code::Copy, [self.cell(from), Cell::Zero, self.cell(index)]);
        self.push(Step::Open(place));
        if from.whole().zip(to.whole()).is_none_or(|(from, to)| from >= to) {
            self.jump(test);
        }
        self.push(Step::Place(body));
        self.loops.push((index, body, test));
    }

    fn end(&mut self) {
        let Some((index, body, test)) = self.loops.pop() else { return };
        let Some([_, to]) = self.table.bounds(index) else { return };
        let index = self.cell(index);
        self.push(Step::Advance);
        self.order(Code::Add, [index, Cell::Named(Named::One), index]);
        self.push(Step::Place(test));
        self.order(Code::JumpIfLess, [index, self.cell(to), plain(body)]);
    }

    fn cell(&self, operand: &Operand) -> Cell<Named> {
        self.table.place(&operand.key).map_or(Cell::Zero, |it| Cell::Named(Named::Quantity(it)))
    }

    fn label(&mut self, mark: Mark) -> Label {
        *self.labels.entry(mark.number).or_insert_with(|| self.emitter.label())
    }

    fn jump(&mut self, target: Label) {
        self.order(Code::Jump, [Cell::Zero, Cell::Zero, plain(target)]);
    }

    fn order(&mut self, code: Code, addresses: [Cell<Named>; 3]) {
        self.push(Step::Order(Order::new(code, addresses)));
    }

    fn push(&mut self, step: Step) {
        self.steps.push((self.span, step));
    }
}
