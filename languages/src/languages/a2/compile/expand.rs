//! The subroutines that are copied into line, anew for each operation.

use tpk_emulators::univac1::{BLOCK_SIZE, Code, Servo};

use super::cells::{BUFFER, DIGITS, FACTORS, FIRST, ONE, SCRATCH, ZERO};
use super::coder::{Address, Block, Coder, Content};
use super::library::{Alarm, Host, Routine};
use crate::Role;
use crate::languages::a2::tree::{Arithmetic, Call, Field, Filling, Name, Operation, OwnWord};

/// The code of the operation at `place`, for working storage that begins at `origin`.
pub(super) fn operation(
    coder: &mut Coder,
    place: usize,
    operation: &Operation,
    origin: usize,
) -> Block {
    coder.begin(Address::Operation(place), operation.note.as_str());
    let mut copy = Copier { coder, exits: &operation.exits, next: Address::Operation(place + 1) };
    match operation.call {
        Call::Word(name, mut fields) => {
            for (value, field) in fields.iter_mut().zip(name.fields()) {
                if matches!(field, Field::Argument | Field::Result) {
                    *value += origin;
                }
            }
            copy.word(name, fields);
        }
        Call::Input { servo, to } => copy.input(servo, origin, to),
        Call::Move { from, to, words } => copy.moving(from, to, words),
        Call::Step { counter, step, limit, result } => {
            copy.step([counter, step, limit, result].map(|at| origin + at));
        }
        Call::Own(ref words) => words.iter().for_each(|&word| copy.own(word, origin)),
    }
    coder.finish()
}

/// What follows the last operation.
pub(super) fn end(coder: &mut Coder, place: usize) -> Block {
    coder.begin(Address::Operation(place), "the end");
    orders!(coder; U Alarm::RanOff);
    coder.finish()
}

/// Makes one copy of a subroutine.
struct Copier<'a> {
    coder: &'a mut Coder,
    exits: &'a [usize],
    next: Address,
}

impl Copier<'_> {
    fn exit(&self, index: usize) -> Address {
        self.exits.get(index).map_or(self.next, |&place| Address::Operation(place))
    }

    fn word(&mut self, name: Name, [a, b, c]: [usize; 3]) {
        let (exit, next) = (self.exit(0), self.next);
        match name {
            Name::Arithmetic(arithmetic) => self.binary(Routine::Arithmetic(arithmetic), a, b, c),
            Name::Power => self.power(a, b, c),
            Name::Root => self.binary(Routine::Host(Host::Root), a, b, c),
            Name::Function(function) => {
                self.with_number(Host::Function(function), a);
                orders!(self.coder; W c);
            }
            Name::TypeTwo => {
                self.with_number(Host::Print { typed: true, ends_line: false }, a);
                self.with_number(Host::Print { typed: true, ends_line: true }, b);
            }
            Name::Greater => {
                self.binary(Routine::Arithmetic(Arithmetic::Subtract), a, b, SCRATCH);
                orders!(self.coder; B SCRATCH, L ZERO, T exit);
            }
            Name::Equal if a == b => orders!(self.coder; U exit),
            Name::Equal => {
                let [second] = self.coder.labels();
                orders!(self.coder; B a, L b, Q second, U next);
                self.coder.place(second);
                orders!(self.coder; B a + 1, L b + 1, Q exit);
            }
            Name::Move => self.moving(a, c, 2 * b),
            Name::Step => self.step([a, b, c, a]),
            Name::Stop => {
                let digits = [a, b, c].map(|field| [field / 100, field / 10 % 10, field % 10]);
                for servo in digits.into_iter().flatten().filter_map(Servo::new) {
                    self.coder.plain(Code::Rewind(servo));
                }
                self.coder.plain(Code::Halt);
            }
            Name::Absolute => orders!(self.coder; V a, W c, B ZERO, F DIGITS, E c, C c),
            Name::Subscript => {
                orders!(self.coder; V a);
                self.with_word(Routine::Subscript, Content::number(b));
            }
            Name::Fetch => {
                self.with_word(Routine::Element, Content::pattern(Code::V, a));
                orders!(self.coder; W c);
            }
            Name::Store => {
                orders!(self.coder; V a);
                self.with_word(Routine::Element, Content::pattern(Code::W, c));
            }
            Name::Read => {
                let request = Content::number((a * 1000 + b) * 1000 + c);
                self.with_word(Routine::Host(Host::Read), request);
            }
            Name::Sentinel => {
                self.with_word(Routine::Host(Host::Sentinel), Content::number(a));
                orders!(self.coder; L ZERO, Q exit);
            }
            Name::Rewind => self.with_word(Routine::Host(Host::Rewind), Content::number(a)),
            Name::Print => self.with_number(Host::Print { typed: b == 0, ends_line: c == 1 }, a),
            Name::Execute => {
                let back = self.coder.literal(Content::Link(self.exits.last().map_or(0, |&at| at)));
                orders!(self.coder; B back, C c, U exit);
            }
            Name::Return => {
                orders!(self.coder; B a, L ZERO, Q next, F ZERO, G a, U Routine::Transfer);
            }
        }
    }

    fn binary(&mut self, routine: Routine, a: usize, b: usize, result: usize) {
        orders!(self.coder; V a, W FIRST, V b);
        self.coder.call(routine);
        orders!(self.coder; W result);
    }

    /// Calls a routine with a number in rV.
    fn with_number(&mut self, host: Host, number: usize) {
        orders!(self.coder; V number);
        self.coder.call(Routine::Host(host));
    }

    /// Calls a routine with a constant in rA.
    fn with_word(&mut self, routine: Routine, word: Content) {
        let constant = self.coder.literal(word);
        orders!(self.coder; B constant);
        self.coder.call(routine);
    }

    /// A whole power is repeated multiplication.
    fn power(&mut self, base: usize, power: usize, result: usize) {
        let coder = &mut *self.coder;
        let [again, general, done] = coder.labels();
        orders!(coder; V power);
        coder.call(Routine::Whole);
        orders!(coder; H FACTORS, V base, L ZERO, Q general);
        coder.place(again);
        orders!(coder; B FACTORS, S ONE, H FACTORS, L ZERO, W FIRST, Q done, V base);
        coder.call(Routine::Arithmetic(Arithmetic::Multiply));
        orders!(coder; U again);
        coder.place(general);
        orders!(coder; W FIRST, V power);
        coder.call(Routine::Host(Host::Power));
        coder.place(done);
        orders!(coder; W result);
    }

    /// The loop goes on while the way still to go has the sign of the step.
    fn step(&mut self, [counter, step, limit, result]: [usize; 4]) {
        let (again, done) = (self.exit(0), self.exit(1));
        self.binary(Routine::Arithmetic(Arithmetic::Add), counter, step, result);
        self.binary(Routine::Arithmetic(Arithmetic::Subtract), limit, result, SCRATCH);
        orders!(self.coder; L SCRATCH, M step, L ZERO, T again, U done);
    }

    /// Two words at a time, lowest first.
    fn moving(&mut self, from: usize, to: usize, words: usize) {
        for offset in (0..words).step_by(2) {
            match words - offset {
                1 => orders!(self.coder; F from + offset, G to + offset),
                _ => orders!(self.coder; V from + offset, W to + offset),
            }
        }
    }

    /// A block fills working storage. If it is to begin further on, its end is lost.
    fn input(&mut self, servo: Servo, origin: usize, to: usize) {
        self.coder.plain(Code::Forward(servo));
        self.coder.order(Code::EmptyForward(None), if to == 0 { origin } else { BUFFER });
        if to > 0 {
            self.moving(BUFFER, origin + to, BLOCK_SIZE - to);
        }
    }

    fn own(&mut self, own: OwnWord, origin: usize) {
        let address = |filling| match filling {
            Filling::Storage(at) => Address::Cell(origin + at),
            Filling::Exit(index) => self.exit(index),
        };
        let addresses = own.slots.map(|slot| slot.map(address));
        self.coder.word(Content::Word(own.word, addresses), Role::Order);
    }
}
