//! Böhm's language and machine.

mod bootstrap;
mod formulas;

tpk_tests::language_suite!("bohm");
