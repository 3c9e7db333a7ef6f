//! The terminal UI. An event updates the state in `app`; `view` only reads it; `terminal` alone
//! does input and output.

mod app;
mod context;
mod dialog;
mod document;
mod keys;
mod pane;
mod screen;
mod screens;
mod session;
mod terminal;
mod theme;
mod view;

use std::path::PathBuf;
use std::sync::Arc;

use crossterm::event::Event;
use tpk::Inputs;
use tpk_app::choice::Choice;
use tpk_app::encoding::Text;
use tpk_app::engine::Engine;
use tpk_app::feed::Feed;
use tpk_app::lessons::Lesson;
use tpk_app::origin::Origin;
use tpk_languages::Language;

use self::app::{App, Effect};
use self::context::Context;
use self::document::Document;
use self::screen::Request;
use self::screens::{Editor, LessonView, Workbench};
pub use self::session::Session;
use crate::files;

/// What the UI opens with.
pub(crate) struct Start {
    pub(crate) engine: Engine,
    pub(crate) inputs: Inputs,
    pub(crate) choice: Choice,
    pub(crate) program: Option<Opened>,
    /// A teacher's lesson, to show at once and to list after the others.
    pub(crate) lesson: Option<Arc<Lesson>>,
}

impl Start {
    /// The first screen, with no program open.
    pub(crate) fn comparing(inputs: Inputs, engine: Engine) -> Self {
        Self { engine, inputs, choice: Choice::default(), program: None, lesson: None }
    }
}

/// A program named on the command line, with what was given for its run.
pub(crate) struct Opened {
    pub(crate) language: &'static dyn Language,
    pub(crate) origin: Origin,
    /// The file to save it in, if it has one.
    pub(crate) path: Option<PathBuf>,
    pub(crate) saved: Text,
    /// Whether its file has yet to be made.
    pub(crate) is_new: bool,
    pub(crate) feed: Option<Feed>,
    pub(crate) switches: Vec<u8>,
}

pub(crate) fn run(start: Start) -> std::io::Result<()> {
    terminal::run(open(start, crate::setup::colour_is_wanted()))
}

/// A user's file opens in the editor, and a shipped program in the workbench.
fn open(start: Start, colour: bool) -> App {
    let mut app = App::new(Context::new(start.inputs, start.choice, start.engine), colour);
    if let Some(lesson) = start.lesson {
        app.context.lessons.push(lesson);
        app.grant(Request::show(LessonView::new(app.context.lessons.len() - 1, &app.context)));
    }
    if let Some(Opened { language, origin, path, saved, is_new, feed, switches }) = start.program {
        let is_file = matches!(origin, Origin::User(_));
        let mut document = Document::new(language, origin, &saved.text);
        (document.feed, document.switches, document.form) = (feed, switches, saved.form);
        document.on_disk = path.as_ref().filter(|_| !is_new).map(|_| saved.text.clone());
        document.path = path;
        let id = app.context.add(document);
        app.grant(if is_file {
            Request::show(Editor::new(id))
        } else {
            Request::show(Workbench::new(id))
        });
        if saved.is_guessed {
            app.grant(Request::Tell(files::guess_note("The file", saved.form.encoding)));
        }
    }
    app
}

/// Gives the application an event and carries out what it asks. False once it has quit.
fn deliver(app: &mut App, event: Event) -> bool {
    match app.update(event) {
        Some(Effect::Quit) => return false,
        Some(Effect::Save(id, save)) => {
            let result = files::save(&save);
            app.saved(id, save, result);
        }
        None => {}
    }
    true
}
