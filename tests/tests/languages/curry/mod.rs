//! Curry's composition, and the IAS machine.

mod composition;
mod formulas;
mod limits;
mod machine;

tpk_tests::language_suite!("curry");
