//! A program that is open: its text as edited, where it is saved, and its input.

use std::path::PathBuf;
use std::sync::Arc;

use ratatui_textarea::TextArea;
use tpk::Inputs;
use tpk_app::encoding::Form;
use tpk_app::feed::Feed;
use tpk_app::origin::Origin;
use tpk_app::view::text::escape_controls;
use tpk_languages::{About, Language};

use crate::files;
use crate::ui::theme;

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
        let saved_lines = buffer.lines().to_vec();
        Self {
            language,
            origin,
            buffer,
            path: None,
            on_disk: None,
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
        if let (Origin::Lesson(own), Origin::Lesson(other)) = (&self.origin, origin) {
            return Arc::ptr_eq(own, other);
        }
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
        escape_controls(
            &self.path.as_deref().map_or_else(|| self.origin.name(self.about()), files::name),
        )
    }

    /// Its language, its name, and whether it has changes.
    pub(super) fn title(&self) -> String {
        let state = if self.is_unsaved() { " (unsaved)" } else { "" };
        format!("{} · {}{state}", self.about().name, self.name())
    }

    /// The data for its next run. `inputs` are those of the comparison, which a TPK takes.
    pub(super) fn feed(&self, inputs: &Inputs) -> Feed {
        self.feed.clone().unwrap_or_else(|| self.origin.own_feed(inputs))
    }
}
