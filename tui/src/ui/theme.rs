//! The one theme. Text keeps the terminal's own colours, and the few others are mid-tones that
//! read on dark and light grounds. Every use of colour has a sign beside it.

use ratatui::style::{Color, Modifier, Style};
use ratatui::text::{Line, Span};
use tpk_app::view::{self, Role};

pub(crate) const PLAIN: Style = Style::new();
pub(crate) const STRONG: Style = Style::new().add_modifier(Modifier::BOLD);
pub(crate) const QUIET: Style = Style::new().fg(Color::Indexed(244));
pub(crate) const ACCENT: Style = Style::new().fg(Color::Indexed(32));
pub(crate) const HEADING: Style = ACCENT.add_modifier(Modifier::BOLD);
pub(crate) const GOOD: Style = Style::new().fg(Color::Indexed(29));
pub(crate) const BAD: Style = Style::new().fg(Color::Indexed(167)).add_modifier(Modifier::BOLD);
pub(crate) const CHANGED: Style = Style::new().fg(Color::Indexed(166)).add_modifier(Modifier::BOLD);
pub(crate) const WRONG: Style =
    Style::new().fg(Color::Indexed(166)).add_modifier(Modifier::UNDERLINED);
pub(crate) const CURSOR: Style = Style::new().add_modifier(Modifier::REVERSED);
pub(crate) const BADGE: Style = HEADING.add_modifier(Modifier::REVERSED);

pub(crate) fn style(role: Role) -> Style {
    match role {
        Role::Plain => PLAIN,
        Role::Heading => HEADING,
        Role::Important => STRONG,
        Role::Aside => QUIET,
        Role::Code | Role::Label => ACCENT,
        Role::Right => GOOD,
        Role::Wrong => BAD,
        Role::WrongDigits => WRONG,
        Role::Doubtful | Role::Changed | Role::LostMost => CHANGED,
    }
}

/// A line of a view, in the styles of its roles.
pub(crate) fn line(line: view::Line) -> Line<'static> {
    let spans = line.spans.into_iter().map(|span| Span::styled(span.text, style(span.role)));
    Line::from_iter(spans).style(style(line.role))
}

pub(crate) fn lines(lines: Vec<view::Line>) -> Vec<Line<'static>> {
    lines.into_iter().map(line).collect()
}
