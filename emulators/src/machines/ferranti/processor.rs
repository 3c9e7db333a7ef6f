//! The registers and the switches, and the fetching and modifying of each order.

use super::devices::{Reader, Teleprinter};
use super::numbers::exact;
use super::order::{b_line_in, is_modified};
use super::store::{ADDRESSES, Store, write_address};
use super::{Accumulator, Character, Line, Long, MODEL, Order, character, report};
use crate::machine::image::{Image, Setting};
use crate::machine::notation::read_digits;
use crate::{Console, ImageError, Machine, RawWord, Register, Stop, Trace, model_and_console};

pub(super) const BEAT_NANOSECONDS: u64 = 240_000;

pub(super) const B_NAMES: [&str; 8] = ["B0", "B1", "B2", "B3", "B4", "B5", "B6", "B7"];

const SETTINGS: &str = "`m`, `l`, `d`, `ds` (D, signed), `b0` to `b7`, `h` (the hand switches), \
                        `stop`, `seed` or `tape`";

/// The machine, with its drum, tape and teleprinter.
#[derive(Clone, Debug)]
pub struct Processor {
    pub(super) console: Console,
    pub(super) store: Store,
    pub(super) state: State,
    pub(super) switches: Switches,
    pub(super) reader: Reader,
    pub(super) printer: Teleprinter,
    /// The address of the next order, which is C + 1.
    pub(super) next: usize,
    pub(super) random: u64,
}

/// The registers that orders compute with.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct State {
    pub(super) accumulator: Accumulator,
    /// D, as the number that it was loaded as: signed or unsigned.
    pub(super) multiplicand: i128,
    pub(super) b_lines: [Line; 8],
    pub(super) b_negative: bool,
    /// The accumulator before `/A` took its upper half, until it changes again. It is no register:
    /// it lets a trace tell whether the lower half is the whole of a product.
    pub(super) before_split: Option<Accumulator>,
}

/// The switches on the console.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Switches {
    pub(super) hand: Line,
    pub(super) stop_l: bool,
    pub(super) stop_g: bool,
}

impl State {
    pub(super) fn upper(&self) -> Long {
        Long::wrapping((self.accumulator.bits() >> 40) as u64)
    }

    pub(super) fn lower(&self) -> Long {
        Long::wrapping(self.accumulator.bits() as u64)
    }

    pub(super) fn set_halves(&mut self, upper: Long, lower: Long) {
        self.set(i128::from(upper.bits()) << 40 | i128::from(lower.bits()));
    }

    pub(super) fn set(&mut self, value: i128) {
        (self.accumulator, self.before_split) = (Accumulator::from_signed(value), None);
    }

    pub(super) fn set_b(&mut self, b_line: usize, line: Line) {
        (self.b_lines[b_line], self.b_negative) = (line, line.is_negative());
    }
}

impl Processor {
    /// A machine with `lines` in its store and on its drum, about to obey the line at `start`.
    pub fn new(lines: impl IntoIterator<Item = (usize, Line)>, start: usize) -> Self {
        let mut store = Store::new();
        lines.into_iter().for_each(|(address, line)| store.load(address, line));
        Self {
            console: Console::default(),
            store,
            state: State::default(),
            switches: Switches::default(),
            reader: Reader::default(),
            printer: Teleprinter::default(),
            next: start % ADDRESSES,
            random: 1951,
        }
    }

    /// Puts a tape in the reader.
    pub fn with_tape(self, tape: Vec<Character>) -> Self {
        Self { reader: Reader::new(tape), ..self }
    }

    /// Sets it for a program whose routines take turns in pages 0 and 1. The lines of those pages
    /// are then known by their addresses on the drum, in locations, words and traces alike.
    pub fn with_routines_on_drum(mut self) -> Self {
        self.store.window = 2;
        self
    }

    /// The accumulator.
    pub fn accumulator(&self) -> Accumulator {
        self.state.accumulator
    }

    /// The accumulator, with any upper half that has just been stored and cleared.
    pub fn whole_sum(&self) -> i128 {
        self.state.before_split.unwrap_or(self.state.accumulator).signed()
    }

    /// B0 to B7.
    pub fn b_lines(&self) -> &[Line; 8] {
        &self.state.b_lines
    }

    /// The address by which a line of the electronic store is known at present.
    #[inline]
    pub fn known_as(&self, line: usize) -> usize {
        self.store.known_as(line)
    }

    /// The next order, after its B-line has been added.
    #[inline]
    fn modified(&self) -> Line {
        let line = self.store.line(self.next);
        if is_modified(line) { line + self.state.b_lines[b_line_in(line)] } else { line }
    }

    #[cold]
    fn undefined(&self) -> Stop {
        let order = character::spell(self.modified().bits(), 4);
        Stop::Fault(format!("the function of the order `{order}` is not defined"))
    }

    #[cold]
    fn dynamic_stop(&self) -> Stop {
        Stop::Halted(format!("dynamic stop at {}", write_address(self.location())))
    }
}

pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    if image.start >= ADDRESSES {
        return Err(ImageError::whole("orders cannot be obeyed from the drum; start in the store"));
    }
    let lines = image.words.iter().map(|(&address, &word)| (address, Line::wrapping(word as u32)));
    let (mut machine, mut tape) = (Processor::new(lines, image.start), Vec::new());
    for setting in &image.settings {
        apply(setting, &mut machine, &mut tape)?;
    }
    Ok(Box::new(machine.with_tape(tape)))
}

fn apply(
    setting: &Setting,
    machine: &mut Processor,
    tape: &mut Vec<Character>,
) -> Result<(), ImageError> {
    let (word, state) = (setting.word.as_str(), &mut machine.state);
    let number = |radix| read_digits(word, radix, 1 << 40).ok_or_else(|| setting.misfit());
    let long = || number(16).map(|bits| Long::wrapping(bits as u64));
    let line = || character::read(word, 4).map(Line::wrapping).ok_or_else(|| setting.misfit());
    match setting.register.as_str() {
        "m" => state.set_halves(long()?, state.lower()),
        "l" => state.set_halves(state.upper(), long()?),
        "d" => state.multiplicand = long()?.bits().into(),
        "ds" => state.multiplicand = long()?.signed(),
        "h" => machine.switches.hand = line()?,
        "stop" if word.eq_ignore_ascii_case("L") => machine.switches.stop_l = true,
        "stop" if word.eq_ignore_ascii_case("G") => machine.switches.stop_g = true,
        "stop" => return Err(setting.misfit()),
        "seed" => machine.random = number(10)? as u64,
        "tape" => {
            for glyph in word.chars() {
                tape.push(Character::of(glyph).ok_or_else(|| setting.misfit())?);
            }
        }
        name => {
            let b_line = B_NAMES.iter().position(|known| known.eq_ignore_ascii_case(name));
            state.b_lines[b_line.ok_or_else(|| setting.unknown(SETTINGS))?] = line()?;
        }
    }
    Ok(())
}

impl Machine for Processor {
    model_and_console!(MODEL, console);

    #[inline]
    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let order = Order::decode(self.modified()).ok_or_else(|| self.undefined())?;
        self.console.charge(order.function.beats() * BEAT_NANOSECONDS);
        let before = trace.is_on().then(|| report::Before::new(self, order));
        let next = self.execute(order)? % ADDRESSES;
        if let Some(before) = before {
            before.report(self, trace);
        }
        if next == self.next {
            return Err(self.dynamic_stop());
        }
        self.next = next;
        Ok(())
    }

    #[inline]
    fn location(&self) -> usize {
        self.known_as(self.next)
    }

    fn order(&self) -> String {
        let line = self.store.line(self.next);
        let effect = Order::decode(line).map(|order| order.effect(&write_address(order.address)));
        format!("{}  {}", character::spell(line.bits(), 4), effect.as_deref().unwrap_or("no order"))
    }

    fn registers(&self) -> Vec<Register> {
        let state = &self.state;
        let long = |name, long: Long, value| {
            Register::new(name, format!("{:010x}", long.bits())).with_value(exact(value))
        };
        let short = |(name, line): (_, Line)| {
            Register::new(name, character::spell(line.bits(), 4)).with_value(exact(line.signed()))
        };
        let mut registers = vec![
            Register::new("A", format!("{:020x}", state.accumulator.bits()))
                .with_value(exact(state.accumulator.signed())),
            long("M", state.upper(), state.upper().signed()),
            long("L", state.lower(), state.lower().signed()),
            long("D", Long::from_signed(state.multiplicand), state.multiplicand),
            Register::new("C", write_address((self.next + ADDRESSES - 1) % ADDRESSES)),
        ];
        registers.extend(B_NAMES.into_iter().zip(state.b_lines).map(short));
        registers.push(Register::new("sign", if state.b_negative { "-" } else { "+" }));
        registers
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.peek(address).map(|line| line.bits().into())
    }
}
