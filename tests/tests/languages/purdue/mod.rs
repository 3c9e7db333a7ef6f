//! The Purdue compiler and the Datatron 205's arithmetic.

mod arithmetic;
mod saved;
mod statements;

tpk_tests::language_suite!("purdue");
