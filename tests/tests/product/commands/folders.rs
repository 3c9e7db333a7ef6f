//! `tpk test`.

use insta::assert_snapshot;

use crate::commands::Shell;

fn homework() -> Shell {
    let shell = Shell::new();
    shell
        .file("work/bohm/square.bohm", "? -> x\nx * x -> ?\n")
        .file("work/bohm/square.values", "12");
    shell.file(
        "work/fortran1/echo.f",
        "      READ 1, I\n      PRINT 1, I\n    1 FORMAT(I5)\n      STOP\n",
    );
    shell.file("work/fortran1/echo.in", "   42\n");
    shell
}

#[test]
fn a_recording_is_made_then_passes_then_shows_a_change() {
    let shell = homework();
    let mut text = shell.transcript(&["test work", "test work --bless", "test work"]);
    assert_eq!(shell.read("work/bohm/square.out"), "144\n");
    shell.file("work/bohm/square.values", "13");
    text += &shell.transcript(&["test work", "test work --format json"]);
    assert_snapshot!(text);
}

/// A recording is the page as plain text. Every release must go on reading this form.
#[test]
fn a_recording_passes_however_an_editor_has_saved_it() {
    let shell = homework();
    shell
        .file("work/bohm/square.out", "144")
        .file("work/fortran1/echo.out", "\u{feff}   42  \r\n\r\n");
    assert_eq!(shell.run("test work").status, 0);
    shell.file("work/fortran1/echo.out", "42\n");
    assert_eq!(shell.run("test work").status, 1);
}

#[test]
fn what_windows_and_macos_leave_in_a_folder_is_no_program() {
    let shell = homework();
    shell.file("work/bohm/Thumbs.db", [0xd0, 0xcf, 0]).file("work/bohm/Desktop.ini", "[View]");
    shell.file("work/__MACOSX/bohm/._square.bohm", [0, 5]).file("work/bohm/.DS_Store", [0, 1]);
    let report = shell.run("test work --bless --format json").json();
    assert_eq!([&report["recorded"], &report["failed"]], [2, 0]);
}

#[test]
fn one_bad_program_does_not_stop_the_rest() {
    let shell = homework();
    shell.file("work/bohm/wrong.bohm", "a = 1").file("work/bohm/endless.bohm", "pi' -> A; A -> pi");
    shell.file("work/bohm/hungry.bohm", "? -> a").file("work/bohm/binary.bohm", [0, 159, 146]);
    shell
        .file("work/bohm/lost.out", "1\n")
        .file("work/bohm/twin.bohm", "1 -> ?")
        .file("work/bohm/twin.txt", "2 -> ?");
    shell.file("work/fortran/a.f", "").file("work/README.md", "").file("work/bohm/.hidden", "");
    assert_snapshot!(shell.transcript(&["test work --bless --max-steps 1000"]).replace('\\', "/"));
    assert!(!shell.path().join("work/bohm/endless.out").exists());
}

#[test]
fn a_folder_with_no_programs_is_never_a_pass() {
    let shell = Shell::new();
    shell.file("empty/notes.md", "");
    assert_eq!(
        [
            shell.run("test empty").status,
            shell.run("test empty --bless").status,
            shell.run("test absent").status
        ],
        [1, 1, 2]
    );
}

#[test]
fn programs_out_of_place_are_told_of_and_a_readme_is_left_alone() {
    let shell = homework();
    shell.file("work/top.bohm", "1 -> ?").file("work/bohm/old/deep.bohm", "1 -> ?");
    shell
        .file("work/bohm/README", "Squares.")
        .file("work/bohm/readme.txt", "")
        .file("work/README.txt", "");
    let report = shell.run("test work --bless --jobs 1 --format json").json();
    assert_eq!([&report["recorded"], &report["failed"]], [2, 0]);
    assert_eq!(report["passed_over"], serde_json::json!(["bohm/old/deep.bohm", "top.bohm"]));
    assert!(shell.run("test work").out.contains("passed over top.bohm"));
}

#[test]
fn one_program_can_be_blessed() {
    for name in ["bohm/square.bohm", "work/bohm/square.bohm", "square"] {
        let shell = homework();
        assert_eq!(shell.run(&format!("test work --bless {name}")).status, 0);
        assert_eq!(shell.read("work/bohm/square.out"), "144\n");
        assert!(!shell.path().join("work/fortran1/echo.out").exists());
    }
    assert_eq!(homework().run("test work --bless cube").status, 2);
}
