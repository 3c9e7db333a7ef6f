//! Instructions on indices, which stay in the electronic store.

use tpk_emulators::{Computation, Exact, Operation, Place, Stop, Trace};

use super::{Fetched, Interpreter, time};
use crate::api::diagnostic::quoted;
use crate::languages::brooker::arithmetic::{SHORT_INDEX_BITS, divide_indices};
use crate::languages::brooker::compile::index_address;
use crate::languages::brooker::conversion::{self, INDEX_BITS, fits};
use crate::languages::brooker::tree::{Expression, Index, Operator, Whole};

const DIVISION_MILLISECONDS: u64 = 2 * time::READ_TRACK + 90;

pub(super) fn exact(index: i64) -> Exact {
    Exact::from_integer(index.into())
}

impl Interpreter {
    pub(super) fn index(&self, index: Index) -> i64 {
        self.indices[index.0 - 1]
    }

    pub(super) fn whole(&self, operand: Whole) -> Fetched<i64> {
        match operand {
            Whole::Constant(value) => Fetched { place: self.here(), value },
            Whole::Index(index) => {
                Fetched { place: Place::Cell(index_address(index)), value: self.index(index) }
            }
        }
    }

    pub(super) fn set_index(
        &mut self,
        target: Index,
        expression: Expression<Whole>,
        prints: bool,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let to = Place::Cell(index_address(target));
        let value = match expression {
            Expression::Copy(x) => {
                let x = self.whole(x);
                trace.moved([x.place], to);
                x.value
            }
            Expression::Input => {
                let (place, number) = self.next_number()?;
                let value = conversion::index(&number).ok_or_else(|| {
                    let number = quoted(&number.to_string());
                    Stop::Fault(format!("`I` reads {number}, which an index cannot hold"))
                })?;
                let operands = || [(place, number.exact())];
                trace.computed(|| Computation::new(Operation::Read, operands(), to, exact(value)));
                value
            }
            Expression::Binary(x, operator, y) => {
                let (x, y) = (self.whole(x), self.whole(y));
                let value = operate(x.value, operator, y.value)?;
                if operator == Operator::Divide {
                    self.charge(DIVISION_MILLISECONDS);
                }
                let operands = || [x, y].map(|operand| (operand.place, exact(operand.value)));
                trace.computed(|| Computation::new(operator.into(), operands(), to, exact(value)));
                value
            }
        };
        self.indices[target.0 - 1] = value;
        if prints {
            self.print(&conversion::write_index(value), to, || Some(exact(value)), trace)?;
        }
        Ok(())
    }
}

fn operate(x: i64, operator: Operator, y: i64) -> Result<i64, Stop> {
    let fault = |text: &str| Err(Stop::Fault(text.into()));
    let (wide_x, wide_y) = (i128::from(x), i128::from(y));
    let result = match operator {
        Operator::Add => wide_x + wide_y,
        Operator::Subtract => wide_x - wide_y,
        Operator::Multiply => wide_x * wide_y,
        Operator::Divide if y == 0 => return fault("an index is divided by zero"),
        Operator::Divide if !fits(wide_x, SHORT_INDEX_BITS) || !fits(wide_y, SHORT_INDEX_BITS) => {
            return fault("only indices from -262144 to 262143 can be divided");
        }
        Operator::Divide => divide_indices(x, y).into(),
    };
    if fits(result, INDEX_BITS) { Ok(result as i64) } else { fault("an index has passed 2^38") }
}
