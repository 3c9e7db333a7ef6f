//! The formula tree, and the ways of reading a chain of operators into one.

use super::nesting;
use crate::{Diagnostic, Limits, Span};

/// A formula whose leaves are `A` and whose operators and functions are `O`. Its height is
/// bounded, so a translator may walk it by recursion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Formula<A, O> {
    pub(crate) shape: Shape<A, O>,
    pub(crate) span: Span,
    depth: u32,
    /// The greatest depth that a formula with this one in it may have.
    tallest: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape<A, O> {
    Atom(A),
    /// An operator between two formulas.
    Binary(O, Box<Formula<A, O>>, Box<Formula<A, O>>),
    /// A function, a sign, or a pair of brackets that matters to the translator.
    Apply(O, Vec<Formula<A, O>>),
}

/// How tightly an operator binds, and which way a run of its equals groups.
///
/// The usual precedence gives products a higher level than sums. A language that reads strictly
/// left to right, or right to left, gives every operator the same binding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    Left(u8),
    Right(u8),
}

impl Binding {
    /// Whether an operator with this binding is applied before one that comes `next`.
    fn precedes(self, next: Self) -> bool {
        let (Self::Left(level) | Self::Right(level)) = self;
        match next {
            Self::Left(other) => level >= other,
            Self::Right(other) => level > other,
        }
    }
}

impl<A, O> Formula<A, O> {
    /// A leaf that was read from a source with these limits. They bound any formula that it is in.
    pub(crate) fn read(atom: A, span: Span, limits: &Limits) -> Self {
        Self { tallest: limits.tallest() as u32, ..Self::atom(atom, span) }
    }

    /// A leaf that a translator makes, as in rewriting a formula that has been read.
    pub(crate) fn atom(atom: A, span: Span) -> Self {
        Self { shape: Shape::Atom(atom), span, depth: 1, tallest: u32::MAX }
    }

    pub(crate) fn binary(operator: O, left: Self, right: Self) -> Result<Self, Diagnostic> {
        let span = left.span.to(right.span);
        Self::above(Shape::Binary(operator, Box::new(left), Box::new(right)), span)
    }

    pub(crate) fn apply(operator: O, operands: Vec<Self>, span: Span) -> Result<Self, Diagnostic> {
        Self::above(Shape::Apply(operator, operands), span)
    }

    /// The tree for `first` followed by each operator and operand of `rest`.
    pub(crate) fn chain(
        first: Self,
        rest: impl IntoIterator<Item = (O, Self)>,
        binding: impl Fn(&O) -> Binding,
    ) -> Result<Self, Diagnostic> {
        let mut waiting: Vec<(Self, O)> = Vec::new();
        let mut current = first;
        for (next, operand) in rest {
            while let Some((left, operator)) =
                waiting.pop_if(|(_, operator)| binding(operator).precedes(binding(&next)))
            {
                current = Self::binary(operator, left, current)?;
            }
            waiting.push((std::mem::replace(&mut current, operand), next));
        }
        let mut waiting = waiting.into_iter().rev();
        waiting.try_fold(current, |right, (left, operator)| Self::binary(operator, left, right))
    }

    /// The leaves, from left to right.
    pub(crate) fn atoms(&self) -> Vec<&A> {
        let (mut atoms, mut ahead) = (Vec::new(), vec![self]);
        while let Some(formula) = ahead.pop() {
            match &formula.shape {
                Shape::Atom(atom) => atoms.push(atom),
                Shape::Binary(_, left, right) => ahead.extend([&**right, &**left]),
                Shape::Apply(_, operands) => ahead.extend(operands.iter().rev()),
            }
        }
        atoms
    }

    fn above(shape: Shape<A, O>, span: Span) -> Result<Self, Diagnostic> {
        let join =
            |(depth, tallest), part: &Self| (part.depth.max(depth), part.tallest.min(tallest));
        let (below, tallest) = match &shape {
            Shape::Atom(_) => (0, u32::MAX),
            Shape::Binary(_, left, right) => join((left.depth, left.tallest), right),
            Shape::Apply(_, operands) => operands.iter().fold((0, u32::MAX), join),
        };
        if below >= tallest {
            return Err(nesting::too_tall(span, tallest as usize));
        }
        Ok(Self { shape, span, depth: below + 1, tallest })
    }
}
