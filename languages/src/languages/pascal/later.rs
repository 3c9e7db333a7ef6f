//! Names that people bring from Turbo Pascal and its successors.

use crate::api::diagnostic::quoted;
use crate::{Diagnostic, Span};

/// Some names, and what standard Pascal has in their place.
const HABITS: &[(&[&str], &str)] = &[
    (&["uses", "unit"], "a program stands alone; leave this out"),
    (&["string", "shortstring", "ansistring"], "use `packed array [1..20] of char`"),
    (&["byte", "word", "shortint", "smallint", "longint", "int64", "cardinal"], "use `integer`"),
    (&["single", "double", "extended"], "use `real`"),
    (&["inc", "dec"], "write `n := n + 1` or `n := n - 1`"),
    (&["break", "continue", "exit", "halt"], "declare a label, and `goto` it"),
    (&["result"], "assign to the function's own name"),
    (&["length", "copy", "concat", "pos", "setlength"], "a string is an array of fixed length"),
    (&["low", "high"], "give the bounds names under `const`"),
    (&["assign", "close", "append"], "`rewrite` and `reset` are all that a file needs"),
    (&["clrscr", "gotoxy", "readkey", "delay"], "output goes to a printer; leave this out"),
    (&["random", "randomize"], "write a generator, such as `seed := seed * 16807 mod 2147483647`"),
    (&["pi"], "declare `const pi = 3.141592653589793;`"),
    (&["upcase"], "write `chr(ord(c) - ord('a') + ord('A'))`"),
    (&["xor"], "between truth values, write `<>`"),
    (&["shl", "shr"], "multiply or divide by a power of two"),
];

/// The message for `name`, if it belongs to a later Pascal.
pub(super) fn name(name: &str, span: Span) -> Option<Diagnostic> {
    let key = name.to_ascii_lowercase();
    let (_, instead) = HABITS.iter().find(|(names, _)| names.contains(&key.as_str()))?;
    Some(feature(&quoted(name), span).hint(*instead))
}

/// The message for anything else that does.
pub(super) fn feature(what: &str, span: Span) -> Diagnostic {
    let message =
        format!("{what} is not standard Pascal; it came later, in dialects such as Turbo");
    Diagnostic::error(span, message)
}
