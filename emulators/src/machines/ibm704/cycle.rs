//! The orders that need nothing but the registers and the store.
//!
//! Nothing here knows of tracing, units, hosts or stops. An order that needs one of those is handed
//! back untouched, so the others pay nothing for them.

use std::cmp::Ordering;
use std::mem::take;

use super::arithmetic::P_BIT;
use super::order::Fields;
use super::registers::{Index, Registers};
use super::store::Cells;
use super::{Accumulator, Code, DECREMENT_SHIFT, Order, Word, sense};

pub(super) const ADDRESS_FIELD: u64 = 0o000000077777;
const DECREMENT_FIELD: u64 = 0o077777000000;
const PREFIX_FIELD: u64 = 0o700000000000;
const LEFT_HALF: u64 = 0o777777000000;

/// Why control does not simply pass to the next order.
pub(super) enum Break {
    /// It goes here, by a transfer or a skip.
    To(usize),
    /// The order needs more than the registers and the store, and has not been obeyed.
    HandedBack,
}

impl Registers {
    /// Obeys the order that stands at `here`. Gives the cycles that it
    /// takes beyond those of its code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn obey(
        &mut self,
        Order { code, address, tag, decrement }: Order,
        here: usize,
        cells: &mut Cells,
    ) -> Result<u64, Break> {
        let Self { unit, index, .. } = self;
        let at = usize::from(index.effective(address, tag));
        // The orders that work on an index register do not also index with it.
        let plain = usize::from(address);
        let places = at as u32 % 256;
        let magnitude = |word: Word| Word::from_parts(false, word.magnitude());
        let transfer_if =
            |condition, address| if condition { Err(Break::To(address)) } else { Ok(0) };
        match code {
            Code::Cla => unit.load(cells.get(at)),
            Code::Cls => unit.load(-cells.get(at)),
            Code::Cal => unit.ac = Accumulator::wrapping(cells.get(at).bits()),
            Code::Ldq => unit.mq = cells.get(at),

            Code::Sto => cells.set(at, unit.stored()),
            Code::Stz => cells.set(at, Word::default()),
            Code::Stq => cells.set(at, unit.mq),
            Code::Slw => cells.set(at, unit.logical()),
            Code::Slq => cells.insert(at, LEFT_HALF, unit.mq.bits()),
            Code::Sta => cells.insert(at, ADDRESS_FIELD, unit.ac.bits()),
            Code::Std => cells.insert(at, DECREMENT_FIELD, unit.ac.bits()),
            Code::Stp => cells.insert(at, PREFIX_FIELD, unit.ac.bits()),

            Code::Add => unit.add(cells.get(at)),
            Code::Sub => unit.add(-cells.get(at)),
            Code::Adm => unit.add(magnitude(cells.get(at))),
            Code::Sbm => unit.add(-magnitude(cells.get(at))),
            Code::Acl => unit.add_logical(cells.get(at)),
            Code::Mpy => unit.multiply(cells.get(at)),
            Code::Mpr => {
                unit.multiply(cells.get(at));
                unit.round();
            }
            Code::Dvp => _ = unit.divide(cells.get(at)),

            Code::Fad => return Ok(unit.float_add(cells.get(at), true)),
            Code::Fsb => return Ok(unit.float_add(-cells.get(at), true)),
            Code::Ufa => return Ok(unit.float_add(cells.get(at), false)),
            Code::Ufs => return Ok(unit.float_add(-cells.get(at), false)),
            Code::Fmp => unit.float_multiply(cells.get(at), true),
            Code::Ufm => unit.float_multiply(cells.get(at), false),
            Code::Fdp => _ = unit.float_divide(cells.get(at)),

            Code::Ora => unit.set_magnitude(unit.ac.magnitude() | cells.get(at).bits()),
            Code::Ana => unit.ac = Accumulator::wrapping(unit.ac.bits() & cells.get(at).bits()),
            Code::Ors => cells.insert(at, unit.logical().bits(), u64::MAX),
            Code::Ans => cells.insert(at, !unit.logical().bits(), 0),

            Code::Als => unit.shift_left(places),
            Code::Ars => unit.shift_right(places),
            Code::Lls => unit.long_left(places),
            Code::Lrs => unit.long_right(places),
            Code::Lgl => unit.logical_left(places),
            Code::Rql => unit.rotate(places),

            Code::Tra | Code::Ttr => return transfer_if(true, at),
            Code::Tze => return transfer_if(unit.ac.magnitude() == 0, at),
            Code::Tnz => return transfer_if(unit.ac.magnitude() != 0, at),
            Code::Tpl => return transfer_if(!unit.ac.is_negative(), at),
            Code::Tmi => return transfer_if(unit.ac.is_negative(), at),
            Code::Tov => return transfer_if(take(&mut unit.ac_overflow), at),
            Code::Tno => return transfer_if(!take(&mut unit.ac_overflow), at),
            Code::Tqo => return transfer_if(take(&mut unit.mq_overflow), at),
            Code::Tqp => return transfer_if(!unit.mq.is_negative(), at),
            Code::Tlq => return transfer_if(unit.compare(unit.mq).is_gt(), at),
            Code::Cas => match unit.compare(cells.get(at)) {
                Ordering::Greater => {}
                Ordering::Equal => return Err(Break::To(here + 2)),
                Ordering::Less => return Err(Break::To(here + 3)),
            },

            Code::Lxa => index.write(tag, Fields(cells.get(plain).bits()).address()),
            Code::Lxd => index.write(tag, Fields(cells.get(plain).bits()).decrement()),
            Code::Pax => index.write(tag, Fields(unit.ac.bits()).address()),
            Code::Pdx => index.write(tag, Fields(unit.ac.bits()).decrement()),
            Code::Pxd => unit.ac = Accumulator::wrapping(as_decrement(index.read(tag))),
            Code::Sxd => cells.insert(plain, DECREMENT_FIELD, as_decrement(index.read(tag))),
            Code::Tsx => {
                index.write(tag, (here as u16).wrapping_neg());
                return transfer_if(true, plain);
            }
            Code::Txi => {
                index.write(tag, index.read(tag) + decrement);
                return transfer_if(true, plain);
            }
            Code::Tix => return transfer_if(count_down(index, tag, decrement), plain),
            Code::Tnx => return transfer_if(!count_down(index, tag, decrement), plain),
            Code::Txh => return transfer_if(index.read(tag) > decrement, plain),
            Code::Txl => return transfer_if(index.read(tag) <= decrement, plain),

            Code::Nop => {}
            Code::Pse => {
                return transfer_if(self.plus_sense(at as u16).ok_or(Break::HandedBack)?, here + 2);
            }
            Code::Mse => {
                return transfer_if(
                    self.minus_sense(at as u16).ok_or(Break::HandedBack)?,
                    here + 2,
                );
            }
            Code::Dvh
            | Code::Fdh
            | Code::Htr
            | Code::Hpr
            | Code::Host
            | Code::Undefined
            | Code::Rds
            | Code::Wrs
            | Code::Bst
            | Code::Wef
            | Code::Rew
            | Code::Lda
            | Code::Cpy
            | Code::Cad => return Err(Break::HandedBack),
        }
        Ok(if code.is_shift() { places.saturating_sub(9).div_ceil(12).into() } else { 0 })
    }

    /// Tells whether the order skips, or hands it back with `None`.
    #[inline(always)]
    fn plus_sense(&mut self, address: u16) -> Option<bool> {
        let unit = &mut self.unit;
        match address {
            sense::CLM => unit.set_magnitude(0),
            sense::CHS => unit.ac = -unit.ac,
            sense::SSP => unit.set_sign(false),
            sense::COM => unit.set_magnitude(!unit.ac.magnitude()),
            sense::RND => unit.round(),
            sense::LIGHTS => self.lights = 0,
            sense::FIRST_LIGHT..=sense::LAST_LIGHT => self.lights |= 1 << (address - sense::LIGHTS),
            sense::LBT => return Some(unit.ac.bits() & 1 == 1),
            sense::DCT => return Some(!take(&mut unit.divide_check)),
            sense::FIRST_SWITCH..=sense::LAST_SWITCH => {
                return Some(self.switches >> (address - sense::SWITCHES) & 1 == 1);
            }
            _ => return None,
        }
        Some(false)
    }

    #[inline(always)]
    fn minus_sense(&mut self, address: u16) -> Option<bool> {
        match address {
            sense::PBT => Some(self.unit.ac.bits() & P_BIT != 0),
            sense::SSM => {
                self.unit.set_sign(true);
                Some(false)
            }
            sense::FIRST_LIGHT..=sense::LAST_LIGHT => {
                let light = self.lights & 1 << (address - sense::LIGHTS);
                self.lights ^= light;
                Some(light != 0)
            }
            _ => None,
        }
    }
}

#[inline(always)]
fn as_decrement(count: u16) -> u64 {
    u64::from(count) << DECREMENT_SHIFT
}

/// Takes `decrement` from the tagged register if that leaves something, and tells whether it did.
#[inline(always)]
fn count_down(index: &mut Index, tag: u8, decrement: u16) -> bool {
    let is_above = index.read(tag) > decrement;
    if is_above {
        index.write(tag, index.read(tag) - decrement);
    }
    is_above
}
