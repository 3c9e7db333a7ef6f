//! SET, USE and TEST. The 701 has no index registers, so whenever a subscript changes, the address
//! in every order that depends on it is computed afresh and stored into that order.

use std::collections::BTreeMap;
use std::ops::Range;

use tpk_emulators::ibm701::Code;

use super::compile::Coder;
use super::library::Routine;
use super::scaling::HALF_WORD;
use super::tree::{Action, Factor, Index, Name, Quantity, Step, Written};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::backends::ibm701::object::{Address, Cell, Object};
use crate::toolkit::assembler::Label;

/// The subscripts of one region.
pub(super) struct Subscripts {
    /// The half word that holds each one.
    counters: BTreeMap<String, Label>,
    /// By the index of its step, each order whose address depends on one.
    orders: BTreeMap<usize, Label>,
    /// The loops that are open, innermost last, each with the index of its SET.
    open: Vec<(Name, usize)>,
    /// Those that a USE has given a value.
    fixed: Vec<String>,
    /// Whether a TEST has been refused, so that an open loop is no further mistake.
    is_confused: bool,
}

fn subscripted(step: &Step) -> Option<(&Name, &[Index])> {
    match step.action.factor()? {
        Factor { quantity: Quantity::Variable(name, subscripts), .. } => Some((name, subscripts)),
        _ => None,
    }
}

impl Subscripts {
    pub(super) fn new(steps: &[Step], object: &mut Object<Routine>) -> Self {
        let (mut counters, mut orders) = (BTreeMap::new(), BTreeMap::new());
        for (index, step) in steps.iter().enumerate() {
            if let Action::Set(name, _) | Action::Use(name, _) = &step.action {
                counters.entry(name.value.clone()).or_insert_with(|| object.block(1));
            }
            if subscripted(step).is_some_and(|(_, all)| all.iter().any(|it| it.name().is_some())) {
                orders.insert(index, object.label());
            }
        }
        Self { counters, orders, open: Vec::new(), fixed: Vec::new(), is_confused: false }
    }

    fn is_looping(&self, name: &Name) -> bool {
        self.open.iter().any(|(open, _)| open.value == name.value)
    }

    fn is_active(&self, name: &Name) -> bool {
        self.is_looping(name) || self.fixed.contains(&name.value)
    }

    /// A mistake for each loop that is still open.
    pub(super) fn unfinished(&self) -> impl Iterator<Item = Diagnostic> {
        self.open.iter().filter(|_| !self.is_confused).map(|(name, _)| {
            Diagnostic::error(name.span, format!("this SET of {} has no TEST", name.value))
                .hint("USE gives a subscript a value without making a loop")
        })
    }
}

impl Coder<'_> {
    pub(super) fn set(
        &mut self,
        name: &Name,
        value: &Index,
        is_loop: bool,
    ) -> Result<(), Diagnostic> {
        if self.subscripts.is_looping(name) {
            let message = format!("{} is the subscript of a loop that has not ended", name.value);
            return Err(Diagnostic::error(name.span, message));
        }
        let taken = self.take_count(value);
        let later = self.at + 1..self.steps.len();
        let ends = |&index: &usize| matches!(&self.steps[index].action, Action::Test(tested, ..) if tested.value == name.value);
        let end = later.clone().find(ends).filter(|_| is_loop).unwrap_or(later.end);
        self.subscripts.fixed.retain(|fixed| *fixed != name.value);
        match is_loop {
            true => self.subscripts.open.push((name.clone(), self.at)),
            false => self.subscripts.fixed.push(name.value.clone()),
        }
        self.on_counter(Code::Store, name);
        self.modify(name, later.start..end);
        taken
    }

    pub(super) fn test(
        &mut self,
        name: &Name,
        last: &Index,
        back: Option<&Written<u16>>,
    ) -> Result<(), Diagnostic> {
        let Some((_, set)) = self.subscripts.open.pop_if(|(open, _)| open.value == name.value)
        else {
            self.subscripts.is_confused = true;
            let mistake = match self.subscripts.is_looping(name) {
                true => format!("the loop on {} cannot end before those within it", name.value),
                false => format!("no SET has begun a loop on {}", name.value),
            };
            let innermost = self.subscripts.open.last();
            let hint =
                innermost.map(|(open, _)| format!("the loop to end here is on {}", open.value));
            return Err(hint
                .into_iter()
                .fold(Diagnostic::error(name.span, mistake), Diagnostic::hint));
        };
        let back = back.map_or(Ok(set + 1), |back| self.index_of(back.value, back.span))?;
        let back = self.arrive(back, None)?;
        self.on_counter(Code::ResetAdd, name);
        self.code.object.on_count(Code::Add, 1);
        self.on_counter(Code::Store, name);
        self.modify(name, set + 1..self.at);
        self.take_count(last)?;
        self.on_counter(Code::Subtract, name);
        self.code.object.transfer_unless_negative(back);
        Ok(())
    }

    /// The word that a variable with these subscripts names. Until a SET or USE has modified the
    /// order, it is the one for which they are 1.
    pub(super) fn element(&self, name: &Name, subscripts: &[Index]) -> Result<Cell, Diagnostic> {
        let variable = self.variables.get(name).map_err(|mistake| {
            match self.subscripts.counters.contains_key(&name.value) {
                true => mistake.hint("a subscript is not a factor: count in a variable beside it"),
                false => mistake,
            }
        })?;
        variable.check_rank(subscripts.len(), name.span)?;
        let (mut offset, mut written) = (0, Vec::new());
        for (axis, (subscript, stride)) in subscripts.iter().zip(variable.strides()).enumerate() {
            match subscript {
                Index::Number(number) => {
                    variable.check_bound(axis, number.value.into(), number.span)?;
                    offset += 2 * stride * (usize::from(number.value) - 1);
                    written.push(number.value.to_string());
                }
                Index::Named(name) if self.subscripts.is_active(name) => {
                    written.push(name.value.clone());
                }
                Index::Named(name) => {
                    let message =
                        format!("the subscript {} has no value here", quoted(&name.value));
                    return Err(Diagnostic::error(name.span, message).hint(
                        "it has one between its SET and TEST, or after a USE in this region",
                    ));
                }
            }
        }
        let name = match written.is_empty() {
            true => variable.name.clone(),
            false => format!("{}({})", variable.name, written.join(",")),
        };
        let cell = Cell::new(Address::After(variable.origin, offset), name, variable.scale);
        Ok(Cell { modified: self.subscripts.orders.get(&self.at).copied(), ..cell })
    }

    /// Puts a value for a subscript into the left half of AC.
    fn take_count(&mut self, value: &Index) -> Result<(), Diagnostic> {
        match value {
            Index::Number(number) => self.code.object.on_count(Code::ResetAdd, number.value.into()),
            Index::Named(name)
                if self.subscripts.is_active(name) && self.variables.get(name).is_err() =>
            {
                self.on_counter(Code::ResetAdd, name);
            }
            Index::Named(name) => {
                let cell = self.element(name, &[])?;
                self.code.take(Code::Add, &cell);
                self.shift_to(HALF_WORD, false);
            }
        }
        Ok(())
    }

    fn on_counter(&mut self, code: Code, name: &Name) {
        // A subscript with no counter is reported where it is used.
        if let Some(&counter) = self.subscripts.counters.get(&name.value) {
            self.code.object.order(code, counter);
            self.code.object.note(format!("subscript {}", name.value));
        }
    }

    /// Stores a new address in each order of these steps that depends on the subscript `name`.
    fn modify(&mut self, name: &Name, steps: Range<usize>) {
        for index in steps {
            let Some((array, subscripts)) = subscripted(&self.steps[index]) else { continue };
            let depends =
                subscripts.iter().filter_map(Index::name).any(|it| it.value == name.value);
            if depends && !self.code.object.is_full() {
                self.take_address(array, subscripts);
                self.code.object.order(Code::StoreAddress, self.subscripts.orders[&index]);
                self.code.object.note(format!("into step {}", self.steps[index].number));
            }
        }
    }

    /// Puts the address of an element into AC.
    fn take_address(&mut self, array: &Name, subscripts: &[Index]) {
        let Ok(variable) = self.variables.get(array) else { return };
        let (mut offset, mut code) = (0, Code::ResetAdd);
        for (subscript, words) in subscripts.iter().zip(variable.strides()) {
            let stride = 2 * words as i32;
            offset -= stride;
            match subscript {
                Index::Number(number) => offset += stride * i32::from(number.value),
                Index::Named(name) if words == 1 => {
                    self.on_counter(std::mem::replace(&mut code, Code::Add), name);
                    self.on_counter(Code::Add, name);
                }
                // Only a first subscript has a longer stride, so AC is still free.
                Index::Named(name) => {
                    self.on_counter(Code::LoadMq, name);
                    self.code.object.on_count(Code::Multiply, stride);
                    self.code.object.order(Code::LongLeft, Address::Number(HALF_WORD as u16));
                    code = Code::Add;
                }
            }
        }
        self.code.object.on_pointer(code, variable.origin, offset);
        self.code.object.note(format!("the origin of {}", variable.name));
    }
}
