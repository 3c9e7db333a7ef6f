//! Pseudo-code: the operations of an A-2 program, which MATH-MATIC is also translated into.

use std::ops::Range;

use tpk_emulators::univac1::{Servo, Word};

use crate::Span;

/// The words of A-2's working storage, and the address of the first.
pub(crate) const STORAGE_WORDS: usize = 60;
pub(crate) const STORAGE_ORIGIN: usize = 180;

/// A line of the program with the lines that belong to it.
#[derive(Clone, Debug)]
pub(crate) struct Operation {
    pub(crate) call: Call,
    /// The operations that 1CN, 2CN and so on name, by their places in the program.
    pub(crate) exits: Vec<usize>,
    pub(crate) span: Span,
    /// What the listing says beside its first word.
    pub(crate) note: String,
}

/// What an operation does. Addresses count from the start of working storage, except in `Move`.
#[derive(Clone, Debug)]
pub(crate) enum Call {
    /// A call word: a name and three fields.
    Word(Name, [usize; 3]),
    /// GMI: a block of tape goes into working storage from `to` on.
    Input { servo: Servo, to: usize },
    /// GMM, with the machine's own addresses.
    Move { from: usize, to: usize, words: usize },
    /// ALL, which is AAL with a result that may go elsewhere.
    Step { counter: usize, step: usize, limit: usize, result: usize },
    /// OWN CODE.
    Own(Vec<OwnWord>),
}

/// A pair of the programmer's own orders, with what is to be put into the address of each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OwnWord {
    pub(crate) word: Word,
    pub(crate) slots: [Option<Filling>; 2],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Filling {
    Storage(usize),
    /// One of the operation's exits, counted from 0.
    Exit(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Function {
    SquareRoot,
    Sine,
    Cosine,
    Tangent,
    Arctangent,
    HyperbolicSine,
    HyperbolicCosine,
    HyperbolicTangent,
    Exponential,
    Logarithm,
    CommonLogarithm,
}

/// The subroutine that a call word asks for. a, b and c are its three fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Name {
    /// c = a ∘ b.
    Arithmetic(Arithmetic),
    /// c = a to the power b.
    Power,
    /// c = the bth root of a.
    Root,
    /// c = f(a).
    Function(Function),
    /// Type a and b on a line.
    TypeTwo,
    /// Go to 1CN if a > b.
    Greater,
    /// Go to 1CN if a = b.
    Equal,
    /// Move b numbers from a to c.
    Move,
    /// Add b to a. Go to 1CN while a is short of c, and then to 2CN.
    Step,
    /// Rewind each servo that a digit names, and stop.
    Stop,

    // The rest are MATH-MATIC's alone.
    /// c = |a|.
    Absolute,
    /// a is the next subscript, and must be from 1 to the number b.
    Subscript,
    /// c = the element of array a that the subscripts chose.
    Fetch,
    /// That element of array c = a.
    Store,
    /// Read b numbers into c from servo a, or for 0 from the keyboard.
    Read,
    /// Go to 1CN if servo a has no more numbers.
    Sentinel,
    /// Rewind servo a.
    Rewind,
    /// Print a by way of servo b, or for 0 on the typewriter. End the line if c is 1.
    Print,
    /// Note in c the way back to 2CN, and go to 1CN.
    Execute,
    /// Take the way back that a holds, if it holds one.
    Return,
}

/// The calls of A-2.
pub(crate) const CALLS: [(&str, Name); 20] = [
    ("AA0", Name::Arithmetic(Arithmetic::Add)),
    ("AS0", Name::Arithmetic(Arithmetic::Subtract)),
    ("AM0", Name::Arithmetic(Arithmetic::Multiply)),
    ("AD0", Name::Arithmetic(Arithmetic::Divide)),
    ("APN", Name::Power),
    ("RNA", Name::Root),
    ("SQR", Name::Function(Function::SquareRoot)),
    ("TS0", Name::Function(Function::Sine)),
    ("TC0", Name::Function(Function::Cosine)),
    ("TT0", Name::Function(Function::Tangent)),
    ("TAT", Name::Function(Function::Arctangent)),
    ("HS0", Name::Function(Function::HyperbolicSine)),
    ("HC0", Name::Function(Function::HyperbolicCosine)),
    ("HT0", Name::Function(Function::HyperbolicTangent)),
    ("YTO", Name::TypeTwo),
    ("QT0", Name::Greater),
    ("QU0", Name::Equal),
    ("MV0", Name::Move),
    ("AAL", Name::Step),
    ("RWS", Name::Stop),
];

/// The calls that are added for MATH-MATIC. Their spellings are ours.
const EXTENSIONS: [(&str, Name); 13] = [
    ("EXP", Name::Function(Function::Exponential)),
    ("LOG", Name::Function(Function::Logarithm)),
    ("LGT", Name::Function(Function::CommonLogarithm)),
    ("ABS", Name::Absolute),
    ("SUB", Name::Subscript),
    ("GET", Name::Fetch),
    ("PUT", Name::Store),
    ("RDN", Name::Read),
    ("QSN", Name::Sentinel),
    ("REW", Name::Rewind),
    ("EDT", Name::Print),
    ("XEC", Name::Execute),
    ("RET", Name::Return),
];

/// What a field of a call word is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Argument,
    Result,
    /// A number that stands for itself.
    Literal,
    Unused,
}

impl Name {
    pub(crate) fn spelling(self) -> &'static str {
        let mut known = CALLS.iter().chain(&EXTENSIONS);
        known.find(|&&(_, name)| name == self).map_or("", |&(spelling, _)| spelling)
    }

    pub(crate) fn fields(self) -> [Field; 3] {
        use Field::{Argument, Literal, Result, Unused};
        match self {
            Self::Arithmetic(_) | Self::Power | Self::Root => [Argument, Argument, Result],
            Self::Function(_) | Self::Absolute | Self::Fetch | Self::Store => {
                [Argument, Unused, Result]
            }
            Self::TypeTwo | Self::Greater | Self::Equal => [Argument, Argument, Unused],
            Self::Move => [Argument, Literal, Result],
            Self::Step => [Argument; 3],
            Self::Stop | Self::Sentinel | Self::Rewind => [Literal; 3],
            Self::Subscript | Self::Print | Self::Return => [Argument, Literal, Literal],
            Self::Read | Self::Execute => [Literal, Literal, Result],
        }
    }

    /// How many CN lines follow the call word.
    pub(crate) fn exits(self) -> usize {
        match self {
            Self::Greater | Self::Equal | Self::Sentinel => 1,
            Self::Step | Self::Execute => 2,
            _ => 0,
        }
    }
}

/// How an operation uses some words of working storage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Read,
    MovedFrom,
    MovedTo,
    Computed,
}

impl Call {
    /// The words of working storage that it uses, in the order in which it does so.
    pub(crate) fn uses(&self) -> Vec<(Use, Range<usize>)> {
        let number = |kind, at: usize| (kind, at..at + 2);
        let stored = |at: usize, words: usize| {
            at.saturating_sub(STORAGE_ORIGIN)..(at + words).saturating_sub(STORAGE_ORIGIN)
        };
        // To move one number is to give it a value, where to move several is to shift them along.
        let moved_to = |words| if words > 2 { Use::MovedTo } else { Use::Computed };
        match *self {
            Self::Word(Name::Move, [from, count, to]) => {
                let words = 2 * count;
                vec![(Use::MovedFrom, from..from + words), (moved_to(words), to..to + words)]
            }
            Self::Word(Name::Equal, [a, b, _]) if a == b => Vec::new(),
            Self::Word(Name::Step, [counter, step, limit]) => {
                Self::Step { counter, step, limit, result: counter }.uses()
            }
            Self::Word(name, fields) => {
                let used = |(field, at)| match field {
                    Field::Argument => Some(number(Use::Read, at)),
                    Field::Result => Some(number(Use::Computed, at)),
                    Field::Literal | Field::Unused => None,
                };
                name.fields().into_iter().zip(fields).filter_map(used).collect()
            }
            Self::Move { from, to, words } => {
                vec![(Use::MovedFrom, stored(from, words)), (moved_to(words), stored(to, words))]
            }
            Self::Step { counter, step, limit, result } => {
                let read = [counter, step, limit].map(|at| number(Use::Read, at));
                read.into_iter().chain([number(Use::Computed, result)]).collect()
            }
            // The programmer's orders may do anything with a word that they are given.
            Self::Own(ref words) => {
                let used = |slot| match slot {
                    Some(Filling::Storage(at)) => Some((Use::Computed, at..at + 1)),
                    _ => None,
                };
                words.iter().flat_map(|word| word.slots).filter_map(used).collect()
            }
            Self::Input { .. } => Vec::new(),
        }
    }
}
