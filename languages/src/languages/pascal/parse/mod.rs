//! From text to tree. After a mistake the parser skips to the next statement or declaration.

mod declarations;

mod lexemes;
mod phrases;
mod statements;

use lexemes::{END_OF_TEXT, INTEGER, Lexeme, NAME, is_boundary};

use super::later;
use super::syntax::{Node, Rule, attempted};
use super::tree::{Label, Name, Program};
use crate::api::diagnostic::quoted;
use crate::toolkit::nesting;
use crate::toolkit::syntax::Mismatch;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Limits, Span};

/// Reading stops after so many mistakes.
const MOST_MISTAKES: usize = 50;

type Parsed<T> = Result<T, Diagnostic>;

/// What could be read of a program.
pub(super) struct Reading {
    /// None if too little was understood for it to be worth checking.
    pub(super) program: Option<Program>,
    pub(super) mistakes: Vec<Diagnostic>,
}

pub(super) fn parse(Piece { text, limits, .. }: Piece<'_>) -> Reading {
    let lexed = lexemes::lex(text, limits);
    if !lexed.mistakes.is_empty() {
        return Reading { program: None, mistakes: lexed.mistakes };
    }
    let mut parser = Parser {
        text,
        limits,
        bare: &lexed.bare,
        lexemes: &lexed.lexemes,
        at: 0,
        depth: 0,
        mistakes: Vec::new(),
        has_given_up: false,
    };
    let program = parser.program().map_err(|mistake| parser.report(mistake)).ok();
    Reading { program: program.filter(|_| !parser.has_given_up), mistakes: parser.mistakes }
}

struct Parser<'a> {
    text: &'a str,
    limits: &'a Limits,
    bare: &'a str,
    lexemes: &'a [Lexeme],
    at: usize,
    depth: usize,
    mistakes: Vec<Diagnostic>,
    has_given_up: bool,
}

impl<'a> Parser<'a> {
    fn ahead(&self, count: usize) -> Lexeme {
        self.lexemes[(self.at + count).min(self.lexemes.len() - 1)]
    }

    fn kind(&self) -> &'static str {
        self.ahead(0).kind
    }

    fn span(&self) -> Span {
        self.ahead(0).span
    }

    /// From `start` to the last lexeme taken.
    fn since(&self, start: Span) -> Span {
        let end = self.lexemes[self.at.saturating_sub(1)].span.end;
        (start.start..end.max(start.start)).into()
    }

    fn written(&self, span: Span) -> &'a str {
        &self.text[span.start..span.end]
    }

    /// Whether the next lexeme is `word`, which is not reserved.
    fn is_word(&self, word: &str) -> bool {
        self.written(self.span()).eq_ignore_ascii_case(word)
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        self.at = (self.at + 1).min(self.lexemes.len() - 1);
        span
    }

    fn take(&mut self, kind: &str) -> bool {
        let is_there = self.kind() == kind;
        if is_there {
            self.advance();
        }
        is_there
    }

    fn expect(&mut self, kind: &str) -> Parsed<Span> {
        match self.kind() == kind {
            true => Ok(self.advance()),
            false => Err(self.expected(&format!("`{kind}`"))),
        }
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let written = self.written(self.span());
        let is_operator = ["xor", "shl", "shr"].iter().any(|word| self.is_word(word));
        if let Some(habit) = later::name(written, self.span()).filter(|_| is_operator) {
            return habit;
        }
        let found = if written.is_empty() { END_OF_TEXT.to_owned() } else { quoted(written) };
        Diagnostic::error(self.span(), format!("expected {what}, but found {found}"))
    }

    /// Notes a mistake, unless it is at the place of the last one.
    fn report(&mut self, mistake: Diagnostic) {
        let is_new = self.mistakes.last().is_none_or(|last| last.span.start != mistake.span.start);
        if is_new && !self.has_given_up {
            self.mistakes.push(mistake);
        }
        if self.mistakes.len() >= MOST_MISTAKES {
            self.give_up();
        }
    }

    fn give_up(&mut self) {
        self.has_given_up = true;
        self.at = self.lexemes.len() - 1;
    }

    fn skip_to(&mut self, kinds: &[&str]) {
        while self.kind() != END_OF_TEXT && !kinds.contains(&self.kind()) {
            self.advance();
        }
    }

    /// Reads something that lies one level deeper.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == self.limits.deepest() {
            let mistake = self.too_deep(self.span());
            self.report(mistake.clone());
            self.give_up();
            return Err(mistake);
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Matches a rule of the grammar here, and passes over it.
    fn phrase(&mut self, rule: Rule) -> Parsed<Node<'a>> {
        let rest = &self.lexemes[self.at..];
        let boundary = rest.iter().find(|lexeme| is_boundary(lexeme.kind));
        let offset = self.span().start;
        let text = &self.bare[offset..boundary.map_or(offset, |lexeme| lexeme.span.end)];

        let node = attempted(rule, Piece { text, offset, limits: self.limits }).map_err(
            |Mismatch { mistake, expected }| {
                let wants_name =
                    matches!(expected[..], [Rule::name | Rule::names | Rule::access, ..]);
                phrases::with_hint(mistake, wants_name, self.text)
            },
        )?;
        let end = node.span().end;
        self.at += rest.iter().take_while(|lexeme| lexeme.span.start < end).count();
        Ok(node)
    }

    fn name(&mut self) -> Parsed<Name> {
        if self.kind() != NAME {
            return Err(phrases::with_hint(self.expected(NAME), true, self.text));
        }
        let span = self.advance();
        Ok(Name { text: self.written(span).to_owned(), span })
    }

    fn label(&mut self) -> Parsed<Label> {
        let hint = "a label is a number from 0 to 9999";
        let number = self.written(self.span()).parse().ok().filter(|&number| number <= 9999);
        match number.filter(|_| self.kind() == INTEGER) {
            Some(number) => Ok(Label { number, span: self.advance() }),
            None => Err(self.expected("a label").hint(hint)),
        }
    }

    fn too_deep(&self, span: Span) -> Diagnostic {
        nesting::beyond(span, format!("this is nested more than {} deep", self.limits.deepest()))
            .hint("give an inner part a name of its own")
    }
}
