//! Brooker's Mark I Autocode.

mod arithmetic;
mod instructions;
mod measured;
mod saved;

use tpk_languages::Input;

tpk_tests::language_suite!("brooker");

const ID: &str = "brooker";

/// The page of a programme that reads nothing and must halt, with a blank between numbers.
fn page(program: &str) -> String {
    let page = tpk_tests::printed(ID, program, &Input::default());
    page.split_whitespace().collect::<Vec<_>>().join(" ")
}
