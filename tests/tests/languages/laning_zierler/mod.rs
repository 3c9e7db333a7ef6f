//! Laning and Zierler's system, and Whirlwind.

mod floating;
mod functions;
mod orders;
mod saved;
mod statements;

use num_traits::ToPrimitive;
use tpk_emulators::{Machine, Stop, Value};
use tpk_languages::{Input, Program};

const ID: &str = "laning-zierler";

tpk_tests::language_suite!("laning-zierler");

/// The numbers on a machine's page.
fn numbers_on(machine: &dyn Machine) -> Vec<f64> {
    let number = |value| match value {
        Value::Number(number) => number.exact().to_f64(),
        Value::Text(_) => None,
    };
    machine.console().page.items().map(|item| number(item.value).unwrap_or(f64::NAN)).collect()
}

/// A machine that has run `program` on `input`, and why it stopped.
fn finish(program: &Program, input: &Input) -> Option<(Box<dyn Machine>, Stop)> {
    let mut machine = program.load(input).ok()?;
    let stop = machine.finish(1_000_000);
    Some((machine, stop))
}

/// What the words of a variable are worth. Every (24,6) number is exactly a host number.
fn stored(program: &Program, machine: &dyn Machine, name: &str) -> Option<f64> {
    let symbol = program.symbols().iter().find(|symbol| symbol.name == name)?;
    let words = [machine.word(symbol.address)?, machine.word(symbol.address + 1)?];
    symbol.form.decode(&words)?.to_f64()
}
