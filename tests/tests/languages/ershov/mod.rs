//! Ershov's programming program for the BESM.

mod coding;
mod loops;
mod operators;
mod saved;

use tpk_tests::{printed, values};

tpk_tests::language_suite!("ershov");

/// What a program that must halt prints, with no idle zeros.
fn output(program: &str, input: &str) -> String {
    let page = printed("ershov", program, &values(input));
    let numbers = tpk_tests::numbers(&page).into_iter().map(|it| it.trimmed().to_string());
    numbers.collect::<Vec<_>>().join(" ")
}
