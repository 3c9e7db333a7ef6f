//! The three-address Rechenplan of 1944, which becomes a plan with no loop and no guard.
//!
//! A V that no line computes is an argument, and one that is given a name is a result.

use std::collections::BTreeMap;

use super::formula::{numeral, sign};
use super::{Node, Rule, number_in, parse};
use crate::languages::plankalkul::tree::{
    Action, Formula, Parameter, Plan, Reference, Root, Shape, Sign, Statement, Structure, Term,
    Tree, Variable,
};
use crate::toolkit::mistakes::{OrNote, are_enough};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

const HINT: &str = "a line of a Rechenplan has one operation, as in `V1 : 2 = V3`; a plan of \
                    1945 begins with a heading such as `P1 (V0[:8.0]) => R0[:8.0]`";

/// Whether `program` has equations, and none of the signs of 1945.
pub(super) fn is_one(program: Piece<'_>) -> bool {
    let has = |sign| program.text.contains(sign);
    let is_later = |line: Piece<'_>| line.trim().text.starts_with(['P', 'p', 'S']);
    has("=") && !has("=>") && !has("⇒") && !program.lines().any(is_later)
}

#[derive(Default)]
struct Reader {
    /// What each V has become, and where it first stood.
    cells: BTreeMap<usize, (Variable, Span)>,
    results: Vec<Parameter>,
}

pub(super) fn read(program: Piece<'_>, errors: &mut Vec<Diagnostic>) -> Tree {
    let (mut reader, mut body) = (Reader::default(), Vec::new());
    let lines: Vec<Piece<'_>> = program.lines().map(Piece::trim).collect();
    for (count, &line) in (1..).zip(&lines) {
        let node = parse(Rule::rechenplan, line).map_err(|error| error.hint(HINT));
        body.extend(node.and_then(|node| reader.line(&node, count == lines.len())).or_note(errors));
        if are_enough(errors) {
            break;
        }
    }
    let given = reader.cells.into_values().filter(|(variable, _)| variable.letter == 'V');
    let arguments = given.map(|(variable, span)| parameter(variable, None, span)).collect();
    let span = lines.first().map(|line| line.span()).unwrap_or_default();
    let plan = Plan { number: "1".into(), arguments, results: reader.results, body, span };
    Tree { plans: vec![plan], ..Tree::default() }
}

impl Reader {
    fn line(&mut self, node: &Node<'_>, is_last: bool) -> Result<Statement, Diagnostic> {
        let value = self.operation(&node.child(Rule::operation)?)?;
        let cell = node.child(Rule::cell)?;
        let (number, span) = (number_in(&cell)?, cell.span());
        if self.cells.contains_key(&number) {
            return Err(Diagnostic::error(span, format!("V{number} has been used already"))
                .hint("each line is an equation, so its result takes a new V"));
        }
        let name = node.find(Rule::name).map(|name| name.text().to_owned());
        let name = name.or((is_last && self.results.is_empty()).then(|| format!("V{number}")));
        let mut variable = Variable { letter: 'Z', number };
        if name.is_some() {
            variable = Variable { letter: 'R', number: self.results.len() };
            self.results.push(parameter(variable, name, span));
        }
        self.cells.insert(number, (variable, span));
        let action = Action::Assign { value, target: Box::new(reference(variable, span)) };
        Ok(Statement { guards: Vec::new(), action, span: node.span() })
    }

    fn operation(&mut self, node: &Node<'_>) -> Result<Formula, Diagnostic> {
        let mut operands = Vec::new();
        for part in node.children() {
            let span = part.span();
            if part.rule() == Rule::cell {
                let number = number_in(&part)?;
                let known =
                    self.cells.entry(number).or_insert((Variable { letter: 'V', number }, span));
                operands.push(reference(known.0, span));
            } else if part.rule() == Rule::constant {
                let size = Formula::new(numeral(&part)?, span);
                operands.push(match part.text().starts_with('-') {
                    true => Formula::new(Term::Apply(Sign::Negative, vec![size]), span),
                    false => size,
                });
            }
        }
        let written = node.children().find_map(|part| sign(part.rule()));
        match written.or((operands.len() == 2).then_some(Sign::Times)) {
            Some(sign) => Ok(Formula::new(Term::Apply(sign, operands), node.span())),
            None => operands.pop().ok_or_else(|| node.incomplete()),
        }
    }
}

fn parameter(variable: Variable, name: Option<String>, span: Span) -> Parameter {
    Parameter { variable, structure: Structure { shape: Shape::Floating, span }, name, span }
}

fn reference(variable: Variable, span: Span) -> Formula {
    let structure = Some(Structure { shape: Shape::Floating, span });
    let root = Root::Variable(variable);
    Formula::new(Term::Reference(Reference { root, path: Vec::new(), structure }), span)
}
