//! The order of the languages in the comparison.

use std::cmp::Reverse;

use crate::ui::context::Context;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::ui::screens) enum Order {
    #[default]
    Year,
    Digits,
    Speed,
}

impl Order {
    pub(in crate::ui::screens) fn next_key(&mut self) {
        *self = match self {
            Self::Year => Self::Digits,
            Self::Digits => Self::Speed,
            Self::Speed => Self::Year,
        };
    }

    /// The indices of the contestants: oldest, most accurate or fastest first.
    pub(in crate::ui::screens) fn apply(self, context: &Context) -> Vec<usize> {
        let all = &context.contestants;
        let mut shown: Vec<usize> = (0..all.len()).collect();
        let seconds = |index: usize| all[index].outcome.computing_seconds.unwrap_or(f64::INFINITY);
        match self {
            Self::Year => {}
            Self::Digits => shown.sort_by_key(|&index| Reverse(all[index].least_digits)),
            Self::Speed => shown.sort_by(|&a, &b| seconds(a).total_cmp(&seconds(b))),
        }
        shown
    }

    /// For a title: "by year", "by computing time, only ibm".
    pub(in crate::ui::screens) fn describe(self, context: &Context) -> String {
        let key = match self {
            Self::Year => "by year",
            Self::Digits => "by correct digits",
            Self::Speed => "by computing time",
        };
        match context.choice().text() {
            "" => key.to_owned(),
            words => format!("{key}, only {words}"),
        }
    }
}
