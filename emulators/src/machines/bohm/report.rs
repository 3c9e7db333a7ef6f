//! What an order did, for the trace.

use super::numbers::exact;
use super::{COUNTER, Code, WORLD, Word};
use crate::{Computation, Elementary, Operation, Place, Trace};

#[cold]
pub(super) fn report(
    trace: &mut Trace,
    code: Code,
    operands: [(usize, Word); 2],
    numbers_read: usize,
    to: usize,
    whole: u128,
) {
    let mut inputs = (numbers_read..).map(Place::Input);
    let operands = operands.map(|(cell, word)| {
        ((cell == WORLD).then(|| inputs.next()).flatten().unwrap_or(Place::Cell(cell)), word)
    });
    let to = match to {
        WORLD => Place::Page,
        COUNTER => Place::Register("π"),
        cell => Place::Cell(cell),
    };
    let (from, result) = (operands[1].0, Word::wrapping(whole));
    let operation = match code {
        Code::Copy if to == Place::Page => Operation::Print,
        Code::Copy if matches!(from, Place::Input(_)) => Operation::Read,
        Code::Copy => return trace.moved([from], to),
        Code::Add => Operation::Add,
        Code::Multiply => Operation::Multiply,
        Code::Quotient => Operation::Divide,
        Code::Remainder => Elementary::Modulo.operation(),
        _ => Operation::Other(code.sign()),
    };
    let used = operands.into_iter().skip(usize::from(code == Code::Copy));
    trace.computed(|| {
        Computation::new(
            operation,
            used.map(|(place, word)| (place, exact(word))),
            to,
            exact(result),
        )
        .with_overflow(whole != result.value().into())
    });
    if to == Place::Page && operation != Operation::Print {
        trace.computed(|| {
            Computation::new(Operation::Print, [(to, exact(result))], to, exact(result))
        });
    }
}
