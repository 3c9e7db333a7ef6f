//! Tree to coded orders.
//!
//! A formula is computed as Laning's translator computed it, since each store rounds. Every term
//! starts from ±1 and takes its factors in turn; then the sum so far is added and stored. A
//! parenthesis is computed first, stored, and used as a factor.

use std::collections::BTreeMap;

use tpk_emulators::bug;
use tpk_emulators::whirlwind::{CORE_SIZE, FLOATING, Mra, Number, STORE_SIZE, Word};

use super::code::{Code, FOLLOWING, FOUND, GREATEST_ADDRESS, INDEXED, decimal};
use super::constants::Written;
use super::gill::{self, Dependent};
use super::layout::{self, DRUM_WORDS, Key, PAIR, cell_of};
use super::load::{InputTable, Object};
use super::tree::{
    Base, Constant, GREATEST_LABEL, Index, Kind, Letter, Statement, Sum, Table, Term, Text,
    Variable,
};
use crate::toolkit::assembler::{Assembler, Placed};
use crate::{Diagnostic, Role, Span, Symbol};

/// A table that takes `<input>` has symbols for the eleven numbers of TPK.
const USUAL_INPUTS: usize = 11;

/// Where an order finds its number.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Cell(usize),
    Constant(Constant),
    /// A variable that is looked up in the run, with the order that gives its subscript.
    Sought(Letter, Code, usize),
}

/// The variables of one letter that are on the drum.
struct Group<'a> {
    size: usize,
    table: Option<&'a Table>,
    span: Span,
    /// The address of its entry in the core table.
    entry: usize,
}

pub(super) struct Compiler<'a> {
    drum: Assembler<Word>,
    core: Vec<Placed<Word>>,
    groups: BTreeMap<Letter, Group<'a>>,
    /// The cells of the subscripted variables in core that the program names outright.
    elements: BTreeMap<(Letter, usize), usize>,
    entries_used: usize,
    dependents: Vec<Dependent>,
    /// Each place that takes one of the run's numbers, and which.
    data: Vec<(usize, usize)>,
    symbols: BTreeMap<usize, String>,
    last_unnumbered: usize,
    numerals: &'a [Written],
    span: Span,
}

/// Translates a text that has passed its checks.
pub(super) fn compile(text: &Text) -> Result<Object, Diagnostic> {
    let mut compiler = Compiler {
        drum: Assembler::new(CORE_SIZE),
        core: Vec::new(),
        groups: BTreeMap::new(),
        elements: BTreeMap::new(),
        entries_used: 0,
        dependents: Vec::new(),
        data: Vec::new(),
        symbols: BTreeMap::new(),
        last_unnumbered: GREATEST_LABEL,
        numerals: &text.numerals,
        span: Span::default(),
    };
    compiler.preset_number(layout::ZERO, Mra::whole(0));
    compiler.preset_number(layout::ONE, Mra::whole(1));
    text.statements.iter().try_for_each(|statement| compiler.declare(statement))?;
    let last_derivative =
        text.statements.iter().rposition(|s| matches!(s.kind, Kind::Derivative(..)));
    for (place, statement) in text.statements.iter().enumerate() {
        compiler.statement(statement)?;
        if Some(place) == last_derivative {
            let dependents = std::mem::take(&mut compiler.dependents);
            gill::advance(&mut compiler, &dependents);
        }
    }
    compiler.finish()
}

impl<'a> Compiler<'a> {
    /// Groups come first in the core table, so that a search meets them first.
    fn declare(&mut self, statement: &'a Statement) -> Result<(), Diagnostic> {
        let (letter, size, table) = match &statement.kind {
            Kind::Assign(letter, size) => (*letter, *size, None),
            Kind::Table(letter, table) => (*letter, table.values.len(), Some(table)),
            _ => return Ok(()),
        };
        if let Some(group) = self.groups.get_mut(&letter) {
            (group.size, group.table) = (group.size.max(size), group.table.or(table));
        } else {
            let entry = self.take_entry()?;
            self.groups.insert(letter, Group { size, table, span: statement.span, entry });
        }
        Ok(())
    }

    fn statement(&mut self, statement: &Statement) -> Result<(), Diagnostic> {
        self.span = statement.span;
        self.drum.source(statement.span);
        match &statement.kind {
            Kind::Equation(target, sum) => {
                self.begin(statement);
                self.sum(sum, 0, layout::PARTS)?;
                let target = self.variable(target)?;
                self.operate(Code::Store, target);
            }
            Kind::Derivative(target, sum) => {
                let equation = self.begin(statement);
                let dependent = self.dependent(target, equation)?;
                self.sum(sum, 0, layout::PARTS)?;
                self.order(Code::Store, dependent.slope);
                self.dependents.push(dependent);
            }
            Kind::Print(variables) => {
                self.begin(statement);
                self.order(Code::CarriageReturn, 0);
                for variable in variables {
                    // A search leaves the name to be typed in the registers.
                    self.operate(Code::Type, sought(variable));
                }
                self.order(Code::CarriageReturn, 0);
            }
            Kind::Stop => {
                self.begin(statement);
                self.order(Code::Stop, 0);
            }
            Kind::Jump(code, Index::Fixed(equation)) => self.order(*code, *equation),
            Kind::Jump(code, Index::Letter(letter)) => self.jump_by_letter(*code, *letter),
            Kind::Assign(..) | Kind::Table(..) => {}
        }
        if matches!(statement.kind, Kind::Equation(..) | Kind::Derivative(..) | Kind::Print(_)) {
            self.order(Code::End, 0);
        }
        Ok(())
    }

    fn jump_by_letter(&mut self, code: Code, letter: Letter) {
        self.order(Code::RoundIndex, cell_of(letter));
        self.order(code, INDEXED);
    }

    /// Opens a statement and enters it in the directory. Gives its number, or 0 if it has none.
    fn begin(&mut self, statement: &Statement) -> usize {
        let number = match (statement.label, &statement.kind) {
            (Some((label, _)), _) => label,
            (None, Kind::Print(_) | Kind::Stop) => 0,
            (None, _) => {
                self.last_unnumbered += 1;
                self.last_unnumbered
            }
        };
        if number != 0 {
            let (start, note) = (self.drum.here(), format!("where equation {number} is"));
            self.preset(layout::DIRECTORY + number, Word::new(start as u16), Some(note));
        }
        self.order(Code::Begin, number);
        number
    }

    /// Leaves the value of `sum` in the accumulator. The parts from `free` on are not in use.
    fn sum(&mut self, sum: &Sum, depth: usize, free: usize) -> Result<(), Diagnostic> {
        let running = layout::SUMS + PAIR * depth;
        for (place, term) in sum.iter().enumerate() {
            if place > 0 {
                self.order(Code::Store, running);
            }
            self.term(term, depth, free)?;
            self.order(Code::Add, if place > 0 { running } else { layout::ZERO });
        }
        Ok(())
    }

    fn term(&mut self, term: &Term, depth: usize, mut free: usize) -> Result<(), Diagnostic> {
        let mut operands = Vec::new();
        for factor in &term.factors {
            operands.push(match &factor.base {
                Base::Constant(constant) => Operand::Constant(*constant),
                Base::Variable(variable) => self.variable(variable)?,
                Base::Bracket(..) if free + PAIR > CORE_SIZE => {
                    let message = "one term has more parentheses than core has room for";
                    return Err(Diagnostic::error(self.span, message));
                }
                Base::Bracket(function, inner) => {
                    let part = free;
                    self.sum(inner, depth + 1, part)?;
                    self.order(Code::Store, part);
                    if let Some(function) = function {
                        self.order(Code::Load, part);
                        self.order(Code::Function, function.number());
                        self.order(Code::Store, part);
                    }
                    free += PAIR;
                    Operand::Cell(part)
                }
            });
        }
        self.order(if term.negative { Code::LoadNegative } else { Code::Load }, layout::ONE);
        for (factor, operand) in term.factors.iter().zip(operands) {
            let code = if factor.power < 0 { Code::Divide } else { Code::Multiply };
            let times = factor.power.unsigned_abs() as usize;
            for done in (0..times).step_by(GREATEST_ADDRESS) {
                self.repeat(code, operand, GREATEST_ADDRESS.min(times - done));
            }
        }
        Ok(())
    }

    /// A fixed subscript in core has a fixed cell. Any other is looked up in the run.
    fn variable(&mut self, variable: &Variable) -> Result<Operand, Diagnostic> {
        let letter = variable.letter;
        match variable.subscript {
            None => _ = self.symbols.insert(cell_of(letter), letter.to_string()),
            Some(Index::Fixed(subscript)) if !self.groups.contains_key(&letter) => {
                if let Some(&cell) = self.elements.get(&(letter, subscript)) {
                    return Ok(Operand::Cell(cell));
                }
                let name = letter.element(subscript);
                let cell = self.keyed_cell(Key::Element(letter, subscript), &name)?;
                self.elements.insert((letter, subscript), cell);
                self.symbols.insert(cell, name);
                return Ok(Operand::Cell(cell));
            }
            Some(_) => {}
        }
        Ok(sought(variable))
    }

    /// Finds room for a `D` equation, and saves the subscript of its variable if that may change.
    fn dependent(&mut self, target: &Variable, equation: usize) -> Result<Dependent, Diagnostic> {
        let slope = self.keyed_cell(Key::Slope, "a slope")?;
        let carry = self.keyed_cell(Key::Carry, "a carry")?;
        self.preset_number(carry, Mra::whole(0));
        let variable = match self.variable(target)? {
            Operand::Sought(letter, Code::RoundIndex, index) => {
                let saved = layout::SAVED_SUBSCRIPTS + PAIR * self.dependents.len();
                self.order(Code::Load, index);
                self.order(Code::Store, saved);
                Operand::Sought(letter, Code::RoundIndex, saved)
            }
            fixed => fixed,
        };
        Ok(Dependent { equation, variable, slope, carry })
    }

    fn keyed_cell(&mut self, key: Key, name: &str) -> Result<usize, Diagnostic> {
        let entry = self.take_entry()?;
        self.preset(entry, key.encode(), Some(format!("the key of {name}")));
        Ok(entry + 1)
    }

    fn take_entry(&mut self) -> Result<usize, Diagnostic> {
        if self.entries_used == layout::ENTRIES {
            let hint = "`ASSIGN a|300,` puts a|1 to a|300 on the drum";
            return Err(Diagnostic::error(self.span, layout::table_is_full()).hint(hint));
        }
        self.entries_used += 1;
        Ok(layout::entry(self.entries_used - 1))
    }

    pub(super) fn order(&mut self, code: Code, address: usize) {
        let role =
            if matches!(code, Code::Function | Code::Type) { Role::Host } else { Role::Order };
        self.drum.word(role, code.with(address));
    }

    pub(super) fn operate(&mut self, code: Code, operand: Operand) {
        self.repeat(code, operand, 1);
    }

    fn repeat(&mut self, code: Code, operand: Operand, times: usize) {
        let address = match operand {
            Operand::Cell(cell) => cell,
            Operand::Constant(_) => FOLLOWING,
            Operand::Sought(letter, indexing, index) => {
                self.order(indexing, index);
                self.order(Code::Find, letter.place());
                FOUND
            }
        };
        if times > 1 {
            self.order(Code::Repeat, times);
        }
        self.order(code, address);
        if let Operand::Constant(constant) = operand {
            self.constant(constant);
        }
    }

    fn constant(&mut self, constant: Constant) {
        let ([high, low], note) = match constant {
            Constant::Written(number, place) => {
                let (Written { decimal: written, span }, cell) =
                    (&self.numerals[place], self.drum.label());
                self.drum.place(cell);
                self.drum.numeral(cell, written.exact(), *span);
                (number.words(), decimal(number))
            }
            Constant::Datum(index) => {
                self.data.push((self.drum.here(), index));
                (Default::default(), format!("<a{index}>"))
            }
        };
        self.drum.word(Role::Data, high);
        self.drum.note(note);
        self.drum.word(Role::Data, low);
    }

    pub(super) fn preset_number(&mut self, address: usize, value: Mra) {
        let number =
            value.store().ok().unwrap_or_else(|| bug("a preset is out of range", Number::ZERO));
        let [high, low] = number.words();
        self.preset(address, high, Some(decimal(number)));
        self.preset(address + 1, low, None);
    }

    fn preset(&mut self, address: usize, word: Word, note: Option<String>) {
        self.core.push(Placed { address, word, role: Role::Data, span: None, note });
    }

    /// Lays the groups after the orders. The one that takes `<input>` comes last, so it can grow.
    fn finish(mut self) -> Result<Object, Diagnostic> {
        let takes_input = |group: &Group| group.table.is_some_and(|table| table.input);
        let mut groups: Vec<_> = std::mem::take(&mut self.groups).into_iter().collect();
        groups.sort_by_key(|(_, group)| takes_input(group));
        let mut input_table = None;
        for (letter, group) in groups {
            let (entry, size, first) = (group.entry, group.size, self.drum.here());
            let values = group.table.map_or(&[][..], |table| &table.values);
            self.drum.source(group.span);
            values.iter().for_each(|&value| self.constant(value));
            self.drum.reserve(PAIR * (size - values.len()));
            let note = format!("the key of the group {letter}|N");
            self.preset(entry, Key::Group(letter, size).encode(), Some(note));
            self.preset(entry + 1, Word::new(first as u16), Some("where it is".into()));
            let mut named = size;
            if takes_input(&group) {
                let written = values.len();
                input_table = Some(InputTable { letter, entry, first, written, size });
                named = size.max(written + USUAL_INPUTS);
            }
            let cells = (first..STORE_SIZE - 1).step_by(PAIR);
            self.symbols.extend(cells.zip((1..=named).map(|subscript| letter.element(subscript))));
        }
        let mut assembly =
            self.drum.finish(STORE_SIZE, &format!("the drum's {DRUM_WORDS} words"))?;
        assembly.words.extend(self.core);
        let symbols =
            self.symbols.into_iter().map(|(cell, name)| Symbol::new(name, cell, &FLOATING));
        Ok(Object::new(&assembly, symbols.collect(), self.data, input_table))
    }
}

fn sought(variable: &Variable) -> Operand {
    let letter = variable.letter;
    match variable.subscript {
        None => Operand::Cell(cell_of(letter)),
        Some(Index::Fixed(subscript)) => Operand::Sought(letter, Code::SetIndex, subscript),
        Some(Index::Letter(index)) => Operand::Sought(letter, Code::RoundIndex, cell_of(index)),
    }
}
