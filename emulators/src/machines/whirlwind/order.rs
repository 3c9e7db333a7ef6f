//! The order code: names and times.

use super::Word;

/// In a shift or a rotation, this address bit keeps BR and the low five give the count.
const HOLD: usize = 0o1000;
const COUNT: usize = 0o37;

crate::opcodes! {
    /// An operation, by the manual's two letters.
    pub(super) enum Code {
        Si, Unused, Bi, Rd, Bo, Rc, Sd, Cf, Ts, Td, Ta, Ck, Ab, Ex, Cp, Sp,
        Ca, Cs, Ad, Su, Cm, Sa, Ao, Dm, Mr, Mh, Dv, Sl, Sr, Sf, Cl, Md,
    }
}

/// A word taken as an order. Every word is one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Order {
    pub(super) code: Code,
    pub(super) address: usize,
}

impl Order {
    pub(super) fn decode(word: Word) -> Self {
        Self { code: Code::ALL[word.code()], address: word.address() }
    }

    pub(super) fn holds(self) -> bool {
        self.address & HOLD != 0
    }

    pub(super) fn count(self) -> u32 {
        (self.address & COUNT) as u32
    }

    /// Its time, apart from any wait for a unit.
    pub(super) fn nanoseconds(self) -> u64 {
        use Code::*;
        match self.code {
            Unused | Rd | Cf | Cp | Sp => 15_000,
            Rc | Sd | Md | Ts | Ck | Ca | Cs | Ad | Su | Cm | Dm => 22_000,
            Sa => 26_000,
            Td | Ta | Ab | Ex | Ao => 29_000,
            Si | Sf => 30_000,
            Mr | Mh => 38_000,
            Dv => 71_000,
            Sl | Sr | Cl => 15_000 + 800 * u64::from(self.count()),
            Bi | Bo => 8_000_000,
        }
    }
}

/// As `ca 0144`, or with a decimal count as `slh 15`.
impl std::fmt::Display for Order {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = format!("{:?}", self.code).to_lowercase();
        match self.code {
            Code::Sl | Code::Sr | Code::Cl if self.holds() => {
                write!(formatter, "{name}h {}", self.count())
            }
            Code::Sl | Code::Sr => write!(formatter, "{name}r {}", self.count()),
            Code::Cl => write!(formatter, "clc {}", self.count()),
            _ => write!(formatter, "{name} {:04o}", self.address),
        }
    }
}
