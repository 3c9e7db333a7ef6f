//! What a lecture needs: the story, a choice of languages, and a workbench that a class can follow.

use std::time::Duration;

use crossterm::event::Event;
use insta::assert_snapshot;

use crate::screens::{assert_shows, at_both_sizes, open, text};

#[test]
fn the_first_screen_names_the_paper_and_the_five() {
    let screen = text(&mut open(&[]));
    for wanted in
        ["Knuth and Trabb Pardo", "Short Code", "Böhm", "AUTOCODE", "Laning-Zierler", "FORTRAN I"]
    {
        assert!(screen.contains(wanted), "{wanted}");
    }
    assert!(screen.lines().filter(|line| line.starts_with("19")).count() >= 14);
}

#[test]
fn the_selected_row_is_in_view_at_every_size() {
    for (width, height) in [(80, 24), (120, 24), (100, 31), (150, 40)] {
        let mut session = open(&[]);
        session.send(Event::Resize(width, height));
        for _ in 0..26 {
            assert_eq!(text(&mut session).matches('▸').count(), 1);
            session.press("Down");
        }
    }
}

#[test]
fn the_screens_of_the_story() {
    for (name, keys) in [
        ("timeline", "y"),
        ("ideas", "I Left Left Left"),
        ("formula", "f"),
        ("method", "f S Enter ] ] PageDown"),
    ] {
        assert_snapshot!(name, at_both_sizes(open(&[]).press(keys)));
    }
}

#[test]
fn enter_opens_the_line_of_an_excerpt() {
    let mut session = open(&["--only", "fortran1"]);
    assert_shows(session.press("I Right Right Right"), "DO 30 K = 1, 11");
    assert_shows(session.press("Enter Space r"), "●▶10       DO 30");
}

#[test]
fn a_typed_formula_keeps_the_values_of_its_letters() {
    let mut session = open(&["--only", "it,fortran1"]);
    assert_shows(session.press("f e a*b+c Enter"), "Answers: 60 from IT; 27 from FORTRAN I.");
    assert_shows(session.press("i 1 Enter"), "needs a value for each");
    assert_shows(session.press("Esc e a+ Enter"), "column 3 of the formula");
    assert_shows(session.press("Esc d r"), "+6000000051");
}

#[test]
fn the_choice_holds_on_every_screen() {
    for keys in [
        "",
        "Esc",
        "g",
        "c",
        "r",
        "y",
        "I",
        "f",
        "w",
        "v Enter",
        "Enter ] ] ]",
        "d ] ] ]",
        "m ] ] ]",
        "v p ] ] ]",
    ] {
        let screen = text(open(&["--only", "short-code,fortran1"]).press(keys));
        let is_chosen =
            ["Short Code", "FORTRAN I"].iter().any(|name| screen.contains(name)) || keys == "w";
        let has_other =
            ["Burks", "Glennie", "AUTOCODE ", "Whirlwind I", "ALGOL 60", "MATH-MATIC ·", "Curry"]
                .iter()
                .any(|name| screen.contains(name));
        assert!(is_chosen && !has_other, "{keys}\n{screen}");
    }
    let screen = text(open(&[]).press("/ 1950-1954 Enter Esc"));
    assert_eq!(screen.lines().filter(|line| line.starts_with("19")).count(), 8, "{screen}");
    assert!(
        tpk_tui::Session::open(&["--only", "bhom"], 80, 24, true)
            .is_err_and(|it| it.contains("did you mean `bohm`"))
    );
}

#[test]
fn only_systems_that_ran_race_and_the_printers_can_be_left_out() {
    let mut session = open(&["--only", "burks,short-code,fortran1"]);
    assert!(!text(session.press("r")).contains("Burks"));
    assert_shows(session.wait(Duration::from_secs(6)), "no. 1, ~5.2 s");
    assert_shows(session.press("o").wait(Duration::from_secs(1)), "no. 1, ~40.9 ms");
    assert_shows(open(&["--only", "bohm"]).press("r"), "None of the chosen languages ran");
}

#[test]
fn the_plain_view_tells_what_each_statement_did() {
    let mut session = open(&["fortran1"]);
    assert_shows(session.press("v"), "It starts at line 7.");
    assert_shows(session.press("f"), "Line 7: A(11) is now -0.00199");
    assert_shows(session.press("n n"), "Line 11: I is now 10");
    assert_snapshot!(at_both_sizes(&mut session));
}

#[test]
fn a_step_over_a_loop_runs_all_its_passes() {
    // Each has the loop on this line, whose last pass prints or stores this.
    for (id, line, wanted) in [
        ("rutishauser", 3, "18.0997449"),
        ("glennie", 30, "322"),
        ("fortran0", 6, "18.0997"),
        ("pact1", 8, "18.0997"),
        ("ershov", 11, "18.0997"),
        ("it", 6, "18.0997"),
        ("fortran1", 10, "1.80997"),
        ("math-matic", 5, "18.0997"),
        ("algol60", 12, "18.0997"),
    ] {
        let mut session = open(&[id]);
        session.send(Event::Resize(160, 70)).press("v Home").press(&"Down ".repeat(line - 1));
        // Rutishauser's loop is the first statement, so the run is already there.
        assert!(!text(session.press(if line > 3 { "c" } else { "" })).contains(wanted), "{id}");
        assert_shows(session.press("f"), wanted);
    }
}

#[test]
fn a_step_over_does_not_stop_in_a_procedure_that_is_declared_next() {
    assert_shows(open(&["algol60"]).press("v n n f"), "▶10");
}

#[test]
fn side_by_side_picks_from_a_list_and_hides_comments() {
    let mut session = open(&["--only", "bohm,it,fortran1"]);
    assert_shows(session.press("v"), "C     THE TPK");
    let screen = text(session.press("c"));
    assert!(
        !screen.contains("THE TPK") && !screen.contains("//") && screen.contains("DIMENSION"),
        "{screen}"
    );
    assert_shows(session.press("Enter Down Enter"), "Böhm and IT");
}
