//! Correct digits and simulated time, as bars.

use ratatui::Frame;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::{Line, Span};
use tpk_app::view::text::padded;
use tpk_app::view::{cell, summary};

use super::comparison::{Order, SORT};
use crate::ui::context::{Contestant, Context};
use crate::ui::keys::{self, Binding, Command};
use crate::ui::screen::{Request, Screen};
use crate::ui::{pane, theme};

const KEYS: &[Binding] = &[SORT, keys::SET];
const NAME_WIDTH: usize = 16;
const FIGURE_WIDTH: usize = 11;

/// A bar of digits is full at this many, or at the best figure shown.
const LEAST_SCALE: u32 = 10;

pub(super) struct Chart {
    order: Order,
    cursor: usize,
}

impl Chart {
    pub(super) fn new(order: Order) -> Self {
        Self { order, cursor: 0 }
    }
}

impl Screen for Chart {
    fn title(&self, context: &Context) -> String {
        format!("Chart · {} · {}", context.inputs_name(), self.order.describe(context))
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        match command {
            Command::Move(motion) => {
                let length = self.order.apply(context).len();
                self.cursor = motion.down_list(self.cursor, length, context.area.height.into());
            }
            Command::Sort => self.order.next_key(),
            Command::NextSet | Command::PreviousSet => {
                context.cycle_set(command == Command::NextSet)
            }
            _ => {}
        }
        Request::Nothing
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let shown = self.order.apply(context);
        draw(frame, context.area, context, &shown, shown.get(self.cursor).copied());
    }
}

/// Draws both charts for the contestants in `shown`, scrolled so that `selected` is in view.
pub(super) fn draw(
    frame: &mut Frame,
    area: Rect,
    context: &Context,
    shown: &[usize],
    selected: Option<usize>,
) {
    let [left, right] =
        pane::halves(area, Constraint::Length((area.width + NAME_WIDTH as u16) / 2));
    let left = pane::titled(frame, left, "Fewest correct digits; † by our choice", false);
    let right = pane::titled(frame, right, "Computing time", false);
    let all = || shown.iter().map(|&index| &context.contestants[index]);
    let counts = all().filter_map(|one| one.least_digits).filter(|&digits| digits != cell::EXACT);
    let most_digits = counts.fold(LEAST_SCALE, u32::max);
    let longest =
        all().filter_map(|one| one.outcome.computing_seconds).fold(f64::MIN_POSITIVE, f64::max);

    let cursor = shown.iter().position(|&index| Some(index) == selected).unwrap_or(0);
    let spacing = if usize::from(left.height) > 2 * shown.len() { 2 } else { 1 };
    let rows = |area: Rect| area.rows().skip(spacing - 1).step_by(spacing);
    let visible = shown[pane::window(shown.len(), cursor, left.height)].iter();
    for (&index, (left, right)) in visible.zip(rows(left).zip(rows(right))) {
        let one = &context.contestants[index];
        let name = Span::styled(
            padded(
                &format!("{}{}", one.about().name, summary::caveat_mark(one.about())),
                NAME_WIDTH,
            ),
            if Some(index) == selected { theme::HEADING } else { theme::PLAIN },
        );
        let room = usize::from(left.width) - NAME_WIDTH - FIGURE_WIDTH;
        pane::draw(
            frame,
            left,
            [Line::from([vec![name], digits(one, most_digits, room)].concat())],
        );
        let share = one.outcome.computing_seconds.unwrap_or(0.0) / longest;
        let bar = Span::styled(bar(share, usize::from(right.width) - FIGURE_WIDTH), theme::ACCENT);
        pane::draw(
            frame,
            right,
            [Line::from(vec![bar, Span::raw(format!(" {}", one.measures().computing()))])],
        );
    }
}

fn digits(one: &Contestant, most: u32, room: usize) -> Vec<Span<'static>> {
    match one.least_digits {
        Some(cell::EXACT) if one.outcome.domain != tpk_languages::Domain::Reals => {
            vec![Span::styled("exact, in whole numbers only", theme::QUIET)]
        }
        digits => {
            let share = f64::from(digits.unwrap_or(0).min(most)) / f64::from(most);
            vec![
                Span::styled(bar(share, room), theme::GOOD),
                Span::raw(format!(" {}", cell::digits(digits))),
            ]
        }
    }
}

/// A bar of `share` × `room` columns, to the nearest eighth above.
pub(super) fn bar(share: f64, room: usize) -> String {
    const PARTS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
    let eighths = (share.clamp(0.0, 1.0) * room as f64 * 8.0).ceil() as usize;
    "█".repeat(eighths / 8) + PARTS[eighths % 8]
}
