//! The scale that the compiler gives to the result of a step that has no Q.
//!
//! A scale is the number of bits before the point, so the word holds the number over 2^scale.

use num_traits::Signed;
use tpk_emulators::ibm701::BITS;
use tpk_emulators::{Exact, power};

use crate::backends::ibm701::functions::Function;

/// The scale of a whole number in the left half of a word, which is where an address lies.
pub(super) const HALF_WORD: i32 = 17;

/// There are two accounts of PACT I, and they differ on what Q means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rules {
    /// That of Knuth and Trabb Pardo. Q counts the bits after the point, and a step needs none, so
    /// we aim each result at the variable for which it is bound.
    Survey,
    /// That of the PACT primer. Q counts the bits before the point, and a step with none has the
    /// "normal" Q that falls out of its arithmetic.
    Primer,
}

/// What is known of a number before the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Size {
    pub(super) scale: i32,
    pub(super) is_whole: bool,
}

impl Size {
    pub(super) fn of_scale(scale: i32) -> Self {
        Self { scale, is_whole: scale >= BITS }
    }

    /// The bits that it may need before the point. A word of whole numbers says nothing of that.
    fn need(self) -> Option<i32> {
        (self.scale < BITS).then_some(self.scale)
    }
}

/// Where a result is bound for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub(super) scale: i32,
    /// Whether it goes there with no more arithmetic.
    pub(super) is_next: bool,
}

impl Goal {
    /// For a result that is only tested: the point in the middle of the word.
    pub(super) const NONE: Self = Self { scale: HALF_WORD, is_next: false };
}

impl Rules {
    pub(super) fn scale_of(self, q: i32) -> i32 {
        match self {
            Self::Survey => BITS - q,
            Self::Primer => q,
        }
    }

    /// A constant has the least scale that holds it, unless it is too large for any.
    pub(super) fn constant(self, value: &Exact) -> Option<Size> {
        let least = if self == Self::Survey { -BITS } else { 1 };
        let size = value.abs();
        let mut scale = (least..=BITS).find(|&scale| size < power(2, scale))?;
        if self == Self::Primer && value.is_integer() {
            scale = scale.max(HALF_WORD);
        }
        Some(Size { scale, is_whole: value.is_integer() })
    }

    pub(super) fn sum(self, a: Size, b: Size, goal: Goal) -> Size {
        let carry = i32::from(self == Self::Survey);
        self.narrowed(a.scale.max(b.scale) + carry, a, b, goal)
    }

    pub(super) fn product(self, a: Size, b: Size, goal: Goal) -> Size {
        self.narrowed(a.scale + b.scale, a, b, goal)
    }

    pub(super) fn quotient(self, a: Size, b: Size, goal: Goal) -> Size {
        let keeps_fraction = goal.scale >= BITS && !goal.is_next && !(a.is_whole && b.is_whole);
        Size::of_scale(match self {
            Self::Primer => a.scale - b.scale,
            Self::Survey if keeps_fraction => a.need().unwrap_or(0).max(HALF_WORD),
            Self::Survey => a.need().map_or(goal.scale, |need| need.max(goal.scale)),
        })
    }

    pub(super) fn function(self, function: Function, argument: Size, goal: Goal) -> Size {
        Size::of_scale(match function {
            Function::Root => (argument.scale + 1).div_euclid(2),
            Function::Sine | Function::Cosine | Function::Arctangent => 1,
            Function::Logarithm => 6,
            Function::Exponential if goal.is_next => goal.scale,
            Function::Exponential => goal.scale.min(HALF_WORD),
        })
    }

    /// `normal` cannot overflow, but may waste bits. The survey's rules keep no more of them before
    /// the point than the operands and the goal have.
    fn narrowed(self, normal: i32, a: Size, b: Size, goal: Goal) -> Size {
        let is_whole = a.is_whole && b.is_whole;
        let widest = match self {
            Self::Primer => normal,
            Self::Survey if is_whole => BITS.max(goal.scale),
            Self::Survey => [a, b].into_iter().filter_map(Size::need).fold(goal.scale, i32::max),
        };
        Size { scale: normal.min(widest), is_whole }
    }
}
