//! The sentences of a program.

use tpk_emulators::Decimal;
use tpk_emulators::univac1::Floating;

use crate::Span;
use crate::languages::a2::tree::{Arithmetic, Function};
use crate::toolkit::relation::Relation;
use crate::toolkit::{formula, size};

pub(super) type Formula = formula::Formula<Atom, Operator>;

#[derive(Clone, Debug)]
pub(super) enum Atom {
    /// Its two words, and the numeral less any sign.
    Number(Floating, Decimal),
    Variable(Variable),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Arithmetic(Arithmetic),
    Power,
    /// The degree is on the left.
    Root,
    Function(Function),
    Absolute,
    Negate,
}

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) subscripts: Vec<Formula>,
    pub(super) span: Span,
}

/// The number of a sentence, such as `2A`.
#[derive(Clone, Debug)]
pub(super) struct Number {
    pub(super) text: String,
    pub(super) span: Span,
}

/// `SENTENCE m THRU n`.
#[derive(Clone, Debug)]
pub(super) struct Range {
    pub(super) first: Number,
    pub(super) last: Option<Number>,
}

#[derive(Clone, Debug)]
pub(super) struct Sentence {
    pub(super) number: Number,
    pub(super) kind: Kind,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Equation(Variable, Formula),
    Jump(Number),
    Test(Vec<Clause>),
    Vary(Box<Vary>),
    Execute(Range),
    /// Gives the sizes of arrays.
    Contain(Vec<Variable>),
    Ignore,
    Stop,
    Read(Read),
    /// The servo is 0 for the typewriter.
    Write {
        list: Vec<Variable>,
        servo: usize,
    },
    CloseInput(Number),
    CloseOutput(Number),
}

#[derive(Clone, Debug)]
pub(super) struct Clause {
    pub(super) left: Formula,
    pub(super) relation: Relation,
    pub(super) right: Formula,
    pub(super) target: Number,
}

#[derive(Clone, Debug)]
pub(super) struct Vary {
    pub(super) variable: Variable,
    pub(super) start: Formula,
    pub(super) step: Formula,
    pub(super) end: Formula,
    pub(super) range: Range,
}

#[derive(Clone, Debug)]
pub(super) struct Read {
    pub(super) list: Vec<Variable>,
    /// Whether subscripts give the size of an array that is read whole, as in READ-ITEM.
    pub(super) is_item: bool,
    /// 0 for the keyboard.
    pub(super) servo: usize,
    pub(super) sentinel: Option<Number>,
}

/// The value of a formula that is one number.
pub(super) fn constant(formula: &Formula) -> Option<Floating> {
    match formula.shape {
        formula::Shape::Atom(Atom::Number(number, _)) => Some(number),
        _ => None,
    }
}

/// The value of a number that is whole and not negative.
pub(super) fn whole(number: Floating) -> Option<usize> {
    size::of(&number.decimal().exact())
}

impl Kind {
    /// The variables that it gives values to.
    pub(super) fn targets(&self) -> &[Variable] {
        match self {
            Self::Equation(variable, _) => std::slice::from_ref(variable),
            Self::Vary(vary) => std::slice::from_ref(&vary.variable),
            Self::Read(read) => &read.list,
            _ => &[],
        }
    }

    /// The arrays whose sizes it gives, among any plain variables that are listed with them.
    pub(super) fn declarations(&self) -> &[Variable] {
        match self {
            Self::Contain(list) | Self::Read(Read { list, is_item: true, .. }) => list,
            _ => &[],
        }
    }

    /// Every variable and every number in it, those within subscripts included.
    pub(super) fn contents(&self) -> (Vec<&Variable>, Vec<Floating>) {
        let mut variables: Vec<&Variable> = match self {
            Self::Contain(list) | Self::Write { list, .. } => list.iter().collect(),
            _ => self.targets().iter().collect(),
        };
        let mut ahead: Vec<&Formula> = match self {
            Self::Equation(_, formula) => vec![formula],
            Self::Test(clauses) => clauses.iter().flat_map(|one| [&one.left, &one.right]).collect(),
            Self::Vary(vary) => vec![&vary.start, &vary.step, &vary.end],
            _ => Vec::new(),
        };
        ahead.extend(variables.iter().flat_map(|variable| &variable.subscripts));
        let mut numbers = Vec::new();
        while let Some(formula) = ahead.pop() {
            for atom in formula.atoms() {
                match atom {
                    Atom::Number(number, _) => numbers.push(*number),
                    Atom::Variable(variable) => {
                        variables.push(variable);
                        ahead.extend(&variable.subscripts);
                    }
                }
            }
        }
        (variables, numbers)
    }
}
