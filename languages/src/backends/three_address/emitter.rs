//! Lays out orders and, after them, the cells and constants that they need.

use std::collections::HashMap;

use tpk_emulators::three_address::{Code, Design, Order, Word};
use tpk_emulators::{Exact, OrBug};

use crate::toolkit::assembler::{Addresses, Assembler, Assembly, Label, Placed};
use crate::{Constant, Diagnostic, Entry, Role, Span};

/// What fills an address of an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Address {
    /// A cell of the store, or a bare number such as a count.
    Fixed(usize),
    /// So many cells after a label of the program.
    After(Label, i64),
}

impl Address {
    /// Cell 0, which holds zero and also fills an address that is not used.
    pub(crate) const ZERO: Self = Self::Fixed(0);
}

impl From<Label> for Address {
    fn from(label: Label) -> Self {
        Self::After(label, 0)
    }
}

/// A word whose addresses may not be known yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Draft {
    Order(Order<Address>),
    Word(Word),
    /// A copy of the order at a label, as it is loaded.
    Original(Label),
}

/// A program in the making. It can be put anywhere in the store when it is finished.
pub(crate) struct Emitter {
    design: &'static Design,
    assembler: Assembler<Draft>,
    /// What follows the orders: a constant, or else so many empty cells.
    tail: Vec<(Label, Result<Draft, usize>, String)>,
    constants: HashMap<Draft, Label>,
    names: HashMap<Address, String>,
    /// By an order's place in the program, the names that stand in for those of its addresses.
    aliases: HashMap<usize, [Option<String>; 3]>,
}

/// A finished program.
pub(crate) struct Object {
    pub(crate) listing: Vec<Entry>,
    pub(crate) words: Vec<(usize, Word)>,
    pub(crate) constants: Vec<Constant>,
    origin: usize,
    labels: Addresses,
}

impl Emitter {
    pub(crate) fn new(design: &'static Design) -> Self {
        Self {
            design,
            assembler: Assembler::new(0),
            tail: Vec::new(),
            constants: HashMap::new(),
            names: HashMap::from([(Address::ZERO, "0".to_owned())]),
            aliases: HashMap::new(),
        }
    }

    /// Credits the orders that follow to a statement.
    pub(crate) fn source(&mut self, span: impl Into<Option<Span>>) {
        self.assembler.source(span);
    }

    pub(crate) fn label(&mut self) -> Label {
        self.assembler.label()
    }

    /// Gives `label` the address of the next order.
    pub(crate) fn place(&mut self, label: Label) {
        self.assembler.place(label);
    }

    /// Adds an order that the machine has, and gives its label.
    pub(crate) fn order(&mut self, code: Code, addresses: [Address; 3]) -> Label {
        let label = self.label();
        self.place(label);
        self.assembler.word(Role::Order, Draft::Order(Order::new(code, addresses)));
        if code.is_host_routine() {
            self.assembler.note("(host routine)");
        }
        label
    }

    /// Has the listing call the addresses of the last order by these names, where they are given.
    /// Two names for moving addresses may start at the same cell.
    pub(crate) fn alias(&mut self, names: [Option<String>; 3]) {
        self.aliases.insert(self.assembler.here().saturating_sub(1), names);
    }

    /// Has the listing call `address` by `name`, unless it has one.
    pub(crate) fn name(&mut self, address: Address, name: impl Into<String>) {
        self.names.entry(address).or_insert_with(|| name.into());
    }

    /// Adds an unconditional jump.
    pub(crate) fn jump(&mut self, target: Label) {
        match self.design.has(Code::Jump) {
            true => self.order(Code::Jump, [Address::ZERO, Address::ZERO, target.into()]),
            false => self.order(Code::Branch, [target.into(), target.into(), Address::ZERO]),
        };
    }

    /// Adds an order that moves the three addresses of the order at `site` by `steps`.
    pub(crate) fn modify(&mut self, site: Label, steps: [i64; 3]) {
        let steps = self.steps(steps);
        self.order(Code::AddAddresses, [site.into(), steps, site.into()]);
    }

    /// Adds an order that puts the order at `site` back as it was loaded.
    pub(crate) fn restore(&mut self, site: Label) {
        let original = self.original(site);
        self.order(Code::Copy, [original, Address::ZERO, site.into()]);
    }

    /// A cell that holds `word`. It is shared, so no order may store in it.
    pub(crate) fn constant(&mut self, word: Word, name: impl Into<String>) -> Address {
        self.pooled(Draft::Word(word), name.into())
    }

    /// A cell that holds `word`, which was made of the numeral `written`.
    pub(crate) fn numeral(
        &mut self,
        word: Word,
        name: impl Into<String>,
        written: Exact,
        span: Span,
    ) -> Address {
        let address = self.constant(word, name);
        if let Address::After(label, _) = address {
            self.assembler.numeral(label, written, span);
        }
        address
    }

    /// A constant to add to the addresses of an order.
    pub(crate) fn steps(&mut self, steps @ [a, b, c]: [i64; 3]) -> Address {
        self.constant(self.design.steps(steps), format!("({a}, {b}, {c})"))
    }

    /// A constant that is the order at `site`, as it is loaded.
    pub(crate) fn original(&mut self, site: Label) -> Address {
        self.pooled(Draft::Original(site), String::new())
    }

    /// A constant that is an order, to compare another with.
    pub(crate) fn pattern(&mut self, code: Code, addresses: [Address; 3]) -> Address {
        self.pooled(Draft::Order(Order::new(code, addresses)), String::new())
    }

    /// The first of `count` new cells, which start with every bit zero.
    pub(crate) fn cells(&mut self, count: usize, name: impl Into<String>) -> Label {
        let (label, name) = (self.label(), name.into());
        self.name(label.into(), name.clone());
        self.tail.push((label, Err(count), name));
        label
    }

    /// How many orders there are so far.
    pub(crate) fn orders(&self) -> usize {
        self.assembler.here()
    }

    /// How many cells the program takes so far.
    pub(crate) fn size(&self) -> usize {
        let sizes = self.tail.iter().map(|(_, content, _)| content.err().unwrap_or(1));
        sizes.fold(self.orders(), usize::saturating_add)
    }

    /// Puts the program at `origin`. It must lie below `end`; `room` names the space for a message.
    pub(crate) fn finish(
        mut self,
        origin: usize,
        end: usize,
        room: &str,
    ) -> Result<Object, Diagnostic> {
        self.source(None);
        for (label, content, name) in std::mem::take(&mut self.tail) {
            self.place(label);
            match content {
                Ok(draft) => {
                    self.assembler.word(Role::Data, draft);
                    if !name.is_empty() {
                        self.assembler.note(name);
                    }
                }
                Err(count) => _ = self.assembler.reserve(count),
            }
        }
        let Self { design, assembler, names, aliases, .. } = self;
        let Assembly { mut words, addresses, mut constants } =
            assembler.finish(end.saturating_sub(origin), room)?;
        words.iter_mut().for_each(|placed| placed.address += origin);
        constants.iter_mut().for_each(|constant| constant.cell += origin);
        let mut object = Object {
            listing: Vec::new(),
            words: Vec::new(),
            constants,
            origin,
            labels: addresses.clone(),
        };

        let describe = |placed: &Placed<Draft>| {
            let (draft, place) = match placed.word {
                Draft::Original(site) => {
                    let place = addresses.of(site);
                    (words.get(place).map_or(Draft::Word(0), |order| order.word), place)
                }
                draft => (draft, placed.address - origin),
            };
            let order = match draft {
                Draft::Order(order) => order,
                Draft::Word(word) => return (word, String::new()),
                Draft::Original(_) => return (0, String::new()),
            };
            let name = |n: usize, cell| {
                let alias = aliases.get(&place).and_then(|aliases| aliases[n].as_ref());
                let name = alias.or(names.get(&order.addresses[n])).cloned();
                name.unwrap_or_else(|| format!("[{}]", design.model.write_address(cell)))
            };
            let resolved = order.map(|address| object.address(address));
            let text = resolved.formula(design, name);
            let text = if placed.role == Role::Data { format!("pattern: {text}") } else { text };
            (design.order(resolved).or_bug("the machine has each order that is emitted"), text)
        };
        let loaded = words.iter().map(|placed| (placed.address, describe(placed).0)).collect();
        let assembly =
            Assembly { words: words.clone(), addresses: addresses.clone(), constants: Vec::new() };
        let listing = assembly.listing(design.model, |placed| {
            let (word, text) = describe(placed);
            (word.into(), text)
        });
        (object.words, object.listing) = (loaded, listing);
        Ok(object)
    }

    fn pooled(&mut self, draft: Draft, name: String) -> Address {
        if let Some(&label) = self.constants.get(&draft) {
            return label.into();
        }
        let label = self.label();
        self.constants.insert(draft, label);
        if !name.is_empty() {
            self.name(label.into(), name.clone());
        }
        self.tail.push((label, Ok(draft), name));
        label.into()
    }
}

impl Object {
    /// The cell that an address has become. One below the store wraps round, as it does in an order.
    pub(crate) fn address(&self, address: impl Into<Address>) -> usize {
        match address.into() {
            Address::Fixed(cell) => cell,
            Address::After(label, offset) => {
                (self.origin + self.labels.of(label)).wrapping_add_signed(offset as isize)
            }
        }
    }
}
