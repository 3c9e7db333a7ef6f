//! Where everything lies in core. The equations and the tables are on the drum.

use tpk_emulators::whirlwind::{CORE_SIZE, Number, STORE_SIZE, Word};

use super::check::GREATEST_NUMBER;
use super::tree::{GREATEST_SUBSCRIPT, Letter};

/// Room for 3072 numbers.
pub(super) const DRUM_WORDS: usize = STORE_SIZE - CORE_SIZE;
pub(super) const DEEPEST_BRACKETS: usize = 4;

/// The words of a number.
pub(super) const PAIR: usize = 2;

/// The variables `a` to `z` follow the machine's test storage.
const LETTERS: usize = 0o40;

pub(super) const ZERO: usize = LETTERS + PAIR * Letter::COUNT;
pub(super) const ONE: usize = ZERO + PAIR;
pub(super) const THREE: usize = ONE + PAIR;

/// Gill's method makes four passes, each with four weights.
pub(super) const PASSES: usize = 4;
pub(super) const WEIGHT_NAMES: [&str; 4] = ["gill.a", "gill.b", "gill.c", "gill.t"];
pub(super) const WEIGHT_WORDS: usize = PAIR * WEIGHT_NAMES.len();
/// The weights of all the passes, and then those of the present one.
pub(super) const ALL_WEIGHTS: usize = THREE + PAIR;
pub(super) const WEIGHTS: usize = ALL_WEIGHTS + PASSES * WEIGHT_WORDS;
pub(super) const INCREMENT: usize = WEIGHTS + WEIGHT_WORDS;

/// The running sum of a formula, and of each depth of parentheses.
pub(super) const SUMS: usize = INCREMENT + PAIR;

/// The drum address of each equation, by its number.
pub(super) const DIRECTORY: usize = SUMS + PAIR * (DEEPEST_BRACKETS + 1);

/// The table of subscripted variables. An entry is a [`Key`] and a number.
pub(super) const ENTRIES: usize = 250;
pub(super) const ENTRY_WORDS: usize = 1 + PAIR;
pub(super) const TABLE: usize = DIRECTORY + GREATEST_NUMBER + 1;

/// For each equation `D y|i`, the value that `i` had.
pub(super) const SAVED_SUBSCRIPTS: usize = TABLE + ENTRIES * ENTRY_WORDS;

/// The values of the parentheses in the term that is being computed, up to the end of core.
pub(super) const PARTS: usize = SAVED_SUBSCRIPTS + PAIR * ENTRIES / 2;

const SUBSCRIPT_BITS: u32 = 10;
const FLAG: u16 = 0o100000;

/// What an entry of the table holds. A letter takes five bits and a subscript ten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Free,
    Element(Letter, usize),
    /// Subscripts from 1 to this lie on the drum, from the address in the entry's next word.
    Group(Letter, usize),
    /// The slope of a `D` equation.
    Slope,
    /// What Gill's method carries from one pass to the next.
    Carry,
}

impl Key {
    pub(super) fn encode(self) -> Word {
        let pack = |letter: Letter, low| ((letter.place() + 1) << SUBSCRIPT_BITS | low) as u16;
        Word::new(match self {
            Self::Free => 0,
            Self::Element(letter, subscript) => pack(letter, subscript),
            Self::Group(letter, size) => FLAG | pack(letter, size),
            Self::Slope => FLAG,
            Self::Carry => FLAG | 1,
        })
    }

    #[inline]
    pub(super) fn decode(word: Word) -> Self {
        let (flagged, bits) = (word.bits() & FLAG != 0, usize::from(word.bits() & !FLAG));
        let letter = (bits >> SUBSCRIPT_BITS).checked_sub(1).map(Letter::nth);
        match (flagged, letter, bits & GREATEST_SUBSCRIPT) {
            (false, None, _) => Self::Free,
            (false, Some(letter), subscript) => Self::Element(letter, subscript),
            (true, Some(letter), size) => Self::Group(letter, size),
            (true, None, 0) => Self::Slope,
            (true, None, _) => Self::Carry,
        }
    }
}

pub(super) const fn cell_of(letter: Letter) -> usize {
    LETTERS + PAIR * letter.place()
}

pub(super) const fn entry(index: usize) -> usize {
    TABLE + ENTRY_WORDS * index
}

/// The number at `address`. No result is ever two +0 words, so that pair is a cell never set.
#[inline]
pub(super) fn number_at(store: &[Word], address: usize) -> Option<Number> {
    let words = *store.get(address..)?.first_chunk()?;
    (words != [Word::default(); PAIR]).then_some(Number::new(words))
}

/// The name of the number at `address` in core.
pub(super) fn name(store: &[Word], address: usize) -> String {
    let nth = |first: usize| (address - first) / PAIR;
    match address {
        LETTERS..ZERO => Letter::nth(nth(LETTERS)).to_string(),
        ZERO => "0".into(),
        ONE => "1".into(),
        THREE => "3".into(),
        WEIGHTS..INCREMENT => WEIGHT_NAMES[nth(WEIGHTS)].into(),
        INCREMENT => "gill.r".into(),
        SUMS..DIRECTORY => format!("sum.{}", nth(SUMS)),
        TABLE..SAVED_SUBSCRIPTS => {
            let equation = || {
                let keys = (TABLE..address).step_by(ENTRY_WORDS);
                keys.filter(|&key| Key::decode(store[key]) == Key::Slope).count()
            };
            match Key::decode(store[address - 1]) {
                Key::Element(letter, subscript) => letter.element(subscript),
                Key::Slope => format!("slope.{}", equation()),
                Key::Carry => format!("carry.{}", equation()),
                Key::Free | Key::Group(..) => format!("{address:04o}"),
            }
        }
        SAVED_SUBSCRIPTS..PARTS => format!("subscript.{}", nth(SAVED_SUBSCRIPTS) + 1),
        PARTS.. => format!("part.{}", nth(PARTS) + 1),
        _ => format!("{address:04o}"),
    }
}

pub(super) fn table_is_full() -> String {
    format!(
        "storage exceeded: core holds {ENTRIES} subscripted variables, less one for each group on \
         the drum and two for each D equation"
    )
}
