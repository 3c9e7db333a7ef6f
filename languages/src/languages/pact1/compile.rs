//! Turns the regions into 701 orders: their calls, their transfers, and their input and output.

use std::collections::{BTreeMap, BTreeSet};

use tpk_emulators::ibm701::Code;

use super::library::Routine;
use super::loops::Subscripts;
use super::scaling::{Rules, Size};
use super::tree::{Action, Condition, Factor, Name, Quantity, Region, Sheets, Step, Written};
use super::variables::Variables;
use crate::api::diagnostic::quoted;
use crate::backends::ibm701::object::{Address, Object};
use crate::backends::ibm701::scaled::Scaled;
use crate::toolkit::assembler::Label;
use crate::{Diagnostic, Span};

/// The orders of the whole program, starting with those of the region that no other calls.
pub(super) fn compile(
    sheets: &Sheets,
    mistakes: &mut Vec<Diagnostic>,
) -> (Object<Routine>, Variables) {
    let mut code = Scaled::new();
    let variables = Variables::allocate(sheets, &mut code.object, mistakes);
    let entries =
        sheets.regions.iter().map(|region| (&region.name[..], code.object.label())).collect();
    for (position, region) in calling_order(&sheets.regions, mistakes).into_iter().enumerate() {
        let coder = Coder::new(&mut code, sheets.rules, &variables, &entries, region);
        coder.region(position == 0, mistakes);
    }
    (code.object, variables)
}

fn calls(region: &Region) -> impl Iterator<Item = &Name> {
    region.steps.iter().filter_map(|step| match &step.action {
        Action::Do(name) => Some(name),
        _ => None,
    })
}

/// The regions, each after all those that call it.
fn calling_order<'a>(regions: &'a [Region], mistakes: &mut Vec<Diagnostic>) -> Vec<&'a Region> {
    let by_name: BTreeMap<&str, &Region> = regions.iter().map(|it| (&it.name[..], it)).collect();
    let mut callers: BTreeMap<&str, usize> = BTreeMap::new();
    for name in regions.iter().flat_map(calls) {
        *callers.entry(&name.value).or_default() += 1;
    }
    let mut order: Vec<_> =
        regions.iter().filter(|it| !callers.contains_key(&it.name[..])).collect();
    for unused in order.iter().skip(1) {
        let (first, name) = (&order[0].name, &unused.name);
        let message = format!("no step does region {name}, and the run starts at region {first}");
        mistakes.extend(unused.steps.first().map(|step| Diagnostic::warning(step.span, message)));
    }
    let mut next = 0;
    while let Some(&region) = order.get(next) {
        for name in calls(region) {
            let left = callers.entry(&name.value).and_modify(|left| *left -= 1).or_default();
            order.extend(by_name.get(&name.value[..]).filter(|_| *left == 0));
        }
        next += 1;
    }
    let is_waiting = |name: &str| by_name.contains_key(name) && callers.get(name) > Some(&0);
    let circling = regions.iter().filter(|region| is_waiting(&region.name)).flat_map(calls);
    mistakes.extend(circling.filter(|name| is_waiting(&name.value)).take(1).map(|name| {
        Diagnostic::error(name.span, "a region cannot do itself, directly or through others")
            .hint("each has room for only one return address")
    }));
    order
}

/// Writes the orders of one region.
pub(super) struct Coder<'a> {
    pub(super) code: &'a mut Scaled<Routine>,
    pub(super) rules: Rules,
    pub(super) variables: &'a Variables,
    pub(super) steps: &'a [Step],
    /// The index of the step that is being compiled.
    pub(super) at: usize,
    /// What the step before left in AC, and in the word for its residue.
    pub(super) held: Option<Size>,
    pub(super) residue: Option<i32>,
    /// Whether the low half of that result is still in MQ.
    pub(super) is_product: bool,
    /// For each step whose result is a factor: the word that keeps it, and its size once known.
    pub(super) results: BTreeMap<u16, (Label, Option<Size>)>,
    pub(super) subscripts: Subscripts,
    /// The first order of each step.
    pub(super) starts: Vec<Label>,
    /// The numbers of the steps to which there is a transfer.
    pub(super) targets: BTreeSet<u16>,
    name: &'a str,
    entries: &'a BTreeMap<&'a str, Label>,
    indexes: BTreeMap<u16, usize>,
    exit: Label,
    /// By the index of its target, each transfer with what it leaves in AC.
    arrivals: BTreeMap<usize, Vec<(Option<Size>, Span)>>,
    /// The scale in which each step that goes on from the one before expects its result.
    expectations: BTreeMap<usize, i32>,
}

impl<'a> Coder<'a> {
    fn new(
        code: &'a mut Scaled<Routine>,
        rules: Rules,
        variables: &'a Variables,
        entries: &'a BTreeMap<&'a str, Label>,
        region: &'a Region,
    ) -> Self {
        let (steps, object) = (&region.steps[..], &mut code.object);
        let (mut results, mut targets) = (BTreeMap::new(), BTreeSet::new());
        for step in steps {
            if let Some(Factor { quantity: Quantity::Result(number), .. }) = step.action.factor() {
                results.entry(*number).or_insert_with(|| (object.block(1), None));
            }
            if let Action::Transfer(_, target) | Action::Test(_, _, Some(target)) = &step.action {
                targets.insert(target.value);
            }
        }
        Self {
            starts: steps.iter().map(|_| object.label()).collect(),
            exit: object.label(),
            subscripts: Subscripts::new(steps, object),
            indexes: steps.iter().enumerate().map(|(index, step)| (step.number, index)).collect(),
            name: &region.name,
            at: 0,
            held: None,
            residue: None,
            is_product: false,
            arrivals: BTreeMap::new(),
            expectations: BTreeMap::new(),
            code,
            rules,
            variables,
            steps,
            results,
            targets,
            entries,
        }
    }

    fn region(mut self, is_first: bool, mistakes: &mut Vec<Diagnostic>) {
        let (object, earlier) = (&mut self.code.object, mistakes.len());
        object.source(self.steps.first().map(|step| step.span));
        object.place(self.entries[self.name]);
        if !is_first {
            object.on_count(Code::Add, 2);
            object.order(Code::StoreAddress, self.exit);
            object.note("the return address");
        }
        for (at, step) in self.steps.iter().enumerate() {
            self.at = at;
            self.code.object.source(step.span);
            self.code.object.place(self.starts[at]);
            if let Err(mistake) = self.step(step).and_then(|()| self.keep_result(step)) {
                mistakes.push(mistake);
                // Some result is assumed, lest the steps that follow be blamed as well.
                self.held = Some(Size::of_scale(0));
                self.results.entry(step.number).and_modify(|(_, size)| *size = self.held);
            }
        }
        let object = &mut self.code.object;
        object.place(self.exit);
        if is_first {
            object.halt();
        } else {
            object.order(Code::Transfer, Address::Number(0));
            object.note("return");
        }
        if mistakes.len() == earlier {
            mistakes.extend(self.mismatched_arrivals());
        }
        mistakes.extend(self.subscripts.unfinished());
    }

    fn step(&mut self, step: &Step) -> Result<(), Diagnostic> {
        match &step.action {
            Action::Compute(operation, factor) => return self.compute(*operation, factor.as_ref()),
            Action::Equals(factor) => return self.equals(factor),
            Action::Clear(factor) => return self.clear(factor),
            Action::Residue => return self.take_residue(),
            Action::Transfer(condition, target) => return self.transfer(*condition, target),
            Action::Set(subscript, value) => self.set(subscript, value, true)?,
            Action::Use(subscript, value) => self.set(subscript, value, false)?,
            Action::Test(subscript, last, back) => self.test(subscript, last, back.as_ref())?,
            Action::Do(name) => {
                let entry = self.entries.get(&name.value[..]).ok_or_else(|| {
                    Diagnostic::error(
                        name.span,
                        format!("there is no region {}", quoted(&name.value)),
                    )
                })?;
                self.code.object.link(*entry, &format!("region {}", name.value));
            }
            Action::Exit => self.code.object.order(Code::Transfer, self.exit),
            Action::Halt => self.code.object.halt(),
            Action::Read => self.code.object.call(Routine::Read),
            Action::List => {
                let columns =
                    self.steps[self.at + 1..].iter().take_while(|it| is_column(it)).count();
                self.code.object.call(Routine::List);
                self.code.object.number_parameter(columns as i32, "columns");
            }
            Action::Identify(factor) => self.identify(factor.as_ref())?,
        }
        self.held = None;
        Ok(())
    }

    fn identify(&mut self, factor: Option<&Factor>) -> Result<(), Diagnostic> {
        let step = &self.steps[self.at];
        let before = self.at.checked_sub(1).map(|before| &self.steps[before].action);
        if !matches!(before, Some(Action::List | Action::Identify(_))) {
            return Err(Diagnostic::error(step.span, "an ID follows a LIST, or another ID"));
        }
        let Some(factor) = factor else {
            self.code.object.number_parameter(0, "blank column");
            self.code.object.number_parameter(0, "scale");
            return Ok(());
        };
        let operand = self.operand(factor)?;
        if operand.negative {
            return Err(Diagnostic::error(factor.span, "LIST cannot change a sign"));
        }
        let cell = self.cell(&operand)?;
        self.code.object.word_parameter(&cell);
        self.code.object.number_parameter(step.scale.unwrap_or(cell.scale), "scale");
        Ok(())
    }

    fn transfer(&mut self, condition: Condition, target: &Written<u16>) -> Result<(), Diagnostic> {
        if !matches!(condition, Condition::Always | Condition::Overflow) {
            let size = self.previous()?;
            self.settle(size, false);
        }
        let target = self.arrive(self.index_of(target.value, target.span)?, self.held)?;
        let object = &mut self.code.object;
        match (condition, self.rules) {
            (Condition::Always, _) => {
                object.order(Code::Transfer, target);
                self.held = None;
            }
            (Condition::Zero, _) => object.order(Code::TransferOnZero, target),
            (Condition::Overflow, _) => object.order(Code::TransferOnOverflow, target),
            (Condition::Positive, Rules::Survey) => object.transfer_unless_negative(target),
            (Condition::Positive, Rules::Primer) => object.transfer_if_positive(target),
            (Condition::Negative, _) => {
                let past = object.label();
                object.transfer_unless_negative(past);
                object.order(Code::Transfer, target);
                object.place(past);
            }
        }
        Ok(())
    }

    pub(super) fn index_of(&self, number: u16, span: Span) -> Result<usize, Diagnostic> {
        self.indexes.get(&number).copied().ok_or_else(|| {
            Diagnostic::error(span, format!("region {} has no step {number}", self.name))
        })
    }

    /// Notes that this step transfers to the one at `index` with `held` in AC.
    pub(super) fn arrive(&mut self, index: usize, held: Option<Size>) -> Result<Label, Diagnostic> {
        let span = self.steps[self.at].span;
        if is_column(&self.steps[index]) {
            return Err(Diagnostic::error(
                span,
                "an ID is not obeyed, so nothing can transfer to it",
            ));
        }
        self.arrivals.entry(index).or_default().push((held, span));
        Ok(self.starts[index])
    }

    /// The result that this step goes on from.
    pub(super) fn previous(&mut self) -> Result<Size, Diagnostic> {
        let arriving = || self.arrivals.get(&self.at)?.first()?.0;
        let falls_in = self.at.checked_sub(1).is_some_and(|before| {
            let action = &self.steps[before].action;
            !matches!(action, Action::Transfer(Condition::Always, _) | Action::Exit | Action::Halt)
        });
        let size = if falls_in { self.held } else { arriving() }.ok_or_else(|| {
            Diagnostic::error(
                self.steps[self.at].span,
                "there is no result for this step to go on from",
            )
            .hint("take a factor first, in a step whose operation is blank")
        })?;
        self.expectations.insert(self.at, size.scale);
        (self.held, self.code.scale) = (Some(size), size.scale);
        Ok(size)
    }

    fn mismatched_arrivals(&self) -> impl Iterator<Item = Diagnostic> {
        self.expectations.iter().flat_map(|(index, &expected)| {
            let number = self.steps[*index].number;
            let arrivals = self.arrivals.get(index).into_iter().flatten();
            let wrong =
                arrivals.filter(move |(held, _)| held.is_none_or(|it| it.scale != expected));
            wrong.map(move |&(_, span)| {
                let message =
                    format!("step {number} goes on from a result with another Q than this");
                Diagnostic::error(span, message).hint("transfer to a step that takes a factor")
            })
        })
    }
}

fn is_column(step: &Step) -> bool {
    matches!(step.action, Action::Identify(_))
}
