//! The procedures and constants that need no declaration.

use super::tree::Type::{
    self, Boolean, Character, Integer, Nothing, Number, Real, String, Unknown,
};
use Parameter::{Value, Variable};

/// What a standard procedure takes in one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parameter {
    /// An expression of this type; `Unknown` is any number, truth value, character or string.
    Value(Type),
    /// A variable, to which it assigns.
    Variable(Type),
}

#[derive(Debug)]
pub(crate) struct Standard {
    /// It is known in capitals as well.
    pub(crate) name: &'static str,
    pub(crate) parameters: &'static [Parameter],
    /// Whether its last parameter may be repeated. One that repeats cannot itself be a parameter.
    pub(crate) repeats: bool,
    pub(crate) value: Type,
    /// Whether only Dijkstra's notation has it.
    pub(crate) is_dijkstras: bool,
}

const fn fixed(name: &'static str, parameters: &'static [Parameter], value: Type) -> Standard {
    Standard { name, parameters, repeats: false, value, is_dijkstras: false }
}

const fn listed(name: &'static str, parameters: &'static [Parameter]) -> Standard {
    Standard { repeats: true, ..fixed(name, parameters, Nothing) }
}

const fn dijkstras(name: &'static str, parameters: &'static [Parameter], value: Type) -> Standard {
    Standard { is_dijkstras: true, ..fixed(name, parameters, value) }
}

const NUMBER: Parameter = Value(Number);
const TEXT: Parameter = Value(String);

pub(crate) static STANDARD: &[Standard] = &[
    fixed("abs", &[NUMBER], Real),
    fixed("iabs", &[NUMBER], Integer),
    fixed("sign", &[NUMBER], Integer),
    fixed("entier", &[NUMBER], Integer),
    fixed("sqrt", &[NUMBER], Real),
    fixed("sin", &[NUMBER], Real),
    fixed("cos", &[NUMBER], Real),
    fixed("arctan", &[NUMBER], Real),
    fixed("ln", &[NUMBER], Real),
    fixed("exp", &[NUMBER], Real),
    fixed("maxreal", &[], Real),
    fixed("minreal", &[], Real),
    fixed("maxint", &[], Integer),
    fixed("epsilon", &[], Real),
    fixed("length", &[TEXT], Integer),
    fixed("stop", &[], Nothing),
    fixed("fault", &[TEXT, NUMBER], Nothing),
    fixed("inchar", &[NUMBER, TEXT, Variable(Number)], Nothing),
    fixed("insymbol", &[NUMBER, TEXT, Variable(Number)], Nothing),
    fixed("ininteger", &[NUMBER, Variable(Number)], Nothing),
    fixed("inreal", &[NUMBER, Variable(Number)], Nothing),
    fixed("outchar", &[NUMBER, TEXT, NUMBER], Nothing),
    fixed("outsymbol", &[NUMBER, TEXT, NUMBER], Nothing),
    fixed("outinteger", &[NUMBER, NUMBER], Nothing),
    fixed("outreal", &[NUMBER, NUMBER], Nothing),
    fixed("outboolean", &[NUMBER, Value(Boolean)], Nothing),
    fixed("outstring", &[NUMBER, TEXT], Nothing),
    fixed("outterminator", &[NUMBER], Nothing),
    listed("read", &[Variable(Number)]),
    listed("write", &[Value(Unknown)]),
    listed("print", &[Value(Unknown)]),
    fixed("newline", &[], Nothing),
    dijkstras("rnc", &[], Character),
    dijkstras("pnc", &[Value(Character)], Nothing),
    dijkstras("sp", &[], Character),
    dijkstras("pnt", &[], Character),
];
