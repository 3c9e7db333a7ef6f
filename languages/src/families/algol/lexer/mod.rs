//! From text in any spelling to basic symbols, with the comments taken out.

mod comment;
mod common;
mod explanation;
mod lexeme;
mod string;
mod words;

use std::collections::HashSet;
use std::ops::Range;

use lexeme::{Lexeme, Number, after_blanks, after_tail, lexeme};
use words::Style;
pub(super) use words::resembled;

use super::Dialect;
use super::token::{Symbol, Token};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::nesting;
use crate::{Diagnostic, Source};

/// After so many stray characters the text is taken not to be ALGOL, and no more are reported.
const MOST_STRAYS: usize = 10;

/// After so many, reported or not, it is read no further.
const HOPELESS_STRAYS: usize = 1000;

/// The symbols of `text`, which is the start of `source`. The last is `Finish`. There are none
/// if it has too many mistakes to be worth parsing.
pub(crate) fn scan(source: &Source, text: &str, dialect: Dialect) -> (Vec<Token>, Vec<Diagnostic>) {
    let mut lexer = Lexer {
        source,
        text,
        dialect,
        style: Style::of(text, dialect, source.limits()),
        has_card_semicolons: text.matches(".,").count() > text.matches(';').count(),
        at: after_blanks(text, 0),
        tokens: Vec::new(),
        diagnostics: Vec::new(),
        taken: HashSet::new(),
        is_declaring: false,
        open_squares: 0,
        run: 0,
        strays: 0,
        stray_characters: 0,
        has_open_string: false,
        has_underscores: false,
    };
    while lexer.at < text.len() {
        if are_enough(&lexer.diagnostics) || lexer.stray_characters > HOPELESS_STRAYS {
            return (Vec::new(), lexer.diagnostics);
        }
        if let Some(excess) = lexer.excess() {
            lexer.diagnostics.push(excess);
            return (Vec::new(), lexer.diagnostics);
        }
        lexer.symbol();
        lexer.at = after_blanks(text, lexer.at);
    }
    let end = lexer.tokens.last().map_or(0, |token| token.span.end);
    lexer.tokens.push(Token {
        symbol: Symbol::Finish,
        span: (end..end).into(),
        text: String::new(),
    });
    (explanation::settle(lexer.tokens), lexer.diagnostics)
}

struct Lexer<'a> {
    source: &'a Source,
    text: &'a str,
    dialect: Dialect,
    style: Style,
    /// Whether `.,` is this program's semicolon, and so ends a comment.
    has_card_semicolons: bool,
    at: usize,
    tokens: Vec<Token>,
    diagnostics: Vec<Diagnostic>,
    /// Spellings of words that the program has made into identifiers, such as `Step` or `div`.
    taken: HashSet<&'a str>,
    /// Whether a declarator has come since the last semicolon.
    is_declaring: bool,
    open_squares: usize,
    /// The symbols since the last that parts statements.
    run: usize,
    strays: usize,
    stray_characters: usize,
    has_open_string: bool,
    has_underscores: bool,
}

impl Lexer<'_> {
    fn symbol(&mut self) {
        if self.explanation() {
            return;
        }
        let (lexeme, end) = lexeme(self.text, self.at);
        let written = &self.text[self.at..end];
        match lexeme {
            Lexeme::Sign(Symbol::Semicolon) if written == ".," && !self.has_card_semicolons => {
                match self.follows_digit() {
                    true => self.stray(self.at + 1),
                    false => self.emit(Symbol::Semicolon, end),
                }
            }
            Lexeme::Sign(symbol) => self.emit(symbol, end),
            Lexeme::Number(number) => self.number(number, end),
            Lexeme::Delimiter(letters) => self.delimiter(letters, end),
            Lexeme::Word => self.word(end),
            Lexeme::Stropped => self.stropped(end),
            Lexeme::Underlined => match words::underlined(written, self.dialect) {
                Some((symbol, length)) => self.reserved(symbol, self.at + length),
                None => self.unknown_word(end),
            },
            Lexeme::Quote => self.string(end),
            Lexeme::Stray => self.stray(end),
        }
    }

    fn previous(&self) -> Option<Symbol> {
        self.tokens.last().map(|token| token.symbol)
    }

    fn follows_operand(&self) -> bool {
        self.previous().is_some_and(Symbol::ends_operand)
    }

    fn follows_digit(&self) -> bool {
        self.tokens
            .last()
            .is_some_and(|last| last.symbol == Symbol::Integer && last.span.end == self.at)
    }

    fn emit(&mut self, symbol: Symbol, end: usize) {
        self.emit_text(symbol, end, String::new());
    }

    fn emit_text(&mut self, symbol: Symbol, end: usize, text: String) {
        match symbol {
            Symbol::OpenSquare => self.open_squares += 1,
            Symbol::CloseSquare => self.open_squares = self.open_squares.saturating_sub(1),
            Symbol::Semicolon => (self.is_declaring, self.open_squares) = (false, 0),
            _ => self.is_declaring |= symbol.starts_declaration(),
        }
        self.run = match symbol {
            Symbol::Semicolon | Symbol::End | Symbol::Else => 0,
            Symbol::Comma => self.run.saturating_sub(1),
            _ => self.run + 1,
        };
        self.tokens.push(Token { symbol, span: (self.at..end).into(), text });
        self.at = end;
    }

    /// The error for a statement that the parser is sure to refuse, so that the rest need not be read.
    fn excess(&self) -> Option<Diagnostic> {
        let limits = self.source.limits();
        let last = self.tokens.last().filter(|_| self.run > limits.longest())?;
        let deep = nesting::first_too_deep(
            &self.tokens[self.tokens.len() - self.run..],
            limits,
            |token| matches!(token.symbol, Symbol::Open | Symbol::OpenSquare),
            |token| matches!(token.symbol, Symbol::Close | Symbol::CloseSquare),
        );
        Some(deep.map_or(limits.too_long(last.span), |it| limits.too_deep(it.span, "brackets")))
    }

    fn reserved(&mut self, symbol: Symbol, end: usize) {
        match symbol {
            Symbol::Comment => self.comment(end),
            Symbol::End => {
                self.emit(symbol, end);
                self.end_comment();
            }
            _ => self.emit(symbol, end),
        }
    }

    fn number(&mut self, number: Number, end: usize) {
        let written = &self.text[self.at..end];
        if number.has_letter {
            let message = format!("{} has a letter for the ten", quoted(written));
            let hint = "write `⏨`, `#` or `@`, as in `1.5#-3`";
            self.diagnostics.push(Diagnostic::warning(self.at..end, message).hint(hint));
        }
        let is_thousands = |group: &str| group.len() == 3;
        if self.style.is_plain()
            && number.is_integer
            && !written.split(' ').skip(1).all(is_thousands)
        {
            let message = format!("{} is read as one number", quoted(written));
            let hint = "blanks mean nothing in a number; is a comma or an operator missing?";
            self.diagnostics.push(Diagnostic::warning(self.at..end, message).hint(hint));
        }
        let symbol = if number.is_integer { Symbol::Integer } else { Symbol::Real };
        self.emit_text(symbol, end, number.text);
    }

    fn delimiter(&mut self, letters: Range<usize>, end: usize) {
        let written = &self.text[letters.clone()];
        // In `a[(m) div k : (n)]` the colon is that of a bound pair, and in Dijkstra's
        // `f(x) until DONE: (p)` it is that of a label.
        let first = written.split_whitespace().next().unwrap_or_default();
        let may_go_on = self.open_squares > 0 || self.dialect == Dialect::Dijkstra;
        if may_go_on && self.plain_word(first).is_some() {
            return self.emit(Symbol::Close, self.at + 1);
        }
        if let Some(digit) = written.find(|c: char| c.is_ascii_digit()) {
            let at = letters.start + digit;
            let message = "a parameter delimiter may have only letters, but this has a digit";
            let hint = "spell the number out, or part the parameters with a comma";
            self.diagnostics.push(Diagnostic::error(at..at + 1, message).hint(hint));
        }
        self.emit(Symbol::Comma, end);
    }

    /// The symbol that an unmarked word is in this program.
    fn plain_word(&self, written: &str) -> Option<Symbol> {
        let is_free = self.style.is_plain() && !self.taken.contains(written);
        is_free.then(|| words::plain(written, self.dialect)).flatten()
    }

    fn word(&mut self, end: usize) {
        let written = &self.text[self.at..end];
        let Style::Plain { in_capitals } = self.style else { return self.identifier() };
        let Some(symbol) = words::plain(written, self.dialect) else { return self.identifier() };
        let is_operator = matches!(symbol, Symbol::Operator(_));
        let is_other_case = match in_capitals {
            true => written.contains(char::is_lowercase),
            false => written.contains(char::is_uppercase) && written != "Boolean",
        };
        if (is_operator || is_other_case) && self.is_introduced(symbol, end) {
            self.taken.insert(written);
        }
        match self.taken.contains(written) && !(is_operator && self.follows_operand()) {
            true => self.identifier(),
            false => self.reserved(symbol, end),
        }
    }

    /// Whether the word stands where only a name can, in a declaration or as a label.
    fn is_introduced(&self, symbol: Symbol, end: usize) -> bool {
        let is_declared = match self.previous() {
            Some(Symbol::GoTo) => symbol != Symbol::If,
            Some(Symbol::Comma | Symbol::Open) => self.is_declaring && self.open_squares == 0,
            previous => {
                previous.is_some_and(Symbol::starts_declaration) && !symbol.starts_declaration()
            }
        };
        let is_labelled =
            symbol != Symbol::Comment && self.text[end..].trim_start().starts_with(':');
        is_declared || is_labelled
    }

    /// Takes in every piece that only blanks part from the first. Where words are not marked, a
    /// word or the end of the line stops it.
    fn identifier(&mut self) {
        let mut end = self.piece_end(self.at);
        let mut name = self.text[self.at..end].to_owned();
        loop {
            let start = after_blanks(self.text, end);
            let next = self.piece_end(start);
            let is_parted = || self.text[end..start].contains('\n') || self.is_word_at(start);
            if next == start || self.style.is_plain() && is_parted() {
                break;
            }
            name += &self.text[start..next];
            end = next;
        }
        if name.contains('_') && !std::mem::replace(&mut self.has_underscores, true) {
            let message = "an identifier of ALGOL 60 has only letters and digits";
            let hint = "a blank may stand in place of `_`";
            self.diagnostics.push(Diagnostic::warning(self.at..end, message).hint(hint));
        }
        self.emit_text(Symbol::Identifier, end, name);
    }

    fn is_word_at(&self, start: usize) -> bool {
        // A number may run on through any blanks, and reading it at each of its pieces is quadratic.
        if self.text[start..].starts_with(|first: char| first.is_ascii_digit()) {
            return false;
        }
        let (lexeme, end) = lexeme(self.text, start);
        lexeme == Lexeme::Word && words::plain(&self.text[start..end], self.dialect).is_some()
    }

    fn piece_end(&self, start: usize) -> usize {
        if self.style != Style::Underlined {
            return after_tail(self.text, start);
        }
        let rest = &self.text[start..];
        let run = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
        match rest[run..].starts_with('_') {
            true => after_tail(&self.text[..start + run], start),
            false => after_tail(self.text, start),
        }
    }

    /// Letters between apostrophes are a string wherever a string can stand, unless they are a
    /// word of a stropped program that can stand there too.
    fn stropped(&mut self, end: usize) {
        let symbol = words::stropped(&self.text[self.at..end], self.dialect);
        let is_parameter = matches!(self.previous(), Some(Symbol::Open | Symbol::Comma));
        let is_stropped = self.style == Style::Stropped;
        match symbol {
            Some(symbol @ (Symbol::If | Symbol::Not | Symbol::Logical(_))) if is_stropped => {
                self.emit(symbol, end);
            }
            Some(symbol) if !is_parameter => self.reserved(symbol, end),
            None if !is_parameter && is_stropped => self.unknown_word(end),
            _ => self.string(self.at + 1),
        }
    }

    /// Goes on as if it were the word that it resembles.
    fn unknown_word(&mut self, end: usize) {
        let letters: String = self.text[self.at..end].matches(char::is_alphabetic).collect();
        let error =
            Diagnostic::error(self.at..end, format!("{} is not a word of ALGOL", quoted(&letters)));
        match resembled(&letters, self.dialect) {
            Some((word, symbol)) => {
                self.diagnostics.push(error.hint(format!("did you mean `{word}`?")));
                self.reserved(symbol, end);
            }
            None => {
                self.diagnostics
                    .push(error.hint("an identifier is neither underlined nor put in apostrophes"));
                self.emit(Symbol::Wrong, end);
            }
        }
    }

    fn stray(&mut self, end: usize) {
        let (span, written) = (self.at..end, &self.text[self.at..end]);
        if written == "." && self.follows_digit() {
            let error = Diagnostic::error(span, "a decimal point needs a digit after it");
            self.diagnostics.push(error.hint("write `1.0` or `1`"));
            self.at = end;
            return;
        }
        let error = |message| blame(span, written, message);
        let error = match written {
            "#" | "@" | "⏨" => error("is the ten of a number, and needs an exponent")
                .hint("write `1.5#3` for 1500"),
            "{" | "}" => error("is not a symbol of ALGOL")
                .hint("statements are grouped by `begin` and `end`, and a remark is `comment …;`"),
            "." => error("belongs only in a number"),
            _ => error("is not a symbol of ALGOL"),
        };
        self.stray_characters += 1;
        if self.previous() != Some(Symbol::Wrong) && self.strays < MOST_STRAYS {
            self.strays += 1;
            self.diagnostics.push(error);
        }
        self.emit(Symbol::Wrong, end);
    }
}
