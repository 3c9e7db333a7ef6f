//! The comparison as one web page that needs nothing else. The template escapes every text.

mod charts;
mod handout;
pub(crate) mod picture;
mod sketch;

use askama::Template;
use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};
use tpk::{Inputs, Outcome, Reference, Tpk, Verdict};
use tpk_emulators::{Decimal, Field};
use tpk_languages::{About, Domain};

use self::charts::{Bars, Timeline};
pub use self::handout::handout;
use self::picture::Picture;
use crate::engine::Engine;
use crate::feed::Feed;
use crate::measures::Measures;
use crate::story::ideas::{self, IDEAS};
use crate::story::{self, Facts};
use crate::view::cell::{self, AnswerView};
use crate::view::ideas::priority;
use crate::view::text::escape_controls;
use crate::view::word::Held;
use crate::view::{listing, markdown, summary, table};
use crate::{manual, medium};

pub const TITLE: &str = "TPK in the first programming languages";

const TRUE_DIGITS: u32 = 12;

/// More languages than this in one table would not fit a printed page.
const MOST_COLUMNS: usize = 5;

#[derive(Template)]
#[template(path = "report.html")]
struct Report<'a> {
    title: &'a str,
    results: &'a Results,
    timeline: Timeline,
    /// HTML, as for a language's story.
    timeline_notes: String,
    ideas: Vec<Idea>,
    digits: Bars,
    speed: Bars,
}

/// What both the report and the handout show.
struct Results {
    outcomes: Vec<Outcome>,
    rows: Vec<Given>,
    /// The row whose answers stand in the list of languages.
    telling_row: usize,
    languages: Vec<Language>,
    causes: Vec<String>,
    caveats: Vec<String>,
}

struct Given {
    i: usize,
    input: String,
    truth: String,
}

struct Language {
    about: &'static About,
    is_whole: bool,
    cells: Vec<Cell>,
    digits: String,
    measures: Measures,
    facts: &'static Facts,
    /// The sign that its figures rest on a choice of ours, if they do.
    mark: String,
    /// HTML, made from the manual with any raw markup escaped.
    tale: String,
    /// HTML, as the tale is.
    caveats: String,
    source: String,
    picture: Picture,
    object: String,
    word: Option<Word>,
    printed: String,
}

struct Idea {
    title: &'static str,
    introduction: String,
    uses: Vec<&'static ideas::Use>,
}

struct Cell {
    right: String,
    wrong: String,
    /// The input, if it is not the one given.
    other_input: Option<String>,
    differs: bool,
}

struct Word {
    number: String,
    form: &'static str,
    digits: String,
    fields: Vec<Field>,
    value: String,
}

/// Whether a page is one that tpk wrote. The first releases had no `generator`, and one title.
pub fn is_report(page: &str) -> bool {
    let head = page.split("<style>").next().unwrap_or(page);
    head.contains(r#"<meta name="generator" content="tpk">"#)
        || head.contains(&format!("<link rel=\"icon\" href=\"data:,\">\n<title>{TITLE}</title>"))
}

pub fn html(
    title: &str,
    programs: &[Tpk],
    inputs: &Inputs,
    engine: &Engine,
) -> askama::Result<String> {
    let results = Results::new(programs, inputs, engine);
    let outcomes = &results.outcomes;
    Report {
        title,
        results: &results,
        timeline: Timeline::new(outcomes),
        timeline_notes: html_of(story::timeline_notes()),
        ideas: IDEAS.iter().map(|one| idea(one, outcomes)).collect(),
        digits: Bars::of_digits(outcomes),
        speed: Bars::of_time(outcomes),
    }
    .render()
}

impl Results {
    fn new(programs: &[Tpk], inputs: &Inputs, engine: &Engine) -> Self {
        let outcomes: Vec<Outcome> = programs.iter().map(|tpk| tpk.judge(inputs)).collect();
        let rows = inputs.values().iter().enumerate().rev().map(|(i, input)| Given {
            i,
            input: cell::input(input),
            truth: cell::truth(&Reference::new(&input.exact(), Domain::Reals), TRUE_DIGITS),
        });
        let languages = programs.iter().zip(&outcomes);
        Self {
            rows: rows.collect(),
            telling_row: Inputs::COUNT - 1 - summary::telling_input(inputs),
            languages: languages
                .map(|(tpk, outcome)| language(tpk, outcome, inputs, engine))
                .collect(),
            causes: outcomes.iter().flat_map(table::causes).collect(),
            caveats: outcomes.iter().filter_map(|one| summary::caveat(one.about)).collect(),
            outcomes,
        }
    }

    /// The languages, in groups that fit across a page.
    fn bands(&self) -> std::slice::Chunks<'_, Language> {
        self.languages.chunks(MOST_COLUMNS)
    }
}

fn idea(idea: &'static ideas::Idea, outcomes: &[Outcome]) -> Idea {
    let is_shown =
        |one: &&ideas::Use| outcomes.iter().any(|it| it.about.id == one.language.about().id);
    let introduction = format!("{} {}", idea.introduction, priority(idea));
    Idea { title: idea.title, introduction, uses: idea.uses.iter().filter(is_shown).collect() }
}

fn language(tpk: &Tpk, outcome: &Outcome, inputs: &Inputs, engine: &Engine) -> Language {
    let (about, text) = (outcome.about, tpk.source().text());

    let feed = Feed::Values(inputs.values().to_vec());
    let filled = |translator| medium::for_run(engine, translator, text, tpk.program(), feed);
    let medium =
        tpk_languages::find(about.id).map_or_else(|| tpk.program().medium().clone(), filled);
    let cells = outcome.rows.iter().map(|row| {
        let AnswerView { right, wrong, .. } = AnswerView::new(row);
        let is_other = row.input.exact() != inputs.values()[row.i].exact();
        Cell {
            right,
            wrong,
            other_input: is_other.then(|| cell::input(&row.input)),
            differs: row.verdict == Verdict::Differs,
        }
    });
    Language {
        about,
        is_whole: outcome.domain != Domain::Reals,
        cells: cells.collect(),
        digits: cell::digits(outcome.least_accuracy().map(cell::count)),
        measures: Measures::of_tpk(outcome),
        facts: story::facts(about),
        mark: summary::caveat_mark(about),
        tale: html_of(&manual::tale(about)),
        caveats: html_of(&manual::caveats(about)),
        source: text.trim_end().to_owned(),
        picture: Picture::new(&medium, text),
        object: listing::interleaved(tpk.source(), tpk.program(), about.machine),
        word: word(tpk, outcome.domain),
        printed: escape_controls(outcome.printed.trim_matches('\n')),
    }
}

/// 2.1, which no binary word holds exactly, in the form that the program's variables have.
fn word(tpk: &Tpk, domain: Domain) -> Option<Word> {
    let (model, number) = (tpk.about().machine, domain.admit(&Decimal::new(false, 21u8, -1)));
    let is_used = |form: &&&tpk_emulators::NumberForm| {
        tpk.program().symbols().iter().any(|symbol| symbol.form.name == form.name)
    };
    let mut forms = model.numbers.iter().filter(is_used).chain(model.numbers);
    let held = forms.find_map(|form| Held::nearest(model, form, &number.exact()))?;
    let value = Decimal::significant(held.value.as_ref()?, 50).to_string();
    Some(Word {
        number: number.to_string(),
        form: held.form.name,
        digits: held.digits(),
        fields: held.fields(),
        value,
    })
}

/// Markdown with its headings at the third level, and with no links out of the page.
pub(crate) fn html_of(text: &str) -> String {
    let events = markdown::parser(text).filter_map(|event| match event {
        Event::Start(Tag::Link { .. } | Tag::Image { .. })
        | Event::End(TagEnd::Link | TagEnd::Image) => None,
        Event::InlineHtml(tag) if markdown::is_line_break(&tag) => Some(Event::HardBreak),
        Event::Html(text) | Event::InlineHtml(text) => Some(Event::Text(text)),
        Event::Start(Tag::Heading { .. }) => Some(Event::Start(Tag::Heading {
            level: HeadingLevel::H3,
            id: None,
            classes: Vec::new(),
            attrs: Vec::new(),
        })),
        Event::End(TagEnd::Heading(_)) => Some(Event::End(TagEnd::Heading(HeadingLevel::H3))),
        other => Some(other),
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}
