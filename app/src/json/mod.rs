//! The records that are given to scripts. Their fields are promised: see `docs/commands.md`.

pub mod check;
pub mod compare;
pub mod explain;
pub mod formula;
pub mod list;
pub mod mark;
pub mod run;
pub mod story;
pub mod sweep;
pub mod test;
pub mod versus;
pub mod word;

use std::fmt::Write;

use serde::ser::Error;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use tpk_emulators::{Decimal, OrBug};

use crate::view::text::is_command;

/// A record as indented text, with its line end.
pub fn text(record: &impl Serialize) -> String {
    let json = serde_json::to_string_pretty(record).or_bug("every record can be written");
    // JSON need not escape every character that a terminal obeys, but it may.
    let mut text = String::with_capacity(json.len() + 1);
    for character in json.chars() {
        match is_command(character) {
            true => {
                write!(text, "\\u{:04x}", u32::from(character)).or_bug("a string takes any text")
            }
            false => text.push(character),
        }
    }
    text + "\n"
}

/// A JSON number with every digit kept.
pub(crate) struct Number(pub(crate) Decimal);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}
