//! A Pascal program as it is written.
//!
//! Runs of operators, selectors and `else if` are lists, and the parser bounds all other nesting,
//! so a pass may walk the tree by recursion. A `Wrong` stands for a part that could not be read.

use crate::Span;
use crate::backends::stack::Real;

#[derive(Clone, Debug)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) span: Span,
}

impl Name {
    /// The spelling by which names are compared.
    pub(super) fn key(&self) -> String {
        self.text.to_ascii_lowercase()
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    pub(super) number: u16,
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) struct Program {
    pub(super) name: Name,
    pub(super) parameters: Vec<Name>,
    pub(super) block: Block,
}

#[derive(Debug)]
pub(super) struct Block {
    pub(super) declarations: Vec<Declaration>,
    pub(super) body: Vec<Statement>,
    pub(super) begin: Span,
    pub(super) end: Span,
}

#[derive(Debug)]
pub(super) enum Declaration {
    Label(Label),
    Constant(Name, Expression),
    Types(Vec<(Name, Denoter)>),
    Variables(Vec<Name>, Denoter),
    /// With no block, it is `forward`.
    Procedure(Heading, Option<Block>),
}

#[derive(Debug)]
pub(super) struct Heading {
    pub(super) name: Name,
    pub(super) is_function: bool,
    pub(super) sections: Vec<Section>,
    pub(super) result: Option<Denoter>,
    /// Whether all of it could be read.
    pub(super) is_whole: bool,
}

#[derive(Debug)]
pub(super) enum Section {
    Data { by_reference: bool, names: Vec<Name>, denoter: Denoter },
    Procedure(Heading),
}

/// A type as it is written.
#[derive(Debug)]
pub(super) struct Denoter {
    pub(super) shape: Shape,
    pub(super) is_packed: bool,
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) enum Shape {
    Named(Name),
    Enumeration(Vec<Name>),
    Subrange(Box<[Expression; 2]>),
    Pointer(Name),
    Array(Vec<Denoter>, Box<Denoter>),
    Record(Fields),
    Set(Box<Denoter>),
    File(Box<Denoter>),
    Wrong,
}

#[derive(Debug, Default)]
pub(super) struct Fields {
    pub(super) fixed: Vec<(Vec<Name>, Denoter)>,
    pub(super) variants: Option<Box<Variants>>,
}

#[derive(Debug)]
pub(super) struct Variants {
    pub(super) tag: Option<Name>,
    pub(super) tag_type: Name,
    pub(super) arms: Vec<(Vec<Expression>, Fields)>,
}

#[derive(Debug)]
pub(super) struct Statement {
    pub(super) label: Option<Label>,
    pub(super) action: Action,
    /// All of it.
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) enum Action {
    Empty,
    Assign(Access, Expression),
    Call(Access),
    GoTo(Label),
    Compound(Vec<Statement>),
    If(Vec<(Expression, Statement)>, Option<Box<Statement>>),
    Case(Box<Case>),
    While(Expression, Box<Statement>),
    Repeat(Vec<Statement>, Expression),
    For(Box<For>),
    With(Vec<Access>, Box<Statement>),
}

#[derive(Debug)]
pub(super) struct Case {
    pub(super) selector: Expression,
    pub(super) arms: Vec<(Vec<Expression>, Statement)>,
    pub(super) otherwise: Option<Vec<Statement>>,
}

#[derive(Debug)]
pub(super) struct For {
    pub(super) variable: Name,
    pub(super) first: Expression,
    pub(super) last: Expression,
    pub(super) is_down: bool,
    pub(super) body: Statement,
}

#[derive(Debug)]
pub(super) struct Expression {
    pub(super) form: Form,
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) enum Form {
    Integer(i64),
    Real(Real),
    String(String),
    Nil,
    Access(Access),
    /// Each member, or the two ends of a range of members.
    Set(Vec<(Expression, Option<Expression>)>),
    Bracketed(Box<Expression>),
    Signed {
        is_negative: bool,
        operand: Box<Expression>,
    },
    /// So many times `not`.
    Not(usize, Box<Expression>),
    /// Operators of one precedence, from left to right.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    Wrong,
}

/// A name with either arguments or selectors.
#[derive(Debug)]
pub(super) struct Access {
    pub(super) name: Name,
    pub(super) arguments: Vec<Argument>,
    pub(super) selectors: Vec<Selector>,
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) struct Argument {
    pub(super) value: Expression,
    /// The width and the decimal places that `write` takes.
    pub(super) format: Vec<Expression>,
}

#[derive(Debug)]
pub(super) enum Selector {
    Index(Expression),
    Field(Name),
    Arrow(Span),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Operator {
    /// In its plain spelling, such as `<=` or `and`.
    pub(super) sign: &'static str,
    pub(super) span: Span,
}
