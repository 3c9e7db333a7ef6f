//! The tape reader and the teleprinter.

use std::sync::Arc;

use super::Character;
use super::magnetic::Control;
use crate::{Console, Stop};

/// 200 characters a second (Prinz §26).
const READER_NANOSECONDS: u64 = 5_000_000;

/// 400 characters a minute.
const PRINTER_NANOSECONDS: u64 = 150_000_000;

#[derive(Clone, Debug, Default)]
pub(super) struct Reader {
    tape: Arc<[Character]>,
    position: usize,
    ready_at: u64,
}

impl Reader {
    pub(super) fn new(tape: Vec<Character>) -> Self {
        Self { tape: tape.into(), ..Self::default() }
    }

    pub(super) fn read(&mut self, console: &mut Console) -> Result<Character, Stop> {
        let character = self.tape.get(self.position).ok_or_else(|| {
            Stop::OutOfInput(format!("the tape ends after {} characters", self.position))
        })?;
        self.position += 1;
        occupy(&mut self.ready_at, READER_NANOSECONDS, console);
        Ok(*character)
    }
}

/// The real one struck each character when the next was set up. Here it appears at once.
#[derive(Clone, Debug, Default)]
pub(super) struct Teleprinter {
    figures: bool,
    /// Where the carriage stands, and how far the line of paper has been typed.
    carriage: usize,
    typed: usize,
    pub(super) last_sent: Character,
    ready_at: u64,
}

impl Teleprinter {
    /// The machine computes on while a character is printed.
    pub(super) fn send(&mut self, character: Character, console: &mut Console) -> Result<(), Stop> {
        self.last_sent = character;
        occupy(&mut self.ready_at, PRINTER_NANOSECONDS, console);
        match (self.figures, Control::in_figure_shift(character)) {
            (true, Some(control)) => self.work(control, console),
            (true, None) => self.strike(character.figure(), console),
            (false, _) => self.strike(character.letter(), console),
        }
    }

    /// The machine waits for the end of any movement that is ordered directly.
    pub(super) fn control(&mut self, control: Control, console: &mut Console) -> Result<(), Stop> {
        occupy(&mut self.ready_at, PRINTER_NANOSECONDS, console);
        if !matches!(control, Control::FigureShift | Control::LetterShift) {
            wait(self.ready_at, console);
        }
        self.work(control, console)
    }

    fn work(&mut self, control: Control, console: &mut Console) -> Result<(), Stop> {
        match control {
            Control::Space => return self.strike(' ', console),
            Control::LineFeed => return self.feed(console),
            Control::CarriageReturn => self.carriage = 0,
            Control::FigureShift => self.figures = true,
            Control::LetterShift => self.figures = false,
        }
        Ok(())
    }

    fn feed(&mut self, console: &mut Console) -> Result<(), Stop> {
        self.typed = 0;
        console.page.type_character('\n')
    }

    fn strike(&mut self, glyph: char, console: &mut Console) -> Result<(), Stop> {
        // A page of text cannot show one character on top of another.
        if self.carriage < self.typed {
            self.feed(console)?;
        }
        (self.typed..self.carriage).try_for_each(|_| console.page.type_character(' '))?;
        self.carriage += 1;
        self.typed = self.carriage;
        console.page.type_character(glyph)
    }
}

fn wait(until: u64, console: &mut Console) {
    console.charge_transfer(until.saturating_sub(console.nanoseconds));
}

/// Waits until a device is ready, and keeps it busy for `nanoseconds` from then.
fn occupy(ready_at: &mut u64, nanoseconds: u64, console: &mut Console) {
    wait(*ready_at, console);
    *ready_at = console.nanoseconds + nanoseconds;
}
