//! Giving the steps and their cells places in the store: steps, constants, variables, arrays.

use std::collections::HashMap;

use tpk_emulators::OrBug;
use tpk_emulators::ias::{self, STORE_SIZE, Store, Word};

use super::addresses::{self, Settings};
use super::code::{Operator, Step};
use super::compile::{Draft, Operand};
use super::interpreter::{Bracket, Plan};
use super::primes::Prime;
use super::tree::{Instruction, MEANING};
use crate::api::diagnostic::quoted;
use crate::backends::ias::too_big;
use crate::families::algebra::{Data, Names, Storage};
use crate::{Constant, Diagnostic, Entry, Role};

pub(super) const MOST_STEPS: usize = STORE_SIZE;

pub(super) struct Laid {
    pub(super) plan: Plan,
    pub(super) store: Store,
    pub(super) listing: Vec<Entry>,
    /// The temporary and saved cells.
    pub(super) working: Vec<usize>,
    pub(super) numerals: Vec<Constant>,
}

/// A step at its place, with the instruction that it belongs to.
type Placed<'a> = (&'a Instruction, Operator, [Operand<'a>; 3], [usize; 3]);

pub(super) fn lay_out(
    instructions: &[Instruction],
    drafts: &[Vec<Draft<'_>>],
    settings: &Settings,
    primes: &[Prime],
    names: &Names,
    data: &Data,
) -> Result<Laid, Diagnostic> {
    let steps = place_steps(instructions, drafts, settings)?;
    let (mut cells, mut titles) = (HashMap::new(), vec![String::new(); steps.len()]);
    let (mut constants, mut working) = (Vec::new(), Vec::new());
    let variables = names.variables.keys().map(|name| Operand::Variable(name));
    let used = steps.iter().flat_map(|(_, _, operands, _)| operands.clone());
    let mut operands: Vec<Operand<'_>> = variables.chain(used).collect();
    operands.sort_by_key(|operand| !matches!(operand, Operand::Number(_) | Operand::Start(_)));
    for operand in operands {
        let Some(title) = title(&operand, primes).filter(|it| !cells.contains_key(it)) else {
            continue;
        };
        match operand {
            Operand::Number(_) | Operand::Start(_) => constants.push((titles.len(), operand)),
            Operand::Temporary(_) | Operand::Saved(_) => working.push(titles.len()),
            _ => {}
        }
        cells.insert(title.clone(), titles.len());
        titles.push(title);
    }
    if let Some((last, ..)) = steps.last().filter(|_| titles.len() > STORE_SIZE) {
        return Err(too_big(last.span));
    }
    let arrays = data.arrays(names, titles.len())?.into_iter();
    let storage = Storage {
        variables: names.variables.keys().map(|name| (name.clone(), cells[name])).collect(),
        arrays: arrays.map(|array| (array.name.clone(), array)).collect(),
    };

    let (mut store, mut listing) = (Store::default(), Vec::new());
    let mut enter = |address, word: Word, text, role, span| {
        store.set(address, word);
        listing.push(Entry {
            address,
            word: ias::MODEL.write_word(word.bits().into()),
            text,
            role,
            span,
        });
    };
    let (mut brackets, mut numerals) = (Vec::new(), Vec::new());
    for (at, (instruction, operator, operands, addresses)) in steps.iter().enumerate() {
        let mut step = Step { operator: *operator, addresses: *addresses };
        let (mut own, mut words): ([Option<Bracket>; 3], [String; 3]) = Default::default();
        for (field, operand) in operands.iter().enumerate() {
            if let Some(title) = title(operand, primes) {
                (step.addresses[field], words[field]) = (cells[&title], title);
                if let Operand::Number(number) = operand {
                    let (cell, span) = (step.addresses[field], instruction.span);
                    numerals.push(Constant { cell, written: number.exact(), span });
                }
            } else if let Operand::Bracket(address) = operand {
                let array = addresses::array(address).map(|name| storage.arrays[name].clone());
                if let Some((array, (_, distance))) = array.as_ref().zip(addresses::fixed(address))
                {
                    step.addresses[field] = array.cells.clone().nth(distance).ok_or_else(|| {
                        let message = format!(
                            "{} has room for only {} cells",
                            quoted(&array.name),
                            array.cells.len()
                        );
                        Diagnostic::error(address.span, message)
                    })?;
                }
                words[field] = format!("[{}]", address.spelling());
                own[field] = Some(Bracket { text: words[field].clone(), array });
            }
        }
        brackets.push(own);
        enter(
            at,
            step.word(),
            step.describe(|field| words[field].clone()),
            Role::Order,
            Some(instruction.span),
        );
    }
    for (at, constant) in constants {
        let (number, text) = match constant {
            Operand::Start(name) => {
                ((storage.arrays[name].cells.start as i64).into(), format!("the address {name}"))
            }
            Operand::Number(number) => (number.clone(), titles[at].clone()),
            _ => continue,
        };
        enter(
            at,
            MEANING.word(&number).or_bug("a constant was checked for range"),
            text,
            Role::Data,
            None,
        );
    }
    let numbers = steps.iter().map(|(instruction, ..)| instruction.number.value).collect();
    let reports = data.reports(&storage)?;
    Ok(Laid {
        plan: Plan { titles, numbers, brackets, storage, reports },
        store,
        listing,
        working,
        numerals,
    })
}

/// A step that sets an address becomes one for each use of that address.
fn place_steps<'a>(
    instructions: &'a [Instruction],
    drafts: &[Vec<Draft<'a>>],
    settings: &Settings,
) -> Result<Vec<Placed<'a>>, Diagnostic> {
    let copies = |index: usize, operator| {
        if operator == Operator::Address { settings[index].len() } else { 1 }
    };
    let (mut starts, mut next) = (Vec::new(), 0);
    for (index, steps) in drafts.iter().enumerate() {
        let places = steps.iter().map(|(operator, _)| {
            next += copies(index, *operator);
            next - copies(index, *operator)
        });
        starts.push(places.collect::<Vec<_>>());
        if next > MOST_STEPS {
            return Err(too_big(instructions[index].span));
        }
    }
    let mut placed = Vec::new();
    for (index, steps) in drafts.iter().enumerate() {
        for (operator, operands) in steps {
            let addresses = match (operator, &operands[2]) {
                (Operator::Address, &Operand::Instruction(target)) => {
                    let each = |&(step, field): &(usize, usize)| [0, field, starts[target][step]];
                    settings[index].iter().map(each).collect()
                }
                (_, &Operand::Instruction(target)) => vec![[0, 0, starts[target][0]]],
                _ => vec![[0; 3]],
            };
            placed.extend(
                addresses
                    .into_iter()
                    .map(|it| (&instructions[index], *operator, operands.clone(), it)),
            );
        }
    }
    Ok(placed)
}

/// What the listing calls a cell of the program's own. No two have the same title.
fn title(operand: &Operand<'_>, primes: &[Prime]) -> Option<String> {
    match *operand {
        Operand::Number(number) => Some(number.clone().trimmed().positional()),
        Operand::Variable(name) | Operand::Start(name) => Some(name.into()),
        Operand::Temporary(index) => Some(format!("temp{}", index + 1)),
        Operand::Saved(prime) => Some(format!("({})′", primes[prime].spelling)),
        Operand::Nothing | Operand::Bracket(_) | Operand::Instruction(_) => None,
    }
}
