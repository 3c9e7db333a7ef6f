//! What the FORTRANs share: a back end, [`compile`], that writes 704 orders, and the [`library`]
//! that those orders call. Neither knows the rules of any one language.

pub(crate) mod compile;
pub(crate) mod library;
mod size;

pub(crate) use size::check_size;
