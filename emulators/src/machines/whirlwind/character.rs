//! The Flexowriter: a typewriter that punched, read and typed a six-bit code with two cases.

use crate::{Frame, Medium};

/// The keys in order of code. A `#` is a code that types nothing.
const LOWER_CASE: &str = "##e8#|a3 =s4i+u2#.d5r1j7n,f6c-k#t#z#l\tw#h\ny#p#q#o#b#g#9#m#x#v#0#";
const UPPER_CASE: &str = "##E⁸#_A³ ·S⁴I/U²#)D⁵R¹J⁷N(F⁶C⁻K#T#Z#L\tW#H\nY#P#Q#O#B#G#⁹#M#X#V#⁰#";
const NO_KEY: char = '#';

const STOP_CODE: u8 = 0o61;
const SHIFT_UP: u8 = 0o71;
const SHIFT_DOWN: u8 = 0o75;

/// Stands for the stop code, at which the reader waited for another tape.
pub const STOP: char = '■';

const CHARACTER_NANOSECONDS: u64 = 125_000_000;
/// The middle of the manual's 200 to 900 ms.
const CARRIAGE_NANOSECONDS: u64 = 550_000_000;

/// Which of its two characters each key types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Case {
    #[default]
    Lower,
    Upper,
}

impl Case {
    /// Obeys a code, and gives the character that it types, if any.
    pub(super) fn strike(&mut self, code: u8) -> Option<char> {
        match code {
            SHIFT_UP => *self = Self::Upper,
            SHIFT_DOWN => *self = Self::Lower,
            _ => {}
        }
        self.keys().chars().nth(code.into()).filter(|&key| key != NO_KEY)
    }

    fn keys(self) -> &'static str {
        match self {
            Self::Lower => LOWER_CASE,
            Self::Upper => UPPER_CASE,
        }
    }

    fn code(self, character: char) -> Option<u8> {
        let place = self.keys().chars().position(|key| key == character && key != NO_KEY);
        place.map(|code| code as u8)
    }
}

/// The tape that typing `text` punches, shifts included. Characters with no key are left out.
pub fn punch(text: &str) -> Medium {
    let mut frames = Vec::new();
    let mut case = Case::Lower;
    for character in text.chars() {
        let (other, shift) = match case {
            Case::Lower => (Case::Upper, Frame { code: SHIFT_UP, glyph: '↑' }),
            Case::Upper => (Case::Lower, Frame { code: SHIFT_DOWN, glyph: '↓' }),
        };
        let glyph = match character {
            '\n' => '↵',
            '\t' => '→',
            plain => plain,
        };
        if let Some(code) = case.code(character).or((character == STOP).then_some(STOP_CODE)) {
            frames.push(Frame { code, glyph });
        } else if let Some(code) = other.code(character) {
            frames.extend([shift, Frame { code, glyph }]);
            case = other;
        }
    }
    let title = "Flexowriter tape, six code holes (↑ ↓ shifts, ↵ carriage return, ■ stop code)";
    Medium::PaperTape { title: title.into(), channels: 6, sprocket: 3, frames }
}

/// The nanoseconds that typing `character` takes.
pub const fn typing_time(character: char) -> u64 {
    match character {
        '\n' | '\t' => CARRIAGE_NANOSECONDS,
        _ => CHARACTER_NANOSECONDS,
    }
}
