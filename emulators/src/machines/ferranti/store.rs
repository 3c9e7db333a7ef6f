//! The electronic store and the drum, and the addresses of their lines.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::magnetic::Transfer;
use super::word::{join, split};
use super::{Line, Long, character};
use crate::machine::notation::read_digits;

/// The lines in a page.
pub const PAGE: usize = 64;

/// The lines in a track of the drum.
pub const TRACK: usize = 2 * PAGE;

/// The lines in the electronic store.
pub const LINES: usize = PAGES * PAGE;

pub(super) const PAGES: usize = 8;
pub(super) const TRACKS: usize = 256;

/// An order can name this many lines. The drum's lines are numbered on from here.
pub(super) const ADDRESSES: usize = 1024;
pub(super) const END_OF_DRUM: usize = drum_address(TRACKS, 0);

/// The last character of every marker line, ½.
const MARKER_TAG: u32 = 8 << 15;

type Page = [Line; PAGE];

/// The address by which a line of a track is known outside the machine.
pub const fn drum_address(track: usize, line: usize) -> usize {
    ADDRESSES + track * TRACK + line
}

/// The line that is the high half of the long line at `address`.
pub const fn upper_line(address: usize) -> usize {
    address - address % PAGE + (address + 1) % PAGE
}

/// The address of the first line of a half-track.
pub(super) const fn half_track_address(half: usize) -> usize {
    ADDRESSES + half * PAGE
}

pub(super) fn write_address(address: usize) -> String {
    match address.checked_sub(ADDRESSES) {
        None => character::spell(address as u32, 2),
        Some(line) => format!("{}.{}", line / TRACK, write_address(line % TRACK)),
    }
}

pub(super) fn read_address(text: &str) -> Option<usize> {
    let line = |text| character::read(text, 2).map(|line| line as usize);
    let Some((track, rest)) = text.split_once('.') else { return line(text) };
    let track = read_digits(track, 10, TRACKS as u128)? as usize;
    Some(drum_address(track, line(rest).filter(|&line| line < TRACK)?))
}

#[derive(Clone, Debug)]
pub(super) struct Store {
    pages: [Page; PAGES],
    /// The half-track that each page was last read from, which its marker line records.
    origins: [Option<usize>; PAGES],
    /// The half-tracks that have been written.
    drum: BTreeMap<usize, Arc<Page>>,
    /// How many pages, from page 0, are known by the addresses of their origins.
    pub(super) window: usize,
}

impl Store {
    pub(super) fn new() -> Self {
        let pages = [[Line::default(); PAGE]; PAGES];
        Self { pages, origins: [None; PAGES], drum: BTreeMap::new(), window: 0 }
    }

    #[inline]
    pub(super) fn line(&self, address: usize) -> Line {
        self.pages.get(address / PAGE).map_or_else(Line::default, |page| page[address % PAGE])
    }

    #[inline]
    pub(super) fn set_line(&mut self, address: usize, line: Line) {
        if let Some(page) = self.pages.get_mut(address / PAGE) {
            page[address % PAGE] = line;
        }
    }

    #[inline]
    pub(super) fn long(&self, address: usize) -> Long {
        join(self.line(address), self.line(upper_line(address)))
    }

    #[inline]
    pub(super) fn set_long(&mut self, address: usize, long: Long) {
        let [low, high] = split(long);
        self.set_line(address, low);
        self.set_line(upper_line(address), high);
    }

    /// The line before `address`. Before the first line of a page stands its marker line.
    pub(super) fn line_before(&self, address: usize) -> Line {
        if !address.is_multiple_of(PAGE) {
            return self.line(address - 1);
        }
        let origin = self.origins.get(address / PAGE).copied().flatten();
        let marker = |half: usize| (half / 2) as u32 | (half as u32 % 2) << 10 | MARKER_TAG;
        Line::wrapping(origin.map_or(0, marker))
    }

    /// Makes a transfer. For a check, says whether it succeeded.
    pub(super) fn transfer(&mut self, transfer: Transfer) -> bool {
        if transfer.is_check() {
            return transfer.pairs().all(|(page, half)| {
                let marked = transfer.is_write() || self.origins[page] == Some(half);
                marked && self.pages[page] == self.half_track(half)
            });
        }
        for (page, half) in transfer.pairs() {
            if transfer.is_write() {
                self.drum.insert(half, Arc::new(self.pages[page]));
            } else {
                (self.pages[page], self.origins[page]) = (self.half_track(half), Some(half));
            }
        }
        false
    }

    /// The address by which a line of the electronic store is known outside.
    #[inline]
    pub(super) fn known_as(&self, address: usize) -> usize {
        match self.origins[..self.window].get(address / PAGE) {
            Some(&Some(half)) => half_track_address(half) + address % PAGE,
            _ => address,
        }
    }

    /// The line that is known by `address`, in the store or on the drum.
    pub(super) fn peek(&self, address: usize) -> Option<Line> {
        let Some(line) = address.checked_sub(ADDRESSES) else { return Some(self.line(address)) };
        let (half, line) = (line / PAGE, line % PAGE);
        let down = self.origins[..self.window].iter().position(|&origin| origin == Some(half));
        let page = down.map(|page| &self.pages[page]).or(self.drum.get(&half).map(Arc::as_ref));
        (address < END_OF_DRUM).then(|| page.map_or_else(Line::default, |page| page[line]))
    }

    /// Sets a line of the store or of the drum before the run.
    pub(super) fn load(&mut self, address: usize, word: Line) {
        let Some(line) = address.checked_sub(ADDRESSES) else {
            return self.set_line(address, word);
        };
        let blank = || Arc::new([Line::default(); PAGE]);
        Arc::make_mut(self.drum.entry(line / PAGE).or_insert_with(blank))[line % PAGE] = word;
    }

    fn half_track(&self, half: usize) -> Page {
        self.drum.get(&half).map_or([Line::default(); PAGE], |page| **page)
    }
}
