//! The table of quantities: what each name and number of a program is.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use num_traits::ToPrimitive;
use tpk_emulators::besm;
use tpk_emulators::three_address::Word;

use super::letters;
use super::tree::{Declaration, Operand};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::backends::three_address::misfit;
use crate::toolkit::mistakes::blame;

/// A word of the coded table has three addresses, and so room for three coefficients.
const MOST_INDICES: usize = 3;
const LARGEST_COEFFICIENT: i64 = 1023;
const LARGEST_OFFSET: i64 = 2047;

#[derive(Default)]
pub(super) struct Table {
    pub(super) arrays: Vec<Array>,
    /// In the order of declaration.
    pub(super) quantities: Vec<Quantity>,
    array_places: HashMap<String, usize>,
    places: HashMap<String, usize>,
}

pub(super) struct Array {
    pub(super) name: Operand,
    pub(super) size: usize,
}

pub(super) struct Quantity {
    pub(super) name: Operand,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    Element(Element),
    Index { from: Operand, to: Operand },
    Constant,
    Variable,
}

/// The cell of an array at `offset`, plus each index times its coefficient.
pub(super) struct Element {
    pub(super) array: usize,
    pub(super) terms: Vec<(Operand, i64)>,
    pub(super) offset: i64,
}

impl Operand {
    /// Its value, if it is a whole number of moderate size.
    pub(super) fn whole(&self) -> Option<i64> {
        let value = self.number.as_ref()?.exact();
        value.is_integer().then(|| value.to_integer().to_i32().map(i64::from))?
    }

    /// The word that it becomes, if it is a number.
    pub(super) fn word(&self) -> Option<Result<Word, Diagnostic>> {
        let word = besm::DESIGN.number(&self.number.as_ref()?.exact());
        Some(word.map_err(|error| self.mistake(&misfit(&besm::DESIGN, error))))
    }

    pub(super) fn mistake(&self, trouble: &str) -> Diagnostic {
        blame(self.span, &self.text, trouble)
    }

    pub(super) fn doubt(&self, trouble: &str) -> Diagnostic {
        Diagnostic::warning(self.span, format!("{} {trouble}", quoted(&self.text)))
    }
}

impl Table {
    pub(super) fn new(declarations: Vec<Declaration>, mistakes: &mut Vec<Diagnostic>) -> Self {
        let mut table = Self::default();
        let (arrays, others): (Vec<_>, Vec<_>) =
            declarations.into_iter().partition(|it| matches!(it, Declaration::Array { .. }));
        for declaration in arrays.into_iter().chain(others) {
            mistakes.extend(table.declare(declaration).err());
        }
        let unsound = table.quantities.iter().filter_map(|it| table.check(it).err());
        mistakes.extend(unsound);
        let mut cells = 0;
        if let Some(array) = table.arrays.iter().find(|array| {
            cells += array.size;
            cells >= besm::MODEL.store_size
        }) {
            let trouble = format!("does not fit: with it the arrays take {cells} cells");
            mistakes.push(array.name.mistake(&trouble).hint("the BESM has 1024, for orders too"));
        }
        table
    }

    /// Where a quantity is in [`Table::quantities`].
    pub(super) fn place(&self, key: &str) -> Option<usize> {
        self.places.get(key).copied()
    }

    pub(super) fn kind(&self, operand: &Operand) -> Option<&Kind> {
        self.place(&operand.key).map(|place| &self.quantities[place].kind)
    }

    pub(super) fn element(&self, operand: &Operand) -> Option<&Element> {
        if let Some(Kind::Element(element)) = self.kind(operand) { Some(element) } else { None }
    }

    /// An index's first value and the one after its last.
    pub(super) fn bounds(&self, operand: &Operand) -> Option<[&Operand; 2]> {
        if let Some(Kind::Index { from, to }) = self.kind(operand) {
            Some([from, to])
        } else {
            None
        }
    }

    /// The array whose name is that of `operand`, less any subscript.
    pub(super) fn array_of(&self, operand: &Operand) -> Option<usize> {
        self.array_places.get(letters::stem(&operand.key)).copied()
    }

    /// Adds a constant or a variable to the end of the list, unless it is there.
    pub(super) fn list(&mut self, operand: &Operand) {
        if self.kind(operand).is_none() {
            let kind = if operand.number.is_some() { Kind::Constant } else { Kind::Variable };
            self.add(operand.clone(), kind);
        }
    }

    /// The cells of its array that an element can be, if the bounds of its indices are numbers.
    pub(super) fn reach(&self, element: &Element) -> Option<RangeInclusive<i64>> {
        let (mut least, mut greatest) = (element.offset, element.offset);
        for (index, coefficient) in &element.terms {
            let [from, to] = self.bounds(index)?.map(Operand::whole);
            let (from, to) = from.zip(to).filter(|(from, to)| from < to)?;
            let [first, last] = [from, to - 1].map(|value| value.saturating_mul(*coefficient));
            least = least.saturating_add(first.min(last));
            greatest = greatest.saturating_add(first.max(last));
        }
        Some(least..=greatest)
    }

    fn add(&mut self, name: Operand, kind: Kind) {
        self.places.insert(name.key.clone(), self.quantities.len());
        self.quantities.push(Quantity { name, kind });
    }

    fn declare(&mut self, declaration: Declaration) -> Result<(), Diagnostic> {
        let (Declaration::Array { name, .. }
        | Declaration::Element { name, .. }
        | Declaration::Index { name, .. }
        | Declaration::Listed(name)) = &declaration;
        let is_taken = self.kind(name).is_some() || self.array_places.contains_key(&name.key);
        if is_taken && name.number.is_none() {
            return Err(name.mistake("is declared twice").hint(
                "arrays, elements and indices stay out of the list; letters that look alike in \
                 the two alphabets are one letter",
            ));
        }
        match declaration {
            Declaration::Array { name, .. } if name.key.contains('_') => {
                return Err(name.mistake("cannot name an array").hint("leave out the subscript"));
            }
            Declaration::Array { name, size } => {
                let empty = (size == 0).then(|| name.mistake("has no cells"));
                self.array_places.insert(name.key.clone(), self.arrays.len());
                self.arrays.push(Array { name, size });
                return empty.map_or(Ok(()), Err);
            }
            Declaration::Element { name, terms, offset } => {
                let Some(array) = self.array_of(&name) else {
                    self.list(&name);
                    let stem = letters::stem(&name.key);
                    let hint = format!("declare one, as in `Massiv {stem} (11 iacheek)`");
                    return Err(name.mistake("is an element of no array").hint(hint));
                };
                self.add(name, Kind::Element(Element { array, terms, offset }));
            }
            Declaration::Index { name, from, to } => self.add(name, Kind::Index { from, to }),
            Declaration::Listed(name) if self.array_of(&name).is_some() => {
                self.list(&name);
                return Err(name.mistake("is an element, and does not belong in the list").hint(
                    format!("give it a line that says which cell it is: `{} = …`", name.text),
                ));
            }
            Declaration::Listed(name) => self.list(&name),
        }
        Ok(())
    }

    fn check(&self, Quantity { name, kind }: &Quantity) -> Result<(), Diagnostic> {
        match kind {
            Kind::Element(element) => self.check_element(name, element),
            Kind::Index { from, to } => {
                for bound in [from, to] {
                    if bound.key == name.key {
                        return Err(bound.mistake("cannot be its own bound"));
                    }
                    if bound.number.is_some() && bound.whole().is_none() {
                        let hint = "an index counts in whole numbers, below 2³¹";
                        return Err(bound.mistake("cannot bound an index").hint(hint));
                    }
                }
                match from.whole().zip(to.whole()) {
                    Some((from, to)) if from >= to => Err(name
                        .doubt("takes no value, so its loop does nothing")
                        .hint("an index counts up by 1, and stops before it reaches `kon`")),
                    _ => Ok(()),
                }
            }
            Kind::Constant | Kind::Variable => Ok(()),
        }
    }

    fn check_element(&self, name: &Operand, element: &Element) -> Result<(), Diagnostic> {
        if element.terms.len() > MOST_INDICES {
            return Err(name.mistake("depends on more than three indices"));
        }
        for (count, (index, coefficient)) in element.terms.iter().enumerate() {
            if self.bounds(index).is_none() {
                let hint = "a cell can depend only on indices, as in `j: j_nach = 0, j_kon = 11`";
                return Err(index.mistake("is not the index of a loop").hint(hint));
            }
            if element.terms[..count].iter().any(|(other, _)| other.key == index.key) {
                return Err(index.mistake("comes twice").hint("add its coefficients together"));
            }
            if coefficient.abs() > LARGEST_COEFFICIENT {
                return Err(index.mistake("has a coefficient that steps beyond the whole store"));
            }
        }
        if element.offset.abs() > LARGEST_OFFSET {
            return Err(name.mistake("has a constant term that is more than an address holds"));
        }
        let size = self.arrays[element.array].size as i64;
        let ends = self.reach(element).into_iter().flat_map(|it| [*it.start(), *it.end()]);
        let Some(cell) = ends.into_iter().find(|cell| size > 0 && !(0..size).contains(cell)) else {
            return Ok(());
        };
        let outside = format!("cell {cell}, and its array has the cells 0 to {}", size - 1);
        Err(match element.terms.is_empty() {
            true => name.mistake(&format!("is {outside}")),
            // A test may keep the program away from that cell.
            false => name
                .doubt(&format!("can reach {outside}"))
                .hint("the machine does not check, and would use whatever lies there"),
        })
    }
}
