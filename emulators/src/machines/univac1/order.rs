//! The order code.

use std::fmt;

use super::word::{self, EXCESS, MINUS, digit, glyph};
use super::{STORE_SIZE, Servo, Word};
use crate::bug;

/// The characters in an order.
const LENGTH: usize = Word::LENGTH / 2;

/// The digit bits of a character. The zone is ignored in an address, so S to Z act as 2 to 9.
const DIGIT_BITS: u8 = 0b1111;

/// What an order does. (m) is the word at its address. Those with a letter are named by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// rX = (m), and rA += rX.
    A,
    /// rA = rX = (m).
    B,
    /// (m) = rA, and rA = 0.
    C,
    /// (m) / rL, rounded in rA and unrounded in rX.
    D,
    /// rA takes the characters of (m) wherever rF has one with an even code, such as `1`.
    E,
    /// rF = (m).
    F,
    /// (m) = rF.
    G,
    /// (m) = rA.
    H,
    /// (m) = rX.
    J,
    /// rL = rA, and rA = 0.
    K,
    /// rL = rX = (m).
    L,
    /// rA = rL × (m), rounded.
    M,
    /// rA = −rL × (m), rounded.
    N,
    /// rL × (m), with eleven digits in rA and eleven more in rX.
    P,
    /// Jump if rA = rL.
    Q,
    /// (m) = a jump to the next word.
    R,
    /// rX = −(m), and rA += rX.
    S,
    /// Jump if rA > rL.
    T,
    /// Jump.
    U,
    /// rV = two words from m.
    V,
    /// Two words from m = rV.
    W,
    /// rA += rX.
    X,
    /// rY = the ten words among which m lies.
    Y,
    /// Those ten words = rY.
    Z,
    /// `.n`: shift rA right, with its sign.
    RightAll(u8),
    /// `;n`: shift rA left, with its sign.
    LeftAll(u8),
    /// `-n`: shift the digits of rA right.
    Right(u8),
    /// `0n`: shift the digits of rA left.
    Left(u8),
    /// `00`: do nothing.
    Skip,
    /// `90`: stop.
    Halt,
    /// `,`: stop if the operator has set the switch, which here is never set.
    Breakpoint,
    /// `10`: (m) = a word from the keyboard.
    Keyboard,
    /// `50`: type (m).
    Type,
    /// `1n`: read the next block into rI.
    Forward(Servo),
    /// `2n`: read the block before into rI.
    Backward(Servo),
    /// `30`, `3n`: sixty words from m = rI, and then read forward on any servo that is named.
    EmptyForward(Option<Servo>),
    /// `40`, `4n`: the same, reading backward.
    EmptyBackward(Option<Servo>),
    /// `5n`: write sixty words from m.
    Write(Servo),
    /// `7n`: the same, spaced for a printer.
    WriteSpaced(Servo),
    /// `6n`: rewind.
    Rewind(Servo),
    /// `8n`: rewind and lock.
    Lock(Servo),
}

/// Half a word, as the machine understands it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    pub(super) code: Code,
    /// Narrow, so that a whole order fits one of the host's registers.
    address: u16,
    /// Whether the second character is `-`, which turns an overflow into a stop.
    pub(super) stops_on_overflow: bool,
}

/// Gives the letter of each code that has one, and the code of each letter.
macro_rules! letters {
    ($($code:ident $letter:literal)*) => {
        #[inline]
        fn lettered(letter: char) -> Option<Self> {
            match letter {
                $($letter => Some(Self::$code),)*
                _ => None,
            }
        }

        fn letter(self) -> Option<char> {
            match self {
                $(Self::$code => Some($letter),)*
                _ => None,
            }
        }
    };
}

impl Code {
    letters! {
        A 'A' B 'B' C 'C' D 'D' E 'E' F 'F' G 'G' H 'H' J 'J' K 'K' L 'L' M 'M'
        N 'N' P 'P' Q 'Q' R 'R' S 'S' T 'T' U 'U' V 'V' W 'W' X 'X' Y 'Y' Z 'Z'
    }

    /// Whether it may set the control counter.
    pub fn is_jump(self) -> bool {
        matches!(self, Self::Q | Self::T | Self::U)
    }

    /// Its average time, apart from the time of a tape or the typewriter.
    pub(super) fn microseconds(self) -> u64 {
        match self {
            Self::A | Self::S | Self::X => 525,
            Self::M | Self::N | Self::P => 2150,
            Self::D => 3890,
            Self::Q | Self::T | Self::U | Self::Skip | Self::Breakpoint | Self::Halt => 365,
            _ => 445,
        }
    }

    #[inline(always)]
    fn read(first: u8, second: u8) -> Option<Self> {
        if let Some(code) = Self::lettered(glyph(first)) {
            return Some(code);
        }
        let (places, servo) = (digit(second), Servo::named(glyph(second)));
        Some(match (glyph(first), glyph(second)) {
            ('0', '0') => Self::Skip,
            ('1', '0') => Self::Keyboard,
            ('3', '0') => Self::EmptyForward(None),
            ('4', '0') => Self::EmptyBackward(None),
            ('5', '0') => Self::Type,
            ('9', _) => Self::Halt,
            (',', _) => Self::Breakpoint,
            ('.', _) => Self::RightAll(places?),
            (';', _) => Self::LeftAll(places?),
            ('-', _) => Self::Right(places?),
            ('0', _) => Self::Left(places?),
            ('1', _) => Self::Forward(servo?),
            ('2', _) => Self::Backward(servo?),
            ('3', _) => Self::EmptyForward(Some(servo?)),
            ('4', _) => Self::EmptyBackward(Some(servo?)),
            ('5', _) => Self::Write(servo?),
            ('6', _) => Self::Rewind(servo?),
            ('7', _) => Self::WriteSpaced(servo?),
            ('8', _) => Self::Lock(servo?),
            _ => return None,
        })
    }

    /// The first two characters of the order.
    fn glyphs(self) -> [char; 2] {
        let figure = |places: u8| glyph(EXCESS + places % 10);
        match self {
            Self::RightAll(places) => ['.', figure(places)],
            Self::LeftAll(places) => [';', figure(places)],
            Self::Right(places) => ['-', figure(places)],
            Self::Left(places) => ['0', figure(places)],
            Self::Skip => ['0', '0'],
            Self::Halt => ['9', '0'],
            Self::Breakpoint => [',', '0'],
            Self::Keyboard => ['1', '0'],
            Self::Type => ['5', '0'],
            Self::Forward(servo) => ['1', servo.name()],
            Self::Backward(servo) => ['2', servo.name()],
            Self::EmptyForward(servo) => ['3', servo.map_or('0', Servo::name)],
            Self::EmptyBackward(servo) => ['4', servo.map_or('0', Servo::name)],
            Self::Write(servo) => ['5', servo.name()],
            Self::Rewind(servo) => ['6', servo.name()],
            Self::WriteSpaced(servo) => ['7', servo.name()],
            Self::Lock(servo) => ['8', servo.name()],
            _ => [self.letter().unwrap_or_else(|| bug("an order has no letter", '0')), '0'],
        }
    }

    fn has_address(self) -> bool {
        match self {
            Self::K | Self::X => false,
            Self::Keyboard | Self::Type | Self::Write(_) | Self::WriteSpaced(_) => true,
            Self::EmptyForward(_) | Self::EmptyBackward(_) => true,
            _ => self.letter().is_some(),
        }
    }
}

impl Order {
    /// An order with the last three digits of `address`.
    pub fn new(code: Code, address: usize) -> Self {
        Self { code, address: (address % STORE_SIZE) as u16, stops_on_overflow: false }
    }

    /// What it does.
    pub fn code(self) -> Code {
        self.code
    }

    /// Its address.
    #[inline]
    pub fn address(self) -> usize {
        self.address.into()
    }

    /// The left and right halves of `word`, where they are orders.
    pub fn pair(word: Word) -> [Option<Self>; 2] {
        [false, true].map(|right| Self::read(word, right))
    }

    /// The word that holds `self` and then `right`.
    pub fn before(self, right: Self) -> Word {
        let halves = [self, right].map(Self::codes);
        Word(std::array::from_fn(|place| halves[place / LENGTH][place % LENGTH]))
    }

    #[inline(always)]
    pub(super) fn read(word: Word, right: bool) -> Option<Self> {
        let [first, second, ..] = half(word, right);
        let code = Code::read(first, second)?;
        let address = address(word, right).or_else(|| (!code.has_address()).then_some(0))?;
        let stops_on_overflow = second == MINUS && code.letter().is_some();
        Some(Self { code, address: address as u16, stops_on_overflow })
    }

    fn glyphs(self) -> [char; 2] {
        let [first, second] = self.code.glyphs();
        [first, if self.stops_on_overflow { '-' } else { second }]
    }

    fn codes(self) -> [u8; LENGTH] {
        let mut codes = half(Word::from_integer(self.address.into()), true);
        codes[..2].copy_from_slice(&self.glyphs().map(|glyph| {
            word::code(glyph).unwrap_or_else(|| bug("an order has a foreign character", EXCESS))
        }));
        codes
    }
}

/// `B 123`, `K` or `52 300`.
impl fmt::Display for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.code.letter() {
            Some(letter) if !self.stops_on_overflow => letter.to_string(),
            _ => String::from_iter(self.glyphs()),
        };
        match self.code.has_address() {
            true => formatter.pad(&format!("{name} {:03}", self.address)),
            false => formatter.pad(&name),
        }
    }
}

#[inline]
pub(super) fn half(word: Word, right: bool) -> [u8; LENGTH] {
    std::array::from_fn(|place| word.0[place + LENGTH * usize::from(right)])
}

/// The address in one half of a word.
#[inline]
pub(super) fn address(word: Word, right: bool) -> Option<usize> {
    let [_, _, _, figures @ ..] = half(word, right);
    let append = |address, code: u8| Some(address * 10 + usize::from(digit(code & DIGIT_BITS)?));
    figures.into_iter().try_fold(0, append)
}

impl Word {
    /// The same word, with the last three digits of any address that is given for each half.
    pub fn with_addresses(mut self, addresses: [Option<usize>; 2]) -> Self {
        for (codes, address) in self.0.chunks_mut(LENGTH).zip(addresses) {
            if let Some(address) = address {
                codes[3..].copy_from_slice(&Order::new(Code::Skip, address).codes()[3..]);
            }
        }
        self
    }
}
