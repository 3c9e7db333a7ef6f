//! Composition: each routine is written out wherever it is named, until one program is left.

use std::collections::{HashMap, HashSet};

use super::tree::{Action, Chain, Form, Group, Instance, Kind, REGISTERS, Routine};
use super::wire::{Target, Wired, wire};
use crate::api::diagnostic::{quoted, verdict};
use crate::backends::ias;
use crate::families::algebra::Formula;
use crate::toolkit::formula::Shape;
use crate::toolkit::mistakes::blame;
use crate::toolkit::wording::counted;
use crate::{Diagnostic, Limits, Span};

/// Each group takes a word at least, and most signs an order.
const MOST_GROUPS: usize = 4096;
const MOST_PARTS: usize = 40_000;

type Arguments<'a> = HashMap<&'a str, Formula>;

struct Composer<'a> {
    routines: HashMap<&'a str, &'a Routine>,
    /// Each routine that is joined up, with how many groups it comes to.
    wired: HashMap<&'a str, (Wired<'a>, usize)>,
    depths: HashMap<&'a str, usize>,
    instances: Vec<Instance>,
    parts: usize,
    limits: &'a Limits,
}

/// The groups of the whole program, the first to be obeyed first.
pub(super) fn compose(
    routines: &[Routine],
    limits: &Limits,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Instance>, Vec<Diagnostic>> {
    let mut composer = Composer {
        routines: HashMap::new(),
        wired: HashMap::new(),
        depths: HashMap::new(),
        instances: Vec::new(),
        parts: 0,
        limits,
    };
    let called = composer.check(routines)?;
    for routine in routines {
        composer.prepare(routine, &mut Vec::new())?;
    }
    let mut unused: Vec<&Routine> =
        routines.iter().filter(|it| !called.contains(&*it.title)).collect();
    unused.sort_by_key(|it| (!it.title.is_empty(), it.title != "I", !it.parameters.is_empty()));
    let (main, idle) = unused.split_first().ok_or_else(|| {
        Diagnostic::error(0..0, "there is no program").hint("try `I = {2 + 3 : x}`")
    })?;
    warnings.extend(idle.iter().map(|routine| {
        Diagnostic::warning(routine.span, format!("{} is never used", quoted(&routine.title)))
    }));
    let (wired, size) = &composer.wired[&*main.title];
    if *size > MOST_GROUPS {
        return Err(too_big(main.span).into());
    }
    for (group, exits) in &wired.groups {
        if let Some(exit) = exits.iter().position(|it| matches!(it, Target::Open(1..))) {
            let message = format!("nothing follows exit {} of this, so it halts", exit + 1);
            let hint = "say where each exit leads, as in `{y > 400} → {999 : y} & O1`";
            warnings.push(Diagnostic::warning(group.span, message).hint(hint));
        }
    }
    composer.expand(&main.title, &Arguments::new(), &vec![*size; wired.exits])?;
    Ok(composer.instances)
}

pub(super) fn too_big(span: Span) -> Diagnostic {
    ias::too_big(span).hint("a routine is written out afresh wherever it is named")
}

/// The groups of a chain that name other routines.
fn calls(chain: &Chain) -> Vec<(&Group, &str, &[Formula])> {
    let mut found = Vec::new();
    for (_, group) in chain {
        match &group.form {
            Form::Call(title, arguments) => found.push((group, title.as_str(), &arguments[..])),
            Form::Brackets(inner) => found.extend(calls(inner)),
            _ => {}
        }
    }
    found
}

impl<'a> Composer<'a> {
    /// Sees that each call fits a routine, and gives the titles that are called.
    fn check(&mut self, routines: &'a [Routine]) -> Result<HashSet<&'a str>, Vec<Diagnostic>> {
        let (mut mistakes, mut called) = (Vec::new(), HashSet::new());
        for routine in routines {
            if self.routines.insert(&routine.title, routine).is_some() {
                mistakes.push(match routine.title.as_str() {
                    "" => Diagnostic::error(routine.span, "this line is joined to nothing")
                        .hint("begin it with `→` to go on from the line before"),
                    title => blame(routine.span, title, "is defined twice"),
                });
            }
        }
        for (group, title, arguments) in routines.iter().flat_map(|it| calls(&it.chain)) {
            called.insert(title);
            let wanted = self.routines.get(title).map(|routine| routine.parameters.len());
            let (name, given) = (quoted(title), arguments.len());
            match wanted {
                None => mistakes.push(
                    Diagnostic::error(group.span, format!("no routine is named {name}"))
                        .hint("define it as `II = …`; an exit is `O1`, an entrance `I2`, and the iteration `It7(0, i)`"),
                ),
                Some(wanted) if wanted != given => {
                    let wanted = counted(wanted, "argument");
                    let message = format!("{name} takes {wanted}, not {given}");
                    mistakes.push(Diagnostic::error(group.span, message));
                }
                Some(_) => {}
            }
        }
        verdict(mistakes).map(|_| called)
    }

    /// Wires a routine after those that it calls. `within` are the routines that led to it.
    fn prepare(
        &mut self,
        routine: &'a Routine,
        within: &mut Vec<&'a str>,
    ) -> Result<(), Diagnostic> {
        if self.wired.contains_key(&*routine.title) {
            return Ok(());
        }
        within.push(&routine.title);
        let (mut depth, deepest) = (0, self.limits.deepest());
        for (group, title, _) in calls(&routine.chain) {
            if within.contains(&title) {
                return Err(blame(group.span, title, "would contain itself")
                    .hint("a routine is written out, not called; `I1` goes back to its start"));
            }
            if within.len() < deepest {
                self.prepare(self.routines[title], within)?;
            }
            depth = self.depths.get(title).map_or(deepest, |below| depth.max(below + 1));
            if depth >= deepest {
                return Err(self.limits.too_deep(group.span, "routines"));
            }
        }
        within.pop();
        let wired = wire(routine, |title| self.wired[title].0.exits)?;
        let size = wired.groups.iter().map(|(group, _)| self.size(group)).sum::<usize>();
        self.wired.insert(&routine.title, (wired, size.min(MOST_GROUPS + 1)));
        self.depths.insert(&routine.title, depth);
        Ok(())
    }

    fn size(&self, group: &Group) -> usize {
        if let Form::Call(title, _) = &group.form { self.wired[title.as_str()].1 } else { 1 }
    }

    /// Writes out a routine whose exits lead to the groups `exits` of the program.
    fn expand(
        &mut self,
        title: &str,
        arguments: &Arguments<'_>,
        exits: &[usize],
    ) -> Result<(), Diagnostic> {
        let groups = self.wired[title].0.groups.clone();
        let starts = groups.iter().scan(self.instances.len(), |next, (group, _)| {
            Some(std::mem::replace(next, *next + self.size(group)))
        });
        let starts: Vec<usize> = starts.collect();
        for (group, targets) in groups {
            let resolve = |target: &Target| match *target {
                Target::Group(index) => starts[index],
                Target::Exit(index) | Target::Open(index) => exits[index],
            };
            let exits: Vec<usize> = targets.iter().map(resolve).collect();
            match &group.form {
                Form::Call(title, actual) => {
                    let formal =
                        self.routines[title.as_str()].parameters.iter().map(String::as_str);
                    let actual = actual.iter().map(|it| self.substituted(it, arguments));
                    let actual = actual.collect::<Result<Vec<_>, _>>()?;
                    self.expand(title, &formal.zip(actual).collect(), &exits)?;
                }
                Form::Action(action) => {
                    let action = self.action(action, arguments)?;
                    self.instances.push(Instance { action, span: group.span, exits });
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn action(&mut self, action: &Action, arguments: &Arguments<'_>) -> Result<Action, Diagnostic> {
        let first = self.substituted(&action.first, arguments)?;
        let second = self.substituted(&action.second, arguments)?;
        let trouble = match (action.kind, second.as_name()) {
            (Kind::Assign | Kind::Locate | Kind::Iterate, None) => {
                "is no variable, so nothing can be put there"
            }
            (Kind::Locate | Kind::Iterate, Some(name)) if REGISTERS.contains(&name) => {
                "is a register, and a variable is needed here"
            }
            _ => return Ok(Action { kind: action.kind, first, second }),
        };
        Err(blame(second.span, &second.spelling(), trouble))
    }

    fn substituted(
        &mut self,
        formula: &Formula,
        arguments: &Arguments<'_>,
    ) -> Result<Formula, Diagnostic> {
        self.parts += 1;
        if self.parts > MOST_PARTS {
            return Err(too_big(formula.span));
        }
        match &formula.shape {
            Shape::Atom(_) => Ok(formula
                .as_name()
                .and_then(|name| arguments.get(name))
                .unwrap_or(formula)
                .clone()),
            Shape::Binary(sign, left, right) => {
                let left = self.substituted(left, arguments)?;
                let mut whole = Formula::binary(*sign, left, self.substituted(right, arguments)?)?;
                whole.span = formula.span;
                Ok(whole)
            }
            Shape::Apply(sign, operands) => {
                let operands = operands.iter().map(|operand| self.substituted(operand, arguments));
                Formula::apply(*sign, operands.collect::<Result<_, _>>()?, formula.span)
            }
        }
    }
}
