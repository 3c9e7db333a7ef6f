//! From the text of a statement to its tree.

use std::ops::RangeInclusive;

use super::later;
use super::sentence::Sentence;
use super::syntax::{self, Node, Rule};
use super::tree::{Atom, Device, Expression, Indexing, Item, Kind, Label, Operator, Statement};
use crate::backends::ibm704::compile::{Condition, Direction, TapeMotion};
use crate::toolkit::formula::{Binding, Formula};
use crate::toolkit::mistakes::blame;
use crate::{Diagnostic, Span};

const GREATEST_LABEL: u16 = 32767;

/// The tree of `sentence`, or a [`Kind::Faulty`] that keeps its number.
pub(super) fn statement(sentence: &Sentence, diagnostics: &mut Vec<Diagnostic>) -> Statement {
    let mut reader = Reader { sentence, diagnostics };
    let digits = &sentence.text[..sentence.number];
    let label =
        (!digits.is_empty()).then(|| label(digits, sentence.locate((0..digits.len()).into())));
    let label = label.transpose().unwrap_or_else(|error| {
        reader.diagnostics.push(error);
        None
    });
    let kind = matched(sentence).and_then(|node| reader.kind(&node)).unwrap_or_else(|error| {
        reader.diagnostics.push(error);
        Kind::Faulty { is_dimension: sentence.body().text.starts_with("DIMENSION") }
    });
    Statement { label, kind, span: sentence.locate(sentence.body().span()) }
}

/// Whether `sentence` has the form of a statement.
pub(super) fn is_sound(sentence: &Sentence) -> bool {
    matched(sentence).is_ok()
}

fn matched(sentence: &Sentence) -> Result<Node<'_>, Diagnostic> {
    let body = sentence.body();
    if body.text.is_empty() {
        let span = sentence.locate((0..sentence.number).into());
        return Err(Diagnostic::error(span, "this statement number has no statement"));
    }
    let is_assignment = is_assignment(body.text);
    let rule = if is_assignment { Rule::assignment } else { Rule::command };
    syntax::matched(rule, body).map_err(|error| {
        let mut error = later::explain(sentence, is_assignment, error);
if sentence.has_tab_in_field {
error = error.hint("a tab may be the cause: in an H field it counts as blanks up to the next eighth column");
}
        Diagnostic { span: sentence.locate(error.span), ..error }
    })
}

/// Whether `text` is a name, any brackets and `=`, with no comma outside brackets to make it a DO.
fn is_assignment(text: &str) -> bool {
    let mut depth = 0usize;
    let outside: String = (text.chars())
        .filter(|&character| {
            depth += usize::from(character == '(');
            let is_outside = depth == 0;
            depth -= usize::from(character == ')' && !is_outside);
            is_outside || depth == 0
        })
        .collect();
    let Some((target, value)) = outside.split_once('=') else { return false };
    let is_name = target.strip_suffix(')').unwrap_or(target).chars().all(char::is_alphanumeric);
    let is_loop = target.starts_with("DO") && value.contains(',');
    is_name && !is_loop && !text.contains(super::sentence::QUOTE)
}

fn label(digits: &str, span: Span) -> Result<Label, Diagnostic> {
    Ok(Label { number: in_range(digits, span, 1..=GREATEST_LABEL, "a statement number")?, span })
}

fn in_range(
    digits: &str,
    span: Span,
    range: RangeInclusive<u16>,
    what: &str,
) -> Result<u16, Diagnostic> {
    digits.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        Diagnostic::error(span, format!("{what} must be from {} to {}", range.start(), range.end()))
    })
}

/// Builds the tree of one statement, with every span put back in the source.
pub(super) struct Reader<'a> {
    sentence: &'a Sentence,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_> {
    pub(super) fn span(&self, node: &Node<'_>) -> Span {
        self.sentence.locate(node.span())
    }

    pub(super) fn warn(&mut self, warning: Diagnostic) {
        self.diagnostics.push(warning);
    }

    pub(super) fn number(
        &self,
        node: &Node<'_>,
        range: RangeInclusive<u16>,
        what: &str,
    ) -> Result<u16, Diagnostic> {
        in_range(node.text(), self.span(node), range, what)
    }

    fn kind(&mut self, statement: &Node<'_>) -> Result<Kind, Diagnostic> {
        if statement.rule() == Rule::assignment {
            let target = self.part(statement, Rule::reference)?;
            return Ok(Kind::Assignment { target, value: self.part(statement, Rule::formula)? });
        }
        let node = &statement.children().next().ok_or_else(|| statement.incomplete())?;
        let labels = node.all(Rule::label).map(|child| label(child.text(), self.span(&child)));
        let labels = labels.collect::<Result<Vec<_>, _>>()?;
        let counts = self.parts(node, Rule::count)?;
        let numbered = |range, what| self.number(&node.child(Rule::integer)?, range, what);
        let test = |condition, on, off| Kind::Test { condition, targets: [on, off] };
        let tape = |motion, tape: &Expression| Kind::Tape { motion, tape: tape.clone() };
        Ok(match (node.rule(), &labels[..], &counts[..]) {
            (Rule::go_to, &[target], _) => Kind::GoTo(target),
            (Rule::computed_go_to, ..) => {
                Kind::ComputedGoTo { index: self.part(node, Rule::reference)?, targets: labels }
            }
            (Rule::assigned_go_to, ..) => {
                Kind::AssignedGoTo { variable: self.part(node, Rule::name)?, targets: labels }
            }
            (Rule::assign, &[target], _) => {
                Kind::Assign { target, variable: self.part(node, Rule::name)? }
            }
            (Rule::branch, &[negative, zero, positive], _) => Kind::If {
                value: self.part(node, Rule::formula)?,
                targets: [negative, zero, positive],
            },
            (Rule::light_test, &[on, off], _) => {
                test(Condition::Light(numbered(1..=4, "a sense light")?), on, off)
            }
            (Rule::switch_test, &[down, up], _) => {
                test(Condition::Switch(numbered(1..=6, "a sense switch")?), down, up)
            }
            (Rule::accumulator_test, &[on, off], _) => {
                test(Condition::AccumulatorOverflow, on, off)
            }
            (Rule::quotient_test, &[on, off], _) => test(Condition::QuotientOverflow, on, off),
            (Rule::divide_test, &[on, off], _) => test(Condition::DivideCheck, on, off),
            (Rule::light, ..) => Kind::SenseLight(numbered(0..=4, "a sense light")?),
            (Rule::pause, ..) => Kind::Pause(self.display(node)?),
            (Rule::stop, ..) => Kind::Stop(self.display(node)?),
            (Rule::do_loop, &[last], _) => {
                Kind::Do { last, indexing: self.indexing(&node.child(Rule::indexing)?)? }
            }
            (Rule::continuation, ..) => Kind::Continue,
            (Rule::end, ..) => Kind::End,
            (Rule::format, ..) => Kind::Format(self.format(node)?),
            (Rule::end_file, _, [unit]) => tape(TapeMotion::EndFile, unit),
            (Rule::rewind, _, [unit]) => tape(TapeMotion::Rewind, unit),
            (Rule::backspace, _, [unit]) => tape(TapeMotion::Backspace, unit),
            (Rule::dimension, ..) => Kind::Dimension(self.parts(node, Rule::reference)?),
            (Rule::equivalence, ..) => {
                let sets = node.all(Rule::sharing).map(|set| self.parts(&set, Rule::reference));
                Kind::Equivalence(sets.collect::<Result<_, _>>()?)
            }
            (Rule::frequency, ..) => Kind::Frequency(labels),
            (_, labels, counts) => self.transfer(node, labels, counts)?,
        })
    }

    fn transfer(
        &self,
        node: &Node<'_>,
        labels: &[Label],
        counts: &[Expression],
    ) -> Result<Kind, Diagnostic> {
        let device = match (labels, counts) {
            (&[format], []) if node.rule() == Rule::print => Device::Printer { format },
            (&[format], []) => Device::Cards { format },
            (&[format], [tape]) => Device::BcdTape { tape: tape.clone(), format },
            ([], [tape]) => Device::BinaryTape(tape.clone()),
            ([], [drum, word]) => Device::Drum { drum: drum.clone(), word: word.clone() },
            _ => return Err(node.incomplete()),
        };
        let direction =
            if node.text().starts_with("READ") { Direction::In } else { Direction::Out };
        Ok(Kind::Transfer { direction, device, list: self.list(&node.child(Rule::list)?)? })
    }

    fn list(&self, node: &Node<'_>) -> Result<Vec<Item>, Diagnostic> {
        let items =
            node.children().filter(|child| matches!(child.rule(), Rule::reference | Rule::sublist));
        let item = |item: Node<'_>| match item.rule() {
            Rule::reference => self.expression(&item).map(Item::One),
            _ => {
                let indexing = item.find(Rule::indexing).map(|node| self.indexing(&node));
                Ok(Item::Sublist(self.list(&item)?, indexing.transpose()?.map(Box::new)))
            }
        };
        items.map(item).collect()
    }

    fn indexing(&self, node: &Node<'_>) -> Result<Indexing, Diagnostic> {
        let mut bounds = self.parts(node, Rule::formula)?.into_iter();
        let (first, last) = bounds.next().zip(bounds.next()).ok_or_else(|| node.incomplete())?;
        Ok(Indexing { index: self.part(node, Rule::name)?, first, last, step: bounds.next() })
    }

    /// The number that a STOP or PAUSE shows on the console.
    fn display(&self, node: &Node<'_>) -> Result<u16, Diagnostic> {
        let Some(octal) = node.find(Rule::octal) else { return Ok(0) };
        u16::from_str_radix(octal.text(), 8).ok().filter(|&number| number <= 0o77777).ok_or_else(
            || {
                let message = "the number of a halt is octal: up to five digits, with no 8 or 9";
                Diagnostic::error(self.span(&octal), message)
            },
        )
    }

    fn part(&self, node: &Node<'_>, rule: Rule) -> Result<Expression, Diagnostic> {
        self.expression(&node.child(rule)?)
    }

    fn parts(&self, node: &Node<'_>, rule: Rule) -> Result<Vec<Expression>, Diagnostic> {
        node.all(rule).map(|part| self.expression(&part)).collect()
    }

    fn expression(&self, node: &Node<'_>) -> Result<Expression, Diagnostic> {
        let (span, text) = (self.span(node), node.text());
        let atom = |atom| Ok(Formula::read(atom, span, node.limits()));
        match node.rule() {
            Rule::name => atom(Atom::Name(text.to_owned())),
            Rule::integer => atom(Atom::Integer(text.parse().unwrap_or(u32::MAX))),
            Rule::real => match node.limits().number(text) {
                Ok(number) => atom(Atom::Real(number)),
                Err(error) => Err(blame(span, text, error)),
            },
            Rule::brackets => {
                Formula::apply(Operator::Brackets, self.parts(node, Rule::formula)?, span)
            }
            Rule::reference => {
                let (name, arguments) = (node.child(Rule::name)?, self.parts(node, Rule::formula)?);
                match arguments[..] {
                    [] => self.expression(&name),
                    _ => Formula::apply(Operator::Named(name.text().to_owned()), arguments, span),
                }
            }
            _ => self.chain(node),
        }
    }

    /// Operands with operators of one level between them, and perhaps a sign before them.
    fn chain(&self, node: &Node<'_>) -> Result<Expression, Diagnostic> {
        let (mut links, mut pending) = (Vec::new(), Operator::Add);
        for child in node.children() {
            pending = match child.rule() {
                Rule::plus => Operator::Add,
                Rule::minus => Operator::Subtract,
                Rule::times => Operator::Multiply,
                Rule::slash => Operator::Divide,
                Rule::power if links.len() > 1 => {
                    let error =
                        Diagnostic::error(self.span(&child), "a power of a power needs brackets");
                    return Err(error.hint("write (A**B)**C or A**(B**C)"));
                }
                Rule::power => Operator::Power,
                _ => {
                    links.push((pending, self.expression(&child)?));
                    Operator::Add
                }
            };
        }
        let mut links = links.into_iter();
        let first = match links.next().ok_or_else(|| node.incomplete())? {
            (Operator::Subtract, first) => {
                let span = self.span(node).to(first.span);
                Formula::apply(Operator::Negate, vec![first], span)?
            }
            (_, first) => first,
        };
        Formula::chain(first, links, |_| Binding::Left(0))
    }
}
