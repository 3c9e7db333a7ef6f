//! From a line to a statement.

use super::syntax::{Node, Rule, matched};
use super::tree::{Atom, Do, Expression, Kind, Label, Operator, Reference, Statement};
use crate::Diagnostic;
use crate::backends::ibm704::compile::GREATEST_FIXED;
use crate::toolkit::formula::{Binding, Formula};
use crate::toolkit::relation::Relation;
use crate::toolkit::text::Piece;

/// The Report's limit on an expression.
const LONGEST_EXPRESSION: usize = 750;
const GREATEST_LABEL: u16 = 32767;

pub(super) fn statement(line: Piece<'_>) -> Result<Statement, Diagnostic> {
    let node = matched(Rule::line, line).map_err(|error| with_hint(error, line))?;
    let label = node.find(Rule::label).map(|node| label(&node)).transpose()?;
    let body = node.children().find(|child| child.rule() != Rule::label);
    let kind = kind(&body.ok_or_else(|| node.incomplete())?)?;
    Ok(Statement { label, kind, span: line.span() })
}

fn kind(node: &Node<'_>) -> Result<Kind, Diagnostic> {
    let labels = each(node, Rule::label, label)?;
    let references = each(node, Rule::reference, reference)?;
    let expressions = each(node, Rule::expression, limited)?;
    Ok(match (node.rule(), &labels[..], &references[..], &expressions[..]) {
        (Rule::assignment, _, [target], [value]) => {
            Kind::Assignment { target: target.clone(), value: value.clone() }
        }
        (Rule::go_to, &[target], ..) => Kind::GoTo(target),
        (Rule::branch, &[yes, no], _, [left, right]) => {
            let has = |rule| node.all(rule).next().is_some();
            let relation = match (has(Rule::equals), has(Rule::greater)) {
                (true, _) => Relation::Equal,
                (_, true) => Relation::Greater,
                _ => Relation::AtLeast,
            };
            Kind::If { left: left.clone(), relation, right: right.clone(), targets: [yes, no] }
        }
        (Rule::do_loop, &[first, ref rest @ ..], ..) => {
            let (first, last) = rest.first().map_or((None, first), |&last| (Some(first), last));
            let name = node.child(Rule::name)?;
            let index =
                Reference { name: capitals(&name), arguments: Vec::new(), span: name.span() };
            Kind::Do(Do { first, last, exit: rest.get(1).copied(), index, bounds: expressions })
        }
        (Rule::read, ..) => Kind::Read(references),
        (Rule::print, ..) => Kind::Print(expressions),
        (Rule::relabel, ..) => Kind::Relabel(references),
        (Rule::dimension, ..) => Kind::Dimension(references),
        (Rule::relative, ..) => Kind::RelativeConstants(references),
        (Rule::stop, ..) => Kind::Stop,
        (Rule::continuation, ..) => Kind::Continue,
        _ => return Err(node.incomplete()),
    })
}

/// What `read` makes of each child of one rule.
fn each<T>(
    node: &Node<'_>,
    rule: Rule,
    read: fn(&Node<'_>) -> Result<T, Diagnostic>,
) -> Result<Vec<T>, Diagnostic> {
    node.all(rule).map(|child| read(&child)).collect()
}

fn label(node: &Node<'_>) -> Result<Label, Diagnostic> {
    let number = node.text().parse().ok().filter(|number| (1..=GREATEST_LABEL).contains(number));
    number.map(|number| Label { number, span: node.span() }).ok_or_else(|| {
        Diagnostic::error(node.span(), format!("formula numbers run from 1 to {GREATEST_LABEL}"))
    })
}

fn capitals(name: &Node<'_>) -> String {
    name.text().to_ascii_uppercase()
}

fn reference(node: &Node<'_>) -> Result<Reference, Diagnostic> {
    let name = capitals(&node.child(Rule::name)?);
    Ok(Reference { name, arguments: each(node, Rule::expression, limited)?, span: node.span() })
}

fn limited(node: &Node<'_>) -> Result<Expression, Diagnostic> {
    if node.text().split_whitespace().flat_map(str::chars).nth(LONGEST_EXPRESSION).is_some() {
        let message = format!("an expression has at most {LONGEST_EXPRESSION} characters");
        return Err(Diagnostic::error(node.span(), message).hint("split it into several"));
    }
    expression(node)
}

fn expression(node: &Node<'_>) -> Result<Expression, Diagnostic> {
    let (mut operator, mut parts) = (Operator::Add, Vec::new());
    for child in node.children() {
        let leaf = |atom| Formula::read(atom, child.span(), node.limits());
        match child.rule() {
            Rule::plus => operator = Operator::Add,
            Rule::minus => operator = Operator::Subtract,
            Rule::times => operator = Operator::Multiply,
            Rule::over => operator = Operator::Divide,
            Rule::power => operator = Operator::Power,
            Rule::number => parts.push((operator, leaf(number(&child)?))),
            Rule::reference => parts.push((operator, leaf(Atom::Reference(reference(&child)?)))),
            Rule::expression => parts.push((operator, expression(&child)?)),
            _ => {}
        }
    }
    // A sign in front belongs to the whole of the first term.
    let mut parts = parts.into_iter().peekable();
    let (sign, first) = parts.next().ok_or_else(|| node.incomplete())?;
    let is_factor = |(operator, _): &(Operator, _)| binding(operator) != binding(&Operator::Add);
    let mut term = Formula::chain(first, std::iter::from_fn(|| parts.next_if(is_factor)), binding)?;
    if sign == Operator::Subtract {
        let span = node.span().to(term.span);
        term = Formula::apply(Operator::Negate, vec![term], span)?;
    }
    Formula::chain(term, parts, binding)
}

fn binding(operator: &Operator) -> Binding {
    match operator {
        Operator::Add | Operator::Subtract | Operator::Negate => Binding::Left(1),
        Operator::Multiply | Operator::Divide => Binding::Left(2),
        Operator::Power => Binding::Right(3),
    }
}

fn number(node: &Node<'_>) -> Result<Atom, Diagnostic> {
    let text = node.text();
    match text.parse().ok().filter(|&number| number <= GREATEST_FIXED) {
        Some(number) => Ok(Atom::Integer(number)),
        None => node.number().map(Atom::Real),
    }
}

/// Advice for those who know a later FORTRAN.
fn with_hint(error: Diagnostic, line: Piece<'_>) -> Diagnostic {
    let body = line.text.trim_start_matches(|c: char| c.is_ascii_digit() || c.is_whitespace());
    let squeezed: String = body.to_ascii_uppercase().split_whitespace().collect();
    let starts = |word| squeezed.starts_with(word);
    // These look like the left side of an arithmetic formula, so the parser only misses an `=`.
    let error = match ["IF(", "FORMAT", "END", "GOTO("].into_iter().any(starts)
        && !body.contains(['=', '>', '<', '≥', '≤', '≠'])
    {
        true => Diagnostic::error(line.span(), "this belongs to a later FORTRAN"),
        false => error,
    };
    let hint = if starts("IF(") && body.contains(['<', '≤', '≠', '!']) {
        "the relations are `=`, `>` and `>=`; exchange the sides, or the two formula numbers"
    } else if starts("IF(") {
        "an IF compares two sides and goes one of two ways: `IF (X > 0) 10, 20`"
    } else if starts("FORMAT") || starts("READ") || body.contains(['"', '\'']) {
        "there are no formats and no text; write `READ X, Y` and `PRINT X, Y`"
    } else if starts("DO") {
        "a DO is `DO 8 J = 1, 11`, or with its first formula and its exit `DO 3, 8, 30 J = 1, 11`"
    } else if starts("END") {
        "a program ends with STOP"
    } else if body.starts_with(['C', 'c']) && !body.contains('=') {
        "there are no comment cards; a note starts with `//`"
    } else if ["*-", "/-", "+-", "--"].iter().any(|signs| squeezed.contains(signs)) {
        "two signs cannot stand together; use brackets, as in `X*(-2)`"
    } else {
        return error;
    };
    error.hint(hint)
}
