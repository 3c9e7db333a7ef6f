//! Where control really goes, and whether the To and From lines say the same.

use std::collections::{BTreeSet, HashMap};

use super::tree::{Deed, Instruction, Number, To};
use crate::Diagnostic;
use crate::families::algebra::{Formula, brief};
use crate::toolkit::mistakes::OrNote;
use crate::toolkit::relation::Relation;

pub(super) struct Flow {
    /// The place of each instruction in the text, by its number.
    index: HashMap<u32, usize>,
    /// For each instruction, those that can come next.
    pub(super) next: Vec<Vec<usize>>,
}

impl Flow {
    pub(super) fn of(instructions: &[Instruction], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut flow = Self { index: HashMap::new(), next: Vec::new() };
        for (index, Instruction { number, .. }) in instructions.iter().enumerate() {
            if flow.index.insert(number.value, index).is_some() {
                let message = format!("two instructions have the number {}", number.value);
                diagnostics.push(Diagnostic::error(number.span, message));
            } else if index > 0 && instructions[index - 1].number.value > number.value {
                let message = "this number is below the one before it";
                let hint = "instructions are obeyed in the order of the text";
                diagnostics.push(Diagnostic::warning(number.span, message).hint(hint));
            }
        }
        for (index, instruction) in instructions.iter().enumerate() {
            let named = match (&instruction.deed, instruction.to.first()) {
                (Deed::Finish, _) => Vec::new(),
                (Deed::Compare(_, targets), _) => targets.to_vec(),
                (_, Some(To { target, condition: None, .. })) => vec![*target],
                _ => instructions.get(index + 1).map(|it| it.number).into_iter().collect(),
            };
            if named.is_empty() && !matches!(instruction.deed, Deed::Finish) {
                let hint = format!("end with `{}. F`", u64::from(instruction.number.value) + 1);
                let message = "nothing follows this instruction";
                diagnostics.push(Diagnostic::error(instruction.span, message).hint(hint));
            }
            let found = named.iter().map(|number| flow.find(*number));
            let found = found.filter_map(|it| it.or_note(diagnostics));
            let next = found.collect();
            flow.next.push(next);
        }
        flow
    }

    pub(super) fn find(&self, number: Number) -> Result<usize, Diagnostic> {
        self.index.get(&number.value).copied().ok_or_else(|| {
            Diagnostic::error(number.span, format!("there is no instruction {}", number.value))
        })
    }

    /// Checks every To and From line.
    pub(super) fn check(&self, instructions: &[Instruction], diagnostics: &mut Vec<Diagnostic>) {
        let mut sources = vec![BTreeSet::new(); instructions.len()];
        for (instruction, next) in instructions.iter().zip(&self.next) {
            for &next in next {
                sources[next].insert(instruction.number.value);
            }
            check_to(instruction, diagnostics);
        }
        for (index, (instruction, sources)) in instructions.iter().zip(&sources).enumerate() {
            let before = index.checked_sub(1).map(|before| &instructions[before]);
            check_from(instruction, before, sources, diagnostics);
        }
    }
}

fn check_to(instruction: &Instruction, diagnostics: &mut Vec<Diagnostic>) {
    let own = instruction.number.value;
    let Deed::Compare([left, right], targets) = &instruction.deed else {
        for (index, to) in instruction.to.iter().enumerate() {
            let trouble = match instruction.deed {
                Deed::Finish => "stops, so control goes nowhere",
                _ if to.condition.is_some() => "is no comparison, so it has no `if`",
                _ if index > 0 => "has a To line already",
                _ => continue,
            };
            let hint = "only a comparison such as `x, y; 20, 30` has two ways out";
            diagnostics.push(Diagnostic::error(to.span, format!("{own} {trouble}")).hint(hint));
        }
        return;
    };
    let (x, y) = (left.spelling(), right.spelling());
    let truth =
        [0, 1].map(|way| format!("To {} if {x} {} {y}", targets[way].value, ["<", "≥"][way]));
    let (mut told, mut is_sound) = ([false; 2], true);
    for To { target, condition, span } in &instruction.to {
        let leads = |way: &usize| targets[*way].value == target.value;
        let ways: Vec<usize> = (0..2).filter(leads).collect();
        let way = condition.as_ref().and_then(|condition| way(condition, &x, &y));
        let message = match way {
            Some(way) if ways.contains(&way) => {
                told[way] = true;
                continue;
            }
            None if condition.is_none() && ways.len() == 2 => {
                told = [true; 2];
                continue;
            }
            _ if ways.is_empty() => format!("{own} never goes to {}", target.value),
            _ => format!("this is not when {own} goes to {}", target.value),
        };
        is_sound = false;
        let hint = format!("its ways are `{}` and `{}`", brief(&truth[0]), brief(&truth[1]));
        diagnostics.push(Diagnostic::error(*span, message).hint(hint));
    }
    let untold: Vec<String> =
        (0..2).filter(|&way| !told[way]).map(|way| format!("`{}`", brief(&truth[way]))).collect();
    if is_sound && !untold.is_empty() {
        let message = format!("the To lines do not give all the ways out of {own}");
        let hint = format!("add {}", untold.join(" and "));
        diagnostics.push(Diagnostic::warning(instruction.span, message).hint(hint));
    }
}

/// 0 if a condition says that x < y, and 1 if it says that x ≥ y.
fn way((left, relation, right): &(Formula, Relation, Formula), x: &str, y: &str) -> Option<usize> {
    let (left, right) = (left.spelling(), right.spelling());
    match relation {
        Relation::Less | Relation::AtLeast if left == x && right == y => {
            Some(usize::from(*relation == Relation::AtLeast))
        }
        Relation::Greater | Relation::AtMost if left == y && right == x => {
            Some(usize::from(*relation == Relation::AtMost))
        }
        _ => None,
    }
}

fn check_from(
    instruction: &Instruction,
    before: Option<&Instruction>,
    sources: &BTreeSet<u32>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let own = instruction.number.value;
    let hint = || {
        let list: Vec<String> = sources.iter().map(u32::to_string).collect();
        match list.is_empty() {
            true => format!("nothing leads to {own}"),
            false => format!("the line for {own} is `From {}`", list.join(", ")),
        }
    };
    let Some((listed, span)) = &instruction.from else {
        let runs_in =
            |&source: &u32| before.is_some_and(|it| it.number.value == source && it.to.is_empty());
        let message = match sources.is_empty() {
            true if before.is_some() => format!("{own} is never obeyed"),
            false if !sources.iter().all(runs_in) => format!("{own} lacks its From line"),
            _ => return,
        };
        return diagnostics
            .push(Diagnostic::warning(instruction.number.span, message).hint(hint()));
    };
    for wrong in listed.iter().filter(|number| !sources.contains(&number.value)).take(3) {
        let message = format!("control never comes to {own} from {}", wrong.value);
        diagnostics.push(Diagnostic::error(wrong.span, message).hint(hint()));
    }
    let listed: BTreeSet<u32> = listed.iter().map(|number| number.value).collect();
    if let Some(missing) = sources.difference(&listed).next() {
        let message = format!("control also comes to {own} from {missing}");
        diagnostics.push(Diagnostic::error(*span, message).hint(hint()));
    }
}
