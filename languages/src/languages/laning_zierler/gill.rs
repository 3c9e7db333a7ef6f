//! The orders that carry the `D` equations forward, by Gill's form of the Runge-Kutta method.
//!
//! Each `D` equation only stores its slope. After the last of them, with k = h · slope and a carry
//! q, every dependent variable y takes r = b(k − aq), q = q + 3r − ck and y = y + r. The weights a,
//! b and c change with the pass.

use tpk_emulators::whirlwind::Mra;

use super::code::Code;
use super::compile::{Compiler, Operand};
use super::functions::ROOT_HALF;
use super::layout::{ALL_WEIGHTS, INCREMENT, PAIR, PARTS, PASSES, THREE, WEIGHTS, cell_of};
use super::tree::Letter;

const SIXTH: Mra = Mra::scaled((1 << 40) / 6, -40);

/// The variable of a `D` equation, and the cells that go with it.
pub(super) struct Dependent {
    pub(super) equation: usize,
    pub(super) variable: Operand,
    pub(super) slope: usize,
    pub(super) carry: usize,
}

/// Adds the orders that end a pass.
pub(super) fn advance(compiler: &mut Compiler, dependents: &[Dependent]) {
    compiler.preset_number(THREE, Mra::whole(3));
    for (cell, weight) in (ALL_WEIGHTS..).step_by(PAIR).zip(weights().as_flattened()) {
        compiler.preset_number(cell, *weight);
    }
    let [a, b, c, share] = [0, 1, 2, 3].map(|place| Operand::Cell(WEIGHTS + PAIR * place));
    let [h, t] = [Letter::STEP, Letter::TIME].map(|letter| Operand::Cell(cell_of(letter)));
    let [r, ck, three] = [INCREMENT, PARTS, THREE].map(Operand::Cell);
    compiler.order(Code::Weights, 0);
    let mut emit = |orders: &[(Code, Operand)]| {
        orders.iter().for_each(|&(code, operand)| compiler.operate(code, operand));
    };
    use Code::{Add, Load, Multiply, Store, Subtract};
    for dependent in dependents {
        let [slope, q] = [dependent.slope, dependent.carry].map(Operand::Cell);
        let y = dependent.variable;
        emit(&[(Load, q), (Multiply, a), (Store, r)]);
        emit(&[(Load, slope), (Multiply, h), (Subtract, r), (Multiply, b), (Store, r)]);
        emit(&[(Load, slope), (Multiply, h), (Multiply, c), (Store, ck)]);
        emit(&[(Load, r), (Multiply, three), (Subtract, ck), (Add, q), (Store, q)]);
        emit(&[(Load, y), (Add, r), (Store, y)]);
    }
    emit(&[(Load, h), (Multiply, share), (Add, t), (Store, t)]);
    if let Some(first) = dependents.first() {
        compiler.order(Code::NextPass, first.equation);
    }
}

/// For each pass a, b, c, and the share of h that is then added to t.
fn weights() -> [[Mra; 4]; PASSES] {
    let (zero, one) = (Mra::whole(0), Mra::whole(1));
    let (half, two) = (one.shifted(-1), one.shifted(1));
    let (less, more) = (one - ROOT_HALF, one + ROOT_HALF);
    [
        [two, half, half, half],
        [one, less, less, zero],
        [one, more, more, half],
        [two, SIXTH, half, zero],
    ]
}
