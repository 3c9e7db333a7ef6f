//! A language's TPK beside the page that it printed.

use ratatui::Frame;
use ratatui::layout::{Constraint, Position, Rect};

use super::medium::MediumView;
use super::pager::Pager;
use super::{Editor, Workbench};
use crate::ui::context::Context;
use crate::ui::keys::{self, Binding, Command, bind, cycle};
use crate::ui::pane::{self, Scroll};
use crate::ui::screen::{Request, Screen, hit};

const KEYS: &[Binding] = &[
    bind!("d", "debug", "step through it in the workbench", [Char('d') => Workbench, Named(KeyCode::Enter) => Workbench]),
    keys::EDITOR,
    keys::ABOUT,
    keys::MEDIUM,
    keys::LANGUAGE,
    keys::SET,
    keys::PANE,
];

/// The width of the title "Printed page" with its rule.
const LEAST_PAGE_WIDTH: usize = 28;
const WIDEST_SOURCE: usize = 100;

pub(super) struct Listing {
    contestant: usize,
    /// The source and the page.
    panes: [Scroll; 2],
    focus: usize,
}

impl Listing {
    pub(super) fn new(contestant: usize) -> Self {
        Self { contestant, panes: Default::default(), focus: 0 }
    }

    fn areas(&self, area: Rect) -> [Rect; 2] {
        let width = usize::from(area.width);
        let page = self.panes[1].width().max(LEAST_PAGE_WIDTH).min(width / 2);
        let source = (width - page - 1).min(WIDEST_SOURCE.max(width / 2));
        pane::halves(area, Constraint::Length(source as u16))
    }
}

impl Screen for Listing {
    fn title(&self, context: &Context) -> String {
        let about = context.contestants[self.contestant].about();
        format!(
            "{} ({}) · {} · {}",
            about.name,
            about.year,
            about.machine.name,
            context.inputs_name()
        )
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        match command {
            Command::Move(motion) => {
                let area = self.areas(context.area)[self.focus];
                self.panes[self.focus].apply(motion, area);
            }
            Command::NextPane | Command::PreviousPane => self.focus = 1 - self.focus,
            Command::Next | Command::Previous => {
                let forward = command == Command::Next;
                *self = Self::new(cycle(self.contestant, context.contestants.len(), forward));
            }
            Command::NextSet | Command::PreviousSet => {
                context.cycle_set(command == Command::NextSet)
            }
            Command::About => {
                return Request::show(Pager::about(context.contestants[self.contestant].about()));
            }
            Command::Workbench => {
                return Request::show(Workbench::new(context.open_tpk(self.contestant)));
            }
            Command::Editor => {
                return Request::show(Editor::new(context.open_tpk(self.contestant)));
            }
            Command::Medium => {
                return Request::show(MediumView::new(context.open_tpk(self.contestant)));
            }
            _ => {}
        }
        self.refresh(context);
        Request::Nothing
    }

    fn refresh(&mut self, context: &mut Context) {
        let one = &context.contestants[self.contestant];
        self.panes[1].set(pane::plain_lines(&one.outcome.printed));
        self.panes[0]
            .set(pane::source_lines(one.tpk.source().text(), self.areas(context.area)[0].width));
    }

    fn point(&mut self, position: Position, _: bool, context: &mut Context) {
        self.focus = hit(&self.areas(context.area), position).unwrap_or(self.focus);
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let areas = self.areas(context.area);
        for (index, title) in ["Source", "Printed page"].into_iter().enumerate() {
            self.panes[index].draw(frame, areas[index], title, index == self.focus);
        }
    }
}
