//! Gives each run of symbols its shape, by how many operands each symbol takes.

use std::collections::BTreeMap;

use tpk_emulators::ibm650::DRUM_SIZE;

use super::tree::{
    Array, Atom, Body, Equation, Letter, Library, Name, Operator, Range, Symbol, System, Term,
    Text, Token,
};
use crate::api::diagnostic::verdict;
use crate::toolkit::formula::Formula;
use crate::toolkit::{nesting, size};
use crate::{Diagnostic, Limits, Reason, Span};

const MOST_SUBSCRIPTS: usize = 3;

/// How many operands each name takes that has been declared or defined.
type Arities = BTreeMap<Name, usize>;

pub(super) fn shape(text: &Text, limits: &Limits) -> Result<System, Vec<Diagnostic>> {
    let (mut system, mut mistakes) = (System::default(), Vec::new());
    table(&text.table, &mut system, &mut mistakes);
    let arrays = system.arrays.iter().map(|array| (array.name, array.extents.len()));
    let mut arities: Arities = arrays.chain(system.indices.keys().map(|&q| (q, 0))).collect();
    let mut heads = Vec::new();
    for tokens in &text.equations {
        match head(tokens) {
            Ok((name, span)) if arities.contains_key(&name) => {
                mistakes.push(Diagnostic::error(span, format!("{name} has an equation already")));
            }
            Ok((name, _)) => {
                arities
                    .insert(name, if name.0 == Letter::F { highest_parameter(tokens) } else { 0 });
                heads.push((name, tokens));
            }
            Err(mistake) => mistakes.push(mistake),
        }
    }
    for (name, tokens) in heads {
        match (Reader { name, tokens, arities: &arities, limits, last: tokens[0].span }).equation()
        {
            Ok(equation) => _ = system.equations.insert(name, equation),
            Err(mistake) => mistakes.push(mistake),
        }
    }
    verdict(mistakes).map(|_| system)
}

fn table(tokens: &[Token], system: &mut System, mistakes: &mut Vec<Diagnostic>) {
    let (mut letter, mut seen) = (Letter::A, Vec::new());
    for entry in tokens.chunk_by(|_, next| matches!(next.symbol, Symbol::Number(_))) {
        let span = entry[0].span.to(entry[entry.len() - 1].span);
        let Symbol::Name(name) = entry[0].symbol else {
            letter = Letter::Q;
            continue;
        };
        let extents: Option<Vec<usize>> = entry[1..].iter().map(count).collect();
        let trouble = match extents {
            _ if name.0 != letter => "the table has the a's, a colon, and then the q's".to_owned(),
            _ if seen.contains(&name) => format!("{name} is in the table already"),
            None => "a count is a whole number from 1 up".to_owned(),
            Some(extents) if extents.len() > MOST_SUBSCRIPTS => {
                format!("{name} has more than three subscripts")
            }
            Some(extents) if letter == Letter::A && extents.iter().any(|&n| n > DRUM_SIZE) => {
                format!("{name} is larger than the 650's drum")
            }
            Some(extents) => {
                seen.push(name);
                match letter {
                    Letter::A => system.arrays.push(Array { name, extents, span }),
                    _ => system.indices.extend(extents.first().map(|&count| (name, count))),
                }
                continue;
            }
        };
        mistakes.push(Diagnostic::error(span, trouble));
    }
}

fn count(token: &Token) -> Option<usize> {
    let Symbol::Number(number) = &token.symbol else { return None };
    size::of(&number.exact()).filter(|&count| count > 0)
}

/// The name before the equals sign.
fn head(tokens: &[Token]) -> Result<(Name, Span), Diagnostic> {
    let pair = tokens.windows(2).find(|pair| pair[1].symbol == Symbol::Equals);
    match pair.map_or(&tokens[0], |pair| &pair[0]) {
        &Token {
            symbol: Symbol::Name(name @ Name(Letter::B | Letter::R | Letter::F, _)),
            span,
        } => Ok((name, span)),
        token => {
            Err(Diagnostic::error(token.span, "an equation defines a b, an r, or an f from f50 on"))
        }
    }
}

fn highest_parameter(tokens: &[Token]) -> usize {
    let parameters = tokens.iter().filter_map(|token| match token.symbol {
        Symbol::Name(Name(Letter::C, number)) => Some(usize::from(number)),
        _ => None,
    });
    parameters.max().unwrap_or(0)
}

/// Reads the equation for `name`. The grammar has seen to it that the symbols end with a comma.
struct Reader<'a> {
    name: Name,
    tokens: &'a [Token],
    arities: &'a Arities,
    limits: &'a Limits,
    /// Where the last symbol taken is.
    last: Span,
}

impl<'a> Reader<'a> {
    fn peek(&self) -> &'a Symbol {
        self.tokens.first().map_or(&Symbol::Comma, |token| &token.symbol)
    }

    fn next_span(&self) -> Span {
        self.tokens.first().map_or(self.last, |token| token.span)
    }

    fn take(&mut self) -> &'a Symbol {
        let symbol = self.peek();
        self.last = self.next_span();
        self.tokens = self.tokens.get(1..).unwrap_or_default();
        symbol
    }

    fn expect(&mut self, symbol: &Symbol, message: &str) -> Result<(), Diagnostic> {
        if self.take() == symbol { Ok(()) } else { Err(self.error(message)) }
    }

    fn error(&self, message: impl Into<Reason>) -> Diagnostic {
        Diagnostic::error(self.last, message)
    }

    fn equation(mut self) -> Result<Equation, Diagnostic> {
        let span = self.last.to(self.tokens.last().map_or(self.last, |token| token.span));

        let mut ranges = Vec::new();
        while *self.peek() == Symbol::ForAll {
            ranges.push(self.range()?);
        }
        let output = match *self.peek() {
            Symbol::Output(component) => Some((component, self.take()).0),
            _ => None,
        };
        self.expect(&Symbol::Name(self.name), RANGE_FORM)?;
        self.expect(&Symbol::Equals, RANGE_FORM)?;
        let is_phase = *self.peek() == Symbol::Library(Library::Phase);
        let trouble = match self.name.0 {
            _ if !is_phase && !ranges.is_empty() => {
                "an equation with ∀ lists what is wanted after f0"
            }
            Letter::F | Letter::R if is_phase => "only a b can have a phase equation",
            letter if output.is_some() && (is_phase || letter == Letter::F) => {
                "only a b or an r that has a value can be output"
            }
            _ => "",
        };
        if !trouble.is_empty() {
            return Err(Diagnostic::error(span, trouble));
        }
        let body = if is_phase {
            Body::Phase(ranges, self.wanted()?)
        } else {
            Body::Value(self.term(None, 0)?)
        };
        if self.tokens.len() > 1 {
            self.tokens = &self.tokens[usize::from(*self.peek() == Symbol::Comma)..];
            let message = format!("the equation for {} is complete before this", self.name);
            let hint = "each operator stands before its operands, as in `+ b1 · 2 b2`";
            return Err(Diagnostic::error(self.next_span().to(span), message).hint(hint));
        }
        Ok(Equation { output, parameters: self.arities[&self.name], body, span })
    }

    fn range(&mut self) -> Result<Range, Diagnostic> {
        self.take();
        let (start, first) = (self.last, self.term(Some("∀"), 0)?);
        let &Symbol::Name(index @ Name(Letter::Q, _)) = self.take() else {
            return Err(self.error(RANGE_FORM));
        };
        self.arity(index)?;
        if self.tokens.get(1).is_some_and(|token| token.symbol == Symbol::Equals) {
            return Err(self.error(RANGE_FORM));
        }
        let last = self.term(Some("∀"), 0)?;
        Ok(Range { first, index, last, span: start.to(self.last) })
    }

    fn wanted(&mut self) -> Result<Vec<(Name, Span)>, Diagnostic> {
        self.take();
        let mut wanted = Vec::new();
        while wanted.is_empty() || *self.peek() != Symbol::Comma {
            let &Symbol::Name(name @ Name(Letter::B | Letter::R, _)) = self.take() else {
                return Err(self.error("f0 is followed by the b's and r's that are wanted"));
            };
            self.arity(name)?;
            wanted.push((name, self.last));
        }
        Ok(wanted)
    }

    fn arity(&self, name: Name) -> Result<usize, Diagnostic> {
        match (self.arities.get(&name), name.0) {
            (Some(&arity), _) => Ok(arity),
            (None, Letter::C) if self.name.0 == Letter::F => Ok(0),
            (None, Letter::C) => {
                Err(self
                    .error(format!("{name} is a parameter, and belongs in the equation of an f")))
            }
            (None, Letter::A | Letter::Q) => {
                Err(self.error(format!("{name} is not in the computer table")))
            }
            (None, _) => Err(self.error(format!("no equation defines {name}"))),
        }
    }

    /// `owner` is the symbol whose operand this is, and `depth` counts the operators above it.
    fn term(&mut self, owner: Option<&str>, depth: usize) -> Result<Term, Diagnostic> {
        let (symbol, start) = (self.take(), self.last);
        // A sum of many terms lies deep in this notation, where another would have no brackets.
        let most = 3 * self.limits.deepest();
        if depth > most {
            return Err(nesting::beyond(
                start,
                format!("operators lie more than {most} deep here"),
            ));
        }
        let (operator, sign, count) = match *symbol {
            Symbol::Number(ref number) => {
                return Ok(Formula::read(Atom::Number(number.clone()), start, self.limits));
            }
            Symbol::Name(name) => match self.arity(name)? {
                0 => return Ok(Formula::read(Atom::Name(name), start, self.limits)),
                count => (Operator::Name(name), name.to_string(), count),
            },
            Symbol::Library(Library::Phase) => {
                return Err(self.error("f0 must follow the equals sign"));
            }
            Symbol::Library(function) => {
                let count =
                    if matches!(function, Library::Absolute | Library::Root) { 1 } else { 2 };
                (Operator::Library(function), function.sign().to_owned(), count)
            }
            _ => {
                let mistake =
                    self.error(format!("`{}` lacks an operand here", owner.unwrap_or("=")));
                return Err(match owner {
                    Some("-") => mistake.hint("it takes two, so a negative is written `- 0 b1`"),
                    _ => mistake,
                });
            }
        };
        let mut operands = Vec::new();
        for _ in 0..count {
            operands.push(self.term(Some(&sign), depth + 1)?);
        }
        if matches!(operator, Operator::Library(Library::AtMost | Library::Less)) {
            for _ in 0..2 {
                self.expect(&Symbol::Comma, BRANCH_FORM)?;
                if self.tokens.is_empty() {
                    return Err(self.error(BRANCH_FORM));
                }
                operands.push(self.term(Some(&sign), depth + 1)?);
            }
        }
        Formula::apply(operator, operands, start.to(self.last))
    }
}

const RANGE_FORM: &str = "a range is ∀, the first value, a q and the last value, as in `∀ 0 q0 10`";
const BRANCH_FORM: &str = "a branch has a test and two alternatives, as in `≤ b1 400, b1, 999,`";
