//! Reading programs and data, within their limits.

use std::fs::File;
use std::io::{self, BufRead, Read};
use std::path::Path;
use std::sync::OnceLock;

use encoding_rs::Encoding;
use tpk_languages::{Language, Severity, Source, read_numbers};

use super::encoding::{self, Text, is_wide};
use super::{cause, is_standard_input, name};
use crate::arguments::Reading;
use crate::failure::{Failure, tell};

static SETTINGS: OnceLock<Reading> = OnceLock::new();

/// Says how every later file is to be read.
pub(crate) fn settle(reading: Reading) {
    SETTINGS.get_or_init(|| reading);
}

fn settings() -> &'static Reading {
    SETTINGS.get_or_init(Reading::default)
}

/// What a file should hold.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Program(&'static dyn Language),
    Image,
    /// Numbers, or a medium.
    Data,
}

impl Kind {
    /// The most bytes that it may have.
    fn limit(self) -> u64 {
        self.megabytes().0.saturating_mul(1 << 20)
    }

    fn megabytes(self) -> (u64, &'static str) {
        match self {
            Self::Program(_) | Self::Image => (settings().max_source, "--max-source"),
            Self::Data => (settings().max_input, "--max-input"),
        }
    }

    fn check_size(self, bytes: usize) -> Result<(), String> {
        let (megabytes, flag) = self.megabytes();
        match bytes as u64 > self.limit() {
            true => Err(format!("it is larger than {megabytes} MB; {flag} raises the limit")),
            false => Ok(()),
        }
    }

    /// How many lines of `text` make sense, or the most that can be if all do.
    fn sense(self, text: &str) -> usize {
        match self {
            Self::Program(language) => {
                let source = Source::new(text);
                let refusal = language.translate(&source).err().unwrap_or_default();
                let errors = refusal.iter().filter(|one| one.severity == Severity::Error);
                let first = errors.map(|error| error.span.start).min();
                first.map_or(usize::MAX, |offset| source.position(offset).line)
            }
            Self::Data if read_numbers(text).is_err() => 0,
            Self::Data | Self::Image => usize::MAX,
        }
    }
}

/// The text of a file, or of standard input for `-`. A guess at its encoding is told to the user.
pub(crate) fn read(path: &Path, kind: Kind) -> Result<Text, Failure> {
    let bytes = bytes(path, kind.limit().saturating_add(1));
    let text = bytes.map_err(|error| cause(&error)).and_then(|bytes| {
        // A large file that is no text is better told so, for raising the limit would not help.
        let no_text = || encoding::check_is_text(&bytes, settings().encoding).err();
        kind.check_size(bytes.len()).map_err(|too_large| no_text().unwrap_or(too_large))?;
        encoding::decode(&bytes, settings().encoding, |text| kind.sense(text))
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
    text.map(|text| text.text).map_err(|cause| unreadable(path, &cause))
}

/// What to say of a guess.
pub(crate) fn guess_note(name: &str, encoding: &'static Encoding) -> String {
    format!("{name} is not UTF-8, and was read as {}; --encoding names another", encoding.name())
}

fn tell_guess(path: &Path, text: &Text) {
    if text.is_guessed {
        tell(&crate::show::text::harmless(&format!(
            "note: {}",
            guess_note(&name(path), text.form.encoding)
        )));
    }
}

fn unreadable(path: &Path, cause: &str) -> Failure {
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
    pub(crate) fn more(&mut self) -> Result<Option<String>, Failure> {
        let path = Path::new("-");
        let bytes = self.arrivals().map_err(|error| unreadable(path, &cause(&error)))?;
        self.bytes_read += bytes.len();
        self.have_ended = bytes.is_empty();
        let chosen = settings().encoding.or(self.code_page);
        let text = Kind::Data
            .check_size(self.bytes_read)
            .and_then(|()| encoding::decode(&bytes, chosen, |text| Kind::Data.sense(text)))
            .map_err(|cause| unreadable(path, &cause))?;
        tell_guess(path, &text);
        if text.is_guessed {
            self.code_page = Some(text.form.encoding);
        }
        Ok((!self.have_ended).then_some(text.text))
    }

    /// Whole lines. UTF-16 comes from a file and never from a keyboard, so it is taken all at once.
    fn arrivals(&self) -> io::Result<Vec<u8>> {
        let room = Kind::Data.limit().saturating_add(1).saturating_sub(self.bytes_read as u64);
        let mut input = io::stdin().lock().take(room);
        let mut bytes = input.fill_buf()?.to_vec();
        input.consume(bytes.len());
        if bytes.contains(&0) || settings().encoding.is_some_and(is_wide) {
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
