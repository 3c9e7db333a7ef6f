//! The [`preview`] of a long program.

use super::compile::Lowering;
use super::outline::too_many_alternatives;
use super::parse::{is_quoted_after, phrase, stretches};
use super::syntax::{Node, Rule};
use crate::Diagnostic;
use crate::families::algol::tree::longest_chain;
use crate::toolkit::text::Piece;
use crate::toolkit::{nesting, preview};

/// `text` has no comments.
pub(super) fn check(text: &str) -> Result<(), Diagnostic> {
    if !preview::is_wanted(text) {
        return Ok(());
    }
    for piece in preview::extremes(stretches(text), |piece| piece.text) {
        let mut lowering = Lowering::default();
        match phrase(piece) {
            Ok(node) => lower_formulas(&node, &mut lowering),
            Err(mistake) => lowering.mistakes.push(mistake),
        }
        preview::check_limits(lowering.mistakes)?;
    }
    check_statements(text)
}

fn lower_formulas(node: &Node<'_>, lowering: &mut Lowering) {
    match node.rule() {
        Rule::formula => drop(lowering.formula(node)),
        Rule::element => drop(lowering.element(node)),
        _ => node.children().for_each(|child| lower_formulas(&child, lowering)),
    }
}

/// How deep a statement lies, and in how many `or if`.
#[derive(Clone, Copy, Default)]
struct Depth {
    statements: usize,
    alternatives: usize,
}

/// Follows the nesting by the words alone. It never counts more than the outline does.
fn check_statements(text: &str) -> Result<(), Diagnostic> {
    let (mut open, mut depth) = (Vec::<Depth>::new(), Depth::default());
    for piece in stretches(text) {
        let (mut governs, mut follows_or) = (false, false);
        for word in words(piece) {
            let is = |name: &str| word.text.eq_ignore_ascii_case(name);
            if is("if") && follows_or {
                depth.alternatives += 1;
                open.last_mut().into_iter().for_each(|chain| *chain = depth);
            } else if is("if") || is("for") || is("begin") {
                depth.statements += 1;
            } else if is("end") {
                open.pop();
            }
            if is("begin") || is("either") {
                open.push(depth);
            }
            governs = (governs || is("if") || is("for")) && !is("end");
            follows_or = is("or");
            if depth.statements > nesting::deepest() {
                return Err(nesting::too_deep(word.span(), "statements"));
            }
            if depth.alternatives > longest_chain() {
                return Err(too_many_alternatives(word.span()));
            }
        }
        if !governs {
            depth = open.last().copied().unwrap_or_default();
        }
    }
    Ok(())
}

/// The runs of letters and digits outside its strings.
fn words(phrase: Piece<'_>) -> impl Iterator<Item = Piece<'_>> {
    let mut next = phrase.offset;
    let runs = phrase.text.split_inclusive(|character: char| !character.is_ascii_alphanumeric());
    let mut is_quoted = false;
    runs.filter_map(move |run| {
        let (offset, was_quoted) = (next, is_quoted);
        next += run.len();
        is_quoted = is_quoted_after(run.chars().next_back()?, was_quoted);
        let text = run.trim_end_matches(|character: char| !character.is_ascii_alphanumeric());
        (!was_quoted && !text.is_empty()).then_some(Piece { text, offset })
    })
}
