//! Blocks, and the constants, variables and procedures that they declare.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::access::Located;
use super::calls::{Parameter, Passing, Signature};
use super::scope::{Meaning, Scope};
use super::{Checker, OpenBlock};
use crate::Span;
use crate::api::diagnostic::quoted;
use crate::languages::pascal::plan::{
    Action, Place, Procedure, ProcedureId, Statement, Step, Value,
};
use crate::languages::pascal::tree::{Block, Declaration, Denoter, Heading, Name, Section, Shape};
use crate::languages::pascal::types::{Kind, Type};

/// The procedures of a block that are `forward` and still lack a block, by name.
type Forwards = BTreeMap<String, (ProcedureId, Rc<Signature>, Name)>;

impl Checker {
    /// Checks the block of the innermost open procedure.
    pub(super) fn block(&mut self, block: &Block) {
        let mut forwards = Forwards::new();
        for declaration in &block.declarations {
            match declaration {
                &Declaration::Label(label) => self.declare_label(label),
                Declaration::Constant(name, value) => {
                    let meaning =
                        self.constant(value).map(|(value, id)| Meaning::Constant(value, id));
                    self.declare(name, meaning.unwrap_or(Meaning::Wrong));
                }
                Declaration::Types(definitions) => self.define_types(definitions),
                Declaration::Variables(names, denoter) => {
                    let value = self.denote(denoter);
                    self.find_domains();
                    for name in names {
                        let variable = self.local(name, value);
                        let located =
                            Located { is_local: true, ..Located::entire(variable, value) };
                        self.declare(name, Meaning::Variable(located));
                    }
                }
                Declaration::Procedure(heading, block) => {
                    self.declare_procedure(heading, block.as_ref(), &mut forwards);
                }
            }
        }
        for (_, _, name) in forwards.into_values() {
            self.error(
                name.span,
                format!("{} is `forward`, but its block never comes", quoted(&name.text)),
            );
        }
        let whole = block.begin.to(block.end);
        let body = self.gather(|checker| checker.sequence(&block.body, whole));
        self.check_labels(whole);
        let id = self.procedure();
        let procedure = &mut self.plan.procedures[id];
        procedure.body.extend(body);
        (procedure.begin, procedure.end) = (block.begin, block.end);
    }

    fn define_types(&mut self, definitions: &[(Name, Denoter)]) {
        for (name, denoter) in definitions {
            let id = self.denote(denoter);
            if id != Type::WRONG && !matches!(denoter.shape, Shape::Named(_)) {
                self.types.rename(id, &name.text);
            }
            self.declare(name, Meaning::Type(id));
        }
        self.find_domains();
    }

    fn declare_procedure(
        &mut self,
        heading: &Heading,
        block: Option<&Block>,
        forwards: &mut Forwards,
    ) {
        let name = &heading.name;
        let forward = block.and_then(|_| forwards.remove(&name.key()));
        let (id, signature) = match forward {
            Some((id, signature, _)) => {
                if heading.is_function != signature.result.is_some() {
                    self.error(
                        name.span,
                        "one of this heading and its `forward` is a function, and one is not",
                    );
                } else if !heading.sections.is_empty() || heading.result.is_some() {
                    let message = format!("{} was declared `forward`", quoted(&name.text));
                    self.hinted(
                        name.span,
                        message,
                        "give only its name here; repeating the rest came later",
                    );
                }
                (id, signature)
            }
            None => {
                let (id, signature) = (self.plan.procedures.len(), self.signature(heading));
                let (text, parent) = (name.text.clone(), self.procedure());
                self.plan.procedures.push(Procedure { name: text, ..Procedure::default() });
                self.plan.procedures[parent].inner.push(id);
                self.declare(name, Meaning::Procedure(id, signature.clone()));
                (id, signature)
            }
        };
        match block {
            Some(block) => self.body(id, &signature, name, block),
            None => drop(forwards.insert(name.key(), (id, signature, name.clone()))),
        }
    }

    fn body(&mut self, id: ProcedureId, signature: &Signature, name: &Name, block: &Block) {
        self.blocks.push(OpenBlock { procedure: id, cells: 0 });
        self.scopes.push(Scope::default());
        for Parameter { name, passing, .. } in &signature.parameters {
            let cell = match *passing {
                Passing::Value(value) if !self.types.is_bulky(value) => value,
                _ => Type::NIL,
            };
            let variable = self.variable(name, cell);
            self.plan.procedures[id].parameters.push(variable);
            let meaning = match passing {
                &Passing::Value(value) if cell != value => {
                    // The caller gives an address, and the procedure makes its own copy.
                    let (copy, size) = (self.local(name, value), self.types[value].size);
                    self.plan.variables[variable].name.insert_str(0, "source of ");
                    let action = Action::Copy(Place::of(copy), Value::of(variable), size);
                    self.plan.procedures[id].body.push(Statement { action, span: block.begin });
                    Meaning::Variable(Located::entire(copy, value))
                }
                &Passing::Value(value) => Meaning::Variable(Located::entire(variable, value)),
                &Passing::Reference(value) => {
                    Meaning::Variable(Located::entire(variable, value).then(Step::Follow, value))
                }
                Passing::Procedure(signature) => Meaning::Formal(variable, signature.clone()),
            };
            if let Some(scope) = self.scopes.last_mut() {
                scope.names.insert(name.key(), meaning);
            }
        }
        let result = signature.result.map(|value| self.variable(name, value));
        self.plan.procedures[id].result = result;
        let reported = self.unknown.len();
        self.block(block);
        let is_sure = self.is_whole && reported == self.unknown.len();
        if is_sure && result.is_some_and(|result| !self.assigned.contains(&result)) {
            let message = format!("the function {} is never given a value", quoted(&name.text));
            self.hinted(name.span, message, "assign to its name in its block");
        }
        self.scopes.pop();
        self.blocks.pop();
    }

    fn signature(&mut self, heading: &Heading) -> Rc<Signature> {
        let mut parameters = Vec::new();
        self.scopes.push(Scope::default());
        for (section, written) in heading.sections.iter().enumerate() {
            let (names, passing) = match written {
                Section::Procedure(inner) => {
                    (std::slice::from_ref(&inner.name), Passing::Procedure(self.signature(inner)))
                }
                Section::Data { by_reference, names, denoter } => {
                    (&names[..], self.passing(*by_reference, denoter))
                }
            };
            for name in names {
                self.declare(name, Meaning::Wrong);
                parameters.push(Parameter {
                    name: name.clone(),
                    section,
                    passing: passing.clone(),
                });
            }
        }
        self.scopes.pop();
        let result =
            heading.is_function.then(|| self.result(heading.result.as_ref(), heading.name.span));
        Rc::new(Signature { parameters, result, is_whole: heading.is_whole })
    }

    fn passing(&mut self, by_reference: bool, denoter: &Denoter) -> Passing {
        let value = self.type_name(denoter);
        if by_reference {
            return Passing::Reference(value);
        }
        if self.types[value].has_file {
            self.hinted(
                denoter.span,
                "a file cannot be passed by value",
                "put `var` before the parameter",
            );
            return Passing::Value(Type::WRONG);
        }
        Passing::Value(value)
    }

    fn result(&mut self, denoter: Option<&Denoter>, function: Span) -> Type {
        let Some(denoter) = denoter else {
            self.hinted(function, "this function has no type", "end its heading like `: integer;`");
            return Type::WRONG;
        };
        let value = self.type_name(denoter);
        if !matches!(
            self.types[value].kind,
            Kind::Wrong | Kind::Real | Kind::Ordinal { .. } | Kind::Pointer(_)
        ) {
            let message = format!("a function cannot give a value of type {}", self.named(value));
            self.hinted(
                denoter.span,
                message,
                "it gives a simple value or a pointer; use a `var` parameter",
            );
        }
        value
    }

    fn type_name(&mut self, denoter: &Denoter) -> Type {
        match &denoter.shape {
            Shape::Named(name) => return self.type_named(name),
            Shape::Wrong => {}
            _ => drop(self.hinted(
                denoter.span,
                "a type in a heading must be a name",
                "name it under `type`",
            )),
        }
        Type::WRONG
    }
}
