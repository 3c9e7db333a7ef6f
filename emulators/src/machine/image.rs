//! Memory images: the text form of a machine's starting state.

use std::collections::BTreeMap;

use crate::machine::model::Model;
use crate::number::word::RawWord;
use crate::wording::quoted;

/// A mistake in a memory image.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct ImageError {
    /// The line, counted from 1, unless the fault is in the whole.
    pub line: Option<usize>,
    /// What is wrong.
    pub message: String,
}

impl ImageError {
    pub(crate) fn whole(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into() }
    }

    fn at(line: usize, message: String) -> Self {
        Self { line: Some(line), message }
    }
}

/// An image whose addresses lie in the store and whose words fit its cells.
pub(crate) struct Image {
    pub(crate) words: BTreeMap<usize, RawWord>,
    pub(crate) settings: Vec<Setting>,
    /// The address of the first order.
    pub(crate) start: usize,
}

/// A line `set REGISTER WORD`, which only the machine can judge.
pub(crate) struct Setting {
    /// In lower case.
    pub(crate) register: String,
    pub(crate) word: String,
    line: usize,
}

impl Setting {
    /// The error for a register that is not among `known`.
    pub(crate) fn unknown(&self, known: &str) -> ImageError {
        let message =
            format!("there is no register {} to set; try {known}", quoted(&self.register));
        ImageError::at(self.line, message)
    }

    /// The error for a word that the register cannot hold.
    pub(crate) fn misfit(&self) -> ImageError {
        let message =
            format!("register {} cannot hold {}", quoted(&self.register), quoted(&self.word));
        ImageError::at(self.line, message)
    }
}

impl Image {
    pub(crate) fn read(model: &Model, text: &str) -> Result<Self, ImageError> {
        let (mut words, mut settings, mut start) = (BTreeMap::new(), Vec::new(), None);
        for (line, content) in (1..).zip(text.lines()) {
            let fail = |message| ImageError::at(line, message);
            let address = |text: &str| {
                model.read_address(text).ok_or_else(|| {
                    let [first, last] = [0, model.store_size - 1].map(|n| model.write_address(n));
                    fail(format!("{} is not an address from {first} to {last}", quoted(text)))
                })
            };
            let fields = content.split_whitespace().take_while(|field| !field.starts_with(';'));
            match fields.collect::<Vec<_>>()[..] {
                [] => {}
                [keyword, text] if keyword.eq_ignore_ascii_case("start") => {
                    if start.replace(address(text)?).is_some() {
                        return Err(fail("the image has a second `start` line".into()));
                    }
                }
                [keyword, register, word] if keyword.eq_ignore_ascii_case("set") => {
                    let (register, word) = (register.to_lowercase(), word.to_owned());
                    settings.push(Setting { register, word, line });
                }
                [place, text] => {
                    let (address, form) = (address(place)?, model.notation.word_form);
                    let word = model.read_word(text);
                    let word = word
                        .ok_or_else(|| fail(format!("{} is not a word: {form}", quoted(text))))?;
                    words.insert(address, word);
                }
                _ => {
                    let forms = "`ADDRESS WORD`, `set REGISTER WORD` or `start ADDRESS`";
                    return Err(fail(format!("expected {forms}")));
                }
            }
        }
        let start =
            start.ok_or_else(|| ImageError::whole("the image has no `start ADDRESS` line"))?;
        Ok(Self { words, settings, start })
    }
}
