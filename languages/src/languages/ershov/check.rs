//! Checks the scheme against the table, and adds to the table what the list left out.

use std::collections::{HashMap, HashSet};

use tpk_emulators::besm;

use super::syntax::READING;
use super::table::{Kind, Table};
use super::tree::{Action, Case, Operand, Statement};
use crate::{Diagnostic, Span};

pub(super) fn check(scheme: &[Statement], table: &mut Table, found: &mut Vec<Diagnostic>) {
    names(scheme, table, found);
    found.extend(table.quantities.iter().filter_map(|quantity| quantity.name.word()?.err()));
    let homes = loops(scheme, table, found);
    labels(scheme, &homes, found);
    readings(scheme, table, found);
    for statement in scheme {
        if let Action::Test(test) = &statement.action {
            found.extend(test.cases.iter().filter_map(emptiness));
        }
    }
    match scheme.last() {
        None => found.push(
            Diagnostic::error(0..0, "the program has no operators").hint("the shortest is `stop`"),
        ),
        Some(last) if !ends(&last.action) => found.push(
            Diagnostic::warning(last.span, "the program would run on past its end")
                .hint("a `stop` is supplied; write it here"),
        ),
        Some(_) => {}
    }
}

/// Whether the operator that follows `action` is never reached from it.
pub(super) fn ends(action: &Action) -> bool {
    match action {
        Action::Test(test) => test.otherwise.is_some(),
        other => matches!(other, Action::Stop | Action::Jump(_)),
    }
}

fn names(scheme: &[Statement], table: &mut Table, found: &mut Vec<Diagnostic>) {
    let written = || scheme.iter().filter_map(|statement| statement.action.writes());
    let given: HashSet<&str> = written().map(|operand| operand.key.as_str()).collect();
    let bounds = table.quantities.iter().filter_map(|quantity| table.bounds(&quantity.name));
    let bounds: Vec<Operand> = bounds.flatten().cloned().collect();
    let read = scheme.iter().flat_map(|statement| statement.action.reads());
    let mut used: Vec<&Operand> = bounds.iter().chain(read).chain(written()).collect();
    used.sort_by_key(|operand| operand.span.start);
    // One `Mb` may fill several variables that it does not name.
    let reads_several = scheme.iter().any(|it| matches!(it.action, Action::Count(2..)));
    let mut seen = HashSet::new();
    for operand in used.into_iter().filter(|operand| seen.insert(&operand.key)) {
        let is_given = given.contains(operand.key.as_str());
        match table.kind(operand) {
            None if operand.number.is_none() => found.push(undeclared(operand, is_given, table)),
            Some(Kind::Variable) if !is_given && !reads_several => {
                found.push(operand.doubt("is never given a value, and stays 0"));
            }
            _ => {}
        }
        table.list(operand);
    }
    for operand in written().filter(|operand| table.bounds(operand).is_some()) {
        let hint = "use a variable, or jump out of the loop";
        found.push(operand.mistake("is an index, which only its loop may change").hint(hint));
    }
}

fn undeclared(operand: &Operand, is_given: bool, table: &Table) -> Diagnostic {
    let text = &operand.text;
    if table.array_of(operand).is_some() {
        return match operand.key.contains('_') {
            true => operand.mistake("is not declared").hint(format!(
                "a subscript is only a name; a line `{text} = …` must say which cell it is"
            )),
            false => operand
                .mistake("is a whole array")
                .hint(format!("declare an element, such as `{text}_0 = 0`, and use that")),
        };
    }
    let cases = [operand.key.to_lowercase(), operand.key.to_uppercase()];
    let hint = match cases.iter().find_map(|key| table.place(key)) {
        Some(place) => {
            format!("capitals matter: there is a `{}`", table.quantities[place].name.text)
        }
        None => "the constants and variables are listed before the operators, as in `0, 1, x, y`"
            .to_owned(),
    };
    match is_given {
        true => operand.doubt("is not in the list of variables, and is added to it").hint(hint),
        false => operand.mistake("is not declared, and is never given a value").hint(hint),
    }
}

/// Checks the loops, and gives for each statement the text of the innermost loop that holds it.
fn loops(scheme: &[Statement], table: &Table, found: &mut Vec<Diagnostic>) -> Vec<Option<Span>> {
    let (mut open, mut homes) = (Vec::<(usize, &Operand)>::new(), Vec::new());
    let (mut running, mut extents) = (HashMap::<&str, usize>::new(), HashMap::new());
    for (at, Statement { action, span }) in scheme.iter().enumerate() {
        homes.push(open.last().map(|&(begin, _)| begin));
        let mut operands = action.reads();
        operands.extend(action.writes());
        if let Action::Begin(index) = action {
            operands.extend(table.bounds(index).into_iter().flatten());
        }
        for operand in operands {
            let mut terms =
                table.element(operand).into_iter().flat_map(|it| it.terms.iter().take(3));
            let is_idle = |index: &Operand| {
                table.bounds(index).is_some() && running.get(&*index.key).is_none_or(|&n| n == 0)
            };
            if let Some((index, _)) = terms.find(|(index, _)| is_idle(index)) {
                let trouble = format!("names no cell outside the loop on {}", index.text);
                let hint = "declare another element, which depends on the loops that are open here";
                found.push(operand.mistake(&trouble).hint(hint));
            }
        }
        match action {
            Action::Begin(index) => {
                found.extend(misuse(index, running.get(&*index.key), table));
                *running.entry(&index.key).or_default() += 1;
                open.push((at, index));
            }
            Action::End => match open.pop() {
                Some((begin, index)) => {
                    running.entry(&index.key).and_modify(|count| *count -= 1);
                    extents.insert(begin, scheme[begin].span.to(*span));
                }
                None => found.push(
                    Diagnostic::error(*span, "this `]` closes no loop")
                        .hint("a loop opens with `[` and its index, as in `[_j`"),
                ),
            },
            _ => {}
        }
    }
    for (begin, _) in open {
        let mistake = Diagnostic::error(scheme[begin].span, "this loop is never closed");
        found.push(mistake.hint("put `]` after its last operator"));
    }
    homes.into_iter().map(|begin| extents.get(&begin?).copied()).collect()
}

/// What is wrong with a loop on `index`, of which `open` are open if there has been one.
fn misuse(index: &Operand, open: Option<&usize>, table: &Table) -> Option<Diagnostic> {
    let name = &index.text;
    if table.bounds(index).is_none() {
        let hint = format!("give it a line `{name}: {name}_nach = 0, {name}_kon = 11`");
        return Some(index.mistake("is not declared as an index").hint(hint));
    }
    let complaint = match open? {
        0 => index.doubt("is the index of an earlier loop too, which ПП did not allow"),
        _ => index.mistake("is already the index of a loop round this one"),
    };
    Some(complaint.hint("give each loop an index of its own"))
}

fn labels(scheme: &[Statement], homes: &[Option<Span>], found: &mut Vec<Diagnostic>) {
    let mut placed = HashMap::new();
    for (statement, &home) in scheme.iter().zip(homes) {
        if let Action::Label(mark) = statement.action
            && placed.insert(mark.number, home).is_some()
        {
            let message = format!("the label {:04X} is placed twice", mark.number);
            found.push(Diagnostic::error(mark.span, message).hint("`⌈` jumps, and `⌊` is a label"));
        }
    }
    for mark in scheme.iter().flat_map(|statement| statement.action.targets()) {
        let number = format!("{:04X}", mark.number);
        match placed.get(&mark.number) {
            None => found.push(
                Diagnostic::error(mark.span, format!("there is no label {number}"))
                    .hint(format!("put `⌊{number}` or `@{number}` before an operator")),
            ),
            Some(Some(home)) if !(home.start..home.end).contains(&mark.span.start) => found.push(
                Diagnostic::error(mark.span, format!("the jump to {number} enters a loop"))
                    .hint("a loop sets its index and its addresses at `[`, so jump to before that"),
            ),
            Some(_) => {}
        }
    }
}

fn readings(scheme: &[Statement], table: &Table, found: &mut Vec<Diagnostic>) {
    let action = |at: Option<usize>| Some(&scheme.get(at?)?.action);
    for (at, statement) in scheme.iter().enumerate() {
        let trouble = match (action(at.checked_sub(1)), &statement.action, action(Some(at + 1))) {
            (Some(Action::Source(first)), &Action::Count(count), _) => {
                found.extend(overrun(first, count, statement.span, table));
                continue;
            }
            (_, Action::Source(_), Some(Action::Count(_))) => continue,
            (_, Action::Source(_), _) => "`Mb` must follow this at once",
            (_, Action::Count(_), _) => "`Ma` must come just before this",
            _ => continue,
        };
        found.push(Diagnostic::error(statement.span, trouble).hint(READING));
    }
}

/// Whether `count` numbers are too many for the cells from `first` on.
fn overrun(first: &Operand, count: usize, span: Span, table: &Table) -> Option<Diagnostic> {
    if !(1..besm::MODEL.store_size).contains(&count) {
        let message = "the count must be from 1 to 3FF, to fit the store";
        return Some(Diagnostic::error(span, message).hint(READING));
    }
    let (room, hint) = match table.kind(first)? {
        Kind::Element(element) => {
            let start = table.reach(element).map_or(0, |reach| (*reach.start()).max(0));
            let room = table.arrays[element.array].size.checked_sub(start as usize)?;
            (room, "the count is hexadecimal: ten is 0A, and eleven is 0B")
        }
        Kind::Variable => {
            let rest = table.quantities[table.place(&first.key)?..].iter();
            let cells = rest.take(count).take_while(|it| matches!(it.kind, Kind::Variable));
            (cells.count(), "the numbers go to variables that stand side by side in the list")
        }
        Kind::Index { .. } | Kind::Constant => return None,
    };
    let message =
        format!("this reads {count} numbers, and from {} on there is room for {room}", first.text);
    (count > room).then(|| Diagnostic::error(span, message).hint(hint))
}

fn emptiness(case: &Case) -> Option<Diagnostic> {
    let (lower, upper) = case.lower.as_ref().zip(case.upper.as_ref())?;
    let order = match lower.at.number.as_ref().zip(upper.at.number.as_ref()) {
        Some((least, greatest)) => least.exact().cmp(&greatest.exact()),
        None => (lower.at.key == upper.at.key).then_some(std::cmp::Ordering::Equal)?,
    };
    (order.is_gt() || (order.is_eq() && !(lower.closed && upper.closed))).then(|| {
        Diagnostic::warning(case.span, "nothing lies in this interval")
            .hint("the lower end comes first, and only a square bracket takes its end in: `[0, 0]`")
    })
}
