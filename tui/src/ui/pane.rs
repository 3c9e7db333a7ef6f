//! The drawing that screens share: titled panes and scrolling text.

use std::ops::Range;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};
use tpk_app::view::text::escape_controls;
use tpk_languages::tab_width;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::keys::Motion;
use crate::ui::theme;

/// No pane shows more of one line than this.
const LONGEST_LINE: usize = 1000;

/// Draws a rule with a title along the top of `area`, and gives the room below it.
pub(super) fn titled(frame: &mut Frame, area: Rect, title: &str, focused: bool) -> Rect {
    let (rule, name) =
        if focused { (theme::ACCENT, theme::BADGE) } else { (theme::QUIET, theme::STRONG) };
    let title = format!(" {title} ");
    let rest = "─".repeat(usize::from(area.width).saturating_sub(title.width() + 1));
    let spans = vec![Span::styled("─", rule), Span::styled(title, name), Span::styled(rest, rule)];
    draw(frame, area, [Line::from(spans)]);
    below_title(area)
}

pub(super) fn below_title(area: Rect) -> Rect {
    Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..area }
}

/// Two areas side by side, a blank apart.
pub(super) fn halves(area: Rect, left: Constraint) -> [Rect; 2] {
    Layout::horizontal([left, Constraint::Fill(1)]).spacing(1).areas(area)
}

/// The rows to show of a list, with `cursor` as near the middle as the ends allow.
pub(super) fn window(length: usize, cursor: usize, height: u16) -> Range<usize> {
    let height = usize::from(height);
    let top = cursor.saturating_sub(height / 2).min(length.saturating_sub(height));
    top..length.min(top + height)
}

/// Draws `lines`, with `…` at the edge of any that is cut short.
pub(super) fn draw<'a>(frame: &mut Frame, area: Rect, lines: impl IntoIterator<Item = Line<'a>>) {
    for (row, line) in area.rows().zip(lines) {
        let is_cut = line.width() > usize::from(row.width) && row.width > 0;
        line.render(row, frame.buffer_mut());
        if is_cut {
            frame.buffer_mut()[(row.right() - 1, row.y)].set_char('…');
        }
    }
}

/// Draws a list whose entries have several lines and begin with a year. The one under the cursor is
/// marked, and as near the middle as the ends allow.
pub(super) fn draw_entries(
    frame: &mut Frame,
    area: Rect,
    mut entries: Vec<Vec<Line<'_>>>,
    cursor: usize,
) {
    let Some(entry) = entries.get_mut(cursor) else { return };
    let middle = entry.len() / 2;
    if let Some(first) = entry.first_mut() {
        first
            .spans
            .iter_mut()
            .take(1)
            .for_each(|year| year.content = year.content.replace(' ', "▸").into());
        first.style = theme::CURSOR;
    }
    let centre = entries[..cursor].iter().map(Vec::len).sum::<usize>() + middle;
    let mut lines = entries.concat();
    draw(frame, area, lines.drain(window(lines.len(), centre, area.height)));
}

/// Draws a paragraph that wraps.
pub(super) fn draw_wrapped<'a>(frame: &mut Frame, area: Rect, lines: Vec<Line<'a>>) {
    frame.render_widget(Paragraph::new(lines).wrap(Wrap { trim: true }), area);
}

/// A user's line made fit to show, from display column `left` on: tabs expanded, controls visible.
pub(super) fn shown(line: &str, left: usize) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for character in
        escape_controls(&line.chars().take(left + LONGEST_LINE).collect::<String>()).chars()
    {
        let (character, count) =
            if character == '\t' { (' ', tab_width(column)) } else { (character, 1) };
        for _ in 0..count {
            text.extend((column >= left).then_some(character));
            column += character.width().unwrap_or(0);
        }
    }
    text
}

/// Lines of text that scroll both ways.
#[derive(Default)]
pub(super) struct Scroll {
    lines: Vec<Line<'static>>,
    top: usize,
    left: usize,
}

impl Scroll {
    /// Replaces the text and keeps the place.
    pub(super) fn set(&mut self, lines: Vec<Line<'static>>) {
        self.lines = lines;
    }

    pub(super) fn width(&self) -> usize {
        self.lines.iter().map(Line::width).max().unwrap_or(0)
    }

    /// `area` is the one that [`Scroll::draw`] is given.
    pub(super) fn apply(&mut self, motion: Motion, area: Rect) {
        let height = usize::from(below_title(area).height);
        let tops = self.lines.len().saturating_sub(height) + 1;
        self.top = motion.down_list(self.top.min(tops - 1), tops, height.saturating_sub(1));
        self.left = motion.across(self.left, self.width().saturating_sub(area.width.into()));
    }

    /// Draws it as a pane, whose title says where the view is if not everything fits.
    pub(super) fn draw(&self, frame: &mut Frame, area: Rect, title: &str, focused: bool) {
        let (height, length) = (usize::from(below_title(area).height), self.lines.len());
        let top = self.top.min(length.saturating_sub(height));
        let title = match length > height {
            true => format!("{title} · {}-{} of {length}", top + 1, top + height),
            false => title.to_owned(),
        };
        let inner = titled(frame, area, &title, focused);
        let visible = &self.lines[top..length.min(top + height)];
        match self.left {
            0 => draw(frame, inner, visible.iter().cloned()),
            left => frame
                .render_widget(Paragraph::new(visible.to_vec()).scroll((0, left as u16)), inner),
        }
    }
}

pub(super) fn plain_lines(text: &str) -> Vec<Line<'static>> {
    text.lines().map(|line| Line::from(shown(line, 0))).collect()
}

/// A program for reading in `width` columns. Notes that do not fit are filled again, and the
/// program itself is left as it is.
pub(super) fn source_lines(text: &str, width: u16) -> Vec<Line<'static>> {
    let fits = |line: &str| line.width() <= width.into();
    let is_note = |line: &str| line.starts_with("// ");
    let filled = |note: &str, indent: &str| -> Vec<String> {
        let options =
            textwrap::Options::new(width.into()).initial_indent(indent).subsequent_indent(indent);
        textwrap::wrap(note, options).into_iter().map(String::from).collect()
    };
    let lines: Vec<&str> = text.lines().collect();
    let blocks = lines.chunk_by(|a, b| is_note(a) && is_note(b)).flat_map(|block| {
        match (block, block[0].split_once(" // ")) {
            _ if block.iter().all(|line| fits(line)) => {
                block.iter().map(ToString::to_string).collect()
            }
            _ if is_note(block[0]) => {
                filled(&block.iter().map(|line| &line[3..]).collect::<Vec<_>>().join(" "), "// ")
            }
            (_, Some((code, note))) if fits(&format!("{} // {note}", code.trim_end())) => {
                vec![format!("{} // {note}", code.trim_end())]
            }
            (_, Some((code, note))) => {
                [vec![code.trim_end().to_owned()], filled(note, "  // ")].concat()
            }
            (_, None) => vec![block[0].to_owned()],
        }
    });
    blocks.map(|line| Line::from(source_spans(&line, 0))).collect()
}

/// A line of source from column `left` on, with any `//` note in the quiet style.
pub(super) fn source_spans(line: &str, left: usize) -> Vec<Span<'static>> {
    let text = shown(line, left);
    let note = if line.trim_start().starts_with("//") { Some(0) } else { text.find(" // ") };
    let (code, note) = text.split_at(note.unwrap_or(text.len()));
    vec![Span::raw(code.to_owned()), Span::styled(note.to_owned(), theme::QUIET)]
}
