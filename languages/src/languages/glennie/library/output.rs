//! Printing numbers on the teleprinter. Each routine leaves the accumulator clear.

use tpk_emulators::ferranti::{Character, Function as F, Line, Magnetic};

use super::Ending;
use crate::languages::glennie::code::{Cell, HandCoded};
use crate::languages::glennie::monitor::Watch;
use crate::languages::glennie::system::{SPARE, close, minus_one, power_of_two};
use crate::languages::glennie::tree::Scale;

/// A long line has up to this many decimal digits.
const WHOLE_DIGITS: u32 = 12;

const PLACES: u32 = 10;

/// Half of the last place that is printed, in units of 2⁻⁴⁰.
const HALF_PLACE: u64 = (1u64 << 39).div_ceil(10u64.pow(PLACES));

/// The order `T` prints the five bits of M that start here.
const TOP: usize = 35;

/// Prints L as a whole number, or M and L as a number with a point between them.
pub(super) fn print(scale: Scale, ending: Ending) -> HandCoded {
    let mut routine = HandCoded::default();
    let line = routine.reserve(4);
    let (number, rest) = (Cell::new(line, "number"), routine.scratch("rest"));
    let figures = routine.short(Magnetic::FIGURE_SHIFT.line(0), "figure shift");
    let print = routine.short(Magnetic::PRINT.line(0), "print");
    let mut printer = Printer { routine, print, rest };

    printer.routine.code.order(F::Magnetic, &figures);
    match scale {
        Scale::Whole => printer.whole(&number),
        Scale::Fraction => printer.mixed(&number, &Cell::new(line + 2, "upper half")),
    }
    let mut routine = printer.routine;
    let last = match ending {
        Ending::Space => routine.short(Magnetic::SPACE.line(0), "space"),
        Ending::NewLine => carriage_return(&mut routine),
    };
    routine.code.watch(Watch::Printed { scale, line });
    finish(routine, &last)
}

pub(super) fn new_line() -> HandCoded {
    let mut routine = HandCoded::default();
    let line_feed = carriage_return(&mut routine);
    finish(routine, &line_feed)
}

/// Returns the carriage, and gives the line feed that should follow.
fn carriage_return(routine: &mut HandCoded) -> Cell {
    let carriage_return = routine.short(Magnetic::CARRIAGE_RETURN.line(0), "carriage return");
    routine.code.order(F::Magnetic, &carriage_return);
    routine.short(Magnetic::LINE_FEED.line(0), "line feed")
}

fn finish(mut routine: HandCoded, last: &Cell) -> HandCoded {
    routine.code.order(F::Magnetic, last);
    routine.code.plain(F::Clear);
    close(&mut routine.code);
    routine
}

struct Printer {
    routine: HandCoded,
    print: Cell,
    /// What is left to print of the whole part.
    rest: Cell,
}

impl Printer {
    fn whole(&mut self, number: &Cell) {
        let code = &mut self.routine.code;
        let positive = code.label("positive");
        code.order(F::StoreLower, number);
        code.order(F::Load, number);
        code.jump(F::JumpIfA, positive);
        self.sign('-');
        let code = &mut self.routine.code;
        code.order(F::LoadNegated, number);
        code.entry(positive);
        code.order(F::CopyLower, &self.rest);
        self.digits();
    }

    fn mixed(&mut self, number: &Cell, upper: &Cell) {
        let routine = &mut self.routine;
        let fraction = routine.scratch("fraction");
        let (half, ten) = (routine.long(HALF_PLACE, "half a place"), routine.long(10, "10"));
        let ten_at_top = routine.long(10 << TOP, "10 × 2^35");
        let places = routine.short(Line::wrapping(PLACES - 1), "places less 1");

        let code = &mut self.routine.code;
        let [positive, place] = ["positive", "place"].map(|name| code.label(name));
        code.order(F::CopyLower, number);
        code.order(F::CopyUpper, upper);
        code.jump(F::JumpIfA, positive);
        self.sign('-');
        let code = &mut self.routine.code;
        code.order(F::LoadUnsigned, number);
        code.order(F::AddUpper, upper);
        code.order(F::Differ, &minus_one());
        code.order(F::Add, &power_of_two(0));
        code.entry(positive);
        code.order(F::Add, &half);
        code.order(F::CopyUpper, &self.rest);
        code.order(F::CopyLower, &fraction);
        self.digits();
        self.sign('.');

        let code = &mut self.routine.code;
        code.b_order(F::LoadB, SPARE, &places);
        code.entry(place);
        code.plain(F::Clear);
        code.order(F::SetMultiplicandUnsigned, &fraction);
        code.order(F::AddProductUnsigned, &ten_at_top);
        code.order(F::Magnetic, &self.print);
        code.plain(F::Clear);
        code.order(F::AddProductUnsigned, &ten);
        code.order(F::CopyLower, &fraction);
        code.b_order(F::SubtractB, SPARE, &power_of_two(0));
        code.jump(F::JumpIfB, place);
    }

    fn sign(&mut self, glyph: char) {
        let bits = Character::of(glyph).map_or(0, |character| u64::from(character.code()) << TOP);
        let character = self.routine.long(bits, &format!("'{glyph}'"));
        self.routine.code.order(F::Load, &character);
        self.routine.code.plain(F::Exchange);
        self.routine.code.order(F::Magnetic, &self.print);
    }

    /// Prints `rest`, by subtracting each power of ten as often as it will go.
    fn digits(&mut self) {
        let routine = &mut self.routine;
        for exponent in (1..WHOLE_DIGITS).rev() {
            routine.long(10u64.pow(exponent), &format!("10^{exponent}"));
        }
        let (powers, digit) = (routine.long(1, "powers of 10"), routine.scratch("digit"));
        let highest = routine.short(Line::wrapping(2 * WHOLE_DIGITS), "past the highest");

        let (code, rest, two) = (&mut routine.code, &self.rest, power_of_two(1));
        let [lower, next, more, again] = ["lower", "next", "more", "again"].map(|n| code.label(n));
        // Find the first digit. Making the number odd changes no length, but gives 0 a digit.
        code.b_order(F::LoadB, SPARE, &highest);
        code.entry(lower);
        code.b_order(F::SubtractB, SPARE, &two);
        code.order(F::LoadUnsigned, rest);
        code.order(F::Or, &power_of_two(0));
        code.b_order(F::Subtract, SPARE, &powers);
        code.jump(F::JumpIfA, next);
        code.jump(F::Jump, lower);

        code.entry(more);
        code.order(F::CopyLower, rest);
        code.order(F::Load, &digit);
        code.order(F::Add, &power_of_two(TOP));
        code.jump(F::Jump, again);

        code.entry(next);
        code.plain(F::Clear);
        code.entry(again);
        code.order(F::CopyLower, &digit);
        code.order(F::LoadUnsigned, rest);
        code.b_order(F::Subtract, SPARE, &powers);
        code.jump(F::JumpIfA, more);
        code.order(F::Load, &digit);
        code.plain(F::Exchange);
        code.order(F::Magnetic, &self.print);
        code.b_order(F::SubtractB, SPARE, &two);
        code.jump(F::JumpIfB, next);
    }
}
