//! The flow diagrams of Goldstine and von Neumann.

mod boxes;
mod limits;

tpk_tests::language_suite!("flow-diagrams");
