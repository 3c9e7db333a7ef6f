//! Lays the code out in the store.
//!
//! A program that does not fit is cut into segments, which take turns in the same words and wait on
//! tape. Word 345 of segment 2 is listed as 2345, and orders use the last three digits.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use tpk_emulators::univac1::{BLOCK_SIZE, Code, MODEL, Order, STORE_SIZE, Word};

use super::cells::{self, LIBRARY, OVERFLOW_PAIR};
use super::coder::{Address, Block, Coder, Content, Line};
use super::library::{self, Alarm, Overlay, Routine};
use super::{Unit, expand};
use crate::languages::a2::tree::{Arithmetic, Call};
use crate::toolkit::assembler::{Addresses, Assembler, Assembly, Label, Placed};
use crate::{Diagnostic, Entry, Role, Span};

const MOST_SEGMENTS: usize = 99;

/// The words that a jump out of a segment needs: a call of the library, and a link.
const GATE_SIZE: usize = 2;

/// The compiled program.
pub(super) struct Object {
    /// The store at the start.
    pub(super) words: Vec<(usize, Word)>,
    /// The words that the program runs in. It starts at the first.
    pub(super) area: Range<usize>,
    /// The segments, if there are several.
    pub(super) tape: Vec<Word>,
    /// The routine that begins at each address.
    pub(super) routines: Vec<Option<Routine>>,
    /// The words of OWN CODE, as they are listed.
    pub(super) own_code: BTreeSet<usize>,
}

pub(super) fn link(unit: &Unit) -> Result<(Object, Vec<Entry>), Diagnostic> {
    let mut linker = Linker::new();
    let operations = unit.operations.iter().enumerate();
    let mut blocks: Vec<Block> = operations
        .map(|(place, one)| expand::operation(&mut linker.coder, place, one, unit.storage.start))
        .collect();
    blocks.push(expand::end(&mut linker.coder, blocks.len()));

    let area = unit.storage.end..LIBRARY;
    let is_whole = blocks.iter().map(Block::size).sum::<usize>() <= area.len();
    let overlay =
        Overlay { origin: area.start, blocks: if is_whole { 0 } else { area.len() / BLOCK_SIZE } };
    let whole = 0..blocks.len();
    let segments = if is_whole { vec![whole] } else { cut(unit, &blocks, overlay)? };

    linker.overflow_pair();
    linker.constants(unit);
    for (number, places) in segments.iter().enumerate() {
        linker.skip_to(number * STORE_SIZE + area.start);
        linker.segment(unit, &blocks, places.clone());
        if number == 0 {
            linker.library(&blocks, overlay);
        }
    }
    let Linker { assembler, labels, own_code, .. } = linker;
    let assembly = assembler.finish(usize::MAX, "the store")?;
    let mut routines = vec![None; STORE_SIZE];
    for (name, &label) in &labels {
        if let (&Address::Routine(routine), Some(cell)) =
            (name, routines.get_mut(assembly.addresses.of(label)))
        {
            *cell = Some(routine);
        }
    }
    let words = assembly.words.iter().map(|placed| (placed.address, placed.word));
    let object = Object {
        words: words.filter(|&(address, _)| address < STORE_SIZE).collect(),
        tape: tape(&assembly, overlay, segments.len()),
        area,
        routines,
        own_code,
    };
    Ok((object, assembly.listing(&MODEL, describe)))
}

/// The operations of each segment.
fn cut(unit: &Unit, blocks: &[Block], overlay: Overlay) -> Result<Vec<Range<usize>>, Diagnostic> {
    let room = overlay.blocks * BLOCK_SIZE - GATE_SIZE;
    let (mut segments, mut first, mut used) = (Vec::new(), 0, 0);
    for (place, block) in blocks.iter().enumerate() {
        let size = block.size() + GATE_SIZE * exits(block).collect::<BTreeSet<_>>().len();
        if used + size > room {
            segments.push(first..place);
            (first, used) = (place, 0);
        }
        used += size;
        let message = if size > room {
            format!("this takes {size} words, and the store has room for {room}")
        } else if segments.len() >= MOST_SEGMENTS {
            format!("the program is too big for the UNIVAC: it fills {MOST_SEGMENTS} segments")
        } else {
            continue;
        };
        let operation = unit.operations.get(place).or(unit.operations.last());
        return Err(Diagnostic::error(
            operation.map_or_else(Span::default, |one| one.span),
            message,
        ));
    }
    segments.push(first..blocks.len());
    Ok(segments)
}

/// The operations that a block jumps to.
fn exits(block: &Block) -> impl Iterator<Item = usize> {
    block.addresses().filter_map(|address| match address {
        Address::Operation(place) => Some(place),
        _ => None,
    })
}

/// The routines that a block calls.
fn calls(block: &Block) -> impl Iterator<Item = Routine> {
    block.addresses().filter_map(|address| match address {
        Address::Routine(routine) => Some(routine),
        _ => None,
    })
}

fn tape(assembly: &Assembly<Word>, overlay: Overlay, segments: usize) -> Vec<Word> {
    let size = overlay.blocks * BLOCK_SIZE;
    let mut tape = vec![Word::ZERO; segments * size];
    for placed in &assembly.words {
        let offset = (placed.address % STORE_SIZE).checked_sub(overlay.origin);
        if let Some(offset) = offset.filter(|&offset| offset < size) {
            tape[placed.address / STORE_SIZE * size + offset] = placed.word;
        }
    }
    tape
}

fn describe(placed: &Placed<Word>) -> (u128, String) {
    let meaning = match (placed.role, Order::pair(placed.word)) {
        (Role::Order, [Some(left), Some(right)]) => format!("{left:<7}{right}"),
        _ => String::new(),
    };
    (placed.word.bits(), meaning)
}

/// An address that the assembler can look up.
#[derive(Clone, Copy)]
enum Target {
    Cell(usize),
    Label(Label),
}

impl Target {
    fn at(self, addresses: &Addresses) -> usize {
        match self {
            Self::Cell(cell) => cell,
            Self::Label(label) => addresses.of(label),
        }
    }
}

struct Linker {
    assembler: Assembler<Word>,
    coder: Coder,
    labels: BTreeMap<Address, Label>,
    /// For the segment in hand, the gate that leads to each operation outside it.
    gates: BTreeMap<Address, Address>,
    own_code: BTreeSet<usize>,
}

impl Linker {
    fn new() -> Self {
        Self {
            assembler: Assembler::new(OVERFLOW_PAIR),
            coder: Coder::default(),
            labels: BTreeMap::new(),
            gates: BTreeMap::new(),
            own_code: BTreeSet::new(),
        }
    }

    fn skip_to(&mut self, address: usize) {
        self.assembler.reserve(address.saturating_sub(self.assembler.here()));
    }

    fn overflow_pair(&mut self) {
        let [pair] = self.coder.labels();
        self.coder.begin(pair, "after an overflow");
        orders!(self.coder; U Alarm::Overflow);
        let block = self.coder.finish();
        self.lines(&block.lines);
    }

    fn constants(&mut self, unit: &Unit) {
        for &(address, number) in &unit.constants {
            self.skip_to(unit.storage.start + address);
            let [fraction, exponent] = number.words();
            self.assembler.word(Role::Data, fraction);
            self.assembler.note(format!("WS.{address:03} = {}", number.decimal().trimmed()));
            self.assembler.word(Role::Data, exponent);
        }
    }

    /// The code, then a gate to each operation elsewhere, and then the constants. The first gate is
    /// to the operation that comes next, so the code can run on into it.
    fn segment(&mut self, unit: &Unit, blocks: &[Block], places: Range<usize>) {
        let jumps = blocks[places.clone()].iter().flat_map(exits);
        let outside: BTreeSet<usize> =
            jumps.filter(|place| !(places.start..=places.end).contains(place)).collect();
        self.gates.clear();
        for place in (places.end < blocks.len()).then_some(places.end).into_iter().chain(outside) {
            let ([gate], link) = (self.coder.labels(), self.coder.literal(Content::Link(place)));
            self.gates.insert(Address::Operation(place), gate);
            self.coder.begin(gate, "to another segment");
            orders!(self.coder; B link, U Routine::Transfer);
        }
        let gates = self.coder.finish();
        for place in places.clone() {
            let (operation, start) = (unit.operations.get(place), self.assembler.here());
            self.assembler.source(operation.map(|operation| operation.span));
            self.lines(&blocks[place].lines);
            if operation.is_some_and(|operation| matches!(operation.call, Call::Own(_))) {
                self.own_code.extend(start..self.assembler.here());
            }
        }
        self.assembler.source(None);
        self.lines(&gates.lines);
        for block in blocks[places].iter().chain([&gates]) {
            self.lines(&block.literals);
        }
    }

    /// The four operations, and each other routine that is needed. They go below the constants
    /// while there is room, and then above the scratch cells.
    fn library(&mut self, program: &[Block], overlay: Overlay) {
        let mut wanted: BTreeSet<Routine> = program.iter().flat_map(calls).collect();
        wanted.insert(Routine::Arithmetic(Arithmetic::Add));
        wanted.insert(Routine::Host(library::Host::Alarm(Alarm::Overflow)));
        wanted.extend((overlay.blocks > 0).then_some(Routine::Transfer));
        let (mut made, mut late) = (BTreeSet::new(), Vec::new());
        self.skip_to(LIBRARY);
        while let Some(routine) = wanted.pop_first() {
            if made.contains(&Address::Routine(routine)) {
                continue;
            }
            let block = library::block(&mut self.coder, routine, overlay);
            made.extend(block.lines.iter().flat_map(|line| line.names.iter().copied()));
            wanted.extend(calls(&block));
            match self.assembler.here() + block.size() <= cells::SIGN {
                true => self.block(&block),
                false => late.push(block),
            }
        }
        self.skip_to(cells::SIGN);
        for (word, note) in cells::constants() {
            self.assembler.word(Role::Data, word);
            self.assembler.note(note);
        }
        self.skip_to(cells::END);
        late.iter().for_each(|block| self.block(block));
    }

    fn block(&mut self, block: &Block) {
        self.lines(&block.lines);
        self.lines(&block.literals);
    }

    fn lines(&mut self, lines: &[Line]) {
        for line in lines {
            for &name in &line.names {
                let label = self.label(name);
                self.assembler.place(label);
            }
            self.word(line.content, line.role);
            if let Some(note) = &line.note {
                self.assembler.note(note);
            }
        }
    }

    fn word(&mut self, content: Content, role: Role) {
        match content {
            Content::Pair(halves) => {
                let halves = halves.map(|(code, address)| (code, self.target(address)));
                self.assembler.refer(role, move |addresses| {
                    let [left, right] = halves.map(|(code, to)| Order::new(code, to.at(addresses)));
                    left.before(right)
                });
            }
            Content::Word(word, slots) => {
                let slots = slots.map(|slot| slot.map(|address| self.target(address)));
                self.assembler.refer(role, move |addresses| {
                    word.with_addresses(slots.map(|slot| slot.map(|to| to.at(addresses))))
                });
            }
            Content::Link(place) => {
                let label = self.label(Address::Operation(place));
                self.assembler.refer(role, move |addresses| {
                    let listed = addresses.of(label);
                    Order::new(Code::Skip, listed / STORE_SIZE).before(Order::new(Code::U, listed))
                });
            }
        }
    }

    fn target(&mut self, address: Address) -> Target {
        match *self.gates.get(&address).unwrap_or(&address) {
            Address::Cell(cell) => Target::Cell(cell),
            name => Target::Label(self.label(name)),
        }
    }

    fn label(&mut self, name: Address) -> Label {
        *self.labels.entry(name).or_insert_with(|| self.assembler.label())
    }
}
