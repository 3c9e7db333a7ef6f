//! Code for a machine with one accumulator and one address to an order.
//!
//! Such a machine works on its accumulator and one cell at a time, so every operand but the first
//! must be in a cell before an operation starts. [`evaluate`] settles the order in which the parts
//! of a formula are computed and which of them wait in temporaries. The orders are the machine's.

use super::formula::{Formula, Shape};

/// Where a value is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Held<C> {
    /// Where the last operation left it. A machine with a second register keeps track of which.
    Accumulator,
    Cell(C),
}

/// A code generator for formulas whose leaves are `A` and whose operators are `O`.
pub(crate) trait OneAddress<A, O> {
    /// Whatever an order can address.
    type Cell;

    /// The cell of a leaf. No code may be emitted, for the accumulator may be in use.
    fn cell(&mut self, atom: &A) -> Self::Cell;

    /// Stores the accumulator in a temporary. They are numbered from 0, and used like a stack.
    fn save(&mut self, temporary: usize) -> Self::Cell;

    /// Whether the two operands of `operator` may be exchanged with no change to any bit.
    fn commutes(&self, operator: &O) -> bool;

    /// Emits `operator`, leaving its result in the accumulator.
    fn operate(&mut self, operator: &O, first: Held<Self::Cell>, rest: &[Self::Cell]);
}

/// Emits the code for `formula` and tells where its value is. A lone leaf needs no code.
pub(crate) fn evaluate<A, O, M: OneAddress<A, O>>(
    machine: &mut M,
    formula: &Formula<A, O>,
) -> Held<M::Cell> {
    walk(machine, formula, 0)
}

/// The temporaries below `busy` hold operands that are waiting.
fn walk<A, O, M: OneAddress<A, O>>(
    machine: &mut M,
    formula: &Formula<A, O>,
    mut busy: usize,
) -> Held<M::Cell> {
    let (operator, operands): (&O, Vec<&Formula<A, O>>) = match &formula.shape {
        Shape::Atom(atom) => return Held::Cell(machine.cell(atom)),
        Shape::Binary(operator, left, right)
            if is_leaf(left) && !is_leaf(right) && machine.commutes(operator) =>
        {
            (operator, vec![right, left])
        }
        Shape::Binary(operator, left, right) => (operator, vec![left, right]),
        Shape::Apply(operator, operands) => (operator, operands.iter().collect()),
    };
    // From right to left, so that the first operand is computed last and stays in the accumulator.
    let mut rest = Vec::new();
    for operand in operands.iter().skip(1).rev() {
        rest.push(match walk(machine, operand, busy) {
            Held::Cell(cell) => cell,
            Held::Accumulator => {
                busy += 1;
                machine.save(busy - 1)
            }
        });
    }
    rest.reverse();
    let first = operands.first().map_or(Held::Accumulator, |first| walk(machine, first, busy));
    machine.operate(operator, first, &rest);
    Held::Accumulator
}

fn is_leaf<A, O>(formula: &Formula<A, O>) -> bool {
    matches!(formula.shape, Shape::Atom(_))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Span;

    #[derive(Default)]
    struct Listing(Vec<String>);

    impl OneAddress<char, char> for Listing {
        type Cell = char;

        fn cell(&mut self, atom: &char) -> char {
            *atom
        }

        fn save(&mut self, temporary: usize) -> char {
            self.0.push(format!("→{temporary}"));
            char::from(b'0' + temporary as u8)
        }

        fn commutes(&self, operator: &char) -> bool {
            *operator == '+'
        }

        fn operate(&mut self, operator: &char, first: Held<char>, rest: &[char]) {
            if let Held::Cell(cell) = first {
                self.0.push(cell.into());
            }
            self.0.extend(rest.iter().map(|cell| format!("{operator}{cell}")));
        }
    }

    /// The code for a formula in postfix.
    fn code(postfix: &str) -> String {
        let mut stack = Vec::new();
        for symbol in postfix.chars() {
            let formula = if symbol.is_alphabetic() {
                Formula::atom(symbol, Span::default())
            } else {
                let (right, left) = (stack.pop().unwrap(), stack.pop().unwrap());
                Formula::binary(symbol, left, right).unwrap()
            };
            stack.push(formula);
        }
        let mut listing = Listing::default();
        evaluate(&mut listing, &stack[0]);
        listing.0.join(" ")
    }

    #[test]
    fn only_a_commuting_operator_saves_the_temporary() {
        assert_eq!(code("abc-+"), "b -c +a");
        assert_eq!(code("abc+-"), "b +c →0 a -0");
    }

    #[test]
    fn temporaries_are_reused_but_never_while_they_wait() {
        assert_eq!(code("ab-cd--ef-gh---"), "g -h →0 e -f -0 →0 c -d →1 a -b -1 -0");
    }
}
