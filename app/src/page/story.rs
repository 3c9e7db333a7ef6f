//! The languages, their tales and the ideas.

use serde::Serialize;
use tpk::{Inputs, SETS};
use tpk_emulators::MODELS;
use tpk_languages::{About, LANGUAGES};
use ts_rs::TS;

use super::{Reply, Service, language};
use crate::formula::SAMPLES;
use crate::lessons::LESSONS;
use crate::origin::{Origin, shipped};
use crate::report::html_of;
use crate::report::picture::Picture;
use crate::story::ideas::{IDEAS, Use};
use crate::view::ideas::priority;
use crate::view::text::{escape_controls, number_list};
use crate::{lookup, manual, medium, story};

/// What every view needs.
#[derive(Serialize, TS)]
pub(super) struct Catalogue {
    opening: [&'static str; 2],
    about_html: String,
    notes_html: String,
    languages: Vec<Entry>,
    ideas: Vec<Named>,
    machines: Vec<Named>,
    sets: Vec<Set>,
    /// Each formula with its values.
    formulas: Vec<(&'static str, &'static str)>,
    lessons: Vec<String>,
}

#[derive(Serialize, TS)]
struct Named {
    id: String,
    title: &'static str,
}

#[derive(Serialize, TS)]
struct Set {
    name: &'static str,
    summary: &'static str,
    values: String,
}

#[derive(Serialize, TS)]
struct Entry {
    id: &'static str,
    name: &'static str,
    year: u16,
    authors: &'static str,
    place: &'static str,
    machine: &'static str,
    machine_id: &'static str,
    fate: &'static str,
    first: &'static str,
    caveat: Option<&'static str>,
    is_landmark: bool,
    extension: &'static str,
    programs: Vec<Named>,
    /// The signs of its programs that no ordinary keyboard has.
    signs: Vec<String>,
}

#[derive(Serialize, TS)]
pub(super) struct Tale {
    story_html: String,
    caveats_html: String,
    /// The name of its TPK, or else of its first example.
    program: &'static str,
    source: &'static str,
    printed: String,
    picture_html: String,
    manual_html: String,
}

#[derive(Serialize, TS)]
pub(super) struct Idea {
    introduction: &'static str,
    priority: String,
    uses: Vec<IdeaUse>,
}

#[derive(Serialize, TS)]
struct IdeaUse {
    id: &'static str,
    standing: &'static str,
    how: &'static str,
    excerpt: Option<Excerpt>,
}

#[derive(Serialize, TS)]
struct Excerpt {
    program: &'static str,
    line: usize,
    text: String,
}

fn signs(about: &'static About) -> Vec<String> {
    let texts = shipped(about).map(|(.., text)| story::without_comments(about, text));
    let text: String = texts.collect();
    let is_sign = |it: &char| !it.is_ascii() && !it.is_whitespace();
    let mut signs: Vec<String> = text.chars().filter(is_sign).map(String::from).collect();
    signs.extend(text.contains("π′").then(|| "π′".to_owned()));
    signs.sort();
    signs.dedup();
    signs
}

fn entry(about: &'static About) -> Entry {
    let facts = story::facts(about);
    let program = |(name, origin, _): (&str, Origin, _)| {
        let title = if let Origin::Example(it) = origin { it.summary } else { "the TPK algorithm" };
        Named { id: name.to_owned(), title }
    };
    Entry {
        id: about.id,
        name: about.name,
        year: about.year,
        authors: about.authors,
        place: &facts.place,
        machine: about.machine.name,
        machine_id: about.machine.id,
        fate: facts.fate(),
        first: &facts.first,
        caveat: facts.caveat.as_deref(),
        is_landmark: facts.is_landmark(),
        extension: about.extension,
        programs: shipped(about).map(program).collect(),
        signs: signs(about),
    }
}

/// Markdown less its first heading, as HTML.
pub(super) fn untitled_html(page: &str) -> String {
    let is_titled = page.starts_with("# ");
    html_of(page.split_once('\n').filter(|_| is_titled).map_or(page, |(_, rest)| rest))
}

impl Service {
    pub(super) fn catalogue(&mut self, (): ()) -> Reply<Catalogue> {
        let set = |set: &tpk::InputSet| Set {
            name: set.name,
            summary: set.summary,
            values: number_list(set.inputs().values()),
        };
        let machines = MODELS.iter().filter(|model| !model.numbers.is_empty());
        Ok(Catalogue {
            opening: story::OPENING,
            about_html: untitled_html(story::about_tpk()),
            notes_html: html_of(story::timeline_notes()),
            languages: LANGUAGES.iter().map(|language| entry(language.about())).collect(),
            ideas: IDEAS.iter().map(|it| Named { id: it.id.clone(), title: it.title }).collect(),
            machines: machines.map(|it| Named { id: it.id.into(), title: it.name }).collect(),
            sets: SETS.iter().map(set).collect(),
            formulas: SAMPLES.to_vec(),
            lessons: LESSONS.iter().map(|lesson| lesson.title.clone()).collect(),
        })
    }

    pub(super) fn tale(&mut self, id: String) -> Reply<Tale> {
        let (language, engine) = (language(&id)?, &self.engine);
        let about = language.about();
        let (name, origin, source) = shipped(about).next().ok_or("it has no program")?;
        let translation = engine.translate(language, &engine.source(source));
        let program = translation.program.ok_or("its program is refused")?;
        let feed = origin.own_feed(&Inputs::default()).fitted_to(&program);
        let mut machine = engine.load(&program, &engine.input(feed.clone(), &[]))?;
        machine.finish(about.step_limit);
        let medium = medium::for_run(engine, language, source, &program, feed);
        Ok(Tale {
            story_html: html_of(&manual::tale(about)),
            caveats_html: html_of(&manual::caveats(about)),
            program: name,
            source,
            printed: escape_controls(machine.console().page.text().trim_matches('\n')),
            picture_html: Picture::new(&medium, source).to_string(),
            manual_html: untitled_html(manual::page(about)),
        })
    }

    pub(super) fn idea(&mut self, id: String) -> Reply<Idea> {
        let idea = lookup::idea(&id).map_err(|unknown| unknown.to_string())?;
        let one = |it: &'static Use| IdeaUse {
            id: it.language.about().id,
            standing: it.standing.name(),
            how: &it.how,
            excerpt: it.excerpt.as_ref().map(|excerpt| Excerpt {
                program: excerpt.program,
                line: excerpt.line,
                text: textwrap::dedent(&excerpt.lines.join("\n")),
            }),
        };
        let uses = idea.uses.iter().map(one).collect();
        Ok(Idea { introduction: &idea.introduction, priority: priority(idea), uses })
    }
}
