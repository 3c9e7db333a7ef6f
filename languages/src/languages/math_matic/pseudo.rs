//! Collects call words, with exits to places that may be yet to come.

use std::collections::BTreeMap;

use crate::Span;
use crate::languages::a2::tree::{Call, Name, Operation};

/// A place in the pseudo-code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mark {
    Sentence(usize),
    /// The test at the head of a VARY's loop, and what follows the loop.
    LoopTest(usize),
    LoopExit(usize),
    /// What follows a call word, by the number of that.
    After(usize),
}

struct CallWord {
    name: Name,
    fields: [usize; 3],
    exits: Vec<Mark>,
    span: Span,
}

#[derive(Default)]
pub(super) struct PseudoCode {
    words: Vec<CallWord>,
    marks: BTreeMap<Mark, usize>,
    /// The sentence that the next call words come from.
    pub(super) span: Span,
}

impl PseudoCode {
    pub(super) fn len(&self) -> usize {
        self.words.len()
    }

    pub(super) fn place(&mut self, mark: Mark) {
        self.marks.insert(mark, self.len());
    }

    pub(super) fn call(&mut self, name: Name, fields: [usize; 3]) {
        self.branch(name, fields, &[]);
    }

    pub(super) fn branch(&mut self, name: Name, fields: [usize; 3], exits: &[Mark]) {
        self.words.push(CallWord { name, fields, exits: exits.to_vec(), span: self.span });
    }

    pub(super) fn jump(&mut self, to: Mark) {
        self.branch(Name::Equal, [0; 3], &[to]);
    }

    /// The operations, each with its words as its note.
    pub(super) fn finish(self) -> Vec<Operation> {
        let place = |mark: &Mark| match mark {
            Mark::After(number) => number + 1,
            _ => self.marks.get(mark).copied().unwrap_or(self.len()),
        };
        let operation = |(number, word): (usize, &CallWord)| {
            let (exits, [a, b, c]): (Vec<_>, _) =
                (word.exits.iter().map(place).collect(), word.fields);
            let mut note = format!("{number}. {}{a:03} {b:03}{c:03}", word.name.spelling());
            for (slot, exit) in (1..).zip(&exits) {
                note += &format!(" {slot}CN000 {exit:06}");
            }
            Operation { call: Call::Word(word.name, word.fields), exits, span: word.span, note }
        };
        self.words.iter().enumerate().map(operation).collect()
    }
}
