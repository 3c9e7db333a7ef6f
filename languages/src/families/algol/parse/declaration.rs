//! Declarations.

use super::{Parser, Reading};
use crate::Span;
use crate::families::algol::token::Symbol;
use crate::families::algol::tree::{
    Action, Declaration, Expression, Kind, Name, Procedure, Statement, Type,
};

impl Parser<'_> {
    /// Adds one declaration to `into`, or one for each list of bounds.
    pub(super) fn declaration(&mut self, into: &mut Vec<Declaration>) {
        let (first, start) = (self.at, self.here());
        let is_own = self.take(Symbol::Own);
        let value = self.declared_type();
        if is_own && matches!(self.peek(), Symbol::Switch | Symbol::Procedure) {
            self.error(start, "only variables and arrays can be `own`", "take out `own`");
        }
        let outcome = match (self.peek(), value) {
            (Symbol::Procedure, _) => {
                let procedure =
                    self.nested(|parser| parser.procedure(value.unwrap_or(Type::Nothing), start));
                return into.push(Declaration::Procedure(procedure));
            }
            (Symbol::Array, _) => self.arrays(is_own, value, start, into),
            (Symbol::Switch, None) => self.switch().map(|switch| into.push(switch)),
            (_, Some(value)) => self.variables().map(|names| {
                into.push(Declaration::Variables { is_own, value, names, span: self.since(start) });
            }),
            (_, None) => Err(self.expected("`integer`, `real` or `Boolean`")),
        };
        if outcome.is_err() {
            self.pass(first, &[]);
        }
    }

    fn declared_type(&mut self) -> Option<Type> {
        let Symbol::Type(value) = self.peek() else { return None };
        self.advance();
        Some(value)
    }

    fn variables(&mut self) -> Reading<Vec<Name>> {
        let names = self.list(Self::name)?;
        let hint = match self.peek() {
            Symbol::OpenSquare => "an array is declared like `integer array a[1:10]`",
            Symbol::Open => "a function is declared like `real procedure f(x)`",
            symbol if symbol == Symbol::Becomes || super::expression::is_equals(symbol) => {
                "a declaration gives no value; assign one after the declarations"
            }
            _ => return Ok(names),
        };
        Err(self.complain(self.unexpected("`,` or `;`").hint(hint)))
    }

    fn arrays(
        &mut self,
        is_own: bool,
        value: Option<Type>,
        start: Span,
        into: &mut Vec<Declaration>,
    ) -> Reading<()> {
        self.advance();
        if is_own && value.is_none() {
            self.warning(
                self.since(start),
                "an `own array` needs a type",
                "write `own real array`",
            );
        }
        let value = value.unwrap_or(Type::Real);
        self.list(|parser| {
            let start = parser.here();
            let names = parser.list(Self::name)?;
            if !parser.take(Symbol::OpenSquare) {
                let hint = "the bounds go in square brackets: `array a[1:10]`";
                return Err(parser.complain(parser.unexpected("`,` or `[`").hint(hint)));
            }
            parser.is_in_bounds = true;
            let bounds = parser.list(Self::bound_pair);
            parser.is_in_bounds = false;
            let bounds = bounds?;
            parser.expect(Symbol::CloseSquare, "`,` or `]`")?;
            into.push(Declaration::Arrays {
                is_own,
                value,
                names,
                bounds,
                span: parser.since(start),
            });
            Ok(())
        })
        .map(drop)
    }

    fn bound_pair(&mut self) -> Reading<[Expression; 2]> {
        let lower = self.expression()?;
        if !self.take(Symbol::Colon) {
            let hint = "each subscript has a lower and an upper bound: `[1:10]`";
            return Err(self.complain(self.unexpected("`:`").hint(hint)));
        }
        Ok([lower, self.expression()?])
    }

    fn switch(&mut self) -> Reading<Declaration> {
        self.advance();
        let name = self.name()?;
        self.becomes("a switch declaration")?;
        Ok(Declaration::Switch(name, self.expressions()?))
    }

    fn procedure(&mut self, value: Type, start: Span) -> Box<Procedure> {
        let (first, span) = (self.at, self.advance().span);
        let mut procedure = Box::new(Procedure {
            name: Name { text: String::new(), span, id: 0 },
            value,
            formals: Vec::new(),
            by_value: Vec::new(),
            specifications: Vec::new(),
            body: Statement { labels: Vec::new(), action: Action::Dummy, span },
            span,
        });
        let heading = self.heading(&mut procedure);
        procedure.span = self.since(start);
        self.finish_part(first, heading);
        loop {
            let first = self.at;
            let part = match self.peek() {
                Symbol::Value => self.value_part(&mut procedure),
                Symbol::Label | Symbol::String => self.specification(&mut procedure),
                Symbol::Own => break,
                symbol if symbol.starts_declaration() => self.specification(&mut procedure),
                _ => break,
            };
            self.finish_part(first, part);
        }
        procedure.body = self.statement();
        procedure
    }

    /// Takes the semicolon after a part of a procedure's heading.
    fn finish_part(&mut self, first: usize, part: Reading<()>) {
        let is_whole = part.is_ok() && (self.peek() == Symbol::Semicolon || self.lacks_semicolon());
        if !is_whole {
            if part.is_ok() {
                self.expected("`;`");
            }
            self.pass(first, &[]);
        }
        self.take(Symbol::Semicolon);
    }

    fn heading(&mut self, procedure: &mut Procedure) -> Reading<()> {
        let name = self.name()?;
        if self.take(Symbol::Open) {
            match self.peek() {
                Symbol::Close => self.empty_brackets(),
                _ => {
                    procedure.formals = self.list(Self::formal)?;
                    self.expect(Symbol::Close, "`,` or `)`")?;
                }
            }
        }
        // With a heading that is wrong it has no name, so that its calls are not checked.
        procedure.name = name;
        Ok(())
    }

    fn formal(&mut self) -> Reading<Name> {
        if self.peek().starts_declaration() || self.peek() == Symbol::Value {
            let hint = "types come after the list: `procedure p(n); value n; integer n;`";
            return Err(self.complain(self.unexpected("a formal parameter").hint(hint)));
        }
        self.name()
    }

    fn value_part(&mut self, procedure: &mut Procedure) -> Reading<()> {
        let word = self.advance().span;
        if !procedure.specifications.is_empty() {
            let message = "the value part must come before the specifications";
            self.warning(word, message, "put it directly after the formal parameters");
        } else if !procedure.by_value.is_empty() {
            self.warning(word, "a procedure has only one value part", "join the two lists");
        }
        procedure.by_value.extend(self.list(Self::name)?);
        Ok(())
    }

    fn specification(&mut self, procedure: &mut Procedure) -> Reading<()> {
        let value = self.declared_type();
        let (kind, usual) = match (self.peek(), value) {
            (Symbol::Array, _) => (Kind::Array, Type::Real),
            (Symbol::Procedure, _) => (Kind::Procedure, Type::Nothing),
            (Symbol::Switch, None) => (Kind::Switch, Type::Label),
            (Symbol::Label, None) => (Kind::Label, Type::Label),
            _ => (Kind::Simple, Type::String),
        };
        if kind != Kind::Simple || value.is_none() {
            self.advance();
        }
        procedure.specifications.push((kind, value.unwrap_or(usual), self.list(Self::name)?));
        if self.peek() == Symbol::OpenSquare {
            let hint = "a formal array has no bounds; it takes those of the actual one";
            return Err(self.complain(self.unexpected("`,` or `;`").hint(hint)));
        }
        Ok(())
    }
}
