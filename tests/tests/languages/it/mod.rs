//! IT and the IBM 650.

mod arithmetic;
mod machine;
mod measured;
mod saved;
mod statements;

tpk_tests::language_suite!("it");
