//! The terminal UI, driven by keys.

mod comparison;
mod editor;
mod lecture;
mod workbench;

use std::time::Duration;

use crossterm::event::{Event, KeyModifiers, MouseEvent, MouseEventKind};
use proptest::prelude::*;
use ratatui::style::Color;
use tpk_tui::Session;

fn open(arguments: &[&str]) -> Session {
    Session::open(arguments, 80, 24, true).unwrap()
}

fn text(session: &mut Session) -> String {
    let buffer = session.draw();
    let rows = buffer.content.chunks(buffer.area.width.into());
    rows.map(|row| {
        format!("{}\n", row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end())
    })
    .collect()
}

/// The screen as it is at the smallest size and at a large one.
fn at_both_sizes(session: &mut Session) -> String {
    let small = text(session);
    let large = text(session.send(Event::Resize(200, 50)));
    session.send(Event::Resize(80, 24));
    format!("{small}\n{large}")
}

/// The comparison with only the language `id` in it.
fn only(id: &str) -> Session {
    let mut session = open(&[]);
    session.press(&format!("/ {id} Enter"));
    session
}

#[track_caller]
fn assert_shows(session: &mut Session, wanted: &str) {
    let screen = text(session);
    assert!(screen.contains(wanted), "no {wanted:?} in\n{screen}");
}

fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Event {
    Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

#[test]
fn a_small_window_gets_a_polite_line() {
    let mut session = open(&["fortran1"]);
    for (width, height) in [(0, 0), (1, 1), (79, 24), (80, 23), (300, 2)] {
        session.send(Event::Resize(width, height)).press("s Down ? Esc").draw();
    }
    assert_shows(
        session.send(Event::Resize(70, 10)),
        "Please make the window at least 80×24; it is 70×10.",
    );
    assert_shows(session.send(Event::Resize(80, 24)), "step 5");
}

#[test]
fn without_colour_the_same_text_is_drawn() {
    let mut plain = Session::open(&[], 80, 24, false).unwrap();
    assert!(
        plain.draw().content.iter().all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset)
    );
    assert_eq!(text(&mut plain), text(&mut open(&[])));
}

#[test]
fn q_and_control_c_quit_from_every_screen() {
    for keys in [
        "", "g", "y", "I", "f", "f Enter", "A", "Enter", "d", "x", "r", "w", "c", "v", "m", "a",
        "t 1", "?",
    ] {
        assert!(!open(&[]).press(keys).press("q").is_open(), "{keys}");
    }
    for keys in ["", "e", "d e", "t"] {
        assert!(!open(&[]).press(keys).press("Ctrl-C").is_open(), "{keys}");
    }
}

proptest! {
    #![proptest_config(tpk_tests::seeded(12))]

    /// No key here saves, so nothing is written.
    #[test]
    fn no_run_of_keys_breaks_the_screen(keys in proptest::collection::vec((proptest::sample::select(
        "Up Down Left Right PageUp PageDown Home End Enter Enter Esc Esc Tab Space Backspace F2 F5 F7 F8 [ ] + - / ? 1 \
         a A b c d d e f f g i I m n N o p r R s t v w x y z é".split_whitespace().collect::<Vec<_>>()), 0..200u16, 0..50u16), 40)
    ) {
        let mut session = open(&[]);
        for (key, x, y) in keys {
            session.press(key).wait(Duration::from_millis(50));
            match x % 8 {
                0 => session.send(Event::Resize(70 + x, 20 + y)),
                1 => session.send(mouse(MouseEventKind::Down(crossterm::event::MouseButton::Left), x / 2, y / 2)),
                _ => &mut session,
            };
            prop_assert!(!text(&mut session).trim().is_empty());
        }
    }
}
