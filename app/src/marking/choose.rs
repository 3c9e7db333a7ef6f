//! Finding the one program among a student's files, without a guess.

use super::roll::{File, Student};
use super::{Status, Task, Unread};
use crate::encoding::Text;
use crate::view::diagnostic;

/// The endings of documents, pictures and archives.
const NOT_TEXT: [&str; 17] = [
    "doc", "docx", "odt", "pages", "pdf", "rtf", "html", "htm", "xlsx", "png", "jpg", "jpeg",
    "heic", "zip", "7z", "rar", "gz",
];

/// More files than this are not read.
const MOST_CANDIDATES: usize = 20;
const MOST_NAMED: usize = 5;

/// Why a student has no program to mark.
pub(super) struct Unmarked {
    pub(super) status: Status,
    pub(super) files: String,
    pub(super) cause: String,
}

fn listed(files: &[&File], name: impl Fn(&File) -> &str) -> String {
    let mut names: Vec<&str> = files.iter().take(MOST_NAMED).map(|file| name(file)).collect();
    names.extend((files.len() > MOST_NAMED).then_some("…"));
    names.join(", ")
}

impl Unmarked {
    fn new(status: Status, files: &[&File], cause: String) -> Self {
        Self { status, files: listed(files, |file| &file.path), cause }
    }

    fn several(files: &[&File]) -> Self {
        let cause = format!("there is more than one program: {}", listed(files, |it| &it.name));
        Self::new(Status::SeveralPrograms, files, cause)
    }

    fn unread(file: &File, unread: Unread) -> Self {
        let (status, cause) = match unread {
            Unread::NotText(cause) => (Status::NotText, cause),
            Unread::Unreadable(cause) => (Status::Unreadable, cause),
        };
        Self::new(status, &[file], format!("{} cannot be read: {cause}", file.name))
    }
}

type Read<'a> = &'a dyn Fn(&File) -> Result<Text, Unread>;

/// A file with the language's ending is a program. If there is none, so is any text that the
/// translator accepts.
pub(super) fn program<'a>(
    task: &Task<'_>,
    student: &'a Student,
    read: Read<'_>,
) -> Result<(&'a File, Text), Unmarked> {
    let ending = task.exercise.language.about().extension;
    let (named, others): (Vec<&File>, Vec<&File>) =
        student.files.iter().partition(|file| file.has_ending(ending));
    if named.is_empty() {
        return among_others(task, &others, read);
    }
    if named.len() > MOST_CANDIDATES {
        return Err(Unmarked::several(&named));
    }
    only(task, named.into_iter().map(|file| (file, read(file))).collect())
}

/// A second copy of a text, and a lesson's program that is unchanged, are not rivals.
fn only<'a>(
    task: &Task<'_>,
    candidates: Vec<(&'a File, Result<Text, Unread>)>,
) -> Result<(&'a File, Text), Unmarked> {
    let is_given = |text: &Result<Text, Unread>| {
        let is_same = |given: &str| text.as_ref().is_ok_and(|it| it.text.trim() == given.trim());
        task.lesson.programs.iter().any(|program| is_same(&program.text))
    };
    let has_own = candidates.iter().any(|(_, text)| !is_given(text));
    let mut rivals: Vec<(&File, Result<Text, Unread>)> = Vec::new();
    for (file, text) in candidates.into_iter().filter(|(_, text)| !has_own || !is_given(text)) {
        let is_copy = |(_, other): &(_, Result<Text, Unread>)| matches!((other, &text), (Ok(a), Ok(b)) if a.text == b.text);
        if !rivals.iter().any(is_copy) {
            rivals.push((file, text));
        }
    }
    match <[_; 1]>::try_from(rivals) {
        Ok([(file, Ok(text))]) if text.text.trim().is_empty() => {
            Err(Unmarked::new(Status::NoProgram, &[file], format!("{} is empty", file.name)))
        }
        Ok([(file, Ok(text))]) => Ok((file, text)),
        Ok([(file, Err(unread))]) => Err(Unmarked::unread(file, unread)),
        Err(rivals) => Err(Unmarked::several(&rivals.iter().map(|it| it.0).collect::<Vec<_>>())),
    }
}

fn among_others<'a>(
    task: &Task<'_>,
    files: &[&'a File],
    read: Read<'_>,
) -> Result<(&'a File, Text), Unmarked> {
    let (language, engine) = (task.exercise.language, task.engine);
    let about = language.about();
    let (mut accepted, mut unread, mut refusal) = (Vec::new(), None, None);
    let files: Vec<&File> = files.iter().copied().filter(|file| !file.is_paperwork()).collect();
    for &file in files.iter().take(MOST_CANDIDATES) {
        let text = match NOT_TEXT.iter().any(|ending| file.has_ending(ending)) {
            true => Err(Unread::NotText("it is not plain text; hand in the program itself".into())),
            false => read(file),
        };
        match text {
            Ok(text) => {
                let source = engine.source(&text.text);
                let translation = engine.translate(language, &source);
                let mistake = diagnostic::brief(&source, &translation.diagnostics, 1);
                match translation.program {
                    Some(_) => accepted.push((file, Ok(text))),
                    None => refusal = refusal.or(Some((file, mistake))),
                }
            }
            Err(cause) => unread = unread.or(Some(Unmarked::unread(file, cause))),
        }
    }
    if !accepted.is_empty() {
        return only(task, accepted);
    }
    let refusal = refusal.map_or(String::new(), |(file, mistake)| {
        format!(", and {} does not read as {} ({})", file.name, about.name, mistake.trim_end())
    });
    let cause = format!("no file ends in .{}{refusal}", about.extension);
    Err(unread.unwrap_or_else(|| Unmarked::new(Status::NoProgram, &files, cause)))
}
