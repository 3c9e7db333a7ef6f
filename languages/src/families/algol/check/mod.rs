//! Finds what each name means and what each expression gives, and reports what the Report forbids.
//!
//! Whatever is wrong has the type `Unknown`, which suits every use, so one mistake gives one message.

mod call;
mod declaration;
mod expression;
mod scope;
mod statement;

use std::collections::{HashMap, HashSet};

use super::Dialect;
use super::tree::{Id, Kind, Mode, Quantity, Statement, Type};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::are_enough;
use crate::{Diagnostic, Reason, Source, Span};

/// Fills in `program`, and gives the quantities that its names now index. Nothing is said of an
/// identifier in `unread` being undeclared or unassigned.
pub(crate) fn check(
    program: &mut Statement,
    source: &Source,
    dialect: Dialect,
    unread: &HashSet<String>,
) -> (Vec<Quantity>, Vec<Diagnostic>) {
    let mut checker = Checker {
        source,
        dialect,
        unread,
        quantities: Vec::new(),
        facts: Vec::new(),
        scopes: Vec::new(),
        outside: HashMap::new(),
        undeclared: Vec::new(),
        procedures: Vec::new(),
        loops: Vec::new(),
        place: Place::Statement,
        diagnostics: Vec::new(),
    };
    checker.body(program);
    // An assignment may lie in the part that was not read.
    let is_whole = !are_enough(&checker.diagnostics);
    checker.report_undeclared();
    if is_whole {
        checker.report_unassigned();
    }
    (checker.quantities, checker.diagnostics)
}

struct Checker<'a> {
    source: &'a Source,
    dialect: Dialect,
    unread: &'a HashSet<String>,
    quantities: Vec<Quantity>,
    /// One for each quantity.
    facts: Vec<Facts>,
    scopes: Vec<HashMap<String, Id>>,
    /// The standard and the undeclared names that have been met.
    outside: HashMap<String, Id>,
    undeclared: Vec<Id>,
    /// The procedures whose bodies are being checked.
    procedures: Vec<Id>,
    /// The clauses of the for statements whose bodies are being checked.
    loops: Vec<Span>,
    place: Place,
    diagnostics: Vec<Diagnostic>,
}

/// Where the expression being checked stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Statement,
    Bounds,
    SwitchList,
}

/// What only the checker needs to know of a quantity.
#[derive(Default)]
struct Facts {
    declared: Span,
    /// The innermost procedure round its declaration.
    owner: Option<Id>,
    /// The subscripts of a declared array.
    dimensions: Option<usize>,
    /// The parameters of a declared procedure.
    formals: Option<Vec<Id>>,
    /// The clause of the innermost for statement round a label, within its block.
    in_loop: Option<Span>,
    first_read: Option<Span>,
    may_be_assigned: bool,
    /// Whether a parameter with no specification is jumped to.
    serves_as_label: bool,
}

impl<'a> Checker<'a> {
    fn error(&mut self, span: Span, message: impl Into<Reason>, hint: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(span, message).hint(hint));
    }

    /// The text at a span. That between two parts of a formula that a translator made is empty.
    fn written(&self, span: Span) -> &'a str {
        self.source.text().get(span.start..span.end).unwrap_or_default()
    }

    /// The text at a span, on one line and in quotes.
    fn quote(&self, span: Span) -> String {
        quoted(&self.written(span).split_whitespace().take(25).collect::<Vec<_>>().join(" "))
    }

    fn line(&self, span: Span) -> usize {
        *self.source.lines_of(span).start()
    }

    /// "a real array", "a label".
    fn describe(&self, id: Id) -> String {
        describe(self.quantities[id].kind, self.quantities[id].value)
    }

    fn where_declared(&self, id: Id) -> String {
        let (name, line) = (quoted(&self.quantities[id].name), self.line(self.facts[id].declared));
        match self.quantities[id].mode {
            Mode::Standard(_) => format!("{name} is standard"),
            Mode::Declared => format!("{name} is declared on line {line}"),
            Mode::ByName | Mode::ByValue => format!("{name} is a formal parameter on line {line}"),
        }
    }

    fn report_unassigned(&mut self) {
        for (quantity, facts) in self.quantities.iter().zip(&self.facts) {
            if quantity.mode != Mode::Declared
                || facts.may_be_assigned
                || self.unread.contains(&quantity.name)
            {
                continue;
            }
            let name = quoted(&quantity.name);
            let warning = match (quantity.kind, facts.first_read) {
                (Kind::Simple | Kind::Array, Some(read)) => Diagnostic::warning(
                    read,
                    format!("{name} is used, but no value is ever assigned to it"),
                )
                .hint("a variable has no value until it is given one"),
                (Kind::Procedure, _)
                    if quantity.value != Type::Nothing && !quantity.name.is_empty() =>
                {
                    let what = describe(quantity.kind, quantity.value);
                    Diagnostic::warning(
                        facts.declared,
                        format!("{name} is {what}, but its body never assigns it a value"),
                    )
                    .hint(format!(
                        "its value is set by {}",
                        quoted(&format!("{} := …", quantity.name))
                    ))
                }
                _ => continue,
            };
            self.diagnostics.push(warning);
        }
    }
}

fn describe(kind: Kind, value: Type) -> String {
    let adjective = match value {
        Type::Integer => "an integer",
        Type::Real => "a real",
        Type::Boolean => "a Boolean",
        Type::Character => "a char",
        _ => "a",
    };
    match kind {
        Kind::Simple if value == Type::String => "a string".to_owned(),
        Kind::Simple => format!("{adjective} variable"),
        Kind::Array if adjective == "a" => "an array".to_owned(),
        Kind::Array => format!("{adjective} array"),
        Kind::Procedure => format!("{adjective} procedure"),
        Kind::Switch => "a switch".to_owned(),
        Kind::Label => "a label".to_owned(),
        Kind::Unspecified => "a parameter".to_owned(),
    }
}

/// What an expression of this type is, after "is" or "must be".
fn noun(value: Type) -> &'static str {
    match value {
        Type::Integer => "an integer",
        Type::Real => "real",
        Type::Number => "a number",
        Type::Boolean => "Boolean",
        Type::Character => "a character",
        Type::String => "a string",
        Type::Label => "a label",
        Type::Nothing | Type::Unknown => "a value",
    }
}

fn is_arithmetic(value: Type) -> bool {
    matches!(value, Type::Integer | Type::Real | Type::Number)
}

/// Whether a value of one type may be given where the other is wanted.
fn suits(one: Type, other: Type) -> bool {
    one == other
        || one == Type::Unknown
        || other == Type::Unknown
        || is_arithmetic(one) && is_arithmetic(other)
}
