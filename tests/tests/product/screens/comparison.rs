//! The first screen, and the screens that only show things.

use std::time::Duration;

use crossterm::event::{MouseButton, MouseEventKind};
use insta::assert_snapshot;

use crate::screens::{assert_shows, at_both_sizes, mouse, only, open, text};

#[test]
fn the_first_screen() {
    let mut session = open(&[]);
    assert!(session.is_idle());
    assert_snapshot!(at_both_sizes(&mut session));
    assert_snapshot!("grid", at_both_sizes(session.press("g Up")));
}

#[test]
fn each_screen_that_opens_from_it() {
    let screens = [
        ("help", "?"),
        ("listing", "Enter"),
        ("explanation", "x"),
        ("word", "w"),
        ("medium", "m"),
        ("about", "a"),
        ("lessons", "t"),
        ("lesson", "t 1"),
    ];
    for (name, keys) in screens {
        assert_snapshot!(name, at_both_sizes(only("fortran1").press("Left").press(keys)));
    }
    assert_snapshot!("chart", at_both_sizes(open(&[]).press("c o")));
    assert_snapshot!("versus", at_both_sizes(only("laning").press("v")));
}

#[test]
fn the_race_runs_each_machine_on_its_own_clock() {
    let mut session = open(&[]);
    assert_snapshot!(at_both_sizes(session.press("r").wait(Duration::from_secs(12))));
    assert!(!session.is_idle() && session.press("Space").is_idle());
    session.press("Space + + + + +").wait(Duration::from_secs(10));
    assert!(session.is_idle());
    assert_shows(&mut session, "no. 1, ");
}

#[test]
fn another_set_or_number_runs_everything_again() {
    let mut session = only("fortran1");
    assert_shows(session.press("g s"), "set edsac");
    assert_shows(&mut session, "-1077.5505");
    assert_shows(session.press("e 4 Enter"), "f(4) = 322. FORTRAN I");
    assert_shows(&mut session, "your numbers");
    assert_shows(session.press("e four Enter"), "`four` is not a number");
    assert_shows(session.press("Esc i 1,2,3 Enter"), "TPK takes 11 numbers, but 3 were given");
}

#[test]
fn it_sorts_and_filters() {
    let place = |keys: &str, name: &str| {
        text(open(&[]).press("/ univac1,whirlwind,bohm Enter c").press(keys)).find(name).unwrap()
    };
    assert!(place("", "Short Code") < place("", "Böhm"));
    assert!(
        place("o", "Böhm") < place("o", "Short Code")
            && place("o", "Short Code") < place("o", "Laning")
    );
    assert!(place("o o", "Laning") < place("o o", "Böhm"));
    assert_shows(
        open(&[]).press("/ eniac Enter"),
        "no language, machine, author or year matches `eniac`",
    );
    assert_shows(only("bohm").press("/ Backspace Enter"), "Short Code");
}

#[test]
fn languages_that_do_not_fit_scroll() {
    let mut session = open(&["--values", &"-123456.789 ".repeat(11)]);
    assert_shows(session.press("g"), "more");
    assert_shows(session.press("End"), "← ");
    assert!(!text(&mut session).contains("Short Code"));
}

#[test]
fn the_mouse_selects_and_scrolls() {
    let mut session = only("fortran1");
    assert_shows(session.press("g").send(mouse(MouseEventKind::ScrollDown, 0, 0)), "f(4.4) =");
    assert_shows(session.send(mouse(MouseEventKind::Down(MouseButton::Left), 32, 17)), "f(1.5) =");
    let mut session = open(&[]);
    assert_shows(
        session.send(mouse(MouseEventKind::Down(MouseButton::Left), 9, 8)),
        "1950▸Short Code",
    );
}

#[test]
fn side_by_side_takes_the_series_and_an_edited_program() {
    let mut session = only("laning,algol60");
    assert_shows(session.press("v p"), "tenths");
    assert_shows(&mut session, "99.999|049");
    assert_shows(session.press("p"), "fibonacci");
    let mut session = only("laning");
    session.press("Enter e Enter Esc Esc v");
    assert_shows(&mut session, "Laning-Zierler · your tpk");
}
