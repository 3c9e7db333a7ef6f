//! Expressions of every type. The checker tells the types apart.

use tpk_emulators::stack::Relation;

use super::{Lost, Parser, Reading};
use crate::api::diagnostic::quoted;
use crate::families::algol::token::Symbol;
use crate::families::algol::tree::{Expression, Form, Name, Operator, Type};
use crate::toolkit::mistakes::blame;
use crate::{Reason, Span};

const NEGATION: u8 = 5;
const RELATION: u8 = 6;
const SUM: u8 = 7;

fn precedence(operator: Operator) -> u8 {
    match operator {
        Operator::Equivalent => 1,
        Operator::Implies => 2,
        Operator::Or => 3,
        Operator::And => 4,
        Operator::Compare(_) => RELATION,
        Operator::Add | Operator::Subtract => SUM,
        Operator::Multiply | Operator::Divide | Operator::Quotient | Operator::Modulo => 8,
        Operator::Power => 9,
    }
}

pub(super) fn is_equals(symbol: Symbol) -> bool {
    symbol == Symbol::Operator(Operator::Compare(Relation::Equal))
}

impl Parser<'_> {
    /// An expression that runs from `start` to the last token taken.
    pub(super) fn made(&self, form: Form, start: Span) -> Expression {
        Expression { form, span: self.since(start), value: Type::Unknown }
    }

    pub(super) fn expression(&mut self) -> Reading<Expression> {
        match self.peek() {
            Symbol::If => self.nested(Self::conditional),
            _ => self.formula(0),
        }
    }

    fn conditional(&mut self) -> Reading<Expression> {
        let start = self.advance().span;
        let condition = self.expression()?;
        self.expect(Symbol::Then, "an operator or `then`")?;
        let first = self.formula(0)?;
        if self.is_in_bounds && self.peek() == Symbol::Colon {
            let message = "a conditional expression cannot span a bound pair";
            self.error(
                self.here(),
                message,
                "choose each bound by itself: `if b then 2 else 1 : 10`",
            );
            self.advance();
            self.formula(0)?;
        }
        if !self.take(Symbol::Else) {
            let hint = "a conditional expression must have a value in both cases";
            return Err(self.complain(self.unexpected("an operator or `else`").hint(hint)));
        }
        let second = self.alternative(Self::expression)?;
        Ok(self.made(Form::Conditional(Box::new([condition, first, second])), start))
    }

    /// Operands joined by operators of precedence `least` or more.
    fn formula(&mut self, least: u8) -> Reading<Expression> {
        let outer = std::mem::replace(&mut self.reach, self.depth);
        let formula = self.nested(|parser| parser.operations(least));
        self.reach = self.reach.max(outer);
        formula
    }

    fn operations(&mut self, least: u8) -> Reading<Expression> {
        let mut left = self.operand(least)?;
        while let Symbol::Operator(operator) = self.peek()
            && precedence(operator) >= least
        {
            let sign = self.advance().span;
            let right = self.formula(precedence(operator) + 1)?;
            self.deepen();
            let start = left.span;
            let form = match (operator, &left.form) {
                (Operator::Compare(_), Form::Binary(Operator::Compare(_), ..)) => {
                    self.error(sign, "relations cannot be chained", "write `a < b and b < c`");
                    Form::Wrong
                }
                _ => Form::Binary(operator, Box::new(left), Box::new(right)),
            };
            left = self.made(form, start);
        }
        Ok(left)
    }

    fn operand(&mut self, least: u8) -> Reading<Expression> {
        let start = self.here();
        let form = match self.peek() {
            Symbol::Not => {
                self.advance();
                Form::Not(Box::new(self.formula(least.max(NEGATION))?))
            }
            Symbol::Operator(sign @ (Operator::Add | Operator::Subtract)) => {
                self.signed(sign, least)?
            }
            Symbol::If => {
                let message = "a conditional expression needs brackets here";
                self.error(start, message, "write `(if … then … else …)`");
                return self.expression();
            }
            Symbol::Open => {
                self.advance();
                Form::Bracketed(Box::new(self.within(Symbol::Close, Self::expression)?))
            }
            Symbol::Identifier => return self.designator(),
            _ => self.constant()?,
        };
        Ok(self.made(form, start))
    }

    fn signed(&mut self, sign: Operator, least: u8) -> Reading<Form> {
        if least > SUM {
            let operator = quoted(self.written(self.tokens[self.at - 1].span));
            let message = format!("a sign cannot directly follow the operator {operator}");
            self.warning(self.here(), &message, "put the signed operand in brackets, as in `(-2)`");
        }
        self.advance();
        let term = Box::new(self.formula(least.max(SUM + 1))?);
        Ok(if sign == Operator::Add { Form::Bracketed(term) } else { Form::Negative(term) })
    }

    fn constant(&mut self) -> Reading<Form> {
        let token = self.ahead(0);
        let form: Result<_, (Reason, _)> = match token.symbol {
            Symbol::Logical(value) => Ok(Form::Logical(value)),
            Symbol::Text => Ok(Form::String(token.text.clone())),
            Symbol::Integer => token.text.parse().map(Form::Integer).map_err(|_| {
                (
                    format!("is greater than the greatest integer, {}", i64::MAX).into(),
                    "add `.0` to make it real",
                )
            }),
            Symbol::Real => {
                self.source.limits().number(&token.text).map(Form::Real).map_err(|reason| {
                    (reason, "a real has about 16 digits, and is less than 1.8#308")
                })
            }
            _ => return Err(self.expected("an expression")),
        };
        self.advance();
        Ok(form.unwrap_or_else(|(trouble, hint)| {
            self.report(blame(token.span, self.written(token.span), trouble).hint(hint));
            Form::Wrong
        }))
    }

    /// An identifier, with its subscripts or parameters if it has any.
    pub(super) fn designator(&mut self) -> Reading<Expression> {
        let name = self.name()?;
        let start = name.span;
        let form = if self.take(Symbol::OpenSquare) {
            Form::Subscripted(name, self.within(Symbol::CloseSquare, Self::expressions)?)
        } else if self.take(Symbol::Open) {
            self.call(name)?
        } else {
            Form::Name(name)
        };
        if self.peek() == Symbol::OpenSquare && matches!(form, Form::Subscripted(..)) {
            let hint = "all the subscripts go in one pair of brackets: `a[i, j]`";
            return Err(self.complain(self.unexpected("an operator").hint(hint)));
        }
        Ok(self.made(form, start))
    }

    fn call(&mut self, name: Name) -> Reading<Form> {
        if self.peek() == Symbol::Close {
            self.empty_brackets();
            return Ok(Form::Name(name));
        }
        Ok(Form::Call(name, self.within(Symbol::Close, Self::expressions)?))
    }

    /// Takes the `)` of `()`.
    pub(super) fn empty_brackets(&mut self) {
        let span = self.tokens[self.at - 1].span.to(self.advance().span);
        self.error(span, "a procedure with no parameters has no brackets", "leave out `()`");
    }

    pub(super) fn expressions(&mut self) -> Reading<Vec<Expression>> {
        self.list(Self::expression)
    }

    /// Reads from after an opening bracket to after `close`.
    fn within<T>(&mut self, close: Symbol, read: fn(&mut Self) -> Reading<T>) -> Reading<T> {
        let open = self.tokens[self.at - 1].span;
        let was_in_bounds = std::mem::take(&mut self.is_in_bounds);
        let inner = self.nested(read);
        self.is_in_bounds = was_in_bounds;
        let inner = inner?;
        if self.take(close) { Ok(inner) } else { Err(self.unclosed(open, close)) }
    }

    fn unclosed(&mut self, open: Span, close: Symbol) -> Lost {
        let wanted =
            if close == Symbol::Close { "an operator or `)`" } else { "an operator or `]`" };
        let hint =
            format!("the {} on line {} is still open", quoted(self.written(open)), self.line(open));
        self.complain(self.unexpected(wanted).hint(hint))
    }
}
