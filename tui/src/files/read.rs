//! Reading programs and data, within their limits.

use std::fs::File;
use std::io::{self, BufRead, Read};
use std::path::Path;

use encoding_rs::Encoding;
use tpk_app::encoding::{self, DecodeError, Text, is_wide};
use tpk_app::view::text::escape_controls;
use tpk_languages::Language;

use super::{cause, is_standard_input, name};
use crate::failure::{Failure, tell};
use crate::setup::Setup;

/// What a file should hold.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Program(&'static dyn Language),
    Image,
    Lesson,
    /// Numbers, or a medium.
    Data,
}

impl Kind {
    /// The most bytes that it may have.
    fn limit(self, setup: &Setup) -> u64 {
        self.megabytes(setup).0.saturating_mul(1 << 20)
    }

    fn megabytes(self, setup: &Setup) -> (u64, &'static str) {
        match self {
            Self::Program(_) | Self::Image | Self::Lesson => {
                (setup.reading.max_source, "--max-source")
            }
            Self::Data => (setup.reading.max_input, "--max-input"),
        }
    }

    fn check_size(self, bytes: usize, setup: &Setup) -> Result<(), String> {
        let (megabytes, flag) = self.megabytes(setup);
        match bytes as u64 > self.limit(setup) {
            true => Err(format!("it is larger than {megabytes} MB; {flag} raises the limit")),
            false => Ok(()),
        }
    }

    fn decode(
        self,
        bytes: &[u8],
        chosen: Option<&'static Encoding>,
        setup: &Setup,
    ) -> Result<Text, String> {
        let sense = |text: &str| match self {
            Self::Program(language) => encoding::sense_of_program(&setup.engine, language, text),
            Self::Data => encoding::sense_of_data(&setup.engine, text),
            Self::Image | Self::Lesson => usize::MAX,
        };
        encoding::decode(bytes, chosen, sense).map_err(advised)
    }
}

fn advised(error: DecodeError) -> String {
    match error {
        DecodeError::Malformed { .. } => {
            format!("{error}, so mend it, or name the file's encoding with --encoding")
        }
        DecodeError::NotText(_) | DecodeError::AgainstMark { .. } => error.to_string(),
    }
}

/// The text of a file, or of standard input for `-`. A guess at its encoding is told to the user.
pub(crate) fn read(path: &Path, kind: Kind, setup: &Setup) -> Result<Text, Failure> {
    let bytes = bytes(path, kind.limit(setup).saturating_add(1));
    let text = bytes.map_err(|error| cause(&error)).and_then(|bytes| {
        // A large file that is no text is better told so, for raising the limit would not help.
        let no_text = || encoding::check_is_text(&bytes, setup.reading.encoding).err().map(advised);
        kind.check_size(bytes.len(), setup).map_err(|too_large| no_text().unwrap_or(too_large))?;
        kind.decode(&bytes, setup.reading.encoding, setup)
    });
    let text = text.map_err(|cause| unreadable(path, &cause))?;
    tell_guess(path, &text);
    Ok(text)
}

/// What `tpk test` recorded, to compare with `page`. It was written in UTF-8 and may hold any
/// characters, but an editor may have saved it again.
pub(crate) fn read_recording(path: &Path, page: &str) -> Result<String, Failure> {
    let bytes = bytes(path, u64::MAX).map_err(|error| unreadable(path, &cause(&error)))?;
    if std::str::from_utf8(&bytes) == Ok(page) {
        return Ok(page.to_owned());
    }
    let text = encoding::decode(&bytes, None, |text| if text == page { usize::MAX } else { 0 });
    text.map(|text| text.text).map_err(|error| unreadable(path, &advised(error)))
}

/// What to say of a guess.
pub(crate) fn guess_note(name: &str, encoding: &'static Encoding) -> String {
    format!("{name} is not UTF-8, and was read as {}; --encoding names another", encoding.name())
}

fn tell_guess(path: &Path, text: &Text) {
    if text.is_guessed {
        tell(&escape_controls(&format!("note: {}", guess_note(&name(path), text.form.encoding))));
    }
}

pub(super) fn unreadable(path: &Path, cause: &str) -> Failure {
    Failure::Usage(format!("cannot read {}: {cause}", name(path)))
}

fn bytes(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    let reader: Box<dyn Read> = match is_standard_input(path) {
        true => Box::new(io::stdin()),
        // Only some systems say so when it is opened.
        false if path.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        false => Box::new(File::open(path)?),
    };
    let mut bytes = Vec::new();
    reader.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Standard input, as its lines arrive.
#[derive(Default)]
pub(crate) struct Lines {
    bytes_read: usize,
    /// The code page, once a line has shown that there is one. It then holds for the rest.
    code_page: Option<&'static Encoding>,
    have_ended: bool,
}

impl Lines {
    /// Waits for a line, and gives it with any others that have come. `None` is the end.
    pub(crate) fn more(&mut self, setup: &Setup) -> Result<Option<String>, Failure> {
        let path = Path::new("-");
        let bytes = self.arrivals(setup).map_err(|error| unreadable(path, &cause(&error)))?;
        self.bytes_read += bytes.len();
        self.have_ended = bytes.is_empty();
        let chosen = setup.reading.encoding.or(self.code_page);
        let text = Kind::Data
            .check_size(self.bytes_read, setup)
            .and_then(|()| Kind::Data.decode(&bytes, chosen, setup))
            .map_err(|cause| unreadable(path, &cause))?;
        tell_guess(path, &text);
        if text.is_guessed {
            self.code_page = Some(text.form.encoding);
        }
        Ok((!self.have_ended).then_some(text.text))
    }

    /// Whole lines. UTF-16 comes from a file and never from a keyboard, so it is taken all at once.
    fn arrivals(&self, setup: &Setup) -> io::Result<Vec<u8>> {
        let room = Kind::Data.limit(setup).saturating_add(1).saturating_sub(self.bytes_read as u64);
        let mut input = io::stdin().lock().take(room);
        let mut bytes = input.fill_buf()?.to_vec();
        input.consume(bytes.len());
        if bytes.contains(&0) || setup.reading.encoding.is_some_and(is_wide) {
            input.read_to_end(&mut bytes)?;
        } else if bytes.last().is_some_and(|&last| last != b'\n') {
            input.read_until(b'\n', &mut bytes)?;
        }
        Ok(bytes)
    }

    pub(crate) fn have_ended(&self) -> bool {
        self.have_ended
    }
}
