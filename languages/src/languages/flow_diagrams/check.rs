//! Whether every name and cell is used as what it is, and every box can be reached and left.

use std::collections::BTreeSet;

use super::linear::Linear;
use super::tree::{Atom, Cell, Diagram, Kind, Operator, Term, Transfer, marked};
use crate::toolkit::formula::Shape;
use crate::toolkit::size;
use crate::{Diagnostic, Span};

/// Where a formula stands, which decides what it may speak of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    /// The problem's own quantities.
    Problem,
    /// Those, and the addresses of arrays.
    Address,
    /// Anything, the words in cells included.
    Claim,
}

struct Checker<'a> {
    diagram: &'a Diagram,
    bound: BTreeSet<char>,
    cells: BTreeSet<Cell>,
    mistakes: Vec<Diagnostic>,
}

pub(super) fn check(diagram: &Diagram) -> Vec<Diagnostic> {
    let changes = diagram.nodes.iter().flat_map(|node| match &node.kind {
        Kind::Substitution(changes) => &changes[..],
        _ => &[],
    });
    let bound = changes.map(|(_, name)| *name).collect();
    let cells =
        diagram.transfers().filter_map(|transfer| working_cell(diagram, transfer)).collect();
    let mut checker = Checker { diagram, bound, cells, mistakes: Vec::new() };
    checker.storage();
    checker.boxes();
    checker.arrows();
    checker.mistakes
}

/// The cell to which a transfer goes, unless that is storage with a name of its own.
pub(super) fn working_cell(diagram: &Diagram, transfer: &Transfer) -> Option<Cell> {
    outright(transfer.area, transfer.index.as_ref())
        .filter(|_| diagram.area(transfer.area).is_none())
}

/// The cell that is meant, if its subscript is absent or constant.
pub(super) fn outright(area: char, subscript: Option<&Term>) -> Option<Cell> {
    let Some(subscript) = subscript else { return Some(Cell { area, index: None }) };
    let number = size::of(&Linear::of(subscript).as_constant()?)?;
    Some(Cell { area, index: Some(number) })
}

impl Checker<'_> {
    fn refuse(&mut self, span: Span, message: String, hint: &str) {
        self.mistakes.push(Diagnostic::error(span, message).hint(hint));
    }

    fn storage(&mut self) {
        let (mut areas, mut names) = (BTreeSet::new(), BTreeSet::new());
        for storage in &self.diagram.storage {
            let (area, name) = (storage.area, storage.name);
            if !areas.insert(area) || !names.insert(name) {
                let message = format!("{area} or {name} has a line of storage already");
                self.refuse(storage.span, message, "each has only one");
            } else if self.bound.contains(&name) {
                let message =
                    format!("{name} means what {area} holds, so no box can substitute for it");
                self.refuse(storage.span, message, "give the bound variable another letter");
            }
        }
    }

    fn boxes(&mut self) {
        for node in &self.diagram.nodes {
            let mut filled = BTreeSet::new();
            for transfer in node.transfers() {
                match marked(&transfer.value) {
                    Some(address) => self.term(address, Setting::Address),
                    None => self.term(&transfer.value, Setting::Problem),
                }
                self.cell(transfer.area, transfer.index.as_ref(), transfer.span);
                let cell = outright(transfer.area, transfer.index.as_ref());
                if let Some(cell) = cell.filter(|cell| !filled.insert(*cell)) {
                    let message = format!("this box sends a value to {cell} already");
                    self.refuse(
                        transfer.span,
                        message,
                        "the lines of one box are obeyed as if at once",
                    );
                }
            }
            for claim in node.claims() {
                self.term(&claim.left, Setting::Claim);
                self.term(&claim.right, Setting::Claim);
            }
            match &node.kind {
                Kind::Alternative(quantity, _) => self.term(quantity, Setting::Problem),
                Kind::Substitution(changes) => {
                    changes.iter().for_each(|(meaning, _)| self.term(meaning, Setting::Problem));
                }
                _ => {}
            }
        }
    }

    fn term(&mut self, term: &Term, setting: Setting) {
        let span = term.span;
        let within = if setting == Setting::Address { Setting::Problem } else { setting };
        match &term.shape {
            Shape::Atom(Atom::Number(_)) => {}
            Shape::Atom(Atom::Name(name)) => self.name(*name, span, setting),
            Shape::Binary(Operator::Add | Operator::Subtract, left, right) => {
                [left, right].iter().for_each(|it| self.term(it, setting));
            }
            Shape::Binary(_, left, right) => {
                [left, right].iter().for_each(|it| self.term(it, within))
            }
            Shape::Apply(Operator::Element(name), subscript) => match self.diagram.addressed(*name)
            {
                Some(storage) => self.cell(storage.area, subscript.first(), span),
                None => {
                    let area = name.to_uppercase();
                    let hint = format!(
                        "an array needs a line like `storage {area}.j = 2^-10 {name}_j, j = 0..10`"
                    );
                    self.refuse(span, format!("{name} has no subscripts"), &hint);
                }
            },
            Shape::Apply(Operator::Cell(area), subscript) if setting == Setting::Claim => {
                self.cell(*area, subscript.first(), span);
            }
            Shape::Apply(Operator::Cell(_), _) => self.refuse(
                span,
                "a box speaks of the problem's quantities, not of the cells that hold them".into(),
                "write the small letter whose value the cell holds",
            ),
            Shape::Apply(Operator::Mark, _) if setting != Setting::Claim => self.refuse(
                span,
                "a position mark cannot be part of a formula".into(),
                "send it to a cell by itself, as in `(a + i + 1)₀ to C.2`",
            ),
            Shape::Apply(_, operands) => operands.iter().for_each(|it| self.term(it, within)),
        }
    }

    fn name(&mut self, name: char, span: Span, setting: Setting) {
        if self.diagram.addressed(name).is_some() && setting == Setting::Problem {
            let hint = format!("an element is `{name}_i`, and a position mark `({name} + i)₀`");
            self.refuse(span, format!("{name} alone is the address of an array"), &hint);
        } else if self.diagram.named(name).is_none() && !self.bound.contains(&name) {
            let hint = format!(
                "a name is one letter; a box like `# 0 → {name}` or a line of `storage` introduces it"
            );
            self.refuse(span, format!("nothing gives {name} a meaning"), &hint);
        }
    }

    fn cell(&mut self, area: char, subscript: Option<&Term>, span: Span) {
        subscript.iter().for_each(|term| self.term(term, Setting::Problem));
        let cell = outright(area, subscript);
        let is_moving = subscript.is_some_and(|term| Linear::of(term).as_constant().is_none());
        let (message, hint) = match (self.diagram.area(area).map(|it| &it.indices), cell) {
            (None, Some(cell)) if self.cells.contains(&cell) => return,
            (Some(None), Some(Cell { index: None, .. })) => return,
            (Some(Some(all)), Some(Cell { index: Some(index), .. })) if all.contains(&index) => {
                return;
            }
            (Some(Some(_)), None) if is_moving => return,
            (None, Some(cell)) => {
                (format!("no box sends anything to {cell}"), "so nothing is known of it".into())
            }
            (None, None) => (
                format!("{area} is not an array, so its cells have whole numbers"),
                format!("an array needs a line like `storage {area}.j = 2^-10 x_j, j = 0..10`"),
            ),
            (Some(None), _) => (format!("{area} is a single cell"), "it takes no subscript".into()),
            (Some(Some(all)), _) => (
                format!("this is no cell of {area}"),
                format!("its cells are {area}.{} to {area}.{}", all.start(), all.end()),
            ),
        };
        self.refuse(span, message, &hint);
    }

    fn arrows(&mut self) {
        let nodes = &self.diagram.nodes;
        let (mut reached, mut ahead) = (BTreeSet::new(), vec![self.diagram.start]);
        while let Some(index) = ahead.pop() {
            if reached.insert(index) {
                ahead.extend(nodes[index].exits());
            }
        }
        let stranded = (0..nodes.len() - 1).find(|index| !reached.contains(index));
        if let Some(index) = stranded {
            self.refuse(
                nodes[index].span,
                "no arrow leads here".into(),
                "see the `go to` or the exits above",
            );
        } else if let Some(index) = (0..nodes.len()).find(|&it| landing(self.diagram, it).is_none())
        {
            let message = "the arrows from here go round without meeting a numbered box".into();
            self.refuse(nodes[index].span, message, "only those have orders");
        }
    }
}

/// The first node from this one on for which the machine has something to do.
pub(super) fn landing(diagram: &Diagram, node: usize) -> Option<usize> {
    let path = std::iter::successors(Some(node), |&at| Some(diagram.nodes[at].next));
    path.take(diagram.nodes.len()).find(|&at| diagram.nodes[at].is_coded())
}
