//! The five-bit code, and the teleprinter.

use crate::{Page, Stop};

/// The code of tape with no holes, since the reader inverts the top one.
pub const BLANK: u8 = 16;

const LETTERS: &str = "PQWERTYUIOJπSZK*.FθDφHNMΔLXGABCV";

/// The figures of the printer. `_` prints nothing.
const FIGURES: &str = "0123456789__\"+(__$_;_£,._)/#-?:=";

const FIGURE_SHIFT: u8 = 11;
const LETTER_SHIFT: u8 = 15;
const CARRIAGE_RETURN: u8 = 18;
const SPACE: u8 = 20;
const LINE_FEED: u8 = 24;

/// The letter by which programmers wrote a code.
pub fn letter(code: u8) -> char {
    LETTERS.chars().nth(usize::from(code % 32)).unwrap_or('.')
}

/// The code that a key of the perforator punches.
pub fn code_of(key: char) -> Option<u8> {
    let key = match key {
        '0'..='9' => return Some(key as u8 - b'0'),
        '#' | 'Π' => 'π',
        '@' | 'Θ' | 'ϑ' => 'θ',
        '!' | 'Φ' | 'ϕ' => 'φ',
        '&' | 'δ' | '∆' => 'Δ',
        '+' => 'H',
        '-' => 'N',
        _ => key.to_ascii_uppercase(),
    };
    (0..).zip(LETTERS.chars()).find_map(|(code, letter)| (letter == key).then_some(code))
}

/// The printer, which holds one character until it is sent the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Teleprinter {
    pub(super) set_up: u8,
    in_figures: bool,
}

impl Teleprinter {
    pub(super) const IDLE: Self = Self { set_up: BLANK, in_figures: false };

    /// Prints the character that is set up, and sets up `code`.
    pub(super) fn send(&mut self, code: u8, page: &mut Page) -> Result<(), Stop> {
        if let Some(character) = self.waiting() {
            page.type_character(character)?;
        }
        if let FIGURE_SHIFT | LETTER_SHIFT = self.set_up {
            self.in_figures = self.set_up == FIGURE_SHIFT;
        }
        self.set_up = code;
        Ok(())
    }

    /// What the character that is set up will put on the page.
    pub(super) fn waiting(self) -> Option<char> {
        match self.set_up {
            FIGURE_SHIFT | LETTER_SHIFT | BLANK | CARRIAGE_RETURN => None,
            SPACE => Some(' '),
            LINE_FEED => Some('\n'),
            code if self.in_figures => FIGURES.chars().nth(code.into()).filter(|&c| c != '_'),
            code => Some(letter(code)),
        }
    }
}
