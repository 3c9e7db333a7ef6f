//! Dijkstra's clauses: `repeat … until`, `while … do` and `if … do`.

use super::{Lost, Parser, Reading};
use crate::families::algol::Dialect;
use crate::families::algol::token::Symbol;
use crate::families::algol::tree::{Action, Expression, Form};
use crate::{Diagnostic, Span};

impl Parser<'_> {
    pub(super) fn is_dijkstras(&self) -> bool {
        self.dialect == Dialect::Dijkstra
    }

    /// Its span is that of `until` and the condition, which is all that it does.
    pub(super) fn repeat_statement(&mut self) -> (Action, Span) {
        let (start, mut statements) = (self.advance().span, Vec::new());
        loop {
            if self.peek().starts_declaration() {
                let hint = "move it up, or put `begin` and `end` round what is repeated";
                self.error(self.here(), "a declaration cannot follow `repeat`", hint);
                self.pass(self.at, &[]);
            } else if self.peek() != Symbol::Until {
                statements.push(self.statement());
            }
            match self.peek() {
                Symbol::Until => break,
                Symbol::End | Symbol::Finish => {
                    let error = Diagnostic::error(start, "this `repeat` has no `until`");
                    self.complain(error.hint("write `repeat …; … until x = pnt`"));
                    return (Action::Repeat(statements, self.made(Form::Wrong, start)), start);
                }
                Symbol::Semicolon => drop(self.advance()),
                _ if self.lacks_semicolon() => {}
                _ => {
                    self.expected("`;` or `until`");
                    self.take(Symbol::Else);
                    self.pass(self.at, &[]);
                }
            }
        }
        let (until, first) = (self.advance().span, self.at);
        let condition = self.expression().unwrap_or_else(|Lost| {
            self.pass(first, &[]);
            self.made(Form::Wrong, until)
        });
        (Action::Repeat(statements, condition), self.since(until))
    }

    /// Reports and passes an `until` that stands directly in a block.
    pub(super) fn stray_until(&mut self) {
        let error = Diagnostic::error(self.here(), "this `until` has no `repeat`");
        self.complain(error.hint("is an `end` missing before it?"));
        self.advance();
        self.pass(self.at, &[]);
    }

    pub(super) fn while_statement(&mut self) -> (Action, Span) {
        let start = self.advance().span;
        let condition = self.clause(Symbol::Do, Self::while_clause);
        let condition = condition.unwrap_or_else(|| self.made(Form::Wrong, start));
        let span = self.since(start);
        (Action::While(condition, Box::new(self.statement())), span)
    }

    fn while_clause(&mut self) -> Reading<Expression> {
        let condition = self.expression()?;
        self.expect(Symbol::Do, "an operator or `do`")?;
        Ok(condition)
    }

    /// The rest of `if … do`, which has no alternative and so may govern any statement.
    pub(super) fn guarded(&mut self, condition: Expression) -> Action {
        let governed = Box::new(self.statement());
        let alternative = (self.peek() == Symbol::Else).then(|| {
            let span = self.advance().span;
            self.error(span, "`if … do` has no `else`", "write `if … then … else …`");
            Box::new(self.statement())
        });
        Action::If(condition, governed, alternative)
    }

    /// Whether the parser is at an `until` that closes a `repeat`, and not in a for list.
    pub(super) fn is_at_until(&self) -> bool {
        use Symbol::{Do, Semicolon, Step, Until};
        let mut before = self.tokens[..self.at].iter().rev().map(|token| token.symbol);
        self.is_dijkstras()
            && self.peek() == Until
            && before.find(|symbol| matches!(symbol, Step | Until | Do | Semicolon)) != Some(Step)
    }
}
