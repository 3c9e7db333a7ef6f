//! Words, arithmetic, character codes and machines. This crate knows no language.
//!
//! A [`Model`] describes a kind of computer and a [`Machine`] is one that is running.
//!
//! ```
//! use tpk_emulators::{Stop, find};
//!
//! // Copy cell 200 to cell 001, which prints it. The zero word that follows stops.
//! let image = "100 00000502000001\n200 42\nstart 100";
//! let mut machine = find("bohm").ok_or("no such machine")?.load_image(image)?;
//! assert!(matches!(machine.finish(10), Stop::Halted(_)));
//! assert_eq!(machine.console().page.text(), "42\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bug;
mod deprecated;
mod machine;
#[doc(hidden)]
mod machines;
mod number;
mod wording;

#[doc(hidden)]
pub use bug::{OrBug, bug};
#[allow(deprecated)]
pub use deprecated::{Binary, Digits, Float, FloatFormat, SignMagnitude};
pub use machine::ceiling::Ceiling;
#[doc(hidden)]
pub use machine::ceiling::{ListSign, MediumSign, Remedy};
#[doc(hidden)]
pub use machine::elementary::Elementary;
pub use machine::image::ImageError;
pub use machine::medium::{Frame, Medium};
pub use machine::model::{Model, Printer, Timing};
pub use machine::page::{Item, Page, Value};
pub use machine::picture::Picture;
pub use machine::running::{Console, Limit, Machine, Register, Stop};
#[doc(hidden)]
pub use machine::trace::Cut;
pub use machine::trace::{Computation, Event, Operation, Place, Trace};
#[doc(hidden)]
pub use machine::trap::Trap;
// The insides of the machines are open for the languages, and are no part of the interface.
#[doc(hidden)]
pub use machines::{
    besm, bohm, cellar, datatron205, edsac, ferranti, ias, ibm650, ibm701, ibm704, rutishauser,
    stack, strela, three_address, turing, univac1, whirlwind, zuse,
};
#[doc(hidden)]
pub use number::decimal::NumeralBounds;
pub use number::decimal::{Decimal, DecimalError};
pub use number::exact::{Exact, Rounding, power};
pub use number::float::FloatError;
pub use number::form::{Field, NumberForm};
#[doc(hidden)]
pub use number::function::Function;
pub use number::word::RawWord;
#[doc(hidden)]
pub use wording::{abridged, counted, quoted};

/// The words and floating formats of which the machines are made.
#[doc(hidden)]
pub mod words {
    pub use crate::number::float::{Float, FloatError, FloatFormat};
    pub use crate::number::word::{Binary, Digits, SignMagnitude};
}

/// Every machine that is modelled.
pub static MODELS: &[&Model] = &[
    &turing::MODEL,
    &zuse::MODEL,
    &ias::MODEL,
    &edsac::MODEL,
    &univac1::MODEL,
    &rutishauser::MODEL,
    &bohm::MODEL,
    &ferranti::MODEL,
    &whirlwind::MODEL,
    &ibm701::MODEL,
    &strela::MODEL,
    &besm::MODEL,
    &ibm650::MODEL,
    &datatron205::MODEL,
    &ibm704::MODEL,
    &cellar::MODEL,
    &stack::MODEL,
];

/// The machine with this id.
pub fn find(id: &str) -> Option<&'static Model> {
    MODELS.iter().copied().find(|model| model.id == id)
}
