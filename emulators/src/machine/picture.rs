//! A drawing in characters of what registers and cells do not show well.

use std::ops::Range;

/// Part of a running machine's state, such as its cellars, its frames or its place in a diagram.
///
/// What is lit also has a sign of its own in the text, so that the picture reads without colour.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Picture {
    /// What it shows.
    pub title: &'static str,
    /// Its rows, from the top.
    pub lines: Vec<String>,
    /// What matters at this step: a row, and some of its characters.
    pub lit: Vec<(usize, Range<usize>)>,
}

impl Picture {
    /// A picture with no rows yet.
    pub fn new(title: &'static str) -> Self {
        Self { title, ..Self::default() }
    }

    /// Adds a row, wholly lit or not at all.
    pub fn push(&mut self, line: impl Into<String>, is_lit: bool) {
        let line = line.into();
        self.lit.extend(is_lit.then(|| (self.lines.len(), 0..line.chars().count())));
        self.lines.push(line);
    }
}
