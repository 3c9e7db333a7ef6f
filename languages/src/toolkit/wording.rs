//! Counts and lists in a sentence.

pub(crate) use tpk_emulators::counted;

/// "only 10 numbers were given".
pub(crate) fn how_many(count: usize) -> String {
    match count {
        0 => "no numbers were given".to_owned(),
        1 => "only 1 number was given".to_owned(),
        _ => format!("only {count} numbers were given"),
    }
}

/// "a", "a or b", "a, b or c".
pub(crate) fn alternatives(names: &[&str]) -> String {
    match names {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [most @ .., last] => format!("{} or {last}", most.join(", ")),
    }
}
