//! The sheets of a program: which lines are steps, and which define variables.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::Heading;
use super::scaling::Rules;
use super::step::Row;
use super::syntax::{self, Rule};
use super::tree::{Definition, Region, Sheets};
use crate::toolkit::mistakes::sift;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// Each step takes at least one half word of the store, and each variable two.
const MOST_LINES: usize = tpk_emulators::ibm701::FRAME;

pub(super) fn parse(program: Piece<'_>) -> Result<Sheets, Vec<Diagnostic>> {
    if let Some(line) = program.lines().nth(MOST_LINES) {
        let message = format!("the program is too big for the 701: it has over {MOST_LINES} lines");
        return Err(Diagnostic::error(line.span(), message).into());
    }
    let is_marked = program.lines().any(|line| Kind::of(line.text) == Kind::Marker);
    let rules = if is_marked { Rules::Primer } else { Rules::Survey };
    let mut reader = Reader {
        sheets: Sheets { rules, regions: Vec::new(), definitions: Vec::new() },
        heading: Some(Heading::default()),
        region: None,
        regions: BTreeMap::new(),
        numbers: BTreeSet::new(),
    };
    let mut mistakes = Vec::new();
    sift(program.lines().map(|line| reader.line(line)), &mut mistakes);
    if mistakes.is_empty() && reader.sheets.regions.is_empty() {
        let mistake = Diagnostic::error(Span::default(), "there are no steps");
        mistakes.push(mistake.hint("the shortest program is `A 1 HALT`"));
    }
    if mistakes.is_empty() { Ok(reader.sheets) } else { Err(mistakes) }
}

/// What a line is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// `%1955`, which asks for the primer's rules.
    Marker,
    CodingHeading,
    VariableHeading,
    Card,
}

impl Kind {
    pub(super) fn of(line: &str) -> Self {
        let mut words = line.split_whitespace().map(str::to_uppercase);
        match (words.next().as_deref(), words.next().as_deref()) {
            (Some("%1955"), None) => Self::Marker,
            (Some(_), Some("STEP")) => Self::CodingHeading,
            (Some("VARIABLE"), _) => Self::VariableHeading,
            _ => Self::Card,
        }
    }
}

struct Reader {
    sheets: Sheets,
    /// That of the coding sheet, or `None` on the variable definition sheet.
    heading: Option<Heading>,
    /// The region of the last step, and of every one by its name.
    region: Option<usize>,
    regions: BTreeMap<String, usize>,
    /// The region and number of every step.
    numbers: BTreeSet<(usize, u16)>,
}

impl Reader {
    fn line(&mut self, line: Piece<'_>) -> Result<(), Diagnostic> {
        match (Kind::of(line.text), &self.heading) {
            (Kind::Marker, _) => {}
            (Kind::CodingHeading, _) => self.heading = Some(Heading::of(line.text)),
            (Kind::VariableHeading, _) => self.heading = None,
            (Kind::Card, Some(heading)) => self.step(Row::read(line, heading)?)?,
            (Kind::Card, None) => {
                self.sheets.definitions.push(definition(line, self.sheets.rules)?)
            }
        }
        Ok(())
    }

    fn step(&mut self, row: Row<'_>) -> Result<(), Diagnostic> {
        if let Some(name) = row.region() {
            let regions = &mut self.sheets.regions;
            self.region = Some(*self.regions.entry(name.clone()).or_insert_with(|| {
                regions.push(Region { name, steps: Vec::new() });
                regions.len() - 1
            }));
        }
        let step = row.step(self.sheets.rules)?;
        let index = self
            .region
            .ok_or_else(|| Diagnostic::error(step.span, "the first step must name its region"))?;
        let region = &mut self.sheets.regions[index];
        if !self.numbers.insert((index, step.number)) {
            let message = format!("region {} already has a step {}", region.name, step.number);
            return Err(Diagnostic::error(step.span, message));
        }
        region.steps.push(step);
        Ok(())
    }
}

fn definition(line: Piece<'_>, rules: Rules) -> Result<Definition, Diagnostic> {
    let node = syntax::matched(Rule::variable, line)
        .map_err(|mistake| mistake.hint("a variable has a name, a Q, and up to two dimensions"))?;
    let dimensions = node.all(Rule::number).skip(1);
    let dimensions =
        dimensions.map(|size| Ok(syntax::whole(&size, 1..=999, "a dimension")? as usize));
    Ok(Definition {
        name: syntax::name(&node.child(Rule::name)?),
        scale: syntax::scale(&node.child(Rule::number)?, rules)?,
        dimensions: dimensions.collect::<Result<_, Diagnostic>>()?,
    })
}
