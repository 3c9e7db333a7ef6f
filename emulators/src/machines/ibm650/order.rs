//! The order code, with the mnemonics of the SOAP II assembler.

use std::fmt;

use super::Word;

/// What a one in the data address is worth in an order's word.
pub(super) const DATA_UNIT: u64 = 10_000;
const CODE_UNIT: u64 = 100_000_000;

macro_rules! codes {
    ($($name:ident $number:literal $meaning:literal,)*) => {
        /// An operation.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $meaning] $name = $number,)*
        }

        impl Code {
            const BY_NUMBER: [Option<Self>; 100] = {
                let mut table = [None; 100];
                $(table[$number] = Some(Self::$name);)*
                table
            };
        }
    };
}

codes! {
    Nop 0 "No operation.",
    Hlt 1 "Stop.",
    Ufa 2 "Floating add, without normalizing.",
    Aup 10 "Add to upper.",
    Sup 11 "Subtract from upper.",
    Host 12 "No order of the 650: it marks the entry of the host routine numbered D.",
    Div 14 "Divide.",
    Alo 15 "Add to lower.",
    Slo 16 "Subtract from lower.",
    Aml 17 "Add the magnitude to lower.",
    Sml 18 "Subtract the magnitude from lower.",
    Mpy 19 "Multiply upper.",
    Stl 20 "Store lower.",
    Stu 21 "Store upper.",
    Sda 22 "Store the distributor with the data address of lower.",
    Sia 23 "Store the distributor with the instruction address of lower.",
    Std 24 "Store the distributor.",
    Srt 30 "Shift right.",
    Srd 31 "Shift right and round.",
    Fad 32 "Floating add.",
    Fsb 33 "Floating subtract.",
    Fdv 34 "Floating divide.",
    Slt 35 "Shift left.",
    Sct 36 "Shift left and count.",
    Fam 37 "Floating add of the magnitude.",
    Fsm 38 "Floating subtract of the magnitude.",
    Fmp 39 "Floating multiply.",
    Nzu 44 "Branch if upper is not zero.",
    Nze 45 "Branch if the accumulator is not zero.",
    Bmi 46 "Branch on minus.",
    Bov 47 "Branch on overflow.",
    Rau 60 "Reset, and add to upper.",
    Rsu 61 "Reset, and subtract from upper.",
    Dvr 64 "Divide, and reset upper.",
    Ral 65 "Reset, and add to lower.",
    Rsl 66 "Reset, and subtract from lower.",
    Ram 67 "Reset, and add the magnitude to lower.",
    Rsm 68 "Reset, and subtract the magnitude from lower.",
    Ldd 69 "Load the distributor.",
    Rd1 70 "Read a card.",
    Pch 71 "Punch a card.",
    Tlu 84 "Look up a table.",
    Bdo 90 "Branch on an 8 in the tenth digit of the distributor.",
    Bd1 91 "The same for its first digit, counted from the right.",
    Bd2 92 "The same for its second digit.",
    Bd3 93 "The same for its third digit.",
    Bd4 94 "The same for its fourth digit.",
    Bd5 95 "The same for its fifth digit.",
    Bd6 96 "The same for its sixth digit.",
    Bd7 97 "The same for its seventh digit.",
    Bd8 98 "The same for its eighth digit.",
    Bd9 99 "The same for its ninth digit.",
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{self:?}").to_uppercase())
    }
}

/// An order, taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    /// The operation.
    pub code: Code,
    /// D: the address of the operand, a count of places, or where a branch goes.
    pub data: u16,
    /// I: the address of the next order.
    pub next: u16,
}

impl Order {
    /// The order that `word` is, whatever its sign, if its code exists.
    #[inline(always)]
    pub fn decode(word: Word) -> Option<Self> {
        let digits = word.magnitude();
        let code = (*Code::BY_NUMBER.get((digits / CODE_UNIT) as usize)?)?;
        let addresses = (digits % CODE_UNIT) as u32;
        let unit = DATA_UNIT as u32;
        Some(Self { code, data: (addresses / unit) as u16, next: (addresses % unit) as u16 })
    }

    /// Its word. Each address keeps its last four digits.
    pub fn word(self) -> Word {
        let [data, next] = [self.data, self.next].map(|address| u64::from(address) % DATA_UNIT);
        Word::from_parts(false, self.code as u64 * CODE_UNIT + data * DATA_UNIT + next)
    }
}

impl fmt::Display for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {:04} {:04}", self.code, self.data, self.next)
    }
}
