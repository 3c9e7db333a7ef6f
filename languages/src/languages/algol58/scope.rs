//! What each name means in a procedure. Only some names are declared; a simple variable belongs to
//! the procedure that gives it a value.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use super::outline::Body;
use super::parse::{bare, name, parameters, subject};
use super::syntax::{Node, Rule};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::families::algol::tree::{Kind, Name, Type};
use crate::toolkit::mistakes::blame;

#[derive(Clone, Debug)]
pub(super) struct Meaning {
    pub(super) kind: Kind,
    pub(super) value: Type,
    pub(super) is_formal: bool,
    /// For a declared procedure, the type of each input and the number of results.
    pub(super) takes: Option<(Vec<Type>, usize)>,
}

#[derive(Default)]
pub(super) struct Scope {
    meanings: HashMap<String, Meaning>,
    /// The names that are declared `integer` or `boolean`.
    types: HashMap<String, Type>,
    /// Its own simple variables.
    pub(super) variables: Vec<Name>,
    /// The arrays that have been given bounds.
    bounded: HashSet<String>,
}

impl Scope {
    /// That of a procedure, or with no heading, of the program.
    pub(super) fn of(
        heading: Option<&Node<'_>>,
        body: &Body<'_>,
        mistakes: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut scope = Self { types: types(body, mistakes), ..Self::default() };
        if let Some(heading) = heading {
            scope.declare_formals(heading, body, mistakes);
        }
        for declaration in &body.declarations {
            scope.take_in(declaration, mistakes);
        }
        for (heading, own) in &body.procedures {
            scope.declare_procedure(heading, own, mistakes);
        }
        for label in body.parts.iter().filter(|part| part.rule() == Rule::label) {
            scope.declare(&subject(label), Kind::Label, mistakes);
        }
        let own_name = heading.map(|heading| subject(heading).text);
        let given = body.parts.iter().flat_map(given_values);
        for name in typed(body).map(|(entry, _)| subject(&entry)).chain(given) {
            if scope.meaning(&name.text).is_none() && own_name.as_ref() != Some(&name.text) {
                scope.declare(&name, Kind::Simple, mistakes);
                scope.variables.push(name);
            }
        }
        scope
    }

    /// That of a function's formula. A parameter has the type that its name has outside.
    pub(super) fn of_function(formals: &[Name], outer: &Self) -> Self {
        let meaning = |formal: &Name| {
            let value = outer.type_of(&formal.text);
            (
                formal.text.clone(),
                Meaning { kind: Kind::Simple, value, is_formal: true, takes: None },
            )
        };
        Self { meanings: formals.iter().map(meaning).collect(), ..Self::default() }
    }

    pub(super) fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.meanings.get(name)
    }

    pub(super) fn type_of(&self, name: &str) -> Type {
        self.types.get(name).copied().unwrap_or(Type::Real)
    }

    fn declare(
        &mut self,
        name: &Name,
        kind: Kind,
        mistakes: &mut Vec<Diagnostic>,
    ) -> Option<&mut Meaning> {
        let is_place = matches!(kind, Kind::Label | Kind::Switch);
        let value = if is_place { Type::Label } else { self.type_of(&name.text) };
        let trouble = match self.meanings.entry(name.text.clone()) {
            Entry::Occupied(_) => "already has another meaning here",
            Entry::Vacant(_) if ["read", "write"].contains(&name.text.as_str()) => {
                "is the name of a standard procedure"
            }
            Entry::Vacant(entry) => {
                return Some(entry.insert(Meaning { kind, value, is_formal: false, takes: None }));
            }
        };
        mistakes.push(blame(name.span, &name.text, trouble));
        None
    }

    fn declare_formals(
        &mut self,
        heading: &Node<'_>,
        body: &Body<'_>,
        mistakes: &mut Vec<Diagnostic>,
    ) {
        let lists = body.parts.iter().chain(&body.declarations);
        let targets = lists.flat_map(|list| list.all(Rule::target));
        let targets: HashSet<String> = targets.map(|target| subject(&target).text).collect();
        for list in [Rule::inputs, Rule::results] {
            for parameter in parameters(heading, list) {
                let Some(name) = formal(&parameter) else {
                    let message =
                        "a parameter in a heading is a name, such as `x`, `a[ ]` or `f( )`";
                    mistakes.push(Diagnostic::error(parameter.span(), message));
                    continue;
                };
                let is_target = targets.contains(&name.text);
                let kind = match parameter.children().nth(1).map(|places| places.rule()) {
                    Some(Rule::empty_round) => Kind::Procedure,
                    Some(_) if is_target => Kind::Switch,
                    Some(_) => Kind::Array,
                    None if is_target => Kind::Label,
                    // It may be a variable, or an exit that is only handed on.
                    None if list == Rule::results && !self.types.contains_key(&name.text) => {
                        Kind::Unspecified
                    }
                    None => Kind::Simple,
                };
                if let Some(meaning) = self.declare(&name, kind, mistakes) {
                    meaning.is_formal = true;
                }
            }
        }
    }

    fn take_in(&mut self, declaration: &Node<'_>, mistakes: &mut Vec<Diagnostic>) {
        match declaration.rule() {
            Rule::switch => drop(self.declare(&subject(declaration), Kind::Switch, mistakes)),
            Rule::function => drop(self.declare(&subject(declaration), Kind::Procedure, mistakes)),
            _ => {}
        }
        for array in declaration.all(Rule::segment).flat_map(|segment| segment.all(Rule::name)) {
            let array = name(&array);
            let is_first = self.bounded.insert(array.text.clone());
            match self.meanings.get_mut(&array.text) {
                Some(formal) if formal.is_formal && is_first => formal.kind = Kind::Array,
                _ => drop(self.declare(&array, Kind::Array, mistakes)),
            }
        }
    }

    fn declare_procedure(
        &mut self,
        heading: &Node<'_>,
        body: &Body<'_>,
        mistakes: &mut Vec<Diagnostic>,
    ) {
        let (name, own) = (subject(heading), types(body, &mut Vec::new()));
        let type_of = |name: Name| own.get(&name.text).copied();
        let inputs = parameters(heading, Rule::inputs).into_iter();
        let inputs = inputs.map(|input| formal(&input).and_then(type_of).unwrap_or(Type::Real));
        let has_value = body.parts.iter().flat_map(given_values).any(|it| it.text == name.text);
        if let Some(meaning) = self.declare(&name, Kind::Procedure, mistakes) {
            meaning.takes = Some((inputs.collect(), parameters(heading, Rule::results).len()));
            meaning.value = match has_value {
                true => type_of(name).unwrap_or(meaning.value),
                false => Type::Nothing,
            };
        }
    }
}

/// The name of a parameter that is a name and no more, or a whole array or function.
pub(super) fn formal(parameter: &Node<'_>) -> Option<Name> {
    match parameter.rule() {
        Rule::whole => Some(subject(parameter)),
        _ => bare_name(parameter),
    }
}

fn bare_name(formula: &Node<'_>) -> Option<Name> {
    bare(formula).filter(|node| node.rule() == Rule::name).map(|node| name(&node))
}

/// The names without subscripts to which a clause or statement gives a value.
fn given_values(part: &Node<'_>) -> Vec<Name> {
    let is_read = part.rule() == Rule::call && subject(part).text.eq_ignore_ascii_case("read");
    let listed = parameters(part, if is_read { Rule::inputs } else { Rule::results });
    part.all(Rule::variable).chain(listed).filter_map(|node| bare_name(&node)).collect()
}

/// Each entry of each `integer` or `boolean` list.
fn typed<'a, 'b>(body: &'b Body<'a>) -> impl Iterator<Item = (Node<'a>, Type)> + use<'a, 'b> {
    body.declarations.iter().filter(|list| list.rule() == Rule::types).flat_map(|list| {
        let is_integer = list.find(Rule::integer_word).is_some();
        let value = if is_integer { Type::Integer } else { Type::Boolean };
        let entries = list.children().filter(|it| matches!(it.rule(), Rule::name | Rule::whole));
        entries.map(move |entry| (entry, value))
    })
}

fn types(body: &Body<'_>, mistakes: &mut Vec<Diagnostic>) -> HashMap<String, Type> {
    let mut types = HashMap::new();
    for (entry, value) in typed(body) {
        let name = subject(&entry);
        if types.insert(name.text.clone(), value).is_some() {
            let message = format!("the type of {} is declared twice", quoted(&name.text));
            mistakes.push(Diagnostic::error(name.span, message));
        }
    }
    types
}
