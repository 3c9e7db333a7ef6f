//! Source text to tree.

use std::ops::RangeInclusive;

use tpk_emulators::bug;
use tpk_emulators::whirlwind::character;

use super::advice;
use super::code::Code;
use super::constants::{Written, too_many_values};
use super::functions::Function;
use super::layout::{DEEPEST_BRACKETS, DRUM_WORDS, PAIR};
use super::syntax::{Node, Rule, matched};
use super::tree::{
    Base, Constant, Factor, GREATEST_LABEL, GREATEST_SUBSCRIPT, Index, Kind, Letter, Statement,
    Sum, Table, Term, Text, Variable, digit,
};
use crate::api::diagnostic::quoted;
use crate::toolkit::figures::raised;
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// An exponent is kept in one word.
const GREATEST_POWER: i32 = 0o77777;

/// No text with more signs than this can fit the drum.
const MOST_SIGNS: usize = 32 * DRUM_WORDS;

/// Reads `plain`, which has no notes in it. Mistakes go to `diagnostics`.
pub(super) fn parse(
    plain: Piece<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Text, Diagnostic> {
    if let Some(span) = plain.past(MOST_SIGNS) {
        return Err(too_big(span));
    }
    let tape = matched(Rule::tape, plain)?;
    let mut reader =
        Reader { diagnostics, respellings: Vec::new(), numerals: Vec::new(), table_values: 0 };
    let (mut statements, mut whole) = (Vec::new(), true);
    for node in tape.all(Rule::piece) {
        let piece = Piece { text: node.text().trim(), offset: node.span().start, ..plain };
        let parsed = check_depth(piece).and_then(|()| {
            matched(Rule::statement, piece).map_err(|mistake| advice::explain(piece, mistake))
        });
        match parsed.and_then(|node| reader.statement(&node)) {
            Ok(statement) => statements.push(statement),
            Err(mistake) => {
                reader.diagnostics.push(mistake);
                whole = false;
                if are_enough(reader.diagnostics) {
                    break;
                }
            }
        }
    }
    reader.respellings.sort();
    Ok(Text { statements, whole, respellings: reader.respellings, numerals: reader.numerals })
}

fn check_depth(piece: Piece<'_>) -> Result<(), Diagnostic> {
    let mut depth = 0usize;
    for (at, sign) in piece.text.match_indices(['(', ')']) {
        depth = if sign == "(" { depth + 1 } else { depth.saturating_sub(1) };
        if depth > DEEPEST_BRACKETS {
            let message = format!("at most {DEEPEST_BRACKETS} parentheses may be open at once");
            let (at, hint) =
                (piece.offset + at, "compute the inner part in an equation of its own");
            return Err(Diagnostic::error(at..at + 1, message).hint(hint));
        }
    }
    Ok(())
}

fn too_big(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("the program is too big for the drum's {DRUM_WORDS} words"))
}

struct Reader<'a> {
    diagnostics: &'a mut Vec<Diagnostic>,
    respellings: Vec<(Span, String)>,
    /// How many values the runs of all the tables have come to.
    table_values: usize,
    numerals: Vec<Written>,
}

impl Reader<'_> {
    fn statement(&mut self, node: &Node) -> Result<Statement, Diagnostic> {
        let label = node.find(Rule::label);
        let label = label.map(|label| equation_number(&label).map(|n| (n, label.span())));
        let body = node.children().find(|child| child.rule() != Rule::label);
        let body = body.ok_or_else(|| node.incomplete())?;
        let kind = match body.rule() {
            Rule::equation => self.equation(&body)?,
            Rule::jump => jump(&body)?,
            Rule::print => {
                let variables = body.all(Rule::variable).map(|variable| self.variable(&variable));
                Kind::Print(variables.collect::<Result<_, _>>()?)
            }
            Rule::assign => {
                let size = body.children().nth(2).ok_or_else(|| body.incomplete())?;
                let size =
                    self.raised(&size, 1..=GREATEST_SUBSCRIPT as i32, "the size of a group")?;
                Kind::Assign(letter(&body.child(Rule::letter)?), size as usize)
            }
            Rule::table => Kind::Table(letter(&body.child(Rule::letter)?), self.table(&body)?),
            _ => Kind::Stop,
        };
        self.capitalize(&body);
        self.diagnostics.extend(missing_end(&body));
        Ok(Statement { label: label.transpose()?, kind, span: node.span() })
    }

    /// The word that begins an instruction was punched in capitals.
    fn capitalize(&mut self, body: &Node) {
        let length = match body.rule() {
            Rule::jump => "SP".len(),
            Rule::stop => "STOP".len(),
            Rule::print => "PRINT".len(),
            Rule::assign => "ASSIGN".len(),
            _ => return,
        };
        let start = body.span().start;
        self.respellings
            .push(((start..start + length).into(), body.text()[..length].to_uppercase()));
    }

    fn equation(&mut self, node: &Node) -> Result<Kind, Diagnostic> {
        let target = self.variable(&node.child(Rule::variable)?)?;
        let sum = self.sum(&node.child(Rule::sum)?)?;
        Ok(match node.find(Rule::derivative) {
            Some(_) => Kind::Derivative(target, sum),
            None => Kind::Equation(target, sum),
        })
    }

    fn sum(&mut self, node: &Node) -> Result<Sum, Diagnostic> {
        let (mut terms, mut negative) = (Vec::new(), false);
        for child in node.children() {
            match child.rule() {
                Rule::sign => negative = child.text() == "-",
                _ => terms.push(Term { negative, factors: self.factors(&child)? }),
            }
        }
        Ok(terms)
    }

    /// Each slash moves what follows to the other side of the line.
    fn factors(&mut self, term: &Node) -> Result<Vec<Factor>, Diagnostic> {
        let (mut factors, mut side) = (Vec::new(), 1);
        for child in term.children() {
            match child.rule() {
                Rule::slash => side = -side,
                Rule::times => self.respellings.push((child.span(), "·".into())),
                _ => {
                    let base = child.children().next().ok_or_else(|| child.incomplete())?;
                    let base = self.base(&base)?;
                    let range = -GREATEST_POWER..=GREATEST_POWER;
                    let power = match child.find(Rule::raised) {
                        Some(power) => self.raised(&power, range, "an exponent")?,
                        None => 1,
                    };
                    factors.push(Factor { base, power: side * power });
                }
            }
        }
        self.diagnostics.extend(advice::slash(term));
        Ok(factors)
    }

    fn base(&mut self, node: &Node) -> Result<Base, Diagnostic> {
        match node.rule() {
            Rule::number => {
                self.constant(Written::new(false, node, node.span())?).map(Base::Constant)
            }
            Rule::datum => self.datum(node).map(Base::Constant),
            Rule::variable => self.variable(node).map(Base::Variable),

            _ => {
                let function = node.find(Rule::function);
                let function = function.map(|function| self.function(&function)).transpose()?;
                Ok(Base::Bracket(function, self.sum(&node.child(Rule::sum)?)?))
            }
        }
    }

    fn function(&mut self, node: &Node) -> Result<Function, Diagnostic> {
        let number = node.children().next().ok_or_else(|| node.incomplete())?;
        let number =
            self.raised(&number, 1..=Function::COUNT as i32, "the number of a function")?;
        Function::numbered(number as usize).ok_or_else(|| node.incomplete())
    }

    fn variable(&mut self, node: &Node) -> Result<Variable, Diagnostic> {
        let subscript = match node.children().nth(2) {
            None => None,
            Some(index) if index.rule() == Rule::letter => Some(Index::Letter(letter(&index))),
            Some(index) => {
                let number = self.raised(&index, 0..=GREATEST_SUBSCRIPT as i32, "a subscript")?;
                Some(Index::Fixed(number as usize))
            }
        };
        Ok(Variable { letter: letter(&node.child(Rule::letter)?), subscript, span: node.span() })
    }

    fn table(&mut self, node: &Node) -> Result<Table, Diagnostic> {
        let mut table = Table::default();
        for entry in node.children() {
            match entry.rule() {
                Rule::input | Rule::datum | Rule::run if table.input => {
                    return Err(Diagnostic::error(entry.span(), "nothing may follow `<input>`"));
                }
                Rule::input => {
                    self.respellings.push((entry.span(), character::STOP.into()));
                    table.input = true;
                }
                Rule::datum => table.values.push(self.datum(&entry)?),
                Rule::run => table.values.extend(self.run(&entry)?),
                _ => {}
            }
            if table.values.len() > GREATEST_SUBSCRIPT {
                return Err(too_many_values(entry.span()));
            }
        }
        Ok(table)
    }

    /// A value, and then any number of steps, each with its limit.
    fn run(&mut self, node: &Node) -> Result<Vec<Constant>, Diagnostic> {
        let written = node.all(Rule::value).map(|value| {
            let digits = value.child(Rule::number)?;
            Written::new(value.text().starts_with('-'), &digits, value.span())
        });
        let mut values: Vec<Written> = written.collect::<Result<_, _>>()?;
        for [step, limit] in values.split_off(1).as_chunks().0 {
            let last = values.last().ok_or_else(|| node.incomplete())?;
            if self.table_values > DRUM_WORDS / PAIR {
                return Err(too_big(node.span()));
            }
            let run = last.run(step, limit, self.diagnostics)?;
            self.table_values += run.len();
            values.extend(run);
        }
        values.into_iter().map(|value| self.constant(value)).collect()
    }

    fn constant(&mut self, written: Written) -> Result<Constant, Diagnostic> {
        let constant = Constant::Written(written.number()?, self.numerals.len());
        self.numerals.push(written);
        Ok(constant)
    }

    fn datum(&mut self, node: &Node) -> Result<Constant, Diagnostic> {
        self.respellings.push((node.span(), character::STOP.into()));
        let index = whole(node, 0..=GREATEST_SUBSCRIPT as i32, "the number of an input")?;
        Ok(Constant::Datum(index as usize))
    }

    /// A whole number that the Flexowriter typed in upper case.
    fn raised(
        &mut self,
        node: &Node,
        range: RangeInclusive<i32>,
        what: &str,
    ) -> Result<i32, Diagnostic> {
        let number = whole(node, range, what)?;
        self.respellings.push((node.span(), raised(number)));
        Ok(number)
    }
}

fn jump(node: &Node) -> Result<Kind, Diagnostic> {
    let code = match node.child(Rule::mnemonic)?.text().to_uppercase().as_str() {
        "SP" => Code::Jump,
        "CP" => Code::JumpOnMinus,
        "SR" => Code::Call,
        "CR" => Code::CallOnMinus,
        _ => bug("the grammar let an unknown jump pass", Code::CallOnMinus),
    };
    let target = match node.find(Rule::letter) {
        Some(name) => Index::Letter(letter(&name)),
        None => Index::Fixed(equation_number(&node.child(Rule::digits)?)?),
    };
    Ok(Kind::Jump(code, target))
}

/// The mistake, if a statement lacks its closing sign.
fn missing_end(body: &Node) -> Option<Diagnostic> {
    let (wanted, message) = match body.rule() {
        Rule::stop => return None,
        Rule::print => (Rule::period, "a PRINT must end with a period"),
        Rule::equation => (Rule::comma, "an equation must end with a comma"),
        _ => (Rule::comma, "this instruction must end with a comma"),
    };
    let last = body.children().next_back().filter(|last| last.rule() != wanted)?;
    let Span { start, end } = last.span();
    Some(Diagnostic::error(if last.rule() == Rule::comma { start..end } else { end..end }, message))
}

fn letter(node: &Node) -> Letter {
    Letter::of(node.text().bytes().next().unwrap_or_else(|| bug("a letter is empty", b'a')))
}

fn equation_number(node: &Node) -> Result<usize, Diagnostic> {
    whole(node, 1..=GREATEST_LABEL as i32, "an equation number").map(|number| number as usize)
}

/// The whole number that the digits and the sign in `node` spell.
fn whole(node: &Node, range: RangeInclusive<i32>, what: &str) -> Result<i32, Diagnostic> {
    let gather = |sum: i32, digit: u32| sum.saturating_mul(10).saturating_add_unsigned(digit);
    let size = node.text().chars().filter_map(digit).fold(0, gather);
    let number = if node.text().contains(['-', '⁻']) { -size } else { size };
    if range.contains(&number) {
        return Ok(number);
    }
    let (least, greatest, found) = (range.start(), range.end(), quoted(node.text()));
    let message = format!("{what} is from {least} to {greatest}, but found {found}");
    Err(Diagnostic::error(node.span(), message))
}
