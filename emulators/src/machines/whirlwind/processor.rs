//! The registers and the store, and the fetching of each order.

use super::devices::Units;
use super::order::Order;
use super::{CORE_SIZE, MODEL, STORE_SIZE, Word};
use crate::machine::image::Image;
use crate::machine::notation::read_digits;
use crate::{Console, ImageError, Machine, RawWord, Register, Stop, Trace, model_and_console};

const TAPE_CODES: RawWord = 0o100;
pub(super) const ZERO: Word = Word::new(0);
pub(super) const ONE: Word = Word::new(1);

/// The machine, obeying its own orders.
#[derive(Clone, Debug)]
pub(super) struct Processor {
    pub(super) console: Console,
    pub(super) store: Vec<Word>,
    pub(super) units: Units,
    pub(super) ac: Word,
    pub(super) br: Word,
    pub(super) ar: Word,
    pub(super) sam: i32,
    pub(super) pc: usize,
    last_fetch: usize,
}

/// Each `set tape CODE` of an image adds a character to the tape in the reader.
pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    if image.start >= CORE_SIZE {
        return Err(ImageError::whole("orders are obeyed from core, so start below 04000"));
    }
    let mut store = vec![ZERO; STORE_SIZE];
    store[1] = ONE;
    for (&address, &word) in &image.words {
        store[address] = Word::wrapping(word);
    }
    let (console, units, pc) = (Console::default(), Units::default(), image.start);
    let [ac, br, ar] = [ZERO; 3];
    let mut machine = Processor { console, store, units, ac, br, ar, sam: 0, pc, last_fetch: pc };
    let mut tape = Vec::new();
    for setting in &image.settings {
        let word = || MODEL.read_word(&setting.word).map(Word::wrapping).ok_or(setting.misfit());
        match setting.register.as_str() {
            "ac" => machine.ac = word()?,
            "br" => machine.br = word()?,
            "ar" => machine.ar = word()?,
            "tape" => {
                let code = read_digits(&setting.word, 8, TAPE_CODES).ok_or(setting.misfit())?;
                tape.push(Word::wrapping(code));
            }
            "sam" => {
                let carry = setting.word.parse().ok().filter(|carry| (-1..=1).contains(carry));
                machine.sam = carry.ok_or(setting.misfit())?;
            }
            _ => return Err(setting.unknown("`ac`, `br`, `ar`, `sam` or `tape`")),
        }
    }
    Ok(Box::new(Processor { units: Units::with_tape(tape), ..machine }))
}

impl Machine for Processor {
    model_and_console!(MODEL, console);

    #[inline]
    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let order = Order::decode(self.store[self.pc]);
        self.last_fetch = self.pc;
        self.pc = (self.pc + 1) % CORE_SIZE;
        self.console.charge(order.nanoseconds());
        self.execute(order, trace)
    }

    fn location(&self) -> usize {
        if self.console.stop.is_some() { self.last_fetch } else { self.pc }
    }

    fn order(&self) -> String {
        Order::decode(self.store[self.location()]).to_string()
    }

    fn registers(&self) -> Vec<Register> {
        vec![
            Register::new("ac", self.ac).with_value(self.ac.exact()),
            Register::new("br", self.br),
            Register::new("ar", self.ar),
            Register::new("sam", self.sam),
            Register::new("pc", MODEL.write_address(self.pc)),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|&word| word.into())
    }
}
