//! Which languages are wanted, as a user types it: `fortran1, it` or `ibm 1950-1954`.

use std::ops::RangeInclusive;

use tpk_languages::{About, LANGUAGES, Language};

/// Some words, of which a language must match one. With none, every language is chosen.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choice(String);

#[derive(Debug, thiserror::Error)]
pub enum ChoiceError {
    #[error("no language, machine, author or year matches `{0}`")]
    Unmatched(String),
    #[error("none of those languages has a TPK to compare")]
    NoTpk,
}

impl Choice {
    /// Each word must match some language, and one that is chosen must have a TPK.
    pub fn new(text: &str) -> Result<Self, ChoiceError> {
        let choice = Self(text.trim().to_lowercase());
        if let Some(word) =
            choice.words().find(|word| !LANGUAGES.iter().any(|it| matches(it.about(), word)))
        {
            return Err(ChoiceError::Unmatched(word.to_owned()));
        }
        let has_tpk = choice.languages().any(|language| language.about().tpk.is_some());
        has_tpk.then_some(choice).ok_or(ChoiceError::NoTpk)
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    pub fn admits(&self, about: &About) -> bool {
        self.words().next().is_none() || self.words().any(|word| matches(about, word))
    }

    /// The languages that are chosen, oldest first.
    pub fn languages(&self) -> impl Iterator<Item = &'static dyn Language> {
        LANGUAGES.iter().copied().filter(|language| self.admits(language.about()))
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.0.split([' ', ',']).filter(|word| !word.is_empty())
    }
}

/// A word is a language's id, a year or a range of years, or else a part of some name.
fn matches(about: &About, word: &str) -> bool {
    if let Some(language) = tpk_languages::find(word) {
        return language.about().id == about.id;
    }
    if let Some(years) = years(word) {
        return years.contains(&about.year);
    }
    let machine = about.machine;
    let names = [about.id, about.name, about.authors, machine.id, machine.name, machine.word_size];
    names.iter().any(|name| name.to_lowercase().contains(word))
}

/// `1953`, `1950-1954` or `1950-54`. Either end of a range may be left out.
fn years(word: &str) -> Option<RangeInclusive<u16>> {
    let (first, last) = word.split_once(['-', '–']).unwrap_or((word, word));
    let year = |text: &str, open| match text.len() {
        0 => Some(open),
        2 if text != first => text.parse::<u16>().ok().map(|year| 1900 + year),
        4 => text.parse().ok(),
        _ => None,
    };
    Some(year(first, 0)?..=year(last, u16::MAX)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ids(text: &str) -> Vec<&'static str> {
        Choice::new(text).unwrap().languages().map(|it| it.about().id).collect()
    }

    #[test]
    fn an_id_is_no_part_of_another_name() {
        assert_eq!(ids("IT, bohm"), ["bohm", "it"]);
        assert_eq!(ids("704"), ["fortran0", "fortran1"]);
    }

    #[test]
    fn a_range_of_years_has_both_its_ends() {
        assert_eq!(ids("1952-1954"), ["glennie", "a2", "laning-zierler", "fortran0"]);
        assert_eq!(ids("1952-54"), ids("1952–1954"));
        assert_eq!(ids("-1945"), ["turing", "plankalkul"]);
    }

    #[test]
    fn a_word_that_matches_nothing_is_named() {
        assert!(Choice::new("bohm eniac").unwrap_err().to_string().contains("`eniac`"));
        assert!(matches!(Choice::new("pascal"), Err(ChoiceError::NoTpk)));
    }
}
