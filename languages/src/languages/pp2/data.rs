//! What the operator does: fills cells before the run, and has cells printed after it.

use std::ops::{Range, RangeInclusive};

use tpk_emulators::three_address::{Datum, Processor, Word};
use tpk_emulators::{Decimal, Trace, strela};

use super::check::missing;
use super::syntax::{self, Node, Rule};
use super::tree::Text;
use crate::backends::three_address::{self, misfit};
use crate::toolkit::data::{Expansion, Given};
use crate::toolkit::mistakes::{blame, sift};
use crate::toolkit::text::Piece;
use crate::toolkit::wording::how_many;
use crate::{Diagnostic, Input, InputError, Span};

#[derive(Default)]
pub(super) struct Data {
    presets: Vec<Preset>,
    pub(super) reports: Vec<(RangeInclusive<usize>, Span)>,
}

struct Preset {
    /// With `<input>` and no last cell, this is only the start of what is filled.
    cells: RangeInclusive<usize>,
    is_closed: bool,
    contents: Vec<Content>,
}

type Content = Given<Datum>;

impl Data {
    pub(super) fn parse(piece: Piece<'_>, text: &Text, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut data = Self::default();
        sift(piece.lines().map(|line| data.line(line, text)), diagnostics);
        data
    }

    fn line(&mut self, line: Piece<'_>, text: &Text) -> Result<(), Diagnostic> {
        let whole = syntax::parsed(Rule::data, line)?;
        let node = whole.children().next().ok_or_else(|| whole.incomplete())?;
        if node.rule() == Rule::report {
            for range in node.all(Rule::cells) {
                self.reports.push((cells(&range, text)?, node.span()));
            }
            return Ok(());
        }
        let target = node.child(Rule::cells)?;
        let (mut cells, is_closed) = (cells(&target, text)?, target.find(Rule::through).is_some());
        let contents = contents(&node, line)?;
        let (count, room) = (contents.len(), cells.clone().count());
        if !is_closed {
            cells = *cells.start()..=cells.start() + count - 1;
        } else if count != room && !contents.iter().any(|it| matches!(it, Content::Values)) {
            let message = format!("these are {room} cells, and the line gives {count} for them");
            return Err(Diagnostic::error(target.span(), message));
        }
        if *cells.end() >= strela::MODEL.store_size {
            return Err(Diagnostic::error(node.span(), "these numbers run past the store's end"));
        }
        self.presets.push(Preset { cells, is_closed, contents });
        Ok(())
    }

    /// The cells that are known to be filled or printed.
    pub(super) fn cells(&self) -> impl Iterator<Item = RangeInclusive<usize>> {
        let reported = self.reports.iter().map(|(cells, _)| cells.clone());
        self.presets.iter().map(|preset| preset.cells.clone()).chain(reported)
    }

    pub(super) fn takes_input(&self) -> bool {
        self.contents().any(Given::is_input)
    }

    fn contents(&self) -> impl Iterator<Item = &Content> {
        self.presets.iter().flat_map(|preset| &preset.contents)
    }

    /// A machine with the program, which takes the cells `program`, and the data. Values after the
    /// last that is stored are left in the reader.
    pub(super) fn load(
        &self,
        words: &[(usize, Word)],
        program: &Range<usize>,
        input: &Input,
        trace: &mut Trace,
    ) -> Result<Processor, InputError> {
        let values = three_address::data(&strela::DESIGN, &input.numbers()?)?;
        let stored = self.contents().map(|content| content.inputs(values.len()).end);
        let rest = values.get(stored.max().unwrap_or(0)..).unwrap_or_default().to_vec();
        let mut machine = Processor::new(&strela::DESIGN, words.to_vec(), program.start, rest);
        let mut expansion = Expansion::new(&values, &input.limits);
        for preset in &self.presets {
            let (first, numbers) = (*preset.cells.start(), preset.numbers(&mut expansion)?);
            let room = if first < program.start { program.start } else { strela::MODEL.store_size };
            if first + numbers.len() > room {
                let message = format!("only {} numbers fit from cell {first} on", room - first);
                return Err(InputError::new(message));
            }
            (first..).zip(numbers).for_each(|(cell, datum)| machine.preset(cell, datum, trace));
        }
        Ok(machine)
    }
}

impl Preset {
    fn numbers<'a>(
        &'a self,
        expansion: &mut Expansion<'a, Datum>,
    ) -> Result<Vec<&'a Datum>, InputError> {
        let mut numbers = Vec::new();
        for content in &self.contents {
            if numbers.len() > strela::MODEL.store_size {
                return Err(InputError::new(
                    "the data have more numbers than the Strela has cells",
                ));
            }
            let supplied = expansion.numbers([content])?;
            if supplied.is_empty() {
                return Err(InputError::new(format!("the data need <input>, but {}", how_many(0))));
            }
            numbers.extend(supplied.iter().map(|it| it.number));
        }
        let (first, last, count) = (self.cells.start(), self.cells.end(), numbers.len());
        match last - first + 1 {
            room if self.is_closed && room != count => Err(InputError::new(format!(
                "cells {first} to {last} take {room} numbers, not {count}"
            ))),
            _ => Ok(numbers),
        }
    }
}

fn cells(node: &Node<'_>, text: &Text) -> Result<RangeInclusive<usize>, Diagnostic> {
    let Some(variable) = node.find(Rule::variable) else { return syntax::cells(node) };
    let name = syntax::name(&variable)?;
    match text.variables.get(&name.number) {
        Some(cell) => Ok(cell.content..=cell.content),
        None => Err(missing(text, name).unwrap_or_else(|| node.incomplete())),
    }
}

/// What follows the `=`. A list with commas or semicolons is read as any other file of numbers.
fn contents(preset: &Node<'_>, line: Piece<'_>) -> Result<Vec<Content>, Diagnostic> {
    let list = line.between(preset.child(Rule::given)?.span().start, line.span().end);
    if list.text.contains([',', ';']) && !list.text.contains('<') {
        let numbers = list.numbers()?;
        if !numbers.is_empty() {
            let content =
                |it: &Decimal| number(it, &it.to_string(), list.span()).map(Given::Number);
            return numbers.iter().map(content).collect();
        }
    }
    let content = |node: Node<'_>| {
        let given = Given::read(node.text().trim_end_matches(','), node.span(), node.limits())?;
        given.try_map(|it| number(&it, node.text(), node.span()))
    };
    preset.all(Rule::given).map(content).collect()
}

fn number(number: &Decimal, text: &str, span: Span) -> Result<Datum, Diagnostic> {
    let datum = strela::DESIGN.datum(None, number);
    datum.map_err(|error| blame(span, text, misfit(&strela::DESIGN, error)))
}
