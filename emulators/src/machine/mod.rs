//! What every machine has: a description, a running state, a trace, a page and a medium.

pub(crate) mod ceiling;
pub(crate) mod elementary;
pub(crate) mod image;
pub(crate) mod medium;
pub(crate) mod model;
pub(crate) mod notation;
mod opcodes;
pub(crate) mod page;
pub(crate) mod picture;

pub(crate) mod running;
pub(crate) mod trace;
pub(crate) mod trap;
