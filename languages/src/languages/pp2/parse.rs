//! From text to operators and tables. The lines may come in any order.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use tpk_emulators::three_address::{Code, Word};
use tpk_emulators::{Exact, Function, Remedy, strela};

use super::syntax::{self, HIGHEST_NUMBER, Node, Rule, name, names, pair};
use super::tree::{
    Action, Command, Condition, Defined, Field, Logic, Name, Number, Reach, Relation, Table, Text,
    Value,
};
use crate::api::diagnostic::quoted;
use crate::backends::three_address::misfit;
use crate::toolkit::formula::{Binding, Formula};
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Reason};

/// Five kinds of line have a number each, and one more gives the working cells.
const MOST_LINES: usize = 5 * (HIGHEST_NUMBER as usize + 1) + 1;

/// Reads every line that it can.
pub(super) fn parse(program: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Text {
    if let Some(line) = program.lines().nth(MOST_LINES) {
        let message = format!("the program is too big for ПП-2: it has over {MOST_LINES} lines");
        let hint = format!("each line has a name, and names are numbered up to {HIGHEST_NUMBER}");
        diagnostics.push(Diagnostic::error(line.span(), message).hint(hint));
        return Text::default();
    }
    let mut parser = Parser { text: Text::default(), diagnostics };
    for line in program.lines() {
        if let Err(mistake) = parser.line(line) {
            parser.diagnostics.push(mistake);
        }
        if are_enough(parser.diagnostics) {
            break;
        }
    }
    parser.text
}

struct Parser<'a> {
    text: Text,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Parser<'_> {
    fn line(&mut self, line: Piece<'_>) -> Result<(), Diagnostic> {
        let whole = syntax::parsed(Rule::line, line)?;
        let node = whole.children().next().ok_or_else(|| whole.incomplete())?;
        let text = &mut self.text;
        match node.rule() {
            Rule::working => match text.working.replace((syntax::cells(&node)?, node.span())) {
                Some(_) => Err(Diagnostic::error(node.span(), "the working cells are given twice")),
                None => Ok(()),
            },
            Rule::dependence => define(&mut text.dependences, &node, steps(&node)?),
            Rule::relation => define(&mut text.relations, &node, relation(&node)?),
            Rule::value => define(&mut text.constants, &node, constant(&node)?),
            Rule::address => {
                define(&mut text.variables, &node, syntax::cell(&node.child(Rule::cell)?, 1)?)
            }
            _ => {
                let action = self.action(&node)?;
                define(&mut self.text.operators, &node, action)
            }
        }
    }

    fn action(&mut self, node: &Node<'_>) -> Result<Action, Diagnostic> {
        let operators = || pair(node, Rule::operator);
        let parameter = || name(&node.child(Rule::variable)?);
        Ok(match node.rule() {
            Rule::arithmetic => {
                let assignment = |it: Node<'_>| {
                    Ok((
                        self.formula(&it.child(Rule::formula)?)?,
                        name(&it.child(Rule::variable)?)?,
                    ))
                };
                let assignments = node.all(Rule::assignment).map(assignment);
                Action::Arithmetic(assignments.collect::<Result<_, Diagnostic>>()?)
            }
            Rule::relational => {
                Action::Relational(self.condition(&node.child(Rule::condition)?)?, operators()?)
            }
            Rule::dispatch => Action::Dispatch(names(node, Rule::variable)?, Reach(operators()?)),
            Rule::modification => Action::Modification(parameter()?, Reach(operators()?)),
            Rule::restoration => Action::Restoration(parameter()?, Reach(operators()?)),
            _ => {
                let mut all = Vec::new();
                for order in node.all(Rule::order).flat_map(|order| order.children()) {
                    all.extend(commands(&order)?);
                }
                Action::Nonstandard(all)
            }
        })
    }

    fn formula(&mut self, node: &Node<'_>) -> Result<Value, Diagnostic> {
        let mut parts = node.children().peekable();
        let sign = parts.next_if(|part| part.rule() == Rule::minus);
        let mut first = self.operand(&parts.next().ok_or_else(|| node.incomplete())?)?;
        if sign.is_some() {
            first = Formula::apply(Code::Subtract, vec![first], node.span())?;
        }
        let mut rest = Vec::new();
        while let Some((sign, operand)) = parts.next().zip(parts.next()) {
            let code = match sign.rule() {
                Rule::plus => Code::Add,
                Rule::minus => Code::Subtract,
                Rule::times => Code::Multiply,
                _ => Code::Divide,
            };
            rest.push((code, self.operand(&operand)?));
        }
        self.doubt_precedence(node, &[Rule::plus, Rule::minus], &[Rule::times, Rule::over]);
        Formula::chain(first, rest, |_| Binding::Left(0))
    }

    fn operand(&mut self, node: &Node<'_>) -> Result<Value, Diagnostic> {
        let inner = match node.find(Rule::formula) {
            Some(inner) => self.formula(&inner)?,
            None => Formula::read(name(&node.child(Rule::quantity)?)?, node.span(), node.limits()),
        };
        node.all(Rule::function).rev().try_fold(inner, |argument, function| {
            let code = match function.text().to_lowercase().as_str() {
                "abs" => Code::SubtractSizes,
                "int" => Code::WholePart,
                name if name.starts_with(['e', 'е']) => Code::Standard(Function::Exponential),
                "ln" => Code::Standard(Function::Logarithm),
                "sin" => Code::Standard(Function::Sine),
                _ => Code::Standard(Function::Root),
            };
            Formula::apply(code, vec![argument], node.span())
        })
    }

    fn condition(&mut self, node: &Node<'_>) -> Result<Condition, Diagnostic> {
        let mut parts = node.children();
        let first = self.literal(&parts.next().ok_or_else(|| node.incomplete())?)?;
        let mut rest = Vec::new();
        while let Some((sign, literal)) = parts.next().zip(parts.next()) {
            let logic = if sign.rule() == Rule::or { Logic::Or } else { Logic::And };
            rest.push((logic, self.literal(&literal)?));
        }
        self.doubt_precedence(node, &[Rule::or], &[Rule::and]);
        Formula::chain(first, rest, |_| Binding::Left(0))
    }

    fn literal(&mut self, node: &Node<'_>) -> Result<Condition, Diagnostic> {
        let core = node.children().find(|it| !matches!(it.rule(), Rule::not | Rule::open));
        let core = core.ok_or_else(|| node.incomplete())?;
        let inner = match core.rule() {
            Rule::condition => self.condition(&core)?,
            _ => Formula::read(name(&core)?, core.span(), node.limits()),
        };
        match (node.all(Rule::not).count() + usize::from(core.rule() == Rule::barred)) % 2 {
            0 => Ok(inner),
            _ => Formula::apply(Logic::Not, vec![inner], node.span()),
        }
    }

    /// Warns where a sign that now binds tightly follows one that binds loosely.
    fn doubt_precedence(&mut self, chain: &Node<'_>, loose: &[Rule], tight: &[Rule]) {
        let mut after = chain.children().skip(1).skip_while(|it| !loose.contains(&it.rule()));
        if let Some(sign) = after.find(|it| tight.contains(&it.rule())) {
            let message = format!(
                "ПП-2 has no precedence, so this {} applies to all that stands before it",
                quoted(sign.text())
            );
            let warning = Diagnostic::warning(sign.span(), message);
            self.diagnostics.push(warning.hint("put brackets round what is to be done first"));
        }
    }
}

/// Enters `content` under the name that starts the line.
fn define<T>(table: &mut Table<T>, line: &Node<'_>, content: T) -> Result<(), Diagnostic> {
    let name = name(&line.children().next().ok_or_else(|| line.incomplete())?)?;
    match table.entry(name.number) {
        Entry::Vacant(place) => {
            place.insert(Defined { name, content, span: line.span() });
            Ok(())
        }
        Entry::Occupied(other) if other.get().name.letter == name.letter => {
            Err(Diagnostic::error(name.span, format!("{name} has two lines of this kind")))
        }
        Entry::Occupied(other) => {
            let message = format!("{name} has the same number as {}", other.get().name);
            Err(Diagnostic::error(name.span, message)
                .hint("operators of all kinds are numbered in one sequence"))
        }
    }
}

fn relation(node: &Node<'_>) -> Result<Relation, Diagnostic> {
    let [a, b]: [Name; 2] = pair(node, Rule::quantity)?;
    let (test, operands, denied) = match node.child(Rule::comparison)?.text() {
        "<" => (Code::Subtract, [a, b], false),
        ">" => (Code::Subtract, [b, a], false),
        ">=" | "≥" => (Code::Subtract, [a, b], true),
        "<=" | "≤" => (Code::Subtract, [b, a], true),
        sign => (Code::Compare, [a, b], sign == "="),
    };
    Ok(Relation { test, operands, denied })
}

fn constant(node: &Node<'_>) -> Result<(Word, Exact), Diagnostic> {
    let mantissa = node.child(Rule::mantissa)?;
    let exponent = node.find(Rule::exponent);
    let span = mantissa.span().to(node.span());
    let fail = |trouble: Reason| Diagnostic::error(span, trouble.after("this constant "));
    let text = format!("{}{}", mantissa.text(), exponent.map_or(String::new(), scale));
    let number = mantissa.limits().number(&text.replace(['е', 'Е'], "e")).map_err(fail)?;
    strela::DESIGN
        .number(&number.exact())
        .map(|word| (word, number.exact()))
        .map_err(|error| fail(misfit(&strela::DESIGN, error).into()))
}

fn scale(exponent: Node<'_>) -> String {
    format!("e{}", exponent.text())
}

fn steps(node: &Node<'_>) -> Result<BTreeMap<Number, i64>, Diagnostic> {
    let mut steps = BTreeMap::new();
    for group in node.all(Rule::group) {
        let ([first, last], digits) = (pair(&group, Rule::variable)?, group.child(Rule::step)?);
        let fail = |message: String| Diagnostic::error(group.span(), message);
        let is_short = |step: &i64| step.unsigned_abs() < strela::MODEL.store_size as u64;
        let step = digits.text().parse().ok().filter(is_short);
        let step = step.ok_or_else(|| fail("this step is longer than the store".into()))?;
        if first.number > last.number {
            return Err(fail(format!("{first} comes after {last}"))
                .hint("a group is a first variable, a last variable, and their step"));
        }
        if let Some(twice) = (first.number..=last.number).find(|&n| steps.insert(n, step).is_some())
        {
            return Err(fail(format!("v{twice} is given a second step for this parameter")));
        }
    }
    Ok(steps)
}

fn commands(order: &Node<'_>) -> Result<Vec<Command>, Diagnostic> {
    Ok(match order.rule() {
        Rule::jump => vec![Command::Jump(name(&order.child(Rule::operator)?)?)],
        Rule::stop => vec![Command::Stop],
        Rule::read => names(order, Rule::variable)?.into_iter().map(Command::Read).collect(),
        Rule::print => names(order, Rule::quantity)?.into_iter().map(Command::Print).collect(),
        _ => vec![machine_order(order)?],
    })
}

fn machine_order(order: &Node<'_>) -> Result<Command, Diagnostic> {
    let digits = order.child(Rule::code)?;
    let number = u8::from_str_radix(digits.text(), 8).ok();
    let code = number.and_then(|number| strela::DESIGN.code(number)).ok_or_else(|| {
        let message = format!("our Strela has no order {}", quoted(digits.text()));
        Diagnostic::error(digits.span(), message).remedy(Remedy::LookUpCodes)
    })?;
    let field = |node: Node<'_>| match node.find(Rule::cell) {
        Some(cell) => syntax::cell(&cell, 0).map(Field::Cell),
        None => name(&node).map(Field::Named),
    };
    let fields = order.all(Rule::field).map(field).collect::<Result<Vec<_>, _>>()?;
    match <[Field; 3]>::try_from(fields).map_err(|_| order.incomplete())? {
        _ if code == Code::Stop => Ok(Command::Stop),
        [.., Field::Named(result)] if code.stores() && result.is_constant() => Err(
            Diagnostic::error(result.span, format!("{result} is a constant, and cannot change")),
        ),
        fields => Ok(Command::Machine(code, fields)),
    }
}
