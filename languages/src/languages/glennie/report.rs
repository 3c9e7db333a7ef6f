//! What a statement's orders did, in the numbers that the programmer meant. The machine itself tells
//! of whole numbers only.

use tpk_emulators::{Computation, Cut, Event, Exact, Operation, Place, power};

use super::scales::{Gloss, PLACES};

/// The event as `gloss` has it. `sum` is what the accumulator held before the order.
pub(super) fn meant(event: Event, gloss: Gloss, sum: i128) -> Event {
    let computation = match (event, gloss) {
        (Event::Computed(step), Gloss::Term { places, is_complemented: true }) => {
            scaled(uncomplemented(*step), &[places; 2], places)
        }
        (Event::Computed(step), Gloss::Term { places, .. } | Gloss::Lower(places)) => {
            scaled(*step, &[places; 2], places)
        }
        (Event::Computed(step), Gloss::Product([d, s])) => scaled(*step, &[d + s, d, s], d + s),
        (Event::Computed(step), Gloss::Rest) => {
            return Event::Moved { from: Vec::new(), to: step.to };
        }
        (Event::Moved { from, to: to @ Place::Cell(_) }, Gloss::Upper(places @ 1..)) => {
            let whole = |count: i128| Exact::from_integer(count.into());
            let operands = from.into_iter().map(|from| (from, whole(sum) * power(2, -places)));
            let unit = power(2, PLACES - places);
            let stored =
                Computation::new(Operation::Convert, operands, to, whole(sum >> PLACES) * &unit);
            stored.with_unit(unit).with_cut((places == PLACES).then_some(Cut::Down))
        }
        (event, _) => return event,
    };
    Event::Computed(Box::new(computation))
}

/// The subtraction that is done by adding to the complement of the sum.
fn uncomplemented(mut step: Computation) -> Computation {
    let complement = |value: &Exact| -value - power(2, 0);
    step.operands.iter_mut().take(1).for_each(|(_, sum)| *sum = complement(sum));
    (step.operation, step.result) = (Operation::Subtract, complement(&step.result));
    step
}

fn scaled(mut step: Computation, operands: &[i32], places: i32) -> Computation {
    if places == 0 {
        return step;
    }
    step.operands
        .iter_mut()
        .zip(operands)
        .for_each(|((_, value), places)| *value *= power(2, -places));
    step.result *= power(2, -places);
    step.with_unit(power(2, -places))
}
