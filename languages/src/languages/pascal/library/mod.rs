//! The host routines: files, sets, strings and variants.

mod files;
mod members;
mod numerals;
mod sets;
mod text;

use std::collections::HashMap;
use std::sync::Arc;

use tpk_emulators::stack::{Call, Host, Interval, Look, Relation, Value};
use tpk_emulators::{Place, Stop};

use self::files::Files;
pub(super) use self::files::{INPUT_MARK, OUTPUT_MARK};
pub(super) use self::members::{Members, SET_BOUNDS, SET_CELLS};
pub(super) use self::numerals::is_numeral;
use super::INACTIVE_VARIANT;
use super::data::{Sight, Supply};
use crate::Limits;
use crate::api::diagnostic::quoted;

/// The first operand of a routine of files is a reference to the file.
#[derive(Clone, Debug)]
pub(super) enum Routine {
    Reset(Layout),
    Rewrite(Layout),
    Get(Layout),
    Put(Layout),
    /// Gives a reference to the buffer variable.
    Buffer(Layout),
    Eof,
    Eoln,
    ReadChar,
    ReadInteger,
    ReadReal,
    ReadLine,
    /// Takes the value and then so many of width and places. `name` is that of a variable.
    Write {
        written: Written,
        formats: u32,
        name: Option<Arc<str>>,
    },
    WriteLine,
    Page,
    Set(Members),
    LoadSet,
    StoreSet,
    /// Adds a member, or a range of them.
    Include {
        is_range: bool,
    },
    Union,
    Difference,
    Intersection,
    Member,
    /// `in`, with a constant set.
    Among(Members),
    CompareSets(Relation),
    SetWithin(Interval),
    /// Takes references to two strings of this length.
    CompareStrings(Relation, usize),
    /// Passes on a reference to a record, if its tag allows this variant.
    Select {
        tag: Arc<Tag>,
        arm: usize,
        field: Arc<str>,
    },
    /// Takes a reference to a tag field, and its new value.
    SetTag(Arc<Tag>),
    /// Stops, for no case has the value of its operand.
    NoCase(Look),
}

/// The kind of a file.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub(super) is_text: bool,
    /// The cells of a component.
    pub(super) size: u32,
}

#[derive(Clone, Debug)]
pub(super) enum Written {
    Integer,
    Real,
    Truth,
    Character,
    /// So many characters, by reference.
    String(u32),
    /// It takes no operand.
    Constant(Arc<str>),
}

/// A tag field.
#[derive(Debug)]
pub(super) struct Tag {
    pub(super) offset: u32,
    /// The cells of the variants, which follow it.
    pub(super) size: u32,
    /// The variant that each value selects.
    pub(super) arms: Arc<HashMap<i64, usize>>,
    pub(super) look: Look,
}

impl Routine {
    /// What the listing calls it.
    pub(super) fn name(&self) -> String {
        match self {
            Self::Write { written: Written::Constant(text), .. } => {
                return format!("write {}", quoted(text).replace('`', "'"));
            }
            Self::CompareSets(relation) => return format!("sets {}", relation.sign()),
            Self::CompareStrings(relation, _) => return format!("strings {}", relation.sign()),
            Self::Select { field, .. } => return format!("check the tag for {field}"),
            Self::Reset(_) => "reset",
            Self::Rewrite(_) => "rewrite",
            Self::Get(_) => "get",
            Self::Put(_) => "put",
            Self::Buffer(_) => "address of the buffer",
            Self::Eof => "eof",
            Self::Eoln => "eoln",
            Self::ReadChar => "read a character",
            Self::ReadInteger => "read an integer",
            Self::ReadReal => "read a real",
            Self::ReadLine => "readln",
            Self::Write { .. } => "write",
            Self::WriteLine => "writeln",
            Self::Page => "page",
            Self::Set(_) => "constant set",
            Self::LoadSet => "load a set",
            Self::StoreSet => "store a set",
            Self::Include { .. } => "include",
            Self::Union => "union",
            Self::Difference => "difference",
            Self::Intersection => "intersection",
            Self::Member => "in",
            Self::Among(_) => "in a constant set",
            Self::SetWithin(_) => "check the members",
            Self::SetTag(_) => "set a tag",
            Self::NoCase(_) => "stop for want of a case",
        }
        .to_owned()
    }

    /// What it shows a program of a text.
    pub(super) fn sight(&self) -> Sight {
        match self {
            Self::ReadChar => Sight::Characters,
            Self::Buffer(layout) | Self::Get(layout) if layout.is_text => Sight::Characters,
            Self::ReadLine | Self::Eoln => Sight::Lines,
            Self::ReadInteger | Self::ReadReal => Sight::Numbers,
            _ => Sight::Nothing,
        }
    }

    /// How many cells it leaves on the stack.
    pub(super) fn results(&self) -> u32 {
        match self {
            Self::Reset(_) | Self::Rewrite(_) | Self::Get(_) | Self::Put(_) | Self::ReadLine => 0,
            Self::Write { .. } | Self::WriteLine | Self::Page => 0,
            Self::StoreSet | Self::SetTag(_) | Self::NoCase(_) => 0,
            Self::Buffer(_) | Self::Eof | Self::Eoln | Self::Select { .. } => 1,
            Self::ReadChar | Self::ReadInteger | Self::ReadReal => 1,
            Self::Member | Self::Among(_) | Self::CompareSets(_) | Self::CompareStrings(..) => 1,
            Self::Set(_) | Self::LoadSet | Self::Include { .. } | Self::SetWithin(_) => {
                SET_CELLS as u32
            }
            Self::Union | Self::Difference | Self::Intersection => SET_CELLS as u32,
        }
    }
}

#[derive(Clone)]
pub(super) struct Library {
    routines: Arc<[Routine]>,
    files: Files,
}

impl Library {
    pub(super) fn new(routines: Arc<[Routine]>, supply: Supply, limits: &Limits) -> Self {
        Self { routines, files: Files::new(supply, limits) }
    }
}

impl Host for Library {
    fn call(&mut self, routine: u32, mut call: Call<'_>) -> Result<(), Stop> {
        let (files, call) = (&mut self.files, &mut call);
        match &self.routines[routine as usize] {
            &Routine::Reset(layout) => files.reset(call, layout),
            &Routine::Rewrite(layout) => files.rewrite(call, layout),
            &Routine::Get(layout) => files.get(call, layout),
            &Routine::Put(layout) => files.put(call, layout),
            &Routine::Buffer(layout) => files.buffer(call, layout),
            Routine::Eof => files.eof(call),
            Routine::Eoln => files.eoln(call),
            Routine::ReadChar => files.read_character(call),
            Routine::ReadInteger => files.read_number(call, false),
            Routine::ReadReal => files.read_number(call, true),
            Routine::ReadLine => files.read_line(call),
            Routine::Write { written, formats, name } => {
                files.write(call, written, *formats, name.as_deref())
            }
            Routine::WriteLine => files.print(call, "\n"),
            Routine::Page => files.page(call),
            &Routine::Set(members) => sets::give(call, members),
            Routine::LoadSet => sets::load(call),
            Routine::StoreSet => sets::store(call),
            &Routine::Include { is_range } => sets::include(call, is_range),
            Routine::Union => sets::combine(call, |a, b| a | b),
            Routine::Difference => sets::combine(call, |a, b| a & !b),
            Routine::Intersection => sets::combine(call, |a, b| a & b),
            Routine::Member => sets::operand(call, 1).and_then(|set| sets::test(call, set)),
            &Routine::Among(set) => sets::test(call, set),
            &Routine::CompareSets(relation) => sets::compare(call, relation),
            Routine::SetWithin(interval) => sets::check(call, interval),
            &Routine::CompareStrings(relation, length) => compare_strings(call, relation, length),
            Routine::Select { tag, arm, field } => select(call, tag, *arm, field),
            Routine::SetTag(tag) => set_tag(call, tag),
            Routine::NoCase(look) => {
                let value = look.write(ordinal(call.operand(0))?);
                Err(fault(format!("the `case` has no statement for {value}")))
            }
        }
    }
}

fn compare_strings(call: &mut Call, relation: Relation, length: usize) -> Result<(), Stop> {
    let (left, right) = (address(call, 0)?, address(call, 1)?);
    call.spend(length);
    let mut order = std::cmp::Ordering::Equal;
    for index in 0..length as u32 {
        let [a, b] = [left, right].map(|first| ordinal(call.store.get(first + index)));
        order = order.then(a?.cmp(&b?));
    }
    // A relation is three bits, for less, equal and greater.
    answer(call, relation as u8 >> (order as i8 + 1) & 1 == 1)
}

fn select(call: &Call, tag: &Tag, arm: usize, field: &str) -> Result<(), Stop> {
    match call.store.get(address(call, 0)? + tag.offset).ordinal() {
        Some(value) if tag.arms.get(&value) != Some(&arm) => {
            let value = tag.look.write(value);
            Err(fault(format!("the field {field} does not exist while its tag is {value}")))
        }
        _ => Ok(()),
    }
}

/// The fields of a variant that is left lose their values.
fn set_tag(call: &mut Call, tag: &Tag) -> Result<(), Stop> {
    let (at, new) = (address(call, 0)?, call.operand(1));
    let arm = |value: Value| value.ordinal().map(|value| tag.arms.get(&value));
    if arm(call.store.get(at)).is_some_and(|old| Some(old) != arm(new)) {
        call.spend(tag.size as usize);
        (1..=tag.size).for_each(|offset| call.write(at + offset, Value::Undefined));
    }
    copy(call, call.base + 1, at);
    Ok(())
}

fn copy(call: &mut Call, from: u32, to: u32) {
    call.store.set(to, call.store.get(from));
    call.trace.moved([Place::Cell(from as usize)], Place::Cell(to as usize));
}

fn answer(call: &mut Call, truth: bool) -> Result<(), Stop> {
    call.give(0, Value::Truth(truth));
    Ok(())
}

/// The cell to which an operand refers.
fn address(call: &Call, operand: u32) -> Result<u32, Stop> {
    match call.operand(operand) {
        Value::Reference(address, _) => Ok(address),
        other => Err(unfit("a variable", other)),
    }
}

fn ordinal(value: Value) -> Result<i64, Stop> {
    value.ordinal().ok_or_else(|| unfit("an ordinal value", value))
}

fn unfit(wanted: &str, found: Value) -> Stop {
    match found {
        Value::Undefined => {
            fault("a variable or a function's result is used before it has a value")
        }
        _ => fault(format!("{INACTIVE_VARIANT}: it holds {found}, and {wanted} is needed")),
    }
}

fn fault(text: impl Into<String>) -> Stop {
    Stop::Fault(text.into())
}
