//! Procedures, their variables, and calls.

use std::sync::Arc;

use tpk_emulators::NumberForm;
use tpk_emulators::stack::{self, Look, MAIN, Op, Slot, Value, Want};

use super::{Body, Builder, NONE, Name, Operand};
use crate::Symbol;

/// A procedure, which may be called before its body is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Routine(usize);

/// Some cells, fixed or in a frame.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(super) name: Arc<str>,
    pub(super) slot: Slot,
    /// The level of the procedure whose frame has it. A fixed variable has none.
    pub(super) level: Option<u16>,
}

/// The variables that exist at some point, to go back to.
#[derive(Clone, Copy)]
pub(crate) struct Scope {
    floor: u32,
    variables: usize,
}

impl Builder {
    /// A new procedure within the one that is being written.
    pub(crate) fn routine(&mut self, name: &str) -> Routine {
        let level = self.open.last().map_or(0, |&outer| self.bodies[outer].level + 1);
        let mut body = Body { level, floor: 1, ..Body::default() };
        (body.procedure.name, body.procedure.size) = (name.into(), 1);
        self.bodies.push(body);
        Routine(self.bodies.len() - 1)
    }

    /// Sets aside the procedure that is being written, until [`Builder::end`].
    pub(crate) fn begin(&mut self, routine: Routine) {
        self.open.push(routine.0);
    }

    /// Says that a direct call, which evaluates the value parameters itself, starts at the next order.
    pub(crate) fn direct_entry(&mut self) {
        let body = self.body();
        (body.procedure.direct_entry, body.is_fresh) = (body.lines.len() as u32, false);
    }

    /// Pops the result, which may be any constant if there is none, and returns.
    pub(crate) fn leave(&mut self) {
        let result = self.take();
        self.emit(Op::Return, 0, [result, NONE, NONE]);
    }

    /// Goes back to the procedure that was set aside. This one must have ended in a jump or return.
    pub(crate) fn end(&mut self) {
        self.open.pop();
    }

    /// The next parameter. All come before any variable.
    pub(crate) fn parameter(&mut self, name: &str, cells: u32, look: Look) -> Variable {
        self.body().procedure.parameters += cells;
        self.in_frame(name, cells, look)
    }

    /// A variable that is undefined whenever the run passes here. No operand may be on the stack.
    /// One with an empty name is left out of the picture.
    pub(crate) fn variable(&mut self, name: &str, cells: u32, look: Look) -> Variable {
        let variable = match self.current() {
            0 => self.fixed(name, cells, look),
            _ => self.in_frame(name, cells, look),
        };
        let span = self.span;
        let follows = |line: &&mut super::Line| {
            line.order.op == Op::Clear
                && line.order.c.plus(line.order.n) == variable.slot
                && line.span == span
        };
        match self.body().lines.last_mut().filter(follows) {
            Some(line) => {
                line.order.n = line.order.n.saturating_add(cells);
                line.subject += &format!(", {name}");
            }
            None => {
                self.emit(Op::Clear, cells, [NONE, NONE, (variable.slot, Name::None)]).subject =
                    name.into()
            }
        }
        variable
    }

    /// A variable that lasts through the whole run, whatever procedure declares it.
    pub(crate) fn fixed(&mut self, name: &str, cells: u32, look: Look) -> Variable {
        let slot = Slot::fixed(self.code.fixed);
        self.code.fixed = self.code.fixed.saturating_add(cells);
        self.named(Variable { name: name.into(), slot, level: None }, cells, look)
    }

    /// A variable of one fixed cell, which starts with a value.
    pub(crate) fn preset(&mut self, name: &str, value: Value, look: Look) -> Variable {
        self.code.presets.push((self.code.fixed, value));
        self.fixed(name, 1, look)
    }

    /// Lists a cell of a fixed variable in the workbench's store. Any other variable is passed over.
    pub(crate) fn symbol(
        &mut self,
        name: &str,
        variable: &Variable,
        cell: u32,
        form: &'static NumberForm,
    ) {
        let address = variable.slot.plus(cell).address();
        self.symbols.extend(address.map(|address| Symbol::new(name, address as usize, form)));
    }

    /// Makes the only operand on the stack into a variable, such as the limit of a loop.
    pub(crate) fn keep(&mut self, name: &str) -> Variable {
        self.settle();
        self.forget(1);
        let variable = self.in_frame("", 1, Look::Plain);
        Variable { name: name.into(), ..variable }
    }

    fn in_frame(&mut self, name: &str, cells: u32, look: Look) -> Variable {
        let body = self.body();
        let variable =
            Variable { name: name.into(), slot: Slot::local(body.floor), level: Some(body.level) };
        body.floor = body.floor.saturating_add(cells);
        body.procedure.size = body.procedure.size.max(body.floor);
        self.named(variable, cells, look)
    }

    fn named(&mut self, variable: Variable, cells: u32, look: Look) -> Variable {
        let body = self.body();
        let (name, slot, life) =
            (variable.name.clone(), variable.slot, body.lines.len() as u32..u32::MAX);
        let shown = stack::Variable { name, slot, cells, look, life };
        body.procedure.variables.extend(Some(shown).filter(|it| !it.name.is_empty()));
        variable
    }

    pub(crate) fn scope(&mut self) -> Scope {
        let body = self.body();
        Scope { floor: body.floor, variables: body.procedure.variables.len() }
    }

    /// Gives up the variables that have been made since `scope`.
    pub(crate) fn close(&mut self, scope: Scope) {
        let body = self.body();
        let end = body.lines.len() as u32;
        body.floor = scope.floor;
        body.procedure.variables[scope.variables..]
            .iter_mut()
            .for_each(|it| it.life.end = it.life.end.min(end));
    }

    /// How many static links lead from the current frame to that of the enclosing procedure at `level`.
    pub(super) fn links(&mut self, level: u16) -> u16 {
        match self.body().level - level {
            1.. if level == 0 => MAIN,
            links => links,
        }
    }

    /// Pushes a procedure with its static link.
    pub(crate) fn procedure(&mut self, routine: Routine) {
        let (links, name) = self.callee(routine);
        self.make(Op::MakeProcedure(links), routine.0 as u32, NONE, NONE).subject = name;
    }

    /// Leaves room for the links of a direct call, whose parameters are pushed next.
    pub(crate) fn mark(&mut self) {
        self.push(Operand::Pushed);
    }

    /// Pops the mark and so many cells of parameters, and pushes the result.
    pub(crate) fn call(&mut self, routine: Routine, cells: u32) {
        let (links, name) = self.callee(routine);
        self.in_place(Op::Call(links), routine.0 as u32, NONE, cells + 1, 1).subject = name;
    }

    /// Pops a procedure and so many cells of parameters, or an array and its subscripts, and pushes
    /// the result.
    pub(crate) fn apply(&mut self, cells: u32, want: Want) {
        self.in_place(Op::Apply(want), cells, NONE, cells + 1, 1);
    }

    /// Pops a parameter that is called by name, and pushes its value or a reference.
    pub(crate) fn evaluate(&mut self, want: Want) {
        let parameter = self.take();
        self.in_place(Op::Evaluate(want), 0, parameter, 0, 1);
    }

    /// Calls a routine of the language's host, which pops so many cells and pushes so many.
    pub(crate) fn host(&mut self, routine: u32, name: &str, operands: u32, results: u32) {
        self.in_place(Op::Host, routine, NONE, operands, results).subject = name.into();
    }

    fn callee(&mut self, routine: Routine) -> (u16, String) {
        let body = &self.bodies[routine.0];
        let (outer, name) = (body.level.saturating_sub(1), body.procedure.name.clone());
        (self.links(outer), name)
    }
}
