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

pub(crate) use deck::Deck;
use format::Conversion;
pub(crate) use misfit::list_for_cards;
pub(crate) use read::floating;
use real::Real;
use tpk_emulators::ibm704::{Code, Core, Floating, Host, Order};
use tpk_emulators::{Computation, Elementary, Stop, Trace};
use transmission::{Peripherals, meaning};
use unformatted::Unformatted;

tpk_emulators::opcodes! {
    /// A host routine, with its name and its time in microseconds. Cards, lines and tape records are
    /// charged as they pass.
    pub(crate) enum Routine: (&'static str, u64) {
        /// Each of these six starts a formatted statement. AC has the address of the FORMAT, and MQ
        /// the number of any tape.
        ReadCards => ("(READ)", 1500),
        ReadTape => ("(READ INPUT TAPE)", 1500),
        Print => ("(PRINT)", 1500),
        Punch => ("(PUNCH)", 1500),
        /// Writes a tape that is to be printed off line.
        ListTape => ("(WRITE OUTPUT TAPE)", 1500),
        /// Writes a tape that the program will read back.
        WriteTape => ("(WRITE SCRATCH TAPE)", 1500),
        /// Converts the next field into AC.
        Get => ("(GET)", 7000),
        /// Converts AC into the next field.
        Put => ("(PUT)", 7000),
        /// Ends a formatted statement.
        Finish => ("(FINISH)", 1000),

        Sine => ("SINF", 2030),
        Cosine => ("COSF", 2110),
        Exponential => ("EXPF", 2000),
        Logarithm => ("LOGF", 2200),
        Arctangent => ("ATANF", 2300),
        Tanh => ("TANHF", 2800),
        /// AC to the floating-point power in MQ.
        Power => ("(X**Y)", 5000),
        /// The exponential within [`Routine::Power`]. Where that is loaded, it serves as EXPF too.
        PowerOfE => ("EXPF", 2600),

        /// Each of these seven stops the machine with a message.
        NoBranch => ("(NO BRANCH)", 0),
        EndOfFile => ("(END OF FILE)", 0),
        ShortRecord => ("(SHORT RECORD)", 0),
        WrongMode => ("(WRONG MODE)", 0),
        BadSubscript => ("(BAD SUBSCRIPT)", 0),
        BadBound => ("(BAD BOUND)", 0),
        DivideCheck => ("(DIVIDE CHECK)", 0),

        /// Each of these four passes one number to or from AC, with no FORMAT.
        ReadFixed => ("(READ FIXED)", 7000),
        ReadFloating => ("(READ FLOATING)", 7000),
        PrintFixed => ("(PRINT FIXED)", 7000),
        PrintFloating => ("(PRINT FLOATING)", 7000),
        /// Ends a line of such numbers.
        EndLine => ("(END LINE)", 1000),
    }
}

impl Routine {
    pub(crate) fn name(self) -> &'static str {
        self.facts().0
    }

    fn is_transfer(self) -> bool {
        use Routine::*;
        matches!(
            self,
            ReadCards | ReadTape | Print | Punch | ListTape | WriteTape | Get | Put | Finish
        ) || matches!(self, ReadFixed | ReadFloating | PrintFixed | PrintFloating | EndLine)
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
        Routine::numbered(routine.into()).map(Routine::name)
    }

    fn call(&mut self, routine: u16, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        let fault = |text: &str| Err(Stop::Fault(text.to_owned()));
        let Some(routine) = Routine::numbered(routine.into()) else {
            return fault("the library has no such routine");
        };
        match routine.is_transfer() {
            true => core.charge_transfer(routine.facts().1),
            false => core.charge(routine.facts().1),
        }
        let (x, mq) = (Real(core.unit().stored()), core.unit().mq);
        let fixed = || meaning(x.0, Conversion::I).0;
        let (function, result) = match routine {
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

            Routine::Sine => (Elementary::Sine, functions::sine(x, mq)),
            Routine::Cosine => (Elementary::Cosine, functions::cosine(x)),
            Routine::Exponential => (Elementary::Exponential, functions::exponential(x)),
            Routine::Logarithm => (Elementary::Logarithm, functions::logarithm(x)),
            Routine::Arctangent => (Elementary::Arctangent, functions::arctangent(x)),
            Routine::Tanh => (Elementary::HyperbolicTangent, functions::tanh(x, mq)),
            Routine::Power => (Elementary::Power, functions::power(x, Real(mq))),
            Routine::PowerOfE => (Elementary::Exponential, functions::power_of_e(x)),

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
            Computation::new(function.operation(), operands, Core::AC, result.exact())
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
