//! Formulas, with the entries of the V, K and S rows put back on their symbols.

use std::iter::Peekable;

use tpk_emulators::bug;

use super::rows::{Marks, Row};
use super::{Node, Rule, figures, number_in, parse, structure};
use crate::api::diagnostic::quoted;
use crate::languages::plankalkul::tree::{
    Formula, Reference, Root, Sign, Structure, Term, Variable,
};
use crate::toolkit::mistakes::blame;
use crate::toolkit::nesting;
use crate::{Diagnostic, Limits, Span};

/// What a formula is read with.
pub(super) struct Context<'a> {
    pub(super) marks: Marks<'a>,
    pub(super) has_rows: bool,
    /// The index of each open loop that has one, and whether its number was written.
    pub(super) indices: Vec<(usize, bool)>,
    pub(super) limits: Limits,
}

enum Token {
    Operand(Formula),
    Sign(Sign, Span),
    Power(usize, Span),
}

type Tokens = Peekable<std::vec::IntoIter<Token>>;

impl Context<'_> {
    pub(super) fn formula(&mut self, node: &Node<'_>) -> Result<Formula, Diagnostic> {
        let mut tokens = Vec::new();
        node.children().try_for_each(|part| self.add_tokens(&part, &mut tokens))?;
        self.joined(tokens, node.span())
    }

    pub(super) fn formulas(&mut self, node: &Node<'_>) -> Result<Vec<Formula>, Diagnostic> {
        node.all(Rule::formula).map(|formula| self.formula(&formula)).collect()
    }

    fn add_tokens(&mut self, node: &Node<'_>, tokens: &mut Vec<Token>) -> Result<(), Diagnostic> {
        let span = node.span();
        match sign(node.rule()) {
            Some(Sign::Negative) => {
                let minus = |at| Token::Sign(Sign::Negative, (at..at + 1).into());
                tokens.extend((span.start..span.end).map(minus));
            }
            Some(sign) => tokens.push(Token::Sign(sign, span)),
            None if node.rule() == Rule::power => tokens.push(Token::Power(number_in(node)?, span)),
            None => tokens.push(Token::Operand(self.primary(node)?)),
        }
        Ok(())
    }

    fn joined(&mut self, tokens: Vec<Token>, span: Span) -> Result<Formula, Diagnostic> {
        if tokens.iter().filter(|token| matches!(token, Token::Sign(..))).count()
            > most_signs(&self.limits)
        {
            return Err(too_long(span, &self.limits));
        }
        self.climb(&mut tokens.into_iter().peekable(), 0, span)
    }

    /// Takes an operand and every following sign that binds more tightly than `rank`.
    fn climb(&mut self, tokens: &mut Tokens, rank: u8, whole: Span) -> Result<Formula, Diagnostic> {
        let mut left = match tokens.next() {
            Some(Token::Operand(operand)) => operand,
            Some(Token::Sign(sign, span)) => {
                let operand = self.climb(tokens, sign.rank().max(rank), whole)?;
                let span = span.to(operand.span);
                self.made(Term::Apply(sign, vec![operand]), span)?
            }
            _ => return Err(Diagnostic::error(whole, "this formula is incomplete")),
        };
        let mut has_relation = false;
        loop {
            let (term, span) = match tokens.peek() {
                Some(&Token::Power(power, span)) => {
                    tokens.next();
                    let span = left.span.to(span);
                    (Term::Power(Box::new(left), power), span)
                }
                Some(&Token::Sign(sign, at)) if sign.rank() > rank => {
                    let is_relation = sign.rank() == Sign::RELATION;
                    if std::mem::replace(&mut has_relation, is_relation) && is_relation {
                        return Err(Diagnostic::error(at, "one relation cannot follow another")
                            .hint("join two relations with ∧, as in `0 < Z0 ∧ Z0 < 9`"));
                    }
                    tokens.next();
                    let right = self.climb(tokens, sign.rank(), whole)?;
                    let span = left.span.to(right.span);
                    (Term::Apply(sign, vec![left, right]), span)
                }
                _ => return Ok(left),
            };
            left = self.made(term, span)?;
        }
    }

    /// The formula, negated if a bar covers it.
    fn made(&mut self, term: Term, span: Span) -> Result<Formula, Diagnostic> {
        let formula = Formula::new(term, span);
        if formula.depth > most_signs(&self.limits) {
            return Err(too_long(span, &self.limits));
        }
        Ok(match self.marks.take_bar(span) {
            true => Formula::new(Term::Apply(Sign::Not, vec![formula]), span),
            false => formula,
        })
    }

    pub(super) fn primary(&mut self, node: &Node<'_>) -> Result<Formula, Diagnostic> {
        let (span, text) = (node.span(), node.text());
        let term = match node.rule() {
            Rule::group => match <[Formula; 1]>::try_from(self.formulas(node)?) {
                Ok([only]) => only.term,
                Err(several) => Term::Tuple(several),
            },
            Rule::magnitude => {
                Term::Apply(Sign::Magnitude, vec![self.formula(&node.child(Rule::sum)?)?])
            }
            Rule::count => Term::Count(Box::new(self.formula(&node.child(Rule::formula)?)?)),
            Rule::reference => Term::Reference(self.reference(node)?),
            Rule::empty => Term::Empty,
            Rule::signs => Term::Bits(text.chars().map(|sign| sign == '+').collect()),
            Rule::letters => Term::Bits(text.chars().rev().map(|c| "Ll".contains(c)).collect()),
            _ => {
                let symbol = node.children().next().unwrap_or_else(|| node.clone());
                let term = match node.rule() {
                    Rule::infinity => Term::Infinity,
                    Rule::index | Rule::step_index => Term::Index(self.index(&symbol)?),
                    _ => numeral(&symbol)?,
                };
                match self.structure(span, node.find(Rule::structure))? {
                    Some(stated) => Term::Stated(Box::new(Formula::new(term, span)), stated),
                    None => term,
                }
            }
        };
        self.made(term, span)
    }

    /// For Zuse a plain `i` is the outermost index, and in the linear form the innermost.
    fn index(&mut self, name: &Node<'_>) -> Result<usize, Diagnostic> {
        let unlabelled = self.indices.iter().rfind(|(_, is_labelled)| !is_labelled);
        let plain = unlabelled.filter(|_| !self.has_rows).map_or(0, |&(number, _)| number);
        Ok(self.number(name)?.unwrap_or(plain))
    }

    /// The number that follows a letter, or else stands under it.
    fn number(&mut self, name: &Node<'_>) -> Result<Option<usize>, Diagnostic> {
        match figures(name.text(), name.span())? {
            None => self.number_below(name.span()),
            written => Ok(written),
        }
    }

    fn number_below(&mut self, symbol: Span) -> Result<Option<usize>, Diagnostic> {
        let Some(entry) = self.marks.take(symbol, Row::V) else { return Ok(None) };
        if !entry.text.bytes().all(|byte| byte.is_ascii_digit()) {
            let message = format!("expected a variable's number, but found {}", quoted(entry.text));
            return Err(Diagnostic::error(entry.span(), message)
                .hint("a component goes in the K row, and a type in the S row"));
        }
        figures(entry.text, entry.span())
    }

    fn structure(
        &mut self,
        symbol: Span,
        written: Option<Node<'_>>,
    ) -> Result<Option<Structure>, Diagnostic> {
        if let Some(written) = written {
            return structure(&written).map(Some);
        }
        let Some(entry) = self.marks.take(symbol, Row::S) else { return Ok(None) };
        structure(&parse(Rule::structure_entry, entry)?.child(Rule::structure)?).map(Some)
    }

    pub(super) fn reference(&mut self, node: &Node<'_>) -> Result<Reference, Diagnostic> {
        let name = node.child(Rule::reference_name)?;
        let root = self.root(&name, node.find(Rule::arguments))?;
        let written = |rule| node.all(Rule::access).find_map(|access| access.all(rule).next());
        let mut path = match written(Rule::path) {
            Some(path) => self.path(&path)?,
            None => match self.marks.take(name.span(), Row::K) {
                Some(entry) => self.path(&parse(Rule::path_entry, entry)?.child(Rule::path)?)?,
                None => Vec::new(),
            },
        };
        for raised in
            node.children().skip_while(|part| part.rule() != Rule::bend).skip(1).step_by(2)
        {
            path.push(self.primary(&raised)?);
        }
        Ok(Reference {
            root,
            path,
            structure: self.structure(name.span(), written(Rule::structure))?,
        })
    }

    fn root(&mut self, name: &Node<'_>, arguments: Option<Node<'_>>) -> Result<Root, Diagnostic> {
        let text = name.text().to_ascii_uppercase();
        let (letter, rest) =
            (text.chars().next().unwrap_or_else(|| bug("a name is empty", 'V')), &text[1..]);
        let error = |message: String| Diagnostic::error(name.span(), message);
        if let Some(arguments) = arguments {
            if letter != 'R' || rest.is_empty() {
                return Err(error(format!("`(` cannot follow {}", quoted(&text))).hint(
                    "R1(…) calls plan 1, a product needs ×, and a component goes in the K row or in [ ]",
                ));
            }
            let result = self.number_below(name.span())?;
            return Ok(Root::Call {
                plan: rest.into(),
                result,
                arguments: self.formulas(&arguments)?,
            });
        }
        match self.number(name)? {
            Some(number) if !rest.contains('.') => Ok(Root::Variable(Variable { letter, number })),
            Some(_) => Err(error(format!("the call {} has no arguments in ( )", quoted(&text)))),
            None if self.has_rows => Err(error(format!("this {letter} has no number"))
                .hint("put it in the V row, in the very column of the letter")),
            None => Err(error(format!("this {letter} has no number"))
                .hint(format!("a variable is written like {letter}0[:8.0]"))),
        }
    }

    /// The steps between the points. Within nested loops Zuse's `i.1` is one step, an index.
    fn path(&mut self, node: &Node<'_>) -> Result<Vec<Formula>, Diagnostic> {
        let parts: Vec<Node<'_>> = node.children().collect();
        let (mut rest, mut tokens, mut steps) = (&parts[..], Vec::new(), Vec::new());
        while let [first, others @ ..] = rest {
            rest = others;
            if first.rule() == Rule::point {
                steps.push(self.joined(std::mem::take(&mut tokens), node.span())?);
            } else if let [point, digits, after @ ..] = rest
                && self.has_rows
                && self.indices.len() > 1
                && first.text().trim().eq_ignore_ascii_case("i")
                && point.rule() == Rule::point
                && let Ok(number) = digits.text().trim().parse()
            {
                let span = first.span().to(digits.span());
                tokens.push(Token::Operand(Formula::new(Term::Index(number), span)));
                rest = after;
            } else {
                self.add_tokens(first, &mut tokens)?;
            }
        }
        steps.push(self.joined(tokens, node.span())?);
        Ok(steps)
    }
}

pub(super) fn numeral(node: &Node<'_>) -> Result<Term, Diagnostic> {
    let text = node.text().trim_start_matches('-');
    let refusal = |error| blame(node.span(), text, error);
    Ok(Term::Numeral(node.limits().number(text).map_err(refusal)?, text.to_owned()))
}

pub(super) fn sign(rule: Rule) -> Option<Sign> {
    Some(match rule {
        Rule::plus => Sign::Plus,
        Rule::minus => Sign::Minus,
        Rule::times => Sign::Times,
        Rule::over | Rule::ratio => Sign::Over,
        Rule::negative => Sign::Negative,
        Rule::root => Sign::Root,
        Rule::not => Sign::Not,
        Rule::at_most => Sign::AtMost,
        Rule::at_least => Sign::AtLeast,
        Rule::unequal => Sign::Unequal,
        Rule::less => Sign::Less,
        Rule::greater => Sign::Greater,
        Rule::equal => Sign::Equal,
        Rule::and => Sign::And,
        Rule::or => Sign::Or,
        Rule::differs => Sign::Differs,
        Rule::agrees => Sign::Agrees,
        _ => return None,
    })
}

/// The most signs in a formula, and the deepest that its operations may be nested.
fn most_signs(limits: &Limits) -> usize {
    2 * limits.deepest()
}

fn too_long(span: Span, limits: &Limits) -> Diagnostic {
    nesting::beyond(span, format!("this formula has more than {} operations", most_signs(limits)))
        .hint("keep a part of it in a Z")
}
