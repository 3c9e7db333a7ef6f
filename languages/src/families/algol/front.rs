//! From text to a checked tree.

use super::Dialect;
use super::check::check;
use super::parse::parse;
use super::token::Token;
use super::tree::{Quantity, Statement};
use crate::api::diagnostic::verdict;
use crate::{Diagnostic, Source};

pub(crate) struct Checked {
    pub(crate) program: Statement,
    pub(crate) quantities: Vec<Quantity>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// Parses and checks what `scan` gave, and reports the mistakes of all three together.
pub(crate) fn analyse(
    source: &Source,
    (tokens, mut diagnostics): (Vec<Token>, Vec<Diagnostic>),
    dialect: Dialect,
) -> Result<Checked, Vec<Diagnostic>> {
    if tokens.is_empty() {
        return Err(diagnostics);
    }
    let parsed = parse(source, &tokens, dialect);
    diagnostics.extend(parsed.diagnostics);
    let Some(mut program) = parsed.program else {
        return Err(verdict(diagnostics).unwrap_or_else(|refusal| refusal));
    };
    let (quantities, remarks) = check(&mut program, source, dialect, &parsed.unread);
    diagnostics.extend(remarks);
    Ok(Checked { program, quantities, warnings: verdict(diagnostics)? })
}
