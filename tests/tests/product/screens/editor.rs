//! The editor, and that no edit is lost.

use std::path::PathBuf;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use insta::assert_snapshot;
use tempfile::TempDir;
use tpk_tui::Session;

use crate::screens::{assert_shows, at_both_sizes, open, text};

/// The editor on a file, which is not made if it has no contents.
fn editing(contents: Option<&str>) -> (TempDir, PathBuf, Session) {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("mine.bohm");
    contents.into_iter().for_each(|contents| std::fs::write(&file, contents).unwrap());
    let session = open(&["bohm", file.to_str().unwrap()]);
    (folder, file, session)
}

fn read(file: &PathBuf) -> String {
    std::fs::read_to_string(file).unwrap()
}

#[test]
fn a_mistake_appears_in_place_and_stops_a_run() {
    let mut session = open(&["bohm", "gcd"]);
    assert_snapshot!(at_both_sizes(session.press("e Down Down End Space + Down Down")));
    assert_shows(session.press("F5"), "cannot run until its mistakes are mended");
    assert_shows(&mut session, "line 3, column 8");
    assert_shows(session.press("Ctrl-Z Ctrl-Z"), "No mistakes");
    assert!(!text(&mut session).contains("unsaved"));
}

#[test]
fn a_new_program_in_plain_spellings_runs_with_one_key_and_is_saved() {
    let (folder, file, mut session) = editing(None);
    assert_shows(session.press("6*7->? F5"), "\n42 ");
    assert_shows(session.press("Esc Ctrl-S"), "Saved ");
    assert_eq!(read(&file), "6*7->?\n");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    assert!(!session.press("Ctrl-Q").is_open());
}

#[test]
fn signs_typed_with_alt_gr_reach_the_text_and_a_prompt() {
    let type_signs = |session: &mut Session| {
        for sign in "[{@ą".chars() {
            let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
            session.send(Event::Key(KeyEvent::new(KeyCode::Char(sign), alt_gr)));
        }
    };
    let (_folder, file, mut session) = editing(None);
    type_signs(&mut session);
    session.press("Ctrl-S");
    assert_eq!(read(&file), "[{@ą\n");
    let mut session = open(&[]);
    type_signs(session.press("/"));
    assert_shows(&mut session, "[{@ą");
}

#[test]
fn control_with_alt_and_a_letter_is_not_the_control_command() {
    let (_folder, _, mut session) = editing(None);
    let key = KeyEvent::new(KeyCode::Char('q'), KeyModifiers::CONTROL | KeyModifiers::ALT);
    assert!(session.send(Event::Key(key)).is_open());
    assert!(!session.press("Ctrl-Q").is_open());
}

#[test]
fn quitting_with_unsaved_work_asks_first() {
    let mut session = open(&["bohm"]);
    assert_shows(session.press("e x Esc Esc q"), "Unsaved changes in tpk.bohm");
    assert!(session.press("Esc").is_open());
    assert_shows(session.press("Ctrl-C Enter"), "Editor · Böhm · tpk.bohm (unsaved)");
    assert!(!session.press("Ctrl-Q d").is_open());
}

#[test]
fn saving_keeps_the_form_of_the_file() {
    let (_folder, file, mut session) = editing(Some("\u{feff}1 -> ?\r\n"));
    session.send(Event::Paste("2 -> ?\r".into())).press("Ctrl-S");
    assert_eq!(read(&file), "\u{feff}2 -> ?\r\n1 -> ?\r\n");
}

#[test]
fn saving_keeps_a_code_page_until_it_lacks_a_sign() {
    let (_folder, file, _) = editing(None);
    std::fs::write(&file, b"6 \xd7 7 -> ?\r").unwrap();
    let mut session = open(&["bohm", file.to_str().unwrap()]);
    assert_shows(&mut session, "was read as windows-1252");
    session.press("1 Ctrl-S");
    assert_eq!(std::fs::read(&file).unwrap(), b"16 \xd7 7 -> ?\r");
    session.send(Event::Paste("∸".into()));
    assert_shows(session.press("Ctrl-S"), "in UTF-8");
    assert_shows(session.press("Backspace Ctrl-S"), "Saved");
    assert_eq!(read(&file), "\u{feff}16 × 7 -> ?\r");

    let wide = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    std::fs::write(&file, wide("\u{feff}1 → ?\r\n")).unwrap();
    open(&["bohm", file.to_str().unwrap()]).press("2 Ctrl-S");
    assert_eq!(std::fs::read(&file).unwrap(), wide("\u{feff}21 → ?\r\n"));
}

#[test]
fn a_file_that_another_program_changed_is_not_replaced_unasked() {
    let (_folder, file, mut session) = editing(Some("1 -> ?\n"));
    std::fs::write(&file, "theirs").unwrap();
    assert_shows(session.press("2 Ctrl-S"), "has changed on disk");
    assert_eq!(read(&file), "theirs");
    session.press("y");
    assert_eq!(read(&file), "21 -> ?\n");
}

#[test]
fn a_shipped_program_asks_for_a_name_and_a_failure_keeps_the_edit() {
    let (folder, file, _) = editing(Some("theirs"));
    let mut session = open(&["bohm", "gcd"]);
    let name = |path: PathBuf| Event::Paste(path.to_str().unwrap().into());
    session.press("e Enter Ctrl-S").send(name(folder.path().join("absent/a.bohm")));
    assert_shows(session.press("Enter"), "Not saved: there is no such file or folder");
    assert_shows(session.send(name(file.clone())).press("Enter"), "already exists");
    session.press("n").send(name(folder.path().join("b.bohm"))).press("Enter");
    assert!(
        read(&folder.path().join("b.bohm")).starts_with("\n// Euclid") && read(&file) == "theirs"
    );
}

#[test]
fn a_lesson_runs_its_program_and_checks_its_exercise() {
    let mut session = open(&[]);
    assert_shows(session.press("t 1 r Enter"), "HALTED");
    assert_shows(
        session.press("Esc e F7"),
        "Not yet: given 3 8, it printed 3 3 and should print 8 3",
    );
    assert_shows(session.press("Esc Down Down b->t; Down Home Delete t F7"), "Solved.");
}

#[test]
fn a_teachers_lesson_opens_and_is_checked() {
    let folder = tempfile::TempDir::new().unwrap();
    let file = folder.path().join("task.md");
    let lesson = "# Twice\n\n```bohm file=swap.bohm\n? -> a\n```\n\n\
        |Given|It must print|Hidden|\n|-|-|-|\n|2|4||\n|3|6|yes|\n\nHint: add.\n";
    std::fs::write(&file, lesson).unwrap();
    let mut session = open(&[file.to_str().unwrap()]);
    assert_shows(&mut session, "Twice");
    assert_shows(session.press("e End ;a*a->? F7"), "Hint: add.");
    assert_shows(session.press("Esc Left Left Left Left Backspace + F7"), "Solved.");
    // Lesson 1 has a program of the same name.
    assert_shows(session.press("Esc Esc ] e"), "b -> a");
    assert_shows(session.press("Esc Esc t f e"), "a+a->?");
}
