//! A translator at work on one formula, a move at a time.

use std::ops::Range;

use crate::Span;

/// One symbol that a translator took, or one reduction that it made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The formula as it then stood.
    pub formula: String,
    /// The bytes of it that the move is about.
    pub marked: Range<usize>,
    /// What was done.
    pub action: String,
    /// What the translator then held: its orders so far, its tree, or its cellars.
    pub state: Vec<String>,
    /// How many symbols or parts of the formula it looked at for this move.
    pub looks: usize,
}

impl Move {
    /// A move about the words `marked` of a formula that is `words` with blanks between.
    pub(crate) fn of_words(words: &[String], marked: Range<usize>, action: String) -> Self {
        let offset = |count: usize| words[..count].iter().map(|word| word.len() + 1).sum::<usize>();
        let marked = offset(marked.start)..offset(marked.end) - 1;
        Self { formula: words.join(" "), marked, action, state: Vec::new(), looks: 1 }
    }

    /// A move about `part` of the statement `whole` in `text`.
    pub(crate) fn of_part(text: &str, whole: Span, part: Span, action: String) -> Self {
        let formula = text[whole.start..whole.end].trim_end().to_owned();
        let marked =
            balanced(&formula, part.start - whole.start..formula.len().min(part.end - whole.start));
        Self { formula, marked, action, state: Vec::new(), looks: 1 }
    }
}

/// `range` without blanks at its end, and with the brackets that match those within it. The span of a
/// formula runs only from its first operand to its last.
fn balanced(text: &str, range: Range<usize>) -> Range<usize> {
    let part = text[range.clone()].trim_end();
    let (mut unopened, mut unclosed) = (0, 0);
    for character in part.chars() {
        match character {
            '(' => unclosed += 1,
            ')' if unclosed > 0 => unclosed -= 1,
            ')' => unopened += 1,
            _ => {}
        }
    }
    let end = range.start + part.len();
    let opening = text[..range.start].rmatch_indices('(').take(unopened).last();
    let closing = text[end..].match_indices(')').take(unclosed).last();
    opening.map_or(range.start, |(at, _)| at)..closing.map_or(end, |(at, _)| end + at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mark_takes_in_the_brackets_that_it_needs() {
        let text = "((a + b) * (c - d)) + e";
        assert_eq!(&text[balanced(text, 2..17)], "(a + b) * (c - d)");
        assert_eq!(&text[balanced(text, 2..7)], "a + b");
    }
}
