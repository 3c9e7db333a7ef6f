//! Who did what first, as a table.

use unicode_width::UnicodeWidthStr;

use super::text::padded;
use super::{Line, Role, Span, hanging, markdown};
use crate::choice::Choice;
use crate::story::{self, Facts, System, TIMELINE};

const HEADINGS: [&str; 7] =
    ["year", "language", "what it did first", "ran as", "arithmetic", "authors", "place"];

/// The columns that a narrow page keeps on a language's first line.
const FIRST_LINE: usize = 4;

fn cells(facts: &Facts) -> [String; 7] {
    let (about, ran) = (facts.about, facts.system.map_or("never ran", System::name));
    [
        &about.year.to_string(),
        about.name,
        &facts.first,
        ran,
        &facts.arithmetic,
        about.authors,
        &facts.place,
    ]
    .map(String::from)
}

/// A line for each language if `width` allows, and else two. The conventions follow.
pub fn lines(choice: &Choice, width: usize) -> Vec<Line> {
    let rows: Vec<[String; 7]> =
        TIMELINE.iter().filter(|facts| choice.admits(facts.about)).map(cells).collect();
    let widths: [usize; 7] = std::array::from_fn(|column| {
        2 + rows.iter().map(|row| row[column].width()).fold(HEADINGS[column].width(), usize::max)
    });
    let is_wide = widths.iter().sum::<usize>() <= width;
    let row = |row: &[String; 7], roles: [Role; 2]| {
        let cell = |column: usize| {
            Span::new(padded(&row[column], widths[column]), roles[usize::from(column == 1)])
        };
        let mut lines =
            vec![Line::of((0..if is_wide { 7 } else { FIRST_LINE }).map(cell).collect::<Vec<_>>())];
        if !is_wide {
            let [.., arithmetic, authors, place] = row;
            let rest = format!("{authors} · {place} · {arithmetic}");
            lines.extend(hanging(
                vec![Span::plain(padded("", widths[0] + 2))],
                &rest,
                Role::Aside,
                width,
            ));
        }
        lines
    };
    let mut lines = row(&HEADINGS.map(String::from), [Role::Important; 2]);
    lines.extend(rows.iter().flat_map(|one| row(one, [Role::Plain, Role::Heading])));
    lines.push(Line::default());
    lines.extend(markdown::lines(story::timeline_notes(), width));
    lines
}
