//! `versus`.

use insta::assert_snapshot;
use serde_json::json;

use crate::commands::{Shell, tpk};

/// Programs that divide their input by 3, and three that come to nothing.
fn thirds() -> Shell {
    let shell = Shell::new();
    shell.file(
        "a.f",
        "      READ 1, X\n      Y = X/3.0\n      PRINT 1, Y\n    1 FORMAT(F14.9)\n      STOP\n",
    );
    shell.file("b.alg", "begin real x; inreal(0, x); outreal(1, x / 3) end");
    shell.file("c.bohm", "? -> x\nx : 3 -> ?");
    shell.file("bad.sc", "x = = 1").file("loop.alg", "begin a: go to a end");
    shell
}

#[test]
fn numbers_are_lined_up_and_a_bad_program_stops_no_other() {
    assert_snapshot!(thirds().transcript(&[
        "versus fortran1=a.f algol60=b.alg bohm=c.bohm --values 10",
        "versus fortran1=a.f short-code=bad.sc algol60=loop.alg it=none --values 10 --expect 3.333333333333 --max-steps 999",
        "versus fortran1=a.f algol60=b.alg --values 10 --format csv",
        "versus fortran1=a.f algol60=b.alg --values 10 --format markdown",
        "versus fortran1",
        "versus --example tenth",
    ]));
}

#[test]
fn json_has_each_programs_status_values_and_digits() {
    let line =
        "versus fortran1=a.f short-code=bad.sc bohm=c.bohm --values 9 --expect 3.004 --format json";
    let json = thirds().run(line).json();
    let column = |field: &str| -> Vec<_> {
        json["programs"].as_array().unwrap().iter().map(|it| it[field].clone()).collect()
    };
    assert_eq!(column("id"), ["fortran1", "short-code", "bohm"]);
    assert_eq!(column("file"), ["a.f", "bad.sc", "c.bohm"]);
    assert_eq!(column("status"), ["halted", "refused", "halted"]);
    assert_eq!(column("values")[2], json!([3]));
    assert_eq!(column("correct_digits")[..2], [json!([3]), json!([])]);
    assert!(column("machine_seconds")[0].as_f64().unwrap() > 0.0);
}

#[test]
fn each_series_gives_its_numbers_in_every_language() {
    for (name, truth) in [
        ("tenths", vec![100.0]),
        ("newton", vec![2f64.sqrt()]),
        ("fibonacci", vec![55.0, 6765.0, 832040.0, 102334155.0]),
    ] {
        let json = tpk(&format!("versus --example {name} --format json")).json();
        for program in json["programs"].as_array().unwrap() {
            let values = program["values"].as_array().unwrap();
            let is_near = |(value, truth): (&serde_json::Value, &f64)| {
                (value.as_f64().unwrap() / truth - 1.0).abs() < 2e-5
            };
            assert!(
                values.len() == truth.len() && values.iter().zip(&truth).all(is_near),
                "{program}"
            );
        }
    }
}
