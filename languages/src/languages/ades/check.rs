//! Follows what each equation needs: for circles, and for indices that no phase drives.

use std::collections::{BTreeMap, BTreeSet};

use super::tree::{Atom, Body, Letter, Name, Operator, System, Term};
use crate::api::diagnostic::verdict;
use crate::toolkit::formula::Shape;
use crate::{Diagnostic, Span};

pub(super) struct Plan {
    /// What a run demands, in order.
    pub(super) goals: Vec<Name>,
    pub(super) warnings: Vec<Diagnostic>,
}

/// The q's that an equation is concerned with, through all that it needs.
#[derive(Clone, Default)]
struct Indices {
    /// Those that must have a value when it is demanded, each with a place where it is used.
    free: BTreeMap<Name, Span>,
    /// Those that it drives.
    driven: BTreeSet<Name>,
}

pub(super) fn check(system: &System) -> Result<Plan, Vec<Diagnostic>> {
    let mut search = Search {
        system,
        path: Vec::new(),
        finished: BTreeMap::new(),
        needed: BTreeSet::new(),
        diagnostics: Vec::new(),
    };
    let mut names: Vec<Name> = system.equations.keys().copied().collect();
    names.sort_by_key(|name| system.equations[name].span);
    names.iter().for_each(|&name| _ = search.equation(name));

    let Search { finished, needed, diagnostics, .. } = search;
    let mut diagnostics = verdict(diagnostics)?;
    let is_phase = |name: &Name| matches!(system.equations[name].body, Body::Phase(..));
    let (goals, idle): (Vec<Name>, Vec<Name>) = system
        .equations
        .keys()
        .filter(|name| !needed.contains(name))
        .partition(|name| is_phase(name));
    if goals.is_empty() {
        let span = names.last().map(|name| system.equations[name].span).unwrap_or_default();
        let hint = "add one like `∀ 0 q0 10 b0 = f0 b1 b2,` or just `b0 = f0 b1,`";
        return Err(Diagnostic::error(span, "no phase equation says what is wanted")
            .hint(hint)
            .into());
    }
    for (index, span) in goals.iter().flat_map(|goal| &finished[goal].free) {
        let message = format!("{index} is needed where no ∀ gives it a value");
        diagnostics.push(Diagnostic::error(*span, message));
    }
    for name in idle {
        let message = format!("nothing needs {name}, so it is never computed");
        diagnostics.push(Diagnostic::warning(system.equations[&name].span, message));
    }
    if system.equations.values().all(|equation| equation.output.is_none()) {
        let span = system.equations[&goals[0]].span;
        let warning = Diagnostic::warning(span, "no equation has a `d`, so nothing is output");
        diagnostics.push(warning.hint("mark what is wanted, as in `d11 b1 = …`"));
    }
    Ok(Plan { goals, warnings: verdict(diagnostics)? })
}

/// There are at most 250 equations, which bounds the depth of the search.
struct Search<'a> {
    system: &'a System,
    path: Vec<Name>,
    finished: BTreeMap<Name, Indices>,
    needed: BTreeSet<Name>,
    diagnostics: Vec<Diagnostic>,
}

impl Search<'_> {
    fn equation(&mut self, name: Name) -> Indices {
        if let Some(indices) = self.finished.get(&name) {
            return indices.clone();
        }
        self.path.push(name);
        let mut indices = Indices::default();
        match &self.system.equations[&name].body {
            Body::Value(term) => self.term(term, &mut indices),
            Body::Phase(ranges, wanted) => {
                wanted.iter().for_each(|&(name, span)| self.need(name, span, &mut indices));
                for range in ranges.iter().rev() {
                    indices.free.remove(&range.index);
                    if !indices.driven.insert(range.index) {
                        let message = format!("{} is driven again within this range", range.index);
                        self.diagnostics.push(Diagnostic::error(range.span, message));
                    }
                    self.term(&range.first, &mut indices);
                    self.term(&range.last, &mut indices);
                }
            }
        }
        self.path.pop();
        self.finished.insert(name, indices.clone());
        indices
    }

    fn term(&mut self, term: &Term, indices: &mut Indices) {
        for (name, span) in names(term) {
            match self.system.equations.get(&name).map(|equation| &equation.body) {
                Some(Body::Phase(..)) => {
                    let message = format!("{name} is a phase, and has no value");
                    self.diagnostics.push(Diagnostic::error(span, message));
                }
                Some(Body::Value(_)) => self.need(name, span, indices),
                None if name.0 == Letter::Q => _ = indices.free.entry(name).or_insert(span),
                None => {}
            }
        }
    }

    fn need(&mut self, name: Name, span: Span, indices: &mut Indices) {
        self.needed.insert(name);
        if let Some(start) = self.path.iter().position(|&earlier| earlier == name) {
            let others =
                self.path[start + 1..].iter().map(|other| format!("{other}, which needs "));
            let circle = format!("{name} needs {}{name}", others.collect::<String>());
            let message = format!("the definition of {name} is circular: {circle}");
            return self.diagnostics.push(Diagnostic::error(span, message));
        }
        let Indices { free, driven } = self.equation(name);
        indices.free.extend(free);
        indices.driven.extend(driven);
    }
}

/// Every name in `term`, from left to right.
fn names(term: &Term) -> Vec<(Name, Span)> {
    let (mut names, mut ahead) = (Vec::new(), vec![term]);
    while let Some(term) = ahead.pop() {
        if let Shape::Atom(Atom::Name(name)) | Shape::Apply(Operator::Name(name), _) = &term.shape {
            names.push((*name, term.span));
        }
        if let Shape::Apply(_, operands) = &term.shape {
            ahead.extend(operands.iter().rev());
        }
    }
    names
}
