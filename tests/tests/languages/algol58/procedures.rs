//! Functions and procedures, and how a run calls one.

use crate::algol58::report;

#[test]
fn a_function_may_be_defined_after_its_use_and_sees_the_variables_round_it() {
    let text = "t := 7; c := 10; write(f(g(2), 1), t); f(t, u) := c × t + u; g(t) := t / 4; integer (g( ))";
    assert_eq!(report(text, ""), "11 7");
}

#[test]
fn a_variable_belongs_to_the_procedure_that_gives_it_a_value() {
    let text = "x := 1; c := 5; p(2) =: (y); write(x, y); \
                procedure p(u) =: (v); begin x := u × c; v := x + 1; return; v := 0 end p";
    assert_eq!(report(text, ""), "1 11");
}

#[test]
fn a_procedure_with_a_value_starts_at_its_own_label() {
    let text = "procedure gcd(m, n); integer (gcd, m, n, u, v, r);
                begin again: r := u - v × entier(u / v); u := v; v := r;
                  if (v ≠ 0); go to again;
                  gcd := u; return;
                gcd: u := m; v := n; go to again
                end gcd";
    assert_eq!(report(text, "1071 462"), "21");
}

#[test]
fn a_procedure_may_call_itself() {
    let text = "procedure f(n); begin f := 1; if (n > 1); f := n × f(n - 1) end";
    assert_eq!(report(text, "10"), "3628800");
}

#[test]
fn inputs_are_substituted() {
    let text = "k := 0; total(k × k) =: (k, s); write(s); \
                procedure total(term) =: (i, s); begin s := 0; for i := 1(1)4; s := s + term end";
    assert_eq!(report(text, ""), "30");
}

#[test]
fn functions_arrays_truth_values_and_exits_are_handed_on() {
    let text = "array (v[1:2]); integer (v[ ]); v[1] := 9; v[2] := -1;
                outer(sqrt( ), v[ ], 1) =: (3); write(0); 3: write(3);
                procedure outer(f( ), w[ ], p) =: (out); boolean (p);
                begin if p; for i := 1, 2; inner(f( ), w[i]) =: (out) end;
                procedure inner(f( ), x) =: (out); begin if (x < 0); go to out; write(f(x)) end";
    assert_eq!(report(text, ""), "3 3");
}

#[test]
fn a_run_gives_sizes_first_and_then_the_other_inputs_in_order() {
    let text = "procedure scale(m[ , ], c, n) =: (t[ , ], last); array (m, t[1, 1:n, 2]);
                begin for i := 1(1)n; for j := 1, 2; t[i, j] := c × m[i, j]; last := n end";
    assert_eq!(report(text, "2  1 2 3 4  10"), "10 20 30 40 2");
}

#[test]
fn a_run_reports_the_exit_that_was_taken() {
    let text = "procedure root(x, p) =: (y, negative); boolean (p);
                begin if (x < 0) ∧ p; go to negative; y := sqrt(abs(x)) end";
    assert_eq!(report(text, "-9 0"), "3");
    assert_eq!(report(text, "-9 1"), "negative");
}

#[test]
fn the_program_is_the_procedure_that_no_other_calls() {
    let (main, helper) = (
        "procedure main(x); begin main := twice(x) + 1 end",
        "procedure twice(x); begin twice := 2 × x end",
    );
    assert_eq!(report(&format!("{main}; {helper}"), "4"), "9");
    assert_eq!(report(&format!("{helper}; {main}"), "4"), "9");
}
