//! The language has no input or output, so the run's numbers become the last plan's arguments and
//! its results are printed.

use tpk_emulators::zuse::floating::Number;
use tpk_emulators::{Computation, Decimal, Item, Operation, Page, Place, Stop, Trace, Value};

use super::code::{Linkage, Slot};
use super::store::Store;
use super::types::Type;
use crate::{Input, InputError};

pub(super) const RANGE: &str = "is outside the range of SΔ1, from 5.5e-20 to 1.8e19";

enum Trouble {
    /// The numbers ran out before this place was filled.
    Short(String),
    Unfit(InputError),
}

struct Reader<'a> {
    store: &'a mut Store,
    numbers: &'a [Decimal],
    next: usize,
    trace: &'a mut Trace,
}

/// Fills the arguments of `plan`. If there are too few numbers, gives the stop that follows.
pub(super) fn load(
    store: &mut Store,
    plan: &Linkage,
    input: &Input,
    trace: &mut Trace,
) -> Result<Option<Stop>, InputError> {
    let numbers = input.numbers()?;
    let mut reader = Reader { store, numbers: &numbers, next: 0, trace };
    let outcome = (1..)
        .zip(&plan.arguments)
        .try_for_each(|(count, argument)| reader.fill(argument, count == plan.arguments.len()));
    match outcome {
        Ok(()) => {
            input.note_surplus(numbers.len(), reader.next);
            Ok(None)
        }
        Err(Trouble::Unfit(error)) => Err(error),
        Err(Trouble::Short(name)) => {
            Ok(Some(Stop::OutOfInput(format!("there is no number for {name} of P{}", plan.number))))
        }
    }
}

impl Reader<'_> {
    /// A list that `is_last` takes all the numbers that are left. Any other begins with its length.
    fn fill(&mut self, slot: &Slot, is_last: bool) -> Result<(), Trouble> {
        if slot.of.width().is_some() {
            return self.number(slot);
        }
        if let Type::List(room, _) = slot.of {
            let too_long =
                format!("is too much for the list {}, which has room for {room}", slot.name);
            if is_last {
                let mut length = 0;
                while self.next < self.numbers.len() {
                    let component =
                        slot.component(length).ok_or_else(|| self.unfit(self.next, &too_long))?;
                    self.fill(&component, false)?;
                    length += 1;
                }
                self.store.set_whole(&slot.length(), &length.into());
                self.trace.moved([], self.store.place(slot));
                return Ok(());
            }
            self.number(&slot.length())?;
            if self.store.count(slot) > room {
                return Err(self.unfit(self.next - 1, &too_long));
            }
        }
        let mut components =
            (0..self.store.count(slot)).filter_map(|number| slot.component(number));
        components.try_for_each(|component| self.fill(&component, false))
    }

    fn number(&mut self, slot: &Slot) -> Result<(), Trouble> {
        let (index, Slot { name, of, .. }) = (self.next, slot);
        let value =
            self.numbers.get(index).ok_or_else(|| Trouble::Short(name.to_string()))?.exact();
        if *of == Type::Floating {
            let number = Number::holding(&value).ok_or_else(|| self.unfit(index, RANGE))?;
            self.store.set_floating(slot, number);
        } else if !value.is_integer() || !self.store.set_whole(slot, &value.to_integer()) {
            let width = of.width().unwrap_or(0);
            let range = match of.is_signed() {
                true => format!("from -2^{0} to 2^{0} - 1", width - 1),
                false if width <= 16 => format!("from 0 to {}", (1 << width) - 1),
                false => format!("from 0 to 2^{width} - 1"),
            };
            return Err(self.unfit(
                index,
                &format!("does not fit {name}, which takes a whole number {range}"),
            ));
        }
        if let Some((held, unit)) = self.trace.is_on().then(|| self.store.measure(slot)).flatten() {
            let (from, to) = ((Place::Input(index), value), self.store.place(slot));
            self.trace
                .computed(|| Computation::new(Operation::Read, [from], to, held).with_unit(unit));
        }
        self.next += 1;
        Ok(())
    }

    fn unfit(&self, index: usize, reason: &str) -> Trouble {
        Trouble::Unfit(InputError::unfit(index, &self.numbers[index], reason))
    }
}

/// A number of a result, and the text that follows it on the page.
pub(super) struct Field {
    number: Option<Slot>,
    after: String,
}

/// How `result` is printed: an array or a list has a line for each component. The first field is
/// text alone.
pub(super) fn layout(store: &Store, result: &Slot) -> Vec<Field> {
    let mut fields = vec![Field { number: None, after: String::new() }];
    let lines = match result.of {
        Type::Array(..) | Type::List(..) if store.count(result) > 0 => {
            (0..store.count(result)).filter_map(|number| result.component(number)).collect()
        }
        _ => vec![result.clone()],
    };
    for line in lines {
        write(&mut fields, &format!("{} = ", line.name));
        lay(store, &line, &mut fields);
        write(&mut fields, "\n");
    }
    fields
}

fn write(fields: &mut [Field], text: &str) {
    if let Some(last) = fields.last_mut() {
        last.after += text;
    }
}

fn lay(store: &Store, slot: &Slot, fields: &mut Vec<Field>) {
    if slot.of.width().is_some() {
        return fields.push(Field { number: Some(slot.clone()), after: String::new() });
    }
    let components = (0..store.count(slot)).filter_map(|number| slot.unnamed_component(number));
    for (count, component) in components.enumerate() {
        write(fields, if count == 0 { "(" } else { ", " });
        lay(store, &component, fields);
    }
    write(fields, if store.count(slot) == 0 { "∅" } else { ")" });
}

impl Field {
    pub(super) fn print(
        &self,
        store: &Store,
        page: &mut Page,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        if let Some(slot) = &self.number {
            let (text, value) = if slot.of == Type::Floating {
                let text = store.floating(slot).to_string();
                (text.clone(), Value::read(&text))
            } else {
                let whole = store.whole(slot);
                let number = Decimal::new(whole < 0.into(), whole.magnitude().clone(), 0);
                (whole.to_string(), Value::Number(number))
            };
            page.print(&text)?;
            match (&value, trace.is_on().then(|| store.measure(slot)).flatten()) {
                (Value::Number(number), Some((held, unit))) => trace.computed(|| {
                    let from = (store.place(slot), held);
                    Computation::new(Operation::Print, [from], Place::Page, number.exact())
                        .with_unit(unit)
                }),
                _ => trace.moved([store.place(slot)], Place::Page),
            }
            page.record(Item::new(value));
        }
        page.print(&self.after)
    }
}
