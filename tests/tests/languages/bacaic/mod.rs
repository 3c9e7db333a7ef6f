//! BACAIC.

mod expressions;
mod saved;

tpk_tests::language_suite!("bacaic");
