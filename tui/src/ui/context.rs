//! The state that all screens share.

use std::sync::Arc;

use ratatui::layout::Rect;
use tpk::{Inputs, Outcome, SETS, Tpk};
use tpk_app::choice::Choice;
use tpk_app::engine::Engine;
use tpk_app::lessons::{LESSONS, Lesson};
use tpk_app::measures::Measures;
use tpk_app::origin::{Origin, shipped};
use tpk_app::view::cell::{self, AnswerView};
use tpk_emulators::OrBug;
use tpk_languages::{About, LANGUAGES, Language};

use super::document::{Document, DocumentId};
use super::keys::cycle;

pub(super) struct Context {
    /// The room for a screen, between the title and the key bar.
    pub(super) area: Rect,
    pub(super) engine: Engine,
    inputs: Inputs,
    /// The languages that every screen keeps to.
    choice: Choice,
    /// Those of them that have a TPK, oldest first. There is at least one.
    pub(super) contestants: Vec<Contestant>,
    /// The numbered lessons, and then any from a teacher's file.
    pub(super) lessons: Vec<Arc<Lesson>>,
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

    pub(super) fn measures(&self) -> Measures {
        Measures::of_tpk(&self.outcome)
    }
}

impl Context {
    pub(super) fn new(inputs: Inputs, choice: Choice, engine: Engine) -> Self {
        let (contestants, documents) = Default::default();
        let mut context = Self {
            area: Rect::ZERO,
            engine,
            inputs,
            choice: Choice::default(),
            contestants,
            lessons: LESSONS.clone(),
            documents,
        };
        context.choose(choice);
        context
    }

    pub(super) fn choice(&self) -> &Choice {
        &self.choice
    }

    /// Changes the contestants, and so their indices.
    pub(super) fn choose(&mut self, choice: Choice) {
        let contestant = |language| {
            Some(Contestant::new(language, self.engine.tpk(language).ok()?, &self.inputs))
        };
        self.contestants = choice.languages().filter_map(contestant).collect();
        self.choice = choice;
    }

    /// The first program of the chosen language before or after this document's.
    pub(super) fn neighbour(&mut self, id: DocumentId, forward: bool) -> DocumentId {
        let present = self.document(id).about().id;
        let is_in_ring = |language: &&dyn Language| {
            self.choice.admits(language.about()) || language.about().id == present
        };
        let ring: Vec<&dyn Language> = LANGUAGES.iter().copied().filter(is_in_ring).collect();
        let index = ring.iter().take_while(|language| language.about().id != present).count();
        let language = ring[cycle(index, ring.len(), forward)];
        shipped(language.about())
            .next()
            .map_or(id, |(_, origin, text)| self.open(language, origin, text))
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
