//! FORTRAN 0.

mod formulas;

tpk_tests::language_suite!("fortran0");

const ID: &str = "fortran0";
