//! Object programs for the IAS machine, and the operator who loads them and reads their results.

mod library;
mod object;
mod operator;

pub(crate) use library::Routine;
pub(crate) use object::{Address, Finished, Object};
pub(crate) use operator::{Image, Meaning, Operator, Preset, Report};

use crate::{Diagnostic, Span};

/// The error for a program that is seen to be too big before it is laid out.
pub(crate) fn too_big(span: Span) -> Diagnostic {
    Diagnostic::error(span, "the program is too big for the IAS machine's store of 4096 words")
}
