//! The two ways of writing a word of the coded program, and the bytes of a formula.

use std::borrow::Cow;

use tpk_emulators::three_address::Word;
use tpk_emulators::{Function, RawWord, besm};

use super::tree::{Operand, Sign, Value};
use crate::toolkit::formula::Shape;

pub(super) struct Coded {
    pub(super) digits: String,
    pub(super) meaning: String,
}

/// A word written as an order: `016 0080 0000 0012`.
pub(super) fn order(code: u8, addresses: [usize; 3], meaning: impl Into<String>) -> Coded {
    let word =
        addresses.into_iter().fold(RawWord::from(code), |high, low| high << 11 | low as RawWord);
    Coded { digits: besm::MODEL.write_word(word).replace('.', " "), meaning: meaning.into() }
}

/// A word written as a number: `2^4, B0 00 00 00`.
pub(super) fn bytes(
    negative: bool,
    exponent: i32,
    [a, b, c, d]: [u8; 4],
    meaning: String,
) -> Coded {
    let sign = if negative { "-" } else { "" };
    Coded { digits: format!("{sign}2^{exponent}, {a:02X} {b:02X} {c:02X} {d:02X}"), meaning }
}

/// A number as the machine holds it, whose six highest bits are the exponent.
pub(super) fn number(word: Word, meaning: &str) -> Coded {
    let exponent = ((word >> 33) as i32) << 26 >> 26;
    bytes(word >> 32 & 1 == 1, exponent, (word as u32).to_be_bytes(), meaning.to_owned())
}

/// The address that four hexadecimal digits spell, if the first is a bit and the second is below 4.
pub(super) fn address(digits: u16) -> Option<usize> {
    (digits & !0x13FF == 0).then_some(usize::from(digits >> 12 << 10 | digits & 0x3FF))
}

/// One symbol of a formula.
pub(super) struct Byte {
    code: u8,
    text: Cow<'static, str>,
}

type Namer<'a> = &'a dyn Fn(&Operand) -> Byte;

impl Byte {
    pub(super) const ARROW: Self = Self::fixed(0x08, "⇒");
    const OPEN: Self = Self::fixed(0x01, "(");
    const CLOSE: Self = Self::fixed(0x02, ")");

    const fn fixed(code: u8, text: &'static str) -> Self {
        Self { code, text: Cow::Borrowed(text) }
    }

    pub(super) fn new(code: u8, text: &str) -> Self {
        Self { code, text: text.to_owned().into() }
    }

    /// The symbols of a formula, as they were written. `name` gives that of a quantity.
    pub(super) fn formula(value: &Value, name: Namer<'_>) -> Vec<Self> {
        let mut bytes = Vec::new();
        spell(value, name, &mut bytes);
        bytes
    }

    /// Those of `Vyd value, ⇒ 0`. `Vyd` is coded as a function, so a sum or product gets brackets.
    pub(super) fn printing(value: &Value, name: Namer<'_>) -> Vec<Self> {
        let is_compound = matches!(value.shape, Shape::Binary(..));
        let mut bytes = vec![Self::fixed(0xF4, "Vyd")];
        bytes.extend(is_compound.then_some(Self::OPEN));
        spell(value, name, &mut bytes);
        bytes.extend(is_compound.then_some(Self::CLOSE));
        bytes.extend([Self::fixed(0x07, ", ⇒"), Self::fixed(0x00, "0")]);
        bytes
    }

    /// The word for up to four bytes.
    pub(super) fn pack(four: &[Self]) -> Coded {
        let codes = std::array::from_fn(|n| four.get(n).map_or(0, |byte| byte.code));
        let texts: Vec<&str> = four.iter().map(|byte| &*byte.text).collect();
        bytes(false, 0, codes, texts.join(" ").replace(" ,", ","))
    }

    fn of(sign: Sign) -> Self {
        match sign {
            Sign::Brackets => Self::OPEN,
            Sign::Add => Self::fixed(0x03, "+"),
            Sign::Subtract | Sign::Negate => Self::fixed(0x04, "-"),
            Sign::Multiply => Self::fixed(0x09, "×"),
            Sign::Divide => Self::fixed(0x0A, "/"),
            Sign::Square => Self::fixed(0x0B, "²"),
            Sign::Cube => Self::fixed(0x0C, "³"),
            Sign::Modulus => Self::fixed(0xF2, "mod"),
            Sign::Standard(Function::Root) => Self::fixed(0xF3, "√"),
            Sign::Standard(Function::Exponential) => Self::fixed(0xF5, "exp"),
            Sign::Standard(Function::Logarithm) => Self::fixed(0xF6, "ln"),
            Sign::Standard(Function::Sine) => Self::fixed(0xF7, "sin"),
            Sign::Standard(Function::Cosine) => Self::fixed(0xF8, "cos"),
            Sign::Standard(Function::Arctangent) => Self::fixed(0xF9, "arctg"),
        }
    }
}

fn spell(value: &Value, name: Namer<'_>, bytes: &mut Vec<Byte>) {
    match &value.shape {
        Shape::Atom(operand) => bytes.push(name(operand)),
        Shape::Binary(sign, left, right) => {
            spell(left, name, bytes);
            bytes.push(Byte::of(*sign));
            spell(right, name, bytes);
        }
        Shape::Apply(sign @ (Sign::Square | Sign::Cube), operands) => {
            spell(&operands[0], name, bytes);
            bytes.push(Byte::of(*sign));
        }
        Shape::Apply(sign, operands) => {
            bytes.push(Byte::of(*sign));
            spell(&operands[0], name, bytes);
            bytes.extend((*sign == Sign::Brackets).then_some(Byte::CLOSE));
        }
    }
}
