//! The routines that are written in Rust.
//!
//! A call puts a link word in R and jumps to the routine's cell, which holds a halt order. The
//! link's left order is the jump back, and its right address names a second operand.

use num_traits::{Signed, Zero};
use tpk_emulators::ias::{self, A, BITS, Code, Core, Half, Order, Scaling, Word};
use tpk_emulators::{Computation, Exact, Function, Operation, Place, Rounding, Stop, Trace};

/// What a routine is charged, in divisions: a guess at a short iteration.
const DIVISIONS: u64 = 10;

/// A routine of the library. Each works on A and leaves its result there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Routine {
    /// The nearest word at the scale `after` to the square root of A at the scale `before`.
    Root { before: i32, after: i32 },
    /// The whole part of the square root of a whole number.
    WholeRoot,
    /// The whole part of A divided by the operand, both being whole numbers.
    WholeQuotient,
    /// A times the operand at double length, rounded once. Their scales, and that of the result.
    Product([i32; 3]),
    /// A divided by the operand, rounded once. Their scales, and that of the result.
    Quotient([i32; 3]),
}

impl Routine {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Root { .. } | Self::WholeRoot => "square root",
            Self::WholeQuotient => "whole quotient",
            Self::Product(_) => "long product",
            Self::Quotient(_) => "long quotient",
        }
    }

    /// Computes, and goes back to the caller.
    pub(super) fn run(self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        let [back, parameter] = [Half::Left, Half::Right].map(|it| Order::within(core.unit.r, it));
        let back = back.target().ok_or_else(|| {
            Stop::Fault(format!("the {} was entered with no way back in R", self.name()))
        })?;
        let scaling = match self {
            Self::Root { before, after } => Scaling::new(before, before, after),
            Self::WholeRoot | Self::WholeQuotient => Scaling::WHOLE,
            Self::Product([a, s, after]) | Self::Quotient([a, s, after]) => {
                Scaling::new(a, s, after)
            }
        };
        let mut operands = vec![(A, ias::meant(core.unit.a, scaling.before))];
        let (a, s) = (operands[0].1.clone(), core.store.get(parameter.address()));
        let s = ias::meant(s, scaling.operand);
        let (operation, value) = match self {
            Self::Root { .. } => (Operation::Root(2), Function::Root.of(&a)?),
            Self::WholeRoot => (Operation::Root(2), Function::Root.of(&a)?.floor()),
            Self::Product(_) => (Operation::Multiply, a * &s),
            _ if s.is_zero() => return Err(Stop::Fault("division by zero".into())),
            Self::Quotient(_) => (Operation::Divide, a / &s),
            Self::WholeQuotient => (Operation::Divide, (a / &s).trunc()),
        };
        operands.extend(
            (operation != Operation::Root(2)).then_some((Place::Cell(parameter.address()), s)),
        );
        let overflow;
        (core.unit.a, overflow) = wrapped(&value, scaling.after);
        core.location = back;
        if overflow {
            core.console.note(back.word, scaling.overflow());
        }
        core.console.charge_host(DIVISIONS * Code::Divide.microseconds() * 1000);
        trace.computed(|| {
            let result = ias::meant(core.unit.a, scaling.after);
            scaling.mark(Computation::new(operation, operands, A, result)).with_overflow(overflow)
        });
        Ok(())
    }
}

/// The nearest word, and whether that has lost its high digits as a sum would.
fn wrapped(value: &Exact, scale: i32) -> (Word, bool) {
    ias::nearest(value, scale).map(|word| (word, false)).unwrap_or_else(|| {
        let size = Rounding::HalfUp.magnitude(value, 2, BITS - scale);
        let low = i128::from(size.iter_u64_digits().next().unwrap_or(0));
        (Word::from_signed(if value.is_negative() { -low } else { low }), true)
    })
}
