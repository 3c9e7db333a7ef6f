//! The host routines for input and output.

use tpk_emulators::stack::{Call, Host, Value};
use tpk_emulators::{self as page, Computation, Decimal, Item, Operation, Place, Stop, power};

use super::numbers::Reader;

tpk_emulators::opcodes! {
    /// A host routine.
    pub(in crate::families::algol) enum Routine {
        ReadNumber,
        ReadInteger,
        /// Gives the place of the next character in a string, or 0.
        ReadSymbol,
        ReadCharacter,
        /// Prints any value, and a blank.
        Item,
        /// Prints any value, with no blank.
        LastItem,
        PutInteger,
        PutSymbol,
        PutCharacter,
        Blank,
        NewLine,
        Length,
        Stop,
        Fault,
    }
}

impl Routine {
    pub(super) fn reads(self) -> bool {
        matches!(self, Self::ReadNumber | Self::ReadInteger) || self.reads_characters()
    }

    pub(super) fn reads_characters(self) -> bool {
        matches!(self, Self::ReadSymbol | Self::ReadCharacter)
    }

    pub(super) fn results(self) -> u32 {
        (self.reads() || self == Self::Length).into()
    }
}

#[derive(Clone)]
pub(super) struct Library(pub(super) Reader);

impl Host for Library {
    fn call(&mut self, routine: u32, mut call: Call<'_>) -> Result<(), Stop> {
        let call = &mut call;
        let result = match Routine::ALL[routine as usize] {
            Routine::ReadNumber => return self.0.read(call, false),
            Routine::ReadInteger => return self.0.read(call, true),
            Routine::ReadSymbol => {
                let (symbols, character) = (string(call, 0)?, read_character(call)?);
                symbols.chars().position(|it| it == character).map_or(0, |at| at as i64 + 1)
            }
            Routine::ReadCharacter => u32::from(read_character(call)?).into(),
            Routine::Length => string(call, 0)?.chars().count() as i64,
            Routine::Item => return item(call, call.operand(0), " "),
            Routine::LastItem => return item(call, call.operand(0), ""),
            Routine::PutInteger => return item(call, Value::Integer(integer(call, 0)?), " "),
            Routine::PutSymbol => {
                let (symbols, number) = (string(call, 0)?, integer(call, 1)?);
                let symbol = usize::try_from(number)
                    .ok()
                    .and_then(|it| symbols.chars().nth(it.checked_sub(1)?));
                let missing = || {
                    let hint = if number == 0 {
                        "; the Report counts from 1, though NASE A60 counts from 0"
                    } else {
                        ""
                    };
                    Stop::Fault(format!("the string has no character number {number}{hint}"))
                };
                return call.page.print(&symbol.ok_or_else(missing)?.to_string());
            }
            Routine::PutCharacter => {
                let code = integer(call, 0)?;
                let character = u32::try_from(code).ok().and_then(char::from_u32);
                return call.page.type_character(
                    character.ok_or(Stop::Fault(format!("{code} is no character")))?,
                );
            }
            Routine::Blank => return call.page.type_character(' '),
            Routine::NewLine => return call.page.type_character('\n'),
            Routine::Stop => return Err(Stop::Halted("stop".into())),
            Routine::Fault => {
                return Err(Stop::Fault(format!(
                    "fault: {} {}",
                    string(call, 0)?,
                    call.operand(1)
                )));
            }
        };
        call.give(0, Value::Integer(result));
        Ok(())
    }
}

fn string<'a>(call: &mut Call<'a>, operand: u32) -> Result<&'a str, Stop> {
    match call.operand(operand) {
        Value::Text(index) => {
            let text = &call.code.texts[index as usize];
            // Characters are counted several at a time.
            call.spend(text.len() / 16);
            Ok(text)
        }
        _ => Err(call.misfit(operand, "a string")),
    }
}

fn integer(call: &Call<'_>, operand: u32) -> Result<i64, Stop> {
    call.operand(operand).rounded().ok_or_else(|| call.misfit(operand, "an integer"))
}

/// A real number has the fewest digits that tell it from its neighbours.
fn item(call: &mut Call<'_>, value: Value, after: &str) -> Result<(), Stop> {
    let digits = match value {
        Value::Integer(number) => Decimal::from(number),
        Value::Real(number) => {
            format!("{:e}", number + 0.0).parse().map_err(|_| call.misfit(0, "a number"))?
        }
        Value::Text(_) | Value::Truth(_) => {
            let text = string(call, 0).map_or_else(|_| value.to_string(), str::to_owned);
            call.page.print(&format!("{text}{after}"))?;
            if !text.trim().is_empty() {
                call.page.record(Item::new(page::Value::Text(text.trim().to_owned())));
            }
            return Ok(());
        }
        _ => return Err(call.misfit(0, "a number, a truth value or a string")),
    };
    let text =
        if matches!(value, Value::Integer(_)) { digits.positional() } else { digits.to_string() };
    call.page.print(&format!("{text}{after}"))?;
    let (place, operand) = (call.place(0), call.operand(0));
    call.trace.computed(|| {
        let operands = operand.exact().map(|exact| (place, exact));
        Computation::new(Operation::Print, operands, Place::Page, digits.exact())
            .with_unit(power(10, digits.exponent()))
    });
    call.page.record(Item::new(page::Value::Number(digits)));
    Ok(())
}

fn read_character(call: &mut Call<'_>) -> Result<char, Stop> {
    let next = call.tape.rest()?.chars().next();
    let character =
        next.ok_or_else(|| Stop::OutOfInput("the program needs another character".into()))?;
    call.tape.advance(character.len_utf8());
    Ok(character)
}
