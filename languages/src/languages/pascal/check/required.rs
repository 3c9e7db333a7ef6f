//! The names that need no declaration, and calls of those that have nothing to do with files.

use tpk_emulators::bug;
use tpk_emulators::stack::{Function, Interval, Look, Op, Relation};

use super::expressions::{Constant, Typed};
use super::scope::{Meaning, Scope};
use super::{Checked, Checker};
use crate::Span;
use crate::languages::pascal::plan::{Action, Operation, Place, Step, Value};
use crate::languages::pascal::tree::{Access, Expression};
use crate::languages::pascal::types::{Kind, Type};

const PROCEDURES: &str =
    "dispose get new pack page put read readln reset rewrite unpack write writeln";
const FUNCTIONS: &str =
    "abs arctan chr cos eof eoln exp ln odd ord pred round sin sqr sqrt succ trunc";

#[derive(Clone, Copy)]
pub(super) enum Required {
    Procedure(&'static str),
    Function(&'static str),
}

/// The scope round the program.
pub(super) fn scope() -> Scope {
    let ordinal = |number, of| Meaning::Constant(Constant::Ordinal(number), of);
    let others = [
        ("integer", Meaning::Type(Type::INTEGER)),
        ("real", Meaning::Type(Type::REAL)),
        ("boolean", Meaning::Type(Type::BOOLEAN)),
        ("char", Meaning::Type(Type::CHAR)),
        ("text", Meaning::Type(Type::TEXT)),
        ("false", ordinal(0, Type::BOOLEAN)),
        ("true", ordinal(1, Type::BOOLEAN)),
        ("maxint", ordinal(i64::MAX, Type::INTEGER)),
    ];
    let procedures =
        PROCEDURES.split(' ').map(|word| (word, Meaning::Required(Required::Procedure(word))));
    let functions =
        FUNCTIONS.split(' ').map(|word| (word, Meaning::Required(Required::Function(word))));
    let all = others.into_iter().chain(procedures).chain(functions);
    Scope {
        names: all.map(|(word, meaning)| (word.to_owned(), meaning)).collect(),
        ..Scope::default()
    }
}

impl Checker {
    pub(super) fn required_function(&mut self, word: &str, call: &Access) -> Checked<Typed> {
        if matches!(word, "eof" | "eoln") {
            return self.file_test(word, call);
        }
        let argument = self.arguments(call, 1, 1)?[0];
        let (value, of) = match word {
            "ord" | "succ" | "pred" => return self.ordinal_function(word, argument),
            "chr" => {
                let codes = self.types.interval(Type::CHAR, "the character's code");
                let check = Operation::Within(Interval { look: Look::Plain, ..codes });
                (self.integer(argument)?.then(check), Type::CHAR)
            }
            "odd" => {
                let remainder =
                    self.integer(argument)?.then(Operation::Binary(Op::Modulo, Value::Integer(2)));
                (
                    remainder
                        .then(Operation::Binary(Op::Compare(Relation::Equal), Value::Integer(1))),
                    Type::BOOLEAN,
                )
            }
            "sqr" => {
                let number = self.number(argument)?;
                (number.value.then(Operation::Square), self.types.host(number.of))
            }
            _ => {
                let number = self.number(argument)?;
                let (function, of) = match word {
                    "abs" => (Function::Absolute, self.types.host(number.of)),
                    "trunc" => (Function::Truncate, Type::INTEGER),
                    "round" => (Function::Round, Type::INTEGER),
                    "sqrt" => (Function::Root, Type::REAL),
                    "sin" => (Function::Sine, Type::REAL),
                    "cos" => (Function::Cosine, Type::REAL),
                    "arctan" => (Function::Arctangent, Type::REAL),
                    "exp" => (Function::Exponential, Type::REAL),
                    _ => (Function::Logarithm, Type::REAL),
                };
                (number.value.then(Operation::Function(function)), of)
            }
        };
        Ok(self.typed(value, of, call.span))
    }

    pub(super) fn integer(&mut self, written: &Expression) -> Checked<Value> {
        let typed = self.expression(written);
        self.convert(typed, Type::INTEGER)
    }

    fn ordinal_function(&mut self, word: &str, argument: &Expression) -> Checked<Typed> {
        let typed = self.expression(argument);
        let (host, bounds, span) = (self.types.host(typed.of), typed.bounds, typed.span);
        self.need_ordinal(host, span)?;
        let number = self.ordinal_of(typed, host)?;
        let binary = match word {
            "ord" => return Ok(Typed { value: number, of: Type::INTEGER, bounds, span }),
            "succ" => Op::Add,
            "pred" => Op::Subtract,
            _ => bug("an ordinal function is unknown", Op::Subtract),
        };
        let next = number.then(Operation::Binary(binary, Value::Integer(1)));
        let all = self
            .types
            .interval(host, if word == "succ" { "the successor" } else { "the predecessor" });
        let next = if host == Type::INTEGER { next } else { next.then(Operation::Within(all)) };
        Ok(self.typed(self.with_ordinal(next, host), host, span))
    }

    pub(super) fn required_procedure(&mut self, word: &str, call: &Access) -> Checked<()> {
        match word {
            "new" => self.new_variable(call),
            "dispose" => {
                let arguments = self.arguments(call, 1, usize::MAX)?;
                let pointer = self.expression(arguments[0]);
                let domain = self.domain(pointer.of, pointer.span)?;
                self.tags(domain, &arguments[1..])?;
                self.emit(Action::Do(Value::Dispose(Box::new(pointer.value))), call.span);
                Ok(())
            }
            "pack" | "unpack" => self.transfer(word == "pack", call),
            _ => self.file_procedure(word, call),
        }
    }

    fn domain(&mut self, pointer: Type, span: Span) -> Checked<Type> {
        match self.types[pointer].kind {
            Kind::Pointer(domain) if pointer != Type::NIL => Ok(domain),
            _ => Err(self.mismatch(span, "a pointer to something", pointer)),
        }
    }

    fn new_variable(&mut self, call: &Access) -> Checked<()> {
        let (arguments, span) = (self.arguments(call, 1, usize::MAX)?, call.span);
        let pointer = self.variable_argument(arguments[0])?;
        let domain = self.domain(pointer.value, arguments[0].span)?;
        let tags = self.tags(domain, &arguments[1..])?;
        let place = if tags.is_empty() { pointer.place } else { self.pin(pointer, span).place };
        self.emit(Action::Assign(place.clone(), Value::New(self.types[domain].size)), span);
        for (offset, value) in tags {
            let tag = place.clone().then(Step::Dereference).then(Step::Field(offset, "tag".into()));
            self.emit(Action::Assign(tag, value), span);
        }
        Ok(())
    }

    /// The offset and value of each tag field that the constants of `new` or `dispose` give.
    fn tags(&mut self, domain: Type, constants: &[&Expression]) -> Checked<Vec<(usize, Value)>> {
        let record = match &self.types[domain].kind {
            Kind::Record(record) => record.clone(),
            Kind::Wrong => return Ok(Vec::new()),
            _ => Default::default(),
        };
        let (mut next, mut tags) = (record.parts.first(), Vec::new());
        for constant in constants {
            let part = next.ok_or_else(|| {
                self.error(constant.span, "there is no variant part for this constant")
            })?;
            let number = self.ordinal_constant(constant, part.tag_type)?;
            let arm = part
                .arms
                .get(&number)
                .ok_or_else(|| self.error(constant.span, "this selects no variant"))?;
            let value = self.literal(Constant::Ordinal(number), part.tag_type, constant.span).value;
            tags.extend(part.tag.map(|offset| (offset, value)));
            next = part.inner[*arm].map(|inner| &record.parts[inner]);
        }
        Ok(tags)
    }

    /// `pack(a, i, z)` and `unpack(z, a, i)`. Packing saves no cells, so each is a copy.
    fn transfer(&mut self, is_pack: bool, call: &Access) -> Checked<()> {
        let arguments = self.arguments(call, 3, 3)?;
        let [loose, start, tight] =
            if is_pack { [0, 1, 2] } else { [1, 2, 0] }.map(|at| arguments[at]);
        let (whole, index, element) = self.array_argument(loose, false)?;
        let (packed, packed_index, packed_element) = self.array_argument(tight, true)?;
        if element != packed_element || self.types[element].has_file {
            return Err(self.error(
                call.span,
                "the two arrays must have elements of the same type, and no files",
            ));
        }
        let (count, size) = (self.types.count(packed_index), self.types[element].size);
        if count > self.types.count(index) {
            return Err(self.error(tight.span, "the packed array is longer than the other"));
        }
        let mut starts = self.types.subscript(index, element);
        starts.high -= count as i64 - 1;
        let start = self.expression(start);
        let part = whole.then(Step::Index(self.ordinal_of(start, index)?, starts));
        let (from, to) = if is_pack { (part, packed) } else { (packed, part) };
        self.emit(Action::Copy(to, Value::Address(from), count * size), call.span);
        Ok(())
    }

    /// An array, with the types of its index and its elements.
    fn array_argument(
        &mut self,
        argument: &Expression,
        is_packed: bool,
    ) -> Checked<(Place, Type, Type)> {
        let array = self.variable_argument(argument)?;
        let info = &self.types[array.value];
        match info.kind {
            Kind::Array { index, element } if info.is_packed == is_packed => {
                Ok((array.place, index, element))
            }
            _ => {
                let wanted =
                    if is_packed { "a packed array" } else { "an array that is not packed" };
                Err(self.mismatch(argument.span, wanted, array.value))
            }
        }
    }
}
