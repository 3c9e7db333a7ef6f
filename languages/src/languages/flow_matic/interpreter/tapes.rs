//! The operations on tapes.

use std::sync::Arc;

use rpds::VectorSync;
use tpk_emulators::univac1::{BLOCK_SIZE, Word};
use tpk_emulators::{Item, Place, Register, Stop, Trace, Value};

use super::Interpreter;
use crate::languages::flow_matic::data::{self, REEL_WORDS};
use crate::languages::flow_matic::field::filled;
use crate::languages::flow_matic::tree::Usage;

/// Ten blocks a second.
const TAPE_WORD_NANOSECONDS: u64 = 100_000_000 / BLOCK_SIZE as u64;

#[derive(Clone, Default)]
pub(super) struct Tape {
    /// The items that have passed the head.
    count: usize,
    has_ended: bool,
    is_closed: bool,
    written: VectorSync<Vec<Word>>,
}

/// The register that shows where a file's tape stands.
fn name(letter: char) -> &'static str {
    const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    LETTERS.find(letter).map_or("?", |at| &LETTERS[at..=at])
}

impl Interpreter {
    pub(super) fn register(&self, letter: char) -> Register {
        let state = match &self.tapes[&letter] {
            Tape { is_closed: true, .. } => "closed".to_owned(),
            Tape { has_ended: true, .. } => "end".to_owned(),
            Tape { count, .. } => format!("item {count}"),
        };
        Register::new(name(letter), state)
    }

    fn tape(&mut self, letter: char) -> Result<&mut Tape, Stop> {
        let tape = self.tapes.get_mut(&letter).filter(|tape| !tape.is_closed);
        tape.ok_or_else(|| Stop::Fault(format!("file {letter} has been closed out")))
    }

    fn pass(&mut self, letter: char, items: usize) {
        let words = items * self.plan.layout[&letter].cells.len();
        self.console.charge_transfer(words as u64 * TAPE_WORD_NANOSECONDS);
    }

    /// Brings in the first item of each input file. The first that has none is at its end.
    pub(super) fn open(&mut self, trace: &mut Trace) -> Result<Option<usize>, Stop> {
        let (plan, mut aside) = (Arc::clone(&self.plan), None);
        for file in &plan.tree.files {
            let letter = file.letter.it;
            if file.usage == Usage::Input {
                aside = aside.or(self.read(letter, None, trace)?);
            } else if let Some(item) = plan.items.get(&letter).and_then(|items| items.first()) {
                for (cell, &word) in plan.layout[&letter].cells.clone().zip(item) {
                    self.set(cell, word, None, trace);
                }
            }
        }
        Ok(aside)
    }

    pub(super) fn read(
        &mut self,
        letter: char,
        end: Option<usize>,
        trace: &mut Trace,
    ) -> Result<Option<usize>, Stop> {
        if self.advance(letter, trace)? {
            return Ok(None);
        }
        let end = end.or_else(|| self.plan.tree.end_of(letter));
        end.map(Some).ok_or_else(|| Stop::OutOfInput(format!("file {letter} has no more items")))
    }

    /// Brings in the next item, or else the sentinel, and says whether there was an item.
    fn advance(&mut self, letter: char, trace: &mut Trace) -> Result<bool, Stop> {
        let plan = Arc::clone(&self.plan);
        let tape = self.tape(letter)?;
        let item = plan.items.get(&letter).and_then(|items| items.get(tape.count));
        tape.count += usize::from(item.is_some());
        tape.has_ended = item.is_none();
        self.pass(letter, 1);
        let register = Place::Register(name(letter));
        trace.moved([], register);
        for (index, cell) in plan.layout[&letter].cells.clone().enumerate() {
            let word = item.map_or_else(|| filled('Z'), |item| item[index]);
            self.set(cell, word, Some(register), trace);
        }
        Ok(item.is_some())
    }

    pub(super) fn rewind(&mut self, letter: char, trace: &mut Trace) -> Result<(), Stop> {
        let passed = std::mem::take(&mut self.tape(letter)?.count);
        self.pass(letter, passed);
        self.advance(letter, trace).map(drop)
    }

    pub(super) fn write(&mut self, letter: char, trace: &mut Trace) -> Result<(), Stop> {
        let item = self.item(letter).to_vec();
        let tape = self.tape(letter)?;
        if (tape.count + 1) * item.len() > REEL_WORDS {
            return Err(Stop::Fault(format!("the reel of file {letter} is full")));
        }
        tape.count += 1;
        tape.written.push_back_mut(item);
        self.pass(letter, 1);
        let register = Place::Register(name(letter));
        for cell in self.plan.layout[&letter].cells.clone() {
            trace.moved([Place::Cell(cell), register], register);
        }
        Ok(())
    }

    /// Ends a file, and if it is for output puts it on the page.
    pub(super) fn close(&mut self, letter: char, trace: &mut Trace) -> Result<(), Stop> {
        let plan = Arc::clone(&self.plan);
        let file = plan.tree.file(letter).filter(|file| file.usage != Usage::Storage);
        let (Some(file), Ok(tape)) = (file, self.tape(letter)) else { return Ok(()) };
        tape.is_closed = true;
        let written = std::mem::take(&mut tape.written);
        let register = Place::Register(name(letter));
        trace.moved([register], register);
        if file.usage == Usage::Input {
            return Ok(());
        }
        let (fields, page) = (&plan.layout[&letter].design.fields, &mut self.console.page);
        let gap = if page.characters() == 0 { "" } else { "\n" };
        page.print(&format!("{gap}%file {}\n", file.name))?;
        let header =
            (!fields.is_empty()).then(|| fields.iter().map(|it| it.name.clone()).collect());
        let rows = written.iter().map(|item| fields.iter().map(|it| it.get(item).text).collect());
        page.print(&data::write(header.into_iter().chain(rows)))?;
        for contents in written.iter().flat_map(|item| fields.iter().map(|it| it.get(item))) {
            page.record(Item::new(
                contents.number().map_or(Value::Text(contents.text), Value::Number),
            ));
        }
        trace.moved([register], Place::Page);
        Ok(())
    }
}
