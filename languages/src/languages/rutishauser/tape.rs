//! The program as the numbers that were punched for the compiler.

use tpk_emulators::rutishauser::{Code, Order, ROOT};
use tpk_emulators::{Decimal, Medium};

use super::linear::Linear;
use super::storage::{INDICES, Storage};
use super::tree::{Kind, Operator, Symbol, Text};
use crate::Source;

const WIDTH: usize = 76;

pub(super) fn punch(source: &Source, text: &Text, storage: &Storage) -> Medium {
    let (mut lines, mut depth) = (Vec::new(), 0);
    for statement in &text.statements {
        let mut numbers = match &statement.kind {
            Kind::For(values) => {
                let head = ["10¹²".to_owned(), (INDICES + 3 * depth).to_string()];
                depth += 1;
                let bounds = [values.first, values.step.into(), values.last];
                head.into_iter().chain(bounds.into_iter().flat_map(linear)).collect()
            }
            Kind::Formula(symbols, target) => {
                let code = |code, address| vec![Order::new(code, address).to_string()];
                let numbers = symbols.iter().flat_map(|symbol| match *symbol {
                    Symbol::Open => code(Code::Load, 0),
                    Symbol::Close => code(Code::Store, 0),
                    Symbol::Operator(Operator::Order(operation)) => code(operation, 0),
                    Symbol::Operator(Operator::Root) => code(Code::Jump, ROOT),
                    Symbol::Operand(ref operand) => linear(storage.address(operand)),
                    Symbol::Partial(_) => Vec::new(),
                });
                numbers.chain(linear(storage.address(target))).collect()
            }
            Kind::End | Kind::Finish => {
                depth = depth.saturating_sub(1);
                vec!["Q".to_owned()]
            }
        };
        numbers.push("Q".to_owned());
        lines.push(source.text()[statement.span.start..statement.span.end].to_owned());
        let mut row = String::new();
        for number in numbers {
            if row.len() + number.len() + 2 > WIDTH {
                lines.push(format!("   {}", std::mem::take(&mut row)));
            }
            row += &format!(" {number},");
        }
        lines.push(format!("   {row}"));
    }
    let title = "Tape of numbers, each statement's after its text. Q is a flag that is no number";
    Medium::Text { title: title.into(), lines }
}

/// α, and then cⱼ × 10⁻³ʲ for each index that it has.
fn linear(form: Linear) -> Vec<String> {
    let terms = form.terms().map(|(depth, factor)| {
        let term = Decimal::new(factor < 0, factor.unsigned_abs(), -3 * (depth as i32 + 1));
        term.positional().replacen("0.", ".", 1)
    });
    std::iter::once(form.constant.to_string()).chain(terms).collect()
}
