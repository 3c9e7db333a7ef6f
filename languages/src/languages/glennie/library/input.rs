//! Reading a number from tape: its digits, and then its sign.

use tpk_emulators::ferranti::{Function as F, Magnetic};

use crate::languages::glennie::code::HandCoded;
use crate::languages::glennie::monitor::Watch;
use crate::languages::glennie::system::{close, power_of_two};
use crate::languages::glennie::tape::FRACTION_PLACES;
use crate::languages::glennie::tree::Scale;

/// How far the code of `-` lies above 10. That of `+` is lower.
const MINUS_LESS_TEN: u64 = 28 - 10;

/// A fraction is read as a count of its last place. This many units of 2⁻⁴⁰ of itself, added to
/// the count, make it a count of 2⁻⁴⁰.
const EXCESS: u64 = {
    let places = 10u128.pow(FRACTION_PLACES);
    (((1 << 80) + places / 2) / places - (1 << 40)) as u64
};

/// Leaves the next number in the accumulator.
pub(super) fn read(scale: Scale) -> HandCoded {
    let mut routine = HandCoded::default();
    let [total, digit] = ["total", "digit"].map(|name| routine.scratch(name));
    let (ten, minus) = (routine.long(10, "10"), routine.long(MINUS_LESS_TEN, "minus less 10"));
    let excess = (scale == Scale::Fraction).then(|| routine.long(EXCESS, "2^40/10^12 - 1"));
    let tape = routine.short(Magnetic::READ.line(0), "read");

    let code = &mut routine.code;
    let [next, sign, negative, done] = ["next", "sign", "minus", "done"].map(|n| code.label(n));
    code.watch(Watch::Reading(scale));
    code.plain(F::Clear);
    code.order(F::CopyLower, &total);
    if scale == Scale::Fraction {
        // Pass over the point.
        code.order(F::Magnetic, &tape);
    }

    code.entry(next);
    code.plain(F::Clear);
    code.order(F::Magnetic, &tape);
    // The character arrives at the top of M. Multiplying by 32 brings it to the bottom.
    code.order(F::StoreUpper, &digit);
    code.order(F::SetMultiplicandUnsigned, &power_of_two(5));
    code.order(F::AddProductUnsigned, &digit);
    code.order(F::StoreUpper, &digit);
    code.order(F::Load, &digit);
    code.order(F::Subtract, &ten);
    code.jump(F::JumpIfA, sign);
    code.order(F::Load, &digit);
    code.order(F::SetMultiplicandUnsigned, &ten);
    code.order(F::AddProductUnsigned, &total);
    code.order(F::CopyLower, &total);
    code.jump(F::Jump, next);

    code.entry(sign);
    if let Some(excess) = excess {
        code.order(F::LoadUnsigned, &power_of_two(39));
        code.order(F::SetMultiplicandUnsigned, &excess);
        code.order(F::AddProductUnsigned, &total);
        code.order(F::AddUpper, &total);
        code.order(F::CopyUpper, &total);
        code.order(F::Load, &digit);
        code.order(F::Subtract, &ten);
    }
    code.order(F::Subtract, &minus);
    code.jump(F::JumpIfA, negative);
    code.order(F::LoadUnsigned, &total);
    code.jump(F::Jump, done);
    // The magnitude may be 2³⁹, which `TF` would take for a negative number.
    code.entry(negative);
    code.order(F::SetMultiplicandUnsigned, &power_of_two(0));
    code.order(F::SubtractProductUnsigned, &total);
    code.entry(done);
    code.watch(Watch::Read(scale));
    close(code);
    routine
}
