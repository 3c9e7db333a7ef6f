//! A lesson to read, with its programs a key away.

use std::sync::Arc;

use ratatui::Frame;
use tpk_app::lessons::{LESSONS, Lesson, LessonProgram};
use tpk_app::origin::Origin;
use tpk_app::view::text::escape_controls;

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

/// What chooses a teacher's lesson in the menu.
const TEACHERS: &str = "f";

pub(in crate::ui) struct LessonView {
    index: usize,
    lesson: Arc<Lesson>,
    pager: Pager,
}

fn answer_for(index: usize) -> String {
    if index < LESSONS.len() { (index + 1).to_string() } else { TEACHERS.to_owned() }
}

impl LessonView {
    pub(super) fn menu(context: &Context) -> Dialog {
        let choices = context.lessons.iter().enumerate();
        let choices =
            choices.map(|(index, it)| Choice::new(answer_for(index), escape_controls(&it.title)));
        Dialog::menu(Question::Lesson, "Lessons", choices.collect())
    }

    /// The lesson that an answer to [`LessonView::menu`] names.
    pub(super) fn chosen(answer: &str, context: &Context) -> Option<Self> {
        let index = (0..context.lessons.len()).find(|&index| answer_for(index) == answer)?;
        Some(Self::new(index, context))
    }

    pub(in crate::ui) fn new(index: usize, context: &Context) -> Self {
        let lesson = context.lessons[index].clone();
        let title = match index < LESSONS.len() {
            true => format!("Lesson {} of {}", index + 1, LESSONS.len()),
            false => escape_controls(&lesson.title),
        };
        Self { index, pager: Pager::markdown(title, "Lesson", lesson.page.clone()), lesson }
    }

    fn demonstrations(&self) -> impl Iterator<Item = &Arc<LessonProgram>> {
        self.lesson.programs.iter().filter(|program| program.exercise.is_none())
    }
}

fn open(program: &Arc<LessonProgram>, context: &mut Context) -> DocumentId {
    context.open(program.language, Origin::Lesson(program.clone()), &program.text)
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
            Command::Open if self.demonstrations().next().is_none() => Request::Tell(
                "This lesson has no program to run but its exercise, which e opens".into(),
            ),
            Command::Open => {
                let choices = self
                    .demonstrations()
                    .map(|one| Choice::new(&one.name, one.language.about().name));
                Request::Ask(Dialog::menu(Question::Program, "Run", choices.collect()))
            }
            Command::Editor => match self.lesson.exercise() {
                Some((start, _)) => Request::show(Editor::new(open(start, context))),
                None => Request::Tell("This lesson has no exercise".into()),
            },
            Command::Next | Command::Previous => {
                let next = cycle(self.index, context.lessons.len(), command == Command::Next);
                Request::show(Self::new(next, context))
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
