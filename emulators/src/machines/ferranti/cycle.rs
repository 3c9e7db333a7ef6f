//! What each order does.

use super::magnetic::Request;
use super::order::address_in;
use super::processor::BEAT_NANOSECONDS;
use super::word::{join, split};
use super::{Accumulator, Character, Function, Line, Long, Magnetic, Order, Processor};
use crate::Stop;

impl Processor {
    /// Carries out `order`, and gives the address of the next.
    #[inline]
    pub(super) fn execute(&mut self, order: Order) -> Result<usize, Stop> {
        use Function as F;
        let Order { address, b_line, function } = order;
        let (state, store, following) = (&mut self.state, &mut self.store, self.next + 1);
        let (short, long) = (store.line(address), store.long(address));
        let (signed, unsigned) = (long.signed(), i128::from(long.bits()));
        let (a, d, zero) = (state.accumulator.signed(), state.multiplicand, Long::default());
        let (upper, lower) = (state.upper(), state.lower());
        match function {
            F::LoadUnsigned => state.set(unsigned),
            F::Load => state.set(signed),
            F::LoadNegated => state.set(-signed),
            F::LoadDoubled => state.set(2 * signed),
            F::LoadMarker => state.set(store.line_before(address).bits().into()),
            F::Clear => state.set(0),
            F::AddUnsigned => state.set(a + unsigned),
            F::Add => state.set(a + signed),
            F::Subtract => state.set(a - signed),
            F::AddUpper => state.set(a + (signed << 40)),
            F::SetMultiplicandUnsigned => state.multiplicand = unsigned,
            F::SetMultiplicand => state.multiplicand = signed,
            F::AddProductUnsigned => state.set(a + d * unsigned),
            F::AddProduct => state.set(a + d * signed),
            F::SubtractProductUnsigned => state.set(a - d * unsigned),
            F::SubtractProduct => state.set(a - d * signed),
            F::And => state.set(a & signed),
            F::Or => state.set(a | signed),
            F::Differ => state.set(a ^ signed),
            F::AddTopPlace => {
                state.set(a + (i128::from(long.bits().checked_ilog2().unwrap_or(63)) << 40));
            }
            F::AddOnes => state.set(a + (i128::from(long.bits().count_ones()) << 40)),
            F::Random => {
                state.set_halves(upper, join(random_line(&mut self.random), split(lower)[1]));
            }
            F::Exchange => state.set_halves(lower, upper),
            F::CopyLower => store.set_long(address, lower),
            F::CopyUpper => store.set_long(address, upper),
            F::StoreLower => {
                store.set_long(address, lower);
                state.set(0);
            }
            F::StoreUpper => {
                store.set_long(address, upper);
                state.set_halves(zero, lower);
                state.before_split = Some(Accumulator::from_signed(a));
            }
            F::StoreAndShift => {
                store.set_long(address, lower);
                state.set_halves(zero, upper);
            }
            F::StoreSwitches => store.set_line(address, self.switches.hand),
            F::StoreZero => store.set_line(address, Line::default()),
            F::LoadB | F::LoadBModified => state.set_b(b_line, short),
            F::StoreB | F::StoreBModified => {
                store.set_line(address, state.b_lines[b_line]);
                state.b_negative = state.b_lines[b_line].is_negative();
            }
            F::SubtractB | F::SubtractBTwin | F::SubtractBModified | F::SubtractBModifiedTwin => {
                state.set_b(b_line, state.b_lines[b_line] - short);
            }
            F::JumpIfA | F::SkipIfA if a < 0 => {}
            F::JumpIfB | F::SkipIfB if state.b_negative => {}
            F::Jump | F::JumpIfA | F::JumpIfB => return Ok(address_in(short) + 1),
            F::Skip | F::SkipIfA | F::SkipIfB => return Ok(following + address_in(short)),
            F::StopIfL if self.switches.stop_l => return Err(Stop::Halted("switch L".into())),
            F::StopIfG if self.switches.stop_g => return Err(Stop::Halted("switch G".into())),
            F::Magnetic => return self.obey_magnetic(short),
            F::MagneticSwitches => return self.obey_magnetic(self.switches.hand),
            F::StopIfL | F::StopIfG | F::Hoot | F::DummyM | F::DummyX | F::DummyV | F::Dummy => {}
        }
        Ok(following)
    }

    /// Carries out a magnetic instruction, and gives the address of the next order.
    fn obey_magnetic(&mut self, line: Line) -> Result<usize, Stop> {
        let (state, console) = (&mut self.state, &mut self.console);
        let a = state.accumulator.signed();
        match Magnetic::request(line) {
            Request::Drum(transfer) => {
                let beats = transfer.beats() - Function::Magnetic.beats();
                console.charge(beats * BEAT_NANOSECONDS);
                if self.store.transfer(transfer) {
                    return Ok(self.next + 3);
                }
            }
            Request::Print => self.printer.send(Character::wrapping((a >> 75) as u8), console)?,
            Request::Control(control) => self.printer.control(control, console)?,
            Request::Read => state.set(a | i128::from(self.reader.read(console)?.code()) << 75),
            Request::Echo => state.set(a | i128::from(self.printer.last_sent.code()) << 35),
            Request::Nothing => {}
        }
        Ok(self.next + 1)
    }
}

/// The real generator drew on electrical noise. This is Knuth's MMIX sequence, so runs repeat.
fn random_line(state: &mut u64) -> Line {
    *state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
    Line::wrapping((*state >> 44) as u32)
}
