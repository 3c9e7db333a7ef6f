//! Statements other than blocks.

use super::expression::is_equals;
use super::{Lost, Parser, Reading};
use crate::families::algol::lexer::resembled;
use crate::families::algol::token::Symbol;
use crate::families::algol::tree::{Action, Expression, ForElement, Form, Name, Statement};
use crate::{Diagnostic, Span};

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Statement {
        let labels = self.labels();
        let (first, start) = (self.at, self.here());
        let (action, span) = self.nested(|parser| match parser.peek() {
            Symbol::Begin => (Action::Block(parser.block()), start),
            Symbol::If => parser.conditional_statement(),
            Symbol::For => parser.for_statement(),
            Symbol::Repeat => parser.repeat_statement(),
            Symbol::While if parser.is_dijkstras() => parser.while_statement(),
            _ => match parser.basic_statement() {
                Ok(action) => (action, parser.since(start)),
                Err(Lost) => (parser.remains(first), start),
            },
        });
        Statement { labels, action, span }
    }

    pub(super) fn labels(&mut self) -> Vec<Name> {
        let mut labels = Vec::new();
        while matches!(self.peek(), Symbol::Identifier | Symbol::Integer)
            && self.ahead(1).symbol == Symbol::Colon
        {
            let token = self.advance();
            let zeros =
                token.text.bytes().take(token.text.len() - 1).take_while(|&byte| byte == b'0');
            labels.push(Name {
                text: token.text[zeros.count()..].to_owned(),
                span: token.span,
                id: 0,
            });
            self.advance();
        }
        labels
    }

    /// Passes over a statement that cannot be read, but for any block in it.
    pub(super) fn remains(&mut self, first: usize) -> Action {
        self.pass(first, &[]);
        // An `else` of a conditional expression does not end the statement.
        let count = |symbol| {
            self.tokens[first..self.at].iter().filter(|token| token.symbol == symbol).count()
        };
        for _ in 0..count(Symbol::Then) {
            if self.take(Symbol::Else) {
                self.pass(self.at, &[]);
            }
        }
        match self.peek() {
            Symbol::Begin => Action::Block(self.nested(Self::block)),
            _ => Action::Dummy,
        }
    }

    fn basic_statement(&mut self) -> Reading<Action> {
        match self.peek() {
            Symbol::GoTo => {
                self.advance();
                Ok(Action::GoTo(self.expression()?))
            }
            Symbol::Identifier => self.assignment_or_call(),
            Symbol::While => {
                let error = Diagnostic::error(self.here(), "`while` belongs only in a for list");
                Err(self.complain(error.hint("write `for i := 0 while … do`, with any integer i")))
            }
            symbol if symbol.ends_statement() => Ok(Action::Dummy),
            _ => Err(self.expected("a statement")),
        }
    }

    fn assignment_or_call(&mut self) -> Reading<Action> {
        let start = self.here();
        let first = self.designator().map_err(|Lost| self.misspelt(start))?;
        if self.peek() != Symbol::Becomes && !is_equals(self.peek()) {
            let is_whole =
                self.peek().ends_statement() || self.peek() == Symbol::Until || self.starts_line();
            return match first.form {
                Form::Name(name) if is_whole => Ok(Action::Call(name, Vec::new())),
                Form::Call(name, actuals) => Ok(Action::Call(name, actuals)),
                _ => {
                    self.expected("`:=`");
                    Err(self.misspelt(start))
                }
            };
        }
        self.becomes("an assignment")?;
        let (mut lefts, mut value) = (vec![first], self.expression()?);
        while self.take(Symbol::Becomes) {
            lefts.push(value);
            value = self.expression()?;
        }
        Ok(Action::Assign(lefts, value))
    }

    /// Points the last message at a statement's first word, if that is nearly a word of ALGOL.
    fn misspelt(&mut self, start: Span) -> Lost {
        let mut words = self.written(start).split_whitespace();
        if let (Some(first), Some(_)) = (words.next(), words.next())
            && let Some((word, _)) = resembled(first, self.dialect)
            && let Some(last) =
                self.diagnostics.last_mut().filter(|last| last.span.start >= start.start)
        {
            let span = start.start..start.start + first.len();
            *last = Diagnostic::error(span, format!("`{first}` is not a word of ALGOL"))
                .hint(format!("did you mean `{word}`?"));
        }
        Lost
    }

    /// Reads a clause as far as `last`. If it is wrong, passes on to there or to a block.
    pub(super) fn clause<T>(
        &mut self,
        last: Symbol,
        read: impl FnOnce(&mut Self) -> Reading<T>,
    ) -> Option<T> {
        let first = self.at;
        let clause = read(self).ok();
        if clause.is_none() {
            self.pass(first, &[last]);
            self.take(last);
        }
        clause
    }

    fn condition(&mut self) -> Reading<Expression> {
        let condition = self.expression()?;
        if self.take(Symbol::Then) || self.is_dijkstras() && self.take(Symbol::Do) {
            return Ok(condition);
        }
        let error = self.unexpected(match self.is_dijkstras() {
            true => "an operator, `then` or `do`",
            false => "an operator or `then`",
        });
        Err(self.complain(match self.peek() {
            Symbol::Becomes => error.hint("`=` compares, and `:=` assigns"),
            _ => error,
        }))
    }

    fn conditional_statement(&mut self) -> (Action, Span) {
        let start = self.advance().span;
        let condition = self.clause(Symbol::Then, Self::condition);
        let condition = condition.unwrap_or_else(|| self.made(Form::Wrong, start));
        let span = self.since(start);
        if self.tokens[self.at - 1].symbol == Symbol::Do {
            return (self.guarded(condition), span);
        }
        let first = Box::new(self.statement());
        if self.peek() == Symbol::Semicolon && self.ahead(1).symbol == Symbol::Else {
            let semicolon = self.advance().span;
            self.error(
                semicolon,
                "a `;` before `else` ends the conditional statement too soon",
                "take it out",
            );
        }
        match first.action {
            Action::If(..) => {
                let hint = "put it between `begin` and `end`; as it is, an `else` goes with the nearer `if`";
                self.warning(first.span, "`if` cannot directly follow `then`", hint);
            }
            Action::For(..) if self.peek() == Symbol::Else => {
                let message = "`else` cannot follow when a for statement comes after `then`";
                self.warning(
                    self.here(),
                    message,
                    "put the for statement between `begin` and `end`",
                );
            }
            _ => {}
        }
        let second = self.take(Symbol::Else).then(|| Box::new(self.alternative(Self::statement)));
        (Action::If(condition, first, second), span)
    }

    fn for_statement(&mut self) -> (Action, Span) {
        let start = self.advance().span;
        let clause = self.clause(Symbol::Do, Self::for_clause);
        let (variable, list) =
            clause.unwrap_or_else(|| (self.made(Form::Wrong, start), Vec::new()));
        let span = self.since(start);
        (Action::For(variable, list, Box::new(self.statement())), span)
    }

    fn for_clause(&mut self) -> Reading<(Expression, Vec<ForElement>)> {
        let variable = self.designator()?;
        self.becomes("a for clause")?;
        let list = self.list(Self::for_element)?;
        if self.take(Symbol::Do) {
            return Ok((variable, list));
        }
        let error = match list.last() {
            Some(ForElement::Single(_)) => self
                .unexpected("`step`, `while`, `,` or `do`")
                .hint("a count is written `for i := 1 step 1 until n do`"),
            _ => self.unexpected("an operator, `,` or `do`"),
        };
        Err(self.complain(error))
    }

    fn for_element(&mut self) -> Reading<ForElement> {
        let first = self.expression()?;
        if self.take(Symbol::Step) {
            let step = self.expression()?;
            self.expect(Symbol::Until, "an operator or `until`")?;
            Ok(ForElement::Step([first, step, self.expression()?]))
        } else if self.take(Symbol::While) {
            Ok(ForElement::While([first, self.expression()?]))
        } else {
            Ok(ForElement::Single(first))
        }
    }
}
