//! The routines that stay in the store, written in the UNIVAC's orders.
//!
//! A floating routine finds one operand in [`FIRST`] and the other in rV, and leaves its result in
//! rV. The caller has put the way back in [`EXIT`].

use tpk_emulators::univac1::{BLOCK_SIZE, Code, Servo};

use super::cells::*;
use super::coder::{Address, Block, Coder, Content};
use crate::Role;
use crate::languages::a2::tree::{Arithmetic, Function, Name};

/// The servo whose tape has the segments of a long program.
pub(super) const PROGRAM_SERVO: Servo = Servo::LAST;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Routine {
    Arithmetic(Arithmetic),
    /// rA = the number in rV if it is whole and from 1 to 999, and otherwise 0.
    Whole,
    /// Takes the subscript in rV, whose bound is in rA.
    Subscript,
    /// Obeys the order in rA on the element that the subscripts chose.
    Element,
    /// Follows the link in rA, first reading its segment if that is not in the store.
    Transfer,
    Host(Host),
}

/// A routine that is written in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Host {
    Power,
    Root,
    Function(Function),
    Print {
        typed: bool,
        ends_line: bool,
    },
    /// rA is a servo, a count and an address, in three digits each.
    Read,
    /// rA is a servo, and becomes 0 if that has no more numbers.
    Sentinel,
    /// rA is a servo.
    Rewind,
    Alarm(Alarm),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Alarm {
    TooLarge,
    DivisionByZero,
    Subscript,
    /// An overflow that no routine was ready for.
    Overflow,
    RanOff,
}

impl From<Alarm> for Address {
    fn from(alarm: Alarm) -> Self {
        Routine::Host(Host::Alarm(alarm)).into()
    }
}

impl Host {
    fn title(self) -> String {
        let title = match self {
            Self::Power => "a power that is not whole",
            Self::Root => "a root",
            Self::Function(function) => Name::Function(function).spelling(),
            Self::Print { typed: true, ends_line: false } => "type a number",
            Self::Print { typed: true, ends_line: true } => "type a number, and return",
            Self::Print { typed: false, ends_line: false } => "edit a number for tape",
            Self::Print { typed: false, ends_line: true } => "edit a line's last number",
            Self::Read => "read and convert numbers",
            Self::Sentinel => "look for the sentinel",
            Self::Rewind => "rewind",
            Self::Alarm(Alarm::TooLarge) => "stop: too large",
            Self::Alarm(Alarm::DivisionByZero) => "stop: division by zero",
            Self::Alarm(Alarm::Subscript) => "stop: wrong subscript",
            Self::Alarm(Alarm::Overflow) => "stop: overflow",
            Self::Alarm(Alarm::RanOff) => "stop: past the end",
        };
        format!("host: {title}")
    }
}

/// Where the segments of a program go, and how many blocks each has: none, if it all fits.
#[derive(Clone, Copy)]
pub(super) struct Overlay {
    pub(super) origin: usize,
    pub(super) blocks: usize,
}

/// The code that has `routine` in it. The four operations are one block.
pub(super) fn block(coder: &mut Coder, routine: Routine, overlay: Overlay) -> Block {
    match routine {
        Routine::Arithmetic(_) => {
            let [combine, normalize] = coder.labels();
            divide(coder, normalize);
            multiply(coder, combine);
            align(coder, combine);
            add(coder, combine);
            finish(coder, normalize);
        }
        Routine::Whole => whole(coder),
        Routine::Subscript => subscript(coder),
        Routine::Element => element(coder),
        Routine::Transfer => transfer(coder, overlay),
        Routine::Host(host) => {
            coder.begin(routine, host.title());
            coder.word(Content::pattern(Code::U, EXIT), Role::Host);
        }
    }
    coder.finish()
}

/// A quotient of the fractions that is 1 or more has its first digit found by subtraction, so that
/// it is rounded only once.
fn divide(coder: &mut Coder, normalize: Address) {
    let [again, more, signed] = coder.labels();
    coder.begin(Routine::Arithmetic(Arithmetic::Divide), "floating divide");
    orders!(coder; W SECOND, B FIRST + 1, S SECOND + 1, C EXPONENT, C MAJOR);
    orders!(coder; F DIGITS, E SECOND, L ZERO, Q Alarm::DivisionByZero, C MINOR, E FIRST, U again);
    coder.place(more);
    orders!(coder; C SCRATCH, B MAJOR, A TENTH, C MAJOR, B SCRATCH);
    coder.place(again);
    orders!(coder; S MINOR, L MINUS_ONE, T more);
    orders!(coder; A MINOR, C SCRATCH, L MINOR, D SCRATCH, C SCRATCH, J LOW, L MAJOR, Q signed);
    orders!(coder; L TENTH, M LOW, A MAJOR, C SCRATCH, B EXPONENT, A ONE, C EXPONENT);
    coder.place(signed);
    orders!(coder; L FIRST, M SECOND, F DIGITS, E SCRATCH, U normalize);
}

/// The 22 digits of the product are finished as a sum is.
fn multiply(coder: &mut Coder, combine: Address) {
    coder.begin(Routine::Arithmetic(Arithmetic::Multiply), "floating multiply");
    orders!(coder; W SECOND, B FIRST + 1, A SECOND + 1, C EXPONENT, L FIRST, P SECOND);
    orders!(coder; J LOW, C MAJOR, C MINOR, U combine);
}

/// Shifts the operand with the smaller exponent to the right, by a long multiplication.
fn align(coder: &mut Coder, combine: Address) {
    let [both, ordered, shift] = coder.labels();
    let pattern = coder.literal(Content::Pair([(Code::L, MINOR.into()), (Code::P, POWERS.into())]));
    coder.begin(Routine::Arithmetic(Arithmetic::Subtract), "floating subtract");
    orders!(coder; W SECOND, W MINOR, B ZERO, S SECOND, C MINOR, U both);
    coder.begin(Routine::Arithmetic(Arithmetic::Add), "floating add");
    orders!(coder; W SECOND, W MINOR);
    coder.place(both);
    orders!(coder; V FIRST, W MAJOR, F DIGITS, L ZERO, B ZERO, E MINOR, Q EXIT);
    orders!(coder; B ZERO, E MAJOR, V MINOR, Q EXIT);
    orders!(coder; B EXPONENT, S MINOR + 1, H LOW, Q combine, T ordered);
    orders!(coder; W MAJOR, V FIRST, W MINOR, B ZERO, S LOW);
    coder.place(ordered);
    orders!(coder; V MAJOR, L ELEVEN, T EXIT, A pattern, C shift);
    coder.planted(shift);
    orders!(coder; J LOW, C MINOR);
}

/// rA = the sum of the fractions, rounded by the digits that were shifted out. If its first digit
/// is zero it takes in the first of them. A carry is caught by way of word 000.
fn add(coder: &mut Coder, combine: Address) {
    let [round, carry, restore] = coder.labels();
    let to_carry = coder.literal(Content::Pair([(Code::Skip, 0.into()), (Code::U, carry)]));
    coder.begin(combine, "add the fractions");
    orders!(coder; F OVERFLOW_PAIR, G SAVED_PAIR, F to_carry, G OVERFLOW_PAIR, B MAJOR, A MINOR);
    coder.end_word();
    orders!(coder; C SCRATCH, F DIGITS, E SCRATCH, L UNNORMAL, T round);
    orders!(coder; B EXPONENT, S ONE, C EXPONENT, L TEN, M LOW, C LOW, B SCRATCH);
    coder.plain(Code::Left(1));
    orders!(coder; A LOW, U restore);
    coder.place(round);
    orders!(coder; L ONE, M LOW, A SCRATCH, U restore);
    coder.begin(carry, "after a carry");
    orders!(coder; C SCRATCH, L TENTH, M SCRATCH, C SCRATCH, B EXPONENT, A ONE, C EXPONENT);
    orders!(coder; B TENTH, F SIGN, E MAJOR, A SCRATCH);
    coder.place(restore);
    orders!(coder; F SAVED_PAIR, G OVERFLOW_PAIR);
}

/// Makes a number of the fraction in rA and the exponent. One that is too small becomes zero.
fn finish(coder: &mut Coder, normalize: Address) {
    let [normal, zero] = coder.labels();
    coder.begin(normalize, "normalize");
    orders!(coder; C MAJOR, F DIGITS, E MAJOR, L UNNORMAL, T normal, L ZERO, Q zero);
    orders!(coder; B EXPONENT, S ONE, C EXPONENT, B MAJOR);
    coder.plain(Code::Left(1));
    orders!(coder; U normalize);
    coder.place(normal);
    orders!(coder; B EXPONENT, L GREATEST_EXPONENT, T Alarm::TooLarge);
    orders!(coder; L BELOW_LEAST_EXPONENT, V MAJOR, T EXIT);
    coder.place(zero);
    orders!(coder; V ZERO, U EXIT);
}

/// The fraction is shifted so that its units are in the last place, and nothing may be shifted out.
fn whole(coder: &mut Coder) {
    let [shift, none, exact] = coder.labels();
    let pattern = coder.literal(Content::Pair([(Code::L, SECOND.into()), (Code::P, ONE.into())]));
    coder.begin(Routine::Whole, "a whole number");
    orders!(coder; W SECOND, B SECOND + 1, L THREE, T none, B ONE, L SECOND + 1, T none);
    orders!(coder; B pattern, S SECOND + 1, C shift);
    coder.planted(shift);
    orders!(coder; J LOW, C SCRATCH, L LOW, Q exact);
    coder.place(none);
    orders!(coder; B ZERO, U INNER_EXIT);
    coder.place(exact);
    orders!(coder; B SCRATCH, U INNER_EXIT);
}

fn subscript(coder: &mut Coder) {
    coder.begin(Routine::Subscript, "take a subscript");
    orders!(coder; C BOUND);
    coder.call(Routine::Whole);
    orders!(coder; L ZERO, Q Alarm::Subscript, L BOUND, T Alarm::Subscript, S ONE, C SCRATCH);
    orders!(coder; P ELEMENT, J ELEMENT, B SCRATCH, A ELEMENT, C ELEMENT, U EXIT);
}

/// The machine has no index register, so the program adds to the address in an order.
fn element(coder: &mut Coder) {
    let [order] = coder.labels();
    coder.begin(Routine::Element, "reach an element");
    orders!(coder; A ELEMENT, A ELEMENT, C order, C ELEMENT);
    coder.planted(order);
    orders!(coder; U EXIT);
}

/// The tape is rewound, and segments are read over one another until the right one is in.
fn transfer(coder: &mut Coder, overlay: Overlay) {
    let [next, link] = coder.labels();
    coder.begin(Routine::Transfer, "follow a link");
    orders!(coder; H link);
    if overlay.blocks > 0 {
        coder.plain(Code::RightAll(6));
        orders!(coder; L SEGMENT, Q link, H SEGMENT, L MINUS_ONE);
        coder.plain(Code::Rewind(PROGRAM_SERVO));
        coder.begin(next, "read a segment");
        coder.plain(Code::Forward(PROGRAM_SERVO));
        for block in 0..overlay.blocks {
            let read_on = (block + 1 < overlay.blocks).then_some(PROGRAM_SERVO);
            coder.order(Code::EmptyForward(read_on), overlay.origin + block * BLOCK_SIZE);
        }
        orders!(coder; S ONE, T next);
    }
    coder.planted(link);
}
