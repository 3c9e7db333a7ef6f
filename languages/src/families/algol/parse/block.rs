//! Blocks, compound statements and the program.

use super::Parser;
use crate::Diagnostic;
use crate::families::algol::Dialect;
use crate::families::algol::token::Symbol;
use crate::families::algol::tree::{Action, Block, Statement};

impl Parser<'_> {
    pub(super) fn program(&mut self) -> Statement {
        let labels = if self.is_dijkstras() { Vec::new() } else { self.labels() };
        let span = self.here();
        let block = match self.peek() {
            Symbol::Begin if !self.is_dijkstras() => self.block(),
            _ => self.bare_block(),
        };
        let first = self.here();
        while self.take(Symbol::Semicolon) {}
        if self.peek() != Symbol::Finish {
            let line = self.line(block.end);
            let error =
                Diagnostic::error(self.here(), format!("the program has ended, on line {line}"));
            self.complain(error.hint("there is an `end` too many, or a `begin` too few"));
        } else if first != self.here() {
            self.warning(
                first,
                "a `;` does not belong after the end of the program",
                "take it out",
            );
        }
        Statement { labels, action: Action::Block(block), span }
    }

    /// A program with no `begin` round it.
    fn bare_block(&mut self) -> Block {
        let has_procedure = [0, 1].iter().any(|&at| self.ahead(at).symbol == Symbol::Procedure);
        if self.dialect == Dialect::Algol60 && has_procedure {
            let message = "this procedure is declared outside the program";
            self.warning(self.here(), message, "move it after the first `begin`");
        } else if self.dialect == Dialect::Algol60 {
            let hint = "a program is `begin`, its declarations and statements, and `end`";
            self.complain(self.unexpected("`begin`").hint(hint));
        }
        let block = self.contents();
        if self.dialect == Dialect::Algol60 && !has_procedure {
            self.take(Symbol::End);
        }
        block
    }

    pub(super) fn block(&mut self) -> Block {
        let begin = self.advance().span;
        let block = self.contents();
        if !self.take(Symbol::End) {
            let hint =
                "it, or a `begin` within it, lacks an `end`; a comment with no `;` can hide one";
            self.complain(Diagnostic::error(begin, "this `begin` has no `end`").hint(hint));
        }
        block
    }

    /// The declarations and statements up to `end`, which is not taken.
    fn contents(&mut self) -> Block {
        let mut block =
            Block { declarations: Vec::new(), statements: Vec::new(), end: self.here() };
        // One message is enough for the declarations that follow a statement.
        let mut is_in_order = true;
        loop {
            let mistakes = self.diagnostics.len();
            if self.peek().starts_declaration() {
                if !block.statements.is_empty() && std::mem::take(&mut is_in_order) {
                    let hint = "move it up to the `begin`, or start a new block here";
                    self.error(self.here(), "a declaration cannot follow a statement", hint);
                }
                self.declaration(&mut block.declarations);
            } else {
                block.statements.push(self.statement());
                // A first statement that is wrong may be a misspelt declaration.
                is_in_order &= block.statements.len() > 1 || self.diagnostics.len() == mistakes;
            }
            if !self.separator() {
                block.end = self.here();
                return block;
            }
        }
    }

    /// Moves to the start of the next statement, if the block has one.
    fn separator(&mut self) -> bool {
        match self.peek() {
            Symbol::End | Symbol::Finish => return false,
            Symbol::Semicolon => {
                self.advance();
            }
            Symbol::Else => {
                let error = Diagnostic::error(self.here(), "this `else` has no `if`");
                self.complain(
                    error.hint("several statements after `then` need `begin` and `end` round them"),
                );
                self.advance();
            }
            Symbol::Until if self.is_dijkstras() => self.stray_until(),
            _ if self.lacks_semicolon() => {}
            _ => {
                self.expected("`;` or `end`");
                self.pass(self.at, &[]);
            }
        }
        true
    }

    /// Reports a missing semicolon, if what is next can start a statement or a declaration.
    pub(super) fn lacks_semicolon(&mut self) -> bool {
        let can_start = match self.peek() {
            Symbol::Begin | Symbol::For | Symbol::GoTo | Symbol::Repeat => true,
            Symbol::While => self.is_dijkstras(),
            Symbol::Identifier | Symbol::If => {
                self.starts_line() || self.ahead(1).symbol == Symbol::Becomes
            }
            symbol => symbol.starts_declaration(),
        };
        if can_start {
            let end = self.tokens[self.at.saturating_sub(1)].span.end;
            let error = Diagnostic { span: (end..end).into(), ..self.unexpected("`;`") };
            self.complain(error.hint("a `;` parts each declaration or statement from the next"));
        }
        can_start
    }
}
