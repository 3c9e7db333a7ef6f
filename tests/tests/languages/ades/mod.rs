//! ADES.

mod equations;
mod saved;

tpk_tests::language_suite!("ades");
