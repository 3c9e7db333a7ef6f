//! A loaded program and the cursors of the panes that show it, which move together.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use ratatui::layout::Rect;
use tpk_app::debugger::Debugger;
use tpk_languages::{About, Source};

use super::layout::Pane;
use super::picture;
use crate::ui::keys::Motion;
use crate::ui::pane;

/// How far right a pane may be scrolled.
const FURTHEST_LEFT_EDGE: usize = 200;

pub(super) struct Bench {
    pub(super) about: &'static About,
    pub(super) source: Source,
    pub(super) line_count: usize,
    pub(super) debugger: Debugger,
    /// For each entry of the listing, the source lines that it came from, counted from 1.
    entry_lines: Vec<Option<RangeInclusive<usize>>>,
    /// The source line under the cursor, counted from 1.
    pub(super) line: usize,
    /// If the machine has stopped in library code, the line that called it.
    pub(super) caller: Option<usize>,
    /// The index of the entry under the cursor.
    pub(super) entry: usize,
    pub(super) register: usize,
    /// An index among the variables, or an address if all cells are shown.
    pub(super) store_row: usize,
    pub(super) all_cells: bool,
    /// How many lines from its foot the page is scrolled.
    pub(super) page_scroll: usize,
    /// The row of the machine's picture to keep in view, if the user has scrolled it.
    pub(super) picture_row: Option<usize>,
    /// The left edge of each pane.
    pub(super) left: [usize; Pane::ALL.len()],
}

impl Bench {
    pub(super) fn new(about: &'static About, source: Source, debugger: Debugger) -> Self {
        let lines = debugger
            .program
            .listing()
            .iter()
            .map(|entry| entry.span.map(|span| source.lines_of(span)));
        let mut bench = Self {
            about,
            entry_lines: lines.collect(),
            line_count: source.text().lines().count(),
            all_cells: debugger.program.symbols().is_empty(),
            source,
            debugger,
            line: 1,
            caller: None,
            entry: 0,
            register: 0,
            store_row: 0,
            page_scroll: 0,
            picture_row: None,
            left: Default::default(),
        };
        bench.follow();
        bench
    }

    /// The index of the entry that is about to be obeyed.
    pub(super) fn current_entry(&self) -> Option<usize> {
        let location = self.debugger.machine().location();
        self.debugger.program.listing().binary_search_by_key(&location, |entry| entry.address).ok()
    }

    /// The title of the machine's picture, if it draws one.
    pub(super) fn picture_title(&self) -> Option<&'static str> {
        self.debugger.machine().picture(0).map(|picture| picture.title)
    }

    pub(super) fn comes_from(&self, entry: usize, line: usize) -> bool {
        self.entry_lines
            .get(entry)
            .and_then(Option::as_ref)
            .is_some_and(|lines| lines.contains(&line))
    }

    /// The addresses at which the statements of a line begin.
    pub(super) fn addresses_of(&self, line: usize) -> BTreeSet<usize> {
        self.debugger.addresses_of(&self.source, line)
    }

    /// The first line of each statement that has a breakpoint.
    pub(super) fn breakpoint_lines(&self) -> BTreeSet<usize> {
        let spans = self
            .debugger
            .breakpoints
            .iter()
            .filter_map(|&address| self.debugger.program.entry_at(address)?.span);
        spans.map(|span| self.source.position(span.start).line).collect()
    }

    /// The addresses that the cursor of `pane` stands for. In the source, a line with no orders
    /// stands for the next that has some, and the cursor moves there.
    pub(super) fn addresses_at_cursor(&mut self, pane: Pane) -> BTreeSet<usize> {
        if pane == Pane::Object {
            return self
                .debugger
                .program
                .listing()
                .get(self.entry)
                .map(|entry| entry.address)
                .into_iter()
                .collect();
        }
        let lines = self.entry_lines.iter().flatten().filter(|lines| *lines.end() >= self.line);
        self.set_line(lines.map(|lines| self.line.max(*lines.start())).min().unwrap_or(self.line));
        self.addresses_of(self.line)
    }

    pub(super) fn store_rows(&self) -> usize {
        if self.all_cells {
            self.about.machine.store_size
        } else {
            self.debugger.program.symbols().len()
        }
    }

    /// The address of a row of the store pane.
    pub(super) fn store_address(&self, row: usize) -> usize {
        let symbol = self.debugger.program.symbols().get(row).filter(|_| !self.all_cells);
        symbol.map_or(row, |symbol| symbol.address)
    }

    /// Puts the store's cursor on a cell, showing all cells if it is no variable.
    pub(super) fn show_cell(&mut self, address: usize) {
        self.all_cells |= self.store_row_of(address).is_none();
        self.store_row = self.store_row_of(address).unwrap_or(0);
    }

    fn store_row_of(&self, address: usize) -> Option<usize> {
        match self.all_cells {
            true => (address < self.store_rows()).then_some(address),
            false => {
                self.debugger.program.symbols().iter().position(|symbol| symbol.address == address)
            }
        }
    }

    pub(super) fn toggle_all_cells(&mut self) {
        let address = self.store_address(self.store_row);
        self.all_cells = !self.all_cells || self.debugger.program.symbols().is_empty();
        self.store_row = self.store_row_of(address).unwrap_or(0);
    }

    /// Brings the cursors to the next order, and the page to its foot.
    pub(super) fn follow(&mut self) {
        if let Some(entry) = self.current_entry() {
            self.set_entry(entry);
        }
        let caller = self.debugger.stopped_caller();
        self.caller = caller.map(|span| self.source.position(span.start).line);
        self.line = self.caller.unwrap_or(self.line);
        (self.page_scroll, self.picture_row) = (0, None);
    }

    /// Brings the store's cursor to a cell that the last step changed.
    pub(super) fn follow_change(&mut self) {
        let mut changed = self.debugger.last_step().cells.iter();
        self.store_row =
            changed.find_map(|&cell| self.store_row_of(cell)).unwrap_or(self.store_row);
    }

    pub(super) fn apply(&mut self, motion: Motion, pane: Pane, area: Rect) {
        let height = usize::from(area.height);
        self.left[pane as usize] = motion.across(self.left[pane as usize], FURTHEST_LEFT_EDGE);
        let moved = |cursor, length| motion.down_list(cursor, length, height);
        let machine = self.debugger.machine();
        match pane {
            Pane::Source => self.set_line(1 + moved(self.line - 1, self.line_count)),
            Pane::Picture => {
                let Some(drawn) = machine.picture(area.width.into()) else { return };
                let left = &mut self.left[pane as usize];
                *left = picture::left_edge(&drawn, *left, area);
                let centre = self.picture_row.unwrap_or_else(|| picture::centre(&drawn));
                let top = pane::window(drawn.lines.len(), centre, area.height).start;
                let tops = drawn.lines.len().saturating_sub(height) + 1;
                self.picture_row = Some(moved(top, tops) + height / 2);
            }
            Pane::Object => self.set_entry(moved(self.entry, self.entry_lines.len())),
            Pane::Registers => self.register = moved(self.register, machine.registers().len()),
            Pane::Store => self.store_row = moved(self.store_row, self.store_rows()),
            Pane::Page => {
                let last_top = machine.console().page.lines().count().saturating_sub(height);
                self.page_scroll =
                    last_top - moved(last_top.saturating_sub(self.page_scroll), last_top + 1);
            }
        }
    }

    pub(super) fn set_line(&mut self, line: usize) {
        self.line = line.clamp(1, self.line_count.max(1));
        if !self.comes_from(self.entry, self.line) {
            let first =
                (0..self.entry_lines.len()).find(|&entry| self.comes_from(entry, self.line));
            self.entry = first.unwrap_or(self.entry);
        }
    }

    pub(super) fn set_entry(&mut self, entry: usize) {
        self.entry = entry.min(self.entry_lines.len().saturating_sub(1));
        if let Some(Some(lines)) = self.entry_lines.get(self.entry) {
            self.line = *lines.start();
        }
    }
}
