//! What the ALGOLs share: one tree, one checker and one code generator.

pub(crate) mod check;
mod compile;
mod dialect;
mod front;
mod lexer;
mod parse;
pub(crate) mod standard;
pub(crate) mod token;
pub(crate) mod tree;

pub(crate) use compile::compile;
pub(crate) use dialect::Dialect;
pub(crate) use front::analyse;
pub(crate) use lexer::scan;
