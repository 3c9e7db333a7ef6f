//! Random words for any machine, and the checks on its notation and its forms of number.

use std::collections::BTreeSet;
use std::hint::black_box;

use fastrand::Rng;
use tpk_emulators::{Decimal, Exact, Model, NumberForm, RawWord};

use super::finding::{caught, ensure, enter};
use super::run::REGION;
use super::{Finding, Outcome, mutate, one_in, pick};

/// Makes words by changing the characters of others, so it needs no knowledge of a word's layout.
pub(super) struct Words {
    model: &'static Model,
    samples: Vec<RawWord>,
    alphabet: Vec<char>,
}

impl Words {
    pub(super) fn new(model: &'static Model, samples: impl Iterator<Item = RawWord>) -> Self {
        let samples: BTreeSet<RawWord> = samples.chain([0]).collect();
        let written: Vec<String> = samples.iter().map(|&word| model.write_word(word)).collect();
        let characters = written.iter().flat_map(|text| text.chars());
        let alphabet: BTreeSet<char> = characters.chain("0123456789-".chars()).collect();
        Self { model, samples: Vec::from_iter(samples), alphabet: Vec::from_iter(alphabet) }
    }

    /// A word that is wholly random, or has runs of one digit, or is a number at an edge.
    pub(super) fn any(&self, rng: &mut Rng) -> RawWord {
        let sample = *pick(rng, &self.samples);
        let (first, second) = (*pick(rng, &self.alphabet), *pick(rng, &['0', '0', '7', '9', 'F']));
        match rng.u8(..8) {
            0 => self.number(rng).map_or(sample, |words| *pick(rng, &words)),
            1 => self.respell(sample, |_| Some(second)),
            2 => {
                let edge = rng.usize(..12);
                self.respell(sample, |at| Some(if at < edge { first } else { second }))
            }
            3 => self.vary(rng, sample),
            _ => self.respell(sample, |_| Some(*pick(rng, &self.alphabet))),
        }
    }

    /// The words of a number at an edge, if the machine can hold it.
    pub(super) fn number(&self, rng: &mut Rng) -> Option<Vec<RawWord>> {
        let value: Decimal = mutate::value(rng).parse().ok()?;
        let form = pick(rng, self.model.numbers);
        caught(|| form.encode(&value.exact())).ok()?
    }

    /// `word` with a few characters changed.
    pub(super) fn vary(&self, rng: &mut Rng, word: RawWord) -> RawWord {
        self.respell(word, |_| one_in(rng, 5).then(|| *pick(rng, &self.alphabet)))
    }

    /// `word` with an address in [`REGION`] put somewhere in it, which may be its address part.
    pub(super) fn aim(&self, rng: &mut Rng, word: RawWord) -> RawWord {
        let address = rng.usize(REGION);
        let width = self.model.write_word(word).chars().count();
        if rng.bool() {
            let digits: Vec<char> = self.model.write_address(address).chars().collect();
            let start = rng.usize(..=width.saturating_sub(digits.len()));
            return self.respell(word, |at| digits.get(at.checked_sub(start)?).copied());
        }
        let bits = self.model.store_size.next_power_of_two().ilog2().min(rng.u32(10..16));
        let shift = rng.u32(..=(RawWord::BITS - word.leading_zeros()).saturating_sub(bits));
        let aimed = word & !(((1 << bits) - 1) << shift) | (address as RawWord) << shift;
        // Bits that are no word of this machine need not even have a spelling.
        let read = caught(|| self.model.read_word(&self.model.write_word(aimed)));
        read.ok().flatten().unwrap_or(word)
    }

    /// Changes characters one by one, keeping each change that leaves a word.
    fn respell(&self, mut word: RawWord, mut new: impl FnMut(usize) -> Option<char>) -> RawWord {
        let mut text: Vec<char> = self.model.write_word(word).chars().collect();
        for at in 0..text.len() {
            let Some(character) = new(at) else { continue };
            let old = std::mem::replace(&mut text[at], character);
            match self.model.read_word(&String::from_iter(&text)) {
                Some(changed) => word = changed,
                None => text[at] = old,
            }
        }
        word
    }
}

/// Checks each line of `text` as a word, as an address, and as a number to be encoded.
pub(super) fn check(model: &Model, text: &str, outcome: &mut Outcome) -> Result<(), Finding> {
    enter("decoding");
    let words: Vec<RawWord> = text.lines().filter_map(|line| model.read_word(line)).collect();
    outcome.accepted = !words.is_empty();
    for &word in &words {
        // A listing may part a word with blanks, which an image leaves out.
        let written = model.write_word(word);
        let read = model.read_word(&written).or_else(|| model.read_word(&written.replace(' ', "")));
        let detail = || format!("{word:#x} is written `{written}`, which is read as {read:x?}");
        ensure(read == Some(word), "a word is not read back", detail)?;
    }
    for address in text.lines().filter_map(|line| model.read_address(line)) {
        let read = model.read_address(&model.write_address(address));
        ensure(read == Some(address), "an address is not read back", || address.to_string())?;
    }
    for form in model.numbers {
        for words in words.windows(form.cells) {
            let Some(value) = form.decode(words) else { continue };
            black_box((form.fields(words), form.neighbours(&value)));
            encode(form, &value)?;
        }
        for value in text.lines().filter_map(|line| line.parse::<Decimal>().ok()) {
            encode(form, &value.exact())?;
        }
    }
    Ok(())
}

fn encode(form: &NumberForm, value: &Exact) -> Result<(), Finding> {
    let Some(words) = form.encode(value) else { return Ok(()) };
    let found = |kind: &str| {
        Finding::new(format!("{kind}: {}", form.name), Decimal::significant(value, 40))
    };
    let held = form.decode(&words).ok_or_else(|| found("an encoded number has no value"))?;
    let [below, above] = form.neighbours(&held);
    match below.is_none_or(|below| below < held) && above.is_none_or(|above| above > held) {
        true => Ok(()),
        false => Err(found("a neighbour is on the wrong side")),
    }
}
