//! One idea down the years, read from the manual's `story/ideas.md`.

use std::sync::LazyLock;

use tpk_emulators::OrBug;
use tpk_languages::{About, Language};

use super::facts;
use crate::origin::{Origin, shipped};
use crate::view::markdown;

pub static IDEAS: LazyLock<Vec<Idea>> = LazyLock::new(|| {
    let ideas = tpk_manual::IDEAS.split("\n## ").skip(1).map(Idea::read);
    ideas
        .collect::<Option<_>>()
        .or_bug("each row of an idea has a language and markers that are found")
});

pub struct Idea {
    /// Its name on the command line.
    pub id: String,
    pub title: &'static str,
    pub introduction: String,
    /// Every language, oldest first.
    pub uses: Vec<Use>,
}

/// An idea in one language.
pub struct Use {
    pub language: &'static dyn Language,
    pub standing: Standing,
    /// How it was written, or what the programmer did without it.
    pub how: String,
    pub excerpt: Option<Excerpt>,
}

/// Whether a language had an idea.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Yes,
    Partly,
    No,
    Unknown,
}

/// Some lines of a shipped program.
pub struct Excerpt {
    pub program: &'static str,
    pub origin: Origin,
    /// The whole program.
    pub text: &'static str,
    /// That of the first line, counted from 1.
    pub line: usize,
    pub lines: Vec<&'static str>,
}

impl Standing {
    pub fn name(self) -> &'static str {
        match self {
            Self::Yes => "yes",
            Self::Partly => "partly",
            Self::No => "no",
            Self::Unknown => "unknown",
        }
    }
}

impl Idea {
    fn read(section: &'static str) -> Option<Self> {
        let mut paragraphs = section.split("\n\n");
        let (title, introduction) = (paragraphs.next()?, paragraphs.next()?.replace('\n', " "));
        let uses = markdown::rows(section).into_iter().map(Use::read).collect::<Option<_>>()?;
        Some(Self { id: title.to_lowercase().replace(" and ", "-"), title, introduction, uses })
    }

    fn holders(&self) -> impl Iterator<Item = &'static About> {
        self.uses.iter().filter(|it| it.standing == Standing::Yes).map(|it| it.language.about())
    }

    /// The first of these languages to have it.
    pub fn first(&self) -> Option<&'static About> {
        self.holders().next()
    }

    /// The first to have it that also ran.
    pub fn first_to_run(&self) -> Option<&'static About> {
        self.holders().find(|about| facts(about).system.is_some())
    }
}

impl Use {
    fn read(row: Vec<String>) -> Option<Self> {
        let [id, standing, how, program, from, to] = row.try_into().ok()?;
        let language = tpk_languages::find(&id)?;
        let standings = [Standing::Yes, Standing::Partly, Standing::No, Standing::Unknown];
        let standing = standings.into_iter().find(|it| it.name() == standing)?;
        let excerpt = match program.is_empty() {
            true => None,
            false => Some(Excerpt::between(language.about(), &program, &from, &to)?),
        };
        Some(Self { language, standing, how, excerpt })
    }
}

impl Excerpt {
    /// From the first line that has `from` to the next that has `to`, or that line alone if `to` is
    /// empty. A marker in a note does not count.
    fn between(about: &'static About, program: &str, from: &str, to: &str) -> Option<Self> {
        let (program, origin, text) = shipped(about).find(|(name, ..)| *name == program)?;
        let has =
            |line: &str, marker| line.split("//").next().is_some_and(|code| code.contains(marker));
        let first = text.lines().position(|line| has(line, from))?;
        let more = match to {
            "" => 0,
            _ => 1 + text.lines().skip(first + 1).position(|line| has(line, to))?,
        };
        let lines = text.lines().skip(first).take(1 + more).collect();
        Some(Self { program, origin, text, line: first + 1, lines })
    }
}
