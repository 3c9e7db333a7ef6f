//! The text that a program reads.

use std::sync::Arc;

use crate::Stop;

/// Characters, to which more may be added while a program waits for them.
#[derive(Clone, Debug, Default)]
pub struct Tape {
    text: Arc<String>,
    position: usize,
    is_open: bool,
    /// How many numbers have been read, which is the next one's index in a trace.
    pub numbers_read: usize,
}

impl Tape {
    /// `is_open` says that more may follow `text`.
    pub fn new(text: String, is_open: bool) -> Self {
        Self { text: Arc::new(text), is_open, ..Self::default() }
    }

    /// What is left to read, which is empty only at the true end. If more may come the machine must
    /// wait for it: it then obeys the same order again, so a routine asks this before it changes
    /// anything. Text comes in whole lines, so a number is never split.
    pub fn rest(&self) -> Result<&str, Stop> {
        match &self.text[self.position..] {
            "" if self.is_open => Err(Stop::OutOfInput("the program waits for a line".into())),
            rest => Ok(rest),
        }
    }

    /// Passes over so many bytes of [`Tape::rest`].
    pub fn advance(&mut self, bytes: usize) {
        self.position = self.text.ceil_char_boundary((self.position + bytes).min(self.text.len()));
    }

    /// Passes over the characters of which `is_idle` is true, and gives what is then left.
    pub fn skip(&mut self, is_idle: impl Fn(char) -> bool) -> Result<&str, Stop> {
        self.position =
            self.text.len() - self.text[self.position..].trim_start_matches(is_idle).len();
        self.rest()
    }

    /// All that has come so far, whether or not it has been read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line that is being read, counted from 1.
    pub fn line(&self) -> usize {
        1 + self.text[..self.position].matches('\n').count()
    }

    /// Adds text, or with `None` says that no more will come. False if that was said already.
    pub(super) fn feed(&mut self, more: Option<&str>) -> bool {
        let was_open = self.is_open;
        match more {
            Some(text) if was_open => Arc::make_mut(&mut self.text).push_str(text),
            _ => self.is_open = false,
        }
        was_open
    }
}
