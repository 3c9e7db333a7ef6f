//! The program in the words of the store, and its loading with the numbers of a run.

use std::collections::BTreeSet;

use tpk_emulators::univac1::{FLOATING, FORMAT, STORE_SIZE, Word};
use tpk_emulators::{Decimal, Medium, Place, Trace};

use super::interpreter::{Interpreter, PROGRAM, label_word};
use super::packet::{Order, PACKETS, Packet, Variable};
use super::parse::float;
use super::tree::{CodedWord, Preset, Text};
use crate::toolkit::io_trace;
use crate::toolkit::wording::counted;
use crate::{Entry, Input, InputError, Role, Span, Symbol};

/// The store before any input is put into it.
pub(super) struct Object {
    store: Vec<Word>,
    length: usize,
    /// Each word that takes one number, with the position of that number.
    single_inputs: Vec<(Variable, usize)>,
    /// The words that `<input>` may fill.
    block: Vec<Variable>,
}

impl Object {
    pub(super) fn new(text: &Text) -> (Self, Vec<Entry>) {
        let (mut store, mut listing) = (vec![Word::ZERO; STORE_SIZE], Vec::new());
        let mut put = |address: usize, word: Option<Word>, role, text: String, span: Span| {
            store[address] = word.unwrap_or(Word::EMPTY);
            listing.push(Entry {
                address,
                word: store[address].to_string(),
                text,
                role,
                span: Some(span),
            });
        };
        for (&label, &(word, span)) in &text.labels {
            put(
                label.into(),
                label_word(PROGRAM + word),
                Role::Data,
                format!("label {label}"),
                span,
            );
        }
        let mut single_inputs = Vec::new();
        for (&variable, &(preset, span)) in &text.presets {
            let (word, value) = match preset {
                Preset::Word(word) => (Some(word), describe(word)),
                Preset::AllInputs => (None, "<input>".into()),
                Preset::Input(position) => {
                    single_inputs.push((variable, position));
                    (None, format!("<a{position}>"))
                }
            };
            put(variable.address(), word, Role::Data, format!("{variable} = {value}"), span);
        }
        for (address, word) in (PROGRAM..).zip(&text.words) {
            put(address, encode(word), Role::Order, reading(word, text), word.span);
        }
        let block = text.input_block();
        block.iter().for_each(|variable| store[variable.address()] = Word::EMPTY);
        (Self { store, length: text.words.len(), single_inputs, block }, listing)
    }

    pub(super) fn takes_input(&self) -> bool {
        !self.single_inputs.is_empty() || !self.block.is_empty()
    }

    pub(super) fn load(&self, input: &Input, trace: &mut Trace) -> Result<Interpreter, InputError> {
        let numbers = if self.takes_input() { input.numbers()? } else { Vec::new().into() };
        self.check_count(input, numbers.len())?;
        let mut store = self.store.clone();
        let in_block = self.block.iter().copied().zip(0..numbers.len());
        for (variable, position) in self.single_inputs.iter().copied().chain(in_block) {
            let (number, address) = (&numbers[position], variable.address());
            store[address] =
                float(number).map_err(|why| InputError::unfit(position, number, why))?;
            report_reading(position, number, address, store[address], trace);
        }
        Ok(Interpreter::new(store, self.length, numbers.len()))
    }

    fn check_count(&self, input: &Input, given: usize) -> Result<(), InputError> {
        let needed = self.single_inputs.iter().map(|&(_, position)| position + 1).max();
        let message = match (needed, &self.block[..]) {
            (Some(needed), _) if given < needed => {
                let needed = counted(needed, "number");
                format!("the program takes {needed}, and was given {given}")
            }
            (Some(needed), []) if given > needed => {
                input.note_surplus(given, needed);
                return Ok(());
            }
            (_, [first, .., last] | [first @ last]) if given > self.block.len() => {
                format!(
                    "`<input>` has the words {first} to {last}, which cannot hold {given} numbers"
                )
            }
            _ => return Ok(()),
        };
        Err(InputError::new(message))
    }
}

fn report_reading(
    position: usize,
    number: &Decimal,
    address: usize,
    word: Word,
    trace: &mut Trace,
) {
    let Some(held) = word.float() else { return };
    trace.computed(|| {
        io_trace::reading(position, number, Place::Cell(address), FORMAT.value(held))
            .with_unit(FORMAT.unit(held))
    });
}

fn describe(word: Word) -> String {
    match word.decimal() {
        Some(number) => number.trimmed().to_string(),
        None => format!("'{}'", word.to_string().replace('Δ', " ").trim_start()),
    }
}

fn encode(word: &CodedWord) -> Option<Word> {
    let codes: String = word.packets.iter().rev().map(|coded| coded.packet.code()).collect();
    Word::read(&format!("{codes:0>0$}", 2 * PACKETS))
}

/// The packets of a word as symbols, from left to right.
fn reading(word: &CodedWord, text: &Text) -> String {
    let symbol = |packet| match packet {
        Packet::Variable(variable) => text.name(variable),
        _ => packet.to_string(),
    };
    let symbols: Vec<String> = word.scan().rev().map(|coded| symbol(coded.packet)).collect();
    symbols.join(" ").replace("stop pause", "stop")
}

/// Every word that the program names, presets or shifts.
pub(super) fn symbols(text: &Text) -> Vec<Symbol> {
    let packets: Vec<Packet> =
        text.words.iter().flat_map(|word| word.scan()).map(|c| c.packet).collect();
    let mut used: BTreeSet<Variable> = text.presets.keys().copied().collect();
    for (position, packet) in packets.iter().enumerate() {
        match (packet, &packets[position + 1..]) {
            (&Packet::Variable(variable), _) => drop(used.insert(variable)),
            (
                Packet::Order(Order::Shift),
                &[Packet::Variable(last), Packet::Variable(first), ..],
            ) => {
                used.extend(first.through(last));
            }
            _ => {}
        }
    }
    let symbol = |variable: Variable| {
        // A constant goes by the name of its word.
        let name = Some(text.name(variable)).filter(|name| name.starts_with(char::is_alphabetic));
        Symbol::new(name.unwrap_or_else(|| variable.to_string()), variable.address(), &FLOATING)
    };
    used.into_iter().map(symbol).collect()
}

/// The words as they were typed for the machine's magnetic tape.
pub(super) fn medium(listing: &[Entry]) -> Medium {
    let line = |entry: &Entry| {
        let word = match entry.word == Word::EMPTY.to_string() {
            true => entry.text.rsplit(' ').next().unwrap_or_default(),
            false => &entry.word,
        };
        format!("{:03}  {word}", entry.address)
    };
    let title = "Words for magnetic tape, each beside its address: labels, data and program".into();
    Medium::Text { title, lines: listing.iter().map(line).collect() }
}
