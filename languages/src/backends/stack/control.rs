//! Labels and jumps.
//!
//! The stack must be as high at a jump as at its label. So after the first arm of a conditional
//! expression has jumped, the translator [forgets](Builder::forget) that arm's value.

use tpk_emulators::stack::Op;

use super::{Builder, NONE};

/// A place among the orders of one procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(u32);

impl Builder {
    /// A label for the procedure that is being written.
    pub(crate) fn label(&mut self) -> Label {
        self.labels.push((self.current(), None));
        Label(self.labels.len() as u32 - 1)
    }

    pub(crate) fn place(&mut self, label: Label) {
        self.settle();
        let body = self.body();
        body.is_fresh = false;
        self.labels[label.0 as usize].1 = Some(body.lines.len() as u32);
    }

    /// Goes to a label of this procedure or of an enclosing one.
    pub(crate) fn jump(&mut self, label: Label) {
        if self.labels[label.0 as usize].0 == self.current() {
            self.settle();
            self.emit(Op::Jump, label.0, [NONE; 3]);
        } else {
            self.label_value(label);
            self.go_to();
        }
    }

    /// Pops a truth value, and jumps within this procedure if it is `when`.
    pub(crate) fn jump_if(&mut self, when: bool, label: Label) {
        let is_alone = self.body().operands.len() == 1;
        let fused = |op| match op {
            Op::Compare(relation) => {
                Some(Op::JumpWhen(if when { relation } else { relation.denied() }))
            }
            Op::And => Some(Op::JumpIfBoth(when)),
            _ => None,
        };
        if let Some(line) = self.fresh().filter(|_| is_alone)
            && let Some(op) = fused(line.order.op)
        {
            (line.order.op, line.order.n) = (op, label.0);
            return self.forget(1);
        }
        let truth = self.take();
        self.settle();
        self.emit(Op::JumpIf(when), label.0, [truth, NONE, NONE]);
    }

    /// Pops a step, a limit and a loop's variable, and goes round again if that is within the limit.
    /// `op` is `Until`, or `Step` if all three are constants or [near](Builder::is_near) variables.
    pub(crate) fn repeat(&mut self, op: Op, again: Label) {
        let (step, limit, variable) = (self.take(), self.take(), self.take());
        self.emit(op, again.0, [variable, limit, step]);
    }

    /// Pops an integer or truth value and goes to its case, or straight on if it has none.
    pub(crate) fn select(&mut self, cases: impl IntoIterator<Item = (i64, Label)>) {
        let mut table: Vec<_> = cases.into_iter().map(|(value, label)| (value, label.0)).collect();
        table.sort_unstable();
        self.code.tables.push(table);
        let (value, table) = (self.take(), self.code.tables.len() as u32 - 1);
        self.settle();
        self.emit(Op::Select, table, [value, NONE, NONE]);
    }

    /// Pushes a label with its frame.
    pub(crate) fn label_value(&mut self, label: Label) {
        let links = self.links(self.bodies[self.labels[label.0 as usize].0].level);
        self.make(Op::MakeLabel(links, false), label.0, NONE, NONE);
    }

    /// Pops a number, and pushes a parameter that is both that and a label.
    pub(crate) fn numeral(&mut self, label: Label) {
        let (links, number) =
            (self.links(self.bodies[self.labels[label.0 as usize].0].level), self.take());
        self.make(Op::MakeLabel(links, true), label.0, number, NONE);
    }

    /// Pops a label and goes there.
    pub(crate) fn go_to(&mut self) {
        let label = self.take();
        self.emit(Op::GoTo, 0, [label, NONE, NONE]);
    }

    pub(crate) fn halt(&mut self) {
        self.emit(Op::Halt, 0, [NONE; 3]);
    }
}
