//! `read`, `write`, and the other procedures and functions of files.

use super::access::Located;
use super::expressions::Typed;
use super::scope::Meaning;
use super::{Checked, Checker, Reported};
use crate::languages::pascal::library::{INPUT_MARK, Layout, OUTPUT_MARK, Routine, Written};
use crate::languages::pascal::plan::{Action, Origin, Value, VariableId};
use crate::languages::pascal::tree::{Access, Argument, Expression, Form, Name, Program};
use crate::languages::pascal::types::{Kind, Type};
use crate::{Diagnostic, Span};

/// The standard files are the first variables.
const INPUT: VariableId = 0;
const OUTPUT: VariableId = 1;

impl Checker {
    /// Declares `input` and `output`. One that the heading lacks may be declared as something else.
    pub(super) fn standard_files(&mut self, program: &Program) {
        for (word, mark) in [("input", INPUT_MARK), ("output", OUTPUT_MARK)] {
            let span = program.name.span;
            let file = self.local(&Name { text: word.to_owned(), span }, Type::TEXT);
            let is_listed = program.parameters.iter().any(|name| name.key() == word);
            let meaning = Meaning::Variable(Located::entire(file, Type::TEXT));
            self.scopes[usize::from(is_listed)].names.insert(word.to_owned(), meaning);
            self.unlisted.extend((!is_listed && self.is_whole).then_some(file));
            self.plan.variables[file].origin = Origin::Standard(mark);
        }
    }

    /// Notes the use of a variable, which may be a standard file that the heading lacks.
    pub(super) fn note_file(&mut self, variable: VariableId, span: Span) {
        self.plan.uses_input |= variable == INPUT;
        if self.unlisted.contains(&variable) {
            self.unlisted.retain(|&file| file != variable);
            let name = &self.plan.variables[variable].name;
            let warning =
                Diagnostic::warning(span, format!("`{name}` is not in the program's heading"));
            self.report(warning.hint("the standard wants `program name(input, output);`"));
        }
    }

    pub(super) fn layout(&self, file: Type) -> Layout {
        Layout { is_text: file == Type::TEXT, size: self.types[file].size as u32 - 1 }
    }

    fn standard_file(&mut self, variable: VariableId, span: Span) -> Located {
        self.note_file(variable, span);
        Located::entire(variable, Type::TEXT)
    }

    fn file_argument(&mut self, argument: &Expression, must_be_text: bool) -> Checked<Located> {
        let file = self.variable_argument(argument)?;
        match self.types[file.value].kind {
            Kind::File(_) if file.value == Type::TEXT || !must_be_text => Ok(file),
            Kind::File(_) => Err(self.mismatch(argument.span, "a file of type `text`", file.value)),
            _ => Err(self.mismatch(argument.span, "a file", file.value)),
        }
    }

    /// The file of a call that has one argument or none.
    fn only_file(
        &mut self,
        call: &Access,
        default: VariableId,
        must_be_text: bool,
    ) -> Checked<Located> {
        match self.arguments(call, 0, 1)?.first() {
            Some(argument) => self.file_argument(argument, must_be_text),
            None => Ok(self.standard_file(default, call.name.span)),
        }
    }

    pub(super) fn file_test(&mut self, word: &str, call: &Access) -> Checked<Typed> {
        let file = self.only_file(call, INPUT, word == "eoln")?;
        let routine = if word == "eoln" { Routine::Eoln } else { Routine::Eof };
        Ok(self.typed(on(&file, routine, Vec::new()), Type::BOOLEAN, call.span))
    }

    pub(super) fn file_procedure(&mut self, word: &str, call: &Access) -> Checked<()> {
        let routine = match word {
            "reset" => Routine::Reset,
            "rewrite" => Routine::Rewrite,
            "get" => Routine::Get,
            "put" => Routine::Put,
            "page" => {
                let file = self.only_file(call, OUTPUT, true)?;
                self.act(&file, Routine::Page, call.span);
                return Ok(());
            }
            _ => return self.read_or_write(word, call),
        };
        let argument = self.arguments(call, 1, 1)?[0];
        let file = self.file_argument(argument, false)?;
        self.act(&file, routine(self.layout(file.value)), call.span);
        Ok(())
    }

    fn act(&mut self, file: &Located, routine: Routine, span: Span) {
        self.emit(Action::Do(on(file, routine, Vec::new())), span);
    }

    fn read_or_write(&mut self, word: &str, call: &Access) -> Checked<()> {
        let (is_read, is_line) = (word.starts_with("read"), word.ends_with("ln"));
        self.count_arguments(call, usize::from(!is_line), usize::MAX)?;
        if is_read {
            self.arguments(call, 0, usize::MAX)?;
        }
        let (file, items) = match call.arguments.split_first() {
            Some((first, rest)) if self.is_file(first) => {
                let file = self.file_argument(&first.value, is_line)?;
                self.count_arguments(call, if is_line { 1 } else { 2 }, usize::MAX)?;
                (self.pin(file, call.span), rest)
            }
            _ => (
                self.standard_file(if is_read { INPUT } else { OUTPUT }, call.name.span),
                &call.arguments[..],
            ),
        };
        let mut outcome = Ok(());
        for item in items {
            outcome = outcome.and(match is_read {
                true => self.read(&file, &item.value, call.span),
                false => self.write(&file, item, call.span),
            });
        }
        if is_line {
            self.act(
                &file,
                if is_read { Routine::ReadLine } else { Routine::WriteLine },
                call.span,
            );
        }
        outcome
    }

    /// The argument will be checked again; a mistake that is found twice is shown once.
    fn is_file(&mut self, argument: &Argument) -> bool {
        if !matches!(argument.value.form, Form::Access(_)) || !argument.format.is_empty() {
            return false;
        }
        let of = self.expression(&argument.value).of;
        matches!(self.types[of].kind, Kind::File(_))
    }

    fn read(&mut self, file: &Located, item: &Expression, span: Span) -> Checked<()> {
        let target = self.variable_argument(item)?;
        self.threaten(&target, item.span);
        if file.value != Type::TEXT {
            let buffer = self.follow(file.clone(), span)?;
            self.assign(target, self.load(buffer, item.span), span)?;
            self.act(file, Routine::Get(self.layout(file.value)), span);
            return Ok(());
        }
        let host = self.types.host(target.value);
        let routine = match host {
            Type::INTEGER => Routine::ReadInteger,
            Type::REAL => Routine::ReadReal,
            Type::CHAR => Routine::ReadChar,
            _ => {
                let message = format!(
                    "a value of type {} cannot be read from text",
                    self.named(target.value)
                );
                return Err(self.hinted(
                    item.span,
                    message,
                    "read numbers, or characters one by one",
                ));
            }
        };
        self.assign(target, self.typed(on(file, routine, Vec::new()), host, item.span), span)
    }

    fn write(&mut self, file: &Located, item: &Argument, span: Span) -> Checked<()> {
        let typed = self.expression(&item.value);
        if file.value != Type::TEXT {
            if let Some(width) = item.format.first() {
                return Err(self.error(width.span, "only a file of type `text` takes a width"));
            }
            let buffer = self.follow(file.clone(), span)?;
            self.assign(buffer, typed, span)?;
            self.act(file, Routine::Put(self.layout(file.value)), span);
            return Ok(());
        }
        let written = self.written(&typed)?;
        if let Some(places) = item.format.get(1).filter(|_| typed.of != Type::REAL) {
            return Err(self.error(places.span, "only a real is written with decimal places"));
        }
        let mut operands =
            if matches!(written, Written::Constant(_)) { vec![] } else { vec![typed.value] };
        for part in &item.format {
            operands.push(self.integer(part)?);
        }
        let name = match &item.value.form {
            Form::Access(access) if access.span == access.name.span => {
                Some(access.name.text.as_str().into())
            }
            _ => None,
        };
        let routine = Routine::Write { written, formats: item.format.len() as u32, name };
        self.emit(Action::Do(on(file, routine, operands)), span);
        Ok(())
    }

    fn written(&mut self, typed: &Typed) -> Checked<Written> {
        Ok(match (self.types.host(typed.of), &typed.value, self.types.string_length(typed.of)) {
            (Type::WRONG, ..) => return Err(Reported),
            (Type::INTEGER, ..) => Written::Integer,
            (Type::REAL, ..) => Written::Real,
            (Type::BOOLEAN, ..) => Written::Truth,
            (Type::CHAR, ..) => Written::Character,
            (_, Value::String(text), _) => Written::Constant(text.clone()),
            (.., Some(length)) => Written::String(length as u32),
            _ => {
                let message =
                    format!("a value of type {} cannot be written as text", self.named(typed.of));
                let hint = "write numbers, characters, truth values and packed strings; `ord` gives a number";
                return Err(self.hinted(typed.span, message, hint));
            }
        })
    }
}

/// A call of a routine whose first operand is a file.
fn on(file: &Located, routine: Routine, mut operands: Vec<Value>) -> Value {
    operands.insert(0, Value::Address(file.place.clone()));
    Value::Host(routine, operands)
}
