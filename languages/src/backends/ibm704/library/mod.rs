//! The library routines that are written in Rust: conversion, input-output and most functions.
//!
//! The object program calls each by `TSX`. They compute with the 704's arithmetic, by the rules of
//! IBM's own routines, so that they give the same digits. All their state is in [`Library`], which
//! lives inside the machine.

pub(crate) mod bcd;
mod deck;
mod doubts;
mod format;
mod functions;
mod misfit;
mod read;
mod real;
mod sheet;
mod transmission;
mod unformatted;
mod write;

use tpk_emulators::ibm704::{Code, Core, Floating, Host, Order};
use tpk_emulators::{Computation, Operation, Stop, Trace};

pub(crate) use deck::{Deck, width};
use format::Conversion;
pub(crate) use misfit::list_for_cards;
pub(crate) use read::floating;
use real::Real;
use transmission::{Peripherals, meaning};
use unformatted::Unformatted;

/// A host routine. Its number in the object program is its place in [`Routine::ALL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Routine {
    /// Each of these six starts a formatted statement. AC has the address of the FORMAT, and MQ
    /// the number of any tape.
    ReadCards,
    ReadTape,
    Print,
    Punch,
    /// Writes a tape that is to be printed off line.
    ListTape,
    /// Writes a tape that the program will read back.
    WriteTape,
    /// Converts the next field into AC.
    Get,
    /// Converts AC into the next field.
    Put,
    /// Ends a formatted statement.
    Finish,

    Sine,
    Cosine,
    Exponential,
    Logarithm,
    Arctangent,
    Tanh,
    /// AC to the floating-point power in MQ.
    Power,
    /// The exponential within [`Routine::Power`]. Where that is loaded, it serves as EXPF too.
    PowerOfE,

    /// Each of these seven stops the machine with a message.
    NoBranch,
    EndOfFile,
    ShortRecord,
    WrongMode,
    BadSubscript,
    BadBound,
    DivideCheck,

    /// Each of these four passes one number to or from AC, with no FORMAT.
    ReadFixed,
    ReadFloating,
    PrintFixed,
    PrintFloating,
    /// Ends a line of such numbers.
    EndLine,
}

impl Routine {
    /// Each routine, in the order of the enum, with its name and its time in microseconds. Cards,
    /// lines and tape records are charged as they pass.
    const ALL: [(Self, &str, u64); 29] = [
        (Self::ReadCards, "(READ)", 1500),
        (Self::ReadTape, "(READ INPUT TAPE)", 1500),
        (Self::Print, "(PRINT)", 1500),
        (Self::Punch, "(PUNCH)", 1500),
        (Self::ListTape, "(WRITE OUTPUT TAPE)", 1500),
        (Self::WriteTape, "(WRITE SCRATCH TAPE)", 1500),
        (Self::Get, "(GET)", 7000),
        (Self::Put, "(PUT)", 7000),
        (Self::Finish, "(FINISH)", 1000),
        (Self::Sine, "SINF", 2030),
        (Self::Cosine, "COSF", 2110),
        (Self::Exponential, "EXPF", 2000),
        (Self::Logarithm, "LOGF", 2200),
        (Self::Arctangent, "ATANF", 2300),
        (Self::Tanh, "TANHF", 2800),
        (Self::Power, "(X**Y)", 5000),
        (Self::PowerOfE, "EXPF", 2600),
        (Self::NoBranch, "(NO BRANCH)", 0),
        (Self::EndOfFile, "(END OF FILE)", 0),
        (Self::ShortRecord, "(SHORT RECORD)", 0),
        (Self::WrongMode, "(WRONG MODE)", 0),
        (Self::BadSubscript, "(BAD SUBSCRIPT)", 0),
        (Self::BadBound, "(BAD BOUND)", 0),
        (Self::DivideCheck, "(DIVIDE CHECK)", 0),
        (Self::ReadFixed, "(READ FIXED)", 7000),
        (Self::ReadFloating, "(READ FLOATING)", 7000),
        (Self::PrintFixed, "(PRINT FIXED)", 7000),
        (Self::PrintFloating, "(PRINT FLOATING)", 7000),
        (Self::EndLine, "(END LINE)", 1000),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// The word that stands for it in the store.
    pub(crate) fn order(self) -> Order {
        Order::new(Code::Host, self as u16)
    }
}

/// The routines with their state, and the operator.
#[derive(Clone, Debug)]
pub(crate) struct Library {
    peripherals: Peripherals,
    unformatted: Unformatted,
}

impl Library {
    pub(crate) fn new(deck: Deck) -> Self {
        Self { unformatted: Unformatted::new(deck.clone()), peripherals: Peripherals::new(deck) }
    }
}

impl Host for Library {
    fn name(&self, routine: u16) -> Option<&'static str> {
        Routine::ALL.get(usize::from(routine)).map(|&(_, name, _)| name)
    }

    fn call(&mut self, routine: u16, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        let fault = |text: &str| Err(Stop::Fault(text.to_owned()));
        let Some(&(routine, _, microseconds)) = Routine::ALL.get(usize::from(routine)) else {
            return fault("the library has no such routine");
        };
        core.charge(microseconds);
        let (x, mq) = (Real(core.unit().stored()), core.unit().mq);
        let fixed = || meaning(x.0, Conversion::I).0;
        let (name, result) = match routine {
            Routine::ReadCards
            | Routine::ReadTape
            | Routine::Print
            | Routine::Punch
            | Routine::ListTape
            | Routine::WriteTape => return self.peripherals.start(routine, core, trace),
            Routine::Get => return self.peripherals.get(core, trace),
            Routine::Put => return self.peripherals.put(core, trace),
            Routine::Finish => return self.peripherals.finish(core, trace),
            Routine::ReadFixed => return self.unformatted.read(Conversion::I, core, trace),
            Routine::ReadFloating => return self.unformatted.read(Conversion::E, core, trace),
            Routine::PrintFixed => return self.unformatted.print(Conversion::I, core, trace),
            Routine::PrintFloating => return self.unformatted.print(Conversion::E, core, trace),
            Routine::EndLine => return self.unformatted.end_line(core),

            Routine::Sine => ("sin", functions::sine(x, mq)),
            Routine::Cosine => ("cos", functions::cosine(x)),
            Routine::Exponential => ("exp", functions::exponential(x)),
            Routine::Logarithm => ("ln", functions::logarithm(x)),
            Routine::Arctangent => ("atan", functions::arctangent(x)),
            Routine::Tanh => ("tanh", functions::tanh(x, mq)),
            Routine::Power => ("power", functions::power(x, Real(mq))),
            Routine::PowerOfE => ("exp", functions::power_of_e(x)),

            Routine::NoBranch => {
                return fault(
                    "the index of a computed GO TO matches none of its statement numbers",
                );
            }
            Routine::EndOfFile => {
                return Err(Stop::OutOfInput("READ TAPE met an end of file".into()));
            }
            Routine::ShortRecord => {
                return fault("READ TAPE asks for more words than the record has");
            }
            Routine::WrongMode => return fault("READ TAPE met a record of WRITE OUTPUT TAPE"),
            Routine::BadSubscript => {
                return fault(&format!(
                    "a subscript is {}, which is outside its DIMENSION",
                    fixed()
                ));
            }
            Routine::BadBound => {
                return fault(&format!("a DO cannot count from, to or by {}", fixed()));
            }
            Routine::DivideCheck => return fault("divide check: a formula divides by zero"),
        };
        core.unit().load(result.0);
        trace.computed(|| {
            let exponent = (routine == Routine::Power).then(|| (Core::MQ, Real(mq).exact()));
            let operands = [(Core::AC, x.exact())].into_iter().chain(exponent);
            Computation::new(Operation::Other(name), operands, Core::AC, result.exact())
                .with_unit(result.parts().unit())
        });
        // The next function may find this in MQ, as it would after any floating-point order.
        let low = result.parts().characteristic - Floating::FRACTION_BITS as i32;
        core.unit().mq = Real::from_parts(false, low, 0).0;
        trace.moved([], Core::MQ);
        Ok(())
    }

    /// STOP is an HPR followed by a transfer back to it. Any other HPR is a PAUSE.
    fn halt(&self, order: Order, core: &Core) -> Result<(), Stop> {
        let here = core.location();
        if order.code != Code::Hpr {
            let cause = "a GO TO variable that was never assigned, or a subscript out of range";
            return Err(Stop::Fault(format!("control has run into data; suspect {cause}")));
        }
        match core.store.read(here + 1) == Order::new(Code::Tra, here).word() {
            true => Err(Stop::Halted(format!("STOP {:o}", order.address))),
            false => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Routine;

    #[test]
    fn each_routine_is_at_its_own_number() {
        for (number, (routine, ..)) in Routine::ALL.into_iter().enumerate() {
            assert_eq!(routine as usize, number);
        }
    }
}
