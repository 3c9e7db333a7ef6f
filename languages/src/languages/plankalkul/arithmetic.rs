//! The orders that work on numbers. Whole numbers are exact until they are assigned.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use tpk_emulators::zuse::WORD_BITS;
use tpk_emulators::zuse::floating::Number;
use tpk_emulators::{Computation, Cut, Exact, Limit, Operation, Place, Stop, Trace, power};

use super::code::Slot;
use super::store::Store;
use super::tree::Sign;
use super::types::{Type, WIDEST};

/// A trace shows an overflow as this power of two, the end of the range.
const RANGE: i32 = 64;

/// The operands of an order as they were before it, kept only while the trace is on.
struct Operands(Vec<(Place, Option<Exact>)>);

impl Store {
    /// For a sign with one operand, `b` is absent.
    pub(super) fn compute(
        &mut self,
        sign: Sign,
        (a, b): (&Slot, Option<&Slot>),
        to: &Slot,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let operands = self.operands([a].into_iter().chain(b), trace);
        let b = b.unwrap_or(a);
        if sign.rank() == Sign::RELATION {
            self.set_whole(to, &holds(sign, self.compare(a, b)?).into());
        } else if a.of == Type::Floating {
            self.set_floating(to, floating(sign, self.floating(a), self.floating(b)));
        } else if !self.set_whole(to, &whole(sign, self.whole(a), self.whole(b))?)
            && operation(sign).is_some()
        {
            let message = format!("a whole number has outgrown {} bits", width(to).min(WIDEST));
            return Err(Stop::Limit(Limit::Model(message)));
        }
        self.report(operation(sign), operands, to, false, trace);
        Ok(())
    }

    pub(super) fn assign(
        &mut self,
        from: &Slot,
        to: &Slot,
        wraps: bool,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let operands = self.operands([from], trace);
        let mut fits = true;
        match (&from.of, &to.of) {
            (Type::Floating, _) => {
                let (from, to) = (self.cell(from), self.cell(to));
                self.0[to] = self.0[from];
            }
            (_, Type::Floating) => self.set_floating(to, Number::convert(&self.whole(from).into())),
            _ => {
                let value = self.whole(from);
                fits = self.set_whole(to, &value);
                if !fits && !wraps {
                    return Err(Stop::Fault(format!(
                        "{value} does not fit {}, which is {}",
                        to.name, to.of
                    )));
                }
            }
        }
        let converts = !fits || (to.of == Type::Floating && from.of != to.of);
        self.report(converts.then_some(Operation::Convert), operands, to, !fits, trace);
        Ok(())
    }

    fn compare(&self, a: &Slot, b: &Slot) -> Result<Ordering, Stop> {
        let undefined = || Stop::Fault("an undefined number cannot be compared".into());
        match a.of {
            Type::Floating => self.floating(a).compare(self.floating(b)).ok_or_else(undefined),
            _ => Ok(self.whole(a).cmp(&self.whole(b))),
        }
    }

    fn operands<'a>(&self, slots: impl IntoIterator<Item = &'a Slot>, trace: &Trace) -> Operands {
        let operand = |slot| (self.place(slot), self.measure(slot).map(|(value, _)| value));
        Operands(slots.into_iter().filter(|_| trace.is_on()).map(operand).collect())
    }

    fn report(
        &self,
        operation: Option<Operation>,
        Operands(operands): Operands,
        to: &Slot,
        overflow: bool,
        trace: &mut Trace,
    ) {
        let (Some((first, _)), Some((last, _))) = (operands.first(), operands.last()) else {
            return;
        };
        let (first, last, place) = (*first, *last, self.place(to));
        let known: Option<Vec<_>> =
            operands.into_iter().map(|(at, value)| Some((at, value?))).collect();
        let result = self.measure(to).map(|measure| (measure, overflow)).or_else(|| {
            let Number::Infinite { negative } = self.floating(to) else { return None };
            let end = power(2, RANGE);
            Some(((if negative { -&end } else { end.clone() }, end), true))
        });
        if let (Some(operation), Some(known), Some(((result, unit), overflow))) =
            (operation, known, result)
        {
            let computation = Computation::new(operation, known, place, result);
            let cut = (to.of != Type::Floating).then_some(Cut::Down);
            trace.computed(|| computation.with_unit(unit).with_cut(cut).with_overflow(overflow));
        } else if !self.address(to).is_multiple_of(WORD_BITS) {
            trace.moved([first, place], place);
        } else if first == last {
            trace.moved([first], place);
        } else {
            trace.moved([first, last], place);
        }
        self.cells(to).skip(1).for_each(|cell| trace.moved([place], Place::Cell(cell)));
    }
}

fn width(slot: &Slot) -> usize {
    slot.of.width().unwrap_or(0)
}

fn operation(sign: Sign) -> Option<Operation> {
    Some(match sign {
        Sign::Plus => Operation::Add,
        Sign::Minus => Operation::Subtract,
        Sign::Times => Operation::Multiply,
        Sign::Over => Operation::Divide,
        Sign::Negative => Operation::Negate,
        Sign::Root => Operation::Root(2),
        Sign::Magnitude => Operation::Absolute,
        _ => return None,
    })
}

fn holds(relation: Sign, ordering: Ordering) -> bool {
    match relation {
        Sign::Less => ordering.is_lt(),
        Sign::AtMost => ordering.is_le(),
        Sign::Greater => ordering.is_gt(),
        Sign::AtLeast => ordering.is_ge(),
        Sign::Unequal => ordering.is_ne(),
        _ => ordering.is_eq(),
    }
}

fn floating(sign: Sign, a: Number, b: Number) -> Number {
    match sign {
        Sign::Plus => a + b,
        Sign::Minus => a + -b,
        Sign::Times => a * b,
        Sign::Over => a / b,
        Sign::Negative => -a,
        Sign::Root => a.root(),
        _ => a.abs(),
    }
}

fn whole(sign: Sign, a: BigInt, b: BigInt) -> Result<BigInt, Stop> {
    Ok(match sign {
        Sign::Over if b.is_zero() => return Err(Stop::Fault("division by zero".into())),
        Sign::Root if a.is_negative() => {
            return Err(Stop::Fault("the square root of a negative whole number".into()));
        }
        Sign::Plus => a + b,
        Sign::Minus => a - b,
        Sign::Times => a * b,
        Sign::Over => a.div_floor(&b),
        Sign::Negative => -a,
        Sign::Root => a.sqrt(),
        Sign::And => a & b,
        Sign::Or => a | b,
        Sign::Differs => a ^ b,
        Sign::Agrees => !(a ^ b),
        Sign::Not => !a,
        _ => a.abs(),
    })
}
