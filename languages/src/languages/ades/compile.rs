//! From the equations to the coded program.
//!
//! The drum holds the steps, the constants, the a's, and a cell for each q, b and r. What is left
//! is the stack.

use std::collections::BTreeMap;
use std::ops;
use std::sync::Arc;

use tpk_emulators::OrBug;
use tpk_emulators::ibm650::floating::BUILT_IN_FORM;
use tpk_emulators::ibm650::{DRUM_SIZE, MODEL, Word};

use super::check::Plan;
use super::code::Step;
use super::encode;
use super::tree::{
    Array, Atom, Body, Equation, Letter, Library, Name, Operator, Range, System, Term,
};
use crate::toolkit::assembler::{Addresses, Assembler, Label};
use crate::toolkit::formula::Shape;
use crate::{Constant, Diagnostic, Entry, Role, Span, Symbol};

/// The program starts here, so that no step has the address 0.
pub(super) const ORIGIN: usize = 1;
const LEAST_STACK: usize = 50;

pub(super) struct Object {
    /// The steps, from [`ORIGIN`] on.
    pub(super) steps: Arc<[Step]>,
    pub(super) store: Vec<Word>,
    /// The cells of the a's.
    pub(super) inputs: ops::Range<usize>,
    /// The first cell of the stack.
    pub(super) stack: usize,
}

#[derive(Clone, Copy)]
enum Content {
    Step(Step),
    Constant(Word),
}

impl Content {
    fn word(self) -> Word {
        match self {
            Self::Step(step) => step.word(),
            Self::Constant(word) => word,
        }
    }
}

pub(super) struct Compiled {
    pub(super) object: Object,
    pub(super) listing: Vec<Entry>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) constants: Vec<Constant>,
}

pub(super) fn compile(system: &System, plan: &Plan) -> Result<Compiled, Diagnostic> {
    let mut compiler = Compiler::new(system);
    for &goal in &plan.goals {
        compiler.assembler.source(system.equations[&goal].span);
        compiler.call(goal);
    }
    compiler.step(Step::Halt);
    let mut equations: Vec<_> = system.equations.iter().collect();
    equations.sort_by_key(|(_, equation)| equation.span);
    equations.into_iter().for_each(|(&name, equation)| compiler.equation(name, equation));
    let (symbols, inputs) = compiler.lay_out_data();
    let stack = compiler.assembler.reserve(LEAST_STACK);

    let assembly = compiler.assembler.finish(DRUM_SIZE, "the 650's drum")?;
    let listing = assembly.listing(&MODEL, |placed| match placed.word {
        Content::Step(step) => (step.word().raw(), step.to_string()),
        Content::Constant(word) => (word.raw(), String::new()),
    });
    let (mut steps, mut store) = (Vec::new(), vec![Word::default(); DRUM_SIZE]);
    for placed in &assembly.words {
        store[placed.address] = placed.word.word();
        if let Content::Step(step) = placed.word {
            steps.push(step);
        }
    }
    let object = Object { steps: steps.into(), store, inputs, stack };
    Ok(Compiled { object, listing, symbols, constants: assembly.constants })
}

struct Compiler<'a> {
    system: &'a System,
    assembler: Assembler<Content>,
    entries: BTreeMap<Name, Label>,
    cells: BTreeMap<Name, Label>,
    constants: BTreeMap<String, (Label, Word)>,
}

impl<'a> Compiler<'a> {
    fn new(system: &'a System) -> Self {
        let mut assembler = Assembler::new(ORIGIN);
        let entries = system.equations.keys().map(|&name| (name, assembler.label())).collect();
        let has_cell = |(name, equation): &(&Name, &Equation)| {
            name.0 != Letter::F && matches!(equation.body, Body::Value(_))
        };
        let dependent = system.equations.iter().filter(has_cell).map(|(name, _)| name);
        let names = system.arrays.iter().map(|array| &array.name).chain(system.indices.keys());
        let cells = names.chain(dependent).map(|&name| (name, assembler.label())).collect();
        Self { system, assembler, entries, cells, constants: BTreeMap::new() }
    }

    /// Gives the variables, and the cells of the a's.
    fn lay_out_data(&mut self) -> (Vec<Symbol>, ops::Range<usize>) {
        let (assembler, mut symbols) = (&mut self.assembler, Vec::new());
        assembler.source(None);
        for (text, &(label, word)) in &self.constants {
            assembler.place(label);
            assembler.word(Role::Data, Content::Constant(word));
            assembler.note(text);
        }
        let first_input = assembler.here();
        for array in &self.system.arrays {
            let size = array.extents.iter().product();
            assembler.source(array.span);
            assembler.place(self.cells[&array.name]);
            let first = assembler.reserve(size);
            let cells = (first..first + size).take_while(|&cell| cell < DRUM_SIZE);
            symbols.extend(
                cells.map(|cell| Symbol::new(element(array, cell - first), cell, &BUILT_IN_FORM)),
            );
        }
        let inputs = first_input..assembler.here();
        for (name, &label) in self.cells.iter().filter(|(name, _)| name.0 != Letter::A) {
            assembler.place(label);
            symbols.push(Symbol::new(name, assembler.reserve(1), &BUILT_IN_FORM));
        }
        (symbols, inputs)
    }

    fn equation(&mut self, name: Name, equation: &Equation) {
        self.assembler.source(equation.span);
        self.assembler.place(self.entries[&name]);
        match &equation.body {
            Body::Phase(ranges, wanted) => {
                self.phase(ranges, wanted);
                self.step(Step::Leave);
            }
            Body::Value(term) if name.0 == Letter::F => {
                self.term(term);
                self.step(Step::Return);
            }
            Body::Value(term) => {
                self.term(term);
                if name.0 == Letter::R {
                    self.step(Step::Truncate);
                }
                let (cell, output) = (self.cells[&name], equation.output);
                self.named(name, move |at| Step::Settle(at.of(cell), output));
            }
        }
    }

    fn phase(&mut self, ranges: &[Range], wanted: &[(Name, Span)]) {
        let Some((range, inner)) = ranges.split_first() else {
            return wanted.iter().for_each(|&(name, _)| match self.cells.contains_key(&name) {
                true => self.demand(name),
                false => self.call(name),
            });
        };
        self.term(&range.first);
        self.term(&range.last);
        let (index, exit) = (range.index, self.assembler.label());
        let (cell, count) = (self.cells[&index], self.system.indices[&index]);
        self.named(index, move |at| Step::Begin {
            index,
            cell: at.of(cell),
            count,
            exit: at.of(exit),
        });
        let body = self.assembler.here();
        self.phase(inner, wanted);
        self.named(index, move |_| Step::Repeat(body));
        self.assembler.place(exit);
    }

    fn term(&mut self, term: &Term) {
        match &term.shape {
            Shape::Atom(Atom::Number(number)) => {
                let (text, word) =
                    (number.to_string(), encode(number).or_bug("a constant was checked for range"));
                let entry = self.constants.entry(text.clone());
                let (cell, _) = *entry.or_insert_with(|| (self.assembler.label(), word));
                self.assembler.numeral(cell, number.exact(), term.span);
                self.named(text, move |at| Step::Fetch(at.of(cell)));
            }
            Shape::Atom(Atom::Name(name)) => self.value(*name),
            Shape::Apply(Operator::Name(name), operands) => self.apply(*name, operands),
            Shape::Apply(Operator::Library(function), operands) => match &operands[..] {
                [a, b, then, otherwise] => self.branch(*function, [a, b], then, otherwise),
                _ => {
                    operands.iter().for_each(|operand| self.term(operand));
                    self.step(Step::Operate(*function));
                }
            },
            Shape::Binary(..) => {}
        }
    }

    fn value(&mut self, name: Name) {
        match name {
            Name(Letter::F, _) => return self.call(name),
            Name(Letter::C, number) => {
                return self.named(name, move |_| Step::Argument(usize::from(number) - 1));
            }
            Name(Letter::B | Letter::R, _) => self.demand(name),
            Name(Letter::A | Letter::Q, _) => {}
        }
        let cell = self.cells[&name];
        self.named(name, move |at| Step::Fetch(at.of(cell)));
    }

    fn apply(&mut self, name: Name, operands: &[Term]) {
        let Some(array) = self.system.arrays.iter().find(|array| array.name == name) else {
            operands.iter().for_each(|operand| self.term(operand));
            return self.call(name);
        };
        for (place, (operand, &extent)) in operands.iter().zip(&array.extents).enumerate() {
            self.term(operand);
            self.step(Step::Subscript { array: name, extent, is_first: place == 0 });
        }
        let first = self.cells[&name];
        self.named(name, move |at| Step::Element(at.of(first)));
    }

    /// Only the alternative that is chosen is computed.
    fn branch(&mut self, relation: Library, sides: [&Term; 2], then: &Term, otherwise: &Term) {
        let [other, end] = [(); 2].map(|()| self.assembler.label());
        sides.into_iter().for_each(|side| self.term(side));
        self.refer(move |at| Step::Branch(relation, at.of(other)));
        self.term(then);
        self.refer(move |at| Step::Jump(at.of(end)));
        self.assembler.place(other);
        self.term(otherwise);
        self.assembler.place(end);
    }

    fn demand(&mut self, name: Name) {
        let (entry, cell) = (self.entries[&name], self.cells[&name]);
        self.named(name, move |at| Step::Demand { entry: at.of(entry), cell: at.of(cell) });
    }

    fn call(&mut self, name: Name) {
        let (entry, arguments) = (self.entries[&name], self.system.equations[&name].parameters);
        self.named(name, move |at| Step::Call { entry: at.of(entry), arguments });
    }

    fn step(&mut self, step: Step) {
        self.refer(move |_| step);
    }

    fn named(&mut self, name: impl ToString, make: impl FnOnce(&Addresses) -> Step + 'static) {
        self.refer(make);
        self.assembler.note(name.to_string());
    }

    fn refer(&mut self, make: impl FnOnce(&Addresses) -> Step + 'static) {
        self.assembler.refer(Role::Order, |addresses| Content::Step(make(addresses)));
    }
}

/// The name of an array's element, such as `a0 2 1`. The last subscript changes fastest.
fn element(array: &Array, mut offset: usize) -> String {
    let mut subscripts = String::new();
    for extent in array.extents.iter().rev() {
        subscripts.insert_str(0, &format!(" {}", offset % extent));
        offset /= extent;
    }
    format!("{}{subscripts}", array.name)
}
