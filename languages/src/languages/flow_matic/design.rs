//! The design of a file's items: their size, fields, keys and sub-items.

use std::collections::BTreeMap;
use std::ops::Range;

use tpk_emulators::univac1::Word;

use super::field::{Field, Kind, listed};
use super::parse::{number, value};
use super::syntax::{Node, Rule};
use crate::api::diagnostic::quoted;
use crate::{Diagnostic, Span};

#[derive(Clone, Default)]
pub(super) struct Design {
    pub(super) span: Span,
    /// In words.
    pub(super) size: usize,
    pub(super) fields: Vec<Field>,
    indices: BTreeMap<String, usize>,
    /// Indices of fields, the most significant first.
    pub(super) keys: Vec<usize>,
    sub_items: BTreeMap<String, Range<usize>>,
}

impl Design {
    pub(super) fn read(node: &Node, span: Span) -> Result<Self, Diagnostic> {
        let mut design = Self { span, ..Self::default() };
        for entry in node.all(Rule::entry) {
            let field = design.read_field(&entry)?;
            if design.field(&field.name).is_some() {
                let message = format!("there is a field {} already", quoted(&field.name));
                return Err(Diagnostic::error(entry.span(), message));
            }
            design.add(field);
        }
        if design.fields.is_empty() {
            return Err(Diagnostic::error(span, "this design has no FIELD"));
        }
        for size in node.all(Rule::size) {
            let size = number(&size)?;
            if size.it < design.size {
                let message = format!("the item needs a size of {} words", design.size);
                return Err(Diagnostic::error(size.span, message).hint("words count from 0"));
            }
            design.size = size.it;
        }
        for key in node.all(Rule::key) {
            let name = key.child(Rule::name)?;
            design.keys.push(*design.indices.get(name.text()).ok_or_else(|| {
                Diagnostic::error(name.span(), "this key is no field of the design")
            })?);
        }
        for part in node.all(Rule::sub_item) {
            let last = part.all(Rule::number).next_back().ok_or_else(|| part.incomplete())?;
            let words = number(&part)?.it..value(&last)?.it + 1;
            if words.is_empty() || words.end > design.size {
                let message = format!("the item has words 0 through {}", design.size - 1);
                return Err(Diagnostic::error(part.span(), message));
            }
            if design.sub_items.insert(part.child(Rule::name)?.text().into(), words).is_some() {
                return Err(Diagnostic::error(part.span(), "another sub-item has this name"));
            }
        }
        Ok(design)
    }

    fn read_field(&self, entry: &Node) -> Result<Field, Diagnostic> {
        let given = |rule| match entry.all(rule).next_back() {
            Some(clause) => number(&clause).map(|number| Some(number.it)),
            None => Ok(None),
        };
        let refusal = |message| Err(Diagnostic::error(entry.span(), message));
        let position = given(Rule::position)?.unwrap_or(1);
        if !(1..=Word::LENGTH).contains(&position) {
            return refusal("a word has positions 1 to 12");
        }
        let length = given(Rule::length)?.unwrap_or(Word::LENGTH + 1 - position);
        let kind = entry.all(Rule::kind).next_back().map(|kind| kind.text());
        let kind = match (kind, given(Rule::places)?) {
            _ if length == 0 => return refusal("a field has at least one character"),
            (_, Some(places)) if places > length => {
                return refusal("this field has more decimals than characters");
            }
            (Some("NUMERIC"), None) => Kind::Numeric(0),
            (Some("NUMERIC") | None, Some(places)) => Kind::Numeric(places),
            (_, Some(_)) => return refusal("only a numeric field has decimals"),
            (Some("ALPHABETIC"), None) => Kind::Alphabetic,
            (_, None) => Kind::Alphanumeric,
        };
        let start = given(Rule::word)?.unwrap_or(self.size) * Word::LENGTH + position - 1;
        Ok(Field { name: entry.child(Rule::name)?.text().into(), start, length, kind })
    }

    fn add(&mut self, field: Field) {
        self.size = self.size.max(field.words().end);
        self.indices.insert(field.name.clone(), self.fields.len());
        self.fields.push(field);
    }

    /// Sees that an implied design has such a field, of whole words, and says if it had to grow.
    /// The fields have no places until they are [packed](Self::pack).
    pub(super) fn make_room(&mut self, name: &str, width: usize) -> bool {
        let length = width.max(1).next_multiple_of(Word::LENGTH);
        let Some(&index) = self.indices.get(name) else {
            self.add(Field { name: name.into(), start: 0, length, kind: Kind::AsTyped });
            return true;
        };
        let old = self.fields[index].length;
        self.fields[index].length = old.max(length);
        old < length
    }

    pub(super) fn pack(&mut self) {
        self.size = 0;
        for field in &mut self.fields {
            field.start = self.size * Word::LENGTH;
            self.size = field.words().end;
        }
    }

    pub(super) fn field(&self, name: &str) -> Option<&Field> {
        self.indices.get(name).map(|&index| &self.fields[index])
    }

    /// The words of a sub-item, or for an empty name those of the item.
    pub(super) fn part(&self, name: &str) -> Option<Range<usize>> {
        if name.is_empty() { Some(0..self.size) } else { self.sub_items.get(name).cloned() }
    }

    /// A hint for one who asked for a field that it lacks.
    pub(super) fn offer(&self) -> String {
        match self.fields.is_empty() {
            true => "nothing is moved or transferred to it".to_owned(),
            false => format!("its fields are {}", listed(self.fields.iter().map(|it| &it.name))),
        }
    }
}
