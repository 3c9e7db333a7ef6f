//! Dijkstra's notation.

use tpk_languages::Input;
use tpk_tests::{language, printed, refusal, translate};

tpk_tests::language_suite!("dijkstra", no_tpk);

fn check(text: &str, input: &str, expected: &str) {
    assert_eq!(translate("dijkstra", text).warnings(), [], "{text}");
    assert_eq!(printed("dijkstra", text, &Input::medium(input)).trim_end(), expected, "{text}");
}

#[test]
fn the_examples_solve_his_problems() {
    let [reverse, queens, ..] = language("dijkstra").about().examples else {
        panic!("two examples")
    };
    check(reverse.source, "ab  cde f   gh .", "ab edc f hg.");
    check(reverse.source, "a.", "a.");
    let page = printed("dijkstra", queens.source, &Input::default());
    let files: Vec<usize> =
        page.lines().filter_map(|rank| rank.find('Q')).map(|at| at / 2).collect();
    assert_eq!(files, [0, 4, 7, 5, 2, 6, 1, 3]);
    assert_eq!(page.split_whitespace().last(), Some("92"));
}

#[test]
fn repeat_tests_after_and_while_before() {
    check("integer n; n:= 5; repeat print(n) until n > 0; while n < 0 do print(0)", "", "5");
    check("integer n; n:= 0; while n < 3 do begin n:= n + 1; print(n) end", "", "1 2 3");
}

#[test]
fn until_may_follow_a_semicolon_an_end_or_a_for_statement() {
    check("integer n; n:= 0; repeat n:= n + 1; until n = 2; print(n).", "", "2");
    check("integer n; n:= 0; repeat begin n:= n + 1 end of it until n = 2; print(n)", "", "2");
    check("integer i; repeat for i:= 1 step 1 until 2 do print(i) until true", "", "1 2");
    check(
        "integer n; n:= 0; repeat repeat n:= n + 1 until n mod 2 = 0 until n > 4; print(n)",
        "",
        "6",
    );
}

#[test]
fn if_do_governs_any_one_statement() {
    check(
        "if 1 < 2 do if 2 < 1 then print(1) else print(2); if false do print(3); print(4)",
        "",
        "2 4",
    );
    check("if false then print(1) else if true do if non false do print(2)", "", "2");
}

#[test]
fn a_remainder_is_never_negative() {
    check("print(17 mod 5); print((-17) mod 5); print(1 + 2 × 7 mod 4)", "", "2 3 3");
}

#[test]
fn characters_are_stored_passed_and_compared() {
    let text = r#"char array c[1:2];
        char procedure later(x, y); value x; char x, y; later:= if x > y then x else y;
        c[1]:= RNC; c[2]:= RNC; PNC(later(c[1], c[2])); PNC(later("z", c[1]));
        if c[1] = "é" do outstring(1, "!"); print(c[2])"#;
    check(text, "ét", "éé!t");
}

#[test]
fn explanatory_labels_do_nothing() {
    let text = "integer n; boolean array b[0:1];
        GO TO THE END OF ROW[n + 1, 2]: n:= FIRST: 1; AGAIN: AGAIN: b[n]:= true;
        repeat print(n) until ALL DONE: (n = 1) or NOT YET: (b[n]);
        if (n = 1) and B[n] SET: b[n] do print(TWICE: 2 × n)";
    check(text, "", "1 2");
}

#[test]
fn capitals_are_not_always_a_label() {
    let text = "integer N, M; N:= 1; M:= 2;
        begin integer array A[N:M]; TRY AGAIN: N:= N + 1; if N < 4 do go to TRY AGAIN end; print(N)";
    check(text, "", "4");
    check("BEGIN SAY IT: PRINT(1); IF TRUE DO ONCE MORE: PRINT(2) END", "", "1 2");
}

#[test]
fn a_phrase_may_be_declared_as_a_procedure() {
    check("procedure SAY ONE; print(1); repeat SAY ONE until true", "", "1");
}

#[test]
fn algol_60_has_none_of_this() {
    assert!(refusal("algol60", "begin if true do write(1) end").contains("`then`"));
    translate("algol60", "begin integer repeat, char, mod; repeat := char := mod := 1 end");
}

#[test]
fn depth_is_limited() {
    for clause in ["repeat ", "while true do ", "if true do "] {
        assert!(refusal("dijkstra", &clause.repeat(5000)).contains("nested too deeply"));
    }
}
