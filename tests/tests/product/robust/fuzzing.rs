//! The quick seeded fuzzing of the machines. That of a language is in its own suite.

use tpk_emulators::MODELS;

#[test]
fn every_machine_survives_random_words() {
    for model in MODELS {
        tpk_tests::survives_mutation(&format!("machine:{}", model.id));
    }
}
