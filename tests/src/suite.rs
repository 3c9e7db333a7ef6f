//! The snapshots and checks that every language has.

use std::collections::HashSet;

use tpk_emulators::{Event, Machine, Operation, Place, RawWord, Stop, Trace};
use tpk_languages::{Input, Program, Source};

use crate::{language, numbers, path, refusal, run, translate};

/// Declares the tests that every language takes. Their snapshots lie beside the calling file, and
/// the programs that must be refused lie in `tests/refused/ID/`. A language with no TPK adds
/// `no_tpk` after its id.
#[macro_export]
macro_rules! language_suite {
    ($id:literal) => {
        $crate::language_suite!($id, no_tpk);

        #[test]
        fn tpk_source_and_output() {
            insta::assert_snapshot!($crate::tpk_runs($id));
        }

        #[test]
        fn tpk_object_code() {
            insta::assert_snapshot!($crate::object_code($id));
        }

        #[test]
        fn tracing_is_faithful() {
            $crate::tracing_is_faithful($id);
        }
    };
    ($id:literal, no_tpk) => {
        #[test]
        fn examples() {
            for (name, run) in $crate::example_runs($id) {
                insta::assert_snapshot!(format!("example_{name}"), run);
            }
        }

        #[test]
        fn an_example_reports_its_writes() {
            $crate::example_is_traced($id);
        }

        #[test]
        fn refused_programs() {
            for (name, messages) in $crate::refused_programs($id) {
                insta::assert_snapshot!(format!("refused_{name}"), messages);
            }
        }

        #[test]
        fn mutated_programs_never_panic() {
            $crate::survives_mutation($id);
        }
    };
}

const SETS: [&str; 2] =
    ["1.5 5 -3.7 4.2 2.3 4.4 2.1 -2.1 0 0.001 -0.002", "-5 -4 -3 -2 -1 0 1 2 3 4 5"];

pub(crate) fn tpk_source(id: &str) -> &'static str {
    language(id).about().tpk.expect("a TPK program")
}

/// A list of numbers, cut down to those that `program` can read.
pub(crate) fn admitted(program: &Program, list: &str) -> Input {
    let admit = |value| program.reads().map(|domain| domain.admit(value));
    Input::values(numbers(list).iter().filter_map(admit).collect())
}

/// The shipped TPK, and what it prints for two sets of numbers.
pub fn tpk_runs(id: &str) -> String {
    let (text, program) = (tpk_source(id), translate(id, tpk_source(id)));
    assert_eq!(program.warnings(), []);
    let runs =
        SETS.map(|set| format!("--- {set}\n{}", transcript(id, text, &admitted(&program, set))));
    format!("{text}{}", runs.concat())
}

/// The listing of the shipped TPK with the source line of each word, and its medium.
pub fn object_code(id: &str) -> String {
    let (source, program) = (Source::new(tpk_source(id)), translate(id, tpk_source(id)));
    let model = language(id).about().machine;
    let listing = program.listing().iter().map(|entry| {
        let line = entry.span.map(|span| source.position(span.start).line.to_string());
        let (line, address) = (line.unwrap_or_default(), model.write_address(entry.address));
        format!(
            "{line:>3}  {address}  {}  {:<5}  {}\n",
            entry.word,
            format!("{:?}", entry.role),
            entry.text
        )
    });
    let medium = program.medium().to_string();
    let start: Vec<&str> = medium.lines().take(30).collect();
    format!("{}--- the start of the medium\n{}", listing.collect::<String>(), start.join("\n"))
}

/// Each example's name, with its source, input and output.
pub fn example_runs(id: &str) -> Vec<(&'static str, String)> {
    let examples = language(id).about().examples;
    assert!(examples.len() >= 2, "a language ships at least two examples");
    let runs = examples.iter().map(|example| {
        assert_eq!(translate(id, example.source).warnings(), [], "{}", example.name);
        let output = transcript(id, example.source, &Input::medium(example.input));
        let input = example.input.trim_end();
        (example.name, format!("{}--- input\n{input}\n--- output\n{output}", example.source))
    });
    runs.collect()
}

/// Each file in `tests/refused/ID/`, with its text and its messages.
pub fn refused_programs(id: &str) -> Vec<(String, String)> {
    let folder = std::fs::read_dir(path(&format!("refused/{id}"))).expect("a folder of programs");
    let programs = folder.map(|entry| {
        let file = entry.expect("a readable folder").path();
        let name = file.file_stem().expect("a file name").to_string_lossy().into_owned();
        let text = std::fs::read_to_string(&file).expect("a text file");
        (name, format!("{text}---\n{}", refusal(id, &text)))
    });
    let programs: Vec<_> = programs.collect();
    assert!(!programs.is_empty());
    programs
}

/// Checks on the shipped TPK that tracing changes nothing, that it reports every cell written, and
/// that the events lead from each input to the page.
pub fn tracing_is_faithful(id: &str) {
    let program = translate(id, tpk_source(id));
    let input = admitted(&program, "1.5 2 -3.7 4.2 2.3 1.1 2.1 -2.1 3 1 -1");
    let events = traced_run(&program, &input, u64::MAX);

    let is = |event: &Event, wanted| matches!(event, Event::Computed(c) if c.operation == wanted);
    let is_input =
        |event: &&Event| matches!(event.sources()[..], [Place::Input(index)] if index < 11);
    assert_eq!(
        events.iter().filter(is_input).filter(|event| is(event, Operation::Read)).count(),
        11
    );
    assert!(events.iter().filter(|event| is(event, Operation::Print)).count() >= 22);
    for index in 0..11 {
        let mut tainted = HashSet::from([Place::Input(index)]);
        for (from, to) in events.iter().map(|event| (event.sources(), event.target())) {
            if from.iter().any(|place| tainted.contains(place)) {
                tainted.insert(to);
            } else if to != Place::Page {
                tainted.remove(&to);
            }
        }
        assert!(tainted.contains(&Place::Page), "no events lead from input {index} to the page");
    }
}

/// Checks the start of the first example likewise, as far as that needs no TPK.
pub fn example_is_traced(id: &str) {
    let example = &language(id).about().examples[0];
    let events = traced_run(&translate(id, example.source), &Input::medium(example.input), 500);
    assert!(!events.is_empty());
}

/// The events of a run, which must cover each listed or named cell that changes, and change nothing.
fn traced_run(program: &Program, input: &Input, steps: u64) -> Vec<Event> {
    let mut trace = Trace::on();
    let mut traced = program.load_traced(input, &mut trace).expect("input that fits");
    let mut events = trace.take();
    let reach = program.listing().iter().map(|entry| entry.address);
    let watched: Vec<usize> = reach.chain(program.symbols().iter().map(|s| s.address)).collect();
    let words = |machine: &dyn Machine| -> Vec<Option<RawWord>> {
        watched.iter().map(|&address| machine.word(address)).collect()
    };
    let widest = traced.model().numbers.iter().map(|form| form.cells).max().unwrap_or(1);
    while traced.console().stop.is_none() && traced.console().steps < steps {
        let (before, order) = (words(&*traced), traced.order());
        traced.step(&mut trace);
        let step = trace.take();
        for ((&address, old), new) in watched.iter().zip(before).zip(words(&*traced)) {
            let covers = |event: &Event| matches!(event.target(), Place::Cell(first) if (first..first + widest).contains(&address));
            assert!(old == new || step.iter().any(covers), "`{order}` wrote {address} unreported");
        }
        events.extend(step);
    }

    let mut plain = program.load(input).expect("input that fits");
    plain.finish(steps);
    assert_eq!(plain.console(), traced.console());
    assert_eq!((plain.registers(), words(&*plain)), (traced.registers(), words(&*traced)));
    events
}

fn transcript(id: &str, text: &str, input: &Input) -> String {
    let (machine, stop) = run(id, text, input);
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    let time = machine.seconds().map(|seconds| format!(", {seconds:.3} s")).unwrap_or_default();
    let (page, steps) = (machine.console().page.text(), machine.console().steps);
    format!("{}\n[{stop}; {steps} steps{time}]\n", page.trim_end())
}
