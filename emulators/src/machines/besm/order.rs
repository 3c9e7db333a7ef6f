//! Our codes and times for the orders.

use crate::Function;
use crate::machines::three_address::{Code, Entry};

/// In microseconds: about 9000 orders a second.
const ORDER: u64 = 110;

pub(super) const ORDERS: &[Entry] = &[
    (0x01, Code::Add, ORDER),
    (0x02, Code::Subtract, ORDER),
    (0x03, Code::Multiply, ORDER),
    (0x04, Code::Divide, ORDER),
    (0x05, Code::SubtractSizes, ORDER),
    (0x06, Code::WholePart, ORDER),
    (0x0C, Code::Copy, ORDER),
    (0x0D, Code::Print, ORDER),
    (0x10, Code::MultiplyAddresses, ORDER),
    (0x11, Code::SubtractAddresses, ORDER),
    (0x12, Code::AddAddresses, ORDER),
    (0x14, Code::JumpIfLess, ORDER),
    (0x15, Code::JumpIfEqual, ORDER),
    (0x16, Code::Select, ORDER),
    (0x17, Code::Transfer, ORDER),
    (0x1B, Code::Jump, ORDER),
    (0x1F, Code::Stop, ORDER),
    (0x33, Code::Standard(Function::Root), 25 * ORDER),
    (0x34, Code::ToDecimal, 60 * ORDER),
    (0x35, Code::Standard(Function::Exponential), 40 * ORDER),
    (0x36, Code::Standard(Function::Logarithm), 40 * ORDER),
    (0x37, Code::Standard(Function::Sine), 30 * ORDER),
    (0x38, Code::Standard(Function::Cosine), 30 * ORDER),
    (0x39, Code::Standard(Function::Arctangent), 40 * ORDER),
];
