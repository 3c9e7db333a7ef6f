//! The symbols, which are the machine's only orders.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

use tpk_emulators::cellar::Word;

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Number(Word),
    /// `•••••`: the next number on the tape.
    Tape,
    /// `<a3>`: one of the run's values, as if it had been typed here.
    Value(usize),
    Letter(char),
    /// It goes into the operator cellar.
    Sign(Sign),
    Close,
    Comma,
    Up,
    /// A zero with a digit for each box.
    Boxes(Word),
    Label(u32),
    Target(u32),
    Immediate,
}

/// What can wait in the operator cellar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Root,
    Absolute,
    Open,
    /// The letter of an array, which waits for its subscripts.
    Array(char),
    Down,
    Yields,
    /// The `=` before print boxes.
    Shows,
    /// It holds if the two sides are in this order, or with `false` if they are not.
    Relation(Ordering, bool),
    Jump,
}

impl Sign {
    /// How firmly an operation binds. Other signs have no rank, and nothing passes them.
    pub(super) fn rank(self) -> Option<u8> {
        match self {
            Self::Add | Self::Subtract => Some(1),
            Self::Multiply | Self::Divide => Some(2),
            Self::Negate | Self::Root | Self::Absolute => Some(3),
            _ => None,
        }
    }

    /// Whether it comes before an operand, and so ends nothing that is waiting.
    pub(super) fn is_prefix(self) -> bool {
        self.rank() == Some(3) || matches!(self, Self::Open | Self::Down)
    }

    pub(super) fn glyph(self) -> char {
        match self {
            Self::Add => '+',
            Self::Subtract | Self::Negate => '-',
            Self::Multiply => '×',
            Self::Divide => ':',
            Self::Root => '√',
            Self::Absolute => 'B',
            Self::Open => '(',
            Self::Array(letter) => letter,
            Self::Down => '↓',
            Self::Yields => '⇒',
            Self::Shows | Self::Relation(Ordering::Equal, true) => '=',
            Self::Relation(Ordering::Equal, false) => '≠',
            Self::Relation(Ordering::Less, true) => '<',
            Self::Relation(Ordering::Less, false) => '≥',
            Self::Relation(Ordering::Greater, true) => '>',
            Self::Relation(Ordering::Greater, false) => '≤',
            Self::Jump => '→',
        }
    }
}

/// A symbol at its place in the program.
#[derive(Clone, Debug)]
pub(super) struct Key {
    pub(super) symbol: Symbol,
    /// In the machine's own signs.
    pub(super) text: String,
    pub(super) span: Span,
    pub(super) statement: usize,
    /// Its characters in the statement's text.
    pub(super) columns: Range<usize>,
    /// Whether it enters the formula storage, which nothing from `◊` to the next label does.
    pub(super) is_stored: bool,
    /// For a letter, how many subscripts follow it.
    pub(super) subscripts: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Statement {
    /// In the machine's own signs.
    pub(super) text: String,
    pub(super) span: Span,
    pub(super) line: usize,
    pub(super) keys: Range<usize>,
}

/// All that is typed.
#[derive(Debug, Default)]
pub(super) struct Text {
    pub(super) keys: Vec<Key>,
    pub(super) statements: Vec<Statement>,
    /// The position of each label.
    pub(super) labels: BTreeMap<u32, usize>,
    /// The most numbers that the cellar will hold.
    pub(super) deepest: usize,
    /// Whether it is in the German version.
    pub(super) has_commas: bool,
    /// Whether every line could be read. One that is missing makes the others look wrong.
    pub(super) is_whole: bool,
}

impl Text {
    /// A number as this version of the machine writes it.
    pub(super) fn written(&self, number: impl ToString) -> String {
        let text = number.to_string();
        if self.has_commas { text.replace('.', ",") } else { text }
    }
}
