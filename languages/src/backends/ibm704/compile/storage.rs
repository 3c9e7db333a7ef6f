//! Cells for the variables. An array runs downward, with its first subscript varying fastest.

use tpk_emulators::ibm704::{FLOATING, HALF_WORD, Word};

use super::{Backend, Mode, ORIGIN, Operand};
use crate::toolkit::assembler::Assembler;
use crate::{Diagnostic, Span, Symbol};

/// The cells above this were the library's and the loader's.
const TOP: usize = 0o77462;

/// A variable or an array that has been declared.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    /// Its first cell.
    pub(crate) operand: Operand,
    pub(crate) mode: Mode,
    /// Empty unless it is an array.
    pub(crate) dimensions: Vec<u32>,
    number: usize,
}

impl Variable {
    pub(crate) fn cells(&self) -> u64 {
        self.dimensions.iter().fold(1, |cells, &size| cells.saturating_mul(size.into()))
    }

    /// The name of the cell that lies `offset` after its first.
    fn cell_name(&self, mut offset: u64) -> String {
        let subscript = |&size: &u32| {
            let subscript = offset % u64::from(size) + 1;
            offset /= u64::from(size);
            subscript.to_string()
        };
        let subscripts: Vec<String> = self.dimensions.iter().map(subscript).collect();
        match subscripts[..] {
            [] => self.operand.name.clone(),
            _ => format!("{}({})", self.operand.name, subscripts.join(",")),
        }
    }
}

/// The variables, in blocks. Those that share cells are in the same block.
#[derive(Default)]
pub(super) struct Storage {
    variables: Vec<Placement>,
    /// The variables of each block. A block that has joined another is empty.
    blocks: Vec<Vec<usize>>,
}

struct Placement {
    variable: Variable,
    span: Span,
    block: usize,
    /// How far down its block it starts.
    offset: i64,
}

impl Backend {
    /// Declares a variable, or an array if it has `dimensions`, none of which is zero.
    pub(crate) fn declare(
        &mut self,
        name: &str,
        mode: Mode,
        dimensions: Vec<u32>,
        span: Span,
    ) -> Variable {
        let number = self.storage.variables.len();
        let variable = Variable { operand: self.label(name), mode, dimensions, number };
        self.storage.blocks.push(vec![number]);
        let placement = Placement { variable: variable.clone(), span, block: number, offset: 0 };
        self.storage.variables.push(placement);
        variable
    }

    /// Makes two cells the same, each given as a variable and an offset from its start. Tells
    /// whether that agrees with what has been shared before.
    pub(crate) fn share(&mut self, one: (&Variable, i64), other: (&Variable, i64)) -> bool {
        let Storage { variables, blocks } = &mut self.storage;
        let mut cells = [one, other].map(|(variable, offset)| {
            let placement = &variables[variable.number];
            (placement.block, placement.offset + offset)
        });
        cells.sort_by_key(|&(block, _)| blocks[block].len());
        let [(small, moving), (large, fixed)] = cells;
        if small == large {
            return moving == fixed;
        }
        for number in std::mem::take(&mut blocks[small]) {
            variables[number].block = large;
            variables[number].offset += fixed - moving;
            blocks[large].push(number);
        }
        true
    }
}

impl Storage {
    /// Places every variable, and gives the lowest address used and a symbol for each cell.
    ///
    /// Simple variables go first, so that a subscript that is too large runs away from them.
    pub(super) fn allot(
        &self,
        assembler: &mut Assembler<Word>,
    ) -> Result<(usize, Vec<Symbol>), Diagnostic> {
        let mut blocks: Vec<Vec<&Placement>> = (self.blocks.iter())
            .map(|block| block.iter().map(|&number| &self.variables[number]).collect())
            .collect();
        blocks.sort_by_key(|block| block.iter().any(|member| member.variable.cells() > 1));

        let (mut lowest, mut symbols) = (TOP + 1, Vec::new());
        for block in blocks {
            let (top, start) = (lowest - 1, block.iter().map(|member| member.offset).min());
            for Placement { variable, span, offset, .. } in block {
                let depth = offset.abs_diff(start.unwrap_or(0));
                let bottom = ((top + 1) as u64).checked_sub(depth.saturating_add(variable.cells()));
                let Some(bottom) = bottom.filter(|&bottom| bottom > ORIGIN as u64) else {
                    let message = format!(
                        "there is no room for {} in the 704's store of 32768 words",
                        variable.operand.name
                    );
                    return Err(Diagnostic::error(*span, message));
                };
                lowest = lowest.min(bottom as usize);
                let first = top - depth as usize;
                assembler.place_at(variable.operand.label, first);
                let form = if variable.mode == Mode::Fixed { &HALF_WORD } else { &FLOATING };
                // Without a bound, many large arrays on the same cells could fill the host's memory.
                let named = if symbols.len() < 4 * TOP { variable.cells() } else { 1 };
                symbols.extend((0..named).map(|offset| {
                    Symbol::new(variable.cell_name(offset), first - offset as usize, form)
                }));
            }
        }
        Ok((lowest, symbols))
    }
}
