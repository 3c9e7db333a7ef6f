//! Rutishauser's two compilers and his machine.

mod compiler;
mod limits;
mod machine;

tpk_tests::language_suite!("rutishauser");
