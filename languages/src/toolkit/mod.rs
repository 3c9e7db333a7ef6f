//! What any translator may use. It knows no machine and no language.

pub(crate) mod assembler;
pub(crate) mod data;
pub(crate) mod effort;
pub(crate) mod figures;
pub(crate) mod formula;
pub(crate) mod io_trace;
pub(crate) mod mistakes;
pub(crate) mod monitor;
pub(crate) mod nesting;
pub(crate) mod numbers;
pub(crate) mod one_address;
pub(crate) mod padding;
pub(crate) mod reach;
pub(crate) mod relation;
pub(crate) mod size;
pub(crate) mod syntax;
pub(crate) mod text;
pub(crate) mod wording;
