//! Code for the Strela and the BESM, whose orders have three addresses.
//!
//! A [`Plan`] turns one formula into orders, and an [`Emitter`] lays orders out in the store with
//! their constants, so that a program can modify and restore its own addresses.

mod emitter;
mod plan;

pub(crate) use emitter::{Address, Emitter};
pub(crate) use plan::{Operand, Plan};
use tpk_emulators::Decimal;
use tpk_emulators::three_address::{Datum, Design};
use tpk_emulators::words::FloatError;

use crate::InputError;

/// Why a number does not fit the machine. It completes "1e99 …".
pub(crate) fn misfit(design: &Design, error: FloatError) -> String {
    format!("is {error} for the {}, whose numbers run {}", design.model.name, design.range())
}

/// The run's values, converted for the machine.
pub(crate) fn data(design: &Design, values: &[Decimal]) -> Result<Vec<Datum>, InputError> {
    let datum = |(index, value)| {
        let converted = design.datum(Some(index), value);
        converted.map_err(|error| InputError::unfit(index, value, &misfit(design, error)))
    };
    values.iter().enumerate().map(datum).collect()
}
