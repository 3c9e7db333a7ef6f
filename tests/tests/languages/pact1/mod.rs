//! PACT I.

mod measured;
mod saved;
mod steps;

tpk_tests::language_suite!("pact1");
