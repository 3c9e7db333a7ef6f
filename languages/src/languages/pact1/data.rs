//! The data cards that READ takes, each of which says where its number goes.

use std::ops::Range;

use tpk_emulators::Decimal;

use super::syntax::{self, Rule};
use super::variables::Variables;
use crate::backends::ibm701::decimal::to_word;
use crate::backends::ibm701::library::Datum;
use crate::toolkit::assembler::Addresses;
use crate::toolkit::data::{Expansion, Given, Supplied, named};
use crate::toolkit::mistakes::sift;
use crate::toolkit::text::Piece;
use crate::toolkit::wording::{counted, how_many};
use crate::{Diagnostic, Input, InputError};

/// A line `A = 1 2 3`.
pub(super) struct Line {
    /// The position of its variable among all of them, and of the first word within that.
    variable: usize,
    word: usize,
    values: Vec<Given>,
}

impl Line {
    pub(super) fn takes_input(&self) -> bool {
        self.values.iter().any(Given::is_input)
    }
}

pub(super) fn parse(text: Piece<'_>, variables: &Variables) -> Result<Vec<Line>, Vec<Diagnostic>> {
    let mut mistakes = Vec::new();
    let lines = text.lines().map(|text| line(text, variables));
    let lines = sift(lines, &mut mistakes);
    if mistakes.is_empty() { Ok(lines) } else { Err(mistakes) }
}

fn line(text: Piece<'_>, variables: &Variables) -> Result<Line, Diagnostic> {
    let node = syntax::matched(Rule::datum, text)?;
    let name = syntax::name(&node.child(Rule::name)?);
    let position = variables.position(&name)?;
    let (variable, mut word) = (&variables.list[position], 0);
    let subscripts: Vec<_> = node.all(Rule::number).collect();
    if !subscripts.is_empty() {
        variable.check_rank(subscripts.len(), name.span)?;
    }
    for (axis, (subscript, stride)) in subscripts.iter().zip(variable.strides()).enumerate() {
        let value = syntax::whole(subscript, 0..=9999, "a subscript")? as usize;
        variable.check_bound(axis, value, subscript.span())?;
        word += stride * (value - 1);
    }
    let list = text.between(node.child(Rule::given)?.span().start, text.span().end);
    let has_marks = node.all(Rule::given).any(|given| given.text().contains([',', ';']));
    let values = if has_marks && !list.text.contains('<') {
        list.numbers()?.into_iter().map(Given::Number).collect()
    } else {
        let values = node
            .all(Rule::given)
            .map(|given| Given::read(given.text(), given.span(), given.limits()));
        values.collect::<Result<_, _>>()?
    };
    Ok(Line { variable: position, word, values })
}

/// A number, with the cell and scale that its card gives it.
#[derive(Clone)]
pub(super) struct Card {
    pub(super) datum: Datum,
    pub(super) cell: usize,
    pub(super) scale: i32,
}

/// Punches the data of a run.
pub(super) struct Keypunch {
    variables: Variables,
    /// The cell and scale of every word, in order of storage, and which of them each variable has.
    words: Vec<(usize, i32)>,
    extents: Vec<Range<usize>>,
    /// What follows `%data`.
    own: Option<Vec<Line>>,
    /// Whether some loop has a variable length, so that an array need not be filled.
    is_elastic: bool,
}

impl Keypunch {
    pub(super) fn new(
        variables: Variables,
        addresses: &Addresses,
        own: Option<Vec<Line>>,
        is_elastic: bool,
    ) -> Self {
        let (mut words, mut extents) = (Vec::new(), Vec::new());
        for variable in &variables.list {
            let origin = addresses.of(variable.origin);
            extents.push(words.len()..words.len() + variable.words());
            words.extend((0..variable.words()).map(|word| (origin + 2 * word, variable.scale)));
        }
        Self { variables, words, extents, own, is_elastic }
    }

    /// The cards for each READ in turn.
    pub(super) fn files(&self, input: &Input) -> Result<Vec<Vec<Card>>, InputError> {
        let own = self.own.iter().flatten();
        if let Some(lines) = named(input, |text| parse(text, &self.variables))? {
            let lines = own.filter(|line| !line.takes_input()).chain(&lines);
            return Ok(vec![self.by_name(lines, Expansion::new(&[], &input.limits))?]);
        }
        let values = input.numbers()?;
        match self.own {
            Some(_) => Ok(vec![self.by_name(own, Expansion::new(&values, &input.limits))?]),
            None => self.in_order(&values),
        }
    }

    fn by_name<'a>(
        &self,
        lines: impl Iterator<Item = &'a Line>,
        mut expansion: Expansion<'a>,
    ) -> Result<Vec<Card>, InputError> {
        let mut cards = Vec::new();
        for line in lines {
            let (extent, name) =
                (&self.extents[line.variable], &self.variables.list[line.variable].name);
            let mut numbers = Vec::new();
            for given in &line.values {
                numbers.extend(expansion.numbers([given])?);
                if numbers.len() > self.words.len() - extent.start - line.word {
                    let message = format!("there are more numbers than words from {name} on");
                    return Err(InputError::new(message));
                }
            }
            let is_open_ended = line.values.iter().any(|given| matches!(given, Given::Values));
            if is_open_ended {
                self.check_enough(name, extent.len() - line.word, numbers.len())?;
            }
            for (word, number) in (extent.start + line.word..).zip(numbers) {
                cards.push(self.card(word, number)?);
            }
        }
        Ok(cards)
    }

    /// Bare numbers go to the variables of the definition sheet that no step sets, or to all of
    /// them if every one is set. Each READ fills them once.
    fn in_order(&self, values: &[Decimal]) -> Result<Vec<Vec<Card>>, InputError> {
        let defined =
            || self.variables.list.iter().zip(&self.extents).filter(|(it, _)| it.is_defined);
        let all_are_set = defined().all(|(variable, _)| variable.is_set);
        let inputs = defined().filter(|(variable, _)| all_are_set || !variable.is_set);
        let words: Vec<usize> = inputs.flat_map(|(_, extent)| extent.clone()).collect();
        if words.is_empty() {
            return Ok(vec![Vec::new()]);
        }
        if !all_are_set && !values.is_empty() {
            self.check_enough("READ", words.len(), values.len())?;
        }
        let numbers: Vec<Supplied<'_>> = Supplied::all(values).collect();
        let file = |numbers: &[Supplied<'_>]| {
            words.iter().zip(numbers).map(|(&word, &number)| self.card(word, number)).collect()
        };
        numbers.chunks(words.len()).map(file).collect()
    }

    fn check_enough(&self, taker: &str, wanted: usize, given: usize) -> Result<(), InputError> {
        if given >= wanted || (self.is_elastic && given > 0) {
            return Ok(());
        }
        let (wanted, given) = (counted(wanted, "number"), how_many(given));
        Err(InputError::new(format!("{taker} takes {wanted}, but {given}")))
    }

    fn card(&self, word: usize, number: Supplied<'_>) -> Result<Card, InputError> {
        let (cell, scale) = self.words[word];
        Ok(Card { datum: number.convert(|number| to_word(&number.exact(), scale))?, cell, scale })
    }
}
