//! A stack machine of our own for the languages with recursion.
//!
//! **Store.** Each cell is a [`Value`] that knows its own kind. Fixed cells come first, for constants
//! and the outermost variables. Frames follow them, and arrays and records that are made during the
//! run lie in a heap. None of it is on the host's stack.
//!
//! **Frames.** A frame starts with its links: the dynamic link to the caller's frame, and the static
//! link to the frame of the procedure that encloses it in the text. Then come parameters, variables
//! and operands.
//!
//! **Orders.** The height of the stack is known at each order, so an order names its operands by their
//! places in the frame, and may name a variable or a constant in the same way. [`Op`] lists them.
//!
//! **Stops.** A value that was never given, an overflow, a division by zero and a subscript out of
//! bounds are faults. The frames and the heap stop at the limits of their [`Store`]. There is no clock.

mod arithmetic;
mod chain;
mod code;
mod cycle;
mod effort;
mod frames;
mod heap;
mod numbers;
mod order;
mod processor;
mod report;
mod shortcut;
mod store;
mod tape;
mod trouble;
mod value;

pub use code::{Code, Interval, Look, Procedure, Remark, Variable};
pub use numbers::{INTEGER, REAL, last_place};
pub use order::{Function, MAIN, Op, Order, Relation, Slot, Want};
pub use processor::{Call, Host, Processor};
pub use store::Store;
pub use tape::Tape;
pub use value::{Kind, Value};

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::{Model, Printer, Timing};

/// The address of the first cell of the heap, which is written `h0`. The frames end below it
/// and the heap below [`CODE`], however high their limits are set.
const HEAP: usize = 1_000_000_000;

/// The address of the first order, which is written `c0`. Orders are not in the store.
pub const CODE: usize = 2 * HEAP;

/// The machine.
pub static MODEL: Model = Model {
    id: "stack",
    name: "Stack machine",
    word_size: "64 bits",
    store_size: CODE,
    timing: Timing::NeverBuilt,
    printer: Printer::LinePrinter,
    numbers: &[&REAL, &INTEGER],
    notation: Notation {
        addresses: Addresses::Own {
            write: write_address,
            read: |text| {
                let (first, digits) = text.strip_prefix('h').map_or((0, text), |rest| (HEAP, rest));
                read_digits(digits, 10, HEAP as u128).map(|n| first + n as usize)
            },
        },
        word_form: "16 hexadecimal digits for a real number, or a whole number in decimal",
        write_word: numbers::write_word,
        read_word: numbers::read_word,
    },
    boot: None,
};

fn write_address(address: usize) -> String {
    match address {
        CODE.. => format!("c{}", address - CODE),
        HEAP.. => format!("h{}", address - HEAP),
        _ => address.to_string(),
    }
}
