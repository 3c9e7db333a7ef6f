//! Our codes and times for the orders.

use crate::Function;
use crate::machines::three_address::{Code, Entry};

/// In microseconds: 2000 orders a second.
const CYCLE: u64 = 500;

pub(super) const ORDERS: &[Entry] = &[
    (0o01, Code::Add, CYCLE),
    (0o02, Code::AddAddresses, CYCLE),
    (0o03, Code::Subtract, CYCLE),
    (0o04, Code::SubtractSizes, CYCLE),
    (0o05, Code::Multiply, CYCLE),
    (0o10, Code::Copy, CYCLE),
    (0o12, Code::WholePart, CYCLE),
    (0o15, Code::SubtractAddresses, CYCLE),
    (0o16, Code::Compare, CYCLE),
    (0o20, Code::Branch, CYCLE),
    (0o40, Code::Stop, CYCLE),
    (0o41, Code::Read, 50 * CYCLE),
    (0o44, Code::Print, CYCLE),
    (0o62, Code::Reciprocal, 20 * CYCLE),
    (0o63, Code::Standard(Function::Root), 40 * CYCLE),
    (0o64, Code::Standard(Function::Exponential), 40 * CYCLE),
    (0o66, Code::Standard(Function::Logarithm), 60 * CYCLE),
    (0o67, Code::Standard(Function::Sine), 25 * CYCLE),
    (0o70, Code::ToDecimal, 100 * CYCLE),
];
