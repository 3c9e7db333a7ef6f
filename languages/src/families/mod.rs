//! Front ends that several languages share.

pub(crate) mod algebra;
pub(crate) mod algol;
pub(crate) mod it;
