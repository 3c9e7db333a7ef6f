//! The tree of a program in any ALGOL. A parser builds it, and the checker fills in what each name
//! means and what each expression gives.
//!
//! The depth of a tree is bounded by [`nesting`], so a pass may walk one by recursion.

use tpk_emulators::Decimal;
use tpk_emulators::stack::Relation;

use crate::{Limits, Span};

/// The most alternatives in a chain of `else if`, each of which lies within the one before.
pub(crate) fn longest_chain(limits: &Limits) -> usize {
    limits.tallest() / 2
}

/// A declared quantity, formal parameter or label, by its index in the checker's list.
pub(crate) type Id = usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Type {
    Integer,
    Real,
    /// Integer or real: only the run can tell, as with a power.
    Number,
    Boolean,
    /// Dijkstra's `char`.
    Character,
    String,
    Label,
    /// That of a procedure with no value.
    Nothing,
    /// That of a parameter with no specification, or of something that is wrong.
    #[default]
    Unknown,
}

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quantity {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// That of a variable, of an array's elements, or of a procedure's value.
    pub(crate) value: Type,
    pub(crate) mode: Mode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A simple variable, or a parameter that is specified by a type or as a string.
    Simple,
    Array,
    Procedure,
    Switch,
    Label,
    /// A parameter with no specification.
    Unspecified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Declared,
    ByName,
    ByValue,
    /// It needs no declaration. The index is into `standard::STANDARD`.
    Standard(usize),
}

/// An identifier, or a numeric label without its leading zeros.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
    /// Filled in by the checker, both where it is declared and where it is used.
    pub(crate) id: Id,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expression {
    pub(crate) form: Form,
    pub(crate) span: Span,
    /// Filled in by the checker. That of a name or a subscripted name is its quantity's `value`.
    pub(crate) value: Type,
}

/// Designational expressions have these forms too. Where an integer is a label, the checker makes
/// it a `Name`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Integer(i64),
    Real(Decimal),
    Logical(bool),
    /// With its escapes already turned into characters.
    String(String),
    Name(Name),
    /// An element of an array or of a switch.
    Subscripted(Name, Vec<Expression>),
    /// A function designator that has parameters.
    Call(Name, Vec<Expression>),
    /// Brackets, which make a variable into a mere value.
    Bracketed(Box<Expression>),
    Negative(Box<Expression>),
    Not(Box<Expression>),
    Binary(Operator, Box<Expression>, Box<Expression>),
    /// `if a then b else c`.
    Conditional(Box<[Expression; 3]>),
    /// What stands for a part that could not be read. A tree that has one is never compiled.
    Wrong,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `÷`.
    Quotient,
    /// Dijkstra's `mod`.
    Modulo,
    Power,
    Compare(Relation),
    And,
    Or,
    Implies,
    Equivalent,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    /// Each belongs to the smallest block or procedure body round it.
    pub(crate) labels: Vec<Name>,
    pub(crate) action: Action,
    /// For a statement that has others within it, only its clause, such as `if x > 0 then`.
    pub(crate) span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Dummy,
    /// The left parts, each a `Name` or `Subscripted`, and the value.
    Assign(Vec<Expression>, Expression),
    GoTo(Expression),
    Call(Name, Vec<Expression>),
    If(Expression, Box<Statement>, Option<Box<Statement>>),
    /// The controlled variable, the for list, and the body.
    For(Expression, Vec<ForElement>, Box<Statement>),
    /// Dijkstra's `while … do`.
    While(Expression, Box<Statement>),
    /// Dijkstra's `repeat … until`.
    Repeat(Vec<Statement>, Expression),
    /// A block, or a compound statement if it has no declarations.
    Block(Block),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ForElement {
    Single(Expression),
    /// `a step b until c`.
    Step([Expression; 3]),
    /// `a while b`.
    While([Expression; 2]),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) statements: Vec<Statement>,
    /// Its `end`.
    pub(crate) end: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Declaration {
    Variables {
        is_own: bool,
        value: Type,
        names: Vec<Name>,
        span: Span,
    },
    /// Arrays that share one list of bound pairs.
    Arrays {
        is_own: bool,
        value: Type,
        names: Vec<Name>,
        bounds: Vec<[Expression; 2]>,
        span: Span,
    },
    Switch(Name, Vec<Expression>),
    Procedure(Box<Procedure>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Procedure {
    pub(crate) name: Name,
    pub(crate) value: Type,
    pub(crate) formals: Vec<Name>,
    /// Its value part.
    pub(crate) by_value: Vec<Name>,
    pub(crate) specifications: Vec<(Kind, Type, Vec<Name>)>,
    pub(crate) body: Statement,
    /// Its heading, up to the first semicolon.
    pub(crate) span: Span,
}
