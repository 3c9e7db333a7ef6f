//! A number as a machine holds it.

use num_traits::{Signed, Zero};
use tpk_emulators::{Decimal, Exact, Field, Model, NumberForm, RawWord, counted};

use super::text::{columns, padded};
use super::{Line, Role, Span};

/// More than any word here needs for its exact value.
pub const ALL_DIGITS: u32 = 400;
const NEIGHBOUR_DIGITS: u32 = 20;
const ERROR_DIGITS: u32 = 3;
const LABEL_WIDTH: usize = 16;

/// Some words of a machine, read as one form of number.
pub struct Held {
    pub model: &'static Model,
    pub form: &'static NumberForm,
    words: Vec<RawWord>,
    /// `None` if the words are no number.
    pub value: Option<Exact>,
}

impl Held {
    pub fn new(model: &'static Model, form: &'static NumberForm, words: Vec<RawWord>) -> Self {
        Self { model, form, value: form.decode(&words), words }
    }

    /// What `wanted` becomes, unless it is out of range.
    pub fn nearest(
        model: &'static Model,
        form: &'static NumberForm,
        wanted: &Exact,
    ) -> Option<Self> {
        form.encode(wanted).map(|words| Self::new(model, form, words))
    }

    /// The words as [`reading`] takes them, with no blank inside one.
    pub fn typed(&self) -> String {
        let word = |&word| self.model.write_word(word).replace(' ', "");
        self.words.iter().map(word).collect::<Vec<_>>().join(" ")
    }

    pub fn words(&self) -> &[RawWord] {
        &self.words
    }

    /// The words in the machine's radix.
    pub fn digits(&self) -> String {
        let words: Vec<String> =
            self.words.iter().map(|&word| self.model.write_word(word)).collect();
        words.join(" ")
    }

    /// How far the value is from `wanted`.
    pub fn error(&self, wanted: &Exact) -> Option<Exact> {
        self.value.as_ref().map(|value| value - wanted)
    }

    pub fn fields(&self) -> Vec<Field> {
        self.form.fields(&self.words)
    }

    /// Its fields, value, error and neighbours. `wanted` is the number that it was meant to be.
    pub fn lines(&self, wanted: Option<&Exact>, width: usize) -> Vec<Line> {
        let facts = self.facts(wanted);
        let lines = facts.iter().flat_map(|(label, text)| {
            textwrap::wrap(text, width - LABEL_WIDTH).into_iter().enumerate().map(|(n, part)| {
                let label = padded(if n == 0 { label } else { "" }, LABEL_WIDTH);
                Line::of([Span::new(label, Role::Label), Span::plain(part)])
            })
        });
        lines.collect()
    }

    fn facts(&self, wanted: Option<&Exact>) -> Vec<(&'static str, String)> {
        let mut facts = vec![("word", self.digits())];
        let Some(value) = &self.value else {
            facts.push(("value", format!("none as {}", self.form.name)));
            return facts;
        };
        let fields = self.fields();
        let table =
            columns(fields.iter().map(|field| [field.digits.clone(), field.meaning.clone()]));
        facts.extend(
            fields.iter().zip(table.lines()).map(|(field, line)| (field.name, line.to_owned())),
        );
        facts.push(("exact value", Decimal::significant(value, ALL_DIGITS).to_string()));
        let [below, above] = self.form.neighbours(value);
        if let Some(error) = wanted.and_then(|wanted| self.error(wanted)) {
            let beyond = if error.is_negative() { &above } else { &below };
            let units = beyond.as_ref().filter(|_| !error.is_zero()).map(|next| {
                format!(", {} of the last place", brief(&(&error / (next - value)).abs()))
            });
            facts.push(("error", signed(&error) + &units.unwrap_or_default()));
        }
        let rounded = |number: &Exact| Decimal::significant(number, NEIGHBOUR_DIGITS);
        let neighbour = |next: Option<Exact>| match next {
            Some(next) if rounded(&next) == rounded(value) => {
                Decimal::significant(&next, 2 * NEIGHBOUR_DIGITS).to_string()
            }
            Some(next) => rounded(&next).to_string(),
            None => "none: the range ends here".to_owned(),
        };
        facts.extend([("next below", neighbour(below)), ("next above", neighbour(above))]);
        facts
    }
}

/// An error, with its sign and three digits.
pub fn signed(error: &Exact) -> String {
    match error.is_zero() {
        true => "none".to_owned(),
        false => format!("{}{}", if error.is_positive() { "+" } else { "" }, brief(error)),
    }
}

/// Three digits, with an exponent in place of a long run of zeros.
pub fn brief(value: &Exact) -> String {
    let rounded = Decimal::significant(value, ERROR_DIGITS);
    let leading = rounded.exponent() + rounded.digits().to_string().len() as i32 - 1;
    if leading >= -3 {
        return rounded.to_string();
    }
    let mantissa =
        Decimal::new(rounded.is_negative(), rounded.digits().clone(), rounded.exponent() - leading);
    format!("{mantissa}e{leading}")
}

/// `wanted` in each of a machine's forms that can hold it.
pub fn holding(model: &'static Model, wanted: &Exact) -> Vec<Held> {
    model.numbers.iter().filter_map(|form| Held::nearest(model, form, wanted)).collect()
}

/// The words that a user typed, read as each form of number that takes so many.
pub fn reading(model: &'static Model, text: &str) -> Result<Vec<Held>, String> {
    let read = |digits: &str| {
        let wrong =
            || format!("`{digits}` is no word of the {}: {}", model.name, model.word_form());
        model.read_word(digits).ok_or_else(wrong)
    };
    let words: Vec<RawWord> = text.split_whitespace().map(read).collect::<Result<_, _>>()?;
    let fitting = model.numbers.iter().filter(|form| form.cells == words.len());
    let forms: Vec<Held> = fitting.map(|form| Held::new(model, form, words.clone())).collect();
    if forms.is_empty() {
        let size =
            |form: &&NumberForm| format!("{} for {}", counted(form.cells, "word"), form.name);
        let sizes: Vec<String> = model.numbers.iter().map(size).collect();
        return Err(format!("the {} takes {}", model.name, sizes.join(", or ")));
    }
    Ok(forms)
}
