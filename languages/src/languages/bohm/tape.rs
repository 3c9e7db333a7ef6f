//! The program as a tape of numbers, which is what Böhm's compiler read.
//!
//! A symbol is punched as 5k + r, where r is its kind. The drawing is itself a valid input file.

use tpk_emulators::Medium;
use tpk_emulators::bohm::Operand;

use super::compile::{NEXT_FREE, Object};
use super::pass::{self, Symbol};
use super::tree::{Reference, Text};
use crate::Source;

const CLOSE: u64 = 30;
const OPEN: u64 = 31;
const ARROW: u64 = 27;
const VARIABLE: u64 = 3;
const OPERATOR: u64 = 4;

pub(super) fn punch(source: &Source, text: &Text, object: &Object) -> Medium {
    let line = |numbers: &[u64], note: &str| {
        let numbers: Vec<String> = numbers.iter().map(u64::to_string).collect();
        format!("{:<30} // {note}", numbers.join(" "))
    };
    let mut lines = vec![
        line(&[object.scratch_base() as u64], "partial results go in the cells after this"),
        line(&[NEXT_FREE as u64, object.start as u64], "π′: where the orders go"),
    ];
    for &(cell, word) in &object.presets {
        lines.push(line(&[cell as u64, word.value()], "a cell and its value"));
    }
    lines.push(line(&[0], "the end of the presets"));
    for statement in &text.statements {
        let symbols: Vec<u64> = pass::symbols(statement)
            .into_iter()
            .flat_map(|symbol| numbers(symbol, object))
            .collect();
        lines.push(line(&symbols, &source.text()[statement.span.start..statement.span.end]));
    }
    lines.push(line(&[CLOSE], "`)` ends the tape"));
    Medium::Text { title: "// Tape of symbol numbers, for Böhm's compiler".into(), lines }
}

fn numbers(symbol: Symbol, object: &Object) -> Vec<u64> {
    match symbol {
        Symbol::Open => vec![OPEN],
        Symbol::Close => vec![CLOSE],
        Symbol::Operand(operand) => vec![variable(operand, object)],
        Symbol::Operator(code) => vec![5 * code as u64 + OPERATOR],
        Symbol::Arrow(target) => vec![ARROW, variable(target, object)],
    }
}

fn variable(reference: Reference, object: &Object) -> u64 {
    let operand = Operand { address: object.address(reference.name), indirect: reference.indirect };
    5 * operand.field() + VARIABLE
}
