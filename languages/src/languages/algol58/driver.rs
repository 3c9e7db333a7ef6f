//! The block round a program that gives it the run's values and reports its results, since the
//! language has no input or output.

use tpk_emulators::stack::Relation;

use super::compile::{Lowering, STOP, go_to, made_name, place, statement};
use super::declare::{Head, Heading, Port};
use super::formula::expression;
use super::outline::Body;
use super::parse::names_in;
use super::syntax::{Node, Rule};
use crate::api::diagnostic::quoted;
use crate::families::algol::tree::{
    Action, Block, Declaration, Expression, ForElement, Form, Kind, Name, Operator, Statement, Type,
};
use crate::{Diagnostic, Span};

/// Each subscript of an array that is read or reported costs a level of the tree.
const MOST_SUBSCRIPTS: usize = 20;

/// The whole program in the shared tree, with what was found wrong or doubtful on the way.
pub(super) fn program(body: &Body<'_>) -> (Statement, Vec<Diagnostic>) {
    let mut lowering = Lowering::default();
    let Head { declarations, arrays, headings, .. } = lowering.open(None, body);
    let mut statements = lowering.statements(body);
    let Lowering { used, reads, writes, mut mistakes, .. } = lowering;
    if statements.is_empty() {
        let uncalled = headings.iter().rfind(|heading| !used.contains(&heading.name.text));
        match uncalled.or(headings.last()) {
            Some(main) => statements.push(run(main, &mut mistakes)),
            None => {
                mistakes.push(Diagnostic::error(body.end, "there is no statement or procedure"))
            }
        }
        statements.push(place(STOP, body.end));
    } else {
        let array = |name: &str| arrays.iter().find(|array| array.name.text == name);
        let given = array("a").filter(|_| !reads && !fills_a(&body.parts));
        statements.splice(0..0, given.map(read));
        statements.push(place(STOP, body.end));
        statements.extend(array("b").filter(|_| !writes).map(write));
        if !writes && array("b").is_none() {
            let hint = "put the results in an array `b`, or use `write(x)`";
            mistakes.push(Diagnostic::warning(body.end, "this program reports nothing").hint(hint));
        }
    }
    for array in arrays.iter().chain(headings.iter().flat_map(Heading::ports)) {
        if array.bounds.len() > MOST_SUBSCRIPTS {
            let message = format!("an array has at most {MOST_SUBSCRIPTS} subscripts");
            mistakes.push(Diagnostic::error(array.name.span, message));
        }
    }
    (block(declarations, statements, body.end), mistakes)
}

impl Heading {
    fn ports(&self) -> impl Iterator<Item = &Port> + Clone {
        self.inputs.iter().chain(&self.results)
    }
}

/// Whether the first statement that names `a` only gives values to it.
fn fills_a(parts: &[Node<'_>]) -> bool {
    let has_a = |node: &Node<'_>| names_in(node).iter().any(|name| name.text == "a");
    parts.iter().find(|part| has_a(part)).is_some_and(|first| {
        first.children().filter(has_a).all(|it| matches!(it.rule(), Rule::variable | Rule::results))
    })
}

/// Reads the inputs of `main`, calls it, and writes its results.
fn run(main: &Heading, mistakes: &mut Vec<Diagnostic>) -> Statement {
    let span = main.name.span;
    let unfit: Vec<Diagnostic> = main.ports().filter_map(|port| unfit(port, main)).collect();
    if !unfit.is_empty() {
        mistakes.extend(unfit);
        return statement(Action::Dummy, span);
    }
    let is_size = |port: &&Port| port.kind == Kind::Simple && main.sizes.contains(&port.name.text);
    let (exits, data): (Vec<&Port>, Vec<&Port>) =
        main.ports().partition(|it| it.kind == Kind::Label);
    let is_datum = |port: &&Port| port.kind != Kind::Label;

    let others = main.inputs.iter().filter(is_datum).filter(|port| !is_size(port));
    let mut statements: Vec<Statement> = others.map(read).collect();
    let (name, actuals) = (main.name.clone(), main.ports().map(|port| named(&port.name)).collect());
    statements.push(match main.value {
        Type::Nothing => statement(Action::Call(name, actuals), span),
        _ if main.ports().next().is_none() => call("write", named(&name)),
        _ => call("write", expression(Form::Call(name, actuals), span)),
    });
    statements.extend(main.results.iter().filter(is_datum).map(write));
    for Port { name, .. } in exits {
        statements.push(statement(go_to(STOP, name.span), name.span));
        let said = call("write", expression(Form::String(name.text.clone()), name.span));
        statements.push(Statement { labels: vec![name.clone()], ..said });
    }
    let inner = data.iter().filter(|port| !is_size(port)).map(|port| port.declaration());
    let inner = block(inner.collect(), statements, span);
    let first = main.inputs.iter().filter(is_size).map(read).chain([inner]);
    block(main.ports().filter(is_size).map(Port::declaration).collect(), first.collect(), span)
}

/// Why a run cannot supply `port`.
fn unfit(port: &Port, main: &Heading) -> Option<Diagnostic> {
    let (name, program) = (quoted(&port.name.text), quoted(&main.name.text));
    let (message, hint) = match port.kind {
        Kind::Procedure | Kind::Switch => (
            format!("{program} is the program, and a run has only numbers to give for {name}"),
            "add a statement or a procedure that calls it",
        ),
        Kind::Array if port.bounds.is_empty() => (
            format!("{program} is the program, so its array {name} needs bounds"),
            "give them after the heading: `array (a[0:10])`",
        ),
        _ => return None,
    };
    Some(Diagnostic::error(port.name.span, message).hint(hint))
}

fn read(port: &Port) -> Statement {
    for_each(port, |variable| {
        if port.value != Type::Boolean {
            return call("read", variable);
        }
        let (span, number) = (variable.span, made_name("the number read", variable.span));
        let (left, zero) = (Box::new(named(&number)), Box::new(expression(Form::Integer(0), span)));
        let truth =
            expression(Form::Binary(Operator::Compare(Relation::Unequal), left, zero), span);
        let steps =
            [call("read", named(&number)), statement(Action::Assign(vec![variable], truth), span)];
        block(vec![variables(Type::Real, vec![number], span)], steps.into(), span)
    })
}

fn write(port: &Port) -> Statement {
    for_each(port, |variable| call("write", variable))
}

/// `visit` for a simple variable, or for each element of an array, row by row.
fn for_each(port: &Port, visit: impl FnOnce(Expression) -> Statement) -> Statement {
    let (span, bounds) = (port.name.span, &port.bounds[..port.bounds.len().min(MOST_SUBSCRIPTS)]);
    if bounds.is_empty() {
        return visit(named(&port.name));
    }
    let counters: Vec<Name> =
        (1..=bounds.len()).map(|place| made_name(&format!("subscript {place}"), span)).collect();
    let element = Form::Subscripted(port.name.clone(), counters.iter().map(named).collect());
    let innermost = visit(expression(element, span));
    let loops =
        counters.iter().zip(bounds).rev().fold(innermost, |body, (counter, [low, high])| {
            let list =
                ForElement::Step([low.clone(), expression(Form::Integer(1), span), high.clone()]);
            statement(Action::For(named(counter), vec![list], Box::new(body)), span)
        });
    block(vec![variables(Type::Integer, counters, span)], vec![loops], span)
}

fn variables(value: Type, names: Vec<Name>, span: Span) -> Declaration {
    Declaration::Variables { is_own: false, value, names, span }
}

fn named(name: &Name) -> Expression {
    expression(Form::Name(name.clone()), name.span)
}

fn call(standard: &str, parameter: Expression) -> Statement {
    let span = parameter.span;
    statement(Action::Call(made_name(standard, span), vec![parameter]), span)
}

fn block(declarations: Vec<Declaration>, statements: Vec<Statement>, end: Span) -> Statement {
    statement(Action::Block(Block { declarations, statements, end }), end)
}
