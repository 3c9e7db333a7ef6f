//! Kompiler 2 and the IBM 701.

mod cards;
mod machine;
mod saved;

tpk_tests::language_suite!("kompiler2");
