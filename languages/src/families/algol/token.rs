//! The basic symbols, whatever their spelling.

use super::tree::{Operator, Type};
use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) symbol: Symbol,
    pub(crate) span: Span,
    /// An identifier without its blanks, a number in the form `1.5e-3`, or a string's characters.
    pub(crate) text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Identifier,
    Integer,
    Real,
    Text,
    Logical(bool),
    Operator(Operator),
    Not,
    Becomes,
    Colon,
    Semicolon,
    /// A comma, or a parameter delimiter such as `) Size: (`.
    Comma,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    Begin,
    End,
    If,
    Then,
    Else,
    For,
    Step,
    Until,
    While,
    Do,
    GoTo,
    Repeat,
    /// One of Dijkstra's labels in capitals, with its colon. The parser never sees it.
    Explanation,
    Comment,
    Own,
    Type(Type),
    Array,
    Switch,
    Procedure,
    Value,
    Label,
    String,
    /// Something that has been reported already.
    Wrong,
    /// The end of the text.
    Finish,
}

impl Symbol {
    pub(super) fn ends_operand(self) -> bool {
        use Symbol::{Close, CloseSquare, Identifier, Integer, Logical, Real, Text};
        matches!(self, Identifier | Integer | Real | Text | Logical(_) | Close | CloseSquare)
    }

    pub(super) fn starts_declaration(self) -> bool {
        matches!(self, Self::Own | Self::Type(_) | Self::Array | Self::Switch | Self::Procedure)
    }

    pub(super) fn ends_statement(self) -> bool {
        matches!(self, Self::Semicolon | Self::End | Self::Else | Self::Finish)
    }
}
