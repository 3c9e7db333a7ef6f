//! The comment conventions of section 2.3.

use super::Lexer;
use super::lexeme::{Lexeme, after_blanks, lexeme};
use super::words::{self, Style};
use crate::Diagnostic;
use crate::families::algol::Dialect;
use crate::families::algol::token::Symbol;

impl Lexer<'_> {
    /// Passes from the word `comment`, which ends at `end`, over the next semicolon.
    pub(super) fn comment(&mut self, end: usize) {
        let word = self.at..end;
        let rest = &self.text[end..];
        let closes = |&(at, sign): &(usize, &str)| {
            sign == ";" || self.has_card_semicolons && rest[at..].starts_with(".,")
        };
        let Some((at, sign)) = rest.match_indices([';', '.']).find(closes) else {
            let error = Diagnostic::error(word, "this comment has no end");
            self.diagnostics.push(error.hint("a comment runs to the next `;`"));
            return self.emit(Symbol::Wrong, self.text.len());
        };
        let is_first = self.dialect == Dialect::Dijkstra
            && matches!(self.previous(), None | Some(Symbol::Repeat));
        if !is_first && !matches!(self.previous(), Some(Symbol::Begin | Symbol::Semicolon)) {
            let message = "`comment` may follow only `begin` or `;`";
            self.diagnostics
                .push(Diagnostic::warning(word, message).hint("move it after one of them"));
        }
        let after = end + at + if sign == ";" { 1 } else { 2 };
        self.at = end + at;
        match self.follows_operand() {
            true => self.emit(Symbol::Semicolon, after),
            false => self.at = after,
        }
    }

    /// Passes over what follows `end`, up to `;`, `end` or `else`.
    pub(super) fn end_comment(&mut self) {
        let first = self.at;
        let line_end = |at| self.source.lines_of((at..at).into()).into_inner().1;
        let (mut last, mut line_start, mut statement) = (first, first, None);
        loop {
            let at = after_blanks(self.text, last);
            if self.text[last..at].contains('\n') || last == first {
                line_start = at;
            }
            let (symbol, end) = self.remarked(at);
            match symbol {
                Some(Symbol::Semicolon | Symbol::End | Symbol::Else) => break,
                Some(Symbol::Until) if self.dialect == Dialect::Dijkstra => break,
                Some(Symbol::Finish) => return self.last_comment(first, last),
                Some(Symbol::Becomes) => statement = statement.or(Some(line_start..end)),
                Some(Symbol::Open | Symbol::Begin | Symbol::GoTo | Symbol::Then | Symbol::Do)
                    if line_end(at) > line_end(first) =>
                {
                    statement = statement.or(Some(line_start..end));
                }
                _ => {}
            }
            last = end;
        }
        if let Some(statement) = statement {
            let message =
                "this looks like a statement, but it is a comment, because it follows `end`";
            self.diagnostics
                .push(Diagnostic::warning(statement, message).hint("put `;` after the `end`"));
        }
        self.at = last;
    }

    fn last_comment(&mut self, first: usize, last: usize) {
        if self.text[first..last].ends_with('.') {
            let warning =
                Diagnostic::warning(last - 1..last, "a program does not end with a point");
            self.diagnostics.push(warning.hint("it is complete at its last `end`"));
        }
        self.at = last;
    }

    /// What is at an offset in a comment after `end`, where quotes mean nothing.
    fn remarked(&self, at: usize) -> (Option<Symbol>, usize) {
        let (lexeme, end) = lexeme(self.text, at);
        let written = &self.text[at..end];
        match lexeme {
            Lexeme::Sign(_) if written == ".," && !self.has_card_semicolons => (None, end),
            Lexeme::Sign(symbol) => (Some(symbol), end),
            Lexeme::Word if self.style.is_plain() => (self.plain_word(written), end),
            Lexeme::Word => (None, self.piece_end(at)),
            Lexeme::Stropped => match words::stropped(written, self.dialect) {
                Some(symbol) if self.style == Style::Stropped => (Some(symbol), end),
                _ => (None, at + 1),
            },
            Lexeme::Underlined => match words::underlined(written, self.dialect) {
                Some((symbol, length)) => (Some(symbol), at + length),
                None => (None, end),
            },
            Lexeme::Delimiter(_) | Lexeme::Quote => (None, at + 1),
            Lexeme::Number(_) | Lexeme::Stray => (None, end),
        }
    }
}
