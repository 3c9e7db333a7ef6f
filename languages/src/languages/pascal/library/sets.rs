//! The routines of sets, each of which lies in [`SET_CELLS`] cells of bits.

use tpk_emulators::Stop;
use tpk_emulators::stack::{Call, Interval, Relation, Value};

use super::{Members, SET_CELLS, address, answer, copy, fault, ordinal, unfit};

const CELLS: u32 = SET_CELLS as u32;

/// The set whose first cell is this operand.
pub(super) fn operand(call: &Call, first: u32) -> Result<Members, Stop> {
    let mut set = Members::default();
    for (index, word) in (first..).zip(&mut set.0) {
        *word = match call.operand(index) {
            Value::Bits(bits) => bits,
            Value::Undefined => return Err(fault("a set is used before it has a value")),
            other => return Err(unfit("a set", other)),
        };
    }
    Ok(set)
}

pub(super) fn give(call: &mut Call, set: Members) -> Result<(), Stop> {
    (0..).zip(set.0).for_each(|(index, bits)| call.give(index, Value::Bits(bits)));
    Ok(())
}

pub(super) fn load(call: &mut Call) -> Result<(), Stop> {
    let first = address(call, 0)?;
    (0..CELLS).for_each(|index| copy(call, first + index, call.base + index));
    Ok(())
}

pub(super) fn store(call: &mut Call) -> Result<(), Stop> {
    let first = address(call, 0)?;
    (0..CELLS).for_each(|index| copy(call, call.base + 1 + index, first + index));
    Ok(())
}

pub(super) fn include(call: &mut Call, is_range: bool) -> Result<(), Stop> {
    let (low, high) =
        (ordinal(call.operand(CELLS))?, ordinal(call.operand(CELLS + u32::from(is_range)))?);
    let set = operand(call, 0)?.with(low, high).ok_or_else(|| {
        let member = if low < 0 { low } else { high };
        fault(format!("a set cannot hold {member}; its members lie in 0..255"))
    })?;
    give(call, set)
}

pub(super) fn combine(call: &mut Call, bits: fn(u64, u64) -> u64) -> Result<(), Stop> {
    let set = operand(call, 0)?.combine(operand(call, CELLS)?, bits);
    give(call, set)
}

/// Whether the first operand is in `set`.
pub(super) fn test(call: &mut Call, set: Members) -> Result<(), Stop> {
    let member = ordinal(call.operand(0))?;
    answer(call, set.contains(member))
}

pub(super) fn compare(call: &mut Call, relation: Relation) -> Result<(), Stop> {
    let (left, right) = (operand(call, 0)?, operand(call, CELLS)?);
    let holds = match relation {
        Relation::AtMost => left.is_within(right),
        Relation::AtLeast => right.is_within(left),
        _ => (left == right) == (relation == Relation::Equal),
    };
    answer(call, holds)
}

pub(super) fn check(call: &Call, interval: &Interval) -> Result<(), Stop> {
    let ends = operand(call, 0)?.bounds().into_iter().flat_map(<[i64; 2]>::from);
    let stray = ends.into_iter().find(|end| !(interval.low..=interval.high).contains(end));
    stray.map_or(Ok(()), |member| Err(fault(interval.complaint(member))))
}
