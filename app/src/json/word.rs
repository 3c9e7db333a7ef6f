//! A number in a machine's words.

use serde::Serialize;
use tpk_emulators::{Decimal, Exact, Model};

use super::Number;
use crate::view::word::{ALL_DIGITS, Held};

#[derive(Serialize)]
pub struct Report {
    machine: &'static str,
    forms: Vec<Form>,
}

#[derive(Serialize)]
struct Form {
    form: &'static str,
    word: String,
    fields: Vec<Field>,
    value: Option<Number>,
    error: Option<Number>,
    below: Option<Number>,
    above: Option<Number>,
}

#[derive(Serialize)]
struct Field {
    name: &'static str,
    digits: String,
    meaning: String,
}

impl Report {
    /// `wanted` is the number that the words were meant to be.
    pub fn new(model: &Model, forms: &[Held], wanted: Option<&Exact>) -> Self {
        Self { machine: model.id, forms: forms.iter().map(|held| form(held, wanted)).collect() }
    }
}

fn form(held: &Held, wanted: Option<&Exact>) -> Form {
    let number = |value: &Exact| Number(Decimal::significant(value, ALL_DIGITS));
    let [below, above] =
        held.value.as_ref().map(|value| held.form.neighbours(value)).unwrap_or_default();
    let fields = held.fields().into_iter().map(|one| Field {
        name: one.name,
        digits: one.digits,
        meaning: one.meaning,
    });
    Form {
        form: held.form.name,
        word: held.digits(),
        fields: fields.collect(),
        value: held.value.as_ref().map(number),
        error: wanted.and_then(|wanted| held.error(wanted)).as_ref().map(number),
        below: below.as_ref().map(number),
        above: above.as_ref().map(number),
    }
}
