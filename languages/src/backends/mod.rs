//! Code generation, each folder for one machine or design of machine.

pub(crate) mod ias;
pub(crate) mod ibm701;
pub(crate) mod ibm704;
pub(crate) mod stack;
pub(crate) mod three_address;
