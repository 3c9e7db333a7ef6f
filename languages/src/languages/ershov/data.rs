//! What follows `%data`: the numbers on the tape, and where those of the run go among them.

use tpk_emulators::besm;
use tpk_emulators::ceiling::HEAP;
use tpk_emulators::three_address::Datum;

use crate::backends::three_address::{self, misfit};
use crate::toolkit::data::{Given, how_many};
use crate::toolkit::mistakes::blame;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError};

/// What a copy of a number counts for against the limit on the heap.
const CELLS_TO_A_NUMBER: usize = 12;

#[derive(Default)]
pub(super) struct Tape(Vec<Item>);

enum Item {
    Numbers(Vec<Datum>),
    /// `<a3>`.
    Value(usize),
    /// `<input>`.
    Values,
}

impl Tape {
    pub(super) fn parse(data: Piece<'_>) -> Result<Self, Diagnostic> {
        let (mut items, mut start) = (Vec::new(), data.offset);
        for part in data.text.split_inclusive('>') {
            let end = start + part.len();
            let mark = part.find('<').map_or(end, |at| start + at);
            items.push(numbers(data.between(start, mark))?);
            if mark < end {
                let word = data.between(mark, end).trim();
                items.push(match Given::read(word.text, word.span())? {
                    Given::Value(index) => Item::Value(index),
                    _ => Item::Values,
                });
            }
            start = end;
        }
        Ok(Self(items))
    }

    /// The tape of a run. Its numbers come last, unless the data say where they go.
    pub(super) fn load(&self, input: &Input) -> Result<Vec<Datum>, InputError> {
        let values = three_address::data(&besm::DESIGN, &input.numbers()?)?;
        let (mut tape, most) = (Vec::new(), HEAP.get() / CELLS_TO_A_NUMBER);
        for item in &self.0 {
            match *item {
                Item::Numbers(ref numbers) => tape.extend_from_slice(numbers),
                Item::Value(index) => tape.push(values.get(index).cloned().ok_or_else(|| {
                    InputError::new(format!(
                        "the data need <a{index}>, but {}",
                        how_many(values.len())
                    ))
                })?),
                Item::Values if tape.len() + values.len() > most => {
                    let message = format!("the tape has over {most} numbers; {}", HEAP.advice());
                    return Err(InputError::new(message));
                }
                Item::Values => tape.extend_from_slice(&values),
            }
        }
        if self.0.iter().all(|item| matches!(item, Item::Numbers(_))) {
            tape.extend(values);
        }
        Ok(tape)
    }
}

fn numbers(list: Piece<'_>) -> Result<Item, Diagnostic> {
    if list.text.chars().all(|sign| sign.is_whitespace() || ",;".contains(sign)) {
        return Ok(Item::Numbers(Vec::new()));
    }
    let datum = |number| {
        besm::DESIGN.datum(None, &number).map_err(|error| {
            blame(list.trim().span(), &number.to_string(), misfit(&besm::DESIGN, error))
        })
    };
    list.numbers()?.into_iter().map(datum).collect::<Result<_, _>>().map(Item::Numbers)
}
