//! The declarations of a procedure or of the program, gathered at the head of its block.

use tpk_emulators::OrBug;

use super::compile::{Lowering, RETURN, place, statement};
use super::outline::Body;
use super::parse::{name, names_in, parameters, subject};
use super::scope::{Scope, formal};
use super::syntax::{Node, Rule};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::families::algol::tree::{
    Action, Block, Declaration, Expression, Form, Kind, Name, Procedure, Type,
};

/// A procedure's parameter, or an array of the program.
#[derive(Clone)]
pub(super) struct Port {
    pub(super) name: Name,
    pub(super) kind: Kind,
    pub(super) value: Type,
    /// Empty unless an `array` declaration gives them.
    pub(super) bounds: Vec<[Expression; 2]>,
}

/// What it takes to call a procedure from outside the program.
pub(super) struct Heading {
    pub(super) name: Name,
    pub(super) value: Type,
    pub(super) inputs: Vec<Port>,
    pub(super) results: Vec<Port>,
    /// The names on which the bounds of its parameters depend.
    pub(super) sizes: Vec<String>,
}

#[derive(Default)]
pub(super) struct Head {
    pub(super) declarations: Vec<Declaration>,
    /// Every array that is given bounds, be it a parameter or not.
    pub(super) arrays: Vec<Port>,
    pub(super) headings: Vec<Heading>,
    sizes: Vec<String>,
}

impl Lowering {
    /// Opens the scope of `body`, which stays open, and lowers its declarations.
    pub(super) fn open(&mut self, heading: Option<&Node<'_>>, body: &Body<'_>) -> Head {
        let scope = Scope::of(heading, body, &mut self.mistakes);
        let variables = scope.variables.iter().map(|name| Declaration::Variables {
            is_own: false,
            value: scope.type_of(&name.text),
            names: vec![name.clone()],
            span: name.span,
        });
        let mut head = Head { declarations: variables.collect(), ..Head::default() };
        self.scopes.push(scope);
        for node in &body.declarations {
            match node.rule() {
                Rule::arrays => node.all(Rule::segment).for_each(|it| self.arrays(&it, &mut head)),
                Rule::function => head.declarations.push(self.function(node)),
                Rule::switch => {
                    let targets = node.all(Rule::target).map(|it| self.target(&it)).collect();
                    head.declarations.push(Declaration::Switch(subject(node), targets));
                }
                _ => {}
            }
        }
        for (heading, body) in &body.procedures {
            self.procedure(heading, body, &mut head);
        }
        head
    }

    fn port(&self, name: Name) -> Port {
        let meaning = self.meaning(&name.text);
        let (kind, value) = meaning.map_or((Kind::Simple, Type::Real), |it| (it.kind, it.value));
        Port { name, kind, value, bounds: Vec::new() }
    }

    fn arrays(&mut self, segment: &Node<'_>, head: &mut Head) {
        let Some(list) = segment.find(Rule::bounds) else { return };
        let bounds = self.bounds(&list);
        for array in segment.all(Rule::name) {
            let array = Port { bounds: bounds.clone(), ..self.port(name(&array)) };
            if self.meaning(&array.name.text).is_some_and(|meaning| meaning.is_formal) {
                head.sizes.extend(names_in(&list).into_iter().map(|name| name.text));
            } else {
                head.declarations.push(array.declaration());
            }
            head.arrays.push(array);
        }
    }

    /// All the lower bounds and then all the upper, or else a pair for each subscript.
    fn bounds(&mut self, list: &Node<'_>) -> Vec<[Expression; 2]> {
        let is_own = |name: &Name| {
            let meaning = self.scopes.last().and_then(|scope| scope.meaning(&name.text));
            meaning.is_some_and(|meaning| !meaning.is_formal)
        };
        let own = names_in(list).into_iter().find(is_own);
        let mut limits: Vec<_> = list.all(Rule::formula).map(|it| self.formula(&it)).collect();
        let signs = list.children().filter(|sign| matches!(sign.rule(), Rule::colon | Rule::comma));
        let colons: Vec<usize> = signs
            .enumerate()
            .filter(|(_, it)| it.rule() == Rule::colon)
            .map(|(at, _)| at)
            .collect();
        let (pairs, is_even) = (limits.len() / 2, limits.len() % 2 == 0);
        let mistake = if let Some(own) = own {
            let message =
                format!("a bound cannot use {}, which has no value yet", quoted(&own.text));
            let hint = "arrays are made when their procedure starts; use numbers and its inputs";
            Diagnostic::error(own.span, message).hint(hint)
        } else if is_even && colons == [pairs - 1] {
            let upper = limits.split_off(pairs);
            return limits.into_iter().zip(upper).map(Into::into).collect();
        } else if is_even && colons.iter().copied().eq((0..pairs).map(|pair| 2 * pair)) {
            return limits.as_chunks().0.to_vec();
        } else {
            Diagnostic::error(list.span(), "each subscript needs a lower and an upper bound")
                .hint("write `a[0:10]`, or for a table of 3 rows and 4 columns `m[1, 1:3, 4]`")
        };
        self.mistakes.push(mistake);
        let wrong = super::formula::expression(Form::Wrong, list.span());
        vec![[wrong.clone(), wrong]; pairs.max(1)]
    }

    fn function(&mut self, node: &Node<'_>) -> Declaration {
        let Port { name, value, .. } = self.port(subject(node));
        let formals: Vec<Name> = node.all(Rule::name).skip(1).map(|it| self::name(&it)).collect();
        let scope = self.scopes.last().map(|outer| Scope::of_function(&formals, outer));
        self.scopes.push(scope.or_bug("a scope is open"));
        let formula = self.formula_of(node, value);
        let specifications = formals.iter().map(|it| self.port(it.clone()).specification());
        let specifications = specifications.collect();
        self.scopes.pop();
        let left = super::formula::expression(Form::Name(name.clone()), name.span);
        let (body, span) =
            (statement(Action::Assign(vec![left], formula), node.span()), node.span());
        let by_value = formals.clone();
        let procedure = Procedure { name, value, formals, by_value, specifications, body, span };
        Declaration::Procedure(Box::new(procedure))
    }

    fn procedure(&mut self, heading: &Node<'_>, body: &Body<'_>, outer: &mut Head) {
        let Port { name, value, .. } = self.port(subject(heading));
        self.procedures.push(name.text.clone());
        let Head { declarations, arrays, sizes, .. } = self.open(Some(heading), body);
        let mut statements = self.statements(body);
        statements.push(place(RETURN, body.end));
        let mut bounds: std::collections::HashMap<_, _> =
            arrays.into_iter().map(|array| (array.name.text, array.bounds)).collect();
        let [inputs, results] = [Rule::inputs, Rule::results].map(|list| {
            let port = |name: Name| Port {
                bounds: bounds.remove(&name.text).unwrap_or_default(),
                ..self.port(name)
            };
            parameters(heading, list).iter().filter_map(formal).map(port).collect::<Vec<_>>()
        });
        self.scopes.pop();
        self.procedures.pop();

        let ports = inputs.iter().chain(&results);
        let specified = ports.clone().filter(|port| port.kind != Kind::Unspecified);
        let block = Action::Block(Block { declarations, statements, end: body.end });
        outer.declarations.push(Declaration::Procedure(Box::new(Procedure {
            name: name.clone(),
            value,
            formals: ports.map(|port| port.name.clone()).collect(),
            by_value: Vec::new(),
            specifications: specified.map(Port::specification).collect(),
            body: statement(block, heading.span()),
            span: heading.span(),
        })));
        outer.headings.push(Heading { name, value, inputs, results, sizes });
    }
}

impl Port {
    pub(super) fn declaration(&self) -> Declaration {
        let (value, names, span) = (self.value, vec![self.name.clone()], self.name.span);
        match self.kind {
            Kind::Array => Declaration::Arrays {
                is_own: false,
                value,
                names,
                bounds: self.bounds.clone(),
                span,
            },
            _ => Declaration::Variables { is_own: false, value, names, span },
        }
    }

    fn specification(&self) -> (Kind, Type, Vec<Name>) {
        (self.kind, self.value, vec![self.name.clone()])
    }
}
