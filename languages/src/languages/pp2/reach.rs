//! The operators that no run can come to.

use super::tree::{Action, Command, Defined, Name, Text};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(text: &Text) -> Vec<Diagnostic> {
    let passage = |Defined { name, content, span }: &Defined<Action>| {
        let passage = Passage::new(*span, [name.number.into()]).ends(!content.goes_on());
        let number = |name: Name| usize::from(name.number);
        let is_operator = |name: &Name| !name.is_variable() && !name.is_constant();
        match (content, content.commands()) {
            (Action::Relational(_, exits), _) => passage.to(exits.map(number)),
            (_, [Command::Stop]) => passage.idle(),
            // The machine's own orders can make any jump.
            (_, commands) if commands.iter().any(|it| matches!(it, Command::Machine(..))) => {
                passage.anywhere()
            }
            (_, commands) => {
                passage.to(commands.iter().flat_map(Command::names).filter(is_operator).map(number))
            }
        }
    };
    unreached("operator", &text.operators.values().map(passage).collect::<Vec<_>>())
}
