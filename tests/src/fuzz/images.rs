//! The fuzzer of a machine: random memory images, words and numbers.

use std::collections::HashMap;

use fastrand::Rng;
use tpk_emulators::{Decimal, Model, RawWord};
use tpk_languages::{Input, LANGUAGES, Source};

use super::finding::caught;
use super::mutate::{self, Mutator};
use super::run::{Obeyed, REGION};
use super::trial::Kind;
use super::words::Words;
use super::{Fuzzer, Outcome, Target, Trial, one_in, pick, seeds};

/// The most words that are kept of each kind of order.
const WORDS_KEPT: usize = 12;

/// The most kinds of order. Where addresses are written with letters, each word seems a new kind.
const KINDS_KEPT: usize = 4_000;

type Store = Vec<(usize, RawWord)>;

pub(super) struct Images {
    model: &'static Model,
    rng: Rng,
    words: Words,
    mutator: Mutator,
    /// The shipped programs of the machine's languages, and their object code.
    programs: Vec<Trial>,
    object_code: Vec<Store>,
    /// What a `set` line may name. Empty if the order code is not modelled.
    registers: Vec<String>,
    /// `set` lines that the machine took.
    settings: Vec<String>,
    /// Words that were obeyed, by kind of order, and the index of each kind.
    orders: Vec<Vec<Obeyed>>,
    kinds: HashMap<String, usize>,
    /// The store as the last run left it.
    last: Store,
}

impl Images {
    pub(super) fn new(model: &'static Model, rng: Rng) -> Self {
        let languages = LANGUAGES.iter().filter(|one| one.about().machine.id == model.id);
        let programs: Vec<Trial> = languages.flat_map(|&one| seeds::shipped(one)).collect();
        let object_code: Vec<Store> = programs.iter().filter_map(object_code).collect();
        Self {
            model,
            rng,
            words: Words::new(model, object_code.iter().flatten().map(|&(_, word)| word)),
            mutator: Mutator::new(["start set ; \n - + ."].into_iter()),
            programs,
            object_code,
            registers: registers(model),
            settings: Vec::new(),
            orders: Vec::new(),
            kinds: HashMap::new(),
            last: Store::new(),
        }
    }

    fn trial(&self, kind: Kind, text: String) -> Trial {
        Trial::new(Target::Machine(self.model), kind, text)
    }

    fn spelled(&mut self) -> String {
        spell(self.model, self.words.any(&mut self.rng))
    }

    fn word_list(&mut self) -> Trial {
        let mut lines: Vec<String> = (0..6).map(|_| self.spelled()).collect();
        lines.push(mutate::value(&mut self.rng));
        lines.push(self.mutator.mutate(&mut self.rng, &lines[0], &lines[1]));
        self.trial(Kind::Words, lines.join("\n"))
    }

    /// A shipped program, to be run on the values of random words.
    fn program(&mut self) -> Trial {
        let rng = &mut self.rng;
        let (form, rarity) = (pick(rng, self.model.numbers), rng.u32(1..6));
        let value = |_| {
            let words: Vec<RawWord> = (0..form.cells).map(|_| self.words.any(rng)).collect();
            match caught(|| form.decode(&words)) {
                Ok(Some(value)) if one_in(rng, rarity) => Decimal::significant(&value, 20),
                _ => Decimal::from(rng.i64(0..10)),
            }
            .to_string()
        };
        let input = (0..11).map(value).collect::<Vec<_>>().join(" ");
        Trial { kind: Kind::Values, input, ..pick(rng, &self.programs).clone() }
    }

    fn order(&mut self) -> RawWord {
        let rng = &mut self.rng;
        let Some(kind) = rng.choice(&self.orders) else { return self.words.any(rng) };
        let word = pick(rng, kind).word;
        match rng.u8(..8) {
            0 => self.words.vary(rng, word),
            1 | 2 => self.words.aim(rng, word),
            _ => word,
        }
    }

    fn store(&mut self) -> Store {
        match self.rng.u8(..12) {
            // The machine goes on from where it stopped, at another address.
            0..=4 if !self.last.is_empty() => std::mem::take(&mut self.last),
            5 if !self.object_code.is_empty() => {
                let mut store = pick(&mut self.rng, &self.object_code).clone();
                for _ in 0..self.rng.usize(..=store.len() / 8) {
                    let at = self.rng.usize(..store.len());
                    let varied = self.words.vary(&mut self.rng, store[at].1);
                    store[at].1 = if self.rng.bool() { varied } else { self.order() };
                }
                store
            }
            6 => {
                let size = self.model.store_size;
                let ends = (0..8).chain(size - 8..size);
                ends.map(|address| (address, self.order())).collect()
            }
            choice => {
                let data = if choice == 7 { REGION.start } else { self.rng.usize(REGION) + 16 };
                let word = |address| match address < data {
                    true => (address, self.order()),
                    false => (address, self.words.any(&mut self.rng)),
                };
                REGION.map(word).collect()
            }
        }
    }

    /// Tries a new `set` line, and gives it unless it is simply refused.
    fn setting(&mut self) -> Option<String> {
        let value = match self.rng.u8(..5) {
            0 => mutate::value(&mut self.rng),
            1 => pick(&mut self.rng, &["1", "7", "9"]).repeat(self.rng.usize(1..24)),
            2 => self.rng.u8(..3).to_string(),
            _ => self.spelled(),
        };
        let line = format!("set {} {value}\n", pick(&mut self.rng, &self.registers));
        let image = format!("{line}start {}", self.model.write_address(REGION.start));
        match caught(|| self.model.load_image(&image).is_ok()) {
            Ok(false) => return None,
            Ok(true) => self.settings.push(line.clone()),
            Err(_) => {}
        }
        if self.settings.len() > 500 {
            self.settings.swap_remove(self.rng.usize(..500));
        }
        Some(line)
    }

    fn image(&mut self) -> Trial {
        let (model, store) = (self.model, self.store());
        let line =
            |&(at, word): &_| format!("{} {}\n", model.write_address(at), spell(model, word));
        let mut text: String = store.iter().map(line).collect();
        text.extend(self.setting());
        for _ in 0..self.rng.u8(..8) {
            text.extend(self.rng.choice(&self.settings).cloned());
        }
        text += &format!("start {}\n", model.write_address(pick(&mut self.rng, &store).0));
        if one_in(&mut self.rng, 12) {
            text = self.mutator.mutate(&mut self.rng, &text, &text);
        }
        Trial {
            steps: *pick(&mut self.rng, &[100, 100, 100, 500]),
            ..self.trial(Kind::Image, text)
        }
    }
}

impl Fuzzer for Images {
    fn invent(&mut self) -> Trial {
        match (self.registers.is_empty(), self.rng.u8(..10)) {
            (_, 0) | (true, 1..=4) => self.word_list(),
            (true, _) => self.program(),
            (false, _) => self.image(),
        }
    }

    fn learn(&mut self, trial: Trial, outcome: Outcome) {
        if trial.kind != Kind::Image {
            return;
        }
        self.last = outcome.store;
        for order in outcome.obeyed {
            if self.kinds.len() == KINDS_KEPT && !self.kinds.contains_key(&order.shape) {
                continue;
            }
            let kind = *self.kinds.entry(order.shape.clone()).or_insert(self.orders.len());
            self.orders.resize_with(self.kinds.len(), Vec::new);
            let (kept, at) = (&mut self.orders[kind], self.rng.usize(..WORDS_KEPT));
            // Orders that stay in the loaded region drive out those that leave it.
            match kept.get(at) {
                _ if kept.iter().any(|old| old.word == order.word) => {}
                None => kept.push(order),
                Some(old) if order.strays <= old.strays => kept[at] = order,
                Some(_) => {}
            }
        }
    }
}

/// A word as an image has it.
fn spell(model: &Model, word: RawWord) -> String {
    model.write_word(word).replace(' ', "")
}

/// The cells that a program's listing names, once the machine has had time to read them in.
fn object_code(seed: &Trial) -> Option<Store> {
    let language = tpk_languages::find(&seed.target)?;
    let program = language.translate(&Source::new(&seed.text)).ok()?;
    let mut machine = program.load(&Input::medium(&seed.input)).ok()?;
    machine.finish(20_000);
    let cells = program.listing().iter().map(|entry| entry.address);
    let cells = cells.filter(|&cell| cell < machine.model().store_size);
    let store: Store = cells.filter_map(|cell| Some((cell, machine.word(cell)?))).collect();
    (!store.is_empty()).then_some(store)
}

/// The names that a machine shows, and those that it suggests for an unknown register.
fn registers(model: &Model) -> Vec<String> {
    let start = format!("start {}", model.write_address(REGION.start));
    let Ok(machine) = model.load_image(&start) else { return Vec::new() };
    let refusal = model.load_image(&format!("set ? 0\n{start}")).err();
    let advice = refusal.map(|error| error.message).unwrap_or_default();
    let suggested = advice.split(|character: char| !character.is_alphanumeric());
    let shown = machine.registers().into_iter().map(|register| register.name);
    let names = suggested.filter(|name| !name.is_empty()).map(str::to_owned);
    names.chain(shown.map(str::to_owned)).collect()
}
