//! The languages. Each turns a [`Source`] into a [`Program`], which loads a running machine.
//!
//! ```
//! use tpk_languages::{Input, Source, find};
//!
//! let bohm = find("bohm").ok_or("no such language")?;
//! let source = Source::new("? -> x\nx * x -> ?");
//! let program = bohm.translate(&source).map_err(|_| "refused")?;
//! let mut machine = program.load(&Input::values(vec![12.into()]))?;
//! machine.finish(100);
//! assert_eq!(machine.console().page.text(), "144\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod api;
mod backends;
mod families;
mod languages;
mod toolkit;

#[doc(hidden)]
pub use api::constant::Constant;
pub use api::diagnostic::{Diagnostic, Severity};
pub use api::input::{Input, InputError};
pub use api::language::{About, Bound, Domain, Example, Language, Level};
pub use api::limits::Limits;
#[doc(hidden)]
pub use api::method::Move;
pub use api::program::{Entry, Program, Role, Stage, Symbol};
#[doc(hidden)]
pub use api::reason::Reason;
pub use api::source::{Position, Source, Span};
#[doc(hidden)]
pub use api::typography::without_end_mark;
pub use languages::{LANGUAGES, find};
pub use toolkit::numbers::read_numbers;
#[doc(hidden)]
pub use toolkit::numbers::{ListError, Sheet, Wanted, starts_like_number};
#[doc(hidden)]
pub use toolkit::padding::tab_width;
pub use tpk_emulators::Ceiling;
