//! Turing's skeleton tables.

use tpk_emulators::{Limit, Place, Stop, Trace};
use tpk_languages::Input;
use tpk_tests::{language, printed, run, translate};

fn output(table: &str, tape: &str) -> String {
    printed("turing", table, &Input::medium(tape))
}

fn example(name: &str) -> &'static str {
    language("turing").about().examples.iter().find(|one| one.name == name).unwrap().source
}

/// Every word of `length` of these symbols.
fn words(symbols: &str, length: usize) -> Vec<String> {
    (0..length).fold(vec![String::new()], |words, _| {
        words
            .iter()
            .flat_map(|word| symbols.chars().map(move |one| format!("{word}{one}")))
            .collect()
    })
}

tpk_tests::language_suite!("turing", no_tpk);

#[test]
fn a_search_in_the_surveys_notation_needs_nothing_added() {
    let table = "m-config.\tsymbol\tbehavior\tfinal m-config.
g(𝒴, 𝒩, x)  { ∅ L g₁(𝒴, 𝒩, x)
            { not ∅ L g(𝒴, 𝒩, x)
g₁(𝒴, 𝒩, x) { x R 𝒴
            { not x R g₁(𝒴, 𝒩, x)
            { None R g₂(𝒴, 𝒩, x)
g₂(𝒴, 𝒩, x) { x R 𝒴
            { not x R g1(𝒴, 𝒩, x)
            { None R 𝒩";
    for word in words("x0_", 5) {
        let squares = format!("{word}__");
        let end = squares.find("__").unwrap();
        let (name, square) = squares[..end].find('x').map_or(("𝒩", end + 3), |at| ("𝒴", at + 2));
        let (machine, stop) = run("turing", table, &Input::medium(format!("∅{word}[_]")));
        assert_eq!(stop, Stop::Halted(format!("in {name}")), "{word}");
        assert_eq!(machine.registers()[0].digits, square.to_string(), "{word}");
    }
}

#[test]
fn busy_beavers_make_their_known_scores() {
    let two = "a _ P1,R b\n 1 L b\nb _ P1,L a\n 1 R h\n%stop h";
    let four = "a _ P1,R b\n 1 L b\nb _ P1,L a\n 1 E,L c\n\
                c _ P1,R h\n 1 L d\nd _ P1,R d\n 1 E,R a\n%stop h";
    for (table, ones, moves) in [(two, 4, 6), (four, 13, 107)] {
        let (machine, _) = run("turing", table, &Input::default());
        assert_eq!(machine.console().page.text().matches('1').count(), ones);
        assert_eq!(machine.console().steps, moves + 1);
    }
}

#[test]
fn copy_copies_and_so_does_its_expanded_table() {
    let expanded = translate("turing", &format!("{}%data\nab", example("copy"))).stages()[0].text();
    for word in (1..5).flat_map(|length| words("ab", length)) {
        for table in [example("copy"), &expanded] {
            let tape = output(table, &word).lines().next().unwrap().replace(' ', "");
            assert_eq!(tape, format!("{word}[_]{word}"));
        }
    }
}

#[test]
fn an_endless_expansion_is_shown_in_part_and_run_to_a_limit() {
    let table = "b(C, D) Any b(b(C, D), b(C, D))";
    assert!(translate("turing", table).stages()[0].text().contains("The table goes on"));
    let (machine, stop) = run("turing", table, &Input::default());
    assert!(matches!(stop, Stop::Limit(Limit::Model(_))), "{stop}");
    assert!(machine.order().len() < 1000);
}

#[test]
fn a_machine_that_never_stops_can_be_given_so_many_moves() {
    let table = "b None P0, R, R c\nc None P1, R, R b";
    assert_eq!(output(&format!("{table}\n%moves 3"), ""), "0 _ 1 _ 0 _ [_]\nc\n");
    assert!(matches!(run("turing", table, &Input::default()).1, Stop::Limit(Limit::Model(_))));
}

#[test]
fn a_symbol_with_no_row_is_a_fault() {
    let (machine, stop) = run("turing", "b 0 R b", &Input::medium("001"));
    assert_eq!(stop, Stop::Fault("b has no row for the symbol 1".into()));
    assert_eq!(machine.console().page.text(), "0 0 [1]\nb\n");
}

#[test]
fn a_move_is_traced_and_drawn() {
    let mut machine = translate("turing", "b @ Px, R b").load(&Input::medium("ə1")).unwrap();
    let mut trace = Trace::on();
    machine.step(&mut trace);
    let square = machine.model().read_address("0").unwrap();
    assert_eq!(trace.take()[0].target(), Place::Cell(square));
    let picture = machine.picture(11).unwrap();
    assert_eq!(picture.lines[..4], ["┌─┬─┬─┬─┬─┐", "│ │ │x│1│ │", "└─┴─┴─┴─┴─┘", "       ▲"]);
    assert_eq!(picture.lit, [(1, 7..8)]);
}

#[test]
fn a_stop_cuts_a_long_name_short() {
    let table = format!("f(C) Any r C\n%start f({})", "q".repeat(5000));
    let (_, stop) = run("turing", &table, &Input::default());
    assert_eq!(stop, Stop::Halted(format!("in {}…", "q".repeat(100))));
}
