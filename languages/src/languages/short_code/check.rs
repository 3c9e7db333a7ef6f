//! The mistakes that lie between statements: in labels, in the use of variables, and at the end.

use std::collections::BTreeSet;

use super::interpreter::MOST_WORDS;
use super::packet::{Order, PACKETS, Packet, Variable};
use super::statements::{Kind, Statement, is_whole, statements};
use super::tree::Text;
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn check(text: &Text) -> Vec<Diagnostic> {
    if let Some(word) = text.words.get(MOST_WORDS) {
        let message = format!(
            "the program is too big for the UNIVAC's store: it has {} words, \
             and there is room for {MOST_WORDS}",
            text.words.len()
        );
        return vec![Diagnostic::error(word.span, message)];
    }
    let mut found = missing_labels(text);
    match statements(&text.words) {
        Err(mistakes) => found.extend(mistakes),
        Ok(statements) => {
            found.extend(entered_midway(text, &statements));
            found.extend(statements.iter().filter_map(|statement| run_together(text, statement)));
            found.extend(statements.iter().filter_map(backward_shift));
            found.extend(unset_variables(text, &statements));
            found.extend(statements.iter().rev().skip(1).filter_map(mere_pause));
            found.extend(ending(&statements));
            found.extend(never_reached(text, &statements));
        }
    }
    found
}

fn missing_labels(text: &Text) -> Vec<Diagnostic> {
    let missing = text.words.iter().flat_map(|word| word.scan()).filter_map(|coded| {
        let Packet::Order(order) = coded.packet else { return None };
        let label = order.label().filter(|label| !text.labels.contains_key(label))?;
        let hint = format!("put `{label}:` before a line, or add a line like `label {label} = 01`");
        Some(Diagnostic::error(coded.span, format!("there is no label {label}")).hint(hint))
    });
    missing.collect()
}

fn entered_midway(text: &Text, statements: &[Statement]) -> impl Iterator<Item = Diagnostic> {
    let is_inside = |word| statements.iter().any(|s| s.words.start < word && word < s.words.end);
    let midway = text.labels.iter().filter(move |&(_, &(word, _))| is_inside(word));
    midway.map(|(label, &(_, span))| {
        Diagnostic::error(span, format!("label {label} leads into the middle of a statement"))
            .hint("label the first of its words, which holds its tail")
    })
}

/// An equation that runs on from a word with room to spare, into one that is whole without it.
fn run_together(text: &Text, statement: &Statement) -> Option<Diagnostic> {
    let [first, rest @ ..] = &text.words[statement.words.clone()] else { return None };
    (!rest.is_empty() && first.scan().count() < PACKETS && is_whole(rest)).then(|| {
        let hint = "if it belongs to the word before, exchange the two: the tail comes first";
        Diagnostic::warning(
            first.span,
            "this is taken as the tail of the equation in the next word",
        )
        .hint(hint)
    })
}

/// The first and last words of the block, if it is a shift.
fn block(statement: &Statement) -> Option<[Variable; 2]> {
    match (statement.kind, &statement.operands[..]) {
        (Kind::Order(Order::Shift), &[(last, _), (first, _)]) => Some([first, last]),
        _ => None,
    }
}

fn backward_shift(statement: &Statement) -> Option<Diagnostic> {
    let [first, last] = block(statement).filter(|[first, last]| first > last)?;
    let message = format!("a block runs upward, and {first} comes after {last}");
    Some(Diagnostic::error(statement.span, message).hint(format!("write `{last} {first}`")))
}

fn mere_pause(statement: &Statement) -> Option<Diagnostic> {
    let message = "the run goes on after this pause, as if the operator had started it again";
    let warning = || Diagnostic::warning(statement.span, message).hint("a stop is `ZZ 08`");
    (statement.kind == Kind::Pause).then(warning)
}

const FUNCTIONS: &str = "the functions are `abs`, powers such as `square` and roots such as `sqrt`; \
                         sum a series for any other, as the example `exponential` does";

/// Whether a name is that of a usual function, which would be read as a factor.
fn is_function(name: &str) -> bool {
    const NAMES: &str = "sin cos tan cot asin acos atan arcsin arccos arctan sinh cosh tanh exp ln log log10 int floor round mod";
    NAMES.split(' ').any(|known| known.eq_ignore_ascii_case(name))
}

/// Variables that nothing sets, and those that are certain to be used before they are set.
fn unset_variables(text: &Text, statements: &[Statement]) -> Vec<Diagnostic> {
    let changes = |statement: &Statement| match (statement.kind, block(statement)) {
        (Kind::Assignment(variable), _) => vec![variable],
        (_, Some([first, last])) => first.through(last).collect(),
        _ => Vec::new(),
    };
    let ever: BTreeSet<Variable> = statements.iter().flat_map(changes).collect();
    let mut so_far: BTreeSet<Variable> =
        text.presets.keys().copied().chain(text.input_block()).collect();
    let (mut found, mut has_jumped) = (Vec::new(), false);
    for statement in statements {
        for &(variable, span) in statement.operands.iter().filter(|_| block(statement).is_none()) {
            if !so_far.insert(variable) {
                continue;
            }
            let name = quoted(&text.name(variable));
            let hint = "give it a value in an equation, or in a line after `%data`";
            if !ever.contains(&variable) {
                found.push(match is_function(&text.name(variable)) {
                    true => {
                        Diagnostic::error(span, format!("this Short Code has no function {name}"))
                            .hint(FUNCTIONS)
                    }
                    false => Diagnostic::error(span, format!("{name} is never set")).hint(hint),
                });
            } else if !has_jumped {
                let message = format!("{name} is used before it is set, and is taken as 0");
                found.push(Diagnostic::warning(span, message).hint(hint));
            }
        }
        so_far.extend(changes(statement));
        has_jumped |= matches!(statement.kind, Kind::Order(order) if order.label().is_some());
    }
    found
}

/// A jump is always taken if it compares one word with itself, and has no packet that changes either.
fn never_reached(text: &Text, statements: &[Statement]) -> Vec<Diagnostic> {
    let passage = |statement: &Statement| {
        let labels = text.labels.iter().filter(|(_, (word, _))| statement.words.contains(word));
        let passage = Passage::new(statement.span, labels.map(|(&label, _)| label.into()));
        let mut packets = text.words[statement.words.clone()].iter().flat_map(|word| word.scan());
        let is_plain = !packets.any(|coded| {
            matches!(coded.packet, Packet::Open | Packet::Minus | Packet::Function(_))
        });
        let is_always = is_plain && matches!(statement.operands[..], [(a, _), (b, _)] if a == b);
        match statement.kind {
            Kind::Order(order) => passage
                .to(order.label().map(usize::from))
                .ends(order.label().is_some() && is_always),
            Kind::Stop => passage.stop(),
            Kind::Pause => passage.idle(),
            Kind::Assignment(_) => passage,
        }
    };
    unreached("statement", &statements.iter().map(passage).collect::<Vec<_>>())
}

fn ending(statements: &[Statement]) -> Option<Diagnostic> {
    let hint = "end with `00 00 00 00 ZZ 08`, or in equations with `stop`";
    let Some(last) = statements.last() else {
        return Some(Diagnostic::error(0..0, "the program is empty").hint(hint));
    };
    let stops = statements.iter().any(|statement| statement.kind == Kind::Stop);
    let is_jump = matches!(last.kind, Kind::Order(order) if order.label().is_some());
    let mistake = match (last.kind, &last.operands[..]) {
        (Kind::Stop | Kind::Pause, _) => return None,
        (_, [(right, _), (left, _)]) if is_jump && left == right => return None,
        _ if is_jump && stops => Diagnostic::warning(
            last.span,
            "if this jump is not taken, the program runs off its end",
        ),
        _ => Diagnostic::error(last.span, "after this the program runs off its end"),
    };
    Some(mistake.hint(hint))
}
