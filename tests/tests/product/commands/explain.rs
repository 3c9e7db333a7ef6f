//! `explain` and `word`.

use insta::assert_snapshot;
use tpk::{Answer, Inputs, Tpk};
use tpk_emulators::{Exact, Operation, Place};
use tpk_languages::LANGUAGES;

use crate::commands::{Shell, tpk, transcript};

#[test]
fn one_row_in_three_languages() {
    assert_snapshot!(transcript(&[
        "explain short-code --row 7",
        "explain bohm --row 2",
        "explain fortran1 --row 7",
        "explain fortran1 --row 5"
    ]));
}

#[test]
fn every_language_leads_from_the_input_to_the_page() {
    for tpk in LANGUAGES.iter().filter_map(|&language| Tpk::new(language).ok()) {
        for i in [2, 5, 7] {
            let (row, explanation) = tpk.explain(&Inputs::default(), i).unwrap();
            let (steps, id) = (explanation.unwrap().steps, tpk.about().id);
            let read = steps.iter().find(|step| {
                step.computation.operation == Operation::Read
                    && step.computation.operands[0].0 == Place::Input(i)
            });
            assert_eq!(
                read.map(|step| &step.computation.operands[0].1),
                Some(&row.input.exact()),
                "{id} {i}"
            );
            let last = &steps.last().unwrap().computation.result;
            let (found, truth) = (approximately(last), approximately(&row.reference.value));
            match row.answer.unwrap() {
                Answer::Number(number) => assert_eq!(*last, number.exact(), "{id} {i}"),
                Answer::TooLarge => {
                    assert!((found / truth - 1.0).abs() < 0.01, "{id} {i}: {found}")
                }
            }
        }
    }
}

fn approximately(value: &Exact) -> f64 {
    num_traits::ToPrimitive::to_f64(value).unwrap()
}

#[test]
fn each_kind_of_loss_is_named() {
    let findings = |id: &str, value: &str| {
        tpk(&format!("explain {id} --row 10 --values {}{value} --format json", "1_".repeat(10)))
            .json()["findings"]
            .to_string()
    };
    assert!(findings("glennie", "-20000").contains("overflowed"));
    assert!(findings("glennie", "2.5").contains("truncated: 2.5 became 2"));
    assert!(findings("laning-zierler", "4.3014094").contains("crossed the threshold"));
    assert!(findings("laning-zierler", "1e7").contains("Nothing was printed"));
    assert!(findings("bohm", "1e900").contains("not run"));
    assert!(findings("fortran1", "1e-20").contains("underflowed"));
    assert!(findings("kompiler2", "10").contains("overflowed"));
    assert!(findings("edsac", "1e-10").contains("rounded it to zero"));
}

#[test]
fn any_item_of_a_users_program() {
    let shell = Shell::new();
    shell.file("narrow.f", "      X = 0.1\n      Y = SINF(X) - 1234.5\n      PRINT 1, X, Y\n    1 FORMAT(F12.9, F7.3)\n      STOP\n");
    let lines = [
        "explain fortran1 narrow.f",
        "explain fortran1 narrow.f --item 1",
        "explain fortran1 narrow.f --item 3",
        "explain fortran1 narrow.f --row 1",
        "explain fortran1",
    ];
    assert_snapshot!(shell.transcript(&lines));
}

#[test]
fn a_comment_or_an_exact_constant_is_no_step() {
    let shell = Shell::new();
    let program = "C     ABOUT 0.1\n      X = 1.0E-1*0.5\n      PRINT 1, X\n    1 FORMAT(F12.9)\n      STOP\n";
    shell.file("tenth.f", program);
    assert_snapshot!(shell.transcript(&["explain fortran1 tenth.f"]));
}

#[test]
fn a_stop_is_named_and_never_called_lossless() {
    let values = format!("--values {}1e30", "1_".repeat(10));
    assert!(!tpk(&format!("explain it --row 10 {values}")).out.contains("No step lost"));
    assert!(tpk(&format!("explain it --row 3 {values}")).err.contains("ended at row 10"));
}

#[test]
fn a_number_and_its_word_lead_to_each_other() {
    for (machine, word) in [("ibm704", "211620000000"), ("short-code", "040000000053")] {
        assert_eq!(
            tpk(&format!("word {machine} 400 --format json")).json()["forms"][0]["word"],
            word
        );
        assert_eq!(
            tpk(&format!("word {machine} --raw {word} --format json")).json()["forms"][0]["value"],
            400
        );
    }
    let lines = [
        "word ibm704 -.1",
        "word ibm704 -1e-50",
        "word whirlwind --raw 063146 174462",
        "word bohm -1",
        "word ibm704 --raw 9",
        "word ibm704 four",
        "word ibm704 --raw 1 2",
    ];
    assert_snapshot!(transcript(&lines));
}

#[test]
fn the_lines_of_the_json_add_up_to_its_total() {
    let json = tpk("explain laning-zierler tenths --format json").json();
    let lines = json["by_line"].as_array().unwrap();
    let sum: f64 = lines.iter().map(|line| line["error"].as_f64().unwrap()).sum();
    assert_eq!(json["total_error"], -0.000951);
    assert!((sum + 0.000951).abs() < 1e-15, "{sum}");
    assert!(json["findings"].to_string().contains("The 1000 additions on line 6 lost 9.55e-4."));
}

#[test]
fn whole_numbers_are_shown_without_their_scale() {
    let shell = Shell::new();
    let program = "      I = 2\n      J = 3\n      K = I*J + I\n      PRINT 1, K\n    1 FORMAT(I9)\n      STOP\n";
    shell.file("whole.f", program);
    for command in ["explain fortran1 whole.f --all", "trace fortran1 whole.f"] {
        let out = shell.run(command).out;
        assert!(out.contains("2 × 3") && !out.contains("524288"), "{out}");
    }
}

#[test]
fn an_edited_program_is_not_judged_against_f() {
    let shell = Shell::new();
    let text = tpk_tests::language("fortran1").about().tpk.unwrap();
    shell.file("other.f", text.replace("5.0*T**3", "2.0*T**2"));
    let out = shell.run("explain fortran1 other.f --row 4").out;
    // √2.3 + 2 × 2.3² is 12.0965750888.
    assert!(out.contains("the same steps give 12.09657508") && !out.contains("off by"), "{out}");
}
