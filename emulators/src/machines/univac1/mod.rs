//! The UNIVAC I (Eckert and Mauchly, 1951).
//!
//! **Store.** 1000 words, addressed 000 to 999. A [`Word`] is twelve characters, each of two zone
//! bits and four digit bits; the digits are in excess-3. A blank is written Δ.
//!
//! **Numbers.** The machine's own number is a sign, `0` or `-`, and eleven digits of a fraction.
//! Short Code divides the eleven: nine are the fraction, and two a power of ten in excess 50, so
//! `040000000053` is 0.4 × 10³. That is [`FORMAT`].
//! A-2 takes two words, a fraction and a power of ten. That is [`Floating`].
//!
//! **Registers.** rA, rX, rL and rF hold a word each, rV two, rY ten, and rI a block of sixty from
//! tape. CC is the control counter, and CR holds the pair of orders that is being obeyed.
//!
//! **Orders.** A word holds two orders of six characters: a letter or sign, a second character, one
//! that is ignored, and an address. [`Code`] lists them. A step obeys one order.
//!
//! **Cycle.** Fetch the word at CC, add 1 to CC, obey the left order and then the right. A jump only
//! sets CC, and always to the address of the *right* order. After a pair in which a sum or a
//! quotient overflowed, the pair in word 000 is obeyed once.
//!
//! **Stops.** `90` halts. The faults are an overflow in an order whose second character is `-`, two
//! letters in one place of a sum, a letter in a product or quotient, characters that are no order,
//! and misuse of a tape. `docs/languages/a2.md` gives the sources.

mod arithmetic;
mod cycle;
mod floating;
mod numbers;
mod order;
mod processor;
mod servo;
mod transfer;
mod word;

pub use floating::Floating;
pub use numbers::{CHARACTERS, FLOATING, FORMAT, TWO_WORDS};
pub use order::{Code, Order};
pub use processor::Processor;
use servo::Block;
pub use servo::{BLOCK_SIZE, Servo};
pub use word::Word;

use crate::machine::notation::{Addresses, Notation};
use crate::{Model, Printer, Timing};

/// The words in the store.
pub const STORE_SIZE: usize = 1000;

/// The UNIVAC I.
pub static MODEL: Model = Model {
    id: "univac1",
    name: "UNIVAC I",
    word_size: "12 chars",
    store_size: STORE_SIZE,
    timing: Timing::Estimated,
    printer: Printer::Typewriter,
    numbers: &[&FLOATING, &TWO_WORDS],
    notation: Notation {
        addresses: Addresses::Decimal(3),
        word_form: "a word has twelve characters, with Δ or _ for a blank",
        write_word: |word| Word::wrapping(word).to_string(),
        read_word: |text| Word::read(text).map(Word::bits),
    },
    boot: Some(processor::boot),
};
