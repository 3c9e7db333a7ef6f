//! The scan of one formula from its right end.

use super::parse;
use crate::families::it::tree::{Action, Sign, Written};
use crate::toolkit::formula::Shape;
use crate::{Move, Source, Span};

pub(super) fn moves(source: &Source, line: usize) -> Option<Vec<Move>> {
    let text = parse::parse(source).ok()?;
    let statement = text.statements.iter().find(|it| source.lines_of(it.span).contains(&line))?;
    let Action::Assign(_, formula) = &statement.action else { return None };
    let mut scan =
        Scan { text: source.text(), whole: statement.span, moves: Vec::new(), done: Vec::new() };
    scan.visit(formula);
    Some(scan.moves)
}

struct Scan<'a> {
    text: &'a str,
    whole: Span,
    moves: Vec<Move>,
    /// The operations so far. The result of the nth is called #n.
    done: Vec<String>,
}

impl Scan<'_> {
    /// Goes through a part from right to left, and gives the name of its value.
    fn visit(&mut self, part: &Written) -> String {
        match &part.shape {
            Shape::Binary(sign, left, right) => {
                let (right, left) = (self.visit(right), self.visit(left));
                let sign = match sign {
                    Sign::Multiply => "×",
                    Sign::Divide => "/",
                    Sign::Power => "*",
                    _ => "+",
                };
                self.operate(
                    part,
                    "the sign takes all on its right",
                    format!("{left} {sign} {right}"),
                )
            }
            Shape::Apply(Sign::Negate, operands) if operands.len() == 1 => {
                let operand = self.visit(&operands[0]);
                self.operate(part, "a minus takes one operand", format!("-{operand}"))
            }
            Shape::Apply(Sign::Brackets, operands) if operands.len() == 1 => {
                let inside = self.visit(&operands[0]);
                self.note(part, format!("the brackets are one operand, {inside}"), 2);
                inside
            }
            _ => {
                let operand = self.text[part.span.start..part.span.end].trim().to_owned();
                self.note(part, format!("take {operand}"), 1);
                operand
            }
        }
    }

    fn operate(&mut self, part: &Written, why: &str, operation: String) -> String {
        let name = format!("#{}", self.done.len() + 1);
        self.done.push(format!("{name} ← {operation}"));
        self.note(part, format!("{why}: {name} ← {operation}"), 1);
        name
    }

    fn note(&mut self, part: &Written, action: String, looks: usize) {
        let state = self.done.clone();
        self.moves.push(Move {
            state,
            looks,
            ..Move::of_part(self.text, self.whole, part.span, action)
        });
    }
}
