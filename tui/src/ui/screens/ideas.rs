//! One idea down the years.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Layout;
use ratatui::text::{Line, Span};
use tpk_app::story::ideas::{IDEAS, Use};
use tpk_app::view::ideas;

use super::Workbench;
use super::pager::Pager;
use crate::ui::context::Context;
use crate::ui::keys::{self, Binding, Command, Motion, bind, cycle};
use crate::ui::screen::{Request, Screen};
use crate::ui::{pane, theme};

const KEYS: &[Binding] = &[
    bind!("←→", "idea", "the previous or the next idea; so do [ and ]", [Char('[') => Previous, Char(']') => Next]),
    bind!("↑↓", "language", "the previous or the next language", [Named(KeyCode::Tab) => Move(Motion::Down)]),
    bind!("Enter", "run it", "open the workbench on this line", [Named(KeyCode::Enter) => Workbench, Char('d') => Workbench]),
    keys::ABOUT,
];

#[derive(Default)]
pub(super) struct Ideas {
    idea: usize,
    cursor: usize,
}

impl Ideas {
    fn uses(&self, context: &Context) -> Vec<&'static Use> {
        IDEAS[self.idea]
            .uses
            .iter()
            .filter(|one| context.choice().admits(one.language.about()))
            .collect()
    }
}

impl Screen for Ideas {
    fn title(&self, _: &Context) -> String {
        format!("Ideas down the years · {}", IDEAS[self.idea].title)
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        let uses = self.uses(context);
        let one = uses[self.cursor];
        match command {
            Command::Previous | Command::Move(Motion::Left) => {
                self.idea = cycle(self.idea, IDEAS.len(), false)
            }
            Command::Next | Command::Move(Motion::Right) => {
                self.idea = cycle(self.idea, IDEAS.len(), true)
            }
            Command::Move(motion) => self.cursor = motion.down_list(self.cursor, uses.len(), 5),
            Command::About => return Request::show(Pager::about(one.language.about())),
            Command::Workbench => {
                let Some(excerpt) = &one.excerpt else {
                    return Request::Tell(format!(
                        "{} has no line to show for this",
                        one.language.about().name
                    ));
                };
                let document = context.open(one.language, excerpt.origin.clone(), excerpt.text);
                return Request::show(Workbench::new(document).at_line(excerpt.line));
            }
            _ => {}
        }
        Request::Nothing
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let width = usize::from(context.area.width);
        let tabs = IDEAS.iter().enumerate().flat_map(|(index, idea)| {
            let style = if index == self.idea { theme::BADGE } else { theme::QUIET };
            [Span::raw(if index == 0 { "" } else { " " }), Span::styled(&idea.id, style)]
        });
        let mut head = vec![Line::from_iter(tabs)];
        head.extend(theme::lines(ideas::opening(&IDEAS[self.idea], width)));
        let [top, list] =
            Layout::vertical([Length(head.len() as u16), Fill(1)]).areas(context.area);
        pane::draw(frame, top, head);

        let uses = self.uses(context);
        let list = pane::titled(
            frame,
            list,
            &format!("Who had it, and how · {} of {}", self.cursor + 1, uses.len()),
            false,
        );
        let entries = uses.iter().map(|one| theme::lines(ideas::entry(one, width))).collect();
        pane::draw_entries(frame, list, entries, self.cursor);
    }
}
