//! A program on its cards or tape, with the numbers of its run.

use ratatui::Frame;
use tpk_app::medium;
use tpk_app::view::listing;

use super::pager::SCROLL;
use crate::ui::context::Context;
use crate::ui::document::DocumentId;
use crate::ui::keys::{self, Binding, Command};
use crate::ui::pane::{self, Scroll};
use crate::ui::screen::{Request, Screen};

pub(super) struct MediumView {
    document: DocumentId,
    text: Scroll,
}

impl MediumView {
    pub(super) fn new(document: DocumentId) -> Self {
        Self { document, text: Scroll::default() }
    }
}

impl Screen for MediumView {
    fn title(&self, context: &Context) -> String {
        format!("{} · as it was fed to the machine", context.document(self.document).title())
    }

    fn keys(&self) -> &'static [Binding] {
        &[SCROLL, keys::LANGUAGE]
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        match command {
            Command::Move(motion) => self.text.apply(motion, context.area),
            Command::Next | Command::Previous => {
                *self = Self::new(context.neighbour(self.document, command == Command::Next));
                self.refresh(context);
            }
            _ => {}
        }
        Request::Nothing
    }

    fn refresh(&mut self, context: &mut Context) {
        let (document, engine) = (context.document(self.document), &context.engine);
        let text = document.text();
        let drawing = match engine.translate(document.language, &engine.source(&text)).program {
            Some(program) => {
                let medium = medium::for_run(
                    engine,
                    document.language,
                    &text,
                    &program,
                    document.feed(context.inputs()),
                );
                format!("{medium}\n{}", listing::stages(&program))
            }
            None => "The program has mistakes, which the editor shows.".to_owned(),
        };
        self.text.set(pane::plain_lines(drawing.trim_end()));
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        self.text.draw(frame, context.area, "Medium", false);
    }
}
