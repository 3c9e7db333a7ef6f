//! What the constants of a program lost when they became words.
//!
//! That happened in translation, so no event of the run tells of it. An operand that no step made
//! is therefore matched with the numeral in the source that lies within a few last places of it.

use std::collections::BTreeMap;

use num_traits::{Signed, Zero};
use tpk_emulators::{Computation, Exact, Model, NumberForm, Operation, Place};
use tpk_languages::{Program, Source, Span};

use crate::explain::{Site, Step};
use crate::operation::float;

/// How many last places a translator may lose. Some divided by ten once for each decimal.
const WORST_CONVERSION: u32 = 32;

/// No machine's constants are coarser than this, as a part of their value.
const COARSEST: f64 = 1e-5;

/// An operand that came from no step of the run.
#[derive(Clone, Debug)]
pub(crate) struct Given {
    pub(crate) place: Place,
    pub(crate) value: Exact,
    /// How much the last value of the path moves when this does.
    pub(crate) weight: f64,
}

/// A step for each constant that went into `steps` and was not held exactly, in order of the text.
pub(crate) fn conversions(
    steps: &[Step],
    source: &Source,
    program: &Program,
    model: &Model,
) -> Vec<Step> {
    let mut sizes: BTreeMap<Exact, (Place, Site, f64)> = BTreeMap::new();
    for step in steps {
        for Given { place, value, weight } in &step.given {
            let (.., total) = sizes.entry(value.abs()).or_insert((*place, step.site, 0.0));
            *total += if value.is_negative() { -weight } else { *weight };
        }
    }
    #[expect(deprecated, reason = "a guess is enough, since it must match a value of the run")]
    let numerals: Vec<(Span, Exact, f64)> = source
        .numerals()
        .into_iter()
        .map(|(span, number)| (span, number.exact(), float(&number.exact())))
        .collect();
    let mut forms: Vec<&NumberForm> = program.symbols().iter().map(|symbol| symbol.form).collect();
    forms.dedup_by_key(|form| form.name);
    forms.extend(model.numbers.iter().copied());

    let conversion = |(stored, (place, user, weight)): (Exact, (Place, Site, f64))| {
        let size = float(&stored);
        let near = numerals.iter().filter(|(.., about)| (about - size).abs() < size * COARSEST);
        // Of equal numerals, one in the statement that uses it is the likeliest, and one that is
        // in no statement, as in a comment, the least likely.
        let (span, written, _) = near.min_by_key(|(span, written, _)| {
            let holds = |statement: Span| (statement.start..statement.end).contains(&span.start);
            let is_used_here = user.span().is_some_and(holds);
            let is_obeyed = program.listing().iter().filter_map(|entry| entry.span).any(holds);
            ((written - &stored).abs(), !is_used_here, !is_obeyed)
        })?;
        let error = &stored - written;
        let form = forms.iter().find(|form| held(form, &stored).as_ref() == Some(&stored))?;
        let unit = form.neighbours(&stored)[1].take()? - &stored;
        let is_conversion = !error.is_zero()
            && held(form, written).as_ref() != Some(written)
            && error.abs() <= &unit * Exact::from_integer(WORST_CONVERSION.into());
        let words = form.encode(&stored).filter(|_| is_conversion)?;
        let words: Vec<String> = words.iter().map(|&word| model.write_word(word)).collect();
        let operands = [(place, written.clone())];
        Some(Step {
            step: 0,
            location: None,
            site: Site::Constant(*span),
            computation: Computation::new(Operation::Convert, operands, place, stored)
                .with_unit(unit),
            word: Some(words.join(" ")),
            exact: Some(written.clone()),
            effect: Some(float(&error) * weight).filter(|effect| effect.is_finite()).unwrap_or(0.0),
            given: Vec::new(),
        })
    };
    let mut found: Vec<Step> = sizes.into_iter().filter_map(conversion).collect();
    found.sort_by_key(|step| step.site.span());
    found
}

/// What `value` becomes in `form`.
fn held(form: &NumberForm, value: &Exact) -> Option<Exact> {
    form.decode(&form.encode(value)?)
}
