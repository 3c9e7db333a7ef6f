//! Puts the operators' orders in sequence, gives them addresses, and adds the printing of a report.

use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};

use tpk_emulators::three_address::{Code, Word};
use tpk_emulators::{bug, strela};

use super::data::Data;
use super::lower::{Cell, Site, lower};
use super::modify::Modifier;
use super::storage;
use super::tree::{Action, Defined, Number, Text};
use crate::backends::three_address::{Address, Emitter, Operand};
use crate::toolkit::assembler::Label;
use crate::toolkit::wording::counted;
use crate::{Constant, Diagnostic, Entry, Span, Symbol};

const ZERO: Address = Address::ZERO;

pub(super) struct Compiled {
    pub(super) listing: Vec<Entry>,
    pub(super) words: Vec<(usize, Word)>,
    /// The program's cells. It starts at the first.
    pub(super) cells: Range<usize>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) constants: Vec<Constant>,
}

/// `text` has been checked, so every name in it has its line.
pub(super) fn compile(
    text: &Text,
    data: &Data,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Compiled, Diagnostic> {
    let mut emitter = Emitter::new(&strela::DESIGN);
    let orders = lower(text, &mut emitter);
    let mut count = 0;
    for (number, operator) in &text.operators {
        count += orders.get(number).map_or(0, Vec::len);
        fits(count, operator)?;
    }
    let modifier = Modifier::new(text, &orders, &mut emitter);
    let starts = text.operators.keys().map(|&number| (number, emitter.label())).collect();
    let report = (!data.reports.is_empty()).then(|| emitter.label());
    let mut compiler = Compiler {
        text,
        emitter,
        starts,
        report,
        decimal: None,
        specials: HashMap::new(),
        work: (0, Span::default()),
    };
    for (number, operator) in &text.operators {
        let sites = orders.get(number).map_or(&[][..], Vec::as_slice);
        warnings.extend(compiler.operator(operator, sites, &modifier));
        fits(compiler.emitter.orders(), operator)?;
    }
    compiler.ending(data);
    compiler.check_working_cells()?;

    let special = |(number, &cell)| Symbol::new(format!("v{number}′"), cell, &strela::FLOATING);
    let mut symbols = storage::symbols(text, data);
    symbols.extend(compiler.specials.iter().map(special));
    let cells = storage::room(text, data, compiler.emitter.size());
    let room = "the longest run of cells that its data leave free";
    let object = compiler.emitter.finish(cells.start, cells.end, room)?;
    Ok(Compiled {
        listing: object.listing,
        words: object.words,
        cells,
        symbols,
        constants: object.constants,
    })
}

fn fits(orders: usize, operator: &Defined<Action>) -> Result<(), Diagnostic> {
    let size = strela::MODEL.store_size;
    let message = || format!("the program is too big: here it passes the Strela's {size} cells");
    if orders < size { Ok(()) } else { Err(Diagnostic::error(operator.name.span, message())) }
}

struct Compiler<'a> {
    text: &'a Text,
    emitter: Emitter,
    starts: HashMap<Number, Label>,
    /// The routine that prints the report, if there is one.
    report: Option<Label>,
    decimal: Option<Label>,
    /// Each dispatched variable's cell. These go down from the last working cell.
    specials: HashMap<Number, usize>,
    /// How many working cells the formulas take, and the operator that last raised the total.
    work: (usize, Span),
}

impl Compiler<'_> {
    /// Emits an operator, with a warning if it turns out to do nothing.
    fn operator(
        &mut self,
        operator: &Defined<Action>,
        sites: &[Site],
        modifier: &Modifier<'_>,
    ) -> Option<Diagnostic> {
        let Defined { name, span, .. } = *operator;
        self.emitter.source(span);
        self.emitter.place(*self.starts.get(&name.number)?);
        let (orders, working) = (self.emitter.orders(), self.working_cells());
        sites.iter().for_each(|site| self.site(site));
        if self.working_cells() > working {
            self.work.1 = span;
        }
        let idle = match operator.content {
            Action::Modification(parameter, reach) => {
                modifier.modify(parameter.number, reach, &mut self.emitter);
                format!("no address in those operators depends on {parameter}")
            }
            Action::Restoration(parameter, reach) => {
                modifier.restore(parameter.number, reach, &mut self.emitter);
                format!("no operator F changes those operators by {parameter}")
            }
            _ => return None,
        };
        let warning = Diagnostic::warning(span, format!("{name} does nothing: {idle}"));
        let hint = "the range must include the Z of a variable that is dispatched";
        let warning = if self.specials.is_empty() { warning } else { warning.hint(hint) };
        (self.emitter.orders() == orders).then_some(warning)
    }

    fn site(&mut self, Site { label, order }: &Site) {
        self.emitter.place(*label);
        if order.code == Code::Stop {
            return self.stop();
        }
        let addresses = order.addresses.map(|operand| self.address(operand));
        self.emitter.order(order.code, addresses);
        self.emitter.alias(order.addresses.map(|operand| match operand {
            Operand::Work(index) => Some(format!("w{}", index + 1)),
            Operand::Named(Cell::Variable(number)) => Some(format!("v{number}")),
            Operand::Named(Cell::Special(number)) => Some(format!("v{number}′")),
            Operand::Named(Cell::Constant(number)) => Some(format!("c{number}")),
            _ => None,
        }));
    }

    fn stop(&mut self) {
        match self.report {
            Some(report) => self.emitter.jump(report),
            None => _ = self.emitter.order(Code::Stop, [ZERO; 3]),
        }
    }

    fn address(&mut self, operand: Operand<Cell>) -> Address {
        let text = self.text;
        let (first, last) = text.working.as_ref().map_or((0, 0), |it| it.0.clone().into_inner());
        let address = match operand {
            Operand::Zero => Some(ZERO),
            Operand::Work(index) => {
                self.work.0 = self.work.0.max(index + 1);
                Some(Address::Fixed(first + index))
            }
            Operand::Named(Cell::Special(number)) => {
                let next = last.saturating_sub(self.specials.len());
                Some(Address::Fixed(*self.specials.entry(number).or_insert(next)))
            }
            Operand::Named(Cell::Variable(number)) => {
                text.variables.get(&number).map(|variable| Address::Fixed(variable.content))
            }
            Operand::Named(Cell::Constant(number)) => text.constants.get(&number).map(|constant| {
                let (word, written) = constant.content.clone();
                self.emitter.numeral(word, constant.name.to_string(), written, constant.span)
            }),
            Operand::Named(Cell::Fixed(cell)) => Some(Address::Fixed(cell)),
            Operand::Named(Cell::Operator(number)) => self.starts.get(&number).map(|&it| it.into()),
            Operand::Named(Cell::Label(label)) => Some(label.into()),
            Operand::Named(Cell::Decimal) => {
                Some((*self.decimal.get_or_insert_with(|| self.emitter.cells(1, "digits"))).into())
            }
        };
        address.unwrap_or_else(|| bug("an operand was not checked", ZERO))
    }

    /// The report, if there is one, and a stop unless nothing can come to it.
    fn ending(&mut self, data: &Data) {
        if let Some(report) = self.report {
            self.emitter.place(report);
            for (cells, span) in &data.reports {
                self.emitter.source(*span);
                self.print(cells);
            }
        } else if self.text.operators.values().last().is_some_and(|it| it.content.goes_on()) {
            self.emitter.source(None);
        } else {
            return;
        }
        self.emitter.order(Code::Stop, [ZERO; 3]);
    }

    /// A loop that moves the address in its first order until that has passed the last cell.
    fn print(&mut self, cells: &RangeInclusive<usize>) {
        let decimal = self.address(Operand::Named(Cell::Decimal));
        let from = |cell| [Address::Fixed(cell), ZERO, decimal];
        let site = self.emitter.order(Code::ToDecimal, from(*cells.start()));
        self.emitter.order(Code::Print, [decimal, ZERO, ZERO]);
        if cells.start() != cells.end() {
            self.emitter.modify(site, [1, 0, 0]);
            let past = self.emitter.pattern(Code::ToDecimal, from(cells.end() + 1));
            self.emitter.order(Code::Compare, [site.into(), past, ZERO]);
            let done = self.emitter.label();
            self.emitter.order(Code::Branch, [done.into(), site.into(), ZERO]);
            self.emitter.place(done);
        }
    }

    fn working_cells(&self) -> usize {
        self.work.0 + self.specials.len()
    }

    fn check_working_cells(&self) -> Result<(), Diagnostic> {
        let needed = self.working_cells();
        let given = self.text.working.as_ref().map_or(0, |(cells, _)| cells.clone().count());
        if needed <= given {
            return Ok(());
        }
        let needed = counted(needed, "working cell");
        let message = format!("the program needs {needed}, and has {given}");
        let hint = "a line such as `Working cells: 100, 119` gives the first and the last";
        Err(Diagnostic::error(self.work.1, message).hint(hint))
    }
}
