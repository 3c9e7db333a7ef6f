//! The grammar, its messages, and its formulas.

use tpk_emulators::{Exact, OrBug};

use super::tree::{Atom, Operator, Term};
use crate::Diagnostic;
use crate::toolkit::formula::Binding;
use crate::toolkit::text::Piece;
use crate::toolkit::{figures, nesting, syntax};

const LARGEST_EXPONENT: i32 = 78;
const LARGEST_INDEX: usize = 4095;

// One line of data may fill a whole array.
syntax::grammar!("languages/flow_diagrams/grammar.pest"; any_length: Rule::data);

pub(super) fn parsed(line: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    // The search for what the cells hold goes over each part of a formula again and again.
    let most = 3 * line.limits.deepest();
    let mut signs = line.text.chars().filter(|it| !it.is_whitespace() && !it.is_ascii_digit());
    if signs.nth(most).is_some() {
        let message = format!("this line has more than {most} letters and signs");
        return Err(nesting::beyond(line.trim().span(), message));
    }
    matched(Rule::line, line)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line => "a box, an arrow or a formula",
        Rule::data | Rule::preset | Rule::place | Rule::cells | Rule::area => "a cell",
        Rule::formula | Rule::factor | Rule::inner | Rule::plain | Rule::item => "a quantity",
        Rule::number | Rule::whole | Rule::given => "a number",
        Rule::name => "a small letter",
        Rule::plus | Rule::minus | Rule::times | Rule::over => "a sign",
        Rule::to | Rule::destination => "`to`",
        Rule::query | Rule::exits => "`?`",
        Rule::becomes | Rule::substituted => "`→`",
        Rule::relation => "a relation",
        Rule::exit => "an exit such as `+ III`",
        Rule::label => "the numeral of a box, the number of an interval, or `e`",
        Rule::equals => "`=`",
        Rule::through => "`..`",
        Rule::close => "`)`",
        _ => "",
    }
}

/// A formula, within bars or not. A leading minus sign applies to the whole of the first term.
pub(super) fn formula(node: &Node<'_>) -> Result<Term, Diagnostic> {
    let mut parts = node.children().peekable();
    let sign = parts.next_if(|part| matches!(part.rule(), Rule::plus | Rule::minus));
    let first = factor(&parts.next().ok_or_else(|| node.incomplete())?)?;
    let (mut rest, mut written) = (Vec::new(), None);
    for part in parts {
        match part.rule() {
            Rule::plus => written = Some(Operator::Add),
            Rule::minus => written = Some(Operator::Subtract),
            Rule::times => written = Some(Operator::Multiply),
            Rule::over => written = Some(Operator::Divide),
            _ => {
                let before = rest.last().map_or((None, &first), |(sign, term)| (Some(sign), term));
                if written.is_none() {
                    check_unsigned_factor(before, &part)?;
                }
                rest.push((written.take().unwrap_or(Operator::Multiply), factor(&part)?));
            }
        }
    }
    let is_product =
        |operator: &Operator| matches!(operator, Operator::Multiply | Operator::Divide);
    let binding = |operator: &Operator| Binding::Left(is_product(operator).into());
    let length = rest.iter().take_while(|(operator, _)| is_product(operator)).count();
    let mut term = Term::chain(first, rest.drain(..length), binding)?;
    if let Some(sign) = sign.filter(|sign| sign.rule() == Rule::minus) {
        let span = sign.span().to(term.span);
        term = Term::apply(Operator::Negate, vec![term], span)?;
    }
    Term::chain(term, rest, binding)
}

/// Refuses a factor with no sign before it where readers would differ on what it means.
fn check_unsigned_factor(
    (operator, before): (Option<&Operator>, &Term),
    factor: &Node<'_>,
) -> Result<(), Diagnostic> {
    let starts_with_digit = factor.text().starts_with(|first: char| first.is_ascii_digit());
    let follows_scale = super::tree::stated_scale(before).is_some();
    if operator == Some(&Operator::Divide) {
        let message = "this factor could belong above the stroke or below it";
        return Err(Diagnostic::error(factor.span(), message).hint("put in brackets, or a `·`"));
    }
    if (starts_with_digit || factor.text().starts_with('.')) && !follows_scale {
        return Err(Diagnostic::error(factor.span(), "a number needs a sign before it here")
            .hint("a subscript is written `a_1`, a cell `C.1`, and a power `x^2`"));
    }
    Ok(())
}

fn factor(node: &Node<'_>) -> Result<Term, Diagnostic> {
    let inner = node.children().find(|part| part.rule() != Rule::root);
    let mut term = primary(&inner.ok_or_else(|| node.incomplete())?)?;
    if let Some(exponent) = node.find(Rule::exponent) {
        let plain: String = exponent.text().chars().filter_map(plain_digit).collect();
        let power = plain
            .parse()
            .ok()
            .filter(|power: &i32| power.unsigned_abs() <= LARGEST_EXPONENT as u32);
        let power = power.ok_or_else(|| {
            let message = format!("an exponent is from -{LARGEST_EXPONENT} to {LARGEST_EXPONENT}");
            Diagnostic::error(exponent.span(), message)
        })?;
        term = Term::apply(Operator::Power(power), vec![term], node.span())?;
    }
    node.all(Rule::root)
        .try_fold(term, |term, _| Term::apply(Operator::Root, vec![term], node.span()))
}

pub(super) fn primary(node: &Node<'_>) -> Result<Term, Diagnostic> {
    let applied = |operator, operand| Term::apply(operator, vec![operand], node.span());
    let subscripts =
        || node.children().skip(1).map(|part| primary(&part)).collect::<Result<_, _>>();
    match node.rule() {
        Rule::number | Rule::whole | Rule::lowered => {
            Ok(Term::read(Atom::Number(number(node)?), node.span(), node.limits()))
        }
        Rule::name => Ok(Term::read(Atom::Name(letter(node)), node.span(), node.limits())),
        Rule::element => Term::apply(Operator::Element(letter(node)), subscripts()?, node.span()),
        Rule::cell => Term::apply(Operator::Cell(letter(node)), subscripts()?, node.span()),
        Rule::barred => applied(Operator::Absolute, formula(&node.child(Rule::inner)?)?),
        Rule::absolute => applied(Operator::Absolute, formula(&node.child(Rule::formula)?)?),
        _ => {
            let mut inner = formula(&node.child(Rule::formula)?)?;
            inner.span = node.span();
            node.all(Rule::mark).try_fold(inner, |inner, _| applied(Operator::Mark, inner))
        }
    }
}

/// The letter with which a name or a cell begins.
pub(super) fn letter(node: &Node<'_>) -> char {
    node.text().chars().next().or_bug("a name has a letter")
}

/// The number of a cell within its area.
pub(super) fn index(node: &Node<'_>) -> Result<usize, Diagnostic> {
    node.text()
        .parse()
        .ok()
        .filter(|&index| index <= LARGEST_INDEX)
        .ok_or_else(|| node.blame("is beyond the store of 4096 words"))
}

fn number(node: &Node<'_>) -> Result<Exact, Diagnostic> {
    let plain: String = node.text().chars().filter_map(plain_digit).collect();
    let number = node.limits().number(&plain).map_err(|error| node.blame(error))?;
    Ok(number.exact())
}

/// A digit, point or minus sign, whether it is raised, lowered or on the line.
fn plain_digit(character: char) -> Option<char> {
    Some(figures::level(character)).filter(|plain| matches!(plain, '0'..='9' | '.' | '-'))
}
