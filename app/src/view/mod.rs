//! What a user is shown, as plain data: text, and the [`Role`] of each piece of it.

pub mod cell;
pub mod diagnostic;
pub mod explanation;
pub mod export;
pub mod formula;
pub mod ideas;
mod line;
pub mod listing;
pub mod markdown;
pub mod run;
pub(crate) mod shares;
pub mod step;
pub mod summary;
pub mod sweep;
pub mod table;
pub mod text;
pub mod timeline;
pub mod versus;
pub mod word;

pub use line::{Line, Role, Span, hanging, paragraph, plain};
