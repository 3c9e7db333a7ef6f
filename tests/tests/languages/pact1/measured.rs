//! Programs whose output was measured on the rebuilt compiler.

use tpk_languages::Input;
use tpk_tests::{numbers, printed, read};

#[test]
fn each_number_is_the_same_to_the_last_place_printed() {
    for name in ["normal", "overflow", "table"] {
        let [program, output] =
            ["pact", "out"].map(|end| read(&format!("cases/pact1/{name}.{end}")));
        let (ours, theirs) =
            (numbers(&printed("pact1", &program, &Input::default())), numbers(&output));
        assert_eq!(ours.len(), theirs.len(), "{name}");
        for (ours, theirs) in ours.iter().zip(theirs) {
            let rounding = tpk_emulators::Rounding::HalfUp;
            let theirs =
                tpk_emulators::Decimal::with_places(&theirs.exact(), -ours.exponent(), rounding);
            assert_eq!(*ours, theirs, "{name}");
        }
    }
}
