//! One trial, complete in itself, and the file in which it is kept.

use serde::{Deserialize, Serialize};

use super::{Finding, Target};

/// What parts a file's heading from its text.
const RULE: &str = "\n---\n";

/// Something to try.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trial {
    pub(super) target: String,
    pub(super) kind: Kind,
    pub(super) input: String,
    pub(super) switches: Vec<u8>,
    pub(super) steps: u64,
    /// The program, the image or the words.
    #[serde(skip)]
    pub text: String,
}

/// What a trial's text and input are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Kind {
    /// A program, with a list of numbers.
    Values,
    /// A program, with the text of its input medium.
    Medium,
    /// A memory image.
    Image,
    /// A machine's words, one to a line.
    Words,
}

#[derive(Serialize, Deserialize)]
struct Heading<F, T> {
    finding: F,
    trial: T,
}

impl Trial {
    pub(super) fn new(target: Target, kind: Kind, text: String) -> Self {
        let (input, switches) = (String::new(), Vec::new());
        Self { target: target.to_string(), kind, input, switches, steps: 2_000, text }
    }

    /// Its file: a heading in JSON, a rule, and the text as it is.
    pub fn write(&self, finding: &Finding) -> String {
        let heading = serde_json::to_string_pretty(&Heading { finding, trial: self });
        format!("{}{RULE}{}", heading.expect("plain data"), self.text)
    }

    /// The trial in such a file.
    pub fn read(file: &str) -> Result<Self, String> {
        let (heading, text) = file.split_once(RULE).ok_or("it has no line `---`")?;
        let heading: Heading<Finding, Self> =
            serde_json::from_str(heading).map_err(|error| error.to_string())?;
        heading.trial.target.parse::<Target>()?;
        Ok(Self { text: text.to_owned(), ..heading.trial })
    }
}
