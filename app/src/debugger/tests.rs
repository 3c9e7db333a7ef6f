//! The debugger's promises, on every language.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tpk::InputSet;
use tpk_emulators::{Console, Register};
use tpk_languages::{Input, LANGUAGES, Language, Source};

use super::*;

fn debugger(language: &dyn Language, text: &str) -> Debugger {
    let program = language.translate(&Source::new(text)).unwrap();
    let inputs = InputSet::find("paper").unwrap().inputs();
    let admit = |value| program.reads().map(|domain| domain.admit(value));
    let machine = program.load(&Input::values(inputs.values().iter().filter_map(admit).collect()));
    Debugger::new(language.about(), program, machine.unwrap())
}

/// A language with no TPK has its first example.
fn every_tpk() -> impl Iterator<Item = Debugger> {
    LANGUAGES.iter().map(|&language| match language.about() {
        About { tpk: Some(text), .. } => debugger(language, text),
        About { examples, .. } => {
            let program = language.translate(&Source::new(examples[0].source)).unwrap();
            let machine = program.load(&Input::medium(examples[0].input)).unwrap();
            Debugger::new(language.about(), program, machine)
        }
    })
}

fn bohm(text: &str) -> Debugger {
    debugger(tpk_languages::find("bohm").unwrap(), text)
}

fn finish(debugger: &mut Debugger) -> u64 {
    while debugger.is_busy() {
        debugger.work();
    }
    debugger.timeline.now()
}

fn state(machine: &dyn Machine) -> (Console, usize, Vec<Register>, Vec<RawWord>) {
    let store = (0..).map_while(|address| machine.word(address)).collect();
    (machine.console().clone(), machine.location(), machine.registers(), store)
}

#[test]
fn going_back_and_then_forward_restores_the_identical_state() {
    for mut debugger in every_tpk() {
        let fresh = debugger.timeline.state_at(0);
        debugger.run();
        let total = finish(&mut debugger);
        let debugger = std::cell::RefCell::new(debugger);
        let config = Config {
            cases: 10,
            rng_seed: RngSeed::Fixed(1977),
            failure_persistence: None,
            ..Config::default()
        };
        let trial = |(place, back): (u64, u64)| {
            let debugger = &mut *debugger.borrow_mut();
            debugger.restart();
            debugger.timeline.run_to(place);
            let (there, back) = (state(debugger.machine()), back.min(place));
            (0..back).for_each(|_| debugger.step_back());
            let mut direct = fresh.clone();
            direct.run(place - back);
            prop_assert!(state(debugger.machine()) == state(&*direct));
            (0..back).for_each(|_| debugger.step());
            prop_assert!(state(debugger.machine()) == there);
            Ok(())
        };
        TestRunner::new(config)
            .run(&(prop_oneof![0..=total, Just(total)], 1..12u64), trial)
            .unwrap();
    }
}

#[test]
fn statement_steps_go_back_through_the_same_places() {
    for mut debugger in every_tpk() {
        debugger.step_statement();
        let mut places = vec![finish(&mut debugger)];
        while places.len() < 16 && !debugger.timeline.has_stopped() {
            debugger.step_statement();
            places.push(finish(&mut debugger));
        }
        assert!(places.is_sorted_by(|a, b| a < b), "{}: {places:?}", debugger.about.id);
        for &place in places.iter().rev().skip(1) {
            debugger.step_statement_back();
            assert_eq!(debugger.timeline.now(), place, "{}", debugger.about.id);
        }
    }
}

#[test]
fn a_breakpoint_pauses_before_its_order_on_each_pass() {
    let mut debugger = bohm("π′ → A\n1 → a\n2 → b\nA → π");
    debugger.breakpoints.insert(debugger.machine().location() + 1);
    for step in [1, 4, 7] {
        debugger.run();
        assert_eq!((finish(&mut debugger), debugger.pause), (step, Some(Pause::Breakpoint)));
    }
}

#[test]
fn a_watch_pauses_only_when_the_cell_changes() {
    let mut debugger = bohm("0 → a\n5 → b\n7 → a\n8 → b");
    debugger.watches.insert(2);
    debugger.run();
    assert_eq!((finish(&mut debugger), debugger.pause), (3, Some(Pause::Watch(2))));
    assert_eq!(debugger.last_step.cells, [2]);
}

#[test]
fn playing_takes_each_machine_its_own_time() {
    for mut debugger in every_tpk().filter(|debugger| debugger.machine().seconds().is_some()) {
        debugger.play();
        let (mut ticks, mut shown) = (0.0, 0);
        while debugger.is_running() {
            debugger.pass(Duration::from_millis(250), Speed::TRUE);
            finish(&mut debugger);
            let hidden = debugger.pace().map_or(0, |pace| pace.unprinted(debugger.machine()));
            let visible = debugger.machine().console().page.characters() - hidden;
            assert!(visible >= shown);
            (ticks, shown) = (ticks + 0.25, visible);
        }
        let seconds = debugger.machine().seconds().unwrap();
        assert!(
            (0.0..=0.25).contains(&(ticks - seconds)),
            "{}: {ticks} for {seconds}",
            debugger.about.id
        );
    }
}
