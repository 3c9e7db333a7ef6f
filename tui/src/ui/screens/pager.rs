//! A page of text to read: the timeline, a language's story, an explanation.

use ratatui::Frame;
use ratatui::text::Line;
use tpk_app::manual;
use tpk_app::view::explanation::Telling;
use tpk_app::view::{cell, markdown, timeline};
use tpk_languages::About;

use crate::ui::context::Context;
use crate::ui::keys::{Binding, Command, bind};
use crate::ui::pane::Scroll;
use crate::ui::screen::{Request, Screen};
use crate::ui::theme;

pub(super) const SCROLL: Binding =
    bind!("↑↓ Space", "scroll", "Space turns a page", [Char(' ') => Move(Motion::PageDown)]);

/// Lays a text out for the room that there is.
type Layout = Box<dyn Fn(&Context) -> Vec<Line<'static>>>;

pub(super) struct Pager {
    title: String,
    heading: &'static str,
    layout: Layout,
    text: Scroll,
}

impl Pager {
    fn new(
        title: String,
        heading: &'static str,
        layout: impl Fn(&Context) -> Vec<Line<'static>> + 'static,
    ) -> Self {
        Self { title, heading, layout: Box::new(layout), text: Scroll::default() }
    }

    pub(super) fn markdown(title: String, heading: &'static str, text: String) -> Self {
        Self::new(title, heading, move |context| {
            theme::lines(markdown::lines(&text, context.area.width.into()))
        })
    }

    pub(super) fn timeline() -> Self {
        Self::new("Who did what first".into(), "Timeline", |context| {
            theme::lines(timeline::lines(context.choice(), context.area.width.into()))
        })
    }

    pub(super) fn about(about: &About) -> Self {
        Self::markdown(about.name.to_owned(), "About", manual::titled_story(about))
    }

    pub(super) fn manual(about: &About) -> Self {
        Self::markdown(about.name.to_owned(), "Manual", manual::page(about).to_owned())
    }

    /// Why a contestant's result for aᵢ has the digits that it has.
    pub(super) fn explanation(contestant: usize, i: usize, context: &Context) -> Option<Self> {
        let one = &context.contestants[contestant];
        let (row, explanation) = one.tpk.explain(context.inputs(), i)?;
        let title = format!("{} · row {i} · {}", one.about().name, cell::AnswerView::new(&row));
        Some(Self::new(title, "The path of this number", move |context| {
            let tpk = &context.contestants[contestant].tpk;
            let telling = Telling {
                source: tpk.source(),
                width: context.area.width.into(),
                every_step: false,
            };
            theme::lines(telling.row(
                tpk.about(),
                &context.inputs().values()[i],
                &row,
                explanation.as_ref(),
            ))
        }))
    }
}

impl Screen for Pager {
    fn title(&self, _: &Context) -> String {
        self.title.clone()
    }

    fn keys(&self) -> &'static [Binding] {
        &[SCROLL]
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        if let Command::Move(motion) = command {
            self.text.apply(motion, context.area);
        }
        Request::Nothing
    }

    fn refresh(&mut self, context: &mut Context) {
        self.text.set((self.layout)(context));
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        self.text.draw(frame, context.area, self.heading, false);
    }
}
