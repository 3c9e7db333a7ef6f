//! What follows `%data`: the numbers that the operator puts in cells, and the cells to report.

use std::ops::Range;

use tpk_emulators::Decimal;
use tpk_emulators::ias::STORE_SIZE;

use super::parse::plain_name;
use super::syntax::{Node, Rule, matched};
use super::{Array, Names, Storage};
use crate::api::diagnostic::quoted;
use crate::backends::ias::{Meaning, Preset, Report};
use crate::toolkit::data::{Expansion, Given};
use crate::toolkit::mistakes::{blame, sift};
use crate::toolkit::text::Piece;
use crate::toolkit::wording::how_many;
use crate::{Diagnostic, Input, InputError, Span, Symbol};

/// So many cells of an array are named for the debugger, if the data do not give its length.
const NAMED_CELLS: usize = 24;

pub(crate) struct Data {
    meaning: Meaning,
    presets: Vec<(Cells, Vec<Given>)>,
    reports: Vec<Cells>,
    /// Bare numbers, which serve a run that is given none.
    own: Vec<Decimal>,
}

/// `x`, `b`, `b+3` or `b..b+21`.
struct Cells {
    name: String,
    span: Span,
    first: Option<usize>,
    last: Option<usize>,
}

impl Cells {
    fn whole(name: &str) -> Self {
        Self { name: name.into(), span: Span::default(), first: None, last: None }
    }

    fn parse(node: &Node<'_>) -> Result<Self, Diagnostic> {
        let mut ends = Vec::new();
        for cell in node.all(Rule::cell) {
            let offset = cell.find(Rule::offset);
            let offset = offset.map(|it| it.text().parse().unwrap_or(STORE_SIZE).min(STORE_SIZE));
            ends.push((plain_name(cell.child(Rule::name)?.text()), offset));
        }
        let span = node.span();
        match &ends[..] {
            [(name, first)] => Ok(Self { first: *first, span, ..Self::whole(name) }),
            [(name, first), (other, last)] if name == other && first <= last => {
                Ok(Self { name: name.clone(), span, first: *first, last: last.or(Some(0)) })
            }
            _ => Err(Diagnostic::error(span, "these are not rising cells of one array")
                .hint("write them as `b..b+21`")),
        }
    }

    /// The offsets of its cells, if the line says how many there are.
    fn offsets(&self) -> Option<Range<usize>> {
        Some(self.first.unwrap_or(0)..self.last.or(self.first)? + 1)
    }
}

impl Data {
    pub(crate) fn parse(
        piece: Option<Piece<'_>>,
        meaning: Meaning,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut data = Self { meaning, presets: Vec::new(), reports: Vec::new(), own: Vec::new() };
        let lines = piece.into_iter().flat_map(Piece::lines);
        sift(lines.map(|line| data.line(line)), diagnostics);
        data
    }

    fn line(&mut self, line: Piece<'_>) -> Result<(), Diagnostic> {
        if !line.text.trim().starts_with(char::is_alphabetic) {
            self.own.extend(line.numbers()?);
            return Ok(());
        }
        let hint = "the data have lines like `n = 5`, `a = <input>` and `report n, b..b+21`";
        let whole = matched(Rule::data, line).map_err(|mistake| mistake.hint(hint))?;
        let node = whole.children().next().ok_or_else(|| whole.incomplete())?;
        if node.rule() == Rule::report {
            return node.all(Rule::cells).try_for_each(|cells| {
                self.reports.push(Cells::parse(&cells)?);
                Ok(())
            });
        }
        let given = node.all(Rule::given).map(|node| {
            let given = Given::read(node.text().trim_end_matches(','), node.span(), node.limits())?;
            if let Given::Number(number) = &given {
                self.meaning.constant(number, node.span())?;
            }
            Ok(given)
        });
        let given = given.collect::<Result<_, Diagnostic>>()?;
        self.presets.push((Cells::parse(&node.child(Rule::cells)?)?, given));
        Ok(())
    }

    /// The names that are given values, each with whether it is given just one.
    pub(crate) fn given(&self) -> impl Iterator<Item = (&str, bool)> {
        self.presets.iter().map(|(cells, given)| {
            let is_one = matches!(given[..], [Given::Number(_) | Given::Value(_)]);
            (cells.name.as_str(), is_one && cells.offsets().is_none())
        })
    }

    /// Checks its names against the program's. Unless its lines say otherwise, the array `input`
    /// takes the run's numbers, and the array `output` is reported, or else all the variables.
    pub(crate) fn complete(
        &mut self,
        names: &Names,
        [input, output]: [&str; 2],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let presets = self.presets.iter().map(|(cells, given)| (cells, given.len()));
        for (cells, count) in presets.chain(self.reports.iter().map(|cells| (cells, 1))) {
            let trouble = match names.variables.contains_key(&cells.name) {
                _ if names.arrays.contains_key(&cells.name) => continue,
                true if count == 1 && cells.offsets().is_none() => continue,
                true => "is one variable, and no array",
                false => "is no variable or array of the program",
            };
            diagnostics.push(blame(cells.span, &cells.name, trouble));
        }
        if names.arrays.contains_key(input) && self.given().all(|(name, _)| name != input) {
            self.presets.push((Cells::whole(input), vec![Given::Values]));
        }
        if self.reports.is_empty() {
            self.reports = match names.arrays.contains_key(output) {
                true => vec![Cells::whole(output)],
                false => names.variables.keys().map(|name| Cells::whole(name)).collect(),
            };
        }
    }

    pub(crate) fn takes_input(&self) -> bool {
        self.presets.iter().flat_map(|(_, given)| given).any(Given::is_input)
    }

    /// The arrays, which have equal shares of the store from the cell `start` on.
    pub(crate) fn arrays(&self, names: &Names, start: usize) -> Result<Vec<Array>, Diagnostic> {
        let room = STORE_SIZE.saturating_sub(start) / names.arrays.len().max(1);
        if let Some((name, &span)) = names.arrays.first_key_value().filter(|_| room == 0) {
            let message =
                format!("the program is too big to leave room for the array {}", quoted(name));
            return Err(Diagnostic::error(span, message));
        }
        let is_long = |cells: &&Cells| cells.offsets().is_some_and(|offsets| offsets.end > room);
        if let Some(cells) = self.cells().find(is_long) {
            return Err(blame(cells.span, &cells.name, format!("has room for only {room} cells"))
                .hint("the arrays have equal shares of what the program leaves of 4096 words"));
        }
        let inputs = self.presets.iter().filter(|(_, given)| given.iter().any(Given::is_input));
        let inputs: Vec<&String> = inputs.map(|(cells, _)| &cells.name).collect();
        let array = |(index, name): (usize, &String)| {
            let first = start + index * room;
            Array {
                name: name.clone(),
                cells: first..first + room,
                is_input: inputs.contains(&name),
            }
        };
        Ok(names.arrays.keys().enumerate().map(array).collect())
    }

    fn cells(&self) -> impl Iterator<Item = &Cells> {
        self.presets.iter().map(|(cells, _)| cells).chain(&self.reports)
    }

    pub(crate) fn symbols(&self, storage: &Storage) -> Vec<Symbol> {
        let symbol = |name, address| Symbol::new(name, address, self.meaning.form());
        let mut symbols: Vec<Symbol> = storage
            .variables
            .iter()
            .map(|(name, &address)| symbol(name.clone(), address))
            .collect();
        for array in storage.arrays.values() {
            let named = self.cells().filter(|cells| cells.name == array.name);
            let length = named.map(|cells| cells.offsets().map_or(NAMED_CELLS, |it| it.end)).max();
            let cells = array.cells.clone().take(length.unwrap_or(NAMED_CELLS));
            symbols.extend(cells.map(|address| symbol(array.element(address), address)));
        }
        symbols
    }

    pub(crate) fn presets(
        &self,
        storage: &Storage,
        input: &Input,
    ) -> Result<Vec<Preset>, InputError> {
        let input = input.or_own(&self.own);
        let (values, meaning, mut presets) = (input.numbers()?, self.meaning, Vec::new());
        let mut expansion = Expansion::new(&values, &input.limits);
        for (cells, given) in &self.presets {
            let numbers = expansion.numbers(given)?;
            let (name, count) = (&cells.name, numbers.len());
            let (room, wanted) = match storage.arrays.get(name) {
                Some(Array { cells: all, .. }) => {
                    let wanted = cells.last.and(cells.offsets()).map(|offsets| offsets.len());
                    (all.start + cells.first.unwrap_or(0)..all.end, wanted)
                }
                None => (storage.variables.get(name).map_or(0..0, |&at| at..at + 1), Some(1)),
            };
            let trouble = match wanted {
                Some(wanted) if count < wanted => {
                    format!("takes {wanted}, but {}", how_many(count))
                }
                Some(wanted) if count > wanted => format!("takes {wanted}, but {count} were given"),
                _ if count > room.len() => {
                    format!("has room for {} numbers, not {count}", room.len())
                }
                _ => String::new(),
            };
            if !trouble.is_empty() {
                return Err(InputError::new(format!("{} {trouble}", quoted(name))));
            }
            for (address, number) in room.zip(numbers) {
                let datum = number.convert(|number| meaning.word(number))?;
                presets.push(Preset { address, meaning, datum });
            }
        }
        input.note_surplus(values.len(), Preset::taken(&presets));
        Ok(presets)
    }

    /// Of an array that is named as a whole, only the cells that were filled are printed.
    pub(crate) fn reports(&self, storage: &Storage) -> Result<Vec<Report>, Diagnostic> {
        let mut reports = Vec::new();
        for cells in &self.reports {
            let report = |name, address, only_if_filled| Report {
                name,
                address,
                meaning: self.meaning,
                only_if_filled,
            };
            let variable = storage.variables.get(&cells.name);
            reports.extend(variable.map(|&address| report(cells.name.clone(), address, false)));
            if let Some(array) = storage.arrays.get(&cells.name) {
                let offsets = cells.offsets().unwrap_or(0..array.cells.len());
                let addresses = offsets.map(|offset| array.cells.start + offset);
                let is_whole = cells.offsets().is_none();
                reports.extend(addresses.map(|at| report(array.element(at), at, is_whole)));
            }
            if reports.len() > 2 * STORE_SIZE {
                let message = "the reports would print the whole store more than twice";
                return Err(Diagnostic::error(cells.span, message));
            }
        }
        Ok(reports)
    }
}
