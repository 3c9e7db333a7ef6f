//! The workbench.

use std::time::Duration;

use crossterm::event::MouseEventKind;
use insta::assert_snapshot;
use tpk_tui::Session;

use crate::screens::{assert_shows, at_both_sizes, mouse, open, text};

#[test]
fn part_way_through_tpk_in_each_of_five_languages() {
    for id in ["short-code", "bohm", "glennie", "laning-zierler", "fortran1"] {
        assert_snapshot!(id, at_both_sizes(open(&[id]).press("n n n n n s")));
    }
}

#[test]
fn going_back_takes_the_printing_back_too() {
    let mut session = open(&["bohm", "operations"]);
    let start = text(&mut session);
    assert_shows(session.press("n n n"), "\n22 ");
    let after = text(session.press("b s"));
    assert!(!text(session.press("b")).contains("\n22 "));
    assert_eq!(text(session.press("s")), after);
    assert_eq!(text(session.press("N N N")), start);
    assert_shows(session.press("r"), "HALTED");
    assert_shows(session.press("R"), "READY  step 0");
}

/// The program `gcd`, with the cursor on line 7: `(a mod b) -> r`.
fn at_the_remainder() -> Session {
    let mut session = open(&["bohm", "gcd"]);
    session.press("Home j j j j j j");
    session
}

#[test]
fn the_cursors_of_source_and_object_code_mark_each_other() {
    let mut session = at_the_remainder();
    assert_eq!(text(&mut session).matches('▌').count(), 2);
    assert_shows(&mut session, "▌985");
    assert_shows(session.press("Tab Down Down"), "▌ 8 b -> a");
}

#[test]
fn breakpoints_and_running_to_the_cursor() {
    assert_shows(at_the_remainder().press("c"), "PAUSED  step 8");
    let mut session = at_the_remainder();
    assert_shows(session.press("Space r"), "BREAKPOINT  step 8");
    assert_shows(&mut session, "●▶ 7");
    assert_shows(session.press("r"), "BREAKPOINT  step 19");
    assert_shows(session.press("Space r"), "HALTED");
}

#[test]
fn a_watch_and_the_word_in_its_cell() {
    let mut session = open(&["bohm", "gcd"]);
    assert_shows(session.press("g r Enter Space r"), "r CHANGED  step 10");
    assert_shows(&mut session, "◆019*r  00000000000147 147");
    assert_shows(session.press("w"), "Word · r = 147");
    assert_shows(session.press("Esc g 500 Enter"), " 500 ");
    assert_shows(session.press("g nothing Enter"), "That is no variable here");
}

#[test]
fn the_typewriter_types_a_character_at_a_time() {
    let mut session = open(&["laning-zierler"]);
    session.press("Tab Tab Tab Tab z p");
    let mut lengths = std::collections::BTreeSet::new();
    for _ in 0..120 {
        let screen = text(session.wait(Duration::from_millis(50)));
        lengths.extend(screen.lines().find(|line| line.starts_with("i=")).map(str::len));
    }
    assert!(lengths.len() > 20, "{lengths:?}");
    assert_shows(&mut session, "· ~6.000000 s · true speed");
}

#[test]
fn keys_stay_live_in_an_endless_loop() {
    let mut session = open(&["bohm", "gcd"]);
    session.press("e pi'->L;L->pi Enter F5");
    assert_shows(&mut session, "RUNNING");
    assert_shows(session.press("?"), "Keys");
    assert_shows(session.press("Esc r"), "PAUSED");
    assert!(session.is_idle());
}

#[test]
fn other_programs_and_other_numbers() {
    let mut session = open(&["bohm"]);
    assert_shows(&mut session, "inputs truncated");
    assert_shows(session.press("o Down Down Enter i 12;18 Enter r"), "\n6 ");
    assert_shows(session.press("i 12 Enter r"), "out of input");
    assert_shows(session.press("i 1e20 Enter"), "The program cannot run");
    assert_shows(session.press("]"), "AUTOCODE");
}

#[test]
fn a_stop_in_library_code_names_the_line_that_called_it() {
    let mut session = open(&["glennie", "gcd", "--values", "12"]);
    let source = tpk_tests::language("glennie").about().examples.iter().find(|e| e.name == "gcd");
    let lines = source.unwrap().source.lines().enumerate();
    let reading = lines.filter(|(_, line)| line.contains("SUBROUTINE 5")).last().unwrap().0 + 1;
    assert_shows(session.press("r"), &format!("from line {reading}: out of input"));
}

#[test]
fn the_wheel_scrolls_the_pane_under_it() {
    let mut session = open(&["bohm", "primes"]);
    session.press("r");
    assert!(!text(&mut session).contains("\n2 "));
    for _ in 0..20 {
        session.send(mouse(MouseEventKind::ScrollUp, 3, 18));
    }
    assert_shows(&mut session, "\n2 ");
}

#[test]
fn a_scaled_word_shows_its_fraction_and_scale_even_in_a_narrow_window() {
    let mut session = open(&["pact1"]);
    // The last result is 18.0997…, which is 0.017675… × 2^10.
    assert_shows(session.press("r g V A L Enter"), "18.1 = 0.0177×2^10");
    assert_shows(session.press("d"), "no drawing of its own");
}

#[test]
fn the_cellars_are_drawn_as_each_symbol_arrives() {
    let mut session = open(&["bauer-samelson", "calculator"]);
    session.press(&["s"; 15].join(" "));
    assert_snapshot!("cellars", at_both_sizes(&mut session));
    let closed = text(&mut session);
    assert_shows(session.press("b"), "6 has come");
    // A picture that fits its pane has nowhere to scroll to.
    assert_eq!(text(session.press("s Tab Right Down")), closed);
    assert_shows(session.press("d"), "Object code");
}

#[test]
fn a_language_with_no_tpk_opens_from_its_own_menu() {
    let mut session = open(&[]);
    assert_shows(session.press("n"), "Languages with no TPK");
    assert!(!text(&mut session).contains("fortran1"));
    assert_shows(session.press("End Enter"), "Pascal · ");
    assert_shows(&mut session, "Frames");
}
