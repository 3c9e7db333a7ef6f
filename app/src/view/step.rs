//! What one step did, in words.

use tpk::Mishap;
use tpk_emulators::{
    Computation, Decimal, Event, Exact, Machine, NumberForm, Operation, Page, Place, power,
};
use tpk_languages::{About, Level, Program, Role};

use super::text::number;
use super::word::brief;

/// The most characters of output that a step's description repeats.
const LONGEST_ECHO: usize = 120;

/// Enough to show how much of a scaled word is in use.
const FRACTION_DIGITS: u32 = 5;
const SHORT_DIGITS: u32 = 5;

/// The machine's next order. The listing has the names of its operands, so that is used for a
/// machine order that the run has not altered.
pub fn next_order(about: &About, program: &Program, machine: &dyn Machine) -> String {
    let word = machine.word(machine.location()).map(|word| machine.model().write_word(word));
    match program.entry_at(machine.location()) {
        Some(entry) if entry.role == Role::Host => program.meaning(entry),
        Some(entry)
            if about.level == Level::Orders
                && entry.role == Role::Order
                && !machine.packs_orders()
                && word.as_ref() == Some(&entry.word) =>
        {
            entry.text.split_whitespace().collect::<Vec<_>>().join(" ")
        }
        _ => machine.order(),
    }
}

/// What has been printed since the page had `characters` characters.
pub fn typed_since(page: &Page, characters: usize) -> Option<String> {
    let count = page.characters().checked_sub(characters).filter(|&count| count > 0)?;
    let typed = last_printed(page, count.min(LONGEST_ECHO)).replace('\n', "↵");
    Some(format!("prints \"{typed}\""))
}

/// Up to `count` lines of a page that end `skipped` lines from its foot, less its last `hidden`
/// characters. The line being typed counts, even while it is empty.
pub fn page_tail(page: &Page, mut hidden: usize, skipped: usize, count: usize) -> Vec<&str> {
    let visible = page.lines().rev().filter_map(|line| {
        let length = if hidden == 0 { 0 } else { line.chars().count() };
        if hidden > length {
            hidden -= length + 1;
            return None;
        }
        let end = line.char_indices().rev().take(std::mem::take(&mut hidden)).last();
        Some(end.map_or(line, |(end, _)| &line[..end]))
    });
    let mut lines: Vec<&str> = visible.skip(skipped).take(count).collect();
    lines.reverse();
    lines
}

/// The last so many characters of a page, line ends included.
pub fn last_printed(page: &Page, count: usize) -> String {
    let backwards = page.lines().rev().flat_map(|line| line.chars().rev().chain(['\n']));
    let last: Vec<char> = backwards.take(count).collect();
    last.into_iter().rev().collect()
}

/// Calls places by the program's names, and reads them from the machine as it now stands.
pub struct Names<'a> {
    program: &'a Program,
    machine: &'a dyn Machine,
}

impl<'a> Names<'a> {
    pub fn new(program: &'a Program, machine: &'a dyn Machine) -> Self {
        Self { program, machine }
    }

    /// A phrase for each event of the step that the machine has just taken.
    pub fn effects(&self, events: &[Event]) -> Vec<String> {
        let effect = |event: &Event| match event {
            Event::Moved { to, .. } => {
                Some(format!("{} = {}", self.place(*to), self.contents(*to)?))
            }
            Event::Computed(step) if step.operation == Operation::Print => None,
            Event::Computed(step) => {
                let overflow = mishap(step).map_or(String::new(), |mishap| format!(" ({mishap})"));
                let (to, result) = (self.place(step.to), number(&step.result));
                let formula = formula(step, number);
                Some(match step.scale {
                    Some(scale) if formula == result => {
                        format!("{to} = {result} = {}{overflow}", scaled(&step.result, scale))
                    }
                    _ => format!("{to} = {formula} → {result}{overflow}"),
                })
            }
            _ => None,
        };
        let mut effects: Vec<String> = events.iter().filter_map(effect).collect();
        effects.dedup();
        effects
    }

    pub fn place(&self, place: Place) -> String {
        match place {
            Place::Register(name) => name.to_owned(),
            Place::Cell(address) => match self.program.symbol_at(address) {
                Some(symbol) => symbol.name.clone(),
                None => format!("[{}]", self.machine.model().write_address(address)),
            },
            Place::Input(index) => format!("input {}", index + 1),
            _ => "the page".to_owned(),
        }
    }

    /// The value of the number that starts at a cell. A scaled one gives up digits rather than
    /// have its scale fall outside `room` columns.
    pub fn value(&self, address: usize, form: &NumberForm, room: usize) -> Option<String> {
        let value = self.decoded(address, form)?;
        let Some(scale) = form.scale() else { return Some(number(&value)) };
        let whole = format!("{} = {}", number(&value), scaled(&value, scale));
        let fraction = brief(&(&value / power(2, scale)));
        let short =
            format!("{} = {fraction}×2^{scale}", Decimal::significant(&value, SHORT_DIGITS));
        Some(if whole.chars().count() < room { whole } else { short })
    }

    /// The number in some cells as the programmer meant it, with no word of its scale.
    pub fn meant(&self, address: usize, form: &NumberForm) -> Option<String> {
        self.decoded(address, form).as_ref().map(number)
    }

    fn decoded(&self, address: usize, form: &NumberForm) -> Option<Exact> {
        let words: Option<Vec<_>> =
            (address..address + form.cells).map(|at| self.machine.word(at)).collect();
        form.decode(&words?)
    }

    fn contents(&self, place: Place) -> Option<String> {
        match place {
            Place::Register(name) => {
                let register = self.machine.registers().into_iter().find(|one| one.name == name)?;
                Some(register.digits)
            }
            Place::Cell(address) => self
                .program
                .symbol_at(address)
                .and_then(|symbol| self.value(address, symbol.form, usize::MAX))
                .or_else(|| Some(self.machine.model().write_word(self.machine.word(address)?))),
            _ => None,
        }
    }
}

/// What befell a result that left the range of its word.
pub fn mishap(step: &Computation) -> Option<&'static str> {
    Some(match Mishap::of(step)? {
        Mishap::Overflow => "overflow",
        Mishap::Underflow => "underflow",
        Mishap::InputLost => "rounded to zero",
        Mishap::DivisionByZero => "division by zero",
    })
}

/// A number as the fraction that is stored, times its scale: `0.375 × 2^2`.
pub fn scaled(value: &Exact, scale: i32) -> String {
    let fraction = Decimal::significant(&(value / power(2, scale)), FRACTION_DIGITS);
    format!("{fraction} × 2^{scale}")
}

/// The operation with its operands: `1.5 × 2.25`.
pub fn formula(step: &Computation, number: impl Fn(&Exact) -> String) -> String {
    let operands: Vec<String> = step.operands.iter().map(|(_, value)| number(value)).collect();
    match (step.operation, operands.as_slice()) {
        (Operation::Add, [a, b]) => format!("{a} + {b}"),
        (Operation::Subtract, [a, b]) => format!("{a} − {b}"),
        (Operation::Multiply, [a, b]) => format!("{a} × {b}"),
        (Operation::Divide, [a, b]) => format!("{a} / {b}"),
        (Operation::AddProduct, [a, b, c]) => format!("{a} + {b} × {c}"),
        (Operation::SubtractProduct, [a, b, c]) => format!("{a} − {b} × {c}"),
        (Operation::Negate, [a]) => format!("−({a})"),
        (Operation::Absolute, [a]) => format!("|{a}|"),
        (Operation::Power(power), [a]) => format!("({a})^{power}"),
        (Operation::Root(2), [a]) => format!("√{a}"),
        (Operation::Root(degree), [a]) => format!("({a})^(1/{degree})"),
        (Operation::Read, [a]) if step.operands[0].0 == Place::DATA => format!("datum {a}"),
        (Operation::Read, [a]) => format!("input {a}"),
        (Operation::Other(name), [a, b]) => format!("{a} {name} {b}"),
        (Operation::Other(name), _) => format!("{name}({})", operands.join(", ")),
        _ => operands.join(", "),
    }
}
