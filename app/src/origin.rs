//! Where a program comes from.

use std::sync::Arc;

use tpk::Inputs;
use tpk_languages::{About, Example};

use crate::feed::Feed;
use crate::lessons::LessonProgram;

#[derive(Clone)]
pub enum Origin {
    Tpk,
    Example(&'static Example),
    Lesson(Arc<LessonProgram>),
    /// It is the user's own, and has this name.
    User(String),
}

impl Origin {
    /// What messages call the program.
    pub fn name(&self, about: &About) -> String {
        match self {
            Self::Tpk => format!("tpk.{}", about.extension),
            Self::Example(example) => format!("{}.{}", example.name, about.extension),
            Self::Lesson(program) => program.name.clone(),
            Self::User(name) => name.clone(),
        }
    }

    /// The data that the program takes when it is given none. A TPK takes `inputs`.
    pub fn own_feed(&self, inputs: &Inputs) -> Feed {
        match self {
            Self::Tpk => Feed::Values(inputs.values().to_vec()),
            Self::Example(example) => Feed::Medium(example.input.to_owned()),
            Self::Lesson(program) => {
                let mut cases = program.exercise.iter().flat_map(|exercise| &exercise.cases);
                let open = cases.find(|case| !case.is_hidden);
                Feed::Values(open.map_or(Vec::new(), |case| case.given.clone()))
            }
            Self::User(_) => Feed::Values(Vec::new()),
        }
    }
}

/// The name, origin and text of each program that ships with a language.
pub fn shipped(
    about: &'static About,
) -> impl Iterator<Item = (&'static str, Origin, &'static str)> {
    let examples = about.examples.iter().map(|one| (one.name, Origin::Example(one), one.source));
    about.tpk.map(|text| ("tpk", Origin::Tpk, text)).into_iter().chain(examples)
}
