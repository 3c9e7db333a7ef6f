//! The library as the object program sees it: routines in 704 code, and a word for each of the
//! host's. Only those that are called are loaded.

use std::collections::BTreeSet;

use tpk_emulators::ibm704::{Code, DECREMENT_SHIFT, Floating, Gloss, Order, Word};

use super::{Backend, LINK, Mode, Operand, SUBSCRIPT};
use crate::Role;
use crate::backends::ibm704::library::Routine;
use crate::toolkit::one_address::Held;

/// Each step of Newton's method doubles the good bits, and the first guess has two.
const NEWTON_STEPS: u32 = 4;

/// A routine that is called by `TSX` with tag 4, and that leaves its result in AC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Subroutine {
    /// The root of the magnitude of AC.
    SquareRoot,
    /// A fixed-point AC to the fixed-point power in MQ.
    FixedPower,
    /// A floating-point AC to the fixed-point power in MQ.
    FloatingPower,
    /// The next word of a binary record, left in MQ.
    TapeWord,
    Host(Routine),
}

impl From<Routine> for Subroutine {
    fn from(routine: Routine) -> Self {
        Self::Host(routine)
    }
}

impl Subroutine {
    fn name(self) -> &'static str {
        match self {
            Self::SquareRoot => "SQRTF",
            Self::FixedPower => "(I**J)",
            Self::FloatingPower => "(X**J)",
            Self::TapeWord => "(TAPE WORD)",
            Self::Host(routine) => routine.name(),
        }
    }
}

impl Backend {
    pub(super) fn call(&mut self, subroutine: impl Into<Subroutine>) {
        let entry = self.entry(subroutine.into());
        self.tagged(Code::Tsx, &entry, LINK, 0);
    }

    pub(super) fn emit_subroutines(&mut self) {
        // A routine may call for others, so the list is looked at afresh each time.
        let mut loaded = BTreeSet::new();
        while let Some(&subroutine) = self.subroutines.keys().find(|key| !loaded.contains(*key)) {
            loaded.insert(subroutine);
            let entry = self.entry(subroutine);
            self.place(&entry);
            match subroutine {
                Subroutine::SquareRoot => self.emit_square_root(),
                Subroutine::FixedPower => self.emit_power(Mode::Fixed, &entry.name),
                Subroutine::FloatingPower => self.emit_power(Mode::Floating, &entry.name),
                Subroutine::TapeWord => self.emit_tape_word(),
                Subroutine::Host(mut routine) => {
                    let has_power = self.subroutines.contains_key(&Routine::Power.into());
                    if routine == Routine::Exponential && has_power {
                        routine = Routine::PowerOfE;
                    }
                    self.assembler.word(Role::Host, routine.order().word());
                    self.assembler.note(routine.name());
                }
            }
        }
    }

    fn entry(&mut self, subroutine: Subroutine) -> Operand {
        let new = || Operand::new(self.assembler.label(), subroutine.name());
        self.subroutines.entry(subroutine).or_insert_with(new).clone()
    }

    /// Returns at once if AC is zero. Being the first order, it also bears the routine's name.
    fn leave_if_zero(&mut self, name: &str) {
        self.emit(Order::new(Code::Tze, 1).with(LINK, 0));
        self.assembler.note(format!("{name} starts here"));
    }

    /// Newton's method. Shifting the whole word right halves the exponent, for a first guess.
    fn emit_square_root(&mut self) {
        let characteristic = |n: i32| Floating { negative: false, characteristic: n, fraction: 0 };
        let twice = self.constant(characteristic(1).word(), "1 in the characteristic");
        let excess =
            self.constant(characteristic(Floating::EXCESS / 2).word(), "64 in the characteristic");
        let steps = self.fixed(NEWTON_STEPS);
        let [square, root] = ["SQRTF square", "SQRTF root"].map(|name| self.erasable(name));
        let quotient = self.erasable("passing");

        self.leave_if_zero("SQRTF");
        self.tagged(Code::Lxd, &steps, SUBSCRIPT, 0);
        self.emit(Order::SSP);
        self.order(Code::Sto, &square);
        self.order(Code::Ora, &twice);
        self.shift(Code::Ars, 1);
        self.order(Code::Add, &excess);
        self.gloss(Gloss::Bits);
        let again = self.ahead(0);
        self.order(Code::Sto, &root);
        self.order(Code::Cla, &square);
        self.order(Code::Fdp, &root);
        self.order(Code::Stq, &quotient);
        self.order(Code::Cla, &quotient);
        self.order(Code::Fad, &root);
        self.order(Code::Sub, &twice);
        self.gloss(Gloss::Bits);
        self.tagged(Code::Tix, &again, SUBSCRIPT, 1);
        self.root = Some((self.assembler.here(), square.label));
        self.leave();
    }

    /// Squares the base for each bit of the exponent, and multiplies in the squares whose bit is 1.
    fn emit_power(&mut self, mode: Mode, name: &str) {
        let one = match mode {
            Mode::Fixed => self.fixed(1),
            Mode::Floating => self.constant(Word::wrapping(0o201400000000), "1.0"),
        };
        let [square, bits, product] =
            ["square", "exponent", "product"].map(|cell| self.erasable(&format!("{name} {cell}")));
        let [begin, halve, done] = [(); 3].map(|()| self.label(""));

        self.leave_if_zero(name);
        self.order(Code::Sto, &square);
        self.order(Code::Stq, &bits);
        self.order(Code::Cla, &bits);
        if mode == Mode::Fixed {
            // A negative power of anything but ±1 comes to −0.
            self.order(Code::Tpl, &begin);
            self.order(Code::Tze, &begin);
            self.order(Code::Cla, &one);
            self.order(Code::Sbm, &square);
            self.gloss(Gloss::Bits);
            self.order(Code::Tze, &begin);
            self.emit(Order::CLM);
            self.leave();
        }
        self.place(&begin);
        self.order(Code::Cla, &one);
        self.order(Code::Sto, &product);
        self.order(Code::Cla, &bits);
        self.shift(Code::Ars, DECREMENT_SHIFT as u16);
        self.order(Code::Sto, &bits);

        let again = self.ahead(0);
        self.order(Code::Cla, &bits);
        self.emit(Order::LBT);
        self.go_to(&halve);
        self.multiply(mode, Held::Cell(product.clone()), &square);
        self.order(Code::Sto, &product);
        self.place(&halve);
        self.order(Code::Cla, &bits);
        self.shift(Code::Ars, 1);
        self.order(Code::Tze, &done);
        self.order(Code::Sto, &bits);
        self.multiply(mode, Held::Cell(square.clone()), &square);
        self.order(Code::Sto, &square);
        self.go_to(&again);

        self.place(&done);
        if mode == Mode::Floating {
            // The zero in AC still has the sign of the exponent.
            let positive = self.ahead(4);
            self.order(Code::Tpl, &positive);
            self.order(Code::Cla, &one);
            self.order(Code::Fdh, &product);
            self.order(Code::Stq, &product);
        }
        self.order(Code::Cla, &product);
        self.leave();
    }

    /// CPY goes on after a word, and skips one order at an end of file and two at the record's end.
    fn emit_tape_word(&mut self) {
        let word = self.erasable("passing");
        self.order(Code::Cpy, &word);
        self.leave();
        for routine in [Routine::EndOfFile, Routine::ShortRecord] {
            let stop = self.entry(routine.into());
            self.go_to(&stop);
        }
    }
}
