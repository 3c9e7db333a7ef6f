//! Orders for jumps, tests, loops and halts.

use std::ops::RangeInclusive;

use tpk_emulators::ibm704::{Code, Order};

use super::{Backend, COUNTER, LINK, Operand, Term};
use crate::backends::ibm704::library::Routine;

/// Something that a two-way IF can test. All but a switch are turned off by the test.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Condition {
    Light(u16),
    Switch(u16),
    AccumulatorOverflow,
    QuotientOverflow,
    DivideCheck,
}

/// A bound or step of a loop, or the number of a unit. The sign of a variable is ignored.
#[derive(Clone, Debug)]
pub(crate) enum Count {
    Constant(u16),
    Variable(Operand),
}

/// A loop that has been opened.
pub(crate) struct Loop {
    index: Operand,
    body: Operand,
    /// The TXI that steps the index, and its decrement.
    step: (Operand, u16),
    /// The TXL that tests it, and its decrement.
    test: (Operand, u16),
}

impl Backend {
    pub(crate) fn go_to(&mut self, target: &Operand) {
        self.order(Code::Tra, target);
    }

    /// Puts a transfer to `target` in `variable`, so that [`Backend::go_to`] the variable gets there.
    pub(crate) fn assign_target(&mut self, variable: &Operand, target: &Operand) {
        let transfer = self.pointer(Code::Tra, target);
        self.order(Code::Cla, &transfer);
        self.order(Code::Sto, variable);
    }

    /// Goes to the target that `index` counts to, from 1, or straight on if it is 0.
    pub(crate) fn go_to_one_of(&mut self, targets: &[Operand], index: &Operand) {
        let (within, next) = (self.ahead(3), self.label(""));
        self.tagged(Code::Lxd, index, COUNTER, 0);
        self.tagged(Code::Txl, &within, COUNTER, targets.len() as u16);
        self.call(Routine::NoBranch);
        // Indexing subtracts, so the table runs backward.
        self.tagged(Code::Tra, &next, COUNTER, 0);
        targets.iter().rev().for_each(|target| self.go_to(target));
        self.place(&next);
    }

    /// Goes one of three ways as `value` is negative, zero or positive. `None` is straight on.
    pub(crate) fn branch(&mut self, value: &Term, targets: [Option<Operand>; 3]) {
        let [negative, zero, positive] = targets;
        let next = self.label("");
        self.compute(value);
        self.order(Code::Tze, zero.as_ref().unwrap_or(&next));
        for (code, target) in [(Code::Tpl, positive), (Code::Tmi, negative)] {
            if let Some(target) = target {
                self.order(code, &target);
            }
        }
        self.place(&next);
    }

    pub(crate) fn test(&mut self, condition: Condition, on: &Operand, off: &Operand) {
        self.glosses.tests_division |= matches!(condition, Condition::DivideCheck);
        self.glosses.tests_overflow |=
            matches!(condition, Condition::AccumulatorOverflow | Condition::QuotientOverflow);
        let (next, skipped_to) = match condition {
            Condition::Light(light) => (Order::light_test(light), [off, on]),
            Condition::Switch(switch) => (Order::switch_test(switch), [off, on]),
            Condition::DivideCheck => (Order::DCT, [on, off]),
            Condition::AccumulatorOverflow => return self.transfer_or(Code::Tov, on, off),
            Condition::QuotientOverflow => return self.transfer_or(Code::Tqo, on, off),
        };
        self.emit(next);
        skipped_to.into_iter().for_each(|target| self.go_to(target));
    }

    /// Keeps the fixed-point `value` in the working cell `name`. If it is outside `range`, which
    /// starts from 0 or 1, the routine `fault` is called with it in AC.
    pub(crate) fn confine(
        &mut self,
        value: &Term,
        range: RangeInclusive<u32>,
        name: &str,
        fault: Routine,
    ) -> Operand {
        let (cell, greatest) = (self.erasable(name), self.fixed(*range.end()));
        let [outside, inside] = ["out of range", "in range"].map(|name| self.label(name));
        self.compute(value);
        self.order(Code::Sto, &cell);
        self.order(Code::Tze, if range.contains(&0) { &inside } else { &outside });
        self.order(Code::Tmi, &outside);
        // A zero difference takes the sign of AC, so that the greatest value passes.
        self.order(Code::Cla, &greatest);
        self.order(Code::Sub, &cell);
        self.order(Code::Tpl, &inside);
        self.place(&outside);
        self.order(Code::Cla, &cell);
        self.call(fault);
        self.place(&inside);
        cell
    }

    /// Stops with a message if a division has failed since the last such check.
    pub(crate) fn check_division(&mut self) {
        self.glosses.tests_division = true;
        self.emit(Order::DCT);
        self.call(Routine::DivideCheck);
    }

    /// Turns a light on, or with 0 turns them all off.
    pub(crate) fn light(&mut self, light: u16) {
        self.emit(Order::light_on(light));
    }

    /// Halts, showing `display` on the console, until the operator presses start.
    pub(crate) fn pause(&mut self, display: u16) {
        self.emit(Order::new(Code::Hpr, display));
    }

    /// Halts so that pressing start halts again.
    pub(crate) fn stop(&mut self, display: u16) {
        let halt = self.ahead(0);
        self.pause(display);
        self.go_to(&halt);
    }

    /// Starts a loop. Its bounds are read now, and its test comes after its body.
    pub(crate) fn open_loop(&mut self, index: &Operand, [first, last, step]: [Count; 3]) -> Loop {
        let [test, step] = [last, step].map(|count| {
            let order = self.label("end of the loop");
            match count {
                Count::Constant(decrement) => (order, decrement),
                Count::Variable(variable) => {
                    self.order(Code::Cla, &variable);
                    self.order(Code::Std, &order);
                    (order, 0)
                }
            }
        });
        let start = self.count_cell(&first);
        self.order(Code::Cla, &start);
        if matches!(first, Count::Variable(_)) {
            self.emit(Order::SSP);
        }
        self.order(Code::Sto, index);
        Loop { index: index.clone(), body: self.ahead(0), step, test }
    }

    pub(crate) fn close_loop(&mut self, Loop { index, body, step, test }: Loop) {
        self.tagged(Code::Lxd, &index, COUNTER, 0);
        self.place(&step.0);
        self.count_up(step.1);
        self.tagged(Code::Sxd, &index, COUNTER, 0);
        self.place(&test.0);
        self.tagged(Code::Txl, &body, COUNTER, test.1);
    }

    pub(super) fn count_up(&mut self, step: u16) {
        let next = self.ahead(1);
        self.tagged(Code::Txi, &next, COUNTER, step);
    }

    pub(crate) fn count_cell(&mut self, count: &Count) -> Operand {
        match count {
            Count::Constant(number) => self.fixed((*number).into()),
            Count::Variable(variable) => variable.clone(),
        }
    }

    /// Returns from a subroutine.
    pub(super) fn leave(&mut self) {
        self.emit(Order::new(Code::Tra, 1).with(LINK, 0));
    }

    fn transfer_or(&mut self, code: Code, on: &Operand, off: &Operand) {
        self.order(code, on);
        self.go_to(off);
    }
}
