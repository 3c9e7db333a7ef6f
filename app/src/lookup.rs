//! Finding things by the names that users type, and suggesting the nearest when there is none.

use tpk::{InputSet, SETS};
use tpk_emulators::{MODELS, Model};
use tpk_languages::{LANGUAGES, Language};

use crate::origin::shipped;
use crate::story::ideas::{IDEAS, Idea};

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

/// How many slips of the keys lie between a typed name and a true one, if they are few enough to
/// suggest it. A name that is only cut short, or has only run on, counts as one slip.
fn slips(typed: &str, name: &str) -> Option<usize> {
    let bare = |text: &str| -> String {
        text.to_lowercase().chars().filter(|it| it.is_alphanumeric()).collect()
    };
    let (typed, name) = (bare(typed), bare(name));
    let shorter = typed.chars().count().min(name.chars().count());
    let is_part = shorter >= 3 && (name.contains(&typed) || typed.starts_with(&name));
    let distance = strsim::damerau_levenshtein(&typed, &name);
    if is_part { Some(distance.min(1)) } else { (3 * distance <= shorter).then_some(distance) }
}

pub fn language(id: &str) -> Result<&'static dyn Language, Unknown> {
    let names = |language: &&'static dyn Language| {
        let about = language.about();
        let extension =
            Some(about.extension).filter(|extension| extension.eq_ignore_ascii_case(id));
        [about.id, about.name].into_iter().chain(extension).collect()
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

/// The name of a program that some language ships.
pub fn example(name: &str) -> Result<&'static str, Unknown> {
    let all =
        || LANGUAGES.iter().flat_map(|language| shipped(language.about())).map(|(name, ..)| name);
    let mut names: Vec<&'static str> = Vec::new();
    for name in all() {
        names.extend((!names.contains(&name)).then_some(name));
    }
    find("example", name, &names, |&name| vec![name]).copied()
}

pub fn idea(name: &str) -> Result<&'static Idea, Unknown> {
    let ideas: Vec<&'static Idea> = IDEAS.iter().collect();
    find("idea", name, &ideas, |&idea| vec![&idea.id, idea.title]).copied()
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
    let scored =
        |item| Some((names(item).into_iter().filter_map(|name| slips(typed, name)).min()?, item));
    // Of equals the latest is suggested, as the best known of its family.
    let nearest =
        items.iter().rev().filter_map(scored).min_by_key(|&(slips, _)| slips).map(|(_, item)| item);
    let id = |item: &T| names(item)[0];
    let known = items.iter().map(id).collect();
    Err(Unknown { kind, typed: typed.to_owned(), nearest: nearest.map(id), known })
}
