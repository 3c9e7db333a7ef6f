//! From basic programs to orders.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use tpk_emulators::ias::{self, Code, Core, Location, Scaling, Watcher};
use tpk_emulators::{OrBug, Stop};

use super::basic::{self, Basic, Cell};
use super::tree::Instance;
use crate::Diagnostic;
use crate::backends::ias::{Address, Finished, Meaning, Object, Routine};
use crate::families::algebra::{Array, Data, Names, Storage};
use crate::toolkit::assembler::Label;

pub(super) struct Compiled {
    pub(super) finished: Finished,
    pub(super) storage: Storage,
    pub(super) temporaries: Vec<usize>,
    pub(super) guard: Guard,
}

struct Coder<'a> {
    object: Object,
    variables: BTreeMap<&'a str, Label>,
    temporaries: Vec<Label>,
    arrays: &'a [Array],
    /// For each located name, the labels of the orders that name it, and how many are written.
    uses: HashMap<&'a str, (Vec<Label>, usize)>,
    letter: char,
}

/// The arrays take what the program leaves, so it is laid out once without them to find its end.
pub(super) fn compile(
    instances: &[Instance],
    steps: &[Vec<Basic>],
    names: &Names,
    data: &Data,
) -> Result<Compiled, Diagnostic> {
    let trial = assemble(instances, steps, names, &data.arrays(names, 0)?)?;
    assemble(instances, steps, names, &data.arrays(names, trial.finished.end)?)
}

fn assemble(
    instances: &[Instance],
    steps: &[Vec<Basic>],
    names: &Names,
    arrays: &[Array],
) -> Result<Compiled, Diagnostic> {
    let mut object = Object::new();
    let variables = names.variables.keys().map(|name| (name.as_str(), object.block(1))).collect();
    let mut uses: HashMap<&str, (Vec<Label>, usize)> = HashMap::new();
    for cell in steps.iter().flatten().filter_map(Basic::cell) {
        if let Cell::Name(name) = cell
            && !names.variables.contains_key(name)
        {
            uses.entry(name).or_default().0.push(object.label());
        }
    }
    let entrances: Vec<Label> = (0..=instances.len()).map(|_| object.label()).collect();
    let mut coder = Coder { object, variables, temporaries: Vec::new(), arrays, uses, letter: 'w' };
    for (index, (instance, steps)) in instances.iter().zip(steps).enumerate() {
        coder.object.source(instance.span);
        coder.object.place(entrances[index]);
        coder.letter = basic::letter(steps);
        let mut onward = instance.exits[0];
        for step in steps {
            if let Basic::Branch(exit) = *step {
                coder.object.branch(entrances[instance.exits[exit]]);
                onward = instance.exits[1 - exit];
            }
            coder.step(step);
        }
        if onward != index + 1 {
            coder.object.jump(entrances[onward]);
        }
        if coder.object.is_full() {
            return Err(super::compose::too_big(instance.span));
        }
    }
    coder.object.place(entrances[instances.len()]);
    coder.object.halt();

    let finished = coder.object.finish()?;
    let addresses = &finished.addresses;
    let storage = Storage {
        variables: coder
            .variables
            .iter()
            .map(|(&name, &at)| (name.into(), addresses.of(at)))
            .collect(),
        arrays: arrays.iter().map(|array| (array.name.clone(), array.clone())).collect(),
    };
    let mut reach: HashMap<&str, Vec<Option<Array>>> = HashMap::new();
    for step in steps.iter().flatten() {
        if let Basic::Locate(name, array) = step {
            let array = array.as_ref().and_then(|array| storage.arrays.get(array));
            reach.entry(name).or_default().push(array.cloned());
        }
    }
    let mut located = HashMap::new();
    for (name, (labels, _)) in &coder.uses {
        let arrays = reach.remove(name).unwrap_or_default().into_iter().collect();
        let about = Arc::new(Located { name: (*name).to_owned(), arrays });
        located.extend(labels.iter().map(|&at| (addresses.location(at), Arc::clone(&about))));
    }
    let temporaries = coder.temporaries.iter().map(|&label| addresses.of(label)).collect();
    Ok(Compiled { finished, storage, temporaries, guard: Guard(Arc::new(located)) })
}

impl Coder<'_> {
    fn step(&mut self, step: &Basic) {
        match step {
            Basic::Order(code, cell) => self.order(*code, cell),
            Basic::FromR => self.take_r(),
            // The machine has no order from A to R.
            Basic::IntoR => {
                let passage = self.temporary(0);
                for code in [Code::Store, Code::LoadR] {
                    self.object.order(code, passage).meaning(Scaling::WHOLE).note(PASSAGE);
                }
            }
            Basic::Times(cell) => {
                self.order(Code::Multiply, cell);
                self.take_r();
            }
            // The divisor is copied, since a locator can change only the address of an order.
            Basic::Over(cell) => {
                let [dividend, divisor] = [0, 1].map(|index| self.temporary(index));
                self.object.order(Code::Store, dividend).meaning(Scaling::WHOLE).note(PASSAGE);
                self.order(Code::Load, cell);
                self.object.order(Code::Store, divisor).meaning(Scaling::WHOLE).note(DIVISOR);
                self.object.order(Code::Load, dividend).meaning(Scaling::WHOLE).note(PASSAGE);
                self.object.call(Routine::WholeQuotient, Some(divisor.into()));
            }
            Basic::Root => self.object.call(Routine::WholeRoot, None),
            Basic::Locate(name, array) => self.locate(name, array.as_deref()),
            Basic::Branch(_) => {}
        }
    }

    /// Turns the distance in R into a position mark, and substitutes that wherever `name` stands.
    fn locate(&mut self, name: &str, array: Option<&str>) {
        let unit = self.object.constant(ias::position_mark(1), "(1)₀");
        self.object.order(Code::Multiply, unit).note("(1)₀").order(Code::FromR, Address::Number(0));
        if let Some(array) = self.arrays.iter().find(|it| Some(it.name.as_str()) == array) {
            let title = format!("({})₀", array.name);
            let start = self.object.position_mark(Address::Number(array.cells.start), &title);
            self.object.order(Code::Add, start).note(title);
        }
        for &order in self.uses.get(name).map_or(&[][..], |(labels, _)| labels) {
            self.object.substitute(order).note(name);
        }
    }

    fn take_r(&mut self) {
        self.object.order(Code::FromR, Address::Number(0)).meaning(Scaling::WHOLE);
    }

    fn order(&mut self, code: Code, cell: &Cell) {
        let name = cell.name(self.letter);
        let address = match cell {
            Cell::Number(number) => self
                .object
                .constant(
                    Meaning::Whole.word(number).or_bug("a constant was checked for range"),
                    &name,
                )
                .into(),
            Cell::Temporary(index) => self.temporary(index + OWN_CELLS.len()).into(),
            Cell::Name(name) => match self.uses.get_mut(name.as_str()) {
                Some((labels, written)) => {
                    self.object.place(labels[*written]);
                    *written += 1;
                    Address::Number(0)
                }
                None => self.variables[name.as_str()].into(),
            },
        };
        self.object.order(code, address).meaning(Scaling::WHOLE).note(name);
    }

    fn temporary(&mut self, index: usize) -> Label {
        while self.temporaries.len() <= index {
            self.temporaries.push(self.object.block(1));
        }
        self.temporaries[index]
    }
}

const PASSAGE: &str = "passage";
const DIVISOR: &str = "divisor";

/// The temporary cells that the orders need, before those of the basic programs.
pub(super) const OWN_CELLS: [&str; 2] = [PASSAGE, DIVISOR];

struct Located {
    name: String,
    /// The arrays of its locators. `None` if one of them has no array.
    arrays: Option<Vec<Array>>,
}

/// Stops a run at an order whose located name has no cell, or a cell outside its array.
#[derive(Clone)]
pub(super) struct Guard(Arc<HashMap<Location, Arc<Located>>>);

impl Watcher for Guard {
    fn look(&mut self, core: &Core) -> Result<(), Stop> {
        let Some(located) = self.0.get(&core.location) else { return Ok(()) };
        let Some(arrays) = &located.arrays else { return Ok(()) };
        let (address, is_read) = (core.order().address(), core.order().code() != Some(Code::Store));
        if address == 0 {
            return Err(Stop::Fault(format!("no locator has yet given {} a cell", located.name)));
        }
        let array = arrays.iter().find(|array| array.cells.contains(&address)).or(arrays.first());
        array.map_or(Ok(()), |array| array.admit(address, is_read, &core.store))
    }
}
