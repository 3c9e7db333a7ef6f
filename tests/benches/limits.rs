//! How long each language takes to reach each limit. `docs/performance.md` has the figures.

use cpu_time::ProcessTime;
use tpk_emulators::{Limit, Stop};
use tpk_languages::{Input, Source};
use tpk_tests::probes::{Probe, probes};
use tpk_tests::{language, long, run};

/// The usual limit on a source.
const LARGEST_SOURCE: usize = 2 << 20;

fn main() {
    let headings =
        ["loop", "printing", "brackets", "long sum", "bad lines", "late depth", "late number"];
    println!(
        "CPU seconds\n{:<16}{}",
        "",
        headings.map(|heading| format!("{heading:>12}")).concat()
    );
    for probe in probes() {
        let filled = |piece: &str| piece.repeat(LARGEST_SOURCE / piece.len() - 1000);
        let late = |operand: &str| {
            let long = long::all().find(|long| long.id == probe.id && !long.is_bounded)?;
            Some(refusal(probe, &long.ending_with(LARGEST_SOURCE, operand)))
        };
        let seconds = [
            probe.looping.map(|text| runaway(probe, text)),
            probe.printing.map(|text| runaway(probe, text)),
            probe.with(&"(".repeat(200_000)).map(|text| refusal(probe, &text)),
            probe.with(&(filled("1+") + "1")).map(|text| refusal(probe, &text)),
            Some(refusal(probe, &filled("?x\n"))),
            late(&format!("{}1{}", "(".repeat(150), ")".repeat(150))),
            probe.formula.and_then(|_| late("1e999999999")),
        ];
        let cell = |seconds: Option<f64>| seconds.map_or("-".into(), |time| format!("{time:.2}"));
        println!("{:<16}{}", probe.id, seconds.map(|one| format!("{:>12}", cell(one))).concat());
    }
}

fn runaway(probe: &Probe, text: &str) -> f64 {
    let start = ProcessTime::now();
    let (_, stop) = run(probe.id, text, &Input::default());
    assert!(
        matches!(stop, Stop::Limit(Limit::Steps(_) | Limit::Output(_))),
        "{}: {stop}",
        probe.id
    );
    start.elapsed().as_secs_f64()
}

fn refusal(probe: &Probe, text: &str) -> f64 {
    let start = ProcessTime::now();
    assert!(language(probe.id).translate(&Source::new(text)).is_err(), "{}", probe.id);
    start.elapsed().as_secs_f64()
}
