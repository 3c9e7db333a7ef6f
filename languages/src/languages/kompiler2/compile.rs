//! Turns the cards into 701 orders. The data lie in the second frame, and the orders in the first.
//!
//! Kompiler 2 knew nothing of scales: every shift is the programmer's. They are followed here only
//! so that a reader can see what the fractions mean, and they change no result.

use std::collections::{BTreeMap, BTreeSet};

use tpk_emulators::ibm701::{self, Code, cell_of};

use super::library::Routine;
use super::tree::{Action, Card, Equation, Operand, Operator, Printing, Reading, moved};
use crate::backends::ibm701::object::{Address, Cell, Finished};
use crate::backends::ibm701::scaled::Scaled;
use crate::toolkit::assembler::Label;
use crate::toolkit::one_address::{Held, OneAddress, evaluate};
use crate::{Diagnostic, Symbol};

/// The working word for use within one operation. The others hold operands that wait.
const SCRATCH: usize = 0;

pub(super) struct Compiled {
    pub(super) finished: Finished<Routine>,
    pub(super) symbols: Vec<Symbol>,
    /// The locations that are used and never set.
    pub(super) needed: BTreeSet<u16>,
    pub(super) notes: Vec<Diagnostic>,
}

struct Compiler {
    code: Scaled<Routine>,
    /// The first order of each card.
    starts: BTreeMap<u16, Label>,
    /// For each DECR card, the orders that it modifies.
    modified: BTreeMap<u16, Vec<Label>>,
    /// How many of those have been written.
    written: BTreeMap<u16, usize>,
    scales: BTreeMap<u16, i32>,
    used: BTreeSet<u16>,
    set: BTreeSet<u16>,
    /// Whether the last order was a multiplication.
    is_product: bool,
    /// The first two scales that the card being compiled adds together.
    mixed: Option<[i32; 2]>,
    notes: Vec<Diagnostic>,
}

pub(super) fn compile(cards: &[Card]) -> Result<Compiled, Diagnostic> {
    let mut compiler = Compiler::new(cards);
    for card in cards {
        compiler.card(card);
        if compiler.code.object.is_full() {
            break;
        }
    }
    let Compiler { mut code, scales, used, set, notes, .. } = compiler;
    if !matches!(cards.last(), Some(Card { action: Action::Stop, .. })) {
        code.object.halt();
    }
    let locations: BTreeSet<&u16> = scales.keys().chain(&used).collect();
    let symbol = |location: &u16| {
        let form = ibm701::scaled(scales.get(location).copied().unwrap_or(0));
        Symbol::new(name(*location), cell_of(*location), form)
    };
    Ok(Compiled {
        finished: code.object.finish(true)?,
        symbols: locations.into_iter().map(symbol).collect(),
        needed: &used - &set,
        notes,
    })
}

/// The 701's manuals write C(61) for the contents of 61.
fn name(location: u16) -> String {
    format!("C({location})")
}

/// The operands of a card, in no special order.
fn operands(card: &Card) -> Vec<&Operand> {
    match &card.action {
        Action::Calculate(formula, result) => [formula.atoms(), vec![result]].concat(),
        Action::Transfer(formula, _) => formula.atoms(),
        _ => Vec::new(),
    }
}

/// The scale of each location that is printed, or else is read with a scale code.
fn declared_scales(cards: &[Card]) -> BTreeMap<u16, i32> {
    let mut scales = BTreeMap::new();
    for card in cards {
        match &card.action {
            Action::Read(reading) => {
                for beginning in reading.beginnings() {
                    for (column, code) in (0..).zip(reading.codes).filter(|(_, code)| code.0 != 0) {
                        scales
                            .entry(moved(beginning, reading.step * column))
                            .or_insert(code.twos());
                    }
                }
            }
            Action::Print(Printing { first, last, scales: printed, .. }) => {
                scales.extend((*first..=*last).step_by(2).zip(printed.iter().copied().cycle()));
            }
            _ => {}
        }
    }
    scales
}

impl Compiler {
    fn new(cards: &[Card]) -> Self {
        let mut code = Scaled::new();
        let starts = cards.iter().map(|card| (card.number, code.object.label())).collect();
        let mut modified: BTreeMap<u16, Vec<Label>> = BTreeMap::new();
        for step in cards.iter().flat_map(operands).filter_map(|operand| operand.changed_at) {
            modified.entry(step).or_default().push(code.object.label());
        }
        Self {
            code,
            starts,
            modified,
            written: BTreeMap::new(),
            scales: declared_scales(cards),
            used: BTreeSet::new(),
            set: BTreeSet::new(),
            is_product: false,
            mixed: None,
            notes: Vec::new(),
        }
    }

    fn card(&mut self, card: &Card) {
        // The scale of zero, or of a word that is neither read with one nor computed yet, is anything.
        let has_scale =
            |operand: &&Operand| operand.location.is_some_and(|it| self.scales.contains_key(&it));
        let is_scaled = match &card.action {
            Action::Calculate(formula, _) | Action::Transfer(formula, _) => {
                formula.atoms().iter().all(has_scale)
            }
            _ => false,
        };
        self.orders(card);
        if let Some([first, second]) = self.mixed.take().filter(|_| is_scaled) {
            let message =
                format!("the terms of this sum have different scales, 2^{first} and 2^{second}");
            let hint =
                "the machine adds the bare fractions; shift one term to the scale of the other";
            self.notes.push(Diagnostic::note(card.span, message).hint(hint));
        }
    }

    fn orders(&mut self, card: &Card) {
        self.code.object.source(card.span);
        self.code.object.place(self.starts[&card.number]);
        match &card.action {
            Action::Read(reading) => self.read(reading),
            Action::Print(printing) => self.print(printing),
            Action::Calculate(formula, result) => {
                self.compute(formula);
                if let Some(location) = result.location {
                    self.scales.entry(location).or_insert(self.code.scale);
                    self.set.insert(location);
                }
                let cell = self.cell(result);
                // If the scales differ, the shifts were meant to multiply by a power of two.
                self.code.scale = cell.scale;
                self.code.on_word(Code::Store, &cell);
            }
            Action::Transfer(formula, target) => {
                self.compute(formula);
                self.code.object.transfer_unless_negative(self.starts[target]);
            }
            Action::Decrease(amount) => {
                for order in self.modified.get(&card.number).cloned().unwrap_or_default() {
                    self.advance(order, -amount);
                }
            }
            Action::Stop => self.code.object.halt(),
        }
    }

    fn compute(&mut self, formula: &Equation) {
        if let Held::Cell(cell) = evaluate(self, formula) {
            self.code.take(Code::Add, &cell);
        }
    }

    /// Raises the address of a full-word order. The order is a negative number, so that is done by
    /// subtracting.
    fn advance(&mut self, order: Label, by: i32) {
        let object = &mut self.code.object;
        object.order(Code::ResetAdd, order);
        object.note("the order to modify");
        object.on_count(if by < 0 { Code::Add } else { Code::Subtract }, by.abs());
        object.order(Code::StoreAddress, order);
        object.note("its new address");
    }

    /// The routine reads one card. A loop round it modifies the location in its calling sequence.
    fn read(&mut self, reading: &Reading) {
        let object = &mut self.code.object;
        let (beginning, done) = (object.label(), object.label());
        let is_loop = reading.first != reading.last;
        if is_loop {
            object.on_count(Code::ResetAdd, reading.first.into());
            object.order(Code::StoreAddress, beginning);
        }
        let again = object.mark();
        object.call(Routine::Card);
        object.word_parameter(&Cell { modified: Some(beginning), ..at(reading.first, 0) });
        object.number_parameter(reading.step, "step");
        for code in reading.codes {
            object.number_parameter(code.0, "scale code");
        }
        if is_loop {
            object.order(Code::ResetAdd, beginning);
            object.on_count(Code::Add, reading.last.into());
            object.order(Code::TransferOnZero, done);
            self.advance(beginning, reading.advance);
            self.code.object.order(Code::Transfer, again);
        }
        self.code.object.place(done);
    }

    fn print(&mut self, printing: &Printing) {
        let object = &mut self.code.object;
        object.call(Routine::Print);
        object.word_parameter(&at(printing.first, 0));
        object.word_parameter(&at(printing.last, 0));
        object.number_parameter(printing.lines_to_a_block, "lines to a block");
        object.number_parameter(printing.scales.len() as i32, "words to a line");
        for &scale in &printing.scales {
            object.number_parameter(scale, "scale");
        }
    }

    /// Puts the first operand into AC. Tells whether the rest of it is still in MQ.
    fn load(&mut self, first: &Held<Cell>) -> bool {
        match first {
            Held::Cell(cell) => self.code.take(Code::Add, cell),
            Held::Accumulator => return self.is_product,
        }
        false
    }

    fn load_mq(&mut self, first: &Held<Cell>) {
        match first {
            Held::Cell(cell) => self.code.fill_mq(Some(cell)),
            Held::Accumulator => self.code.fill_mq(None),
        }
    }

    fn in_store(&mut self, first: Held<Cell>) -> Cell {
        match first {
            Held::Cell(cell) => cell,
            Held::Accumulator => self.code.save(SCRATCH),
        }
    }

    /// The base is copied first, so that only one order has its address.
    fn power(&mut self, first: &Held<Cell>, exponent: u8) {
        self.load(first);
        let base = self.code.save(SCRATCH);
        for _ in 1..exponent {
            self.code.fill_mq(None);
            self.code.multiply(&base);
        }
    }
}

fn at(location: u16, scale: i32) -> Cell {
    Cell::new(Address::Number(location), name(location), scale)
}

impl OneAddress<Operand, Operator> for Compiler {
    type Cell = Cell;

    fn cell(&mut self, operand: &Operand) -> Cell {
        let Some(location) = operand.location else { return self.code.zero(0) };
        self.used.insert(location);
        let modified = operand.changed_at.map(|step| {
            let written = self.written.entry(step).or_default();
            *written += 1;
            self.modified[&step][*written - 1]
        });
        let cell = at(location, self.scales.get(&location).copied().unwrap_or(0));
        let name = if modified.is_some() { format!("{} at first", cell.name) } else { cell.name };
        Cell { name, modified, ..cell }
    }

    fn save(&mut self, temporary: usize) -> Cell {
        self.code.save(SCRATCH + 1 + temporary)
    }

    fn commutes(&self, operator: &Operator) -> bool {
        matches!(operator, Operator::Add | Operator::Multiply)
    }

    fn operate(&mut self, operator: &Operator, first: Held<Cell>, rest: &[Cell]) {
        match (*operator, rest) {
            (Operator::Add | Operator::Subtract, [second]) => {
                self.load(&first);
                if self.code.scale != second.scale {
                    self.mixed.get_or_insert([self.code.scale, second.scale]);
                }
                let code = if *operator == Operator::Add { Code::Add } else { Code::Subtract };
                self.code.on_word(code, second);
            }
            (Operator::Multiply, [second]) => {
                self.load_mq(&first);
                self.code.multiply(second);
            }
            (Operator::Divide(places), [second]) => {
                let is_product = self.load(&first);
                self.code.divide(second, -places, is_product);
                self.code.take_quotient(SCRATCH);
            }
            (Operator::Shift(places), _) => {
                let is_product = self.load(&first);
                self.code.shift(-places, is_product);
            }
            (Operator::Power(exponent), _) => self.power(&first, exponent),
            (Operator::Root, _) => {
                self.load_mq(&first);
                // The routine takes the root of the bare fraction, which halves an even scale.
                let half = self.code.scale.div_euclid(2);
                self.code.scale = 2 * half;
                self.code.function(Routine::Root, half);
            }
            (Operator::Negate, _) => {
                let cell = self.in_store(first);
                self.code.take(Code::Subtract, &cell);
            }
            _ => {
                let cell = self.in_store(first);
                self.code.take(Code::AddAbsolute, &cell);
            }
        }
        self.is_product = matches!(operator, Operator::Multiply | Operator::Power(2..));
    }
}
