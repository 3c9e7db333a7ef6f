//! From text to expressions.

use super::syntax::{Node, Rule, matched};
use super::tree::{Action, Expression, Name, Operator, Reference, Target, Value};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::backends::ibm701::functions::Function;
use crate::toolkit::formula::{Binding, Formula};
use crate::toolkit::mistakes::OrNote;
use crate::toolkit::text::Piece;

const HIGHEST_EXPRESSION: u16 = 999;
const HIGHEST_CONSTANT: u16 = 99;

/// The expressions that can be read, one to a line.
pub(super) fn parse(program: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Expression> {
    if let Some(line) = program.lines().nth(HIGHEST_EXPRESSION.into()) {
        let message = format!(
            "the program is too big for BACAIC: it has over {HIGHEST_EXPRESSION} expressions"
        );
        diagnostics.push(Diagnostic::error(line.span(), message));
        return Vec::new();
    }
    program.lines().filter_map(|line| expression(line, diagnostics).or_note(diagnostics)).collect()
}

fn expression(line: Piece<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Expression, Diagnostic> {
    let node = matched(Rule::line, line).map_err(|mistake| with_hint(mistake, line))?;
    let body = node.children().nth(2).ok_or_else(|| node.incomplete())?;
    let action = match body.rule() {
        Rule::transfer => Action::Transfer(target(&body)?),
        Rule::tabulate => Action::Tabulate(
            body.all(Rule::name).map(|name| reference(&name)).collect::<Result<_, _>>()?,
        ),
        Rule::when => match &body.children().collect::<Vec<_>>()[..] {
            [a, relation, b, ..] => {
                let (a, b) = if relation.rule() == Rule::greater { (a, b) } else { (b, a) };
                Action::When(formula(a)?, formula(b)?, target(&body)?)
            }
            _ => return Err(body.incomplete()),
        },
        _ => {
            let result = body.find(Rule::name).map(|name| reference(&name)).transpose()?;
            Action::Compute(formula(&body.child(Rule::formula)?)?, result)
        }
    };
    let is_fraction =
        |three: &[u8]| three[0].is_ascii_digit() && three[1] == b'.' && three[2].is_ascii_digit();
    if let Some(at) = body.text().as_bytes().windows(3).position(is_fraction) {
        let start = body.span().start + at;
        let warning = Diagnostic::warning(start..start + 3, "this point means `times`");
        warnings.push(warning.hint(CONSTANTS));
    }
    Ok(Expression { number: target(&node)?.number, action, span: line.trim().span() })
}

pub(super) const CONSTANTS: &str =
    "a bare number names an expression; constants are K1 to K99, and the data give their values";

fn with_hint(mistake: Diagnostic, line: Piece<'_>) -> Diagnostic {
    let (before, rest) = line.around(&mistake);
    let is_word = rest.chars().take(2).filter(char::is_ascii_alphabetic).count() == 2;
    match rest.chars().next() {
        Some('=' | '←') => mistake.hint("the value comes first, and `*` stores it: `A + B * C`"),
        Some('^') => mistake.hint("a power is written `X PWR K1`"),
        Some('<' | '>') => mistake.hint("the relations are GRT and LES"),
        _ if before.contains('*') => {
            mistake.hint("`*` stores a value; a product is written `A . B`")
        }
        _ if line.text.trim().to_uppercase().starts_with("CASE") => {
            mistake.hint("the cases follow a line `%data`")
        }
        _ if is_word => mistake.hint(
            "a variable is one letter, and the functions are SRT, SQR, SIN, COS, ATN, LOG and EXP",
        ),
        _ => mistake,
    }
}

/// A leading minus sign applies to the whole of the first term.
fn formula(node: &Node<'_>) -> Result<Value, Diagnostic> {
    let mut parts = node.children().peekable();
    let sign = parts.next_if(|part| part.rule() != Rule::operand);
    let first = operand(&parts.next().ok_or_else(|| node.incomplete())?)?;
    let mut rest = Vec::new();
    while let Some((operator, next)) = parts.next().zip(parts.next()) {
        let operator = match operator.rule() {
            Rule::plus => Operator::Add,
            Rule::minus => Operator::Subtract,
            Rule::times => Operator::Multiply,
            Rule::over => Operator::Divide,
            _ => Operator::Power,
        };
        rest.push((operator, operand(&next)?));
    }
    let binding = |operator: &Operator| match operator {
        Operator::Add | Operator::Subtract => Binding::Left(0),
        Operator::Power => Binding::Right(2),
        _ => Binding::Left(1),
    };
    let length =
        rest.iter().take_while(|(operator, _)| binding(operator) != Binding::Left(0)).count();
    let mut term = Formula::chain(first, rest.drain(..length), binding)?;
    if sign.is_some_and(|sign| sign.rule() == Rule::minus) {
        term = Formula::apply(Operator::Negate, vec![term], node.span())?;
    }
    Formula::chain(term, rest, binding)
}

fn operand(node: &Node<'_>) -> Result<Value, Diagnostic> {
    let inner = match node.find(Rule::formula) {
        Some(inner) => formula(&inner)?,
        None => Formula::read(reference(&node.child(Rule::name)?)?, node.span(), node.limits()),
    };
    node.all(Rule::function).rev().try_fold(inner, |argument, function| {
        let operator = match function.text().to_uppercase().as_str() {
            "SQR" => Operator::Square,
            "SRT" => Operator::Function(Function::Root),
            "SIN" => Operator::Function(Function::Sine),
            "COS" => Operator::Function(Function::Cosine),
            "ATN" => Operator::Function(Function::Arctangent),
            "LOG" => Operator::Function(Function::Logarithm),
            _ => Operator::Function(Function::Exponential),
        };
        Formula::apply(operator, vec![argument], node.span())
    })
}

pub(super) fn reference(node: &Node<'_>) -> Result<Reference, Diagnostic> {
    let (text, span) = (node.text().trim().to_uppercase(), node.span());
    let name = match text.strip_prefix('K') {
        Some(digits) => match digits.parse() {
            Ok(number @ 1..=HIGHEST_CONSTANT) => Name::Constant(number),
            _ => {
                let message = format!("the constants are K1 to K99, and {} is none", quoted(&text));
                return Err(Diagnostic::error(span, message).hint("K cannot be a variable"));
            }
        },
        None => match text.chars().next().filter(char::is_ascii_alphabetic) {
            Some(letter) => Name::Variable(letter),
            None => Name::Expression(target(node).map_err(|it| it.hint(CONSTANTS))?.number),
        },
    };
    Ok(Reference { name, span })
}

/// The number that is a child of `node`.
fn target(node: &Node<'_>) -> Result<Target, Diagnostic> {
    let digits = node.child(Rule::number)?;
    match digits.text().parse() {
        Ok(number @ 1..=HIGHEST_EXPRESSION) => Ok(Target { number, span: digits.span() }),
        _ => {
            let found = quoted(digits.text());
            let message =
                format!("expressions are numbered from 1 to {HIGHEST_EXPRESSION}, not {found}");
            Err(Diagnostic::error(digits.span(), message))
        }
    }
}
