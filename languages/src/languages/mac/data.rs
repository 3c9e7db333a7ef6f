//! The values that variables have before the run: `X = 1.5`, `A(0) = 3 4 5`, `B(1,2) = <a0>`.

use super::compile::{ARRAY, Object, SIDE};
use crate::api::diagnostic::{quoted, verdict};
use crate::toolkit::data::Given;
use crate::toolkit::mistakes::sift;
use crate::toolkit::numbers::read_list;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Reason};

/// One line of the data.
pub(super) struct Setting {
    pub(super) first: usize,
    /// How many numbers may follow one another from there.
    pub(super) room: usize,
    pub(super) values: Vec<Given>,
}

pub(super) fn parse(data: Piece<'_>, object: &Object) -> Result<Vec<Setting>, Vec<Diagnostic>> {
    let mut mistakes = Vec::new();
    let settings = data.lines().map(|line| setting(line.trim(), object));
    let settings = sift(settings, &mut mistakes);
    verdict(mistakes).map(|_| settings)
}

fn setting(line: Piece<'_>, object: &Object) -> Result<Setting, Diagnostic> {
    let fail = |message: Reason| {
        let hint = "each line of the data reads `X = 1.5`, `A(0) = 3 4 5` or `B(1,2) = 7`";
        Diagnostic::error(line.span(), message).hint(hint)
    };
    let sides = line.text.split_once('=').filter(|(_, values)| !values.trim().is_empty());
    let (target, values) = sides.ok_or_else(|| fail("expected a name, `=` and a number".into()))?;
    let target = target.trim().to_ascii_uppercase();
    let (name, subscripts) = match target.strip_suffix(')').and_then(|rest| rest.split_once('(')) {
        Some((name, list)) => {
            (name.trim(), list.split(',').map(|one| one.trim().parse()).collect())
        }
        None => (target.as_str(), Vec::new()),
    };
    let Some(&(first, rank)) = object.variables.get(name) else {
        return Err(fail(format!("the program has no variable {}", quoted(name)).into()));
    };
    let (offset, end) = match (rank, subscripts.as_slice()) {
        (0, []) => (0, 1),
        (1, &[Ok(index @ ..ARRAY)]) => (index, ARRAY),
        (2, &[Ok(row @ ..SIDE), Ok(column @ ..SIDE)]) => (row * SIDE + column, (row + 1) * SIDE),
        _ => {
            let needs = ["no subscript", "one subscript, 0 to 99", "two subscripts, each 0 to 9"];
            return Err(fail(format!("{} takes {}", quoted(name), needs[rank]).into()));
        }
    };
    let values: Vec<Given> = match values.contains('<') {
        true => values
            .split_whitespace()
            .map(|text| Given::read(text, line.span(), line.limits))
            .collect::<Result<_, _>>()?,
        false => read_list(values, line.limits)
            .map_err(|error| fail(error.reason()))?
            .into_iter()
            .map(Given::Number)
            .collect(),
    };
    let room = end - offset;
    if values.len() > room {
        return Err(fail(
            format!("{} numbers are too many for {}", values.len(), quoted(&target)).into(),
        ));
    }
    Ok(Setting { first: first + offset, room, values })
}
