//! Obeys the table, one move at a step.

use tpk_emulators::turing::{BLANK, MODEL, SQUARES};
use tpk_emulators::{
    Ceiling, Console, Item, Limit, Machine, Picture, Place, RawWord, Register, Remedy, Stop, Trace,
    Value,
};

use super::expand::{Expansion, spelled};
use super::tape::Tape;
use super::tree::Act;
use crate::Limits;
use crate::toolkit::effort::Effort;

const STATE: Place = Place::Register("m-config");
const HEAD: Place = Place::Register("square");

/// What an m-configuration counts for against the limit on the heap.
const CONFIGURATION_CELLS: usize = 240;

/// A move's work is the length of its row and the number of rows tried. What a run does
/// beyond this allowance counts against the limit on steps.
const FREE_WORK: u64 = 100_000_000;
const WORK_OF_A_STEP: u64 = 60;

/// About what an m-configuration takes in the expansion.
const CONFIGURATION_BYTES: usize = 80;

#[derive(Clone)]
pub(super) struct TuringMachine {
    console: Console,
    expansion: Expansion,
    tape: Tape,
    state: usize,
    moves: u64,
    most_configurations: usize,
    work: Effort<FREE_WORK, WORK_OF_A_STEP>,
}

impl TuringMachine {
    pub(super) fn new(expansion: Expansion, tape: Tape, limits: &Limits) -> Self {
        let most_configurations = limits.get(Ceiling::Heap) / CONFIGURATION_CELLS;
        let (console, state) = (Console::default(), expansion.start);
        Self {
            console,
            state,
            expansion,
            tape,
            moves: 0,
            most_configurations,
            work: Effort::default(),
        }
    }

    fn row(&self) -> Option<usize> {
        self.expansion.row(self.state, self.tape.scanned())
    }

    fn make_move(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let (table, scanned) = (self.expansion.table.clone(), self.tape.scanned());
        if self.expansion.rows(self.state).is_empty() {
            return Err(Stop::Halted(format!("in {}", self.expansion.name(self.state))));
        }
        if let Some(moves) = table.moves.filter(|&moves| self.moves >= moves) {
            return Err(Stop::Halted(format!("%moves {moves}")));
        }
        let row = self.row().ok_or_else(|| {
            let name = self.expansion.name(self.state);
            Stop::Fault(format!("{name} has no row for the symbol {}", spelled(scanned)))
        })?;
        let most = self.most_configurations;
        if self.expansion.size() > most {
            let reason = format!("the table has expanded to {most} m-configurations");
            self.console.remedy = Some(Remedy::Raise(Ceiling::Heap));
            return Err(Stop::Limit(Limit::Model(reason)));
        }
        let span = table.rows[row].span;
        self.work.add(
            (span.end - span.start + self.expansion.rows(self.state).len()) as u64,
            &mut self.console,
        );
        self.moves += 1;
        let read = Place::Cell(self.tape.head);
        for act in &table.rows[row].acts {
            match act {
                Act::Left => self.shift(-1, trace)?,
                Act::Right => self.shift(1, trace)?,
                Act::Erase => self.mark(BLANK, read, trace),
                Act::Print(pattern) => {
                    self.mark(self.expansion.symbol(pattern, self.state, scanned), read, trace);
                }
            }
        }
        self.state = self.expansion.next(row, self.state, scanned);
        trace.moved([STATE, read], STATE);
        Ok(())
    }

    fn shift(&mut self, by: isize, trace: &mut Trace) -> Result<(), Stop> {
        let next = self.tape.head.checked_add_signed(by).filter(|&next| next < SQUARES);
        self.tape.head = next.ok_or_else(|| {
            let (side, last) = (if by < 0 { "left" } else { "right" }, SQUARES / 2);
            Stop::Limit(Limit::Model(format!("the tape ends {last} squares to the {side}")))
        })?;
        trace.moved([HEAD], HEAD);
        Ok(())
    }

    fn mark(&mut self, symbol: char, read: Place, trace: &mut Trace) {
        self.tape.squares[self.tape.head] = symbol;
        trace.moved([STATE, read], Place::Cell(self.tape.head));
    }

    /// Prints the tape and the m-configuration.
    fn report(&mut self) -> Result<(), Stop> {
        for line in [self.tape.text(), self.expansion.name(self.state)] {
            self.console.page.print(&format!("{line}\n"))?;
            self.console.page.record(Item::new(Value::Text(line)));
        }
        Ok(())
    }
}

impl Machine for TuringMachine {
    tpk_emulators::model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        match self.make_move(trace) {
            // At one of our limits the tape is too long to be worth reading.
            Err(stop @ (Stop::Halted(_) | Stop::Fault(_))) => self.report().and(Err(stop)),
            outcome => outcome,
        }
    }

    fn location(&self) -> usize {
        let row = self.row().or(self.expansion.rows(self.state).first().copied());
        SQUARES + row.unwrap_or(self.expansion.table.rows.len())
    }

    fn order(&self) -> String {
        let (name, scanned) = (self.expansion.name(self.state), self.tape.scanned());
        match self.row().map(|row| self.expansion.behaviour(row, self.state, scanned)) {
            None => format!("{name}: stop"),
            Some(acts) if acts.is_empty() => format!("{name} on {}", spelled(scanned)),
            Some(acts) => format!("{name} on {}: {acts}", spelled(scanned)),
        }
    }

    fn registers(&self) -> Vec<Register> {
        vec![
            Register::new("square", MODEL.write_address(self.tape.head)),
            Register::new("m-config", self.expansion.name(self.state)),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.tape.squares.get(address).map(|&symbol| symbol.into())
    }

    fn picture(&self, columns: usize) -> Option<Picture> {
        let mut picture = Picture::new("Tape");
        self.tape.draw(&mut picture, columns);
        for line in textwrap::wrap(&self.order(), columns.max(8)) {
            picture.push(line, false);
        }
        Some(picture)
    }

    fn bytes(&self) -> usize {
        SQUARES * size_of::<char>() + self.expansion.size() * CONFIGURATION_BYTES
    }
}
