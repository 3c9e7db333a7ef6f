//! Reading and writing values as text.

use tpk_emulators::stack::{Call, Value, last_place};
use tpk_emulators::{
    Computation, Limit, ListSign, MediumSign, NumeralBounds, Operation, OrBug, Page, Place, Remedy,
    Stop,
};

use super::files::{Files, LINE_END, character};
use super::{Layout, Written, address, answer, copy, fault, numerals, ordinal, unfit};
use crate::api::diagnostic::quoted;
use crate::languages::pascal::data::Supply;
use crate::toolkit::padding::flush_right;
use crate::toolkit::{io_trace, size};

const TEXT: Layout = Layout { is_text: true, size: 1 };

const INTEGER_WIDTH: usize = 10;
const REAL_WIDTH: usize = 24;
const TRUTH_WIDTH: usize = 5;

/// A field is made whole before it is printed, so it is bounded even if the output is not.
const WIDEST: usize = 1_000_000_000;

/// A program may pass over so many lines of a list, as over its headings, between two numbers.
const MOST_IDLE_LINES: usize = 10;

impl Files {
    pub(super) fn eoln(&mut self, call: &mut Call) -> Result<(), Stop> {
        let is_at_end = self.current(call)? == LINE_END;
        answer(call, is_at_end)
    }

    pub(super) fn read_character(&mut self, call: &mut Call) -> Result<(), Stop> {
        let file = call.operand(0);
        self.current(call)?;
        self.buffer(call, TEXT)?;
        let buffer = address(call, 0)?;
        call.give(0, file);
        self.advance(call, 1)?;
        copy(call, buffer, call.base);
        Ok(())
    }

    pub(super) fn read_line(&mut self, call: &mut Call) -> Result<(), Stop> {
        if matches!(self.supply(call)?, Supply::List { .. }) && self.current(call)? != LINE_END {
            self.idle_lines += 1;
            if self.idle_lines <= MOST_IDLE_LINES {
                return Ok(());
            }
            *call.remedy = Some(Remedy::GiveMedium(MediumSign::Lines));
            return Err(fault(
                "`readln` passes over line after line, but a list of numbers has no lines",
            ));
        }
        while self.current(call)? != LINE_END {
            self.advance(call, 1)?;
        }
        self.advance(call, 1)
    }

    pub(super) fn read_number(&mut self, call: &mut Call, is_real: bool) -> Result<(), Stop> {
        while character(self.current(call)?)?.is_whitespace() {
            self.advance(call, 1)?;
        }
        let numeral = self.ahead(call, |text| numerals::scan(text, is_real))?;
        if !matches!(self.supply(call)?, Supply::Text) {
            self.idle_lines = 0;
            let next = self.ahead(call, |text| text.nth(numeral.len()))?;
            if next.is_some_and(|next| !next.is_whitespace()) {
                return Err(self.unreadable(call, is_real, ""));
            }
        }
        let value = match is_real {
            _ if !numeral.ends_with(|last: char| last.is_ascii_digit()) => None,
            true => numeral.parse().ok().filter(|it: &f64| it.is_finite()).map(Value::Real),
            false => numeral.parse().ok().map(Value::Integer),
        };
        let value = value.ok_or_else(|| self.unreadable(call, is_real, &numeral))?;
        self.advance(call, numeral.len())?;
        if !self.is_standard(call) {
            call.give(0, value);
            return Ok(());
        }
        let (from, to) = (Place::Input(call.tape.numbers_read), call.place(0));
        call.tape.numbers_read += 1;
        call.store.set(call.base, value);
        call.trace.computed(|| {
            let result = value.exact().or_bug("a number was read");
            let given = NumeralBounds::WIDEST
                .read(&numeral)
                .map_or_else(|_| result.clone(), |it| it.exact());
            Computation::new(Operation::Read, [(from, given)], to, result)
                .with_unit(last_place(value))
        });
        Ok(())
    }

    fn unreadable(&mut self, call: &mut Call, is_real: bool, numeral: &str) -> Stop {
        let word =
            self.ahead(call, |text| text.take_while(|it| !it.is_whitespace()).collect::<String>());
        let word = word.unwrap_or_default();
        let found = quoted(&word);
        let is_first = call.tape.numbers_read == 0 && self.is_standard(call);
        let cause = match numeral.ends_with(|last: char| last.is_ascii_digit()) {
            true => ": it is too large",
            false if word.starts_with([',', ';']) => {
                ": only blanks and lines part numbers, and a fraction has a point"
            }
            false if is_first && word.starts_with(char::is_alphabetic) => {
                *call.remedy = Some(Remedy::GiveList(ListSign::Heading));
                ""
            }
            false => "",
        };
        let wanted = if is_real { "a real" } else { "an integer" };
        let place = match self.is_standard(call) {
            true => format!("line {} of the input", call.tape.line()),
            false => "the file".to_owned(),
        };
        fault(format!("{place} has {found}, which cannot be read as {wanted}{cause}"))
    }

    pub(super) fn write(
        &mut self,
        call: &mut Call,
        written: &Written,
        formats: u32,
        name: Option<&str>,
    ) -> Result<(), Stop> {
        let (value, first) =
            (call.operand(1), if matches!(written, Written::Constant(_)) { 1 } else { 2 });
        if let Some(name) = name.filter(|_| first == 2 && value == Value::Undefined) {
            return Err(fault(format!("{name} is used before it has a value")));
        }
        let mut format = |index| (index < formats).then(|| width(call, first + index)).transpose();
        let (width, places) = (format(0)?, format(1)?);
        let text = match written {
            Written::Integer => {
                flush_right(&ordinal(value)?.to_string(), width.unwrap_or(INTEGER_WIDTH))
            }
            Written::Real => {
                let (real, width) = (
                    value.real().ok_or_else(|| unfit("a real", value))?,
                    width.unwrap_or(REAL_WIDTH),
                );
                call.spend(numerals::work(real));
                places.map_or_else(
                    || numerals::floating(real, width),
                    |places| flush_right(&numerals::fixed(real, places), width),
                )
            }
            Written::Truth => fit(
                if ordinal(value)? == 0 { "false" } else { "true" },
                width.or(Some(TRUTH_WIDTH)),
            ),
            Written::Character => fit(&character(value)?.to_string(), width),
            Written::Constant(text) => fit(text, width),
            &Written::String(length) => {
                let (start, length) =
                    (address(call, 1)?, width.map_or(length, |width| length.min(width as u32)));
                let text = (start..start + length).map(|at| character(call.store.get(at)));
                fit(&text.collect::<Result<String, _>>()?, width)
            }
        };
        self.print(call, &text)?;
        if call.trace.is_on() && self.is_standard(call) {
            report(call, written, &text);
        }
        Ok(())
    }
}

/// Tells the trace what went to the page.
fn report(call: &mut Call, written: &Written, text: &str) {
    let number = NumeralBounds::WIDEST.read(text.trim()).ok().zip(call.operand(1).exact());
    match (written, number) {
        (Written::Integer | Written::Real, Some((shown, value))) => {
            let from = call.place(1);
            call.trace.computed(|| io_trace::printing(from, value, &shown));
        }
        (Written::Constant(_), _) => call.trace.moved([], Place::Page),
        _ => call.trace.moved([call.place(1)], Place::Page),
    }
}

fn width(call: &mut Call, operand: u32) -> Result<usize, Stop> {
    let number = ordinal(call.operand(operand))?;
    let most = call.page.limit().clamp(Page::DEFAULT_LIMIT, WIDEST);
    match u64::try_from(number).map(size::clamped) {
        Ok(width) if width <= most => Ok(width),
        Ok(_) => {
            *call.remedy = (most < WIDEST).then_some(Remedy::WidenFields);
            let message = format!("a field is wider than {most} characters");
            Err(Stop::Limit(Limit::Model(message)))
        }
        Err(_) => Err(fault(format!("a width or a count of places is negative: {number}"))),
    }
}

/// At the right of a field, or cut to fit it.
fn fit(text: &str, width: Option<usize>) -> String {
    width.map_or_else(
        || text.to_owned(),
        |width| flush_right(&text.chars().take(width).collect::<String>(), width),
    )
}
