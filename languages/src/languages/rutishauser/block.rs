//! A constant, a variable or an array, with the cells that it takes.

use tpk_emulators::Decimal;
use tpk_emulators::rutishauser::{Word, floating};
use tpk_emulators::words::FloatError;

use super::linear::Linear;
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::blame;
use crate::{Diagnostic, Span};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    Variable(String),
    Constant(Word),
}

/// The cells of a constant, a variable or an array.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub(super) key: Key,
    pub(super) name: String,
    /// Where it first appears.
    pub(super) span: Span,
    /// The least and greatest value of each subscript.
    pub(super) ranges: Vec<[i128; 2]>,
    pub(super) first: usize,
    pub(super) is_assigned: bool,
}

/// The word for a number. The error completes "1e99 …".
pub(super) fn word_of(number: &Decimal) -> Result<Word, String> {
    floating::convert(&number.exact()).map_err(|error| match error {
        FloatError::Underflow => "is too small for a word, whose least is 1e-51".to_owned(),
        _ => "is too large for a word, which stays below 1e49".to_owned(),
    })
}

impl Key {
    pub(super) fn constant(number: &Decimal, span: Span) -> Result<Self, Diagnostic> {
        let fail = |reason| Diagnostic::error(span, format!("this number {reason}"));
        word_of(number).map(Self::Constant).map_err(fail)
    }
}

impl Block {
    pub(super) fn size(&self) -> usize {
        let lengths = self.ranges.iter().map(|[low, high]| (high - low + 1) as usize);
        lengths.fold(1, usize::saturating_mul)
    }

    /// How far an element lies from the first cell. Rows are kept together.
    pub(super) fn offset(&self, subscripts: impl IntoIterator<Item = Linear>) -> Linear {
        self.ranges.iter().zip(subscripts).fold(Linear::default(), |rows, (&[low, high], form)| {
            form.plus(-1, low.into()).plus(high - low + 1, rows)
        })
    }

    /// The offset of an element that the data name. A bare name is a_0, or a matrix's first element.
    pub(super) fn named(&self, subscripts: &[Linear], span: Span) -> Result<i128, Diagnostic> {
        let is_inside =
            |(form, &[low, high]): (&Linear, &[i128; 2])| (low..=high).contains(&form.constant);
        match (self.ranges.as_slice(), subscripts) {
            (&[[low, _]], []) => Ok(-low),
            (_, []) => Ok(0),
            ([_], [_]) => Ok(self.offset(subscripts.iter().copied()).constant),
            (ranges, _) if ranges.len() != subscripts.len() => Err(self.other_rank(span)),
            (ranges, _) if subscripts.iter().zip(ranges).all(is_inside) => {
                Ok(self.offset(subscripts.iter().copied()).constant)
            }
            _ => Err(Diagnostic::error(span, format!("the program uses only {}", self.extent()))),
        }
    }

    /// The name of the cell at `offset`.
    pub(super) fn element(&self, mut offset: i128) -> String {
        let mut subscripts = Vec::new();
        for (position, [low, high]) in self.ranges.iter().enumerate().rev() {
            let length = high - low + 1;
            subscripts.insert(0, low + if position == 0 { offset } else { offset % length });
            offset /= length;
        }
        let list: Vec<String> = subscripts.iter().map(i128::to_string).collect();
        match subscripts[..] {
            [] => self.name.clone(),
            [only] if only >= 0 => format!("{}_{only}", self.name),
            _ => format!("{}_{{{}}}", self.name, list.join(",")),
        }
    }

    /// The name and address of each cell.
    pub(super) fn cells(&self) -> impl Iterator<Item = (String, usize)> {
        (0..self.size()).map(|offset| (self.element(offset as i128), self.first + offset))
    }

    /// "`x`", or "`a_0` to `a_10`".
    pub(super) fn extent(&self) -> String {
        match self.size() {
            1 => quoted(&self.element(0)),
            size => [0, size as i128 - 1].map(|at| quoted(&self.element(at))).join(" to "),
        }
    }

    pub(super) fn other_rank(&self, span: Span) -> Diagnostic {
        let count = match self.ranges.len() {
            0 => "no subscript".to_owned(),
            1 => "one subscript".to_owned(),
            count => format!("{count} subscripts"),
        };
        blame(span, &self.name, format!("has {count} where it is first used"))
    }
}
