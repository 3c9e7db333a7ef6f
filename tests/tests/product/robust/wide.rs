//! Layout wider than 65,535 columns, which is the most that `format!` pads.

use tpk_languages::Input;
use tpk_tests::{language, translate};

const WIDE: usize = 70_000;

#[test]
fn a_flow_diagram_is_drawn_round_any_blanks() {
    let orders = |blanks| {
        let formula = format!("(a{}+ 10)₀", " ".repeat(blanks));
        let text = format!("storage A.j = 2^-10 a_j, j = 0..10\nI: {formula} to C.2\n");
        let program = translate("flow-diagrams", &text);
        assert!(program.medium().to_string().contains("10)₀ to C.2"));
        program.listing().iter().map(|entry| entry.word.clone()).collect::<Vec<_>>()
    };
    assert_eq!(orders(WIDE), orders(1));
}

#[test]
fn a_field_of_flow_matic_is_pictured_under_any_name() {
    let example = &language("flow-matic").about().examples[0];
    let name = "A".repeat(WIDE);
    let text = example.source.replace("ARTICLE (C)", &format!("{name} (C)"));
    let machine = translate("flow-matic", &text).load(&Input::medium(example.input)).unwrap();
    assert!(machine.picture(80).unwrap().lines.iter().any(|line| line.contains(&name)));
}
