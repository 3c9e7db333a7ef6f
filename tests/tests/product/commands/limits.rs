//! Each limit ends in an error that names its flag, and the flag raises it.

use insta::assert_snapshot;
use tpk_languages::LANGUAGES;
use tpk_tests::probes::{Depth, probes};

use crate::commands::{Reply, Shell};

fn assert_names(reply: &Reply, status: i32, flag: &str) {
    assert!(
        reply.status == status && reply.err.contains(flag),
        "{}: {:.600}",
        reply.status,
        reply.err
    );
}

#[test]
fn the_size_of_a_file() {
    let shell = Shell::new();
    let blanks = " ".repeat(1 << 20);
    shell.file("long.img", format!("{blanks}start 100")).file("long.txt", format!("{blanks}12 18"));
    assert_names(&shell.run("check bohm long.img --max-source 1"), 2, "1 MB; --max-source");
    assert_names(&shell.run("machine bohm long.img --max-source 1"), 2, "--max-source");
    assert_eq!(shell.run("machine bohm long.img --max-source 2").status, 0);
    assert_names(&shell.run("run bohm gcd --input long.txt --max-input 1"), 2, "1 MB; --max-input");
    assert_eq!(shell.run("run bohm gcd --input long.txt --max-input 2").out, "6\n");
}

#[test]
fn a_numbers_digits_and_exponent() {
    let shell = Shell::new();
    let third = format!("word ibm704 0.{}", "3".repeat(1500));
    assert_names(&shell.run(&third), 2, "more than 1000 digits; --max-digits");
    assert!(shell.run(&format!("{third} --max-digits 2000")).out.contains("177525252525"));
    let small = format!("word ibm704 1{}e-1001", "0".repeat(999));
    assert_names(&shell.run(&small), 2, "beyond ±1000; --max-exponent");
    assert!(shell.run(&format!("{small} --max-exponent 1001")).out.contains("172507534122"));
    assert_names(&shell.run("word ibm704 1e999999999 --max-exponent 100000"), 2, "goes no higher");
}

#[test]
fn recursion_and_the_heap() {
    let shell = Shell::new();
    let deep = "begin integer procedure f(n); value n; integer n;\n\
                f := if n = 0 then 0 else 1 + f(n - 1);\nprint(f(5000)) end";
    shell.file("deep.alg", deep).file("wide.alg", "begin real array a[1:50000];\na[1] := 1 end");
    assert_snapshot!(shell.transcript(&[
        "run algol60 deep.alg --max-recursion 10000",
        "run algol60 deep.alg --max-recursion 100000",
        "run algol60 wide.alg --max-heap 10000",
        "run algol60 wide.alg --max-heap 100000",
    ]));
}

#[test]
fn the_data_and_a_raised_heap() {
    let shell = Shell::new();
    let tpk = tpk_tests::language("ershov").about().tpk.unwrap().split("\n%data").next().unwrap();
    shell.file("copies.pp", format!("{tpk}\n%data\n{}", "<input> ".repeat(2001)));
    shell.file("list", "1 ".repeat(1000));
    let run = |flags| shell.run(&format!("run ershov copies.pp --values-file list {flags}"));
    assert_names(&run(""), 2, "over 2000000 numbers; --max-data raises");
    assert_names(&run("--max-heap 1000"), 2, "over 2000000 numbers");
    assert_names(&run("--max-data 5000 --max-heap 100000000"), 2, "over 5000 numbers");
    assert_eq!(run("--max-data 2001000").status, 0);
    assert_eq!(run("--max-heap 24012000").status, 0);
}

#[test]
fn a_limit_that_costly_orders_reach_says_so() {
    let shell = Shell::new();
    let text = "begin integer i; array a[1:100000]; procedure p(b); value b; array b; ;
        for i := 1 step 1 until 100000 do a[i] := 0; again: p(a); go to again end";
    let reply =
        shell.file("copy.alg", text).run("run algol60 copy.alg --max-steps 1000000 --format json");
    assert_names(
        &reply,
        1,
        "1000000 steps, with each costly order counted as several; --max-steps",
    );
    assert!(reply.json()["steps"].as_u64().unwrap() < 500_000);
}

#[test]
fn two_hundred_thousand_open_brackets_are_a_short_error_in_every_language() {
    let shell = Shell::new();
    shell.file("brackets", "(".repeat(200_000));
    for about in LANGUAGES.iter().map(|language| language.about()) {
        let reply = shell.run(&format!("check {} brackets", about.id));
        assert!(reply.status == 1 && reply.err.len() < 20_000, "{}: {:.600}", about.id, reply.err);
    }
}

#[test]
fn a_mistake_that_runs_onto_a_huge_line_does_not_print_it() {
    let shell = Shell::new();
    let check = |blanks| {
        let text = format!("begin real x; x := true\nand false{}end", " ".repeat(blanks));
        shell.file("wide.alg", text).run("check algol60 wide.alg").err
    };
    assert!(check(1).contains("2 | | and false end"), "{}", check(1));
    let wide = check(100_000);
    assert!(wide.contains("wide.alg:1:20") && wide.len() < 500, "{wide:.600}");
}

#[test]
fn a_heap_of_accents_is_not_printed_whole() {
    let shell = Shell::new();
    let reply =
        shell.file("heap", format!("1 -> q{}", "\u{301}".repeat(5000))).run("check bohm heap");
    assert!(reply.err.contains("1 -> q\u{301}") && reply.err.len() < 500, "{:.600}", reply.err);
}

#[test]
fn a_long_list_that_was_made_whole_is_not_repeated() {
    let shell = Shell::new();
    let reply = shell.file("list", "12.5 ".repeat(5000)).run("run bohm gcd --values-file list");
    assert!(reply.err.contains("given 12 12") && reply.err.len() < 1000, "{:.600}", reply.err);
}

#[test]
fn nesting_in_every_language() {
    let shell = Shell::new();
    for probe in probes() {
        let check = |depth, flags| {
            let text = probe.nested(depth)?;
            Some(shell.file("deep", text).run(&format!("check {} deep {flags}", probe.id)))
        };
        let Some(deep) = check(150, "") else { continue };
        assert_eq!(check(1, "").unwrap().status, 0, "{}", probe.id);
        if let Depth::Ours = probe.depth {
            assert_eq!(check(90, "").unwrap().status, 0, "{}", probe.id);
            assert_names(&deep, 1, "--max-nesting");
            assert_eq!(check(150, "--max-nesting 200").unwrap().status, 0, "{}", probe.id);
        }
        if let Depth::Own(words) = probe.depth {
            assert_names(&check(150, "--max-nesting 200").unwrap(), 1, words);
        }
        if let Depth::Ours = probe.depth {
            let refusal = check(30_000, "").unwrap();
            assert!(
                refusal.err.contains("--max-nesting") || refusal.err.contains("too big"),
                "{}",
                probe.id
            );
        }
        // The stack grows with the limit.
        assert!(check(1900, "--max-nesting 2000").unwrap().status <= 1, "{}", probe.id);
    }
}

#[test]
fn enormous_numbers_are_refused_in_every_language() {
    let shell = Shell::new();
    for probe in probes() {
        for numeral in ["9".repeat(5000), "1e999999999".into(), "1⏨999999999".into()] {
            let Some(text) = probe.with(&numeral) else { continue };
            let reply = shell.file("large", text).run(&format!("check {} large", probe.id));
            assert!(
                reply.status == 1 && reply.err.len() < 3000,
                "{}: {:.600}",
                probe.id,
                reply.err
            );
        }
    }
}

#[test]
fn every_language_has_its_probes() {
    let ids = LANGUAGES.iter().map(|language| language.about().id);
    for id in ids.filter(|id| tpk_tests::is_chosen(id)) {
        assert!(probes().any(|probe| probe.id == id), "{id} has none in tests/src/probes");
    }
}

#[test]
fn endless_programs_are_stopped_in_every_language() {
    let shell = Shell::new();
    for probe in probes() {
        let run = |text, flags| {
            shell.file("endless", text).run(&format!("run {} endless {flags}", probe.id))
        };
        if let Some(text) = probe.looping {
            assert_names(&run(text, "--max-steps 20000"), 1, "--max-steps");
        }
        if let Some(text) = probe.printing {
            assert_names(&run(text, "--max-output 500"), 1, "--max-output");
        }
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let shell = Shell::new();
    let printer =
        "program p(output); begin write(chr(27), '[2J', chr(155), chr(7), '\u{202e}') end.";
    shell
        .file("escape.bohm", "1 -> \u{1b}[2J\u{9b}\n")
        .file("work/pascal/print.pas", printer)
        .file("work/pascal/print.out", "other")
        .file("title.csv", "Title \u{1b}[2J\u{9b}\n12\n18\n");
    for line in [
        "show bohm escape.bohm",
        "check bohm escape.bohm",
        "check bohm escape.bohm --format json",
        "machine bohm escape.bohm",
        "compare --values \u{1b}[2J",
        "run \u{1b}[2J",
        "run bohm gcd --values-file title.csv",
        "run pascal work/pascal/print.pas",
        "run pascal work/pascal/print.pas --format json",
        "trace pascal work/pascal/print.pas",
        "explain pascal work/pascal/print.pas",
        "show pascal work/pascal/print.pas --stage object",
        "test work",
        "test work --format json",
    ] {
        let Reply { out, err, .. } = shell.run(line);
        let all = out + &err;
        assert!(
            !all.is_empty() && !all.contains(['\u{1b}', '\u{9b}', '\u{7}', '\u{202e}']),
            "{line}"
        );
    }
    let printed = &shell.run("run pascal work/pascal/print.pas --format json").json()["printed"];
    assert!(printed.as_str().unwrap().starts_with("\u{1b}[2J\u{9b}\u{7}"), "{printed}");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let shell = Shell::new();
    for line in [
        "trace bohm queens",
        "compare it --format json",
        "report - it",
        "man",
        "completions bash",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = shell.command(line).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{line}");
    }
}

#[test]
fn a_long_name_or_numeral_is_cut_short_in_a_message() {
    let shell = Shell::new();
    let nines = "9".repeat(900);
    shell
        .file("call.pk", format!("P1 (V0[:D1]) => R0[:D1]\nR{nines}(V0) => R0\nEND"))
        .file("entry.flow", format!("I: 2^-1 to Z\n2: Z = {nines}\n"));
    for line in ["check plankalkul call.pk", "run flow-diagrams entry.flow"] {
        let reply = shell.run(line);
        let message = reply.err.lines().find(|line| line.starts_with("error")).unwrap();
        assert!(message.contains("99…") && message.len() < 500, "{message}");
    }
}

#[test]
fn a_field_may_be_as_wide_as_the_output() {
    let shell = Shell::new();
    shell.file("wide.pas", "program p(output); begin writeln(7 : 2000001) end.");
    let refused = shell.run("run pascal wide.pas");
    assert!(refused.err.contains("2000000 characters; --max-output raises"), "{}", refused.err);
    let reply = shell.run("run pascal wide.pas --max-output 3000000");
    assert_eq!((reply.status, reply.out.len(), reply.out.trim()), (0, 2_000_002, "7"));
}

#[test]
fn a_message_that_repeats_a_long_formula_loses_its_middle() {
    let shell = Shell::new();
    shell.file("entry.flow", format!("I: 2^-1 to Z\n2: Z = 0{}\n", " - 39".repeat(250)));
    let reply = shell.run("run flow-diagrams entry.flow");
    let message = reply.err.lines().find(|line| line.starts_with("error")).unwrap();
    assert!(message.contains(" … ") && message.len() < 700, "{message}");
}
