//! The data. A statement that reads names no variables, for each datum names its own.
//!
//! A line `C1 = 1.5 2` is for C1 and C2. A blank line ends what one reading takes.

use std::sync::Arc;

use tpk_emulators::{Decimal, Exact, Place, Stop, Trace};

use super::Dialect;
use super::parse::HIGHEST_NUMBER;
use super::storage::{Encode, Storage};
use super::tree::{Bank, Mode};
use crate::api::diagnostic::quoted;
use crate::api::input::Feed;
use crate::toolkit::data::{Expansion, Given, Supplied, first_in_data, named};
use crate::toolkit::io_trace;
use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError, Reason, Source};

/// Lines of data, in the groups that are read together.
#[derive(Clone, Debug, Default)]
pub(crate) struct Data(Vec<Vec<Line>>);

#[derive(Clone, Debug)]
struct Line {
    bank: Bank,
    first: usize,
    entries: Vec<Given>,
}

impl Data {
    /// Reads what follows `%data` in `source`. A line that is only a note ends no group.
    pub(crate) fn parse<W>(
        source: &Source,
        text: Option<Piece<'_>>,
        encode: Encode<W>,
        mistakes: &mut Vec<Diagnostic>,
    ) -> Self {
        let (mut groups, mut last_line) = (Vec::<Vec<Line>>::new(), 0);
        for piece in text.into_iter().flat_map(Piece::lines).map(Piece::trim) {
            if are_enough(mistakes) {
                break;
            }
            let number = *source.lines_of(piece.span()).start();
            let is_blank = |between| source.line(between).trim().is_empty();
            let starts_group = (last_line + 1..number).any(is_blank);
            last_line = number;
            match (line(piece, encode), groups.last_mut()) {
                (Err(mistake), _) => mistakes.push(mistake),
                (Ok(line), Some(group)) if !starts_group => group.push(line),
                (Ok(line), _) => groups.push(vec![line]),
            }
        }
        Self(groups)
    }

    /// Whether a run can supply numbers.
    pub(crate) fn takes_input(&self) -> bool {
        self.0.is_empty() || self.entries().any(Given::is_input)
    }

    fn entries(&self) -> impl Iterator<Item = &Given> {
        self.0.iter().flatten().flat_map(|line| &line.entries)
    }

    /// The data of a run. A medium that names its variables takes the place of the program's own.
    pub(crate) fn load<W>(
        &self,
        dialect: &Dialect,
        input: &Input,
        encode: Encode<W>,
    ) -> Result<Reader<W>, InputError> {
        if let Feed::Medium(text) = &input.feed
            && named(input, |_| Ok(()))?.is_some()
        {
            let (data, numbers) = named_medium(&input.source(text), encode)?;
            return data.fill(dialect, &numbers, input, encode);
        }
        let numbers = input.numbers()?;
        if !self.0.is_empty() {
            return self.fill(dialect, &numbers, input, encode);
        }
        let all = Line { bank: Bank::C, first: dialect.first_input, entries: vec![Given::Values] };
        Self(vec![vec![all]]).fill(dialect, &numbers, input, encode)
    }

    fn fill<W>(
        &self,
        dialect: &Dialect,
        numbers: &[Decimal],
        input: &Input,
        encode: Encode<W>,
    ) -> Result<Reader<W>, InputError> {
        // `<input>` needs at least one number.
        let needs = |entry: &Given| entry.inputs(1).end;
        let (mut groups, mut expansion) = (Vec::new(), Expansion::new(numbers, &input.limits));
        for lines in &self.0 {
            let entries = || lines.iter().flat_map(|line| &line.entries);
            let wanted = entries().map(needs).max().unwrap_or(0);
            if wanted > numbers.len() {
                let shortage = match numbers.len() {
                    0 => "the program reads, and it was given no numbers".into(),
                    given => format!("the data need {wanted} numbers, and there were {given}"),
                };
                return Ok(Reader { groups: groups.into(), taken: 0, shortage: Some(shortage) });
            }
            let mut group = Vec::new();
            for line in lines {
                group.extend(line.data(dialect, &mut expansion, encode)?);
            }
            groups.push(group);
        }
        Ok(Reader { groups: groups.into(), taken: 0, shortage: None })
    }
}

impl Line {
    fn data<'a, W>(
        &'a self,
        dialect: &Dialect,
        expansion: &mut Expansion<'a>,
        encode: Encode<W>,
    ) -> Result<Vec<Datum<W>>, InputError> {
        let values = expansion.numbers(&self.entries)?;
        // No array is longer than this, so one more is enough to show that there are too many.
        let subscripts = self.first..=HIGHEST_NUMBER + 1;
        let data = subscripts.zip(values).map(|(subscript, Supplied { input, number: given })| {
            let word = encode(given, self.bank.mode()).ok_or_else(|| {
                let reason = misfit(&dialect.name(self.bank, subscript), self.bank.mode());
                InputError::unfit(input, given, &reason)
            })?;
            Ok(Datum { bank: self.bank, subscript, word, given: given.clone(), input })
        });
        data.collect()
    }
}

fn misfit(name: &str, mode: Mode) -> String {
    match mode {
        Mode::Fixed => format!("is not a whole number of at most ten digits, as {name} must be"),
        Mode::Floating => format!("is outside the floating-point range of {name}"),
    }
}

/// The lines of a medium, with each of their numbers made an input of the run.
fn named_medium<W>(source: &Source, encode: Encode<W>) -> Result<(Data, Vec<Decimal>), InputError> {
    let mut mistakes = Vec::new();
    let text = source.without_notes();
    let mut data =
        Data::parse(source, Some(Piece::whole(&text, source.limits())), encode, &mut mistakes);
    if !mistakes.is_empty() {
        return Err(first_in_data(source, &mistakes));
    }
    let mut numbers = Vec::new();
    for entry in data.0.iter_mut().flatten().flat_map(|line| &mut line.entries) {
        match std::mem::replace(entry, Given::Value(numbers.len())) {
            Given::Number(number) => numbers.push(number),
            _ => {
                return Err(InputError::new(
                    "`<input>` and `<a0>` belong after a program's `%data`",
                ));
            }
        }
    }
    Ok((data, numbers))
}

fn line<W>(piece: Piece<'_>, encode: Encode<W>) -> Result<Line, Diagnostic> {
    let malformed = || {
        let message = format!("expected data like `C1 = 1.5`, but found {}", quoted(piece.text));
        Diagnostic::error(piece.span(), message)
    };
    let (name, values) = piece.text.split_once('=').ok_or_else(malformed)?;
    let bank = Bank::read(name).ok_or_else(malformed)?;
    let first = subscript(name[1..].trim()).ok_or_else(malformed)?;
    let name = format!("{}{first}", &name[..1]);
    let list = piece.between(piece.span().end - values.len(), piece.span().end).trim();
    let has_marks =
        values.split_whitespace().any(|text| text.trim_end_matches(',').contains([',', ';']));
    if has_marks && !values.contains('<') {
        let entry = |number: Decimal| {
            let text = number.to_string();
            fitting(number, &name, bank.mode(), encode)
                .map_err(|trouble| blame(list.span(), &text, trouble))
        };
        let entries = list.numbers()?.into_iter().map(entry).collect::<Result<_, _>>()?;
        return Ok(Line { bank, first, entries });
    }
    let entries = values.split_whitespace().map(|text| {
        let offset = piece.offset + (text.as_ptr() as usize - piece.text.as_ptr() as usize);
        let word = Piece { text, offset, ..piece };
        entry(word, &name, bank.mode(), encode).map_err(|trouble| blame(word.span(), text, trouble))
    });
    let entries: Vec<Given> = entries.collect::<Result<_, _>>()?;
    if entries.is_empty() { Err(malformed()) } else { Ok(Line { bank, first, entries }) }
}

fn subscript(text: &str) -> Option<usize> {
    text.parse().ok().filter(|&number| number <= HIGHEST_NUMBER && !text.starts_with('+'))
}

fn entry<W>(word: Piece<'_>, name: &str, mode: Mode, encode: Encode<W>) -> Result<Given, Reason> {
    let text = word.text.trim_end_matches(',').to_ascii_lowercase();
    if text == "<input>" {
        return Ok(Given::Values);
    }
    if let Some(index) = text.strip_prefix("<a").and_then(|rest| subscript(rest.strip_suffix('>')?))
    {
        return Ok(Given::Value(index));
    }
    Ok(fitting(word.limits.number(&text)?, name, mode, encode)?)
}

fn fitting<W>(number: Decimal, name: &str, mode: Mode, encode: Encode<W>) -> Result<Given, String> {
    encode(&number, mode).map(|_| Given::Number(number)).ok_or_else(|| misfit(name, mode))
}

/// A value for one variable.
#[derive(Debug)]
pub(crate) struct Datum<W> {
    bank: Bank,
    subscript: usize,
    word: W,
    given: Decimal,
    /// Which of the run's numbers it is, unless it stood in the program.
    input: Option<usize>,
}

/// The data that a running program has yet to read.
#[derive(Clone, Debug)]
pub(crate) struct Reader<W> {
    groups: Arc<[Vec<Datum<W>>]>,
    taken: usize,
    /// Why there are no more groups, if the run had too few numbers.
    shortage: Option<String>,
}

impl<W: Copy> Reader<W> {
    /// Gives each word of the next group to `write` with its cell, and tells how many there were.
    /// `measure` gives a word's value and what its last place is worth.
    pub(crate) fn read(
        &mut self,
        storage: &Storage,
        measure: fn(W, Mode) -> (Exact, Exact),
        trace: &mut Trace,
        mut write: impl FnMut(usize, W),
    ) -> Result<usize, Stop> {
        let group = self.groups.get(self.taken).ok_or_else(|| {
            Stop::OutOfInput(self.shortage.clone().unwrap_or_else(|| {
                let (wanted, count) = (self.taken + 1, self.groups.len());
                format!("the program reads group {wanted} of its data, and there were {count}")
            }))
        })?;
        self.taken += 1;
        for datum in group {
            let cell = match storage.cell(datum.bank, datum.subscript as i64) {
                Ok(cell) => cell,
                Err(_) if storage.is_closed(datum.bank) => continue,
                Err(trouble) => return Err(Stop::Fault(format!("in the data, {trouble}"))),
            };
            write(cell, datum.word);
            trace.computed(|| {
                let (value, unit) = measure(datum.word, datum.bank.mode());
                io_trace::reading(datum.input, &datum.given, Place::Cell(cell), value)
                    .with_unit(unit)
            });
        }
        Ok(group.len())
    }
}
