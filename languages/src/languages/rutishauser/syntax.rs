//! The grammar, its messages, and the pieces that a program shares with its data.

use super::linear::{LARGEST, Linear, Progression};
use super::tree::Subscript;
use crate::Diagnostic;
use crate::toolkit::syntax;
use crate::toolkit::text::Piece;

syntax::grammar!("languages/rutishauser/grammar.pest");

/// The statement or the datum that a line is.
pub(super) fn parsed(rule: Rule, line: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    let whole = matched(rule, line)?;
    whole.children().next().ok_or_else(|| whole.incomplete())
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line => "a formula, `Für`, `Ende` or `Schluss`",
        Rule::data => "a cell as in `x ≡ 300`, values as in `x = 1.5`, or `report x`",
        Rule::chain | Rule::operand | Rule::function | Rule::numeral => "an operand",
        Rule::name | Rule::variable => "a name",
        Rule::linear | Rule::term | Rule::single => "a whole number or an index",
        Rule::whole => "a whole number",
        Rule::given => "a number",
        Rule::operator => "an operator",
        Rule::yields => "`⇒` (typed `=>`)",
        Rule::lies_at => "`≡` (typed `==`)",
        Rule::equals => "`=`",
        Rule::comma => "`,`",
        Rule::open => "`(`",
        Rule::close => "`)`",
        Rule::brace => "`}`",
        Rule::square => "`]`",
        Rule::EOI => "the end of the line",
        _ => "",
    }
}

pub(super) fn whole(node: &Node<'_>) -> Result<i128, Diagnostic> {
    node.text().parse().ok().filter(|&n| n <= LARGEST).ok_or_else(|| too_large(node))
}

pub(super) fn too_large(node: &Node<'_>) -> Diagnostic {
    node.blame("does not fit the three digits of an address").hint(
        "cells, subscripts and the bounds of a loop go up to 999; nest loops to count further",
    )
}

/// A sum of whole numbers and multiples of the indices of `loops`.
pub(super) fn linear(node: &Node<'_>, loops: &[Progression]) -> Result<Linear, Diagnostic> {
    let (mut sum, mut sign) = (Linear::default(), 1);
    let parts =
        if node.rule() == Rule::single { vec![node.clone()] } else { node.children().collect() };
    for part in parts {
        if part.rule() == Rule::sign {
            sign = if part.text() == "-" { -1 } else { 1 };
            continue;
        }
        let factor = sign * part.find(Rule::whole).map_or(Ok(1), |digits| whole(&digits))?;
        match part.find(Rule::name) {
            Some(name) => sum.factors[depth_of(&name, loops)?] += factor,
            None => sum.constant += factor,
        }
    }
    if sum.is_small() { Ok(sum) } else { Err(too_large(node)) }
}

fn depth_of(name: &Node<'_>, loops: &[Progression]) -> Result<usize, Diagnostic> {
    loops.iter().position(|values| values.index == name.text()).ok_or_else(|| {
        name.blame("is not the index of a loop around this line").hint(
            "subscripts and bounds are made of whole numbers and indices, as in `a_{2i+1}` or `m_{i,k}`",
        )
    })
}

/// The subscripts of a variable or of an address after Z, if it has any.
pub(super) fn subscripts(
    node: &Node<'_>,
    loops: &[Progression],
) -> Result<Vec<Subscript>, Diagnostic> {
    let parts = node.all(Rule::subscripts).flat_map(|list| list.children());
    let forms = parts.filter(|part| matches!(part.rule(), Rule::linear | Rule::single));
    forms
        .map(|part| linear(&part, loops).map(|form| Subscript { form, range: form.range(loops) }))
        .collect()
}
