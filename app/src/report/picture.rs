//! A part of a program's cards or tape, as the shapes of an SVG drawing.

use askama::Template;
use tpk_emulators::{Frame, Medium, counted};

use super::sketch::Sketch;

const CARDS_SHOWN: usize = 2;
/// A card's columns and rows, in thousandths of an inch.
const COLUMN: usize = 87;
const ROW: usize = 250;

/// Tape has ten frames to the inch, so this many fill the width of a page at their true size.
const FRAMES_TO_A_LENGTH: usize = 70;
const LENGTHS_SHOWN: usize = 2;
const PITCH: usize = 100;

/// The characters that are shown of a medium with no holes to draw.
const MOST_WRITTEN: usize = 600;

#[derive(Template)]
#[template(path = "picture.html")]
pub(crate) struct Picture {
    pub(super) caption: String,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    Cards(Vec<Punched>),
    Tape(Vec<Punched>),
    Diagram(Sketch),
    /// The first words or lines of a medium that has no holes to draw.
    Writing(Vec<String>),
    /// The medium is the program's own text.
    Same,
}

/// One card, or one length of tape.
pub(super) struct Punched {
    /// Path data.
    pub(super) holes: String,
    /// Each character that the holes stand for, with the middle of its column.
    pub(super) glyphs: Vec<(usize, char)>,
    /// That of the paper.
    pub(super) height: usize,
}

fn first_of(shown: usize, all: usize, noun: &str) -> String {
    let all_counted = counted(all, noun);
    if shown < all {
        format!("the first {shown} of its {all_counted}")
    } else {
        format!("its {all_counted}")
    }
}

impl Picture {
    /// `source` is the program's text.
    pub(crate) fn new(medium: &Medium, source: &str) -> Self {
        let (caption, shape) = match medium {
            Medium::Cards(cards) => {
                // A deck often opens with comments or a heading.
                let first = cards.len().saturating_sub(CARDS_SHOWN) / 2;
                let shown: Vec<Punched> =
                    cards[first..].iter().take(CARDS_SHOWN).map(|it| card(it)).collect();
                let (part, all) = (shown.len(), counted(cards.len(), "punched card"));
                (format!("{part} of its {all}"), Shape::Cards(shown))
            }
            Medium::PaperTape { title, channels, sprocket, frames } => {
                let lengths = frames.chunks(FRAMES_TO_A_LENGTH).take(LENGTHS_SHOWN);
                let lengths = lengths.map(|it| tape(it, (*channels).into(), (*sprocket).into()));
                let part = first_of(FRAMES_TO_A_LENGTH * LENGTHS_SHOWN, frames.len(), "frame");
                (format!("{title}: {part}"), Shape::Tape(lengths.collect()))
            }
            Medium::Drawing(lines) => ("The diagram".into(), Shape::Diagram(Sketch::new(lines))),
            other => writing(other, source),
        };
        Self { caption, shape }
    }
}

fn writing(medium: &Medium, source: &str) -> (String, Shape) {
    let text = medium.to_string();
    let title = match medium {
        Medium::Text { title, .. } => title.as_str(),
        _ => "",
    };
    let lines = text[title.len()..].lines().filter_map(|line| line.split("//").next());
    let lines: Vec<&str> = lines.map(str::trim).filter(|line| !line.is_empty()).collect();
    let title = if title.is_empty() {
        "As it is coded for the machine"
    } else {
        title.trim_matches(['.', '/', ' '])
    };
    if lines.iter().all(|line| source.contains(line)) {
        return (format!("{title}."), Shape::Same);
    }
    let mut written = 0;
    let fits = |line: &&&str| {
        written += line.chars().count() + 2;
        written <= MOST_WRITTEN
    };
    let shown: Vec<String> = lines.iter().take_while(fits).map(|line| (*line).to_owned()).collect();
    (format!("{title} ({})", first_of(shown.len(), lines.len(), "line")), Shape::Writing(shown))
}

fn card(text: &str) -> Punched {
    let glyphs: Vec<(usize, char)> = (ROW..).step_by(COLUMN).zip(text.chars()).collect();
    let holes = glyphs.iter().flat_map(|&(x, character)| {
        Medium::card_holes(character)
            .map(move |row| format!("M{} {}h55v125h-55z", x - 27, ROW * (row + 1) - 62))
    });
    Punched { holes: holes.collect(), glyphs, height: 13 * ROW }
}

fn tape(frames: &[Frame], channels: usize, sprocket: usize) -> Punched {
    let disc = |x: usize, row: usize, radius: usize| {
        let (left, y, across) = (x - radius, PITCH * (row + 1), 2 * radius);
        format!("M{left} {y}a{radius} {radius} 0 0 0 {across} 0a{radius} {radius} 0 0 0-{across} 0")
    };
    let placed = || (PITCH..).step_by(PITCH).zip(frames);
    let holes = placed().flat_map(|(x, frame)| {
        let punched = (0..channels).filter(move |&channel| frame.code >> channel & 1 == 1);
        let punched =
            punched.map(move |channel| disc(x, channel + usize::from(channel >= sprocket), 36));
        punched.chain([disc(x, sprocket, 18)])
    });
    let glyphs = placed().map(|(x, frame)| (x, frame.glyph)).collect();
    Punched { holes: holes.collect(), glyphs, height: PITCH * (channels + 2) }
}
