//! For each language, small programs that run into the limits.

mod early;
mod late;
mod middle;

/// One language's programs. None needs any input.
pub struct Probe {
    pub id: &'static str,
    /// A program with `@@` where a constant or a bracketed formula may stand, if it has constants.
    pub formula: Option<&'static str>,
    pub depth: Depth,
    /// A program that never stops and prints nothing, if the language can loop.
    pub looping: Option<&'static str>,
    /// A program that prints without end, if the language can.
    pub printing: Option<&'static str>,
}

/// What bounds the depth of brackets.
pub enum Depth {
    /// The notation has none.
    Flat,
    /// Our limit on nesting.
    Ours,
    /// A rule of the language or its machine, whose message has these words.
    Own(&'static str),
}

/// Every language's.
pub fn probes() -> impl Iterator<Item = &'static Probe> {
    [early::PROBES, middle::PROBES, late::PROBES]
        .into_iter()
        .flatten()
        .filter(|probe| crate::is_chosen(probe.id))
}

impl Probe {
    /// The program with `operand` in its formula.
    pub fn with(&self, operand: &str) -> Option<String> {
        Some(self.formula?.replace("@@", operand))
    }

    /// The program with a constant in so many brackets.
    pub fn nested(&self, depth: usize) -> Option<String> {
        let text = self.with(&format!("{}1{}", "(".repeat(depth), ")".repeat(depth)));
        text.filter(|_| !matches!(self.depth, Depth::Flat))
    }
}
