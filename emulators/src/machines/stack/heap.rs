//! The heap: arrays, and the variables that `new` makes.

use std::collections::BTreeMap;

use super::store::grow;
use super::trouble::Trouble;
use super::{HEAP, Kind, Value};

const GONE: Trouble = Trouble::Undefined("the variable no longer exists");

/// What the note of an array's block counts for against the limit.
const RECORD_CELLS: usize = 2;

/// How many cells could be filled in the time of copying one, and of finding one its new subscripts.
const COPYING: u64 = 10;
const MOVING: u64 = 40;

#[derive(Clone, Debug, Default)]
pub(super) struct Heap {
    pub(super) cells: Vec<Value>,
    /// By their size, the blocks that have been freed.
    free: BTreeMap<usize, Vec<usize>>,
    /// The arrays that will go with their blocks, oldest first, each after its frame and block.
    arrays: Vec<((u32, u32), Value)>,
    /// How many times `new` has been obeyed.
    made: u32,
    most_cells: usize,
    /// How many cells have been filled and not yet charged for.
    pub(super) filled: u64,
}

impl Heap {
    pub(super) fn within(most_cells: usize) -> Self {
        Self { most_cells, ..Self::default() }
    }

    pub(super) fn cell(&self, address: u32) -> Result<&Value, Trouble> {
        self.cells.get((address as usize).wrapping_sub(HEAP)).ok_or(GONE)
    }

    pub(super) fn cell_mut(&mut self, address: u32) -> Result<&mut Value, Trouble> {
        self.cells.get_mut((address as usize).wrapping_sub(HEAP)).ok_or(GONE)
    }

    /// The address of a block that has `heading` and then `size` cells of `filling`.
    fn allocate(&mut self, heading: &[Value], size: usize, filling: Value) -> Result<u32, Trouble> {
        let whole = heading.len().saturating_add(size);
        let start = self.free.get_mut(&whole).and_then(Vec::pop).unwrap_or(self.cells.len());
        let end = start
            .checked_add(whole)
            .filter(|&end| end.saturating_add(self.arrays.len() * RECORD_CELLS) <= self.most_cells)
            .ok_or(Trouble::HeapFull(self.most_cells))?;
        match self.cells.get_mut(start..end) {
            Some(old) => old.fill(filling),
            None => grow(&mut self.cells, end, filling)?,
        }
        self.filled += whole as u64;
        self.cells[start..start + heading.len()].copy_from_slice(heading);
        Ok((HEAP + start) as u32)
    }

    fn free(&mut self, address: u32, size: usize) {
        let start = address as usize - HEAP;
        if start + size == self.cells.len() {
            self.cells.truncate(start);
        } else {
            self.cells[start] = Value::Undefined;
            self.free.entry(size).or_default().push(start);
        }
    }

    pub(super) fn new_block(&mut self, size: u32) -> Result<Value, Trouble> {
        self.made = self.made.checked_add(1).unwrap_or(1);
        let heading = [Value::Bounds(self.made as i32, size as i32)];
        Ok(Value::Pointer(self.allocate(&heading, size as usize, Value::Undefined)?, self.made))
    }

    /// The address and size of the block that a pointer points to.
    pub(super) fn follow(&self, pointer: Value) -> Result<(u32, usize), Trouble> {
        let Value::Pointer(address, made) = pointer else {
            return Err(Trouble::Needs("a pointer", pointer));
        };
        match self.cell(address) {
            Ok(&Value::Bounds(number, size)) if number == made as i32 => {
                Ok((address + 1, size as usize))
            }
            _ if address == 0 => Err(Trouble::Undefined("the pointer is nil")),
            _ => Err(Trouble::Undefined("what the pointer points to has been disposed of")),
        }
    }

    pub(super) fn dispose(&mut self, pointer: Value) -> Result<(), Trouble> {
        self.follow(pointer).map(|(first, size)| self.free(first - 1, size + 1))
    }

    /// An array with these bounds, each a [`Value::Bounds`].
    fn array(&mut self, kind: Kind, bounds: &[Value], filling: Value) -> Result<Value, Trouble> {
        let length = bounds.iter().map(|&pair| extent(pair).1).fold(1, usize::saturating_mul);
        let first = self.allocate(bounds, length, filling)? + bounds.len() as u32;
        let low = bounds.first().map_or(0, |&pair| extent(pair).0);
        Ok(Value::Array { kind, rank: bounds.len() as u8, first, low, length: length as u32 })
    }

    /// An array for the block `owner`, from its lower and upper bounds in turn.
    pub(super) fn new_array(
        &mut self,
        kind: Kind,
        limits: &[Value],
        owner: (u32, u32),
    ) -> Result<Value, Trouble> {
        let array = self.array(kind, &pairs(limits)?, Value::Undefined)?;
        self.keep(array, owner)?;
        Ok(array)
    }

    pub(super) fn copy_array(
        &mut self,
        kind: Kind,
        old: Value,
        owner: (u32, u32),
    ) -> Result<Value, Trouble> {
        let Value::Array { first: from, kind: own, .. } = old else {
            return Err(Trouble::Needs("an array", old));
        };
        let kind = if kind == Kind::Any { own } else { kind };
        let array = self.array(kind, &self.bounds(old), Value::Undefined)?;
        self.keep(array, owner)?;
        if let Value::Array { first, length, .. } = array {
            self.filled += COPYING * u64::from(length);
            for index in 0..length {
                *self.cell_mut(first + index)? = self.cell(from + index)?.made(kind)?;
            }
        }
        Ok(array)
    }

    /// Notes that `array` goes with the block `owner`.
    fn keep(&mut self, array: Value, owner: (u32, u32)) -> Result<(), Trouble> {
        self.arrays.try_reserve(1).map_err(|_| Trouble::NoMemory(self.cells.len()))?;
        self.arrays.push((owner, array));
        Ok(())
    }

    /// An own array with these bounds, which has what `old` had within them, and else zero.
    pub(super) fn own_array(
        &mut self,
        kind: Kind,
        limits: &[Value],
        old: Value,
    ) -> Result<Value, Trouble> {
        let (bounds, old_bounds) = (pairs(limits)?, self.bounds(old));
        if bounds == old_bounds {
            return Ok(old);
        }
        let zero = Value::Integer(0).made(kind).unwrap_or(Value::Truth(false));
        let array = self.array(kind, &bounds, zero)?;
        let Value::Array { first, length, .. } = old else { return Ok(array) };
        self.filled += MOVING * bounds.len() as u64 * u64::from(length);
        let mut subscripts = bounds;
        for index in 0..length {
            let mut rest = index as usize;
            for (subscript, &pair) in subscripts.iter_mut().zip(&old_bounds).rev() {
                let (low, count) = extent(pair);
                (*subscript, rest) =
                    (Value::Integer(i64::from(low) + (rest % count) as i64), rest / count);
            }
            if let Ok((address, _)) = self.element(array, &subscripts) {
                *self.cell_mut(address)? = *self.cell(first + index)?;
            }
        }
        self.free_array(old);
        Ok(array)
    }

    fn bounds(&self, array: Value) -> Vec<Value> {
        let Value::Array { rank, first, .. } = array else { return Vec::new() };
        (first - u32::from(rank)..first)
            .filter_map(|address| self.cell(address).ok().copied())
            .collect()
    }

    fn free_array(&mut self, array: Value) {
        if let Value::Array { rank, first, length, .. } = array {
            self.free(first - u32::from(rank), usize::from(rank) + length as usize);
        }
    }

    /// Frees the arrays of every block deeper than this frame's and block's.
    pub(super) fn release(&mut self, kept: (u32, u32)) {
        while let Some((_, array)) = self.arrays.pop_if(|(owner, _)| *owner > kept) {
            self.free_array(array);
        }
    }

    /// The address of an element, and its kind.
    pub(super) fn element(
        &self,
        array: Value,
        subscripts: &[Value],
    ) -> Result<(u32, Kind), Trouble> {
        let Value::Array { kind, rank, first, .. } = array else {
            return Err(Trouble::Needs("an array", array));
        };
        if usize::from(rank) != subscripts.len() {
            return Err(Trouble::Rank(rank, subscripts.len() as u32));
        }
        let mut index = 0u32;
        for (address, &subscript) in (first - u32::from(rank)..).zip(subscripts) {
            let &Value::Bounds(low, high) = self.cell(address)? else { return Err(GONE) };
            let subscript = whole(subscript)?;
            if !(low.into()..=high.into()).contains(&subscript) {
                return Err(Trouble::Subscript(subscript, low, high));
            }
            let count = extent(Value::Bounds(low, high)).1 as u32;
            index = index.wrapping_mul(count).wrapping_add((subscript - i64::from(low)) as u32);
        }
        Ok((first.wrapping_add(index), kind))
    }
}

fn whole(value: Value) -> Result<i64, Trouble> {
    value.made(Kind::Integer)?.ordinal().ok_or(Trouble::Needs("a number", value))
}

fn pairs(limits: &[Value]) -> Result<Vec<Value>, Trouble> {
    let bound = |value| {
        i32::try_from(whole(value)?)
            .map_err(|_| Trouble::Undefined("an array's bound is beyond ±2147483647"))
    };
    limits.chunks_exact(2).map(|pair| Ok(Value::Bounds(bound(pair[0])?, bound(pair[1])?))).collect()
}

/// The lower bound of a pair, and how many subscripts it allows.
fn extent(pair: Value) -> (i32, usize) {
    let Value::Bounds(low, high) = pair else { return (0, 0) };
    let count = (i64::from(high) - i64::from(low) + 1).max(0);
    (low, usize::try_from(count).unwrap_or(usize::MAX))
}
