//! The ten tape units, or Uniservos.

use std::fmt;
use std::sync::Arc;

use super::Word;
use crate::Stop;

/// The words in a block of tape.
pub const BLOCK_SIZE: usize = 60;

/// The blocks that a reel has room for.
const REEL_BLOCKS: usize = 2000;

/// The names of the servos, as the second character of an order gives them.
const NAMES: [char; Servo::COUNT] = ['1', '2', '3', '4', '5', '6', '7', '8', '9', '-'];

/// What one order reads or writes.
pub(super) type Block = [Word; BLOCK_SIZE];

/// A tape unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Servo(u8);

impl Servo {
    /// The tenth, which orders call `-`.
    pub const LAST: Self = Self(Self::COUNT as u8 - 1);

    pub(super) const COUNT: usize = 10;

    /// The servo with this number, from 1 to 10.
    pub fn new(number: usize) -> Option<Self> {
        (1..=Self::COUNT).contains(&number).then(|| Self(number as u8 - 1))
    }

    pub(super) fn named(name: char) -> Option<Self> {
        Self::new(NAMES.iter().position(|&known| known == name)? + 1)
    }

    pub(super) fn name(self) -> char {
        NAMES[self.index()]
    }

    pub(super) fn index(self) -> usize {
        self.0.into()
    }
}

impl fmt::Display for Servo {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "servo {}", self.0 + 1)
    }
}

/// The tape on a servo. A copy shares the blocks.
#[derive(Clone, Debug, Default)]
pub(super) struct Reel {
    blocks: Arc<Vec<Arc<Block>>>,
    /// How many blocks lie behind the head.
    position: usize,
    locked: bool,
}

impl Reel {
    /// A tape of `words`, with zeros to fill its last block.
    pub(super) fn new(words: &[Word]) -> Self {
        let block = |words: &[Word]| {
            Arc::new(std::array::from_fn(|at| words.get(at).copied().unwrap_or(Word::ZERO)))
        };
        Self { blocks: Arc::new(words.chunks(BLOCK_SIZE).map(block).collect()), ..Self::default() }
    }

    /// Passes over a block, and gives its number from 0 and its words in the order of writing.
    pub(super) fn read(
        &mut self,
        servo: Servo,
        forward: bool,
    ) -> Result<(usize, Arc<Block>), Stop> {
        self.check_free(servo)?;
        let number = self.position.checked_sub(usize::from(!forward));
        let number = number
            .ok_or_else(|| Stop::Fault(format!("{servo} is read backward from its beginning")))?;
        let block = self.blocks.get(number).ok_or_else(|| {
            let wanted = number + 1;
            Stop::OutOfInput(format!("block {wanted} is wanted, and {servo} has {number}"))
        })?;
        self.position = number + usize::from(forward);
        Ok((number, Arc::clone(block)))
    }

    /// Writes a block. Whatever lay beyond is lost.
    pub(super) fn write(&mut self, servo: Servo, block: Block) -> Result<(), Stop> {
        self.check_free(servo)?;
        if self.position >= REEL_BLOCKS {
            return Err(Stop::Fault(format!("the tape on {servo} ends at {REEL_BLOCKS} blocks")));
        }
        let blocks = Arc::make_mut(&mut self.blocks);
        blocks.truncate(self.position);
        blocks.push(Arc::new(block));
        self.position += 1;
        Ok(())
    }

    /// Rewinds, and gives the number of blocks passed.
    pub(super) fn rewind(&mut self, lock: bool) -> usize {
        self.locked |= lock;
        std::mem::take(&mut self.position)
    }

    fn check_free(&self, servo: Servo) -> Result<(), Stop> {
        match self.locked {
            true => Err(Stop::Fault(format!("{servo} has been rewound and locked"))),
            false => Ok(()),
        }
    }
}
