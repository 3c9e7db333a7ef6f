//! A program as it is written.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::design::Design;
use crate::Span;

/// The letter of working storage.
pub(super) const STORAGE: char = 'W';

/// Something with its place in the source.
#[derive(Clone, Copy)]
pub(super) struct At<T> {
    pub(super) it: T,
    pub(super) span: Span,
}

pub(super) type Letter = At<char>;

/// The number of an operation.
pub(super) type Target = At<usize>;

#[derive(Default)]
pub(super) struct Tree {
    /// Those that INPUT names, and then working storage.
    pub(super) files: Vec<File>,
    pub(super) operations: Vec<Operation>,
    pub(super) designs: BTreeMap<char, Design>,
}

pub(super) struct File {
    pub(super) name: String,
    pub(super) letter: Letter,
    pub(super) usage: Usage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Input,
    Output,
    Storage,
}

pub(super) struct Operation {
    pub(super) number: Target,
    pub(super) span: Span,
    /// Its words on one line, with no number or period.
    pub(super) text: String,
    pub(super) verb: Verb,
    /// Where JUMP or OTHERWISE goes.
    pub(super) exit: Option<Target>,
}

pub(super) enum Verb {
    /// With the letters that its last clauses name.
    Input(Vec<Letter>),
    /// COMPARE or TEST.
    Decide(Named, Vec<Branch>),
    Move(Vec<[Named; 2]>),
    /// A whole item has an empty name.
    Transfer([Named; 2]),
    Read(Letter, Option<Target>),
    Write(Letter),
    Jump,
    Set(Vec<[Target; 2]>),
    Execute([Target; 2]),
    Rewind(Vec<Letter>),
    CloseOut(Vec<Letter>),
    Stop,
}

/// A field or a sub-item of a file.
#[derive(Clone)]
pub(super) struct Named {
    pub(super) name: String,
    pub(super) file: Letter,
    pub(super) span: Span,
}

pub(super) struct Branch {
    pub(super) against: Operand,
    /// The outcomes on which it is taken.
    pub(super) when: &'static [Ordering],
    pub(super) target: Target,
}

#[derive(Clone)]
pub(super) enum Operand {
    Field(Named),
    Constant(String),
    /// As many periods as the field has room for.
    Periods,
}

impl Tree {
    pub(super) fn file(&self, letter: char) -> Option<&File> {
        self.files.iter().find(|file| file.letter.it == letter)
    }

    pub(super) fn verbs(&self) -> impl Iterator<Item = &Verb> {
        self.operations.iter().map(|operation| &operation.verb)
    }

    /// Where the first READ-ITEM of a file that says so goes at the end of its data.
    pub(super) fn end_of(&self, letter: char) -> Option<usize> {
        self.verbs().find_map(|verb| match verb {
            Verb::Read(file, Some(end)) if file.it == letter => Some(end.it),
            _ => None,
        })
    }
}

impl Verb {
    pub(super) fn fields(&self) -> Vec<&Named> {
        match self {
            Self::Decide(field, branches) => {
                let others = branches.iter().filter_map(|branch| match &branch.against {
                    Operand::Field(other) => Some(other),
                    _ => None,
                });
                std::iter::once(field).chain(others).collect()
            }
            Self::Move(pairs) => pairs.iter().flatten().collect(),
            _ => Vec::new(),
        }
    }
}
