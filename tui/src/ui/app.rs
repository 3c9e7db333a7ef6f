//! The whole state of the UI, and how events change it. Nothing here touches the terminal, a file
//! or the clock.

use std::any::Any;
use std::path::PathBuf;
use std::time::Duration;

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use tpk_app::encoding::Form;

use super::context::Context;
use super::dialog::{Choice, Dialog, Question, Reply};
use super::document::DocumentId;
use super::keys::{self, Binding, Command, Key, Motion};
use super::screen::{Activity, Request, Screen, Typed};
use super::screens::{Comparison, Editor};
use super::view;
use crate::files::{Save, SaveError};

pub(super) struct App {
    pub(super) context: Context,
    home: Comparison,
    /// The screens that are open over the comparison, the one in view last.
    stack: Vec<Box<dyn Screen>>,
    pub(super) dialog: Option<Dialog>,
    pub(super) notice: Option<String>,
    pub(super) colour: bool,
    /// A save that found something unexpected in its place, while the user is asked.
    doubtful_save: Option<(DocumentId, Save)>,
}

/// What the event loop must do for the application.
pub(super) enum Effect {
    Quit,
    Save(DocumentId, Save),
}

impl App {
    pub(super) fn new(mut context: Context, colour: bool) -> Self {
        context.area = view::screen_area(Rect::ZERO);
        let home = Comparison::new(&context);
        Self {
            context,
            home,
            stack: Vec::new(),
            dialog: None,
            notice: None,
            colour,
            doubtful_save: None,
        }
    }

    pub(super) fn screen(&self) -> &dyn Screen {
        self.stack.last().map_or(&self.home, |screen| &**screen)
    }

    pub(super) fn is_home(&self) -> bool {
        self.stack.is_empty()
    }

    fn parts(&mut self) -> (&mut dyn Screen, &mut Context) {
        (
            self.stack.last_mut().map_or(&mut self.home as &mut dyn Screen, |screen| &mut **screen),
            &mut self.context,
        )
    }

    /// Every key of the screen in view.
    fn bindings(&self) -> impl Iterator<Item = &'static Binding> + use<> {
        let common = if self.screen().takes_typing() { keys::TYPING } else { keys::COMMON };
        self.screen().keys().iter().chain(common)
    }

    pub(super) fn activity(&self) -> Activity {
        self.screen().activity()
    }

    pub(super) fn pass(&mut self, elapsed: Duration) {
        self.parts().0.pass(elapsed);
    }

    pub(super) fn work(&mut self) {
        self.parts().0.work();
    }

    pub(super) fn update(&mut self, event: Event) -> Option<Effect> {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                self.typed(Typed::Key(keys::without_alt_gr(key)))
            }
            Event::Paste(text) => self.typed(Typed::Paste(text)),
            Event::Mouse(mouse) => self.mouse(mouse),
            _ => None,
        }
    }

    /// Lays the screens out for a window. To be called before each drawing.
    pub(super) fn fit(&mut self, window: Rect) {
        let area = view::screen_area(window);
        if std::mem::replace(&mut self.context.area, area) != area {
            self.refresh();
        }
    }

    /// Takes the result of an [`Effect::Save`].
    pub(super) fn saved(&mut self, id: DocumentId, save: Save, result: Result<Form, SaveError>) {
        let name = tpk_app::view::text::escape_controls(&save.path.display().to_string());
        match result {
            Ok(form) => {
                self.context.document_mut(id).mark_saved(save.path, form);
                let old = save.form.encoding;
                self.notice = Some(match form.encoding == old {
                    true => format!("Saved {name}"),
                    false => format!(
                        "Saved in UTF-8, since {} lacks one of its signs: {name}",
                        old.name()
                    ),
                });
            }
            Err(SaveError::Unexpected) => {
                let trouble =
                    if save.expected.is_some() { "has changed on disk" } else { "already exists" };
                let choices =
                    vec![Choice::new('n', "choose another name"), Choice::new('y', "replace it")];
                self.dialog =
                    Some(Dialog::menu(Question::Overwrite, format!("{name} {trouble}"), choices));
                self.doubtful_save = Some((id, save));
            }
            Err(SaveError::Host(cause)) => {
                let mut dialog = save_as(id, &name);
                dialog.reject(format!("Not saved: {cause}"));
                self.dialog = Some(dialog);
            }
        }
    }

    fn typed(&mut self, typed: Typed) -> Option<Effect> {
        self.notice = None;
        let key = match &typed {
            Typed::Key(event) => Some(Key::from(*event)),
            Typed::Paste(_) => None,
        };
        let command = key.and_then(|key| keys::command(self.bindings(), key));
        let asked = self.dialog.as_ref().map(Dialog::question);
        // Ctrl-C works in every dialog, and a second one does not ask again.
        match (key, asked) {
            (Some(Key::Control('c')), Some(Some(Question::Quit))) => return Some(Effect::Quit),
            (Some(Key::Control('c')), _) | (Some(Key::Char('q')), Some(None)) => {
                return self.quit();
            }
            _ => {}
        }
        if let Some(dialog) = &mut self.dialog {
            return match dialog.update(typed, self.context.area) {
                Reply::Pending => None,
                Reply::Cancelled => self.dialog.take().and(None),
                Reply::Answered(question, answer) => self.answer(question, &answer),
            };
        }
        match command {
            Some(command) => return self.command(command),
            None => {
                let (screen, context) = self.parts();
                screen.typed(typed, context);
            }
        }
        None
    }

    fn mouse(&mut self, mouse: MouseEvent) -> Option<Effect> {
        let motion = match mouse.kind {
            MouseEventKind::ScrollUp => Some(Motion::Up),
            MouseEventKind::ScrollDown => Some(Motion::Down),
            MouseEventKind::ScrollLeft => Some(Motion::Left),
            MouseEventKind::ScrollRight => Some(Motion::Right),
            MouseEventKind::Down(MouseButton::Left) => None,
            _ => return None,
        };
        if let Some(dialog) = &mut self.dialog {
            dialog.scroll(motion?, self.context.area);
            return None;
        }
        let (screen, context) = self.parts();
        screen.point(Position::new(mouse.column, mouse.row), motion.is_none(), context);
        self.command(Command::Move(motion?))
    }

    fn command(&mut self, command: Command) -> Option<Effect> {
        match command {
            Command::Quit => return self.quit(),
            Command::Help => {
                self.dialog = Some(Dialog::Help { bindings: self.bindings().collect(), top: 0 })
            }
            Command::Back if !self.is_home() => {
                self.stack.pop();
                self.refresh();
            }
            _ => {
                let (screen, context) = self.parts();
                let request = screen.update(command, context);
                return self.grant(request);
            }
        }
        None
    }

    pub(super) fn grant(&mut self, request: Request) -> Option<Effect> {
        match request {
            Request::Nothing => {}
            Request::Show(screen) => {
                let kind = |screen: &dyn Screen| (screen as &dyn Any).type_id();
                self.stack.retain(|open| kind(&**open) != kind(&*screen));
                self.stack.push(screen);
                self.refresh();
            }
            Request::Ask(dialog) => self.dialog = Some(dialog),
            Request::Tell(notice) => self.notice = Some(notice),
            Request::Save(id) => {
                let document = self.context.document(id);
                match document.path.clone() {
                    Some(path) => return Some(self.save(id, path)),
                    None => {
                        self.dialog = Some(save_as(
                            id,
                            &format!("my-{}", document.origin.name(document.about())),
                        ))
                    }
                }
            }
        }
        None
    }

    fn answer(&mut self, question: Question, answer: &str) -> Option<Effect> {
        let dialog = self.dialog.take();
        let result = match (question, answer) {
            (Question::Quit, "d") => return Some(Effect::Quit),
            (Question::Quit, _) => {
                let (id, _) = self.context.documents().find(|(_, one)| one.is_unsaved())?;
                Ok(Request::show(Editor::new(id)))
            }
            (Question::SaveAs(_), "") => Err("Type a name for the file".to_owned()),
            (Question::SaveAs(id), path) => return Some(self.save(id, path.into())),
            (Question::Overwrite, "y") => {
                let (id, save) = self.doubtful_save.take()?;
                return Some(Effect::Save(id, Save { overwrite: true, ..save }));
            }
            (Question::Overwrite, _) => {
                let (id, save) = self.doubtful_save.take()?;
                Ok(Request::Ask(save_as(id, &save.path.display().to_string())))
            }
            _ => {
                let (screen, context) = self.parts();
                screen.answer(question, answer, context)
            }
        };
        match (result, dialog) {
            (Ok(request), _) => return self.grant(request),
            (Err(message), Some(mut dialog)) => {
                dialog.reject(message);
                self.dialog = Some(dialog);
            }
            (Err(_), None) => {}
        }
        None
    }

    fn save(&self, id: DocumentId, path: PathBuf) -> Effect {
        let document = self.context.document(id);
        let expected = document.on_disk.clone().filter(|_| document.path.as_ref() == Some(&path));
        let (text, form) = (document.text(), document.form);
        Effect::Save(id, Save { path, text, form, expected, overwrite: false })
    }

    fn quit(&mut self) -> Option<Effect> {
        let unsaved = self.context.documents().filter(|(_, document)| document.is_unsaved());
        let names: Vec<String> = unsaved.map(|(_, document)| document.name()).collect();
        if names.is_empty() {
            return Some(Effect::Quit);
        }
        let choices = vec![
            Choice::new('e', "go to the editor, where Ctrl-S saves"),
            Choice::new('d', "discard the changes and quit"),
        ];
        self.dialog = Some(Dialog::menu(
            Question::Quit,
            format!("Unsaved changes in {}", names.join(", ")),
            choices,
        ));
        None
    }

    fn refresh(&mut self) {
        let (screen, context) = self.parts();
        screen.refresh(context);
    }
}

fn save_as(id: DocumentId, name: &str) -> Dialog {
    Dialog::prompt(Question::SaveAs(id), "Save as", name)
}
