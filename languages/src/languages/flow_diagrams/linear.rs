//! Formulas in a normal form, by which the coder sees that one quantity is another plus a constant.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use num_traits::{One, Pow, Zero};
use tpk_emulators::Exact;

use super::tree::{Atom, Operator, Term};
use crate::toolkit::formula::Shape;

/// A power of a constant with more bits than this is not worked out.
const MOST_BITS: u64 = 1000;

/// A sum of multiples of parts, and a constant.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Linear {
    parts: BTreeMap<Part, Exact>,
    pub(super) constant: Exact,
}

/// A name, or any formula that is no sum or multiple.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Part {
    text: String,
    names: BTreeSet<char>,
}

impl Part {
    fn name(name: char) -> Self {
        Self { text: name.into(), names: [name].into() }
    }
}

impl Linear {
    pub(super) fn of(term: &Term) -> Self {
        match &term.shape {
            Shape::Atom(Atom::Number(number)) => Self::number(number.clone()),
            Shape::Atom(Atom::Name(name)) => Self::name(*name),
            Shape::Binary(operator, left, right) => {
                Self::binary(*operator, Self::of(left), Self::of(right))
            }
            // A cell such as `N` has no subscript.
            Shape::Apply(operator, operands) => {
                Self::applied(*operator, operands.first().map(Self::of).unwrap_or_default())
            }
        }
    }

    pub(super) fn name(name: char) -> Self {
        Self::part(Part::name(name))
    }

    fn number(constant: Exact) -> Self {
        Self { parts: BTreeMap::new(), constant }
    }

    fn part(part: Part) -> Self {
        Self { parts: [(part, Exact::one())].into(), constant: Exact::zero() }
    }

    fn binary(operator: Operator, left: Self, right: Self) -> Self {
        match (operator, left.as_constant(), right.as_constant()) {
            (Operator::Add, ..) => left.plus(&right),
            (Operator::Subtract, ..) => left.plus(&right.negated()),
            (Operator::Multiply, Some(factor), _) => right.times(&factor),
            (Operator::Multiply, _, Some(factor)) => left.times(&factor),
            (Operator::Divide, _, Some(divisor)) if !divisor.is_zero() => {
                left.times(&divisor.recip())
            }
            (Operator::Multiply, ..) if right < left => Self::opaque(operator, &[right, left]),
            _ => Self::opaque(operator, &[left, right]),
        }
    }

    fn applied(operator: Operator, operand: Self) -> Self {
        let is_foldable = |base: &Exact, power: i32| {
            let bits = base.numer().bits().max(base.denom().bits());
            !base.is_zero() && bits * u64::from(power.unsigned_abs()) <= MOST_BITS
        };
        match (operator, operand.as_constant()) {
            (Operator::Negate, _) => operand.negated(),
            (Operator::Power(power), Some(base)) if is_foldable(&base, power) => {
                Self::number(base.pow(power))
            }
            _ => Self::opaque(operator, &[operand]),
        }
    }

    fn opaque(operator: Operator, operands: &[Self]) -> Self {
        let texts: Vec<String> = operands.iter().map(Self::to_string).collect();
        let parts = operands.iter().flat_map(|operand| operand.parts.keys());
        let mut names: BTreeSet<char> = parts.flat_map(|part| part.names.iter().copied()).collect();
        if let Operator::Element(array) = operator {
            names.insert(array);
        }
        Self::part(Part { text: format!("{operator:?}({})", texts.join(",")), names })
    }

    pub(super) fn plus(mut self, other: &Self) -> Self {
        for (part, multiple) in &other.parts {
            *self.parts.entry(part.clone()).or_default() += multiple;
        }
        self.parts.retain(|_, multiple| !multiple.is_zero());
        self.constant += &other.constant;
        self
    }

    fn times(&self, factor: &Exact) -> Self {
        let parts = self.parts.iter().map(|(part, multiple)| (part.clone(), multiple * factor));
        Self {
            parts: parts.filter(|_| !factor.is_zero()).collect(),
            constant: &self.constant * factor,
        }
    }

    pub(super) fn negated(&self) -> Self {
        self.times(&-Exact::one())
    }

    pub(super) fn as_constant(&self) -> Option<Exact> {
        self.parts.is_empty().then(|| self.constant.clone())
    }

    /// By how much it exceeds `other`, if that is a constant.
    pub(super) fn excess_over(&self, other: &Self) -> Option<Exact> {
        (self.parts == other.parts).then(|| &self.constant - &other.constant)
    }

    /// Whether `name` is anywhere in it.
    pub(super) fn mentions(&self, name: char) -> bool {
        self.parts.keys().any(|part| part.names.contains(&name))
    }

    /// Whether `name` is within some part, such as a product or an element of an array.
    pub(super) fn encloses(&self, name: char) -> bool {
        self.parts.keys().any(|part| part.names.contains(&name) && *part != Part::name(name))
    }

    /// How many times it has `name` as a part by itself.
    pub(super) fn multiple_of(&self, name: char) -> Exact {
        self.parts.get(&Part::name(name)).cloned().unwrap_or_default()
    }
}

impl fmt::Display for Linear {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts
            .iter()
            .try_for_each(|(part, multiple)| write!(out, "{multiple}*{}+", part.text))?;
        write!(out, "{}", self.constant)
    }
}
