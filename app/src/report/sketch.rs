//! A drawing in characters, turned into the lines and labels of an SVG drawing.

use std::fmt::Write;

/// A character's cell, in SVG units.
const WIDTH: usize = 8;
const HEIGHT: usize = 16;

#[derive(Default)]
pub(super) struct Sketch {
    pub(super) width: usize,
    pub(super) height: usize,
    /// Path data for the solid lines, the dashed lines, and the arrowheads and dots.
    pub(super) solid: String,
    pub(super) dashed: String,
    pub(super) filled: String,
    pub(super) labels: Vec<Label>,
}

pub(super) struct Label {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) length: usize,
    pub(super) text: String,
}

impl Sketch {
    pub(super) fn new(lines: &[String]) -> Self {
        let columns = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        let mut sketch =
            Self { width: (columns + 1) * WIDTH, height: lines.len() * HEIGHT, ..Self::default() };
        for (line, top) in lines.iter().zip((0..).step_by(HEIGHT)) {
            let cells: Vec<(char, usize)> = line.chars().zip((0..).step_by(WIDTH)).collect();
            for run in cells.chunk_by(|a, b| shape(a.0).is_none() && shape(b.0).is_none()) {
                sketch.add(run, top);
            }
        }
        sketch
    }

    /// Adds one piece of line, or a run of text.
    fn add(&mut self, run: &[(char, usize)], top: usize) {
        let (character, left) = run[0];
        if let Some((line, head)) = shape(character) {
            let centre = format!("M{} {}", left + WIDTH / 2, top + HEIGHT / 2);
            let path =
                if "╌╎".contains(character) { &mut self.dashed } else { &mut self.solid };
            let _ = write!(path, "{centre}{line}");
            self.filled.extend(head.map(|head| centre + head));
            return;
        }
        let whole: String = run.iter().map(|&(character, _)| character).collect();
        let (text, indent) = (whole.trim().to_owned(), whole.len() - whole.trim_start().len());
        let (x, y, length) =
            (left + indent * WIDTH, top + HEIGHT * 3 / 4, text.chars().count() * WIDTH);
        self.labels.extend((length > 0).then_some(Label { x, y, length, text }));
    }
}

/// The line that a character stands for, and any filled shape on it, from the middle of its cell.
fn shape(character: char) -> Option<(&'static str, Option<&'static str>)> {
    let line = match character {
        '─' | '╌' | '▶' => "m-4 0h8",
        '│' | '╎' | '▼' | '●' => "m0-8v16",
        '┌' => "m0 8v-8h4",
        '┐' => "m0 8v-8h-4",
        '└' => "m0-8v8h4",
        '┘' => "m0-8v8h-4",
        '╭' => "m0 8q0-8 4-8",
        '╮' => "m0 8q0-8-4-8",
        '╰' => "m0-8q0 8 4 8",
        '╯' => "m0-8q0 8-4 8",
        '├' => "h4m-4-8v16",
        '┤' => "h-4m4-8v16",
        '┬' => "v8m-4-8h8",
        '┼' => "m0-8v16m-4-8h8",
        _ => return None,
    };
    let head = match character {
        '▶' => Some("m-2-4l9 4l-9 4z"),
        '▼' => Some("m-4 0l4 9l4-9z"),
        '●' => Some("m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z"),
        _ => None,
    };
    Some((line, head))
}
