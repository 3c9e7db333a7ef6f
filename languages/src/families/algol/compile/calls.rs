//! Calls, and what is passed for a parameter that is called by name.

use tpk_emulators::OrBug;
use tpk_emulators::stack::{Look, Value, Want};

use super::expressions::literal;
use super::library::Routine;
use super::{Generator, kind_of};
use crate::backends::stack::Variable;
use crate::families::algol::standard::{Parameter, STANDARD, Standard, Work};
use crate::families::algol::tree::{Expression, Form, Kind, Mode, Name, Type};

/// How much of its text names an expression in the frames.
const LONGEST_NAME: usize = 24;

/// A parameter of a standard procedure.
enum Actual<'a> {
    Written(&'a Expression),
    /// One that was passed by name to the procedure that stands in for the standard one.
    Passed(Variable),
}

impl<'a> Generator<'a> {
    /// Pushes the procedure's value, which is undefined if it has none, and gives its type.
    pub(super) fn call(&mut self, name: &Name, actuals: &'a [Expression]) -> Type {
        let (quantity, count) = (self.quantity(name), actuals.len() as u32);
        if let Mode::Standard(index) = quantity.mode {
            self.standard(
                &STANDARD[index],
                &actuals.iter().map(Actual::Written).collect::<Vec<_>>(),
            );
            return quantity.value;
        }
        let known =
            self.routines.get(&name.id).filter(|(_, formals)| formals.len() == actuals.len());
        let Some(&(routine, formals)) = known else {
            self.pass_name(name);
            actuals.iter().for_each(|actual| self.pass(actual));
            self.code.apply(count, Want::Value);
            return Type::Unknown;
        };
        self.code.mark();
        for (formal, actual) in formals.iter().zip(actuals) {
            let formal = self.quantity(formal);
            if formal.mode == Mode::ByValue && formal.kind == Kind::Label {
                self.designation(actual);
            } else if formal.mode == Mode::ByValue && formal.kind != Kind::Array {
                let given = self.typed(actual);
                self.convert(given, formal.value);
            } else {
                self.pass(actual);
            }
        }
        self.code.call(routine, count);
        quantity.value
    }

    /// Pushes a constant, a reference or an array as it is, and for any other expression a
    /// procedure that evaluates it here.
    fn pass(&mut self, actual: &'a Expression) {
        if self.numeral(actual) {
            return;
        }
        match &actual.form {
            Form::Name(name) => return self.pass_name(name),
            Form::String(_) => return self.value(actual),
            _ if literal(actual).is_some() => return self.value(actual),
            _ => {}
        }
        let text = self
            .source
            .text()
            .get(actual.span.start..actual.span.end)
            .or_bug("a span lies in the source");
        let start: String = text.chars().take(LONGEST_NAME).collect();
        let more = if start.len() < text.len() { "…" } else { "" };
        let words: Vec<&str> = start.split_whitespace().collect();
        let routine = self.code.routine(&format!("«{}{more}»", words.join(" ")));
        self.code.begin(routine);
        let statement = self.code.source(actual.span);
        self.designation(actual);
        self.code.leave();
        self.code.end();
        self.code.source(statement);
        self.code.procedure(routine);
    }

    fn pass_name(&mut self, name: &Name) {
        let quantity = self.quantity(name);
        match (quantity.mode, quantity.kind) {
            (Mode::Standard(index), _) => self.pass_standard(&STANDARD[index]),
            (Mode::Declared, Kind::Procedure | Kind::Switch) => {
                self.code.procedure(self.routines[&name.id].0)
            }
            (Mode::Declared, Kind::Label) => self.code.label_value(self.labels[&name.id]),
            (Mode::Declared | Mode::ByValue, Kind::Simple | Kind::Unspecified) => {
                let cell = self.cell(name);
                self.code.address(&cell, kind_of(quantity.value));
            }
            _ => self.load(name),
        }
    }

    fn pass_standard(&mut self, standard: &Standard) {
        let routine = self.code.routine(standard.name);
        self.code.begin(routine);
        let numbers = 1..=standard.parameters.len();
        let actuals: Vec<_> = numbers
            .map(|it| {
                Actual::Passed(self.code.parameter(&format!("parameter {it}"), 1, Look::Plain))
            })
            .collect();
        self.standard(standard, &actuals);
        self.code.leave();
        self.code.end();
        self.code.procedure(routine);
    }

    fn actual(&mut self, actual: &Actual<'a>, want: Want) {
        match (actual, want) {
            (Actual::Written(expression), Want::Value) => self.value(expression),
            (Actual::Written(expression), Want::Place) => self.place(expression),
            (Actual::Passed(formal), _) => {
                self.code.load(formal);
                self.code.evaluate(want);
            }
        }
    }

    fn host(&mut self, routine: Routine, name: &str, operands: usize) {
        self.reads |= routine.reads();
        self.reads_characters |= routine.reads_characters();
        self.code.host(routine as u32, name, operands as u32, routine.results());
    }

    fn standard(&mut self, standard: &Standard, actuals: &[Actual<'a>]) {
        let name = standard.name;
        // There is one channel each way, so the number of a channel is evaluated and dropped.
        let (channel, actuals) =
            actuals.split_at(usize::from(standard.has_channel).min(actuals.len()));
        channel.iter().for_each(|actual| self.actual(actual, Want::Value));
        self.code.forget(channel.len() as u32);
        match (standard.work, standard.parameters.last()) {
            (Work::Constant(constant), _) => self.code.written_constant(constant, name),
            (Work::Functions(functions), _) => {
                actuals.iter().for_each(|actual| self.actual(actual, Want::Value));
                functions.iter().for_each(|&function| self.code.function(function));
            }
            (Work::Host(routine), Some(Parameter::Variable(_))) => {
                self.input(routine, standard, actuals)
            }
            (Work::Host(routine), _) => {
                actuals.iter().for_each(|actual| self.actual(actual, Want::Value));
                self.host(routine, name, actuals.len());
            }
            (Work::Items { ends_line }, _) => self.output(name, ends_line, actuals),
        }
        if standard.value == Type::Nothing {
            self.code.constant(Value::Undefined);
        }
    }

    fn input(&mut self, routine: Routine, standard: &Standard, actuals: &[Actual<'a>]) {
        let first_variable = if standard.repeats { 0 } else { actuals.len().saturating_sub(1) };
        let (strings, variables) = actuals.split_at(first_variable);
        for variable in variables {
            self.actual(variable, Want::Place);
            strings.iter().for_each(|string| self.actual(string, Want::Value));
            self.host(routine, standard.name, strings.len());
            self.code.assign();
        }
    }

    fn output(&mut self, name: &str, ends_line: bool, actuals: &[Actual<'a>]) {
        for (actual, left) in actuals.iter().zip((0..actuals.len()).rev()) {
            let is_character = matches!(actual, Actual::Written(it) if it.value == Type::Character);
            let routine = match (is_character, ends_line && left == 0) {
                (true, _) => Routine::PutCharacter,
                (false, true) => Routine::LastItem,
                (false, false) => Routine::Item,
            };
            self.actual(actual, Want::Value);
            self.host(routine, name, 1);
        }
        if ends_line {
            self.host(Routine::NewLine, "end the line", 0);
        }
    }
}
