//! What the command says of itself: its help, its man page and its completions.

use crate::commands::{Shell, tpk};

/// The commands that the help lists.
fn commands() -> Vec<String> {
    let help = tpk("--help").out;
    let list = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let entries = list.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let names = entries.filter_map(|line| line.split_whitespace().next());
    names.filter(|&name| name != "help").map(str::to_owned).collect()
}

#[test]
fn every_command_has_examples_and_they_work() {
    let shell = Shell::new();
    shell
        .file("mine.csv", "a\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n")
        .file("mine.f", "      READ 1, N\n    1 FORMAT(I5)\n      STOP\n")
        .file("task.md", super::lessons::task())
        .file("cards.txt", "    7\n")
        .file("work/bohm/one.bohm", "1 -> ?")
        .file("add.img", "100 042000000000\nstart 100");
    for command in commands().iter().map(String::as_str).chain([""]) {
        let help = tpk(&format!("{command} --help")).out;
        let (_, examples) = help.split_once("Examples:\n").expect(command);
        for example in examples.lines() {
            let call = example.strip_prefix("  tpk ").unwrap().split(" > ").next().unwrap();
            // A quotation is one argument.
            let parts = call.split('"').zip([" ", "_"].iter().cycle());
            let call: String = parts.map(|(part, blank)| part.replace(' ', blank)).collect();
            let reply = shell.run(&call);
            let wants_terminal = command == "tui" && reply.err.contains("needs a terminal");
            assert!(reply.status == 0 || wants_terminal, "{example}: {}", reply.err);
        }
    }
}

#[test]
fn the_man_page_has_every_command() {
    let page = tpk("man").out;
    assert!(
        page.contains(".TH tpk 1")
            && page.contains("loops that lie deeper")
            && page.contains("fortran1")
    );
    assert!(commands().len() > 15);
    for command in commands() {
        assert!(page.contains(&format!(".SS \"tpk {command}\"")), "{command}");
    }
}

#[test]
fn completions_know_the_flags_and_the_languages() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = tpk(&format!("completions {shell}")).out;
        assert!(script.contains("values-file") && script.contains("explain"), "{shell}");
    }
    assert!(
        ["bash", "zsh"]
            .iter()
            .all(|shell| tpk(&format!("completions {shell}")).out.contains("laning-zierler"))
    );
    assert_eq!(tpk("completions dos").status, 2);
}

#[test]
fn numbers_before_a_command_are_not_ignored() {
    let reply = tpk("--set rosetta compare");
    assert!(reply.status == 2 && reply.err.contains("go after the command"), "{}", reply.err);
}
