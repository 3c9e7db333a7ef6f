//! A mistake drawn with its file, its line and a caret.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use tpk_app::view::diagnostic::MOST_LISTED;
use tpk_app::view::text::escape_controls;
use tpk_languages::{Diagnostic, Severity, Source, Span};
use unicode_width::UnicodeWidthChar;

/// After this many, the rest are more likely to be noise than news.
const MOST_DRAWN: usize = 50;

/// The characters of the widest line that is shown whole under a mark of several lines.
const WIDEST_WHOLE: usize = 200;

pub(crate) struct File<'a> {
    pub(crate) name: String,
    pub(crate) source: &'a Source,
    pub(crate) colour: bool,
}

pub(crate) fn draw(file: &File<'_>, diagnostics: &[Diagnostic]) -> String {
    let drawn = diagnostics.iter().take(MOST_DRAWN).map(|diagnostic| {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning if diagnostic.is_note => Level::NOTE,
            Severity::Warning => Level::WARNING,
        };
        let group = file.group(level, diagnostic.span, &diagnostic.message, None);
        let hint = diagnostic.hint.as_ref().map(|hint| Level::HELP.message(escape_controls(hint)));
        file.render(group.elements(hint))
    });
    let more = diagnostics.len().checked_sub(MOST_DRAWN).filter(|&more| more > 0);
    let parts: Vec<String> = drawn
        .chain(more.map(|more| {
            format!(
                "and {}{more} more",
                if diagnostics.len() < MOST_LISTED { "" } else { "at least " }
            )
        }))
        .collect();
    parts.join("\n\n")
}

/// A stop of the run, at the statement that it came from.
pub(crate) fn draw_stop(file: &File<'_>, span: Span, message: &str, label: &str) -> String {
    file.render(file.group(Level::ERROR, span, message, Some(label)))
}

impl File<'_> {
    fn group<'a>(
        &'a self,
        level: Level<'a>,
        span: Span,
        message: &str,
        label: Option<&str>,
    ) -> Group<'a> {
        let text = self.source.text();
        let [start, end] =
            [span.start, span.end.max(span.start)].map(|at| text.floor_char_boundary(at));
        // Only its own lines are handed over, so that the work does not grow with the file. The
        // end of the file belongs to the last line.
        let inner =
            if start == text.len() { text.strip_suffix('\n').unwrap_or(text).len() } else { start };
        let first = text[..inner].rfind('\n').map_or(0, |at| at + 1);
        let line_end = |at: usize| text[at..].find('\n').map_or(text.len(), |length| at + length);
        // The renderer trims a wide line only if the mark stays on it.
        let is_wide = |line: &str| line.chars().nth(WIDEST_WHOLE).is_some();
        let has_wide_line = text[first..line_end(end)].lines().any(is_wide);
        let end = if has_wide_line { end.min(line_end(start)) } else { end };
        let last = text.len().min(line_end(end) + 1);
        let [before, marked, after] =
            [first..start, start..end, end..last].map(|part| escape_controls(&text[part]));
        let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let snippet = Snippet::source(before + &marked + &after)
            .line_start(self.source.position(first).line)
            .path(escape_controls(&self.name))
            .annotation(mark.label(label.map(escape_controls)));
        level.primary_title(escape_controls(message)).element(snippet)
    }

    fn render(&self, group: Group<'_>) -> String {
        without_heaped_accents(&match self.colour {
            true => Renderer::styled().render(&[group]),
            false => escape_controls(&Renderer::plain().render(&[group])),
        })
    }
}

/// The renderer trims a line by its width, and accents have none.
fn without_heaped_accents(text: &str) -> String {
    const MOST_ON_A_LETTER: usize = 8;
    let mut heap = 0;
    let is_kept = |character: &char| {
        heap = if character.width() == Some(0) { heap + 1 } else { 0 };
        heap <= MOST_ON_A_LETTER
    };
    text.chars().filter(is_kept).collect()
}
