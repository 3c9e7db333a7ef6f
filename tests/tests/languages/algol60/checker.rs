//! Each mistake gives one message, on its line.

use tpk_languages::{Severity, Source};
use tpk_tests::{language, refusal, translate};

use crate::algol60::{ID, output};

/// The line, severity and message of each diagnostic.
fn remarks(text: &str) -> Vec<(usize, Severity, String)> {
    let source = Source::new(text);
    let diagnostics = language(ID)
        .translate(&source)
        .map_or_else(|refusal| refusal, |program| program.warnings().to_vec());
    diagnostics
        .into_iter()
        .map(|one| (source.position(one.span.start).line, one.severity, one.message))
        .collect()
}

/// The 26 kinds of error in Problem 2 of Knuth's "Teaching ALGOL 60", in his order, each as a line
/// of ours and a phrase of its message.
const MISTAKES: [(&str, &str); 26] = [
    ("begin array v[1:k]; integer k; end;", "declared in the same block"),
    ("begin switch w = out; end;", "a switch declaration needs `:=`"),
    ("begin switch w := deep; procedure q; deep: ; end;", "only inside the procedure `q`"),
    ("begin procedure q(z); real z; value z; ; end;", "value part must come before"),
    ("x := x ^ -1;", "a sign cannot directly follow"),
    ("go to loop; for n := 1 do loop: ;", "inside a for statement"),
    ("x := b;", "is Boolean, and cannot be assigned"),
    ("x := a(1);", "square brackets"),
    ("n := x div 2;", "divides only integers"),
    ("for n = 1 do ;", "a for clause needs `:=`"),
    ("here: comment misplaced; ;", "`comment` may follow only"),
    ("begin own array v[1:2]; end;", "needs a type"),
    ("begin array v[if b then 0:1 else 1:1]; end;", "cannot span a bound pair"),
    ("b := n = 1 or 2;", "an operand of `or` must be Boolean"),
    ("if b then if b then n := 1;", "`if` cannot directly follow `then`"),
    ("return;", "`return` is not declared"),
    ("x := n := 1;", "left parts must have the same type"),
    ("for b := true, false do ;", "a for list gives only numbers"),
    ("n = 1;", "an assignment needs `:=`"),
    ("p(first, 2);", "only inside the procedure `p`"),
    ("p(1) and 2nd: (2);", "may have only letters"),
    ("if b then for n := 1 do else ;", "`else` cannot follow"),
    ("begin real procedure g; ; end;", "never assigns it a value"),
    ("", "after the end of the program"),
    ("begin real y; x := y end;", "no value is ever assigned"),
    ("b := n = true;", "cannot compare"),
];

#[test]
fn knuths_26_errors_are_found_in_one_run() {
    let head =
        "begin integer n; real x; Boolean b; array a[1:1]; procedure p(first, second); ; out:";
    let lines: Vec<&str> = MISTAKES.iter().map(|(line, _)| *line).collect();
    let found = remarks(&format!("{head}\n{}\nend;", lines.join("\n")));
    assert_eq!(found.len(), 26, "{found:#?}");
    for (index, (text, phrase)) in MISTAKES.iter().enumerate() {
        let wanted = if text.is_empty() { 28 } else { index + 2 };
        assert!(
            found.iter().any(|(line, _, message)| *line == wanted && message.contains(phrase)),
            "{phrase}: {found:#?}"
        );
    }
}

#[test]
fn a_liberty_runs_with_a_warning() {
    for (text, phrase) in [
        ("begin procedure p(n); integer n; value n; write(n); p(1) end", "value part"),
        ("begin write(1) end.", "point"),
        ("begin write(1) end;", "`;`"),
        ("comment first; begin write(1) end", "`comment`"),
        ("procedure p; write(1); begin p end", "outside the program"),
        ("begin integer max_value; max_value := 1; write(max_value) end", "letters and digits"),
        ("begin write(entier(0.1e1)) end", "for the ten"),
        ("begin write(3 + 1 * -2) end", "a sign"),
        ("begin if true then if false then write(0) else vprint(1) end", "follow `then`"),
        ("begin integer i; if false then for i := 0 do write(i) else write(1) end", "`else`"),
        ("begin write(0 1) end", "one number"),
        (
            "begin integer i; for i := 1 do l: ; for i := 1 do begin go to l; write(0); l: write(1) end end",
            "already a label",
        ),
        ("begin begin write(1) end\n write(2) end", "it is a comment"),
    ] {
        let found = remarks(text);
        assert!(
            matches!(&found[..], [(_, Severity::Warning, message)] if message.contains(phrase)),
            "{found:?}"
        );
        assert_eq!(output(text), "1");
    }
}

#[test]
fn operators_bind_as_the_report_says() {
    let text = "begin procedure t(b); Boolean b; write(if b then 1 else 0);
        write(-2 ^ 2, 2 ^ 3 ^ 2, 7 - 2 - 1, 2 + 3 * 4, 12 div 2 * 3, -7 div 2 + 1);
        t(not 1 > 2 and false); t(true or true and false); t(true or false impl false);
        t(false impl false impl false); t(false impl true equiv false) end";
    assert_eq!(output(text), "-4 64 4 14 18 -2 0 1 0 0 0");
}

#[test]
fn a_block_may_use_its_names_before_it_declares_them() {
    let text = "begin
        Boolean procedure even(n); value n; integer n; even := if n = 0 then true else odd(n - 1);
        Boolean procedure odd(n); value n; integer n; odd := if n = 0 then false else even(n - 1);
        procedure tell; write(sin);
        integer sin, N, n;
        sin := 5; N := 1; n := 2;
        begin real sin; sin := 0; if even(10) then tell end; write(N, n) end";
    assert_eq!(output(text), "5 1 2");
}

#[test]
fn nesting_is_taken_to_its_limit_and_refused_beyond() {
    // A build that is not optimised needs a command's stack.
    std::thread::Builder::new().stack_size(8 << 20).spawn(check_nesting).unwrap().join().unwrap();
}

fn check_nesting() {
    let shapes = [
        (200, "", "begin ", "", " end"),
        (200, "", "begin integer k; ", "", " end"),
        (100, "", "begin procedure p; ", "", "; p end"),
        (200, "", "for i := 1 do ", "", ""),
        (100, "i := ", "(", "1", ")"),
        (100, "i := ", "a[", "1", "]"),
        (100, "i := ", "iabs(", "1", ")"),
        (100, "i := ", "f(", "1", ")"),
        (500, "", "if i = 0 then i := 2 else ", "i := 1", ""),
        (500, "i := ", "if i = 0 then 0 else ", "1", ""),
        (200, "if ", "not ", "true then", ""),
        (990, "i := ", "1 × ", "1", ""),
    ];
    for (limit, lead, open, core, close) in shapes {
        let program = |depth: usize| {
            format!(
                "begin integer i; integer array a[1:1]; integer procedure f(n); integer n; f := n;
                i := a[1] := 1; {lead}{}{core}{}; write(i) end",
                open.repeat(depth),
                close.repeat(depth)
            )
        };
        assert_eq!(output(&program(limit)), "1", "{open}");
        let found = remarks(&program(2000));
        assert!(
            matches!(&found[..], [(_, _, message)] if message.contains("the limit")),
            "{found:?}"
        );
    }
}

#[test]
fn long_rows_within_brackets_count_together() {
    let row = " + 1".repeat(400);
    translate(ID, &format!("begin write((1{row}){row}) end"));
    assert!(refusal(ID, &format!("begin write(((1{row}){row}){row}) end")).contains("too long"));
}
