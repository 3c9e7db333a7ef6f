//! What is said of text that is no statement.

use super::syntax::Node;
use super::tree::Index;
use crate::toolkit::mistakes::blame;
use crate::{Diagnostic, Span};

const WORDS: &str = "the words are TESTA, TESTB, CONTROL, ENTRY, ERASE, LOOP, REPEAT, SUBROUTINE, \
                     ADROUTINE, CLOSE, WRITE, START, FRACTIONS and INTEGERS";

pub(super) fn unsigned_sum(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a sum must begin with `+` or `-`")
        .hint("write `+a +b →c` for c = a + b; only an index, as in `a→n`, goes without a sign")
}

pub(super) fn stray(node: &Node<'_>) -> Diagnostic {
    let (text, span) = (node.text(), node.span());
    let unknown = blame(span, text, "is not a statement");
    let letters = text.chars().take_while(char::is_ascii_alphabetic).count();
    let mut initial = text.chars().map(|glyph| Index::of(glyph.to_ascii_lowercase()));
    match text {
        "+" | "-" | "→" | "->" => {
            Diagnostic::error(span, format!("expected a variable after `{text}`"))
        }
        _ if text.contains(['(', ')']) => unknown.hint("there are no brackets; store each part"),
        _ if text.contains('=') => unknown.hint("write `+a +b →c` for c = a + b"),
        _ if text.contains(['*', '×', '·']) => unknown.hint("a product is written `+ab`"),
        _ if text.starts_with(';') => unknown.hint("a note begins with ` // `"),
        _ if letters == 1 && initial.next().flatten().is_some() => {
            unknown.hint("an index has only the forms `n→a`, `a→n` and `n-a`")
        }
        _ if letters > 2 => unknown.hint(WORDS),
        _ if letters > 0 => unsigned_sum(span),
        _ => unknown,
    }
}
