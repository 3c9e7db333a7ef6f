//! The orders that need nothing but the registers and the drum, and the loop that runs them.
//!
//! Nothing here knows of tracing, cards, hosts or messages. An order that needs one of those is
//! handed back untouched. Times are in word times, and leave out the wait for an odd or even word.

use std::mem::take;

use super::arithmetic::{Accumulator, TENS};
use super::floating::{self, BUILT_IN};
use super::order::DATA_UNIT;
use super::{BAND, CONSOLE, Code, DISTRIBUTOR, DRUM_SIZE, LOWER, Order, UPPER, Word};
use crate::words::FloatError;

pub(super) type Drum = [Word; DRUM_SIZE];

/// From the start of an order's word until its data can be reached.
const DECODING: u32 = 3;
/// What lower or upper takes to reach the distributor before it is stored.
const TO_DISTRIBUTOR: u32 = 2;
/// The rest run from the start of the data's word, or from the end of decoding if there is none.
const TRANSFER: u32 = 3;
const ADDITION: u32 = 5;
const BRANCH: u32 = 1;
const SHIFT: u32 = 2;
const MULTIPLICATION: u32 = 24;
const DIVISION: u32 = 64;
const FLOATING_ADDITION: u32 = 27;
/// Each place of a shift, and each addition within a multiplication or division.
const REPEAT: u32 = 2;

/// The last two words of a band are not searched.
const TABLE_WORDS: u16 = 48;

/// Why an order was not obeyed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    /// It concerns the operator, the cards or a host routine.
    Outside,
    Address,
    Quotient,
    Digit,
    EndOfTable,
}

/// The time, as the turning of the drum.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Clock {
    /// Word times that have not yet been charged to the console.
    pub(super) elapsed: u64,
    /// An address that is under the heads. Only its place in the band matters.
    angle: u64,
}

impl Clock {
    #[inline(always)]
    pub(super) fn pass(&mut self, word_times: u32) {
        self.elapsed += u64::from(word_times);
        self.angle += u64::from(word_times);
    }

    /// Waits until the word at `address` comes round. A register is always at hand.
    #[inline(always)]
    pub(super) fn wait_for(&mut self, address: u16) {
        /// More whole turns than any angle has.
        const TURNS: u64 = (BAND as u64) << 56;
        if usize::from(address) < DRUM_SIZE {
            self.elapsed += (TURNS + u64::from(address) - self.angle) % u64::from(BAND);
            self.angle = address.into();
        }
    }
}

/// The registers and the control.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cpu {
    pub(super) accumulator: Accumulator,
    pub(super) distributor: Word,
    pub(super) switches: Word,
    pub(super) overflow: bool,
    /// Whether the program keeps each number in lower alone.
    pub(super) is_single_length: bool,
    /// The address of the next order, which may be that of a register.
    pub(super) location: u16,
    /// The last order that was obeyed from the drum.
    pub(super) previous: u16,
    pub(super) clock: Clock,
}

impl Cpu {
    /// Obeys up to `most` orders, until one is handed back, and tells how many it obeyed.
    pub(super) fn run(&mut self, drum: &mut Drum, most: u64) -> u64 {
        let (mut cpu, mut left) = (*self, most);
        while left > 0
            && let Some(order) = cpu.read(drum, cpu.location).and_then(Order::decode)
            && !cpu.drops_upper(order)
            && cpu.obey(order, drum).is_ok()
        {
            left -= 1;
        }
        *self = cpu;
        most - left
    }

    #[inline(always)]
    pub(super) fn read(&self, drum: &Drum, address: u16) -> Option<Word> {
        drum.get(usize::from(address)).copied().or(match address {
            CONSOLE => Some(self.switches),
            DISTRIBUTOR => Some(self.distributor),
            LOWER => Some(self.accumulator.lower),
            UPPER => Some(self.accumulator.upper),
            _ => None,
        })
    }

    /// Whether `order` takes lower for the whole of a number that has grown into upper.
    #[inline(always)]
    pub(super) fn drops_upper(&self, order: Order) -> bool {
        self.is_single_length
            && self.accumulator.upper.magnitude() != 0
            && (order.code == Code::Stl || order.data == LOWER)
    }

    /// Ends an order, and waits for the one at `next`.
    #[inline(always)]
    pub(super) fn go_to(&mut self, next: u16) {
        if usize::from(self.location) < DRUM_SIZE {
            self.previous = self.location;
        }
        self.location = next;
        self.clock.wait_for(next);
    }

    /// Obeys `order`, or hands it back with nothing changed.
    #[inline(always)]
    pub(super) fn obey(&mut self, order: Order, drum: &mut Drum) -> Result<(), Refusal> {
        use Code::*;
        let Order { code, data, mut next } = order;
        let Accumulator { upper, lower } = self.accumulator;
        let places = usize::from(data % 10);
        let places_or_ten = if places == 0 { 10 } else { places };
        let mut branch = |taken: bool| {
            next = if taken { data } else { next };
            DECODING + BRANCH + u32::from(taken)
        };
        let shifting = |places: usize| DECODING + SHIFT + REPEAT * places as u32;
        let time = match code {
            Ral => self.reset(drum, data, Accumulator::with_lower)?,
            Rsl => self.reset(drum, data, |word| Accumulator::with_lower(-word))?,
            Ram => self.reset(drum, data, |word| Accumulator::with_lower(word.abs()))?,
            Rsm => self.reset(drum, data, |word| Accumulator::with_lower(-word.abs()))?,
            Rau => self.reset(drum, data, Accumulator::with_upper)?,
            Rsu => self.reset(drum, data, |word| Accumulator::with_upper(-word))?,
            Alo => self.add(drum, data, |value| (0, value))?,
            Slo => self.add(drum, data, |value| (0, -value))?,
            Aml => self.add(drum, data, |value| (0, value.abs()))?,
            Sml => self.add(drum, data, |value| (0, -value.abs()))?,
            Aup => self.add(drum, data, |value| (value, 0))?,
            Sup => self.add(drum, data, |value| (-value, 0))?,
            Mpy => {
                let word = self.load(drum, data)?;
                self.overflow |= self.accumulator.multiply(word);
                MULTIPLICATION + REPEAT * digit_sum(upper)
            }
            Div | Dvr => {
                let divisor = self.read(drum, data).ok_or(Refusal::Address)?;
                let result = self.accumulator.divided(divisor).ok_or(Refusal::Quotient)?;
                self.load(drum, data)?;
                self.accumulator =
                    if code == Div { result } else { Accumulator::with_lower(result.lower) };
                DIVISION + REPEAT * digit_sum(result.lower)
            }

            Ldd => self.load(drum, data).map(|_| TRANSFER)?,
            Std => self.store(drum, data, self.distributor, 0)?,
            Stl => self.store(drum, data, lower, TO_DISTRIBUTOR)?,
            Stu => self.store(drum, data, upper, TO_DISTRIBUTOR)?,
            Sda => {
                let word = self.distributor.with_field(DATA_UNIT, lower.magnitude());
                self.store(drum, data, word, 0)?
            }
            Sia => self.store(drum, data, self.distributor.with_field(1, lower.magnitude()), 0)?,

            Srt => {
                self.accumulator.shift_right(places);
                shifting(places)
            }
            Srd => {
                self.accumulator.shift_and_round(places_or_ten);
                shifting(places_or_ten)
            }
            Slt => {
                self.accumulator.shift_left(places);
                shifting(places)
            }
            Sct => {
                let mut accumulator = self.accumulator;
                let (places, overflow) = accumulator.shift_and_count(places_or_ten);
                self.accumulator = accumulator;
                self.overflow |= overflow;
                shifting(places)
            }

            Nop => branch(false),
            Nzu => branch(upper.magnitude() != 0),
            Nze => branch(!self.accumulator.is_zero()),
            Bmi => branch(self.accumulator.is_negative()),
            Bov => branch(take(&mut self.overflow)),
            Bdo | Bd1 | Bd2 | Bd3 | Bd4 | Bd5 | Bd6 | Bd7 | Bd8 | Bd9 => {
                let place = (code as usize - Bdo as usize + 9) % 10;
                match self.distributor.magnitude() / TENS[place] % 10 {
                    digit @ (8 | 9) => branch(digit == 8),
                    _ => return Err(Refusal::Digit),
                }
            }

            Tlu => self.look_up(drum, data)?,
            Fad | Fsb | Fam | Fsm | Ufa | Fmp | Fdv => {
                let word = self.read(drum, data).ok_or(Refusal::Address)?;
                let (result, time) = float(code, upper, word);
                if result == Err(FloatError::DivisionByZero) {
                    return Err(Refusal::Quotient);
                }
                self.load(drum, data)?;
                self.accumulator = Accumulator::with_upper(result.unwrap_or_default());
                self.overflow |= result.is_err();
                time
            }
            Hlt | Rd1 | Pch | Host => return Err(Refusal::Outside),
        };
        self.clock.pass(time);
        self.go_to(next);
        Ok(())
    }

    /// Brings an operand into the distributor.
    #[inline(always)]
    fn load(&mut self, drum: &Drum, address: u16) -> Result<Word, Refusal> {
        self.distributor = self.read(drum, address).ok_or(Refusal::Address)?;
        self.clock.pass(DECODING);
        self.clock.wait_for(address);
        Ok(self.distributor)
    }

    #[inline(always)]
    fn store(&mut self, drum: &mut Drum, at: u16, word: Word, delay: u32) -> Result<u32, Refusal> {
        *drum.get_mut(usize::from(at)).ok_or(Refusal::Address)? = word;
        self.distributor = word;
        self.clock.pass(DECODING + delay);
        self.clock.wait_for(at);
        Ok(TRANSFER)
    }

    #[inline(always)]
    fn reset(
        &mut self,
        drum: &Drum,
        address: u16,
        contents: impl Fn(Word) -> Accumulator,
    ) -> Result<u32, Refusal> {
        self.accumulator = contents(self.load(drum, address)?);
        Ok(ADDITION)
    }

    /// `shares` gives what the operand adds to upper and to lower.
    #[inline(always)]
    fn add(
        &mut self,
        drum: &Drum,
        address: u16,
        shares: impl Fn(i64) -> (i64, i64),
    ) -> Result<u32, Refusal> {
        let (to_upper, to_lower) = shares(self.load(drum, address)?.signed());
        self.overflow |= self.accumulator.add(to_upper, to_lower);
        Ok(ADDITION)
    }

    #[inline(always)]
    fn look_up(&mut self, drum: &Drum, address: u16) -> Result<u32, Refusal> {
        if usize::from(address) >= DRUM_SIZE {
            return Err(Refusal::Address);
        }
        let (band, sought) = (address - address % BAND, self.distributor.magnitude());
        let is_found =
            |&at: &u16| at % BAND < TABLE_WORDS && drum[at as usize].magnitude() >= sought;
        let offset = (band..DRUM_SIZE as u16).find(is_found).ok_or(Refusal::EndOfTable)? - band;
        let found = u64::from(address + offset) * DATA_UNIT;
        self.accumulator.lower = self.accumulator.lower.with_field(DATA_UNIT, found);
        self.clock.pass(DECODING);
        self.clock.wait_for(band);
        Ok(ADDITION + u32::from(offset))
    }
}

/// The result of a floating-point order, and its time.
#[inline(never)]
fn float(code: Code, upper: Word, word: Word) -> (Result<Word, FloatError>, u32) {
    match code {
        Code::Fmp => (BUILT_IN.multiply(upper, word), MULTIPLICATION + REPEAT * digit_sum(upper)),
        Code::Fdv => {
            let quotient = BUILT_IN.divide(upper, word);
            (quotient, DIVISION + REPEAT * digit_sum(quotient.unwrap_or_default()))
        }
        Code::Ufa => (floating::add_unnormalized(upper, word), FLOATING_ADDITION),
        _ => (floating::add(upper, addend(code, word)), FLOATING_ADDITION),
    }
}

/// What an order that adds or subtracts makes of its operand.
pub(super) fn addend(code: Code, word: Word) -> Word {
    match code {
        Code::Slo | Code::Sup | Code::Fsb => -word,
        Code::Aml | Code::Fam => word.abs(),
        Code::Sml | Code::Fsm => -word.abs(),
        _ => word,
    }
}

/// Each digit that is shifted off takes nine from the sum of those that remain.
#[inline(always)]
fn digit_sum(word: Word) -> u32 {
    let digits = word.magnitude();
    let shifted: u64 = TENS[1..10].iter().map(|unit| digits / unit).sum();
    (digits - 9 * shifted) as u32
}
