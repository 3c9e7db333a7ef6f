//! Böhm's method: a formula is read once from left to right, and each symbol is dealt with as it comes.
//!
//! With brackets, each pair becomes a node of a tree, and the nodes are punched from the last to the
//! first. Without them, a running sum is kept in one cell and a running product in another.

use tpk_emulators::OrBug;
use tpk_emulators::bohm::Code;

use super::tree::{Expression, Name, Reference, Statement};
use crate::Span;
use crate::toolkit::formula::Shape;

/// Böhm's S and X. His were the letters themselves, which the paper's TPK uses for its own ends.
const SUM: Name = Name::Scratch(1);
const PRODUCT: Name = Name::Scratch(2);

#[derive(Clone, Copy)]
pub(super) enum Symbol {
    Open,
    Close,
    Operand(Reference),
    Operator(Code),
    /// The arrow, with the variable after it.
    Arrow(Reference),
}

/// `first` ∘ `second` → `result`, before the cells have addresses.
pub(super) type Step = (Reference, Code, Reference, Reference);

/// A pair of brackets, as far as it has been read.
#[derive(Default)]
pub(super) struct Node {
    pub(super) operands: Vec<Reference>,
    pub(super) code: Option<Code>,
}

#[derive(Default)]
pub(super) struct Pass {
    pub(super) steps: Vec<Step>,
    /// Node n leaves its result in the scratch cell n + 1.
    pub(super) nodes: Vec<Node>,
    /// The nodes whose brackets are open.
    pub(super) open: Vec<usize>,
    /// The cell that has the term so far.
    term: Option<Reference>,
    /// The sign before that term, unless it is the first and a lone operand.
    sign: Option<Code>,
    /// The sign of a product or quotient that waits for its second operand.
    factor_sign: Option<Code>,
}

/// A statement as it is punched, with the outermost brackets that may be left unwritten.
pub(super) fn symbols(statement: &Statement) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    spell(&statement.value, statement.bracketed, &mut symbols);
    symbols.push(Symbol::Arrow(statement.target));
    symbols
}

fn spell(value: &Expression, bracketed: bool, symbols: &mut Vec<Symbol>) {
    match &value.shape {
        Shape::Atom(operand) => symbols.push(Symbol::Operand(*operand)),
        Shape::Binary(code, left, right) => {
            symbols.extend(bracketed.then_some(Symbol::Open));
            spell(left, bracketed, symbols);
            symbols.push(Symbol::Operator(*code));
            spell(right, bracketed, symbols);
            symbols.extend(bracketed.then_some(Symbol::Close));
        }
        Shape::Apply(..) => {}
    }
}

impl Pass {
    pub(super) fn take(&mut self, symbol: Symbol) {
        match (symbol, self.open.last().copied()) {
            (Symbol::Open, _) => {
                self.take(Symbol::Operand(result_of(self.nodes.len())));
                self.open.push(self.nodes.len());
                self.nodes.push(Node::default());
            }
            (Symbol::Close, _) => drop(self.open.pop()),
            (Symbol::Operand(operand), Some(node)) => self.nodes[node].operands.push(operand),
            (Symbol::Operator(code), Some(node)) => self.nodes[node].code = Some(code),
            (Symbol::Operand(operand), None) => match self.factor_sign.take() {
                Some(code) => self.steps.push((direct(PRODUCT), code, operand, direct(PRODUCT))),
                None => self.term = Some(operand),
            },
            (Symbol::Operator(code @ (Code::Add | Code::Monus)), None) => {
                self.add_term();
                self.sign = Some(code);
            }
            (Symbol::Operator(code), None) => {
                if self.sign.is_none() {
                    self.copy(direct(Name::Omega), direct(SUM));
                    self.sign = Some(Code::Add);
                }
                if let Some(first) =
                    self.term.replace(direct(PRODUCT)).filter(|it| it.name != PRODUCT)
                {
                    self.copy(first, direct(PRODUCT));
                }
                self.factor_sign = Some(code);
            }
            (Symbol::Arrow(target), _) => self.end(target),
        }
    }

    fn end(&mut self, target: Reference) {
        let step = |(index, node): (usize, &Node)| {
            Some((*node.operands.first()?, node.code?, *node.operands.get(1)?, result_of(index)))
        };
        let steps: Option<Vec<Step>> = self.nodes.iter().enumerate().rev().map(step).collect();
        self.steps.extend(steps.or_bug("each pair of brackets holds one operation"));
        if self.sign.is_some() {
            self.add_term();
            self.term = Some(direct(SUM));
        }
        if let Some(result) = self.term.take() {
            self.copy(result, target);
        }
    }

    fn add_term(&mut self) {
        match (self.term.take(), self.sign) {
            (Some(term), Some(code)) => self.steps.push((direct(SUM), code, term, direct(SUM))),
            (Some(term), None) => self.copy(term, direct(SUM)),
            (None, _) => tpk_emulators::bug("a sign follows no term", ()),
        }
    }

    fn copy(&mut self, from: Reference, to: Reference) {
        self.steps.push((direct(Name::Counter), Code::Copy, from, to));
    }
}

fn result_of(node: usize) -> Reference {
    direct(Name::Scratch(node + 1))
}

fn direct(name: Name) -> Reference {
    Reference { name, indirect: false, span: Span::default() }
}
