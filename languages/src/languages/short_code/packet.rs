//! The two-character packets, six of which fill a word.

use std::fmt;

use tpk_emulators::univac1::Word;

/// The packets in a word.
pub(super) const PACKETS: usize = Word::LENGTH / 2;

/// One of the eighty quantities. In an address the letters S to Z act as the digits 2 to 9, so
/// the name is the address: S0 is word 020 and Z9 is word 099.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Variable(u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Packet {
    Skip,
    Variable(Variable),
    Plus,
    Minus,
    Divide,
    Open,
    Close,
    Equals,
    Function(Function),
    Order(Order),
    Pause,
    /// `ZZ`, which makes the pause on its right a stop.
    Stop,
}

/// A function stands to the left of its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Absolute,
    Power(u8),
    Root(u8),
}

/// An order stands to the right of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    JumpIfAtMost(u8),
    JumpIfEqual(u8),
    PrintAndTab,
    PrintAndReturn,
    Shift,
}

impl Variable {
    const FIRST: u8 = 20;
    pub(super) const LAST: Self = Self(99);

    /// The variable that `name` spells, in either case.
    pub(super) fn named(name: &str) -> Option<Self> {
        match Packet::read(name)? {
            Packet::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    pub(super) fn all() -> impl DoubleEndedIterator<Item = Self> {
        Self(Self::FIRST).through(Self::LAST)
    }

    pub(super) fn through(self, last: Self) -> impl DoubleEndedIterator<Item = Self> {
        (self.0..=last.0).map(Self)
    }

    pub(super) fn address(self) -> usize {
        self.0.into()
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", char::from(b'S' + (self.0 - Self::FIRST) / 10), self.0 % 10)
    }
}

impl Order {
    pub(super) fn operands(self) -> usize {
        if matches!(self, Self::PrintAndTab | Self::PrintAndReturn) { 1 } else { 2 }
    }

    pub(super) fn label(self) -> Option<u8> {
        match self {
            Self::JumpIfAtMost(label) | Self::JumpIfEqual(label) => Some(label),
            _ => None,
        }
    }
}

impl Packet {
    /// The packet that `text` spells, in either case.
    pub(super) fn read(text: &str) -> Option<Self> {
        let &[first, second] = text.as_bytes() else { return None };
        Self::decode([first, second].map(|byte| byte.to_ascii_uppercase().into()))
    }

    /// The packet at `place` in a word, counted from 0 at the right.
    pub(super) fn in_word(word: Word, place: usize) -> Option<Self> {
        Self::decode(*word.glyphs().as_chunks().0.iter().nth_back(place)?)
    }

    fn decode([first, second]: [char; 2]) -> Option<Self> {
        if [first, second] == ['Z', 'Z'] {
            return Some(Self::Stop);
        }
        Some(match (first, second.to_digit(10)? as u8) {
            ('0', 0) => Self::Skip,
            ('0', 1) => Self::Minus,
            ('0', 2) => Self::Close,
            ('0', 3) => Self::Equals,
            ('0', 4) => Self::Divide,
            ('0', 6) => Self::Function(Function::Absolute),
            ('0', 7) => Self::Plus,
            ('0', 8) => Self::Pause,
            ('0', 9) => Self::Open,
            ('1', n) => Self::Function(Function::Power(n + 2)),
            ('2', n) => Self::Function(Function::Root(n + 2)),
            ('4', n) => Self::Order(Order::JumpIfAtMost(n)),
            ('5', 8) => Self::Order(Order::PrintAndTab),
            ('5', 9) => Self::Order(Order::PrintAndReturn),
            ('7', n) => Self::Order(Order::JumpIfEqual(n)),
            ('9', 9) => Self::Order(Order::Shift),
            ('S'..='Z', n) => {
                Self::Variable(Variable(Variable::FIRST + 10 * (first as u8 - b'S') + n))
            }
            _ => return None,
        })
    }

    /// Its two characters.
    pub(super) fn code(self) -> String {
        let number = match self {
            Self::Variable(variable) => return variable.to_string(),
            Self::Stop => return "ZZ".into(),
            Self::Skip => 0,
            Self::Minus => 1,
            Self::Close => 2,
            Self::Equals => 3,
            Self::Divide => 4,
            Self::Function(Function::Absolute) => 6,
            Self::Plus => 7,
            Self::Pause => 8,
            Self::Open => 9,
            Self::Function(Function::Power(degree)) => 10 + degree - 2,
            Self::Function(Function::Root(degree)) => 20 + degree - 2,
            Self::Order(Order::JumpIfAtMost(label)) => 40 + label,
            Self::Order(Order::PrintAndTab) => 58,
            Self::Order(Order::PrintAndReturn) => 59,
            Self::Order(Order::JumpIfEqual(label)) => 70 + label,
            Self::Order(Order::Shift) => 99,
        };
        format!("{number:02}")
    }
}

/// As it is written in an equation.
impl fmt::Display for Packet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match *self {
            Self::Variable(variable) => return variable.fmt(formatter),
            Self::Skip => "skip",
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Divide => "/",
            Self::Open => "(",
            Self::Close => ")",
            Self::Equals => "=",
            Self::Pause => "pause",
            Self::Stop => "stop",
            Self::Function(Function::Absolute) => "abs",
            Self::Function(Function::Power(2)) => "square",
            Self::Function(Function::Power(3)) => "cube",
            Self::Function(Function::Power(n)) => return write!(formatter, "power{n}"),
            Self::Function(Function::Root(2)) => "√",
            Self::Function(Function::Root(3)) => "∛",
            Self::Function(Function::Root(n)) => return write!(formatter, "root{n}"),
            Self::Order(Order::JumpIfAtMost(n)) => return write!(formatter, "if≤to {n}"),
            Self::Order(Order::JumpIfEqual(n)) => return write!(formatter, "if=to {n}"),
            Self::Order(Order::PrintAndTab) => "print",
            Self::Order(Order::PrintAndReturn) => "print-and-return",
            Self::Order(Order::Shift) => "shift",
        })
    }
}
