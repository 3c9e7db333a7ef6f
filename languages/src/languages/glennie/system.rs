//! What every program stands on: the constants of page 2, and the routine-changing sequence.
//!
//! One routine at a time lies in pages 0 and 1. A call saves its place in the *link list*, reads
//! the *directory* from the drum to learn where the new routine is, and reads that routine down.
//! B1 points to the present link: a control number, the magnetic instruction that brings the
//! routine down, and the one that writes it up again if it has variables of its own.

use std::ops::Range;

use tpk_emulators::ferranti::{Function, Line, Magnetic, Order, PAGE, drum_address};

use super::code::{Cell, Code, HandCoded, Placed, control_number};
use super::monitor::Watch;
use super::tree::{Call, Name};
use crate::{Role, Span};

/// Page 2, which is always in the store.
pub(super) const PERMANENT: Range<usize> = 2 * PAGE..3 * PAGE;

/// The lines in a link, and in an entry of the directory.
pub(super) const LINK: usize = 3;

/// The B-line that points to the present link.
pub(super) const POINTER: usize = 1;

/// The B-line that a call uses up.
pub(super) const SPARE: usize = 7;

pub(super) const DIRECTORY_TRACK: usize = 34;
const DIRECTORY_LINES: usize = 32 * LINK;

/// `DS`, a long line of ones.
const MINUS_ONE: usize = 169;

// The lines of the sequence. Compiled code knows `NS` and `GS`, as it did in 1952.
const TO_CLOSE: usize = 172;
const CLOSE: usize = 173;
const RESUME: usize = 175;
const CALL: usize = 177;
const CALL_ORDER: usize = 183;
const LINK_SIZE: usize = 184;
const DIRECTORY: usize = 185;
const TO_CALL: usize = 186;
const TO_LOOK_UP: usize = 187;
const STOP: usize = 188;
/// The first order of a run.
pub(super) const START: usize = 189;
const TO_BEGIN: usize = 191;

/// Marks the argument of an `ADROUTINE`.
const SIGN_BIT: u32 = 1 << 19;

/// What the directory says of a routine.
pub(super) struct Cue {
    pub(super) track: usize,
    pub(super) entry: usize,
    /// Whether its pages go back to the drum when it is left.
    pub(super) kept: bool,
}

/// The long line that holds 2 to the power `exponent`, which is below 40.
pub(super) fn power_of_two(exponent: usize) -> Cell {
    let name = if exponent < 10 { (1 << exponent).to_string() } else { format!("2^{exponent}") };
    Cell::new(PERMANENT.start + 2 * (exponent % 20) + usize::from(exponent < 20), name)
}

pub(super) fn minus_one() -> Cell {
    Cell::new(MINUS_ONE, "-1")
}

/// Adds the three lines of a call.
pub(super) fn call(code: &mut Code, call: Call, name: &Name) {
    let mark = if call == Call::Adroutine { SIGN_BIT } else { 0 };
    let orders = [
        (Function::LoadB, SPARE, code.ahead(0, "this order")),
        (Function::Jump, 0, Cell::new(TO_CALL, "call")),
    ];
    let argument = Line::wrapping((LINK * name.track()) as u32 | mark);
    code.with_argument(orders, argument, format!("routine {name}"));
}

/// Adds a return.
pub(super) fn close(code: &mut Code) {
    code.order(Function::Jump, &Cell::new(TO_CLOSE, "close"));
}

/// Page 2, the directory, and the link that stops the machine if the first routine closes.
pub(super) fn build(cues: &[Cue], first: usize, links: usize) -> Result<Vec<Placed>, Option<Span>> {
    let (routine, begin) = look_up(first, links);
    let directory = routine.lay_out(DIRECTORY_TRACK, DIRECTORY_LINES)?;
    let mut lines = sequence(directory.entry(), directory.line(&begin));
    lines.extend(constants());
    lines.extend(directory.lines);
    lines.extend(cues.iter().flat_map(directory_entry));
    lines.push(Placed::data(
        links,
        control_number(STOP),
        "the first link, which leads to the stop",
    ));
    lines.extend([1, 2].map(|line| Placed::data(links + line, Magnetic::DUMMY.line(0), "")));
    Ok(lines)
}

/// Each power of two stands between lines of zeros, so it serves for two long lines.
fn constants() -> impl Iterator<Item = Placed> {
    let power = |exponent: usize| {
        let address = PERMANENT.start + 2 * exponent + 1;
        Placed::data(address, Line::wrapping(1 << exponent), format!("2^{exponent}"))
    };
    let ones = |address| Placed::data(address, Line::from_signed(-1), "-1");
    (0..20).map(power).chain([MINUS_ONE, MINUS_ONE + 1].map(ones))
}

fn sequence(look_up: usize, begin: usize) -> Vec<Placed> {
    use Function as F;
    let order = |at, function, b_line, address, text: &str| Placed {
        role: Role::Order,
        ..Placed::data(at, Order { address, b_line, function }.encode(), text)
    };
    let control = |at, line, name| {
        Placed::data(at, control_number(line), format!("control number of {name}"))
    };
    let own_address = Order { address: 0, b_line: SPARE, function: F::LoadB }.encode();
    vec![
        control(TO_CLOSE, CLOSE, "close"),
        order(CLOSE, F::Magnetic, POINTER, 2, "close: write the routine up, if it is kept"),
        order(CLOSE + 1, F::SubtractB, POINTER, LINK_SIZE, "back to the caller's link"),
        order(RESUME, F::Magnetic, POINTER, 1, "resume: read the link's routine down"),
        order(RESUME + 1, F::Jump, POINTER, 0, "enter it"),
        order(CALL, F::SubtractB, SPARE, CALL_ORDER, "call: B7 = the address of the argument"),
        order(CALL + 1, F::StoreBModified, POINTER, 0, "keep B7 in the link, to return by"),
        order(CALL + 2, F::LoadBModified, SPARE, 0, "B7 = the argument"),
        order(CALL + 3, F::Magnetic, POINTER, 2, "write the caller up, if it is kept"),
        order(CALL + 4, F::Magnetic, 0, DIRECTORY, "read the directory down"),
        order(CALL + 5, F::Jump, 0, TO_LOOK_UP, "go on there"),
        Placed::data(CALL_ORDER, own_address - Line::wrapping(2), "a call's function, less 2"),
        Placed::data(LINK_SIZE, Line::wrapping(LINK as u32), "the lines in a link"),
        Placed::data(DIRECTORY, Magnetic::DOWN.line(DIRECTORY_TRACK), "the directory, down"),
        control(TO_CALL, CALL, "call"),
        control(TO_LOOK_UP, look_up, "the look-up"),
        order(STOP, F::Skip, 0, MINUS_ONE, "dynamic stop"),
        order(START, F::Magnetic, 0, DIRECTORY, "start: read the directory down"),
        order(START + 1, F::Jump, 0, TO_BEGIN, "go on there"),
        control(TO_BEGIN, begin, "the first call"),
    ]
}

/// The part of the sequence that lies with the directory. It copies the entry that B7 names into a
/// link. The cell is where a run enters it, to call the routine on track `first`.
fn look_up(first: usize, links: usize) -> (HandCoded, Cell) {
    use Function as F;
    let mut routine = HandCoded::default();
    // With this added, an order that names B1 is obeyed as one that names B7.
    let pointer = Order { address: links, b_line: SPARE - POINTER, function: F::MagneticSwitches };
    let pointer = routine.short(pointer.encode(), "first link");
    let first = routine.short(Line::wrapping((LINK * first) as u32), "first routine");
    let minus_link = routine.short(Line::from_signed(-(LINK as i128)), "-3");
    let resume = routine.short(control_number(RESUME), "resume");
    let argument = Cell::new(routine.reserve(1), "argument");

    let code = &mut routine.code;
    let [deeper, fill] = ["deeper", "fill"].map(|name| code.label(name));
    code.jump(F::JumpIfB, deeper);
    code.b_order(F::SubtractB, SPARE, &power_of_two(19));
    code.jump(F::Jump, fill);
    let begin = code.ahead(0, "");
    code.b_order(F::LoadB, POINTER, &pointer);
    code.b_order(F::LoadB, SPARE, &first);
    code.entry(deeper);
    code.watch(Watch::Deeper);
    code.b_order(F::SubtractB, POINTER, &minus_link);
    code.entry(fill);
    code.b_order(F::StoreB, SPARE, &argument);
    for line in 0..LINK {
        if line > 0 {
            code.b_order(F::LoadB, SPARE, &argument);
        }
        code.b_order(F::LoadBModified, SPARE, &Cell::new(line, line));
        code.b_order(F::StoreBModified, POINTER, &Cell::new(line, line));
        code.gloss(format!("line {line} of the link = B7"));
    }
    code.order(F::Jump, &resume);
    (routine, begin)
}

fn directory_entry(cue: &Cue) -> [Placed; LINK] {
    let (track, address) = (cue.track, drum_address(DIRECTORY_TRACK, LINK * cue.track));
    let (up, fate) = if cue.kept { (Magnetic::UP, "up") } else { (Magnetic::DUMMY, "not kept") };
    [
        Placed::data(address, control_number(cue.entry), format!("track {track}: control number")),
        Placed::data(address + 1, Magnetic::DOWN.line(track), format!("track {track}: down")),
        Placed::data(address + 2, up.line(track), format!("track {track}: {fate}")),
    ]
}
