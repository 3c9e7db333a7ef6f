//! The two compilers. One makes loops and uses index registers; the other writes out every pass.

use tpk_emulators::rutishauser::{Code, LINK, Order, ROOT, STORE_SIZE};

use super::linear::{Linear, Progression};
use super::reduce::Reducer;
use super::storage::{INDICES, PRIMES, RETURNS, SUM, Storage};
use super::tree::{Kind, Operand, Operator, Statement, Symbol, Text};
use crate::api::diagnostic::quoted;
use crate::{Diagnostic, Span};

/// IR9 is the link, so a formula has the others for its subscripted variables.
const INDEX_REGISTERS: usize = 8;
/// The register from which the way out of a loop is measured.
const EXIT: usize = 8;

/// An order with its symbolic form and its statement.
pub(super) struct Half {
    pub(super) order: Order,
    pub(super) text: String,
    pub(super) span: Span,
}

/// How an order reaches an operand.
#[derive(Clone)]
enum Access {
    /// Only Z can have an address below zero.
    Direct(i128, Option<String>),
    Indexed(usize),
}

struct Compiler<'a> {
    storage: &'a Storage,
    unrolls: bool,
    halves: Vec<Half>,
    span: Span,
    /// The loops that are open, each with the position of its head.
    loops: Vec<(&'a Progression, usize)>,
    /// When unrolling, the values of their indices.
    values: Vec<i128>,
}

/// The orders, which hold no address of their own, and the first cell of a place that they fit.
pub(super) fn compile(text: &Text, storage: &Storage) -> Result<(Vec<Half>, usize), Diagnostic> {
    let (halves, loops, values) = Default::default();
    let mut compiler =
        Compiler { storage, unrolls: text.unrolls, halves, span: Span::default(), loops, values };
    let mut position = 0;
    while let Some(statement) = text.statements.get(position) {
        position = compiler.statement(statement, position)? + 1;
        if compiler.halves.len() > 2 * STORE_SIZE {
            break;
        }
    }
    let halves = compiler.halves;
    if let Some(start) = storage.gap(0, halves.len().div_ceil(2)) {
        return Ok((halves, start));
    }
    let room = storage.free_runs().map(|(_, length)| length).max().unwrap_or(0);
    let span = halves.get(2 * room).map(|half| half.span).unwrap_or_default();
    let message =
        format!("the program is too big for the store, which has {room} free cells in a row");
    let mistake = Diagnostic::error(span, message);
    Err(if text.unrolls {
        mistake.hint("without `%unroll` a loop is compiled once")
    } else {
        mistake
    })
}

impl<'a> Compiler<'a> {
    /// Compiles a statement, and gives the position after which the reading goes on.
    fn statement(
        &mut self,
        statement: &'a Statement,
        position: usize,
    ) -> Result<usize, Diagnostic> {
        self.span = statement.span;
        match &statement.kind {
            Kind::Formula(symbols, target) => self.formula(symbols, target)?,
            Kind::For(values) => {
                match self.unrolls {
                    true => self.values.push(values.first.at(&self.values)),
                    false => self.head(values),
                }
                self.loops.push((values, position));
            }
            Kind::End => {
                let Some((values, head)) = self.loops.pop() else { return Ok(position) };
                match self.values.pop() {
                    None => self.end(values),
                    Some(value) if value == values.last.at(&self.values) => {}
                    Some(value) => {
                        self.values.push(value + values.step);
                        self.loops.push((values, head));
                        return Ok(head);
                    }
                }
            }
            // The paper's code ends with two.
            Kind::Finish => (0..2).for_each(|_| self.emit(Order::STOP, None)),
        }
        Ok(position)
    }

    fn emit(&mut self, order: Order, name: Option<&str>) {
        self.halves.push(Half { order, text: order.symbolic(name), span: self.span });
    }

    fn plain(&mut self, code: Code, address: usize) {
        self.emit(Order::new(code, address), None);
    }

    fn named(&mut self, code: Code, address: usize, name: &str) {
        self.emit(Order::new(code, address), Some(name));
    }

    /// An order on the index of the loop at `depth`, or with primes its step or its last value.
    fn on_index(&mut self, code: Code, depth: usize, index: &str, primes: usize) {
        let name = format!("{index}{}", PRIMES[primes]);
        self.named(code, INDICES + 3 * depth + primes, &name);
    }

    fn on_return(&mut self, code: Code, depth: usize) {
        self.named(code, RETURNS + depth, &format!("L{}", depth + 1));
    }

    fn whole(&mut self, value: i128, name: Option<&str>) {
        self.emit(Order::new(Code::Address, value.unsigned_abs() as usize), name);
        if value < 0 {
            self.plain(Code::Negate, 0);
        }
    }

    /// Brings α + Σ cⱼiⱼ into Op. `base` names the cell α.
    fn linear(&mut self, form: Linear, base: Option<&str>) {
        self.whole(form.constant, base);
        for (depth, factor) in form.terms() {
            self.named(Code::Store, SUM, "T");
            if factor != 1 {
                self.whole(factor, None);
            }
            let code = if factor == 1 { Code::Load } else { Code::Multiply };
            self.on_index(code, depth, &self.loops[depth].0.index, 0);
            self.named(Code::Add, SUM, "T");
        }
    }

    /// Here and in [`Self::end`] a no-op makes the jump right from either half of a word.
    fn head(&mut self, values: &Progression) {
        let depth = self.loops.len();
        for (primes, form) in
            [values.first, values.step.into(), values.last].into_iter().enumerate()
        {
            self.linear(form, None);
            self.on_index(Code::Store, depth, &values.index, primes);
        }
        self.plain(Code::Link, LINK);
        self.emit(Order::new(Code::Address, 1).indexed(LINK), None);
        self.on_return(Code::Store, depth);
        self.plain(Code::Nothing, 0);
    }

    fn end(&mut self, values: &Progression) {
        let (depth, index) = (self.loops.len(), &values.index);
        self.on_return(Code::Load, depth);
        self.plain(Code::SetIndex, LINK);
        self.on_index(Code::Load, depth, index, 0);
        self.plain(Code::Link, EXIT);
        self.on_index(Code::Subtract, depth, index, 2);
        self.emit(Order::new(Code::JumpIfZero, 3).indexed(EXIT), None);
        self.on_index(Code::Load, depth, index, 0);
        self.on_index(Code::Add, depth, index, 1);
        self.on_index(Code::Store, depth, index, 0);
        self.emit(Order::new(Code::Jump, 0).indexed(LINK), None);
        self.plain(Code::Nothing, 0);
    }

    /// First every address that varies goes into an index register, and then the formula is reduced.
    fn formula(&mut self, symbols: &[Symbol<Operand>], target: &Operand) -> Result<(), Diagnostic> {
        let mut registers = 0;
        let resolved =
            symbols.iter().map(|symbol| symbol.try_map(|it| self.access(it, &mut registers)));
        let resolved = resolved.collect::<Result<_, _>>()?;
        let target = Symbol::Operand(self.access(target, &mut registers)?);
        for reduction in Reducer::new(resolved) {
            // `(` has the code of the load, and `)` that of the store.
            let mut operator = Operator::Order(Code::Load);
            for symbol in &reduction.symbols {
                match *symbol {
                    Symbol::Operator(next) => operator = next,
                    _ => self.apply(operator, symbol),
                }
            }
            let result = reduction.partial.map_or(target.clone(), Symbol::Partial);
            self.apply(Operator::Order(Code::Store), &result);
        }
        Ok(())
    }

    fn access(&mut self, operand: &Operand, registers: &mut usize) -> Result<Access, Diagnostic> {
        let mut address = self.storage.address(operand);
        if self.unrolls {
            address = address.at(&self.values).into();
        }
        if !address.is_small() {
            let message =
                format!("the address of {} needs a number above 999", quoted(&operand.text));
            return Err(Diagnostic::error(operand.span, message)
                .hint("an order has three digits for it; let the indices run nearer to 0"));
        }
        let name = self.storage.block_of(operand).and_then(|block| {
            let offset = address.constant - block.first as i128;
            let is_element = block.ranges.len() < 2 || (0..block.size() as i128).contains(&offset);
            (is_element && address.constant >= 0).then(|| block.element(offset))
        });
        if address.is_constant() {
            return Ok(Access::Direct(address.constant, name));
        }
        *registers += 1;
        if *registers > INDEX_REGISTERS {
            let message = format!("no index register is left for {}", quoted(&operand.text));
            return Err(Diagnostic::error(operand.span, message).hint(format!(
                "a formula has {INDEX_REGISTERS} for its subscripts; store a part of it in a variable first"
            )));
        }
        self.linear(address, name.as_deref());
        self.plain(Code::SetIndex, *registers);
        Ok(Access::Indexed(*registers))
    }

    fn apply(&mut self, operator: Operator, operand: &Symbol<Access>) {
        let Operator::Order(code) = operator else {
            self.plain(Code::Link, LINK);
            self.named(Code::Jump, ROOT, "Sqrt");
            return (0..2).for_each(|_| self.plain(Code::Nothing, 0));
        };
        match operand {
            Symbol::Partial(q) => self.named(code, STORE_SIZE - q, &format!("P{q}")),
            Symbol::Operand(Access::Indexed(index)) => {
                self.emit(Order::new(code, 0).indexed(*index), None);
            }
            Symbol::Operand(Access::Direct(address, name)) => match code {
                Code::Address => self.whole(*address, name.as_deref()),
                _ => self.emit(Order::new(code, *address as usize), name.as_deref()),
            },
            Symbol::Open | Symbol::Close | Symbol::Operator(_) => {}
        }
    }
}
