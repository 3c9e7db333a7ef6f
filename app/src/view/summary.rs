//! The languages as rows: each with its year, its machine, what it did first, and an answer.

use num_traits::Signed;
use tpk::{Inputs, Outcome, Reference};
use tpk_languages::{About, Domain};

use super::cell::{self, AnswerView};
use super::text::{PAGE_WIDTH, padded};
use super::{Line, Role, Span, hanging, paragraph};
use crate::manual;
use crate::measures::Measures;
use crate::story::{self, OPENING};

/// The year, the name, the machine and the first, each with the blank after it.
const WIDTHS: [usize; 4] = [5, 15, 16, 29];
pub const LEAD_WIDTH: usize = WIDTHS[0] + WIDTHS[1] + WIDTHS[2] + WIDTHS[3];
/// The room for an answer in a row of 80 columns.
pub const ANSWER_WIDTH: usize = PAGE_WIDTH - LEAD_WIDTH;

/// Follows a figure that rests on a choice of ours.
pub const OURS: char = '†';

/// The index of an input that shows the machines' differences: one above 0 whose result is printed.
pub fn telling_input(inputs: &Inputs) -> usize {
    const USUAL: usize = 6;
    let is_telling = |&i: &usize| {
        let input = inputs.values()[i].exact();
        input.is_positive() && !Reference::new(&input, Domain::Reals).too_large
    };
    (USUAL..=USUAL).chain(0..Inputs::COUNT).find(is_telling).unwrap_or(USUAL)
}

fn lead(cells: [&str; 4], roles: [Role; 4]) -> Vec<Span> {
    (0..4).map(|column| Span::new(padded(cells[column], WIDTHS[column]), roles[column])).collect()
}

/// The headings of the columns that come before the answers.
pub fn headings() -> Vec<Span> {
    lead(["year", "language", "machine", "what it did first"], [Role::Important; 4])
}

/// A language's cells under those.
pub fn facts(about: &About) -> Vec<Span> {
    let facts = story::facts(about);
    let name = if facts.is_landmark() { Role::Heading } else { Role::Label };
    let cells = [&about.year.to_string(), about.name, about.machine.name, &facts.first];
    lead(cells, [Role::Plain, name, Role::Aside, Role::Plain])
}

/// The heading of the answers for aᵢ.
pub fn heading(inputs: &Inputs, i: usize) -> String {
    match cell::input(&inputs.values()[i]) {
        input if input.chars().count() + "←f()→".chars().count() <= ANSWER_WIDTH => {
            format!("f({input})")
        }
        _ => format!("f(a[{i}])"),
    }
}

/// A language's answer for aᵢ, in `width` columns if that can be. It shows the input if it had another.
pub fn answer(inputs: &Inputs, outcome: &Outcome, i: usize, width: usize) -> Line {
    let row = &outcome.rows[Inputs::COUNT - 1 - i];
    let mut answer = AnswerView::new(row);
    if row.input.exact() != inputs.values()[i].exact() {
        answer.right = format!("f({})={}", cell::input(&row.input), answer.right);
    }
    let mark = caveat_mark(outcome.about);
    let mut line = answer.fitted(width - mark.chars().count()).line();
    line.spans.push(Span::new(mark, Role::Aside));
    line
}

pub fn caveat_mark(about: &About) -> String {
    story::facts(about).caveat.iter().map(|_| OURS).collect()
}

/// What [`OURS`] means for a language.
pub fn caveat(about: &About) -> Option<String> {
    story::facts(about).caveat.as_ref().map(|caveat| format!("{OURS} {}: {caveat}.", about.name))
}

/// The opening lines, and a row for each language.
pub fn page(inputs: &Inputs, outcomes: &[Outcome]) -> Vec<Line> {
    let i = telling_input(inputs);
    let row = |lead: Vec<Span>, rest: Vec<Span>| Line::of([lead, rest].concat());
    let truth = cell::truth(&Reference::new(&inputs.values()[i].exact(), Domain::Reals), 9);
    let mut lines: Vec<Line> = OPENING.iter().map(|line| Line::new(*line, Role::Plain)).collect();
    lines.extend([Line::default(), row(headings(), vec![Span::plain(heading(inputs, i))])]);
    lines.extend(
        outcomes
            .iter()
            .map(|one| row(facts(one.about), answer(inputs, one, i, ANSWER_WIDTH).spans)),
    );
    lines.push(row(
        lead(["", "exact", "", ""], [Role::Plain; 4]),
        vec![Span::new(truth, Role::Right)],
    ));
    lines
}

/// Who made a language and where, and whether it ran.
fn origin(about: &About) -> String {
    let facts = story::facts(about);
    format!("{} ({}); it {}", about.authors, facts.place, facts.fate())
}

/// A language in brief, for a pane beside the rows.
pub fn portrait(outcome: &Outcome, width: usize) -> Vec<Line> {
    let (about, measures) = (outcome.about, Measures::of_tpk(outcome));
    let facts = story::facts(about);
    let times = match measures.machine_seconds {
        Some(_) => format!("{} of computing, {} in all, ", measures.computing(), measures.total()),
        None => String::new(),
    };
    let fields = [
        ("By", origin(about)),
        ("Numbers", format!("{}; a word has {}", facts.arithmetic, about.machine.word_size)),
        ("Its TPK", format!("{times}{} words", measures.size())),
    ];
    let field = |(name, text): &(&str, String)| {
        hanging(vec![Span::new(padded(name, 8), Role::Label)], text, Role::Plain, width)
    };
    let mut lines: Vec<Line> = fields.iter().flat_map(field).collect();
    lines.extend(caveat(about).iter().flat_map(|caveat| paragraph(caveat, Role::Aside, width)));
    lines.push(Line::default());
    lines.extend(super::markdown::lines(&manual::in_its_time(about), width));
    lines
}
