//! A flow diagram: its storage, and its boxes with the arrows between them.

use std::fmt;
use std::ops::RangeInclusive;

use num_traits::One;
use tpk_emulators::Exact;

use crate::Span;
use crate::toolkit::formula::{Formula, Shape};
use crate::toolkit::relation::Relation;

pub(super) type Term = Formula<Atom, Operator>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Atom {
    Number(Exact),
    Name(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Absolute,
    Root,
    Power(i32),
    /// `a_j`, with its subscript for an operand.
    Element(char),
    /// The word in `D` or `A.j`, with any subscript for an operand.
    Cell(char),
    /// The position mark of an address.
    Mark,
}

/// A cell that is named outright, such as `C.1` or `D`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cell {
    pub(super) area: char,
    pub(super) index: Option<usize>,
}

impl fmt::Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.area)?;
        self.index.map_or(Ok(()), |index| write!(out, ".{index}"))
    }
}

/// Cells that stand for one name throughout: `A.j = 2^-10 a_j`, or `N = 2^-39 n`.
#[derive(Clone, Debug)]
pub(super) struct Storage {
    pub(super) area: char,
    pub(super) name: char,
    pub(super) scale: i32,
    pub(super) indices: Option<RangeInclusive<usize>>,
    pub(super) span: Span,
}

impl Storage {
    pub(super) fn cells(&self) -> Vec<Cell> {
        let cell = |index| Cell { area: self.area, index };
        self.indices.clone().map_or(vec![cell(None)], |all| all.map(Some).map(cell).collect())
    }
}

/// `2^-10 y to B.(2i+1)`.
#[derive(Clone, Debug)]
pub(super) struct Transfer {
    pub(super) value: Term,
    pub(super) area: char,
    pub(super) index: Option<Term>,
    pub(super) span: Span,
}

/// One relation of an assertion box or a storage table.
#[derive(Clone, Debug)]
pub(super) struct Claim {
    pub(super) left: Term,
    pub(super) relation: Relation,
    pub(super) right: Term,
    /// As it is written, for messages.
    pub(super) text: String,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Operation(Vec<Transfer>),
    /// The quantity whose sign decides, and the node at the + exit.
    Alternative(Term, usize),
    /// Each new meaning, with the bound variable that takes it.
    Substitution(Vec<(Term, char)>),
    Assertion(Vec<Claim>),
    /// A constancy interval, with its storage table if it has one.
    Interval(Vec<Claim>),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) kind: Kind,
    /// Its numeral or number, or `#`.
    pub(super) label: String,
    /// What is written in it.
    pub(super) lines: Vec<String>,
    /// Where its arrow leads; from an alternative box, that of the − exit.
    pub(super) next: usize,
    pub(super) span: Span,
}

impl Node {
    /// Whether the machine has anything to do for it.
    pub(super) fn is_coded(&self) -> bool {
        matches!(self.kind, Kind::Operation(_) | Kind::Alternative(..) | Kind::End)
    }

    pub(super) fn claims(&self) -> &[Claim] {
        match &self.kind {
            Kind::Assertion(claims) | Kind::Interval(claims) => claims,
            _ => &[],
        }
    }

    pub(super) fn transfers(&self) -> &[Transfer] {
        if let Kind::Operation(transfers) = &self.kind { transfers } else { &[] }
    }

    pub(super) fn exits(&self) -> Vec<usize> {
        match self.kind {
            Kind::Alternative(_, plus) => vec![plus, self.next],
            Kind::End => Vec::new(),
            _ => vec![self.next],
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Diagram {
    pub(super) storage: Vec<Storage>,
    /// In the order of the text. The last is the end.
    pub(super) nodes: Vec<Node>,
    /// The node to which the arrow from the beginning leads.
    pub(super) start: usize,
}

impl Diagram {
    pub(super) fn named(&self, name: char) -> Option<&Storage> {
        self.storage.iter().find(|storage| storage.name == name)
    }

    pub(super) fn area(&self, area: char) -> Option<&Storage> {
        self.storage.iter().find(|storage| storage.area == area)
    }

    /// The array whose address is called `name`, as that of `A.0` is `a`.
    pub(super) fn addressed(&self, name: char) -> Option<&Storage> {
        self.named(name).filter(|storage| storage.indices.is_some())
    }

    pub(super) fn transfers(&self) -> impl Iterator<Item = &Transfer> {
        self.nodes.iter().flat_map(Node::transfers)
    }
}

/// The scale that a leading factor such as 2^-10 states, and the number that is then meant.
pub(super) fn stated_scale(term: &Term) -> Option<(i32, Term)> {
    match &term.shape {
        Shape::Apply(Operator::Power(exponent), base) => {
            let two = Shape::Atom(Atom::Number(Exact::from_integer(2.into())));
            let one = Term::atom(Atom::Number(Exact::one()), term.span);
            (base.first()?.shape == two).then_some((-exponent, one))
        }
        Shape::Binary(operator @ (Operator::Multiply | Operator::Divide), left, right) => {
            let (scale, left) = stated_scale(left)?;
            let is_bare = left.shape == Shape::Atom(Atom::Number(Exact::one()));
            Some(match is_bare && *operator == Operator::Multiply {
                true => (scale, (**right).clone()),
                false => (scale, Term::binary(*operator, left, (**right).clone()).ok()?),
            })
        }
        _ => None,
    }
}

/// The address of which `term` is the position mark.
pub(super) fn marked(term: &Term) -> Option<&Term> {
    if let Shape::Apply(Operator::Mark, address) = &term.shape { address.first() } else { None }
}
