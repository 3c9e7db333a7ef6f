//! What the latest release had is still there. The lists in `tests/released/` were taken from its
//! binary; they may grow at a release, and never shrink.

mod items;

use std::collections::BTreeSet;

use serde_json::Value;

use crate::commands::{Shell, tpk};

/// The lines `SUBJECT: WORD WORD …` of a list.
fn released(name: &str) -> Vec<(String, String)> {
    let text = tpk_tests::read(&format!("released/{name}.txt"));
    let lines = text.lines().skip(1).map(|line| line.split_once(": ").unwrap());
    let lines: Vec<_> = lines.map(|(subject, rest)| (subject.into(), rest.into())).collect();
    assert!(!lines.is_empty());
    lines
}

#[test]
fn every_command_keeps_its_flags() {
    for (command, flags) in released("flags") {
        let help = tpk(&format!("{} --help", command.trim_start_matches("tpk")));
        assert_eq!(help.status, 0, "{command}");
        let headings = help.out.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let named = headings.flat_map(|line| line.split("  ").next().unwrap().split([' ', ',']));
        let choices = help.out.split("possible values:").skip(1);
        let choices =
            choices.flat_map(|rest| rest.split(']').next().unwrap().split([' ', ',', '\n']));
        let present: BTreeSet<&str> = named.chain(choices).collect();
        for flag in flags.split(' ') {
            assert!(present.contains(flag), "`{command}` has lost {flag}");
        }
    }
}

/// Adds the path of each field, with and without its type.
fn gather(value: &Value, path: &str, paths: &mut BTreeSet<String>) {
    paths.insert(path.to_owned());
    let kind = match value {
        Value::Object(fields) => {
            return fields
                .iter()
                .for_each(|(name, it)| gather(it, &format!("{path}.{name}"), paths));
        }
        Value::Array(items) => {
            paths.insert(format!("{path}[]"));
            return items.iter().for_each(|item| gather(item, &format!("{path}[]"), paths));
        }
        Value::Null => "null",
        Value::Bool(_) => "bool",
        Value::Number(_) => "number",
        Value::String(_) => "string",
    };
    paths.insert(format!("{path}={kind}"));
}

#[test]
fn every_json_field_keeps_its_name_and_type() {
    let shell = Shell::new();
    shell.file("wrong.bohm", "1 -> ").file("add.img", "100 042000000000\nstart 100\n");
    shell.file("work/bohm/one.bohm", "1 -> ?\n");
    for (call, fields) in released("json") {
        let mut present = BTreeSet::new();
        gather(&shell.run(&format!("{call} --format json")).json(), "", &mut present);
        // A field that was null in this call may since have gained a value.
        for field in fields.split(' ').map(|field| field.trim_end_matches("=null")) {
            assert!(present.contains(field), "`tpk {call}` has lost {field}");
        }
    }
}

#[test]
fn every_language_keeps_its_programs() {
    for (id, names) in released("programs") {
        let about = tpk_tests::language(&id).about();
        let examples = about.examples.iter().map(|example| example.name);
        let present: Vec<&str> = about.tpk.map(|_| "tpk").into_iter().chain(examples).collect();
        for name in names.split(' ') {
            assert!(present.contains(&name), "{id} has lost {name}");
        }
    }
}

#[test]
fn every_lesson_keeps_its_number() {
    let list = tpk("lesson").out;
    for (number, title) in released("lessons") {
        assert!(list.contains(&format!("{number:>2}  {title}\n")), "lesson {number} was: {title}");
    }
}
