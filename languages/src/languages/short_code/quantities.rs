//! Finding words for the names and constants of the equations.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use tpk_emulators::Decimal;

use super::packet::Variable;
use super::parse::{self, Datum, Sheet};
use super::syntax::{Node, Rule};
use super::tree::{Preset, Text};
use crate::{Diagnostic, Span};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Quantity {
    /// In lower case.
    Name(String),
    Constant(Preset),
}

/// The word of each quantity.
pub(super) type Words = BTreeMap<Quantity, Variable>;

#[derive(Default)]
pub(super) struct Quantities {
    /// Each as it was first written, in the order of writing.
    mentions: Vec<(Quantity, String, Span)>,
    mentioned: BTreeSet<Quantity>,
    /// The words that the programmer has chosen.
    words: Words,
    numerals: Vec<(Quantity, Decimal, Span)>,
    assigned: BTreeSet<Quantity>,
    /// The ends of each block that is shifted.
    blocks: Vec<[(Quantity, Span); 2]>,
}

impl Quantities {
    /// The quantity that a name or a constant stands for.
    pub(super) fn mention(&mut self, node: &Node<'_>) -> Result<Quantity, Diagnostic> {
        let quantity = match node.rule() {
            Rule::name => Quantity::Name(node.text().to_ascii_lowercase()),
            _ => Quantity::Constant(parse::preset(node)?),
        };
        if let Quantity::Constant(preset) = quantity {
            let written = parse::numeral(node, preset);
            self.numerals.extend(written.map(|it| (quantity.clone(), it, node.span())));
        }
        if self.mentioned.insert(quantity.clone()) {
            self.mentions.push((quantity.clone(), node.text().to_owned(), node.span()));
            self.words.extend(Variable::named(node.text()).map(|word| (quantity.clone(), word)));
        }
        Ok(quantity)
    }

    /// Reads `i ≡ W0`.
    pub(super) fn equate(&mut self, node: &Node<'_>) -> Result<(), Diagnostic> {
        let sides: Vec<Node<'_>> = node.all(Rule::name).collect();
        let [name, word] = &sides[..] else { return Err(node.incomplete()) };
        let variable = Variable::named(word.text())
            .ok_or_else(|| word.blame("is not one of the words S0 to Z9"))?;
        let quantity = self.mention(name)?;
        match self.words.insert(quantity, variable).filter(|&known| known != variable) {
            Some(known) => Err(name.blame(format!("already stands for {known}"))),
            None => Ok(()),
        }
    }

    /// Takes note of what `node` changes, if it is an assignment or a shift.
    pub(super) fn note_changes(&mut self, node: &Node<'_>) -> Result<(), Diagnostic> {
        let parts: Vec<Node<'_>> = node.children().take(3).collect();
        match &parts[..] {
            [target, ..] if node.rule() == Rule::assignment => {
                let target = self.mention(target)?;
                self.assigned.insert(target);
            }
            [first, last, order] if order.rule() == Rule::shift => {
                let mut end = |end: &Node<'_>| match end.rule() {
                    Rule::name => Ok((self.mention(end)?, end.span())),
                    _ => Err(no_word(end.span())),
                };
                let block = [end(first)?, end(last)?];
                self.blocks.push(block);
            }
            _ => {}
        }
        Ok(())
    }

    /// Gives every quantity a word. The text has its presets and names, but no program yet.
    pub(super) fn allot(mut self, data: &[Datum<'_>], sheet: &mut Sheet) -> (Text, Words) {
        let data: Vec<_> =
            data.iter().filter_map(|d| Some((self.mention(&d.name).ok()?, d))).collect();
        let mut changed = self.shifted(sheet);
        let block = data.iter().find(|(_, datum)| datum.preset == Preset::AllInputs);
        let block = block.and_then(|(name, datum)| sheet.note(self.word(name, datum.name.span())));
        let mut free = self.free(&changed, block).into_iter();

        let mut text = Text::default();
        let (names, constants): (Vec<_>, Vec<_>) =
            self.mentions.iter().partition(|(quantity, ..)| matches!(quantity, Quantity::Name(_)));
        // Names take words from one end of the list, and constants from the other.
        for (name, written, span) in names {
            let Some(word) = self.words.get(name).copied().or_else(|| free.next_back()) else {
                sheet.diagnostics.push(too_many(*span));
                return (text, self.words);
            };
            self.words.insert(name.clone(), word);
            text.names.entry(word).or_insert_with(|| written.clone());
            changed.extend(self.assigned.contains(name).then_some(word));
        }
        for (name, datum) in data {
            sheet.note(parse::enter(&mut text, self.words[&name], datum));
        }
        for (constant, written, span) in constants {
            let &Quantity::Constant(value) = constant else { continue };
            // A word of the data serves if it has the value and keeps it.
            let mut presets = text.presets.iter();
            let given = presets.find(|(word, (held, _))| *held == value && !changed.contains(word));
            let Some(word) = given.map(|(&word, _)| word).or_else(|| free.next()) else {
                sheet.diagnostics.push(too_many(*span));
                break;
            };
            self.words.insert(constant.clone(), word);
            text.presets.entry(word).or_insert((value, *span));
            text.names.entry(word).or_insert_with(|| written.clone());
        }
        for (constant, written, span) in &self.numerals {
            if let Some(&word) = self.words.get(constant) {
                text.note_numeral(word, Some(written), *span);
            }
        }
        (text, self.words)
    }

    /// The word that the programmer has chosen for a name that needs one.
    fn word(&self, name: &Quantity, span: Span) -> Result<Variable, Diagnostic> {
        self.words.get(name).copied().ok_or_else(|| no_word(span))
    }

    fn shifted(&self, sheet: &mut Sheet) -> BTreeSet<Variable> {
        let mut shifted = BTreeSet::new();
        for block in &self.blocks {
            let ends = block.each_ref().map(|(name, span)| sheet.note(self.word(name, *span)));
            if let [Some(first), Some(last)] = ends {
                shifted.extend(first.through(last));
            }
        }
        shifted
    }

    /// The words that have no use yet: Z0 to Z9, then Y0 to Y9, and so on. If `<input>` fills the
    /// words from `block` on, as few of those as will do are offered, and the furthest first.
    fn free(&self, shifted: &BTreeSet<Variable>, block: Option<Variable>) -> Vec<Variable> {
        let chosen: BTreeSet<&Variable> = self.words.values().chain(shifted).collect();
        let unused = Variable::all().filter(|word| !chosen.contains(word));
        let (mut free, filled): (Vec<_>, Vec<_>) =
            unused.partition(|&w| block.is_none_or(|b| w < b));
        let lacking = (self.mentions.len() - self.words.len()).saturating_sub(free.len());
        free.extend(filled.into_iter().rev().take(lacking));
        free.sort_by_key(|word| (Reverse(word.address() / 10), *word));
        free
    }
}

fn no_word(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a block of words must be named by its place in the store")
        .hint("use words from S0 to Z9, or names that `≡` has made to stand for them")
}

fn too_many(span: Span) -> Diagnostic {
    Diagnostic::error(span, "there is no word left for this: variables and constants share 80")
}
