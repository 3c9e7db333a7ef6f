//! The EDSAC, and tapes for its initial orders.

mod arithmetic;
mod limits;
mod tapes;

tpk_tests::language_suite!("edsac");
