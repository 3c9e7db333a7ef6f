//! What Kompiler 2, PACT I and BACAIC share: the 701's object program and its library.

pub(crate) mod decimal;
pub(crate) mod functions;
pub(crate) mod library;
pub(crate) mod object;
pub(crate) mod scaled;
