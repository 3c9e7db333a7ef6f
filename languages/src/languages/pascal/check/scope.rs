//! What names mean, and where.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::access::Located;
use super::calls::Signature;
use super::expressions::Constant;
use super::required::Required;
use super::{Checked, Checker, Reported};
use crate::api::diagnostic::quoted;
use crate::languages::pascal::later;
use crate::languages::pascal::plan::{LabelId, ProcedureId, VariableId};
use crate::languages::pascal::tree::Name;
use crate::languages::pascal::types::{Kind, Type};
use crate::toolkit::mistakes::blame;

/// Only so many undeclared names are compared with every name in sight.
const MOST_GUESSES: usize = 20;

#[derive(Clone)]
pub(super) enum Meaning {
    Constant(Constant, Type),
    Type(Type),
    Variable(Located),
    Procedure(ProcedureId, Rc<Signature>),
    /// A procedure or function that is a parameter.
    Formal(VariableId, Rc<Signature>),
    Required(Required),
    /// That of a name whose declaration was wrong.
    Wrong,
}

impl Meaning {
    fn describe(&self) -> &'static str {
        match self {
            Self::Constant(..) => "a constant",
            Self::Type(_) => "a type",
            Self::Variable(_) => "a variable",
            Self::Procedure(_, signature) | Self::Formal(_, signature) => match signature.result {
                Some(_) => "a function",
                None => "a procedure",
            },
            Self::Required(Required::Function(_)) => "a standard function",
            Self::Required(_) | Self::Wrong => "a standard procedure",
        }
    }
}

#[derive(Default)]
pub(super) struct Scope {
    pub(super) names: HashMap<String, Meaning>,
    pub(super) labels: HashMap<u16, LabelId>,
    /// The outer names that have been used in it, which it may no longer define.
    pub(super) borrowed: HashSet<String>,
    /// The record that a `with` opens.
    pub(super) record: Option<Located>,
}

impl Scope {
    pub(super) fn find(&self, key: &str) -> Option<&Meaning> {
        self.names.get(key)
    }
}

impl Checker {
    pub(super) fn declare(&mut self, name: &Name, meaning: Meaning) {
        let Some(scope) = self.scopes.last_mut() else { return };
        let (was_used, shown) = (scope.borrowed.contains(&name.key()), quoted(&name.text));
        if scope.names.contains_key(&name.key()) {
            let hint = "choose another name; capitals and small letters count as the same";
            self.hinted(name.span, format!("{shown} is already declared in this block"), hint);
            return;
        }
        scope.names.insert(name.key(), meaning);
        if was_used {
            let message = format!("{shown} is used in this block before it is declared");
            self.hinted(name.span, message, "a name has one meaning in the whole of a block");
        }
    }

    pub(super) fn look_up(&mut self, name: &Name) -> Checked<Meaning> {
        let key = name.key();
        for depth in (0..self.scopes.len()).rev() {
            let scope = &self.scopes[depth];
            let field = scope.record.clone().and_then(|record| self.field(record, name));
            let Some(meaning) = field.map(Meaning::Variable).or_else(|| scope.find(&key).cloned())
            else {
                continue;
            };
            for inner in &mut self.scopes[depth + 1..] {
                inner.borrowed.insert(key.clone());
            }
            return if matches!(meaning, Meaning::Wrong) { Err(Reported) } else { Ok(meaning) };
        }
        Err(self.undeclared(name))
    }

    fn undeclared(&mut self, name: &Name) -> Reported {
        let records = self.scopes.iter().filter_map(|scope| scope.record.as_ref());
        let may_be_field = records.into_iter().any(|record| record.value == Type::WRONG);
        if may_be_field || !self.unknown.insert(name.key()) {
            return Reported;
        }
        if let Some(habit) = later::name(&name.text, name.span) {
            return self.report(habit);
        }
        if !self.is_whole {
            return Reported;
        }
        let hint = match self.nearest(&name.key()) {
            Some(guess) => format!("did you mean `{guess}`?"),
            None => "a name must be declared before it is used".to_owned(),
        };
        self.report(blame(name.span, &name.text, "is not declared").hint(hint))
    }

    fn nearest(&self, key: &str) -> Option<&str> {
        if !(3..40).contains(&key.len()) || self.unknown.len() > MOST_GUESSES {
            return None;
        }
        let records = self.scopes.iter().filter_map(|scope| scope.record.as_ref());
        let fields = records.filter_map(|record| match &self.types[record.value].kind {
            Kind::Record(record) => Some(record.fields.keys()),
            _ => None,
        });
        let names = self.scopes.iter().flat_map(|scope| scope.names.keys()).chain(fields.flatten());
        names.map(String::as_str).filter(|name| strsim::osa_distance(name, key) == 1).min()
    }

    /// Reports that `name` is not the kind of thing that is wanted.
    pub(super) fn misused(&mut self, name: &Name, meaning: &Meaning, wanted: &str) -> Reported {
        let (shown, kind) = (quoted(&name.text), meaning.describe());
        self.error(name.span, format!("expected {wanted}, but {shown} is {kind}"))
    }

    pub(super) fn type_named(&mut self, name: &Name) -> Type {
        let found = self.look_up(name).and_then(|meaning| match meaning {
            Meaning::Type(id) => Ok(id),
            other => Err(self.misused(name, &other, "a type")),
        });
        found.unwrap_or(Type::WRONG)
    }
}
