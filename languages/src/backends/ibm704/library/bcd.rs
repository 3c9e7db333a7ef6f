//! Text in the store: six characters to a word, in six-bit binary-coded decimal.

use tpk_emulators::ibm704::Word;

/// The character of each code. The last code ends a FORMAT.
const CHARACTERS: &[u8; 64] = b"0123456789#=':>&+ABCDEFGHI?.)[<^-JKLMNOPQR!$*];_ /STUVWXYZ@,(%\"\n";

/// These have codes that the 704 left unused. Its printer had none of them.
const ADDED: &str = "#:>&?[<^!];_@%\"";

/// What follows the last bracket of a FORMAT.
pub(crate) const END_MARK: u8 = b'\n';

const PER_WORD: usize = 6;

/// Whether `character` has a code.
pub(crate) fn has(character: char) -> bool {
    u8::try_from(character).is_ok_and(|byte| byte != END_MARK && CHARACTERS.contains(&byte))
}

/// Whether `character` has a code only here.
pub(crate) fn is_added(character: char) -> bool {
    ADDED.contains(character)
}

/// The words for `text`, filled out with blanks. A character with no code becomes `?`.
pub(crate) fn pack(text: &[u8]) -> Vec<Word> {
    let word = |six: &[u8]| {
        let padded = six.iter().chain(std::iter::repeat(&b' ')).take(PER_WORD);
        Word::wrapping(padded.fold(0, |bits, &character| bits << 6 | code(character)))
    };
    text.chunks(PER_WORD).map(word).collect()
}

pub(super) fn unpack(words: &[Word]) -> Vec<u8> {
    words.iter().flat_map(|&word| (0..PER_WORD).map(move |place| character(word, place))).collect()
}

/// How many words precede the one with the character at `position`.
pub(super) fn word_of(position: usize) -> u16 {
    (position / PER_WORD) as u16
}

/// The character at `position` of a text, given the word that has it.
pub(super) fn character(word: Word, position: usize) -> u8 {
    CHARACTERS[(word.bits() >> shift(position) & 0o77) as usize]
}

/// A word with the character at one position replaced.
pub(super) fn replace(word: Word, position: usize, character: u8) -> Word {
    Word::wrapping(word.bits() & !(0o77 << shift(position)) | code(character) << shift(position))
}

fn shift(position: usize) -> usize {
    6 * (PER_WORD - 1 - position % PER_WORD)
}

fn code(character: u8) -> u64 {
    const CODES: [u8; 256] = {
        let (mut codes, mut code) = ([0o32; 256], 0);
        while code < CHARACTERS.len() {
            codes[CHARACTERS[code] as usize] = code as u8;
            code += 1;
        }
        codes
    };
    CODES[usize::from(character)].into()
}
