//! Runs of [shortcuts](super::shortcut). Each order has a function made for its operation alone,
//! which ends by calling that of the next, and the compiler turns those calls into jumps.

use super::cycle::Control;
use super::shortcut::{Onward, Quick};
use super::{Code, Function, Kind, Op, Order, Relation, Store, Value, Want};

/// The most orders in a chain. Where the calls stay calls, each takes some of the host's stack.
const LONGEST: u64 = if cfg!(debug_assertions) { 32 } else { 1024 };

type Link = for<'a> fn(&mut Chain<'a>, &mut [Value], &'a [Linked], u32);

/// An order with its function.
#[derive(Clone, Copy, Debug)]
pub(super) struct Linked {
    link: Link,
    order: Order,
}

/// What there is no room for in the host's registers.
struct Chain<'a> {
    code: &'a Code,
    all: &'a [Linked],
    heap: &'a mut [Value],
    left: u64,
    ended: Control,
}

/// Obeys plain orders, at most `budget` of them, and says how many. A single step takes no shortcut.
pub(super) fn run(code: &Code, store: &mut Store, control: &mut Control, budget: u64) -> u64 {
    let all = code
        .linked
        .get_or_init(|| (0..code.orders.len()).map(|at| linked(&code.orders, at)).collect());
    let mut chain = Chain { code, all, heap: &mut store.heap.cells, left: 0, ended: *control };
    let mut finished = 0;
    while chain.left == 0 && budget - finished > 1 {
        let (length, Control { next, frame }) = (LONGEST.min(budget - finished), chain.ended);
        chain.left = length;
        go_on(&mut chain, &mut store.frames, all.get(next as usize..).unwrap_or_default(), frame);
        finished += length - chain.left;
    }
    *control = chain.ended;
    finished
}

#[inline(always)]
fn go_on<'a>(chain: &mut Chain<'a>, cells: &mut [Value], ahead: &'a [Linked], frame: u32) {
    match ahead.first() {
        Some(first) if chain.left > 0 => (first.link)(chain, cells, ahead, frame),
        _ => end(chain, cells, ahead, frame),
    }
}

#[cold]
#[inline(never)]
fn end<'a>(chain: &mut Chain<'a>, _: &mut [Value], ahead: &'a [Linked], frame: u32) {
    chain.ended = Control { next: (chain.all.len() - ahead.len()) as u32, frame };
}

/// `known` gives the operation, as far as it is the same for every order that has this function.
#[inline(always)]
fn obey<'a>(
    known: impl Fn(Op) -> Option<Op>,
    chain: &mut Chain<'a>,
    cells: &mut [Value],
    ahead: &'a [Linked],
    frame: u32,
) {
    let [Linked { order, .. }, after @ ..] = ahead else { return end(chain, cells, ahead, frame) };
    let back = (chain.all.len() - after.len()) as u32;
    let mut quick = Quick { code: chain.code, cells, heap: chain.heap, frame };
    let (after, frame) = match known(order.op).and_then(|op| quick.obey(op, order, back)) {
        None => return end(chain, cells, ahead, frame),
        Some(Onward::Next) => (after, frame),
        Some(Onward::To(order)) => {
            let (after, frame) = (chain.all.get(order as usize..).unwrap_or_default(), quick.frame);
            chain.left -= 1;
            return go_on(chain, cells, after, frame);
        }
    };
    chain.left -= 1;
    go_on(chain, cells, after, frame);
}

/// The end of a loop whose whole body is the order before, as in `for i := … do a[i] := 0`.
fn end_of_filling<'a>(chain: &mut Chain<'a>, cells: &mut [Value], ahead: &'a [Linked], frame: u32) {
    let at = chain.all.len() - ahead.len();
    if let Some([store, step]) = chain.all.get(at.wrapping_sub(1)..=at) {
        let mut quick = Quick { code: chain.code, cells, heap: chain.heap, frame };
        chain.left -= 2 * quick.fill(&step.order, &store.order, (chain.left - 1) / 2).unwrap_or(0);
    }
    obey(|_| Some(Op::Step), chain, cells, ahead, frame);
}

fn linked(orders: &[Order], at: usize) -> Linked {
    let order = &orders[at];
    macro_rules! links {
        (exactly [$($whole:expr),*] like [$($pattern:pat),*]) => {
            match order.op {
                $(op if op == $whole => |chain, cells, ahead, frame| {
                    obey(|_| Some($whole), chain, cells, ahead, frame)
                },)*
                $($pattern => |chain, cells, ahead, frame| {
                    obey(|op| matches!(op, $pattern).then_some(op), chain, cells, ahead, frame)
                },)*
                _ => end,
            }
        };
    }
    use Op::*;
    let link: Link = links!(
        exactly [
            Move, Clear, Offset, Load, Store, Check, Add, Subtract, Multiply, Divide, Quotient, Modulo,
            And, Or, Jump, Until, Step, Return, SetElement, LoadOuter(1),
            JumpIf(false), JumpIf(true), JumpIfBoth(false), JumpIfBoth(true),
            JumpWhen(Relation::Less), JumpWhen(Relation::AtMost), JumpWhen(Relation::Equal),
            JumpWhen(Relation::Unequal), JumpWhen(Relation::AtLeast), JumpWhen(Relation::Greater),
            Element(Want::Value), Element(Want::Place), Index(Want::Value, true), Index(Want::Place, true),
            Op::Function(self::Function::Make(Kind::Real)), Op::Function(self::Function::Root)
        ]
        like [
            LoadOuter(_), StoreOuter(_), Address(..), Index(..), Op::Function(_), Compare(_),
            MakeProcedure(_), Call(_), Apply(_), Evaluate(_)
        ]
    );
    let fills = |body: &Order| body.op == SetElement && body.b == order.a && body.c != order.a;
    let link = match order.op {
        // A step or a limit that is the variable itself changes with it.
        Step if order.a == order.b || order.a == order.c => end,
        Step if order.n as usize + 1 == at && fills(&orders[at - 1]) => end_of_filling,
        _ => link,
    };
    Linked { link, order: *order }
}
