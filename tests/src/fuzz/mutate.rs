//! Damage to a text: by characters, tokens, lines and numbers.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;
use num_bigint::BigInt;

use super::{one_in, pick};

/// No mutant is longer than this, unless it is flooded.
const MOST_BYTES: usize = 24_000;

/// The bytes of a flood: within the limit on a statement, past 16 bits, and enough to show quadratic work.
const FLOODS: [usize; 4] = [19_000, 70_000, 70_000, 200_000];

const ODD: [char; 20] = [
    '\t', '\0', '\x1b', '\r', '\n', ' ', '\x7f', '\u{301}', '\u{332}', '\u{200b}', '\u{feff}',
    '\u{2028}', '漢', '𝒴', 'é', 'ß', 'İ', '²', '₁', '٣',
];

/// Changes texts, with a dictionary of tokens.
pub(super) struct Mutator {
    /// The tokens of each class.
    dictionary: [Vec<String>; 4],
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Word,
    Number,
    Blank,
    Sign,
}

impl Mutator {
    pub(super) fn new<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut sets: [BTreeSet<&str>; 4] = ["a", "0", " ", "("].map(|token| [token].into());
        for text in texts {
            for (class, range) in tokens(text) {
                sets[class as usize].insert(&text[range]);
            }
        }
        Self { dictionary: sets.map(|set| set.into_iter().map(str::to_owned).collect()) }
    }

    /// `text` after a change or a few. Pieces may be taken from `other`.
    pub(super) fn mutate(&self, rng: &mut Rng, text: &str, other: &str) -> String {
        let mut text = text.to_owned();
        for _ in 0..*pick(rng, &[1, 1, 1, 1, 1, 2, 2, 3, 6]) {
            match rng.u8(..10) {
                _ if text.is_empty() => text.push_str(other),
                0 => by_character(rng, &mut text),
                1..=4 => self.by_token(rng, &mut text, other),
                5..=7 => by_line(rng, &mut text, other),
                _ => by_number(rng, &mut text),
            }
            text.truncate(text.floor_char_boundary(MOST_BYTES));
        }
        text
    }

    /// `text` with one small piece repeated very many times.
    pub(super) fn flood(&self, rng: &mut Rng, text: &str) -> String {
        let all = tokens(text);
        let Some(last) = all.len().checked_sub(1) else { return String::new() };
        let index = rng.usize(..=last);
        let token = all[index].1.clone();
        let at = match one_in(rng, 4) {
            true => text.floor_char_boundary(rng.usize(token.clone())),
            false => token.start,
        };
        let line_end = text[at..].find('\n').map_or(text.len(), |length| at + length + 1);
        let class = pick(rng, &self.dictionary);
        let piece = match rng.u8(..8) {
            0 => pick(rng, &ODD).to_string(),
            1 => pick(rng, &[" ", "\t", "\n"]).to_string(),
            2 | 3 => pick(rng, class).clone() + *pick(rng, &["", " ", ",", "\n"]),
            4 => text[at..line_end].to_owned(),
            _ => text[at..all[last.min(index + rng.usize(..5))].1.end].to_owned(),
        };
        let flood = piece.repeat(pick(rng, &FLOODS) / piece.len());
        [&text[..at], &flood, &text[at..]].concat()
    }

    fn by_token(&self, rng: &mut Rng, text: &mut String, other: &str) {
        let all = tokens(text);
        let index = rng.usize(..all.len());
        let (class, token) = all[index].clone();
        let run = token.start..all[(index + rng.usize(..6)).min(all.len() - 1)].1.end;
        let (place, new) = match rng.u8(..24) {
            0..=7 => {
                let alike: Vec<_> = all.iter().filter(|other| other.0 == class).collect();
                (token, text[pick(rng, &alike).1.clone()].to_owned())
            }
            8..=11 => (token, pick(rng, &self.dictionary[class as usize]).clone()),
            12 | 13 => {
                let class = pick(rng, &self.dictionary);
                (token.start..token.start, pick(rng, class).clone())
            }
            14 => (token, String::new()),
            15 => (run, String::new()),
            16 => (token.clone(), format!("({})", &text[token])),
            17 => (run.clone(), text[run].repeat(2)),
            18 => {
                let piece = if rng.bool() { token } else { run };
                (piece.clone(), text[piece].repeat(rng.usize(20..700)))
            }
            19 => {
                // What lies on each side of a token is repeated, which nests brackets and calls.
                let before = all[index.saturating_sub(rng.usize(1..5))].1.start..token.start;
                let (after, depth) = (token.end..run.end, *pick(rng, &[2, 3, 9, 30, 99, 300]));
                let [left, right] = [&before, &after].map(|side| text[side.clone()].repeat(depth));
                (before.start..after.end, left + &text[token] + &right)
            }
            20 => {
                let name = pick(rng, &self.dictionary[class as usize]);
                let renamed = |(_, at): &(Class, Range<usize>)| match &text[at.clone()] {
                    old if *old == text[token.clone()] => name,
                    old => old,
                };
                (0..text.len(), all.iter().map(renamed).collect())
            }
            _ => {
                let from = if rng.bool() || other.is_empty() { text.as_str() } else { other };
                let theirs = tokens(from);
                let piece = theirs.iter().skip(rng.usize(..theirs.len())).take(rng.usize(1..12));
                (if rng.bool() { token } else { run }, piece.map(|t| &from[t.1.clone()]).collect())
            }
        };
        text.replace_range(place, &new);
    }
}

fn tokens(text: &str) -> Vec<(Class, Range<usize>)> {
    let mut tokens: Vec<(Class, Range<usize>)> = Vec::new();
    for (at, character) in text.char_indices() {
        let class = match character {
            '0'..='9' => Class::Number,
            ' ' => Class::Blank,
            _ if character.is_alphabetic() => Class::Word,
            _ => Class::Sign,
        };
        let end = at + character.len_utf8();
        match tokens.last_mut() {
            Some((last, range)) if *last == class && class != Class::Sign => range.end = end,
            _ => tokens.push((class, at..end)),
        }
    }
    tokens
}

fn by_character(rng: &mut Rng, text: &mut String) {
    let at = text.floor_char_boundary(rng.usize(..=text.len()));
    let next = text.ceil_char_boundary((at + 1).min(text.len()));
    let new = if rng.bool() { *pick(rng, &ODD) } else { rng.char(' '..='~') };
    match rng.u8(..12) {
        0 => text.truncate(at),
        1 => *text = if rng.bool() { text.to_lowercase() } else { text.to_uppercase() },
        2..=4 => text.replace_range(at..next, ""),
        5..=7 => text.replace_range(at..next, &new.to_string()),
        _ => text.insert(at, new),
    }
}

fn by_line(rng: &mut Rng, text: &mut String, other: &str) {
    let mut lines: Vec<&str> = text.split('\n').collect();
    let (at, to) = (rng.usize(..lines.len()), rng.usize(..lines.len()));
    let run = at..lines.len().min(at + *pick(rng, &[1, 1, 1, 2, 3, 8]));
    let theirs = other.split('\n').skip(rng.usize(..other.split('\n').count()));
    match rng.u8(..16) {
        0..=3 => drop(lines.drain(run)),
        4..=6 => drop(lines.splice(to..to, lines[run].to_vec())),
        7 => drop(lines.splice(at..at, lines[run].repeat(*pick(rng, &[1, 2, 9, 40, 300])))),
        8..=10 => lines.swap(at, to),
        11 => drop(lines.splice(at.., theirs)),
        12 => drop(lines.splice(run.clone(), theirs.take(run.len()))),
        _ => drop(lines.splice(at..at, theirs.take(run.len()))),
    }
    *text = lines.join("\n");
}

fn by_number(rng: &mut Rng, text: &mut String) {
    let numbers: Vec<_> = tokens(text).into_iter().filter(|t| t.0 == Class::Number).collect();
    let Some((_, place)) = rng.choice(numbers) else { return by_character(rng, text) };
    let new = match rng.u8(..8) {
        0 | 1 => {
            let old: i64 = text[place.clone()].parse().unwrap_or(0);
            old.saturating_add(rng.i64(-2..=2)).to_string()
        }
        // The same width keeps a card's columns.
        2 => place.clone().map(|_| *pick(rng, &['0', '9', '9', '1', '5'])).collect(),
        3 => value(rng),
        _ => whole(rng),
    };
    text.replace_range(place, &new);
}

/// A whole number at an edge.
fn whole(rng: &mut Rng) -> String {
    let power = match rng.u8(..12) {
        0..=2 => return pick(rng, &["0", "0", "1", "-1", "2", "00"]).to_string(),
        3..=5 => BigInt::from(2).pow(rng.u32(1..41)),
        6 | 7 => BigInt::from(2).pow(*pick(rng, &[7, 8, 15, 16, 31, 32, 53, 63, 64, 127, 128])),
        8..=10 => BigInt::from(10).pow(rng.u32(1..15)),
        _ => BigInt::from(10).pow(*pick(rng, &[18, 19, 20, 30, 38, 39, 50, 99, 308, 999, 1001])),
    };
    (power + rng.i32(-1..=1)).to_string()
}

/// A number of any kind, often at the edge of some machine's range.
pub(super) fn value(rng: &mut Rng) -> String {
    const EXPONENTS: [u32; 16] = [9, 10, 18, 19, 20, 37, 38, 39, 49, 50, 51, 77, 99, 308, 324, 999];
    const FIGURES: [&str; 6] = ["1", "1.7", "5", "9.9999999", "9.99999999999999999999", "1.000001"];
    let size = match rng.u8(..8) {
        0 | 1 => whole(rng).replace('-', ""),
        2 => rng.u8(..12).to_string(),
        3 => format!("{}.{}", rng.u8(..10), rng.u32(..100_000)),
        4 => format!("0.{}{}", pick(rng, &["0", "9"]).repeat(rng.usize(..45)), rng.u8(1..10)),
        _ => {
            let exponent = if rng.bool() { *pick(rng, &EXPONENTS) } else { rng.u32(..80) };
            format!("{}e{}{exponent}", pick(rng, &FIGURES), pick(rng, &["", "-"]))
        }
    };
    if one_in(rng, 3) { format!("-{size}") } else { size }
}
