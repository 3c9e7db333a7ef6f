//! The languages as rows, with as many inputs as fit, and in a large window a pane on one of them.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::text::{Line, Span};
use tpk::Inputs;
use tpk_app::story::{self, OPENING};
use tpk_app::view::cell::{self, WRONG};
use tpk_app::view::summary::{self, ANSWER_WIDTH, LEAD_WIDTH};
use tpk_app::view::text::padded;
use tpk_app::view::{self, Role};

use crate::ui::context::Context;
use crate::ui::{pane, theme};

/// The opening lines and the headings.
const HEAD: u16 = 3;
const FOOT: u16 = 2;
const PANE_WIDTH: u16 = 39;
const LEAST_PANE_HEIGHT: u16 = 8;
/// From this height on, the pane may stand under the rows.
const TALL: u16 = 28;
/// From this width on, it stands beside them even so.
const WIDE: u16 = 150;
/// A column of answers where there are several, which has room for a double's digits.
const WIDE_ANSWER: usize = 22;

/// The rows as they stand in one window.
pub(super) struct Rows {
    list: Rect,
    foot: Rect,
    pane: Rect,
    /// The contestant on each line of the list. A line with none says how many are out of view.
    lines: Vec<Option<usize>>,
    hidden: [usize; 2],
    /// The lines of the comparison that have a column, and the width of one.
    inputs: std::ops::Range<usize>,
    column: usize,
}

impl Rows {
    /// `line` is that of the selected input, where line 0 is i = 10.
    pub(super) fn new(context: &Context, shown: &[usize], selected: usize, line: usize) -> Self {
        let area = context.area;
        let is_beside = area.width >= WIDE || area.height < TALL && area.width > 80 + PANE_WIDTH;
        let (main, pane) = if is_beside {
            let width = (area.width / 4).max(PANE_WIDTH);
            let [main, pane] = Layout::horizontal([Fill(1), Length(width)]).spacing(1).areas(area);
            (main, pane)
        } else {
            let room =
                if area.height >= TALL { area.height - LEAST_PANE_HEIGHT } else { area.height };
            let [main, pane] =
                Layout::vertical([Length(room.min(HEAD + shown.len() as u16 + FOOT + 1)), Fill(1)])
                    .areas(area);
            (main, if pane.height >= LEAST_PANE_HEIGHT { pane } else { Rect::ZERO })
        };
        let height = (shown.len() as u16 + 1).min(main.height - HEAD - FOOT);
        let [_, list, foot, _] =
            Layout::vertical([Length(HEAD), Length(height), Length(FOOT), Fill(1)]).areas(main);

        let room = usize::from(main.width) - LEAD_WIDTH;
        let column = if room >= 3 * WIDE_ANSWER { WIDE_ANSWER } else { ANSWER_WIDTH + 1 };
        let inputs = pane::window(Inputs::COUNT, line, ((room + 1) / column) as u16);
        let (lines, hidden) = in_view(context, shown, selected, height.into());
        Self { list, foot, pane, lines, hidden, inputs, column }
    }

    /// The contestant at a place on the screen, and the input's line if it is on an answer.
    pub(super) fn at(&self, position: Position) -> Option<(usize, Option<usize>)> {
        let row = self.list.contains(position).then(|| usize::from(position.y - self.list.y))?;
        let column = usize::from(position.x).checked_sub(LEAD_WIDTH).map(|x| x / self.column);
        Some(((*self.lines.get(row)?)?, column.and_then(|column| self.inputs.clone().nth(column))))
    }

    pub(super) fn draw(&self, frame: &mut Frame, context: &Context, selected: usize, line: usize) {
        let index = |line: usize| Inputs::COUNT - 1 - line;
        let heading = |column: usize| {
            let text = summary::heading(context.inputs(), index(column));
            let (text, role) = if column == line {
                (format!("←{text}→"), Role::Heading)
            } else {
                (text, Role::Important)
            };
            view::Span::new(
                padded(&text, if column + 1 == self.inputs.end { 0 } else { self.column }),
                role,
            )
        };
        let headings = view::Line::of(
            summary::headings()
                .into_iter()
                .chain(self.inputs.clone().map(heading))
                .collect::<Vec<_>>(),
        );
        let head = OPENING.into_iter().map(Line::from).chain([theme::line(headings)]);
        pane::draw(frame, Rect { y: context.area.y, height: HEAD, ..self.list }, head);

        let row = |contestant: &Option<usize>| {
            let Some(contestant) = *contestant else { return self.beyond() };
            let one = &context.contestants[contestant];
            let mut row = theme::line(view::Line::of(summary::facts(one.about())));
            for (place, column) in self.inputs.clone().enumerate() {
                let answer = theme::line(summary::answer(
                    context.inputs(),
                    &one.outcome,
                    index(column),
                    self.column - 1,
                ));
                row.push_span(
                    " ".repeat(
                        (LEAD_WIDTH + place * self.column)
                            .saturating_sub(row.width())
                            .max(usize::from(place > 0)),
                    ),
                );
                row.extend(answer.spans.into_iter().map(|span| span.patch_style(answer.style)));
            }
            if contestant == selected {
                row.spans[0].content = format!("{}▸", one.about().year).into();
                row = row.patch_style(theme::CURSOR);
            }
            row
        };
        pane::draw(frame, self.list, self.lines.iter().map(row));

        let one = &context.contestants[selected];
        let finding = theme::line(cell::finding(one.about(), &one.outcome.rows[line]));
        let key = format!("{WRONG} stands before the first wrong digit.");
        let second = summary::caveat(one.about()).unwrap_or_else(|| {
            format!("{key} {} {}.", one.about().name, story::facts(one.about()).fate())
        });
        pane::draw(frame, self.foot, [finding, Line::styled(second, theme::QUIET)]);
        if !self.pane.is_empty() {
            let inner = pane::titled(
                frame,
                self.pane,
                &format!("{} · a tells more", one.about().name),
                false,
            );
            pane::draw(
                frame,
                inner,
                theme::lines(summary::portrait(&one.outcome, inner.width.into())),
            );
        }
    }

    fn beyond(&self) -> Line<'static> {
        let counts = ["↑", "↓"].into_iter().zip(self.hidden).filter(|&(_, count)| count > 0);
        Line::from_iter(counts.map(|(arrow, count)| {
            Span::styled(format!("     {arrow} {count} more"), theme::CHANGED)
        }))
    }
}

/// The lines of a list of this height, and how many rows are hidden above and below. A landmark that
/// lies below the window keeps a line, after the one that tells of the rest.
fn in_view(
    context: &Context,
    shown: &[usize],
    selected: usize,
    height: usize,
) -> (Vec<Option<usize>>, [usize; 2]) {
    if shown.len() <= height {
        return (shown.iter().copied().map(Some).collect(), [0, 0]);
    }
    let cursor = shown.iter().take_while(|&&one| one != selected).count();
    let pinned = |end: usize| {
        shown[end..]
            .iter()
            .copied()
            .filter(|&one| story::facts(context.contestants[one].about()).is_landmark())
    };
    // The window starts at the top until the cursor nears its foot.
    let window = |length: usize| {
        let end = (cursor + 3).clamp(length, shown.len());
        end - length..end
    };
    let length = (1..height).rfind(|&length| length + pinned(window(length).end).count() < height);
    let window = window(length.unwrap_or(1));
    let mut lines: Vec<Option<usize>> =
        shown[window.clone()].iter().copied().map(Some).chain([None]).collect();
    lines.extend(pinned(window.end).map(Some));
    let below = shown.len() - window.end - pinned(window.end).count();
    (lines, [window.start, below])
}
