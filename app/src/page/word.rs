//! A number in a machine's words, with the word that each change of one digit would make.

use num_traits::Zero;
use serde::{Deserialize, Serialize};
use tpk_emulators::{Decimal, Exact, Field, RawWord};
use ts_rs::TS;

use super::{Reply, Service, bounded};
use crate::lookup;
use crate::view::word::{self, ALL_DIGITS, Held};

/// What a written digit may be changed to, besides by turning one bit.
const DIGITS: &str = "0123456789+-";

#[derive(Deserialize, TS)]
#[ts(rename = "WordQuestion")]
pub(super) struct Question {
    machine: String,
    number: String,
    /// Words in the machine's radix. If there are any, they are shown in place of the number.
    raw: String,
}

#[derive(Serialize, TS)]
pub(super) struct Word {
    form: &'static str,
    written: String,
    fields: Vec<WordField>,
    /// `None` if the words are no number.
    value: Option<String>,
    /// How far that is from the number, unless it is the same.
    error: Option<String>,
}

#[derive(Serialize, TS)]
struct WordField {
    name: &'static str,
    meaning: String,
    /// Each character, and the words in which it is turned to its next value.
    digits: Vec<(char, Option<String>)>,
}

/// The words that differ from these in one bit or in one written digit.
fn neighbours(held: &Held) -> Vec<Held> {
    let (model, words) = (held.model, held.words());
    let written = |word| model.write_word(word).replace(' ', "");
    let variants = |word: RawWord| {
        let turned = (0..RawWord::BITS).map(|bit| word ^ (1 << bit));
        let mut variants: Vec<RawWord> =
            turned.filter(|&it| model.read_word(&written(it)) == Some(it)).collect();
        let text = written(word);
        for (at, old) in text.char_indices() {
            let (before, after) = (&text[..at], &text[at + old.len_utf8()..]);
            variants.extend(
                DIGITS.chars().filter_map(|new| model.read_word(&format!("{before}{new}{after}"))),
            );
        }
        variants.into_iter()
    };
    let changed = (0..words.len()).flat_map(|cell| {
        variants(words[cell])
            .map(move |word| [&words[..cell], &[word], &words[cell + 1..]].concat())
    });
    changed.map(|words| Held::new(model, held.form, words)).collect()
}

fn fields(held: &Held) -> Vec<WordField> {
    let others: Vec<(String, Vec<Field>)> =
        neighbours(held).iter().map(|it| (it.typed(), it.fields())).collect();
    let field = |(index, field): (usize, Field)| {
        let own: Vec<char> = field.digits.chars().collect();
        let next = |at: usize| {
            let candidates = others.iter().filter(|(_, fields)| fields.len() > index).filter_map(
                |(written, fields)| {
                    let digits: Vec<char> = fields[index].digits.chars().collect();
                    let differs = |place: usize| (digits[place] != own[place]) == (place == at);
                    (digits.len() == own.len() && (0..own.len()).all(differs))
                        .then(|| (digits[at], written))
                },
            );
            let best = candidates
                .min_by_key(|&(digit, _)| (!DIGITS.contains(digit), digit < own[at], digit));
            best.map(|(_, written)| written.clone())
        };
        let digits = own.iter().enumerate().map(|(at, &digit)| (digit, next(at))).collect();
        WordField { name: field.name, meaning: field.meaning, digits }
    };
    held.fields().into_iter().enumerate().map(field).collect()
}

fn described(held: &Held, wanted: &Exact) -> Word {
    Word {
        form: held.form.name,
        written: held.digits(),
        fields: fields(held),
        value: held.value.as_ref().map(|value| Decimal::significant(value, ALL_DIGITS).to_string()),
        error: held
            .error(wanted)
            .filter(|error| !error.is_zero())
            .map(|error| word::signed(&error)),
    }
}

impl Service {
    pub(super) fn word(&mut self, question: Question) -> Reply<Vec<Word>> {
        let model = lookup::machine(&question.machine).map_err(|unknown| unknown.to_string())?;
        let wanted = self.engine.one_number(bounded(&question.number, "number")?)?.exact();
        let forms = match bounded(&question.raw, "word")?.trim() {
            "" => word::holding(model, &wanted),
            raw => word::reading(model, raw)?,
        };
        if forms.is_empty() {
            return Err(format!("no word of the {} can hold this number", model.name));
        }
        Ok(forms.iter().map(|held| described(held, &wanted)).collect())
    }
}
