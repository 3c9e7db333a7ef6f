//! The table of an exercise: what a solution is given, and what it must print.

use std::ops::Range;

use num_traits::{Signed, Zero};
use tpk_emulators::{Decimal, Exact, Page, abridged, power};

use super::{Mistake, printed};
use crate::view::text::{number_list, tidied};

/// Stands in a cell for no numbers at all.
const NOTHING: &str = "nothing";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Given,
    Wanted,
    Within,
    Points,
    Hidden,
}

pub(super) struct Table {
    pub(super) line: usize,
    pub(super) place: Range<usize>,
    pub(super) columns: Vec<Column>,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) cells: Vec<(Column, String)>,
}

pub struct Case {
    pub given: Vec<Decimal>,
    pub wanted: Wanted,
    within: Option<Tolerance>,
    pub points: Decimal,
    pub is_hidden: bool,
    pub(super) line: usize,
    /// Whether `wanted` is left to the model answer.
    pub(super) is_computed: bool,
}

pub enum Wanted {
    Numbers(Vec<Decimal>),
    /// The page itself, less the blanks that end its lines.
    Page(String),
}

struct Tolerance {
    amount: Decimal,
    is_percent: bool,
}

impl Column {
    const ALL: [Self; 5] = [Self::Given, Self::Wanted, Self::Within, Self::Points, Self::Hidden];

    fn heading(self) -> &'static str {
        match self {
            Self::Given => "Given",
            Self::Wanted => "It must print",
            Self::Within => "Within",
            Self::Points => "Points",
            Self::Hidden => "Hidden",
        }
    }

    /// The columns under these headings, or `None` for a table of something else.
    pub(super) fn all_of(headings: &[String]) -> Result<Option<Vec<Self>>, String> {
        let named = |heading: &String| {
            let heading = heading.split_whitespace().collect::<Vec<_>>().join(" ");
            Self::ALL.into_iter().find(|column| column.heading().eq_ignore_ascii_case(&heading))
        };
        let is_telling = |column| [Self::Given, Self::Wanted, Self::Hidden].contains(&column);
        if !headings.iter().filter_map(named).any(is_telling) {
            return Ok(None);
        }
        let mut columns = Vec::new();
        for heading in headings {
            let column = named(heading).ok_or_else(|| {
                let known = Self::ALL.map(Self::heading).join(", ");
                format!("a table of cases has no column `{heading}`; its columns are {known}")
            })?;
            if columns.contains(&column) {
                return Err(format!("the column `{heading}` is there twice"));
            }
            columns.push(column);
        }
        match [Self::Given, Self::Wanted].into_iter().find(|column| !columns.contains(column)) {
            Some(column) => {
                Err(format!("a table of cases needs the column `{}`", column.heading()))
            }
            None => Ok(Some(columns)),
        }
    }
}

impl Row {
    fn cell(&self, column: Column) -> &str {
        self.cells.iter().find(|(it, _)| *it == column).map_or("", |(_, text)| text)
    }

    fn read<T>(
        &self,
        column: Column,
        read: impl Fn(&str) -> Result<T, String>,
    ) -> Result<T, Mistake> {
        read(self.cell(column).trim()).map_err(|cause| {
            Mistake::new(self.line, abridged(format!("under `{}`, {cause}", column.heading())))
        })
    }
}

fn number(text: &str) -> Result<Decimal, String> {
    text.replace('−', "-").parse().map_err(|error| match text.contains(',') {
        true => format!("`{text}` has a comma; write a decimal point, and blanks between numbers"),
        false => format!("`{text}` {error}"),
    })
}

fn numbers(text: &str) -> Result<Vec<Decimal>, String> {
    let words = text.split_whitespace().filter(|_| !text.eq_ignore_ascii_case(NOTHING));
    words.map(|word| number(word.strip_suffix([',', ';']).unwrap_or(word))).collect()
}

fn amount(text: &str) -> Result<Decimal, String> {
    let amount = number(text.trim())?;
    if amount.is_negative() { Err(format!("`{text}` is below zero")) } else { Ok(amount) }
}

impl Case {
    pub(super) fn read(row: &Row, is_page: bool, has_answer: bool) -> Result<Self, Mistake> {
        let given = row.read(Column::Given, numbers)?;
        let wanted = row.read(Column::Wanted, |text| match text {
            "" if !has_answer => Err("the cell is empty, and no model answer fills it".to_owned()),
            _ if is_page => Ok(Wanted::Page(tidied(row.cell(Column::Wanted)))),
            _ => numbers(text).map(Wanted::Numbers).map_err(|cause| {
                format!("{cause}; words are compared only by `Rule: print the exact page`")
            }),
        })?;
        let within = row.read(Column::Within, |text| match text {
            "" => Ok(None),
            _ if is_page => Err("an exact page can have no tolerance".to_owned()),
            _ => {
                let amount = amount(text.trim_start_matches('±').trim_end_matches('%'))?;
                Ok(Some(Tolerance { amount, is_percent: text.ends_with('%') }))
            }
        })?;
        let points =
            row.read(Column::Points, |text| amount(if text.is_empty() { "1" } else { text }))?;
        let is_hidden = row.read(Column::Hidden, |text| match text.to_lowercase().as_str() {
            "yes" => Ok(true),
            "no" | "" => Ok(false),
            _ => Err(format!("expected yes, no or an empty cell, and found `{text}`")),
        })?;
        let is_computed = row.cell(Column::Wanted).trim().is_empty();
        Ok(Self { given, wanted, within, points, is_hidden, line: row.line, is_computed })
    }

    /// Whether `page` is what is wanted, and the numbers that it was taken to have.
    pub(super) fn judge(&self, page: &Page) -> (bool, Vec<Decimal>) {
        let wanted = match &self.wanted {
            Wanted::Page(wanted) => return (tidied(&page.text()) == *wanted, Vec::new()),
            Wanted::Numbers(wanted) => wanted,
        };
        let judged = printed::readings(page).map(|numbers| {
            let is_near = |(got, wanted)| self.is_near(got, wanted);
            (numbers.len() == wanted.len() && numbers.iter().zip(wanted).all(is_near), numbers)
        });
        let merit = |(is_right, numbers): &(bool, Vec<Decimal>)| {
            (*is_right, numbers.len() == wanted.len(), !numbers.is_empty())
        };
        let [first, second] = judged;
        if merit(&second) > merit(&first) { second } else { first }
    }

    /// With no tolerance: nearer than a unit of the last place written, and than a thousandth.
    fn is_near(&self, got: &Decimal, wanted: &Decimal) -> bool {
        let error = (got.exact() - wanted.exact()).abs();
        match &self.within {
            None => error < power(10, wanted.exponent().min(-3)),
            Some(Tolerance { amount, is_percent: false }) => error <= amount.exact(),
            Some(Tolerance { amount, .. }) => {
                let part: Exact = amount.exact() * power(10, -2);
                error <= part * wanted.exact().abs()
            }
        }
    }

    /// The wanted numbers, with any tolerance.
    pub fn wanted_numbers(&self) -> Option<String> {
        let Wanted::Numbers(numbers) = &self.wanted else { return None };
        let within = self.within.as_ref().filter(|within| !within.amount.digits().is_zero());
        let within = within.map(|Tolerance { amount, is_percent }| {
            format!(", within {amount}{}", if *is_percent { "%" } else { "" })
        });
        let list = if numbers.is_empty() { "no number".to_owned() } else { number_list(numbers) };
        Some(list + within.as_deref().unwrap_or(""))
    }

    fn wanted_cell(&self) -> String {
        let code = |line: &str| match line.replace('|', "\\|") {
            line if line.is_empty() => line,
            line if line.contains('`') => format!("``` {line} ```"),
            line => format!("`{line}`"),
        };
        match &self.wanted {
            Wanted::Numbers(numbers) if numbers.is_empty() => NOTHING.to_owned(),
            Wanted::Numbers(numbers) => number_list(numbers),
            Wanted::Page(page) => page.lines().map(code).collect::<Vec<_>>().join("<br>"),
        }
    }
}

/// A table as students see it: its open cases, with what the model answer printed filled in. One
/// with no open case is left out, unless it `must_stay`.
pub(super) fn open_table(table: &Table, cases: &[&Case], must_stay: bool) -> String {
    let open = || table.rows.iter().zip(cases).filter(|(_, case)| !case.is_hidden);
    if open().next().is_none() && !must_stay {
        return String::new();
    }
    let columns = || table.columns.iter().copied().filter(|&column| column != Column::Hidden);
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let row = |(row, case): (&Row, &&Case)| {
        let cell = |column| match column {
            Column::Wanted => case.wanted_cell(),
            _ => row.cell(column).replace('\n', " "),
        };
        line(columns().map(cell).collect())
    };
    line(columns().map(|column| column.heading().to_owned()).collect())
        + &format!("|{}\n", "---|".repeat(columns().count()))
        + &open().map(row).collect::<String>()
}
