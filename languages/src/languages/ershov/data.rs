//! What follows `%data`: the numbers on the tape, and where those of the run go among them.

use tpk_emulators::three_address::Datum;
use tpk_emulators::{Decimal, besm};

use crate::backends::three_address::{self, misfit};
use crate::toolkit::data::{Expansion, Given};
use crate::toolkit::mistakes::blame;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError};

#[derive(Default)]
pub(super) struct Tape(Vec<Given<Datum>>);

impl Tape {
    pub(super) fn parse(data: Piece<'_>) -> Result<Self, Diagnostic> {
        let (mut items, mut start) = (Vec::new(), data.offset);
        for part in data.text.split_inclusive('>') {
            let end = start + part.len();
            let mark = part.find('<').map_or(end, |at| start + at);
            items.extend(numbers(data.between(start, mark))?);
            if mark < end {
                let word = data.between(mark, end).trim();
                items.push(
                    Given::read(word.text, word.span(), word.limits)?
                        .try_map(|it| datum(&it, word))?,
                );
            }
            start = end;
        }
        Ok(Self(items))
    }

    /// The tape of a run. Its numbers come last, unless the data say where they go.
    pub(super) fn load(&self, input: &Input) -> Result<Vec<Datum>, InputError> {
        let values = three_address::data(&besm::DESIGN, &input.numbers()?)?;
        let supplied = Expansion::new(&values, &input.limits).numbers(&self.0)?;
        let mut tape: Vec<Datum> = supplied.iter().map(|it| it.number.clone()).collect();
        if !self.0.iter().any(Given::is_input) {
            tape.extend(values);
        }
        Ok(tape)
    }
}

fn numbers(list: Piece<'_>) -> Result<Vec<Given<Datum>>, Diagnostic> {
    if list.text.chars().all(|sign| sign.is_whitespace() || ",;".contains(sign)) {
        return Ok(Vec::new());
    }
    list.numbers()?.iter().map(|number| datum(number, list).map(Given::Number)).collect()
}

fn datum(number: &Decimal, place: Piece<'_>) -> Result<Datum, Diagnostic> {
    besm::DESIGN.datum(None, number).map_err(|error| {
        blame(place.trim().span(), &number.to_string(), misfit(&besm::DESIGN, error))
    })
}
