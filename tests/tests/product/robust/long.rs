//! A long program runs, and one that is too long for its machine is told so.

use tpk_emulators::Stop;
use tpk_languages::{LANGUAGES, Source};
use tpk_tests::{language, long, translate, values};

/// Languages in which so long a program cannot be written, and the rule that it breaks.
const OUT_OF_NAMES: [(&str, &str); 5] = [
    ("glennie", "cannot be the name of a routine"),
    ("laning-zierler", "at most 100 equations"),
    ("pp2", "above 999"),
    ("bacaic", "from 1 to 999"),
    ("ades", "more than two digits"),
];

#[test]
fn every_language_has_a_long_program() {
    let ids: Vec<&str> = LANGUAGES.iter().map(|language| language.about().id).collect();
    assert_eq!(long::all().map(|long| long.id).collect::<Vec<_>>(), ids);
}

#[test]
fn a_long_program_runs_to_a_halt() {
    for long in long::all() {
        let program = translate(long.id, &long.program(long.statements));
        assert_eq!(program.warnings(), [], "{}", long.id);
        let mut machine = program.load(&values(long.input)).expect(long.id);
        let stop = machine.finish(language(long.id).about().step_limit);
        assert!(matches!(stop, Stop::Halted(_)), "{}: {stop}", long.id);
        assert!(machine.console().steps as usize > long.statements / 2, "{} ended early", long.id);
    }
}

#[test]
fn ten_times_a_long_program_is_too_big() {
    for long in long::all().filter(|long| long.is_bounded) {
        let source = Source::new(&long.program(10 * long.statements));
        let Err(refusal) = language(long.id).translate(&source) else {
            panic!("{} accepted it", long.id)
        };
        let rule = OUT_OF_NAMES.iter().find(|(id, _)| *id == long.id);
        let message = &refusal[0].message;
        let is_told = message.contains("too big") || rule.is_some_and(|r| message.contains(r.1));
        assert!(is_told, "{}: {message}", long.id);
    }
}

#[test]
fn a_check_of_meanings_stops_after_a_thousand_mistakes() {
    let text = format!("begin integer n, m; m := n; {} n := 1 end", "n; ".repeat(3000));
    for id in ["algol60", "dijkstra"] {
        let refusal = language(id).translate(&Source::new(&text)).err().expect(id);
        assert_eq!(refusal.len(), 1000, "{id}");
    }
}
