//! The orders for one formula. A part that occurs twice is computed once, and the parts are taken
//! in the order that keeps fewest of them waiting.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

use tpk_emulators::three_address::{Code, Order};

/// What an order of a formula addresses. `A` is the language's own name for a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operand<A> {
    /// Cell 0, which holds zero and also fills an address that is not used.
    Zero,
    Named(A),
    /// A partial result. In finished orders it is a working cell, counted from 0.
    Work(usize),
}

/// The operations of a formula, which its translator gives from the leaves up.
pub(crate) struct Plan<A> {
    steps: Vec<Step<A>>,
    known: HashMap<(Code, [Operand<A>; 2]), usize>,
}

struct Step<A> {
    code: Code,
    operands: [Operand<A>; 2],
    /// The working cells that it would take if nothing were shared.
    need: usize,
}

impl<A: Copy + Eq + Hash> Plan<A> {
    pub(crate) fn new() -> Self {
        Self { steps: Vec::new(), known: HashMap::new() }
    }

    /// The result of `code` on `a` and `b`. An operation of one operand takes [`Operand::Zero`].
    pub(crate) fn apply(&mut self, code: Code, a: Operand<A>, b: Operand<A>) -> Operand<A> {
        let commutes = matches!(code, Code::Add | Code::Multiply);
        let exchanged = self.known.get(&(code, [b, a])).filter(|_| commutes);
        if let Some(&step) = exchanged.or(self.known.get(&(code, [a, b]))) {
            return Operand::Work(step);
        }
        let (left, right) = (self.need(a), self.need(b));
        let need = if left == right { left + 1 } else { left.max(right) };
        self.known.insert((code, [a, b]), self.steps.len());
        self.steps.push(Step { code, operands: [a, b], need });
        Operand::Work(self.steps.len() - 1)
    }

    /// The orders that leave `value` in `target`, which only the last of them writes. The target
    /// may be `Work(0)`, for a value that the caller goes on to test or print.
    pub(crate) fn finish(self, value: Operand<A>, target: Operand<A>) -> Vec<Order<Operand<A>>> {
        let Operand::Work(last) = value else {
            return vec![Order::new(Code::Copy, [value, Operand::Zero, target])];
        };
        let sequence = self.sequence(last);
        let mut last_use = vec![0; self.steps.len()];
        for &step in &sequence {
            self.parts(step).for_each(|part| last_use[part] = step);
        }
        let (mut cells, mut free, mut count) = (vec![0; self.steps.len()], BTreeSet::new(), 0);
        let order = |step: usize| {
            let [a, b] = self.steps[step].operands.map(|operand| match operand {
                Operand::Work(part) => Operand::Work(cells[part]),
                other => other,
            });
            free.extend(self.parts(step).filter(|&it| last_use[it] == step).map(|it| cells[it]));
            cells[step] = free.pop_first().unwrap_or(count);
            count = count.max(cells[step] + 1);
            let result = if step == last { target } else { Operand::Work(cells[step]) };
            Order::new(self.steps[step].code, [a, b, result])
        };
        sequence.into_iter().map(order).collect()
    }

    fn need(&self, operand: Operand<A>) -> usize {
        if let Operand::Work(step) = operand { self.steps[step].need } else { 0 }
    }

    /// The steps whose results `step` takes, the needier first.
    fn parts(&self, step: usize) -> impl Iterator<Item = usize> + use<A> {
        let [a, b] = self.steps[step].operands;
        let operands = if self.need(b) > self.need(a) { [b, a] } else { [a, b] };
        operands.into_iter().filter_map(|operand| match operand {
            Operand::Work(part) => Some(part),
            _ => None,
        })
    }

    /// The steps that lead to `last`, each after its parts.
    fn sequence(&self, last: usize) -> Vec<usize> {
        let (mut sequence, mut done) = (Vec::new(), vec![false; self.steps.len()]);
        let mut waiting = vec![last];
        while let Some(&step) = waiting.last() {
            match self.parts(step).find(|&part| !done[part]) {
                Some(part) => waiting.push(part),
                None => {
                    done[step] = true;
                    sequence.extend(waiting.pop());
                }
            }
        }
        sequence
    }
}
