//! Scanning a FORMAT, which lies in the store as text and is interpreted afresh each time.

use tpk_emulators::Stop;
use tpk_emulators::ibm704::{STORE_SIZE, Store};

use super::bcd;

/// The widest field, which is a whole printed line.
pub(super) const LINE: usize = 120;

/// What a FORMAT asks for next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Request {
    Number(Field),
    /// An H field: so many characters from this position of the FORMAT.
    Text {
        position: usize,
        length: usize,
    },
    NextRecord,
    End,
}

/// A numeric field.
#[derive(Clone, Copy, Debug)]
pub(super) struct Field {
    pub(super) conversion: Conversion,
    pub(super) width: usize,
    /// The digits after the point, 0 to 9.
    pub(super) places: usize,
    /// The scale factor in force.
    pub(super) scale: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Conversion {
    I,
    F,
    E,
}

/// A place in a FORMAT. Like IBM's routine, it remembers only the last group that was opened.
#[derive(Clone, Debug)]
pub(super) struct Scanner {
    address: u16,
    position: usize,
    scale: i32,
    /// A field that is to be used so many more times.
    repeating: Option<(Field, usize)>,
    group: Group,
}

#[derive(Clone, Copy, Debug, Default)]
struct Group {
    start: usize,
    count: usize,
    left: usize,
}

impl Scanner {
    pub(super) fn new(address: u16) -> Self {
        Self { address, position: 0, scale: 0, repeating: None, group: Group::default() }
    }

    /// Goes back to the last group, as when the list outlasts the FORMAT.
    pub(super) fn rescan(&mut self) {
        (self.position, self.group.left) = (self.group.start, self.group.count);
    }

    pub(super) fn next(&mut self, store: &Store) -> Result<Request, Stop> {
        if let Some((field, left @ 1..)) = &mut self.repeating {
            *left -= 1;
            return Ok(Request::Number(*field));
        }
        // Only a FORMAT that has been overwritten can go round and round asking for nothing.
        for _ in 0..STORE_SIZE {
            let negative = self.accept(store, b'-');
            let number = self.number(store);
            let letter = self.character(store, self.position);
            self.position += 1;
            match letter {
                b',' => {}
                b'(' => self.group = Group { start: self.position, count: number, left: number },
                b')' if self.group.left > 1 => {
                    (self.position, self.group.left) = (self.group.start, self.group.left - 1);
                }
                b')' => {}
                b'P' => self.scale = if negative { -(number as i32) } else { number as i32 },
                b'I' => return Ok(self.field(store, Conversion::I, number)),
                b'F' => return Ok(self.field(store, Conversion::F, number)),
                b'E' => return Ok(self.field(store, Conversion::E, number)),
                b'H' => {
                    self.position += number;
                    return Ok(Request::Text { position: self.position - number, length: number });
                }
                b'/' => return Ok(Request::NextRecord),
                bcd::END_MARK => return Ok(Request::End),
                _ => break,
            }
        }
        Err(Stop::Fault("HPR 5,1: the FORMAT has been overwritten".into()))
    }

    /// The cell that has the character at `position`.
    pub(super) fn cell(&self, position: usize) -> u16 {
        self.address.wrapping_add(bcd::word_of(position))
    }

    pub(super) fn character(&self, store: &Store, position: usize) -> u8 {
        bcd::character(store.read(self.cell(position)), position)
    }

    fn field(&mut self, store: &Store, conversion: Conversion, count: usize) -> Request {
        let width = self.number(store).min(LINE);
        let places = if self.accept(store, b'.') { self.number(store) % 10 } else { 0 };
        let field = Field { conversion, width, places, scale: self.scale };
        self.repeating = Some((field, count.saturating_sub(1)));
        Request::Number(field)
    }

    fn accept(&mut self, store: &Store, wanted: u8) -> bool {
        let found = self.character(store, self.position) == wanted;
        self.position += usize::from(found);
        found
    }

    /// Up to five digits.
    fn number(&mut self, store: &Store) -> usize {
        let mut number = 0;
        for _ in 0..5 {
            let digit @ b'0'..=b'9' = self.character(store, self.position) else { break };
            number = number * 10 + usize::from(digit - b'0');
            self.position += 1;
        }
        number
    }
}
