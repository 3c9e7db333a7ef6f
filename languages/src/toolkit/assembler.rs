//! Lays out words in a store, with labels that may be used before they are placed, and keeps the
//! source map.

use tpk_emulators::{Exact, Model, RawWord};

use crate::toolkit::wording::counted;
use crate::{Constant, Diagnostic, Entry, Role, Span};

type Maker<W> = Box<dyn FnOnce(&Addresses) -> W>;

/// An address that may not be known yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(usize);

/// The address of every label, once all are placed.
#[derive(Clone, Debug)]
pub(crate) struct Addresses(Vec<usize>);

impl Addresses {
    pub(crate) fn of(&self, label: Label) -> usize {
        self.0[label.0]
    }
}

/// Collects words of type `W` at consecutive addresses.
pub(crate) struct Assembler<W> {
    next: usize,
    span: Option<Span>,
    labels: Vec<Option<usize>>,
    words: Vec<Placed<Maker<W>>>,
    /// Where each run of cells ends, with the statement that last had a place in the source.
    extents: Vec<(usize, Span)>,
    numerals: Vec<(Label, Exact, Span)>,
}

/// A word at its address.
#[derive(Clone, Debug)]
pub(crate) struct Placed<W> {
    pub(crate) address: usize,
    pub(crate) word: W,
    pub(crate) role: Role,
    pub(crate) span: Option<Span>,
    /// A remark for the listing.
    pub(crate) note: Option<String>,
}

/// The finished words and the addresses of their labels.
pub(crate) struct Assembly<W> {
    pub(crate) words: Vec<Placed<W>>,
    pub(crate) addresses: Addresses,
    pub(crate) constants: Vec<Constant>,
}

impl<W: 'static> Assembler<W> {
    pub(crate) fn new(origin: usize) -> Self {
        Self {
            next: origin,
            span: None,
            labels: Vec::new(),
            words: Vec::new(),
            extents: Vec::new(),
            numerals: Vec::new(),
        }
    }

    /// The address that the next word will have.
    pub(crate) fn here(&self) -> usize {
        self.next
    }

    /// Credits the words that follow to a statement, or with `None` to the library.
    pub(crate) fn source(&mut self, span: impl Into<Option<Span>>) {
        self.span = span.into();
    }

    pub(crate) fn label(&mut self) -> Label {
        self.labels.push(None);
        Label(self.labels.len() - 1)
    }

    /// Gives `label` the address of the next word.
    pub(crate) fn place(&mut self, label: Label) {
        self.place_at(label, self.next);
    }

    pub(crate) fn place_at(&mut self, label: Label, address: usize) {
        self.labels[label.0] = Some(address);
    }

    /// Adds a word that needs no label.
    pub(crate) fn word(&mut self, role: Role, word: W) {
        self.refer(role, |_| word);
    }

    /// Adds a word that `make` builds once every label is placed.
    pub(crate) fn refer(&mut self, role: Role, make: impl FnOnce(&Addresses) -> W + 'static) {
        let (address, span) = (self.reserve(1), self.span);
        self.words.push(Placed { address, word: Box::new(make), role, span, note: None });
    }

    /// Adds a remark to the listing of the last word.
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        if let Some(last) = self.words.last_mut() {
            last.note = Some(note.into());
        }
    }

    /// Records that the word at `label` was made of the numeral `written`, which stands at `span`.
    pub(crate) fn numeral(&mut self, label: Label, written: Exact, span: Span) {
        self.numerals.push((label, written, span));
    }

    /// Leaves `cells` cells empty, and gives the address of the first.
    pub(crate) fn reserve(&mut self, cells: usize) -> usize {
        let first = self.next;
        self.next = first.saturating_add(cells);
        let blamed = self.span.or(self.extents.last().map(|&(_, span)| span));
        self.extents.push((self.next, blamed.unwrap_or_default()));
        first
    }

    /// Builds the words, all of which must lie below `end`. `room` names the space for a message,
    /// as in "the 704's store". The translator has reported any label that the source left out.
    pub(crate) fn finish(self, end: usize, room: &str) -> Result<Assembly<W>, Diagnostic> {
        if let Some(&(_, span)) = self.extents.iter().find(|&&(extent, _)| extent > end) {
            let excess = counted(self.next - end, "word");
            let message = format!("the program is too big for {room}, by {excess}");
            return Err(Diagnostic::error(span, message));
        }
        let addresses = self.labels.into_iter().collect::<Option<_>>().map(Addresses);
        let addresses =
            addresses.ok_or_else(|| Diagnostic::of_bug("the translator left a label unplaced"))?;
        let build = |Placed { address, word, role, span, note }: Placed<Maker<W>>| Placed {
            address,
            word: word(&addresses),
            role,
            span,
            note,
        };
        let constant =
            |(label, written, span)| Constant { cell: addresses.of(label), written, span };
        let constants = self.numerals.into_iter().map(constant).collect();
        Ok(Assembly { words: self.words.into_iter().map(build).collect(), addresses, constants })
    }
}

impl<W> Assembly<W> {
    /// The listing. `describe` gives a word's bits and its meaning, to which any note is added.
    pub(crate) fn listing(
        &self,
        model: &Model,
        describe: impl Fn(&Placed<W>) -> (RawWord, String),
    ) -> Vec<Entry> {
        let entry = |placed: &Placed<W>| {
            let (word, meaning) = describe(placed);
            let text = match &placed.note {
                Some(note) if meaning.is_empty() => note.clone(),
                Some(note) => format!("{meaning:<15} {note}"),
                None => meaning,
            };
            let Placed { address, role, span, .. } = *placed;
            Entry { address, word: model.write_word(word), text, role, span }
        };
        self.words.iter().map(entry).collect()
    }
}
