//! A lesson to read, with its programs a key away.

use ratatui::Frame;
use tpk_app::lessons::{LESSONS, LessonProgram};
use tpk_app::origin::Origin;

use super::pager::{Pager, SCROLL};
use super::{Editor, Workbench};
use crate::ui::context::Context;
use crate::ui::dialog::{Choice, Dialog, Question};
use crate::ui::document::DocumentId;
use crate::ui::keys::{Binding, Command, bind, cycle};
use crate::ui::screen::{Request, Screen};

const KEYS: &[Binding] = &[
    bind!("r", "run", "run the lesson's programs in the workbench", [Char('r') => Open]),
    bind!("e", "exercise", "open the exercise in the editor, where F7 checks it", [Char('e') => Editor]),
    bind!("[ ]", "lesson", "the previous or the next lesson", [Char('[') => Previous, Char(']') => Next]),
    SCROLL,
];

pub(super) struct LessonView {
    index: usize,
    pager: Pager,
}

impl LessonView {
    pub(super) fn menu() -> Dialog {
        let choices =
            (1..).zip(LESSONS.iter()).map(|(number, lesson)| Choice::new(number, lesson.title));
        Dialog::menu(Question::Lesson, "Lessons", choices.collect())
    }

    /// The lesson that an answer to [`LessonView::menu`] names.
    pub(super) fn chosen(answer: &str) -> Option<Self> {
        Self::new(answer.parse::<usize>().ok()?.checked_sub(1)?)
    }

    fn new(index: usize) -> Option<Self> {
        let title = format!("Lesson {} of {}", index + 1, LESSONS.len());
        Some(Self {
            index,
            pager: Pager::markdown(title, "Lesson", LESSONS.get(index)?.markdown.to_owned()),
        })
    }

    fn demonstrations(&self) -> impl Iterator<Item = &'static LessonProgram> + use<> {
        LESSONS[self.index].programs.iter().filter(|program| program.trials.is_empty())
    }
}

fn open(program: &'static LessonProgram, context: &mut Context) -> DocumentId {
    context.open(program.language, Origin::Lesson(program), &program.text)
}

impl Screen for LessonView {
    fn title(&self, context: &Context) -> String {
        self.pager.title(context)
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        match command {
            Command::Open => {
                let choices = self
                    .demonstrations()
                    .map(|one| Choice::new(&one.name, one.language.about().name));
                Request::Ask(Dialog::menu(Question::Program, "Run", choices.collect()))
            }
            Command::Editor => match LESSONS[self.index].exercise() {
                Some(exercise) => Request::show(Editor::new(open(exercise, context))),
                None => Request::Nothing,
            },
            Command::Next | Command::Previous => {
                let next = cycle(self.index, LESSONS.len(), command == Command::Next);
                Self::new(next).map_or(Request::Nothing, Request::show)
            }
            _ => self.pager.update(command, context),
        }
    }

    fn answer(
        &mut self,
        _: Question,
        name: &str,
        context: &mut Context,
    ) -> Result<Request, String> {
        let program = self.demonstrations().find(|program| program.name == name);
        Ok(program.map_or(Request::Nothing, |program| {
            Request::show(Workbench::new(open(program, context)).running())
        }))
    }

    fn refresh(&mut self, context: &mut Context) {
        self.pager.refresh(context);
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        self.pager.view(frame, context);
    }
}
