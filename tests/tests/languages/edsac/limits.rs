//! Long programs, and data as people give them.

use tpk_languages::Input;
use tpk_tests::{printed, translate, values};

/// Prints its first row of data.
const ECHO: &str = "T 64 K G K I F A F L 1024 F T F O F O F Z F E Z P F";

#[test]
fn a_heading_is_passed_over_where_it_cannot_be_tape() {
    let page = |input| printed("edsac", ECHO, &input);
    assert_eq!(page(Input::medium("Größe\n7\n")), page(values("7")));
    assert_ne!(page(Input::medium("SIZE\n7\n")), page(values("7")));
}

#[test]
fn an_enormous_numeral_is_not_punched_as_letters() {
    let error = translate("edsac", ECHO).load(&Input::medium("1e999999999")).err().unwrap();
    assert_eq!(error.ceiling(), Some(tpk_languages::Ceiling::Exponent), "{error}");
}
