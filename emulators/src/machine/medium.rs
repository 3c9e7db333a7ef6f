//! What a program was fed in on, and how to draw it in text.

use std::fmt::{self, Write};

/// Tape is drawn in lengths that fit an 80-column terminal.
const FRAMES_TO_A_LENGTH: usize = 72;
const CARD_COLUMNS: usize = 80;
const CARD_ROWS: [u8; 12] = [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

/// A program as the machine received it. `Display` draws it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// Eighty-column cards in the Hollerith code, each given by its text.
    Cards(Vec<String>),
    /// Punched paper tape.
    PaperTape {
        /// What the tape and its code are.
        title: String,
        /// How many holes a frame has room for. Bit 0 is drawn at the top.
        channels: u8,
        /// How many channels lie above the sprocket holes.
        sprocket: u8,
        /// The frames, in the order of reading.
        frames: Vec<Frame>,
    },
    /// A diagram on paper, as rows of text and box-drawing characters.
    Drawing(Vec<String>),
    /// A medium with no holes to draw, or one whose code is not known.
    Text {
        /// What the medium is. If this is empty, the lines stand alone.
        title: String,
        /// Its contents.
        lines: Vec<String>,
    },
}

/// One row of holes across a paper tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The holes.
    pub code: u8,
    /// The character that they stand for, one column wide.
    pub glyph: char,
}

impl Medium {
    /// The rows of a card in which a character has holes, counted from 0 at the top.
    #[doc(hidden)]
    pub fn card_holes(character: char) -> impl Iterator<Item = usize> {
        punches(character).filter_map(|row| CARD_ROWS.iter().position(|&it| it == row))
    }
}

impl fmt::Display for Medium {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cards(cards) => cards.iter().try_for_each(|card| draw_card(out, card)),
            Self::PaperTape { title, channels, sprocket, frames } => {
                writeln!(out, "{title}")?;
                let mut lengths = frames.chunks(FRAMES_TO_A_LENGTH);
                lengths.try_for_each(|length| draw_tape(out, length, *channels, *sprocket))
            }
            Self::Drawing(lines) => lines.iter().try_for_each(|line| writeln!(out, "{line}")),
            Self::Text { title, lines } => {
                if !title.is_empty() {
                    writeln!(out, "{title}\n")?;
                }
                lines.iter().try_for_each(|line| writeln!(out, "{line}"))
            }
        }
    }
}

fn draw_tape(out: &mut impl Write, frames: &[Frame], channels: u8, sprocket: u8) -> fmt::Result {
    let edge = "─".repeat(frames.len());
    let glyphs: String = frames.iter().map(|frame| frame.glyph).collect();
    writeln!(out, "\n{}\n{edge}", glyphs.trim_end())?;
    for channel in 0..channels.min(8) {
        if channel == sprocket {
            writeln!(out, "{}", "·".repeat(frames.len()))?;
        }
        let hole = |frame: &Frame| if frame.code >> channel & 1 == 1 { '●' } else { ' ' };
        writeln!(out, "{}", frames.iter().map(hole).collect::<String>().trim_end())?;
    }
    writeln!(out, "{edge}")
}

/// A card is as wide as the terminal, so it has no side edges. Unpunched places show as dots.
fn draw_card(out: &mut impl Write, card: &str) -> fmt::Result {
    let columns = card.chars().chain(std::iter::repeat(' ')).take(CARD_COLUMNS);
    writeln!(out, "╱{}╮\n{}", "─".repeat(CARD_COLUMNS - 2), card.trim_end())?;
    for row in CARD_ROWS {
        let place = |character| match punches(character).any(|punched| punched == row) {
            true => '█',
            false if row > 9 => ' ',
            false => '·',
        };
        writeln!(out, "{}", columns.clone().map(place).collect::<String>().trim_end())?;
    }
    writeln!(out, "╰{}╯", "─".repeat(CARD_COLUMNS - 2))
}

/// The rows punched for a character of the FORTRAN set. Any other character has none.
fn punches(character: char) -> impl Iterator<Item = u8> {
    let from = |first: char| character as u8 - first as u8;
    let (zone, digit, eight) = match character {
        '0'..='9' => (None, Some(from('0')), false),
        'A'..='I' => (Some(12), Some(from('A') + 1), false),
        'J'..='R' => (Some(11), Some(from('J') + 1), false),
        'S'..='Z' => (Some(0), Some(from('S') + 2), false),
        '+' => (Some(12), None, false),
        '-' => (Some(11), None, false),
        '/' => (Some(0), Some(1), false),
        '=' => (None, Some(3), true),
        '\'' => (None, Some(4), true),
        '.' => (Some(12), Some(3), true),
        ')' => (Some(12), Some(4), true),
        '$' => (Some(11), Some(3), true),
        '*' => (Some(11), Some(4), true),
        ',' => (Some(0), Some(3), true),
        '(' => (Some(0), Some(4), true),
        _ => (None, None, false),
    };
    [zone, digit, eight.then_some(8)].into_iter().flatten()
}
