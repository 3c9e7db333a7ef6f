//! Draws the application: a title, the screen in view, any dialog, and the key bar.

use ratatui::Frame;
use ratatui::layout::{Constraint, Rect};
use ratatui::style::Color;
use ratatui::text::{Line, Span};

use super::app::App;
use super::pane;
use crate::ui::theme;

const LEAST_WIDTH: u16 = 80;
const LEAST_HEIGHT: u16 = 24;

/// The room between the title and the key bar.
pub(super) fn screen_area(window: Rect) -> Rect {
    Rect::new(0, 1, window.width.max(LEAST_WIDTH), window.height.max(LEAST_HEIGHT) - 2)
}

pub(super) fn view(app: &App, frame: &mut Frame) {
    let window = frame.area();
    if window.width < LEAST_WIDTH || window.height < LEAST_HEIGHT {
        too_small(frame, window);
    } else {
        let title = Span::styled(format!(" {}", app.screen().title(&app.context)), theme::STRONG);
        pane::draw(frame, window, [Line::from(vec![Span::styled(" tpk ", theme::BADGE), title])]);
        app.screen().view(frame, &app.context);
        if let Some(dialog) = &app.dialog {
            dialog.view(frame, app.context.area);
        }
        let foot = Rect { y: window.bottom() - 1, height: 1, ..window };
        let notice = app.notice.as_deref().map(|notice| Line::styled(notice, theme::CHANGED));
        pane::draw(frame, foot, [notice.unwrap_or_else(|| key_bar(app, foot.width.into()))]);
    }
    for cell in &mut frame.buffer_mut().content {
        if cell.symbol().contains(char::is_control) {
            cell.set_char('\u{fffd}');
        }
        if !app.colour {
            cell.set_fg(Color::Reset).set_bg(Color::Reset);
        }
    }
}

fn too_small(frame: &mut Frame, window: Rect) {
    let (width, height) = (window.width, window.height);
    let text = format!(
        "Please make the window at least {LEAST_WIDTH}×{LEAST_HEIGHT}; it is {width}×{height}. Ctrl-C quits."
    );
    let area = window.centered_vertically(Constraint::Length(4));
    pane::draw_wrapped(frame, area, vec![Line::from(text).centered()]);
}

/// As many of the screen's keys as fit, and always the ways to the help and out.
fn key_bar(app: &App, width: usize) -> Line<'static> {
    let spans = |&(key, label): &(&'static str, &str)| {
        [Span::styled(key, theme::HEADING), Span::raw(format!(" {label}  "))]
    };
    if let Some(dialog) = &app.dialog {
        return trimmed(dialog.keys().iter().flat_map(spans).collect());
    }
    let help = if app.screen().takes_typing() { "F1" } else { "?" };
    let out = if app.is_home() { ("q", "quit") } else { ("Esc", "back") };
    let last: Vec<Span<'_>> = [(help, "keys"), out].iter().flat_map(spans).collect();
    let mut room = width + 2 - last.iter().map(Span::width).sum::<usize>();
    let labelled = app.screen().keys().iter().filter(|binding| !binding.label.is_empty());
    let fitting =
        labelled.map(|binding| spans(&(binding.shown, binding.label))).map_while(|pair| {
            room = room.checked_sub(pair.iter().map(Span::width).sum())?;
            Some(pair)
        });
    trimmed(fitting.flatten().chain(last).collect())
}

fn trimmed(mut spans: Vec<Span<'static>>) -> Line<'static> {
    if let Some(last) = spans.last_mut() {
        last.content = last.content.trim_end().to_owned().into();
    }
    Line::from(spans)
}
