//! What a caller of any language sees: the source, the program, the input and their errors.

pub(crate) mod constant;
pub(crate) mod diagnostic;
pub(crate) mod input;
pub(crate) mod language;
pub(crate) mod limits;
pub(crate) mod method;
pub(crate) mod numerals;
pub(crate) mod program;
pub(crate) mod reason;
pub(crate) mod source;
pub(crate) mod typography;
