//! What a user is shown, as plain data: text, and the [`Role`] of each piece of it.

pub mod cell;
pub mod diagnostic;
pub mod explanation;
pub mod export;
mod line;
pub mod listing;
pub mod markdown;
pub mod run;
pub(crate) mod shares;
pub mod step;
pub mod sweep;
pub mod table;
pub mod text;
pub mod versus;
pub mod word;

pub use line::{Line, Role, Span, plain};
