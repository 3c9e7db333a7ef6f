//! Burks's Intermediate Program Language.

mod arithmetic;
mod instructions;

tpk_tests::language_suite!("burks");
