//! DO formulas.
//!
//! A range need not follow its DO, and several DOs may share one. So a range ends like a
//! subroutine, in a jump through a *link*. While a DO is running the link leads to its next pass,
//! and at other times to whatever follows the range.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::Translator;
use crate::Diagnostic;
use crate::backends::ibm704::compile::{Count, Operand};
use crate::backends::ibm704::library::Routine;
use crate::languages::fortran0::tree::{Do, Kind, Label, Statement};

/// An index register has 15 bits, and must be able to pass the last value.
const GREATEST_BOUND: u32 = 32766;

/// The positions of the last and the first formula. Of those that end together, the inner is less.
type Extent = (usize, Reverse<usize>);

#[derive(Default)]
pub(super) struct Loops {
    ranges: BTreeMap<Extent, Range>,
    /// The range of the DO at each position, and where its next pass starts.
    passes: HashMap<usize, (Extent, Operand)>,
}

#[derive(Clone)]
struct Range {
    link: Operand,
    after: Operand,
    last: Label,
}

impl Translator<'_> {
    /// Finds the range of every DO, and sets each link for a range that is simply run into.
    pub(super) fn plan_loops(&mut self, statements: &[Statement]) {
        for (position, statement) in statements.iter().enumerate() {
            if let Kind::Do(formula) = &statement.kind {
                self.backend.source(statement.span);
                self.attempt(|this| this.plan_loop(position, formula));
            }
        }
        self.check_nesting();
    }

    fn plan_loop(&mut self, position: usize, formula: &Do) -> Result<(), Diagnostic> {
        let first = formula.first.map_or(Ok(position + 1), |label| self.position(label))?;
        let (last, Label { number, span }) = (self.position(formula.last)?, formula.last);
        if last < first {
            let start =
                formula.first.map_or("its DO".into(), |first| format!("formula {}", first.number));
            return Err(Diagnostic::error(
                span,
                format!("formula {number} must come after {start}"),
            ));
        }
        if (first..=last).contains(&position) {
            return Err(Diagnostic::error(span, "a DO cannot be inside its own range"));
        }
        let extent = (last, Reverse(first));
        self.loops.ranges.entry(extent).or_insert_with(|| {
            let link = self.backend.erasable(&format!("link {}", position + 1));
            let after = self.backend.label(format!("after {number}"));
            self.backend.assign_target(&link, &after);
            Range { link, after, last: formula.last }
        });
        self.loops.passes.insert(position, (extent, self.backend.label("next pass")));
        Ok(())
    }

    /// Two ranges must be apart, or one inside the other.
    fn check_nesting(&mut self) {
        let mut outermost: Vec<(usize, usize, Label)> = Vec::new();
        for (&(last, Reverse(first)), range) in &self.loops.ranges {
            while outermost.pop_if(|&mut (start, ..)| start >= first).is_some() {}
            if let Some((.., other)) = outermost.last().filter(|&&(_, end, _)| end >= first) {
                let message = format!(
                    "this range must end by formula {}, where the one round it ends",
                    other.number
                );
                self.diagnostics.push(Diagnostic::error(range.last.span, message));
            }
            outermost.push((first, last, range.last));
        }
    }

    /// Where a jump from the formula at `from` leads. From inside its range, a jump to a DO starts
    /// the next pass.
    pub(super) fn target(&self, from: usize, label: Label) -> Result<Operand, Diagnostic> {
        let position = self.position(label)?;
        Ok(match self.loops.passes.get(&position) {
            Some(&((last, Reverse(first)), ref pass)) if (first..=last).contains(&from) => {
                pass.clone()
            }
            _ => self.places[position].clone(),
        })
    }

    pub(super) fn do_formula(&mut self, position: usize, formula: &Do) -> Result<(), Diagnostic> {
        self.written.insert(formula.index.name.clone());
        let index = self.fixed_variable(&formula.index, "the index of a DO")?;
        let mut counts = [1; 3].map(Count::Constant);
        let roles = [
            (0, "the first value of a DO"),
            (0, "the last value of a DO"),
            (1, "the step of a DO"),
        ];
        for ((count, bound), (least, role)) in counts.iter_mut().zip(&formula.bounds).zip(roles) {
            *count = self.confined(bound, least..=GREATEST_BOUND, role, Routine::BadBound)?;
        }
        if let [Count::Constant(first), Count::Constant(last), _] = counts
            && first > last
        {
            let message = "a DO only counts upward, so this one makes a single pass";
            self.diagnostics.push(Diagnostic::warning(formula.bounds[1].span, message));
        }
        let exit = formula.exit.map(|label| self.target(position, label)).transpose()?;
        // A range that is wrong has been reported.
        let Some((extent, pass)) = self.loops.passes.get(&position).cloned() else { return Ok(()) };
        let Range { link, after, .. } = self.loops.ranges[&extent].clone();

        let open = self.backend.open_loop(&index, counts);
        self.backend.assign_target(&link, &pass);
        self.backend.go_to(&self.places[extent.1.0]);
        self.backend.place(&pass);
        self.backend.close_loop(open);
        self.backend.assign_target(&link, &after);
        self.backend.go_to(&exit.unwrap_or(after));
        Ok(())
    }

    /// Ends the ranges whose last formula is at `position`, the innermost first.
    pub(super) fn end_ranges(&mut self, position: usize) {
        let ending = (position, Reverse(usize::MAX))..=(position, Reverse(0));
        for Range { link, after, .. } in self.loops.ranges.range(ending).map(|(_, range)| range) {
            self.backend.go_to(link);
            self.backend.place(after);
        }
    }
}
