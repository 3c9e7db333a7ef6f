//! What the operator does: fills cells before the run, and has cells printed after it.

use std::ops::{Range, RangeInclusive};

use tpk_emulators::three_address::{Datum, Processor, Word};
use tpk_emulators::{Decimal, Trace, strela};

use super::check::missing;
use super::syntax::{self, Node, Rule};
use super::tree::Text;

use crate::backends::three_address::{self, misfit};
use crate::toolkit::data::{Given, how_many};
use crate::toolkit::mistakes::{blame, sift};
use crate::toolkit::text::Piece;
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

enum Content {
    Number(Datum),
    Value(usize),
    Values,
}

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
        let (mut cells, is_closed) = (cells(&target, text)?, target.child(Rule::through).is_ok());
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
        self.contents().any(|content| !matches!(content, Content::Number(_)))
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
        let stored = self.contents().map(|content| match content {
            Content::Number(_) => 0,
            Content::Value(index) => index.saturating_add(1),
            Content::Values => values.len(),
        });
        let rest = values.get(stored.max().unwrap_or(0)..).unwrap_or_default().to_vec();
        let mut machine = Processor::new(&strela::DESIGN, words.to_vec(), program.start, rest);
        for preset in &self.presets {
            let (first, numbers) = (*preset.cells.start(), preset.numbers(&values)?);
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
    fn numbers<'a>(&'a self, values: &'a [Datum]) -> Result<Vec<&'a Datum>, InputError> {
        let lacks = |what: String| {
            InputError::new(format!("the data need {what}, but {}", how_many(values.len())))
        };
        let mut numbers = Vec::new();
        for content in &self.contents {
            if numbers.len() > strela::MODEL.store_size {
                return Err(InputError::new(
                    "the data have more numbers than the Strela has cells",
                ));
            }
            match *content {
                Content::Number(ref datum) => numbers.push(datum),
                Content::Value(n) => numbers.push(values.get(n).ok_or(lacks(format!("<a{n}>")))?),
                Content::Values if values.is_empty() => return Err(lacks("<input>".into())),
                Content::Values => numbers.extend(values),
            }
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
    let Some(variable) = node.all(Rule::variable).next() else { return syntax::cells(node) };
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
            return numbers.iter().map(|it| number(it, &it.to_string(), list.span())).collect();
        }
    }
    let content =
        |node: Node<'_>| match Given::read(node.text().trim_end_matches(','), node.span())? {
            Given::Value(index) => Ok(Content::Value(index)),
            Given::Values => Ok(Content::Values),
            Given::Number(given) => number(&given, node.text(), node.span()),
        };
    preset.all(Rule::given).map(content).collect()
}

fn number(number: &Decimal, text: &str, span: Span) -> Result<Content, Diagnostic> {
    let datum = strela::DESIGN.datum(None, number);
    datum.map(Content::Number).map_err(|error| blame(span, text, misfit(&strela::DESIGN, error)))
}
