//! Sections 3 to 5 of the Revised Report, by recursive descent with no backtracking.
//!
//! A common mistake is reported and then read as it was meant. After any other the parser passes on
//! to a symbol that it can trust, and leaves `Form::Wrong` or a dummy statement in the tree.

mod block;
mod declaration;
mod expression;
mod statement;
mod structured;

use std::collections::HashSet;

use super::Dialect;
use super::token::{Symbol, Token};
use super::tree::{Name, Statement, longest_chain};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::nesting;
use crate::{Diagnostic, Source, Span};

pub(crate) struct Parsed {
    /// `None` if it is nested too deeply, or has too many mistakes to read on.
    pub(crate) program: Option<Statement>,
    /// The identifiers in what was passed over, which may have been declared or assigned there.
    pub(crate) unread: HashSet<String>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// `tokens` must end with `Finish`.
pub(crate) fn parse(source: &Source, tokens: &[Token], dialect: Dialect) -> Parsed {
    let mut parser = Parser {
        source,
        tokens,
        dialect,
        at: 0,
        diagnostics: Vec::new(),
        unread: HashSet::new(),
        last_complaint: None,
        depth: 0,
        alternatives: 0,
        reach: 0,
        has_stopped: false,
        is_in_bounds: false,
    };
    let program = Some(parser.program()).filter(|_| !parser.has_stopped);
    Parsed { program, unread: parser.unread, diagnostics: parser.diagnostics }
}

/// The parser has reported a mistake, and does not know where it is.
struct Lost;

type Reading<T> = Result<T, Lost>;

struct Parser<'a> {
    source: &'a Source,
    tokens: &'a [Token],
    dialect: Dialect,
    at: usize,
    diagnostics: Vec<Diagnostic>,
    unread: HashSet<String>,
    /// The token at which something else was last expected.
    last_complaint: Option<usize>,
    /// That of the node being read.
    depth: usize,
    /// How much of that depth is only chains of `else if`.
    alternatives: usize,
    /// The depth of the deepest node in the formula being read.
    reach: usize,
    has_stopped: bool,
    is_in_bounds: bool,
}

impl<'a> Parser<'a> {
    fn ahead(&self, distance: usize) -> &'a Token {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Symbol {
        self.ahead(0).symbol
    }

    fn here(&self) -> Span {
        self.ahead(0).span
    }

    fn advance(&mut self) -> &'a Token {
        let token = self.ahead(0);
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        token
    }

    fn take(&mut self, symbol: Symbol) -> bool {
        let is_there = self.peek() == symbol;
        if is_there {
            self.advance();
        }
        is_there
    }

    /// From `start` to the last token taken.
    fn since(&self, start: Span) -> Span {
        let end = self.at.checked_sub(1).map_or(0, |last| self.tokens[last].span.end);
        Span { start: start.start, end: end.max(start.start) }
    }

    fn written(&self, span: Span) -> &'a str {
        &self.source.text()[span.start..span.end]
    }

    fn line(&self, span: Span) -> usize {
        *self.source.lines_of(span).start()
    }

    fn starts_line(&self) -> bool {
        self.at == 0 || self.line(self.tokens[self.at - 1].span) < self.line(self.here())
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.has_stopped {
            self.diagnostics.push(diagnostic);
            if are_enough(&self.diagnostics) {
                self.stop();
            }
        }
    }

    fn error(&mut self, span: Span, message: &str, hint: &str) {
        self.report(Diagnostic::error(span, message).hint(hint));
    }

    fn warning(&mut self, span: Span, message: &str, hint: &str) {
        self.report(Diagnostic::warning(span, message).hint(hint));
    }

    /// Reports that the next token is out of place, unless that is known already.
    fn complain(&mut self, diagnostic: Diagnostic) -> Lost {
        let is_new = self.last_complaint.replace(self.at) != Some(self.at);
        let follows_wrong = self.at > 0 && self.tokens[self.at - 1].symbol == Symbol::Wrong;
        if is_new && self.peek() != Symbol::Wrong && !follows_wrong {
            self.report(diagnostic);
        }
        Lost
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let found = match self.peek() {
            Symbol::Finish => "nothing more".to_owned(),
            _ => quoted(self.written(self.here())),
        };
        Diagnostic::error(self.here(), format!("expected {wanted}, but found {found}"))
    }

    fn expected(&mut self, wanted: &str) -> Lost {
        self.complain(self.unexpected(wanted))
    }

    fn expect(&mut self, symbol: Symbol, wanted: &str) -> Reading<()> {
        if self.take(symbol) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    /// Takes `:=`, or reports and takes `=`. `what` is the construct that needs it.
    fn becomes(&mut self, what: &str) -> Reading<()> {
        if !expression::is_equals(self.peek()) {
            return self.expect(Symbol::Becomes, "`:=`");
        }
        let span = self.advance().span;
        self.error(span, &format!("{what} needs `:=`, not `=`"), "`=` only compares");
        Ok(())
    }

    fn name(&mut self) -> Reading<Name> {
        if self.peek() == Symbol::Identifier {
            let token = self.advance();
            return Ok(Name { text: token.text.clone(), span: token.span, id: 0 });
        }
        let mut error = self.unexpected("an identifier");
        if self.written(self.here()).starts_with(char::is_alphabetic) {
            error = error.hint("this word is a symbol of the language, so it cannot be a name");
        }
        Err(self.complain(error))
    }

    /// One or more items with commas between.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Reading<T>) -> Reading<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(Symbol::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Gives up the tokens from `first`, and passes on to `begin`, the end of the statement, or
    /// one of `stops`.
    fn pass(&mut self, first: usize, stops: &[Symbol]) {
        while !(self.peek().ends_statement()
            || self.peek() == Symbol::Begin
            || self.is_at_until()
            || stops.contains(&self.peek()))
        {
            self.advance();
        }
        for token in
            self.tokens[first..self.at].iter().filter(|token| token.symbol == Symbol::Identifier)
        {
            self.unread.insert(token.text.clone());
            self.unread.extend(self.written(token.span).split_whitespace().map(str::to_owned));
        }
        self.last_complaint = Some(self.at);
    }

    /// Reads something one level further down the tree.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        self.reach = self.reach.max(self.depth);
        // A bracket is two levels: itself, and the formula in it.
        let most = self.source.limits().deepest();
        if self.depth - self.alternatives > 2 * most + 20 {
            self.give_up(format!(
                "this is nested too deeply: the limit is about {} statements or {most} brackets",
                2 * most
            ));
        }
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Reads what follows `else`. A chain of `else if` makes the tree deep, but is no nesting.
    fn alternative<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let link = usize::from(self.peek() == Symbol::If);
        let most = longest_chain(self.source.limits());
        if self.alternatives + link > most {
            self.give_up(format!("this chain is too long: the limit is {most} of `else if`"));
        }
        // The level that `read` will add is not counted against the nesting.
        self.alternatives += link;
        let result = read(self);
        self.alternatives -= link;
        result
    }

    /// Notes that the formula read so far has become a left operand.
    fn deepen(&mut self) {
        self.reach += 1;
        let most = self.source.limits().tallest();
        if self.reach - self.alternatives >= most {
            self.give_up(format!(
                "this formula is too long: the limit is about {most} operations in a row"
            ));
        }
    }

    fn give_up(&mut self, message: String) {
        self.report(
            nesting::beyond(self.here(), message).hint("split it up with variables or procedures"),
        );
        self.stop();
    }

    /// Goes to the end of the text, where every part of the parser returns at once.
    fn stop(&mut self) {
        self.has_stopped = true;
        self.at = self.tokens.len() - 1;
    }
}
