//! Statements and declarations, as those of ALGOL 60. Each procedure becomes one block.

use std::collections::HashSet;

use super::formula::expression;
use super::outline::{self, Body, Shape};
use super::parse::{parameters, subject};
use super::scope::{Meaning, Scope};
use super::syntax::{Node, Rule};
use crate::api::diagnostic::quoted;
use crate::families::algol::standard::STANDARD;
use crate::families::algol::tree::{Action, Block, Expression, Form, Name, Statement, Type};
use crate::{Diagnostic, Span};

/// The labels at the end of a procedure and of the program. Being words of the language, they
/// can be no label of the user's.
pub(super) const RETURN: &str = "return";
pub(super) const STOP: &str = "stop";
/// What a label that is its procedure's name is called.
const ENTRY: &str = "begin";

#[derive(Default)]
pub(super) struct Lowering {
    /// The program's, then that of each procedure that is open.
    pub(super) scopes: Vec<Scope>,
    /// The name of each procedure that is open.
    pub(super) procedures: Vec<String>,
    /// The program's names that are used, other than a procedure's within itself.
    pub(super) used: HashSet<String>,
    /// Whether it does its own input, and its own output.
    pub(super) reads: bool,
    pub(super) writes: bool,
    /// The names that have been reported as unknown.
    unknown: HashSet<String>,
    pub(super) mistakes: Vec<Diagnostic>,
}

pub(super) fn statement(action: Action, span: Span) -> Statement {
    Statement { labels: Vec::new(), action, span }
}

/// A name that is not in the text.
pub(super) fn made_name(text: &str, span: Span) -> Name {
    Name { text: text.to_owned(), span, id: 0 }
}

pub(super) fn go_to(label: &str, span: Span) -> Action {
    Action::GoTo(expression(Form::Name(made_name(label, span)), span))
}

pub(super) fn place(label: &str, span: Span) -> Statement {
    Statement { labels: vec![made_name(label, span)], action: Action::Dummy, span }
}

impl Lowering {
    pub(super) fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.scopes.iter().rev().find_map(|scope| scope.meaning(name))
    }

    /// Reports a name that means nothing, by the `rule` that it starts and the `list` after it.
    pub(super) fn is_known(&mut self, name: &Name, rule: Rule, list: Option<Rule>) -> bool {
        let text = &name.text;
        let level = self.scopes.iter().rposition(|scope| scope.meaning(text).is_some());
        if level == Some(0) && self.procedures.first() != Some(text) {
            self.used.insert(text.clone());
        }
        if level.is_some() {
            return true;
        }
        let mut standard = STANDARD.iter().filter(|it| !it.is_dijkstras).map(|it| it.name);
        let is_variable = list.is_none() && rule != Rule::call;
        if let Some(standard) = standard.find(|it| it.eq_ignore_ascii_case(text) && !is_variable) {
            self.reads |= standard == "read" || standard.starts_with("in");
            self.writes |= ["write", "print"].contains(&standard) || standard.starts_with("out");
            return true;
        }
        let (trouble, hint) = match (rule, list) {
            (Rule::target | Rule::digits, None) => {
                ("labels no statement here", "a label stands before its statement: `again: x := 1`")
            }
            (Rule::target, _) => {
                ("is not declared as a switch", "declare it: `switch s := (p, q)`")
            }
            (_, Some(Rule::subscripts | Rule::empty_square)) => {
                ("is not declared as an array", "give its bounds: `array (a[0:10])`")
            }
            (Rule::call, _) if text == "real" => {
                ("is no declaration", "a variable is real unless it is declared otherwise")
            }
            (Rule::call, _) => {
                ("is not declared as a procedure", "a declaration starts `procedure`")
            }
            (_, Some(_)) => ("is not declared as a function", "define it: `f(t) := t + 1`"),
            _ => {
                ("is never given a value", "check its spelling; capitals and small letters differ")
            }
        };
        if self.unknown.insert(text.clone()) {
            let message = format!("{} {trouble}", quoted(text));
            self.mistakes.push(Diagnostic::error(name.span, message).hint(hint));
        }
        false
    }

    /// The statements of the procedure or program whose scope is open.
    pub(super) fn statements(&mut self, body: &Body<'_>) -> Vec<Statement> {
        let entry = body.entry.iter().map(|entry| statement(go_to(ENTRY, entry.span), entry.span));
        entry.chain(body.statements.iter().map(|it| self.statement(it))).collect()
    }

    fn statement(&mut self, outlined: &outline::Statement<'_>) -> Statement {
        let action = match &outlined.shape {
            Shape::Empty => Action::Dummy,
            Shape::Simple(node) => self.simple(node),
            Shape::Governed(clause, governed, _) if clause.rule() == Rule::for_clause => {
                let (variable, _) = self.variable(clause);
                let list = clause.all(Rule::element).map(|it| self.element(&it)).collect();
                Action::For(variable, list, Box::new(self.statement(governed)))
            }
            Shape::Governed(clause, governed, otherwise) => Action::If(
                self.formula_of(clause, Type::Boolean),
                Box::new(self.statement(governed)),
                otherwise.as_ref().map(|rest| Box::new(self.statement(rest))),
            ),
            Shape::Compound(statements, end) => Action::Block(Block {
                declarations: Vec::new(),
                statements: statements.iter().map(|it| self.statement(it)).collect(),
                end: *end,
            }),
        };
        let labels = outlined.labels.iter().map(|label| match self.is_entry(label) {
            true => made_name(ENTRY, label.span),
            false => label.clone(),
        });
        Statement { labels: labels.collect(), action, span: outlined.span }
    }

    fn is_entry(&self, label: &Name) -> bool {
        self.procedures.last() == Some(&label.text)
    }

    fn simple(&mut self, node: &Node<'_>) -> Action {
        let span = node.span();
        match node.rule() {
            Rule::assignment => {
                let (variable, value) = self.variable(node);
                Action::Assign(vec![variable], self.formula_of(node, value))
            }
            Rule::jump => match node.find(Rule::target) {
                Some(target) => Action::GoTo(self.target(&target)),
                None => Action::Dummy,
            },
            Rule::call => self.call(node),
            Rule::leave if self.procedures.is_empty() => {
                let mistake = Diagnostic::error(span, "this `return` is in no procedure");
                self.mistakes.push(mistake.hint("a program ends with `stop`"));
                Action::Dummy
            }
            Rule::leave => go_to(RETURN, span),
            _ => go_to(STOP, span),
        }
    }

    pub(super) fn target(&mut self, target: &Node<'_>) -> Expression {
        match self.is_entry(&subject(target)) {
            true => expression(Form::Name(made_name(ENTRY, target.span())), target.span()),
            false => self.formula(target),
        }
    }

    /// The variable to which `node` assigns, and its type.
    fn variable(&mut self, node: &Node<'_>) -> (Expression, Type) {
        let variable = node.find(Rule::variable).unwrap_or_else(|| node.clone());
        let value = self.meaning(&subject(&variable).text).map_or(Type::Real, |it| it.value);
        (self.formula(&variable), value)
    }

    fn call(&mut self, node: &Node<'_>) -> Action {
        let (callee, results) = (subject(node), parameters(node, Rule::results));
        if !self.is_known(&callee, Rule::call, None) {
            return Action::Dummy;
        }
        match self.inputs(&callee, &parameters(node, Rule::inputs), results.len(), 0) {
            Ok(mut actuals) => {
                actuals.extend(results.iter().map(|result| self.result(result)));
                Action::Call(callee, actuals)
            }
            Err(mistake) => {
                self.mistakes.push(mistake);
                Action::Dummy
            }
        }
    }
}
