//! Data that stand in a program, as in `X = 1.5`, and the marks `<a0>` and `<input>` among them.

use std::ops::Range;

use tpk_emulators::{Ceiling, Decimal};

use super::mistakes::blame;
use super::text::Piece;
use super::wording::how_many;
use crate::api::input::Feed;
use crate::{Diagnostic, Input, InputError, Limits, Reason, Source, Span};

/// One item of the data. `N` is the form in which a language keeps a number that is written out.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Given<N = Decimal> {
    Number(N),
    /// `<a3>`: one of the run's values.
    Value(usize),
    /// `<input>`: all of them.
    Values,
}

/// More than any run can be given, and few enough to count on any host.
const MOST_INPUTS: usize = 1 << 30;

impl Given {
    /// Reads a number or a mark. A mistake is blamed on `span`.
    pub(crate) fn read(text: &str, span: Span, limits: &Limits) -> Result<Self, Diagnostic> {
        let given = match text.to_ascii_lowercase().trim_end_matches('>') {
            "<input" => Ok(Self::Values),
            word => match word.strip_prefix("<a") {
                Some(index) => {
                    let index = index.parse().ok().filter(|&index| index < MOST_INPUTS);
                    index.map(Self::Value).ok_or_else(|| "is no input".into())
                }
                None => limits.number(text).map(Self::Number),
            },
        };
        given.map_err(|reason| blame(span, text, reason))
    }

    /// Turns a number that is written out into the language's own form.
    pub(crate) fn try_map<N, E>(
        self,
        convert: impl FnOnce(Decimal) -> Result<N, E>,
    ) -> Result<Given<N>, E> {
        Ok(match self {
            Self::Number(number) => Given::Number(convert(number)?),
            Self::Value(index) => Given::Value(index),
            Self::Values => Given::Values,
        })
    }
}

impl<N> Given<N> {
    pub(crate) fn is_input(&self) -> bool {
        !matches!(self, Self::Number(_))
    }

    /// Which values it stands for, in a run that has `count`. An `<aN>` may lie beyond them.
    pub(crate) fn inputs(&self, count: usize) -> Range<usize> {
        match *self {
            Self::Number(_) => 0..0,
            Self::Value(index) => index..index.saturating_add(1),
            Self::Values => 0..count,
        }
    }
}

/// Puts the values of one run in the places of the marks. Each `<input>` copies them all, so the
/// copies are counted against the limit on data. One copy is always allowed.
pub(crate) struct Expansion<'a, N = Decimal> {
    values: &'a [N],
    most: usize,
    copied: usize,
}

impl<'a, N> Expansion<'a, N> {
    pub(crate) fn new(values: &'a [N], limits: &Limits) -> Self {
        Self { values, most: limits.get(Ceiling::Data).max(values.len()), copied: 0 }
    }

    /// The run's values that `given` stands for, which are none if it is a number.
    pub(crate) fn inputs<M>(
        &mut self,
        given: &Given<M>,
    ) -> Result<Vec<Supplied<'a, N>>, InputError> {
        if let Given::Values = given {
            self.copied += self.values.len();
        }
        if self.copied > self.most {
            let message = format!("the data have over {} numbers", self.most);
            return Err(InputError::new(Reason::beyond(Ceiling::Data, message)));
        }
        given.inputs(self.values.len()).map(|index| Supplied::value(self.values, index)).collect()
    }

    /// The numbers that a list stands for.
    pub(crate) fn numbers(
        &mut self,
        list: impl IntoIterator<Item = &'a Given<N>>,
    ) -> Result<Vec<Supplied<'a, N>>, InputError> {
        let mut numbers = Vec::new();
        for given in list {
            match given {
                Given::Number(number) => numbers.push(Supplied { input: None, number }),
                mark => numbers.extend(self.inputs(mark)?),
            }
        }
        Ok(numbers)
    }
}

/// A number of the data, once the marks have been replaced.
pub(crate) struct Supplied<'a, N = Decimal> {
    /// Which of the run's values it is, unless it stood in the text.
    pub(crate) input: Option<usize>,
    pub(crate) number: &'a N,
}

impl<N> Clone for Supplied<'_, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N> Copy for Supplied<'_, N> {}

impl<'a, N> Supplied<'a, N> {
    pub(crate) fn all(values: &'a [N]) -> impl Iterator<Item = Self> {
        values.iter().enumerate().map(|(index, number)| Self { input: Some(index), number })
    }

    pub(crate) fn value(values: &'a [N], index: usize) -> Result<Self, InputError> {
        let number = values.get(index).ok_or_else(|| {
            InputError::new(format!("the data need <a{index}>, but {}", how_many(values.len())))
        })?;
        Ok(Self { input: Some(index), number })
    }
}

impl Supplied<'_> {
    /// Makes it a word with `convert`, whose error completes "1e99 …".
    pub(crate) fn convert<Word>(
        self,
        convert: impl FnOnce(&Decimal) -> Result<Word, String>,
    ) -> Result<Converted<Word>, InputError> {
        let word = convert(self.number)
            .map_err(|reason| InputError::unfit(self.input, self.number, &reason))?;
        Ok(Converted { input: self.input, given: self.number.clone(), word })
    }
}

/// A number of the data, and the word that it became.
#[derive(Clone, Debug)]
pub(crate) struct Converted<Word> {
    /// Which of the run's values it is, unless it stood in the text.
    pub(crate) input: Option<usize>,
    pub(crate) given: Decimal,
    pub(crate) word: Word,
}

/// What `parse` makes of the run's medium, if that names its data. Else it is a list of numbers.
pub(crate) fn named<T>(
    input: &Input,
    parse: impl FnOnce(Piece<'_>) -> Result<T, Vec<Diagnostic>>,
) -> Result<Option<T>, InputError> {
    medium(input, |text| text.trim_start().trim_start_matches("sep=").contains('='), parse)
}

/// What `parse` makes of the run's medium, if there is one and `is_cards` says so of its text.
pub(crate) fn medium<T>(
    input: &Input,
    is_cards: impl FnOnce(&str) -> bool,
    parse: impl FnOnce(Piece<'_>) -> Result<T, Vec<Diagnostic>>,
) -> Result<Option<T>, InputError> {
    let Feed::Medium(text) = &input.feed else { return Ok(None) };
    let source = input.source(text);
    let text = source.without_notes();
    let parsed = is_cards(&text).then(|| parse(Piece::whole(&text, &input.limits))).transpose();
    parsed.map_err(|mistakes| first_in_data(&source, &mistakes))
}

/// The first of the mistakes in a medium, with its line.
pub(crate) fn first_in_data(medium: &Source, mistakes: &[Diagnostic]) -> InputError {
    let Some(first) = mistakes.first() else {
        return InputError::new(tpk_emulators::bug(
            "a refusal has no mistake",
            "the data are wrong",
        ));
    };
    let line = medium.position(first.span.start).line;
    InputError::new(first.reason().after(format!("line {line} of the data: ")))
}
