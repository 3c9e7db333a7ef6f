//! ПП-2, and the processor that the Strela shares with the BESM.

mod machines;
mod operators;
mod saved;

tpk_tests::language_suite!("pp2");
