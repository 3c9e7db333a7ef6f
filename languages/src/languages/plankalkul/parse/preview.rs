//! The [`preview`] of a long program.

use super::rows::Line;
use super::{plans, rechenplan};
use crate::Diagnostic;
use crate::languages::plankalkul::types::Types;
use crate::toolkit::text::Piece;
use crate::toolkit::{nesting, preview};

pub(super) fn data(program: Piece<'_>, mistake: Option<&Diagnostic>) -> Result<(), Diagnostic> {
    preview::check_limits(mistake.filter(|_| preview::is_wanted(program.text)).cloned())
}

pub(super) fn rechenplan(program: Piece<'_>) -> Result<(), Diagnostic> {
    let mut mistakes = Vec::new();
    if preview::is_wanted(program.text) {
        rechenplan::read(preview::extremes(program.lines(), |line| line.text), &mut mistakes);
    }
    preview::check_limits(mistakes)
}

pub(super) fn plans(
    program: Piece<'_>,
    lines: &[Line<'_>],
    has_rows: bool,
) -> Result<(), Diagnostic> {
    if !preview::is_wanted(program.text) {
        return Ok(());
    }
    let with_rows = |line: &Line<'_>| program.between(line.main().offset, line.marks.end).text;
    let extremes = preview::extremes(lines, with_rows).into_iter();
    preview::check_limits(extremes.filter_map(|line| plans::mistake_in(line.clone(), has_rows)))?;
    check_blocks(lines)?;
    let declarations = lines.iter().filter(|line| plans::declares_type(line.main()));
    let tree = plans::read(declarations.cloned().collect(), has_rows, &mut Vec::new());
    let mut types = Types::default();
    preview::check_limits(tree.declarations.iter().filter_map(|it| types.declare(it).err()))
}

/// Only a block's bracket stays open at the end of a line.
fn check_blocks(lines: &[Line<'_>]) -> Result<(), Diagnostic> {
    let mut open = Vec::new();
    for line in lines.iter().map(Line::main) {
        if plans::parts_plans(line) {
            open.clear();
        }
        for (at, byte) in (line.offset..).zip(line.text.bytes()) {
            match byte {
                b'[' => open.push(at),
                b']' => drop(open.pop()),
                _ => {}
            }
        }
        if let Some(&at) = open.get(nesting::deepest()) {
            return Err(nesting::too_deep(at..at + 1, "blocks"));
        }
    }
    Ok(())
}
