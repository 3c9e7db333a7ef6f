//! Matching a line, the words for what is wrong with it, and its names and numbers.

use std::ops::RangeInclusive;

use tpk_emulators::strela;

use super::tree::Name;
use crate::Diagnostic;
use crate::toolkit::mistakes::blame;
use crate::toolkit::text::Piece;
use crate::toolkit::{figures, syntax};

pub(super) const HIGHEST_NUMBER: u16 = 999;

syntax::grammar!("languages/pp2/grammar.pest"; any_length: Rule::data);

pub(super) fn parsed(rule: Rule, line: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    matched(rule, line).map_err(|mistake| with_hint(mistake, line))
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line => "an operator such as `A1.`, or a line for a relation, constant or variable",
        Rule::data => "`report`, or a cell and its contents",
        Rule::assignment | Rule::formula | Rule::operand | Rule::quantity => {
            "a variable or a constant"
        }
        Rule::variable | Rule::group => "a variable",
        Rule::condition | Rule::literal | Rule::predicate => "a relation such as `p1`",
        Rule::order | Rule::jump_word | Rule::stop_word | Rule::read_word | Rule::print_word => {
            "BP, OST, VVOD, PECH or the code of an order"
        }
        Rule::field => "a variable, a constant, an operator or a cell",
        Rule::operator => "the number of an operator",
        Rule::cell | Rule::cells => "the number of a cell",
        Rule::step => "a step such as `+1`",
        Rule::mantissa | Rule::given => "a number",
        Rule::ten => "`10^`",
        Rule::exponent => "an exponent",
        Rule::cells_word => "`cells`",
        Rule::comparison => "one of < > = ≤ ≥ ≠",
        Rule::plus | Rule::minus | Rule::times | Rule::over => "an arithmetic sign",
        Rule::or => "`∨`",
        Rule::and => "`·`",
        Rule::equals => "`=`",
        Rule::point => "a point",
        Rule::comma => "`,`",
        Rule::semicolon => "`;`",
        Rule::through => "`..`",
        Rule::open => "`(`",
        Rule::close => "`)`",
        _ => "",
    }
}

fn with_hint(mistake: Diagnostic, line: Piece<'_>) -> Diagnostic {
    let (before, rest) = line.around(&mistake);
    let (before, whole) = (before.trim(), line.text.trim().to_lowercase());
    let is_data = whole.starts_with("report") || whole.starts_with(|c: char| c.is_ascii_digit());
    let hint = match (whole.chars().next().map(latin), rest.chars().next()) {
        _ if is_data || (before.is_empty() && whole.contains('=')) => {
            "an operator reads `A1. v1 + c1 = v2`; after `%data` come lines like `120 = 1.5 2` \
             and `report 120..121`"
        }
        (Some('a' | 'p'), Some('0'..='9' | '.')) if before.contains('.') => {
            "a number cannot stand here: give it a line such as `c1. 2.5`, and write `c1`"
        }
        _ if before.matches('(').count() > before.matches(')').count()
            && rest.starts_with(['=', ';']) =>
        {
            "a bracket is still open"
        }
        (Some('a'), Some('^')) => "there are no powers: write `v1 · v1`",
        (Some('a'), _) => "the value comes first, and then where it goes: `A1. v1 + c1 = v2`",
        (Some('r'), Some('v' | 'c' | 'V' | 'C')) => {
            "a relation has a line of its own, such as `p1. v1 < c1`; write `p1` here"
        }
        (Some('r'), _) => "`R4. p1; 6, 5` goes to operator 6 if p1 is true, and else to 5",
        (Some('p'), _) => "a relation compares two variables or constants: `p1. v1 < c1`",
        (Some('z'), _) => "`Z2. v1; 3, 6` has operators 3 to 6 use a copy of v1",
        (Some('f' | 'o'), _) => "it takes a parameter and the first and last operator: `v6; 2, 10`",
        (Some('n'), _) => "the forms are `BP 5`, `OST`, `VVOD v1`, `PECH v1` and `04 v1, 0, v2`",
        (Some('c'), _) => "a constant reads `c1. .25·10^2` or `c1. 25`",
        (Some('v'), _) => "`v1. 130` puts v1 in cell 130; its value is given after `%data`",
        (Some('d'), _) => "it reads `Dependence on parameter v6. v1, v1, -1; v4, v5, +2`",
        (Some('w'), _) => "it reads `Working cells: 100, 119`",
        _ => "the operators are A, R, Z, F, O and N, each with a number and a point",
    };
    mistake.hint(hint)
}

/// A letter in lower case, and in Latin if it is a Cyrillic look-alike.
fn latin(letter: char) -> char {
    match letter.to_lowercase().next().unwrap_or(letter) {
        'а' => 'a',
        'о' => 'o',
        'р' => 'p',
        'с' => 'c',
        other => other,
    }
}

/// A name, or the bare number of an operator.
pub(super) fn name(node: &Node<'_>) -> Result<Name, Diagnostic> {
    let text = node.text().trim();
    let letter = text.chars().next().filter(|first| first.is_alphabetic()).map(latin);
    let letter = letter.map(|it| if "vcp".contains(it) { it } else { it.to_ascii_uppercase() });
    match figures::digits(text).parse() {
        Ok(number @ ..=HIGHEST_NUMBER) => Ok(Name { letter, number, span: node.span() }),
        _ => Err(blame(node.span(), text, format!("has a number above {HIGHEST_NUMBER}"))),
    }
}

/// The names among the children of `node` that match `rule`.
pub(super) fn names(node: &Node<'_>, rule: Rule) -> Result<Vec<Name>, Diagnostic> {
    node.all(rule).map(|child| name(&child)).collect()
}

/// The names under `rule`, where the grammar gives exactly two.
pub(super) fn pair(node: &Node<'_>, rule: Rule) -> Result<[Name; 2], Diagnostic> {
    names(node, rule)?.try_into().map_err(|_| node.incomplete())
}

/// A cell from `least` on.
pub(super) fn cell(node: &Node<'_>, least: usize) -> Result<usize, Diagnostic> {
    let last = strela::MODEL.store_size - 1;
    node.text().parse().ok().filter(|cell| (least..=last).contains(cell)).ok_or_else(|| {
        node.blame(format!("is not a cell from {least} to {last}"))
            .hint("cells are numbered in decimal, and cell 0 always holds zero")
    })
}

/// From the first to the last of the cells among the children of `node`.
pub(super) fn cells(node: &Node<'_>) -> Result<RangeInclusive<usize>, Diagnostic> {
    let ends = node.all(Rule::cell).map(|end| cell(&end, 1)).collect::<Result<Vec<_>, _>>()?;
    match ends.first().zip(ends.last()) {
        Some((&first, &last)) if first <= last => Ok(first..=last),
        _ => Err(Diagnostic::error(node.span(), "the first cell comes after the last")),
    }
}
