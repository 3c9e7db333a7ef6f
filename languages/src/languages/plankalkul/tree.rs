//! A program as it was written, less the difference between its forms.

use std::fmt;

use tpk_emulators::Decimal;

use crate::Span;

#[derive(Default)]
pub(super) struct Tree {
    pub(super) declarations: Vec<Declaration>,
    pub(super) plans: Vec<Plan>,
    /// What followed `%data`.
    pub(super) data: Vec<Decimal>,
}

/// `S2 = (S1.4, SΔ1)`.
pub(super) struct Declaration {
    pub(super) number: usize,
    pub(super) structure: Structure,
    pub(super) span: Span,
}

/// A type as it was written.
#[derive(Clone)]
pub(super) struct Structure {
    pub(super) shape: Shape,
    pub(super) span: Span,
}

#[derive(Clone)]
pub(super) enum Shape {
    Bit,
    Floating,
    Named(usize),
    /// With no length, a list.
    Array(Option<usize>, Box<Shape>),
    Tuple(Vec<Shape>),
}

pub(super) struct Plan {
    /// Such as `2` or `1.3`.
    pub(super) number: String,
    pub(super) arguments: Vec<Parameter>,
    pub(super) results: Vec<Parameter>,
    pub(super) body: Vec<Statement>,
    /// Its heading.
    pub(super) span: Span,
}

pub(super) struct Parameter {
    pub(super) variable: Variable,
    pub(super) structure: Structure,
    /// What the page calls a result, as in `V8 = x1`.
    pub(super) name: Option<String>,
    pub(super) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Variable {
    /// V, Z or R.
    pub(super) letter: char,
    pub(super) number: usize,
}

impl fmt::Display for Variable {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.letter, self.number)
    }
}

pub(super) struct Statement {
    pub(super) guards: Vec<Formula>,
    pub(super) action: Action,
    /// Up to its block, with the rows below it.
    pub(super) span: Span,
}

pub(super) enum Action {
    Assign {
        value: Formula,
        target: Box<Formula>,
    },
    /// Leaves so many loops. 0 starts the next pass.
    Fin(usize),
    Block(Option<Repeat>, Vec<Statement>),
}

/// The head of a loop.
pub(super) struct Repeat {
    /// The digit after W.
    pub(super) kind: Option<usize>,
    pub(super) bounds: Vec<Formula>,
    /// The number of its index, if it has one.
    pub(super) index: Option<usize>,
    /// Whether that number was written, as in `W1[2](n)`.
    pub(super) is_labelled: bool,
}

pub(super) struct Formula {
    pub(super) term: Term,
    pub(super) span: Span,
    pub(super) depth: usize,
}

pub(super) enum Term {
    /// With the text, which shows whether it is whole.
    Numeral(Decimal, String),
    /// Bit 0 first.
    Bits(Vec<bool>),
    Infinity,
    Empty,
    Index(usize),
    /// A numeral or an index with a type under it.
    Stated(Box<Formula>, Structure),
    Reference(Reference),
    Count(Box<Formula>),
    Tuple(Vec<Formula>),
    Power(Box<Formula>, usize),
    Apply(Sign, Vec<Formula>),
}

pub(super) struct Reference {
    pub(super) root: Root,
    pub(super) path: Vec<Formula>,
    /// The type of the component.
    pub(super) structure: Option<Structure>,
}

pub(super) enum Root {
    Variable(Variable),
    /// With no `result`, a plan's only result or the tuple of them all.
    Call {
        plan: String,
        result: Option<usize>,
        arguments: Vec<Formula>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    Agrees,
    Differs,
    Or,
    And,
    Not,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Plus,
    Minus,
    Times,
    Over,
    Negative,
    Root,
    Magnitude,
}

impl Sign {
    pub(super) const RELATION: u8 = 5;
    pub(super) const SUM: u8 = 6;
    /// Above every sign that has no brackets of its own.
    pub(super) const TIGHTEST: u8 = 10;

    /// How tightly it binds.
    pub(super) fn rank(self) -> u8 {
        self.facts().0
    }

    pub(super) fn printed(self) -> &'static str {
        self.facts().1
    }

    pub(super) fn typed(self) -> &'static str {
        self.facts().2
    }

    fn facts(self) -> (u8, &'static str, &'static str) {
        match self {
            Self::Agrees => (1, "∼", "~"),
            Self::Differs => (1, "≁", "!~"),
            Self::Or => (2, "∨", "|"),
            Self::And => (3, "∧", "&"),
            Self::Not => (4, "¬", "!"),
            Self::Equal => (Self::RELATION, "=", "="),
            Self::Unequal => (Self::RELATION, "≠", "!="),
            Self::Less => (Self::RELATION, "<", "<"),
            Self::AtMost => (Self::RELATION, "≤", "<="),
            Self::Greater => (Self::RELATION, ">", ">"),
            Self::AtLeast => (Self::RELATION, "≥", ">="),
            Self::Plus => (Self::SUM, "+", "+"),
            Self::Minus => (Self::SUM, "-", "-"),
            Self::Times => (7, "×", "*"),
            Self::Over => (7, "/", "/"),
            Self::Negative => (8, "-", "-"),
            Self::Root => (8, "√", "sqrt"),
            Self::Magnitude => (Self::TIGHTEST, "|", "|"),
        }
    }
}

impl Formula {
    pub(super) fn new(term: Term, span: Span) -> Self {
        let mut formula = Self { term, span, depth: 0 };
        formula.depth = formula.parts().map(|part| part.depth + 1).max().unwrap_or(0);
        formula
    }

    fn parts(&self) -> impl Iterator<Item = &Self> {
        let (first, second): (&[Self], &[Self]) = match &self.term {
            Term::Stated(part, _) | Term::Count(part) | Term::Power(part, _) => {
                (std::slice::from_ref(part), &[])
            }
            Term::Tuple(parts) | Term::Apply(_, parts) => (parts, &[]),
            Term::Reference(Reference { root: Root::Call { arguments, .. }, path, .. }) => {
                (arguments, path)
            }
            Term::Reference(reference) => (&reference.path, &[]),
            _ => (&[], &[]),
        };
        first.iter().chain(second)
    }

    /// Every variable and call in it, with its place.
    pub(super) fn references(&self) -> Vec<(&Reference, Span)> {
        let own = match &self.term {
            Term::Reference(reference) => Some((reference, self.span)),
            _ => None,
        };
        own.into_iter().chain(self.parts().flat_map(Self::references)).collect()
    }

    /// The variables that it sets when it stands after `⇒`.
    pub(super) fn targets(&self) -> Vec<Variable> {
        match &self.term {
            Term::Reference(Reference { root: Root::Variable(variable), .. }) => vec![*variable],
            Term::Tuple(parts) => parts.iter().flat_map(Self::targets).collect(),
            _ => Vec::new(),
        }
    }

    /// Its value, if it is a plain whole numeral.
    pub(super) fn constant(&self) -> Option<usize> {
        if let Term::Numeral(_, text) = &self.term { text.parse().ok() } else { None }
    }
}

impl Statement {
    /// `body` and all that is nested in it, in the order of the text.
    pub(super) fn all(body: &[Self]) -> Vec<&Self> {
        let mut all = Vec::new();
        for statement in body {
            all.push(statement);
            if let Action::Block(_, inner) = &statement.action {
                all.extend(Self::all(inner));
            }
        }
        all
    }

    /// The variables and calls of the statement itself, and not of its block.
    pub(super) fn references(&self) -> Vec<(&Reference, Span)> {
        let own: Vec<&Formula> = match &self.action {
            Action::Assign { value, target } => vec![value, target],
            Action::Block(Some(repeat), _) => repeat.bounds.iter().collect(),
            _ => Vec::new(),
        };
        self.guards.iter().chain(own).flat_map(Formula::references).collect()
    }
}
