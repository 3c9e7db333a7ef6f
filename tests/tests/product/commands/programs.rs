//! `list`, `run`, `show`, `trace` and `machine`.

use insta::assert_snapshot;
use serde_json::json;

use crate::commands::{Shell, tpk, transcript};

#[test]
fn the_list() {
    assert_snapshot!(transcript(&["list", "list bohm"]));
    let listed = tpk("list --format json").json();
    let bohm = listed.as_array().unwrap().iter().find(|entry| entry["id"] == "bohm").unwrap();
    assert_eq!(
        [&bohm["year"], &bohm["machine"], &bohm["tpk"]],
        [&json!(1951), &json!("bohm"), &json!(true)]
    );
}

#[test]
fn every_listed_program_runs_by_name_and_shows_at_each_stage() {
    for language in tpk("list --format json").json().as_array().unwrap() {
        let (id, example) =
            (language["id"].as_str().unwrap(), language["examples"][0].as_str().unwrap());
        for line in ["run", "show --stage source", "show --stage medium", "show --stage object"] {
            let reply = tpk(&format!("{line} {id} {example}"));
            assert!(
                reply.status == 0 && !reply.out.trim().is_empty(),
                "{line} {id}: {}",
                reply.err
            );
        }
    }
}

#[test]
fn numbers_come_from_any_source_alike() {
    let shell = Shell::new();
    shell.file("mine.bohm", "? -> a; ? -> b; a * b -> ?").file("numbers", "6\n7\n");
    for data in [
        "--values 6_7",
        "--values-file numbers",
        "--input numbers",
        "--input -",
        "--values-file -",
        "",
    ] {
        assert_eq!(shell.piped(&format!("run bohm mine.bohm {data}"), "6 7").out, "42\n", "{data}");
    }
    assert_eq!(shell.piped("run bohm - --values 5", "? -> ?").out, "5\n");
    assert_eq!(shell.piped("run bohm gcd", "12 18").out, "6\n");
    assert_eq!(shell.piped("run bohm - --input -", "? -> ?").status, 2);
}

#[test]
fn a_changed_input_is_never_a_secret() {
    let reply = tpk("run bohm gcd --values -12.5_18");
    assert_eq!(
        (reply.out.as_str(), reply.err.as_str()),
        (
            "6\n",
            "note: this program takes only whole numbers with no sign, so it was given 12 18\n"
        )
    );
}

#[test]
fn json_has_the_page_and_its_items() {
    let report = tpk("run fortran1 --set integers --format json").json();
    assert_eq!(report["printed"], tpk("run fortran1 --set integers").out);
    assert_eq!(
        [&report["status"], &report["values"][0], &report["values"][1]],
        [&json!("halted"), &json!(10), &json!("TOO LARGE")]
    );
    assert!(report["machine_seconds"].as_f64().unwrap() > 0.0);
    assert_eq!(tpk("run bohm --format json").json()["machine_seconds"], json!(null));
}

#[test]
fn the_object_code_and_a_trace() {
    assert_snapshot!(transcript(&[
        "show bohm gcd --stage object",
        "trace bohm gcd --values 6_3",
        "trace fortran1 --max-steps 12"
    ]));
}

#[test]
fn an_image_that_reads_is_not_advised_to_use_flags_that_the_command_lacks() {
    let shell = Shell::new();
    let run = shell.file("reads.img", "41 100000\nstart 41\n").run("machine edsac reads.img");
    assert!(run.err.contains("the tape has run out; an image has no tape"), "{}", run.err);
}

#[test]
fn a_memory_image() {
    let shell = Shell::new();
    shell.file("add.img", "; 2 + 3\n100 050000000200\n101 040000000201\n102 060100000202\n103 042000000000\n200 2\n201 3\nstart 100\n");
    shell
        .file("wrong.img", "100 050000000200\n101 9\nstart 100\n")
        .file("endless.img", "100 002000000101\n101 002000000100\nstart 100\n");
    let lines = [
        "machine ibm704 add.img --dump 200 202",
        "machine ibm704 wrong.img",
        "machine bohm endless.img --max-steps 5",
    ];
    assert_snapshot!(shell.transcript(&lines));
    let report = shell.run("machine ibm704 add.img --format json").json();
    assert_eq!(
        [&report["status"], &report["steps"], &report["registers"]["ac"]],
        [&json!("halted"), &json!(4), &json!("0000000000005")]
    );
    assert_eq!(
        shell.run("machine ibm704 endless.img --max-steps 7 --format json").json()["status"],
        "limit"
    );
}

#[test]
fn numbers_after_a_data_line_serve_a_run_that_is_given_none() {
    for (id, text) in [
        ("ades", "a0 : q0 1,\nd11 b1 = a0,\nb0 = f0 b1,\n%data\n0.5\n"),
        ("laning-zierler", "x = <a0>, PRINT x. STOP\n%data\n0.5\n"),
    ] {
        let value = |flags: &str| {
            let line = format!("run {id} - --format json {flags}");
            Shell::new().piped(&line, text).json()["values"][0].as_f64().unwrap()
        };
        assert_eq!([value(""), value("--values 0.25")], [0.5, 0.25], "{id}");
    }
}

#[test]
fn a_strict_check_refuses_what_is_only_warned_of() {
    let check = |flags: &str, text: &str| {
        let reply = Shell::new().piped(&format!("check algol60 - --format json {flags}"), text);
        (reply.status, reply.json()["diagnostics"][0]["severity"].clone())
    };
    assert_eq!(check("", "begin end;"), (0, json!("warning")));
    assert_eq!(check("--strict", "begin end;"), (1, json!("error")));
    assert_eq!(check("--strict", "begin end"), (0, json!(null)));
}

#[test]
fn an_interactive_program_answers_each_line_before_it_is_given_the_next() {
    use std::io::{BufRead, BufReader, Write};

    let shell = crate::commands::Shell::new();
    shell.file(
        "square.alg",
        "begin integer i; for i := 1, 2 do begin read(i); write(i * i) end end",
    );
    let mut child = shell.command("run algol60 square.alg").spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut answers = BufReader::new(output).lines();
    for (line, answer) in [("3", "9"), ("12", "144")] {
        writeln!(input, "{line}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_language_with_no_tpk_names_its_examples() {
    let reply = crate::commands::tpk("compare pascal");
    assert!(reply.status == 2 && reply.err.contains("because it came long after"), "{}", reply.err);
    let reply = crate::commands::tpk("run pascal");
    assert!(
        reply.status == 2 && reply.err.contains("no TPK program") && reply.err.contains("queens")
    );
}
