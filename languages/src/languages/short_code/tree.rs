//! A program in packets, whichever way it was written.

use std::collections::BTreeMap;

use tpk_emulators::Decimal;
use tpk_emulators::univac1::Word;

use super::packet::{Packet, Variable};
use crate::{Constant, Span};

#[derive(Debug, Default)]
pub(super) struct Text {
    pub(super) words: Vec<CodedWord>,
    /// The word that each label stands for, counted from 0, and where that was said.
    pub(super) labels: BTreeMap<u8, (usize, Span)>,
    /// What the variables hold before the run, and where that was said.
    pub(super) presets: BTreeMap<Variable, (Preset, Span)>,
    /// The numerals that some of those words were made of.
    pub(super) numerals: Vec<Constant>,
    /// What the equations call the variables.
    pub(super) names: BTreeMap<Variable, String>,
}

#[derive(Debug)]
pub(super) struct CodedWord {
    /// In the order of the scan, from right to left. Any that are lacking are 00.
    pub(super) packets: Vec<Coded>,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Coded {
    pub(super) packet: Packet,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Preset {
    Word(Word),
    /// `<a3>`
    Input(usize),
    /// `<input>`, which fills this word and those after it.
    AllInputs,
}

impl Text {
    pub(super) fn name(&self, variable: Variable) -> String {
        self.names.get(&variable).cloned().unwrap_or_else(|| variable.to_string())
    }

    /// Records that `variable` starts as the word for the numeral `written`, if there is one.
    pub(super) fn note_numeral(
        &mut self,
        variable: Variable,
        written: Option<&Decimal>,
        span: Span,
    ) {
        let cell = variable.address();
        self.numerals.extend(written.map(|it| Constant { cell, written: it.exact(), span }));
    }

    /// The words that `<input>` may fill: from its own up to the next that is preset.
    pub(super) fn input_block(&self) -> Vec<Variable> {
        let starts = self.presets.iter().find(|(_, (preset, _))| *preset == Preset::AllInputs);
        let Some((&first, _)) = starts else { return Vec::new() };
        let is_open =
            |variable: &Variable| *variable == first || !self.presets.contains_key(variable);
        first.through(Variable::LAST).take_while(is_open).collect()
    }
}

impl CodedWord {
    /// Its packets other than 00.
    pub(super) fn scan(&self) -> impl DoubleEndedIterator<Item = Coded> {
        self.packets.iter().copied().filter(|coded| coded.packet != Packet::Skip)
    }
}
