//! Object programs for the IAS machine, and the operator who loads them and reads their results.

mod library;
mod object;
mod operator;

pub(crate) use library::Routine;
pub(crate) use object::{Address, Finished, Object};
pub(crate) use operator::{Image, Meaning, Operator, Preset, Report};
use tpk_emulators::ias::STORE_SIZE;

use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// Far more than any notation spends on a word of the store.
const CHARACTERS_TO_A_WORD: usize = 64;

/// Refuses unread a text, less its notes, whose length shows that it cannot fit.
pub(crate) fn check_length(text: Piece<'_>) -> Result<(), Diagnostic> {
    let most = CHARACTERS_TO_A_WORD * STORE_SIZE;
    text.past(most).map_or(Ok(()), |span| {
        let hint = format!("it has more than {most} characters, besides blanks and notes");
        Err(too_big(span).hint(hint))
    })
}

/// The error for a program that is seen to be too big before it is laid out.
pub(crate) fn too_big(span: Span) -> Diagnostic {
    Diagnostic::error(span, "the program is too big for the IAS machine's store of 4096 words")
}
