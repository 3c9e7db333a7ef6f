//! The pane in which a machine draws its own state.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use tpk_emulators::Picture;

use crate::ui::{pane, theme};

/// The row to keep in view: the middle of what is lit, or else the first.
pub(super) fn centre(picture: &Picture) -> usize {
    let rows = || picture.lit.iter().map(|(row, _)| *row);
    rows().min().zip(rows().max()).map_or(0, |(first, last)| first.midpoint(last))
}

/// The left edge nearest to `left` that wastes none of the pane's width.
pub(super) fn left_edge(picture: &Picture, left: usize, area: Rect) -> usize {
    let widest = picture.lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
    left.min(widest.saturating_sub(area.width.into()))
}

/// The rows around `centre`, from column `left` on.
pub(super) fn lines(
    picture: &Picture,
    centre: usize,
    left: usize,
    area: Rect,
) -> Vec<Line<'static>> {
    let left = left_edge(picture, left, area);
    let row = |row: usize| {
        let text = pane::shown(&picture.lines[row], left);
        let lit: Vec<_> = picture.lit.iter().filter(|(lit, _)| *lit == row).collect();
        let marked: Vec<(char, bool)> = (text.chars().zip(left..))
            .map(|(character, at)| (character, lit.iter().any(|(_, part)| part.contains(&at))))
            .collect();
        Line::from_iter(marked.chunk_by(|a, b| a.1 == b.1).map(|run| {
            let text: String = run.iter().map(|&(character, _)| character).collect();
            Span::styled(text, if run[0].1 { theme::CHANGED } else { theme::PLAIN })
        }))
    };
    pane::window(picture.lines.len(), centre, area.height).map(row).collect()
}
