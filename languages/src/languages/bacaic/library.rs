//! The routines that the object program calls, and the supervision of its cases.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::Signed;
use tpk_emulators::ibm701::{FLOAT_FORMAT, MQ, pack, unpack};
use tpk_emulators::words::Float;
use tpk_emulators::{Computation, Decimal, Exact, Place, Stop, power};

use super::data::Case;
use super::tree::{Name, Operator};
use crate::backends::ibm701::library::{self, Call};

const PRINTED_DIGITS: u32 = 8;
const VALUES_TO_A_LINE: i32 = 5;
const VALUES_TO_A_CARD: usize = 4;

/// Check-out trusts the machine's result to this many digits.
const TRUSTED_DIGITS: i32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Routine {
    ReadCase,
    EndCase,
    /// Parameters: how many values, and the word of each.
    Tabulate,
    /// Works on MQ. The parameter is the word of the second operand, if there is one.
    Floating(Operator),
}

impl library::Routine for Routine {
    fn name(self) -> &'static str {
        match self {
            Self::ReadCase => "read a case",
            Self::EndCase => "end the case",
            Self::Tabulate => "TAB",
            Self::Floating(operator) => operator.name(),
        }
    }
}

#[derive(Clone)]
pub(super) struct Library {
    /// The first cell of everything that the program names.
    cells: Arc<BTreeMap<Name, usize>>,
    cases: Arc<[Case]>,
    /// How many cases have been begun.
    begun: usize,
    /// Whether the present case has values that were calculated by hand.
    is_checking: bool,
    /// Whether every expression's value is to be printed after each case.
    prints_all: bool,
}

impl library::Library for Library {
    type Routine = Routine;

    fn run(&mut self, routine: Routine, call: &mut Call<'_>) -> Result<(), Stop> {
        match routine {
            Routine::ReadCase => self.read_case(call),
            Routine::EndCase => self.end_case(call),
            Routine::Tabulate => self.tabulate(call),
            Routine::Floating(operator) => floating(operator, call),
        }
    }
}

impl Library {
    pub(super) fn new(
        cells: Arc<BTreeMap<Name, usize>>,
        cases: Vec<Case>,
        prints_all: bool,
    ) -> Self {
        Self { cells, cases: cases.into(), begun: 0, is_checking: false, prints_all }
    }

    fn read_case(&mut self, call: &mut Call<'_>) -> Result<(), Stop> {
        let case =
            self.cases.get(self.begun).ok_or_else(|| Stop::Halted("no more cases".into()))?;
        (self.begun, self.is_checking) = (self.begun + 1, false);
        call.charge_cards(case.len().div_ceil(VALUES_TO_A_CARD));
        for (name, datum) in case {
            if let Name::Expression(_) = name {
                self.is_checking = true;
            } else if let Some(&cell) = self.cells.get(name) {
                let float = unpack(datum.word);
                call.core.store.set_word(cell, datum.word);
                call.trace.computed(|| {
                    datum
                        .conversion(cell, FLOAT_FORMAT.value(float))
                        .with_unit(FLOAT_FORMAT.unit(float))
                });
            }
        }
        Ok(())
    }

    fn end_case(&self, call: &mut Call<'_>) -> Result<(), Stop> {
        if self.prints_all {
            for (name, &cell) in self.cells.range(Name::Expression(0)..) {
                self.begin_report(*name, cell, call)?;
                call.end_line()?;
            }
        }
        let case = self.begun.checked_sub(1).and_then(|last| self.cases.get(last));
        for (name, datum) in case.into_iter().flatten() {
            let (Name::Expression(_), Some(&cell)) = (name, self.cells.get(name)) else { continue };
            if is_discrepant(&value_at(cell, call), &datum.given) {
                self.begin_report(*name, cell, call)?;
                call.core.console.page.print("  BY HAND")?;
                call.print_item(&datum.given.to_string())?;
                call.end_line()?;
            }
        }
        Ok(())
    }

    fn begin_report(&self, name: Name, cell: usize, call: &mut Call<'_>) -> Result<(), Stop> {
        let name = name.to_string().to_uppercase();
        call.core.console.page.print(&format!("CASE {:<3} {name:<14}", self.begun))?;
        print(cell, call)
    }

    /// A case that is being checked prints nothing but its discrepancies.
    fn tabulate(&self, call: &mut Call<'_>) -> Result<(), Stop> {
        let count = call.number();
        for column in 1..=count {
            let cell = call.cell();
            if !self.is_checking {
                print(cell, call)?;
                if column == count || column % VALUES_TO_A_LINE == 0 {
                    call.end_line()?;
                }
            }
        }
        Ok(())
    }
}

/// Whether `computed` would not round to the digits that were found by hand.
fn is_discrepant(computed: &Exact, by_hand: &Decimal) -> bool {
    let half_unit = power(10, by_hand.exponent()) / power(2, 1);
    (computed - by_hand.exact()).abs() > half_unit + computed.abs() * power(10, -TRUSTED_DIGITS)
}

fn value_at(cell: usize, call: &Call<'_>) -> Exact {
    FLOAT_FORMAT.value(unpack(call.core.store.word(cell)))
}

fn print(cell: usize, call: &mut Call<'_>) -> Result<(), Stop> {
    let value = value_at(cell, call);
    call.print_number(cell, &Decimal::significant(&value, PRINTED_DIGITS), value)
}

fn floating(operator: Operator, call: &mut Call<'_>) -> Result<(), Stop> {
    let first = (MQ, unpack(call.core.unit.mq));
    let second = operator.is_binary().then(|| call.cell());
    let second = second.map(|cell| (Place::Cell(cell), unpack(call.core.store.word(cell))));
    call.charge(operator.microseconds());
    let result = operator.apply(first.1, second.map_or(Float::ZERO, |(_, float)| float))?;
    call.core.unit.mq = pack(result);
    call.trace.computed(|| {
        let operands = [first].into_iter().chain(second);
        let operands = operands.map(|(place, float)| (place, FLOAT_FORMAT.value(float)));
        Computation::new(operator.operation(), operands, MQ, FLOAT_FORMAT.value(result))
            .with_unit(FLOAT_FORMAT.unit(result))
    });
    Ok(())
}
