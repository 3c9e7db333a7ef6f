//! Bauer and Samelson's machine and its words.

mod statements;
mod words;

tpk_tests::language_suite!("bauer-samelson");
