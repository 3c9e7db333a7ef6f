//! Finding things by the names that users type, and suggesting the nearest when there is none.

use tpk::{InputSet, SETS};
use tpk_emulators::{MODELS, Model};
use tpk_languages::{LANGUAGES, Language};

/// A name that nothing has.
#[derive(Debug, thiserror::Error)]
#[error("there is no {kind} `{typed}`{}\nThe {kind}s are: {}", question(*.nearest), .known.join(", "))]
pub struct Unknown {
    kind: &'static str,
    typed: String,
    nearest: Option<&'static str>,
    known: Vec<&'static str>,
}

fn question(nearest: Option<&str>) -> String {
    nearest.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}

/// A name that is less like the typed one than this is not worth suggesting.
const LEAST_LIKENESS: f64 = 0.6;

pub fn language(id: &str) -> Result<&'static dyn Language, Unknown> {
    let names = |language: &&'static dyn Language| {
        let about = language.about();
        vec![about.id, about.name, about.extension, about.machine.id]
    };
    find("language", id, LANGUAGES, names).copied()
}

/// The languages with these ids, or with none, every language that has a TPK.
pub fn compared(ids: &[String]) -> Result<Vec<&'static dyn Language>, Unknown> {
    match ids {
        [] => Ok(LANGUAGES.iter().copied().filter(|one| one.about().tpk.is_some()).collect()),
        _ => ids.iter().map(|id| language(id)).collect(),
    }
}

pub fn machine(id: &str) -> Result<&'static Model, Unknown> {
    find("machine", id, MODELS, |model| vec![model.id, model.name]).copied()
}

pub fn set(name: &str) -> Result<&'static InputSet, Unknown> {
    find("input set", name, SETS, |set| vec![set.name])
}

/// The first of an item's `names` is its id. The others only guide the suggestion.
fn find<'a, T>(
    kind: &'static str,
    typed: &str,
    items: &'a [T],
    names: impl Fn(&T) -> Vec<&'static str>,
) -> Result<&'a T, Unknown> {
    let wanted = typed.to_lowercase();
    if let Some(item) = items.iter().find(|item| names(item)[0] == wanted) {
        return Ok(item);
    }
    let likeness = |item: &T| {
        let scores =
            names(item).into_iter().map(|name| strsim::jaro_winkler(&name.to_lowercase(), &wanted));
        scores.fold(0.0, f64::max)
    };
    let nearest = items.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let nearest = nearest.filter(|item| likeness(item) >= LEAST_LIKENESS);
    let id = |item: &T| names(item)[0];
    let known = items.iter().map(id).collect();
    Err(Unknown { kind, typed: typed.to_owned(), nearest: nearest.map(id), known })
}
