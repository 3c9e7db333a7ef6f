//! `explain` and `word`.

use insta::assert_snapshot;
use tpk::{Answer, Explanation, Inputs, Site, Tpk};
use tpk_emulators::{Exact, Operation};
use tpk_languages::{LANGUAGES, Source};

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
            let read = steps.iter().find(|step| step.computation.operation == Operation::Read);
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

/// The effects are first-order estimates, and they must add up to the error that is really there.
#[test]
fn the_effects_of_the_steps_add_up_to_the_error() {
    for id in ["short-code", "laning-zierler", "fortran1"] {
        let tpk = Tpk::new(tpk_tests::language(id)).unwrap();
        for i in [2, 3, 4, 6, 7] {
            let (row, explanation) = tpk.explain(&Inputs::default(), i).unwrap();
            let steps = explanation.unwrap().steps;
            let error =
                approximately(&(&steps.last().unwrap().computation.result - &row.reference.value));
            let (sum, size) = steps.iter().fold((0.0, 0.0), |(sum, size), step| {
                (sum + step.effect, size + step.effect.abs())
            });
            assert!((sum - error).abs() <= size * 1e-3, "{id} {i}: {sum} for {error}");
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

/// Each program prints three times a constant that no machine can hold.
#[test]
fn a_constants_conversion_heads_the_path_and_accounts_for_its_error() {
    let truth = 3.0 * 0.123456789012345;
    for (id, text) in [
        (
            "fortran1",
            "      X = #\n      Y = X*3.0\n      PRINT 1, Y\n    1 FORMAT(F12.9)\n      STOP",
        ),
        ("fortran0", "X = -#\nY = -X*3\nPRINT Y\nSTOP"),
        ("laning-zierler", "x = #, y = 3x, PRINT y. STOP"),
        ("brooker", "1 v1 = #\n*v2 = v1 x 3.0\nH\n(j1)"),
        ("it", "1: Y1 <- #\n2: Y2 <- Y1 x 3\n3: TY2\n4: H"),
        ("purdue", "input i0 y1 c0 s3 f\n1 s y1 = # x 3 f\n2 o y1 f\n3 h f"),
        ("math-matic", "(1) X = # .\n(2) Y = X*3 .\n(3) PRINT-OUT Y .\n(4) STOP ."),
        ("ades", "d11 b1 = * # 3,\nb0 = f0 b1,"),
        (
            "short-code",
            "00 00 X0 03 X1 Y1\n00 00 00 00 X0 59\n00 00 00 00 ZZ 08\n%data\nX1 = 3\nY1 = #",
        ),
    ] {
        let text = text.replace('#', "0.123456789012345");
        let program = tpk_tests::translate(id, &text);
        let model = tpk_tests::language(id).about().machine;
        let path = Explanation::of_item(&program, &Default::default(), 0, 100_000).unwrap();
        let steps = path.with_constants(&Source::new(&text), &program, model).steps;
        let Site::Constant(span) = steps[0].site else { panic!("{id}: {:?}", steps[0]) };
        assert_eq!(&text[span.start..span.end], "0.123456789012345", "{id}");
        let error = approximately(&steps.last().unwrap().computation.result) - truth;
        let sum: f64 = steps.iter().map(|step| step.effect).sum();
        assert!((sum - error).abs() < steps[0].effect.abs() / 100.0, "{id}: {sum} for {error}");
    }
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
