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
mod view;

use crossterm::event::Event;
use tpk::Inputs;

use self::app::{App, Effect};
use self::context::Context;
use self::document::Document;
use self::screen::Request;
use self::screens::{Editor, Workbench};
pub use self::session::Session;
use crate::commands::data::Feed;
use crate::commands::program::{Chosen, Origin};
use crate::files;

/// What the UI opens with.
#[derive(Default)]
pub(crate) struct Start {
    pub(crate) inputs: Inputs,
    pub(crate) program: Option<Opened>,
}

/// A program named on the command line, with what was given for its run.
pub(crate) struct Opened {
    pub(crate) chosen: Chosen,
    /// Whether its file has yet to be made.
    pub(crate) is_new: bool,
    pub(crate) feed: Option<Feed>,
    pub(crate) switches: Vec<u8>,
}

pub(crate) fn run(start: Start) -> std::io::Result<()> {
    terminal::run(open(start, crate::show::text::colour_is_wanted()))
}

/// A user's file opens in the editor, and a shipped program in the workbench.
fn open(start: Start, colour: bool) -> App {
    let mut app = App::new(Context::new(start.inputs), colour);
    if let Some(Opened { chosen, is_new, feed, switches }) = start.program {
        let is_file = matches!(chosen.origin, Origin::File(_));
        let mut document = Document::new(chosen.language, chosen.origin, &chosen.saved.text);
        (document.feed, document.switches, document.form) = (feed, switches, chosen.saved.form);
        document.on_disk.take_if(|_| is_new);
        let id = app.context.add(document);
        app.grant(if is_file {
            Request::show(Editor::new(id))
        } else {
            Request::show(Workbench::new(id))
        });
        if chosen.saved.is_guessed {
            app.grant(Request::Tell(files::guess_note("The file", chosen.saved.form.encoding)));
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
