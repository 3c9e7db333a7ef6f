//! Turns the expressions into calls on floating-point routines, which work on MQ.

use std::collections::BTreeMap;

use tpk_emulators::ibm701::Code;

use super::check::Names;
use super::library::Routine;
use super::tree::{Action, Expression, Name, Operator, Reference, Value};
use crate::Diagnostic;
use crate::backends::ibm701::object::{Cell, Finished, Object};
use crate::toolkit::assembler::Label;
use crate::toolkit::one_address::{Held, OneAddress, evaluate};

/// The working words for a comparison. The others hold operands that wait.
const COMPARED: [usize; 2] = [0, 1];

struct Compiler {
    object: Object<Routine>,
    words: BTreeMap<Name, Label>,
    starts: BTreeMap<u16, Label>,
}

/// The object program, and the first cell of everything that it names.
pub(super) fn compile(
    expressions: &[Expression],
    names: &Names,
) -> Result<(Finished<Routine>, BTreeMap<Name, usize>), Diagnostic> {
    let mut object = Object::new();
    let words = names.all.iter().map(|&name| (name, object.block(1))).collect();
    let starts = expressions.iter().map(|expression| (expression.number, object.label())).collect();
    let mut compiler = Compiler { object, words, starts };
    let next_case = compiler.object.mark();
    compiler.object.call(Routine::ReadCase);
    for expression in expressions {
        compiler.expression(expression);
    }
    let Compiler { mut object, words, .. } = compiler;
    object.source(None);
    object.call(Routine::EndCase);
    object.order(Code::Transfer, next_case);
    let finished = object.finish(false)?;
    let cells = words.into_iter().map(|(name, word)| (name, finished.addresses.of(word))).collect();
    Ok((finished, cells))
}

impl Compiler {
    fn expression(&mut self, expression: &Expression) {
        self.object.source(expression.span);
        self.object.place(self.starts[&expression.number]);
        match &expression.action {
            Action::Compute(value, result) => {
                let held = evaluate(self, value);
                self.load(held);
                let own = Name::Expression(expression.number);
                for name in [own].into_iter().chain(result.map(|result| result.name)) {
                    self.object.on_word(Code::StoreMq, &self.word(name));
                }
            }
            Action::When(greater, less, target) => {
                // Floating words are in the same order as the fractions that have their bits.
                let greater = self.in_store(greater, COMPARED[0]);
                let less = self.in_store(less, COMPARED[1]);
                self.object.on_word(Code::ResetAdd, &greater);
                self.object.on_word(Code::Subtract, &less);
                self.object.transfer_if_positive(self.starts[&target.number]);
            }
            Action::Transfer(target) => {
                self.object.order(Code::Transfer, self.starts[&target.number])
            }
            Action::Tabulate(references) => {
                self.object.call(Routine::Tabulate);
                self.object.number_parameter(references.len() as i32, "values");
                for reference in references {
                    self.object.word_parameter(&self.word(reference.name));
                }
            }
        }
    }

    fn in_store(&mut self, value: &Value, temporary: usize) -> Cell {
        match evaluate(self, value) {
            Held::Cell(cell) => cell,
            Held::Accumulator => self.store(temporary),
        }
    }

    fn store(&mut self, temporary: usize) -> Cell {
        let cell = self.object.temporary(temporary, 0);
        self.object.on_word(Code::StoreMq, &cell);
        cell
    }

    fn load(&mut self, held: Held<Cell>) {
        if let Held::Cell(cell) = held {
            self.object.on_word(Code::LoadMq, &cell);
        }
    }

    fn word(&self, name: Name) -> Cell {
        Cell::new(self.words[&name], name, 0)
    }
}

impl OneAddress<Reference, Operator> for Compiler {
    type Cell = Cell;

    fn cell(&mut self, reference: &Reference) -> Cell {
        self.word(reference.name)
    }

    fn save(&mut self, temporary: usize) -> Cell {
        self.store(COMPARED.len() + temporary)
    }

    fn commutes(&self, operator: &Operator) -> bool {
        matches!(operator, Operator::Add | Operator::Multiply)
    }

    fn operate(&mut self, operator: &Operator, first: Held<Cell>, rest: &[Cell]) {
        self.load(first);
        self.object.call(Routine::Floating(*operator));
        for cell in rest {
            self.object.word_parameter(cell);
        }
    }
}
