//! Plans: their headings, their variables, and who calls whom.

use std::collections::{BTreeMap, HashSet};

use super::Compiler;
use crate::languages::plankalkul::code::{Linkage, Order, Slot};
use crate::languages::plankalkul::tree::{
    Action, Parameter, Plan, Root, Statement, Structure, Variable,
};
use crate::languages::plankalkul::types::Type;
use crate::{Diagnostic, Span};

impl Compiler {
    pub(super) fn heading(&mut self, plan: &Plan) -> Result<(), Diagnostic> {
        self.span = plan.span;
        if self.plans.insert(plan.number.clone(), self.code.plans.len()).is_some() {
            return Err(Diagnostic::error(
                plan.span,
                format!("there is already a P{}", plan.number),
            )
            .hint("give this plan another number"));
        }
        let (mut arguments, mut results, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for Parameter { variable, structure, span, .. } in &plan.arguments {
            if !seen.insert(variable) {
                return Err(Diagnostic::error(
                    *span,
                    format!("{variable} is in the heading twice"),
                ));
            }
            arguments.push(self.slot(self.types.resolve(structure)?, &variable.to_string())?);
        }
        for (number, Parameter { variable, structure, span, .. }) in plan.results.iter().enumerate()
        {
            if variable.number != number {
                return Err(Diagnostic::error(
                    *span,
                    format!("expected R{number}, but found {variable}"),
                )
                .hint("the results are numbered from 0, in order"));
            }
            results.push(self.types.resolve(structure)?);
        }
        let results =
            self.slot(Type::Tuple(results.into()), &format!("the results of P{}", plan.number))?;
        let (number, link, label) = (plan.number.clone(), self.allocate(1)?, self.label());
        self.code.plans.push(Linkage { number, arguments, results, link, label });
        Ok(())
    }

    /// The orders that call the last plan and print its results.
    pub(super) fn start(&mut self, plans: &[Plan]) {
        let Some(last) = plans.last() else { return };
        let plan = plans.len() - 1;
        self.span = last.span;
        self.emit(Order::Call { plan });
        for (slot, result) in self.results(plan).into_iter().zip(&last.results) {
            let name = result.name.as_deref().map_or(slot.name.clone(), Into::into);
            self.emit(Order::Print { result: Slot { name, ..slot } });
        }
        self.emit(Order::Halt);
    }

    fn results(&self, plan: usize) -> Vec<Slot> {
        let all = &self.code.plans[plan].results;
        let mut cell = all.cell();
        let Type::Tuple(members) = &all.of else { return Vec::new() };
        let result = |(number, of): (usize, &Type)| {
            cell += of.cells();
            Slot::at(cell - of.cells(), of.clone(), &format!("R{number}"))
        };
        members.iter().enumerate().map(result).collect()
    }

    pub(super) fn plan(&mut self, index: usize, plan: &Plan) -> Result<(), Diagnostic> {
        (self.span, self.temporaries, self.end) = (plan.span, 0, self.label());
        self.variables.clear();
        let slots = [self.code.plans[index].arguments.clone(), self.results(index)].concat();
        for (parameter, slot) in plan.arguments.iter().chain(&plan.results).zip(slots) {
            self.name(&slot);
            self.variables.insert(parameter.variable, Ok(slot));
        }
        let first = self.store.0.len();
        self.working_variables(plan);

        // A plan has no memory of its last call.
        self.place(self.code.plans[index].label);
        self.emit(Order::Clear { cells: self.code.plans[index].results.clone() });
        if self.store.0.len() > first {
            let block = Type::Array(self.store.0.len() - first, Type::NATURAL.into());
            self.emit(Order::Clear { cells: Slot::at(first, block, "every Z") });
        }
        plan.body.iter().for_each(|statement| self.statement(statement, None));
        self.span = plan.span;
        self.place(self.end);
        self.emit(Order::Return { plan: index });
        Ok(())
    }

    /// A Z is not declared. It has the first type that is written under the whole of it.
    fn working_variables(&mut self, plan: &Plan) {
        let mut found: BTreeMap<Variable, (Span, Option<&Structure>)> = BTreeMap::new();
        let mut assigned = HashSet::new();
        for statement in Statement::all(&plan.body) {
            for (reference, span) in statement.references() {
                let Root::Variable(variable) = reference.root else { continue };
                let (_, structure) = found.entry(variable).or_insert((span, None));
                *structure = structure
                    .or(reference.structure.as_ref().filter(|_| reference.path.is_empty()));
            }
            if let Action::Assign { target, .. } = &statement.action {
                assigned.extend(target.targets());
            }
        }
        for (variable, (span, structure)) in found {
            let error = |message: String| Diagnostic::error(span, message);
            let slot = match structure {
                _ if self.variables.contains_key(&variable) => continue,
                _ if variable.letter != 'Z' => {
                    Err(error(format!("{variable} is not in the heading of P{}", plan.number))
                        .hint("add it there, or use a Z for a working value"))
                }
                _ if !assigned.contains(&variable) => {
                    Err(error(format!("{variable} is never given a value"))
                        .hint(format!("assign to it first, as in `0 => {variable}`")))
                }
                None => Err(error(format!("the type of the whole of {variable} is never given"))
                    .hint(format!(
                        "write it once with no component, as in `0 => {variable}[:4.8.0]`"
                    ))),
                Some(structure) => self
                    .types
                    .resolve(structure)
                    .and_then(|of| self.slot(of, &variable.to_string())),
            };
            slot.iter().for_each(|slot| self.name(slot));
            self.variables.insert(variable, slot);
        }
        for result in plan.results.iter().filter(|result| !assigned.contains(&result.variable)) {
            let message = format!("{} is never given a value, so it stays zero", result.variable);
            self.diagnostics.push(Diagnostic::warning(result.span, message));
        }
    }

    /// Walks the calls depth first, and refuses each that leads back to a plan still open.
    pub(super) fn refuse_recursion(&mut self, plans: &[Plan]) {
        let calls_of = |plan: &Plan| -> Vec<(usize, Span)> {
            let references = Statement::all(&plan.body).into_iter().flat_map(Statement::references);
            let calls = references.filter_map(|(reference, span)| match &reference.root {
                Root::Call { plan, .. } => Some((*self.plans.get(plan)?, span)),
                Root::Variable(_) => None,
            });
            calls.collect()
        };
        let mut calls: Vec<_> = plans.iter().map(calls_of).collect();
        let mut is_open = vec![false; plans.len()];
        for first in 0..plans.len() {
            let mut path = vec![first];
            while let Some(&caller) = path.last() {
                is_open[caller] = true;
                match calls[caller].pop() {
                    Some((called, span)) if is_open[called] => self.diagnostics.push(
                        Diagnostic::error(
                            span,
                            format!("this makes P{} call itself", plans[called].number),
                        )
                        .hint("the Plankalkül has no recursion; use a loop"),
                    ),
                    Some((called, _)) => path.push(called),
                    None => {
                        is_open[caller] = false;
                        path.pop();
                    }
                }
            }
        }
    }
}
