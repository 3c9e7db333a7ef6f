//! A formula in the signs and names of one notation, symbol for symbol.

use tpk_emulators::Decimal;

use super::typed::{Sign, Token, Typed};

/// How a notation writes a formula, and a program round it.
pub(super) struct Notation {
    pub(super) id: &'static str,
    /// For + − × / and a power, with the blanks that go round each. `None` if there is no such sign.
    pub(super) signs: [Option<&'static str>; 5],
    pub(super) names: Names,
    pub(super) numbers: Numbers,
    /// A program that takes the run's numbers for the letters, and prints the formula's value.
    pub(super) program: fn(&Spelt) -> Parts,
}

pub(super) enum Names {
    /// The letters themselves. Any of these is replaced by one that is free.
    Small(&'static str),
    Capital(&'static str),
    /// A number between these two texts, counting from the third.
    Numbered(&'static str, &'static str, usize),
}

pub(super) enum Numbers {
    Plain,
    /// With a point, so that arithmetic is floating. A lone exponent stays whole.
    Floating,
    /// By a number after this text, counting from 1. The program gives their values apart.
    Named(&'static str),
}

pub(super) struct Spelt {
    pub(super) formula: String,
    /// Of the letters, in their order.
    pub(super) names: Vec<String>,
    /// Names that are free, for the result and for anything else.
    pub(super) spare: [String; 2],
    /// Each number as the formula has it, and its value.
    pub(super) numbers: Vec<(String, String)>,
    pub(super) has_product: bool,
}

/// A program's lines: before the formula's statement, of it, and after it.
pub(super) type Parts = [String; 3];

impl Notation {
    /// The error says which sign the notation lacks.
    pub(super) fn spell(&self, typed: &Typed) -> Result<Spelt, &'static str> {
        let mut names = self.names(&typed.letters);
        let spare = [names.remove(typed.letters.len()), names.remove(typed.letters.len())];
        let numbers = typed.numbers();
        let number =
            |number: &Decimal, is_exponent: bool| match (&self.numbers, number.positional()) {
                (Numbers::Named(stem), _) => {
                    format!("{stem}{}", 1 + numbers.iter().take_while(|it| **it != number).count())
                }
                (Numbers::Floating, digits) if !is_exponent && !digits.contains('.') => {
                    digits + ".0"
                }
                (_, digits) => digits,
            };
        let mut formula = String::new();
        for (index, token) in typed.tokens.iter().enumerate() {
            let before = |count| typed.tokens.get(index.wrapping_sub(count));
            let is_exponent = before(1 + usize::from(before(1) == Some(&Token::Negation)))
                == Some(&Token::Sign(Sign::Power));
            formula += &match token {
                Token::Letter(place) => names[*place].clone(),
                Token::Number(value) => number(value, is_exponent),
                Token::Sign(sign) => self.sign(*sign)?.to_owned(),
                Token::Negation => self.sign(Sign::Minus)?.trim().to_owned(),
                Token::Open => "(".to_owned(),
                Token::Close => ")".to_owned(),
            };
        }
        let numbers =
            numbers.iter().map(|value| (number(value, false), value.positional())).collect();
        Ok(Spelt { formula, names, spare, numbers, has_product: typed.has(Sign::Times) })
    }

    fn sign(&self, sign: Sign) -> Result<&'static str, &'static str> {
        self.signs[sign as usize].ok_or(match sign {
            Sign::Power => "it has no sign for a power between two operands",
            _ => "it has no division",
        })
    }

    /// A name for each letter, and two more.
    fn names(&self, letters: &[char]) -> Vec<String> {
        let (barred, is_capital) = match self.names {
            Names::Small(barred) => (barred, false),
            Names::Capital(barred) => (barred, true),
            Names::Numbered(before, after, first) => {
                return (first..first + letters.len() + 2)
                    .map(|number| format!("{before}{number}{after}"))
                    .collect();
            }
        };
        let is_free = |letter: &char| !letters.contains(letter) && !barred.contains(*letter);
        let mut free = ['y', 'z'].into_iter().chain(('a'..='x').rev()).filter(is_free);
        let spare: Vec<char> = free.by_ref().take(2).collect();
        let named = letters
            .iter()
            .filter_map(|&letter| if barred.contains(letter) { free.next() } else { Some(letter) });
        named
            .chain(spare)
            .map(|it| if is_capital { it.to_ascii_uppercase() } else { it }.to_string())
            .collect()
    }
}

impl Spelt {
    pub(super) fn result(&self) -> &str {
        &self.spare[0]
    }

    /// What `line` makes of each letter's name and its index among the run's numbers.
    pub(super) fn each(&self, line: impl Fn(&str, usize) -> String) -> String {
        self.names.iter().enumerate().map(|(index, name)| line(name, index)).collect()
    }

    /// Lines `name = <a0>` and so on.
    pub(super) fn data(&self) -> String {
        self.each(|name, index| format!("{name} = <a{index}>\n"))
    }

    /// The names of the letters and of the result, with commas between.
    pub(super) fn list(&self) -> String {
        self.each(|name, _| format!("{name}, ")) + self.result()
    }
}
