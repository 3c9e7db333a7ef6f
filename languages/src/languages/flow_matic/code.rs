//! The word that stands for an operation in the store.

use tpk_emulators::univac1::Word;
use tpk_emulators::{OrBug, bug};

use super::tree::Operation;

/// Six letters of the verb, and two addresses of three digits.
#[derive(Clone, Copy)]
pub(super) struct Coded {
    /// The EXECUTE that waits for this operation to end, or 0.
    pub(super) caller: usize,
    /// The operation that follows unless an IF is met. SET changes it.
    pub(super) next: usize,
}

impl Coded {
    /// The word as it is loaded.
    pub(super) fn first(operation: &Operation) -> Word {
        let next = operation.exit.map_or(operation.number.it + 1, |exit| exit.it);
        Self { caller: 0, next: next % 1000 }.word(operation)
    }

    pub(super) fn of(word: Word) -> Self {
        let glyphs = word.glyphs();
        let address = |at: usize| {
            String::from_iter(&glyphs[at..at + 3]).parse().or_bug("a coded address is three digits")
        };
        Self { caller: address(6), next: address(9) }
    }

    pub(super) fn word(self, operation: &Operation) -> Word {
        let verb: String = operation.text.chars().take_while(char::is_ascii_alphabetic).collect();
        Word::read(&format!("{verb:<6.6}{:03}{:03}", self.caller, self.next))
            .unwrap_or_else(|| bug("an operation has no word", Word::ZERO))
    }
}
