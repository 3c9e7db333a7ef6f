//! Limits are a value: each source and input has its own, and no message of a library names a flag.

use tpk_emulators::{Limit, Machine, Stop, Trace};
use tpk_languages::{Ceiling, Diagnostic, Input, InputError, Limits, Program, Source};
use tpk_tests::probes::{Depth, probes};
use tpk_tests::{language, translate, values};

fn with(ceiling: Ceiling, value: usize) -> Limits {
    Limits::default().with(ceiling, value)
}

fn refusal(id: &str, text: &str, limits: Limits) -> Vec<Diagnostic> {
    language(id).translate(&Source::new(text).with_limits(limits)).err().unwrap_or_default()
}

fn passes(refusal: &[Diagnostic], ceiling: Ceiling) -> bool {
    refusal.iter().any(|mistake| mistake.ceiling() == Some(ceiling))
}

#[test]
fn a_value_outside_its_range_becomes_the_nearest_within() {
    let range = Limits::range(Ceiling::Nesting);
    assert_eq!(with(Ceiling::Nesting, 0).get(Ceiling::Nesting), *range.start());
    assert_eq!(with(Ceiling::Nesting, usize::MAX).get(Ceiling::Nesting), *range.end());
    assert_eq!(with(Ceiling::Nesting, 50).get(Ceiling::Digits), 1000);
}

#[test]
fn one_sources_nesting_does_not_touch_anothers() {
    for probe in probes().filter(|probe| matches!(probe.depth, Depth::Ours)) {
        let Some(text) = probe.nested(70) else { continue };
        let strict = refusal(probe.id, &text, with(Ceiling::Nesting, 20));
        assert!(passes(&strict, Ceiling::Nesting), "{}: {strict:?}", probe.id);
        assert_eq!(refusal(probe.id, &text, Limits::default()), [], "{}", probe.id);
    }
}

#[test]
fn a_numeral_is_held_to_its_own_sources_digits() {
    let numeral = format!("0.{}", "3".repeat(1500));
    let mut bounded = 0;
    for probe in probes() {
        let Some(text) = probe.with(&numeral) else { continue };
        bounded +=
            usize::from(passes(&refusal(probe.id, &text, Limits::default()), Ceiling::Digits));
        let lenient = refusal(probe.id, &text, with(Ceiling::Digits, 2000));
        assert!(lenient.iter().all(|it| !it.message.contains("1000 digits")), "{}", probe.id);
    }
    assert!(bounded >= 15, "{bounded}");
}

#[test]
fn a_medium_is_held_to_its_own_inputs_digits() {
    let medium = format!("0.{} ", "0".repeat(1500)).repeat(11);
    for about in tpk_languages::LANGUAGES.iter().map(|language| language.about()) {
        // The 704 reads cards by their columns, and not as numerals.
        let Some(text) = about.tpk.filter(|_| about.id != "fortran1") else { continue };
        let program = translate(about.id, text);
        let ceiling = |limits| match program.load(&Input::medium(&*medium).with_limits(limits)) {
            Ok(mut machine) => {
                machine.finish(about.step_limit);
                machine.console().ceiling()
            }
            Err(error) => error.ceiling(),
        };
        assert_eq!(ceiling(Limits::default()), Some(Ceiling::Digits), "{}", about.id);
        assert_eq!(ceiling(with(Ceiling::Digits, 2000)), None, "{}", about.id);
    }
}

#[test]
fn each_run_has_its_own_recursion_and_heap() {
    let deep = "begin integer procedure f(n); value n; integer n;
        f := if n = 0 then 0 else 1 + f(n - 1); print(f(5000)) end";
    let wide = "begin real array a[1:50000]; a[1] := 1 end";
    for (text, ceiling) in [(deep, Ceiling::Recursion), (wide, Ceiling::Heap)] {
        let program = translate("algol60", text);
        let load =
            |cells| program.load(&Input::default().with_limits(with(ceiling, cells))).unwrap();
        let (mut small, mut large) = (load(10_000), load(100_000));
        assert!(matches!(large.finish(1_000_000), Stop::Halted(_)));
        assert!(matches!(small.finish(1_000_000), Stop::Limit(_)));
        assert_eq!([small.console().ceiling(), large.console().ceiling()], [Some(ceiling), None]);
    }
}

fn load(program: &Program, input: Input, limits: Limits) -> Result<(), InputError> {
    program.load(&input.with_limits(limits)).map(drop)
}

#[test]
fn copies_of_the_input_count_against_the_data_and_not_the_heap() {
    let list = || values(&"1 ".repeat(60));
    for (id, data) in [("a2", "<input> "), ("ershov", "<input> "), ("bauer-samelson", "<input> ")] {
        let tpk = language(id).about().tpk.unwrap();
        let code = tpk.split("\n%data").next().unwrap();
        let program = translate(id, &format!("{code}\n%data\n{}", data.repeat(3)));
        let error = load(&program, list(), with(Ceiling::Data, 179)).unwrap_err();
        assert_eq!(
            (error.ceiling(), &*error.message),
            (Some(Ceiling::Data), "the data have over 179 numbers")
        );
        assert_eq!(
            load(&program, list(), with(Ceiling::Data, 180).with(Ceiling::Heap, 1000)),
            Ok(())
        );
    }
}

/// Copies an array of 100,000 cells in a few orders, for ever.
fn costly_loop() -> Box<dyn Machine> {
    let text = "begin integer i; array a[1:100000]; procedure p(b); value b; array b; ;
        for i := 1 step 1 until 100000 do a[i] := 0; again: p(a); go to again end";
    translate("algol60", text).load(&Input::default()).unwrap()
}

#[test]
fn steps_count_orders_and_the_limit_counts_work() {
    let mut machine = costly_loop();
    assert_eq!(machine.finish(2_000_000), Stop::Limit(Limit::Steps(2_000_000)));
    let (steps, work) = (machine.console().steps, machine.console().work());
    assert!(steps < 500_000 && work >= 2_000_000, "{steps}, {work}");

    // No step is idle, though the allowance of costly work is spent.
    for _ in 0..20 {
        let before = machine.location();
        machine.step(&mut Trace::off());
        assert_ne!(machine.location(), before);
    }
    // The count is the same however the run is cut.
    let mut again = costly_loop();
    again.run(steps / 2);
    again.run(steps - steps / 2 + 20);
    assert_eq!(again.console(), machine.console());
}

#[test]
fn no_library_names_a_flag() {
    let mut folders = ["emulators", "languages", "tpk"]
        .map(|name| tpk_tests::path(&format!("../{name}/src")))
        .to_vec();
    while let Some(folder) = folders.pop() {
        for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if file.is_dir() {
                folders.push(file);
            } else if file.extension().is_some_and(|ending| ending == "rs") {
                let text = std::fs::read_to_string(&file).unwrap();
                let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
                for line in code {
                    let is_flag =
                        |rest: &str| rest.bytes().take_while(u8::is_ascii_lowercase).count() > 2;
                    assert!(!line.split("--").skip(1).any(is_flag), "{}: {line}", file.display());
                }
            }
        }
    }
}
