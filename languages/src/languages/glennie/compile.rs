//! From the statements of a routine to Mark I orders, in one pass.

use std::collections::BTreeMap;

use tpk_emulators::ferranti::{Character, Function, Line};

use super::code::{Cell, Code, Label};
use super::monitor::Watch;
use super::parse::twice;
use super::storage::Storage;
use super::system;
use super::tree::{
    Call, Condition, Index, Kind, Name, Routine, Sign, Statement, Transfer, Variable,
};
use crate::{Diagnostic, Span};

/// All that the translator knows of the accumulator: what the statements before have said.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Flags {
    /// The next term starts a sum.
    pub(super) fresh: bool,
    /// The sum is in the upper half, as it is after a product.
    pub(super) upper: bool,
}

impl Flags {
    pub(super) const FRESH: Self = Self { fresh: true, upper: false };

    pub(super) fn after(self, kind: &Kind) -> Self {
        match kind {
            Kind::Term(..) => Self { fresh: false, upper: self.upper && !self.fresh },
            Kind::Product(..) => Self { fresh: false, upper: true },
            Kind::Store(_) => Self::FRESH,
            Kind::Jump(..) | Kind::Entry(_) | Kind::Erase(_) => Self { fresh: true, ..self },
            Kind::Call(..) => Self { upper: false, ..self },
            _ => self,
        }
    }
}

/// The code of `routine`. Its mistakes are added to `diagnostics`.
pub(super) fn compile(
    routine: &Routine,
    storage: &Storage,
    code: Code,
    diagnostics: &mut Vec<Diagnostic>,
) -> Code {
    let entries = routine.statements.iter().filter_map(|statement| match &statement.kind {
        Kind::Entry(name) => Some((name.character, statement.span)),
        _ => None,
    });
    let mut compiler = Compiler {
        storage,
        code,
        flags: Flags::FRESH,
        labels: BTreeMap::new(),
        last_entries: entries.collect(),
        loops: Default::default(),
        diagnostics,
    };
    for statement in &routine.statements {
        compiler.code.source(statement.span);
        compiler.statement(statement);
        compiler.flags = compiler.flags.after(&statement.kind);
    }
    compiler.finish(routine)
}

struct Compiler<'a> {
    storage: &'a Storage,
    code: Code,
    flags: Flags,
    labels: BTreeMap<Character, Known<'a>>,
    /// The routine's last `ENTRY` of each label.
    last_entries: BTreeMap<Character, Span>,
    /// For each B-line, the first order of its last `LOOP`, which serves as a control number.
    loops: [Option<Cell>; 8],
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// A label that has been mentioned.
struct Known<'a> {
    label: Label,
    name: &'a Name,
    entered: bool,
}

impl<'a> Compiler<'a> {
    fn statement(&mut self, statement: &'a Statement) {
        match &statement.kind {
            Kind::Place { .. } | Kind::Plant(..) => {}
            Kind::Term(sign, variable) => self.term(*sign, variable),
            Kind::Product(sign, [first, second]) => {
                self.order(Function::SetMultiplicand, first);
                match sign {
                    Sign::Plus => self.order(Function::AddProduct, second),
                    Sign::Minus => self.order(Function::SubtractProduct, second),
                }
            }
            Kind::Store(variable) if self.flags.upper => self.order(Function::StoreUpper, variable),
            Kind::Store(variable) => self.order(Function::StoreLower, variable),
            Kind::Transfer(transfer, index, variable) => {
                let function = match transfer {
                    Transfer::FromIndex => Function::StoreB,
                    Transfer::ToIndex => Function::LoadB,
                    Transfer::Decrease => Function::SubtractB,
                };
                self.code.b_order(function, index.b_line(), &self.cell(variable));
            }
            Kind::Jump(condition, name) => {
                let function = match condition {
                    Condition::Accumulator => Function::JumpIfA,
                    Condition::BLine => Function::JumpIfB,
                    Condition::Always => Function::Jump,
                };
                let label = self.mention(name).label;
                self.code.jump(function, label);
            }
            Kind::Entry(name) => self.entry(name),
            Kind::Erase(name) => {
                let erased = self.labels.remove(&name.character);
                self.diagnostics.extend(erased.and_then(|known| known.missing("before `ERASE`")));
            }
            Kind::Loop(count, index) => self.begin_loop(*count, *index),
            Kind::Repeat(index) => self.repeat(*index, statement.span),
            Kind::Call(call, name) => system::call(&mut self.code, *call, name),
            Kind::Close => {
                system::close(&mut self.code);
                // A label that is entered again after `CLOSE` is a new one.
                self.labels.retain(|label, known| {
                    !known.entered || self.last_entries.get(label) < Some(&statement.span)
                });
            }
        }
    }

    fn term(&mut self, sign: Sign, variable: &Variable) {
        match (sign, self.flags) {
            (Sign::Plus, Flags { fresh: true, .. }) => self.order(Function::Load, variable),
            (Sign::Minus, Flags { fresh: true, .. }) => self.order(Function::LoadNegated, variable),
            (Sign::Plus, Flags { upper: false, .. }) => self.order(Function::Add, variable),
            (Sign::Minus, Flags { upper: false, .. }) => self.order(Function::Subtract, variable),
            (Sign::Plus, _) => self.order(Function::AddUpper, variable),
            // No order subtracts from the upper half, but adding to the complement does.
            (Sign::Minus, _) => {
                self.code.order(Function::Differ, &system::minus_one());
                self.order(Function::AddUpper, variable);
                self.code.order(Function::Differ, &system::minus_one());
            }
        }
    }

    fn cell(&self, variable: &Variable) -> Cell {
        Cell::new(self.storage.line(variable), variable.letter)
    }

    fn order(&mut self, function: Function, variable: &Variable) {
        if let Some(index) = variable.index {
            let stores = matches!(function, Function::StoreLower | Function::StoreUpper);
            let (letter, base) = (variable.letter, self.storage.line(variable));
            self.code.watch(Watch::Element { letter, index, base, stores });
        }
        self.code.b_order(function, variable.index.map_or(0, Index::b_line), &self.cell(variable));
    }

    fn mention(&mut self, name: &'a Name) -> &mut Known<'a> {
        let new = || Known { label: self.code.label(name), name, entered: false };
        self.labels.entry(name.character).or_insert_with(new)
    }

    fn entry(&mut self, name: &'a Name) {
        let known = self.mention(name);
        let (label, first) = (known.label, known.name);
        if std::mem::replace(&mut known.entered, true) {
            let hint = format!("`ERASE {name}` frees it to be used again");
            self.diagnostics.push(twice("label", first, name, &hint));
        }
        self.code.entry(label);
    }

    fn begin_loop(&mut self, count: u32, index: Index) {
        self.loops[index.b_line()] = Some(self.code.ahead(0, format!("loop {index}")));
        let orders = [
            (Function::LoadB, index.b_line(), self.code.ahead(2, "count")),
            (Function::Skip, 0, system::power_of_two(0)),
        ];
        self.code.with_argument(orders, Line::wrapping(2 * count), format!("count = 2 × {count}"));
    }

    fn repeat(&mut self, index: Index, span: Span) {
        let Some(head) = &self.loops[index.b_line()] else {
            let message = format!("no `LOOP` with the index `{index}` comes before this");
            return self.diagnostics.push(Diagnostic::error(span, message));
        };
        self.code.b_order(Function::SubtractB, index.b_line(), &system::power_of_two(1));
        self.code.order(Function::JumpIfB, head);
    }

    fn finish(self, routine: &Routine) -> Code {
        let missing = self.labels.values().filter_map(|known| known.missing("in this routine"));
        self.diagnostics.extend(missing);
        let mut kinds = routine.statements.iter().rev().map(|statement| &statement.kind);
        let last = kinds
            .find(|kind| !matches!(kind, Kind::Place { .. } | Kind::Plant(..) | Kind::Erase(_)));
        if !matches!(
            last,
            Some(Kind::Close | Kind::Jump(Condition::Always, _) | Kind::Call(Call::Adroutine, _))
        ) {
            let message = format!("routine {} would run on past its last order", routine.name);
            let hint = "end it with `CLOSE`, or with a dynamic stop such as `ENTRY A CONTROL A`";
            self.diagnostics.push(Diagnostic::error(routine.name.span, message).hint(hint));
        }
        self.code
    }
}

impl Known<'_> {
    fn missing(&self, place: &str) -> Option<Diagnostic> {
        let message = || format!("there is no `ENTRY {}` {place}", self.name);
        (!self.entered).then(|| Diagnostic::error(self.name.span, message()))
    }
}
