//! The TPK algorithm: its exact values, and each language's answers judged against them.
//!
//! TPK reads a₀ … a₁₀ and prints, for i = 10 down to 0, i and f(aᵢ) = √|aᵢ| + 5aᵢ³, or TOO LARGE
//! if that is above 400.
//!
//! ```
//! use tpk::{Answer, Inputs, Tpk};
//!
//! // f(4.2) is 372.48939015…, and two machines keep different parts of that.
//! for (id, digits) in [("laning-zierler", "372.48936"), ("fortran1", "372.489378")] {
//!     let language = tpk::languages::find(id).ok_or("no such language")?;
//!     let outcome = Tpk::new(language)?.judge(&Inputs::default());
//!     assert_eq!(outcome.rows[7].answer, Some(Answer::Number(digits.parse()?)));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Tpk`] runs one language, [`Explanation`] follows a result through its run, and [`Sweep`]
//! measures errors over a range. [`languages`] translates any program, and [`emulators`] has the
//! machines.

mod accuracy;
mod blame;
mod compare;
mod elementary;
mod explain;
mod flow;
mod fraction;
mod inputs;
mod ledger;
mod operation;
mod path;
mod reference;
mod row;
mod sweep;
mod term;
mod value;

pub use accuracy::Accuracy;
pub use compare::{Outcome, Tpk, TpkError};
pub use explain::{Explanation, Share, Site, Step};
pub use inputs::{CountError, InputSet, Inputs, SETS};
#[doc(hidden)]
pub use operation::Mishap;
pub use reference::Reference;
pub use row::{Answer, Cause, Row, Verdict};
pub use sweep::{Errors, Range, Sweep, true_threshold};
#[doc(hidden)]
pub use term::Term;
pub use tpk_emulators as emulators;
pub use tpk_languages as languages;
