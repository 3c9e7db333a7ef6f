//! The report as sheets to print: one of results, and one for each language.

use askama::Template;
use tpk::{Inputs, Tpk};

use super::{Language, MOST_COLUMNS, Results, html_of};
use crate::engine::Engine;
use crate::manual;
use crate::story::without_comments;

/// The lines of a program that fit on its sheet, in each of its columns.
const MOST_LINES: usize = 46;
/// The room for a program beside its output, and the largest type, in points.
const ROOM: (f64, f64) = (495.0, 400.0);
const LARGEST_TYPE: f64 = 10.0;
/// A character's cell, in sizes of type.
const CELL: (f64, f64) = (0.61, 1.2);
/// A wider line is folded.
const MOST_CHARACTERS: usize = 92;
/// The output is as wide as its heading at least.
const NARROWEST_OUTPUT: usize = 18;

#[derive(Template)]
#[template(path = "handout.html")]
struct Handout<'a> {
    title: &'a str,
    results: &'a Results,
    sheets: Vec<Sheet<'a>>,
    /// Whether there is room for every result of every language.
    has_grid: bool,
}

struct Sheet<'a> {
    language: &'a Language,
    /// HTML.
    story: String,
    program: String,
    /// Whether its notes were left out, to make room.
    is_bare: bool,
    columns: usize,
    /// In points, for the program and its output.
    type_size: f64,
}

impl<'a> Sheet<'a> {
    fn new(language: &'a Language) -> Self {
        let about = language.about;
        let is_bare = language.source.lines().count() > MOST_LINES;
        let mut program = language.source.clone();
        if is_bare {
            let bare = without_comments(about, &program);
            program = bare
                .lines()
                .map(str::trim)
                .filter(|it| !it.is_empty())
                .collect::<Vec<_>>()
                .join("\n");
        }
        let width = |text: &str| {
            text.lines().map(|line| line.chars().count()).max().unwrap_or(0).min(MOST_CHARACTERS)
        };
        let columns = program.lines().count().div_ceil(MOST_LINES).max(1);
        let across =
            columns * (width(&program) + 2) + width(&language.printed).max(NARROWEST_OUTPUT);
        let down = program.lines().count().div_ceil(columns).max(language.printed.lines().count());
        Self {
            language,
            story: html_of(&(manual::opening(about) + &manual::in_its_time(about))),
            program,
            is_bare,
            columns,
            type_size: (ROOM.0 / CELL.0 / across as f64)
                .min(ROOM.1 / CELL.1 / down as f64)
                .min(LARGEST_TYPE),
        }
    }
}

pub fn handout(
    title: &str,
    programs: &[Tpk],
    inputs: &Inputs,
    engine: &Engine,
) -> askama::Result<String> {
    let results = Results::new(programs, inputs, engine);
    let sheets = results.languages.iter().map(Sheet::new).collect();
    Handout { title, results: &results, sheets, has_grid: programs.len() <= MOST_COLUMNS }.render()
}
