//! The routines that an object program calls. They are host routines: see `arithmetic`.

use num_traits::One;
use tpk_emulators::ibm650::floating::PROGRAMMED;
use tpk_emulators::ibm650::{CONSOLE, Core, Host, Word};
use tpk_emulators::{
    Computation, Decimal, Elementary, Exact, Item, Operation, OrBug, Place, Stop, Trace, Value,
};

use super::arithmetic::{self, Alarm};
use super::parse::MOST_TYPED;
use crate::families::it::Extension;
use crate::families::it::data::Reader;
use crate::families::it::storage::Storage;
use crate::families::it::tree::Mode::{self, Fixed, Floating};
use crate::families::it::tree::{Bank, Operator};

/// A card names a variable by the word `VV NNNN SSSS`: array, subscript and statement.
const NAME_FIELD: u64 = 10_000;

const fn extension(number: u16, name: &'static str, argument: Mode, result: Mode) -> Extension {
    Extension { number, name, argument, result, converts: false }
}

pub(super) static EXTENSIONS: [Extension; 7] = [
    extension(1, "log₁₀", Floating, Floating),
    extension(2, "10ˣ", Floating, Floating),
    extension(4, "float", Fixed, Floating),
    extension(5, "float", Fixed, Floating),
    extension(20, "square root", Floating, Floating),
    extension(21, "cosine", Floating, Floating),
    extension(501, "fix", Floating, Fixed),
];

tpk_emulators::opcodes! {
    /// A host routine, with its name and its time in milliseconds.
    pub(super) enum Routine: (&'static str, u32) {
        Add => ("floating add", 75),
        Multiply => ("floating multiply", 80),
        Divide => ("floating divide", 85),
        FixedPower => ("fixed power", 120),
        Power => ("floating power", 220),
        Float => ("float", 25),
        Fix => ("fix", 25),
        Logarithm => ("logarithm", 150),
        Exponential => ("exponential", 170),
        SquareRoot => ("square root", 300),
        Cosine => ("cosine", 170),
        Read => ("read", 0),
        /// Lower holds how many names there are.
        Punch => ("punch", 0),
        /// These two stop the machine with a message. ACC holds the number of the missing statement.
        NoStatement => ("no such statement", 0),
        NoHalt => ("end of the program", 0),
    }
}

impl Routine {
    pub(super) fn name(self) -> &'static str {
        self.facts().0
    }

    /// The routines that do an operation, in the order of calling.
    pub(super) fn for_operator(operator: Operator) -> &'static [Self] {
        match operator {
            Operator::Add(Floating) => &[Self::Add],
            Operator::Multiply(Floating) => &[Self::Multiply],
            Operator::Divide(Floating) => &[Self::Divide],
            Operator::Power(Fixed) => &[Self::FixedPower],
            Operator::Power(Floating) => &[Self::Power],
            Operator::FloatingPower => &[Self::Logarithm, Self::Multiply, Self::Exponential],
            Operator::Convert(Floating) | Operator::Extension(4 | 5) => &[Self::Float],
            Operator::Convert(Fixed) | Operator::Extension(501) => &[Self::Fix],
            Operator::Extension(1) => &[Self::Logarithm],
            Operator::Extension(2) => &[Self::Exponential],
            Operator::Extension(20) => &[Self::SquareRoot],
            Operator::Extension(21) => &[Self::Cosine],
            _ => &[],
        }
    }
}

/// The cells through which the program speaks to the routines.
#[derive(Clone, Copy, Debug)]
pub(super) struct Links {
    pub(super) acc: usize,
    /// The first of the names to be typed.
    pub(super) names: usize,
}

pub(super) fn name_word(bank: Bank, subscript: usize, statement: usize) -> Word {
    let fields = [bank as usize + 1, subscript, statement];
    Word::wrapping(
        false,
        fields.iter().fold(0, |word, &n| word * u128::from(NAME_FIELD) + n as u128),
    )
}

#[derive(Clone)]
pub(super) struct Package {
    storage: Storage,
    links: Links,
    reader: Reader<Word>,
}

impl Package {
    pub(super) fn new(storage: Storage, links: Links, reader: Reader<Word>) -> Self {
        Self { storage, links, reader }
    }

    fn read(&mut self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        let write = |cell, word| core.write(cell, word);
        let count = self.reader.read(&self.storage, measure, trace, write)?;
        (0..count.div_ceil(MOST_TYPED)).for_each(|_| core.charge_card_read());
        Ok(())
    }

    /// Punches a card, and lists each variable on it with its word and its value.
    fn punch(&self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        let name = |index| {
            core.read(self.links.names + index).or_bug("the names are on the drum").magnitude()
        };
        let count = core.lower().magnitude().min(MOST_TYPED as u64) as usize;
        let names: Vec<u64> = (0..count).map(name).collect();
        let statement = name(0) % NAME_FIELD;
        if statement == 0 && !core.read(CONSOLE.into()).is_some_and(Word::is_negative) {
            return Ok(());
        }
        for name in names {
            let (array, subscript) = (name / NAME_FIELD.pow(2), name / NAME_FIELD % NAME_FIELD);
            let bank = Bank::ALL.into_iter().find(|&bank| bank as u64 + 1 == array);
            let found = bank.and_then(|bank| {
                let cell = self.storage.first(bank) + subscript as usize;
                Some((bank, cell, core.read(cell)?))
            });
            let (bank, cell, word) = found.ok_or_else(|| {
                Stop::Fault("the subscript of a variable to be typed leads off the drum".into())
            })?;
            let value = match bank.mode() {
                Fixed => Decimal::from(word.signed()),
                Floating => PROGRAMMED.decimal(word).trimmed(),
            };
            let (name, text) = (self.storage.dialect.name(bank, subscript), spell(&value));
            core.console.page.print(&format!("{statement:04} {name} {word} {text}\n"))?;
            core.console.page.record(Item::new(Value::read(&text)));
            trace.computed(|| {
                let (held, unit) = measure(word, bank.mode());
                let operand = (Place::Cell(cell), held);
                Computation::new(Operation::Print, [operand], Place::Page, value.exact())
                    .with_unit(unit)
            });
        }
        core.charge_card_punched();
        Ok(())
    }
}

impl Host for Package {
    fn name(&self, routine: u16) -> Option<&'static str> {
        Routine::numbered(routine.into()).map(Routine::name)
    }

    fn call(&mut self, routine: u16, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        let routine = Routine::ALL[usize::from(routine)];
        let (_, milliseconds) = routine.facts();
        let (a, b) = (core.lower(), core.read(self.links.acc).or_bug("ACC is on the drum"));
        let power = Operation::Power(b.signed().clamp(i32::MIN.into(), i32::MAX.into()) as i32);
        let floating = |result, operation| (result, operation, Floating, Floating);
        let (result, operation, from, to) = match routine {
            Routine::Add => floating(arithmetic::add(a, b), Operation::Add),
            Routine::Multiply => floating(arithmetic::multiply(a, b), Operation::Multiply),
            Routine::Divide => floating(arithmetic::divide(a, b), Operation::Divide),
            Routine::Power => floating(arithmetic::power(a, b.signed()), power),
            Routine::SquareRoot => floating(arithmetic::square_root(a), Operation::Root(2)),
            Routine::Logarithm => {
                floating(arithmetic::logarithm(a), Elementary::CommonLogarithm.operation())
            }
            Routine::Exponential => {
                floating(arithmetic::exponential(a), Elementary::PowerOfTen.operation())
            }
            Routine::Cosine => floating(arithmetic::cosine(a), Elementary::Cosine.operation()),
            Routine::FixedPower => (arithmetic::fixed_power(a, b.signed()), power, Fixed, Fixed),
            Routine::Float => (arithmetic::float(a), Operation::Convert, Fixed, Floating),
            Routine::Fix => (arithmetic::fix(a), Operation::Convert, Floating, Fixed),
            Routine::Read => return self.read(core, trace),
            Routine::Punch => return self.punch(core, trace),
            Routine::NoStatement => {
                return Err(Stop::Fault(format!(
                    "G goes to {}, and no statement has that number",
                    b.signed()
                )));
            }
            Routine::NoHalt => {
                return Err(Stop::Fault("the program ran past its last statement".into()));
            }
        };
        core.charge(milliseconds);
        let result = result.map_err(|alarm: Alarm| Stop::Fault(alarm.to_string()))?;
        trace.computed(|| {
            let is_binary = matches!(routine, Routine::Add | Routine::Multiply | Routine::Divide);
            let second = is_binary.then(|| (Place::Cell(self.links.acc), PROGRAMMED.value(b)));
            let operands = [(Core::LOWER, measure(a, from).0)].into_iter().chain(second);
            let (value, unit) = measure(result, to);
            Computation::new(operation, operands, Core::LOWER, value)
                .with_unit(unit)
                .with_cut(to.cut())
        });
        core.set_lower(result, trace);
        Ok(())
    }

    fn address_advice(&self) -> Option<&'static str> {
        Some("IT does not check subscripts, and one may be out of range")
    }
}

/// A value in full if that takes no more than ten places, and otherwise like `1.5E+12`.
fn spell(value: &Decimal) -> String {
    let places = value.digits().to_string().len() as i32 - 1;
    match value.exponent() + places {
        -9..=9 => value.positional(),
        tens => {
            let mantissa = Decimal::new(value.is_negative(), value.digits().clone(), -places);
            format!("{}E{tens:+}", mantissa.positional())
        }
    }
}

/// The value of a word, and what its last place is worth.
fn measure(word: Word, mode: Mode) -> (Exact, Exact) {
    match mode {
        Fixed => (word.exact(), Exact::one()),
        Floating => (PROGRAMMED.value(word), PROGRAMMED.unit(word)),
    }
}
