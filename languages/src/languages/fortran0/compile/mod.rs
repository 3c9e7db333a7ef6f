//! The rules for formulas, applied while the back end is told what each does.

mod arrays;
mod expression;
mod loops;

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use loops::Loops;
use tpk_emulators::Exact;

use super::tree::{Atom, Expression, Kind, Label, Operator, Reference, Statement};
use crate::backends::ibm704::compile::{Backend, GREATEST_FIXED, Mode, Operand, Typed, Variable};
use crate::toolkit::formula::Shape;
use crate::{Diagnostic, Domain, Severity, Span};

/// The program, unfinished, and the numbers that it reads. It is of no use if there was an error.
pub(super) fn translate(
    statements: &[Statement],
    diagnostics: &mut Vec<Diagnostic>,
) -> (Backend, Option<Domain>) {
    let mut backend = Backend::new();
    let name =
        |statement: &Statement| statement.label.map(|label| format!("formula {}", label.number));
    let places =
        statements.iter().map(|one| backend.label(name(one).unwrap_or_default())).collect();
    let mut translator = Translator {
        backend,
        diagnostics,
        places,
        positions: HashMap::new(),
        loops: Loops::default(),
        variables: BTreeMap::new(),
        origins: BTreeMap::new(),
        relative_constants: BTreeSet::new(),
        first_reads: BTreeMap::new(),
        written: BTreeSet::new(),
        working_cells: 0,
        divides: false,
        reads: None,
    };
    translator.program(statements);
    (translator.backend, translator.reads)
}

struct Translator<'a> {
    backend: Backend,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Where each statement starts in the object program.
    places: Vec<Operand>,
    /// The position in the program of each numbered statement.
    positions: HashMap<u16, usize>,
    loops: Loops,
    variables: BTreeMap<String, Variable>,
    /// For an array that is ever relabelled, how far each subscript has been turned.
    origins: BTreeMap<String, Vec<Operand>>,
    relative_constants: BTreeSet<String>,
    first_reads: BTreeMap<String, Span>,
    written: BTreeSet<String>,
    /// How many subscripts and bounds the present statement has worked out.
    working_cells: usize,
    /// Whether a division has been compiled whose divide check is still to come.
    divides: bool,
    reads: Option<Domain>,
}

impl Translator<'_> {
    fn program(&mut self, statements: &[Statement]) {
        // Declarations hold wherever they stand.
        for (position, statement) in statements.iter().enumerate() {
            self.attempt(|this| this.number(position, statement));
            self.declare(&statement.kind);
        }
        self.backend.start_here();
        self.plan_relabelling(statements);
        self.plan_loops(statements);
        for (position, statement) in statements.iter().enumerate() {
            self.backend.source(statement.span);
            self.backend.place(&self.places[position]);
            self.attempt(|this| this.statement(position, &statement.kind));
            self.end_ranges(position);
        }
        self.backend.stop(0);
        if statements.is_empty() {
            self.diagnostics.push(Diagnostic::error(0..0, "the program has no formulas"));
        }
        if self.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error) {
            let unset = self.first_reads.iter().filter(|(name, _)| !self.written.contains(*name));
            self.diagnostics.extend(unset.map(|(name, &span)| {
                Diagnostic::warning(span, format!("{name} is never given a value"))
            }));
        }
    }

    /// Does `action`, which is a statement or an item of one, and keeps its mistake.
    fn attempt(&mut self, action: impl FnOnce(&mut Self) -> Result<(), Diagnostic>) {
        self.working_cells = 0;
        if let Err(error) = action(self) {
            self.diagnostics.push(error);
        }
    }

    fn each<T>(&mut self, items: &[T], action: fn(&mut Self, &T) -> Result<(), Diagnostic>) {
        items.iter().for_each(|item| self.attempt(|this| action(this, item)));
    }

    fn number(&mut self, position: usize, statement: &Statement) -> Result<(), Diagnostic> {
        let Some(Label { number, span }) = statement.label else { return Ok(()) };
        match *self.positions.entry(number).or_insert(position) == position {
            true => Ok(()),
            false => Err(Diagnostic::error(span, format!("there is already a formula {number}"))),
        }
    }

    fn declare(&mut self, kind: &Kind) {
        match kind {
            Kind::Dimension(arrays) => self.each(arrays, Self::dimension),
            Kind::RelativeConstants(names) => {
                self.relative_constants.extend(names.iter().map(|one| one.name.clone()));
            }
            _ => {}
        }
    }

    fn position(&self, label: Label) -> Result<usize, Diagnostic> {
        let missing =
            || Diagnostic::error(label.span, format!("there is no formula {}", label.number));
        self.positions.get(&label.number).copied().ok_or_else(missing)
    }

    fn statement(&mut self, position: usize, kind: &Kind) -> Result<(), Diagnostic> {
        match kind {
            Kind::Assignment { target, value } => self.assignment(target, value)?,
            Kind::GoTo(label) => self.backend.go_to(&self.target(position, *label)?),
            Kind::If { left, relation, right, targets } => {
                let difference =
                    self.binary(Operator::Subtract, left, right, left.span.to(right.span))?;
                let difference = self.checked(difference);
                let [yes, no] = targets.map(|label| self.target(position, label));
                let (yes, no) = (yes?, no?);
                let ways = [Ordering::Less, Ordering::Equal, Ordering::Greater]
                    .map(|sign| if relation.holds(sign) { &yes } else { &no });
                self.backend.branch(&difference.term, ways.map(|way| Some(way.clone())));
            }
            Kind::Do(formula) => self.do_formula(position, formula)?,
            Kind::Read(items) => self.each(items, Self::read),
            Kind::Print(items) => {
                self.each(items, Self::print);
                self.backend.end_line();
            }
            Kind::Relabel(arrays) => self.each(arrays, Self::relabel),
            Kind::RelativeConstants(names) => self.each(names, |this, name| {
                this.fixed_variable(name, "a relative constant").map(drop)
            }),
            Kind::Stop => self.backend.stop(0),
            Kind::Dimension(_) | Kind::Continue => {}
        }
        Ok(())
    }

    fn assignment(&mut self, target: &Reference, value: &Expression) -> Result<(), Diagnostic> {
        self.written.insert(target.name.clone());
        let (cell, mode) = self.cell(target)?;
        if let (Mode::Fixed, Shape::Atom(Atom::Real(number))) = (mode, &value.shape)
            && number.exact() > Exact::from_integer(GREATEST_FIXED.into())
        {
            let message = format!("{} is fixed point, which ends at {GREATEST_FIXED}", target.name);
            return Err(Diagnostic::error(value.span, message));
        }
        let value = self.in_mode(value, mode)?;
        self.backend.assign(&cell, &value.term);
        self.check_divisions();
        Ok(())
    }

    fn read(&mut self, item: &Reference) -> Result<(), Diagnostic> {
        self.written.insert(item.name.clone());
        self.each_element(item, |this, cell, mode| {
            this.backend.read_number(&cell, mode);
            this.reads = match (mode, this.reads) {
                (Mode::Fixed, None | Some(Domain::Integers)) => Some(Domain::Integers),
                _ => Some(Domain::Reals),
            };
        })
    }

    fn print(&mut self, item: &Expression) -> Result<(), Diagnostic> {
        if let Shape::Atom(Atom::Reference(array)) = &item.shape
            && self.is_array(&array.name)
        {
            self.note_read(array);
            return self.each_element(array, |this, cell, mode| {
                this.backend.print_number(&Typed::leaf(cell, mode, item.span));
            });
        }
        let value = self.expression(item)?;
        let value = self.checked(value);
        self.backend.print_number(&value);
        Ok(())
    }

    fn note_read(&mut self, reference: &Reference) {
        self.first_reads.entry(reference.name.clone()).or_insert(reference.span);
    }

    /// A name for one more cell that the present statement needs.
    fn working_cell(&mut self) -> String {
        self.working_cells += 1;
        format!("value {}", self.working_cells)
    }
}
