//! The coded orders. Like the machine's own, each is five bits of code and 11 of address.
//!
//! The arithmetic orders are those of the library's interpreter. The rest stand for the system's
//! own subroutines, whose form in 1954 is lost.

use tpk_emulators::Decimal;
use tpk_emulators::whirlwind::{Number, Word};

use super::functions::Function;
use super::layout::{self, number_at};
use super::tree::Letter;
use crate::toolkit::figures::raised;

/// As the address of a number: the two words that follow the order.
pub(super) const FOLLOWING: usize = 0;
/// As the address of a number: the variable that [`Code::Find`] last found.
pub(super) const FOUND: usize = 1;
/// As the address of a jump: the equation whose number is in the index register.
pub(super) const INDEXED: usize = 0;
/// The greatest address, and so the greatest count of [`Code::Repeat`].
pub(super) const GREATEST_ADDRESS: usize = 0o3777;

tpk_emulators::opcodes! {
    /// What an order does with its address x, with its name and the machine orders that it takes. The
    /// counts for arithmetic and typing were measured on the library's routines. That of `equation` is
    /// what remains of a measured run of the 1953 system, and the others are estimates.
    pub(super) enum Code: (&'static str, u64) {
        Stop => ("stop", 20),
        /// Equation x is brought from the drum. A PRINT with no number has x = 0.
        Begin => ("equation", 300),
        /// The equation is over. If `sr` or `cr` called it, go back.
        End => ("end", 20),
        Load => ("ca", 26),
        LoadNegative => ("cs", 26),
        Add => ("ad", 68),
        Subtract => ("su", 74),
        Multiply => ("mr", 58),
        Divide => ("dv", 80),
        Store => ("ts", 40),
        /// Obey the next order x times.
        Repeat => ("repeat", 40),
        /// Apply function x to the accumulator.
        Function => ("F", 1500),
        /// Put x in the index register.
        SetIndex => ("index", 20),
        /// Put the number at x, rounded, in the index register.
        RoundIndex => ("round", 60),
        /// Find the variable with letter x and the subscript in the index register.
        Find => ("find", 100),
        /// Type the name and the value of x.
        Type => ("type", 562),
        CarriageReturn => ("return", 20),
        Jump => ("sp", 20),
        JumpOnMinus => ("cp", 20),
        Call => ("sr", 20),
        CallOnMinus => ("cr", 20),
        /// Set out the weights for this pass of Gill's method.
        Weights => ("weights", 60),
        /// Unless this was the fourth pass, go to equation x.
        NextPass => ("pass", 20),
    }
}

/// The mean time of a machine order in a measured run of the 1953 system.
const ORDER_NANOSECONDS: u64 = 24_250;

impl Code {
    #[inline]
    pub(super) fn of(word: Word) -> Option<Self> {
        Self::numbered(word.code())
    }

    pub(super) fn with(self, address: usize) -> Word {
        Word::order(self as u16, address)
    }

    #[inline]
    pub(super) fn nanoseconds(self) -> u64 {
        self.facts().1 * ORDER_NANOSECONDS
    }

    /// Whether its address is that of a number.
    #[inline]
    pub(super) fn takes_number(self) -> bool {
        use Code::*;
        matches!(
            self,
            Load | LoadNegative | Add | Subtract | Multiply | Divide | Store | RoundIndex | Type
        )
    }
}

/// The order at `at` in words, with its operand named.
pub(super) fn spell(store: &[Word], at: usize) -> String {
    let Some((code, x)) = store.get(at).and_then(|&word| Some((Code::of(word)?, word.address())))
    else {
        return "no order".into();
    };
    let name = code.facts().0;
    let operand = match code {
        Code::Stop | Code::End | Code::CarriageReturn | Code::Weights => return name.into(),
        Code::Begin if x == 0 => return name.into(),
        Code::Function => {
            let meaning = Function::numbered(x).map_or("", Function::name);
            return format!("{name}{} ({meaning})", raised(x));
        }
        Code::Find => format!("{}|", Letter::nth(x)),
        Code::Jump | Code::JumpOnMinus | Code::Call | Code::CallOnMinus if x == INDEXED => {
            "by index".into()
        }
        _ if !code.takes_number() => x.to_string(),
        _ if x == FOUND => "found".into(),
        _ if x == FOLLOWING => number_at(store, at + 1).map_or("input".into(), decimal),
        _ => layout::name(store, x),
    };
    format!("{name} {operand}")
}

/// A number to the seven digits that it is good for.
pub(super) fn decimal(number: Number) -> String {
    Decimal::significant(&number.exact(), 7).to_string()
}
