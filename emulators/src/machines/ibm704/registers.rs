//! The registers and the console, and how they are shown and set.

use super::numbers::whole;
use super::{ADDRESS, Accumulator, Floating, Unit, Word};
use crate::machine::image::Setting;
use crate::machine::notation::read_digits;
use crate::{ImageError, Register};

pub(super) const AC: &str = "AC";
pub(super) const MQ: &str = "MQ";
pub(super) const INDEXES: [(u8, &str); 3] = [(1, "XR1"), (2, "XR2"), (4, "XR4")];

/// Everything that an order can change, apart from the store and the units.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Registers {
    pub(super) unit: Unit,
    pub(super) index: Index,
    /// Bit n is set if light n is on.
    pub(super) lights: u8,
    /// Bit n is set if switch n is down.
    pub(super) switches: u8,
}

/// The index registers with tags 1, 2 and 4.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Index([u16; 3]);

impl Index {
    /// The tagged registers, ORed together.
    #[inline(always)]
    pub(super) fn read(&self, tag: u8) -> u16 {
        let one = |n: usize| if tag >> n & 1 == 1 { self.0[n] } else { 0 };
        one(0) | one(1) | one(2)
    }

    /// Loads every tagged register.
    #[inline(always)]
    pub(super) fn write(&mut self, tag: u8, value: u16) {
        for (n, register) in self.0.iter_mut().enumerate() {
            if tag >> n & 1 == 1 {
                *register = value & ADDRESS;
            }
        }
    }

    /// The address that an order really uses.
    #[inline(always)]
    pub(super) fn effective(&self, address: u16, tag: u8) -> u16 {
        address.wrapping_sub(self.read(tag)) & ADDRESS
    }
}

impl Registers {
    pub(super) const CLEAR: Self = Self {
        unit: Unit {
            ac: Accumulator::wrapping(0),
            mq: Word::wrapping(0),
            ac_overflow: false,
            mq_overflow: false,
            divide_check: false,
        },
        index: Index([0; 3]),
        lights: 0,
        switches: 0,
    };

    pub(super) fn show(&self) -> Vec<Register> {
        let Unit { ac, mq, ac_overflow, mq_overflow, divide_check } = self.unit;
        // A word does not say what it is, but only floating-point numbers look normal.
        let meaning = |word: Word| {
            let number = Floating::from(word);
            let is_normal = number.fraction >> (Floating::FRACTION_BITS - 1) == 1;
            (is_normal && number.characteristic > 0o40).then(|| number.exact())
        };
        let row = |bits: u8, count: u8| -> String {
            (1..=count).map(|n| if bits >> n & 1 == 1 { '1' } else { '0' }).collect()
        };
        let mut shown = vec![
            Register::new(AC, format!("{:013o}", ac.bits()))
                .with_value(meaning(self.unit.stored())),
            Register::new(MQ, format!("{:012o}", mq.bits())).with_value(meaning(mq)),
        ];
        shown.extend(INDEXES.map(|(tag, name)| {
            let contents = self.index.read(tag);
            Register::new(name, format!("{contents:05o}")).with_value(whole(contents))
        }));
        shown.extend([
            Register::new("ACOV", u8::from(ac_overflow)),
            Register::new("MQOV", u8::from(mq_overflow)),
            Register::new("DVCK", u8::from(divide_check)),
            Register::new("lights", row(self.lights, 4)),
            Register::new("switches", row(self.switches, 6)),
        ]);
        shown
    }

    /// Obeys a `set` line, whose word is written as [`Registers::show`] writes it.
    pub(super) fn set(&mut self, setting: &Setting) -> Result<(), ImageError> {
        let digits = |radix: u32, bits: u32| {
            let value = read_digits(&setting.word, radix, 1 << bits);
            value.map(|value| value as u64).ok_or_else(|| setting.misfit())
        };
        let row = |count: u32| Ok((digits(2, count)? as u8).reverse_bits() >> (7 - count));
        match setting.register.as_str() {
            "ac" => self.unit.ac = Accumulator::wrapping(digits(8, 38)?),
            "mq" => self.unit.mq = Word::wrapping(digits(8, 36)?),
            "xr1" => self.index.write(1, digits(8, 15)? as u16),
            "xr2" => self.index.write(2, digits(8, 15)? as u16),
            "xr4" => self.index.write(4, digits(8, 15)? as u16),
            "acov" => self.unit.ac_overflow = digits(2, 1)? == 1,
            "mqov" => self.unit.mq_overflow = digits(2, 1)? == 1,
            "dvck" => self.unit.divide_check = digits(2, 1)? == 1,
            "lights" => self.lights = row(4)?,
            "switches" => self.switches = row(6)?,
            _ => {
                let known = "ac, mq, xr1, xr2, xr4, acov, mqov, dvck, lights or switches";
                return Err(setting.unknown(known));
            }
        }
        Ok(())
    }
}
