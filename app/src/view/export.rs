//! The comparison as a table for other programs: Markdown or CSV.

use tpk::{Inputs, Outcome, Reference};
use tpk_languages::Domain;

use super::cell::{self, AnswerView};
use super::{summary, table};
use crate::json::compare::{self, Cell};
use crate::measures::Measures;

const TRUE_DIGITS: u32 = 12;

pub fn markdown(inputs: &Inputs, outcomes: &[Outcome]) -> String {
    let line = |lead: [String; 3], cell: &dyn Fn(&Outcome) -> String| {
        let cells: Vec<String> = lead.into_iter().chain(outcomes.iter().map(cell)).collect();
        format!("| {} |\n", cells.join(" | "))
    };
    let label = |text: &str| [String::new(), String::new(), text.to_owned()];
    let mut page = line(["i", "a", "exact"].map(String::from), &|one| escaped(one.about.name));
    page += &line(["--:"; 3].map(String::from), &|_| "--:".to_owned());
    for (index, (i, given)) in inputs.values().iter().enumerate().rev().enumerate() {
        let truth = cell::truth(&Reference::new(&given.exact(), Domain::Reals), TRUE_DIGITS);
        page += &line([i.to_string(), cell::input(given), truth], &|one| {
            let row = &one.rows[index];
            let answer = AnswerView::new(row);
            let (right, wrong, ending) = (&answer.right, &answer.wrong, answer.ending());
            let answer = match wrong.is_empty() {
                true => format!("{right}{ending}"),
                false => format!("{right}**{wrong}{ending}**"),
            };
            if one.domain == Domain::Reals {
                answer
            } else {
                format!("f({}) = {answer}", cell::input(&row.input))
            }
        });
    }
    page +=
        &line(label("correct digits"), &|one| cell::digits(one.least_accuracy().map(cell::count)));
    page += &line(label("computing time"), &|one| escaped(&Measures::of_tpk(one).computing()));
    page += &line(label("machine time"), &|one| escaped(&Measures::of_tpk(one).total()));
    page += &line(label("object words"), &|one| Measures::of_tpk(one).size());
    page += "\nWrong digits are bold, and ! follows a result that differs.\n";
    let wholes: Vec<&Outcome> = outcomes.iter().filter(|one| one.domain != Domain::Reals).collect();
    let notes = (!wholes.is_empty()).then(|| table::other_inputs(&wholes));
    let notes = notes
        .into_iter()
        .chain(outcomes.iter().flat_map(table::causes))
        .chain(outcomes.iter().filter_map(|one| summary::caveat(one.about)));
    page + &notes.map(|note| format!("\n{}\n", escaped(&note))).collect::<String>()
}

/// A record for each result, with the fields of the JSON. No field is the user's own text.
pub fn csv(outcomes: &[Outcome]) -> csv::Result<Vec<u8>> {
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record([
        "language",
        "i",
        "input",
        "value",
        "too_large",
        "verdict",
        "cause",
        "exact",
        "correct_digits",
    ])?;
    for outcome in outcomes {
        for Cell { i, input, value, too_large, verdict, cause, exact, correct_digits } in
            outcome.rows.iter().map(compare::cell)
        {
            let (input, value, exact) =
                (input.0.to_string(), value.map(|value| value.0.to_string()), exact.0.to_string());
            table.serialize((
                outcome.about.id,
                i,
                input,
                value,
                too_large,
                verdict,
                cause,
                exact,
                correct_digits,
            ))?;
        }
    }
    table.into_inner().map_err(|error| error.into_error().into())
}

/// `text` with nothing left that Markdown would take as markup.
pub(super) fn escaped(text: &str) -> String {
    let escape = |character: char| {
        "\\`*_[]<>|~&#".contains(character).then_some('\\').into_iter().chain([character])
    };
    text.chars().flat_map(escape).collect()
}
