//! A class's marks.

use serde::Serialize;

use super::Number;
use crate::marking::{Mark, Status, Task, sheet};

#[derive(Serialize)]
pub struct Report<'a> {
    title: &'a str,
    out_of: Number,
    students: Vec<Student<'a>>,
}

#[derive(Serialize)]
struct Student<'a> {
    student: &'a str,
    id: &'a str,
    points: Number,
    out_of: Number,
    status: Status,
    file: &'a str,
    trouble: Option<&'a str>,
    /// The points that each case earned.
    cases: Vec<Number>,
    /// The name of the student's file of feedback.
    feedback: String,
}

impl<'a> Report<'a> {
    pub fn new(task: &Task<'a>, marks: &'a [Mark]) -> Self {
        let student = |(mark, feedback): (&'a Mark, String)| Student {
            student: &mark.student,
            id: &mark.id,
            points: Number(mark.points.clone()),
            out_of: Number(task.out_of()),
            status: mark.status,
            file: &mark.file,
            trouble: mark.trouble.as_deref(),
            cases: sheet::case_points(task, mark).into_iter().map(Number).collect(),
            feedback,
        };
        let students = marks.iter().zip(sheet::feedback_names(marks)).map(student).collect();
        Self { title: &task.lesson.title, out_of: Number(task.out_of()), students }
    }
}
