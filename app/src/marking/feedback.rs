//! What one student is told. Of a hidden case it tells only whether it passed.

use tpk_emulators::{Decimal, counted};
use tpk_languages::{Diagnostic, Severity, Source};

use super::roll::{File, Student};
use super::{Status, Task};
use crate::encoding::Text;
use crate::engine::Translation;
use crate::lessons::{Case, Ending, Trial, Wanted};
use crate::view::text::{escape_controls, number_list};

const LAST_LINE: &str = "Marked by tpk.\n";
const MOST_MESSAGES: usize = 20;
const MOST_LINES: usize = 20;
const LONGEST_LINE: usize = 200;

/// Whether a file was written as feedback, and nobody has added to its end.
pub fn is_feedback(text: &str) -> bool {
    text.ends_with(LAST_LINE)
}

/// Its paragraphs so far.
#[derive(Default)]
pub(super) struct Feedback(Vec<String>);

fn cut(line: &str) -> String {
    match line.char_indices().nth(LONGEST_LINE) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line.to_owned(),
    }
}

fn quoted(page: &str) -> String {
    let lines = page.lines().take(MOST_LINES).map(|line| format!("    | {}\n", cut(line)));
    let rest = page.lines().count().saturating_sub(MOST_LINES);
    lines.chain((rest > 0).then(|| format!("    and {}\n", counted(rest, "more line")))).collect()
}

fn message(source: &Source, diagnostic: &Diagnostic) -> String {
    let kind = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning if diagnostic.is_note => "note",
        Severity::Warning => "warning",
    };
    let line = source.position(diagnostic.span.start).line;
    let hint = diagnostic.hint.as_ref().map_or(String::new(), |hint| format!("    {hint}\n"));
    format!("  {kind} on line {line}: {}\n{}{hint}", diagnostic.message, quoted(source.line(line)))
}

impl Feedback {
    pub(super) fn file(&mut self, file: &File, text: &Text) {
        let guess = match text.is_guessed {
            true => format!(", read as {}", text.form.encoding.name()),
            false => String::new(),
        };
        self.0.push(format!("Your program: {}{guess}\n", file.name));
    }

    pub(super) fn unmarked(&mut self, cause: &str) {
        self.0.push(format!("Nothing was marked, because {cause}.\n"));
    }

    pub(super) fn translation(&mut self, source: &Source, translation: &Translation) {
        let all = translation.diagnostics.iter().chain(&translation.notes);
        let messages: String = all.take(MOST_MESSAGES).map(|one| message(source, one)).collect();
        let opening = match translation.program {
            None => "The translator refused it, so no case was tried:",
            Some(_) => "The translator accepted it, and said:",
        };
        self.0.extend((!messages.is_empty()).then(|| format!("{opening}\n{messages}")));
    }

    pub(super) fn breaches(&mut self, breaches: &[String]) {
        let list: String = breaches.iter().map(|breach| format!("  {breach}\n")).collect();
        let opening = "It breaks a rule, so no case earns its points:";
        self.0.extend((!list.is_empty()).then(|| format!("{opening}\n{list}")));
    }

    pub(super) fn case(&mut self, number: usize, case: &Case, source: &Source, trial: &Trial) {
        let verdict = if trial.ending == Ending::Right { "pass" } else { "FAIL" };
        if case.is_hidden {
            return self.0.push(format!("Case {number} (hidden): {verdict}\n"));
        }
        let mut text = format!("Case {number}: {verdict}\n");
        if !case.given.is_empty() {
            text += &format!("  given    {}\n", number_list(&case.given));
        }
        if let Some(wanted) = case.wanted_numbers() {
            text += &format!("  wanted   {wanted}\n");
        }
        match (&trial.ending, &case.wanted) {
            (Ending::Stopped(why) | Ending::Endless(why), _) => {
                text += &format!("  but      {why}\n")
            }
            (_, Wanted::Numbers(_)) => text += &format!("  printed  {}\n", trial.printed_numbers()),
            (_, Wanted::Page(_)) => {}
        }
        if let Wanted::Page(page) = &case.wanted {
            text += &format!("  the page that was wanted\n{}", quoted(page));
        }
        let shows_page = trial.ending != Ending::Right || matches!(case.wanted, Wanted::Page(_));
        if shows_page && !trial.page.is_empty() {
            text += &format!("  your page\n{}", quoted(&trial.page));
        }
        text.extend(trial.notes.iter().take(MOST_MESSAGES).map(|note| message(source, note)));
        self.0.push(text);
    }

    pub(super) fn finish(
        self,
        task: &Task<'_>,
        student: &Student,
        points: &Decimal,
        status: Status,
    ) -> String {
        let (title, out_of) = (&task.lesson.title, task.out_of());
        let heading = format!("{title}\n{}\nPoints: {points} out of {out_of}\n", student.label());
        let hints = task.exercise.hints.iter().filter(|_| status != Status::Solved);
        let paragraphs = (std::iter::once(heading).chain(self.0))
            .chain(hints.map(|hint| format!("Hint: {hint}\n")))
            .chain([LAST_LINE.to_owned()]);
        escape_controls(&paragraphs.collect::<Vec<_>>().join("\n"))
    }
}
