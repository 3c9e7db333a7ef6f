//! Liapunov's operator scheme, which a programmer kept in place of a flow chart.

use std::collections::HashMap;

use tpk_emulators::three_address::Code;

use super::tree::{Action, Command, Name, Number, Text};

const WIDTH: usize = 76;

const KEY: [&str; 3] = [
    "",
    "⌈n  go to operator n (from an R, if its condition is true)    ⌉n  from n",
    "⌊n  go to operator n if the condition is false                ⌋n  from n",
];

/// The sign that leaves an operator, and the one that arrives.
const UPPER: [char; 2] = ['⌈', '⌉'];
const LOWER: [char; 2] = ['⌊', '⌋'];

pub(super) fn scheme(text: &Text) -> String {
    let (mut departures, mut arrivals) = (Vec::new(), HashMap::<Number, String>::new());
    let mut operators = text.operators.values().peekable();
    while let Some(operator) = operators.next() {
        let next = operators.peek().map(|next| next.name.number);
        let mut marks = operator.name.to_string();
        for ([leaves, arrives], to) in exits(&operator.content, next) {
            marks += &format!(" {leaves}{to}");
            *arrivals.entry(to).or_default() += &format!("{arrives}{} ", operator.name.number);
        }
        departures.push((operator.name.number, marks));
    }
    let mut lines: Vec<String> = Vec::new();
    for (number, marks) in departures {
        let part = arrivals.remove(&number).unwrap_or_default() + &marks;
        match lines.last_mut() {
            Some(line) if line.chars().count() + part.chars().count() + 2 <= WIDTH => {
                *line += &format!("  {part}");
            }
            _ => lines.push(part),
        }
    }
    lines.extend(KEY.map(str::to_owned));
    lines.join("\n") + "\n"
}

/// Where an operator may go, apart from an R that goes on to the `next`.
fn exits(action: &Action, next: Option<Number>) -> Vec<([char; 2], Number)> {
    if let Action::Relational(_, [yes, no]) = action {
        let exits = [(UPPER, yes.number), (LOWER, no.number)];
        return exits.into_iter().filter(|&(_, to)| Some(to) != next).collect();
    }
    let jumps = |it: &&Command| matches!(it, Command::Jump(_) | Command::Machine(Code::Branch, _));
    let is_operator = |name: &Name| !name.is_variable() && !name.is_constant();
    let targets = action.commands().iter().filter(jumps).flat_map(Command::names);
    targets.filter(is_operator).map(|to| (UPPER, to.number)).collect()
}
