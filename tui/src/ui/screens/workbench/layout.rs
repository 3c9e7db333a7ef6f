//! Where the panes of the workbench go.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::ui::pane::halves;

/// From this width on the panes stand in three columns.
pub(super) const WIDE: u16 = 150;
const STATUS_HEIGHT: u16 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Source,
    Picture,
    Object,
    Registers,
    Store,
    Page,
}

impl Pane {
    pub(super) const ALL: [Self; 6] =
        [Self::Source, Self::Picture, Self::Object, Self::Registers, Self::Store, Self::Page];

    /// Whether the plain view has it.
    pub(super) fn is_plain(self) -> bool {
        matches!(self, Self::Source | Self::Store | Self::Page)
    }

    /// Whether a picture takes its place in a narrow window.
    pub(super) fn yields_to_picture(self) -> bool {
        matches!(self, Self::Object | Self::Registers | Self::Store)
    }
}

pub(super) struct Areas {
    /// In the order of [`Pane::ALL`]. A hidden pane has no area.
    pub(super) panes: [Rect; Pane::ALL.len()],
    pub(super) status: Rect,
}

/// The source, beside the variables and the page.
pub(super) fn plain(area: Rect) -> Areas {
    let [body, status] = Layout::vertical([Fill(1), Length(STATUS_HEIGHT)]).areas(area);
    let [source, right] = halves(body, Length(body.width * 5 / 8));
    let [store, page] = Layout::vertical([Fill(1), Fill(1)]).areas(right);
    Areas { panes: [source, Rect::ZERO, Rect::ZERO, Rect::ZERO, store, page], status }
}

/// `register_lines` says how many lines the registers need in a given width.
pub(super) fn areas(
    area: Rect,
    zoomed: Option<Pane>,
    with_picture: bool,
    register_lines: impl Fn(u16) -> usize,
) -> Areas {
    let [body, status] = Layout::vertical([Fill(1), Length(STATUS_HEIGHT)]).areas(area);
    let registers = |width: u16, most: u16| Length((register_lines(width) as u16 + 1).min(most));
    let inside = |column: Rect| -> [Rect; 3] {
        let heights = [Fill(4), registers(column.width, body.height * 2 / 5), Fill(3)];
        Layout::vertical(heights).areas(column)
    };
    let panes = if let Some(zoomed) = zoomed {
        Pane::ALL.map(|pane| if pane == zoomed { body } else { Rect::ZERO })
    } else if area.width >= WIDE && with_picture {
        let [left, picture, right] =
            Layout::horizontal([Fill(7), Fill(7), Fill(6)]).spacing(1).areas(body);
        let [source, page] = Layout::vertical([Fill(2), Fill(1)]).areas(left);
        let [object, registers, store] = inside(right);
        [source, picture, object, registers, store, page]
    } else if area.width >= WIDE {
        let [source, object, right] =
            Layout::horizontal([Fill(8), Fill(6), Fill(6)]).spacing(1).areas(body);
        let heights = [registers(right.width, body.height / 3), Fill(1), Fill(1)];
        let [registers, store, page] = Layout::vertical(heights).areas(right);
        [source, Rect::ZERO, object, registers, store, page]
    } else {
        let [left, right] = halves(body, Fill(1));
        let [source, page] = Layout::vertical([Fill(2), Fill(1)]).areas(left);
        let [object, registers, store] = if with_picture { [Rect::ZERO; 3] } else { inside(right) };
        let picture = if with_picture { right } else { Rect::ZERO };
        [source, picture, object, registers, store, page]
    };
    Areas { panes, status }
}
