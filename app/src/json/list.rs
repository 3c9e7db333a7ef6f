//! A language in the list of them.

use serde::Serialize;
use tpk_languages::{About, Level};

#[derive(Serialize)]
pub struct Entry {
    pub id: &'static str,
    pub name: &'static str,
    pub year: u16,
    pub authors: &'static str,
    pub machine: &'static str,
    pub level: &'static str,
    pub extension: &'static str,
    pub tpk: bool,
    pub examples: Vec<&'static str>,
}

impl Entry {
    pub fn new(about: &About) -> Self {
        Self {
            id: about.id,
            name: about.name,
            year: about.year,
            authors: about.authors,
            machine: about.machine.id,
            level: if about.level == Level::Orders { "orders" } else { "words" },
            extension: about.extension,
            tpk: about.tpk.is_some(),
            examples: about.examples.iter().map(|example| example.name).collect(),
        }
    }
}
