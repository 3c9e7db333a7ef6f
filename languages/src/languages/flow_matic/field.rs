//! A field: some characters of an item, and what they mean.

use std::cmp::Ordering;
use std::ops::Range;

use tpk_emulators::univac1::Word;
use tpk_emulators::{Decimal, NumeralBounds, bug};

use crate::api::diagnostic::quoted;

/// What each word of an item holds at the end of its file.
pub(super) const SENTINEL: &str = "ZZZZZZZZZZZZ";

#[derive(Clone)]
pub(super) struct Field {
    pub(super) name: String,
    /// Its first character, counted from the start of the item.
    pub(super) start: usize,
    pub(super) length: usize,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Alphabetic,
    Alphanumeric,
    /// Digits filled out with zeros, so many of them after a point that is not stored.
    Numeric(usize),
    /// It has no design, and is a number whenever it spells one.
    AsTyped,
}

/// What a field or a constant holds.
pub(super) struct Contents {
    pub(super) text: String,
    /// Whether a design says that it is no number.
    is_text: bool,
    is_sentinel: bool,
}

/// A word of one character.
pub(super) fn filled(glyph: char) -> Word {
    Word::read(&String::from_iter([glyph; Word::LENGTH]))
        .unwrap_or_else(|| bug("a filling is no character", Word::ZERO))
}

/// The error completes "`the text` …".
pub(super) fn check_characters(text: &str) -> Result<(), String> {
    let is_held = |glyph: char| Word::can_hold(glyph) && glyph != '_';
    match text.chars().find(|&glyph| !is_held(glyph)) {
        Some(glyph) => Err(format!("has {}, which the UNIVAC lacks", quoted(&glyph.to_string()))),
        None => Ok(()),
    }
}

/// Whether a plain decimal number is negative, and its digits on each side of the point.
fn numeral(text: &str) -> Option<(bool, &str, &str)> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut all = whole.bytes().chain(fraction.bytes()).peekable();
    let is_number = all.peek().is_some() && all.all(|byte| byte.is_ascii_digit());
    is_number.then_some((text.starts_with('-'), whole, fraction))
}

impl Field {
    /// The words of the item that it touches.
    pub(super) fn words(&self) -> Range<usize> {
        self.start / Word::LENGTH..(self.start + self.length).div_ceil(Word::LENGTH)
    }

    /// The most characters that its contents take when written out.
    pub(super) fn width(&self) -> usize {
        self.length + if matches!(self.kind, Kind::Numeric(1..)) { 2 } else { 0 }
    }

    pub(super) fn get(&self, item: &[Word]) -> Contents {
        let glyphs = item[self.words()].iter().flat_map(|word| word.glyphs());
        let glyphs = glyphs.skip(self.start % Word::LENGTH).take(self.length);
        let stored: String = glyphs.map(|glyph| if glyph == 'Δ' { ' ' } else { glyph }).collect();
        let text = match (self.kind, numeral(&stored)) {
            (Kind::Numeric(places), Some((negative, digits, ""))) => {
                let digits = format!("{:0>1$}", digits.trim_start_matches('0'), places + 1);
                let (whole, fraction) = digits.split_at(digits.len() - places);
                let (sign, point) = (&"-"[..negative.into()], &"."[..places.min(1)]);
                format!("{sign}{whole}{point}{fraction}")
            }
            _ => stored.trim_end().to_owned(),
        };
        let is_text = matches!(self.kind, Kind::Alphabetic | Kind::Alphanumeric);
        Contents { text, is_text, is_sentinel: stored.chars().all(|glyph| glyph == 'Z') }
    }

    /// Stores `contents` and leaves the rest of the item alone, or says why it cannot.
    pub(super) fn put(&self, item: &mut [Word], contents: &Contents) -> Result<(), String> {
        let stored = match self.spell(&contents.text) {
            Ok(stored) => stored,
            Err(_) if contents.is_sentinel => "Z".repeat(self.length),
            Err(reason) => return Err(format!("{} {reason}", quoted(&contents.text))),
        };
        let words = &mut item[self.words()];
        let mut glyphs: Vec<char> = words.iter().flat_map(|word| word.glyphs()).collect();
        let places = glyphs.iter_mut().skip(self.start % Word::LENGTH).take(self.length);
        places.zip(stored.chars().chain(std::iter::repeat(' '))).for_each(|(old, new)| *old = new);
        for (word, glyphs) in words.iter_mut().zip(glyphs.chunks(Word::LENGTH)) {
            *word = Word::read(&String::from_iter(glyphs))
                .unwrap_or_else(|| bug("a stored character was not checked", *word));
        }
        Ok(())
    }

    fn spell(&self, text: &str) -> Result<String, String> {
        let (name, length) = (|| brief(&self.name), &self.length);
        check_characters(text)?;
        let stored = match self.kind {
            Kind::Numeric(places) if !text.is_empty() => {
                let (negative, whole, fraction) = numeral(text)
                    .ok_or_else(|| format!("is no number, and {} is numeric", name()))?;
                let fraction = fraction.trim_end_matches('0');
                if fraction.len() > places {
                    return Err(format!("has more decimals than the {places} of {}", name()));
                }
                let digits = format!("{whole}{fraction:0<places$}");
                let digits = digits.trim_start_matches('0');
                let sign = if negative && !digits.is_empty() { "-" } else { "" };
                format!("{sign}{digits:0>0$}", length - sign.len())
            }
            Kind::Alphabetic if text.contains(|glyph: char| glyph.is_ascii_digit()) => {
                return Err(format!("has a digit, and {} is alphabetic", name()));
            }
            _ => text.to_owned(),
        };
        match stored.chars().count() > *length {
            true => Err(format!("does not fit {}, whose length is {length}", name())),
            false => Ok(stored),
        }
    }
}

impl Contents {
    pub(super) fn typed(text: &str) -> Self {
        Self { text: text.to_owned(), is_text: false, is_sentinel: text == SENTINEL }
    }

    /// The number that it is, if it is one.
    pub(super) fn number(&self) -> Option<Decimal> {
        numeral(&self.text)
            .filter(|_| !self.is_text)
            .and_then(|_| NumeralBounds::WIDEST.read(&self.text).ok())
    }

    /// Two numbers go by value, and anything else by the UNIVAC's codes from the left.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        if self.is_sentinel && other.is_sentinel {
            return Ordering::Equal;
        }
        if let (Some(left), Some(right)) = (self.number(), other.number()) {
            return left.exact().cmp(&right.exact());
        }
        let length = self.text.len().max(other.text.len()).next_multiple_of(Word::LENGTH);
        let words = |text: &str| -> Vec<Option<Word>> {
            let glyphs: Vec<char> =
                text.chars().chain(std::iter::repeat(' ')).take(length).collect();
            glyphs.chunks(Word::LENGTH).map(|word| Word::read(&String::from_iter(word))).collect()
        };
        words(&self.text).cmp(&words(&other.text))
    }
}

/// As much of a name as a message shows.
pub(super) fn brief(name: &str) -> String {
    quoted(name).trim_matches('`').to_owned()
}

/// The first few of some names, for a message.
pub(super) fn listed<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> String {
    const MOST_LISTED: usize = 12;
    let more = if names.len() > MOST_LISTED { ", …" } else { "" };
    names.take(MOST_LISTED).map(|name| brief(name)).collect::<Vec<_>>().join(", ") + more
}
