//! The number storage: the variables in order of appearance, and then the number cellar.

use std::collections::{BTreeMap, BTreeSet};

use tpk_emulators::cellar::{self, STORE_SIZE, Word};

use super::symbol::{Key, Sign, Symbol, Text};
use crate::Diagnostic;

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub(super) first: usize,
    /// The greatest value of each subscript. The least is 1.
    pub(super) bounds: Vec<usize>,
    /// A zero of the declared length, if there is one.
    pub(super) pattern: Option<Word>,
    /// The statement that sets its words aside, if one does.
    pub(super) declaration: Option<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Storage {
    pub(super) variables: BTreeMap<char, Variable>,
    /// The cell at the bottom of the number cellar.
    pub(super) cellar: usize,
}

impl Variable {
    pub(super) fn size(&self) -> usize {
        self.bounds.iter().copied().fold(1, usize::saturating_mul)
    }

    /// The name of the word at `offset`.
    pub(super) fn element(&self, letter: char, mut offset: usize) -> String {
        let mut subscripts = Vec::new();
        for bound in self.bounds.iter().rev() {
            subscripts.insert(0, (offset % bound + 1).to_string());
            offset /= bound;
        }
        if subscripts.is_empty() {
            letter.into()
        } else {
            format!("{letter}↓{}↑", subscripts.join(","))
        }
    }
}

impl Storage {
    pub(super) fn assign(text: &Text, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut storage = Self::default();
        let is_target = |pair: &&[Key]| pair[0].symbol == Symbol::Sign(Sign::Yields);
        let assigned: BTreeSet<&str> =
            text.keys.windows(2).filter(is_target).map(|pair| pair[1].text.as_str()).collect();
        for key in &text.keys {
            let Symbol::Letter(letter) = key.symbol else { continue };
            let fail = |message: String| Diagnostic::error(key.span, message);
            if let Some(known) = storage.variables.get(&letter) {
                let count = match known.bounds.len() {
                    count if count == key.subscripts => continue,
                    0 => "no subscript".to_owned(),
                    1 => "one subscript".to_owned(),
                    count => format!("{count} subscripts"),
                };
                diagnostics.push(fail(format!("`{letter}` has {count} where it first appears")));
                continue;
            }
            let variable = storage.declared(text, key, diagnostics).unwrap_or_else(|| {
                if key.subscripts > 0 {
                    let bounds = vec!["10"; key.subscripts.min(3)].join(",");
                    diagnostics.push(fail(format!("no words have been set aside for `{letter}`")).hint(
                        format!("begin with a line like `0000.00 ⇒ {letter}↓{bounds}↑`; subscripts run from 1"),
                    ));
                } else if !assigned.contains(key.text.as_str()) {
                    let hint = format!("store one with `1 ⇒ {letter}`, or read one with `••••• ⇒ {letter}`");
                    diagnostics.push(fail(format!("nothing gives `{letter}` a value")).hint(hint));
                }
                let bounds = vec![1; key.subscripts];
                Variable { first: storage.cellar, bounds, pattern: None, declaration: None }
            });
            match storage.cellar.saturating_add(variable.size()) {
                end if end <= STORE_SIZE.saturating_sub(text.deepest) => storage.cellar = end,
                _ => diagnostics.push(fail(format!(
                    "the store has no room for `{letter}`; it has {STORE_SIZE} words, the cellar's among them"
                ))),
            }
            storage.variables.insert(letter, variable);
        }
        storage
    }

    /// The variable, if the statement in which it first appears is like `000.00 ⇒ a↓3,4↑`.
    fn declared(
        &self,
        text: &Text,
        key: &Key,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Variable> {
        let keys = text.keys[text.statements[key.statement].keys.clone()].iter();
        let mut keys =
            keys.skip_while(|it| matches!(it.symbol, Symbol::Label(_) | Symbol::Immediate));
        let (zeros, yields, letter) = (keys.next()?, keys.next()?, keys.next()?);
        let Symbol::Number(zero) = zeros.symbol else { return None };
        if zero.to_whole() != Some(0)
            || yields.symbol != Symbol::Sign(Sign::Yields)
            || letter.span != key.span
        {
            return None;
        }
        let bounds = keys.filter_map(|it| match it.symbol {
            Symbol::Sign(Sign::Down) | Symbol::Comma | Symbol::Up => None,
            Symbol::Number(bound) => Some(
                bound.to_whole().filter(|&n| n > 0).map(|n| n.try_into().unwrap_or(usize::MAX)),
            ),
            _ => Some(None),
        });
        let bounds = bounds.collect::<Option<_>>()?;
        if zero.length() == (1, 1) {
            let message =
                format!("this gives `{}` only one digit on each side of the point", key.text);
            let hint = "a first row of zeros declares a length; a single `0` leaves it open";
            diagnostics.push(Diagnostic::warning(zeros.span, message).hint(hint));
        }
        let pattern = (zeros.text != "0").then_some(zero);
        Some(Variable { first: self.cellar, bounds, pattern, declaration: Some(key.statement) })
    }

    pub(super) fn symbols(&self, text: &Text) -> Vec<crate::Symbol> {
        let variables = self.variables.iter().flat_map(|(&letter, variable)| {
            let form =
                variable.pattern.map_or(&cellar::UNDECLARED, |it| cellar::declared(it.length().1));
            (0..variable.size()).map(move |offset| {
                crate::Symbol::new(variable.element(letter, offset), variable.first + offset, form)
            })
        });
        let levels = (0..text.deepest).map(|level| {
            crate::Symbol::new(format!("N{}", level + 1), self.cellar + level, &cellar::UNDECLARED)
        });
        variables.chain(levels).collect()
    }
}
