//! Mistakes that show only in the tape as a whole.

use std::collections::BTreeSet;

use super::parse::Tape;
use super::tree::{Action, Condition, Instruction, Mention, Name, Target};
use crate::toolkit::relation::Relation;
use crate::{Diagnostic, Span};

pub(super) fn check(tape: &Tape) -> Vec<Diagnostic> {
    let instructions = &tape.instructions[..];
    let equalities = instructions.iter().filter_map(equality);
    let found = labels(instructions).into_iter().chain(start(instructions)).chain(equalities);
    found.chain(unset(&tape.mentions)).collect()
}

/// A label may be used again only in instructions that are added after the programme has started.
fn labels(instructions: &[Instruction]) -> Vec<Diagnostic> {
    let all = instructions.iter().flat_map(|instruction| &instruction.labels);
    let all: BTreeSet<usize> = all.map(|label| label.number).collect();
    let (mut read, mut recent, mut errors) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
    for instruction in instructions {
        for label in &instruction.labels {
            read.insert(label.number);
            if !recent.insert(label.number) {
                let message = format!("there is already an instruction labelled {}", label.number);
                errors.push(Diagnostic::error(label.span, message));
            }
        }
        if let Action::Jump { target: Target::Label(label), .. } = instruction.action {
            let number = label.number;
            if !all.contains(&number) {
                let message = format!("no instruction is labelled {number}");
                errors.push(Diagnostic::error(label.span, message));
            } else if instruction.at_once && !read.contains(&number) {
                let message = format!("this jump is obeyed before label {number} has been read");
                errors.push(Diagnostic::error(label.span, message).hint("move it to the end"));
            }
        }
        if instruction.starts() {
            recent.clear();
        }
    }
    errors
}

fn start(instructions: &[Instruction]) -> Option<Diagnostic> {
    if instructions.is_empty() {
        return Some(Diagnostic::error(Span::default(), "the tape has no instructions"));
    }
    let last = instructions.iter().rfind(|instruction| !instruction.at_once)?;
    (!instructions.iter().any(Instruction::starts)).then(|| {
        Diagnostic::error(last.span, "the programme is read, but nothing starts it")
            .hint("label the first instruction 1, and end the tape with `(j1)`")
    })
}

fn equality(instruction: &Instruction) -> Option<Diagnostic> {
    let Action::Jump {
        condition: Some(Condition::Variables(_, Relation::Equal | Relation::Unequal, _)),
        ..
    } = instruction.action
    else {
        return None;
    };
    let message = "variables that should be equal often differ in the forced last bit";
    Some(Diagnostic::warning(instruction.span, message).hint("compare indices, or use `>`"))
}

/// A warning at the first use of each name that nothing sets.
fn unset(mentions: &[Mention]) -> Vec<Diagnostic> {
    let set = mentions.iter().filter(|mention| mention.is_set);
    let mut known: BTreeSet<Name> = set.map(|mention| mention.name).collect();
    let any_variable = known.contains(&Name::Indexed);
    let warning = |mention: &Mention| {
        let name = match mention.name {
            Name::Index(index) => format!("n{}", index.0),
            Name::Variable(number) if !any_variable => format!("v{number}"),
            _ => return None,
        };
        let message = format!("{name} is never given a value");
        known.insert(mention.name).then(|| Diagnostic::warning(mention.span, message))
    };
    mentions.iter().filter_map(warning).collect()
}
