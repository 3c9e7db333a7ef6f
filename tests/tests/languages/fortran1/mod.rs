//! FORTRAN I and the IBM 704.

mod arithmetic;
mod data;
mod layout;
mod measured;
mod numbers;
mod orders;
mod statements;

use tpk_languages::Input;

tpk_tests::language_suite!("fortran1");

const ID: &str = "fortran1";

/// The page of a program that reads nothing and must halt.
fn page(program: &str) -> String {
    tpk_tests::printed(ID, program, &Input::default())
}
