//! From types as they are written to types, with the layout of records.

use std::collections::HashMap;
use std::sync::Arc;

use tpk_emulators::OrBug;
use tpk_emulators::stack::Look;

use super::expressions::Constant;
use super::scope::Meaning;
use super::{Checked, Checker, Reported};
use crate::api::diagnostic::quoted;
use crate::languages::pascal::library::SET_BOUNDS;
use crate::languages::pascal::tree::{Denoter, Expression, Fields, Name, Shape, Variants};
use crate::languages::pascal::types::{Field, Kind, Part, Record, Type, Variant};
use crate::{Ceiling, Reason, Span};

/// A type with no name is described in at most so many characters.
pub(super) const LONGEST_DESCRIPTION: usize = 60;

impl Checker {
    pub(super) fn denote(&mut self, denoter: &Denoter) -> Type {
        self.shape(denoter).unwrap_or(Type::WRONG)
    }

    /// Looks up the domains of the pointer types so far.
    pub(super) fn find_domains(&mut self) {
        for (pointer, name) in std::mem::take(&mut self.domains) {
            let domain = self.type_named(&name);
            self.types.point(pointer, domain);
        }
    }

    fn shape(&mut self, denoter: &Denoter) -> Checked<Type> {
        let (kind, name) = match &denoter.shape {
            Shape::Wrong => return Err(Reported),
            Shape::Named(name) => return Ok(self.type_named(name)),
            Shape::Array(indices, element) => return self.array(denoter, indices, element),
            Shape::Enumeration(names) => {
                let host = self.types.next();
                for (number, name) in (0..).zip(names) {
                    self.declare(name, Meaning::Constant(Constant::Ordinal(number), host));
                }
                let texts: Vec<String> = names.iter().map(|name| name.text.clone()).collect();
                let kind = Kind::Ordinal { host, bounds: (0, names.len() as i64 - 1) };
                self.new_type(kind, format!("({})", texts.join(", ")), denoter)?;
                self.types.set_look(host, Look::Names(texts.into()));
                return Ok(host);
            }
            Shape::Subrange(ends) => self.subrange(ends, denoter.span)?,
            Shape::Pointer(name) => {
                self.domains.push((self.types.next(), name.clone()));
                (Kind::Pointer(Type::WRONG), format!("^{}", name.text))
            }
            Shape::Record(fields) => {
                let mut record = Record::default();
                self.lay_out(fields, &mut record, 0, None);
                (Kind::Record(Arc::new(record)), "record … end".to_owned())
            }
            Shape::Set(written) => {
                let base = self.ordinal_type(written)?;
                let (low, high) = self.types.bounds(base).or_bug("the base is ordinal");
                if low < SET_BOUNDS.0 || high > SET_BOUNDS.1 {
                    let message = format!("a set cannot hold every value of {}", self.named(base));
                    return Err(self.hinted(written.span, message, "its members lie in 0..255"));
                }
                let name = format!("set of {}", self.types[base].name);
                (Kind::Set { base, is_constructed: false }, name)
            }
            Shape::File(written) => {
                let element = self.denote(written);
                if self.types[element].has_file {
                    return Err(self.error(written.span, "a file cannot hold files"));
                }
                (Kind::File(element), format!("file of {}", self.types[element].name))
            }
        };
        self.new_type(kind, name, denoter)
    }

    fn new_type(&mut self, kind: Kind, name: String, denoter: &Denoter) -> Checked<Type> {
        let mut name = if denoter.is_packed { format!("packed {name}") } else { name };
        if name.len() > LONGEST_DESCRIPTION {
            name.replace_range(name.floor_char_boundary(LONGEST_DESCRIPTION).., "…");
        }
        let id = self.types.add(kind, name, denoter.is_packed);
        if self.types[id].size > self.most_cells {
            let message = format!("this type takes more than {} cells", self.most_cells);
            let message = Reason::beyond(Ceiling::Recursion, message);
            return Err(self.hinted(denoter.span, message, "use a smaller range of subscripts"));
        }
        Ok(id)
    }

    fn ordinal_type(&mut self, denoter: &Denoter) -> Checked<Type> {
        let id = self.denote(denoter);
        self.need_ordinal(id, denoter.span).map(|_| id)
    }

    fn array(&mut self, whole: &Denoter, indices: &[Denoter], element: &Denoter) -> Checked<Type> {
        let indices: Vec<_> = indices.iter().map(|index| self.ordinal_type(index)).collect();
        let mut element = self.denote(element);
        for index in indices.into_iter().rev() {
            let index = index?;
            let name =
                format!("array [{}] of {}", self.types[index].name, self.types[element].name);
            element = self.new_type(Kind::Array { index, element }, name, whole)?;
        }
        Ok(element)
    }

    fn subrange(&mut self, [first, last]: &[Expression; 2], span: Span) -> Checked<(Kind, String)> {
        let (_, id) = self.constant(first)?;
        self.need_ordinal(id, first.span)?;
        let host = self.types.host(id);
        let (low, high) = (self.ordinal_constant(first, host)?, self.ordinal_constant(last, host)?);
        if low > high {
            return Err(self.hinted(span, "this range is empty", "the smaller bound comes first"));
        }
        let look = &self.types[host].look;
        let name = format!("{}..{}", look.write(low), look.write(high));
        Ok((Kind::Ordinal { host, bounds: (low, high) }, name))
    }

    /// Adds `fields` to a record from `offset`. Gives where they end, and their variant part.
    fn lay_out(
        &mut self,
        fields: &Fields,
        record: &mut Record,
        mut offset: usize,
        within: Option<Variant>,
    ) -> (usize, Option<usize>) {
        for (names, denoter) in &fields.fixed {
            let value = self.denote(denoter);
            for name in names {
                self.add_field(record, name, Field { value, offset, within, tag_of: None });
                offset = offset.saturating_add(self.types[value].size);
            }
        }
        let Some(variants) = &fields.variants else { return (offset, None) };
        let part = record.parts.len();
        (self.lay_out_variants(variants, record, offset, within), Some(part))
    }

    fn lay_out_variants(
        &mut self,
        variants: &Variants,
        record: &mut Record,
        offset: usize,
        within: Option<Variant>,
    ) -> usize {
        let (part, named) = (record.parts.len(), self.type_named(&variants.tag_type));
        let tag_type =
            self.need_ordinal(named, variants.tag_type.span).map_or(Type::WRONG, |_| named);
        let tag = variants.tag.as_ref().map(|name| {
            self.add_field(
                record,
                name,
                Field { value: tag_type, offset, within, tag_of: Some(part) },
            );
            offset
        });
        let arms = Arc::new(self.selection(variants, tag_type));
        record.parts.push(Part { tag_type, tag, size: 0, arms, inner: Vec::new(), within });
        let start = offset.saturating_add(usize::from(tag.is_some()));
        for (arm, (_, fields)) in variants.arms.iter().enumerate() {
            let (end, inner) = self.lay_out(fields, record, start, Some(Variant { part, arm }));
            let part = &mut record.parts[part];
            part.inner.push(inner);
            part.size = part.size.max(end - start);
        }
        start + record.parts[part].size
    }

    /// The variant for each value of the tag.
    fn selection(&mut self, variants: &Variants, tag_type: Type) -> HashMap<i64, usize> {
        let (mut arms, reported) = (HashMap::new(), self.diagnostics.len());
        let Some((low, high)) = self.types.bounds(tag_type) else { return arms };
        for (arm, (constants, _)) in variants.arms.iter().enumerate() {
            for constant in constants {
                let Ok(value) = self.ordinal_constant(constant, tag_type) else { continue };
                if !(low..=high).contains(&value) {
                    self.error(
                        constant.span,
                        format!("this is no value of {}", self.named(tag_type)),
                    );
                } else if arms.insert(value, arm).is_some() {
                    self.error(constant.span, "this value already has a variant");
                }
            }
        }
        if arms.len() < self.types.count(tag_type) && reported == self.diagnostics.len() {
            let message = format!("some values of {} have no variant", self.named(tag_type));
            let warning = crate::Diagnostic::warning(variants.tag_type.span, message);
            self.report(
                warning.hint("the standard wants one for each, though it may be empty: `()`"),
            );
        }
        arms
    }

    fn add_field(&mut self, record: &mut Record, name: &Name, field: Field) {
        if record.fields.insert(name.key(), field).is_some() {
            self.error(
                name.span,
                format!("this record already has a field {}", quoted(&name.text)),
            );
        }
    }
}
