//! From instructions to steps, whose cells have names but as yet no addresses.

use std::collections::HashMap;

use tpk_emulators::{Decimal, bug};

use super::code::Operator;
use super::flow::Flow;
use super::layout::MOST_STEPS;
use super::primes::Prime;
use super::tree::{Deed, Instruction, is_array};
use crate::Diagnostic;
use crate::backends::ias::too_big;
use crate::families::algebra::{Atom, Formula, Sign};
use crate::toolkit::formula::Shape;

#[derive(Clone)]
pub(super) enum Operand<'a> {
    Nothing,
    Number(&'a Decimal),
    Variable(&'a str),
    /// The constant that holds the address of an array.
    Start(&'a str),
    Temporary(usize),
    /// The cell of the primed subexpression with this number.
    Saved(usize),
    /// What stands within a pair of square brackets.
    Bracket(&'a Formula),
    /// The first step of the instruction with this place in the text.
    Instruction(usize),
}

/// A step. One that sets addresses has the whole instruction as its third operand.
pub(super) type Draft<'a> = (Operator, [Operand<'a>; 3]);

struct Lowering<'a, 'b> {
    primes: &'b [Prime],
    by_spelling: HashMap<&'b str, usize>,
    is_used: Vec<bool>,
    warnings: &'b mut Vec<Diagnostic>,
    /// The place of the instruction in hand, its steps, and the primes that it has saved.
    index: usize,
    steps: Vec<Draft<'a>>,
    saved: Vec<usize>,
}

/// The steps of each instruction.
pub(super) fn lower<'a>(
    instructions: &'a [Instruction],
    flow: &Flow,
    primes: &[Prime],
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Vec<Draft<'a>>>, Diagnostic> {
    let by_spelling = primes.iter().map(|prime| prime.spelling.as_str()).zip(0..).collect();
    let (is_used, steps, saved) = (vec![false; primes.len()], Vec::new(), Vec::new());
    let mut lowering = Lowering { primes, by_spelling, is_used, warnings, index: 0, steps, saved };
    let (mut all, mut count) = (Vec::new(), 0);
    for (index, instruction) in instructions.iter().enumerate() {
        (lowering.index, lowering.saved) = (index, Vec::new());
        lowering.instruction(instruction, flow)?;
        count += lowering.steps.len();
        if count > MOST_STEPS {
            return Err(too_big(instruction.span));
        }
        all.push(std::mem::take(&mut lowering.steps));
    }
    let idle = primes.iter().zip(lowering.is_used).filter(|(_, is_used)| !is_used);
    warnings.extend(idle.map(|(prime, _)| {
        Diagnostic::warning(prime.span, "this is saved, but never used again")
            .hint("to use it, write the same formula later, in brackets and with no prime")
    }));
    Ok(all)
}

impl<'a> Lowering<'a, '_> {
    fn instruction(&mut self, instruction: &'a Instruction, flow: &Flow) -> Result<(), Diagnostic> {
        use Operand::{Instruction, Nothing};
        let next = &flow.next[self.index];
        match &instruction.deed {
            Deed::Finish => self.steps.push((Operator::Finish, [Nothing, Nothing, Nothing])),
            Deed::Assign(value, place) => {
                let (value, place) = (self.value(value, 0), leaf(place).unwrap_or(Nothing));
                match (&value, self.steps.last_mut()) {
                    (Operand::Temporary(_), Some((_, [.., result]))) => *result = place,
                    _ => self.steps.push((Operator::Copy, [value, Nothing, place])),
                }
            }
            Deed::Address(value, target) => {
                let (mut value, target) = (self.value(value, 0), Instruction(flow.find(*target)?));
                // This step may become several, so it must have no brackets of its own to be set.
                if matches!(value, Operand::Bracket(_)) {
                    self.steps.push((Operator::Copy, [value, Nothing, Operand::Temporary(0)]));
                    value = Operand::Temporary(0);
                }
                self.steps.push((Operator::Address, [value, Nothing, target]));
            }
            Deed::Compare([left, right], _) => {
                let (left, right) = (self.value(left, 0), self.value(right, 1));
                self.steps.push((Operator::Less, [left, right, Instruction(next[0])]));
            }
        }
        if let Some(&onward) = next.last().filter(|&&onward| onward != self.index + 1) {
            self.steps.push((Operator::Jump, [Nothing, Nothing, Instruction(onward)]));
        }
        Ok(())
    }

    /// Where the value of a formula will be. The temporary cells from `free` on may be used.
    fn value(&mut self, formula: &'a Formula, free: usize) -> Operand<'a> {
        if let Some(inner) = formula.under(Sign::Primed) {
            return self.save(inner, free);
        }
        self.reuse(formula).unwrap_or_else(|| self.compute(formula, free))
    }

    fn save(&mut self, formula: &'a Formula, free: usize) -> Operand<'a> {
        let value = match formula.under(Sign::Primed) {
            Some(inner) => return self.save(inner, free),
            None => self.compute(formula, free),
        };
        let prime = self.by_spelling[formula.spelling().as_str()];
        match (&value, self.steps.last_mut()) {
            (Operand::Temporary(_), Some((_, [.., result]))) => *result = Operand::Saved(prime),
            _ => {
                self.steps.push((Operator::Copy, [value, Operand::Nothing, Operand::Saved(prime)]))
            }
        }
        self.saved.push(prime);
        Operand::Saved(prime)
    }

    fn reuse(&mut self, formula: &Formula) -> Option<Operand<'a>> {
        if self.primes.is_empty() || matches!(formula.shape, Shape::Atom(_)) {
            return None;
        }
        let index = *self.by_spelling.get(formula.spelling().as_str())?;
        let prime = &self.primes[index];
        if prime.is_good[self.index] || self.saved.contains(&index) {
            self.is_used[index] = true;
            return Some(Operand::Saved(index));
        }
        if prime.first < self.index {
            self.is_used[index] = true;
            let message =
                "the saved value of this may be missing or out of date, so it is computed afresh";
            let hint = "a prime here would save it again";
            self.warnings.push(Diagnostic::warning(formula.span, message).hint(hint));
        }
        None
    }

    fn compute(&mut self, formula: &'a Formula, free: usize) -> Operand<'a> {
        let (Shape::Binary(sign, ..) | Shape::Apply(sign, _)) = formula.shape else {
            return leaf(formula).unwrap_or_else(|| bug("a leaf is no operand", Operand::Nothing));
        };
        if let Some(bracket) = leaf(formula) {
            return bracket;
        }
        let mut operands = [Operand::Nothing, Operand::Nothing, Operand::Temporary(free)];
        let mut next = free;
        for (operand, part) in operands.iter_mut().zip(formula.operands()) {
            *operand = self.value(part, next);
            next += usize::from(matches!(operand, Operand::Temporary(_)));
        }
        let operator = match sign {
            Sign::Add => Operator::Add,
            Sign::Subtract => Operator::Subtract,
            Sign::Multiply => Operator::Multiply,
            Sign::Divide => Operator::Divide,
            Sign::Negate => Operator::Negate,
            Sign::Absolute => Operator::Absolute,
            Sign::Root => Operator::Root,
            Sign::Power(power) => {
                let [base, ..] = operands;
                return (2..=power).fold(base.clone(), |product, reached| {
                    let result = Operand::Temporary(if reached == power { free } else { next });
                    self.steps.push((Operator::Multiply, [product, base.clone(), result.clone()]));
                    result
                });
            }
            Sign::Contents | Sign::Primed => Operator::Copy,
        };
        self.steps.push((operator, operands));
        Operand::Temporary(free)
    }
}

/// The cell that a formula names, if it needs no computing.
fn leaf(formula: &Formula) -> Option<Operand<'_>> {
    match &formula.shape {
        Shape::Atom(Atom::Number(number)) => Some(Operand::Number(number)),
        Shape::Atom(Atom::Name(name)) if is_array(name) => Some(Operand::Start(name)),
        Shape::Atom(Atom::Name(name)) => Some(Operand::Variable(name)),
        _ => formula.under(Sign::Contents).map(Operand::Bracket),
    }
}
