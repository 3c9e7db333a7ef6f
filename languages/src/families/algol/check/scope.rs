//! Which declaration a name refers to.

use std::collections::HashMap;

use super::{Checker, Facts, Place};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::families::algol::Dialect;
use crate::families::algol::lexer::resembled;
use crate::families::algol::standard::STANDARD;
use crate::families::algol::token::Symbol;
use crate::families::algol::tree::{Id, Kind, Mode, Name, Quantity, Type};
use crate::toolkit::mistakes::are_enough;

/// Only so many undeclared names are compared with every declared one.
const MOST_SUGGESTIONS: usize = 20;

impl Checker<'_> {
    /// Makes a quantity for `name`, which is not yet in any scope.
    pub(super) fn create(&mut self, name: &mut Name, kind: Kind, value: Type, mode: Mode) -> Id {
        name.id = self.quantities.len();
        self.quantities.push(Quantity { name: name.text.clone(), kind, value, mode });
        let owner = self.procedures.last().copied();
        self.facts.push(Facts { declared: name.span, owner, ..Facts::default() });
        name.id
    }

    /// Puts a name into the innermost scope, or gives what it means there already.
    pub(super) fn try_bind(&mut self, name: &Name) -> Option<Id> {
        let first = *self.scopes.last_mut()?.entry(name.text.clone()).or_insert(name.id);
        (first != name.id && !name.text.is_empty()).then_some(first)
    }

    pub(super) fn bind(&mut self, name: &Name) {
        if let Some(first) = self.try_bind(name) {
            self.facts[name.id].may_be_assigned = true;
            let message =
                format!("{} is already {} here", quoted(&name.text), self.describe(first));
            self.error(name.span, message, self.where_declared(first));
        }
    }

    pub(super) fn declare(&mut self, name: &mut Name, kind: Kind, value: Type) -> Id {
        self.create(name, kind, value, Mode::Declared);
        self.bind(name);
        name.id
    }

    pub(super) fn scoped(&mut self, check: impl FnOnce(&mut Self)) {
        self.scopes.push(HashMap::new());
        check(self);
        self.scopes.pop();
    }

    /// Fills in what a name means, and gives that quantity's kind and type.
    pub(super) fn resolve(&mut self, name: &mut Name) -> (Kind, Type) {
        let mut scopes = self.scopes.iter().rev().enumerate();
        match scopes.find_map(|(distance, scope)| Some((distance, *scope.get(&name.text)?))) {
            Some((distance, id)) => {
                name.id = id;
                if distance == 0 && self.place == Place::Bounds {
                    self.facts[id].may_be_assigned = true;
                    let message = format!(
                        "a bound cannot use {}, which is declared in the same block as the array",
                        quoted(&name.text)
                    );
                    self.error(
                        name.span,
                        message,
                        "give it a value in an outer block, and declare the array in an inner one",
                    );
                }
            }
            None => self.resolve_outside(name),
        }
        (self.quantities[name.id].kind, self.quantities[name.id].value)
    }

    fn resolve_outside(&mut self, name: &mut Name) {
        // `vprint` is NASE A60's name for it.
        let wanted = if name.text == "vprint" { "write" } else { &name.text };
        let standard = STANDARD.iter().position(|standard| {
            standard.name.eq_ignore_ascii_case(wanted)
                && (!standard.is_dijkstras || self.dialect == Dialect::Dijkstra)
        });
        let key = standard.map_or(name.text.as_str(), |index| STANDARD[index].name).to_owned();
        if let Some(&id) = self.outside.get(&key) {
            name.id = id;
            return;
        }
        match standard {
            Some(index) => {
                self.create(name, Kind::Procedure, STANDARD[index].value, Mode::Standard(index));
            }
            None => {
                let id = self.create(name, Kind::Unspecified, Type::Unknown, Mode::Declared);
                self.undeclared.push(id);
            }
        }
        self.outside.insert(key, name.id);
    }

    /// Reports each at its first use. It is left until now so as to name any inner declaration.
    pub(super) fn report_undeclared(&mut self) {
        let declared = self.quantities.iter().enumerate().filter(|(_, quantity)| {
            quantity.kind != Kind::Unspecified || quantity.mode != Mode::Declared
        });
        let declared: HashMap<&str, Id> =
            declared.rev().map(|(id, quantity)| (quantity.name.as_str(), id)).collect();
        let mut errors = Vec::new();
        for &id in
            self.undeclared.iter().filter(|&&id| !self.unread.contains(&self.quantities[id].name))
        {
            let (name, span) = (self.quantities[id].name.as_str(), self.facts[id].declared);
            let shown = self.quote(span);
            errors.push(match declared.get(name) {
                Some(&inner) => {
                    let place = match self.facts[inner]
                        .owner
                        .filter(|_| self.facts[inner].owner != self.facts[id].owner)
                    {
                        Some(owner) => {
                            format!("the procedure {}", quoted(&self.quantities[owner].name))
                        }
                        None => "another block".to_owned(),
                    };
                    Diagnostic::error(
                        span,
                        format!("{shown} is not declared here, but only inside {place}"),
                    )
                    .hint(format!(
                        "{}, and is not visible outside its block",
                        self.where_declared(inner)
                    ))
                }
                None if name.starts_with(|c: char| c.is_ascii_digit()) => {
                    Diagnostic::error(span, format!("there is no label {shown}"))
                }
                None => {
                    let hint = self.advice(self.written(span), errors.len() < MOST_SUGGESTIONS);
                    Diagnostic::error(span, format!("{shown} is not declared")).hint(hint)
                }
            });
            if are_enough(&errors) {
                break;
            }
        }
        self.diagnostics.extend(errors);
    }

    fn advice(&self, written: &str, may_search: bool) -> String {
        let lower = written.to_lowercase();
        let words: Vec<&str> = lower.split_whitespace().collect();
        let word = words.first().and_then(|first| resembled(first, self.dialect));
        let word =
            word.filter(|(_, symbol)| !matches!(symbol, Symbol::Operator(_))).map(|(word, _)| word);
        let advice = match words[..] {
            ["return", ..] => {
                "there is no return statement: a procedure returns at the end of its body"
            }
            ["code"] => "a procedure's body must be written in ALGOL",
            _ if words.contains(&"mod") => "there is no `mod`: write `a - a div b * b`",
            [_, _, ..]
                if self.dialect == Dialect::Dijkstra && written == written.to_uppercase() =>
            {
                "refine the phrase: put `:` and its statement after it, or declare it as a procedure"
            }
            [_, _, ..] if word.is_none() => {
                "blanks do not part two identifiers; is a `;`, a `,` or an operator missing?"
            }
            _ => match may_search.then(|| self.similar(&lower)).flatten().or(word) {
                Some(meant) => return format!("did you mean {}?", quoted(meant)),
                None => "declare it after a `begin`, or put it before a statement as a label",
            },
        };
        advice.to_owned()
    }

    /// A declared or standard name that differs in case, or by one letter in several.
    fn similar(&self, lower: &str) -> Option<&str> {
        let declared = self.quantities.iter().filter(|quantity| quantity.kind != Kind::Unspecified);
        let standard =
            STANDARD.iter().filter(|standard| !standard.is_dijkstras).map(|standard| standard.name);
        declared.map(|quantity| quantity.name.as_str()).chain(standard).find(|name| {
            let name = name.to_lowercase();
            name == lower
                || (4..40).contains(&name.len()) && strsim::osa_distance(&name, lower) == 1
        })
    }
}
