//! The order code, with the mnemonics of the SOAP II assembler.

use std::fmt;

use super::Word;

/// What a one in the data address is worth in an order's word.
pub(super) const DATA_UNIT: u64 = 10_000;
const CODE_UNIT: u64 = 100_000_000;

crate::opcodes! {
    /// An operation.
    #[non_exhaustive]
    pub enum Code {
        /// No operation.
        Nop = 0,
        /// Stop.
        Hlt = 1,
        /// Floating add, without normalizing.
        Ufa = 2,
        /// Add to upper.
        Aup = 10,
        /// Subtract from upper.
        Sup = 11,
        /// No order of the 650: it marks the entry of the host routine numbered D.
        Host = 12,
        /// Divide.
        Div = 14,
        /// Add to lower.
        Alo = 15,
        /// Subtract from lower.
        Slo = 16,
        /// Add the magnitude to lower.
        Aml = 17,
        /// Subtract the magnitude from lower.
        Sml = 18,
        /// Multiply upper.
        Mpy = 19,
        /// Store lower.
        Stl = 20,
        /// Store upper.
        Stu = 21,
        /// Store the distributor with the data address of lower.
        Sda = 22,
        /// Store the distributor with the instruction address of lower.
        Sia = 23,
        /// Store the distributor.
        Std = 24,
        /// Shift right.
        Srt = 30,
        /// Shift right and round.
        Srd = 31,
        /// Floating add.
        Fad = 32,
        /// Floating subtract.
        Fsb = 33,
        /// Floating divide.
        Fdv = 34,
        /// Shift left.
        Slt = 35,
        /// Shift left and count.
        Sct = 36,
        /// Floating add of the magnitude.
        Fam = 37,
        /// Floating subtract of the magnitude.
        Fsm = 38,
        /// Floating multiply.
        Fmp = 39,
        /// Branch if upper is not zero.
        Nzu = 44,
        /// Branch if the accumulator is not zero.
        Nze = 45,
        /// Branch on minus.
        Bmi = 46,
        /// Branch on overflow.
        Bov = 47,
        /// Reset, and add to upper.
        Rau = 60,
        /// Reset, and subtract from upper.
        Rsu = 61,
        /// Divide, and reset upper.
        Dvr = 64,
        /// Reset, and add to lower.
        Ral = 65,
        /// Reset, and subtract from lower.
        Rsl = 66,
        /// Reset, and add the magnitude to lower.
        Ram = 67,
        /// Reset, and subtract the magnitude from lower.
        Rsm = 68,
        /// Load the distributor.
        Ldd = 69,
        /// Read a card.
        Rd1 = 70,
        /// Punch a card.
        Pch = 71,
        /// Look up a table.
        Tlu = 84,
        /// Branch on an 8 in the tenth digit of the distributor.
        Bdo = 90,
        /// Branch on an 8 in the first digit of the distributor, counted from the right.
        Bd1 = 91,
        /// Branch on an 8 in the second digit of the distributor.
        Bd2 = 92,
        /// Branch on an 8 in the third digit of the distributor.
        Bd3 = 93,
        /// Branch on an 8 in the fourth digit of the distributor.
        Bd4 = 94,
        /// Branch on an 8 in the fifth digit of the distributor.
        Bd5 = 95,
        /// Branch on an 8 in the sixth digit of the distributor.
        Bd6 = 96,
        /// Branch on an 8 in the seventh digit of the distributor.
        Bd7 = 97,
        /// Branch on an 8 in the eighth digit of the distributor.
        Bd8 = 98,
        /// Branch on an 8 in the ninth digit of the distributor.
        Bd9 = 99,
    }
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
        let code = Code::numbered(usize::try_from(digits / CODE_UNIT).ok()?)?;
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
