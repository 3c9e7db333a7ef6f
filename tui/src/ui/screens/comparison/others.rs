//! The way to the languages that have no TPK, and so no column.

use tpk_app::origin::shipped;
use tpk_languages::LANGUAGES;

use crate::ui::context::Context;
use crate::ui::dialog::{Choice, Dialog, Question};
use crate::ui::screens::Workbench;

pub(super) fn menu() -> Dialog {
    let others = LANGUAGES.iter().map(|language| language.about()).filter(|it| it.tpk.is_none());
    let choices =
        others.map(|it| Choice::new(it.id, format!("{}, {}: {}", it.name, it.year, it.authors)));
    Dialog::menu(Question::Language, "Languages with no TPK".to_owned(), choices.collect())
}

/// The language's first example.
pub(super) fn chosen(id: &str, context: &mut Context) -> Option<Workbench> {
    let language = tpk_languages::find(id)?;
    let (_, origin, text) = shipped(language.about()).next()?;
    Some(Workbench::new(context.open(language, origin, text)))
}
