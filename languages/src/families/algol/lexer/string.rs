//! Strings, in each kind of quotes.

use super::Lexer;
use super::lexeme::after_blanks;
use crate::Diagnostic;
use crate::families::algol::token::Symbol;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Quotes {
    /// `"…"`, which does not nest.
    Double,
    /// `'…'`.
    Apostrophes,
    /// `‘…’`, or a grave accent and an apostrophe.
    Paired,
    /// `'('…')'`.
    Card,
}

impl Lexer<'_> {
    /// Reads the string whose opening quote ends at `start`.
    pub(super) fn string(&mut self, start: usize) {
        let is_parameter = |rest: &str| rest.trim_start().starts_with([',', ')']);
        let (quotes, start) = match &self.text[self.at..start] {
            "\"" => (Quotes::Double, start),
            // Among plain words, `'('` alone is a string of one bracket.
            "'('" if self.style.is_plain() && is_parameter(&self.text[start..]) => {
                (Quotes::Apostrophes, self.at + 1)
            }
            "'('" => (Quotes::Card, start),
            "'" if !self.source.was_opening_quote(self.at) => (Quotes::Apostrophes, start),
            _ => (Quotes::Paired, start),
        };
        let mut characters = String::new();
        let mut end = self.characters(quotes, start, &mut characters);
        while let Some(next) = end.map(|end| after_blanks(self.text, end))
            && quotes == Quotes::Double
            && self.text[next..].starts_with('"')
        {
            end = self.characters(quotes, next + 1, &mut characters);
            if end.is_none() {
                self.at = next;
            }
        }
        match end {
            Some(end) => self.emit_text(Symbol::Text, end, characters),
            None => self.open_string(quotes),
        }
    }

    /// Adds the characters from `start` to the closing quote, and gives the offset after that.
    fn characters(&self, quotes: Quotes, start: usize, characters: &mut String) -> Option<usize> {
        let is_one_line =
            self.has_open_string || matches!(quotes, Quotes::Double | Quotes::Apostrophes);
        let (mut at, mut depth) = (start, 1usize);
        loop {
            let rest = &self.text[at..];
            let first = rest.chars().next().filter(|&first| first != '\n' || !is_one_line)?;
            let (change, length) = self.nesting(quotes, at, depth).unwrap_or((0, first.len_utf8()));
            depth = depth.saturating_add_signed(change);
            if depth == 0 {
                return Some(at + length);
            }
            let (meant, length) = match (first, rest.as_bytes().get(1)) {
                ('\\', Some(b'n')) => ("\n", 2),
                ('\\', Some(b't')) => ("\t", 2),
                ('\\', Some(b'\\' | b'"')) => (&rest[1..2], 2),
                ('␣', _) => (" ", length),
                ('\'', _) if length == 1 && change > 0 && self.source.was_opening_quote(at) => {
                    ("‘", 1)
                }
                ('\'', _)
                    if length == 1 && change < 0 && self.source.was_opening_quote(start - 1) =>
                {
                    ("’", 1)
                }
                _ => (&rest[..length], length),
            };
            characters.push_str(meant);
            at += length;
        }
    }

    /// Whether a quote at `at` opens a string or closes one, and its length.
    fn nesting(&self, quotes: Quotes, at: usize, depth: usize) -> Option<(isize, usize)> {
        let (before, rest) = self.text.split_at(at);
        match quotes {
            Quotes::Double => rest.starts_with('"').then_some((-1, 1)),
            Quotes::Card if rest.starts_with("'('") => Some((1, 3)),
            Quotes::Card => rest.starts_with("')'").then_some((-1, 3)),
            Quotes::Paired if rest.starts_with('`') || self.source.was_opening_quote(at) => {
                Some((1, 1))
            }
            Quotes::Paired | Quotes::Apostrophes => {
                // No letter can follow a string, so there the apostrophe is that of `don't`, or
                // else it opens an inner string.
                let after = rest.strip_prefix('\'')?;
                match depth == 1 && after.starts_with(char::is_alphabetic) {
                    true => before.ends_with(' ').then_some((1, 1)),
                    false => Some((-1, 1)),
                }
            }
        }
    }

    /// Reports a string with no end, and goes on at the last semicolon of its line.
    fn open_string(&mut self, quotes: Quotes) {
        self.has_open_string = true;
        let line = self.text[self.at..].lines().next().unwrap_or_default();
        let end = self.at + line.rfind(';').unwrap_or(line.len());
        let hint = match quotes {
            Quotes::Double => "close it with `\"` on the same line; `\\n` stands for a new line",
            Quotes::Apostrophes => "close it with `'` on the same line",
            Quotes::Paired => "each opening quote needs a closing `'`",
            Quotes::Card => "each `'('` needs a `')'`",
        };
        self.diagnostics.push(Diagnostic::error(self.at..end, "this string has no end").hint(hint));
        self.emit(Symbol::Wrong, end);
    }
}
