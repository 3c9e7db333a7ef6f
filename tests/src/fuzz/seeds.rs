//! The programs from which mutation starts.

use std::path::{Path, PathBuf};

use tpk_languages::{About, Language};

use super::trial::Kind;
use super::{Target, Trial};

const NUMBERS: &str = "3 1 0 4 9 2 1 7 8 5 6";

/// The language's TPK and examples, each with its input.
pub(super) fn shipped(language: &'static dyn Language) -> Vec<Trial> {
    let about = language.about();
    let examples = about.examples.iter().map(|one| seed(language, one.source, Some(one.input)));
    about.tpk.map(|text| seed(language, text, None)).into_iter().chain(examples).collect()
}

/// The language's programs among the tests' files.
pub(super) fn filed(language: &'static dyn Language) -> Vec<Trial> {
    let About { id, extension, .. } = language.about();
    let folders = [format!("cases/{id}"), format!("refused/{id}"), "solutions".to_owned()];
    let entries = folders.iter().flat_map(|folder| root().join(folder).read_dir()).flatten();
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|ending| ending == *extension));
    files.sort();
    let read = |file: &PathBuf| {
        let medium = std::fs::read_to_string(file.with_extension("in")).ok();
        Some(seed(language, &std::fs::read_to_string(file).ok()?, medium.as_deref()))
    };
    files.iter().filter_map(read).collect()
}

fn seed(language: &'static dyn Language, text: &str, medium: Option<&str>) -> Trial {
    let kind = if medium.is_some() { Kind::Medium } else { Kind::Values };
    let input = medium.unwrap_or(NUMBERS).to_owned();
    Trial { input, ..Trial::new(Target::Language(language), kind, text.to_owned()) }
}

/// The folder `tests/`, looked for at run time so that a copy of the fuzzer works in any checkout.
fn root() -> PathBuf {
    let manifest = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let places = ["tests", "."].map(PathBuf::from).into_iter().chain(manifest);
    let has_seeds = |place: &Path| place.join("refused").is_dir();
    places.into_iter().find(|place| has_seeds(place)).unwrap_or_else(|| crate::path(""))
}
