//! The pass over one formula, in words.

use tpk_emulators::bohm::Code;

use super::parse;
use super::pass::{self, Node, Pass, Step, Symbol};
use super::tree::Reference;
use crate::{Move, Source};

pub(super) fn moves(source: &Source, line: usize) -> Option<Vec<Move>> {
    let text = parse::parse(source).ok()?;
    let statement = text.statements.iter().find(|it| source.lines_of(it.span).contains(&line))?;
    let symbols = pass::symbols(statement);
    let words: Vec<String> = symbols.iter().map(spelt).collect();
    let mut pass = Pass::default();
    let moves = symbols.iter().enumerate().map(|(index, &symbol)| {
        let (punched, node) = (pass.steps.len(), pass.open.last().map(|node| node + 1));
        pass.take(symbol);
        let orders: Vec<String> = pass.steps.iter().map(order).collect();
        let action = match (symbol, node, orders[punched..].join(", ")) {
            (Symbol::Open, ..) => format!("start the node #{}", pass.nodes.len()),
            (Symbol::Close, Some(node), _) => format!("the node #{node} is whole"),
            (_, Some(node), _) => format!("put it in the node #{node}"),
            (Symbol::Operand(_), _, new) if new.is_empty() => "hold it until the next sign".into(),
            (_, _, new) if new.is_empty() => "keep the sign for the next operand".into(),
            (.., new) if pass.nodes.is_empty() => format!("punch {new}"),
            _ => "punch the nodes, from the last to the first".into(),
        };
        let state = match orders.is_empty() {
            true => pass.nodes.iter().zip(1..).map(|(it, number)| drawn(it, number)).collect(),
            false => orders,
        };
        Move { state, ..Move::of_words(&words, index..index + 1, action) }
    });
    Some(moves.collect())
}

fn spelt(symbol: &Symbol) -> String {
    match symbol {
        Symbol::Open => "(".into(),
        Symbol::Close => ")".into(),
        Symbol::Operand(operand) => name(operand),
        Symbol::Operator(code) => code.sign().into(),
        Symbol::Arrow(target) => format!("→ {}", name(target)),
    }
}

fn name(operand: &Reference) -> String {
    format!("{}{}", if operand.indirect { "↓" } else { "" }, operand.name)
}

fn order((first, code, second, result): &Step) -> String {
    match code {
        Code::Copy => format!("{} → {}", name(second), name(result)),
        _ => format!("{} {} {} → {}", name(first), code.sign(), name(second), name(result)),
    }
}

/// A node, with a box for each part that is still to come.
fn drawn(node: &Node, number: usize) -> String {
    let operand = |index: usize| node.operands.get(index).map_or("□".into(), name);
    format!("#{number}: {} {} {}", operand(0), node.code.map_or("□", Code::sign), operand(1))
}
