//! Types: their sizes in cells, and which of them go together.

use std::collections::HashMap;
use std::ops::Index;
use std::sync::Arc;

use tpk_emulators::OrBug;
use tpk_emulators::stack::{Interval, Look};

use super::library::SET_CELLS;

/// A type, by its place in [`Types`]. Two types are the same only if these are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Type(usize);

impl Type {
    /// That of something already reported. It goes with every type.
    pub(super) const WRONG: Self = Self(0);
    pub(super) const INTEGER: Self = Self(1);
    pub(super) const REAL: Self = Self(2);
    pub(super) const BOOLEAN: Self = Self(3);
    pub(super) const CHAR: Self = Self(4);
    pub(super) const TEXT: Self = Self(5);
    pub(super) const NIL: Self = Self(6);
    pub(super) const EMPTY_SET: Self = Self(7);
}

/// The least and the greatest of some ordinal numbers.
pub(super) type Bounds = (i64, i64);

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Wrong,
    Real,
    /// `host` is the type itself, unless it is a subrange.
    Ordinal {
        host: Type,
        bounds: Bounds,
    },
    Array {
        index: Type,
        element: Type,
    },
    Record(Arc<Record>),
    /// A constructor's set is at once packed and unpacked.
    Set {
        base: Type,
        is_constructed: bool,
    },
    File(Type),
    Pointer(Type),
}

#[derive(Debug, Default)]
pub(super) struct Record {
    /// By their names in lower case.
    pub(super) fields: HashMap<String, Field>,
    /// Each variant part, the outermost first.
    pub(super) parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Field {
    pub(super) value: Type,
    pub(super) offset: usize,
    /// The variant that it lies in.
    pub(super) within: Option<Variant>,
    /// The part whose tag it is.
    pub(super) tag_of: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Variant {
    pub(super) part: usize,
    pub(super) arm: usize,
}

#[derive(Debug)]
pub(super) struct Part {
    pub(super) tag_type: Type,
    /// The offset of its tag field, if it has one. The variants follow it.
    pub(super) tag: Option<usize>,
    /// The cells of its largest variant.
    pub(super) size: usize,
    /// The variant that each value of the tag selects.
    pub(super) arms: Arc<HashMap<i64, usize>>,
    /// For each variant, the part within it.
    pub(super) inner: Vec<Option<usize>>,
    pub(super) within: Option<Variant>,
}

#[derive(Clone, Debug)]
pub(super) struct Info {
    pub(super) kind: Kind,
    /// What messages call it.
    pub(super) name: String,
    pub(super) size: usize,
    pub(super) is_packed: bool,
    pub(super) has_file: bool,
    /// How the integers in its cells are shown.
    pub(super) look: Look,
}

pub(super) struct Types(Vec<Info>);

impl Index<Type> for Types {
    type Output = Info;

    fn index(&self, id: Type) -> &Info {
        &self.0[id.0]
    }
}

impl Types {
    pub(super) fn new() -> Self {
        let ordinal = |host, bounds| Kind::Ordinal { host, bounds };
        let mut types = Self(Vec::new());
        for (name, kind) in [
            ("unknown", Kind::Wrong),
            ("integer", ordinal(Type::INTEGER, (i64::MIN, i64::MAX))),
            ("real", Kind::Real),
            ("boolean", ordinal(Type::BOOLEAN, (0, 1))),
            ("char", ordinal(Type::CHAR, (0, 255))),
            ("text", Kind::File(Type::CHAR)),
            ("nil", Kind::Pointer(Type::WRONG)),
            ("[]", Kind::Set { base: Type::WRONG, is_constructed: true }),
        ] {
            types.add(kind, name.to_owned(), false);
        }
        types.set_look(Type::BOOLEAN, Look::Names(["false".into(), "true".into()].into()));
        types.set_look(Type::CHAR, Look::Character);
        types
    }

    /// The type that [`Types::add`] will give next.
    pub(super) fn next(&self) -> Type {
        Type(self.0.len())
    }

    /// A size that is too large to count is `usize::MAX`.
    pub(super) fn add(&mut self, kind: Kind, name: String, is_packed: bool) -> Type {
        let (size, has_file) = match &kind {
            &Kind::Array { index, element } => {
                (self.count(index).saturating_mul(self[element].size), self[element].has_file)
            }
            Kind::Record(record) => record.fields.values().fold((1, false), |so_far, field| {
                let info = &self[field.value];
                (field.offset.saturating_add(info.size).max(so_far.0), so_far.1 || info.has_file)
            }),
            Kind::Set { .. } => (SET_CELLS, false),
            &Kind::File(element) => (self[element].size.saturating_add(1), true),
            _ => (1, false),
        };
        let look = match kind {
            Kind::Ordinal { host: inner, .. } | Kind::Array { element: inner, .. } => {
                self.0.get(inner.0).map(|info| info.look.clone()).unwrap_or_default()
            }
            _ => Look::Plain,
        };
        self.0.push(Info { kind, name, size, is_packed, has_file, look });
        Type(self.0.len() - 1)
    }

    pub(super) fn rename(&mut self, id: Type, name: &str) {
        name.clone_into(&mut self.0[id.0].name);
    }

    pub(super) fn set_look(&mut self, id: Type, look: Look) {
        self.0[id.0].look = look;
    }

    /// Completes a pointer type, whose domain may be defined after it.
    pub(super) fn point(&mut self, pointer: Type, domain: Type) {
        self.0[pointer.0].kind = Kind::Pointer(domain);
    }

    /// The type of a string constant.
    pub(super) fn string(&mut self, length: usize) -> Type {
        let bounds = (1, length as i64);
        let index =
            self.add(Kind::Ordinal { host: Type::INTEGER, bounds }, format!("1..{length}"), false);
        let name = format!("packed array [1..{length}] of char");
        self.add(Kind::Array { index, element: Type::CHAR }, name, true)
    }

    /// The type of which this is a subrange, or else itself.
    pub(super) fn host(&self, id: Type) -> Type {
        match self[id].kind {
            Kind::Ordinal { host, .. } => host,
            _ => id,
        }
    }

    /// `None` if it is not an ordinal type.
    pub(super) fn bounds(&self, id: Type) -> Option<Bounds> {
        match self[id].kind {
            Kind::Ordinal { bounds, .. } => Some(bounds),
            _ => None,
        }
    }

    /// The range of an ordinal type, for a check of `subject`.
    pub(super) fn interval(&self, id: Type, subject: &'static str) -> Interval {
        let (low, high) = self.bounds(id).or_bug("the type is ordinal");
        Interval { low, high, stride: 1, look: self[id].look.clone(), subject }
    }

    /// The range of a subscript that selects among elements of type `element`.
    pub(super) fn subscript(&self, index: Type, element: Type) -> Interval {
        Interval { stride: self[element].size as u32, ..self.interval(index, "the subscript") }
    }

    /// Whether a value of the type is handled by its address, and copied from there.
    pub(super) fn is_bulky(&self, id: Type) -> bool {
        matches!(self[id].kind, Kind::Array { .. } | Kind::Record(_) | Kind::File(_))
    }

    /// How many values an ordinal type has.
    pub(super) fn count(&self, id: Type) -> usize {
        let (low, high) = self.bounds(id).or_bug("the type is ordinal");
        usize::try_from(high.abs_diff(low)).unwrap_or(usize::MAX).saturating_add(1)
    }

    pub(super) fn is_number(&self, id: Type) -> bool {
        [Type::INTEGER, Type::REAL].contains(&self.host(id))
    }

    /// `None` if it is not a string type.
    pub(super) fn string_length(&self, id: Type) -> Option<usize> {
        let Kind::Array { index, element: Type::CHAR } = self[id].kind else { return None };
        let (low, high) = self.bounds(index)?;
        let is_string = self[id].is_packed && self.host(index) == Type::INTEGER;
        (is_string && low == 1 && high > 1).then_some(self[id].size)
    }

    pub(super) fn are_compatible(&self, left: Type, right: Type) -> bool {
        let same_host = |a, b| a == Type::WRONG || b == Type::WRONG || self.host(a) == self.host(b);
        match (&self[left].kind, &self[right].kind) {
            _ if same_host(left, right) => true,
            (
                &Kind::Set { base: a, is_constructed: x },
                &Kind::Set { base: b, is_constructed: y },
            ) => same_host(a, b) && (x || y || self[left].is_packed == self[right].is_packed),
            (Kind::Pointer(_), Kind::Pointer(_)) => left == Type::NIL || right == Type::NIL,
            _ => self.string_length(left).is_some_and(|n| self.string_length(right) == Some(n)),
        }
    }
}
