//! The cycle of fetching and obeying.

use std::sync::Arc;

use super::report::report;
use super::{COUNTER, Code, MODEL, Operand, Order, STORE_SIZE, WORLD, Word};
use crate::machine::image::Image;
use crate::{
    Console, Decimal, ImageError, Item, Machine, RawWord, Register, Stop, Trace, Trap, Value,
    model_and_console,
};

/// π has four digits, one more than any address.
const COUNTER_MODULUS: u64 = 10_000;

/// The machine, with its tape.
#[derive(Clone, Debug)]
pub struct Processor {
    console: Console,
    store: Vec<Word>,
    tape: Arc<[Word]>,
    numbers_read: usize,
    last_fetch: usize,
}

impl Processor {
    /// A machine about to obey the word at `start`. Words beyond the store are ignored.
    pub fn new(
        words: impl IntoIterator<Item = (usize, Word)>,
        start: usize,
        tape: Vec<Word>,
    ) -> Self {
        let mut store = vec![Word::default(); STORE_SIZE];
        for (address, word) in words {
            if let Some(cell) = store.get_mut(address) {
                *cell = word;
            }
        }
        store[COUNTER] = Word::wrapping(start as u128);
        let console = Console::default();
        Self { console, store, tape: tape.into(), numbers_read: 0, last_fetch: start }
    }

    fn counter(&self) -> usize {
        self.store[COUNTER].value() as usize
    }

    #[inline]
    fn resolve(&self, operand: Operand) -> usize {
        match operand.indirect {
            true => (self.store[operand.address].value() % STORE_SIZE as u64) as usize,
            false => operand.address,
        }
    }

    /// The word in a cell, or for `?` the next on the tape, if there is one.
    #[inline]
    fn fetch(&mut self, address: usize) -> Option<Word> {
        if address != WORLD {
            return Some(self.store[address]);
        }
        self.numbers_read += 1;
        self.tape.get(self.numbers_read - 1).copied()
    }

    #[cold]
    fn print(&mut self, word: Word) -> Result<(), Stop> {
        self.console.page.print(&format!("{}\n", word.value()))?;
        self.console.page.record(Item::new(Value::Number(Decimal::new(false, word.value(), 0))));
        Ok(())
    }

    #[cold]
    fn out_of_input(&self) -> Stop {
        let count = self.tape.len();
        Stop::OutOfInput(format!("`?` asks for number {}, and the tape has {count}", count + 1))
    }

    /// Why there is no order at `address` to obey.
    #[cold]
    fn no_order(&mut self, address: usize) -> Stop {
        // After `Ω → π` the word fetched is π itself. It is then the jump that stopped the run.
        match self.store.get(address) {
            None => Stop::Fault(format!("π is {address}, and the store ends at 999")),
            Some(_) if address == COUNTER => Stop::Halted("π is Ω".into()),
            Some(&word) => {
                self.last_fetch = address;
                match word.value() {
                    0 => Stop::Halted(format!("the word in cell {address:03} is zero")),
                    _ => Stop::Fault(format!("the word {word} in cell {address:03} is no order")),
                }
            }
        }
    }
}

/// The result before it is cut to 14 digits.
#[inline]
fn compute(code: Code, a: u64, b: u64) -> Option<u128> {
    Some(match code {
        Code::Add => (a + b).into(),
        Code::Multiply => u128::from(a) * u128::from(b),
        Code::Monus => a.saturating_sub(b).into(),
        Code::Quotient => a.checked_div(b)?.into(),
        Code::Copy => b.into(),
        Code::Distance => a.abs_diff(b).into(),
        Code::Remainder => a.checked_rem(b)?.into(),
        Code::Larger => a.max(b).into(),
        Code::Smaller => a.min(b).into(),
    })
}

/// Each `set tape N` of an image adds a number to the tape.
pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    let tape = image.settings.iter().map(|setting| match setting.register.as_str() {
        "tape" => MODEL.read_word(&setting.word).map(Word::wrapping).ok_or(setting.misfit()),
        _ => Err(setting.unknown("`tape`; π is set by `start`")),
    });
    let words = image.words.iter().map(|(&address, &word)| (address, Word::wrapping(word)));
    Ok(Box::new(Processor::new(words, image.start, tape.collect::<Result<_, _>>()?)))
}

impl Machine for Processor {
    model_and_console!(MODEL, console);

    #[inline]
    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let at = self.counter();
        let Some(order) = self.store.get(at).copied().and_then(Order::decode) else {
            return Err(self.no_order(at));
        };
        self.last_fetch = at;
        self.store[COUNTER] = Word::wrapping(at as u128 + 1);

        let numbers_read = self.numbers_read;
        let first = if order.code == Code::Copy { COUNTER } else { self.resolve(order.first) };
        let (second, target) = (self.resolve(order.second), self.resolve(order.result));
        let Some((a, b)) = self.fetch(first).zip(self.fetch(second)) else {
            return Err(self.out_of_input());
        };
        let Some(whole) = compute(order.code, a.value(), b.value()) else {
            return Err(Stop::Fault("division by zero".into()));
        };
        if trace.is_on() {
            report(trace, order.code, [(first, a), (second, b)], numbers_read, target, whole);
        }
        let result = Word::wrapping(whole);
        if whole != result.value().into() {
            self.console.note(at, Trap::WholeOverflow);
        }
        match target {
            WORLD => return self.print(result),
            COUNTER => {
                self.store[COUNTER] = Word::wrapping((result.value() % COUNTER_MODULUS).into())
            }
            cell => self.store[cell] = result,
        }
        Ok(())
    }

    fn location(&self) -> usize {
        if self.console.stop.is_some() { self.last_fetch } else { self.counter() }
    }

    fn order(&self) -> String {
        match self.store.get(self.location()) {
            Some(word) if word.value() == 0 => "stop".into(),
            word => match word.copied().and_then(Order::decode) {
                Some(order) => order.to_string(),
                None => "no order".into(),
            },
        }
    }

    fn registers(&self) -> Vec<Register> {
        vec![Register::new("π", format!("{:04}", self.counter()))]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|word| word.value().into())
    }
}
