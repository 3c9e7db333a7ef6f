//! Orders for expressions and for the addresses of variables.

use std::sync::Arc;

use tpk_emulators::stack::{Function, Kind, Op, Value as Cell, Want};

use super::Generator;
use crate::api::diagnostic::quoted;
use crate::backends::stack::Label;
use crate::languages::pascal::library::Routine;
use crate::languages::pascal::plan::{Operation, Origin, Place, Step, Value};

impl Generator<'_> {
    /// Jumps if a condition is `when`, evaluating no more of it than decides that.
    pub(super) fn branch(&mut self, condition: &Value, when: bool, target: Label) {
        match condition {
            Value::Not(inner) => self.branch(inner, !when, target),
            Value::All(parts) | Value::Any(parts) => {
                let (decisive, past) = (matches!(condition, Value::Any(_)), self.code.label());
                if let Some((last, most)) = parts.split_last() {
                    let early = if when == decisive { target } else { past };
                    most.iter().for_each(|part| self.branch(part, decisive, early));
                    self.branch(last, when, target);
                }
                self.code.place(past);
            }
            _ => {
                self.value(condition);
                self.code.jump_if(when, target);
            }
        }
    }

    /// Pushes a value, and says how many cells it has.
    pub(super) fn value(&mut self, value: &Value) -> u32 {
        match value {
            Value::Undefined => self.code.constant(Cell::Undefined),
            Value::Nil => self.code.constant(Cell::NIL),
            &Value::Integer(number) => self.code.constant(Cell::Integer(number)),
            Value::Real(number) => self.code.real(number),
            &Value::Truth(truth) => self.code.constant(Cell::Truth(truth)),
            Value::String(text) => self.string(text),
            Value::Load(place) => {
                self.address(place);
                self.code.fetch();
            }
            Value::Address(place) => self.address(place),
            Value::Procedure(id) => self.code.procedure(self.procedures[id]),
            Value::Call(id, arguments) => {
                self.code.mark();
                let cells = self.values(arguments);
                self.code.call(self.procedures[id], cells);
            }
            Value::CallParameter(parameter, arguments) => {
                self.code.load(&self.variables[parameter]);
                let cells = self.values(arguments);
                self.code.apply(cells, Want::Value);
            }
            Value::Host(routine, operands) => {
                let cells = self.values(operands);
                return self.host(routine, cells);
            }
            &Value::New(cells) => self.code.new_block(cells as u32),
            Value::Dispose(pointer) => {
                self.value(pointer);
                self.code.dispose();
                return 0;
            }
            Value::Not(inner) => {
                self.value(inner);
                self.code.function(Function::Not);
            }
            Value::All(_) | Value::Any(_) => self.truth(value),
            Value::Chain(first, operations) => {
                let cells = self.value(first);
                return operations.iter().fold(cells, |cells, next| self.operate(next, cells));
            }
        }
        1
    }

    fn string(&mut self, text: &Arc<str>) {
        if !self.strings.contains_key(text) {
            let cells = self.preset(text.chars().map(|character| Cell::Integer(character as i64)));
            self.strings.insert(text.clone(), cells);
        }
        self.code.address(&self.strings[text], Kind::Any);
        self.code.offset(0, &quoted(text).replace('`', "'"));
    }

    fn values(&mut self, values: &[Value]) -> u32 {
        values.iter().map(|value| self.value(value)).sum()
    }

    fn truth(&mut self, condition: &Value) {
        let (fails, end) = (self.code.label(), self.code.label());
        self.branch(condition, false, fails);
        self.code.constant(Cell::Truth(true));
        self.code.jump(end);
        self.code.forget(1);
        self.code.place(fails);
        self.code.constant(Cell::Truth(false));
        self.code.place(end);
    }

    /// Applies an operation to a value of so many cells, and says how many its result has.
    fn operate(&mut self, operation: &Operation, cells: u32) -> u32 {
        match operation {
            Operation::Binary(op, right) => {
                self.value(right);
                self.code.binary(*op);
            }
            Operation::Host(routine, others) => {
                let others = self.values(others);
                return self.host(routine, cells + others);
            }
            &Operation::Function(function) => self.code.function(function),
            Operation::Square => {
                self.code.pick(0);
                self.code.binary(Op::Multiply);
            }
            Operation::Within(interval) => self.code.check(interval.clone()),
        }
        1
    }

    fn host(&mut self, routine: &Routine, operands: u32) -> u32 {
        self.code.host(self.routines.len() as u32, &routine.name(), operands, routine.results());
        self.routines.push(routine.clone());
        routine.results()
    }

    pub(super) fn address(&mut self, &Place { root, ref steps }: &Place) {
        self.code.address(&self.variables[&root], Kind::Any);
        if let Origin::Standard(_) = self.plan.variables[root].origin {
            self.code.offset(0, &self.plan.variables[root].name);
        }
        for step in steps {
            match step {
                Step::Field(offset, name) => self.code.offset(*offset as u32, &format!(".{name}")),
                Step::Index(subscript, bounds) => {
                    self.value(subscript);
                    self.code.index(bounds.clone());
                }
                Step::Follow => self.code.fetch(),
                Step::Dereference => {
                    self.code.fetch();
                    self.code.unary(Op::Follow, 0);
                }
                Step::Host(routine) => drop(self.host(routine, 1)),
            }
        }
    }
}
