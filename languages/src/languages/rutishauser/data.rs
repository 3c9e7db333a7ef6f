//! What the operator does: gives out cells, fills some before the run, and reads others after it.

use std::ops::Range;

use tpk_emulators::rutishauser::{Word, floating};
use tpk_emulators::{OrBug, Place, Trace};

use super::block::{Block, Key, word_of};
use super::linear::Linear;
use super::parse::{MOST_PARTS, too_big};
use super::storage::{Placing, Storage};
use super::syntax::{self, Node, Rule};
use crate::api::diagnostic::quoted;
use crate::toolkit::data::{Converted, Expansion, Given};
use crate::toolkit::io_trace;
use crate::toolkit::mistakes::sift;
use crate::toolkit::text::Piece;
use crate::toolkit::wording::how_many;
use crate::{Diagnostic, Input, InputError, Span};

/// The lines after `%data`.
#[derive(Default)]
pub(super) struct Data {
    pub(super) placings: Vec<Placing>,
    presets: Vec<(Key, Vec<Linear>, Vec<Given>, Span)>,
    reports: Vec<(Key, Span)>,
}

/// Numbers for the cells of a block from `offset` on.
struct Filling {
    block: Block,
    offset: i128,
    contents: Vec<Given>,
}

/// The lines of `%data` with their cells known, and the usual ones supplied.
pub(super) struct Plan {
    fillings: Vec<Filling>,
    pub(super) report: Vec<(String, usize)>,
}

impl Data {
    pub(super) fn parse(piece: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut data = Self::default();
        if piece.text.split_whitespace().nth(MOST_PARTS).is_some() {
            diagnostics.push(too_big(piece.trim().span(), "items of data"));
        } else {
            sift(piece.lines().map(|line| data.line(line)), diagnostics);
        }
        data
    }

    fn line(&mut self, line: Piece<'_>) -> Result<(), Diagnostic> {
        let node = syntax::parsed(Rule::data, line).map_err(|mistake| {
            mistake.hint(
                "the data are lines like `x ≡ 300`, `x = 1.5`, `a_1 = <input>` and `report x`",
            )
        })?;
        let (span, key_of) = (node.span(), |name: &Node<'_>| Key::Variable(name.text().to_owned()));
        if node.rule() == Rule::report {
            self.reports.extend(node.all(Rule::name).map(|name| (key_of(&name), name.span())));
            return Ok(());
        }
        let subject = node.children().next().ok_or_else(|| node.incomplete())?;
        let key = match subject.rule() {
            Rule::numeral => Key::constant(&subject.number()?, subject.span())?,
            _ => key_of(&subject.child(Rule::name)?),
        };
        let subscripts = syntax::subscripts(&subject, &[])?.iter().map(|it| it.form).collect();
        if node.rule() == Rule::placing {
            let cell = syntax::whole(&node.child(Rule::whole)?)?;
            self.placings.push(Placing { key, subscripts, cell, span });
            return Ok(());
        }
        let contents = node.all(Rule::given).map(|word| {
            let given = Given::read(word.text().trim_end_matches(','), word.span(), word.limits())?;
            if let Given::Number(number) = &given {
                Key::constant(number, word.span())?;
            }
            Ok(given)
        });
        self.presets.push((key, subscripts, contents.collect::<Result<_, Diagnostic>>()?, span));
        Ok(())
    }

    pub(super) fn plan(self, storage: &Storage, diagnostics: &mut Vec<Diagnostic>) -> Plan {
        let find = |key: &Key, span| {
            let unknown = || Diagnostic::error(span, "the program has no such variable");
            storage.block(key).ok_or_else(unknown)
        };
        let called = |name: &str| storage.block(&Key::Variable(name.to_owned()));
        let mut fillings = Vec::new();
        for (key, subscripts, contents, span) in self.presets {
            let filling = find(&key, span).and_then(|block| {
                Ok(Filling {
                    block: block.clone(),
                    offset: block.named(&subscripts, span)?,
                    contents,
                })
            });
            diagnostics
                .extend(filling.as_ref().map_or_else(|it| Some(it.clone()), |it| it.doubt(span)));
            fillings.extend(filling.ok());
        }
        let usual = called("a").filter(|a| fillings.iter().all(|it| it.block.key != a.key));
        if let Some(a) = usual.filter(|_| !fillings.iter().any(Filling::takes_input)) {
            let offset = a.named(&[], a.span).unwrap_or_default();
            fillings.push(Filling { block: a.clone(), offset, contents: vec![Given::Values] });
        }
        let variables = || storage.blocks.iter().filter(|it| matches!(it.key, Key::Variable(_)));
        let unassigned = variables().filter(|block| !block.is_assigned);
        diagnostics.extend(unassigned.filter_map(|block| unfilled(block, &fillings)));

        let asked = self.reports.iter().map(|(key, span)| find(key, *span));
        let mut shown: Vec<&Block> = sift(asked, diagnostics);
        if shown.is_empty() {
            shown = match called("b").filter(|b| b.is_assigned && !b.ranges.is_empty()) {
                Some(b) => vec![b],
                None => variables().filter(|block| block.is_assigned).collect(),
            };
        }
        Plan { fillings, report: shown.into_iter().flat_map(Block::cells).collect() }
    }
}

/// A warning if the data miss the first or the last cell of a block that the program only reads.
fn unfilled(block: &Block, fillings: &[Filling]) -> Option<Diagnostic> {
    let is_filled = |offset: &i128| {
        fillings.iter().filter(|it| it.block.key == block.key).any(|it| {
            it.takes_input() || (it.offset..it.offset + it.contents.len() as i128).contains(offset)
        })
    };
    let name = block.element([0, block.size() as i128 - 1].into_iter().find(|at| !is_filled(at))?);
    let message = format!("nothing gives {} a value, so it is 0", quoted(&name));
    let [own, given] = ["1.5", "<input>"].map(|value| quoted(&format!("{name} = {value}")));
    let hint = format!("after `%data`, write {own} or {given}");
    Some(Diagnostic::warning(block.span, message).hint(hint))
}

impl Filling {
    fn takes_input(&self) -> bool {
        self.contents.iter().any(Given::is_input)
    }

    fn offsets(&self) -> Range<i128> {
        0..self.block.size() as i128
    }

    /// A warning if a number in the text falls outside the cells that the program uses.
    fn doubt(&self, span: Span) -> Option<Diagnostic> {
        let last = self.offset + self.contents.len() as i128 - 1;
        let stray = [self.offset, last].into_iter().find(|at| !self.offsets().contains(at));
        let which = if stray.filter(|_| !self.takes_input())? < 0 { "first" } else { "last" };
        let message =
            format!("the {which} of these is lost: the program uses {}", self.block.extent());
        let example = quoted(&format!("{}_1 = …", self.block.name));
        let hint = format!("a list begins at subscript 0, unless as in {example}");
        let doubt = Diagnostic::warning(span, message);
        Some(if self.block.ranges.len() == 1 { doubt.hint(hint) } else { doubt })
    }

    /// The cells that it fills, each with its word. Numbers that the program never uses are left out.
    fn words<'a>(
        &'a self,
        expansion: &mut Expansion<'a>,
    ) -> Result<Vec<(usize, Converted<Word>)>, InputError> {
        let numbers = expansion.numbers(&self.contents)?;
        let used =
            (self.offset..).zip(numbers).filter(|(offset, _)| self.offsets().contains(offset));
        used.map(|(offset, number)| {
            Ok((self.block.first + offset as usize, number.convert(word_of)?))
        })
        .collect()
    }
}

impl Plan {
    pub(super) fn takes_input(&self) -> bool {
        self.fillings.iter().any(Filling::takes_input)
    }

    /// The words that are stored before the run.
    pub(super) fn words(
        &self,
        input: &Input,
        trace: &mut Trace,
    ) -> Result<Vec<(usize, Word)>, InputError> {
        let values = input.numbers()?;
        let (mut words, mut taken) = (Vec::new(), None);
        let mut expansion = Expansion::new(&values, &input.limits);
        for filling in &self.fillings {
            for (cell, Converted { input, given, word }) in filling.words(&mut expansion)? {
                taken = taken.max(input.map(|index| index + 1));

                trace.computed(|| {
                    let held = floating::value(word).or_bug("a converted word is a number");
                    io_trace::reading(input, &given, Place::Cell(cell), held)
                        .with_unit(floating::unit(word))
                });
                words.push((cell, word));
            }
        }
        // An array that the program only reads must not end in zeros that nobody meant.
        for Filling { block, offset, .. } in self.fillings.iter().filter(|it| it.takes_input()) {
            let (last, name) =
                (block.first + block.size() - 1, block.element(block.size() as i128 - 1));
            if !block.is_assigned && words.iter().all(|&(cell, _)| cell != last) {
                let (first, given) = (block.element(*offset), how_many(values.len()));
                let need = if first == name { name } else { format!("{first} to {name}") };
                return Err(InputError::new(format!("the program needs {need}, but {given}")));
            }
        }
        input.note_surplus(values.len(), taken.unwrap_or(0));
        Ok(words)
    }
}
