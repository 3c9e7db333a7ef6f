//! ALGOL 60.

mod checker;
mod input;
mod machine;
mod programs;
mod spellings;

use tpk_languages::Input;

const ID: &str = "algol60";

tpk_tests::language_suite!("algol60");

/// What a program prints, with one blank between its words.
fn output(text: &str) -> String {
    words(&tpk_tests::printed(ID, text, &Input::medium("")))
}

fn words(page: &str) -> String {
    page.split_whitespace().collect::<Vec<_>>().join(" ")
}
