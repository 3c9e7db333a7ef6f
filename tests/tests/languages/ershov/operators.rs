//! Formulas, relations, reading and spelling, with values known from exact arithmetic.

use tpk_emulators::Stop;
use tpk_tests::{refusal, run, translate, values};

use crate::ershov::output;

#[test]
fn formulas_have_the_usual_precedence() {
    for (formula, value) in [
        ("2 + 3 × 4", "14"),
        ("(2 + 3) · 4", "20"),
        ("10 - 3 - 2", "5"),
        ("100 / 10 : 5", "2"),
        ("2 * 3^2", "18"),
        ("-2²", "-4"),
        ("(-2)³", "-8"),
        ("2²^3", "64"),
        ("√9 + 16", "19"),
        ("√(9 + 16)", "5"),
        ("sqrt mod -4 × 3", "6"),
        ("√4³", "8"),
        ("3 - -2", "5"),
        ("2 / 3", "0.66666667"),
        ("1.5e3 + .25", "1500.25"),
        ("exp 1", "2.7182818"),
        ("ln 10", "2.3025851"),
        ("4 × arctg 1", "3.1415927"),
        ("sin 1", "0.84147098"),
        ("cos 1", "0.54030231"),
    ] {
        assert_eq!(output(&format!("Vyd {formula}, ⇒ 0; stop"), ""), value, "{formula}");
    }
}

#[test]
fn a_word_has_32_bits_and_a_narrow_range() {
    // 2³⁰ + ¼ needs 33 bits and is rounded up; 2³⁰ + ⅛ is rounded down.
    let kept = |part| output(&format!("Vyd 1073741824 + {part} - 1073741824, ⇒ 0; stop"), "");
    assert_eq!(["0.5", "0.25", "0.125"].map(kept), ["0.5", "0.5", "0"]);
    assert_eq!(output("Vyd 0.00001², ⇒ 0; stop", ""), "0");
    for (formula, cause) in [("65536²", "overflow"), ("1 / 0", "zero"), ("√-1", "negative")] {
        let (_, stop) = run("ershov", &format!("x; {formula} ⇒ x; stop"), &values(""));
        assert!(matches!(&stop, Stop::Fault(text) if text.contains(cause)), "{stop}");
    }
}

#[test]
fn each_kind_of_interval_holds_the_right_numbers() {
    for (interval, expected) in [
        ("(1, 3)", "00100"),
        ("[1, 3)", "01100"),
        ("(1, 3]", "00110"),
        ("[1, 3]", "01110"),
        ("(3, ∞)", "00001"),
        ("[3, +inf)", "00011"),
        ("(-∞, 1)", "10000"),
        ("(-∞, 1]", "11000"),
        ("(-∞, ∞)", "11111"),
        ("[-1, 0]", "10000"),
        ("[2, 2]", "00100"),
    ] {
        let program = format!(
            "j: j_nach = 0, j_kon = 5; in
             [_j 0 ⇒ in; R(j, 2; ⌈1 {interval}); ⌊1 1 ⇒ in; ⌊2 Vyd in, ⇒ 0 ]; stop"
        );
        assert_eq!(output(&program, "").replace(' ', ""), expected, "{interval}");
    }
}

#[test]
fn the_first_interval_that_holds_is_taken() {
    let program = "x; (Ma, 080, 0, x); (Mb, 0, 1, 0)
        R(x; ⌈A (0, 10);

             ⌈B (5, 20)
             ⌈C (-∞, 0))
        Vyd 0, ⇒ 0; stop
        ⌊A Vyd 1, ⇒ 0; stop; ⌊B Vyd 2, ⇒ 0; stop; ⌊C Vyd 3, ⇒ 0; stop";
    assert_eq!(["7", "10", "-1", "0"].map(|x| output(program, x)), ["1", "2", "3", "0"]);
}

#[test]
fn one_reading_fills_neighbours_in_the_list_and_own_data_come_first() {
    let program = "x, y, z\n(Ma, 080, 0, x); (Mb, 0, 3, 0)\nVyd 100 × x + 10 × y +\nz, ⇒ 0; stop";
    assert_eq!(output(program, "1 2 3"), "123");
    assert_eq!(output(&format!("{program}\n%data\n7 8"), "9"), "789");
    assert!(matches!(run("ershov", program, &values("1 2")).1, Stop::OutOfInput(_)));
    assert!(refusal("ershov", &program.replace("y, z", "y, 1, z")).contains("room for 2"));
}

#[test]
fn every_spelling_gives_the_same_orders() {
    let words = |text: &str| -> Vec<String> {
        let program = translate("ershov", text);
        assert_eq!(program.warnings(), [], "{text}");
        program.listing().iter().map(|entry| entry.word.clone()).collect()
    };
    let paper = words(
        "Massiv a (12 iacheek); a_0 = 0; a_j = 1·j + 0; j: j_nach = 0, j_kon = 12; y
         (Ma, 080, 0, a_0); (Mb, 0, 0C, 0)
         [_j √mod a_j × 2³ ⇒ y; R(y, 010A; ⌈0101 (1, ∞)); ⌊0101 Vyd y, ⇒ 0; ⌊010A ]; stop.",
    );
    for other in [
        // Russian throughout, with bars for the high digits.
        "Массив а (12 ячеек); а₀ = 0; аⱼ = j; j: j_нач = 0, j_кон = 12; у
         (Ма, 080, 0, а₀); (Мб, 0, 02\u{304}, 0)
         [_{j} √мод аⱼ · 2³ ⇒ у; Р(у, 0100\u{304}; ⌈0101 (1, ∞)); ⌊0101 Выд у, ⇒ 0; ⌊010А ]; стоп.",
        // The alphabets mixed within words, and between two uses of a name.
        "Maccив а (12 ячeeк); a_0 = 0; а_j = j; j: j_нaч = 0, j_кoн = 12; y
         (Мa, 080, 0, а_0); (Mб, 0, 0С, 0)
         [_j √mоd a_j × 2³ ⇒ у; P(y, 010A; ⌈0101 (1, ∞)); ⌊0101 Bыд у, ⇒ 0; ⌊010А ]; cтoп",
        "MASSIV a (12); a_0 = 0; a_{j} = j*1; j: j_NACH = 0, j_KON = 12; y
         (ma, 80, 0, a_0); (mb, 0, c, 0)
         [j SQRT MOD a_j * 2^3 => y; r(y, 10a; goto 101 (1, inf)); @101 vyd y => 0; @10a ]; STOP",
    ] {
        assert_eq!(words(other), paper, "{other}");
    }
}

#[test]
fn small_slips_run_with_a_warning() {
    let program = "j: j_nach = 0, j_kon = 2; z\n[_j j + z ⇒ x ] [_j Vyd x + j, ⇒ 0 ]";
    let translated = translate("ershov", program);
    let warnings: Vec<&str> = translated.warnings().iter().map(|it| it.message.as_str()).collect();
    let expected = [
        "`z` is never given a value, and stays 0",
        "`x` is not in the list of variables, and is added to it",
        "`j` is the index of an earlier loop too, which ПП did not allow",
        "the program would run on past its end",
    ];
    assert_eq!(warnings, expected);
    assert_eq!(output(program, ""), "1 2");
}

#[test]
fn a_program_too_big_says_so() {
    let orders = format!("x\n{}stop", "x + 1 ⇒ x\n".repeat(1100));
    assert!(refusal("ershov", &orders).contains("too big for the BESM's store"));
    let names: String = (0..225).map(|n| format!("x{n}\n")).collect();
    assert!(refusal("ershov", &format!("{names}stop")).contains("`x224` does not fit"));
    let deep = format!("x\n{}1 ⇒ x; stop", "-".repeat(5000));
    assert!(refusal("ershov", &deep).contains("operations deep"));
}
