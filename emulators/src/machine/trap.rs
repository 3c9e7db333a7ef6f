//! Things that a machine does without a word, and that its programmer seldom meant.

use std::mem::discriminant;

use super::running::Console;

/// A console keeps no more of them than this.
const MOST_TRAPS: usize = 100;

/// What went wrong at an order, after which the run went on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    /// A whole number lost its high digits.
    WholeOverflow,
    /// A fraction lost its high digits or its sign.
    ScaleOverflow,
    /// An exponent grew too large, and counted round.
    FloatingOverflow,
    /// An exponent fell too low, and counted round.
    FloatingUnderflow,
    /// Two fractions that stand for numbers at different scales were added as they are.
    MixedScales,
    /// A division by zero was passed over.
    DivideCheck,
    /// A printed number lost a digit or its sign.
    NarrowField,
    /// The first character of a line moved the paper, and was not printed.
    CarriageControl(char),
    /// The run ended before this character was typed.
    LeftInTeleprinter(char),
}

impl Console {
    /// Keeps a trap of the order at `location`, unless it has had one of that kind. A library
    /// routine gives the location of its call.
    #[doc(hidden)]
    #[cold]
    pub fn note(&mut self, location: usize, trap: Trap) {
        let is_known = |&(at, known): &(usize, Trap)| {
            at == location && discriminant(&known) == discriminant(&trap)
        };
        if self.traps.len() < MOST_TRAPS && !self.traps.iter().any(is_known) {
            self.traps.push((location, trap));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_order_keeps_the_first_trap_of_each_kind() {
        let mut console = Console::default();
        console.note(7, Trap::CarriageControl('2'));
        console.note(7, Trap::CarriageControl('3'));
        console.note(7, Trap::NarrowField);
        assert_eq!(console.traps, [(7, Trap::CarriageControl('2')), (7, Trap::NarrowField)]);
        (0..1000).for_each(|location| console.note(location, Trap::WholeOverflow));
        assert_eq!(console.traps.len(), MOST_TRAPS);
    }
}
