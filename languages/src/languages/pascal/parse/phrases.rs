//! Trees for the phrases that the grammar matches: expressions, constants and simple types.

use tpk_emulators::OrBug;

use super::lexemes::plain;
use super::{Node, Parsed, Parser, Rule};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::backends::stack::Real;
use crate::languages::pascal::tree::{
    Access, Argument, Denoter, Expression, Form, Name, Operator, Selector, Shape,
};
use crate::toolkit::mistakes::blame;

/// Adds what is likely to have been meant by the lexeme at which reading failed.
pub(super) fn with_hint(mistake: Diagnostic, wants_name: bool, text: &str) -> Diagnostic {
    let (before, found) = text[..mistake.span.end].split_at(mistake.span.start);
    let is_word = found.starts_with(char::is_alphabetic);
    match found {
        "*" if before.ends_with('*') => {
            mistake.hint("there is no power; write `sqr(x)` or `exp(y * ln(x))`")
        }
        "=" if before.ends_with('=') => mistake.hint("one `=` compares, and `:=` assigns"),
        "." => mistake.hint("a real number has a digit on each side of its point"),
        _ if is_word && plain(found).is_some() && wants_name => {
            mistake.hint(format!("{} is a reserved word", quoted(found)))
        }
        _ => mistake,
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        self.value_by(Rule::expression)
    }

    pub(super) fn constant(&mut self) -> Parsed<Expression> {
        self.value_by(Rule::constant)
    }

    fn value_by(&mut self, rule: Rule) -> Parsed<Expression> {
        let node = self.phrase(rule)?;
        self.value(&node)
    }

    pub(super) fn access(&mut self) -> Parsed<Access> {
        let node = self.phrase(Rule::access)?;
        self.access_of(&node)
    }

    pub(super) fn names(&mut self) -> Parsed<Vec<Name>> {
        Ok(self.phrase(Rule::names)?.all(Rule::name).map(|node| name(&node)).collect())
    }

    pub(super) fn constants(&mut self) -> Parsed<Vec<Expression>> {
        self.phrase(Rule::constants)?.all(Rule::constant).map(|it| self.value(&it)).collect()
    }

    pub(super) fn simple_type(&mut self) -> Parsed<Denoter> {
        let whole = self.phrase(Rule::simple_type)?;
        let node = whole.children().next().ok_or_else(|| whole.incomplete())?;
        let shape = match node.rule() {
            Rule::enumeration => {
                let names = node.child(Rule::names)?.all(Rule::name);
                Shape::Enumeration(names.map(|node| name(&node)).collect())
            }
            Rule::subrange => {
                let mut ends = node.all(Rule::constant);
                let mut end = || self.value(&ends.next().ok_or_else(|| node.incomplete())?);
                Shape::Subrange(Box::new([end()?, end()?]))
            }
            _ => Shape::Named(name(&node)),
        };
        Ok(Denoter { shape, is_packed: false, span: node.span() })
    }

    fn value(&self, node: &Node) -> Parsed<Expression> {
        let form = match node.rule() {
            Rule::expression | Rule::sum | Rule::term => return self.chain(node),
            Rule::factor | Rule::constant => return self.factor(node),
            Rule::access | Rule::name => Form::Access(self.access_of(node)?),
            Rule::set => {
                let members = node.all(Rule::member).map(|member| self.head_and_rest(&member));
                let members = members.map(|ends| ends.map(|(low, mut high)| (low, high.pop())));
                Form::Set(members.collect::<Parsed<_>>()?)
            }
            _ => self.literal(node)?,
        };
        Ok(Expression { form, span: node.span() })
    }

    fn literal(&self, node: &Node) -> Parsed<Form> {
        let written = self.written(node.span());
        let beyond = |limit: &str| blame(node.span(), written, format!("is beyond {limit}"));
        match node.rule() {
            Rule::integer => written
                .parse()
                .map(Form::Integer)
                .map_err(|_| beyond(&format!("maxint, {}", i64::MAX))),
            Rule::real => {
                let value = written.parse().ok().filter(|value: &f64| value.is_finite());
                let numeral = written.parse().ok().map(|number| (number, node.span()));
                value
                    .map(|value| Form::Real(Real { value, numeral }))
                    .ok_or_else(|| beyond("the largest real, about 1.8e308"))
            }
            Rule::string if written.len() == 2 => {
                Err(crate::languages::pascal::later::feature("an empty string", node.span())
                    .hint("`writeln` alone ends a line, and `' '` is a blank"))
            }
            Rule::string => Ok(Form::String(written[1..written.len() - 1].replace("''", "'"))),
            _ => Ok(Form::Nil),
        }
    }

    fn chain(&self, node: &Node) -> Parsed<Expression> {
        let mut parts = node.children().peekable();
        let sign = parts.next_if(|part| part.rule() == Rule::sign);
        let first = signed(sign, self.value(&parts.next().ok_or_else(|| node.incomplete())?)?);
        let mut rest = Vec::new();
        while let (Some(operator), Some(operand)) = (parts.next(), parts.next()) {
            if node.rule() == Rule::expression && !rest.is_empty() {
                return Err(Diagnostic::error(operator.span(), "comparisons cannot be chained")
                    .hint("bracket each one: `(a < b) and (b < c)`"));
            }
            let sign = plain(operator.text()).or_bug("an operator has a plain spelling");
            rest.push((Operator { sign, span: operator.span() }, self.value(&operand)?));
        }
        Ok(match rest.is_empty() {
            true => first,
            false => Expression { form: Form::Chain(Box::new(first), rest), span: node.span() },
        })
    }

    fn factor(&self, node: &Node) -> Parsed<Expression> {
        let sign = node.find(Rule::sign);
        if let Some(sign) = sign.as_ref().filter(|_| node.rule() == Rule::factor) {
            return Err(Diagnostic::error(sign.span(), "a sign cannot follow an operator")
                .hint("put brackets round the signed value: `a * (-b)`"));
        }
        let is_mark = |rule| matches!(rule, Rule::sign | Rule::not | Rule::open);
        let inner = node.children().find(|child| !is_mark(child.rule()));
        let inner = inner.ok_or_else(|| node.incomplete())?;
        let (mut value, span) = (self.value(&inner)?, node.span());
        if inner.rule() == Rule::expression {
            value = Expression { form: Form::Bracketed(Box::new(value)), span };
        }
        Ok(match node.all(Rule::not).count() {
            0 => signed(sign, value),
            count => Expression { form: Form::Not(count, Box::new(value)), span },
        })
    }

    fn access_of(&self, node: &Node) -> Parsed<Access> {
        let name = name(&node.children().next().unwrap_or_else(|| node.clone()));
        let (mut arguments, mut selectors) = (Vec::new(), Vec::new());
        for part in node.children().skip(1) {
            match part.rule() {
                Rule::arguments => {
                    for argument in part.all(Rule::argument) {
                        let (value, format) = self.head_and_rest(&argument)?;
                        arguments.push(Argument { value, format });
                    }
                    if arguments.is_empty() {
                        return Err(crate::languages::pascal::later::feature("`()`", part.span())
                            .hint("a call with no parameters has no brackets"));
                    }
                }
                Rule::subscripts => {
                    for index in part.all(Rule::expression) {
                        selectors.push(Selector::Index(self.value(&index)?));
                    }
                }
                Rule::field => {
                    selectors.push(Selector::Field(self::name(&part.child(Rule::name)?)))
                }
                _ => selectors.push(Selector::Arrow(part.span())),
            }
        }
        Ok(Access { name, arguments, selectors, span: node.span() })
    }

    /// The first expression within `node`, and the others.
    fn head_and_rest(&self, node: &Node) -> Parsed<(Expression, Vec<Expression>)> {
        let mut all = node.all(Rule::expression).map(|part| self.value(&part));
        Ok((all.next().ok_or_else(|| node.incomplete())??, all.collect::<Parsed<_>>()?))
    }
}

fn name(node: &Node) -> Name {
    Name { text: node.text().to_owned(), span: node.span() }
}

fn signed(sign: Option<Node>, operand: Expression) -> Expression {
    let Some(sign) = sign else { return operand };
    let (is_negative, span) = (sign.text() == "-", sign.span().to(operand.span));
    Expression { form: Form::Signed { is_negative, operand: Box::new(operand) }, span }
}
