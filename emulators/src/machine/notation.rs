//! How a machine's addresses and words are written.

use crate::number::word::RawWord;

/// The reader of words refuses what does not fit a cell.
#[derive(Debug)]
pub(crate) struct Notation {
    pub(crate) addresses: Addresses,
    /// For messages: "up to 12 octal digits".
    pub(crate) word_form: &'static str,
    pub(crate) write_word: fn(RawWord) -> String,
    pub(crate) read_word: fn(&str) -> Option<RawWord>,
}

/// Most machines write an address as a plain number of at least so many digits.
#[derive(Debug)]
pub(crate) enum Addresses {
    Octal(usize),
    Decimal(usize),
    Hexadecimal(usize),
    Own { write: fn(usize) -> String, read: fn(&str) -> Option<usize> },
}

impl Addresses {
    pub(crate) fn write(&self, address: usize) -> String {
        match *self {
            Self::Octal(width) => format!("{address:0width$o}"),
            Self::Decimal(width) => format!("{address:0width$}"),
            Self::Hexadecimal(width) => format!("{address:0width$X}"),
            Self::Own { write, .. } => write(address),
        }
    }

    /// The address that `text` spells, which may lie beyond the store.
    pub(crate) fn read(&self, text: &str) -> Option<usize> {
        match self {
            Self::Octal(_) => read_address(text, 8),
            Self::Decimal(_) => read_address(text, 10),
            Self::Hexadecimal(_) => read_address(text, 16),
            Self::Own { read, .. } => read(text),
        }
    }
}

/// The address that `text` spells with digits alone.
pub(crate) fn read_address(text: &str, radix: u32) -> Option<usize> {
    read_digits(text, radix, RawWord::MAX)?.try_into().ok()
}

/// The number that `text` spells with digits alone, if it is below `bound`.
pub(crate) fn read_digits(text: &str, radix: u32, bound: RawWord) -> Option<RawWord> {
    let value = RawWord::from_str_radix(text, radix).ok()?;
    (value < bound && !text.starts_with('+')).then_some(value)
}
