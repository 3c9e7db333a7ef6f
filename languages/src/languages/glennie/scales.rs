//! Which variables hold fractions. The notation does not say, so it is worked out from the constants,
//! the library's routines and the sums. It changes only what a reader of the run is told.

use std::collections::{HashMap, HashSet};

use super::compile::Flags;
use super::library::Library;
use super::tree::{Kind, Routine, Scale, Statement, Text, Transfer, Variable};
use crate::{Diagnostic, Span};

/// The binary places of a fraction in a long line.
pub(super) const PLACES: i32 = 40;

/// What the orders of one statement mean. A number of places is how many of a word's bits lie after
/// its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gloss {
    /// A term is added at the places of the sum. To subtract from the upper half, the sum is
    /// complemented before and after.
    Term { places: i32, is_complemented: bool },
    /// A product of factors with these places is added.
    Product([i32; 2]),
    /// The upper half of a sum with these places is stored.
    Upper(i32),
    /// The lower half is stored as the whole of a sum with these places.
    Lower(i32),
    /// The lower half is stored as the second part of a number, or only to clear it.
    Rest,
}

#[derive(Debug, Default)]
pub(super) struct Scales {
    /// The lines of the variables that hold fractions.
    fractions: HashSet<usize>,
    /// By its track, whether a routine is given a fraction, and whether it gives one.
    takes_fraction: HashSet<usize>,
    gives_fraction: HashSet<usize>,
    /// The lines that some statement reads.
    read: HashSet<usize>,
    /// The terms that are added to the lower half.
    lower_terms: HashSet<Span>,
    pub(super) glosses: HashMap<Span, Gloss>,
}

impl Scales {
    pub(super) fn of(text: &Text) -> Self {
        let mut scales = Self::default();
        let statements = || text.routines.iter().flat_map(|routine| &routine.statements);
        for statement in statements() {
            match &statement.kind {
                Kind::Plant(constant, variable) if constant.scale == Scale::Fraction => {
                    _ = scales.fractions.insert(variable.line)
                }
                Kind::Term(_, variable)
                | Kind::Transfer(Transfer::ToIndex | Transfer::Decrease, _, variable) => {
                    _ = scales.read.insert(variable.line)
                }
                Kind::Product(_, factors) => scales.read.extend(factors.map(|it| it.line)),
                _ => {}
            }
        }
        loop {
            let known = scales.known();
            text.routines.iter().for_each(|routine| scales.pass(routine, text));
            if scales.known() == known {
                return scales;
            }
        }
    }

    pub(super) fn of_line(&self, line: usize) -> Scale {
        if self.fractions.contains(&line) { Scale::Fraction } else { Scale::Whole }
    }

    /// A note on each whole constant that is added to a fraction, where it counts as so many 2⁻⁴⁰.
    pub(super) fn mixtures(&self, text: &Text) -> Vec<Diagnostic> {
        let statements = || text.routines.iter().flat_map(|routine| &routine.statements);
        let whole = |statement: &Statement| match &statement.kind {
            Kind::Plant(constant, variable)
                if constant.scale == Scale::Whole && constant.written.digits().bits() > 1 =>
            {
                Some(variable.line)
            }
            _ => None,
        };
        let wholes: HashSet<usize> =
            statements().filter_map(whole).filter(|line| !self.fractions.contains(line)).collect();
        let note = |Statement { kind, span }: &Statement| match (kind, self.glosses.get(span)) {
            (Kind::Term(_, variable), Some(Gloss::Term { places: PLACES, .. }))
                if wholes.contains(&variable.line) && self.lower_terms.contains(span) =>
            {
                let message = format!(
                    "the terms of this sum have different scales: `{variable}` is a whole number, and the rest a fraction"
                );
                Some(
                    Diagnostic::note(*span, message)
                        .hint("added to a fraction, a whole 1 is worth only 2^-40"),
                )
            }
            _ => None,
        };
        statements().filter_map(note).collect()
    }

    fn known(&self) -> usize {
        self.fractions.len() + self.takes_fraction.len() + self.gives_fraction.len()
    }

    fn places(&self, variable: &Variable) -> i32 {
        PLACES * i32::from(self.fractions.contains(&variable.line))
    }

    /// Follows the places of the accumulator through a routine, in the order of its text.
    fn pass(&mut self, routine: &Routine, text: &Text) {
        let (mut flags, track) = (Flags::FRESH, routine.name.track());
        let mut places = PLACES * i32::from(self.takes_fraction.contains(&track));
        // The variable in which the upper half has just been stored.
        let mut upper: Option<usize> = None;
        for Statement { kind, span } in &routine.statements {
            let stored_upper = upper.take();
            let gloss = match kind {
                Kind::Term(sign, variable) => {
                    let is_upper = flags.upper && !flags.fresh;
                    if !is_upper {
                        places = self.places(variable).max(if flags.fresh { 0 } else { places });
                        self.lower_terms.insert(*span);
                    }
                    Some(Gloss::Term {
                        places,
                        is_complemented: is_upper && *sign == super::tree::Sign::Minus,
                    })
                }
                Kind::Product(_, factors) => {
                    let factors = factors.map(|factor| self.places(&factor));
                    places = factors[0] + factors[1];
                    Some(Gloss::Product(factors))
                }
                Kind::Store(variable) => {
                    let is_fraction = places == if flags.upper { 2 * PLACES } else { PLACES };
                    self.fractions.extend(is_fraction.then_some(variable.line));
                    upper = flags.upper.then_some(variable.line);
                    let is_rest = places > PLACES
                        || stored_upper.is_some_and(|line| self.read.contains(&line));
                    Some(if flags.upper {
                        Gloss::Upper(places)
                    } else if is_rest {
                        Gloss::Rest
                    } else {
                        Gloss::Lower(places)
                    })
                }
                Kind::Call(_, name) => {
                    self.takes_fraction.extend((places == PLACES).then_some(name.track()));
                    let is_fraction = match text.routine(name.character) {
                        Some(_) => self.gives_fraction.contains(&name.track()),
                        None => {
                            Library::named(name.character).and_then(Library::scale)
                                == Some(Scale::Fraction)
                        }
                    };
                    places = PLACES * i32::from(is_fraction);
                    None
                }
                Kind::Close => {
                    self.gives_fraction.extend((places == PLACES).then_some(track));
                    None
                }
                _ => None,
            };
            self.glosses.extend(gloss.map(|gloss| (*span, gloss)));
            flags = flags.after(kind);
        }
    }
}
