//! The pieces of a translator that more than one language needs.

pub(crate) mod algebra;
pub(crate) mod algol;
pub(crate) mod assembler;
pub(crate) mod data;
pub(crate) mod effort;
pub(crate) mod figures;
pub(crate) mod formula;
pub(crate) mod ias;
pub(crate) mod ibm701;
pub(crate) mod ibm704;
pub(crate) mod it_family;
pub(crate) mod mistakes;
pub(crate) mod nesting;
pub(crate) mod one_address;
pub(crate) mod padding;
pub(crate) mod preview;
pub(crate) mod relation;
pub(crate) mod stack;
pub(crate) mod syntax;
pub(crate) mod text;
pub(crate) mod three_address;
pub(crate) mod transput;
