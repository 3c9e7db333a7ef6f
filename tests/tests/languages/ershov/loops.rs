//! Loops, and the addresses that move with them.

use proptest::prelude::*;
use tpk_tests::{language, seeded, translate, values};

use crate::ershov::output;

fn example(name: &str) -> &'static str {
    language("ershov").about().examples.iter().find(|it| it.name == name).unwrap().source
}

fn joined(numbers: impl IntoIterator<Item = i64>) -> String {
    numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn three_nested_loops_multiply_matrices() {
    let program = "Massiv a (6); a_0 = 0; a_ik = 3·i + k
        Massiv b (6); b_0 = 0; b_kj = 2·k + j
        Massiv c (4); c_ij = 2·i + j
        i: i_nach = 0, i_kon = 2; j: j_nach = 0, j_kon = 2; k: k_nach = 0, k_kon = 3
        (Ma, 080, 0, a_0); (Mb, 0, 6, 0); (Ma, 080, 0, b_0); (Mb, 0, 6, 0)
        [_i [_j [_k c_ij + a_ik × b_kj ⇒ c_ij ] Vyd c_ij, ⇒ 0 ] ]; stop";
    assert_eq!(output(program, "1 2 3 4 5 6  7 8 9 10 11 12"), "58 64 139 154");
}

#[test]
fn a_loop_that_was_left_early_starts_afresh() {
    let program = "Massiv a (3); a_0 = 0; a_j = j
        i: i_nach = 0, i_kon = 4; j: j_nach = 0, j_kon = 3
        (Ma, 080, 0, a_0); (Mb, 0, 3, 0)
        [_i [_j R(a_j; ⌈1 [i, i]) ] ⌊1 Vyd j, ⇒ 0 ]; stop";
    assert_eq!(output(program, "2 0 1"), "1 2 0 3");
}

#[test]
fn a_bound_may_be_an_element_and_a_loop_may_be_empty() {
    let program = "Massiv n (3); n_0 = 0; n_i = i
        i: i_nach = 0, i_kon = 3; j: j_nach = 1, j_kon = n_i
        (Ma, 080, 0, n_0); (Mb, 0, 3, 0)
        [_i [_j Vyd 10 × i + j, ⇒ 0 ] ]; stop";
    assert_eq!(output(program, "3 1 2"), "1 2 21");
}

#[test]
fn a_loop_changes_its_own_orders() {
    let program =
        translate("ershov", "Massiv a (3); a_j = j; j: j_nach = 0, j_kon = 3; [j j => a_j ] stop");
    let order = program.listing().iter().find(|entry| entry.text == "j → a_j").unwrap().address;
    let mut machine = program.load(&values("")).unwrap();
    let loaded = machine.word(order).unwrap();
    machine.finish(100);
    assert_eq!(machine.word(order), Some(loaded + 3));
}

#[test]
fn the_examples_solve_their_problems() {
    assert_eq!(output(example("gauss"), "1 1 1 6  0 2 5 -4  2 5 -1 27"), "5 3 -2");
    assert_eq!(output(example("sort"), "5  4 -1 4 0 2.5"), "-1 0 2.5 4 4");
    assert!(output(example("bisection"), "").starts_with("2.0945515 "));
}

proptest! {
    #![proptest_config(seeded(64))]

    /// Each cell holds its own number, so the page shows which cells were named.
    #[test]
    fn an_element_is_the_cell_that_its_formula_gives(
        (p, q) in (-5..=5i64, -5..=5i64),
        (first, count, end) in (-4..4i64, 0..4i64, -4..6i64),
        triangular: bool,
    ) {
        let start = if triangular { "i" } else { "-2" };
        let program = format!(
            "Massiv a (200); a_n = n; a_ij = {p}·i {q:+}·j + 100
             n: n_nach = 0, n_kon = 200
             i: i_nach = {first}, i_kon = {}; j: j_nach = {start}, j_kon = {end}
             [_n n ⇒ a_n ] [_i [_j Vyd a_ij, ⇒ 0 ] ] stop",
            first + count
        );
        let row = |i| (if triangular { i } else { -2 }..end).map(move |j| p * i + q * j + 100);
        prop_assert_eq!(output(&program, ""), joined((first..first + count).flat_map(row)));
    }
}
