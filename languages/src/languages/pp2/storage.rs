//! Which cells the programmer has taken, and where that leaves the program.

use std::ops::Range;

use tpk_emulators::strela;

use super::data::Data;
use super::tree::Text;
use crate::Symbol;

/// The cells for a program of `size` words, or all of the longest free run if they are too few.
///
/// The length of an array is not declared, so the program keeps to the end of that run, which is
/// furthest from the variables below. If a variable moves down into the run, it keeps to the start.
pub(super) fn room(text: &Text, data: &Data, size: usize) -> Range<usize> {
    let mut taken = vec![false; strela::MODEL.store_size];
    let variables = text.variables.values().map(|variable| variable.content..=variable.content);
    let working = text.working.iter().map(|(cells, _)| cells.clone());
    for cells in variables.chain(working).chain(data.cells()).chain([0..=0]) {
        taken[cells].fill(true);
    }
    let mut longest = 0..0;
    let mut start = 0;
    for run in taken.chunk_by(|a, b| a == b) {
        if !run[0] && run.len() >= longest.len() {
            longest = start..start + run.len();
        }
        start += run.len();
    }
    let size = size.min(longest.len());
    let mut above = text.variables.iter().filter(|(_, variable)| variable.content >= longest.end);
    match above.any(|(&number, _)| text.steps(number).any(|step| step < 0)) {
        true => longest.start..longest.start + size,
        false => longest.end - size..longest.end,
    }
}

/// A variable that stays in its cell gives that its name. Other data are called by their cells.
pub(super) fn symbols(text: &Text, data: &Data) -> Vec<Symbol> {
    let mut names = vec![None; strela::MODEL.store_size];
    let mut is_data = vec![false; names.len()];
    data.cells().for_each(|cells| is_data[cells].fill(true));
    for (&number, variable) in text.variables.iter().rev() {
        match text.steps(number).any(|step| step != 0) {
            true => is_data[variable.content] = true,
            false => names[variable.content] = Some(variable.name.to_string()),
        }
    }
    let symbol = |(cell, name): (usize, Option<String>)| {
        let name = name.or_else(|| is_data[cell].then(|| format!("cell {cell}")))?;
        Some(Symbol::new(name, cell, &strela::FLOATING))
    };
    names.into_iter().enumerate().filter_map(symbol).collect()
}
