//! A long program is told of a limit that it passes just as a short one is, and of its other mistakes.

use tpk_languages::{Ceiling, Diagnostic, InputError, Limits, Severity, Sheet, Source, Wanted};
use tpk_tests::language;

/// How a language starts and ends a program, and a statement that gives a variable the value `@`.
struct Frame {
    id: &'static str,
    head: &'static str,
    statement: &'static str,
    tail: &'static str,
    /// What opens and what closes each kind of nesting, and the depths about its limit.
    nestings: &'static [(&'static str, &'static str, [usize; 2])],
}

const ALGOL: Frame = Frame {
    id: "algol60",
    head: "begin real x;\n",
    statement: "x := @;\n",
    tail: "end",
    nestings: &[("begin ", "end;", [200, 230]), ("if x < 1 then x := 1 else ", "", [500, 502])],
};

const FRAMES: [Frame; 6] = [
    ALGOL,
    Frame { id: "dijkstra", ..ALGOL },
    Frame {
        id: "algol58",
        head: "x := 1;\n",
        statement: "x := @;\n",
        tail: "",
        nestings: &[
            ("begin ", "end;", [100, 101]),
            ("if (x < 1); ", "", [100, 101]),
            ("for x := 1, 2; begin write(\"begin if\"); ", "end;", [50, 51]),
            ("if either (x < 1); x := 1; or if (x < 1 or x > 2); ", "end;", [100, 101]),
            ("if either (x < 1); x := 1; or if (x < 2); x := 2 end; ", "", [600, 0]),
        ],
    },
    Frame {
        id: "pascal",
        head: "program p; type t = (a, b); var x: real; r: record f: array [t, 1..2] of t end;\nbegin\n",
        statement: "x := @;\n",
        tail: "end.",
        nestings: &[
            ("begin ", "end;", [99, 100]),
            ("with r do case f[a, 1] of a, b: ", "end;", [49, 50]),
            ("case a of b: x := 1 otherwise ", "end;", [99, 100]),
            ("repeat write(x:1:1); if a in [a..b] then ", "until true;", [49, 50]),
        ],
    },
    Frame {
        id: "plankalkul",
        head: "P1 (V0[:D1]) => R0[:D1]\n",
        statement: "@ => R0[:D1]\n",
        tail: "END",
        nestings: &[("W0(1) [\n", "]\n", [100, 101])],
    },
    Frame {
        id: "turing",
        head: "%stop z\nf(C, a) Any R C\nb None R b\n",
        statement: "c# None R f(b, @)\n",
        tail: "",
        nestings: &[],
    },
];

impl Frame {
    /// The errors of a program that has `part` after so many bytes of sound statements.
    fn errors(&self, bytes: usize, part: &str) -> Vec<(String, Option<Ceiling>)> {
        let line = |at: usize| self.statement.replace('@', "1").replace('#', &at.to_string());
        let filling: String = (0..bytes / line(0).len()).map(line).collect();
        let text = format!("{}{filling}{}{}", self.head, part.replace('#', ""), self.tail);
        let refusal = language(self.id).translate(&Source::new(&text)).err().unwrap_or_default();
        let errors = refusal.iter().filter(|it| it.severity == Severity::Error);
        errors.map(|it: &Diagnostic| (it.message.clone(), it.ceiling())).collect()
    }

    /// A slip of grammar comes first, which a search ahead for the limit would hide.
    fn assert_is_refused_alike(&self, part: &str) {
        assert!(self.errors(0, part)[0].1.is_some(), "{}: {part:.60}", self.id);
        let part = self.statement.replace('@', "1 1").replace('#', "z") + part;
        assert_eq!(self.errors(70_000, &part), self.errors(0, &part), "{}: {part:.60}", self.id);
    }
}

#[test]
fn a_statement_past_a_limit() {
    let deep = format!("{}1{}", "(".repeat(150), ")".repeat(150));
    let [tall, long] = [1100, 11_000].map(|terms| "1+".repeat(terms) + "1");
    let digits = format!("0.{}", "3".repeat(1500));
    for frame in &FRAMES {
        let operands = [&deep[..], &long, &digits, "1e999999999", &tall];
        let limits = match frame.id {
            "turing" => 2,
            "pascal" => 4,
            _ => 5,
        };
        for operand in &operands[..limits] {
            frame.assert_is_refused_alike(&frame.statement.replace('@', operand));
        }
    }
}

#[test]
fn statements_may_lie_as_deep_in_a_long_program_as_in_a_short_one() {
    for frame in &FRAMES {
        for &(opening, closing, [most, too_many]) in frame.nestings {
            let inner = frame.statement.replace('@', "1");
            let nested = |depth| opening.repeat(depth) + &inner + &closing.repeat(depth);
            assert_eq!(frame.errors(70_000, &nested(most)), [], "{}: {opening}", frame.id);
            if too_many > 0 {
                frame.assert_is_refused_alike(&nested(too_many));
            }
        }
    }
}

#[test]
fn a_long_chain_and_a_large_type() {
    let [_, _, algol58, _, plankalkul, _] = &FRAMES;
    let chain = |links| {
        format!("if either (x < 1); x := 1;{} end", " or if (x < 2); x := 2;".repeat(links))
    };
    assert_eq!(algol58.errors(70_000, &chain(500)), []);
    algol58.assert_is_refused_alike(&chain(501));
    let doubling: String = (3..12).map(|n| format!("S{n} = (S{0}, S{0})\n", n - 1)).collect();
    plankalkul.assert_is_refused_alike(&format!("S2 = (0, 0)\n{doubling}"));
    plankalkul.assert_is_refused_alike(&format!("V0 => Z1[:(0{})]\n", ", 0".repeat(300)));
}

#[test]
fn a_long_list_is_refused_only_for_a_number_that_would_be_read() {
    let read = |text: &str, column| {
        let sheet = Sheet::read(text, Wanted { count: None, column }, &Limits::default());
        sheet.map(|sheet| sheet.numbers.len()).map_err(|error| InputError::from(error).message)
    };
    let refusal = "`1e9999` has an exponent beyond ±1000";
    let row = format!("[{}1e9999]", "1.5, ".repeat(20_000));
    assert_eq!(read(&row, None), Err(format!("item 20001: {refusal}")));
    let stray = "item 20001: `oops` is not a number".to_owned();
    assert_eq!(read(&row.replace("1e", "oops, 1e"), None), Err(stray));
    let table = format!("key;mm\n{}1e9999;2\n", "7;1.5\n".repeat(20_000));
    assert_eq!(read(&table, Some("key")), Err(format!("line 20002, item 20001: {refusal}")));
    assert_eq!(read(&table, Some("mm")), Ok(20_001));
    let titled = format!("Run 1e9999\n{}# 1e9999\n", "1.5\n".repeat(20_000));
    assert_eq!(read(&titled, None), Ok(20_000));
}
