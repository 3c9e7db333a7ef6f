//! Wrong calls, wrong files and wrong programs.

use insta::assert_snapshot;
use serde_json::json;

use crate::commands::{Shell, tpk, transcript};

#[test]
fn wrong_numbers_and_names() {
    let text = transcript(&[
        "compare --values 1_2_3_4_5_6_7_8_9_10",
        "run fortran1 --values 1_2_3_4_five_6_7_8_9_10_11",
        "run bohm --values 1e999999999",
        "run bohm gcd --values 1e20_1",
        "compare --set clasic",
        "run fortran",
        "run bohm queen",
        "tui",
    ]);
    assert_snapshot!(text);
}

#[test]
fn a_mistake_has_its_file_its_line_and_a_caret() {
    let shell = Shell::new();
    shell.file("mine.bohm", "1 -> a\na + -> b\n").file("doubtful.bohm", "z -> ?\n");
    assert_snapshot!(shell.transcript(&[
        "check bohm mine.bohm",
        "check bohm doubtful.bohm",
        "check bohm gcd"
    ]));
    let reply = shell.run("check bohm mine.bohm --format json");
    let first = &reply.json()["diagnostics"][0];
    assert_eq!(
        (reply.status, &first["line"], &first["column"], &first["severity"]),
        (1, &json!(2), &json!(5), &json!("error"))
    );
    assert_eq!(shell.run("run bohm mine.bohm --format json").json()["status"], "refused");
}

#[test]
fn a_run_that_does_not_halt_says_where_and_why() {
    let shell = Shell::new();
    shell
        .file("loop.bohm", "pi' -> A\n7 -> ?\nA -> pi\n")
        .file("divide.bohm", "? -> a\n1 / a -> ?\n");
    let lines = [
        "run bohm loop.bohm --max-steps 4",
        "run bohm loop.bohm --max-output 6",
        "run bohm divide.bohm --values 0",
        "run bohm divide.bohm",
    ];
    assert_snapshot!(shell.transcript(&lines));
    let statuses =
        lines.map(|line| shell.run(&format!("{line} --format json")).json()["status"].clone());
    assert_eq!(statuses, ["limit", "limit", "fault", "out-of-input"]);
}

#[test]
fn a_switch_that_the_language_cannot_read_is_a_wrong_call() {
    for (line, wanted) in [
        ("run bohm --switch 1", "no console switches"),
        ("trace fortran0 --switch 1", "no console switches"),
        ("run it --switch 2", "only switch 1"),
        ("run fortran1 --switch 1,7", "no switch 7"),
        ("run fortran1 --switch 0", "switches 1 to 6"),
        ("explain glennie --row 1 --switch 1", "no console switches"),
        ("explain fortran1 --row 1 --switch 1", "--item"),
        ("tui purdue --switch 1", "no console switches"),
        ("tui --switch 1", "name the language"),
    ] {
        let reply = tpk(line);
        assert!(reply.status == 2 && reply.err.contains(wanted), "{line}: {}", reply.err);
    }
    assert_eq!(tpk("run fortran1 --switch 1,6").status, 0);
    assert_eq!(tpk("run it --switch 1").status, 0);
}

#[test]
fn a_stop_in_library_code_shows_the_line_that_called_it() {
    let shell = Shell::new();
    let end = "ENTRY A CONTROL A WRITE 2 START 2";
    shell.file("read.ac", format!("a@MA\nSUBROUTINE 5 ->a\n+a SUBROUTINE 4\n{end}\n"));
    shell.file("root.f", "      X = 2.0\n      Y = SQRTF(X)\n      STOP\n");
    assert_snapshot!(
        shell.transcript(&["run glennie read.ac", "run fortran1 root.f --max-steps 12"])
    );
}

#[test]
fn programs_that_would_surprise_are_warned_of() {
    let shell = Shell::new();
    shell.file("tiny.it", "1: Y1 <- 0.00000001\n2: Y2 <- 3.14159265 + 1.000000000\n3: H\n");
    shell.file("mute.ades", "b1 = + 1 2,\nb0 = f0 b1,\n");
    let fields = "DIMENSION A(2)\nREAD 1, A, N\nPRINT 1, A(1), N\nPRINT 2, (A(I), I = 1, 2), N\n\
                  1 FORMAT(2F8.2, I5)\n2 FORMAT(2(F8.2))\nSTOP\n";
    shell.file("fields.f", fields);
    let lines = ["check it tiny.it", "check ades mute.ades", "check fortran1 fields.f"];
    assert_snapshot!(shell.transcript(&lines));
}

#[test]
fn a_name_that_is_like_none_gets_no_guess() {
    assert!(!tpk("compare --set xyz").err.contains("did you mean"));
    assert!(tpk("compare --set roseta").err.contains("did you mean `rosetta`"));
}

#[test]
fn testing_one_languages_folder_points_to_its_parent() {
    let reply = Shell::new().file("work/bohm/one.bohm", "1 -> ?").piped("test work/bohm", "");
    assert!(reply.status == 1 && reply.err.contains("the folder that holds it"), "{}", reply.err);
}
