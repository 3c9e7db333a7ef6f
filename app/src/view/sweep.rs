//! The result of a sweep as a table and a plot.

use tpk::{Errors, Sweep};
use tpk_emulators::Decimal;
use tpk_languages::Domain;

use super::cell;
use super::text::{PAGE_WIDTH, columns, padded};

pub const PLOT_COLUMNS: u64 = 60;
const NAME_WIDTH: usize = 16;

/// From the smallest error to the greatest.
const HEIGHTS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

pub fn page(from: &Decimal, to: &Decimal, sweeps: &[Sweep]) -> String {
    let count = sweeps.first().map_or(0, |one| one.whole().tried);
    let [from, to] = [from, to].map(cell::input);
    let mut page = format!("TPK on {count} inputs from {from} to {to}\n\n{}", table(sweeps));
    if sweeps.iter().any(|one| one.domain != Domain::Reals) {
        page += "* Given each input truncated to a whole number, and judged on that.\n";
    }
    page + "\n" + &plot(&from, &to, sweeps)
}

fn name(sweep: &Sweep) -> String {
    format!("{}{}", sweep.about.name, if sweep.domain == Domain::Reals { "" } else { "*" })
}

fn error(error: Option<f64>) -> String {
    match error {
        None => "-".to_owned(),
        Some(0.0) => "0".to_owned(),
        Some(error) => format!("{error:.1e}"),
    }
}

fn table(sweeps: &[Sweep]) -> String {
    let heading = ["language", "worst error", "at", "mean error", "differ", "least TOO LARGE"]
        .map(String::from);
    let rows = sweeps.iter().map(|sweep| {
        let errors = sweep.whole();
        let place = errors
            .worst
            .as_ref()
            .filter(|(error, _)| *error > 0.0)
            .map(|(_, input)| cell::input(input));
        [
            name(sweep),
            error(errors.worst.as_ref().map(|(error, _)| *error)),
            place.unwrap_or("-".into()),
            error(errors.mean()),
            errors.failed.to_string(),
            sweep.threshold.as_ref().map_or("not found".into(), ToString::to_string),
        ]
    });
    let truth = ["exact", "", "", "", "", &tpk::true_threshold().to_string()].map(String::from);
    columns(std::iter::once(heading).chain(rows).chain([truth]))
}

/// A strip for each language, whose height is the logarithm of the worst error in that part.
fn plot(from: &str, to: &str, sweeps: &[Sweep]) -> String {
    let worst = |errors: &Errors| errors.worst.as_ref().map(|(error, _)| *error);
    let errors = || {
        sweeps
            .iter()
            .flat_map(|one| &one.parts)
            .filter(|part| part.failed == 0)
            .filter_map(worst)
            .filter(|error| *error > 0.0)
    };
    let greatest = errors().fold(0.0, f64::max);
    let least = errors().fold(greatest, f64::min).max(greatest * 1e-8);
    let mark = |part: &Errors| match worst(part) {
        _ if part.failed > 0 => '!',
        None => ' ',
        Some(0.0) => '·',
        Some(error) => {
            HEIGHTS[(((error / least).ln() / (greatest / least).ln() * 8.0) as usize).min(7)]
        }
    };
    let strips = sweeps.iter().map(|one| {
        format!(
            "{}│{}│\n",
            padded(&name(one), NAME_WIDTH),
            one.parts.iter().map(mark).collect::<String>()
        )
    });
    let width = sweeps.first().map_or(0, |one| one.parts.len()) + 2;
    let axis = format!(
        "{}{}{to}",
        " ".repeat(NAME_WIDTH),
        padded(&format!("{from} "), width.saturating_sub(to.chars().count()))
    );
    let scale = if greatest > 0.0 {
        format!(
            "▁ {} to █ {}, on a scale of logarithms; ",
            error(Some(least)),
            error(Some(greatest))
        )
    } else {
        String::new()
    };
    let key = format!("{scale}· exact; ! differs; blank: all TOO LARGE.");
    format!(
        "Worst error across the range\n{}{axis}\n{}\n",
        strips.collect::<String>(),
        textwrap::fill(&key, PAGE_WIDTH)
    )
}
