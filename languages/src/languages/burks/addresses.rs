//! Square brackets, and the instructions that give them their addresses.
//!
//! The formula between the brackets is never computed there. It only says which address is meant.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use num_traits::ToPrimitive;

use super::compile::{Draft, Operand};
use super::flow::Flow;
use super::tree::{Deed, Instruction, is_array, outer_parts};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::families::algebra::{Atom, Formula, Sign, brief};
use crate::toolkit::formula::Shape;

/// For each instruction, the addresses that it sets in another: a step there, and which of three.
pub(super) type Settings = Vec<Vec<(usize, usize)>>;

/// The array and the distance in it, if an address is no more than `A` or `A + 3`.
pub(super) fn fixed(address: &Formula) -> Option<(&str, usize)> {
    let (start, distance) = match &address.shape {
        Shape::Binary(Sign::Add, start, distance) => match &distance.shape {
            Shape::Atom(Atom::Number(number)) if number.exact().is_integer() => {
                (&**start, number.exact().to_usize()?)
            }
            _ => return None,
        },
        _ => (address, 0),
    };
    Some((start.as_name().filter(|name| is_array(name))?, distance))
}

/// The array in which an address lies, if it names just one.
pub(super) fn array(address: &Formula) -> Option<&str> {
    let names = outer_parts(address).into_iter().filter_map(Formula::as_name);
    let arrays: BTreeSet<&str> = names.filter(|name| is_array(name)).collect();
    arrays.first().copied().filter(|_| arrays.len() == 1)
}

pub(super) fn settings(
    instructions: &[Instruction],
    steps: &[Vec<Draft<'_>>],
    flow: &Flow,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Settings, Diagnostic> {
    let brackets: Vec<_> =
        instructions.iter().zip(steps).map(|(it, steps)| brackets(it, steps)).collect();
    let (mut settings, mut set) = (Settings::new(), HashSet::new());
    for instruction in instructions {
        let Deed::Address(value, number) = &instruction.deed else {
            settings.push(Vec::new());
            continue;
        };
        let (target, spelling, own) = (flow.find(*number)?, value.spelling(), number.value);
        let known = &brackets[target];
        let mut open = known.iter().filter(|(_, (it, _))| known.len() == 1 || fixed(it).is_none());
        let chosen = known
            .get_key_value(&spelling)
            .or_else(|| open.next().filter(|_| open.next().is_none()));
        match chosen {
            Some((meant, _)) if *meant == spelling => {}
            Some((meant, _)) => {
                let message = format!("{own} calls this address {}", quoted(meant));
                let hint = format!("{own} will use the address that is computed here");
                diagnostics.push(Diagnostic::warning(value.span, message).hint(hint));
            }
            None if known.is_empty() => diagnostics.push(
                Diagnostic::error(number.span, format!("{own} has no address to be filled in"))
                    .hint("a number after `→` names an instruction that has square brackets"),
            ),
            None => diagnostics.push(
                Diagnostic::error(
                    value.span,
                    format!("{own} has several addresses, and this is none"),
                )
                .hint("write it just as it stands between the square brackets"),
            ),
        }
        set.extend(chosen.map(|(meant, _)| (target, meant)));
        let uses = chosen.map_or(&[][..], |(_, (_, uses))| uses);
        settings.push(uses.iter().copied().take(super::layout::MOST_STEPS).collect());
    }
    for (index, (instruction, known)) in instructions.iter().zip(&brackets).enumerate() {
        for (spelling, (address, uses)) in known {
            if !uses.is_empty() && fixed(address).is_none() && !set.contains(&(index, spelling)) {
                let hint =
                    format!("put `{} → {}` before it", brief(spelling), instruction.number.value);
                let message = "no instruction computes this address";
                diagnostics.push(Diagnostic::error(address.span, message).hint(hint));
            }
        }
    }
    Ok(settings)
}

type Brackets<'a> = BTreeMap<String, (&'a Formula, Vec<(usize, usize)>)>;

/// The addresses of an instruction by their spellings, each with the steps that use it.
fn brackets<'a>(instruction: &'a Instruction, steps: &[Draft<'_>]) -> Brackets<'a> {
    let parts = instruction.computed().into_iter().chain(instruction.place()).flat_map(outer_parts);
    let mut brackets = Brackets::new();
    for address in parts.filter_map(|part| part.under(Sign::Contents)) {
        brackets.entry(address.spelling()).or_insert((address, Vec::new()));
    }
    for (step, (_, operands)) in steps.iter().enumerate() {
        for (field, operand) in operands.iter().enumerate() {
            if let Operand::Bracket(address) = operand {
                brackets.entry(address.spelling()).and_modify(|(_, uses)| uses.push((step, field)));
            }
        }
    }
    brackets
}
