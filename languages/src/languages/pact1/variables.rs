//! The variables, and the storage that each has.

use std::collections::BTreeMap;

use tpk_emulators::ibm701;

use super::library::Routine;
use super::tree::{Action, Name, Quantity, Sheets};
use crate::api::diagnostic::quoted;
use crate::backends::ibm701::object::Object;
use crate::toolkit::assembler::{Addresses, Label};
use crate::{Diagnostic, Span, Symbol};

pub(super) struct Variable {
    pub(super) name: String,
    pub(super) origin: Label,
    pub(super) scale: i32,
    pub(super) dimensions: Vec<usize>,
    /// Whether it is on the definition sheet, and whether a step stores in it.
    pub(super) is_defined: bool,
    pub(super) is_set: bool,
}

impl Variable {
    pub(super) fn words(&self) -> usize {
        self.dimensions.iter().product()
    }

    /// How many words apart the values of each subscript are. An array is stored by rows.
    pub(super) fn strides(&self) -> impl Iterator<Item = usize> {
        (1..=self.dimensions.len()).map(|later| self.dimensions[later..].iter().product())
    }

    /// Refuses the wrong number of subscripts.
    pub(super) fn check_rank(&self, given: usize, span: Span) -> Result<(), Diagnostic> {
        let wanted = ["no subscripts", "one subscript", "two subscripts"][self.dimensions.len()];
        if given == self.dimensions.len() {
            return Ok(());
        }
        Err(Diagnostic::error(span, format!("{} has {wanted}, not {given}", self.name))
            .hint("its dimensions follow its Q on the variable definition sheet"))
    }

    /// Refuses a subscript that is outside its dimension.
    pub(super) fn check_bound(
        &self,
        axis: usize,
        value: usize,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let size = self.dimensions[axis];
        if (1..=size).contains(&value) {
            return Ok(());
        }
        let message =
            format!("this subscript of {} runs from 1 to {size}, not to {value}", self.name);
        Err(Diagnostic::error(span, message))
    }

    fn element_name(&self, word: usize) -> String {
        match self.dimensions[..] {
            [] => self.name.clone(),
            [_, columns] => format!("{}({},{})", self.name, word / columns + 1, word % columns + 1),
            _ => format!("{}({})", self.name, word + 1),
        }
    }
}

/// All the variables, in order of storage.
#[derive(Default)]
pub(super) struct Variables {
    pub(super) list: Vec<Variable>,
    by_name: BTreeMap<String, usize>,
}

impl Variables {
    /// Those of the definition sheet, and then each scalar that an EQ with a Q defines.
    pub(super) fn allocate(
        sheets: &Sheets,
        object: &mut Object<Routine>,
        mistakes: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut variables = Self::default();
        for definition in &sheets.definitions {
            let name = &definition.name;
            if variables.by_name.contains_key(&name.value) {
                let message = format!("{} is defined twice", quoted(&name.value));
                mistakes.push(Diagnostic::error(name.span, message));
            } else {
                variables.add(name, definition.scale, definition.dimensions.clone(), object);
            }
        }
        let defined = variables.list.len();
        for step in sheets.regions.iter().flat_map(|region| &region.steps) {
            let (Action::Equals(factor) | Action::Clear(factor)) = &step.action else { continue };
            let Quantity::Variable(name, _) = &factor.quantity else { continue };
            if let Some(scale) = step.scale.filter(|_| !variables.by_name.contains_key(&name.value))
            {
                variables.add(name, scale, Vec::new(), object);
            }
            if let Some(&index) = variables.by_name.get(&name.value) {
                let variable = &mut variables.list[index];
                (variable.is_set, variable.is_defined) = (true, index < defined);
            }
        }
        variables
    }

    fn add(
        &mut self,
        name: &Name,
        scale: i32,
        dimensions: Vec<usize>,
        object: &mut Object<Routine>,
    ) {
        let (name, origin) = (name.value.clone(), object.block(dimensions.iter().product()));
        self.by_name.insert(name.clone(), self.list.len());
        self.list.push(Variable {
            name,
            origin,
            scale,
            dimensions,
            is_defined: true,
            is_set: false,
        });
    }

    pub(super) fn position(&self, name: &Name) -> Result<usize, Diagnostic> {
        self.by_name.get(&name.value).copied().ok_or_else(|| {
            Diagnostic::error(name.span, format!("the variable {} has no Q", quoted(&name.value)))
                .hint("define it under the heading `Variable Q D1 D2`")
        })
    }

    pub(super) fn get(&self, name: &Name) -> Result<&Variable, Diagnostic> {
        Ok(&self.list[self.position(name)?])
    }

    /// One for each word, in order of storage.
    pub(super) fn symbols(&self, addresses: &Addresses) -> Vec<Symbol> {
        let symbols = self.list.iter().flat_map(|variable| {
            let (origin, form) = (addresses.of(variable.origin), ibm701::scaled(variable.scale));
            (0..variable.words())
                .map(move |word| Symbol::new(variable.element_name(word), origin + 2 * word, form))
        });
        symbols.collect()
    }
}
