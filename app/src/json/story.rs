//! The timeline and the ideas.

use serde::Serialize;

use crate::story::ideas::{Idea, Standing, Use};
use crate::story::{Facts, System};

#[derive(Serialize)]
pub struct Milestone {
    id: &'static str,
    name: &'static str,
    year: u16,
    authors: &'static str,
    place: &'static str,
    machine: &'static str,
    arithmetic: &'static str,
    ran: bool,
    ran_as: Option<&'static str>,
    first: &'static str,
}

impl Milestone {
    pub fn new(facts: &'static Facts) -> Self {
        let about = facts.about;
        Self {
            id: about.id,
            name: about.name,
            year: about.year,
            authors: about.authors,
            place: &facts.place,
            machine: about.machine.name,
            arithmetic: &facts.arithmetic,
            ran: facts.system.is_some(),
            ran_as: facts.system.map(System::name),
            first: &facts.first,
        }
    }
}

#[derive(Serialize)]
pub struct History {
    idea: &'static str,
    introduction: &'static str,
    first: Option<&'static str>,
    first_to_run: Option<&'static str>,
    languages: Vec<Instance>,
}

#[derive(Serialize)]
struct Instance {
    id: &'static str,
    year: u16,
    has: bool,
    standing: &'static str,
    how: &'static str,
    program: Option<&'static str>,
    line: Option<usize>,
    excerpt: Option<String>,
}

impl History {
    pub fn new(idea: &'static Idea) -> Self {
        let instance = |one: &'static Use| Instance {
            id: one.language.about().id,
            year: one.language.about().year,
            has: one.standing == Standing::Yes,
            standing: one.standing.name(),
            how: &one.how,
            program: one.excerpt.as_ref().map(|excerpt| excerpt.program),
            line: one.excerpt.as_ref().map(|excerpt| excerpt.line),
            excerpt: one.excerpt.as_ref().map(|excerpt| excerpt.lines.join("\n")),
        };
        Self {
            idea: &idea.id,
            introduction: &idea.introduction,
            first: idea.first().map(|about| about.id),
            first_to_run: idea.first_to_run().map(|about| about.id),
            languages: idea.uses.iter().map(instance).collect(),
        }
    }
}
