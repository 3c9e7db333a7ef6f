//! Input-output statements and their lists.

use std::collections::HashSet;

use tpk_emulators::ibm704::Tape;

use super::Translator;
use super::names::{Use, mode_of};
use crate::backends::ibm704::compile::{Count, Direction, Mode, Transfer};
use crate::backends::ibm704::library::Routine;
use crate::languages::fortran1::tree::{Device, Expression, Format, Item, Kind, Label, Statement};
use crate::{Diagnostic, Domain};

/// The tapes that formatted statements name, as they name them. One that is both written and read
/// is the program's own; any other is the operator's, to be filled from cards or printed.
#[derive(Default)]
pub(super) struct Tapes {
    read: HashSet<String>,
    written: HashSet<String>,
}

impl Tapes {
    pub(super) fn of(statements: &[Statement]) -> Self {
        let mut tapes = Self::default();
        for statement in statements {
            if let Kind::Transfer { direction, device: Device::BcdTape { tape, .. }, .. } =
                &statement.kind
            {
                let set =
                    if *direction == Direction::In { &mut tapes.read } else { &mut tapes.written };
                set.insert(Self::name(tape));
            }
        }
        tapes
    }

    fn is_scratch(&self, tape: &Expression) -> bool {
        let name = Self::name(tape);
        self.read.contains(&name) && self.written.contains(&name)
    }

    fn name(tape: &Expression) -> String {
        let variable = tape.as_reference().map(|(name, _)| name.to_owned());
        variable.or_else(|| tape.as_integer().map(|number| number.to_string())).unwrap_or_default()
    }
}

impl Translator<'_> {
    pub(super) fn transfer(
        &mut self,
        direction: Direction,
        device: &Device,
        list: &[Item],
    ) -> Result<(), Diagnostic> {
        let reads = direction == Direction::In;
        let transfer = match device {
            &Device::Cards { format } if reads => {
                self.formatted(Routine::ReadCards, format, None, list)?
            }
            &Device::Cards { format } => self.formatted(Routine::Punch, format, None, list)?,
            &Device::Printer { format } => self.formatted(Routine::Print, format, None, list)?,
            Device::BcdTape { tape, format } => {
                let routine = match (reads, self.tapes.is_scratch(tape)) {
                    (true, _) => Routine::ReadTape,
                    (false, true) => Routine::WriteTape,
                    (false, false) => Routine::ListTape,
                };
                self.formatted(routine, *format, Some(tape), list)?
            }
            Device::BinaryTape(tape) => {
                let tape = self.tape(tape)?;
                self.backend.open_tape(direction, &tape)
            }
            Device::Drum { drum, word } => {
                let drum = self.count(drum, 1..=8, "the number of a drum")?;
                let word = self.count(word, 0..=2047, "a drum address")?;
                self.backend.open_drum(direction, &drum, &word)
            }
        };
        self.list(list, transfer, if reads { Use::Write } else { Use::Read });
        self.backend.close_transfer(transfer);
        Ok(())
    }

    pub(super) fn tape(&mut self, tape: &Expression) -> Result<Count, Diagnostic> {
        self.count(tape, 1..=Tape::UNITS, "the number of a tape")
    }

    fn formatted(
        &mut self,
        routine: Routine,
        label: Label,
        tape: Option<&Expression>,
        list: &[Item],
    ) -> Result<Transfer, Diagnostic> {
        let (statement, place) = self.numbered(label)?;
        let refuse = |trouble| {
            Diagnostic::error(label.span, format!("statement {} {trouble}", label.number))
        };
        match &statement.kind {
            Kind::Format(format) => {
                if !list.is_empty() && !format.has_whole_fields && !format.has_point_fields {
                    return Err(refuse("has no I, F or E field for the numbers of this list"));
                }
                let doubt = self.mismatch(format, list);
                self.diagnostics.extend(doubt);
                let is_input = matches!(routine, Routine::ReadCards | Routine::ReadTape);
                if is_input && !tape.is_some_and(|tape| self.tapes.is_scratch(tape)) {
                    let is_real = format.has_point_fields || self.reads == Some(Domain::Reals);
                    self.reads = Some(if is_real { Domain::Reals } else { Domain::Integers });
                }
            }
            Kind::Faulty { .. } => {}
            _ => return Err(refuse("is not a FORMAT")),
        }
        let tape = tape.map(|tape| self.tape(tape)).transpose()?;
        Ok(self.backend.open_formatted(routine, &place, tape.as_ref()))
    }

    /// A warning for the first variable of `list` that is sure to meet a field of the other mode.
    /// The library converts nothing, so it would take the bits of one kind of number for the other.
    fn mismatch(&self, format: &Format, list: &[Item]) -> Option<Diagnostic> {
        let fields = format.first_fields.iter();
        let mut fields = fields.flat_map(|&(is_whole, count)| std::iter::repeat_n(is_whole, count));
        // After an array or a sublist, the place in the FORMAT is no longer followed.
        let mut is_in_step = true;
        list.iter().find_map(|item| {
            let Item::One(expression) = item else {
                is_in_step = false;
                return None;
            };
            let (name, subscripts) = expression.as_reference()?;
            let is_whole = mode_of(name) == Mode::Fixed;
            let field = fields.next().filter(|_| is_in_step);
            is_in_step &= !subscripts.is_empty() || self.names.array(name).is_none();
            let (has_field, mode, wrong) = match is_whole {
                true => (format.has_whole_fields, "fixed", "an F or E"),
                false => (format.has_point_fields, "floating", "an I"),
            };
            (!has_field || field == Some(!is_whole)).then(|| {
                let message = format!(
                    "{name} is in {mode} point, but meets {wrong} field, which misreads it"
                );
                Diagnostic::warning(expression.span, message)
                    .hint("names that begin with I to N take I fields; the others take F or E")
            })
        })
    }

    fn list(&mut self, list: &[Item], transfer: Transfer, usage: Use) {
        self.each(list, |this, item| match item {
            Item::One(expression) => this.item(expression, transfer, usage),
            Item::Sublist(items, indexing) => {
                let code =
                    indexing.as_ref().map(|indexing| this.open_loop(indexing)).transpose()?;
                this.list(items, transfer, usage);
                code.into_iter().for_each(|code| this.backend.close_loop(code));
                Ok(())
            }
        });
    }

    fn item(
        &mut self,
        item: &Expression,
        transfer: Transfer,
        usage: Use,
    ) -> Result<(), Diagnostic> {
        match item.as_reference() {
            Some((name, [])) if self.names.array(name).is_some() => {
                let array = self.variable(name, item.span, usage)?;
                self.backend.transmit_array(transfer, &array);
            }
            Some((name, [_, ..]))
                if self.names.array(name).is_none() && super::functions::is_function_name(name) =>
            {
                let error =
                    Diagnostic::error(item.span, "a list has only variables, not functions");
                return Err(error.hint("give the value to a variable first"));
            }
            _ => {
                let (cell, _) = self.cell(item, usage)?;
                self.backend.transmit(transfer, &cell);
            }
        }
        Ok(())
    }
}
