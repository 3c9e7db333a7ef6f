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

// The insides of the machines are open for the languages, and are no part of the interface.
#[doc(hidden)]
pub mod besm;
#[doc(hidden)]
pub mod bohm;
#[doc(hidden)]
pub mod cellar;
#[doc(hidden)]
pub mod datatron205;
#[doc(hidden)]
pub mod edsac;
#[doc(hidden)]
pub mod ferranti;
#[doc(hidden)]
pub mod ias;
#[doc(hidden)]
pub mod ibm650;
#[doc(hidden)]
pub mod ibm701;
#[doc(hidden)]
pub mod ibm704;
#[doc(hidden)]
pub mod rutishauser;
#[doc(hidden)]
pub mod stack;
#[doc(hidden)]
pub mod strela;
#[doc(hidden)]
pub mod three_address;
#[doc(hidden)]
pub mod turing;
#[doc(hidden)]
pub mod univac1;
#[doc(hidden)]
pub mod whirlwind;
#[doc(hidden)]
pub mod zuse;

// So are the limits that the command sets.
#[doc(hidden)]
pub mod ceiling;

mod decimal;
mod exact;
mod float;
mod function;
mod image;
mod machine;
mod medium;
mod model;
mod notation;
mod number;
mod page;
mod picture;
mod quotation;
mod trace;
mod word;

pub use decimal::{Decimal, DecimalError};
pub use exact::{Exact, Rounding, power};
pub use float::{Float, FloatError, FloatFormat};
#[doc(hidden)]
pub use function::Function;
pub use image::ImageError;
pub use machine::{Console, Limit, Machine, Register, Stop};
pub use medium::{Frame, Medium};
pub use model::{Model, Printer, Timing};
pub use number::{Field, NumberForm};
pub use page::{Item, Page, Value};
pub use picture::Picture;
#[doc(hidden)]
pub use quotation::{abridged, quoted};
pub use trace::{Computation, Event, Operation, Place, Trace};
pub use word::{Binary, Digits, RawWord, SignMagnitude};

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
