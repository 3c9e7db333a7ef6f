//! The cells: frames that grow and shrink at one end, and a heap.

use super::effort::Effort;
use super::heap::Heap;
use super::trouble::Trouble;
use super::{HEAP, Value};

/// All the cells. Each is 16 bytes of the host's.
#[derive(Clone, Debug)]
pub struct Store {
    pub(super) frames: Vec<Value>,
    pub(super) heap: Heap,
    pub(super) effort: Effort,
    most_frame_cells: usize,
}

impl Store {
    /// The highest that either limit can be, for addresses to stay apart.
    pub const MOST_CELLS: usize = 1_000_000_000;

    /// An empty store that may grow to so many cells of each kind.
    pub fn within(most_frame_cells: usize, most_heap_cells: usize) -> Self {
        Self {
            frames: Vec::new(),
            heap: Heap::within(most_heap_cells),
            effort: Effort::default(),
            most_frame_cells,
        }
    }

    /// The contents of a cell. One that does not exist is undefined.
    pub fn get(&self, address: u32) -> Value {
        self.cell(address as usize).unwrap_or_default()
    }

    /// Fills a cell, if it exists.
    pub fn set(&mut self, address: u32, value: Value) {
        let cell = self.frames.get_mut(address as usize).or(self.heap.cell_mut(address).ok());
        cell.into_iter().for_each(|cell| *cell = value);
    }

    pub(super) fn cell(&self, address: usize) -> Option<Value> {
        self.frames.get(address).or(self.heap.cells.get(address.wrapping_sub(HEAP))).copied()
    }

    /// Makes room for the frames to reach `end`.
    pub(super) fn reach(&mut self, end: usize) -> Result<(), Trouble> {
        if end > self.most_frame_cells {
            return Err(Trouble::FramesFull(self.most_frame_cells));
        }
        grow(&mut self.frames, (end + end / 16 + 64).min(self.most_frame_cells), Value::Undefined)
    }
}

/// Lengthens `cells`, unless the host has no memory for them.
pub(super) fn grow(cells: &mut Vec<Value>, length: usize, filling: Value) -> Result<(), Trouble> {
    let more = length.saturating_sub(cells.len());
    // The first way asks for room to spare, which the host may lack when it has enough.
    cells
        .try_reserve(more)
        .or_else(|_| cells.try_reserve_exact(more))
        .map_err(|_| Trouble::NoMemory(length))?;
    cells.resize(length, filling);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::{CODE, MODEL};
    use super::*;

    #[test]
    fn each_limit_allows_just_so_many_cells() {
        let mut store = Store::within(100, 10);
        assert_eq!(store.reach(100), Ok(()));
        assert_eq!(store.frames.len(), 100);
        assert_eq!(store.reach(101), Err(Trouble::FramesFull(100)));
        // A block has one cell of heading.
        assert_eq!(store.heap.new_block(10), Err(Trouble::HeapFull(10)));
        assert!(store.heap.new_block(9).is_ok());
    }

    #[test]
    fn memory_that_the_host_lacks_is_a_trouble() {
        let length = usize::MAX / 2;
        assert_eq!(grow(&mut Vec::new(), length, Value::Undefined), Err(Trouble::NoMemory(length)));
    }

    #[test]
    fn addresses_stay_apart_at_the_highest_limits() {
        let (frames, heap) = (Store::MOST_CELLS - 1, Store::MOST_CELLS - 1);
        for (address, text) in [(frames, frames.to_string()), (HEAP + heap, format!("h{heap}"))] {
            assert_eq!(MODEL.write_address(address), text);
            assert_eq!(MODEL.read_address(&text), Some(address));
        }
        assert!(u32::try_from(CODE).is_ok());
    }
}
