//! Magnetic instructions: the lines that the orders `/:` and `//` obey.

use super::store::{PAGES, TRACKS};
use super::{Character, Line};

// The bits of the third character, for the drum.
const RIGHT: u8 = 1;
const PAIR: u8 = 2;
const CHECK: u8 = 4;
const WRITE: u8 = 8;
const DEVICE: u8 = 16;

/// The function of a magnetic instruction, which is its third character. The first two give a track
/// and the last is twice the number of a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Magnetic(u8);

/// What a magnetic instruction asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Request {
    Drum(Transfer),
    /// Print the top five bits of the accumulator.
    Print,
    /// Work the teleprinter without printing.
    Control(Control),
    /// Add the next character on the tape to the top five bits of the accumulator.
    Read,
    /// Add the last character sent to the top five bits of L.
    Echo,
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Control {
    Space,
    CarriageReturn,
    LineFeed,
    FigureShift,
    LetterShift,
}

/// A transfer or a comparison between the store and the drum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Transfer {
    track: usize,
    page: usize,
    bits: u8,
}

impl Magnetic {
    /// `T`: prints the top five bits of the accumulator.
    pub const PRINT: Self = Self(16);
    /// `Z`: a space.
    pub const SPACE: Self = Self(17);
    /// `L`: carriage return.
    pub const CARRIAGE_RETURN: Self = Self(18);
    /// `W`: line feed.
    pub const LINE_FEED: Self = Self(19);
    /// `H`: figure shift.
    pub const FIGURE_SHIFT: Self = Self(20);
    const LETTER_SHIFT: Self = Self(21);
    /// `O`: reads a character from tape into the top five bits of the accumulator.
    pub const READ: Self = Self(24);
    const ECHO: Self = Self(25);
    /// `£`: does nothing.
    pub const DUMMY: Self = Self(31);
    /// `@`: brings a track down to pages 0 and 1.
    pub const DOWN: Self = Self(PAIR);
    /// `R`: writes pages 0 and 1 up to a track.
    pub const UP: Self = Self(PAIR | WRITE);

    /// The line that asks for it, with this track and page 0.
    pub fn line(self, track: usize) -> Line {
        Line::wrapping(u32::from(self.0) << 10 | (track % TRACKS) as u32)
    }

    pub(super) fn request(line: Line) -> Request {
        let bits = Character::wrapping((line.bits() >> 10) as u8).code();
        match Self(bits) {
            Self(..DEVICE) => Request::Drum(Transfer {
                track: line.bits() as usize % TRACKS,
                page: (line.bits() >> 16) as usize % PAGES,
                bits,
            }),
            Self::PRINT => Request::Print,
            Self::SPACE => Request::Control(Control::Space),
            Self::CARRIAGE_RETURN => Request::Control(Control::CarriageReturn),
            Self::LINE_FEED => Request::Control(Control::LineFeed),
            Self::FIGURE_SHIFT => Request::Control(Control::FigureShift),
            Self::LETTER_SHIFT => Request::Control(Control::LetterShift),
            Self::READ => Request::Read,
            Self::ECHO => Request::Echo,
            _ => Request::Nothing,
        }
    }
}

impl Control {
    /// What sending `character` does in figure shift, if it prints nothing.
    pub(super) fn in_figure_shift(character: Character) -> Option<Self> {
        match Magnetic(character.code()) {
            Magnetic::SPACE => Some(Self::Space),
            Magnetic::CARRIAGE_RETURN => Some(Self::CarriageReturn),
            Magnetic::LINE_FEED => Some(Self::LineFeed),
            Magnetic::LETTER_SHIFT => Some(Self::LetterShift),
            _ => None,
        }
    }
}

impl Transfer {
    pub(super) fn is_check(self) -> bool {
        self.bits & CHECK != 0
    }

    pub(super) fn is_write(self) -> bool {
        self.bits & WRITE != 0
    }

    /// Each page concerned, with its half-track. Half-tracks are numbered through the whole drum.
    pub(super) fn pairs(self) -> impl Iterator<Item = (usize, usize)> {
        let count = if self.bits & PAIR != 0 { 2 } else { 1 };
        let (page, half) = (self.page - self.page % count, usize::from(self.bits & RIGHT));
        (0..count).map(move |n| (page + n, 2 * self.track + (half ^ n)))
    }

    /// Its whole time, that of the order included (Prinz §23).
    pub(super) fn beats(self) -> u64 {
        if self.is_write() && !self.is_check() { 258 } else { 138 }
    }
}
