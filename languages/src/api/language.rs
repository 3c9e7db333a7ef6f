//! What every language provides.

use tpk_emulators::{Decimal, Model, Rounding};

use crate::{Diagnostic, Input, Move, Program, Source};

/// A programming language, with the system that ran it.
pub trait Language: Sync {
    /// Its facts, and the programs that ship with it.
    fn about(&self) -> &'static About;

    /// Why it ships no TPK, if it does not: a clause that follows "because".
    fn why_no_tpk(&self) -> &'static str {
        "the survey gives none for it"
    }

    /// The object program, or every mistake found. A refusal has at least one error.
    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>>;

    /// How its translator works through the formula on this line of a program that it accepts, if
    /// its method is one that history records.
    #[doc(hidden)]
    fn method(&self, _source: &Source, _line: usize, _input: &Input) -> Option<Vec<Move>> {
        None
    }
}

/// The facts about a language.
#[derive(Debug)]
#[non_exhaustive]
pub struct About {
    /// Its name on the command line.
    pub id: &'static str,
    /// Its name in print, in at most 14 columns.
    pub name: &'static str,
    /// The year by which it existed in the form that is modelled.
    pub year: u16,
    /// The surnames of its authors.
    pub authors: &'static str,
    /// The machine that it runs on.
    pub machine: &'static Model,
    /// How closely the machine is followed.
    pub level: Level,
    /// The usual ending of its files, without the point.
    pub extension: &'static str,
    /// How far a TPK result may be from the truth and still agree.
    pub bound: Bound,
    /// The steps allowed to a run by default: a few seconds' worth.
    pub step_limit: u64,
    /// The TPK program, if the language can express one.
    pub tpk: Option<&'static str>,
    /// Other programs.
    pub examples: &'static [Example],
}

/// How closely a language's machine is followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// The program becomes the machine's own orders, which are obeyed one by one.
    Orders,
    /// A coded program is interpreted, with the machine's words, arithmetic and store size.
    Words,
}

/// The error that a machine's precision and print layout allow in f(t) = √|t| + 5t³:
/// `relative` × (√|t| + 5|t|³) + `absolute`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bound {
    /// From the rounding of the input and of each operation.
    pub relative: f64,
    /// From a fixed scale or print field.
    pub absolute: f64,
}

impl Bound {
    /// The bound of a language that computes in whole numbers.
    pub(crate) const EXACT: Self = Self { relative: 0.0, absolute: 0.0 };
}

/// A program that ships with a language.
#[derive(Debug)]
#[non_exhaustive]
pub struct Example {
    /// Its name on the command line.
    pub name: &'static str,
    /// What it does, in a few words.
    pub summary: &'static str,
    /// Its text.
    pub source: &'static str,
    /// The input medium that it takes when it is given none. Empty if it reads nothing.
    pub input: &'static str,
}

/// The numbers that a program can read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    /// Any number.
    Reals,
    /// Whole numbers.
    Integers,
    /// Whole numbers with no sign.
    Naturals,
}

impl Domain {
    /// `value` as it must be cut down to belong to the domain.
    pub fn admit(self, value: &Decimal) -> Decimal {
        if self == Self::Reals {
            return value.clone();
        }
        let whole = Rounding::Truncate.magnitude(&value.exact(), 10, 0);
        let negative = self == Self::Integers && value.is_negative() && whole.bits() > 0;
        Decimal::new(negative, whole, 0).trimmed()
    }
}
