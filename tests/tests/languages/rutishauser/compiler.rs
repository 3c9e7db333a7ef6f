//! The code that the compilers make, and what it computes.

use proptest::prelude::*;
use tpk_emulators::Stop;
use tpk_languages::{Input, Source};
use tpk_tests::{items, messages, printed, refusal, run, seeded, translate, values};

const ID: &str = "rutishauser";

/// Its loop and its call of Sqrt fall in the other half of a word from those of the paper's TPK.
const WORKED: &str = "\
Für k = 1(2)5
((x + u_k) × (x - 2)) - (Sqrt (3 + (Abs x))) ⇒ v_{3k+1}
Ende Index k
Schluss
%data
u ≡ 120
v ≡ 140
x ≡ 310
2 ≡ 320
3 ≡ 321
x = -6
u_1 = 1 2 3 4 5
";

fn stage(text: &str, name: &str) -> String {
    translate(ID, text).stages().iter().find(|stage| stage.name == name).unwrap().text()
}

fn results(text: &str, list: &str) -> String {
    let (machine, stop) = run(ID, text, &values(list));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    items(&*machine).join(" ")
}

fn warnings(text: &str) -> String {
    messages(&Source::new(text), translate(ID, text).warnings())
}

/// The orders were worked out from the paper's rules before the compiler was run on this program.
#[test]
fn a_program_worked_by_his_method() {
    let orders = [
        "230001 200050 230002 200051 230005 200052", // k, its step and its last value
        "220009 239001 200081 000000",               // L1
        "230120 200099 010050 020099 210001",        // 120 + k → IR1
        "230141 200099 230003 060050 020099 210002", // 141 + 3k → IR2
        "010310 110000 200999",                      // level 4: x Abs 0 ⇒ P1
        "010310 021000 200998",                      // level 3: x + u_k ⇒ P2
        "010310 030320 200997",                      // level 3: x - 2 ⇒ P3
        "010321 020999 200996",                      // level 3: 3 + P1 ⇒ P4
        "010998 060997 200995",                      // level 2: P2 × P3 ⇒ P5
        "010996 220009 350800 000000 000000 200994", // level 2: P4 Sqrt 0 ⇒ P6
        "010995 030994 202000",                      // level 1: P5 - P6 ⇒ v_{3k+1}
        "010081 210009 010050 220008 030052 388003", // leave if k is 5
        "010050 020051 200050 359000 000000",        // step k, and go back
        "999999 999999",
    ];
    let orders: Vec<&str> = orders.iter().flat_map(|row| row.split(' ')).collect();
    let words: String = orders.chunks(2).map(|pair| pair.join(" ") + "\n").collect();
    assert_eq!(stage(WORKED, "words"), words);
    assert_eq!(results(WORKED, ""), "37 0 0 0 0 0 21 0 0 0 0 0 5");
    insta::assert_snapshot!(stage(WORKED, "reductions"));
}

#[test]
fn the_code_runs_from_either_half_of_a_word() {
    // The added statement is three orders long.
    let shifted = format!("Abs x ⇒ v_5\n{WORKED}");
    assert_eq!(results(&shifted, ""), "37 6 0 0 0 0 21 0 0 0 0 0 5");
    assert!(stage(&shifted, "words").ends_with("000000 999999\n999999\n"));
}

#[test]
fn the_tape_has_a_factor_for_each_index() {
    let text = "Für i = 0(1)1\nFür k = i(1)2\nAbs m_{i,k} ⇒ c_{9-k}\nEnde\nEnde\nSchluss
        %data\nm ≡ 110\nc ≡ 200";
    let tape = translate(ID, text).medium().to_string();
    assert!(tape.contains("10¹², 53, 0, .001, 1, 2, Q,"), "{tape}");
    assert!(tape.contains("010000, 110, .003, .000001, 110000, 0, 200000, 209, -.000001, Q,"));
}

#[test]
fn operations_go_from_left_to_right_with_a_warning() {
    let text = "2 + 3 × 4 ⇒ x\n2 × 3 + 4 ⇒ y\n-2 + Sqrt 9 - Min(1, 7 : 2) ⇒ z\nSchluss";
    assert_eq!(results(text, ""), "20 10 0");
    assert_eq!(warnings(text).matches("Warning").count(), 1);
    assert_eq!(results("Sgn -3 ⇒ x\nSgn 0 ⇒ y\nSgn 1e-9 ⇒ z\nSchluss", ""), "-1 0 1");
}

#[test]
fn a_plain_keyboard_types_everything() {
    let typed =
        "FUER i = 0(1)2\nsqrt(a[i]) * 2 / 4 => b[2*i - i]\nende i\nschluss\n%data\na == 150";
    let set = "Für i = 0(1)2\n√(a_i) × 2 : 4 ⇒ b_i\nEnde Index i\nSchluss\n%data\na ≡ 150";
    assert_eq!(stage(typed, "words"), stage(set, "words"));
    assert_eq!(results(typed, "4 16 36"), "1 2 3");
}

#[test]
fn z_gives_an_address_as_a_number() {
    let text = "Für i = -2(2)2\nZ 0_{3i} ⇒ b_{i+2}\nZ c_i ⇒ b_{i+3}\n0 ⇒ c_i\nEnde\nSchluss\n%data\nc ≡ 500";
    assert_eq!(results(text, ""), "-6 498 0 500 6 502");
    assert_eq!(results(&format!("%unroll\n{text}"), ""), "-6 498 0 500 6 502");
}

#[test]
fn unrolled_code_has_no_jump_and_no_index_register() {
    let text =
        "%unroll\nFür i = 2(-1)1\na_i + a_0 ⇒ b_{2i}\nEnde\nSchluss\n%data\na ≡ 100\nb ≡ 200";
    let words = "010102 020100\n200204 010101\n020100 200202\n999999 999999\n";
    assert_eq!(stage(text, "words"), words);
    let endless = "%unroll\nFür i = 1(1)999\nFür j = 1(1)999\nFür k = 1(1)999\n1 ⇒ x\nEnde\nEnde\nEnde\nSchluss";
    assert!(refusal(ID, endless).contains("too big for the store"));
}

#[test]
fn data_that_fall_short_or_stray_are_told() {
    let sum = "Für i = 1(1)3\na_i ⇒ b_i\nEnde\nSchluss";
    let error = translate(ID, sum).load(&values("1 2 3")).err().unwrap();
    assert_eq!(error.message, "the program needs a_0 to a_3, but only 3 numbers were given");
    assert_eq!(results(&format!("{sum}\n%data\na_1 = <input>"), "1 2 3"), "1 2 3");
    assert!(warnings(&format!("{sum}\n%data\na = 1 2 3")).contains("the first of these is lost"));
    assert!(warnings(&format!("{sum}\n%data\na_1 = 1 2")).contains("nothing gives `a_3` a value"));
    assert!(warnings("x ⇒ y\nSchluss").contains("nothing gives `x` a value"));
    let shared = "1 ⇒ x\n2 ⇒ y\nSchluss\n%data\nx ≡ 300\ny ≡ 300";
    assert!(warnings(shared).contains("`y` lies in cell 300, and so does `x`"));
    assert_eq!(printed(ID, shared, &Input::default()), "x = 2\ny = 2\n");
}

proptest! {
    #![proptest_config(seeded(60))]

    /// A nest is accepted just when every inner loop meets its end, and both compilers then agree
    /// with a count in whole numbers.
    #[test]
    fn nested_loops_visit_what_they_should(
        first in -3..4i32, step in prop_oneof![-2..0i32, 1..3i32], passes in 2..4i32,
        slope in -2..3i32, last in -4..5i32, inner in prop_oneof![-2..0i32, 1..3i32],
    ) {
        let text = format!(
            "0 ⇒ s\nFür i = {first}({step}){}\nFür k = {slope}i({inner}){last}
            Z 0_{{7i+k}} ⇒ m_{{i,k}}\ns + m_{{i,k}} ⇒ s\nEnde\nEnde\nSchluss\n%data\nreport s",
            first + step * (passes - 1),
        );
        let rows = (0..passes).map(|pass| first + step * pass).map(|i| {
            let distance = last - slope * i;
            let ks = (0..=distance / inner).map(move |n| slope * i + inner * n);
            (distance % inner == 0 && distance * inner >= 0).then(|| ks.map(|k| 7 * i + k).sum::<i32>())
        });
        match rows.sum::<Option<i32>>() {
            None => prop_assert!(refusal(ID, &text).contains("its last value")),
            Some(sum) => for compiler in ["", "%unroll\n"] {
                prop_assert_eq!(results(&format!("{compiler}{text}"), ""), sum.to_string());
            },
        }
    }
}
