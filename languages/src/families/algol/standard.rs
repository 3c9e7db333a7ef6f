//! The procedures and constants that need no declaration.

use Parameter::{Value, Variable};
use Work::{Constant, Functions, Host, Items};
use tpk_emulators::stack::{self, Function, Kind};

use super::compile::library::Routine;
use super::tree::Type::{
    self, Boolean, Character, Integer, Nothing, Number, Real, String, Unknown,
};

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
    /// Whether its first parameter is the number of a channel.
    pub(crate) has_channel: bool,
    pub(super) work: Work,
}

/// How a call of a standard procedure is compiled.
#[derive(Clone, Copy, Debug)]
pub(super) enum Work {
    Constant(stack::Value),
    /// The machine applies these to the parameter, in turn.
    Functions(&'static [Function]),
    Host(Routine),
    /// Each parameter is printed with a blank after it, or the last with a line end.
    Items {
        ends_line: bool,
    },
}

type Parameters = &'static [Parameter];

const fn fixed(name: &'static str, parameters: Parameters, value: Type, work: Work) -> Standard {
    Standard {
        name,
        parameters,
        repeats: false,
        value,
        is_dijkstras: false,
        has_channel: false,
        work,
    }
}

const fn on_channel(name: &'static str, parameters: Parameters, work: Work) -> Standard {
    Standard { has_channel: true, ..fixed(name, parameters, Nothing, work) }
}

const fn listed(name: &'static str, parameters: Parameters, work: Work) -> Standard {
    Standard { repeats: true, ..fixed(name, parameters, Nothing, work) }
}

const fn dijkstras(
    name: &'static str,
    parameters: Parameters,
    value: Type,
    work: Work,
) -> Standard {
    Standard { is_dijkstras: true, ..fixed(name, parameters, value, work) }
}

const NUMBER: Parameter = Value(Number);
const TEXT: Parameter = Value(String);

pub(crate) static STANDARD: &[Standard] = &[
    fixed("abs", &[NUMBER], Real, Functions(&[Function::Absolute, Function::Make(Kind::Real)])),
    fixed(
        "iabs",
        &[NUMBER],
        Integer,
        Functions(&[Function::Make(Kind::Integer), Function::Absolute]),
    ),
    fixed("sign", &[NUMBER], Integer, Functions(&[Function::Sign])),
    fixed("entier", &[NUMBER], Integer, Functions(&[Function::Floor])),
    fixed("sqrt", &[NUMBER], Real, Functions(&[Function::Root])),
    fixed("sin", &[NUMBER], Real, Functions(&[Function::Sine])),
    fixed("cos", &[NUMBER], Real, Functions(&[Function::Cosine])),
    fixed("arctan", &[NUMBER], Real, Functions(&[Function::Arctangent])),
    fixed("ln", &[NUMBER], Real, Functions(&[Function::Logarithm])),
    fixed("exp", &[NUMBER], Real, Functions(&[Function::Exponential])),
    fixed("maxreal", &[], Real, Constant(stack::Value::Real(f64::MAX))),
    fixed("minreal", &[], Real, Constant(stack::Value::Real(f64::MIN_POSITIVE))),
    fixed("maxint", &[], Integer, Constant(stack::Value::Integer(i64::MAX))),
    fixed("epsilon", &[], Real, Constant(stack::Value::Real(f64::EPSILON))),
    fixed("length", &[TEXT], Integer, Host(Routine::Length)),
    fixed("stop", &[], Nothing, Host(Routine::Stop)),
    fixed("fault", &[TEXT, NUMBER], Nothing, Host(Routine::Fault)),
    on_channel("inchar", &[NUMBER, TEXT, Variable(Number)], Host(Routine::ReadSymbol)),
    on_channel("insymbol", &[NUMBER, TEXT, Variable(Number)], Host(Routine::ReadSymbol)),
    on_channel("ininteger", &[NUMBER, Variable(Number)], Host(Routine::ReadInteger)),
    on_channel("inreal", &[NUMBER, Variable(Number)], Host(Routine::ReadNumber)),
    on_channel("outchar", &[NUMBER, TEXT, NUMBER], Host(Routine::PutSymbol)),
    on_channel("outsymbol", &[NUMBER, TEXT, NUMBER], Host(Routine::PutSymbol)),
    on_channel("outinteger", &[NUMBER, NUMBER], Host(Routine::PutInteger)),
    on_channel("outreal", &[NUMBER, NUMBER], Host(Routine::Item)),
    on_channel("outboolean", &[NUMBER, Value(Boolean)], Host(Routine::Item)),
    on_channel("outstring", &[NUMBER, TEXT], Host(Routine::LastItem)),
    on_channel("outterminator", &[NUMBER], Host(Routine::Blank)),
    listed("read", &[Variable(Number)], Host(Routine::ReadNumber)),
    listed("write", &[Value(Unknown)], Items { ends_line: true }),
    listed("print", &[Value(Unknown)], Items { ends_line: false }),
    fixed("newline", &[], Nothing, Host(Routine::NewLine)),
    dijkstras("rnc", &[], Character, Host(Routine::ReadCharacter)),
    dijkstras("pnc", &[Value(Character)], Nothing, Host(Routine::PutCharacter)),
    dijkstras("sp", &[], Character, Constant(stack::Value::Integer(' ' as i64))),
    dijkstras("pnt", &[], Character, Constant(stack::Value::Integer('.' as i64))),
];
