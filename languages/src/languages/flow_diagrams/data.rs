//! What the operator puts in the store before the run, and copies out after it.

use tpk_emulators::ias::STORE_SIZE;

use super::compile::Coded;
use super::syntax::{self, Node, Rule, letter};
use super::tree::{Cell, Storage};
use crate::api::diagnostic::verdict;
use crate::backends::ias::{Meaning, Preset, Report};
use crate::toolkit::data::{Expansion, Given, Supplied};
use crate::toolkit::mistakes::sift;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError};

/// Some numbers, and the cells for them.
struct Filling {
    cells: Vec<Cell>,
    given: Vec<Given>,
    /// Whether every one of the cells must get a number.
    is_whole: bool,
}

pub(super) struct Data {
    fillings: Vec<Filling>,
    pub(super) reports: Vec<Report>,
}

impl Data {
    pub(super) fn new(text: Option<Piece<'_>>, coded: &Coded) -> Result<Self, Vec<Diagnostic>> {
        let (mut data, mut mistakes) =
            (Self { fillings: Vec::new(), reports: Vec::new() }, Vec::new());
        let lines = text.into_iter().flat_map(Piece::lines);
        sift(
            lines.map(|line| data.line(&syntax::matched(Rule::data, line)?, coded)),
            &mut mistakes,
        );
        verdict(mistakes)?;
        let diagram = &coded.diagram;
        let is_result = |storage: &&Storage| diagram.transfers().any(|it| it.area == storage.area);
        let cells = |name, usual: Vec<&Storage>| -> Vec<Cell> {
            diagram
                .addressed(name)
                .map_or(usual, |array| vec![array])
                .into_iter()
                .flat_map(Storage::cells)
                .collect()
        };
        let (results, givens) = diagram.storage.iter().partition(is_result);
        if data.fillings.is_empty() {
            let cells = cells('a', givens);
            data.fillings.extend((!cells.is_empty()).then(|| Filling {
                cells,
                given: vec![Given::Values],
                is_whole: true,
            }));
        }
        if data.reports.is_empty() {
            let results = Some(cells('b', results)).filter(|cells| !cells.is_empty());
            let cells = results.unwrap_or_else(|| coded.cells.keys().copied().collect());
            data.reports.extend(cells.into_iter().map(|cell| report(cell, true, coded)));
        }
        Ok(data)
    }

    fn line(&mut self, line: &Node<'_>, coded: &Coded) -> Result<(), Diagnostic> {
        for range in line.all(Rule::report).flat_map(|it| it.all(Rule::cells)) {
            let ends: Vec<_> =
                range.all(Rule::place).map(|it| cells(&it, coded)).collect::<Result<_, _>>()?;
            let (first, last) =
                (ends[0][0], ends.iter().flatten().last().copied().unwrap_or(ends[0][0]));
            if first.area != last.area || first > last {
                return Err(Diagnostic::error(range.span(), "a range runs upward within one area"));
            }
            self.reports.extend(
                coded.cells.range(first..=last).map(|(&cell, _)| report(cell, false, coded)),
            );
            if self.reports.len() > 2 * STORE_SIZE {
                self.reports.truncate(2 * STORE_SIZE);
                let message = "the reports would print the whole store more than twice";
                return Err(Diagnostic::error(range.span(), message));
            }
        }
        for preset in line.all(Rule::preset) {
            let place = preset.child(Rule::place)?;
            let first = cells(&place, coded)?[0];
            let storage = coded.diagram.area(first.area).ok_or_else(|| {
                Diagnostic::error(
                    place.span(),
                    format!("{first} has no line of `storage`, so its scale is not known"),
                )
            })?;
            let given =
                preset.all(Rule::given).map(|it| Given::read(it.text(), it.span(), it.limits()));
            let filling = Filling {
                cells: storage.cells().into_iter().filter(|&cell| cell >= first).collect(),
                given: given.collect::<Result<_, _>>()?,
                is_whole: place.find(Rule::whole).is_none(),
            };
            if !filling.given.iter().any(Given::is_input) {
                filling
                    .presets(&Input::default(), coded)
                    .map_err(|it| Diagnostic::error(preset.span(), it.reason()))?;
            }
            self.fillings.push(filling);
        }
        Ok(())
    }

    pub(super) fn takes_input(&self) -> bool {
        self.fillings.iter().flat_map(|filling| &filling.given).any(Given::is_input)
    }

    pub(super) fn presets(&self, input: &Input, coded: &Coded) -> Result<Vec<Preset>, InputError> {
        let each = self.fillings.iter().map(|filling| filling.presets(input, coded));
        let presets = each.collect::<Result<Vec<_>, _>>()?.concat();
        if self.takes_input() {
            input.note_surplus(input.numbers()?.len(), Preset::taken(&presets));
        }
        Ok(presets)
    }
}

impl Filling {
    fn presets(&self, input: &Input, coded: &Coded) -> Result<Vec<Preset>, InputError> {
        let values = input.numbers()?;
        let numbers = Expansion::new(&values, &input.limits).numbers(&self.given)?;
        let (room, count) = (self.cells.len(), numbers.len());
        if count > room || (self.is_whole && count < room) {
            let names = match &self.cells[..] {
                [first, .., last] => format!("{first} to {last} take {room} numbers"),
                cells => cells.iter().map(|cell| format!("{cell} takes 1 number")).collect(),
            };
            return Err(InputError::new(format!("{names}, not {count}")));
        }
        let preset = |(number, cell): (Supplied<'_>, &Cell)| {
            let Report { address, meaning, .. } = report(*cell, false, coded);
            Ok(Preset { address, meaning, datum: number.convert(|it| meaning.word(it))? })
        };
        numbers.into_iter().zip(&self.cells).map(preset).collect()
    }
}

/// The cell that is named, or all those of the area. There is at least one.
fn cells(place: &Node<'_>, coded: &Coded) -> Result<Vec<Cell>, Diagnostic> {
    let index = place.find(Rule::whole).map(|it| syntax::index(&it)).transpose()?;
    let wanted = Cell { area: letter(place), index };
    let is_meant =
        |cell: &&Cell| cell.area == wanted.area && (index.is_none() || cell.index == index);
    let found: Vec<Cell> = coded.cells.keys().filter(is_meant).copied().collect();
    match found.is_empty() {
        true => Err(Diagnostic::error(place.span(), format!("the diagram has no cell {wanted}"))),
        false => Ok(found),
    }
}

fn report(cell: Cell, only_if_filled: bool, coded: &Coded) -> Report {
    let (address, scale) = coded.cells[&cell];
    Report {
        name: cell.to_string(),
        address,
        meaning: Meaning::Scaled(scale.unwrap_or(0)),
        only_if_filled,
    }
}
