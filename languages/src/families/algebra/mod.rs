//! What Curry's and Burks's notations have in common: ordinary algebra with names of one letter,
//! and arrays that nothing declares, reads or prints.

mod data;
mod parse;
mod storage;
mod syntax;

pub(crate) use data::Data;
pub(crate) use parse::{formula, name, plain_name};
pub(crate) use storage::{Array, Names, Storage};
use tpk_emulators::Decimal;

use crate::toolkit::formula::Shape;

/// A hint spells out what to write, so it may quote more than a message does.
const LONGEST_SUGGESTION: usize = 100;

pub(crate) type Formula = crate::toolkit::formula::Formula<Atom, Sign>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Number(Decimal),
    Name(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Absolute,
    Root,
    /// From 1 up.
    Power(u8),
    /// `[E]`: what is in the cell whose address is E.
    Contents,
    /// `(E)′`.
    Primed,
}

/// A name or a formula as a hint gives it: cut short if it is very long.
pub(crate) fn brief(text: &str) -> String {
    match text.char_indices().nth(LONGEST_SUGGESTION) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

impl Formula {
    /// The name that it is, if it is no more than that.
    pub(crate) fn as_name(&self) -> Option<&str> {
        if let Shape::Atom(Atom::Name(name)) = &self.shape { Some(name) } else { None }
    }

    /// Its operand, if it is `sign` applied to one.
    pub(crate) fn under(&self, sign: Sign) -> Option<&Self> {
        match &self.shape {
            Shape::Apply(own, operands) if *own == sign => operands.first(),
            _ => None,
        }
    }

    pub(crate) fn operands(&self) -> Vec<&Self> {
        match &self.shape {
            Shape::Atom(_) => Vec::new(),
            Shape::Binary(_, left, right) => vec![left, right],
            Shape::Apply(_, operands) => operands.iter().collect(),
        }
    }

    /// Itself and all the formulas within it, in the order of the text.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        let (mut parts, mut ahead) = (Vec::new(), vec![self]);
        while let Some(part) = ahead.pop() {
            parts.push(part);
            ahead.extend(part.operands().into_iter().rev());
        }
        parts
    }

    /// One spelling for all the ways of writing it, with no primes and no idle brackets.
    pub(crate) fn spelling(&self) -> String {
        let mut text = String::new();
        self.spell(0, &mut text);
        text
    }

    /// Whether it is a number times a name, as 2i is.
    fn is_multiple(&self) -> bool {
        matches!(self.operands()[..], [left, right]
            if matches!(left.shape, Shape::Atom(Atom::Number(_))) && right.as_name().is_some())
    }

    /// It is put in brackets unless it binds at least as tightly as `level`.
    fn spell(&self, level: u8, text: &mut String) {
        if let Some(inner) = self.under(Sign::Primed) {
            return inner.spell(level, text);
        }
        let (own, before, after) = match &self.shape {
            Shape::Atom(Atom::Name(name)) => return text.push_str(name),
            Shape::Atom(Atom::Number(number)) => {
                return text.push_str(&number.clone().trimmed().positional());
            }
            Shape::Binary(sign, ..) | Shape::Apply(sign, _) => match sign {
                Sign::Add => (1, "", " + ".into()),
                Sign::Subtract => (1, "", " - ".into()),
                Sign::Multiply if self.is_multiple() => (2, "", String::new()),
                Sign::Multiply => (2, "", "·".into()),
                Sign::Divide => (2, "", "/".into()),
                Sign::Negate => (3, "-", String::new()),
                Sign::Root => (3, "√", String::new()),
                Sign::Power(power) => (4, "", format!("^{power}")),
                Sign::Absolute => (6, "|", "|".into()),
                Sign::Contents | Sign::Primed => (6, "[", "]".into()),
            },
        };
        let (open, close) = if own < level { ("(", ")") } else { ("", "") };
        let operands = self.operands();
        let inner = match own {
            1 | 2 => own,
            6 => 0,
            _ => own + 1,
        };
        text.extend([open, before]);
        operands.iter().take(1).for_each(|first| first.spell(inner, text));
        text.push_str(&after);
        operands.iter().skip(1).for_each(|second| second.spell(own + 1, text));
        text.push_str(close);
    }
}
