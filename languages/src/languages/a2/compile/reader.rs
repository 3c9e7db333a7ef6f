//! The data of a run: on the machine's tapes for A-2, and for MATH-MATIC's host routines to read.

use std::collections::BTreeMap;
use std::sync::Arc;

use tpk_emulators::univac1::{BLOCK_SIZE, Floating, Processor, STORE_SIZE, Servo, Word};
use tpk_emulators::{Machine, Place, Stop, Trace, power};

use crate::languages::a2::data::{Datum, Reels};
use crate::toolkit::io_trace;

/// The time to convert a number.
const CONVERSION_NANOSECONDS: u64 = 30_000_000;

/// A device is a servo, or with `None` the keyboard. All those with no data of their own share the
/// reel that names no servo.
#[derive(Clone)]
pub(super) struct Reader {
    reels: Arc<Reels>,
    /// How many items of each reel have been read.
    positions: BTreeMap<Option<Servo>, usize>,
    /// Where on its reel each device began, which is where it rewinds to.
    beginnings: BTreeMap<Option<Servo>, usize>,
}

impl Reader {
    pub(super) fn new(reels: Reels, main_servo: Option<Servo>, processor: &mut Processor) -> Self {
        for (servo, reel) in &reels {
            if let Some(servo) = servo.or(main_servo) {
                let words: Vec<Word> = reel.iter().flat_map(|datum| datum.words).collect();
                processor.mount(servo, &words);
            }
        }
        Self { reels: Arc::new(reels), positions: BTreeMap::new(), beginnings: BTreeMap::new() }
    }

    /// Reports the run's values in a block that has gone into the store at `address`.
    pub(super) fn report_block(
        &self,
        (servo, block): (Servo, usize),
        address: usize,
        trace: &mut Trace,
    ) {
        let data = self.data(Some(servo)).chunks(BLOCK_SIZE / 2).nth(block).unwrap_or_default();
        for (datum, cell) in data.iter().zip((address..STORE_SIZE).step_by(2)) {
            report(datum, cell, trace);
        }
    }

    /// Reads `count` numbers into the store at `address`.
    pub(super) fn read(
        &mut self,
        device: Option<Servo>,
        count: usize,
        address: usize,
        processor: &mut Processor,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let (first, data) = (self.position(device), self.data(device));
        let wanted = data.get(first..first + count).ok_or_else(|| {
            let (last, given) = (first + count, data.len());
            Stop::OutOfInput(format!("the program asks for number {last}, and was given {given}"))
        })?;
        for (datum, cell) in wanted.iter().zip((address..STORE_SIZE - 1).step_by(2)) {
            processor.store_mut()[cell..cell + 2].copy_from_slice(&datum.words);
            trace.moved([], Place::Cell(cell + 1));
            report(datum, cell, trace);
        }
        processor.console_mut().charge_transfer(count as u64 * CONVERSION_NANOSECONDS);
        self.positions.insert(self.reel(device), first + count);
        Ok(())
    }

    pub(super) fn has_more(&mut self, device: Option<Servo>) -> bool {
        self.position(device) < self.data(device).len()
    }

    pub(super) fn rewind(&mut self, device: Option<Servo>) {
        if let Some(&beginning) = self.beginnings.get(&device) {
            self.positions.insert(self.reel(device), beginning);
        }
    }

    fn reel(&self, device: Option<Servo>) -> Option<Servo> {
        device.filter(|_| self.reels.contains_key(&device))
    }

    fn data(&self, device: Option<Servo>) -> &[Datum] {
        self.reels.get(&self.reel(device)).map_or(&[], Vec::as_slice)
    }

    fn position(&mut self, device: Option<Servo>) -> usize {
        let position = self.positions.get(&self.reel(device)).copied().unwrap_or(0);
        self.beginnings.entry(device).or_insert(position);
        position
    }
}

fn report(datum: &Datum, cell: usize, trace: &mut Trace) {
    match (&datum.number, Floating::from_words(datum.words)) {
        (Some((index, given)), Some(number)) => trace.computed(|| {
            let held = number.decimal();
            io_trace::reading(*index, given, Place::Cell(cell), held.exact())
                .with_unit(power(10, held.exponent()))
        }),
        _ => trace.moved([], Place::Cell(cell)),
    }
}
