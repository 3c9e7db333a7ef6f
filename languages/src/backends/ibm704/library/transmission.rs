//! A formatted READ, PRINT, PUNCH or tape statement, from its first record to its last.
//!
//! The object program runs the list and the FORMAT follows. After each number the FORMAT runs on to
//! its next numeric field, so H fields and slashes take effect even when the list is used up.

use tpk_emulators::ibm704::{Core, DECREMENT_SHIFT, Floating, Record, Tape, Word};
use tpk_emulators::{
    Computation, Console, Decimal, Exact, Item, ListSign, Place, Remedy, Stop, Trace, Trap, Value,
    power,
};

use super::format::{Conversion, Field, LINE, Request, Scanner};
use super::misfit::CardStop;
use super::sheet::Sheet;
use super::{Deck, Routine, bcd, read, write};
use crate::toolkit::io_trace;

const CARD: usize = 80;

/// The characters that move the paper, when they begin a line.
const CONTROLS: &str = " 01+";

/// Marks a punched card on the page. No 704 program can print lower case.
const PUNCHED: &str = "punched: ";

/// 250 cards read, 150 lines printed and 100 cards punched in a minute.
pub(super) const READ_MICROSECONDS: u64 = 240_000;
pub(super) const PRINT_MICROSECONDS: u64 = 400_000;
const PUNCH_MICROSECONDS: u64 = 600_000;

/// What IBM's routines left in MQ, where SINF can find it.
const LEFT_IN_MQ: Word = Word::wrapping(0o143000000001);

/// The reader, the printer and the punch, and the statement that is using them.
#[derive(Clone, Debug)]
pub(super) struct Peripherals {
    deck: Deck,
    sheet: Sheet,
    /// Bit n is set if tape n carries the run's data.
    input_tapes: u16,
    numbers_read: usize,

    routine: Routine,
    tape: u16,
    scanner: Scanner,
    /// The field that waits for the next number, unless the FORMAT has ended.
    field: Option<Field>,
    record: Vec<u8>,
    /// While reading, how much of the record has been used.
    column: usize,
    /// While reading, how many numbers have come from the record.
    numbers: usize,
    origin: Origin,
    /// Set when a card has stopped the machine.
    pub(super) card_stop: Option<CardStop>,
}

/// Where the record that is being read came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Origin {
    Card(usize),
    Tape,
    /// There is no record: the run was given values.
    Values,
}

impl Peripherals {
    pub(super) fn new(deck: Deck) -> Self {
        Self {
            deck,
            sheet: Sheet::default(),
            input_tapes: 0,
            numbers_read: 0,
            routine: Routine::Print,
            tape: 0,
            scanner: Scanner::new(0),
            field: None,
            record: Vec::new(),
            column: 0,
            numbers: 0,
            origin: Origin::Values,
            card_stop: None,
        }
    }

    pub(super) fn start(
        &mut self,
        routine: Routine,
        core: &mut Core,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let unit = core.unit();
        self.routine = routine;
        self.scanner = Scanner::new(unit.ac.bits() as u16);
        self.tape = u16::try_from(unit.mq.magnitude() >> DECREMENT_SHIFT).unwrap_or(u16::MAX);
        self.record.clear();
        if self.is_reading() {
            self.read_record(core)?;
        }
        self.advance(core, trace)
    }

    pub(super) fn get(&mut self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        let field = self.next_field(core, trace)?;
        let number = match self.origin {
            Origin::Values => self.deck.next_value(field.conversion)?,
            _ => self.parse(field, &mut core.console)?,
        };
        if self.origin == Origin::Tape {
            let word = read::convert(&number, field.conversion).0;
            core.unit().load(word);
            trace.computed(|| {
                let (value, unit) = meaning(word, field.conversion);
                io_trace::reading(None, &number, Core::AC, value).with_unit(unit)
            });
        } else {
            load_input(self.numbers_read, &number, field.conversion, core, trace);
            self.numbers_read += 1;
        }
        self.advance(core, trace)
    }

    pub(super) fn put(&mut self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        let field = self.next_field(core, trace)?;
        let word = core.unit().stored();
        let written = write::write(word, field);
        let mut printed = None;
        self.emit(core, (&written.text, " "), |seen| {
            let clipped = written.clipped || seen.trim() != written.text.trim();
            let value = Value::read(&seen.replace("E ", "E+"));
            printed = Some(value.clone());
            Some(Item::new(value).clipped(clipped))
        })?;
        if written.clipped && printed.is_some() {
            core.note(Trap::NarrowField);
        }
        match printed {
            Some(Value::Number(number)) => {
                trace.computed(|| printing(word, field.conversion, &number))
            }
            Some(Value::Text(_)) => trace.moved([Core::AC], Place::Page),
            None => {}
        }
        self.advance(core, trace)
    }

    pub(super) fn finish(&mut self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        core.unit().mq = LEFT_IN_MQ;
        trace.moved([], Core::MQ);
        if self.is_reading() || self.record.is_empty() { Ok(()) } else { self.write_record(core) }
    }

    fn is_reading(&self) -> bool {
        matches!(self.routine, Routine::ReadCards | Routine::ReadTape)
    }

    fn next_field(&mut self, core: &mut Core, trace: &mut Trace) -> Result<Field, Stop> {
        if self.field.is_none() {
            self.next_record(core)?;
            self.scanner.rescan();
            self.advance(core, trace)?;
        }
        let trouble = "the list has a number left, and the FORMAT repeats with no field for it";
        self.field.ok_or_else(|| Stop::Fault(trouble.into()))
    }

    /// Runs the FORMAT to its next numeric field or its end.
    fn advance(&mut self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        self.field = loop {
            match self.scanner.next(&core.store)? {
                Request::Number(field) => break Some(field),
                Request::End => break None,
                Request::NextRecord => self.next_record(core)?,
                Request::Text { position, length } if self.is_reading() => {
                    self.read_text(core, trace, position, length);
                }
                Request::Text { position, length } => {
                    self.write_text(core, trace, position, length)?
                }
            }
        };
        Ok(())
    }

    fn next_record(&mut self, core: &mut Core) -> Result<(), Stop> {
        if self.is_reading() { self.read_record(core) } else { self.write_record(core) }
    }

    fn mounted<'core>(&self, core: &'core mut Core) -> Result<&'core mut Tape, Stop> {
        core.tape(self.tape).ok_or_else(|| {
            Stop::Fault(format!(
                "there is no tape {}; the tapes are 1 to {}",
                self.tape,
                Tape::UNITS
            ))
        })
    }

    /// A tape on which the program has written nothing is taken to carry the run's cards.
    fn read_record(&mut self, core: &mut Core) -> Result<(), Stop> {
        (self.column, self.numbers) = (0, 0);
        if self.routine == Routine::ReadCards {
            core.charge_transfer(READ_MICROSECONDS);
            return self.read_card();
        }
        let (number, tape) = (self.tape, self.mounted(core)?);
        self.input_tapes |= u16::from(tape.is_blank()) << number;
        if tape.is_at_end() && self.input_tapes >> number & 1 == 1 {
            self.read_card()?;
            if self.origin != Origin::Values {
                tape.write(Record::Bcd(bcd::pack(&self.record)))?;
            }
        } else {
            self.origin = Origin::Tape;
            self.record = match tape.read() {
                Some(Record::Bcd(words)) => bcd::unpack(words),
                Some(Record::Binary(_)) => {
                    return Err(Stop::Fault("READ INPUT TAPE met a record of WRITE TAPE".into()));
                }
                Some(Record::Mark) => {
                    return Err(Stop::OutOfInput(format!("HPR 0,1: end of file on tape {number}")));
                }
                None => {
                    return Err(Stop::Fault(format!(
                        "tape {number} is read beyond what was written"
                    )));
                }
            };
        }
        core.charge_transfer(Tape::microseconds(CARD / 6));
        Ok(())
    }

    fn read_card(&mut self) -> Result<(), Stop> {
        self.origin = Origin::Values;
        if let Some((card, number)) = self.deck.next_card()? {
            (self.record, self.origin) = (card.to_vec(), Origin::Card(number));
        }
        Ok(())
    }

    /// The next `width` characters of the record, with blanks past its end.
    fn take(&mut self, width: usize) -> Vec<u8> {
        let columns = self.column..self.column + width;
        self.column = columns.end;
        columns.map(|column| self.record.get(column).copied().unwrap_or(b' ')).collect()
    }

    fn parse(&mut self, field: Field, console: &mut Console) -> Result<Decimal, Stop> {
        self.check_for_column(console)?;
        self.numbers += 1;
        let (first, text) = (self.column + 1, self.take(field.width));
        read::parse(&text, field).map_err(|illegal| {
            let record = match self.origin {
                Origin::Card(card) => { self.card_stop = Some(CardStop::Spoilt { card, halt: illegal.halt }); format!("card {card}") }
                _ => format!("a record of tape {}", self.tape),
            };
            Stop::Fault(format!(
                "HPR {},1: `{}` in column {} of {record} spoils the number in columns {first} to {}",
                illegal.halt,
                text[illegal.place].escape_ascii(),
                first + illegal.place,
                self.column,
            ))
        })
    }

    /// Stops if a column of numbers is read as cards of several, all but the first of them blank.
    fn check_for_column(&mut self, console: &mut Console) -> Result<(), Stop> {
        match (self.origin, self.deck.column) {
            (Origin::Card(card), Some(width)) if self.numbers == 1 && width <= self.column => {
                self.card_stop = Some(CardStop::Column);
                console.remedy = Some(Remedy::GiveList(ListSign::Column));
                Err(Stop::Fault(format!(
                    "the data are a column of numbers, but the FORMAT reads a second number from \
                     card {card}, at column {}",
                    self.column + 1
                )))
            }
            _ => Ok(()),
        }
    }

    /// An H field takes the card's text in place of its own.
    fn read_text(&mut self, core: &mut Core, trace: &mut Trace, position: usize, length: usize) {
        if self.origin == Origin::Values {
            return;
        }
        for (position, character) in (position..).zip(self.take(length)) {
            let cell = self.scanner.cell(position);
            core.store.write(cell, bcd::replace(core.store.read(cell), position, character));
            trace.moved([], Place::Cell(cell.into()));
        }
    }

    fn write_text(
        &mut self,
        core: &mut Core,
        trace: &mut Trace,
        position: usize,
        length: usize,
    ) -> Result<(), Stop> {
        let characters =
            (position..position + length).map(|at| self.scanner.character(&core.store, at));
        let text: String = characters.map(char::from).collect();
        let cell = Place::Cell(self.scanner.cell(position).into());
        self.emit(core, (&text, CONTROLS), |seen| {
            seen.contains(char::is_alphanumeric).then(|| {
                trace.moved([cell], Place::Page);
                Item::new(Value::Text(seen.trim().to_owned()))
            })
        })
    }

    /// Adds `text` to the record. If it reaches the page, `item` says what the part seen there is.
    /// `controls` are the characters that may begin a line with it on purpose.
    fn emit(
        &mut self,
        core: &mut Core,
        (text, controls): (&str, &str),
        item: impl FnOnce(&str) -> Option<Item>,
    ) -> Result<(), Stop> {
        let is_first = self.record.is_empty();
        if is_first && matches!(self.routine, Routine::Print | Routine::ListTape) {
            let taken = text.chars().next().filter(|first| !controls.contains(*first));
            taken.into_iter().for_each(|first| core.note(Trap::CarriageControl(first)));
        }
        let page = &mut core.console.page;
        let (what, room) =
            if self.routine == Routine::Punch { ("card", CARD) } else { ("line", LINE) };
        if self.record.len() + text.len() > room {
            return Err(Stop::Fault(format!(
                "the FORMAT makes a {what} of over {room} characters"
            )));
        }
        self.record.extend(text.bytes());
        let seen = match (self.routine, text.as_bytes()) {
            (Routine::WriteTape, _) | (_, []) => return Ok(()),
            _ if !is_first => text,
            (Routine::Punch, _) => {
                self.sheet.begin(page, b' ')?;
                self.sheet.write(page, PUNCHED, None)?;
                text
            }
            (_, [control, ..]) => {
                self.sheet.begin(page, *control)?;
                &text[1..]
            }
        };
        self.sheet.write(page, seen, item(seen))
    }

    fn write_record(&mut self, core: &mut Core) -> Result<(), Stop> {
        if self.record.is_empty() {
            self.emit(core, (" ", CONTROLS), |_| None)?;
        }
        let record = std::mem::take(&mut self.record);
        let microseconds = match self.routine {
            Routine::Print => PRINT_MICROSECONDS,
            Routine::Punch => PUNCH_MICROSECONDS,
            _ => {
                let words = bcd::pack(&record);
                let microseconds = Tape::microseconds(words.len());
                self.mounted(core)?.write(Record::Bcd(words))?;
                microseconds
            }
        };
        core.charge_transfer(microseconds);
        if self.routine == Routine::WriteTape {
            Ok(())
        } else {
            self.sheet.end(&mut core.console.page)
        }
    }
}

/// Converts `number`, which is the run's input `index`, into AC.
pub(super) fn load_input(
    index: usize,
    number: &Decimal,
    conversion: Conversion,
    core: &mut Core,
    trace: &mut Trace,
) {
    let (word, overflow) = read::convert(number, conversion);
    core.unit().load(word);
    if overflow {
        let is_whole = conversion == Conversion::I;
        let is_small = number.exponent() + (number.digits().to_string().len() as i32) < 0;
        core.note(match (is_whole, is_small) {
            (true, _) => Trap::WholeOverflow,
            (false, true) => Trap::FloatingUnderflow,
            (false, false) => Trap::FloatingOverflow,
        });
    }
    trace.computed(|| {
        let (value, unit) = meaning(word, conversion);
        let computation = io_trace::reading(index, number, Core::AC, value);
        computation.with_unit(unit).with_overflow(overflow)
    });
}

/// The report that `word`, in AC, was printed as `number`.
pub(super) fn printing(word: Word, conversion: Conversion, number: &Decimal) -> Computation {
    io_trace::printing(Core::AC, meaning(word, conversion).0, number)
}

/// What `word` is worth to a field, and what a one in its last place is worth.
pub(super) fn meaning(word: Word, conversion: Conversion) -> (Exact, Exact) {
    match conversion {
        Conversion::I => {
            (Exact::from_integer((word.signed() / (1 << DECREMENT_SHIFT)).into()), power(2, 0))
        }
        _ => (Floating::from(word).exact(), Floating::from(word).unit()),
    }
}
