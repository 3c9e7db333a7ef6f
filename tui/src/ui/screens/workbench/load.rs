//! Which program is on the bench, and with what input.

use tpk_app::debugger::Debugger;
use tpk_app::engine::{Engine, Translation};
use tpk_app::feed::Feed;
use tpk_app::origin::{Origin, shipped};
use tpk_app::view::diagnostic;
use tpk_app::view::text::{escape_controls, number_list};

use super::bench::Bench;
use crate::ui::context::Context;
use crate::ui::dialog::{Choice, Dialog, Question};
use crate::ui::document::{Document, DocumentId};

const MOST_MISTAKES_SHOWN: usize = 10;

/// A document's program in its machine, or why it is not.
pub(super) struct Loaded {
    pub(super) bench: Result<Bench, String>,
    /// For the title, if the inputs had to be changed.
    pub(super) remark: &'static str,
    /// The language, text and data that it was made from.
    made_from: Option<(&'static str, String, Feed)>,
}

impl Default for Loaded {
    fn default() -> Self {
        Self { bench: Err(String::new()), remark: "", made_from: None }
    }
}

impl Loaded {
    /// Loads the document again, unless nothing has changed. New data keeps the breakpoints.
    pub(super) fn update(&mut self, document: &Document, context: &Context) {
        let wanted = (document.about().id, document.text(), document.feed(context.inputs()));
        let made_from = self.made_from.replace(wanted.clone());
        if made_from.as_ref() == Some(&wanted) {
            return;
        }
        let is_same_program =
            made_from.is_some_and(|(id, text, _)| (id, &text) == (wanted.0, &wanted.1));
        let old =
            std::mem::replace(&mut self.bench, Err(String::new())).ok().filter(|_| is_same_program);
        self.remark = "";
        self.bench = self
            .load(document, wanted.2, &context.engine)
            .map_err(|trouble| escape_controls(&trouble));
        if let (Ok(new), Some(old)) = (&mut self.bench, old) {
            (new.debugger.breakpoints, new.debugger.watches) =
                (old.debugger.breakpoints, old.debugger.watches);
        }
    }

    fn load(&mut self, document: &Document, feed: Feed, engine: &Engine) -> Result<Bench, String> {
        let source = engine.source(&document.text());
        let Translation { program, diagnostics, .. } = engine.translate(document.language, &source);
        let program =
            program.ok_or_else(|| diagnostic::brief(&source, &diagnostics, MOST_MISTAKES_SHOWN))?;
        let admitted = feed.admitted(&program);
        if admitted.is_some() {
            self.remark = " · inputs truncated";
        }
        let input = engine.input(admitted.map_or(feed, Feed::Values), &document.switches);
        let machine = engine.load(&program, &input)?;
        Ok(Bench::new(document.about(), source, Debugger::new(document.about(), program, machine)))
    }
}

pub(super) fn ask_input(id: DocumentId, context: &Context) -> Dialog {
    let numbers = match context.document(id).feed(context.inputs()) {
        Feed::Values(values) => values,
        Feed::Medium(text) => context.engine.numbers(&text).unwrap_or_default(),
    };
    Dialog::prompt(Question::Numbers, "The numbers that the program reads", &number_list(&numbers))
}

pub(super) fn set_input(id: DocumentId, text: &str, context: &mut Context) -> Result<(), String> {
    let values = context.engine.numbers(text)?;
    context.document_mut(id).feed = Some(Feed::Values(values));
    Ok(())
}

/// A menu of the language's shipped programs, and of the user's files that are open.
pub(super) fn ask_program(id: DocumentId, context: &Context) -> Dialog {
    let about = context.document(id).about();
    let programs = shipped(about).map(|(name, origin, _)| match origin {
        Origin::Example(example) => Choice::new(name, example.summary),
        _ => Choice::new(name, "the TPK algorithm"),
    });
    let files = context.documents().filter(|(_, one)| matches!(one.origin, Origin::User(_)));
    let files =
        files.map(|(_, one)| Choice::new(one.name(), format!("your {} program", one.about().name)));
    Dialog::menu(
        Question::Program,
        format!("Programs in {}", about.name),
        programs.chain(files).collect(),
    )
}

pub(super) fn chosen_program(id: DocumentId, name: &str, context: &mut Context) -> DocumentId {
    let language = context.document(id).language;
    match shipped(language.about()).find(|(shipped, ..)| *shipped == name) {
        Some((_, origin, text)) => context.open(language, origin, text),
        None => context.documents().find(|(_, one)| one.name() == name).map_or(id, |(id, _)| id),
    }
}
