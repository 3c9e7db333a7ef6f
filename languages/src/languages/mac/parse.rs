//! From a statement in one line to its formulas.

use super::cards::Line;
use super::code::{Code, FUNCTIONS};
use super::syntax::{Node, Rule, matched};
use super::tree::{Atom, Formula, Variable};
use crate::api::diagnostic::quoted;
use crate::toolkit::text::Piece;
use crate::toolkit::wording::alternatives;
use crate::{Diagnostic, Limits};

pub(super) fn statement(line: &Line, limits: &Limits) -> Result<(Variable, Formula), Diagnostic> {
    let node = matched(Rule::statement, Piece::whole(&line.text, limits));
    let node = node.map_err(|mistake| {
        let mut message = mistake.message.clone();
        for (bracket, meaning) in [
            ("`[`", "a subscript"),
            ("`{`", "an exponent"),
            ("`]`", "the end of the subscript"),
            ("`}`", "the end of the exponent"),
        ] {
            message = message.replace(bracket, meaning);
        }
        let hint = "the only statement is an assignment, such as `Y = 2 X + SQRT(Z)`";
        Diagnostic { message, ..mistake }.hint(hint)
    })?;
    Ok((variable(&node.child(Rule::variable)?)?, sum(&node.child(Rule::formula)?)?))
}

fn sum(node: &Node<'_>) -> Result<Formula, Diagnostic> {
    let (mut total, mut code) = (None, Code::Add);
    for child in node.children() {
        match child.rule() {
            Rule::plus => code = Code::Add,
            Rule::minus => code = Code::Subtract,
            _ => {
                let term = product(&child)?;
                total = Some(match total {
                    Some(left) => Formula::binary(code, left, term)?,
                    None if code == Code::Add => term,
                    None => Formula::apply(Code::Negate, vec![term], child.span())?,
                });
            }
        }
    }
    total.ok_or_else(|| node.incomplete())
}

fn product(node: &Node<'_>) -> Result<Formula, Diagnostic> {
    let (mut total, mut sign, mut divides) = (None, None, false);
    let mut previous: Option<Node<'_>> = None;
    for child in node.children() {
        if child.rule() != Rule::factor {
            sign = Some(child.rule());
            continue;
        }
        if let (Some(previous), None) = (&previous, sign) {
            check_neighbours(previous, &child, divides)?;
        }
        divides = sign.take() == Some(Rule::over);
        let (code, right) = (if divides { Code::Divide } else { Code::Multiply }, factor(&child)?);
        total = Some(match total {
            Some(left) => Formula::binary(code, left, right)?,
            None => right,
        });
        previous = Some(child);
    }
    total.ok_or_else(|| node.incomplete())
}

/// Refuses a product with no sign that might have been meant otherwise.
fn check_neighbours(left: &Node<'_>, right: &Node<'_>, divides: bool) -> Result<(), Diagnostic> {
    let is_figure = |one: char| one.is_ascii_digit() || one == '.';
    let is_power_of_ten = left.span().end == right.span().start
        && left.text().starts_with(is_figure)
        && left.text().ends_with(is_figure)
        && right
            .text()
            .strip_prefix('E')
            .is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
    let (message, hint) = if divides {
        ("this factor may be above or below the `/`", "write `A/(B C)` or `(A/B) C`")
    } else if is_power_of_ten {
        ("a number has no `E` in it", "write 10 with an exponent above, or a blank for a product")
    } else if right.text().starts_with(is_figure) && !left.text().trim_end().ends_with('}') {
        ("a sign is missing before this number", "write the number first, as in `2 X`, or use `*`")
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(right.span(), message).hint(hint))
}

fn factor(node: &Node<'_>) -> Result<Formula, Diagnostic> {
    let first = node.children().next().ok_or_else(|| node.incomplete())?;
    let inner = |node: &Node<'_>| sum(&node.child(Rule::formula)?);
    let base = match first.rule() {
        Rule::number => {
            let number = first.number()?;
            Formula::read(Atom::Number(number), first.span(), first.limits())
        }
        Rule::variable => {
            Formula::read(Atom::Variable(variable(&first)?), first.span(), first.limits())
        }
        Rule::call => {
            let code = function(&first.child(Rule::name)?)?;
            Formula::apply(code, vec![inner(&first.child(Rule::group)?)?], first.span())?
        }
        _ => inner(&first)?,
    };
    match node.find(Rule::exponent) {
        Some(exponent) => Formula::binary(Code::Power, base, inner(&exponent)?),
        None => Ok(base),
    }
}

fn function(name: &Node<'_>) -> Result<Code, Diagnostic> {
    FUNCTIONS.into_iter().find(|code| code.name() == name.text()).ok_or_else(|| {
        let known = alternatives(&FUNCTIONS.map(Code::name));
        name.blame("is no function").hint(format!(
            "use {known}; a subscript goes on an S line, and a product needs a blank here"
        ))
    })
}

fn variable(node: &Node<'_>) -> Result<Variable, Diagnostic> {
    let name = node.child(Rule::name)?;
    if function(&name).is_ok() {
        let message = format!("{} is a function, and `(` must follow at once", quoted(name.text()));
        let hint = "an exponent of its value goes after the `)`";
        return Err(Diagnostic::error(name.span(), message).hint(hint));
    }
    let subscripts = node.all(Rule::subscripts).flat_map(|list| list.all(Rule::formula));
    let subscripts = subscripts.map(|one| sum(&one)).collect::<Result<_, _>>()?;
    Ok(Variable { name: name.text().to_owned(), subscripts, span: name.span() })
}
