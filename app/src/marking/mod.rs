//! Marking a class: each student's files against a lesson's exercise.

mod choose;
mod feedback;
pub mod roll;
pub mod sheet;

use serde::Serialize;
use tpk_emulators::Decimal;

use self::choose::Unmarked;
use self::feedback::Feedback;
pub use self::feedback::is_feedback;
use self::roll::{File, Student};
use crate::encoding::Text;
use crate::engine::Engine;
use crate::lessons::{Ending, Exercise, Lesson};

/// What a class is marked against.
pub struct Task<'a> {
    pub lesson: &'a Lesson,
    pub exercise: &'a Exercise,
    pub engine: &'a Engine,
}

/// Why a student's file has no text to give.
pub enum Unread {
    /// It is a document or the like, as this says.
    NotText(String),
    /// It is a link, too large or damaged, as this says.
    Unreadable(String),
}

/// How a student's work came out. Of several that hold, it is the one that is listed last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Solved,
    WrongAnswer,
    Stopped,
    Endless,
    BrokeRule,
    Refused,
    SeveralPrograms,
    NotText,
    Unreadable,
    NoProgram,
}

pub struct Mark {
    pub student: String,
    pub id: String,
    pub status: Status,
    /// The program that was marked, or else the files that could not be.
    pub file: String,
    /// Why nothing was marked.
    pub trouble: Option<String>,
    pub points: Decimal,
    /// Whether each case earned its points.
    pub earned: Vec<bool>,
    /// The text to give back.
    pub feedback: String,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::WrongAnswer => "wrong-answer",
            Self::Stopped => "stopped",
            Self::Endless => "endless",
            Self::BrokeRule => "broke-rule",
            Self::Refused => "refused",
            Self::SeveralPrograms => "several-programs",
            Self::NotText => "not-text",
            Self::Unreadable => "unreadable",
            Self::NoProgram => "no-program",
        }
    }

    fn of(ending: &Ending) -> Self {
        match ending {
            Ending::Right => Self::Solved,
            Ending::Wrong => Self::WrongAnswer,
            Ending::Stopped(_) => Self::Stopped,
            Ending::Endless(_) => Self::Endless,
        }
    }
}

impl Serialize for Status {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl Task<'_> {
    pub fn out_of(&self) -> Decimal {
        Exercise::points(&self.exercise.cases)
    }

    pub fn mark(&self, student: &Student, read: &dyn Fn(&File) -> Result<Text, Unread>) -> Mark {
        let mut feedback = Feedback::default();
        let mut earned = vec![false; self.exercise.cases.len()];
        let (status, file, trouble) = match choose::program(self, student, read) {
            Ok((file, text)) => {
                feedback.file(file, &text);
                (self.try_program(&text.text, &mut earned, &mut feedback), file.path.clone(), None)
            }
            Err(Unmarked { status, files, cause }) => {
                feedback.unmarked(&cause);
                (status, files, Some(cause))
            }
        };
        let cases = self.exercise.cases.iter().zip(&earned);
        let points = Exercise::points(cases.filter(|(_, earned)| **earned).map(|(case, _)| case));
        let feedback = feedback.finish(self, student, &points, status);
        let (student, id) = (student.name.clone(), student.id.clone());
        Mark { student, id, status, file, trouble, points, earned, feedback }
    }

    fn try_program(&self, text: &str, earned: &mut [bool], feedback: &mut Feedback) -> Status {
        let source = self.engine.source(text);
        let translation = self.engine.translate(self.exercise.language, &source);
        feedback.translation(&source, &translation);
        let Some(program) = translation.program else { return Status::Refused };
        let breaches = self.exercise.breaches(&source);
        feedback.breaches(&breaches);
        let mut status = if breaches.is_empty() { Status::Solved } else { Status::BrokeRule };
        for (index, case) in self.exercise.cases.iter().enumerate() {
            let trial = self.exercise.trial(self.engine, &source, &program, case);
            earned[index] = breaches.is_empty() && trial.ending == Ending::Right;
            status = status.max(Status::of(&trial.ending));
            feedback.case(index + 1, case, &source, &trial);
        }
        status
    }
}
