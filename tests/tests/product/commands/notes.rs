//! Where notes go, and what they leave alone.

use crate::commands::{Shell, tpk};

#[test]
fn notes_go_to_standard_error_and_json_and_change_no_status() {
    let shell = Shell::new();
    shell.file("slash.lz", "x = 3,\ny = x/2*4,\nPRINT y.\nSTOP\n");
    shell.file("wide.f", "      I = 28657\n      PRINT 1, I\n    1 FORMAT(I5)\n      STOP\n");
    for (command, wanted) in [
        ("check laning-zierler slash.lz --strict", "`x/(2*4)`"),
        ("run laning-zierler slash.lz", "`x/(2*4)`"),
        ("run fortran1 wide.f", "carriage control"),
    ] {
        let reply = shell.run(command);
        assert_eq!(reply.status, 0, "{command}");
        assert!(reply.err.contains(wanted) && !reply.out.contains(wanted), "{command}");
        let note = &shell.run(&format!("{command} --format json")).json()["notes"][0];
        assert!(note["line"] == 2 && note["message"].as_str().unwrap().contains(wanted), "{note}");
    }
    assert_eq!(shell.run("run fortran1 wide.f").out.trim(), "8657");
}

#[test]
fn the_list_is_there_when_it_is_empty() {
    let shell = Shell::new();
    shell.file("bad.bohm", "1 ->");
    for command in ["run bohm gcd", "check bohm gcd", "run bohm bad.bohm", "check bohm bad.bohm"] {
        let json = shell.run(&format!("{command} --format json")).json();
        assert_eq!(json["notes"], serde_json::json!([]), "{command}");
    }
}

#[test]
fn only_a_near_name_is_suggested() {
    assert!(!tpk("run ibm650").err.contains("did you mean"));
    assert!(tpk("run shortcode").err.contains("did you mean `short-code`"));
    assert!(tpk("run fortran").err.contains("did you mean `fortran1`"));
}
