//! The columns of the coding sheet.
//!
//! A tab comes either from a spreadsheet, where it ends a cell, or from an editor, where it goes to
//! the next stop. Only an editor mixes tabs with blanks.

use super::syntax::Node;
use crate::toolkit::padding::tab_width;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Source};

/// The heading of a sheet that has none.
const USUAL_HEADING: &str = "Region Step Op    Clue Factor S1  S2";

/// More than a sheet has, so that a line with too many entries still shows it.
pub(super) const MOST_COLUMNS: usize = 16;

/// The columns that it matters to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Column {
    Region,
    Step,
    Operation,
    Clue,
    /// The factor, its subscripts, or a number that takes its place.
    Factor,
    Scale,
}

pub(super) struct Heading {
    /// Where each column starts, in characters.
    starts: Vec<(usize, Column)>,
    /// What its own tabs do, if it has any.
    tabs: Option<Tabs>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tabs {
    EndCells,
    GoToStops,
}

impl Default for Heading {
    fn default() -> Self {
        Self::of(USUAL_HEADING)
    }
}

impl Heading {
    pub(super) fn of(line: &str) -> Self {
        let characters: Vec<char> = expand(line).chars().collect();
        let mut start = 0;
        let words = characters.split(|character| character.is_whitespace()).filter_map(|word| {
            let at = start;
            start += word.len() + 1;
            let column = match String::from_iter(word).to_uppercase().trim_end_matches('.') {
                "" => return None,
                "REGION" | "REG" => Column::Region,
                "STEP" => Column::Step,
                "OP" | "OPERATION" => Column::Operation,
                "CLUE" => Column::Clue,
                "Q" => Column::Scale,
                _ => Column::Factor,
            };
            Some((at, column))
        });
        let is_cells = !line.contains(' ') && !line.contains("\t\t");
        let tabs = if is_cells { Tabs::EndCells } else { Tabs::GoToStops };
        Self {
            starts: words.take(MOST_COLUMNS).collect(),
            tabs: line.contains('\t').then_some(tabs),
        }
    }

    pub(super) fn has(&self, column: Column) -> bool {
        self.starts.iter().any(|&(_, found)| found == column)
    }

    /// The column in which an entry of `line` starts.
    pub(super) fn column(&self, line: Piece<'_>, entry: &Node<'_>) -> Column {
        let before = &line.text[..entry.span().start - line.offset];
        let is_cells = before.contains('\t')
            && self.tabs.map_or(!before.contains(' '), |tabs| tabs == Tabs::EndCells);
        let found = if is_cells {
            self.starts.get(before.matches('\t').count()).or(self.starts.last())
        } else {
            // A Q of two digits may stand flush right with its one letter.
            let at = expand(before).chars().count();
            let reach =
                |column| if column == Column::Scale { entry.text().len().min(3) - 1 } else { 0 };
            self.starts.iter().rfind(|&&(start, column)| start <= at + reach(column))
        };
        found.map_or(Column::Region, |&(_, column)| column)
    }
}

/// `line` with blanks for each tab, up to the next stop.
pub(super) fn expand(line: &str) -> String {
    let mut cells: Vec<&str> = line.split('\t').collect();
    let last = cells.pop().unwrap_or_default();
    let padded = |cell: &str| cell.to_owned() + &" ".repeat(tab_width(cell.chars().count()));
    cells.into_iter().map(padded).collect::<String>() + last
}

/// Adds to the hint of each mistake in a line with tabs that they may be its cause.
pub(super) fn doubt_tabs(mistakes: &mut [Diagnostic], source: &Source) {
    const TABS: &str = "the tabs in this line may have put an entry in the wrong column";
    for mistake in mistakes {
        if source.line(*source.lines_of(mistake.span).start()).trim_end().contains('\t') {
            let hint = mistake.hint.take();
            mistake.hint = Some(hint.map_or(TABS.to_owned(), |hint| format!("{hint}; {TABS}")));
        }
    }
}
