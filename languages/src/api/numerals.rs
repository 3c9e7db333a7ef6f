//! The numbers that stand in a program, found without its grammar.

use tpk_emulators::Decimal;

use crate::{Source, Span};

/// A longer run of figures is no constant of any machine.
const LONGEST_NUMERAL: usize = 60;

/// A power of ten with more figures than this is likewise passed over.
const LONGEST_EXPONENT: usize = 3;

impl Source {
    /// Whatever reads as an unsigned decimal number outside the notes, in any language. Labels and
    /// subscripts are among them, and `1.5E3` gives 1.5 and 3 as well as 1500.
    #[deprecated = "it guesses without the grammar, and takes labels and subscripts for constants"]
    pub fn numerals(&self) -> Vec<(Span, Decimal)> {
        let text = self.without_notes();
        let figures = |at: usize| text[at..].bytes().take_while(u8::is_ascii_digit).count();
        let after = |at: usize, signs: &[char]| at + usize::from(text[at..].starts_with(signs));
        let (mut numerals, mut from) = (Vec::new(), 0);
        while let Some(offset) = text[from..].find(|one: char| one.is_ascii_digit() || one == '.') {
            let start = from + offset;
            let fraction = after(start + figures(start), &['.']);
            from = fraction + figures(fraction);
            let letter = after(from, &['E', 'e']);
            let power = after(letter, &['+', '-']);
            let is_scaled = letter > from && (1..=LONGEST_EXPONENT).contains(&figures(power));
            let ends = std::iter::once(from).chain(is_scaled.then(|| power + figures(power)));
            for end in ends.filter(|end| end - start <= LONGEST_NUMERAL) {
                let number = self.limits().number(&text[start..end]).ok();
                numerals.extend(number.map(|number| (Span { start, end }, number)));
            }
        }
        numerals
    }
}
