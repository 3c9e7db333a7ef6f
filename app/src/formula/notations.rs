//! Each notation that has formulas with signs between their operands.
//!
//! The flow diagrams and Kompiler 2 are left out, since their programmer must choose a scale for each
//! formula. ADES has its signs before their operands. MAC and Dijkstra's notation add nothing here.

use super::spelling::Names::{Capital, Numbered, Small};
use super::spelling::Numbers::{Floating, Named, Plain};
use super::spelling::{Notation, Parts, Spelt};

const fn signs(
    times: &'static str,
    over: &'static str,
    power: Option<&'static str>,
) -> [Option<&'static str>; 5] {
    [Some(" + "), Some(" - "), Some(times), Some(over), power]
}

pub(super) static NOTATIONS: [Notation; 21] = [
    Notation {
        id: "plankalkul",
        signs: signs(" × ", " / ", Some("^")),
        names: Numbered("V", "[:D1]", 0),
        numbers: Floating,
        program: |it| {
            [
                format!("P1 ({}) => R0[:D1]\n", it.names.join(", ")),
                format!("{} => R0[:D1]\n", it.formula),
                "END\n".into(),
            ]
        },
    },
    Notation {
        id: "curry",
        signs: signs("·", " / ", Some("^")),
        names: Small(""),
        numbers: Plain,
        program: |it| {
            [String::new(), format!("I = {{{} : {}}}\n", it.formula, it.result()), reported(it)]
        },
    },
    Notation {
        id: "short-code",
        signs: signs(" ", " / ", None),
        names: Small(""),
        numbers: Plain,
        program: |it| {
            [
                String::new(),
                equation(it, "", ""),
                format!("{} print-and-return\nstop\n%data\n{}", it.result(), it.data()),
            ]
        },
    },
    Notation {
        id: "burks",
        signs: signs("·", " / ", Some("^")),
        names: Small(""),
        numbers: Plain,
        program: |it| {
            [
                String::new(),
                format!("1. {} → {}\n", it.formula, it.result()),
                format!("2. F\n{}", reported(it)),
            ]
        },
    },
    Notation {
        id: "rutishauser",
        signs: signs(" × ", " : ", None),
        names: Small(""),
        numbers: Plain,
        program: |it| [String::new(), yielding(it), format!("Schluss\n{}", reported(it))],
    },
    Notation {
        id: "bohm",
        signs: [Some(" + "), Some(" ∸ "), Some(" · "), Some(" : "), None],
        names: Small(""),
        numbers: Plain,
        program: |it| {
            [
                it.each(|name, _| format!("? → {name}\n")),
                format!("{} → {}\n", it.formula, it.result()),
                format!("{} → ?\n", it.result()),
            ]
        },
    },
    Notation {
        id: "glennie",
        signs: [Some(" +"), Some(" -"), Some(""), None, None],
        names: Small("klnoqr"),
        numbers: Plain,
        program: glennie,
    },
    Notation {
        id: "laning-zierler",
        signs: signs("*", "/", Some("^")),
        names: Small(""),
        numbers: Plain,
        program: |it| {
            [
                it.each(|name, index| format!("{name} = <a{index}>,\n")),
                equation(it, "", ","),
                format!("PRINT {}.\nSTOP\n", it.result()),
            ]
        },
    },
    Notation {
        id: "fortran0",
        signs: signs("*", "/", Some("**")),
        names: Capital(FIXED_POINT),
        numbers: Floating,
        program: |it| {
            [
                it.each(|name, _| format!("READ {name}\n")),
                equation(it, "", ""),
                format!("PRINT {}\nSTOP\n", it.result()),
            ]
        },
    },
    Notation {
        id: "brooker",
        signs: signs(" ⊗ ", " / ", None),
        names: Numbered("v", "", 1),
        numbers: Plain,
        program: |it| {
            let reading = it.each(|name, _| format!("{name} = I\n"));
            [
                format!("1 n1 = 0\n{reading}"),
                equation(it, "", ""),
                format!("*{0} = {0}\nH\n(j1)\n", it.result()),
            ]
        },
    },
    Notation {
        id: "pp2",
        signs: signs(" · ", " / ", None),
        names: Numbered("v", "", 1),
        numbers: Named("c"),
        program: pp2,
    },
    Notation {
        id: "bacaic",
        signs: signs(" . ", " / ", Some(" PWR ")),
        names: Capital("k"),
        numbers: Named("K"),
        program: |it| {
            let constants: String =
                it.numbers.iter().map(|(name, value)| format!("{name} = {value}\n")).collect();
            [
                String::new(),
                format!("1. {}\n", it.formula),
                format!("2. TAB 1\n%data\nCase 1.\n{}{constants}", it.data()),
            ]
        },
    },
    Notation {
        id: "ershov",
        signs: signs(" × ", " / ", Some("^")),
        names: Small(""),
        numbers: Plain,
        program: ershov,
    },
    Notation {
        id: "it",
        signs: signs(" × ", " / ", Some(" * ")),
        names: Numbered("C", "", 1),
        numbers: Floating,
        program: |it| {
            [
                if it.names.is_empty() { "" } else { "1: READ\n" }.into(),
                format!("2: Y1 ← {}\n", it.formula),
                "3: TY1\n4: H\n".into(),
            ]
        },
    },
    Notation {
        id: "purdue",
        signs: signs(" × ", " / ", Some(" p ")),
        names: Numbered("c", "", 0),
        numbers: Floating,
        program: |it| {
            let reading = if it.names.is_empty() { "" } else { "e \"800e\" f\n" };
            [
                format!("input i0 y0 c{} s1 f\n{reading}", it.names.len()),
                format!("s y0 = {} f\n", it.formula),
                "o y0 f\n1 h f\n".into(),
            ]
        },
    },
    Notation {
        id: "fortran1",
        signs: signs("*", "/", Some("**")),
        names: Capital(FIXED_POINT),
        numbers: Floating,
        program: fortran,
    },
    Notation {
        id: "math-matic",
        signs: signs("*", "/", Some(" POW ")),
        names: Capital(""),
        numbers: Plain,
        program: |it| {
            let reading = it.each(|name, index| format!("({}) READ {name} .\n", index + 1));
            [
                reading,
                equation(it, "(20) ", " ."),
                format!("(21) PRINT-OUT {} .\n(22) STOP .\n", it.result()),
            ]
        },
    },
    Notation {
        id: "bauer-samelson",
        signs: signs(" × ", " : ", None),
        names: Small(""),
        numbers: Plain,
        program: |it| {
            [
                it.each(|name, _| format!("••••• ⇒ {name}\n")),
                yielding(it),
                format!("{} = {}.{}\n", it.result(), "□".repeat(16), "□".repeat(8)),
            ]
        },
    },
    Notation {
        id: "algol58",
        signs: signs(" × ", " / ", Some("**")),
        names: Small(""),
        numbers: Plain,
        program: |it| {
            [
                it.each(|name, _| format!("read({name});\n")),
                assignment(it),
                format!("print({})\n", it.result()),
            ]
        },
    },
    Notation {
        id: "algol60",
        signs: signs(" × ", " / ", Some(" ↑ ")),
        names: Small(""),
        numbers: Plain,
        program: |it| {
            let reading = it.each(|name, _| format!("inreal(0, {name});\n"));
            [
                format!("begin real {};\n{reading}", it.list()),
                assignment(it),
                format!("outreal(1, {})\nend\n", it.result()),
            ]
        },
    },
    Notation {
        id: "pascal",
        signs: signs(" * ", " / ", None),
        names: Small(""),
        numbers: Plain,
        program: |it| {
            let heading =
                format!("program formula(input, output);\nvar {}: real;\nbegin\n", it.list());
            [
                heading + &it.each(|name, _| format!("read({name});\n")),
                assignment(it),
                format!("writeln({})\nend.\n", it.result()),
            ]
        },
    },
];

/// In FORTRAN these letters name whole numbers.
const FIXED_POINT: &str = "ijklmn";

fn equation(it: &Spelt, before: &str, after: &str) -> String {
    format!("{before}{} = {}{after}\n", it.result(), it.formula)
}

fn assignment(it: &Spelt) -> String {
    format!("{} := {};\n", it.result(), it.formula)
}

fn yielding(it: &Spelt) -> String {
    format!("{} ⇒ {}\n", it.formula, it.result())
}

/// What the operator does for a language that has no input or output.
fn reported(it: &Spelt) -> String {
    format!("%data\n{}report {}\n", it.data(), it.result())
}

fn glennie(it: &Spelt) -> Parts {
    let lines = ['C', 'K']
        .into_iter()
        .flat_map(|page| "/@:I½RNCTLHPOGMV".chars().map(move |line| format!("{line}{page}")));
    let places: String = it
        .names
        .iter()
        .chain(&it.spare)
        .zip(lines)
        .map(|(name, line)| format!("{name}@{line}\n"))
        .collect();
    let reading = it.each(|name, _| format!("SUBROUTINE 5 →{name}\n"));
    // After a product, the first store takes the upper half.
    let upper = if it.has_product { format!(" →{}", it.spare[1]) } else { String::new() };
    let sign = if it.formula.starts_with('-') { "" } else { "+" };
    let ending = format!("+{} SUBROUTINE 4\nENTRY Z CONTROL Z\nWRITE 1 START 1\n", it.result());
    [places + &reading, format!("{sign}{}{upper} →{}\n", it.formula, it.result()), ending]
}

fn pp2(it: &Spelt) -> Parts {
    let constants: String =
        it.numbers.iter().map(|(name, value)| format!("{name}. {value}\n")).collect();
    let names = it.names.iter().chain(&it.spare[..1]);
    let cells: String = names.zip(21..).map(|(name, cell)| format!("{name}. {cell}\n")).collect();
    let ending = format!(
        "N2. PECH {}; OST\nWorking cells: 100, 299\n{constants}{cells}%data\n{}",
        it.result(),
        it.data()
    );
    [String::new(), format!("A1. {} = {}\n", it.formula, it.result()), ending]
}

fn ershov(it: &Spelt) -> Parts {
    let constants: String = it.numbers.iter().map(|(number, _)| format!("{number}, ")).collect();
    let reading = it.each(|name, _| format!("(Ma, 080, 0, {name}); (Mb, 0, 01, 0);\n"));
    [
        format!("{constants}{}\n{reading}", it.list()),
        yielding(it),
        format!("Vyd {}, ⇒ 0;\nstop.\n", it.result()),
    ]
}

fn fortran(it: &Spelt) -> Parts {
    const COLUMNS: usize = 66;
    let statement: Vec<char> = equation(it, "", "").trim_end().chars().collect();
    let card = |(index, part): (usize, &[char])| {
        format!("     {}{}\n", if index == 0 { ' ' } else { '1' }, String::from_iter(part))
    };
    let ending = format!(
        "      PRINT 2, {}\n      STOP\n    1 FORMAT(F40.0)\n    2 FORMAT(1PE16.7)\n",
        it.result()
    );
    [
        it.each(|name, _| format!("      READ 1, {name}\n")),
        statement.chunks(COLUMNS).enumerate().map(card).collect(),
        ending,
    ]
}
