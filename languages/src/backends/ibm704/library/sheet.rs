//! The paper in the printer: carriage control, and lines with no blanks at their ends.

use tpk_emulators::{Item, Page, Stop};

/// The paper moves on after this many impressions of one line, so that no loop prints for ever
/// without reaching the page's limit.
const MOST_IMPRESSIONS: u8 = 3;

/// The line under the type wheels.
#[derive(Clone, Debug, Default)]
pub(super) struct Sheet {
    /// The page as it was before this line, from which an overprinted line is drawn again.
    above: Page,
    line: Vec<u8>,
    items: Vec<Item>,
    impressions: u8,
    /// Where the next character falls.
    column: usize,
    /// How much of the line is on the page.
    shown: usize,
}

impl Sheet {
    /// Moves the paper as `control` says, and leaves a blank in its place.
    pub(super) fn begin(&mut self, page: &mut Page, control: u8) -> Result<(), Stop> {
        if control == b'+' && (1..MOST_IMPRESSIONS).contains(&self.impressions) {
            page.clone_from(&self.above);
            self.items.iter().for_each(|item| page.record(item.clone()));
        } else {
            // The paper here has no folds, so a new page is a blank line.
            if matches!(control, b'0' | b'1') {
                page.print("\n")?;
            }
            *self = Self { above: page.clone(), ..Self::default() };
        }
        (self.impressions, self.column, self.shown) = (self.impressions + 1, 1, 0);
        Ok(())
    }

    /// Prints `text`, which is `item` to a reader.
    pub(super) fn write(
        &mut self,
        page: &mut Page,
        text: &str,
        item: Option<Item>,
    ) -> Result<(), Stop> {
        for (column, character) in (self.column..).zip(text.bytes()).filter(|&(_, c)| c != b' ') {
            self.line.resize(self.line.len().max(column + 1), b' ');
            self.line[column] = character;
        }
        self.column += text.len();
        if self.impressions == 1 {
            self.show(page)?;
        }
        if let Some(item) = item {
            self.items.push(item.clone());
            page.record(item);
        }
        Ok(())
    }

    pub(super) fn end(&mut self, page: &mut Page) -> Result<(), Stop> {
        self.show(page)?;
        page.print("\n")
    }

    fn show(&mut self, page: &mut Page) -> Result<(), Stop> {
        let fresh = &self.line[std::mem::replace(&mut self.shown, self.line.len())..];
        page.print(&String::from_utf8_lossy(fresh))
    }
}
