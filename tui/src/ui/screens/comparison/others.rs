//! The way to the languages that have no TPK, and so no row.

use tpk_app::origin::shipped;

use crate::ui::context::Context;
use crate::ui::dialog::{Choice, Dialog, Question};
use crate::ui::screen::Request;
use crate::ui::screens::Workbench;

pub(super) fn menu(context: &Context) -> Request {
    let others =
        context.choice().languages().map(|language| language.about()).filter(|it| it.tpk.is_none());
    let choices =
        others.map(|it| Choice::new(it.id, format!("{}, {}: {}", it.name, it.year, it.authors)));
    match choices.collect::<Vec<_>>() {
        choices if choices.is_empty() => {
            Request::Tell("Every language that is chosen has a TPK".into())
        }
        choices => Request::Ask(Dialog::menu(Question::Language, "Languages with no TPK", choices)),
    }
}

/// The language's first example.
pub(super) fn chosen(id: &str, context: &mut Context) -> Option<Workbench> {
    let language = tpk_languages::find(id)?;
    let (_, origin, text) = shipped(language.about()).next()?;
    Some(Workbench::new(context.open(language, origin, text)))
}
