//! A program's cards or tape as they would be punched for one run.

use tpk_emulators::{Decimal, Medium};
use tpk_languages::{Language, Program};

use crate::engine::Engine;
use crate::feed::Feed;

/// The medium of `program`, whose source is `text`, with the run's numbers where the source has
/// `<a0>` or `<input>`. If the language does not take them so, the marks stay.
pub fn for_run(
    engine: &Engine,
    language: &dyn Language,
    text: &str,
    program: &Program,
    feed: Feed,
) -> Medium {
    let values = match feed.fitted_to(program) {
        Feed::Values(values) => values,
        Feed::Medium(data) => engine.numbers(&data).unwrap_or_default(),
    };
    let filled = Some(filled(text, &values)).filter(|filled| filled != text);
    let punched = filled.and_then(|filled| language.translate(&engine.source(&filled)).ok());
    punched.as_ref().unwrap_or(program).medium().clone()
}

fn filled(text: &str, values: &[Decimal]) -> String {
    let written: Vec<String> = values.iter().map(Decimal::positional).collect();
    let mut parts = text.split('<');
    let mut filled = parts.next().unwrap_or(text).to_owned();
    for part in parts {
        let numbers = part.split_once('>').and_then(|(mark, rest)| {
            match mark.to_ascii_lowercase().as_str() {
                "input" if !written.is_empty() => Some(written.join(", ") + rest),
                mark => Some(
                    written.get(mark.strip_prefix('a')?.parse::<usize>().ok()?)?.clone() + rest,
                ),
            }
        });
        filled += &numbers.unwrap_or_else(|| format!("<{part}"));
    }
    filled
}
