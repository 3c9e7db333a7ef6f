//! The formula that a run really worked out, recovered from its trace.

use std::collections::HashMap;
use std::rc::Rc;

use num_traits::{One, Signed};
use tpk_emulators::{Exact, Operation, Place, Trace};
use tpk_languages::{Input, Program};

use crate::flow::Flow;
use crate::fraction::quotient;

/// A value, in terms of the inputs. One that was used twice is shared.
#[derive(Debug)]
pub enum Term {
    /// The input with this index.
    Input(usize),
    /// A number that came from no input.
    Number(Exact),
    /// An operation on earlier values.
    Made(Operation, Vec<Rc<Term>>),
}

impl Term {
    /// What the first number that a program prints was made of.
    pub fn printed(program: &Program, input: &Input, max_steps: u64) -> Option<Rc<Self>> {
        let mut trace = Trace::on();
        let mut machine = program.load_traced(input, &mut trace).ok()?;
        let (mut terms, mut printed) = (HashMap::new(), None);
        let mut flow = Flow::new(program, input.limits());
        let room = flow.run(&mut *machine, trace, (1, max_steps), &mut |seen| {
            let step = seen.computation;
            let operands = step.operands.iter().zip(seen.operands).map(|((_, number), value)| {
                let Some(value) = value else { return Rc::new(Self::Number(number.clone())) };
                let constant = || {
                    Rc::new(Self::Number(
                        program.constants()[value.id as usize].written.abs() * value.held.signum(),
                    ))
                };
                let term = terms.get(&value.id).map_or_else(constant, Rc::clone);
                // A word may have had its sign changed or its point moved, with no step of arithmetic.
                match quotient(number, &value.held).map(|ratio| ratio.reduced()) {
                    Some(ratio) if (-&ratio).is_one() => {
                        Rc::new(Self::Made(Operation::Negate, vec![term]))
                    }
                    Some(ratio) if !ratio.is_one() => Rc::new(Self::Made(
                        Operation::Multiply,
                        vec![term, Rc::new(Self::Number(ratio))],
                    )),
                    _ => term,
                }
            });
            let operands: Vec<Rc<Self>> = operands.collect();
            let term = match (step.operation, step.operands.first(), &operands[..]) {
                (Operation::Read, Some((Place::Input(index), _)), _) => {
                    Rc::new(Self::Input(*index))
                }
                (
                    Operation::Read | Operation::Print | Operation::Convert | Operation::Shift,
                    _,
                    [only],
                ) => Rc::clone(only),
                (operation, ..) => Rc::new(Self::Made(operation, operands)),
            };
            if step.operation == Operation::Print {
                printed.get_or_insert_with(|| Rc::clone(&term));
            }
            terms.insert(seen.value.id, term);
        });
        room.ok().and(printed)
    }
}
