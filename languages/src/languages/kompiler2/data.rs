//! The data cards: those that are punched already, and those that we punch from the run's values.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_traits::Zero;
use tpk_emulators::{Decimal, Rounding, power};

use super::syntax::{self, Rule};
use super::tree::{Action, Card, ScaleCode, WORDS_TO_A_CARD};
use crate::backends::ibm701::decimal::to_word;
use crate::backends::ibm701::library::Datum;
use crate::toolkit::data::{Supplied, medium};
use crate::toolkit::mistakes::blame;
use crate::toolkit::text::Piece;
use crate::toolkit::wording::how_many;
use crate::{Ceiling, Diagnostic, Input, InputError, Reason};

const DIGITS: i32 = 10;

/// What a card counts for against the limit on data.
const NUMBERS_TO_A_CARD: usize = 2;

type Codes = [ScaleCode; WORDS_TO_A_CARD];

/// A line of data.
#[derive(Clone, Debug)]
pub(super) enum Line {
    Card(Vec<Field>),
    /// `<input>`: as many cards as the run's values need.
    Values,
}

#[derive(Clone, Debug)]
pub(super) enum Field {
    /// Ten digits, as the fraction that they stand for.
    Punched(Decimal),
    /// One of the run's values.
    Value(usize),
}

impl Line {
    pub(super) fn takes_input(&self) -> bool {
        match self {
            Self::Card(fields) => fields.iter().any(|field| matches!(field, Field::Value(_))),
            Self::Values => true,
        }
    }
}

pub(super) fn line(line: Piece<'_>) -> Result<Line, Diagnostic> {
    let card = syntax::matched(Rule::data_card, line).map_err(|mistake| {
        mistake
            .hint("the digits are a fraction, so with scale code 310 the number 1.5 is 0015000000")
    })?;
    let mut fields = Vec::new();
    for node in card.children() {
        match node.rule() {
            Rule::all_inputs => return Ok(Line::Values),
            Rule::EOI => {}
            _ if fields.len() == WORDS_TO_A_CARD => {
                return Err(Diagnostic::error(node.span(), "a data card has only seven words"));
            }
            Rule::one_input => fields.push(Field::Value(syntax::number(&node)?.into())),
            _ => {
                let digits: i64 = node.text().parse().map_err(|_| node.incomplete())?;
                fields.push(Field::Punched(Decimal::new(
                    digits < 0,
                    digits.unsigned_abs(),
                    -DIGITS,
                )));
            }
        }
    }
    Ok(Line::Card(fields))
}

/// The card reader, part way through its cards.
#[derive(Clone)]
pub(super) struct Hopper {
    lines: Arc<[Line]>,
    values: Arc<[Decimal]>,
    next_line: usize,
    /// Within a line `<input>`.
    next_value: usize,
}

/// The words that a data card has, from its first column.
pub(super) struct DataCard {
    pub(super) words: Vec<Datum>,
    /// Whether the run's values gave out before it was full.
    pub(super) is_short: bool,
}

impl Hopper {
    /// Stacks the program's own data, if any, with those of the run. A value is refused here if it
    /// is sure not to fit.
    pub(super) fn load(
        own: Option<&[Line]>,
        input: &Input,
        plan: &Plan,
    ) -> Result<Self, InputError> {
        let own = own.unwrap_or(&[Line::Values]);
        let (lines, values): (Arc<[Line]>, Arc<[Decimal]>) = match punched(input)? {
            Some(cards) => {
                let replaced = own.iter().flat_map(|line| match line {
                    Line::Values => &cards[..],
                    card => std::slice::from_ref(card),
                });
                let most = input.limits.get(Ceiling::Data) / NUMBERS_TO_A_CARD;
                if replaced.clone().nth(most).is_some() {
                    let message = format!("the data have over {most} cards");
                    return Err(InputError::new(Reason::beyond(Ceiling::Data, message)));
                }
                (replaced.cloned().collect(), Arc::default())
            }
            None => (own.into(), input.numbers()?.as_ref().into()),
        };
        let hopper = Self { lines, values, next_line: 0, next_value: 0 };
        let mut rehearsal = hopper.clone();
        for codes in &plan.certain {
            rehearsal.read(codes)?;
        }
        if !plan.possible.is_empty() && own.iter().any(Line::takes_input) {
            for index in 0..hopper.values.len() {
                let mut attempts = plan.possible.iter().map(|&code| hopper.value(index, code));
                if let Some(Err(error)) = attempts.clone().next_back()
                    && !attempts.any(|attempt| attempt.is_ok())
                {
                    return Err(error);
                }
            }
        }
        Ok(hopper)
    }

    /// How much there was to read, for a message.
    pub(super) fn supply(&self) -> String {
        let cards = self.lines.iter().filter(|line| matches!(line, Line::Card(_))).count();
        match (cards, self.values.len()) {
            (1.., 0) => format!("the punched cards, {cards} in all, have been read"),
            (_, values) => how_many(values),
        }
    }

    /// The next card, converted by `codes`, unless there are no more.
    pub(super) fn read(&mut self, codes: &Codes) -> Result<Option<DataCard>, InputError> {
        loop {
            match self.lines.get(self.next_line) {
                None => return Ok(None),
                Some(Line::Card(fields)) => {
                    let words =
                        fields.iter().zip(codes).map(|(field, &code)| self.word(field, code));
                    let words = words.collect::<Result<_, _>>()?;
                    self.next_line += 1;
                    return Ok(Some(DataCard { words, is_short: false }));
                }
                Some(Line::Values) if self.next_value < self.values.len() => {
                    let used = codes.iter().rposition(|code| code.0 != 0);
                    let room = used.map_or(WORDS_TO_A_CARD, |last| last + 1);
                    let columns = (self.next_value..self.values.len()).zip(&codes[..room]);
                    let words = columns.map(|(index, &code)| self.value(index, code));
                    let words: Vec<Datum> = words.collect::<Result<_, _>>()?;
                    self.next_value += words.len();
                    return Ok(Some(DataCard { is_short: words.len() < room, words }));
                }
                Some(Line::Values) => (self.next_line, self.next_value) = (self.next_line + 1, 0),
            }
        }
    }

    fn word(&self, field: &Field, code: ScaleCode) -> Result<Datum, InputError> {
        let fraction = match field {
            Field::Punched(fraction) => fraction,
            Field::Value(index) => return self.value(*index, code),
        };
        let (negative, digits) = (fraction.is_negative(), fraction.digits().clone());
        let given = Decimal::new(negative, digits, code.tens() - DIGITS).trimmed();
        match to_word(&given.exact(), code.twos()) {
            Ok(word) => Ok(Datum { input: None, given, word }),
            Err(reason) => Err(InputError::new(format!("the punched number {given} {reason}"))),
        }
    }

    /// Punches a value in ten digits, and converts those.
    fn value(&self, index: usize, code: ScaleCode) -> Result<Datum, InputError> {
        Supplied::value(&self.values, index)?.convert(|number| {
            let exact = number.exact();
            let punched = Decimal::with_places(&exact, DIGITS - code.tens(), Rounding::HalfUp);
            if *punched.digits() >= 10u64.pow(DIGITS as u32).into() {
                let bound = Decimal::significant(&power(10, code.tens()), 1);
                return Err(format!("does not fit scale code {}, which ends at {bound}", code.0));
            }
            if punched.digits().is_zero() && !exact.is_zero() {
                return Err(format!("would be punched as zero under scale code {}", code.0));
            }
            to_word(&punched.exact(), code.twos())
        })
    }
}

/// The cards of a medium whose first number is a word of ten digits. Any other is a plain list.
fn punched(input: &Input) -> Result<Option<Vec<Line>>, InputError> {
    let is_word = |text: &str| line(Piece::whole(text, &input.limits)).is_ok();
    let is_title = |word: &str| word.starts_with(char::is_alphabetic) && !word.starts_with('Δ');
    let is_cards = |text: &str| {
        let mut firsts = text.lines().filter_map(|line| line.split_whitespace().next());
        firsts.find(|word| !is_title(word)).is_some_and(is_word)
    };
    let card = |text: Piece<'_>| match is_title(text.text.trim_start()) {
        true => {
            Err(blame(text.span(), text.text, "is no card; a title among cards begins with `//`"))
        }
        false => line(text),
    };
    medium(input, is_cards, |text| Ok(text.lines().map(card).collect::<Result<_, _>>()?))
}

/// What is known before a run about the scale codes that the data will meet.
#[derive(Default)]
pub(super) struct Plan {
    /// The codes of each data card that is read before the first transfer.
    certain: Vec<Codes>,
    /// Every code in the program.
    possible: BTreeSet<ScaleCode>,
}

impl Plan {
    pub(super) fn of(cards: &[Card]) -> Self {
        let (mut plan, mut is_straight) = (Self::default(), true);
        for card in cards {
            match &card.action {
                Action::Read(reading) => {
                    plan.possible.extend(reading.codes);
                    if is_straight {
                        plan.certain.extend(reading.beginnings().map(|_| reading.codes));
                    }
                    is_straight &= reading.cards().is_some();
                }
                Action::Transfer(..) | Action::Stop => is_straight = false,
                _ => {}
            }
        }
        plan
    }
}
