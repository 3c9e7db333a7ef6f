//! The stack of operands: constants, variables, references and arithmetic.

use tpk_emulators::Decimal;
use tpk_emulators::stack::{Function, Interval, Kind, Op, Slot, Value, Want};

use super::{Builder, Line, NONE, Name, Operand, Variable};
use crate::{Constant, Span};

/// A real number that is known before the run.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Real {
    pub(crate) value: f64,
    /// The numeral that gave it or its negative, unless it was worked out.
    pub(crate) numeral: Option<(Decimal, Span)>,
}

impl std::ops::Neg for Real {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Builder {
    pub(crate) fn constant(&mut self, value: Value) {
        self.written_constant(value, &value.to_string());
    }

    /// A real constant, with the numeral that it was made of.
    pub(crate) fn real(&mut self, real: &Real) {
        self.constant(Value::Real(real.value));
        if let (Some(Operand::In(slot, _)), Some((written, span))) =
            (self.body().operands.last(), &real.numeral)
        {
            let cell = slot.at(0) as usize;
            self.numerals.push(Constant { cell, written: written.exact(), span: *span });
        }
    }

    /// A constant that the listing calls `written`.
    pub(crate) fn written_constant(&mut self, value: Value, written: &str) {
        let code = &mut self.code;
        let slot = *self.constants.entry(format!("{value:?}")).or_insert_with(|| {
            code.presets.push((code.fixed, value));
            code.fixed = code.fixed.saturating_add(1);
            Slot::fixed(code.fixed - 1)
        });
        self.push(Operand::In(slot, Name::Constant(written.into())));
    }

    /// Pushes a [`Value::Text`].
    pub(crate) fn text(&mut self, text: &str) {
        self.code.texts.push(text.into());
        let written = format!("{:?}", text.chars().take(24).collect::<String>());
        self.written_constant(Value::Text(self.code.texts.len() as u32 - 1), &written);
    }

    /// Pushes what the first cell of a variable holds.
    pub(crate) fn load(&mut self, variable: &Variable) {
        let place = (variable.slot, Name::Variable(variable.name.clone()));
        match self.distance(variable) {
            0 => self.push(Operand::In(place.0, place.1)),
            links => _ = self.make(Op::LoadOuter(links), 0, place, NONE),
        }
    }

    /// Pops a value into the first cell of a variable, as it is.
    pub(crate) fn store(&mut self, variable: &Variable) {
        let place = (variable.slot, Name::Variable(variable.name.clone()));
        match self.distance(variable) {
            0 => self.pop_into(place),
            links => {
                let value = self.take();
                self.settle();
                self.emit(Op::StoreOuter(links), 0, [place, value, NONE]);
            }
        }
    }

    /// Pushes a reference to a variable.
    pub(crate) fn address(&mut self, variable: &Variable, kind: Kind) {
        let (slot, name) = (variable.slot, variable.name.clone());
        match self.distance(variable) {
            0 => self.push(Operand::AddressOf(slot, kind, name)),
            links => _ = self.make(Op::Address(kind, links), 0, (slot, Name::Constant(name)), NONE),
        }
    }

    /// Moves the reference on top on by so many cells, to the part that is written `suffix`.
    pub(crate) fn offset(&mut self, cells: u32, suffix: &str) {
        if let Some(Operand::AddressOf(slot, _, name)) = self.body().operands.last_mut() {
            (*slot, *name) = (slot.plus(cells), format!("{name}{suffix}").into());
        } else if cells > 0 {
            let reference = self.take();
            self.make(Op::Offset, cells, reference, NONE).subject = suffix.into();
        }
    }

    /// Pops a reference, and pushes what its cell holds.
    pub(crate) fn fetch(&mut self) {
        if let Some(Operand::AddressOf(slot, _, name)) = self.body().operands.last().cloned() {
            self.forget(1);
            return self.push(Operand::In(slot, Name::Variable(name)));
        }
        if let Some(line) = self.fresh() {
            line.order.op = match line.order.op {
                Op::Index(Want::Place, is_direct) => Op::Index(Want::Value, is_direct),
                Op::Element(Want::Place) => Op::Element(Want::Value),
                Op::Address(_, links) => Op::LoadOuter(links),
                Op::Offset => Op::Load,
                _ => return self.unfused_fetch(),
            };
            return;
        }
        self.unfused_fetch();
    }

    fn unfused_fetch(&mut self) {
        let reference = self.take();
        self.make(Op::Load, 0, reference, NONE);
    }

    /// Pops a value and a reference under it, and assigns.
    pub(crate) fn assign(&mut self) {
        if let [.., Operand::AddressOf(slot, Kind::Any, name), _] = &self.body().operands[..] {
            let place = (*slot, Name::Variable(name.clone()));
            self.pop_beneath_into(place, 1);
            return self.forget(1);
        }
        // Nothing has been obeyed since an element was found, so one order can do both.
        if let [Operand::Pushed, Operand::In(slot, name)] = &self.body().operands[..] {
            let value = (*slot, name.clone());
            let (reference, _) = self.cell(0);
            let is_it = |line: &&mut Line| {
                line.order.op == Op::Element(Want::Place) && line.order.c == reference
            };
            if let Some(line) = self.body().lines.last_mut().filter(is_it) {
                (line.order.op, (line.order.c, line.names[2])) = (Op::SetElement, value);
                return self.forget(2);
            }
        }
        self.effect(Op::Store, 0);
    }

    /// Pops a reference and another under it, and copies so many cells from the upper to the lower.
    pub(crate) fn copy(&mut self, cells: u32) {
        self.effect(Op::Copy, cells);
    }

    /// Pops a subscript and a reference to an array, and pushes a reference to the element.
    pub(crate) fn index(&mut self, bounds: Interval) {
        let (subscript, interval) = (self.take(), self.interval(bounds));
        let (array, is_direct) = match self.body().operands.last().cloned() {
            Some(Operand::AddressOf(slot, _, name)) => {
                self.forget(1);
                ((slot, Name::Constant(name)), true)
            }
            _ => (self.take(), false),
        };
        self.make(Op::Index(Want::Place, is_direct), interval, array, subscript);
    }

    /// Faults unless the top operand, which stays, is within `bounds`.
    pub(crate) fn check(&mut self, bounds: Interval) {
        let subject =
            format!("{}..{}", bounds.look.write(bounds.low), bounds.look.write(bounds.high));
        let (interval, value) = (self.interval(bounds), self.peek(0));
        self.emit(Op::Check, interval, [value, NONE, NONE]).subject = subject;
    }

    /// Pops two operands and pushes the result of an arithmetic or logical order, or of `Element`.
    pub(crate) fn binary(&mut self, op: Op) {
        let (right, left) = (self.take(), self.take());
        self.make(op, 0, left, right);
    }

    pub(crate) fn function(&mut self, function: Function) {
        self.unary(Op::Function(function), 0);
    }

    /// Pops an operand and pushes the result of an order such as `Follow` or `CopyArray`.
    pub(crate) fn unary(&mut self, op: Op, n: u32) {
        let operand = self.take();
        self.make(op, n, operand, NONE);
    }

    /// Pushes a pointer to so many new cells.
    pub(crate) fn new_block(&mut self, cells: u32) {
        self.make(Op::New, cells, NONE, NONE);
    }

    /// Pops a pointer, and frees what it points to.
    pub(crate) fn dispose(&mut self) {
        let pointer = self.take();
        self.emit(Op::Dispose, 0, [pointer, NONE, NONE]);
    }

    /// Pops the bound pairs and pushes an array, which is `own`'s if given, and else belongs to `block`.
    pub(crate) fn new_array(&mut self, kind: Kind, rank: u8, block: u32, own: Option<&Variable>) {
        let (op, old) = match own {
            Some(own) => (Op::OwnArray(kind, rank), (own.slot, Name::Constant(own.name.clone()))),
            None => (Op::NewArray(kind, rank), NONE),
        };
        self.in_place(op, block, old, 2 * u32::from(rank), 1);
    }

    /// Frees the arrays of this frame's blocks that are deeper than `block`.
    pub(crate) fn release(&mut self, block: u32) {
        self.emit(Op::Release, block, [NONE; 3]);
    }

    /// Pushes a copy of the operand that has so many above it.
    pub(crate) fn pick(&mut self, above: usize) {
        let operands = &self.body().operands;
        let copy = match operands.len().checked_sub(above + 1).map(|at| operands[at].clone()) {
            Some(Operand::Pushed) | None => {
                let (slot, name) = self.peek(above);
                Operand::In(slot, name)
            }
            Some(other) => other,
        };
        self.push(copy);
    }

    /// Drops so many operands, which takes no order.
    pub(crate) fn forget(&mut self, count: u32) {
        let body = self.body();
        body.operands.truncate(body.operands.len().saturating_sub(count as usize));
        body.is_fresh = false;
    }

    fn interval(&mut self, bounds: Interval) -> u32 {
        self.code.intervals.push(bounds);
        self.code.intervals.len() as u32 - 1
    }

    /// Whether an order can name the variable.
    pub(crate) fn is_near(&mut self, variable: &Variable) -> bool {
        self.distance(variable) == 0
    }

    fn distance(&mut self, variable: &Variable) -> u16 {
        variable.level.map_or(0, |level| self.links(level))
    }

    fn pop_into(&mut self, place: (Slot, Name)) {
        self.pop_beneath_into(place, 0);
    }

    /// Pops the top operand into a cell. The `spared` operands under it cannot depend on that cell.
    fn pop_beneath_into(&mut self, place: (Slot, Name), spared: usize) {
        let below = self.body().operands.len().saturating_sub(1 + spared);
        (0..below).for_each(|at| self.put_in_its_cell(at));
        if let Some(line) = self.fresh() {
            (line.order.c, line.names[2]) = place;
            return self.forget(1);
        }
        let value = self.take();
        self.emit(Op::Move, 0, [value, NONE, place]);
    }

    /// An order that pops two operands and pushes nothing.
    fn effect(&mut self, op: Op, n: u32) {
        let (upper, lower) = (self.take(), self.take());
        self.settle();
        self.emit(op, n, [lower, upper, NONE]);
    }

    pub(super) fn push(&mut self, operand: Operand) {
        let body = self.body();
        body.operands.push(operand);
        body.procedure.size =
            body.procedure.size.max(body.floor.saturating_add(body.operands.len() as u32));
        body.is_fresh = false;
    }

    /// Where an order can find the operand that has so many above it.
    fn peek(&mut self, above: usize) -> (Slot, Name) {
        let at = self.body().operands.len().saturating_sub(above + 1);
        match self.body().operands.get(at) {
            Some(Operand::In(slot, name)) => (*slot, name.clone()),
            _ => {
                self.put_in_its_cell(at);
                self.cell(at)
            }
        }
    }

    pub(super) fn take(&mut self) -> (Slot, Name) {
        let place = self.peek(0);
        self.forget(1);
        place
    }

    fn cell(&mut self, at: usize) -> (Slot, Name) {
        (Slot::local(self.body().floor).plus(at as u32), Name::Top)
    }

    fn put_in_its_cell(&mut self, at: usize) {
        let Some(operand) = self.body().operands.get_mut(at) else { return };
        let (op, source) = match std::mem::replace(operand, Operand::Pushed) {
            Operand::Pushed => return,
            Operand::In(slot, name) => (Op::Move, (slot, name)),
            Operand::AddressOf(slot, kind, name) => {
                (Op::Address(kind, 0), (slot, Name::Constant(name)))
            }
        };
        let cell = self.cell(at);
        self.emit(op, 0, [source, NONE, cell]);
    }

    /// Puts every operand in its own cell, before anything that could change a variable or come
    /// here by another way.
    pub(super) fn settle(&mut self) {
        (0..self.body().operands.len()).for_each(|at| self.put_in_its_cell(at));
    }

    /// The last order, if it made the top operand and could as well put that elsewhere.
    pub(super) fn fresh(&mut self) -> Option<&mut Line> {
        let body = self.body();
        body.lines.last_mut().filter(|_| body.is_fresh)
    }

    /// An order that pushes its result.
    pub(super) fn make(&mut self, op: Op, n: u32, a: (Slot, Name), b: (Slot, Name)) -> &mut Line {
        let at = self.body().operands.len();
        let result = self.cell(at);
        self.push(Operand::Pushed);
        self.emit(op, n, [a, b, result]);
        let body = self.body();
        body.is_fresh = true;
        let last = body.lines.len() - 1;
        &mut body.lines[last]
    }

    /// An order that needs its operands side by side on the stack, and leaves its results there.
    pub(super) fn in_place(
        &mut self,
        op: Op,
        n: u32,
        a: (Slot, Name),
        operands: u32,
        results: u32,
    ) -> &mut Line {
        self.settle();
        self.forget(operands);
        let at = self.body().operands.len();
        let (base, name) = self.cell(at);
        (0..results).for_each(|_| self.push(Operand::Pushed));
        self.emit(op, n, [a, NONE, (base, if results > 0 { name } else { Name::None })])
    }
}
