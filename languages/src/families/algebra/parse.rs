//! From the text of a formula to its tree.

use super::syntax::{Node, Rule, matched};
use super::{Atom, Formula, Sign};
use crate::Diagnostic;
use crate::api::limits::is_numeral;
use crate::toolkit::formula::{Binding, Shape};
use crate::toolkit::mistakes::blame;
use crate::toolkit::text::Piece;
use crate::toolkit::{figures, nesting};

const HIGHEST_POWER: u8 = 40;

pub(crate) fn formula(piece: Piece<'_>) -> Result<Formula, Diagnostic> {
    // Bars nest as brackets do, so they are counted before the recursive parser sees them.
    let most = piece.limits.deepest();
    if piece.text.matches('|').count() > most {
        let message = format!("this formula has more than {most} bars");
        return Err(nesting::beyond(piece.span(), message).hint("split it into several"));
    }
    let whole = matched(Rule::whole, piece).map_err(|mistake| {
        mistake.hint("a formula has + - · / √ |x|, brackets, and powers such as t³ or t^3")
    })?;
    chain(&whole.child(Rule::formula)?)
}

/// A name that stands alone, as where a value goes.
pub(crate) fn name(piece: Piece<'_>) -> Result<String, Diagnostic> {
    let piece = piece.trim();
    formula(piece).ok().and_then(|it| it.as_name().map(str::to_owned)).ok_or_else(|| {
        blame(piece.span(), piece.text, "is not a variable")
            .hint("a name is one letter, perhaps with digits after it, such as `y` or `x1`")
    })
}

/// `x₁`, `x_1` and `x1` are one name.
pub(crate) fn plain_name(text: &str) -> String {
    text.chars().filter(|&character| character != '_').map(figures::from_lowered).collect()
}

/// Factors that stand side by side are multiplied before all else, so that b/2a is b/(2a).
fn chain(node: &Node<'_>) -> Result<Formula, Diagnostic> {
    let (mut terms, mut sign) = (Vec::new(), None);
    for child in node.children() {
        sign = match child.rule() {
            Rule::plus => Some(Sign::Add),
            Rule::minus => Some(Sign::Subtract),
            Rule::times => Some(Sign::Multiply),
            Rule::over => Some(Sign::Divide),
            _ => {
                check_exponent(node, &child, terms.last().filter(|_| sign.is_none()))?;
                let right = factor(&child)?;
                let term = match terms.pop_if(|_| sign.is_none()) {
                    Some((sign, left)) => (sign, Formula::binary(Sign::Multiply, left, right)?),
                    None => (sign.unwrap_or(Sign::Add), right),
                };
                terms.push(term);
                None
            }
        };
    }
    let mut terms = terms.into_iter();
    let (_, first) = terms.next().ok_or_else(|| node.incomplete())?;
    Formula::chain(first, terms, |sign| {
        Binding::Left(u8::from(matches!(sign, Sign::Multiply | Sign::Divide)))
    })
}

/// `2e1` is 2 times e₁, but nobody means that by `1e999999999`.
fn check_exponent(
    chain: &Node<'_>,
    factor: &Node<'_>,
    before: Option<&(Sign, Formula)>,
) -> Result<(), Diagnostic> {
    let Some((_, before @ Formula { shape: Shape::Atom(Atom::Number(_)), .. })) = before else {
        return Ok(());
    };
    let joined = chain.piece().between(before.span.start, factor.span().end);
    match is_numeral(joined.text) {
        true => joined
            .limits
            .number(joined.text)
            .map(drop)
            .map_err(|it| blame(joined.span(), joined.text, it)),
        false => Ok(()),
    }
}

fn factor(node: &Node<'_>) -> Result<Formula, Diagnostic> {
    let mut children: Vec<Node<'_>> = node.children().collect();
    let power = children.pop_if(|last| matches!(last.rule(), Rule::half | Rule::power));
    let base = children.pop().ok_or_else(|| node.incomplete())?;
    let mut formula = primary(&base)?;
    if let Some(power) = power {
        formula = Formula::apply(exponent(&power)?, vec![formula], base.span().to(power.span()))?;
    }
    let mut prefixes = children.iter().rev().filter(|prefix| prefix.rule() != Rule::plus);
    prefixes.try_fold(formula, |formula, prefix| {
        Formula::apply(function(prefix), vec![formula], prefix.span().to(node.span()))
    })
}

fn function(node: &Node<'_>) -> Sign {
    match node.rule() {
        Rule::minus => Sign::Negate,
        Rule::root => Sign::Root,
        _ => Sign::Absolute,
    }
}

fn primary(node: &Node<'_>) -> Result<Formula, Diagnostic> {
    let (span, text) = (node.span(), node.text());
    let sign = match node.rule() {
        Rule::name => return Ok(Formula::read(Atom::Name(plain_name(text)), span, node.limits())),
        Rule::number => {
            return Ok(Formula::read(Atom::Number(node.number()?), span, node.limits()));
        }
        Rule::call => node.children().next().map(|first| function(&first)),
        Rule::size => Some(Sign::Absolute),
        Rule::contents => Some(Sign::Contents),
        _ => node.find(Rule::prime).map(|_| Sign::Primed),
    };
    let inner = node.children().find(|it| matches!(it.rule(), Rule::formula | Rule::barred));
    let mut inner = chain(&inner.ok_or_else(|| node.incomplete())?)?;
    match sign {
        Some(sign) => Formula::apply(sign, vec![inner], span),
        None => {
            inner.span = span;
            Ok(inner)
        }
    }
}

fn exponent(node: &Node<'_>) -> Result<Sign, Diagnostic> {
    if node.rule() == Rule::half {
        return Ok(Sign::Root);
    }
    match figures::digits(node.text()).parse() {
        Ok(power @ 1..=HIGHEST_POWER) => Ok(Sign::Power(power)),
        _ => Err(Diagnostic::error(
            node.span(),
            format!("a power is a whole number from 1 to {HIGHEST_POWER}, or 1/2"),
        )),
    }
}
