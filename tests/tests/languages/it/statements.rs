//! What the measured cases cannot show: data, storage, stops and warnings.

use tpk_emulators::Stop;
use tpk_languages::{Input, Source};
use tpk_tests::{items, language, refusal, run, translate, values};

/// Statements are separated by semicolons here.
fn outcome(program: &str, input: &Input) -> (String, Stop) {
    let (machine, stop) = run("it", &program.replace("; ", "\n"), input);
    (items(&*machine).join(" "), stop)
}

fn typed(program: &str, input: &Input) -> String {
    let (typed, stop) = outcome(program, input);
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    typed
}

fn stop(program: &str, input: &Input) -> String {
    outcome(program, input).1.to_string()
}

#[test]
fn every_sign_has_a_plain_spelling_and_case_does_not_matter() {
    let program = "1: y1 <- 2 x 3 ^ 2; 2: g4 if y1 >= 18; 3: y1 <- 0; 4: ty1 f; 5: h ff";
    assert_eq!(typed(program, &values("")), "18");
}

#[test]
fn a_line_without_a_number_continues_a_statement_if_it_can() {
    let program = "1: I1 ← 2 +; I2 + 3; I2 ← 4; 2: TI1; TI2; H";
    assert_eq!(typed(program, &values("")), "5 4");
}

#[test]
fn numbers_without_names_fill_c_from_c1_unless_the_program_says_where() {
    assert_eq!(typed("1: READ; 2: TC1 TC2; 3: H", &values("1.5 -2 7")), "1.5 -2");
    let program = "1: READ; 2: TI1 TY3 TY4 TC0; 3: H; %data; I1 = 9; Y3 = <input>; C0 = <a1>";
    assert_eq!(typed(program, &values("1.5 -2")), "9 1.5 -2 -2");
    assert_eq!(typed(program, &Input::medium("1.5 -2")), "9 1.5 -2 -2");
    assert_eq!(typed(program, &Input::medium("y4 = 3 // a note")), "0 0 3 0");
}

#[test]
fn data_that_are_missing_or_do_not_fit_are_named() {
    let tpk = language("it").about().tpk.unwrap();
    assert_eq!(
        run("it", tpk, &values("1 2 3")).1.to_string(),
        "out of input: the data need 11 numbers, and there were 3"
    );
    assert!(stop("1: READ; 2: G1", &values("1")).contains("group 2 of its data"));
    assert!(
        stop("HEADER I0 Y0 C1 S2; 1: READ; 2: H", &values("1 2")).contains("C(2) is not among")
    );
    let refused = |input| translate("it", "1: READ\n2: H").load(&input).err().unwrap();
    assert_eq!(refused(values("1 1e-60")).index, Some(1));
    assert!(refused(Input::medium("C1 = 1\nI1 = 2.5")).message.starts_with("line 2 of the data"));
}

#[test]
fn a_t_without_a_number_obeys_the_console() {
    let program = "1: I1 ← 5; 0: TI1; 2: H";
    assert_eq!(typed(program, &values("")), "");
    assert_eq!(typed(program, &values("").with_switches(vec![1])), "5");
}

#[test]
fn subscripts_are_not_checked() {
    let program = "HEADER I1 Y1 C1 S4; 1: I1 ← 2; 2: YI1 ← 7; 3: TC0; 4: H";
    assert_eq!(typed(program, &values("")), "7");
    assert!(stop("1: I1 ← 5000; 2: Y1 ← CI1; 3: H", &values("")).contains("does not check"));
    assert!(stop("1: I1 ← -1; 2: TII1; 3: H", &values("")).contains("off the drum"));
}

#[test]
fn without_a_header_an_indexed_array_has_the_rest_of_the_drum() {
    let program = "1: 2, I1, 0, 1, 1800,; 2: CI1 ← I1; 3: I1 ← 1800; 4: TCI1; 5: H";
    assert_eq!(typed(program, &values("")), "1800");
}

#[test]
fn a_computed_jump_to_no_statement_stops() {
    for number in [-1, 0, 3, 6, 9_999_999_999i64] {
        assert_eq!(
            stop(&format!("1: I1 ← {number}; 2: GI1; 5: H"), &values("")),
            format!("the machine stopped: G goes to {number}, and no statement has that number")
        );
    }
    assert!(stop("1: I1 ← 1", &values("")).contains("past its last statement"));
}

#[test]
fn the_traps_of_the_original_draw_warnings() {
    let warning = |statement| {
        let program = translate("it", &format!("{statement}\n9: H"));
        program.warnings().iter().map(|warning| warning.message.clone()).collect::<String>()
    };
    assert!(warning("1: G9 IF I1 × 2 = 14").contains("only the last operand"));
    assert_eq!(warning("1: G9 IF (I1 × 2) + 1 = 14"), "");
    assert!(warning(r#"1: Y1 ← "20E, 4""#).contains("not converted"));
    assert!(warning("0: TY1").contains("console"));
}

#[test]
fn huge_programs_are_refused_without_harm() {
    assert!(refusal("it", &"0: Y1 ← Y2 + 1\n".repeat(2000)).contains("too big for the 650's drum"));
    for text in ["I".repeat(200_000), "\"1E,".repeat(50_000), String::new()] {
        assert!(language("it").translate(&Source::new(&format!("1: Y1 ← {text}"))).is_err());
    }
}
