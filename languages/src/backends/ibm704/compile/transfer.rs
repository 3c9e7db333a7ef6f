//! Orders for input and output.
//!
//! Binary tapes and drums are driven by the 704's own orders. Anything with a FORMAT goes through
//! the library, a number at a time.

use tpk_emulators::ibm704::{Code, DECREMENT_SHIFT, Order};

use super::{Backend, COUNTER, Count, Mode, Operand, Subroutine, Typed, Variable};
use crate::backends::ibm704::library::{Routine, bcd};
use crate::{Role, Span};

/// A unit's address is one of these plus its number.
const BINARY_TAPES: u16 = 0o220;
const DRUMS: u16 = 0o300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    In,
    Out,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum TapeMotion {
    EndFile,
    Rewind,
    Backspace,
}

/// A statement that has been opened, and whose list is to come.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Transfer {
    Formatted(Direction),
    ReadTape,
    /// Each word passes by a bare CPY.
    Copy,
}

impl Backend {
    /// Keeps the text of a FORMAT, brackets included, at `label`.
    pub(crate) fn format(&mut self, label: &Operand, span: Span, text: &str) {
        self.formats.push((label.clone(), span, text.bytes().chain([bcd::END_MARK]).collect()));
    }

    pub(crate) fn open_formatted(
        &mut self,
        routine: Routine,
        format: &Operand,
        tape: Option<&Count>,
    ) -> Transfer {
        if let Some(tape) = tape {
            let number = self.count_cell(tape);
            self.order(Code::Ldq, &number);
        }
        let address = self.pointer(Code::Htr, format);
        self.order(Code::Cla, &address);
        self.call(routine);
        let reads = matches!(routine, Routine::ReadCards | Routine::ReadTape);
        self.input_formats.extend(reads.then_some(format.label));
        Transfer::Formatted(if reads { Direction::In } else { Direction::Out })
    }

    pub(crate) fn open_tape(&mut self, direction: Direction, tape: &Count) -> Transfer {
        self.select(direction.into(), BINARY_TAPES, tape);
        if direction == Direction::Out {
            return Transfer::Copy;
        }
        self.emit(Order::RTT);
        self.call(Routine::WrongMode);
        Transfer::ReadTape
    }

    pub(crate) fn open_drum(
        &mut self,
        direction: Direction,
        drum: &Count,
        word: &Count,
    ) -> Transfer {
        let (word, address) = (self.count_cell(word), self.erasable("drum address"));
        self.order(Code::Cla, &word);
        self.shift(Code::Ars, DECREMENT_SHIFT as u16);
        self.order(Code::Sto, &address);
        self.select(direction.into(), DRUMS, drum);
        self.order(Code::Lda, &address);
        Transfer::Copy
    }

    pub(crate) fn transmit(&mut self, transfer: Transfer, item: &Operand) {
        self.prepare([item]);
        self.pass(transfer, |backend, code| backend.order(code, item));
    }

    /// Transmits every element of `array`, the first first.
    pub(crate) fn transmit_array(&mut self, transfer: Transfer, array: &Variable) {
        let zero = self.fixed(0);
        self.tagged(Code::Lxd, &zero, COUNTER, 0);
        let again = self.ahead(0);
        self.pass(transfer, |backend, code| backend.tagged(code, &array.operand, COUNTER, 0));
        self.count_up(1);
        self.tagged(Code::Txl, &again, COUNTER, (array.cells() - 1) as u16);
    }

    pub(crate) fn close_transfer(&mut self, transfer: Transfer) {
        if let Transfer::Formatted(_) = transfer {
            self.call(Routine::Finish);
        }
    }

    /// Reads the next number into `item`, with no FORMAT.
    pub(crate) fn read_number(&mut self, item: &Operand, mode: Mode) {
        self.prepare([item]);
        self.call(if mode == Mode::Fixed { Routine::ReadFixed } else { Routine::ReadFloating });
        self.order(Code::Sto, item);
    }

    /// Adds `value` to the printed line, with no FORMAT.
    pub(crate) fn print_number(&mut self, value: &Typed) {
        self.compute(&value.term);
        self.call(match value.mode {
            Mode::Fixed => Routine::PrintFixed,
            Mode::Floating => Routine::PrintFloating,
        });
    }

    pub(crate) fn end_line(&mut self) {
        self.call(Routine::EndLine);
    }

    pub(crate) fn move_tape(&mut self, motion: TapeMotion, tape: &Count) {
        let code = match motion {
            TapeMotion::EndFile => Code::Wef,
            TapeMotion::Rewind => Code::Rew,
            TapeMotion::Backspace => Code::Bst,
        };
        self.select(code, BINARY_TAPES, tape);
    }

    pub(super) fn emit_format(&mut self, label: &Operand, text: &[u8]) {
        self.place(label);
        for (word, six) in bcd::pack(text).into_iter().zip(text.chunks(6)) {
            self.assembler.word(Role::Data, word);
            self.assembler.note(format!("BCD {}", String::from_utf8_lossy(six).trim_end()));
        }
    }

    /// Passes one word, on which `address` emits an order.
    fn pass(&mut self, transfer: Transfer, address: impl Fn(&mut Self, Code)) {
        match transfer {
            Transfer::Copy => address(self, Code::Cpy),
            Transfer::Formatted(Direction::Out) => {
                address(self, Code::Cla);
                self.call(Routine::Put);
            }
            Transfer::Formatted(Direction::In) => {
                self.call(Routine::Get);
                address(self, Code::Sto);
            }
            Transfer::ReadTape => {
                self.call(Subroutine::TapeWord);
                address(self, Code::Stq);
            }
        }
    }

    /// Emits an order on a unit. If its number is a variable, the order is completed at run time.
    fn select(&mut self, code: Code, base: u16, unit: &Count) {
        match unit {
            Count::Constant(number) => self.emit(Order::new(code, base + number)),
            Count::Variable(variable) => {
                let (base, order) = (self.fixed(base.into()), self.ahead(4));
                self.order(Code::Cla, &base);
                self.order(Code::Adm, variable);
                self.shift(Code::Ars, DECREMENT_SHIFT as u16);
                self.order(Code::Sta, &order);
                self.emit(Order::new(code, 0));
            }
        }
    }
}

impl From<Direction> for Code {
    fn from(direction: Direction) -> Self {
        if direction == Direction::In { Self::Rds } else { Self::Wrs }
    }
}
