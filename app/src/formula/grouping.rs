//! How a run grouped a formula, written with a pair of brackets for each operation.

use num_traits::Signed;
use tpk::Term;
use tpk_emulators::{Decimal, Elementary, Exact, Operation};

use super::typed::{Token, Typed};

/// A power by repeated squaring could be written out to any length.
const MOST_PARTS: usize = 1000;

#[derive(Clone)]
struct Part {
    text: String,
    is_negated: bool,
    is_compound: bool,
    /// Its letters and numbers, in the order of the text.
    atoms: Vec<String>,
    /// What it is the reciprocal of, on a machine that divides by multiplying.
    divisor: Option<Box<Part>>,
}

struct Writer<'a> {
    letters: &'a [char],
    /// The formula's own letters and numbers, in its order.
    atoms: Vec<String>,
    parts: usize,
}

/// The operands of a sum or a product are put in the order of the formula, which changes no value.
pub(super) fn written(term: &Term, typed: &Typed) -> Option<String> {
    let atom = |token: &Token| match token {
        Token::Letter(place) => Some(typed.letters[*place].to_string()),
        Token::Number(number) => Some(digits(&number.exact())),
        _ => None,
    };
    let atoms = typed.tokens.iter().filter_map(atom).collect();
    let whole = Writer { letters: &typed.letters, atoms, parts: 0 }.part(term)?;
    Some(if whole.is_negated { format!("-{}", whole.operand()) } else { whole.text })
}

fn digits(number: &Exact) -> String {
    Decimal::significant(&number.abs(), 20).to_string()
}

impl Writer<'_> {
    fn part(&mut self, term: &Term) -> Option<Part> {
        self.parts += 1;
        let (operation, operands) = match term {
            _ if self.parts > MOST_PARTS => return None,
            Term::Input(index) => {
                return Some(Part::atom(self.letters.get(*index)?.to_string(), false));
            }
            Term::Number(value) => return Some(Part::atom(digits(value), value.is_negative())),
            Term::Made(operation, operands) => (*operation, operands),
        };
        let parts: Vec<Part> =
            operands.iter().map(|term| self.part(term)).collect::<Option<_>>()?;
        Some(match (operation, &parts[..]) {
            (Operation::Add, [a, b]) => self.sum(a, b),
            (Operation::Subtract, [a, b]) => self.sum(a, &b.negated_if(true)),
            (Operation::Multiply, [a, b]) => self.product(a, b),
            (Operation::AddProduct, [a, b, c]) => self.sum(a, &self.product(b, c)),
            (Operation::SubtractProduct, [a, b, c]) => {
                self.sum(a, &self.product(b, c).negated_if(true))
            }
            (Operation::Divide, [a, b]) => {
                a.joined(" / ", b).negated_if(a.is_negated != b.is_negated)
            }
            (Operation::Negate, [a]) => a.negated_if(true),
            (Operation::Power(-1), [base]) => Part {
                divisor: Some(Box::new(base.clone())),
                ..base.raised(&Part::atom("1".into(), true))
            },
            (Operation::Power(power), [base, ..]) => {
                base.raised(&Part::atom(power.unsigned_abs().to_string(), power < 0))
            }
            (_, [base, exponent]) if operation == Elementary::Power.operation() => {
                base.raised(exponent)
            }
            (Operation::Other(sign), [a, b]) if !a.is_negated && !b.is_negated => {
                a.joined(&format!(" {sign} "), b)
            }
            _ => return None,
        })
    }

    /// A machine may start a sum from a 0 of its own.
    fn sum(&self, a: &Part, b: &Part) -> Part {
        match self.in_order(a, b) {
            (zero, other) | (other, zero) if zero.text == "0" => other.clone(),
            (a, b) => {
                let mut sum = a.joined(if b.is_negated { " - " } else { " + " }, b);
                sum.text.insert_str(0, if a.is_negated { "-" } else { "" });
                sum
            }
        }
    }

    /// A machine may start a product from a 1 of its own.
    fn product(&self, a: &Part, b: &Part) -> Part {
        let is_negated = a.is_negated != b.is_negated;
        match self.in_order(a, b) {
            (one, other) | (other, one) if one.text == "1" => other.negated_if(one.is_negated),
            (other, Part { divisor: Some(divisor), .. })
            | (Part { divisor: Some(divisor), .. }, other) => {
                other.joined(" / ", divisor).negated_if(is_negated != divisor.is_negated)
            }
            (a, b) => a.joined(" * ", b).negated_if(is_negated),
        }
    }

    /// The two as they stand side by side in the formula, or else as their first atoms do.
    fn in_order<'p>(&self, a: &'p Part, b: &'p Part) -> (&'p Part, &'p Part) {
        let rank = |first: &Part, second: &Part| {
            let both = [&first.atoms[..], &second.atoms].concat();
            let are_apart = !self.atoms.windows(both.len()).any(|run| run == both);
            (are_apart, self.atoms.iter().take_while(|atom| **atom != both[0]).count())
        };
        if rank(b, a) < rank(a, b) { (b, a) } else { (a, b) }
    }
}

impl Part {
    fn atom(text: String, is_negated: bool) -> Self {
        Self { atoms: vec![text.clone()], text, is_negated, is_compound: false, divisor: None }
    }

    fn negated_if(&self, is_wanted: bool) -> Self {
        Self { is_negated: self.is_negated != is_wanted, ..self.clone() }
    }

    /// Its size, as an operand.
    fn operand(&self) -> String {
        if self.is_compound { format!("({})", self.text) } else { self.text.clone() }
    }

    /// Its size and another's, with a sign between them.
    fn joined(&self, sign: &str, other: &Self) -> Self {
        let text = format!("{}{sign}{}", self.operand(), other.operand());
        let atoms = [&self.atoms[..], &other.atoms].concat();
        Self { text, is_negated: false, is_compound: true, atoms, divisor: None }
    }

    fn raised(&self, exponent: &Self) -> Self {
        let signed = |part: &Self| {
            if part.is_negated { format!("(-{})", part.operand()) } else { part.operand() }
        };
        Self {
            text: format!("{}^{}", signed(self), signed(exponent)),
            ..self.joined("^", exponent)
        }
    }
}
