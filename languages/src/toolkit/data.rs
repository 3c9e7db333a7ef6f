//! Data that are given by name, as in `X = 1.5` or `X = <a0>`.

use tpk_emulators::Decimal;

use crate::api::input::Feed;
use crate::toolkit::mistakes::blame;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError, Source, Span};

/// What stands after an `=` in the data.
#[derive(Clone, Debug)]
pub(crate) enum Given {
    Number(Decimal),
    /// `<a3>`: one of the run's values.
    Value(usize),
    /// `<input>`: all of them.
    Values,
}

impl Given {
    pub(crate) fn read(text: &str, span: Span) -> Result<Self, Diagnostic> {
        let fail = |trouble: String| blame(span, text, trouble);
        match text.to_ascii_lowercase().trim_end_matches('>') {
            "<input" => Ok(Self::Values),
            word => match word.strip_prefix("<a") {
                Some(index) => {
                    index.parse().map(Self::Value).map_err(|_| fail("is no input".into()))
                }
                None => text.parse().map(Self::Number).map_err(|error| fail(format!("{error}"))),
            },
        }
    }

    pub(crate) fn is_input(&self) -> bool {
        !matches!(self, Self::Number(_))
    }

    /// The numbers that it stands for in a run with these values.
    pub(crate) fn numbers<'a>(
        &'a self,
        values: &'a [Decimal],
    ) -> Result<Vec<Supplied<'a>>, InputError> {
        match *self {
            Self::Number(ref number) => Ok(vec![Supplied { input: None, number }]),
            Self::Value(index) => Ok(vec![Supplied::value(values, index)?]),
            Self::Values => Ok(Supplied::all(values).collect()),
        }
    }
}

/// A number, and which of the run's values it is.
#[derive(Clone, Copy)]
pub(crate) struct Supplied<'a> {
    input: Option<usize>,
    number: &'a Decimal,
}

impl<'a> Supplied<'a> {
    pub(crate) fn all(values: &'a [Decimal]) -> impl Iterator<Item = Self> {
        values.iter().enumerate().map(|(index, number)| Self { input: Some(index), number })
    }

    pub(crate) fn value(values: &'a [Decimal], index: usize) -> Result<Self, InputError> {
        let number = values.get(index).ok_or_else(|| {
            InputError::new(format!("the data need <a{index}>, but {}", how_many(values.len())))
        })?;
        Ok(Self { input: Some(index), number })
    }

    /// Makes it a word with `convert`, whose error completes "1e99 …".
    pub(crate) fn convert<Word>(
        self,
        convert: impl FnOnce(&Decimal) -> Result<Word, String>,
    ) -> Result<Converted<Word>, InputError> {
        let word = convert(self.number).map_err(|reason| {
            let error = InputError::unfit(self.input.unwrap_or_default(), self.number, &reason);
            InputError { index: self.input, ..error }
        })?;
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

/// "only 10 numbers were given".
pub(crate) fn how_many(count: usize) -> String {
    match count {
        0 => "no numbers were given".to_owned(),
        1 => "only 1 number was given".to_owned(),
        _ => format!("only {count} numbers were given"),
    }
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
    let source = Source::new(text);
    let text = source.without_notes();
    let parsed = is_cards(&text).then(|| parse(Piece::whole(&text))).transpose();
    parsed.map_err(|mistakes| {
        let first = mistakes.iter().take(1).map(|mistake| {
            let line = source.position(mistake.span.start).line;
            format!("line {line} of the data: {}", mistake.message)
        });
        InputError::new(first.collect::<String>())
    })
}
