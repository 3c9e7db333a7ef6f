//! The paper's story: who made each language, whether it ran, and what it did first.
//!
//! The facts are read from the manual's `story/timeline.md`.

mod comments;
pub mod ideas;

use std::sync::LazyLock;

use tpk_emulators::{OrBug, bug};
use tpk_languages::About;

pub use self::comments::without_comments;
use crate::view::markdown;

/// What this program is, in two lines of under 80 columns.
pub const OPENING: [&str; 2] = [
    "Knuth and Trabb Pardo wrote one small algorithm, TPK, in each early language.",
    "It prints f(a) = √|a| + 5a³. Here each runs it on a model of its own machine.",
];

/// The languages that a short list never leaves out.
const LANDMARKS: [&str; 5] = ["short-code", "bohm", "glennie", "laning-zierler", "fortran1"];

/// Every language, oldest first.
pub static TIMELINE: LazyLock<Vec<Facts>> = LazyLock::new(|| {
    let rows = markdown::rows(tpk_manual::TIMELINE).into_iter().map(Facts::read);
    rows.collect::<Option<_>>().or_bug("each row of the timeline is that of a language")
});

pub struct Facts {
    pub about: &'static About,
    pub place: String,
    /// Its kinds of number.
    pub arithmetic: String,
    /// How it ran in its own time, if it did.
    pub system: Option<System>,
    /// What it did first, in a few words. They are in brackets if no first is claimed.
    pub first: String,
    /// A choice of ours that its digits or its times rest on.
    pub caveat: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Interpreter,
    Compiler,
    /// The program was the machine's own orders, and had only to be put in the store.
    Loader,
}

impl System {
    pub fn name(self) -> &'static str {
        match self {
            Self::Interpreter => "interpreter",
            Self::Compiler => "compiler",
            Self::Loader => "loader",
        }
    }
}

pub fn facts(about: &About) -> &'static Facts {
    let found = TIMELINE.iter().find(|facts| facts.about.id == about.id);
    found.unwrap_or_else(|| bug("a language is not in the timeline", &TIMELINE[0]))
}

/// The page on the algorithm and the paper, as Markdown.
pub fn about_tpk() -> &'static str {
    tpk_manual::TPK
}

/// What follows the timeline, as Markdown: its conventions, and the systems that are not run here.
pub fn timeline_notes() -> &'static str {
    &tpk_manual::TIMELINE[tpk_manual::TIMELINE.find("## ").or_bug("the timeline has notes")..]
}

impl Facts {
    fn read(row: Vec<String>) -> Option<Self> {
        let [id, place, arithmetic, system, first, caveat] = row.try_into().ok()?;
        let mut systems = [System::Interpreter, System::Compiler, System::Loader].into_iter();
        let system = match system.as_str() {
            "never" => None,
            name => Some(systems.find(|system| system.name() == name)?),
        };
        let (about, caveat) = (tpk_languages::find(&id)?.about(), Some(caveat));
        Some(Self {
            about,
            place,
            arithmetic,
            system,
            first,
            caveat: caveat.filter(|it| !it.is_empty()),
        })
    }

    pub fn is_landmark(&self) -> bool {
        LANDMARKS.contains(&self.about.id)
    }

    /// Completes "It …".
    pub fn fate(&self) -> &'static str {
        match self.system {
            None => "never ran in its time",
            Some(System::Interpreter) => "ran as an interpreter",
            Some(System::Compiler) => "had a compiler",
            Some(System::Loader) => "ran as machine code",
        }
    }
}
