//! The checker: it finds what each name means, applies the rules of types, and makes the plan.
//!
//! A wrong expression has [`Type::WRONG`], and so causes no further message.

mod access;
mod calls;
mod declarations;
mod denoters;
mod expressions;
mod files;
mod loops;
mod operators;
mod required;
mod scope;
mod statements;

use std::collections::HashSet;

use scope::{Meaning, Scope};
use tpk_emulators::stack;

use super::plan::{Action, Origin, Place, Plan, Procedure, Statement, Value, Variable, VariableId};
use super::tree::{self, Name};
use super::types::{Kind, Type, Types};
use crate::api::diagnostic::{quoted, verdict};
use crate::{Ceiling, Diagnostic, Limits, Reason, Span};

/// The plan and the warnings, or every mistake. `mistakes` are those of the parser.
pub(super) fn check(
    program: &tree::Program,
    mistakes: Vec<Diagnostic>,
    limits: &Limits,
) -> Result<(Plan, Vec<Diagnostic>), Vec<Diagnostic>> {
    let frames = limits.get(Ceiling::Recursion).max(Limits::USUAL.get(Ceiling::Recursion));
    let mut checker = Checker {
        plan: Plan::default(),
        most_cells: frames / 4,
        types: Types::new(),
        scopes: vec![required::scope()],
        blocks: Vec::new(),
        labels: Vec::new(),
        is_whole: mistakes.is_empty(),
        diagnostics: mistakes,
        unknown: HashSet::new(),
        assigned: HashSet::new(),
        changed_within: HashSet::new(),
        controls: Vec::new(),
        domains: Vec::new(),
        unlisted: Vec::new(),
        code: Vec::new(),
    };
    checker.program(program);
    verdict(checker.diagnostics).map(|warnings| (checker.plan, warnings))
}

/// A mistake that has been reported.
#[derive(Clone, Copy, Debug)]
struct Reported;

type Checked<T> = Result<T, Reported>;

struct Checker {
    plan: Plan,
    /// The most cells in a type, or in the variables of one block.
    most_cells: usize,
    types: Types,
    /// The innermost is last.
    scopes: Vec<Scope>,
    /// The blocks that are open, the innermost last.
    blocks: Vec<OpenBlock>,
    labels: Vec<statements::LabelUse>,
    diagnostics: Vec<Diagnostic>,
    /// Whether the parser read everything, so that what is missing from the tree is truly missing.
    is_whole: bool,
    /// The names already reported as undeclared.
    unknown: HashSet<String>,
    /// The results of functions that have an assignment.
    assigned: HashSet<VariableId>,
    /// The variables that a procedure within their block changes.
    changed_within: HashSet<VariableId>,
    /// The variables of the `for` statements that are open.
    controls: Vec<VariableId>,
    /// Pointer types whose domains are still to be looked up.
    domains: Vec<(Type, Name)>,
    /// `input` and `output`, if the heading lacks them and no warning has said so.
    unlisted: Vec<VariableId>,
    /// The statements of the sequence that is being checked.
    code: Vec<Statement>,
}

struct OpenBlock {
    procedure: usize,
    cells: usize,
}

impl Checker {
    fn program(&mut self, program: &tree::Program) {
        let name = program.name.text.clone();
        self.plan.procedures.push(Procedure { name, ..Procedure::default() });
        self.blocks.push(OpenBlock { procedure: 0, cells: 0 });
        self.scopes.push(Scope::default());
        self.standard_files(program);
        self.block(&program.block);
        let mut seen = HashSet::new();
        for name in &program.parameters {
            let is_variable =
                matches!(self.scopes[1].find(&name.key()), Some(Meaning::Variable(_)));
            if !seen.insert(name.key()) {
                self.error(name.span, format!("{} is in the heading twice", quoted(&name.text)));
            } else if !is_variable && self.is_whole {
                let message = format!("{} is not declared as a variable", quoted(&name.text));
                self.hinted(
                    name.span,
                    message,
                    "the heading lists `input`, `output` and the program's own files",
                );
            }
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.diagnostics.push(diagnostic);
        Reported
    }

    fn error(&mut self, span: Span, message: impl Into<Reason>) -> Reported {
        self.report(Diagnostic::error(span, message))
    }

    fn hinted(
        &mut self,
        span: Span,
        message: impl Into<Reason>,
        hint: impl Into<String>,
    ) -> Reported {
        self.report(Diagnostic::error(span, message).hint(hint))
    }

    /// Reports that something of type `found` stands where `wanted` must.
    fn mismatch(&mut self, span: Span, wanted: &str, found: Type) -> Reported {
        if found == Type::WRONG {
            return Reported;
        }
        self.error(span, format!("expected {wanted}, but this is of type {}", self.named(found)))
    }

    /// A type's name in back quotes.
    fn named(&self, id: Type) -> String {
        let name = &self.types[id].name;
        if name.len() > 2 * denoters::LONGEST_DESCRIPTION {
            quoted(name)
        } else {
            format!("`{name}`")
        }
    }

    fn procedure(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.procedure)
    }

    /// A variable of the innermost block. The caller lists it as a parameter, result or local.
    fn variable(&mut self, name: &Name, value: Type) -> VariableId {
        let size = self.types[value].size;
        if let Some(block) = self.blocks.last_mut() {
            let before = block.cells;
            block.cells = before.saturating_add(size);
            if before <= self.most_cells && block.cells > self.most_cells {
                let message =
                    format!("this block's variables take more than {} cells", self.most_cells);
                let message = Reason::beyond(Ceiling::Recursion, message);
                self.error(name.span, message);
            }
        }
        let (owner, look) = (self.procedure(), self.types[value].look.clone());
        let origin = self.origin(value);
        self.plan.variables.push(Variable { name: name.text.clone(), size, owner, look, origin });
        self.plan.variables.len() - 1
    }

    fn origin(&self, value: Type) -> Origin {
        let (cell, first) = match self.types[value].kind {
            Kind::Array { index, element } if self.types.is_number(index) => {
                (element, self.types.bounds(index).map(|bounds| bounds.0))
            }
            _ => (value, None),
        };
        let form = if cell == Type::REAL { &stack::REAL } else { &stack::INTEGER };
        Origin::Declared(self.types.is_number(cell).then_some((form, first)))
    }

    fn local(&mut self, name: &Name, value: Type) -> VariableId {
        let (variable, procedure) = (self.variable(name, value), self.procedure());
        self.plan.procedures[procedure].locals.push(variable);
        variable
    }

    /// Keeps a value of one cell in a variable of the compiler's own.
    fn keep(&mut self, value: Value, span: Span) -> VariableId {
        let text = format!("·{}", self.plan.procedures[self.procedure()].locals.len());
        let variable = self.local(&Name { text, span }, Type::INTEGER);
        self.plan.variables[variable].origin = Origin::Temporary;
        self.emit(Action::Assign(Place::of(variable), value), span);
        variable
    }

    fn emit(&mut self, action: Action, span: Span) {
        self.code.push(Statement { action, span });
    }

    /// The statements that `check` emits.
    fn gather(&mut self, check: impl FnOnce(&mut Self)) -> Vec<Statement> {
        let outer = std::mem::take(&mut self.code);
        check(self);
        std::mem::replace(&mut self.code, outer)
    }
}
