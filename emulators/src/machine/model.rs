//! The description of a kind of computer.

use crate::machine::image::{Image, ImageError};
use crate::machine::notation::Notation;
use crate::machine::running::Machine;
use crate::number::form::NumberForm;
use crate::number::word::RawWord;

/// A kind of computer: its facts, and how its words and addresses are written.
///
/// ```
/// let model = tpk_emulators::find("ibm704").ok_or("no such machine")?;
/// assert_eq!(model.write_address(64), "00100");
/// assert_eq!(model.read_address("77777"), Some(model.store_size - 1));
/// assert_eq!(model.read_word("9"), None); // Its words are octal.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Model {
    /// Its name on the command line.
    pub id: &'static str,
    /// Its name in print.
    pub name: &'static str,
    /// The size of its word in a few characters, such as "36 bits".
    pub word_size: &'static str,
    /// How many cells its store has.
    pub store_size: usize,
    /// How far its clock can be trusted.
    pub timing: Timing,
    /// How its output appears.
    pub printer: Printer,
    /// Its ways of keeping a number, the usual one first.
    pub numbers: &'static [&'static NumberForm],
    pub(crate) notation: Notation,
    /// Absent where the order code is not modelled.
    pub(crate) boot: Option<Boot>,
}

/// Makes a machine from an image whose addresses and words have been checked.
pub(crate) type Boot = fn(&Image) -> Result<Box<dyn Machine>, ImageError>;

/// The standing of a machine's simulated time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// The time of each order comes from a source.
    Documented,
    /// Some times are unverified or chosen.
    Estimated,
    /// The machine was never built, so it has no clock.
    NeverBuilt,
}

/// How a machine's output appears.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Printer {
    /// A character at a time.
    Typewriter,
    /// A line at a time.
    LinePrinter,
}

impl Model {
    /// An address as the machine's programmers wrote it.
    pub fn write_address(&self, address: usize) -> String {
        self.notation.addresses.write(address)
    }

    /// The address that `text` names, if the store has it.
    pub fn read_address(&self, text: &str) -> Option<usize> {
        self.notation.addresses.read(text).filter(|&address| address < self.store_size)
    }

    /// A word in the machine's radix.
    pub fn write_word(&self, word: RawWord) -> String {
        (self.notation.write_word)(word)
    }

    /// The word that `text` spells in the machine's radix, if it fits a cell.
    pub fn read_word(&self, text: &str) -> Option<RawWord> {
        (self.notation.read_word)(text)
    }

    /// How a word is written, as a phrase for messages.
    pub fn word_form(&self) -> &'static str {
        self.notation.word_form
    }

    /// A machine loaded from a memory image: lines `ADDRESS WORD`, `set REGISTER WORD` and
    /// `start ADDRESS`. Everything that the image does not mention is zero.
    pub fn load_image(&self, text: &str) -> Result<Box<dyn Machine>, ImageError> {
        let boot = self.boot.ok_or_else(|| {
            ImageError::whole(format!("the order code of the {} is not modelled", self.name))
        })?;
        boot(&Image::read(self, text)?)
    }

    pub(crate) fn is_timed(&self) -> bool {
        self.timing != Timing::NeverBuilt
    }
}
