//! From the rules of `formula.pest` to the tree.

use pest::RuleType;
use tpk_emulators::{Decimal, DecimalError};

use super::Dialect;
use super::tree::{Atom, Bank, Header, Sign, Variable, Written};
use crate::Diagnostic;
use crate::toolkit::formula::{Binding, Formula};
use crate::toolkit::mistakes::blame;
use crate::toolkit::syntax::Node;
use crate::toolkit::text::Piece;

/// The highest statement number, extension number or subscript that can be written.
pub(crate) const HIGHEST_NUMBER: usize = 9999;
const WHOLE_DIGITS: usize = 10;

/// The part that a rule plays in a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Formula,
    Operator(Sign),
    Minus,
    Magnitude,
    Group,
    Extension,
    Variable,
    Number,
    Point,
    Scale,
    Digits,
    Other,
}

/// The rules of a grammar that includes `formula.pest`.
pub(crate) trait FormulaRule: RuleType {
    fn part(self) -> Part;

    /// Its name in a message, or "" if it should have none or is not a rule of a formula.
    fn describe(self) -> &'static str;
}

/// Pest makes a type of rules for each grammar, even of those that two grammars share.
macro_rules! formula_rules {
    ($rule:ty) => {
        impl $crate::families::it::parse::FormulaRule for $rule {
            fn part(self) -> $crate::families::it::parse::Part {
                use $crate::families::it::parse::Part;
                use $crate::families::it::tree::Sign;
                match self {
                    Self::formula => Part::Formula,
                    Self::plus => Part::Operator(Sign::Add),
                    Self::times => Part::Operator(Sign::Multiply),
                    Self::over => Part::Operator(Sign::Divide),
                    Self::power => Part::Operator(Sign::Power),
                    Self::minus => Part::Minus,
                    Self::magnitude => Part::Magnitude,
                    Self::group => Part::Group,
                    Self::extension => Part::Extension,
                    Self::variable => Part::Variable,
                    Self::number | Self::whole => Part::Number,
                    Self::point => Part::Point,
                    Self::scale => Part::Scale,
                    Self::digits => Part::Digits,
                    _ => Part::Other,
                }
            }

            fn describe(self) -> &'static str {
                match self {
                    Self::formula => "a formula",
                    Self::plus | Self::minus | Self::times | Self::over | Self::power => {
                        "an operator"
                    }
                    Self::variable | Self::bank => "a variable",
                    Self::number | Self::whole | Self::digits => "a number",
                    Self::group | Self::open => "an opening bracket",
                    Self::close => "a closing bracket",
                    Self::extension => "an extension",
                    Self::extension_mark => "the E of an extension",
                    Self::quote => "a quotation mark",
                    Self::comma => "a comma",
                    _ => "",
                }
            }
        }
    };
}

pub(crate) use formula_rules;

/// A floating-point constant as it was written.
pub(crate) struct Numeral {
    /// All the digits before any `B`, with their leading zeros.
    pub(crate) digits: String,
    /// The power of ten that the last of them stands for.
    pub(crate) exponent: i32,
}

impl Numeral {
    /// The value of its first `count` digits.
    pub(crate) fn first(&self, count: usize) -> Decimal {
        let (kept, dropped) = self.digits.split_at(count.min(self.digits.len()));
        let digits = kept.parse::<num_bigint::BigUint>().unwrap_or_default();
        Decimal::new(false, digits, self.exponent + dropped.len() as i32)
    }
}

/// A statement number or the like, among whose digits there may be blanks.
pub(crate) fn small_number<R: RuleType>(node: &Node<'_, R>) -> Result<usize, Diagnostic> {
    let number = digits(node).parse().ok().filter(|&number| number <= HIGHEST_NUMBER);
    number.ok_or_else(|| node.blame("has more than four digits"))
}

/// The header on `line`, from the `numbers` that its rule matched, if any. `sample` shows its form.
pub(crate) fn header<'a, R: RuleType>(
    numbers: impl Iterator<Item = Node<'a, R>>,
    line: Piece<'_>,
    sample: &str,
) -> Result<Header, Diagnostic> {
    let span = line.span();
    match numbers.map(|number| small_number(&number)).collect::<Result<Vec<_>, _>>()?[..] {
        [i, y, c, statement] => Ok(Header { subscripts: [i, y, c], statement, span }),
        _ => {
            let message = "expected the three highest subscripts and the highest statement number";
            Err(Diagnostic::error(span, message).hint(format!("write them like `{sample}`")))
        }
    }
}

fn digits<R: RuleType>(node: &Node<'_, R>) -> String {
    node.text().chars().filter(char::is_ascii_digit).collect()
}

fn parts<'a, R: FormulaRule>(node: &Node<'a, R>) -> impl Iterator<Item = Node<'a, R>> + use<'a, R> {
    node.children().filter(|child| child.rule().part() != Part::Other)
}

/// A number as it was written, and whether it is in floating point.
pub(crate) fn numeral<R: FormulaRule>(node: &Node<'_, R>) -> Result<(Numeral, bool), Diagnostic> {
    let mut numeral = Numeral { digits: String::new(), exponent: 0 };
    let mut is_real = false;
    for part in parts(node) {
        match part.rule().part() {
            Part::Digits => {
                let run = digits(&part);
                numeral.exponent -= if is_real { run.len() as i32 } else { 0 };
                numeral.digits += &run;
            }
            Part::Scale => {
                let is_negative = parts(&part).any(|sign| sign.rule().part() == Part::Minus);
                let scale = small_number(&part)? as i32;
                numeral.exponent += if is_negative { -scale } else { scale };
                is_real = true;
            }
            _ => is_real = true,
        }
    }
    if numeral.digits.len() > node.limits().numerals().digits {
        return Err(node.blame(node.limits().reason(DecimalError::TooLong)));
    }
    Ok((numeral, is_real))
}

impl Dialect {
    /// The tree of a formula or of any operand.
    pub(crate) fn formula<R: FormulaRule>(
        &self,
        node: &Node<'_, R>,
    ) -> Result<Written, Diagnostic> {
        let enclose = |sign, skipped| {
            let operands = parts(node).skip(skipped).map(|part| self.formula(&part));
            Formula::apply(sign, operands.collect::<Result<_, _>>()?, node.span())
        };
        match node.rule().part() {
            Part::Formula => self.chain(node),
            Part::Number => Ok(Formula::read(self.number(node)?, node.span(), node.limits())),
            Part::Variable => self.variable(node)?.value(),
            Part::Group => enclose(Sign::Brackets, 0),
            Part::Magnitude => enclose(Sign::Absolute, 0),
            Part::Extension => {
                let number = parts(node).next().ok_or_else(|| node.incomplete())?;
                enclose(Sign::Extension(small_number(&number)? as u16), 1)
            }
            _ => Err(node.incomplete()),
        }
    }

    /// A variable. Two subscripts are a row and a column, and a row is as long as I1 for Y, or I2
    /// for C.
    pub(crate) fn variable<R: FormulaRule>(
        &self,
        node: &Node<'_, R>,
    ) -> Result<Variable<Written>, Diagnostic> {
        let (bank, span) = (Bank::read(node.text()).ok_or_else(|| node.incomplete())?, node.span());
        let mut subscripts = parts(node).map(|part| self.formula(&part));
        let mut subscript = subscripts.next().ok_or_else(|| node.incomplete())??;
        if let Some(column) = subscripts.next() {
            let length = Formula::read(Atom::Whole(bank as u64), span, node.limits());
            let length = Variable { bank: Bank::I, subscript: length, span }.value()?;
            let row = Formula::binary(Sign::Multiply, subscript, length)?;
            subscript = Formula::binary(Sign::Add, row, column?)?;
        }
        Ok(Variable { bank, subscript, span })
    }

    /// A minus sign belongs to the one operand after it, and the rest groups to the right.
    fn chain<R: FormulaRule>(&self, node: &Node<'_, R>) -> Result<Written, Diagnostic> {
        let (mut terms, mut sign, mut minus) = (Vec::new(), Sign::Add, None);
        for part in parts(node) {
            match part.rule().part() {
                Part::Operator(operator) => sign = operator,
                Part::Minus => (sign, minus) = (Sign::Add, Some(part.span())),
                _ => {
                    let mut operand = self.formula(&part)?;
                    if let Some(minus) = minus.take() {
                        let span = minus.to(operand.span);
                        operand = Formula::apply(Sign::Negate, vec![operand], span)?;
                    }
                    terms.push((sign, operand));
                }
            }
        }
        let mut terms = terms.into_iter();
        let (_, first) = terms.next().ok_or_else(|| node.incomplete())?;
        Formula::chain(first, terms, |_| Binding::Right(0))
    }

    fn number<R: FormulaRule>(&self, node: &Node<'_, R>) -> Result<Atom, Diagnostic> {
        let (numeral, is_real) = numeral(node)?;
        let refuse = |why: &str| blame(node.span(), node.text().trim(), why);
        if is_real {
            return (self.constant)(&numeral)
                .map(|kept| Atom::Real(Box::new((kept, numeral.first(usize::MAX), node.span()))))
                .map_err(refuse);
        }
        let fits = numeral.digits.trim_start_matches('0').len() <= WHOLE_DIGITS;
        let value = numeral.digits.parse().ok().filter(|_| fits);
        value.map(Atom::Whole).ok_or_else(|| {
            refuse("has more than the ten digits of a fixed-point number")
                .hint("a constant with a decimal point is in floating point")
        })
    }
}

/// A hint for a formula that could not be read, given the rules that were expected and the text from
/// the trouble on.
pub(crate) fn formula_hint<R: FormulaRule>(expected: &[R], rest: &str) -> Option<&'static str> {
    let follows_operand =
        expected.iter().any(|rule| matches!(rule.part(), Part::Operator(_) | Part::Minus));
    match rest.chars().next()?.to_ascii_uppercase() {
        '-' | 'M' if !follows_operand => {
            Some("a minus sign cannot follow another sign: put it within brackets")
        }
        '(' | 'I' | 'Y' | 'C' if follows_operand => Some("a product needs its sign, `×` or `x`"),
        _ => None,
    }
}
