//! A program that is open: its text as edited, where it is saved, and its input.

use std::path::PathBuf;

use ratatui_textarea::TextArea;
use tpk::Inputs;
use tpk_languages::{About, Language};

use crate::commands::data::Feed;
use crate::commands::program::Origin;
use crate::files::{self, Form};
use crate::show::text::harmless;
use crate::show::theme;

const UNDO_STEPS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct DocumentId(pub(super) usize);

pub(super) struct Document {
    pub(super) language: &'static dyn Language,
    pub(super) origin: Origin,
    pub(super) buffer: TextArea<'static>,
    /// Where it is saved. A shipped program has no file until the user names one.
    pub(super) path: Option<PathBuf>,
    /// What that file held when it was last read or written, if it existed.
    pub(super) on_disk: Option<String>,
    /// The encoding and line ends to save it with.
    pub(super) form: Form,
    saved_lines: Vec<String>,
    /// Data given for this program. Without any, a shipped program takes its own.
    pub(super) feed: Option<Feed>,
    pub(super) switches: Vec<u8>,
}

impl Document {
    pub(super) fn new(language: &'static dyn Language, origin: Origin, text: &str) -> Self {
        let mut buffer = TextArea::from(text.lines());
        buffer.set_cursor_line_style(theme::PLAIN);
        buffer.set_selection_style(theme::CURSOR);
        buffer.set_tab_length(8);
        buffer.set_max_histories(UNDO_STEPS);
        let path = match &origin {
            Origin::File(path) if !files::is_standard_input(path) => Some(path.clone()),
            _ => None,
        };
        let (on_disk, saved_lines) =
            (path.as_ref().map(|_| text.to_owned()), buffer.lines().to_vec());
        Self {
            language,
            origin,
            buffer,
            path,
            on_disk,
            form: Form::default(),
            saved_lines,
            feed: None,
            switches: Vec::new(),
        }
    }

    pub(super) fn about(&self) -> &'static About {
        self.language.about()
    }

    pub(super) fn is_copy_of(&self, about: &About, origin: &Origin) -> bool {
        self.about().id == about.id
            && self.origin.name(about) == origin.name(about)
            && std::mem::discriminant(&self.origin) == std::mem::discriminant(origin)
    }

    pub(super) fn text(&self) -> String {
        self.buffer.lines().join("\n") + "\n"
    }

    pub(super) fn is_unsaved(&self) -> bool {
        self.buffer.lines() != self.saved_lines
    }

    pub(super) fn mark_saved(&mut self, path: PathBuf, form: Form) {
        (self.path, self.on_disk, self.form) = (Some(path), Some(self.text()), form);
        self.saved_lines = self.buffer.lines().to_vec();
    }

    pub(super) fn name(&self) -> String {
        harmless(&self.path.as_deref().map_or_else(|| self.origin.name(self.about()), files::name))
    }

    /// Its language, its name, and whether it has changes.
    pub(super) fn title(&self) -> String {
        let state = if self.is_unsaved() { " (unsaved)" } else { "" };
        format!("{} · {}{state}", self.about().name, self.name())
    }

    /// The data for its next run. `inputs` are those of the comparison, which a TPK takes.
    pub(super) fn feed(&self, inputs: &Inputs) -> Feed {
        match (&self.feed, &self.origin) {
            (Some(feed), _) => feed.clone(),
            (None, Origin::Tpk) => Feed::Values(inputs.values().to_vec()),
            (None, Origin::Example(example)) => Feed::Medium(example.input.to_owned()),
            (None, Origin::Lesson(program)) => Feed::Values(
                program.trials.first().map(|trial| trial.given.clone()).unwrap_or_default(),
            ),
            (None, Origin::File(_)) => Feed::Values(Vec::new()),
        }
    }
}
