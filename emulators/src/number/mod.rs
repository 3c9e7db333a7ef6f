//! Exact values, decimals, words and floating formats.

pub(crate) mod decimal;
pub(crate) mod exact;
pub(crate) mod float;
pub(crate) mod form;
pub(crate) mod function;
pub(crate) mod word;
