//! An idea down the years, as lines.

use tpk_languages::About;

use super::text::{columns, padded};
use super::{Line, Role, Span, hanging, paragraph};
use crate::story::ideas::{IDEAS, Idea, Standing, Use};

const EXCERPT_INDENT: &str = "     │ ";

fn dated(about: Option<&About>) -> String {
    about.map_or("none".into(), |about| format!("{} ({})", about.name, about.year))
}

/// Who had an idea first.
pub fn priority(idea: &Idea) -> String {
    let (first, to_run) = (dated(idea.first()), dated(idea.first_to_run()));
    match first == to_run {
        true => format!("First: {first}."),
        false => format!("First: {first}. First that ran: {to_run}."),
    }
}

/// Every idea, with who had it first.
pub fn overview() -> String {
    let rows =
        IDEAS.iter().map(|idea| [idea.id.clone(), dated(idea.first()), dated(idea.first_to_run())]);
    columns(std::iter::once(["idea", "first", "first that ran"].map(String::from)).chain(rows))
}

pub fn opening(idea: &Idea, width: usize) -> Vec<Line> {
    [
        paragraph(&idea.introduction, Role::Plain, width),
        paragraph(&priority(idea), Role::Important, width),
    ]
    .concat()
}

/// One language: whether it had the idea, how, and its excerpt.
pub fn entry(one: &Use, width: usize) -> Vec<Line> {
    let about = one.language.about();
    let role = match one.standing {
        Standing::Yes => Role::Right,
        Standing::Partly => Role::Doubtful,
        Standing::No | Standing::Unknown => Role::Aside,
    };
    let lead = vec![
        Span::plain(format!("{} ", about.year)),
        Span::new(padded(about.name, 15), Role::Heading),
        Span::new(padded(one.standing.name(), 8), role),
    ];
    let mut lines = hanging(lead, &one.how, Role::Plain, width);
    let code = one
        .excerpt
        .iter()
        .flat_map(|excerpt| &excerpt.lines)
        .filter(|line| !line.trim().is_empty());
    let indent =
        code.clone().map(|line| line.len() - line.trim_start_matches(' ').len()).min().unwrap_or(0);
    lines.extend(code.map(|line| {
        let (code, note) = line[indent..].split_once("// ").unwrap_or((&line[indent..], ""));
        let mut line = Line::of([
            Span::new(EXCERPT_INDENT, Role::Aside),
            Span::new(code.trim_end(), Role::Code),
        ]);
        let note = Span::new(format!("   // {note}"), Role::Aside);
        let fits = line.width() + note.text.chars().count() <= width;
        line.spans.extend((fits && !note.text.ends_with("// ")).then_some(note));
        line
    }));
    lines
}

/// The whole of one idea.
pub fn page(idea: &Idea, width: usize) -> Vec<Line> {
    let mut lines = vec![Line::new(idea.title, Role::Heading), Line::default()];
    lines.extend(opening(idea, width));
    lines.extend(
        idea.uses.iter().flat_map(|one| [vec![Line::default()], entry(one, width)].concat()),
    );
    lines
}
