//! The registers and the store, and the fetching of each pair of orders.

use std::sync::Arc;

use super::servo::Reel;
use super::word::glyph;
use super::{BLOCK_SIZE, Block, MODEL, Order, STORE_SIZE, Servo, Word, order};
use crate::machine::image::Image;
use crate::{Console, ImageError, Machine, RawWord, Register, Stop, Trace, model_and_console};

/// The word whose pair is obeyed after an overflow.
const OVERFLOW_PAIR: usize = 0;

/// The machine, with its tapes.
#[derive(Clone, Debug)]
pub struct Processor {
    pub(super) console: Console,
    pub(super) store: Box<[Word; STORE_SIZE]>,
    pub(super) a: Word,
    pub(super) x: Word,
    pub(super) l: Word,
    pub(super) f: Word,
    pub(super) v: [Word; 2],
    pub(super) y: [Word; 10],
    /// rI.
    pub(super) input: Arc<Block>,
    pub(super) input_origin: Option<(Servo, usize)>,
    pub(super) reels: [Reel; Servo::COUNT],
    pub(super) keyboard: Arc<[Word]>,
    pub(super) words_typed: usize,
    /// CC.
    pub(super) counter: usize,
    /// CR, and the address that it came from.
    pub(super) pair: Word,
    pub(super) location: usize,
    /// Whether the left order of the pair has been obeyed.
    halfway: bool,
    pub(super) overflowed: bool,
    pub(super) reports_arithmetic: bool,
}

impl Processor {
    /// A machine about to obey the word at `start`. Words beyond the store are ignored.
    pub fn new(words: impl IntoIterator<Item = (usize, Word)>, start: usize) -> Self {
        let mut store = Box::new([Word::ZERO; STORE_SIZE]);
        for (address, word) in words.into_iter().filter(|&(address, _)| address < STORE_SIZE) {
            store[address] = word;
        }
        let location = start % STORE_SIZE;
        Self {
            console: Console::default(),
            a: Word::ZERO,
            x: Word::ZERO,
            l: Word::ZERO,
            f: Word::ZERO,
            v: [Word::ZERO; 2],
            y: [Word::ZERO; 10],
            input: Arc::new([Word::ZERO; BLOCK_SIZE]),
            input_origin: None,
            reels: Default::default(),
            keyboard: Arc::default(),
            words_typed: 0,
            counter: location + 1,
            pair: store[location],
            location,
            halfway: false,
            overflowed: false,
            reports_arithmetic: true,
            store,
        }
    }

    /// Puts a tape of `words` on a servo, with zeros to fill its last block.
    pub fn mount(&mut self, servo: Servo, words: &[Word]) {
        self.reels[servo.index()] = Reel::new(words);
    }

    /// The store.
    pub fn store(&self) -> &[Word; STORE_SIZE] {
        &self.store
    }

    /// The store, for a host routine to change.
    pub fn store_mut(&mut self) -> &mut [Word; STORE_SIZE] {
        &mut self.store
    }

    /// rA, in which a host routine is told what to do and gives its answer.
    pub fn accumulator(&mut self) -> &mut Word {
        &mut self.a
    }

    /// rV, in which a host routine takes and gives a number of two words.
    pub fn two_words(&mut self) -> &mut [Word; 2] {
        &mut self.v
    }

    /// The servo that rI was filled from, and the number of the block, counted from 0.
    pub fn input_origin(&self) -> Option<(Servo, usize)> {
        self.input_origin
    }

    /// Whether the next order is the right one of its pair.
    pub fn is_halfway(&self) -> bool {
        self.halfway
    }

    /// The next order, if it is one.
    #[inline(always)]
    pub fn next_order(&self) -> Option<Order> {
        Order::read(self.pair, self.halfway)
    }

    /// Sets whether sums and products are traced as computations, or only as moves. Those that a
    /// floating-point routine makes of the parts of its numbers would mean nothing to a reader.
    pub fn report_arithmetic(&mut self, reported: bool) {
        self.reports_arithmetic = reported;
    }

    /// Fetches the next pair.
    #[inline]
    fn fetch(&mut self) -> Result<(), Stop> {
        if std::mem::take(&mut self.overflowed) {
            self.location = OVERFLOW_PAIR;
        } else if self.counter < STORE_SIZE {
            self.location = self.counter;
            self.counter += 1;
        } else {
            return Err(Stop::Fault("the orders run on past word 999".into()));
        }
        self.pair = self.store[self.location];
        Ok(())
    }

    fn half(&self, right: bool) -> String {
        order::half(self.pair, right).into_iter().map(glyph).collect()
    }

    #[cold]
    pub(super) fn no_order(&self, right: bool) -> Stop {
        Stop::Fault(format!("{} in word {:03} is no order", self.half(right), self.location))
    }
}

/// An image may set `ra`, `rx`, `rl` and `rf`. Each `set keyboard WORD` or `set tape1 WORD` adds
/// a word for the operator to type, or to a tape.
pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    let words = image.words.iter().map(|(&address, &word)| (address, Word::wrapping(word)));
    let mut machine = Processor::new(words, image.start);
    let (mut keyboard, mut tapes) = (Vec::new(), <[Vec<Word>; Servo::COUNT]>::default());
    for setting in &image.settings {
        let word = || Word::read(&setting.word).ok_or_else(|| setting.misfit());
        match setting.register.as_str() {
            "ra" => machine.a = word()?,
            "rx" => machine.x = word()?,
            "rl" => machine.l = word()?,
            "rf" => machine.f = word()?,
            "keyboard" => keyboard.push(word()?),
            other => {
                let known = "`rA`, `rX`, `rL`, `rF`, `keyboard`, or `tape1` to `tape10`";
                let number = other.strip_prefix("tape").and_then(|number| number.parse().ok());
                let servo = number.and_then(Servo::new).ok_or_else(|| setting.unknown(known))?;
                tapes[servo.index()].push(word()?);
            }
        }
    }
    (machine.keyboard, machine.reels) = (keyboard.into(), tapes.map(|tape| Reel::new(&tape)));
    Ok(Box::new(machine))
}

impl Machine for Processor {
    model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let order = self.next_order().ok_or_else(|| self.no_order(self.halfway))?;
        self.console.charge(1000 * order.code.microseconds());
        self.execute(order, trace)?;
        if self.halfway {
            self.fetch()?;
        }
        self.halfway = !self.halfway;
        Ok(())
    }

    #[inline]
    fn location(&self) -> usize {
        self.location
    }

    fn order(&self) -> String {
        self.next_order().map_or_else(|| self.half(self.halfway), |order| order.to_string())
    }

    fn packs_orders(&self) -> bool {
        true
    }

    fn registers(&self) -> Vec<Register> {
        let number = |name, word: Word| Register::new(name, word).with_value(word.fraction());
        vec![
            number("rA", self.a),
            number("rX", self.x),
            number("rL", self.l),
            Register::new("rF", self.f),
            Register::new("rV", format!("{} {}", self.v[0], self.v[1])),
            Register::new("rY", format!("{}…", self.y[0])),
            Register::new("rI", format!("{}…", self.input[0])),
            Register::new("CC", format!("{:03}", self.counter)),
            Register::new("CR", self.pair),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|word| word.bits())
    }
}
