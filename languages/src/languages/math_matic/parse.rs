//! From text to sentences.

use tpk_emulators::univac1::Floating;

use super::compile::{MOST_OPERATIONS, too_big};
use super::syntax::{self, Node, Rule};
use super::tree::{
    Atom, Clause, Formula, Kind, Number, Operator, Range, Read, Sentence, Variable, Vary,
};
use crate::languages::a2::data;
use crate::languages::a2::tree::{Arithmetic, Function};
use crate::toolkit::figures;
use crate::toolkit::formula::{Binding, Shape};
use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::relation::Relation;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// The servo that READ uses unless it names one.
const USUAL_SERVO: usize = 2;

type Parsed<T> = Result<T, Diagnostic>;

/// The sentences in `text`, which is in capitals. One with a mistake keeps only its number.
pub(super) fn parse(text: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Sentence> {
    let (paragraphs, mut sentences) = (syntax::paragraphs(text), Vec::new());
    if let Some(excess) = paragraphs.get(MOST_OPERATIONS) {
        diagnostics.push(too_big(excess.span(), "sentences"));
        return sentences;
    }
    for paragraph in paragraphs {
        let parsed = syntax::sentences(paragraph)
            .and_then(|node| node.all(Rule::sentence).map(|node| sentence(&node)).collect());
        let span = paragraph.span();
        sentences.extend(parsed.unwrap_or_else(|error| {
            diagnostics.push(error);
            let label = syntax::split_label(paragraph.text);
            let number = label.map(|(text, _)| sentence_number(text, span));
            Vec::from_iter(number.map(|number| Sentence { number, kind: Kind::Ignore, span }))
        }));
        if sentences.len() > MOST_OPERATIONS {
            diagnostics.push(too_big(span, "sentences"));
            return Vec::new();
        }
        if are_enough(diagnostics) {
            return Vec::new();
        }
    }
    sentences
}

fn sentence_number(text: &str, span: Span) -> Number {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let zeros =
        text.bytes().take(digits.saturating_sub(1)).take_while(|&byte| byte == b'0').count();
    Number { text: text[zeros..].to_owned(), span }
}

/// The sentence number among a node's children.
fn number(node: &Node<'_>) -> Parsed<Number> {
    node.child(Rule::number).map(|number| sentence_number(number.text(), number.span()))
}

fn reference(node: &Node<'_>) -> Parsed<Number> {
    number(&node.child(Rule::reference)?)
}

fn range(node: &Node<'_>) -> Parsed<Range> {
    let range = node.child(Rule::range)?;
    let last = range.find(Rule::number).map(|last| sentence_number(last.text(), last.span()));
    Ok(Range { first: reference(&range)?, last })
}

fn sentence(node: &Node<'_>) -> Parsed<Sentence> {
    let body = &node.children().nth(1).ok_or_else(|| node.incomplete())?;
    let kind = match body.rule() {
        Rule::equation => Kind::Equation(variable(&body.child(Rule::variable)?)?, inner(body)?),
        Rule::jump => Kind::Jump(reference(body)?),
        Rule::test => {
            Kind::Test(body.all(Rule::clause).map(|one| clause(&one)).collect::<Parsed<_>>()?)
        }
        Rule::vary => Kind::Vary(Box::new(vary(body)?)),
        Rule::execute => Kind::Execute(range(body)?),
        Rule::contain => Kind::Contain(list(body)?),
        Rule::ignore => Kind::Ignore,
        Rule::stop => Kind::Stop,
        Rule::type_in => Kind::Read(read(body, 0)?),
        Rule::read | Rule::read_item => Kind::Read(read(body, USUAL_SERVO)?),
        Rule::print_out | Rule::write => Kind::Write { list: list(body)?, servo: servo(body, 0)? },
        Rule::close_input => Kind::CloseInput(reference(body)?),
        Rule::close_output => Kind::CloseOutput(reference(body)?),
        _ => return Err(body.incomplete()),
    };
    Ok(Sentence { number: number(&node.child(Rule::label)?)?, kind, span: node.span() })
}

fn clause(node: &Node<'_>) -> Parsed<Clause> {
    let right = node.all(Rule::formula).next_back().ok_or_else(|| node.incomplete())?;
    let relation = Relation::of(node.child(Rule::relation)?.text());
    let target = reference(&node.child(Rule::jump)?)?;
    Ok(Clause { left: inner(node)?, relation, right: chain(&right)?, target })
}

fn vary(node: &Node<'_>) -> Parsed<Vary> {
    Ok(Vary {
        variable: plain_variable(&node.child(Rule::name)?),
        start: chain(&node.child(Rule::start)?)?,
        step: inner(&node.child(Rule::step)?)?,
        end: inner(node)?,
        range: range(node)?,
    })
}

fn read(node: &Node<'_>, usual_servo: usize) -> Parsed<Read> {
    let sentinel = node.find(Rule::sentinel);
    Ok(Read {
        list: list(node)?,
        is_item: node.rule() == Rule::read_item,
        servo: servo(node, usual_servo)?,
        sentinel: sentinel.map(|node| reference(&node.child(Rule::jump)?)).transpose()?,
    })
}

fn servo(node: &Node<'_>, usual: usize) -> Parsed<usize> {
    let Some(servo) = node.find(Rule::servo) else { return Ok(usual) };
    let written = number(&servo)?;
    let number = written.text.parse().unwrap_or(0);
    data::servo(number, written.span).map(|_| number)
}

fn list(node: &Node<'_>) -> Parsed<Vec<Variable>> {
    node.child(Rule::list)?.all(Rule::variable).map(|node| variable(&node)).collect()
}

fn plain_variable(name: &Node<'_>) -> Variable {
    Variable { name: name.text().to_owned(), subscripts: Vec::new(), span: name.span() }
}

fn variable(node: &Node<'_>) -> Parsed<Variable> {
    let subscripts = node.all(Rule::formula).map(|node| chain(&node)).collect::<Parsed<_>>()?;
    Ok(Variable { subscripts, span: node.span(), ..plain_variable(&node.child(Rule::name)?) })
}

/// The first formula among a node's children.
fn inner(node: &Node<'_>) -> Parsed<Formula> {
    chain(&node.child(Rule::formula)?)
}

/// Operands with operators between them. Each may have a sign, and the first one's is taken last if
/// the operators are powers, so that −A POW 2 is negative.
fn chain(node: &Node<'_>) -> Parsed<Formula> {
    let (mut operands, mut operators, mut sign, mut leading) = (Vec::new(), Vec::new(), None, None);
    for child in node.children() {
        match child.rule() {
            Rule::operator | Rule::power => operators.push(operator(&child)?),
            Rule::sign if operands.is_empty() && node.rule() == Rule::signed => {
                leading = Some(child)
            }
            Rule::sign => sign = Some(child),
            _ => operands.push(prefixed(sign.take().as_ref(), operand(&child)?)?),
        }
    }
    let mut operands = operands.into_iter();
    let first = operands.next().ok_or_else(|| node.incomplete())?;
    let binding = |operator: &Operator| match operator {
        Operator::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => Binding::Left(1),
        Operator::Arithmetic(_) => Binding::Left(2),
        _ => Binding::Right(3),
    };
    prefixed(leading.as_ref(), Formula::chain(first, operators.into_iter().zip(operands), binding)?)
}

fn operand(node: &Node<'_>) -> Parsed<Formula> {
    match node.rule() {
        Rule::signed => chain(node),
        Rule::term | Rule::simple | Rule::caret => term(node),
        Rule::numeral => numeral(node.text(), node),
        Rule::name => {
            Ok(Formula::read(Atom::Variable(plain_variable(node)), node.span(), node.limits()))
        }
        Rule::variable => {
            Ok(Formula::read(Atom::Variable(variable(node)?), node.span(), node.limits()))
        }
        Rule::bracket => inner(node),
        Rule::absolute => Formula::apply(Operator::Absolute, vec![inner(node)?], node.span()),
        Rule::superscript => {
            let mut parts = node.children().map(|part| superscript(&part));
            let first = parts.next().ok_or_else(|| node.incomplete())??;
            let divide = Operator::Arithmetic(Arithmetic::Divide);
            parts.try_fold(first, |above, below| Formula::binary(divide, above, below?))
        }
        _ => Err(node.incomplete()),
    }
}

/// Functions and signs, an operand, and a power. SIN X² is the sine of a square, and SIN (X)² the
/// square of a sine.
fn term(node: &Node<'_>) -> Parsed<Formula> {
    let is_prefix = |child: &Node| matches!(child.rule(), Rule::function | Rule::sign);
    let (mut prefixes, rest): (Vec<Node>, Vec<Node>) = node.children().partition(is_prefix);
    let primary = rest.first().ok_or_else(|| node.incomplete())?;
    let mut formula = operand(primary)?;
    if primary.rule() == Rule::bracket {
        let function = prefixes.pop_if(|last| last.rule() == Rule::function);
        formula = prefixed(function.as_ref(), formula)?;
    }
    if let Some(power) = rest.get(1) {
        formula = Formula::binary(Operator::Power, formula, operand(power)?)?;
    }
    prefixes.iter().rev().try_fold(formula, |formula, prefix| prefixed(Some(prefix), formula))
}

/// `formula` with a sign or a function before it. A number takes in its sign.
fn prefixed(prefix: Option<&Node<'_>>, formula: Formula) -> Parsed<Formula> {
    let Some(prefix) = prefix.filter(|prefix| prefix.text() != "+") else { return Ok(formula) };
    let span = prefix.span().to(formula.span);
    if prefix.rule() == Rule::function {
        return Formula::apply(operator(prefix)?, vec![formula], span);
    }
    let negated = match &formula.shape {
        Shape::Atom(Atom::Number(number, written)) => {
            let (digits, scale) = number.parts();
            Floating::round((-digits).into(), scale)
                .ok()
                .map(|it| Atom::Number(it, written.clone()))
        }
        _ => None,
    };
    match negated {
        Some(number) => Ok(Formula::read(number, span, prefix.limits())),
        None => Formula::apply(Operator::Negate, vec![formula], span),
    }
}

fn operator(node: &Node<'_>) -> Parsed<Operator> {
    Ok(match node.text() {
        "+" => Operator::Arithmetic(Arithmetic::Add),
        "-" => Operator::Arithmetic(Arithmetic::Subtract),
        "*" | "×" => Operator::Arithmetic(Arithmetic::Multiply),
        "/" => Operator::Arithmetic(Arithmetic::Divide),
        "POW" => Operator::Power,
        "ROOT" => Operator::Root,
        "ABS" => Operator::Absolute,
        "SQR" => Operator::Function(Function::SquareRoot),
        "SIN" => Operator::Function(Function::Sine),
        "COS" => Operator::Function(Function::Cosine),
        "TAN" => Operator::Function(Function::Tangent),
        "ARCTAN" => Operator::Function(Function::Arctangent),
        "SINH" => Operator::Function(Function::HyperbolicSine),
        "COSH" => Operator::Function(Function::HyperbolicCosine),
        "TANH" => Operator::Function(Function::HyperbolicTangent),
        "EXP" => Operator::Function(Function::Exponential),
        "LOG" | "LN" => Operator::Function(Function::Logarithm),
        "LOG10" => Operator::Function(Function::CommonLogarithm),
        _ => return Err(node.incomplete()),
    })
}

fn superscript(node: &Node<'_>) -> Parsed<Formula> {
    let lower = |glyph| Some(figures::from_raised(glyph)).filter(|&low| low != glyph);
    let text: String = node.text().chars().map(|glyph| lower(glyph).unwrap_or('.')).collect();
    numeral(&text, node)
}

fn numeral(text: &str, node: &Node<'_>) -> Parsed<Formula> {
    let span = node.span();
    let value = node.limits().number(text).map_err(|why| blame(span, text, why))?;
    let number = data::convert(&value).map_err(|why| blame(span, text, why))?;
    Ok(Formula::read(Atom::Number(number, value), span, node.limits()))
}
