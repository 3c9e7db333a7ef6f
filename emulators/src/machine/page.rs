//! What a machine has printed: the text, and the items in it.

use rpds::VectorSync;

use crate::machine::running::{Limit, Stop};
use crate::number::decimal::{Decimal, NumeralBounds};

/// The printed page. A copy shares the finished lines, so a checkpoint of it costs little.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Page {
    lines: VectorSync<String>,
    open_line: String,
    items: VectorSync<Item>,
    open_word: String,
    length: usize,
    limit: usize,
    numerals: NumeralBounds,
}

/// One thing that a program output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// What a reader of the page would take it for.
    pub value: Value,
    /// Whether its field was too narrow, so that characters were lost.
    pub clipped: bool,
}

/// The meaning of an [`Item`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A number, with the digits that were printed.
    Number(Decimal),
    /// Words, such as `TOO LARGE`.
    Text(String),
}

impl Value {
    /// The number that `text` spells, or else the text. Blanks round it are dropped.
    pub fn read(text: &str) -> Self {
        Self::read_within(text, NumeralBounds::USUAL)
    }

    fn read_within(text: &str, numerals: NumeralBounds) -> Self {
        let text = text.trim();
        numerals.read(text).map_or_else(|_| Self::Text(text.to_owned()), Self::Number)
    }
}

impl Item {
    /// An item that was printed whole.
    pub fn new(value: Value) -> Self {
        Self { value, clipped: false }
    }

    /// The item, marked as having lost characters or not.
    pub fn clipped(self, clipped: bool) -> Self {
        Self { clipped, ..self }
    }
}

impl Default for Page {
    fn default() -> Self {
        Self {
            lines: VectorSync::new_sync(),
            open_line: String::new(),
            items: VectorSync::new_sync(),
            open_word: String::new(),
            length: 0,
            limit: Self::DEFAULT_LIMIT,
            numerals: NumeralBounds::USUAL,
        }
    }
}

impl Page {
    /// How many characters a page takes unless [`Page::set_limit`] says otherwise.
    pub const DEFAULT_LIMIT: usize = 2_000_000;

    /// How many characters may be printed.
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// Sets how many characters may be printed.
    pub fn set_limit(&mut self, characters: usize) {
        self.limit = characters;
    }

    /// Sets how large a typed numeral may be and still be an item that is a number.
    #[doc(hidden)]
    pub fn set_numeral_bounds(&mut self, numerals: NumeralBounds) {
        self.numerals = numerals;
    }

    /// Prints `text`, in which `\n` ends a line. It becomes no item: see [`Page::record`].
    pub fn print(&mut self, text: &str) -> Result<(), Stop> {
        text.chars().try_for_each(|character| self.put(character))
    }

    /// Adds an item that has just been printed.
    pub fn record(&mut self, item: Item) {
        self.items.push_back_mut(item);
    }

    /// Prints one character on a machine that knows nothing of numbers. Each run of characters
    /// between blanks or line ends becomes an item.
    pub fn type_character(&mut self, character: char) -> Result<(), Stop> {
        self.put(character)?;
        if !character.is_whitespace() {
            self.open_word.push(character);
        } else if let Some(item) = self.open_item() {
            self.record(item);
            self.open_word.clear();
        }
        Ok(())
    }

    /// The page, exactly.
    pub fn text(&self) -> String {
        let finished = self.lines.iter().flat_map(|line| [line.as_str(), "\n"]);
        finished.chain([self.open_line.as_str()]).collect()
    }

    /// How many characters have been printed, line ends included.
    pub fn characters(&self) -> usize {
        self.length
    }

    /// The lines, ending with the one that is being typed, which may be empty.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.lines.iter().chain([&self.open_line]).map(String::as_str)
    }

    /// The items, in the order of printing.
    pub fn items(&self) -> impl Iterator<Item = Item> {
        self.items.iter().cloned().chain(self.open_item())
    }

    /// How many items are complete.
    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    fn open_item(&self) -> Option<Item> {
        (!self.open_word.is_empty())
            .then(|| Item::new(Value::read_within(&self.open_word, self.numerals)))
    }

    fn put(&mut self, character: char) -> Result<(), Stop> {
        if self.length >= self.limit {
            return Err(Stop::Limit(Limit::Output(self.limit)));
        }
        self.length += 1;
        if character == '\n' {
            self.lines.push_back_mut(std::mem::take(&mut self.open_line));
        } else {
            self.open_line.push(character);
        }
        Ok(())
    }
}
