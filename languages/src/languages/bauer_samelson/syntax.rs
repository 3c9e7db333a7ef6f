//! The grammar, its messages, and the spellings of the signs.

use std::cmp::Ordering;

use super::symbol::Sign;
use crate::Diagnostic;
use crate::toolkit::text::Piece;
use crate::toolkit::{nesting, syntax};

syntax::grammar!("languages/bauer_samelson/grammar.pest");

pub(super) fn parsed(line: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    nesting::check_pairs(line, &['↓', '['], &['↑', ']'], "subscripts")?;
    matched(Rule::line, line).map_err(|mistake| {
        let (before, after) = line.around(&mistake);
        let has = |signs: &[&str]| signs.iter().any(|sign| line.text.contains(sign));
        mistake.hint(
            if before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphabetic) {
                "a variable is one letter other than B, and a product needs its `×` (typed `*`)"
            } else if has(&["→", "->"]) {
                "a jump is like `→ 7*` or `x < 5 → 7*`, and `⇒` (typed `=>`) stores a value"
            } else if has(&["⇒", "=>"]) {
                "a formula is like `√B(a↓i↑ - 1) × 2 ⇒ y`, typed `sqrt B(a[i] - 1) * 2 => y`"
            } else {
                "`a + 1 ⇒ b` stores a value, and `a + 1 = □□.□` (typed `##.#`) prints it"
            },
        )
    })
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line => "a formula, a label or a jump",
        Rule::chain | Rule::operand | Rule::subscript | Rule::index | Rule::prefix => "an operand",
        Rule::numeral | Rule::whole => "an operand",
        Rule::letter | Rule::variable => "a variable",
        Rule::operator => "an operator",
        Rule::relation => "a relation",
        Rule::shows => "`= □`",
        Rule::boxes => "print boxes",
        Rule::target => "a label such as `7*`",
        Rule::yields => "`⇒`",
        Rule::arrow => "`→`",
        Rule::up => "`↑` (typed `]`)",
        Rule::close => "`)`",
        Rule::EOI => "the end of the line",
        _ => "",
    }
}

pub(super) fn sign(rule: Rule, text: &str) -> Sign {
    match (rule, text) {
        (Rule::prefix, "-") => Sign::Negate,
        (Rule::prefix, "B") => Sign::Absolute,
        (Rule::prefix, _) => Sign::Root,
        (Rule::operator, "+") => Sign::Add,
        (Rule::operator, "-") => Sign::Subtract,
        (Rule::operator, "×" | "*" | "·") => Sign::Multiply,
        (Rule::operator, _) => Sign::Divide,
        (Rule::relation, "<") => Sign::Relation(Ordering::Less, true),
        (Rule::relation, ">") => Sign::Relation(Ordering::Greater, true),
        (Rule::relation, "≥" | ">=") => Sign::Relation(Ordering::Less, false),
        (Rule::relation, "≤" | "<=") => Sign::Relation(Ordering::Greater, false),
        (Rule::relation, _) => Sign::Relation(Ordering::Equal, text == "="),
        (Rule::shows, _) => Sign::Shows,
        (Rule::yields, _) => Sign::Yields,
        (Rule::arrow, _) => Sign::Jump,
        (Rule::down, _) => Sign::Down,
        _ => Sign::Open,
    }
}
