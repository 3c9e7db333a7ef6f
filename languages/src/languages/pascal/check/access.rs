//! Variables and their parts.

use std::sync::Arc;

use super::expressions::Typed;
use super::scope::Meaning;
use super::{Checked, Checker, Reported};
use crate::Span;
use crate::api::diagnostic::quoted;
use crate::languages::pascal::library::{Routine, Tag};
use crate::languages::pascal::plan::{Action, Place, Step, Value, VariableId};
use crate::languages::pascal::tree::{Access, Expression, Form, Name, Selector};
use crate::languages::pascal::types::{Kind, Part, Type};

/// A variable, or a part of one.
#[derive(Clone)]
pub(super) struct Located {
    pub(super) place: Place,
    pub(super) value: Type,
    /// Whether it is the whole of something declared under `var`.
    pub(super) is_local: bool,
    /// Whether it is a component of something packed.
    pub(super) is_packed: bool,
    /// Whether it lies in a variant, where another field may have put a value of another type.
    pub(super) is_overlaid: bool,
    pub(super) tag: Option<Arc<Tag>>,
}

impl Located {
    pub(super) fn entire(variable: VariableId, value: Type) -> Self {
        let place = Place::of(variable);
        Self { place, value, is_local: false, is_packed: false, is_overlaid: false, tag: None }
    }

    pub(super) fn then(self, step: Step, value: Type) -> Self {
        Self { place: self.place.then(step), value, is_local: false, tag: None, ..self }
    }
}

impl Checker {
    /// The variable that an argument must be.
    pub(super) fn variable_argument(&mut self, argument: &Expression) -> Checked<Located> {
        match &argument.form {
            Form::Access(access) => self.locate(access),
            Form::Wrong => Err(Reported),
            _ => Err(self.error(argument.span, "expected a variable, but this is only a value")),
        }
    }

    pub(super) fn locate(&mut self, access: &Access) -> Checked<Located> {
        match self.look_up(&access.name)? {
            Meaning::Variable(located) => self.select(located, access),
            other => Err(self.misused(&access.name, &other, "a variable")),
        }
    }

    /// Applies the selectors of `access` to the variable that it names.
    pub(super) fn select(&mut self, mut located: Located, access: &Access) -> Checked<Located> {
        if !access.arguments.is_empty() {
            let message =
                format!("{} is a variable, and cannot be called", quoted(&access.name.text));
            return Err(self.hinted(access.span, message, "subscripts stand in square brackets"));
        }
        self.note_file(located.place.root, access.name.span);
        for selector in &access.selectors {
            if located.value == Type::WRONG {
                return Err(Reported);
            }
            located = match selector {
                Selector::Index(index) => self.element(located, index)?,
                Selector::Field(name) => self.named_field(located, name)?,
                &Selector::Arrow(span) => self.follow(located, span)?,
            };
        }
        if located.value == Type::WRONG { Err(Reported) } else { Ok(located) }
    }

    fn element(&mut self, array: Located, written: &Expression) -> Checked<Located> {
        let (subscript, info) = (self.expression(written), &self.types[array.value]);
        let (&Kind::Array { index, element }, is_packed) = (&info.kind, info.is_packed) else {
            let message =
                format!("a variable of type {} takes no subscript", self.named(array.value));
            return Err(self.error(written.span, message));
        };
        let step =
            Step::Index(self.ordinal_of(subscript, index)?, self.types.subscript(index, element));
        Ok(Located { is_packed, ..array.then(step, element) })
    }

    fn named_field(&mut self, record: Located, name: &Name) -> Checked<Located> {
        let (whole, kind) = (self.named(record.value), &self.types[record.value].kind);
        let message = format!("a variable of type {whole} has no field {}", quoted(&name.text));
        let hint = match kind {
            Kind::Record(fields) if fields.fields.contains_key(&name.key()) => {
                return self.field(record, name).ok_or(Reported);
            }
            Kind::Record(record) => {
                let mut names: Vec<&str> = record.fields.keys().map(String::as_str).collect();
                names.sort_unstable();
                names.truncate(12);
                let names: Vec<String> = names.into_iter().map(quoted).collect();
                format!("its fields include: {}", names.join(", ").replace('`', ""))
            }
            Kind::Pointer(_) => "put `^` before the point to follow the pointer".to_owned(),
            _ => "only a record has fields".to_owned(),
        };
        Err(self.hinted(name.span, message, hint))
    }

    /// A field, with a check of each tag that it depends on.
    pub(super) fn field(&self, mut whole: Located, name: &Name) -> Option<Located> {
        let info = &self.types[whole.value];
        let Kind::Record(record) = &info.kind else { return None };
        let field = record.fields.get(&name.key())?;
        let outward =
            std::iter::successors(field.within, |variant| record.parts[variant.part].within);
        for variant in outward.collect::<Vec<_>>().into_iter().rev() {
            if let Some(tag) = self.tag_of(&record.parts[variant.part]) {
                let check =
                    Routine::Select { tag, arm: variant.arm, field: name.text.as_str().into() };
                whole.place.steps.push(Step::Host(check));
            }
        }
        Some(Located {
            is_packed: info.is_packed,
            is_overlaid: whole.is_overlaid || field.within.is_some(),
            tag: field.tag_of.and_then(|part| self.tag_of(&record.parts[part])),
            ..whole.then(Step::Field(field.offset, name.text.as_str().into()), field.value)
        })
    }

    pub(super) fn follow(&mut self, located: Located, span: Span) -> Checked<Located> {
        let (step, value) = match self.types[located.value].kind {
            Kind::Pointer(domain) => (Step::Dereference, domain),
            Kind::File(element) => {
                (Step::Host(Routine::Buffer(self.layout(located.value))), element)
            }
            _ => return Err(self.mismatch(span, "a pointer or a file before `^`", located.value)),
        };
        Ok(Located { is_packed: false, is_overlaid: false, ..located.then(step, value) })
    }

    /// The same variable, at a place that may be used many times and always means the same.
    pub(super) fn pin(&mut self, located: Located, span: Span) -> Located {
        let steps = &located.place.steps;
        let rest = &steps[usize::from(matches!(steps.first(), Some(Step::Follow)))..];
        if rest.len() < 4 && rest.iter().all(|step| matches!(step, Step::Field(..))) {
            return located;
        }
        let reference = self.keep(Value::Address(located.place), span);
        Located { place: Place::of(reference).then(Step::Follow), ..located }
    }

    pub(super) fn load(&self, located: Located, span: Span) -> Typed {
        let value = match self.types[located.value].kind {
            Kind::Set { .. } => Value::Host(Routine::LoadSet, vec![Value::Address(located.place)]),
            _ if self.types.is_bulky(located.value) => Value::Address(located.place),
            _ => Value::Load(located.place),
        };
        let typed = self.typed(value, located.value, span);
        Typed { bounds: typed.bounds.filter(|_| !located.is_overlaid), ..typed }
    }

    pub(super) fn assign(&mut self, target: Located, value: Typed, span: Span) -> Checked<()> {
        let value = self.convert(value, target.value)?;
        let info = &self.types[target.value];
        let is_set = matches!(info.kind, Kind::Set { .. });
        let action = match target.tag.map(Routine::SetTag).or(is_set.then_some(Routine::StoreSet)) {
            Some(routine) => {
                Action::Do(Value::Host(routine, vec![Value::Address(target.place), value]))
            }
            None if self.types.is_bulky(target.value) => {
                Action::Copy(target.place, value, info.size)
            }
            None => Action::Assign(target.place, value),
        };
        self.emit(action, span);
        Ok(())
    }

    /// Notes that a statement may change a variable.
    pub(super) fn threaten(&mut self, target: &Located, span: Span) {
        let variable = target.place.root;
        if self.controls.contains(&variable) {
            let name = quoted(&self.plan.variables[variable].name);
            let message = format!("{name} is counted by a `for`, and may not be changed within it");
            self.hinted(span, message, "use `while`, or another variable");
        }
        if self.plan.variables[variable].owner != self.procedure() {
            self.changed_within.insert(variable);
        }
    }

    fn tag_of(&self, part: &Part) -> Option<Arc<Tag>> {
        let (arms, look) = (part.arms.clone(), self.types[part.tag_type].look.clone());
        Some(Arc::new(Tag { offset: part.tag? as u32, size: part.size as u32, arms, look }))
    }
}
