//! The state that all screens share.

use ratatui::layout::Rect;
use tpk::{Inputs, Outcome, SETS, Tpk};
use tpk_app::engine::Engine;
use tpk_app::origin::Origin;
use tpk_app::view::cell::{self, AnswerView};
use tpk_emulators::OrBug;
use tpk_languages::{About, Language};

use super::document::{Document, DocumentId};
use super::keys::cycle;

pub(super) struct Context {
    /// The room for a screen, between the title and the key bar.
    pub(super) area: Rect,
    pub(super) engine: Engine,
    inputs: Inputs,
    /// Every language that has a TPK, oldest first.
    pub(super) contestants: Vec<Contestant>,
    documents: Vec<Document>,
}

/// A language's shipped TPK and its run on the present inputs, with the text that is slow to make.
pub(super) struct Contestant {
    pub(super) language: &'static dyn Language,
    pub(super) tpk: Tpk,
    pub(super) outcome: Outcome,
    pub(super) answers: Vec<AnswerView>,

    pub(super) least_digits: Option<u32>,
}

impl Contestant {
    fn new(language: &'static dyn Language, tpk: Tpk, inputs: &Inputs) -> Self {
        let outcome = tpk.judge(inputs);
        let answers = outcome.rows.iter().map(AnswerView::new).collect();

        let least_digits = outcome.least_accuracy().map(cell::count);
        Self { language, tpk, outcome, answers, least_digits }
    }

    pub(super) fn about(&self) -> &'static About {
        self.language.about()
    }
}

impl Context {
    pub(super) fn new(inputs: Inputs, engine: Engine) -> Self {
        let contestants = tpk_languages::LANGUAGES.iter().filter_map(|&language| {
            Some(Contestant::new(language, engine.tpk(language).ok()?, &inputs))
        });
        Self {
            area: Rect::ZERO,
            engine,
            contestants: contestants.collect(),
            inputs,
            documents: Vec::new(),
        }
    }

    pub(super) fn inputs(&self) -> &Inputs {
        &self.inputs
    }

    /// Runs every language on other inputs.
    pub(super) fn set_inputs(&mut self, inputs: Inputs) {
        let again = |old: Contestant| Contestant::new(old.language, old.tpk, &inputs);
        self.contestants = self.contestants.drain(..).map(again).collect();
        self.inputs = inputs;
    }

    pub(super) fn cycle_set(&mut self, forward: bool) {
        let next = self.set_index().map_or(0, |index| cycle(index, SETS.len(), forward));
        self.set_inputs(SETS[next].inputs());
    }

    /// "set classic", or "your numbers".
    pub(super) fn inputs_name(&self) -> String {
        self.set_index().map_or("your numbers".into(), |index| format!("set {}", SETS[index].name))
    }

    fn set_index(&self) -> Option<usize> {
        SETS.iter().position(|set| set.inputs() == self.inputs)
    }

    /// The document for a program, which keeps its edits until the end of the session.
    pub(super) fn open(
        &mut self,
        language: &'static dyn Language,
        origin: Origin,
        text: &str,
    ) -> DocumentId {
        let is_open = |document: &Document| document.is_copy_of(language.about(), &origin);
        match self.documents.iter().position(is_open) {
            Some(index) => DocumentId(index),
            None => self.add(Document::new(language, origin, text)),
        }
    }

    pub(super) fn open_tpk(&mut self, contestant: usize) -> DocumentId {
        let language = self.contestants[contestant].language;
        self.open(language, Origin::Tpk, language.about().tpk.or_bug("a contestant has a TPK"))
    }

    pub(super) fn add(&mut self, document: Document) -> DocumentId {
        self.documents.push(document);
        DocumentId(self.documents.len() - 1)
    }

    pub(super) fn document(&self, id: DocumentId) -> &Document {
        &self.documents[id.0]
    }

    pub(super) fn document_mut(&mut self, id: DocumentId) -> &mut Document {
        &mut self.documents[id.0]
    }

    pub(super) fn documents(&self) -> impl Iterator<Item = (DocumentId, &Document)> {
        self.documents.iter().enumerate().map(|(index, document)| (DocumentId(index), document))
    }
}
